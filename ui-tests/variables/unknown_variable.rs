use real_dsl::real;

fn main() {
    let _ = real!(2 * radius);
    let _ = real!(<f64> radius + 1);
}
