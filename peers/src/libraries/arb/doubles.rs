//! The correctly rounded doubles.

use std::ffi::{c_int, c_long};

use super::{Arb, Ball};
use crate::rows::doubles::Arguments;
use crate::workload::Workload;

/// The precision of the first try at a double.
const FIRST_DOUBLE_BITS: c_long = 64;
/// `ARF_RND_NEAR`.
const TO_NEAREST: c_int = 4;

impl Arb {
    /// Shows `sink` the nearest double for each of the arguments, doubling the precision as needed.
    pub fn doubles(&self, workload: Workload, arguments: &[Arguments], mut sink: impl FnMut(f64)) {
        // SAFETY: the balls are initialised, and an `arb_t` starts with its midpoint, an `arf_t`.
        self.with_balls(|balls @ [value, _, _]| unsafe {
            for &arguments in arguments {
                let mut p = FIRST_DOUBLE_BITS;
                loop {
                    self.at_doubles(workload, arguments, balls, p);
                    if (self.arb_can_round_arf)(value, f64::MANTISSA_DIGITS.into(), TO_NEAREST) != 0
                    {
                        break;
                    }
                    p *= 2;
                }
                sink((self.arf_get_d)(value, TO_NEAREST));
            }
        });
    }

    /// Sets the first ball to the workload's value. The balls must be initialised.
    unsafe fn at_doubles(
        &self,
        workload: Workload,
        arguments: Arguments,
        [value, x, y]: [Ball; 3],
        p: c_long,
    ) {
        // SAFETY: the balls are initialised, and Arb lets results overwrite operands.
        unsafe {
            (self.arb_set_d)(x, arguments[0]);
            match workload {
                Workload::F64Exp => (self.arb_exp)(value, x, p),
                Workload::F64Ln => (self.arb_log)(value, x, p),
                Workload::F64Sin => (self.arb_sin)(value, x, p),
                Workload::F64Atan => (self.arb_atan)(value, x, p),
                Workload::F64Pow => {
                    (self.arb_set_d)(y, arguments[1]);
                    (self.arb_pow)(value, x, y, p);
                }
                Workload::F64Exprel => {
                    (self.arb_exp)(value, x, p);
                    (self.arb_sub_ui)(value, value, 1, p);
                    (self.arb_div)(value, value, x, p);
                }
                Workload::F64Gauss => {
                    (self.arb_mul)(x, x, x, p);
                    (self.arb_mul_2exp_si)(x, x, -1);
                    (self.arb_neg)(x, x);
                    (self.arb_exp)(value, x, p);
                    (self.arb_const_pi)(y, p);
                    (self.arb_mul_2exp_si)(y, y, 1);
                    (self.arb_sqrt)(y, y, p);
                    (self.arb_div)(value, value, y, p);
                }
                _ => unreachable!("{workload} gives no double"),
            }
        }
    }
}
