use real_dsl::real_table;

fn main() {
    let _ = real_table!(<u8> i in 0..4);
    let _ = real_table!(<u8> 0..4 => 1);
    let _ = real_table!(<u8> i in 0.. => i);
    let _ = real_table!(<u8> i in 4..0 => i);
    let _ = real_table!(<u8> i in 0..pi => i);
    let _ = real_table!(<u8> i in 0..2, i in 0..2 => i);
    let _ = real_table!(<u8> e in 0..2 => e);
    let _ = real_table!(<u8> i in 0..1000, j in 0..1000 => 0);
}
