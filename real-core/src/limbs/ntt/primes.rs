//! The transform's three primes and their roots of one, which are computed at compile time.

/// Each prime is 1 modulo `3 * 2^MAX_LOG_LENGTH`.
pub(super) const MAX_LOG_LENGTH: usize = 23;

/// The largest such primes below 2^50. Each is above `2^50 - 2^30`.
pub(super) const MODULI: [u64; 3] = [0x3_ffff_e580_0001, 0x3_ffff_e400_0001, 0x3_ffff_db00_0001];

/// For each prime, a number that is neither a square nor a cube.
const NON_RESIDUES: [u64; 3] = [7, 5, 5];

/// The most lanes in a vector.
pub(super) const MAX_WIDTH: usize = 8;

/// The constants of one prime for a multiplier that divides each product by `R`.
///
/// Roots and inverses are stored times `R`, so that multiplying by them is exact.
pub(super) struct Prime {
    pub(super) modulus: u64,
    /// `1 / modulus` modulo `B`.
    pub(super) inverse: u64,
    /// `roots[j]` has order `2^(j+2)`, and is the square of the next.
    pub(super) roots: [u64; MAX_LOG_LENGTH - 1],
    /// Entry `k` is the product of `roots[j]` over the set bits `j` of `k`.
    pub(super) first_twiddles: [u64; MAX_WIDTH],
    /// The powers 0, 1 and 2 of a cube root of one.
    pub(super) cube_roots: [u64; 3],
    /// Entry `j` is the inverse of the product of the earlier primes from the `j`th on.
    pub(super) garner: [u64; 2],
    /// `R^3` over the product of the earlier primes.
    pub(super) scale: u64,
}

const fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (a as u128 * b as u128 % modulus as u128) as u64
}

const fn pow_mod(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut power = 1;
    while exponent != 0 {
        if exponent & 1 == 1 {
            power = mul_mod(power, base, modulus);
        }
        (base, exponent) = (mul_mod(base, base, modulus), exponent >> 1);
    }
    power
}

/// The inverse of an odd number modulo `B`. Each Newton step doubles the correct low bits.
const fn inverse_mod_limb(odd: u64) -> u64 {
    let mut inverse = 1u64;
    while inverse.wrapping_mul(odd) != 1 {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(inverse.wrapping_mul(odd)));
    }
    inverse
}

/// The inverse, modulo prime `index`, of the product of the primes `from..index`.
const fn inverse_of_earlier(index: usize, mut from: usize) -> u64 {
    let (p, mut product) = (MODULI[index], 1);
    while from < index {
        (product, from) = (mul_mod(product, MODULI[from], p), from + 1);
    }
    pow_mod(product, p - 2, p)
}

impl Prime {
    /// All three, for `R = 2^radix_bits`.
    pub(super) const fn all(radix_bits: u64) -> [Prime; 3] {
        [Prime::new(0, radix_bits), Prime::new(1, radix_bits), Prime::new(2, radix_bits)]
    }

    const fn new(index: usize, radix_bits: u64) -> Prime {
        let p = MODULI[index];
        let r = pow_mod(2, radix_bits, p);
        let mut roots = [0; MAX_LOG_LENGTH - 1];
        let mut first_twiddles = [r; MAX_WIDTH];
        let mut root = pow_mod(NON_RESIDUES[index], (p - 1) >> MAX_LOG_LENGTH, p);
        let mut j = roots.len();
        while j > 0 {
            j -= 1;
            roots[j] = mul_mod(root, r, p);
            let mut k = 0;
            while k < MAX_WIDTH {
                if k >> j & 1 == 1 {
                    first_twiddles[k] = mul_mod(first_twiddles[k], root, p);
                }
                k += 1;
            }
            root = mul_mod(root, root, p);
        }
        let cube_root = pow_mod(NON_RESIDUES[index], (p - 1) / 3, p);
        let earlier = [inverse_of_earlier(index, 0), inverse_of_earlier(index, 1)];
        Prime {
            modulus: p,
            inverse: inverse_mod_limb(p),
            roots,
            first_twiddles,
            cube_roots: [r, mul_mod(cube_root, r, p), mul_mod(pow_mod(cube_root, 2, p), r, p)],
            garner: [mul_mod(earlier[0], r, p), mul_mod(earlier[1], r, p)],
            scale: mul_mod(earlier[0], pow_mod(r, 3, p), p),
        }
    }
}
