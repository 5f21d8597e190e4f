//! The errors that several searches share, and how a message shows a number.

use std::cmp::Ordering;

use crate::ball::Ball;
use crate::error::{Error, ErrorKind};
use crate::graph::Aim;

pub(super) fn no_root() -> Error {
    Error::undefined("solve has no value: its formula has no root in the range")
}

pub(super) fn backwards(aim: Aim) -> Error {
    Error::undefined(format!("{} has no value: its range runs backwards", aim.title()))
}

/// The same error, with its place if it says that there is no value.
pub(super) fn near(error: &Error, x: &Ball) -> Error {
    match error.kind() {
        ErrorKind::Undefined => {
            let cause = match error.message().split_once(" has no value: ") {
                Some((what, cause)) => format!("in {what}, {cause}"),
                None => error.message().into(),
            };
            Error::undefined(format!("no value near x = {}: {cause}", shown(x)))
        }
        _ => error.clone(),
    }
}

/// A ball's midpoint to six digits, or 0 if the ball holds that.
pub(super) fn shown(x: &Ball) -> String {
    let (fraction, exponent) = x.approximate();
    if x.sign().is_none_or(Ordering::is_eq) {
        return "0".into();
    } else if exponent.abs() > 1000 {
        return format!("{fraction:.6} * 2^{exponent}");
    }
    let digits = format!("{:.5e}", fraction * 2_f64.powi(exponent as i32));
    let short: f64 = digits.parse().unwrap_or_default();
    if (1e-4..1e9).contains(&short.abs()) { short.to_string() } else { format!("{short:e}") }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ball::Mag;

    #[test]
    fn a_number_is_short_at_any_size() {
        for (x, text) in [(1.0 / 3.0, "0.333333"), (-65518.0, "-65518"), (2.5e-9, "2.5e-9")] {
            assert_eq!(shown(&Ball::from_f64(x)), text);
        }
        assert_eq!(shown(&Ball::from(-3_i64).mul_2exp(5000)), "-0.750000 * 2^5002");
        assert_eq!(shown(&Ball::from_f64(1e-30).widened(Mag::pow2(-64))), "0");
    }
}
