//! The workloads that print digits.

use std::ffi::{CStr, c_long, c_ulong};

use super::{Arb, Ball};
use crate::libraries::Contender;
use crate::workload::{AT_FRACTIONS, Argument, INTEGRALS, Row, Workload};

/// Extra bits for the printing step, and for the terms of a long sum.
const EXTRA_BITS: c_long = 48;

type Function = unsafe extern "C" fn(Ball, Ball, c_long);

impl Arb {
    /// Sets `x` to the row's value at precision `p`. The balls must be initialised, the last to 1.
    unsafe fn evaluate(&self, row: Row, k: u64, [x, y, one]: [Ball; 3], p: c_long) {
        // SAFETY: the balls are initialised, and Arb lets results overwrite operands.
        unsafe {
            match row.workload {
                Workload::Pi => (self.arb_const_pi)(x, p),
                Workload::E => (self.arb_const_e)(x, p),
                Workload::Euler => (self.arb_const_euler)(x, p),
                Workload::Catalan => (self.arb_const_catalan)(x, p),
                Workload::Zeta3 => (self.arb_const_apery)(x, p),
                // Two small coprime words are an `fmpq`.
                Workload::Gamma if row.argument == Argument::Fraction => {
                    (self.arb_gamma_fmpq)(x, &[4 * k as c_long, 23], p);
                }
                Workload::Logistic => {
                    (self.arb_mul_2exp_si)(x, one, -1);
                    for _ in 0..row.size {
                        (self.arb_sub)(y, one, x, p);
                        (self.arb_mul_ui)(y, y, 15, p);
                        (self.arb_mul_2exp_si)(y, y, -2);
                        (self.arb_mul)(x, y, x, p);
                    }
                }
                Workload::Rootsum => {
                    (self.arb_set_ui)(x, 0);
                    for term in 1..=row.size as c_ulong {
                        (self.arb_sqrt_ui)(y, term, p + EXTRA_BITS);
                        (self.arb_add)(x, x, y, p + EXTRA_BITS);
                    }
                }
                workload if INTEGRALS.contains(&workload) => {
                    self.integrate(workload, k as c_ulong, x, p)
                }
                workload if AT_FRACTIONS.contains(&workload) => {
                    self.at_fraction(workload, k as c_ulong, [x, one], p);
                }
                workload => {
                    match row.argument {
                        Argument::Root => (self.arb_sqrt_ui)(x, k as c_ulong, p),
                        Argument::Fraction => {
                            (self.arb_set_ui)(x, 4 * k as c_ulong);
                            (self.arb_div_ui)(x, x, 23, p);
                        }
                    }
                    self.apply(workload, [x, y, one], p);
                }
            }
        }
    }

    /// Takes `x` from the argument to the workload's value. The balls are as for `evaluate`.
    unsafe fn apply(&self, workload: Workload, [x, y, one]: [Ball; 3], p: c_long) {
        // SAFETY: the balls are initialised, and Arb lets results overwrite operands.
        unsafe {
            let of_eighth = |function: Function| {
                (self.arb_mul_2exp_si)(x, x, -3);
                function(x, x, p);
            };
            match workload {
                Workload::Sqrt => {}
                Workload::Cos => (self.arb_cos)(x, x, p),
                Workload::Tan => (self.arb_tan)(x, x, p),
                Workload::Sinh => (self.arb_sinh)(x, x, p),
                Workload::Cosh => (self.arb_cosh)(x, x, p),
                Workload::Tanh => (self.arb_tanh)(x, x, p),
                Workload::Asinh => (self.arb_asinh)(x, x, p),
                Workload::Acosh => (self.arb_acosh)(x, x, p),
                Workload::Expm1 => of_eighth(self.arb_expm1),
                Workload::Ln1p => of_eighth(self.arb_log1p),
                Workload::Asin => of_eighth(self.arb_asin),
                Workload::Acos => of_eighth(self.arb_acos),
                Workload::Atanh => of_eighth(self.arb_atanh),
                Workload::Log2 | Workload::Log10 => {
                    (self.arb_add_ui)(x, x, 1, p);
                    (self.arb_log_base_ui)(
                        x,
                        x,
                        if workload == Workload::Log2 { 2 } else { 10 },
                        p,
                    );
                }
                Workload::Pow => {
                    (self.arb_add_ui)(y, x, 1, p);
                    (self.arb_pow)(x, y, x, p);
                }
                Workload::Exp2 => {
                    (self.arb_const_log2)(y, p);
                    (self.arb_mul)(x, x, y, p);
                    (self.arb_exp)(x, x, p);
                }
                Workload::Atan2 => {
                    (self.arb_set_ui)(y, 3);
                    (self.arb_atan2)(x, x, y, p);
                }
                Workload::Exp => (self.arb_exp)(x, x, p),
                Workload::Sin => (self.arb_sin)(x, x, p),
                Workload::Atan => (self.arb_atan)(x, x, p),
                Workload::Ln => {
                    (self.arb_add_ui)(x, x, 1, p);
                    (self.arb_log)(x, x, p);
                }
                Workload::Root5 | Workload::Cbrt => {
                    (self.arb_add_ui)(x, x, 1, p);
                    (self.arb_root_ui)(x, x, if workload == Workload::Cbrt { 3 } else { 5 }, p);
                }
                Workload::Div => {
                    (self.arb_add_ui)(y, x, 1, p);
                    (self.arb_div)(x, x, y, p);
                }
                Workload::Gamma => (self.arb_gamma)(x, x, p),
                Workload::Lgamma => (self.arb_lgamma)(x, x, p),
                Workload::Digamma => (self.arb_digamma)(x, x, p),
                Workload::Erf => (self.arb_hypgeom_erf)(x, x, p),
                Workload::Erfc => (self.arb_hypgeom_erfc)(x, x, p),
                Workload::Erfinv => {
                    (self.arb_div_ui)(x, x, 5, p);
                    (self.arb_hypgeom_erfinv)(x, x, p);
                }
                Workload::Zeta => (self.arb_zeta)(x, x, p),
                Workload::Besselj => (self.arb_hypgeom_bessel_j)(x, one, x, p),
                Workload::Bessely => (self.arb_hypgeom_bessel_y)(x, one, x, p),
                Workload::Besseli => (self.arb_hypgeom_bessel_i)(x, one, x, p),
                Workload::Besselk => (self.arb_hypgeom_bessel_k)(x, one, x, p),
                Workload::Lambertw => (self.arb_lambertw)(x, x, 0, p),
                Workload::Ei => (self.arb_hypgeom_ei)(x, x, p),
                Workload::Si => (self.arb_hypgeom_si)(x, x, p),
                _ => unreachable!("{workload} is not a function"),
            }
        }
    }

