//! What is kept when a number is stored and read again.

use real_core::functions::Function;
use real_core::graph::{Constant, Emitted, Recipe, Source, Table};
use real_core::ir::{Instruction, Operands, Operation, Program, Register};
use real_core::support::{self, Variable};
use real_dsl::{BigInt, BigRational, ErrorKind, Formula, Limits, Real, real};

use crate::{parse, round_trips, stored};

/// Encloses every number from 0 to 2.
const NEAR_ONE: Table =
    Table { sign: num_bigint::Sign::Plus, limbs: &[1], exponent: 0, radius_exponent: 0 };

#[test]
fn numbers_come_back_provably_equal() {
    let long = BigInt::from(3).pow(9000);
    for number in [
        Real::ZERO,
        Real::from(i64::MIN),
        Real::from(&long),
        Real::from(BigRational::new_raw(-(&long + 1_u8), long.clone())),
        Real::try_from(f64::MAX).unwrap(),
        Real::try_from(-0.1_f32).unwrap(),
        Real::TAU / Real::PHI - Real::E,
        parse("let r = sqrt(2); let unused = 1/0; r"),
        parse("123456789012345678901234567890e-400"),
        parse("if sqrt(2) < 1 { 1/0 } else if 1 != 2 { sin(18°) } else { 0 }"),
        parse(
            "let f(x) = x^2; let g(x) = sum(k in 0..3, f(x + k)); g(1) + sum(k in 0..2, g(k) * f(pi))",
        ),
        parse(
            "sum(i in 1..3, let f(n) = if n == 0 { i } else { 2*f(n - 1) }; let g() = 3; f(3) * g())",
        ),
        parse(
            "let f(n) = if n < 1 || n > 9 { [e] } else { let g(k) = k*f(n - 1)[0]; [g(n)] }; f(5)[0]",
        ),
        parse(
            "sum(i in 0..3, let s = sum(j in 0..4, j); max_term(k in 0..=i, s + k)) + gcd([4, 6])",
        ),
        Real::PI.clamp(1, 3).gcd(Real::E.round_places(0)).round_f32(),
        parse("sum(k in 1..=4, prod(j in 0..k, sqrt(j + k))) + prod(k in 1..1, k)"),
    ] {
        for copy in round_trips(&number) {
            assert!(copy == number, "{number:?} came back as {copy:?}");
        }
    }
}

#[test]
fn sharing_is_kept() {
    let doubled = (0..1000).fold(Real::PI, |x, _| &x + &x);
    for copy in round_trips(&doubled) {
        assert_eq!(stored(&copy)["nodes"].as_array().unwrap().len(), 1001);
        assert_eq!(copy.to_f64().unwrap(), std::f64::consts::PI * 2_f64.powi(1000));
    }
}

#[test]
fn depth_needs_no_stack() {
    const LINKS: i32 = 100_000;
    let work = || {
        let chain = (0..LINKS).fold(Real::from(4).sqrt(), |x, _| x + 1);
        round_trips(&chain).map(|copy| copy.to_integer::<i32>().unwrap())
    };
    let thread = std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap();
    assert_eq!(thread.join().unwrap(), [LINKS + 2; 2]);
}

#[test]
fn a_formula_is_stored_once_and_each_use_has_its_own_terms() {
    let formula: Formula = "sum(k in 1..=n, k)".parse().unwrap();
    let total: Real = (98..=100).map(|n| formula.value(&[("n", n.into())]).unwrap()).sum();
    assert_eq!(stored(&total)["formulas"].as_array().unwrap().len(), 1);
    for copy in round_trips(&total) {
        let under = |terms| copy.ask().limits(Limits::default().terms(terms)).to_integer::<u32>();
        assert_eq!(under(99).unwrap_err().kind(), ErrorKind::Limit);
        assert_eq!(under(100), Ok(4851 + 4950 + 5050));
    }
    assert!(stored(&parse("sum(k in 0..10^30, k)")).to_string().len() < 200);
}

#[test]
fn static_constants_are_stored_as_their_formulas() {
    const fn input(index: u32) -> Instruction {
        Instruction { operation: Operation::Input(index), operands: Operands::None }
    }
    const fn apply(function: Function, operands: Operands) -> Instruction {
        Instruction { operation: Operation::Apply(function), operands }
    }
    static ROOT_CODE: [Instruction; 2] =
        [input(0), apply(Function::Sqrt, Operands::One(Register(0)))];
    static ROOT: Program = Program::straight(&ROOT_CODE, Register(1));
    static ROOT_OF_TWO: Constant = Constant::new(NEAR_ONE, Recipe::Formula(&ROOT, &[2]));
    static SCALED_CODE: [Instruction; 3] =
        [input(1), input(0), apply(Function::Div, Operands::Two([Register(0), Register(1)]))];
    static SCALED: Emitted = Emitted {
        program: Program::straight(&SCALED_CODE, Register(2)),
        constants: &[&ROOT_OF_TWO],
    };
    for copy in round_trips(&support::call(&SCALED, [Real::from(8).sqrt()])) {
        assert!(copy == Real::ONE / 2, "{copy:?}");
    }
}

#[test]
fn a_macro_keeps_its_constants_loops_and_variables() {
    const GOLDEN: Real = real!((1 + sqrt(5)) / 2);
    let (n, x, golden) = (3, 0.25_f64, GOLDEN);
    let number = real!(sum(k in 1..=n, k * sqrt(8)) + if x < 1 { golden } else { ln(-x) });
    for copy in round_trips(&number) {
        assert!(copy == parse("12 * sqrt(2) + PHI"), "{copy:?}");
    }
}

#[test]
fn errors_are_kept() {
    let floats = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY].map(|x| x.to_real() * Real::ZERO);
    for number in floats.iter().chain([&(Real::ONE / 0), &parse("ln(-1)")]) {
        for copy in round_trips(number) {
            assert_eq!(copy.to_f64().unwrap_err(), number.to_f64().unwrap_err());
        }
    }
}

#[test]
fn limits_are_left_out() {
    let limited = Real::PI.with_limits(Limits::default().output_digits(2));
    assert!(limited.to_decimal(5).is_err());
    for copy in round_trips(&limited).iter().chain(&round_trips(&limited.abs())) {
        assert_eq!(copy.to_decimal(5).unwrap(), "3.14159");
    }
}

#[test]
fn closures_and_digit_algorithms_are_refused() {
    static ONES: Source = Source::algorithm(10, &[], |_| 1);
    static NINTH: Constant = Constant::new(NEAR_ONE, Recipe::Digits(&ONES));
    let digits = Real::from_digits(10, |n| n % 10);
    let approximated = Real::from_approximations(|_| BigRational::from_integer(1.into()));
    for number in [digits.sin() + 1, approximated, support::constant(&NINTH)] {
        assert!(serde_json::to_string(&number).unwrap_err().to_string().contains("closure"));
        assert!(postcard::to_allocvec(&number).is_err());
    }
}
