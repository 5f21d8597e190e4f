//! Factorials: written out, as a multiple of a nearby one, or as an atom.

use num_bigint::BigInt;

use crate::ball::{Ball, Precision};
use crate::exact::algebra::Atom;
use crate::exact::{Algebra, Attempt, Form, Opaque, Rational, Unknown};
use crate::kernels::elementary;

/// A long factorial is written as a multiple of one that is at most this far away.
const NEARBY: u64 = 1024;

static FACTORIAL: Opaque =
    Opaque { name: "factorial", enclose: |x, precision| enclose_factorial(&x[0], precision) };

/// Of a whole number that is known to be in range. It is (−∞, ∞) unless the ball is exact.
pub(crate) fn enclose_factorial(n: &Ball, precision: Precision) -> Ball {
    let n = Rational::floor_of_exact(n).and_then(|n| n.to_i64());
    n.map_or_else(Ball::unbounded, |n| elementary::factorial(n as u64, precision))
}

impl Algebra {
    /// Of a whole number that is known to be in range.
    pub fn factorial(&mut self, x: Form) -> Attempt<Form> {
        let n = x.to_i64().ok_or(Unknown)? as u64;
        let bits = n * u64::from(n.max(1).ilog2());
        if self.budget.take_arithmetic(n / 2, bits, 0) {
            return Ok(written_out(n, bits)?.into());
        }
        if let Some(multiple) = self.multiple_of_nearby_factorial(n) {
            return Ok(multiple);
        }
        // A sealed number has a zero bound, which an opaque function lacks.
        let is_short = bits <= self.budget.proof_bits && self.budget.take_long_product(bits);
        let atom = self.intern(match is_short {
            true => Atom::Sealed(written_out(n, bits)?.into()),
            false => Atom::Opaque(&FACTORIAL, vec![x]),
        });
        self.factorials.insert(n, atom);
        Ok(Form::atom(atom))
    }

    fn multiple_of_nearby_factorial(&mut self, n: u64) -> Option<Form> {
        let (&known, &atom) =
            self.factorials.range(n.saturating_sub(NEARBY)..=n + NEARBY).next()?;
        let (low, high) = (n.min(known), n.max(known));
        let bits = (high - low) * u64::from(high.ilog2() + 1);
        self.budget.take_arithmetic(high - low, bits, 0).then(|| {
            let ratio = Rational::from((low + 1..=high).product::<BigInt>());
            self.scale(Form::atom(atom), if n < known { ratio.recip() } else { ratio })
        })
    }
}

/// n!, which has about this many bits.
fn written_out(n: u64, bits: u64) -> Attempt<Rational> {
    Rational::floor_of_exact(&elementary::factorial(n, Precision(bits + 64))).ok_or(Unknown)
}
