#[real_dsl::constants]
mod window {
    const N: usize = 2;

    pub fn half() -> f32 {
        use u8_max::N;
        real_dsl::real!(<f32> N / 2)
    }

    mod u8_max {
        pub const N: usize = 255;
    }
}

fn main() {}
