use real_dsl::literals;

#[literals]
fn steps() {
    let _: f32 = 0.625_pow_half;
    println!("{}", 7.5_integer);
}

#[literals(real_dsl)]
const HALF: f32 = 0.5_pow_half;

fn main() {}
