//! Subscript and superscript digits, as in `x₁₂` and `n²`.

/// The ten digits of one script, in the order of their values.
type Digits = [char; 10];

const PLAIN: Digits = ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9'];
const SUBSCRIPTS: Digits = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
const SUPERSCRIPTS: Digits = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// `12` as `₁₂`. What is not a digit stays as it is.
pub fn subscript(number: impl ToString) -> String {
    in_script(&number.to_string(), &SUBSCRIPTS)
}

/// `12` as `¹²`. What is not a digit stays as it is.
pub fn superscript(number: impl ToString) -> String {
    in_script(&number.to_string(), &SUPERSCRIPTS)
}

/// The plain digit for a subscript one.
pub fn from_subscript(character: char) -> Option<char> {
    translate(character, &SUBSCRIPTS, &PLAIN)
}

/// The plain digit for a superscript one.
pub fn from_superscript(character: char) -> Option<char> {
    translate(character, &SUPERSCRIPTS, &PLAIN)
}

fn in_script(text: &str, script: &Digits) -> String {
    text.chars()
        .map(|character| translate(character, &PLAIN, script).unwrap_or(character))
        .collect()
}

/// If `character` is a digit of the script `from`, the same digit in the script `to`.
fn translate(character: char, from: &Digits, to: &Digits) -> Option<char> {
    let value = from.iter().position(|&digit| digit == character)?;
    Some(to[value])
}
