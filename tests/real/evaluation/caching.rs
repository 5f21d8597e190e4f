//! No work is done twice. The measure is the count of ball operations, not time.

use real_core::eval::steps_evaluated;
use real_dsl::Real;

use crate::number;

fn steps(work: impl FnOnce()) -> u64 {
    let before = steps_evaluated();
    work();
    steps_evaluated() - before
}

#[test]
fn a_shared_node_is_computed_once_in_a_pass() {
    let doubled = (0..1000).fold(Real::from(2).sqrt(), |a, _| &a + &a);
    let count =
        steps(|| assert_eq!(doubled.to_scientific(10), number("2^1000.5").to_scientific(10)));
    assert!(count < 1100, "{count}");
}

#[test]
fn a_repeated_or_shorter_question_evaluates_nothing() {
    let x = number("exp(sqrt(2)) + sin(1)");
    let long = x.to_decimal(500).unwrap();
    assert_eq!(steps(|| assert_eq!(x.to_decimal(500).unwrap(), long)), 0);
    assert_eq!(steps(|| assert_eq!(x.to_f64(), Ok(long.parse().unwrap()))), 0);
}

#[test]
fn digits_one_at_a_time_take_few_passes() {
    let x = number("exp(sqrt(2))");
    let count = steps(|| (0..3000).for_each(|places| drop(x.to_decimal(places).unwrap())));
    assert!(count <= 3 * 16, "{count}");
}

#[test]
fn a_held_part_is_not_computed_again_for_another_number() {
    let part = number("sum(k in 1..=200, sqrt(k))");
    (&part + 1).to_decimal(400).unwrap();
    let count = steps(|| drop((&part * 2).to_decimal(380).unwrap()));
    assert!(count < 10, "{count}");
}

#[test]
fn printing_every_link_of_a_chaotic_chain_is_far_from_quadratic() {
    let (mut x, mut last) = (Real::ONE / 2, String::new());
    let count = steps(|| {
        for _ in 0..2000 {
            x = (1 - &x) * &x * 15 / 4;
            last = x.to_decimal(6).unwrap();
        }
    });
    let at_once = (0..2000).fold(Real::ONE / 2, |x, _| (1 - &x) * &x * 15 / 4);
    assert_eq!(last, at_once.to_decimal(6).unwrap());
    assert!(count < 2000 * 7 * 25, "{count}");
}

#[test]
fn threads_that_share_a_graph_agree() {
    let formula = "exp(sqrt(2)) * atan(3)";
    let (shared, expected) = (number(formula), (number(formula) * 2).digits(10, 2000).unwrap());
    std::thread::scope(|scope| {
        for seed in 0..8 {
            let (shared, expected) = (&shared, &expected);
            scope.spawn(move || {
                let mut rng = fastrand::Rng::with_seed(seed);
                for count in (1..100).map(|round| rng.usize(..20 * round)) {
                    assert_eq!((shared + shared).digits(10, count).unwrap(), expected[..count]);
                }
            });
        }
    });
}
