//! Ordinary loops over fractions, against the same source with `num-rational`.

mod apart;

use std::fmt::Write;

use apart::places;
use num_rational::BigRational;
use num_traits::{Num, NumRef, RefNum};
use real_dsl::{Real, real};

/// What the programs need of a number, beyond the operators.
trait Number: Num + NumRef + Clone + PartialOrd {
    fn of(n: i64) -> Self;
    fn exactly(x: f64) -> Self;
    fn rounded(&self) -> Self;
    /// The nearest whole number, in decimal.
    fn shown(&self) -> String;
}

impl Number for Real {
    fn of(n: i64) -> Real {
        n.into()
    }

    fn exactly(x: f64) -> Real {
        x.try_into().expect("a finite float")
    }

    fn rounded(&self) -> Real {
        self.round()
    }

    fn shown(&self) -> String {
        format!("{self:.0}")
    }
}

impl Number for BigRational {
    fn of(n: i64) -> BigRational {
        BigRational::from_integer(n.into())
    }

    fn exactly(x: f64) -> BigRational {
        BigRational::from_float(x).expect("a finite float")
    }

    fn rounded(&self) -> BigRational {
        self.round()
    }

    fn shown(&self) -> String {
        self.round().to_string()
    }
}

fn power_of_two<T: Number>(exponent: usize) -> T {
    num_traits::pow(T::of(2), exponent)
}

fn balance<T: Number>(steps: u32) -> String {
    let (mut balance, mut statement) = (T::of(1000), String::new());
    for _ in 0..steps {
        balance = (balance * T::of(107)).rounded() / T::of(100);
        statement.clear();
        let _ = write!(statement, "{}", (balance.clone() * T::of(100)).shown());
    }
    statement
}

fn collatz<T: Number>() -> String {
    let (mut n, mut steps) = (power_of_two::<T>(200) - T::of(1), 0);
    while n != T::of(1) {
        n = if n.clone() % T::of(2) == T::of(0) { n / T::of(2) } else { n * T::of(3) + T::of(1) };
        steps += 1;
    }
    steps.to_string()
}

fn collatz_in_a_macro() -> String {
    let (mut n, mut steps) = (real!(2 ^ 200 - 1), 0);
    while n != 1 {
        n = real!(if n % 2 == 0 { n / 2 } else { 3 * n + 1 });
        steps += 1;
    }
    steps.to_string()
}

fn bisection<T: Number>() -> String
where
    for<'a> &'a T: RefNum<T>,
{
    let (mut low, mut high) = (T::of(1), T::of(2));
    for _ in 0..1500 {
        let middle = (&low + &high) / T::of(2);
        if &middle * &middle * &middle < T::of(5) { low = middle } else { high = middle }
    }
    (low * power_of_two::<T>(1500)).shown()
}

fn float_sum<T: Number>() -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let floats = (0..1_000_000).map(|_| (rng.f64() - 0.5) * 10_f64.powi(rng.i32(-9..9)));
    (floats.fold(T::of(0), |sum, x| sum + T::exactly(x)) * power_of_two::<T>(200)).shown()
}

fn squaring<T: Number>() -> String {
    let modulus = power_of_two::<T>(2203) - T::of(1);
    let step = |x: T, _| (x.clone() * x - T::of(2)) % &modulus;
    (0..2201).fold(T::of(4), step).shown()
}

fn newton(steps: u32) -> String {
    (0..steps).fold(Real::ONE, |x, _| (&x + 16 / &x) / 2).to_string()
}

fn roots() -> String {
    let sum = (1..=100_000).fold(Real::ZERO, |sum, k| real!(sum + sqrt(k)));
    format!("{sum:.30}")
}

const ROWS: &[apart::Row] = &[
    ("balance, 2,000 steps", || balance::<Real>(2000), Some(|| balance::<BigRational>(2000))),
    ("balance, 4,000 steps", || balance::<Real>(4000), Some(|| balance::<BigRational>(4000))),
    ("Collatz from 2^200 - 1", collatz::<Real>, Some(collatz::<BigRational>)),
    ("Collatz in a macro", collatz_in_a_macro, Some(collatz::<BigRational>)),
    ("1,500 bisection steps", bisection::<Real>, Some(bisection::<BigRational>)),
    ("sum of a million floats", float_sum::<Real>, Some(float_sum::<BigRational>)),
    ("Lucas-Lehmer for 2^2203 - 1", squaring::<Real>, Some(squaring::<BigRational>)),
    ("25 Newton steps", || newton(25), None),
    ("27 Newton steps", || newton(27), None),
    ("30 Newton steps", || newton(30), None),
    ("100,000 square roots", roots, None),
    ("series for e, 10,000", || places("sum(k in 0..10000, 1/k!)", 10_000), None),
    ("series for e, 100,000", || places("sum(k in 0..100000, 1/k!)", 100_000), None),
    ("a million terms", || places("sum(k in 1..=1000000, sqrt(k)/(k+1)^2)", 30), None),
];

fn main() -> std::io::Result<()> {
    apart::main(ROWS)
}
