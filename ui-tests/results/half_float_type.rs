use real_dsl::{real, real_table};

fn main() {
    let _ = real_table!(<f16> k in 0..8 => sin(k));
    let _ = real!(<bf16> pi);
    let _ = real!(<f16_bits> 65520);
}
