//! The public number type, and the questions asked of it.

mod constants;
mod construct;
mod formula;
mod functions;
mod question;
mod traits;

pub(crate) use construct::integer_types;
pub use formula::Formula;
pub(crate) use formula::outside_value;
pub use question::{Interval, Intervals, Question};

use crate::graph::Value;
pub use crate::round::Short;

/// An exact real number.
///
/// Arithmetic only records what is to be done, and never fails. Digits are computed when a question
/// asks for them, and every digit that comes out is right. A value such as `1/0` carries its error
/// to the questions asked of it.
///
/// ```
/// # use real_core::Real;
/// let two = Real::from(2);
/// let root = two.sqrt();
/// assert_eq!(root.to_decimal(20)?, "1.41421356237309504880");
/// assert!(&root * &root == two);
/// assert!((two / 0).to_f64().is_err());
/// # Ok::<(), real_core::Error>(())
/// ```
///
/// Cloning takes constant time. Clones share their graph and the digits found so far, across
/// threads too.
///
/// An integer can stand on either side of an operator. If a method is called on the result, put the
/// integer on the right, as in `(x * 2).sqrt()`: Rust cannot infer the type of `(2 * x).sqrt()`.
///
/// # Comparing
///
/// The comparison operators treat what is undefined or undecided as `f64` treats NaN: all of them
/// are false but `!=`, which therefore means only "not proved equal". [`Real::try_cmp`] tells the
/// cases apart.
///
/// # Printing
///
/// `Display` and `LowerExp` honour precision, width, fill and sign. With no precision they write a
/// [short exact value](Short) in full and any other to 20 digits. On an error they write its
/// [kind](crate::ErrorKind) in place of digits. `Debug` shows the formula.
#[derive(Clone)]
#[must_use]
pub struct Real(pub(crate) Value);
