//! The forward and backward passes of the transform, each a layer or two of butterflies.
//!
//! A block numbered `k` holds a polynomial modulo `z^m - w[k]^2`, where `w` is the table of
//! twiddles. A layer splits it into blocks `2k` and `2k + 1`, modulo `z^(m/2) ∓ w[k]`. Each
//! backward pass is the transpose of a forward one, not its inverse, so both use one table and
//! coefficient `i` comes back at place `-i`, times the length.
//!
//! Forward passes take and give wide lanes; backward passes take and give narrow ones.

use super::lanes::{Factor, Lanes};
use super::primes::MAX_WIDTH;

/// The last layers work on this many vectors at once, which hides the multiplier's latency.
pub(super) const TAIL_VECTORS: usize = 8;

/// Whether a pass evaluates or is the transpose of that.
pub(super) const FORWARD: bool = true;
pub(super) const BACKWARD: bool = false;

/// Fills `table` with twiddles: `w[2^j + i] = w[i] * roots[j]` for `i < 2^j`.
pub(super) fn fill_twiddles<L: Lanes>(lanes: L, table: &mut [L::Vector]) {
    lanes.vectorized(
        #[inline(always)]
        move || {
            let prime = lanes.prime();
            table[0] = lanes.repeat(&prime.first_twiddles.map(L::encode)[..L::WIDTH]);
            for level in 0..table.len().ilog2() {
                let root = lanes.constant(prime.roots[(level + L::WIDTH.ilog2()) as usize]);
                let (known, next) = table.split_at_mut(1 << level);
                for (next, known) in next.iter_mut().zip(known) {
                    *next = lanes.canonical(lanes.mul(*known, root));
                }
            }
        },
    );
}

#[inline(always)]
fn butterfly<L: Lanes, const IS_FORWARD: bool>(
    lanes: L,
    x: L::Vector,
    y: L::Vector,
    twiddle: Factor<L::Vector>,
) -> [L::Vector; 2] {
    if IS_FORWARD {
        let (x, y) = (lanes.reduce(x), lanes.mul(y, twiddle));
        [lanes.add(x, y), lanes.sub(x, y)]
    } else {
        [lanes.reduce(lanes.add(x, y)), lanes.mul(lanes.sub(x, y), twiddle)]
    }
}

/// The twiddles of `count` blocks from number `block * count` on, repeated across a vector.
#[inline(always)]
fn twiddles<L: Lanes>(lanes: L, table: &[u64], block: usize, count: usize) -> Factor<L::Vector> {
    lanes.factor(lanes.repeat(&table[block * count..][..count]))
}

/// One layer on `data`, which is the block numbered `block`.
pub(super) fn one_layer<L: Lanes, const IS_FORWARD: bool>(
    lanes: L,
    data: &mut [L::Vector],
    table: &[u64],
    block: usize,
) {
    lanes.vectorized(
        #[inline(always)]
        move || {
            let twiddle = twiddles(lanes, table, block, 1);
            let (low, high) = data.split_at_mut(data.len() / 2);
            for (x, y) in low.iter_mut().zip(high) {
                [*x, *y] = butterfly::<L, IS_FORWARD>(lanes, *x, *y, twiddle);
            }
        },
    );
}

/// Two layers on each block of `size` vectors in `data`, numbered from `first` on.
pub(super) fn two_layers<L: Lanes, const IS_FORWARD: bool>(
    lanes: L,
    data: &mut [L::Vector],
    size: usize,
    table: &[u64],
    first: usize,
) {
    lanes.vectorized(
        #[inline(always)]
        move || {
            for (vectors, block) in data.chunks_exact_mut(size).zip(first..) {
                let outer = twiddles(lanes, table, block, 1);
                let left = twiddles(lanes, table, 2 * block, 1);
                let right = twiddles(lanes, table, 2 * block + 1, 1);
                let (q0, rest) = vectors.split_at_mut(size / 4);
                let (q1, rest) = rest.split_at_mut(size / 4);
                let (q2, q3) = rest.split_at_mut(size / 4);
                for (((q0, q1), q2), q3) in q0.iter_mut().zip(q1).zip(q2).zip(q3) {
                    if IS_FORWARD {
                        let [a, c] = butterfly::<L, FORWARD>(lanes, *q0, *q2, outer);
                        let [b, d] = butterfly::<L, FORWARD>(lanes, *q1, *q3, outer);
                        [*q0, *q1] = butterfly::<L, FORWARD>(lanes, a, b, left);
                        [*q2, *q3] = butterfly::<L, FORWARD>(lanes, c, d, right);
                    } else {
                        let [a, b] = butterfly::<L, BACKWARD>(lanes, *q0, *q1, left);
                        let [c, d] = butterfly::<L, BACKWARD>(lanes, *q2, *q3, right);
                        [*q0, *q2] = butterfly::<L, BACKWARD>(lanes, a, c, outer);
                        [*q1, *q3] = butterfly::<L, BACKWARD>(lanes, b, d, outer);
                    }
                }
            }
        },
    );
}

