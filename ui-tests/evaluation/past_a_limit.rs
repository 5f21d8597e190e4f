use real_dsl::real;

fn main() {
    let _ = real!(9^9^9^9);
    let _ = real!(1 + sum(k in 0..10^9, k));
    let _ = real!(<str, places = 10^9> pi);
    let _ = real!(<f64> sin(10^10^8));
}
