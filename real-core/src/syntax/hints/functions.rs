//! Hints for names that the language does not have.

use crate::functions::Function;
use crate::syntax::names::{self, nearest_name};
use crate::syntax::token::shortened;

/// Functions known elsewhere, in lower case, and how to write them here.
const ELSEWHERE: &[(&[&str], &str)] = &[
    (&["lg"], "write `log10(x)`, or `log2(x)` for base 2"),
    (&["lb", "ld"], "write `log2(x)`"),
    (&["logb", "ilogb"], "write `ilog2(x)` for the exponent, or `log(x, base)`"),
    (&["logn", "loge", "log_e"], "write `ln(x)`, or `log(x, base)`"),
    (&["fact", "factorial", "fac"], "write a factorial as `n!`"),
    (&["combin", "comb", "choose", "ncr", "binom", "nchoosek"], "write `binomial(n, k)`"),
    (&["permut", "perm", "npr"], "write `n!/(n - k)!`"),
    (&["int"], "write `floor(x)` as in a spreadsheet, or `trunc(x)` as in Python and C"),
    (&["fix"], "write `trunc(x)`"),
    (&["rint", "lrint", "nearbyint"], "write `round_even(x)`"),
    (&["frac", "modf"], "write `trunc(x)` for the whole part, and `fract(x)` for the rest"),
    (&["rounddown"], "write `trunc(x * 10^n)/10^n` for n places"),
    (&["roundup"], "write `sign(x) * ceil(abs(x) * 10^n)/10^n` for n places"),
    (&["mround"], "write `round(x/m) * m`"),
    (&["quotient"], "write `trunc(x/y)`"),
    (&["div", "divmod"], "write `floor(x/y)` or `trunc(x/y)` for a whole quotient"),
    (&["rem"], "write `x % y`"),
    (&["sqr"], "write `x^2` for a square, or `sqrt(x)` for a root"),
    (&["square"], "write `x^2`"),
    (&["cube"], "write `x^3`"),
    (&["isqrt"], "write `floor(sqrt(x))`"),
    (&["rsqrt"], "write `1/sqrt(x)`"),
    (&["sqrtpi"], "write `sqrt(x * pi)`"),
    (&["nthroot"], "write `root(x, n)`"),
    (&["ldexp", "scalbn"], "write `x * 2^n`"),
    (&["float"], "write `f64(x)` for the nearest float, or leave it out to stay exact"),
    (&["sinc"], "write `sincpi(x)` for sin(πx)/(πx), or `sincpi(x/pi)` for sin(x)/x"),
    (&["sinpi", "cospi", "tanpi"], "multiply by `pi`, as in `sin(pi * x)`"),
    (&["sind", "cosd", "tand", "cotd", "secd", "cscd"], "mark the degrees, as in `sin(30°)`"),
    (&["asind", "acosd", "atand", "acotd"], "convert the angle, as in `degrees(asin(x))`"),
    (&["acoth", "arcoth", "arccoth"], "write `atanh(1/x)`"),
    (&["asech", "arsech", "arcsech"], "write `acosh(1/x)`"),
    (&["acsch", "arcsch", "arccsch"], "write `asinh(1/x)`"),
    (&["average", "avg", "mean"], "write the mean out, as in `(x + y)/2`"),
    (&["integrate", "quad", "nintegrate"], "write `integral(x in 0..=1, exp(-x^2))`"),
    (&["diff", "deriv", "nderiv"], "write `derivative(x = 1, x^x)`"),
    (&["fzero", "fsolve", "nsolve", "findroot", "roots"], "write `solve(x in 0..=1, cos(x) == x)`"),
    (&["if", "iif"], "write `if a < b { x } else { y }`"),
    (&["and", "or", "not"], "write `&&`, `||` and `!` for conditions"),
];

/// Other names of functions that the language has.
const SYNONYMS: &[(&[&str], &str)] = &[
    (&["fabs", "labs"], "abs"),
    (&["fmin"], "min"),
    (&["fmax"], "max"),
    (&["lround", "llround"], "round"),
    (&["pow10"], "exp10"),
    (&["sine", "sen"], "sin"),
    (&["cosine"], "cos"),
    (&["tangent", "tg"], "tan"),
    (&["ctg"], "cot"),
    (&["arctg"], "atan"),
    (&["sh"], "sinh"),
    (&["ch"], "cosh"),
    (&["th"], "tanh"),
    (&["rad", "deg2rad"], "radians"),
    (&["rad2deg"], "degrees"),
    (&["gcf", "hcf"], "gcd"),
    (&["gammaln", "lngamma", "loggamma"], "lgamma"),
];

/// Functions known elsewhere that the language lacks, and that look like a slip for one that it has.
const LOOKALIKES: &[&str] = &[
    "mode",
    "maxa",
    "mina",
    "rand",
    "erfi",
    "erfcx",
    "expi",
    "expn",
    "expm",
    "logm",
    "logit",
    "sqrtm",
    "sinm",
    "cosm",
    "tanm",
    "sinhc",
    "tanc",
    "cosc",
    "gammap",
    "gammaq",
    "trigamma",
    "ellipf",
    "ellipj",
    "besselh",
    "signal",
    "cumsum",
    "lcms",
    "xgcd",
    "egcd",
    "sums",
    "prob",
    "zetac",
    "sici",
    "binomdist",
    "sumif",
    "power2",
    "frexp",
    "floor2",
    "invmod",
];

