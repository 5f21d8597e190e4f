use real_dsl::{real, real_table};

fn main() {
    let _ = real_table!(<f32> k in 0..8 => (cos(k), sin(k)));
    let _ = real_table!(<f32> k in 0..8 => Complex { re: cos(k), im: sin(k) });
    let _ = real_table!(<Complex<f32>> k in 0..8 => Complex::new(cos(k), sin(k)));
    let _ = real_table!(k in 0..8 => [real!(<f32> cos(k)), 0.0]);
    let _ = real!(<_> 1);
}
