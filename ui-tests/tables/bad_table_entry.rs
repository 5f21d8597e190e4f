use real_dsl::real_table;

fn main() {
    let _ = real_table!(<i16> i in 0..256 => 32768 * sin(2 * pi * i / 256));
    let _ = real_table!(<f32> i in 1..4, j in 0..4 => 1 + ln(3 - i + j) / 2);
}
