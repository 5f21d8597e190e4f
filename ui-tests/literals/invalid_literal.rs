use real_dsl::real;

fn main() {
    let _ = real!(7.5_integer);
    let _ = real!("1/0"_rational);
    let _ = real!(0.1f32);
    let _ = real!(2pi);
    let _ = real!(1.5_km);
    let _ = real!("1.5");
    let _ = real!(5.e3);
}
