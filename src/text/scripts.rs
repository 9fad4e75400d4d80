//! Subscript and superscript digits.

const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub fn subscript(digits: impl ToString) -> String {
    in_script(&digits.to_string(), &SUBSCRIPTS)
}

pub fn superscript(digits: impl ToString) -> String {
    in_script(&digits.to_string(), &SUPERSCRIPTS)
}

/// The ordinary digit for a subscript one.
pub fn from_subscript(character: char) -> Option<char> {
    from_script(character, &SUBSCRIPTS)
}

pub fn from_superscript(character: char) -> Option<char> {
    from_script(character, &SUPERSCRIPTS)
}

fn in_script(digits: &str, script: &[char; 10]) -> String {
    digits
        .chars()
        .map(|digit| {
            digit
                .to_digit(10)
                .map_or(digit, |value| script[value as usize])
        })
        .collect()
}

fn from_script(character: char, script: &[char; 10]) -> Option<char> {
    script
        .iter()
        .position(|&digit| digit == character)
        .and_then(|value| char::from_digit(value as u32, 10))
}
