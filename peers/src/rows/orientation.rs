//! An exact comparison of machine floats, beside the `robust` crate's `orient2d`.

use std::hint::black_box;

use anyhow::{Result, ensure};
use real_dsl::real;
use robust::Coord;

use crate::report::Outcome;
use crate::timing;
use crate::workload::Row;

/// The coordinates of three points.
type Triangle = [f64; 6];

/// Times `row.size` random triangles in the unit square.
pub fn measure(row: Row, rounds: u32) -> Result<Outcome> {
    let mut rng = fastrand::Rng::with_seed(1);
    let triangles: Vec<Triangle> = (0..row.size).map(|_| [(); 6].map(|()| rng.f64())).collect();
    let nearly_flat = triangles
        .iter()
        .map(|&[ax, ay, bx, by, t, _]| [ax, ay, bx, by, ax + t * (bx - ax), ay + t * (by - ay)]);
    for triangle in triangles.iter().copied().chain(nearly_flat) {
        ensure!(ours(triangle) == theirs(triangle), "`robust` disagrees on {triangle:?}");
    }
    let timings = timing::warm(2, rounds, |library, _| match library {
        0 => count(&triangles, ours),
        _ => count(&triangles, theirs),
    });
    Ok(Outcome::warm_only(row, "robust", &timings))
}

fn count(triangles: &[Triangle], turns_left: impl Fn(Triangle) -> bool) {
    black_box(black_box(triangles).iter().filter(|&&triangle| turns_left(triangle)).count());
}

fn ours([ax, ay, bx, by, cx, cy]: Triangle) -> bool {
    real!((bx - ax) * (cy - ay) > (by - ay) * (cx - ax))
        .expect("finite coordinates are always decided")
}

fn theirs([ax, ay, bx, by, cx, cy]: Triangle) -> bool {
    robust::orient2d(Coord { x: ax, y: ay }, Coord { x: bx, y: by }, Coord { x: cx, y: cy }) > 0.0
}