    /// Sets `x` to the workload's value. The balls must be initialised, the last to 1.
    unsafe fn at_fraction(&self, workload: Workload, k: c_ulong, [x, one]: [Ball; 2], p: c_long) {
        // SAFETY: the balls are initialised, and Arb lets results overwrite operands.
        unsafe {
            let of_whole = |function: Function| {
                (self.arb_set_ui)(x, k);
                function(x, x, p);
            };
            let of_inverse = |function: Function| {
                (self.arb_div_ui)(x, one, k, p);
                function(x, x, p);
            };
            match workload {
                Workload::LnK => (self.arb_log_ui)(x, k, p),
                Workload::CbrtK => {
                    (self.arb_set_ui)(x, k);
                    (self.arb_root_ui)(x, x, 3, p);
                }
                Workload::ExpK => of_whole(self.arb_exp),
                Workload::SinK => of_whole(self.arb_sin),
                Workload::ExpInv => of_inverse(self.arb_exp),
                Workload::SinInv => of_inverse(self.arb_sin),
                Workload::AtanInv => of_inverse(self.arb_atan),
                Workload::LnRatio => of_inverse(self.arb_log1p),
                _ => unreachable!("{workload} is not a function of a fraction"),
            }
        }
    }

    /// Prints `floor(x * 10^places + 1/2)` if the initialised ball `x` decides it.
    unsafe fn print(&self, x: Ball, places: usize, p: c_long, sink: &mut dyn FnMut(&[u8])) -> bool {
        let mut integer = 0;
        let z = &raw mut integer;
        // SAFETY: the balls are initialised, zero is an initialised `fmpz`, and the text ends in a
        // zero and is freed after its last use.
        self.with_balls(|[half]| unsafe {
            (self.arb_set_ui)(half, 1);
            (self.arb_mul_2exp_si)(half, half, -1);
            (self.fmpz_ui_pow_ui)(z, 10, places as c_ulong);
            (self.arb_mul_fmpz)(x, x, z, p);
            (self.arb_add)(x, x, half, p);
            (self.arb_floor)(x, x, p);
            let is_decided = (self.arb_get_unique_fmpz)(z, x) != 0;
            if is_decided {
                let text = (self.fmpz_get_str)(std::ptr::null_mut(), 10, z);
                sink(CStr::from_ptr(text).to_bytes());
                (self.flint_free)(text);
            }
            (self.fmpz_clear)(z);
            is_decided
        })
    }
}

impl Contender for Arb {
    fn name(&self) -> &'static str {
        "Arb"
    }

    fn clear_caches(&self) {
        // SAFETY: no FLINT value is alive between runs.
        unsafe { (self.flint_cleanup)() }
    }

    fn run(&self, row: Row, k: u64, sink: &mut dyn FnMut(&[u8])) {
        // SAFETY: the balls are initialised, and the last is set to 1.
        self.with_balls(|balls @ [x, _, one]| unsafe {
            (self.arb_set_ui)(one, 1);
            let mut p = row.first_bits() as c_long;
            loop {
                self.evaluate(row, k, balls, p);
                if self.print(x, row.places(), p + EXTRA_BITS, sink) {
                    break;
                }
                p *= 2;
            }
        });
    }
}
