//! Products of limbs, beside the GMP that FLINT uses.

use std::ffi::c_long;
use std::hint::black_box;

use anyhow::{Result, ensure};
use libloading::Library;
use real_core::limbs;

use crate::report::Outcome;
use crate::timing;
use crate::workload::Row;

type MulN = unsafe extern "C" fn(*mut u64, *const u64, *const u64, c_long);

pub fn measure(row: Row, flint: &Library, rounds: u32) -> Result<Outcome> {
    ensure!(size_of::<c_long>() == 8, "GMP's limbs are not 64 bits here");
    // SAFETY: this is the signature of `mpn_mul_n`.
    let mul_n: MulN = unsafe { *flint.get(b"__gmpn_mul_n")? };
    let mut rng = fastrand::Rng::with_seed(1);
    let [a, b]: [Vec<u64>; 2] = [(); 2].map(|()| (0..row.size).map(|_| rng.u64(..)).collect());
    let mut products = [(); 2].map(|()| vec![0; 2 * row.size]);
    let timings = timing::warm(2, rounds, |library, _| {
        let product = black_box(&mut products[library]);
        match library {
            0 => limbs::mul(product, &a, &b),
            // SAFETY: the operands have `size` limbs, and the product has twice that and is apart.
            _ => unsafe { mul_n(product.as_mut_ptr(), a.as_ptr(), b.as_ptr(), row.size as c_long) },
        }
    });
    ensure!(products[0] == products[1], "the product differs from GMP's");
    Ok(Outcome::warm_only(row, "GMP", &timings))
}
