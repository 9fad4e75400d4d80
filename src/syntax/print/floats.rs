//! Writing floating-point numbers as Prolog does: `1.0`, `0.25`, `1.0e+20`.

use std::ops::Range;

/// Numbers of these magnitudes are written without an exponent.
const PLAIN_MAGNITUDES: Range<f64> = 1e-4..1e15;

/// The shortest text that reads back as `value`. It has a dot, which tells it from an integer.
pub fn float_text(value: f64) -> String {
    if value.is_nan() {
        return "nan".to_owned();
    }
    if value.is_infinite() {
        return if value > 0.0 { "inf" } else { "-inf" }.to_owned();
    }
    if value == 0.0 || PLAIN_MAGNITUDES.contains(&value.abs()) {
        return with_dot(&value.to_string());
    }
    let scientific = format!("{value:e}");
    let Some((digits, exponent)) = scientific.split_once('e') else {
        debug_assert!(false, "{scientific} has no exponent");
        return scientific;
    };
    let plus = if exponent.starts_with('-') { "" } else { "+" };
    format!("{}e{plus}{exponent}", with_dot(digits))
}

fn with_dot(digits: &str) -> String {
    if digits.contains('.') {
        digits.to_owned()
    } else {
        format!("{digits}.0")
    }
}
