use real_dsl::{real, real_table};

fn main() {
    let _ = real_table!(<u8> i in 0..4, j in 0..=i => binomial(i, j));
    let _ = real!(<u8, flat> 1);
}
