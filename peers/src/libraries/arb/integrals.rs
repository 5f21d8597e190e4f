//! The integrals, by `acb_calc_integrate`. An `acb_t` is two balls side by side.

use std::ffi::{c_int, c_long, c_ulong};

use super::{Arb, Ball};
use crate::workload::Workload;

/// Sets `value` to the integrand at `z`. An `order` of 1 asks for a value only where it is analytic.
unsafe extern "C" fn integrand(
    value: Ball,
    z: Ball,
    task: *const (&Arb, Workload),
    order: c_long,
    p: c_long,
) -> c_int {
    // SAFETY: Arb passes initialised numbers and the pointer that `integrate` gave it.
    unsafe {
        let (arb, workload) = *task;
        if workload == Workload::Kinked {
            (arb.acb_cos)(value, z, p);
            (arb.acb_real_abs)(value, value, (order != 0).into(), p);
            return 0;
        }
        (arb.acb_mul)(value, z, z, p);
        match workload {
            Workload::Smooth => {
                (arb.acb_neg)(value, value);
                (arb.acb_exp)(value, value, p);
            }
            Workload::Peaked => {
                (arb.acb_mul_ui)(value, value, 10_000, p);
                (arb.acb_add_ui)(value, value, 1, p);
                (arb.acb_inv)(value, value, p);
            }
            _ => {
                (arb.acb_mul_ui)(value, value, 20, p);
                (arb.acb_sin)(value, value, p);
            }
        }
    }
    0
}

impl Arb {
    /// Sets the initialised ball `x` to the integral from 0 to 2 + k/16.
    pub(super) unsafe fn integrate(&self, workload: Workload, k: c_ulong, x: Ball, p: c_long) {
        // SAFETY: the balls are initialised and lie in one array, so each even one starts an
        // `acb_t`. Two zero words are an initialised `mag_t`, and null options are the defaults.
        self.with_balls(|[result, _, start, _, end, _]| unsafe {
            (self.arb_set_ui)(end, 32 + k);
            (self.arb_mul_2exp_si)(end, end, -4);
            let (mut tolerance, options) = ([0; 2], std::ptr::null());
            (self.mag_set_ui_2exp_si)(&raw mut tolerance, 1, -p);
            (self.acb_calc_integrate)(
                result,
                integrand,
                &(self, workload),
                start,
                end,
                p,
                &tolerance,
                options,
                p,
            );
            (self.arb_set)(x, result);
        });
    }
}
