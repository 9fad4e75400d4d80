//! The operator table.

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

/// An operator's priority, and the highest priority that each of its operands may have without brackets.
#[derive(Clone, Copy, Debug)]
pub struct Operator {
    pub priority: u16,
    pub left: u16,
    pub right: u16,
}

#[derive(Clone, Debug)]
pub struct Operators(FxHashMap<Box<str>, [Option<Operator>; 3]>);

const STANDARD: &[(u16, &str, &str)] = &[
    (1200, "xfx", ":- --> =>"),
    (1200, "fx", ":- ?-"),
    (
        1150,
        "fx",
        "dynamic discontiguous initialization multifile meta_predicate table coinductive",
    ),
    (1100, "xfy", "; |"),
    (1050, "xfy", "-> *->"),
    (1000, "xfy", ","),
    (900, "fy", "\\+"),
    (800, "xfx", ":="),
    (
        700,
        "xfx",
        "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= =@= \\=@= as >:< :< ⟶",
    ),
    (600, "xfy", ":"),
    (500, "yfx", "+ - /\\ \\/ ⊕"),
    (400, "yfx", "* / // mod rem div rdiv xor << >> ⊗"),
    (200, "xfx", "**"),
    (200, "xfy", "^"),
    (200, "fy", "- + \\"),
];

impl Default for Operators {
    fn default() -> Self {
        let mut operators = Operators::none();
        for &(priority, kind, names) in STANDARD {
            operators.declare_all(priority, kind, names);
        }
        operators
    }
}

impl Operators {
    pub fn none() -> Operators {
        Operators(FxHashMap::default())
    }

    /// False if `kind` is none of the seven kinds. Priority 0 removes the operator.
    pub fn declare(&mut self, priority: u16, kind: &str, name: &str) -> bool {
        let fixity = match kind {
            "fx" | "fy" => Fixity::Prefix,
            "xfx" | "xfy" | "yfx" => Fixity::Infix,
            "xf" | "yf" => Fixity::Postfix,
            _ => return false,
        };
        let side = |is_y| {
            if is_y {
                priority
            } else {
                priority.saturating_sub(1)
            }
        };
        let operator = Operator {
            priority,
            left: side(kind.starts_with('y')),
            right: side(kind.ends_with('y')),
        };
        self.0.entry(name.into()).or_default()[fixity as usize] =
            (priority > 0).then_some(operator);
        true
    }

    pub(super) fn declare_all(&mut self, priority: u16, kind: &str, names: &str) {
        for name in names.split(' ') {
            self.declare(priority, kind, name);
        }
    }

    pub fn get(&self, name: &str, fixity: Fixity) -> Option<Operator> {
        self.0.get(name)?[fixity as usize]
    }

    pub fn is_operator(&self, name: &str) -> bool {
        self.0
            .get(name)
            .is_some_and(|operators| operators.iter().any(Option::is_some))
    }
}
