//! A number together with how to round it and how hard to try.

mod compare;
mod intervals;
mod machine;
mod shorthand;
mod text;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

pub use intervals::{Interval, Intervals};

use super::Real;
use crate::error::{Error, Result, check_interrupt};
use crate::interrupt::Watch;
use crate::round::Rounder;
use crate::{Limits, Rounding};

/// A question about a number, with its own rounding, limits, deadline or cancel flag.
/// [`Real::ask`] starts one.
///
/// ```
/// # use real_core::{Real, Rounding};
/// assert_eq!(Real::E.ask().rounding(Rounding::Floor).to_decimal(2)?, "2.71");
/// # Ok::<(), real_core::Error>(())
/// ```
///
/// After any error, the number still answers later questions.
#[derive(Clone, Debug)]
#[must_use]
pub struct Question<'a> {
    pub(crate) number: &'a Real,
    pub(crate) rounding: Option<Rounding>,
    pub(crate) limits: Option<Limits>,
    pub(crate) watch: Watch,
}

impl Question<'_> {
    /// Sets the rounding. The default is [`Rounding::Nearest`], except that
    /// [`digits`](Question::digits) and [`digit`](Question::digit) truncate.
    ///
    /// ```
    /// # use real_core::{Real, Rounding};
    /// let x = -Real::E;
    /// assert_eq!(x.ask().rounding(Rounding::Floor).to_decimal(2)?, "-2.72");
    /// assert_eq!(x.ask().rounding(Rounding::Trunc).to_decimal(2)?, "-2.71");
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn rounding(self, rounding: Rounding) -> Self {
        Question { rounding: Some(rounding), ..self }
    }

    /// Sets limits in place of the number's and the process's.
    ///
    /// ```
    /// # use real_core::{Limits, Real};
    /// let brief = Real::PI.with_limits(Limits::default().output_digits(2));
    /// assert!(brief.to_decimal(4).is_err());
    /// assert_eq!(brief.ask().limits(Limits::default()).to_decimal(4)?, "3.1416");
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn limits(self, limits: Limits) -> Self {
        Question { limits: Some(limits), ..self }
    }

    /// Gives up with a [`Limit`](crate::ErrorKind::Limit) error at this time.
    ///
    /// ```
    /// # use real_core::{ErrorKind, Real};
    /// use std::time::Instant;
    ///
    /// let x = Real::from(2).sqrt();
    /// let late = x.ask().deadline(Instant::now()).to_decimal(1_000_000);
    /// assert_eq!(late.unwrap_err().kind(), ErrorKind::Limit);
    /// // The number is not harmed.
    /// assert_eq!(x.to_decimal(3)?, "1.414");
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn deadline(mut self, deadline: Instant) -> Self {
        self.watch.deadline = Some(deadline);
        self
    }

    /// Gives up with a [`Limit`](crate::ErrorKind::Limit) error once another thread sets the flag.
    ///
    /// ```
    /// # use real_core::{ErrorKind, Real};
    /// use std::sync::Arc;
    /// use std::sync::atomic::{AtomicBool, Ordering};
    ///
    /// let flag = Arc::new(AtomicBool::new(false));
    /// let x = Real::from(2).sqrt();
    /// let question = x.ask().cancel_flag(flag.clone());
    /// assert!(question.to_decimal(10).is_ok());
    /// flag.store(true, Ordering::Relaxed);
    /// assert_eq!(question.to_decimal(1_000_000).unwrap_err().kind(), ErrorKind::Limit);
    /// ```
    pub fn cancel_flag(mut self, flag: Arc<AtomicBool>) -> Self {
        self.watch.cancel = Some(flag);
        self
    }

    #[inline]
    pub(crate) fn answer<T>(&self, work: impl FnOnce(&Rounder) -> Result<T>) -> Result<T> {
        let limits =
            self.limits.or_else(|| self.number.own_limits()).unwrap_or_else(Limits::for_process);
        let limits = if self.number.0.has_search() { limits.for_searches() } else { limits };
        let rounder = Rounder {
            value: self.number.0.without_limits(),
            rounding: self.rounding.unwrap_or_default(),
            limits,
        };
        if self.watch.deadline.is_none() && self.watch.cancel.is_none() && limits.time.is_none() {
            return work(&rounder);
        }
        // A question that a user's closure asks keeps the deadline of the one that called it, and
        // also its cancel flag unless it has one of its own.
        let outer = Watch::current();
        if cfg!(all(target_family = "wasm", target_os = "unknown")) && limits.time.is_some() {
            return Err(Error::limit("this target has no clock, so a time limit cannot be kept")
                .with_help("leave out `Limits::time`; the other limits still bound the work"));
        }
        let allowed = limits.time.and_then(|time| Instant::now().checked_add(time));
        let deadline = [self.watch.deadline, outer.deadline, allowed].into_iter().flatten().min();
        Watch { deadline, cancel: self.watch.cancel.clone().or(outer.cancel) }.during(|| {
            check_interrupt()?;
            work(&rounder)
        })
    }
}
