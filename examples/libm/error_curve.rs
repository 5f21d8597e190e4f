//! Draws a fit's relative error as SVG: `cargo run --example error_curve > docs/figures/minimax.svg`.

use real_dsl::{Error, Minimax, real, real_minimax};

const SIN: Minimax<f32, 3> = real_minimax!(
    <f32, powers = [3, 5, 7], plus = x, error = relative> x in -pi/4..=pi/4 => sin(x));

/// The plot's left edge and width, its middle line, and the height of the bound above that.
const LEFT: f64 = 90.0;
const WIDTH: f64 = 600.0;
const MIDDLE: f64 = 150.0;
const HEIGHT: f64 = 100.0;
/// An odd count keeps the points off 0, where the quotient is 0/0.
const STEPS: u16 = 399;

fn main() -> Result<(), Error> {
    let ([a, b, c], bound) = (SIN.coefficients, SIN.error);
    let mut points = String::new();
    for step in 0..=STEPS {
        let share = f64::from(step) / f64::from(STEPS);
        let error = real!(<f64> let x = (2 * share - 1) * pi / 4;
            (x + a * x^3 + b * x^5 + c * x^7) / sin(x) - 1)?;
        points += &format!("{:.1},{:.1} ", LEFT + WIDTH * share, MIDDLE - HEIGHT * error / bound);
    }
    println!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 290""#);
    println!(r#"  font-family="sans-serif" font-size="14" text-anchor="middle">"#);
    println!(r#"<rect width="720" height="290" fill="white"/>"#);
    println!(
        r#"<text x="390" y="26">(x + a·x³ + b·x⁵ + c·x⁷) / sin x − 1, and its proved bound</text>"#
    );
    for (side, label) in
        [(1.0, format!("{bound:.2e}")), (0.0, "0".into()), (-1.0, format!("−{bound:.2e}"))]
    {
        let (y, dashes) = (MIDDLE - side * HEIGHT, if side == 0.0 { "none" } else { "6 4" });
        println!(r#"<path d="M{LEFT} {y}h{WIDTH}" stroke="gray" stroke-dasharray="{dashes}"/>"#);
        println!(r#"<text x="{}" y="{}" text-anchor="end">{label}</text>"#, LEFT - 8.0, y + 5.0);
    }
    for (share, label) in [(0.0, "−π/4"), (0.5, "0"), (1.0, "π/4")] {
        println!(r#"<text x="{}" y="276">{label}</text>"#, LEFT + WIDTH * share);
    }
    println!(r#"<polyline fill="none" stroke="steelblue" stroke-width="2" points="{points}"/>"#);
    println!("</svg>");
    Ok(())
}
