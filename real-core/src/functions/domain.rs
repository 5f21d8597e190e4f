//! Where a function has a value, how that is checked, and why a step may have no ball.

use std::cmp::Ordering;

use super::primitive::{StepId, Unary};
use super::{FormRule, Function, SumRule};
use crate::ball::{Ball, Precision};
use crate::error::Error;
use crate::exact::Rational;

/// The arguments at which a function of one argument has a value.
#[derive(Clone, Copy)]
pub(crate) enum Domain {
    All,
    AtLeast(i64),
    Above(i64),
    /// From -1 to 1.
    ClosedUnit,
    /// Strictly between -1 and 1.
    OpenUnit,
    /// Wherever this function of the argument is not zero.
    NonZero(Function),
    Checked(Check),
}

/// Succeeds if the arguments are proved to be in the domain and within the function's limits.
pub(crate) type Check = fn(&mut dyn Arguments) -> Outcome<()>;

/// What a [`Check`] can ask of the evaluator. Arguments are counted from 0.
pub(crate) trait Arguments {
    fn ball(&self, argument: usize) -> Outcome<&Ball>;
    /// The value of a whole parameter.
    fn whole(&self, argument: usize) -> Outcome<&Rational>;
    /// How an argument compares with a whole number, by its ball or else by a proof.
    fn order(&mut self, argument: usize, edge: i64) -> Outcome<Ordering>;
    /// Whether an argument is a whole number. If it is, [`Arguments::whole`] gives it from then on.
    fn is_whole(&mut self, argument: usize) -> Outcome<bool>;
    /// The sign of a function of an argument, by this enclosure of it or else by a proof.
    fn sign_of(
        &mut self,
        argument: usize,
        ball: &Ball,
        function: (FormRule, SumRule),
    ) -> Outcome<Ordering>;
    /// The precision of the call's own value.
    fn precision(&self) -> Precision;
    /// The error that the function has no value.
    fn no_value(&self, cause: &str) -> Outcome<()>;
}

/// Why a step has no ball.
#[derive(Clone)]
pub(crate) enum Stall {
    /// More precision may help.
    TooWide,
    /// It has a value that no ball can hold, ever since this step.
    PastRange(StepId),
    Failed(Error),
}

impl From<Error> for Stall {
    fn from(error: Error) -> Stall {
        Stall::Failed(error)
    }
}

pub(crate) type Outcome<T = Ball> = Result<T, Stall>;

/// The failure of a function that has no value. `origin` is the one that the user wrote.
pub(crate) fn no_value<T>(origin: Function, cause: &str) -> Outcome<T> {
    Err(origin.no_value(cause).into())
}

impl Unary {
    /// The error for an operand outside the domain of a kernel, of an even root or of `Whole`.
    /// `origin` is the function that the user wrote.
    #[cold]
    pub fn outside_domain(self, origin: Function) -> Error {
        origin.no_value(&match self {
            Unary::Kernel(function) => outside_kernel(function, origin),
            Unary::Whole(_) if origin.arity() == 1 => "its argument is not a whole number".into(),
            Unary::Whole(_) => "an argument that must be a whole number is not".into(),
            _ if origin == Function::Sqrt => "its argument is negative".into(),
            _ => "it is an even root of a negative number".into(),
        })
    }
}

fn outside_kernel(function: Function, origin: Function) -> String {
    let fault = match function.kernel().map(|kernel| kernel.domain) {
        _ if origin == Function::Log => return "its argument or its base is not positive".into(),
        Some(Domain::AtLeast(edge)) => &format!("below {edge}"),
        Some(Domain::Above(0)) => "not positive",
        Some(Domain::Above(edge)) => &format!("not above {edge}"),
        // These two give the kernel the reciprocal of their argument.
        _ if matches!(origin, Function::Asec | Function::Acsc) => "between -1 and 1",
        Some(Domain::ClosedUnit) => "not from -1 to 1",
        Some(Domain::OpenUnit) => "not between -1 and 1",
        _ => "at a pole",
    };
    format!("its argument is {fault}")
}
