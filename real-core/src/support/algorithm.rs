//! The `const fn`s with which the compiler checks and stores the first digits of `real_algorithm!`.

/// The limbs, little-endian, of 0.d₀d₁… followed by half a unit, times 2^(64·`LIMBS`).
/// They are less than 2 too low.
pub const fn limbs_of_digits<const LIMBS: usize>(base: u128, digits: &[u64]) -> [u64; LIMBS] {
    let mut limbs = [0; LIMBS];
    limbs[LIMBS - 1] = 1 << 63;
    // From the last digit, x becomes (digit + x)/base. Each step drops less than 1, and at least
    // halves what the earlier ones dropped.
    let mut count = digits.len();
    while count > 0 {
        count -= 1;
        let (mut remainder, mut at) = (digits[count] as u128, LIMBS);
        while at > 0 {
            at -= 1;
            let part = remainder << 64 | limbs[at] as u128;
            (limbs[at], remainder) = ((part / base) as u64, part % base);
        }
    }
    limbs
}

/// Text put together at compile time, where `format!` cannot run.
pub struct Complaint {
    bytes: [u8; 128],
    length: usize,
}

impl Complaint {
    /// The complaint about a digit outside its base.
    pub const fn about_digit(n: u64, digit: u64, base: u128) -> Complaint {
        Complaint { bytes: [0; 128], length: 0 }
            .then("digit ", n as u128)
            .then(" is ", digit as u128)
            .then(", which is outside base ", base)
    }

    const fn then(mut self, words: &str, mut number: u128) -> Complaint {
        let digits = if number == 0 { 1 } else { number.ilog10() as usize + 1 };
        let free = self.bytes.split_at_mut(self.length).1;
        let (for_words, for_number) = free.split_at_mut(words.len());
        let mut at = 0;
        while at < words.len() {
            for_words[at] = words.as_bytes()[at];
            at += 1;
        }
        let mut at = digits;
        while at > 0 {
            at -= 1;
            for_number[at] = b'0' + (number % 10) as u8;
            number /= 10;
        }
        self.length += words.len() + digits;
        self
    }

    /// The text.
    pub const fn as_str(&self) -> &str {
        match std::str::from_utf8(self.bytes.split_at(self.length).0) {
            Ok(text) => text,
            Err(_) => "",
        }
    }
}
