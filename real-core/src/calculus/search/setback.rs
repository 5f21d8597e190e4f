//! Why a search has no result, and the error that this becomes.

use crate::ball::Ball;
use crate::calculus::messages::shown;
use crate::error::{Error, ErrorKind};
use crate::graph::Aim;

/// A search that is stuck at this precision is given up.
pub(crate) const MOST_STUCK_BITS: u64 = 2048;

pub(crate) enum Setback {
    /// It cannot get past this place at this precision.
    Stuck(Ball),
    Failed(Error),
}

impl From<Error> for Setback {
    fn from(error: Error) -> Setback {
        Setback::Failed(error)
    }
}

impl Setback {
    /// The error, for when more precision will not be tried.
    pub fn error(self, aim: Aim) -> Error {
        let place = match self {
            Setback::Failed(error) => return error,
            Setback::Stuck(x) if x.is_finite() => format!("near x = {}", shown(&x)),
            Setback::Stuck(_) => "somewhere in the range".into(),
        };
        let cause = match aim {
            Aim::LeastRoot | Aim::Crossing(_) => {
                "touch zero without crossing it, jump or have a pole"
            }
            Aim::Integral => "be unbounded or undefined, and improper integrals are not supported",
            Aim::Peak(_) => "jump, have a pole or be undefined",
        };
        let message = format!("cannot decide `{}`: {place} its formula may {cause}", aim.title());
        Error::new(ErrorKind::Undecided, message)
    }
}

pub(in crate::calculus) type Searched<T> = Result<T, Setback>;
