//! The macros, as thin wrappers that tell the procedural ones where this crate is.

/// An exact formula: a [`Real`](crate::Real), or a correctly rounded value of the type in `<>`.
///
/// ```
/// use real_dsl::{Real, real};
///
/// const GOLDEN: Real = real!((1 + sqrt(5)) / 2);
/// const LN_3: f64 = real!(<f64> ln(3));
///
/// let (side, e) = (10, 0.5);
/// let length = real!(side * GOLDEN + {e});
/// assert_eq!(length.to_decimal(20)?, "16.68033988749894848205");
/// # Ok::<(), real_dsl::Error>(())
/// ```
///
/// **`pi` and `e` are always the constants**, as are `PI`, `E`, `TAU` and `PHI`, because a macro
/// cannot see which locals exist. Write a local of such a name in braces: `{e}`.
///
/// # Results
///
/// A constant formula gives a plain value, which works in a `const`. With variables, a typed result
/// or a comparison comes in a `Result`. The manual lists
/// [every type and option](crate::manual::macros#results).
///
/// ```
/// # use real_dsl::real;
/// assert_eq!(real!(<u8, round = floor> 100 * e / 2), 135);
/// assert_eq!(real!(<i16> 32767 * sin(pi / 6)), 16384); // a proved tie
/// assert_eq!(real!(<str, places = 10> sqrt(2)), "1.4142135624");
/// assert_eq!(real!(<str, digits = 3> -1 / 800), "-1.25e-3");
/// assert!(real!(e^pi > pi^e));
///
/// let x = 0.1_f64;
/// assert_eq!(real!(x > 0.1), Ok(true)); // the float is a little more than a tenth
/// assert_eq!(real!(<f64> (x + 1e20) - 1e20), Ok(x));
/// ```
///
/// A constant that has no value is a compile error, unless it stands in a branch or a loop that may
/// not run. So is a constant that does not fit its type, or whose rounding cannot be decided.
///
/// ```compile_fail
/// let x = real_dsl::real!(1 + sqrt(2 - pi));
/// ```
///
/// # Formulas
///
/// In [the formula language](crate::manual::language), numbers are exact, so `0.1` is 1/10, and `^` is
/// a power.
///
/// ```
/// # use real_dsl::real;
/// let n = 10;
/// let series = real!(let x = 1/2; sum(k in 0..=n, x^k / k!));
/// assert_eq!(real!(<u32> if series < sqrt(e) { 30_deg / pi * 6 } else { 0 }), Ok(1));
/// ```
///
/// # Variables
///
/// Any other name, path or field is a Rust value, and `{ expression }` is any Rust expression. A float
/// stands for its exact value. The manual has [the other rules](crate::manual::macros#variables).
///
/// ```
/// # use real_dsl::real;
/// let (point, weights) = ((3.0, 4.0), [2, 7]);
/// assert_eq!(real!(<i32> hypot(point.0, point.1) * { weights[1] } + u8::MAX), Ok(290));
/// ```
///
/// A Rust `const` is a variable too, except under [`#[constants]`](macro@crate::constants).
#[macro_export]
macro_rules! real {
    ($($formula:tt)*) => {
        $crate::__private::real!($crate $($formula)*)
    };
}

/// An array computed by the compiler, with every entry correctly rounded.
///
/// ```
/// use real_dsl::real_table;
///
/// static SINE: [i16; 256] = real_table!(<i16> i in 0..256 => 32767 * sin(2 * pi * i / 256));
/// assert_eq!([SINE[0], SINE[32], SINE[64]], [0, 23170, 32767]);
/// ```
///
/// The angle brackets take whatever those of [`real!`] do, and `Real`. Several indices nest arrays,
/// with the first outermost.
///
/// ```
/// # use real_dsl::{Real, real_table};
/// const DCT: [[f32; 8]; 8] =
///     real_table!(<f32> let n = 8; k in 0..n, i in 0..n => cos(pi * k * (2 * i + 1) / (2 * n)));
/// assert_eq!(DCT[4][0], std::f32::consts::FRAC_1_SQRT_2);
///
/// static ROOTS: [Real; 3] = real_table!(<Real> n in 2..=4 => sqrt(n));
/// assert_eq!(ROOTS[1].to_decimal(5)?, "1.73205");
/// # Ok::<(), real_dsl::Error>(())
/// ```
///
/// With `<_>` an entry is any Rust expression, and each of this crate's macros in it sees the
/// indices and the `let`s.
///
/// ```
/// # use real_dsl::{real, real_table};
/// const ROOTS: [(u8, f32); 2] = real_table!(<_> n in [4, 9] => (real!(<u8> n), real!(<f32> sqrt(n))));
/// assert_eq!(ROOTS, [(4, 2.0), (9, 3.0)]);
/// ```
///
/// The manual's page on [tables](crate::manual::tables) has the rules. It also says which tables
/// [should not be regenerated](crate::manual::tables#tables-from-a-standard).
#[macro_export]
macro_rules! real_table {
    ($($table:tt)*) => {
        $crate::__private::real_table!($crate $($table)*)
    };
}

/// The polynomial with machine coefficients that is closest to a function on an interval, as a
/// [`Minimax`](crate::Minimax). The compiler finds it, and proves a bound on its error.
///
/// ```
/// use real_dsl::{Minimax, real_minimax};
///
/// const SIN: Minimax<f32, 3> = real_minimax!(
///     <f32, powers = [3, 5, 7], plus = x, error = relative, within = 2^-27>
///     x in -pi/4..=pi/4 => sin(x));
///
/// let ([a, b, c], x) = (SIN.coefficients, 0.5_f32);
/// let sine = x + x.powi(3) * (a + x * x * (b + x * x * c));
/// assert!((sine - x.sin()).abs() < 1e-7 && SIN.error < 4e-9);
/// ```
///
/// The bound is that of the polynomial in exact arithmetic. Evaluating it in floats adds rounding.
/// The manual has [the options](crate::manual::minimax#options), fixed point and piecewise fits.
#[macro_export]
macro_rules! real_minimax {
    ($($fit:tt)*) => {
        $crate::__private::real_minimax!($crate $($fit)*)
    };
}

/// The first digits after the point of a constant, computed by the compiler.
///
/// ```
/// use real_dsl::real_digits;
///
/// assert_eq!(real_digits!(<[u8; 5], base = 10> pi), [1, 4, 1, 5, 9]);
/// assert_eq!(real_digits!(<[u32; 2], base = 2^32> pi), [0x243f_6a88, 0x85a3_08d3]);
/// ```
///
/// The manual has [the details](crate::manual::macros#real_digits).
#[macro_export]
macro_rules! real_digits {
    ($($formula:tt)*) => {
        $crate::__private::real_digits!($crate $($formula)*)
    };
}

/// The [`Real`](crate::Real) 0.f(0)f(1)f(2)…, for a `const fn f(n: u64) -> u64`.
///
/// ```
/// use real_dsl::{Real, real_algorithm};
///
/// const fn thue_morse(n: u64) -> u64 {
///     n.count_ones() as u64 % 2
/// }
///
/// const THUE_MORSE: Real = real_algorithm!(<base = 2, digits = 128> thue_morse);
/// assert_eq!(THUE_MORSE.to_decimal(12)?, "0.412454033640");
/// # Ok::<(), real_dsl::Error>(())
/// ```
///
/// The compiler computes and stores the first `digits` digits. The manual has
/// [the details](crate::manual::macros#real_algorithm).
#[macro_export]
macro_rules! real_algorithm {
    ($($function:tt)*) => {
        $crate::__private::real_algorithm!($crate $($function)*)
    };
}
