use real_dsl::real;

fn main() {
    let _ = real!(1 + sinn(2));
    let _ = real!(arctan(2));
    let _ = real!(atan2(1));
}
