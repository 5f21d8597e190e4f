//! The Rust values that a formula can read.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::graph::{Head, Value};
use crate::real::{Real, integer_types};

/// A value that a formula can read.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a variable in a formula",
    label = "not a number",
    note = "a variable is a `Real`, a primitive integer or float, a `BigInt`, a `BigRational`, or a reference to one",
    note = "convert anything else first, as in `let x: Real = x.into();`, or dereference it, as in `{{ *x }}`"
)]
pub trait Variable: Sync {
    /// Its exact value.
    fn to_real(&self) -> Real;

    /// Its value as an `f64`, if it is a primitive that one holds exactly.
    #[inline]
    fn to_machine(&self) -> Option<f64> {
        None
    }
}

macro_rules! exact_variables {
    ($($type:ty)*) => {$(
        impl Variable for $type {
            #[inline]
            fn to_real(&self) -> Real {
                self.clone().into()
            }
        }
    )*};
}
exact_variables!(Real BigInt BigUint BigRational);

macro_rules! integer_variables {
    ($($integer:ty)*) => {$(
        impl Variable for $integer {
            #[inline]
            fn to_real(&self) -> Real {
                self.into()
            }

            #[inline]
            fn to_machine(&self) -> Option<f64> {
                // Rounding is monotonic, so only an integer below 2^53 rounds to less than that.
                Some(*self as f64).filter(|x| x.abs() < (1_u64 << f64::MANTISSA_DIGITS) as f64)
            }
        }
    )*};
}
integer_types!(integer_variables);

macro_rules! float_variables {
    ($($float:ty)*) => {$(
        impl Variable for $float {
            #[inline]
            fn to_real(&self) -> Real {
                Real(Value::from_float((*self).into()))
            }

            #[inline]
            fn to_machine(&self) -> Option<f64> {
                Some((*self).into())
            }
        }
    )*};
}
float_variables!(f32 f64);

macro_rules! reference_variables {
    ($($reference:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Variable + ?Sized> Variable for $reference {
            #[inline]
            fn to_real(&self) -> Real {
                T::to_real(self)
            }

            #[inline]
            fn to_machine(&self) -> Option<f64> {
                T::to_machine(self)
            }
        }
    )*};
}
reference_variables!(&T, &mut T);

/// Values that a formula can read as a list.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a list in a formula",
    label = "the formula uses this as a list",
    note = "a list is an array, a slice or a `Vec` of numbers, or a reference to one"
)]
pub trait List {
    /// The type of an element.
    type Element: Variable;

    /// The elements.
    fn elements(&self) -> &[Self::Element];
}

macro_rules! lists {
    ($([$($generics:tt)*] $list:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Variable, $($generics)*> List for $list {
            type Element = T;

            fn elements(&self) -> &[T] {
                self
            }
        }
    )*};
}
lists!([] [T], [const N: usize] [T; N], [] Vec<T>, [] Box<[T]>);

macro_rules! reference_lists {
    ($($reference:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<L: List + ?Sized> List for $reference {
            type Element = L::Element;

            fn elements(&self) -> &[L::Element] {
                L::elements(self)
            }
        }
    )*};
}
reference_lists!(&L, &mut L);

/// A copy of a list, as the input of a formula that uses it as one.
pub fn list(list: &(impl List + ?Sized)) -> Real {
    Real(Value::node(Head::List, list.elements().iter().map(|own| own.to_real().0).collect()))
}
