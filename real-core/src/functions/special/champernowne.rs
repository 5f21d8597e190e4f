//! Champernowne's number.

use crate::ball::{Ball, Precision};
use crate::exact::{Opaque, Rational};
use crate::functions::descriptor::{USUAL, count};
use crate::functions::slope;
use crate::functions::{Arguments, Definition, Descriptor, Domain, Kernel, Outcome};
use crate::kernels::constants::{Base, champernowne};

pub const CHAMPERNOWNE: Descriptor = Descriptor {
    name: "champernowne",
    summary: "the number whose digits in a base spell 1, 2, 3 and so on",
    parameters: &[count("base")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::Checked(is_a_base),
        ball: enclose,
        slope: slope::none,
        exact: |algebra, base| Ok(algebra.opaque(&OPAQUE, vec![base])),
        fold: None,
    }),
    range: Some("0 < value && value < 1"),
    references: &[("2", "0.8622401258680545715577903"), ("10", "0.1234567891011121314151617")],
    ..USUAL
};

static OPAQUE: Opaque =
    Opaque { name: "champernowne", enclose: |x, precision| enclose(&x[0], precision) };

fn is_a_base(arguments: &mut dyn Arguments) -> Outcome<()> {
    let base = arguments.whole(0)?;
    if *base <= Rational::ONE {
        return arguments.no_value("its base is below 2");
    }
    Base::new(base.to_u128().unwrap_or(u128::MAX))?;
    Ok(())
}

fn enclose(base: &Ball, precision: Precision) -> Ball {
    let base = Rational::floor_of_exact(base).and_then(|base| Base::new(base.to_u128()?).ok());
    base.map_or_else(Ball::unbounded, |base| champernowne(base, precision))
}
