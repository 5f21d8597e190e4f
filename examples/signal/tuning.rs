//! A synthesiser's tables, which follow the consts of their module.

/// Change a const here, and the tables change with it.
#[real_dsl::constants]
pub mod synth {
    use real_dsl::real_table;

    /// In hertz.
    pub const SAMPLE_RATE: u32 = 48_000;
    /// The pitch of note 69, in hertz.
    pub const CONCERT_A: f32 = 440.0;
    /// MIDI has seven bits for a note.
    pub const NOTES: usize = 1 << 7;
    /// The strength of each harmonic.
    pub const HARMONICS: [f32; 3] = [0.5, 0.25, 0.125];
    const WAVE_BITS: u32 = 6;
    const WAVE_LENGTH: usize = 1 << WAVE_BITS as usize;

    /// What each note adds to a 32-bit phase at each sample.
    pub static STEPS: [u32; NOTES] = real_table!(<u32>
        note in 0..NOTES => 2^32 * CONCERT_A * 2^((note - 69) / 12) / SAMPLE_RATE
    );

    /// One period.
    pub static WAVE: [f32; WAVE_LENGTH] = real_table!(<f32> i in 0..WAVE_LENGTH =>
        sum(h in 0..len(HARMONICS), HARMONICS[h] * sin(2 * pi * (h + 1) * i / WAVE_LENGTH))
    );

    /// A note's value at this sample.
    pub fn sample(note: usize, time: u32) -> f32 {
        WAVE[(STEPS[note].wrapping_mul(time) >> (32 - WAVE_BITS)) as usize]
    }
}

/// Prints the start of a middle C.
pub fn main() {
    println!("{:?}", [0, 8, 16, 24].map(|time| synth::sample(60, time)));
}
