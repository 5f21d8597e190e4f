use real_dsl::real;

fn main() {
    let x = 1;
    let _ = real!(1 + sqrt(2 - pi) * 3);
    let _ = real!(<f64> exp(1 / sin(pi)) + 1);
    let _ = real!(x + cos(ln(0)));
    let _ = real!(if x > 0 { 1 / 0 } else { 0 } + (-2)^pi);
    let _ = real!(if 1 < 2 { x + asin(2) } else { asin(3) });
    let _ = real!(sum(k in 0..3, x * 0.5!));
    let _ = real!(1 + sum(k in 0..3, 1 / k));
    let _ = real!(sum(j in 1..3, 1 + prod(k in 0..=j, 2 * ln(j - k))));
    let _ = real!(sum(j in 0..3, sum(k in 1..3, 1 / k) / j));
    let _ = real!(x + sum(k in 0..1.5, x));
}
