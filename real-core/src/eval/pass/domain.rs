//! Calls a function's kernel, once its arguments are shown to be in its domain.

use std::cmp::Ordering;

use super::Pass;
use crate::ball::{Ball, Mag, Precision};
use crate::error::Error;
use crate::eval::tape::{Step, StepId};
use crate::exact::Rational;
use crate::functions::primitive::{Binary, Unary};
use crate::functions::{Arguments, Check, Domain, Function, Outcome, Rule, Series, Stall};

pub(super) fn no_value<T>(origin: Function, cause: &str) -> Outcome<T> {
    Err(origin.no_value(cause).into())
}

/// Tells a ball that is infinite because its kernel declined long work from one that is only wide.
#[inline]
pub(super) fn unless_declined(
    ball: Ball,
    function: Function,
    at: &[&Ball],
    precision: Precision,
) -> Outcome {
    if ball.is_finite() || !function.descriptor().declines.is_some_and(|test| test(at, precision)) {
        return Ok(ball);
    }
    let (title, bits) = (function.title(), precision.0);
    let place = if at.is_empty() { "" } else { " at this argument" };
    Err(Error::limit(format!("{title} would take too long{place}, to {bits} bits")).into())
}

#[inline]
fn unless_overflowing(id: StepId, function: Function, at: &[&Ball]) -> Outcome<()> {
    match function.descriptor().overflows.is_some_and(|test| test(at)) {
        true => Err(Stall::PastRange(id)),
        false => Ok(()),
    }
}

/// A call whose domain is being checked.
struct Call<'c, 'p, 'g> {
    pass: &'c mut Pass<'p, 'g>,
    arguments: [StepId; 2],
    origin: Function,
    precision: Precision,
}

impl Arguments for Call<'_, '_, '_> {
    fn ball(&self, argument: usize) -> Outcome<&Ball> {
        self.pass.ball(self.arguments[argument])
    }

    fn whole(&self, argument: usize) -> Outcome<&Rational> {
        self.pass.settled(self.arguments[argument])
    }

    fn order(&mut self, argument: usize, edge: i64) -> Outcome<Ordering> {
        self.pass.order(self.arguments[argument], edge, self.origin.title())
    }

    fn is_whole(&mut self, argument: usize) -> Outcome<bool> {
        let x = self.arguments[argument];
        let Some(whole) = self.pass.as_whole(x, self.origin)? else { return Ok(false) };
        let ball = whole.ball(Precision(whole.bits() + 1));
        self.pass.replace(x, Step::Rational(whole), ball);
        Ok(true)
    }

    fn sign_of(
        &mut self,
        argument: usize,
        ball: &Ball,
        function: (Rule, Series),
    ) -> Outcome<Ordering> {
        let (x, agreement) = (self.arguments[argument], -ball.radius().exponent());
        match ball.sign() {
            Some(sign) => Ok(sign),
            None => self.pass.prove_sign_of(function, x, agreement, self.origin.title()),
        }
    }

    fn precision(&self) -> Precision {
        self.precision
    }

    fn no_value(&self, cause: &str) -> Outcome<()> {
        no_value(self.origin, cause)
    }
}

impl Pass<'_, '_> {
    pub(super) fn kernel(
        &mut self,
        id: StepId,
        function: Function,
        x: StepId,
        origin: Function,
        precision: Precision,
    ) -> Outcome {
        let domain = function.kernel().map_or(Domain::All, |kernel| kernel.domain);
        let title = origin.title();
        // No function is of use on a ball this wide, and huge terms in it may cancel exactly.
        // The order can only fail for being open, which does not matter here.
        if self.ball(x).is_ok_and(|x| x.radius() >= Mag::ONE) {
            let _ = self.order(x, 0, title);
        }
        if let Domain::Checked(check) = domain {
            self.check(check, [x; 2], origin, precision)?;
        }
        let outside = match domain {
            Domain::AtLeast(edge) if self.order(x, edge, title)?.is_lt() => {
                format!("its argument is below {edge}")
            }
            Domain::Above(edge) if self.order(x, edge, title)?.is_le() => match origin {
                Function::Log => "its argument or its base is not positive".into(),
                _ if edge == 0 => "its argument is not positive".into(),
                _ => format!("its argument is not above {edge}"),
            },
            Domain::ClosedUnit
                if self.order(x, 1, title)?.is_gt() || self.order(x, -1, title)?.is_lt() =>
            {
                let place =
                    if origin == function { "not from -1 to 1" } else { "between -1 and 1" };
                format!("its argument is {place}")
            }
            Domain::OpenUnit
                if self.order(x, 1, title)?.is_ge() || self.order(x, -1, title)?.is_le() =>
            {
                "its argument is not between -1 and 1".into()
            }
            _ => {
                unless_overflowing(id, function, &[self.ball(x)?])?;
                let ball = Unary::Kernel(function).enclose(self.ball(x)?, precision);
                let ball = unless_declined(ball, function, &[self.ball(x)?], precision)?;
                match domain {
                    // Of these, only the exponentials can be infinite at a finite argument.
                    Domain::All => return self.within_range(id, ball, || self.ball(x).cloned()),
                    // A finite enclosure shows that no pole is in the argument's ball.
                    Domain::NonZero(divisor)
                        if !ball.is_finite() && self.is_zero_of(divisor, x, title)? =>
                    {
                        "its argument is at a pole".into()
                    }
                    _ => return Ok(ball),
                }
            }
        };
        no_value(origin, &outside)
    }

    pub(super) fn pair_kernel(
        &mut self,
        id: StepId,
        function: Function,
        [x, y]: [StepId; 2],
        origin: Function,
        precision: Precision,
    ) -> Outcome {
        let domain = function.pair_kernel().ok_or(Stall::TooWide)?.domain;
        self.check(domain, [x, y], origin, precision)?;
        let (x, y) = (self.ball(x)?, self.ball(y)?);
        unless_overflowing(id, function, &[x, y])?;
        let ball = Binary::Kernel(function).enclose(x, y, precision);
        unless_declined(ball, function, &[x, y], precision)
    }

    fn check(
        &mut self,
        check: Check,
        arguments: [StepId; 2],
        origin: Function,
        precision: Precision,
    ) -> Outcome<()> {
        match check(&mut Call { pass: self, arguments, origin, precision }) {
            // The check was cut short, so the function is not known to have a value.
            Err(Stall::PastRange(first)) => Err(self.out_of_range(first).into()),
            outcome => outcome,
        }
    }
}
