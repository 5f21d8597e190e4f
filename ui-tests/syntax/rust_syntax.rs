use real_dsl::real;

fn main() {
    let (v, x, r) = ([1], 2, &3);
    let _ = real!(v[0] as f64);
    let _ = real!(v.len());
    let _ = real!(x as f64);
    let _ = real!(&x);
    let _ = real!(*r + 1);
    let _ = real!(2 * *r);
    let _ = real!(x < 1 & x > 0);
    let _ = real!(1 + 2,);
}
