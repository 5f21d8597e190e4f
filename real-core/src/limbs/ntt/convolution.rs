//! Cyclic convolution modulo each prime, depth first so that the inner layers stay in the cache.

use super::butterflies::{BACKWARD, FORWARD, TAIL_VECTORS};
use super::butterflies::{fill_twiddles, last_layers, one_layer, three_rows, two_layers};
use super::lanes::Lanes;
use super::primes::MAX_WIDTH;
use super::recombine::recombine;
use super::workspace::Workspace;
use crate::limbs::join;
use crate::limbs::mul::is_square;

/// Two blocks of this many words and their twiddles fit the first-level cache.
const LEAF_WORDS: usize = 1024;

/// This many words of transform count as one limb for [`join`], whose other jobs are entire trees of
/// products.
const WORDS_PER_JOIN_LIMB: usize = 10;

/// A window of the number whose limbs are the cyclic convolution of `a` and `b`, before carrying.
/// Neither operand is longer than `length`.
pub(super) fn cyclic_window<L: Lanes>(
    lanes: [L; 3],
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    skip: usize,
    length: usize,
) {
    let stride = length / L::WIDTH + 1;
    let mut workspace = Workspace::new();
    let (r0, rest) = workspace.vectors::<L>(3 * stride).split_at_mut(stride);
    let (r1, r2) = rest.split_at_mut(stride);
    let work = length / WORDS_PER_JOIN_LIMB;
    join(
        work,
        || residues(lanes[0], r0, a, b),
        || join(work, || residues(lanes[1], r1, a, b), || residues(lanes[2], r2, a, b)),
    );
    recombine(lanes, out, [r0, r1, r2], skip);
}

/// Leaves coefficient `i` of the convolution, wide and times `length / R`, in word `length - i` of
/// `result`, which is one vector longer than the transform.
fn residues<L: Lanes>(lanes: L, result: &mut [L::Vector], a: &[u64], b: &[u64]) {
    let (wrapped, x) = result.split_last_mut().expect("a transform is not empty");
    let row = if x.len().is_power_of_two() { x.len() } else { x.len() / 3 };
    let mut workspace = Workspace::new();
    let (table, y) = workspace.vectors::<L>(row / 2 + x.len()).split_at_mut(row / 2);
    fill_twiddles(lanes, table);
    let table = L::words(table);

    // A square has no second operand, which an empty slice stands for from here on.
    let y = if is_square(a, b) { &mut [] } else { y };
    load(lanes, x, a);
    load(lanes, y, b);
    if row == x.len() {
        convolve(lanes, x, y, table, 0);
    } else {
        three_rows::<L, FORWARD>(lanes, x);
        three_rows::<L, FORWARD>(lanes, y);
        let mut y_rows = y.chunks_exact_mut(row);
        for x_row in x.chunks_exact_mut(row) {
            convolve(lanes, x_row, y_rows.next().unwrap_or_default(), table, 0);
        }
        three_rows::<L, BACKWARD>(lanes, x);
    }
    *wrapped = x[0];
}

/// Fills `data` with the narrow residues of `limbs`, then zeros.
fn load<L: Lanes>(lanes: L, data: &mut [L::Vector], limbs: &[u64]) {
    lanes.vectorized(
        #[inline(always)]
        move || {
            let chunks = limbs.chunks_exact(L::WIDTH);
            let mut last = [0; MAX_WIDTH];
            last[..chunks.remainder().len()].copy_from_slice(chunks.remainder());
            let (filled, padding) = data.split_at_mut(chunks.len().min(data.len()));
            for (vector, chunk) in filled.iter_mut().zip(chunks) {
                *vector = lanes.residue(lanes.repeat(chunk));
            }
            if let [partial, zeros @ ..] = padding {
                *partial = lanes.residue(lanes.repeat(&last[..L::WIDTH]));
                zeros.fill(lanes.repeat(&[0]));
            }
        },
    );
}

/// Multiplies the polynomials `x` and `y` of block number `block`, into `x`.
fn convolve<L: Lanes>(
    lanes: L,
    x: &mut [L::Vector],
    y: &mut [L::Vector],
    table: &[u64],
    block: usize,
) {
    let size = x.len();
    // The leaves need an even number of layers above their blocks of two vectors.
    if size.ilog2() & 1 == 0 {
        one_layer::<L, FORWARD>(lanes, x, table, block);
        one_layer::<L, FORWARD>(lanes, y, table, block);
        convolve_parts(lanes, x, y, table, 2 * block, 2);
        one_layer::<L, BACKWARD>(lanes, x, table, block);
    } else if size * L::WIDTH > LEAF_WORDS {
        two_layers::<L, FORWARD>(lanes, x, size, table, block);
        two_layers::<L, FORWARD>(lanes, y, size, table, block);
        convolve_parts(lanes, x, y, table, 4 * block, 4);
        two_layers::<L, BACKWARD>(lanes, x, size, table, block);
    } else {
        convolve_leaf(lanes, x, y, table, block);
    }
}

/// [`convolve`] on each of `parts` equal blocks, numbered from `first` on.
fn convolve_parts<L: Lanes>(
    lanes: L,
    x: &mut [L::Vector],
    y: &mut [L::Vector],
    table: &[u64],
    first: usize,
    parts: usize,
) {
    if parts == 1 {
        return convolve(lanes, x, y, table, first);
    }
    let (work, half) = (x.len() * L::WIDTH / WORDS_PER_JOIN_LIMB, parts / 2);
    let ((x0, x1), (y0, y1)) = (x.split_at_mut(x.len() / 2), y.split_at_mut(y.len() / 2));
    join(
        work,
        || convolve_parts(lanes, x0, y0, table, first, half),
        || convolve_parts(lanes, x1, y1, table, first + half, half),
    );
}

fn convolve_leaf<L: Lanes>(
    lanes: L,
    x: &mut [L::Vector],
    y: &mut [L::Vector],
    table: &[u64],
    block: usize,
) {
    let size = x.len();
    debug_assert!(size >= TAIL_VECTORS);
    let depths = 0..size.ilog2() / 2;
    for data in [&mut *x, &mut *y] {
        for shift in depths.clone().map(|depth| 2 * depth) {
            two_layers::<L, FORWARD>(lanes, data, size >> shift, table, block << shift);
        }
        last_layers::<L, FORWARD>(lanes, data, table, block * size / 2);
    }
    multiply_pointwise(lanes, x, y);
    last_layers::<L, BACKWARD>(lanes, x, table, block * size / 2);
    for shift in depths.rev().map(|depth| 2 * depth) {
        two_layers::<L, BACKWARD>(lanes, x, size >> shift, table, block << shift);
    }
}

fn multiply_pointwise<L: Lanes>(lanes: L, x: &mut [L::Vector], y: &[L::Vector]) {
    lanes.vectorized(
        #[inline(always)]
        move || {
            for (i, x) in x.iter_mut().enumerate() {
                let narrow = lanes.reduce(*x);
                let other = if i < y.len() { lanes.reduce(y[i]) } else { narrow };
                *x = lanes.mul(narrow, lanes.factor(other));
            }
        },
    );
}
