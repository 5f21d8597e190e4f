use real_dsl::real_table;

fn main() {
    let _ = real_table!(<f32> i in 0..8 => sin(tau * i / 8));
    let _ = real_table!(<f32> i in 0..8 => sqrt(i as f64));
    let _ = real_table!(<f32> x in 0..8 => x.sin());
    let _ = real_table!(<f32> x in 0..8 => (x / 8).sin());
}
