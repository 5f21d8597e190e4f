//! Roots, integrals, derivatives, extrema and fits of a [`Curve`](crate::graph::Curve).
//!
//! Everything here rests on enclosures of the curve's Taylor coefficients all over a piece of its
//! range. What balls cannot tell, such as whether a value is exactly zero, is asked of the
//! evaluator through a [`Context`].

mod analysis;
mod context;
mod derivative;
mod derived;
pub mod fit;
mod graphs;
mod messages;
mod nested;
mod search;
mod taylor;

pub(crate) use analysis::{analyse, is_the_root};
pub(crate) use context::{Context, Enclose, Operand, product_cost};
pub(crate) use derivative::{MOST_ORDER, derivative};
pub(crate) use graphs::curve_of;
pub(crate) use search::{MOST_STUCK_BITS, Setback, clear_rules, search};

use crate::graph::Aim;

/// What a quotient is where it is 0/0.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Gaps {
    Undefined,
    /// Its limit.
    Filled,
}

impl Gaps {
    fn of(aim: Aim) -> Gaps {
        match aim {
            Aim::LeastRoot | Aim::Crossing(_) => Gaps::Undefined,
            Aim::Integral | Aim::Peak(_) => Gaps::Filled,
        }
    }
}