/// Calls with more arguments than the language's function takes.
const LONGER_CALLS: &[(&str, usize, &str)] = &[
    ("floor", 2, "write `floor(x/m) * m` for a multiple of m"),
    ("ceil", 2, "write `ceil(x/m) * m` for a multiple of m"),
    ("trunc", 2, "write `trunc(x * 10^n)/10^n` for n places"),
    ("pow", 3, "write `mod(x^n, m)` for a power's remainder"),
    ("atan", 2, "write `atan2(y, x)` for the angle of a point"),
];

const CONSTANTS_OF_C: &[(&str, &str)] = &[
    ("M_PI", "pi"),
    ("M_E", "e"),
    ("M_SQRT2", "sqrt(2)"),
    ("M_LN2", "ln(2)"),
    ("M_LN10", "ln(10)"),
];
const NOT_REAL: [&str; 3] = ["nan", "inf", "infinity"];

fn look_up(table: &[(&[&str], &'static str)], name: &str) -> Option<&'static str> {
    table.iter().find(|entry| entry.0.contains(&name)).map(|entry| entry.1)
}

/// The candidate that differs from `name` by letter case or one slip of the finger. Short names
/// and those with other digits are mostly other things, as `lb` and `log3` are.
fn slip_for<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let near = nearest_name(name, candidates)?;
    let (typed, meant) = (name.to_lowercase(), near.to_lowercase());
    let sorted = |text: &str, is_kept: fn(&char) -> bool| {
        let mut kept: Vec<char> = text.chars().filter(is_kept).collect();
        kept.sort_unstable();
        kept
    };
    let has_same = |is_kept| sorted(&typed, is_kept) == sorted(&meant, is_kept);
    let longer = typed.chars().count().max(meant.chars().count());
    let is_slip = strsim::osa_distance(&typed, &meant) <= 1 + usize::from(longer >= 8)
        && has_same(char::is_ascii_digit)
        && (longer >= 4 || has_same(|_| true));
    is_slip.then_some(near)
}

/// For an unknown name before `(`. `own` lists the formula's functions.
pub(in crate::syntax) fn for_function<'a>(
    name: &str,
    own: impl Iterator<Item = &'a str>,
) -> Option<String> {
    let lower = name.to_lowercase();
    let is_digits = |text: &&str| !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit());
    let base = lower.strip_prefix("log").map(|rest| rest.trim_start_matches('_')).filter(is_digits);
    if let Some(help) = look_up(ELSEWHERE, &lower) {
        return Some(help.into());
    } else if let Some(base) = base.filter(|base| !["1", "2", "10"].contains(base)) {
        return Some(format!("write `log(x, {})`", shortened(base)));
    } else if LOOKALIKES.contains(&lower.as_str()) {
        return None;
    }
    let meant = match look_up(SYNONYMS, &lower) {
        Some(synonym) => names::function(synonym),
        None => names::typed_function(name)
            // C has each function for `float` and `long double` too.
            .or_else(|| names::function(lower.strip_suffix(['f', 'l'])?))
            .or_else(|| slip_for(name, own.chain(names::callable().map(|name| name as &str)))),
    };
    Some(format!("did you mean `{}`?", meant?))
}

pub(in crate::syntax) fn for_arguments(function: &str, count: usize) -> Option<&'static str> {
    LONGER_CALLS.iter().find(|call| (call.0, call.1) == (function, count)).map(|call| call.2)
}

/// For a name that nothing binds. `bound` lists those that have a value.
pub(in crate::syntax) fn for_name(name: &str, bound: &[&str]) -> String {
    let (letters, digits) =
        name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let applied =
        names::typed_function(letters).filter(|_| !digits.is_empty() && letters.len() > 1);
    if let Some(function) = names::typed_function(name) {
        let is_constant =
            Function::ALL.iter().any(|own| own.name() == function && own.arity() == 0);
        format!(
            "a function needs parentheses, as in `{function}({})`",
            if is_constant { "" } else { "x" }
        )
    } else if NOT_REAL.iter().any(|word| word.eq_ignore_ascii_case(name)) {
        "infinity and NaN are not real numbers".into()
    } else if let Some((_, value)) = CONSTANTS_OF_C.iter().find(|constant| constant.0 == name) {
        format!("write `{value}`")
    } else if let Some(near) = slip_for(name, bound.iter().copied().chain(["pi", "tau", "phi"])) {
        format!("did you mean `{near}`?")
    } else if let Some(function) = applied {
        format!("a function needs parentheses, as in `{function}({})`", shortened(digits))
    } else {
        format!("give it a value first, as in `let {} = 2; …`", shortened(name))
    }
}
