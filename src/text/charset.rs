//! The ASCII spelling of every character that sigmahat itself writes.

use super::scripts::{from_subscript, from_superscript};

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

/// Respells our own notation. Letters of other scripts are the user's, and stay.
pub fn to_ascii(text: &str) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let mut ascii = String::with_capacity(text.len());
    let mut previous = ' ';
    for character in text.chars() {
        let scripts = [
            (from_subscript as fn(char) -> Option<char>, '_'),
            (from_superscript, '^'),
        ];
        if let Some((digit, mark, read)) = scripts
            .iter()
            .find_map(|&(read, mark)| Some((read(character)?, mark, read)))
        {
            if read(previous).is_none() {
                ascii.push(mark);
            }
            ascii.push(digit);
        } else if character == '\u{302}' && previous == 'σ' {
            ascii.push('^');
        } else {
            match spelling(character) {
                Some(spelling) => ascii.push_str(spelling),
                None => ascii.push(character),
            }
        }
        previous = character;
    }
    ascii
}

/// What draws lines and marks keeps its width, since it is respelt after it has been laid out.
fn spelling(character: char) -> Option<&'static str> {
    Some(match character {
        '─' | '┄' | '–' | '—' => "-",
        '━' => "=",
        '┅' => "x",
        '◀' => "<",
        '│' | '┃' => "|",
        '┆' | '⋮' => ":",
        '╭' | '╮' | '╯' | '┌' | '┐' | '┘' | '├' | '┤' | '┬' | '┴' | '┼' | '╰' => {
            "+"
        }
        '└' => "`",
        '✗' => "x",
        '✓' => "+",
        '▶' | '›' | '▸' => ">",
        '●' => "@",
        '○' => "o",
        '◐' => "~",
        '·' | '×' => "*",
        '•' => "#",
        '↑' | '▲' => "^",
        '↓' | '▼' => "v",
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
