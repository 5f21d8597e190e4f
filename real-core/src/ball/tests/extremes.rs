//! Tests at the ends of the exponent range, and under an interrupt.

use std::sync::Arc;

use crate::ball::testing::extreme_balls;
use crate::ball::{Ball, MAX_EXPONENT, Precision};
use crate::interrupt::Watch;
use crate::limbs::Int;

const P: Precision = Precision(100);

#[test]
fn operations_undo_each_other_at_the_ends_of_the_range() {
    let balls = extreme_balls();
    for a in &balls {
        let size = a.clone().abs();
        for degree in [2, 3, u64::MAX] {
            let root = size.root(degree, P);
            assert!(root.pow(&Int::from(degree), P).overlaps(&size), "{a:?}, {degree}: {root:?}");
        }
        for b in &balls {
            assert!(a.add(b, P).sub(b, P).overlaps(a), "{a:?}, {b:?}");
            assert!(a.mul(b, P).div(b, P).overlaps(a), "{a:?}, {b:?}");
            assert!(a.hull(b, P).overlaps(&a.max(b, P)), "{a:?}, {b:?}");
        }
    }
}

#[test]
fn results_out_of_range_are_unbounded_or_tiny() {
    let [tiny, huge] = [-1, 1].map(|sign| Ball::from(3u64).mul_2exp(sign * (MAX_EXPONENT - 9)));
    assert!(!huge.sqr(P).is_finite() && !huge.div(&tiny, P).is_finite());
    for vanished in [tiny.sqr(P), tiny.div(&huge, P)] {
        assert_eq!(vanished.sign(), None);
        assert!(vanished.upper_abs() < tiny.lower_abs());
    }
    assert!(huge.add(&tiny, P).accuracy() >= 100 && huge.sqrt(P).accuracy() >= 100);
}

#[test]
fn interrupted_operations_are_unbounded() {
    let (x, p) = (Ball::from(3u64), Precision(10_000));
    Watch { deadline: None, cancel: Some(Arc::new(true.into())) }.during(|| {
        assert!(!x.root(5, p).is_finite());
        assert!(!x.pow(&Int::from(1000u64), p).is_finite());
    });
}
