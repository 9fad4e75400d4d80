//! The operator table, which `op/3` changes while a program is being read.

use rustc_hash::FxHashMap;

use self::OperatorKind::{Fx, Fy, Xfx, Xfy, Yfx};
use super::Priority;

/// Where an operator stands. One name may be an operator in several ways, as `-` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

/// The fixity and associativity of an operator, in Prolog's notation.
///
/// `f` is the operator. `x` is an operand of a lower priority than the operator's, and `y` is one
/// whose priority may also be equal. So `-`, which is `yfx`, groups `a - b - c` as `(a - b) - c`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OperatorKind {
    Fx,
    Fy,
    Xfx,
    Xfy,
    Yfx,
    Xf,
    Yf,
}

impl OperatorKind {
    /// The kind that `op/3` calls `name`.
    pub fn named(name: &str) -> Option<OperatorKind> {
        Some(match name {
            "fx" => Self::Fx,
            "fy" => Self::Fy,
            "xfx" => Self::Xfx,
            "xfy" => Self::Xfy,
            "yfx" => Self::Yfx,
            "xf" => Self::Xf,
            "yf" => Self::Yf,
            _ => return None,
        })
    }

    fn fixity(self) -> Fixity {
        match self {
            Self::Fx | Self::Fy => Fixity::Prefix,
            Self::Xfx | Self::Xfy | Self::Yfx => Fixity::Infix,
            Self::Xf | Self::Yf => Fixity::Postfix,
        }
    }
}

/// One entry of the table.
#[derive(Clone, Copy, Debug)]
pub struct Operator {
    pub fixity: Fixity,
    pub priority: Priority,
    /// The highest priority that the left operand may have without brackets.
    pub left: Priority,
    /// The highest priority that the right operand may have without brackets.
    pub right: Priority,
}

impl Operator {
    /// None for the priority 0, which stands for "not an operator".
    fn new(priority: Priority, kind: OperatorKind) -> Option<Operator> {
        let lower = priority.checked_sub(1)?;
        let groups_left = matches!(kind, OperatorKind::Yfx | OperatorKind::Yf);
        let groups_right = matches!(kind, OperatorKind::Xfy | OperatorKind::Fy);
        Some(Operator {
            fixity: kind.fixity(),
            priority,
            left: if groups_left { priority } else { lower },
            right: if groups_right { priority } else { lower },
        })
    }
}

/// The operators of SWI-Prolog, and the lectures' `⟶`, `⊕` and `⊗`. Spaces separate the names.
const STANDARD: &[(Priority, OperatorKind, &str)] = &[
    (1200, Xfx, ":- --> =>"),
    (1200, Fx, ":- ?-"),
    (1150, Fx, "dynamic discontiguous initialization multifile"),
    (1150, Fx, "meta_predicate table coinductive"),
    (1100, Xfy, "; |"),
    (1050, Xfy, "-> *->"),
    (1000, Xfy, ","),
    (900, Fy, r"\+"),
    (800, Xfx, ":="),
    (700, Xfx, r"= \= == \== @< @> @=< @>= =@= \=@= =.."),
    (700, Xfx, r"is =:= =\= < > =< >="),
    (700, Xfx, "as >:< :< ⟶"),
    (600, Xfy, ":"),
    (500, Yfx, r"+ - /\ \/ ⊕"),
    (400, Yfx, "* / // mod rem div rdiv xor << >> ⊗"),
    (200, Xfx, "**"),
    (200, Xfy, "^"),
    (200, Fy, r"- + \"),
];

/// The operators that inference rules have besides the standard ones.
const OF_INFERENCE_RULES: &[(Priority, OperatorKind, &str)] =
    &[(700, Xfx, "≠ ≤ ≥ <="), (500, Yfx, "++")];

/// The operators of one language. The default is the standard table.
#[derive(Clone, Debug)]
pub struct Operators {
    /// For each name, one slot for each [`Fixity`].
    by_name: FxHashMap<Box<str>, [Option<Operator>; 3]>,
}

impl Default for Operators {
    fn default() -> Operators {
        let mut operators = Operators::none();
        operators.declare_all(STANDARD);
        operators
    }
}

impl Operators {
    /// The empty table, with which every term is written as `name(arguments)`.
    pub fn none() -> Operators {
        Operators {
            by_name: FxHashMap::default(),
        }
    }

    pub fn of_inference_rules() -> Operators {
        let mut operators = Operators::default();
        operators.declare_all(OF_INFERENCE_RULES);
        operators
    }

    /// Does what `op(priority, kind, name)` does. The priority 0 removes the operator.
    pub fn declare(&mut self, priority: Priority, kind: OperatorKind, name: &str) {
        let slots = self.by_name.entry(name.into()).or_default();
        slots[kind.fixity() as usize] = Operator::new(priority, kind);
    }

    fn declare_all(&mut self, table: &[(Priority, OperatorKind, &str)]) {
        for &(priority, kind, names) in table {
            for name in names.split(' ') {
                self.declare(priority, kind, name);
            }
        }
    }

    pub fn get(&self, name: &str, fixity: Fixity) -> Option<Operator> {
        self.by_name.get(name)?[fixity as usize]
    }

    pub fn is_prefix(&self, name: &str) -> bool {
        self.get(name, Fixity::Prefix).is_some()
    }

    pub fn is_infix(&self, name: &str) -> bool {
        self.get(name, Fixity::Infix).is_some()
    }

    /// Whether `name` is an operator of any fixity.
    pub fn is_operator(&self, name: &str) -> bool {
        self.by_name
            .get(name)
            .is_some_and(|slots| slots.iter().any(Option::is_some))
    }
}
