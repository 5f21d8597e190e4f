//! The limits on the work and the memory of one proof.

/// Arithmetic on coefficients this short is never refused.
const FREE_BITS: u64 = 256;
/// What a tree of fast products costs, roughly, up to some millions of bits.
const LIMB_PRODUCTS_PER_BIT: u64 = 16;
/// The long coefficients that a proof holds at one time may take this many bits, or 16 MB, and some
/// more for each operation that it reads.
const MEMORY_BITS: u64 = 1 << 27;
const MEMORY_BITS_PER_STEP: u64 = 1 << 10;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget {
    /// Operations of the graph to read.
    steps: usize,
    /// Terms still to be formed by expanding.
    terms: u64,
    /// Products of limbs still to be spent on coefficients.
    limb_products: u64,
    /// What each operation of the graph adds to those, since balls cost more for each as well.
    limb_products_per_step: u64,
    /// The bits of long coefficients that may be held, and that are.
    memory_bits: u64,
    held_bits: u64,
    /// The longest coefficient.
    pub(super) coefficient_bits: u64,
    /// The highest precision for the sign of a value that has no zero bound.
    pub(super) numeric_bits: u64,
    /// The largest zero bound.
    pub(super) proof_bits: u64,
}

impl Budget {
    /// About what balls of this many bits cost.
    pub fn in_proportion(bits: u64, proof_bits: u64) -> Budget {
        let full = Budget::full(proof_bits);
        Budget {
            steps: usize::try_from(2048 + 16 * bits).unwrap_or(usize::MAX),
            terms: (2048 + bits).min(full.terms),
            limb_products: ((1 << 16) + 64 * bits).min(full.limb_products),
            limb_products_per_step: (4 * bits).min(full.limb_products_per_step),
            coefficient_bits: (2048 + 4 * bits).min(full.coefficient_bits),
            numeric_bits: 512,
            proof_bits: (4096 + 4 * bits).min(proof_bits),
            ..full
        }
    }

    /// The last attempt before a decision is given up.
    pub fn full(proof_bits: u64) -> Budget {
        Budget {
            steps: usize::MAX,
            terms: 1 << 16,
            limb_products: 1 << 28,
            limb_products_per_step: 1 << 14,
            memory_bits: MEMORY_BITS,
            held_bits: 0,
            coefficient_bits: 1 << 20,
            numeric_bits: 1 << 13,
            proof_bits,
        }
    }

    /// For a question whose answer is the fraction itself.
    pub fn for_fractions(proof_bits: u64) -> Budget {
        Budget {
            terms: 1 << 20,
            limb_products: 1 << 32,
            memory_bits: MEMORY_BITS.max(16 * proof_bits),
            coefficient_bits: proof_bits,
            ..Budget::full(proof_bits)
        }
    }

    pub fn steps(&self) -> usize {
        self.steps
    }

    pub fn reading_more(self, steps: usize) -> Budget {
        Budget { steps: self.steps.saturating_add(steps), ..self }
    }

    /// The budget for a graph of this many operations.
    pub fn for_steps(self, steps: usize) -> Budget {
        let steps = steps as u64;
        Budget {
            terms: self.terms + 4 * steps,
            limb_products: self.limb_products + steps * self.limb_products_per_step,
            memory_bits: self.memory_bits + steps * MEMORY_BITS_PER_STEP,
            ..self
        }
    }

    /// The same without any expanding, if this is a last attempt. Expanding mostly tightens a zero
    /// bound, but one that stops halfway can loosen it.
    pub fn without_expanding(self) -> Option<Budget> {
        (self.steps == usize::MAX).then_some(Budget { terms: 0, ..self })
    }

    pub(super) fn can_expand(&self) -> bool {
        self.terms > 0
    }

    /// Spends on this many terms, if they are left and the question has not been stopped.
    pub(super) fn take_terms(&mut self, count: u64) -> bool {
        crate::interrupt::check().is_ok() && take(&mut self.terms, count)
    }

    pub(super) fn take_limb_products(&mut self, count: u64) -> bool {
        take(&mut self.limb_products, count)
    }

    /// Spends on a tree of fast products with a result of this length.
    pub(super) fn take_long_product(&mut self, bits: u64) -> bool {
        self.take_limb_products(LIMB_PRODUCTS_PER_BIT * bits)
    }

    /// Spends on `count` operations between coefficients of these lengths, if the results stay short.
    pub(super) fn take_arithmetic(&mut self, count: u64, a_bits: u64, b_bits: u64) -> bool {
        let bits = a_bits.saturating_add(b_bits);
        let products = (a_bits / 64 + 1).saturating_mul(b_bits / 64 + 1).saturating_mul(count);
        let fits = self.held_bits.saturating_add(bits.saturating_mul(count)) <= self.memory_bits;
        bits <= FREE_BITS
            || bits <= self.coefficient_bits && fits && self.take_limb_products(products)
    }

    /// Counts the long ones of some coefficients as held, until what this returns is released. That is
    /// never refused, but leaves less room for the results of arithmetic.
    pub(super) fn hold(&mut self, lengths: impl Iterator<Item = u64>) -> u64 {
        let bits = lengths.filter(|&bits| bits > FREE_BITS).sum();
        self.held_bits += bits;
        bits
    }

    pub(super) fn release(&mut self, bits: u64) {
        self.held_bits -= bits;
    }
}

fn take(left: &mut u64, count: u64) -> bool {
    left.checked_sub(count).map(|rest| *left = rest).is_some()
}
