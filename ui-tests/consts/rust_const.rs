use real_dsl::{Real, real, real_digits, real_table};

const N: usize = 4;
const STEP: Real = real!(pi / N + N);

fn main() {
    let _ = real_table!(<u8> i in 0..N => i);
    let _ = real_table!(<u8> i in 0..4 => i * N);
    let _ = real_digits!(<[u8; N]> pi);
    let _ = real!(<str, places = 3> pi / u8::MAX);
}
