//! FLINT 3's Arb, loaded at run time. The workloads call it as a careful C programmer would.

mod digits;
mod doubles;
mod integrals;

use std::ffi::{CStr, c_char, c_int, c_long, c_ulong};
use std::path::Path;

use anyhow::Result;
use libloading::Library;

use crate::workload::Workload;

/// The storage of an `arb_t`.
type Storage = [c_long; 6];
type Ball = *mut Storage;
type Integer = *mut c_long;
type Integrand = unsafe extern "C" fn(Ball, Ball, *const (&Arb, Workload), c_long, c_long) -> c_int;

/// Declares `Arb` with a field for each function, loaded by its name. The wheel has no headers.
macro_rules! functions {
    ($($name:ident($($argument:ty),*) $(-> $result:ty)?;)*) => {
        pub struct Arb {
            $($name: unsafe extern "C" fn($($argument),*) $(-> $result)?,)*
            library: Library,
        }

        impl Arb {
            pub fn load(path: &Path) -> Result<Arb> {
                // SAFETY: FLINT runs nothing unsound on loading, the signatures are those of its
                // manual, and the library lives as long as the pointers into it.
                unsafe {
                    let library = Library::new(path)?;
                    Ok(Arb { $($name: *library.get(stringify!($name).as_bytes())?,)* library })
                }
            }
        }
    };
}

functions! {
    arb_init(Ball);
    arb_clear(Ball);
    arb_set_ui(Ball, c_ulong);
    arb_sqrt_ui(Ball, c_ulong, c_long);
    arb_exp(Ball, Ball, c_long);
    arb_log(Ball, Ball, c_long);
    arb_sin(Ball, Ball, c_long);
    arb_atan(Ball, Ball, c_long);
    arb_cos(Ball, Ball, c_long);
    arb_tan(Ball, Ball, c_long);
    arb_asin(Ball, Ball, c_long);
    arb_acos(Ball, Ball, c_long);
    arb_sinh(Ball, Ball, c_long);
    arb_cosh(Ball, Ball, c_long);
    arb_tanh(Ball, Ball, c_long);
    arb_asinh(Ball, Ball, c_long);
    arb_acosh(Ball, Ball, c_long);
    arb_atanh(Ball, Ball, c_long);
    arb_expm1(Ball, Ball, c_long);
    arb_log1p(Ball, Ball, c_long);
    arb_sqrt(Ball, Ball, c_long);
    arb_log_ui(Ball, c_ulong, c_long);
    arb_log_base_ui(Ball, Ball, c_ulong, c_long);
    arb_pow(Ball, Ball, Ball, c_long);
    arb_atan2(Ball, Ball, Ball, c_long);
    arb_div_ui(Ball, Ball, c_ulong, c_long);
    arb_sub_ui(Ball, Ball, c_ulong, c_long);
    arb_neg(Ball, Ball);
    arb_set_d(Ball, f64);
    arb_can_round_arf(Ball, c_long, c_int) -> c_int;
    arf_get_d(Ball, c_int) -> f64;
    arb_floor(Ball, Ball, c_long);
    arb_root_ui(Ball, Ball, c_ulong, c_long);
    arb_const_pi(Ball, c_long);
    arb_const_log2(Ball, c_long);
    arb_const_e(Ball, c_long);
    arb_const_euler(Ball, c_long);
    arb_const_catalan(Ball, c_long);
    arb_const_apery(Ball, c_long);
    arb_gamma_fmpq(Ball, *const [c_long; 2], c_long);
    arb_gamma(Ball, Ball, c_long);
    arb_lgamma(Ball, Ball, c_long);
    arb_digamma(Ball, Ball, c_long);
    arb_hypgeom_erf(Ball, Ball, c_long);
    arb_hypgeom_erfc(Ball, Ball, c_long);
    arb_hypgeom_erfinv(Ball, Ball, c_long);
    arb_zeta(Ball, Ball, c_long);
    arb_hypgeom_bessel_j(Ball, Ball, Ball, c_long);
    arb_hypgeom_bessel_y(Ball, Ball, Ball, c_long);
    arb_hypgeom_bessel_i(Ball, Ball, Ball, c_long);
    arb_hypgeom_bessel_k(Ball, Ball, Ball, c_long);
    arb_lambertw(Ball, Ball, c_int, c_long);
    arb_hypgeom_ei(Ball, Ball, c_long);
    arb_hypgeom_si(Ball, Ball, c_long);
    arb_add(Ball, Ball, Ball, c_long);
    arb_sub(Ball, Ball, Ball, c_long);
    arb_mul(Ball, Ball, Ball, c_long);
    arb_div(Ball, Ball, Ball, c_long);
    arb_add_ui(Ball, Ball, c_ulong, c_long);
    arb_mul_ui(Ball, Ball, c_ulong, c_long);
    arb_mul_2exp_si(Ball, Ball, c_long);
    arb_mul_fmpz(Ball, Ball, Integer, c_long);
    arb_get_unique_fmpz(Integer, Ball) -> c_int;
    fmpz_ui_pow_ui(Integer, c_ulong, c_ulong);
    fmpz_get_str(*mut c_char, c_int, Integer) -> *mut c_char;
    fmpz_clear(Integer);
    flint_free(*mut c_char);
    flint_cleanup();
    acb_mul(Ball, Ball, Ball, c_long);
    acb_mul_ui(Ball, Ball, c_ulong, c_long);
    acb_add_ui(Ball, Ball, c_ulong, c_long);
    acb_neg(Ball, Ball);
    acb_inv(Ball, Ball, c_long);
    acb_exp(Ball, Ball, c_long);
    acb_sin(Ball, Ball, c_long);
    acb_cos(Ball, Ball, c_long);
    acb_real_abs(Ball, Ball, c_int, c_long);
    arb_set(Ball, Ball);
    mag_set_ui_2exp_si(*mut [c_long; 2], c_ulong, c_long);
    acb_calc_integrate(Ball, Integrand, *const (&Arb, Workload), Ball, Ball, c_long, *const [c_long; 2], *const c_char, c_long) -> c_int;
}

impl Arb {
    /// FLINT, through which the GMP that it uses can be reached too.
    pub fn library(&self) -> &Library {
        &self.library
    }

    pub fn version(&self) -> Result<String> {
        // SAFETY: `flint_version` is an array of characters that ends in a zero.
        let version = unsafe { CStr::from_ptr(*self.library.get(b"flint_version")?) };
        Ok(version.to_string_lossy().into_owned())
    }

    /// Runs `work` on `N` initialised balls.
    fn with_balls<const N: usize, T>(&self, work: impl FnOnce([Ball; N]) -> T) -> T {
        let mut storage = [Storage::default(); N];
        let balls = storage.each_mut().map(std::ptr::from_mut);
        // SAFETY: each points to storage of an `arb_t`'s size that outlives this call.
        balls.iter().for_each(|&ball| unsafe { (self.arb_init)(ball) });
        let result = work(balls);
        // SAFETY: each was initialised above and is not used again.
        balls.iter().for_each(|&ball| unsafe { (self.arb_clear)(ball) });
        result
    }
}
