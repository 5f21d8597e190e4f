//! Comparisons.

use std::cmp::Ordering;

use crate::Limits;
use crate::error::Result;
use crate::real::{Question, Real, integer_types};

impl Question<'_> {
    /// How the number compares with another. `Equal` is given only on a proof.
    ///
    /// The other number's limits apply if neither the question nor its own number has any.
    ///
    /// ```
    /// # use real_core::{ErrorKind, Limits, Real};
    /// // This agrees with π to over 3,000 bits, and its own limits give up sooner.
    /// let close = Real::PI.round_places(1000).with_limits(Limits::default().undecided_bits(64));
    /// assert_eq!(Real::PI.ask().try_cmp(&close).unwrap_err().kind(), ErrorKind::Undecided);
    /// assert!(Real::PI.ask().limits(Limits::default()).try_cmp(&close)?.is_ne());
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn try_cmp(&self, other: &Real) -> Result<Ordering> {
        let limits =
            self.limits.or_else(|| self.number.own_limits()).or_else(|| other.own_limits());
        let adds_search = other.0.has_search() && !self.number.0.has_search();
        let limits = match adds_search {
            true => Some(limits.unwrap_or_else(Limits::for_process).for_searches()),
            false => limits,
        };
        Question { limits, ..self.clone() }
            .answer(|rounder| rounder.compare(other.0.without_limits()))
    }
}

/// True only when equality is proved. See [`Real::try_cmp`] for why it is not.
impl PartialEq for Real {
    fn eq(&self, other: &Real) -> bool {
        self.try_cmp(other) == Ok(Ordering::Equal)
    }
}

/// `None` when either number has no value or the order is undecided. See [`Real::try_cmp`].
impl PartialOrd for Real {
    fn partial_cmp(&self, other: &Real) -> Option<Ordering> {
        self.try_cmp(other).ok()
    }
}

macro_rules! with_integers {
    ($($integer:ty)*) => {$(
        impl PartialEq<$integer> for Real {
            #[inline]
            fn eq(&self, other: &$integer) -> bool {
                self.partial_cmp(other) == Some(Ordering::Equal)
            }
        }

        impl PartialOrd<$integer> for Real {
            #[inline]
            fn partial_cmp(&self, other: &$integer) -> Option<Ordering> {
                self.try_cmp(&Real::from(*other)).ok()
            }
        }
    )*};
}
integer_types!(with_integers);
