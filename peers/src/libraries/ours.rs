//! The workloads as a user of real-dsl writes them.

use real_core::eval::steps_evaluated;
use real_dsl::{Real, real};

use crate::libraries::Contender;
use crate::workload::{Argument, Row, Workload};

pub const NAME: &str = "real-dsl";

pub struct Ours;

impl Contender for Ours {
    fn name(&self) -> &'static str {
        NAME
    }

    fn clear_caches(&self) {
        real_core::clear_caches();
    }

    fn run(&self, row: Row, k: u64, sink: &mut dyn FnMut(&[u8])) {
        let steps = steps_evaluated();
        let text = value(row, k).to_decimal(row.places());
        // The cube root of 8 is found without a step.
        let is_exact = (row.workload, k) == (Workload::CbrtK, 8);
        assert!(
            is_exact || steps_evaluated() > steps,
            "{row}: the answer was remembered, not computed"
        );
        sink(text.unwrap_or_else(|error| panic!("{row}: {error}")).as_bytes());
    }
}

fn value(row: Row, k: u64) -> Real {
    /// The formula, with the row's argument for the name that is given.
    macro_rules! at {
        ($x:ident => $($formula:tt)*) => {
            match row.argument {
                Argument::Root => real!(let $x = sqrt(k); $($formula)*),
                Argument::Fraction => real!(let $x = 4 * k / 23; $($formula)*),
            }
        };
    }
    match row.workload {
        Workload::Sqrt => real!(sqrt(k)),
        Workload::Div => real!(sqrt(k) / (1 + sqrt(k))),
        Workload::Root5 => real!(root(1 + sqrt(k), 5)),
        Workload::Exp => real!(exp(sqrt(k))),
        Workload::Ln => real!(ln(1 + sqrt(k))),
        Workload::Sin => real!(sin(sqrt(k))),
        Workload::Atan => real!(atan(sqrt(k))),
        // `real!(pi)` is a static that keeps its digits for good, while parsing makes a new number.
        Workload::Pi => "pi".parse().expect("a formula"),
        Workload::E => "e".parse().expect("a formula"),
        Workload::Gamma => at!(x => gamma(x)),
        Workload::Lgamma => at!(x => lgamma(x)),
        Workload::Digamma => at!(x => digamma(x)),
        Workload::Erf => at!(x => erf(x)),
        Workload::Erfc => at!(x => erfc(x)),
        Workload::Erfinv => at!(x => erfinv(x / 5)),
        Workload::Zeta => at!(x => zeta(x)),
        Workload::Besselj => at!(x => besselj(1, x)),
        Workload::Bessely => at!(x => bessely(1, x)),
        Workload::Besseli => at!(x => besseli(1, x)),
        Workload::Besselk => at!(x => besselk(1, x)),
        Workload::Lambertw => at!(x => lambertw(x)),
        Workload::Ei => at!(x => ei(x)),
        Workload::Si => at!(x => si(x)),
        Workload::Euler => "euler_gamma()".parse().expect("a formula"),
        Workload::Catalan => "catalan()".parse().expect("a formula"),
        Workload::Zeta3 => "zeta(3)".parse().expect("a formula"),
        Workload::Logistic => (0..row.size).fold(real!(0.5), |x, _| real!(3.75 * (1 - x) * x)),
        Workload::Rootsum => {
            (1..=row.size as u64).fold(real!(0), |total, k| real!(total + sqrt(k)))
        }
        Workload::Cbrt => real!(cbrt(1 + sqrt(k))),
        Workload::Pow => real!((1 + sqrt(k)) ^ sqrt(k)),
        Workload::Exp2 => real!(exp2(sqrt(k))),
        Workload::Expm1 => real!(expm1(sqrt(k) / 8)),
        Workload::Ln1p => real!(ln1p(sqrt(k) / 8)),
        Workload::Log2 => real!(log2(1 + sqrt(k))),
        Workload::Log10 => real!(log10(1 + sqrt(k))),
        Workload::Cos => real!(cos(sqrt(k))),
        Workload::Tan => real!(tan(sqrt(k))),
        Workload::Asin => real!(asin(sqrt(k) / 8)),
        Workload::Acos => real!(acos(sqrt(k) / 8)),
        Workload::Atan2 => real!(atan2(sqrt(k), 3)),
        Workload::Sinh => real!(sinh(sqrt(k))),
        Workload::Cosh => real!(cosh(sqrt(k))),
        Workload::Tanh => real!(tanh(sqrt(k))),
        Workload::Asinh => real!(asinh(sqrt(k))),
        Workload::Acosh => real!(acosh(sqrt(k))),
        Workload::Atanh => real!(atanh(sqrt(k) / 8)),
        Workload::LnK => real!(ln(k)),
        Workload::CbrtK => real!(cbrt(k)),
        Workload::ExpK => real!(exp(k)),
        Workload::SinK => real!(sin(k)),
        Workload::ExpInv => real!(exp(1 / k)),
        Workload::SinInv => real!(sin(1 / k)),
        Workload::AtanInv => real!(atan(1 / k)),
        Workload::LnRatio => real!(ln(1 + 1 / k)),
        Workload::Smooth => real!(integral(x in 0..=2 + k / 16, exp(-x^2))),
        Workload::Peaked => real!(integral(x in 0..=2 + k / 16, 1 / (1 + 10000 * x^2))),
        Workload::Wavy => real!(integral(x in 0..=2 + k / 16, sin(20 * x^2))),
        Workload::Kinked => real!(integral(x in 0..=2 + k / 16, abs(cos(x)))),
        _ => unreachable!("{row} prints no digits"),
    }
}
