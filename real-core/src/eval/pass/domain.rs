//! Calls a function's kernel, once its arguments are shown to be in its domain.

use std::cmp::Ordering;

use super::Pass;
use crate::ball::{Ball, Mag, Precision};
use crate::error::Error;
use crate::eval::tape::{Step, StepId};
use crate::exact::Rational;
use crate::functions::primitive::{Binary, Unary};
use crate::functions::{
    Arguments, Check, Domain, FormRule, Function, Outcome, Stall, SumRule, no_value,
};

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
struct CheckedCall<'c, 'p, 'g> {
    pass: &'c mut Pass<'p, 'g>,
    arguments: [StepId; 2],
    origin: Function,
    precision: Precision,
}

impl Arguments for CheckedCall<'_, '_, '_> {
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
        function: (FormRule, SumRule),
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
        let outside = || Err(Unary::Kernel(function).outside_domain(origin).into());
        if self.is_past_edge(domain, x, title)? {
            return outside();
        }
        unless_overflowing(id, function, &[self.ball(x)?])?;
        let ball = Unary::Kernel(function).enclose(self.ball(x)?, precision);
        let ball = unless_declined(ball, function, &[self.ball(x)?], precision)?;
        match domain {
            // Of these, only the exponentials can be infinite at a finite argument.
            Domain::All => self.within_range(id, ball, || self.ball(x).cloned()),
            // A finite enclosure shows that no pole is in the argument's ball.
            Domain::NonZero(divisor)
                if !ball.is_finite() && self.is_zero_of(divisor, x, title)? =>
            {
                outside()
            }
            _ => Ok(ball),
        }
    }

    /// Whether an argument is outside a domain that is an interval.
    #[inline]
    fn is_past_edge(&mut self, domain: Domain, x: StepId, title: &str) -> Outcome<bool> {
        let mut order = |edge| self.order(x, edge, title);
        Ok(match domain {
            Domain::AtLeast(edge) => order(edge)?.is_lt(),
            Domain::Above(edge) => order(edge)?.is_le(),
            Domain::ClosedUnit => order(1)?.is_gt() || order(-1)?.is_lt(),
            Domain::OpenUnit => order(1)?.is_ge() || order(-1)?.is_le(),
            Domain::All | Domain::NonZero(_) | Domain::Checked(_) => false,
        })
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
        match check(&mut CheckedCall { pass: self, arguments, origin, precision }) {
            // The check was cut short, so the function is not known to have a value.
            Err(Stall::PastRange(first)) => Err(self.out_of_range(first).into()),
            outcome => outcome,
        }
    }
}
