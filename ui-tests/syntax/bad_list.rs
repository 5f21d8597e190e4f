use real_dsl::real;

fn main() {
    let x = 1.5_f64;
    let _ = real!(let c = [1, 2]; c + 1);
    let _ = real!([1, 2]);
    let _ = real!(let c = [1, 2]; 1 + c[2]);
    let _ = real!(x[0]);
}
