//! The examples in `examples/constants`.

#[path = "../../examples/constants/champernowne.rs"]
mod champernowne;
#[path = "../../examples/constants/gauss_legendre.rs"]
mod gauss_legendre;
#[path = "../../examples/constants/sha256_constants.rs"]
mod sha256_constants;
#[path = "../../examples/constants/ziggurat.rs"]
mod ziggurat;

use num_bigint::BigInt;

#[test]
fn champernowne() {
    let text: String = (1..1200).map(|n: u32| n.to_string()).collect();
    let digits = champernowne::CHAMPERNOWNE.digits(10, text.len()).unwrap();
    assert!(text.bytes().map(|digit| u64::from(digit - b'0')).eq(digits));
    champernowne::main();
}

#[test]
fn gauss_legendre() {
    // Only Gauss's rule integrates every power below 32 exactly.
    for power in 0..32 {
        let sum: f64 =
            gauss_legendre::RULE.iter().map(|(node, weight)| weight * node.powi(power)).sum();
        let expected = if power % 2 == 0 { 2.0 / f64::from(power + 1) } else { 0.0 };
        assert!((sum - expected).abs() < 1e-15, "x^{power}");
    }
    gauss_legendre::main();
}

#[test]
fn sha256_constants() {
    use sha256_constants::{INITIAL, ROUNDS};
    let roots = |degree: u32| {
        let primes = (2_u32..).filter(|&n| (2..n).all(|divisor| n % divisor != 0));
        primes
            .map(move |p| (BigInt::from(p) << (32 * degree)).nth_root(degree).to_u32_digits().1[0])
    };
    assert!(roots(2).take(8).eq(INITIAL) && roots(3).take(64).eq(ROUNDS));
    assert_eq!([INITIAL[0], ROUNDS[0], ROUNDS[63]], [0x6a09_e667, 0x428a_2f98, 0xc671_78f2]);
    sha256_constants::main();
}

#[test]
fn ziggurat() {
    let (edges, density) = (ziggurat::EDGES, |x: f64| (-x * x / 2.0).exp());
    // The tail is the density times Laplace's continued fraction.
    let tail =
        density(edges[1]) / (1..200).rfold(edges[1], |rest, k| edges[1] + f64::from(k) / rest);
    let area = edges[1] * density(edges[1]) + tail;
    let layers = edges[1..].windows(2).map(|x| x[0] * (density(x[1]) - density(x[0])));
    for layer in layers.chain([edges[0] * density(edges[1])]) {
        assert!((layer / area - 1.0).abs() < 1e-12, "{layer} is not {area}");
    }
    ziggurat::main();
}
