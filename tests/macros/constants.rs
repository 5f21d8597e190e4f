//! `#[constants]`.

use real_dsl::{constants, real, real_digits, real_table};

#[constants]
mod sized {
    use real_dsl::{real, real_table};

    pub const LENGTH: usize = (1 << BITS) - 1;
    const BITS: u32 = 7 / 3;
    const TENTH: f32 = 0.1;
    const NARROW: i8 = 200_u8 as i8;
    const ROOT: f64 = real!(<f64> sqrt(BITS));
    const SQUARES: [u8; LENGTH] = real_table!(<u8> i in 0..LENGTH => i^2);
    pub const PI: f64 = 3.0;

    pub const SUMS: [u8; LENGTH] = real_table!(<u8> i in 0..LENGTH => SQUARES[i] + len(SQUARES));
    pub const SHIFTED: [i8; LENGTH] = real_table!(<i8> x in SQUARES => x + NARROW);
    pub const TENTH_WIDENED: f64 = real!(<f64> TENTH);
    pub const IS_ROOT_ROUNDED: bool = real!(ROOT != sqrt(2) && ROOT == f64(sqrt(2)));
    pub const EXACT_PI: f64 = real!(<f64> PI);

    pub mod inner {
        const LENGTH: usize = 1;
        pub const BOTH: u8 = real_dsl::real!(<u8> 10 * super::LENGTH + LENGTH);
    }
}

#[test]
fn a_const_stands_for_its_rust_value() {
    assert_eq!((sized::SUMS, sized::SHIFTED), ([3, 4, 7], [-56, -55, -52]));
    assert_eq!((sized::TENTH_WIDENED, sized::IS_ROOT_ROUNDED), (0.1_f32.into(), true));
    assert_eq!((sized::PI, sized::EXACT_PI), (3.0, std::f64::consts::PI));
    assert_eq!(sized::inner::BOTH, 31);
}

#[test]
fn an_impl_names_its_consts_through_self() {
    struct Filter;
    #[constants]
    impl Filter {
        const TAPS: usize = 2;
        const GAINS: [f32; Self::TAPS] = real_table!(<f32> i in 0..Self::TAPS => i / Self::TAPS);
    }
    assert_eq!(Filter::GAINS, [0.0, 0.5]);
}

#[test]
#[constants]
fn a_function_reads_its_own_consts() {
    const N: usize = 3;
    const DIGITS: [u8; N] = real_digits!(<[u8; N], base = N + 7> pi);
    assert_eq!(DIGITS, [1, 4, 1]);
    assert_eq!(real!(<str, places = N> 1 / N), "0.333");
    assert_eq!(real!(<u8> let N = 5; N), 5);
    {
        const N: usize = 4;
        assert_eq!(real!(<u8> N), 4);
    }
    assert_eq!(real_table!(<_> i in 0..N => real!(<u8> N - i)), [3, 2, 1]);
}

#[test]
#[constants]
fn any_other_const_stays_a_variable() {
    const SIZE: usize = size_of::<u32>();
    const THIRD: f64 = 1.0 / 3.0;
    assert_eq!(real!(<u8> SIZE), Ok(4));
    assert_eq!(real!(THIRD < 1 / 3), Ok(true));
}
