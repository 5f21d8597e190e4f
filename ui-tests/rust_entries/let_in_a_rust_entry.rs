use real_dsl::real_table;

fn main() {
    let _ = real_table!(<_> k in 0..8 => let w = pi * k / 8; (real!(<f32> cos(w)), real!(<f32> sin(w))));
}
