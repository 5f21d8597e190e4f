use real_dsl::real;

fn main() {
    let _ = real!(<f46> 1);
    let _ = real!(<f64 1);
    let _ = real!(<u8, round = flor> 1);
    let _ = real!(<f64, digits = 3> 1);
    let _ = real!(<digit = 3> 1);
    let _ = real!(<u8, floor> 1);
    let _ = real!(<digits = 1, digits = 2> 1);
    let _ = real!(<digits = 1.5> 1);
    let _ = real!(<str> 1);
    let _ = real!(<[u8; 2]> 1);
}
