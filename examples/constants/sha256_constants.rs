//! The constants of SHA-256 from their definition in FIPS 180-4: the first 32 bits after the point
//! of roots of the first primes.

use real_dsl::real;

macro_rules! fraction_bits {
    ($root:ident of $($prime:literal)*) => {
        [$(real!(<u32, round = floor> $root($prime) % 1 * 2^32)),*]
    };
}

/// The initial hash value.
pub const INITIAL: [u32; 8] = fraction_bits!(sqrt of 2 3 5 7 11 13 17 19);

/// The round constants.
pub const ROUNDS: [u32; 64] = fraction_bits!(cbrt of
      2   3   5   7  11  13  17  19  23  29  31  37  41  43  47  53
     59  61  67  71  73  79  83  89  97 101 103 107 109 113 127 131
    137 139 149 151 157 163 167 173 179 181 191 193 197 199 211 223
    227 229 233 239 241 251 257 263 269 271 277 281 283 293 307 311
);

/// Prints both, eight to a line.
pub fn main() {
    println!("{INITIAL:08x?}\n");
    ROUNDS.chunks(8).for_each(|line| println!("{line:08x?}"));
}
