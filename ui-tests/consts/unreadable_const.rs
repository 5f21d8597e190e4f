#[real_dsl::constants]
mod window {
    const N: usize = size_of::<u32>();
    pub static RAMP: [f32; N] = real_dsl::real_table!(<f32> i in 0..N => i / N);
}

#[real_dsl::constants(N)]
fn main() {}
