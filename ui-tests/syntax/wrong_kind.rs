use real_dsl::real;

fn main() {
    let _ = real!(<f64> 1 < 2);
    let _ = real!(<bool> 1);
    let _ = real!(1 + (1 < 2));
}
