//! Numbers whose digits or approximations come from a user's code.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, MutexGuard, PoisonError, TryLockError};
use std::time::Duration;

use num_rational::BigRational;

use crate::ball::{Ball, Mag, Precision};
use crate::error::{Error, Result, check_interrupt};
use crate::kernels::constants::{Base, enclose_digits};
use crate::limbs::on_this_thread;

/// How deep closures may ask about numbers that call other closures. Each level uses the stack.
const MAX_NESTING: u32 = 24;
/// How often a thread that waits for another's call to end looks at its own deadline.
const WAIT: Duration = Duration::from_micros(200);

/// A user's code, called by one thread at a time.
pub struct Source(Mutex<Option<Generator>>);

enum Generator {
    Digits { base: u128, stored: &'static [u64], known: Vec<u64>, next: DigitFunction },
    Approximations(Box<dyn FnMut(u64) -> BigRational + Send>),
}

enum DigitFunction {
    Pointer(fn(u64) -> u64),
    Closure(Box<dyn FnMut(u64) -> u64 + Send>),
}

thread_local! {
    /// The sources that this thread is inside, by address.
    static ACTIVE: RefCell<Vec<usize>> = const { RefCell::new(Vec::new()) };
    static IS_DROPPING: Cell<bool> = const { Cell::new(false) };
    static TO_DROP: RefCell<Vec<Generator>> = const { RefCell::new(Vec::new()) };
}

impl Source {
    /// The number 0.d₀d₁d₂…, whose first digits are `stored` and whose others come from `next`.
    pub const fn algorithm(base: u128, stored: &'static [u64], next: fn(u64) -> u64) -> Source {
        let next = DigitFunction::Pointer(next);
        Source(Mutex::new(Some(Generator::Digits { base, stored, known: Vec::new(), next })))
    }

    pub(crate) fn digits(base: u128, next: Box<dyn FnMut(u64) -> u64 + Send>) -> Source {
        let next = DigitFunction::Closure(next);
        Source(Mutex::new(Some(Generator::Digits { base, stored: &[], known: Vec::new(), next })))
    }

    pub(crate) fn approximations(next: Box<dyn FnMut(u64) -> BigRational + Send>) -> Source {
        Source(Mutex::new(Some(Generator::Approximations(next))))
    }

    /// An enclosure whose radius is about 2^-`precision`.
    pub(crate) fn enclose(&self, precision: Precision) -> Result<Ball> {
        let address = std::ptr::from_ref(self).addr();
        let entered = ACTIVE.try_with(|active| {
            let mut active = active.borrow_mut();
            if active.contains(&address) {
                return Err(Error::undefined("a closure asks about the number that it defines"));
            } else if active.len() >= MAX_NESTING as usize {
                return Err(Error::limit(format!(
                    "closures are nested past the limit of {MAX_NESTING}"
                )));
            }
            active.push(address);
            Ok(())
        });
        entered.unwrap_or(Ok(()))?;
        let ball = self.lock().and_then(|mut generator| {
            let Some(generator) = generator.as_mut() else { return Ok(Ball::unbounded()) };
            on_this_thread(|| generator.enclose(precision))
        });
        let _ = ACTIVE.try_with(|active| active.borrow_mut().pop());
        ball
    }

    fn lock(&self) -> Result<MutexGuard<'_, Option<Generator>>> {
        loop {
            match self.0.try_lock() {
                Ok(guard) => return Ok(guard),
                Err(TryLockError::Poisoned(poisoned)) => return Ok(poisoned.into_inner()),
                Err(TryLockError::WouldBlock) => check_interrupt()?,
            }
            std::thread::sleep(WAIT);
        }
    }
}

impl Generator {
    fn enclose(&mut self, precision: Precision) -> Result<Ball> {
        match self {
            Generator::Digits { base, stored, known, next } => {
                let base = Base::new(*base)?;
                let count = base.digits_for(precision);
                if known.is_empty() {
                    known.extend_from_slice(stored);
                }
                // A bad digit stays last in `known`, so that it is not asked for again.
                while known.len() < count && known.last().is_none_or(|&last| base.has_digit(last)) {
                    check_interrupt()?;
                    let n = known.len() as u64;
                    known.push(guarded(|| match next {
                        DigitFunction::Pointer(next) => next(n),
                        DigitFunction::Closure(next) => next(n),
                    })?);
                }
                let digits = &known[..count.min(known.len())];
                match digits.iter().position(|&digit| !base.has_digit(digit)) {
                    Some(n) => Err(Error::undefined(format!(
                        "digit {n} is {}, which is outside base {base}",
                        digits[n]
                    ))),
                    None => Ok(enclose_digits(base, digits, precision)),
                }
            }
            Generator::Approximations(next) => {
                let near = guarded(|| next(precision.0))?;
                if near.denom().bits() == 0 {
                    return Err(Error::undefined("an approximation has the denominator 0"));
                }
                let whole_bits = near.numer().bits().saturating_sub(near.denom().bits());
                let quotient = Ball::from_bigint(near.numer())
                    .div(&Ball::from_bigint(near.denom()), precision + whole_bits + 4);
                // The closure's contract is an error of at most 2^-n.
                Ok(quotient.widened(Mag::pow2(-(precision.0 as i64))))
            }
        }
    }
}

fn guarded<T>(call: impl FnOnce() -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(call)).map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
        Error::undefined(format!("the closure that defines a number panicked: {cause}"))
    })
}

impl Drop for Source {
    /// A closure may own the number before it, and so on, deeper than the stack: the outermost
    /// drop works through a queue.
    fn drop(&mut self) {
        let generator = self.0.get_mut().unwrap_or_else(PoisonError::into_inner).take();
        let _ = TO_DROP.try_with(|queue| queue.borrow_mut().extend(generator));
        if !IS_DROPPING.replace(true) {
            while let Ok(Some(next)) = TO_DROP.try_with(|queue| queue.borrow_mut().pop()) {
                drop(next);
            }
            IS_DROPPING.set(false);
        }
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("<closure>")
    }
}

#[cfg(all(test, feature = "rayon"))]
mod tests {
    use super::*;
    use crate::interrupt::Watch;

    #[test]
    fn jobs_of_a_pool_share_a_closure_that_does_long_arithmetic() {
        let third = Source::approximations(Box::new(|_| {
            let pause = |micros| std::thread::sleep(Duration::from_micros(micros));
            crate::limbs::join(usize::MAX, || pause(2000), || pause(6000));
            BigRational::new(1.into(), 3.into())
        }));
        // The deadline turns a deadlock into a failure.
        let deadline = Some(std::time::Instant::now() + Duration::from_secs(60));
        let ask = || Watch { deadline, cancel: None }.during(|| third.enclose(Precision(64)));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
        let expected = Ball::from_ratio(1, 3, Precision(256));
        pool.in_place_scope(|scope| {
            for _ in 0..12 {
                scope.spawn(|_| assert!(ask().unwrap().contains(&expected)));
                std::thread::sleep(Duration::from_millis(3));
            }
        });
    }
}
