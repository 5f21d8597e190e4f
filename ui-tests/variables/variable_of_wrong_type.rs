use real_dsl::real;

fn main() {
    let text = "2";
    let _ = real!(1 + text);
    let _ = real!(text < 1);
}
