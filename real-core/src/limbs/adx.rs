//! Sums and one-limb products in x86-64 assembly, which keeps their carries in the CPU's flags.

use std::arch::asm;

/// Defines a kernel over `acc` and `a`, of equal length, that runs straight-line blocks of 8, 4, 2
/// and 1 limbs. A block is `$enter`, then `$step` for each limb, then `$leave`; it takes the carry
/// from `{carry}` and leaves it there. In a step, `{a} + \at` and `{acc} + \at` address the limb.
macro_rules! kernel {
    ($(#[$doc:meta])* $name:ident, $enter:literal, $step:literal, $leave:literal) => {
        $(#[$doc])*
        ///
        /// # Safety
        /// The CPU has BMI2 and ADX, and both pointers are valid for `len` limbs.
        #[inline(always)]
        pub(super) unsafe fn $name(mut acc: *mut u64, mut a: *const u64, len: usize, m: u64) -> u64 {
            let mut carry = 0;
            macro_rules! block {
                ($limbs:literal, $offsets:literal) => {
                    // SAFETY: the blocks together cover `len` limbs, each touching only its own.
                    unsafe {
                        asm!(
                            $enter, concat!(".irp at,", $offsets), $step, ".endr", $leave,
                            "lea {a}, [{a} + {bytes}]",
                            "lea {acc}, [{acc} + {bytes}] /* {low} {high} {zero} */",
                            bytes = const 8 * $limbs,
                            acc = inout(reg) acc, a = inout(reg) a, carry = inout(reg) carry,
                            low = out(reg) _, high = out(reg) _, zero = out(reg) _,
                            in("rdx") m,
                            options(nostack),
                        )
                    }
                };
            }
            if len & 1 != 0 {
                block!(1, "0");
            }
            if len & 2 != 0 {
                block!(2, "0,8");
            }
            if len & 4 != 0 {
                block!(4, "0,8,16,24");
            }
            let mut blocks = len / 8;
            while blocks != 0 {
                block!(8, "0,8,16,24,32,40,48,56");
                blocks -= 1;
            }
            carry
        }
    };
}

kernel!(
    /// `acc += a`, returning the carry; `m` is unused.
    add,
    "neg {carry}",
    r"mov {low}, [{acc} + \at]
      adc {low}, [{a} + \at]
      mov [{acc} + \at], {low}",
    "mov {carry:e}, 0
     setc {carry:l}"
);

kernel!(
    /// `acc -= a`, returning the borrow; `m` is unused.
    sub,
    "neg {carry}",
    r"mov {low}, [{acc} + \at]
      sbb {low}, [{a} + \at]
      mov [{acc} + \at], {low}",
    "mov {carry:e}, 0
     setc {carry:l}"
);

kernel!(
    /// `acc = a * m`, returning the carry. The two may be the same limbs.
    mul,
    "xor {zero:e}, {zero:e}",
    r"mulx {high}, {low}, [{a} + \at]
      adc {low}, {carry}
      mov [{acc} + \at], {low}
      mov {carry}, {high}",
    "adc {carry}, {zero}"
);

kernel!(
    /// `acc += a * m`, returning the carry.
    add_mul,
    "xor {zero:e}, {zero:e}",
    r"mulx {high}, {low}, [{a} + \at]
      adox {low}, {carry}
      adcx {low}, [{acc} + \at]
      mov [{acc} + \at], {low}
      mov {carry}, {high}",
    "adox {carry}, {zero}
     adcx {carry}, {zero}"
);

kernel!(
    /// `acc -= a * m`, returning the borrow. It adds the complement and one, so a clear carry flag
    /// stands for a borrow.
    sub_mul,
    "xor {zero:e}, {zero:e}
     stc",
    r"mulx {high}, {low}, [{a} + \at]
      adox {low}, {carry}
      not {low}
      adcx {low}, [{acc} + \at]
      mov [{acc} + \at], {low}
      mov {carry}, {high}",
    "adox {carry}, {zero}
     sbb {carry}, -1"
);
