//! The sRGB transfer curve of IEC 61966-2-1, in both directions.

use real_dsl::real_table;

/// The linear light of each 8-bit code.
pub static TO_LINEAR: [f32; 256] = real_table!(<f32> code in 0..256 =>
    let c = code / 255;
    if c <= 0.04045 { c / 12.92 } else { ((c + 0.055) / 1.055)^2.4 }
);

/// The 8-bit code of each 12-bit level of linear light.
pub static TO_CODE: [u8; 4096] = real_table!(<u8> level in 0..4096 =>
    let light = level / 4095;
    255 * if light <= 0.0031308 { 12.92 * light } else { 1.055 * light^(1 / 2.4) - 0.055 }
);

/// Mixes black and white as light mixes.
pub fn main() {
    let light = TO_LINEAR[0].midpoint(TO_LINEAR[255]);
    println!("half of white's light has the code {}", TO_CODE[(light * 4095.0).round() as usize]);
}
