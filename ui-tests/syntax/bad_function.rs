use real_dsl::real;

fn main() {
    let _ = real!(let f(x) = x; f(1, 2));
    let _ = real!(let f(x, x) = x; 1);
    let _ = real!(let f(x) = x; f + 1);
    let _ = real!(let sin(x) = sin(x * pi / 180); sin(30));
    let _ = real!(let f(x) = 1 + ln(x); f(2) + f(-2));
    let _ = real!(let f(n) = if n < 0 { 0 } else { f(n + 1) }; f(0));
    let _ = real!(max(k in 0..3, k));
}
