//! Bounds on a curve in a disc of the complex plane, with real arithmetic alone.
//!
//! A ball here stands for the disc with its midpoint and radius. Each step keeps the course that it
//! has on a piece of the real line, so the bound is of the curve's analytic continuation from there.

use crate::ball::{Ball, Mag, Precision};
use crate::calculus::nested;
use crate::calculus::search::Subject;
use crate::calculus::taylor::{Course, Expansion, Parameters};
use crate::error::Result;
use crate::functions::Function;
use crate::functions::primitive::{Binary, StepId, Unary};
use crate::graph::{Aim, Curve, Ends, Problem, Step};
use crate::kernels::elementary::{cosh, exp, expm1, ln, sin_cos, sinh};

const ROUGH: Precision = Precision(64);
/// How many derivative rules may be followed from one step.
const MOST_RULES: usize = 3;
/// How often the range of an inner integral may be halved.
const MOST_HALVINGS: i64 = 6;

#[derive(Clone, Copy)]
pub(super) enum DiscFailure {
    /// The disc may hold a pole or a branch point. A smaller one may do.
    Singular,
    /// No bound is known for some step.
    NoBound,
}

type Disc = std::result::Result<Ball, DiscFailure>;

/// How far the curve strays from some constant in a disc around a piece, given its series there.
pub(super) fn variation(
    subject: &Subject,
    across: &Expansion<Ball>,
    disc: &Ball,
) -> Result<std::result::Result<Mag, DiscFailure>> {
    let precision = subject.precision.min(Precision(disc.accuracy().max(0) as u64 + 64));
    let image = image(subject, across, disc, &[], precision);
    subject.context.check()?;
    Ok(image.map(|disc| disc.radius()))
}

/// A disc that holds the curve's values. `parameters` are the operands' discs, if they move.
fn image(
    subject: &Subject,
    across: &Expansion<Ball>,
    variable: &Ball,
    parameters: &[Disc],
    precision: Precision,
) -> Disc {
    let curve = &subject.curve;
    let mut discs =
        Discs { subject, curve, across, variable, parameters, precision, known: Vec::new() };
    for id in (0..=curve.result.0).map(StepId) {
        let found = discs.of(id, MOST_RULES);
        discs.known.push(found);
    }
    let operations = 4 * discs.known.len() as u64;
    crate::work::spend(operations);
    subject.context.count(operations);
    discs.of(curve.result, 0)
}

struct Discs<'a> {
    subject: &'a Subject<'a>,
    curve: &'a Curve,
    across: &'a Expansion<Ball>,
    variable: &'a Ball,
    parameters: &'a [Disc],
    precision: Precision,
    /// Those of the first steps. A rule's steps are few, and are found as they are needed.
    known: Vec<Disc>,
}

