//! Bessel functions. The first order met and the one above it stand for all that are near.

use super::{opaque, whole};
use crate::exact::{Algebra, Attempt, Form, Opaque, Unknown};
use crate::kernels::special::{self, BesselKind};

opaque!(BESSEL_J = |x, precision| special::bessel_j(&x[0], &x[1], precision));
opaque!(BESSEL_Y = |x, precision| special::bessel_y(&x[0], &x[1], precision));
opaque!(BESSEL_I = |x, precision| special::bessel_i(&x[0], &x[1], precision));
opaque!(BESSEL_K = |x, precision| special::bessel_k(&x[0], &x[1], precision));

impl Algebra {
    /// The signs are those of DLMF 10.4.1, 10.11.1, 10.27.1, 10.27.3 and 10.34.1.
    pub fn bessel(&mut self, kind: BesselKind, n: Form, x: Form) -> Attempt<Form> {
        let n = n.to_i64().ok_or(Unknown)?;
        let side = self.sign(&x)?;
        if side.is_eq() {
            return Ok(whole((n == 0).into()));
        }
        let flips = (n < 0 && matches!(kind, BesselKind::J | BesselKind::Y)) != side.is_lt();
        let value = self.bessel_by_steps(kind, n.abs(), x.neg_if(side.is_lt()))?;
        Ok(value.neg_if(flips && n % 2 != 0))
    }

    /// For `n >= 0` and `x > 0`. By DLMF 10.6.1 and 10.29.1, `f(k + 1) = ±(2k/x) f(k) ± f(k - 1)`.
    fn bessel_by_steps(&mut self, kind: BesselKind, n: i64, x: Form) -> Attempt<Form> {
        let (function, middle_sign, outer_sign): (&'static Opaque, i64, i64) = match kind {
            BesselKind::J => (&BESSEL_J, 1, -1),
            BesselKind::Y => (&BESSEL_Y, 1, -1),
            BesselKind::I => (&BESSEL_I, -1, 1),
            BesselKind::K => (&BESSEL_K, 1, 1),
        };
        let start = n - self.start_of_steps(&[function], whole(n), Some(&x)).1;
        let atom = |algebra: &mut Algebra, order| match kind {
            BesselKind::J | BesselKind::Y => {
                algebra.opaque(function, vec![whole(order), x.clone()])
            }
            BesselKind::I | BesselKind::K => {
                algebra.positive(function, vec![whole(order), x.clone()])
            }
        };
        let mut low = atom(self, start);
        if n == start {
            return Ok(low);
        }
        let (mut high, inverse) = (atom(self, start + 1), self.quotient(Form::one(), x.clone())?);
        let middle = |algebra: &mut Algebra, k: i64, value: &Form| {
            let factor = algebra.scale(inverse.clone(), (2 * k * middle_sign).into());
            algebra.product(factor, value.clone())
        };
        for k in start + 1..n {
            let term = middle(self, k, &high);
            (low, high) = (high, self.add(term, low.neg_if(outer_sign < 0)));
        }
        for k in (n + 1..=start).rev() {
            let term = middle(self, k, &low);
            (high, low) = (low, self.sub(high, term).neg_if(outer_sign < 0));
        }
        Ok(if n > start { high } else { low })
    }
}
