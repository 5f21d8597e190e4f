fn main() {
    let _ = real_dsl::real_table!(<_> k in 0..8 => (k, real_dsl::real!(<f32> sin(k))));
}
