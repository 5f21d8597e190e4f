//! One generic solver, on `f64` and on `Real`, for a system that floats cannot solve.

use num_traits::{FromPrimitive, Num};
use real_dsl::Real;

/// The count of unknowns.
pub const SIZE: usize = 14;

/// The Hilbert matrix, each row followed by its sum, so that every unknown is 1.
pub fn system<T: Num + Clone + FromPrimitive>() -> Vec<Vec<T>> {
    let entry = |i: usize, j: usize| T::one() / T::from_usize(i + j + 1).expect("a small number");
    let row = |i| {
        let mut row: Vec<T> = (0..SIZE).map(|j| entry(i, j)).collect();
        row.push(row.iter().cloned().fold(T::zero(), T::add));
        row
    };
    (0..SIZE).map(row).collect()
}

/// Gauss–Jordan elimination. A positive definite matrix needs no pivoting.
pub fn solve<T: Num + Clone>(mut rows: Vec<Vec<T>>) -> Vec<T> {
    for i in 0..rows.len() {
        let pivot: Vec<T> =
            rows[i].iter().map(|entry| entry.clone() / rows[i][i].clone()).collect();
        for row in &mut rows {
            let factor = row[i].clone();
            for (entry, pivot_entry) in row.iter_mut().zip(&pivot) {
                *entry = entry.clone() - factor.clone() * pivot_entry.clone();
            }
        }
        rows[i] = pivot;
    }
    rows.into_iter().filter_map(|mut row| row.pop()).collect()
}

/// Prints both solutions side by side.
pub fn main() {
    println!("{:>6}  f64", "Real");
    for (exact, float) in solve(system::<Real>()).iter().zip(solve(system::<f64>())) {
        println!("{exact:>6}  {float:.3}");
    }
}
