//! Roots, integrals, derivatives and extrema in the macros.

use real_dsl::{ErrorKind, Real, real};

#[test]
fn constants_are_found_by_the_compiler() {
    const DOTTIE: f64 = real!(<f64> solve(x in 0..=1, cos(x) == x));
    const _: () = assert!(real!(maximum(x in 0..=1/8, abs(x - x^3/6 + x^5/120 - sin(x))) < 2^-33));
    // By mpmath.
    assert_eq!(DOTTIE, 0.739_085_133_215_160_7);
    assert_eq!(real!(<f64> integral(x in 0..=1, 4 / (1 + x^2))), std::f64::consts::PI);
    assert_eq!(real!(<i32> derivative(x = 0, tan(x), 7)), 272);
}

#[test]
fn a_constant_gives_more_digits_than_were_stored() {
    let root = real!(solve(x in 1..=2, x^3 - 2));
    assert_eq!(root.to_decimal(300), Real::from(2).cbrt().to_decimal(300));
    assert!(root == Real::from(2).cbrt());
}

#[test]
fn variables_and_lists_are_parameters() {
    let (c, end, x) = ([1.0, 0.5, 0.25], Real::PI, 100);
    let integral = real!(integral(x in 0..=end, sum(k in 0..len(c), c[k] * x^k)) + x);
    assert!(integral == real!(pi + pi ^ 2 / 4 + pi ^ 3 / 12 + 100));
    for y in [2.0_f64, 0.3, 1e-9] {
        assert_eq!(real!(<f64> solve(x in 0..=2, x * x == y)), Ok(y.sqrt()));
    }
    let error = real!(<f64> solve(t in 0..=1, t == x)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Undefined);
}
