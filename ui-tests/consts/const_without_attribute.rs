use real_dsl::real_table;

const N: usize = 2;
const C: [f64; N] = [1.0, 0.5];

fn main() {
    let _ = real_table!(<f32> i in 0..N => i);
    let _ = real_table!(<f32> i in 0..2 => C[i]);
}
