//! The choice between Unicode and ASCII, and the ASCII spelling of every character that sigmahat
//! itself writes. The rest of the program writes Unicode, which is respelt on its way out.

use super::scripts::{from_subscript, from_superscript};

/// The accent that combines with `σ` to make `σ̂`.
const COMBINING_HAT: char = '\u{302}';

/// The characters in which sigmahat writes its own notation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Charset {
    /// The symbols of the lectures: `σ₁`, `←`, `□`.
    #[default]
    Unicode,
    /// Their spellings for a terminal or a font that lacks them: `sigma_1`, `<-`, `[]`.
    Ascii,
}

impl Charset {
    /// The charset that the `--ascii` flag asks for.
    pub fn from_ascii_flag(is_set: bool) -> Charset {
        if is_set {
            Charset::Ascii
        } else {
            Charset::Unicode
        }
    }

    pub fn is_ascii(self) -> bool {
        self == Charset::Ascii
    }

    /// `text` as it is written in this charset.
    pub fn spell(self, text: &str) -> String {
        match self {
            Charset::Unicode => text.to_owned(),
            Charset::Ascii => to_ascii(text),
        }
    }
}

/// Respells sigmahat's own notation: `σ₁₂ ← □` becomes `sigma_12 <- []`. Other letters outside
/// ASCII are the user's, and stay.
pub fn to_ascii(text: &str) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let mut ascii = String::with_capacity(text.len());
    let mut previous = ' ';
    for character in text.chars() {
        push_respelt(&mut ascii, character, previous);
        previous = character;
    }
    ascii
}

/// Adds the spelling of `character`. It can depend on the `previous` one, since a run of
/// subscripts or superscripts has only one `_` or `^` before it.
fn push_respelt(ascii: &mut String, character: char, previous: char) {
    if let Some(digit) = from_subscript(character) {
        if from_subscript(previous).is_none() {
            ascii.push('_');
        }
        ascii.push(digit);
    } else if let Some(digit) = from_superscript(character) {
        if from_superscript(previous).is_none() {
            ascii.push('^');
        }
        ascii.push(digit);
    } else if character == COMBINING_HAT && previous == 'σ' {
        ascii.push('^');
    } else if let Some(mark) = drawing_mark(character) {
        ascii.push(mark);
    } else if let Some(spelling) = notation_spelling(character) {
        ascii.push_str(spelling);
    } else {
        ascii.push(character);
    }
}

/// The stand-in for a character that draws a line or a mark. It is a single character, because
/// drawings are respelt after they have been laid out and must keep their width.
fn drawing_mark(character: char) -> Option<char> {
    Some(match character {
        '─' | '┄' | '–' | '—' => '-',
        '━' => '=',
        '│' | '┃' => '|',
        '┆' | '⋮' => ':',
        '╭' | '╮' | '╯' | '╰' => '+',
        '┌' | '┐' | '┘' => '+',
        '├' | '┤' | '┬' | '┴' | '┼' => '+',
        '└' => '`',
        '✗' | '┅' => 'x',
        '✓' | '▷' => '+',
        '◀' => '<',
        '▶' | '›' | '▸' => '>',
        '↑' | '▲' => '^',
        '↓' | '▼' => 'v',
        '●' => '@',
        '○' => 'o',
        '◐' | '‾' => '~',
        '·' | '×' => '*',
        '•' => '#',
        _ => return None,
    })
}

/// The spelling of a character in a formula or a sentence, which may be of any width.
fn notation_spelling(character: char) -> Option<&'static str> {
    Some(match character {
        '′' | '‘' | '’' => "'",
        '″' => "''",
        '“' | '”' => "\"",
        '≟' => "=?",
        '≠' => "\\=",
        '≤' => "=<",
        '≥' => ">=",
        '←' => "<-",
        '→' => "->",
        '↦' => "|->",
        '↖' => "<\\",
        '⟶' => "-->",
        '⟹' => "==>",
        '⊕' => "(+)",
        '⊗' => "(*)",
        '⊢' => "|-",
        '⊩' => "||-",
        '∷' => "::",
        '□' => "[]",
        '∈' => "in",
        '∉' => "not in",
        '∪' => "U",
        '…' => "...",
        '⏎' => "Enter",
        'σ' => "sigma",
        'ρ' => "rho",
        'θ' => "theta",
        'ε' => "eps",
        'τ' => "tau",
        'λ' => "lambda",
        'Γ' => "Gamma",
        'Σ' => "Sigma",
        'Π' => "Pi",
        'ᵢ' => "_i",
        'ₖ' => "_k",
        'ₘ' => "_m",
        'ₙ' => "_n",
        _ => return None,
    })
}
