//! The examples in `examples/exact`.

#[path = "../../examples/exact/hilbert.rs"]
mod hilbert;
#[path = "../../examples/exact/logistic.rs"]
mod logistic;
#[path = "../../examples/exact/rump.rs"]
mod rump;
#[path = "../../examples/exact/spigot.rs"]
mod spigot;

use real_dsl::Real;

#[test]
fn hilbert() {
    assert_eq!(hilbert::solve(hilbert::system::<Real>()), vec![Real::ONE; hilbert::SIZE]);
    hilbert::main();
}

/// The value is Arb's.
#[test]
fn logistic() {
    assert_eq!(logistic::orbit(10_000).0.to_decimal(6).unwrap(), "0.824205");
    assert_eq!(logistic::main(), Ok(()));
}

/// The polynomial part is -2 at this point, which leaves a/2b − 2.
#[test]
fn rump() {
    assert_eq!(rump::exact(77617.0, 33096.0), Real::from(-54767) / 66192);
    assert_eq!(rump::main(), Ok(()));
}

#[test]
fn spigot() {
    let e = Real::from_digits(10, spigot::spigot()) + 2_u8;
    assert_eq!(e.to_decimal(2000), Real::E.to_decimal(2000));
    assert_eq!(spigot::main(), Ok(()));
}
