//! Sums, differences and products by one limb, each of which takes one pass over its operands.

/// Up to this length a plain loop is done before the assembly is reached.
#[cfg(target_arch = "x86_64")]
const PLAIN_LOOP_LIMBS: usize = 4;

/// Evaluates to the carry of the assembly `$kernel` where that pays, else to `$portable`.
/// `$acc` and `$a` point to `$len` limbs each.
#[cfg(target_arch = "x86_64")]
macro_rules! assembly_or {
    ($kernel:ident($acc:expr, $a:expr, $len:expr, $m:expr), $portable:block) => {
        'carry: {
            if $len > PLAIN_LOOP_LIMBS && super::CpuPath::current() >= super::CpuPath::Scalar {
                // SAFETY: the path has BMI2 and ADX, and each use passes slices of this length.
                let carry = unsafe { super::adx::$kernel($acc, $a, $len, $m) };
                break 'carry carry;
            }
            $portable
        }
    };
}

#[cfg(not(target_arch = "x86_64"))]
macro_rules! assembly_or {
    ($kernel:ident $arguments:tt, $portable:block) => {
        $portable
    };
}

/// `a + b + carry`, and the next carry.
#[inline(always)]
pub fn carrying_add(a: u64, b: u64, carry: bool) -> (u64, bool) {
    let (sum, first) = a.overflowing_add(b);
    let (sum, second) = sum.overflowing_add(carry as u64);
    (sum, first | second)
}

/// `a - b - borrow`, and the next borrow.
#[inline(always)]
pub fn borrowing_sub(a: u64, b: u64, borrow: bool) -> (u64, bool) {
    let (difference, first) = a.overflowing_sub(b);
    let (difference, second) = difference.overflowing_sub(borrow as u64);
    (difference, first | second)
}

/// The low and the high limb of `a * b + addend + carry`, which is below `B^2`.
#[inline(always)]
pub fn carrying_mul_add(a: u64, b: u64, addend: u64, carry: u64) -> (u64, u64) {
    let sum = a as u128 * b as u128 + addend as u128 + carry as u128;
    (sum as u64, (sum >> 64) as u64)
}

/// `a += b`, returning the carry. `a` is at least as long as `b`.
#[inline]
pub fn add_assign(a: &mut [u64], b: &[u64]) -> u64 {
    let len = b.len();
    let (low, high) = a.split_at_mut(len);
    let carry = assembly_or!(add(low.as_mut_ptr(), b.as_ptr(), len, 0), {
        let (mut i, mut carry) = (0, 0);
        while i < len {
            let sum = low[i] as u128 + b[i] as u128 + carry as u128;
            (low[i], carry) = (sum as u64, (sum >> 64) as u64);
            i += 1;
        }
        carry
    });
    add_limb(high, carry)
}

/// `a -= b`, returning the borrow. `a` is at least as long as `b`.
#[inline]
pub fn sub_assign(a: &mut [u64], b: &[u64]) -> u64 {
    let len = b.len();
    let (low, high) = a.split_at_mut(len);
    let borrow = assembly_or!(sub(low.as_mut_ptr(), b.as_ptr(), len, 0), {
        let (mut i, mut borrow) = (0, 0);
        while i < len {
            let difference = low[i] as i128 - b[i] as i128 - borrow as i128;
            (low[i], borrow) = (difference as u64, (difference < 0) as u64);
            i += 1;
        }
        borrow
    });
    sub_limb(high, borrow)
}

/// `a += limb`, returning the carry.
#[inline]
pub fn add_limb(a: &mut [u64], mut limb: u64) -> u64 {
    let mut i = 0;
    while i < a.len() {
        a[i] = a[i].wrapping_add(limb);
        if a[i] >= limb {
            return 0;
        }
        (limb, i) = (1, i + 1);
    }
    limb
}

/// `a -= limb`, returning the borrow.
#[inline]
pub fn sub_limb(a: &mut [u64], mut limb: u64) -> u64 {
    let mut i = 0;
    while i < a.len() {
        let before = a[i];
        a[i] = before.wrapping_sub(limb);
        if before >= limb {
            return 0;
        }
        (limb, i) = (1, i + 1);
    }
    limb
}

/// `a = -a` modulo `B^a.len()`.
#[inline]
pub fn negate(a: &mut [u64]) {
    let mut i = 0;
    while i < a.len() {
        a[i] = !a[i];
        i += 1;
    }
    add_limb(a, 1);
}

/// `a *= m`, returning the carry.
#[inline]
pub fn mul_limb_assign(a: &mut [u64], m: u64) -> u64 {
    let len = a.len();
    #[cfg(target_arch = "x86_64")]
    let limbs = a.as_mut_ptr();
    assembly_or!(mul(limbs, limbs, len, m), {
        let (mut i, mut carry) = (0, 0);
        while i < len {
            let product = a[i] as u128 * m as u128 + carry as u128;
            (a[i], carry) = (product as u64, (product >> 64) as u64);
            i += 1;
        }
        carry
    })
}

/// `acc += a * m`, returning the carry out of `acc`, which is at least as long as `a`.
#[inline]
pub fn add_mul_limb(acc: &mut [u64], a: &[u64], m: u64) -> u64 {
    let len = a.len();
    let (low, high) = acc.split_at_mut(len);
    let carry = assembly_or!(add_mul(low.as_mut_ptr(), a.as_ptr(), len, m), {
        let (mut i, mut carry) = (0, 0);
        while i < len {
            let sum = a[i] as u128 * m as u128 + low[i] as u128 + carry as u128;
            (low[i], carry) = (sum as u64, (sum >> 64) as u64);
            i += 1;
        }
        carry
    });
    add_limb(high, carry)
}

/// `acc -= a * m`, returning the borrow out of `acc`, which is at least as long as `a`.
#[inline(always)]
pub fn sub_mul_limb(acc: &mut [u64], a: &[u64], m: u64) -> u64 {
    let len = a.len();
    let (low, high) = acc.split_at_mut(len);
    let borrow = assembly_or!(sub_mul(low.as_mut_ptr(), a.as_ptr(), len, m), {
        // Complementing turns the difference into a sum: !(x - y) = !x + y.
        let (mut i, mut borrow) = (0, 0);
        while i < len {
            let sum = a[i] as u128 * m as u128 + !low[i] as u128 + borrow as u128;
            (low[i], borrow) = (!(sum as u64), (sum >> 64) as u64);
            i += 1;
        }
        borrow
    });
    sub_limb(high, borrow)
}