/// All the remaining layers on blocks of two vectors, numbered from `first` on.
///
/// Interleaving a pair puts the partners of the next layer in matching lanes, with the blocks
/// taking turns across the vector.
pub(super) fn last_layers<L: Lanes, const IS_FORWARD: bool>(
    lanes: L,
    data: &mut [L::Vector],
    table: &[u64],
    first: usize,
) {
    const PAIRS: usize = TAIL_VECTORS / 2;
    lanes.vectorized(
        #[inline(always)]
        move || {
            for (index, group) in data.chunks_exact_mut(TAIL_VECTORS).enumerate() {
                let (mut pairs, first) = ([[group[0]; 2]; PAIRS], first + index * PAIRS);
                pairs.as_flattened_mut().copy_from_slice(group);
                macro_rules! layers {
                    ($($count:literal)*) => {$(
                        if $count <= L::WIDTH {
                            let table = &table[first * $count..][..PAIRS * $count];
                            layer_on_pairs::<L, IS_FORWARD>(lanes, &mut pairs, table, $count);
                        }
                    )*};
                }
                if IS_FORWARD {
                    layers!(1 2 4 8);
                } else {
                    layers!(8 4 2 1);
                }
                group.copy_from_slice(pairs.as_flattened());
            }
        },
    );
}

/// One layer on pairs of vectors that hold `count` blocks each.
#[inline(always)]
fn layer_on_pairs<L: Lanes, const IS_FORWARD: bool>(
    lanes: L,
    pairs: &mut [[L::Vector; 2]; TAIL_VECTORS / 2],
    table: &[u64],
    count: usize,
) {
    for (index, pair) in pairs.iter_mut().enumerate() {
        if IS_FORWARD && count > 1 {
            *pair = lanes.interleave(pair[0], pair[1]);
        }
        let twiddle = twiddles(lanes, table, index, count);
        *pair = butterfly::<L, IS_FORWARD>(lanes, pair[0], pair[1], twiddle);
        if !IS_FORWARD && count > 1 {
            *pair = lanes.deinterleave(pair[0], pair[1]);
        }
    }
}

/// Splits `A(z)` modulo `z^(3n) - 1` into three rows `A(ζ^j z)` modulo `z^n - 1`, where `ζ` is the
/// cube root of one with `ζ^n = ω`. It takes narrow lanes in both directions.
pub(super) fn three_rows<L: Lanes, const IS_FORWARD: bool>(lanes: L, data: &mut [L::Vector]) {
    lanes.vectorized(
        #[inline(always)]
        move || {
            let (row, cube_roots) = (data.len() / 3, lanes.prime().cube_roots);
            let omega = lanes.constant(cube_roots[1]);
            // n^2 is 1 modulo 3, so ζ = ω^n. Column c of row j is twisted by ζ^(jc).
            let twists = [1, 2].map(|j| -> [u64; MAX_WIDTH + 2] {
                let step = j * row * L::WIDTH % 3;
                std::array::from_fn(|column| L::encode(cube_roots[step * column % 3]))
            });
            let (r0, rest) = data.split_at_mut(row);
            let (r1, r2) = rest.split_at_mut(row);
            for phase in 0..3 {
                let column = phase * L::WIDTH % 3;
                let once = lanes.factor(lanes.repeat(&twists[0][column..][..L::WIDTH]));
                let twice = lanes.factor(lanes.repeat(&twists[1][column..][..L::WIDTH]));
                for i in (phase..row).step_by(3) {
                    [r0[i], r1[i], r2[i]] = if IS_FORWARD {
                        let [a, b, c] = radix_three(lanes, [r0[i], r1[i], r2[i]], omega);
                        [a, lanes.mul(b, once), lanes.mul(c, twice)]
                    } else {
                        let twisted = [r0[i], lanes.mul(r1[i], once), lanes.mul(r2[i], twice)];
                        radix_three(lanes, twisted, omega)
                    };
                }
            }
        },
    );
}

/// The transform of length three, from narrow to wide, using `ω^2 = -1 - ω`.
#[inline(always)]
fn radix_three<L: Lanes>(
    lanes: L,
    [a, b, c]: [L::Vector; 3],
    omega: Factor<L::Vector>,
) -> [L::Vector; 3] {
    let turn = lanes.mul(lanes.sub(b, c), omega);
    [
        lanes.add(lanes.reduce(lanes.add(a, b)), c),
        lanes.add(lanes.reduce(lanes.sub(a, c)), turn),
        lanes.sub(lanes.reduce(lanes.sub(a, b)), turn),
    ]
}
