//! How the directives of `format` write numbers.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::sld::prolog::builtins::arithmetic::Number;

/// `~D` puts a comma between groups of so many digits.
const DIGITS_IN_GROUP: usize = 3;

/// `~Nd` puts a point before the last digits, so 1234 with 2 `decimals` is `12.34`.
pub fn decimal(value: &BigInt, decimals: usize) -> String {
    with_point(value, decimals, "")
}

/// `~ND` does the same, and groups the digits: `1,234,567`.
pub fn grouped(value: &BigInt, decimals: usize) -> String {
    with_point(value, decimals, ",")
}

fn with_point(value: &BigInt, decimals: usize, between_groups: &str) -> String {
    // There is at least one digit before the point.
    let width = decimals + 1;
    let digits = format!("{:0>width$}", value.magnitude().to_string());
    let (whole, fraction) = digits.split_at(digits.len() - decimals);
    let groups = whole.as_bytes().rchunks(DIGITS_IN_GROUP).rev();
    let groups: Vec<_> = groups.map(String::from_utf8_lossy).collect();
    let whole = groups.join(between_groups);
    let sign = if value.is_negative() { "-" } else { "" };
    let point = if decimals > 0 { "." } else { "" };
    format!("{sign}{whole}{point}{fraction}")
}

/// `~Nf` writes so many digits after the point. An integer keeps all of its own, however large.
pub fn fixed_point(value: &Number, decimals: usize) -> String {
    match value.integer() {
        None => format!("{:.decimals$}", value.float()),
        Some(whole) if decimals == 0 => whole.to_string(),
        Some(whole) => format!("{whole}.{}", "0".repeat(decimals)),
    }
}

/// `~Ne` writes as C does, with a sign and at least two digits in the exponent: `1.50e+03`.
pub fn scientific(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$e}");
    if let Some((mantissa, exponent)) = text.split_once('e')
        && let Ok(exponent) = exponent.parse::<i32>()
    {
        return format!("{mantissa}e{exponent:+03}");
    }
    // The value is infinite or not a number.
    text
}
