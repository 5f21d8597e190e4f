use real_dsl::real;

fn main() {
    let _ = real!();
    let _ = real!(1 +);
    let _ = real!(2 (3));
    let _ = real!(3!!);
    let _ = real!(1 < 2 < 3);
    let _ = real!(if 1 { 2 } else { 3 });
    let _ = real!(let pi = 3; pi);
    let _ = real!(1 + {});
}