impl Discs<'_> {
    fn of(&self, id: StepId, rules: usize) -> Disc {
        if let Some(known) = self.known.get(id.index()) {
            return known.clone();
        }
        if let (&Step::Parameter(at), false) =
            (&self.curve.entry(id).step, self.parameters.is_empty())
        {
            return self.parameters[at as usize].clone();
        }
        let (of, precision) = (|operand| self.of(operand, rules), self.precision);
        let disc = match self.across.course(id).ok_or(DiscFailure::NoBound)? {
            Course::Flat => self.across.of(id)[0].clone(),
            Course::Variable => self.variable.clone(),
            Course::Same(x) => of(x)?,
            Course::Negated(x) => of(x)?.neg(),
            // Radii add, as they do on the line.
            Course::Sum(x, y) => of(x)?.add(&of(y)?, precision),
            Course::Difference(x, y) => of(x)?.sub(&of(y)?, precision),
            Course::Product(x, y) => self.product(&of(x)?, &of(y)?),
            Course::Quotient(x, y, 0) => self.quotient(&of(x)?, &of(y)?),
            Course::Chain => self.function(id, rules)?,
            Course::Quotient(..) | Course::Kink(..) | Course::Rough => {
                return Err(DiscFailure::NoBound);
            }
        };
        if disc.is_finite() { Ok(disc) } else { Err(DiscFailure::Singular) }
    }

    /// |(a + s)(b + t) − ab| ≤ |a||t| + |s|(|b| + |t|).
    fn product(&self, u: &Ball, v: &Ball) -> Ball {
        let (a, b) = (u.midpoint(), v.midpoint());
        a.mul(&b, self.precision).widened(a.upper_abs() * v.radius() + u.radius() * v.upper_abs())
    }

    /// |(a + s)/(b + t) − a/b| = |s − t·a/b|/|b + t|.
    fn quotient(&self, u: &Ball, v: &Ball) -> Ball {
        if v.lower_abs().is_zero() {
            return Ball::unbounded();
        }
        let centre = u.midpoint().div(&v.midpoint(), self.precision);
        let spread = (u.radius() + v.radius() * centre.upper_abs()).div_up(v.lower_abs());
        centre.widened(spread)
    }

    /// |eᵃ⁺ˢ − eᵃ| ≤ eᵃ·(e^|s| − 1), term by term.
    fn exponential(&self, u: &Ball) -> Ball {
        let centre = exp(&u.midpoint(), self.precision);
        let spread = centre.upper_abs() * growth(u.radius());
        centre.widened(spread)
    }

    /// The slope 1/z is at most 1/(a − |s|) in size.
    fn logarithm(&self, u: &Ball) -> Ball {
        ln(&u.midpoint(), self.precision).widened(u.radius().div_up(u.lower_abs()))
    }

    /// The sine and cosine, or the hyperbolic ones. No derivative of either at a is larger than
    /// the larger of the two, so term by term both stray by at most that times e^|s| − 1.
    fn waves(&self, u: &Ball, function: Function) -> [Ball; 2] {
        let (a, precision) = (u.midpoint(), self.precision);
        let (odd, even) = match function {
            Function::Sinh | Function::Cosh | Function::Tanh => {
                (sinh(&a, precision), cosh(&a, precision))
            }
            _ => sin_cos(&a, precision),
        };
        let spread = odd.upper_abs().max(even.upper_abs()) * growth(u.radius());
        [odd.widened(spread), even.widened(spread)]
    }

    /// The integral from a to b is b − a times a mean of the values at a + (b − a)·t, for t from 0
    /// to 1. A disc that holds those values holds their mean.
    fn inner_integral(&self, problem: &Problem, steps: &[StepId], rules: usize) -> Disc {
        let (outer, precision) = (self.subject, self.precision);
        let discs = Vec::from_iter(steps.iter().map(|&step| self.of(step, rules)));
        let (start, width) =
            (discs[0].clone()?, discs[1].clone()?.sub(&discs[0].clone()?, precision));
        let operands = nested::operands(self.curve, self.across, steps, &outer.operands);
        // A failure here is met again by the search that is run instead.
        let mut inner = Subject::new(problem, Ends::Unknown, operands, precision, outer.context)
            .or(Err(DiscFailure::NoBound))?;
        inner.parameters = Parameters::Moving;
        let (real_start, real_width) =
            (inner.ends[0].clone(), inner.ends[1].sub(&inner.ends[0], precision));
        let (mut across, mut values) = (Expansion::new(), None::<Ball>);
        let mut pieces = vec![(Ball::one().mul_2exp(-1), 1)];
        while let Some((middle, depth)) = pieces.pop() {
            let t = middle.clone().widened(Mag::pow2(-depth));
            let real = real_start.add(&real_width.mul(&t, precision), precision);
            inner
                .fill(&mut across, (&real, MOST_RULES, precision), &[])
                .or(Err(DiscFailure::NoBound))?;
            let disc = start.add(&self.product(&width, &t), precision);
            match image(&inner, &across, &disc, &discs, precision) {
                Ok(own) => {
                    values = Some(values.map_or(own.clone(), |all| all.hull(&own, precision)))
                }
                Err(failure) if depth > MOST_HALVINGS => return Err(failure),
                Err(_) => {
                    let offset = Ball::one().mul_2exp(-depth - 1);
                    let halves = [middle.sub(&offset, precision), middle.add(&offset, precision)];
                    pieces.extend(halves.map(|half| (half, depth + 1)));
                }
            }
        }
        Ok(self.product(&width, &values.ok_or(DiscFailure::NoBound)?))
    }

    fn function(&self, id: StepId, rules: usize) -> Disc {
        use Function::{Cos, Cosh, Cot, Exp, Expm1, Ln, Sin, Sinh, Tan, Tanh};
        let (entry, precision) = (self.curve.entry(id), self.precision);
        let (op, u) = match entry.step {
            Step::Unary(op, x) => (op, self.of(x, rules)?),
            Step::Inner(ref problem, ref steps) if problem.aim == Aim::Integral => {
                return self.inner_integral(problem, steps, rules);
            }
            Step::Binary(Binary::Pow, x, y)
                if self.across.of(x)[0].sign().is_some_and(|s| s.is_gt()) =>
            {
                let logarithm = self.logarithm(&self.of(x, rules)?);
                return Ok(match logarithm.is_finite() {
                    true => self.exponential(&self.product(&logarithm, &self.of(y, rules)?)),
                    false => logarithm,
                });
            }
            _ => return Err(DiscFailure::NoBound),
        };
        Ok(match op {
            Unary::Kernel(Exp) => self.exponential(&u),
            Unary::Kernel(Expm1) => self.exponential(&u).sub(&Ball::one(), precision),
            Unary::Kernel(Ln) => self.logarithm(&u),
            Unary::Kernel(function @ (Sin | Sinh | Cos | Cosh | Tan | Tanh | Cot)) => {
                let [odd, even] = self.waves(&u, function);
                match function {
                    Sin | Sinh => odd,
                    Cos | Cosh => even,
                    Cot => self.quotient(&even, &odd),
                    _ => self.quotient(&odd, &even),
                }
            }
            Unary::Root(_) if u.lower_abs().is_zero() => return Err(DiscFailure::Singular),
            // Term by term, |(1 + t)^(1/k) − 1| ≤ 1 − (1 − |t|)^(1/k), which is at most |t|.
            Unary::Root(_) => {
                let centre = op.enclose(&u.midpoint(), precision);
                let share = u.radius().div_up(u.midpoint().lower_abs());
                let spread = centre.upper_abs() * share;
                centre.widened(spread)
            }
            // The slope is a formula in the operand alone. If it is analytic on the operand's disc,
            // so is its integral, which strays by at most the radius times the largest slope. A rule
            // that leads back to its own function runs out of rules.
            _ => {
                let slope = entry.slopes.first().copied().flatten();
                let slope = slope.filter(|_| rules > 0).ok_or(DiscFailure::NoBound)?;
                let spread = self.of(slope, rules - 1)?.upper_abs() * u.radius();
                op.enclose(&u.midpoint(), precision).widened(spread)
            }
        })
    }
}

/// At least e^r − 1.
fn growth(r: Mag) -> Mag {
    // Up to 1, the terms after the first add up to less than r².
    if r <= Mag::pow2(-2) { r + r * r } else { expm1(&r.into(), ROUGH).upper_abs() }
}
