use real_dsl::real;

fn main() {
    let _ = real!(agm(1, 2) == agm(3 / 2, sqrt(2)));
    let _ = real!(<u8, round = floor> agm(1, 2) / agm(3 / 2, sqrt(2)));
}
