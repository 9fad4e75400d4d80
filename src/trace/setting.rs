//! The settings of a trace that a learner can change while looking at it.

use crate::options::{following, name_of};
use crate::syntax::Notation;
use crate::unify::Order;
use crate::view::unification::UnificationView;

/// A setting with one of its values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Order(Order),
    Notation(Notation),
    View(UnificationView),
}

impl Setting {
    /// The name of its flag on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Setting::Order(_) => "order",
            Setting::Notation(_) => "notation",
            Setting::View(_) => "view",
        }
    }

    /// The word by which that flag takes this value.
    pub fn value(self) -> String {
        match self {
            Setting::Order(order) => name_of(&order),
            Setting::Notation(notation) => name_of(&notation),
            Setting::View(view) => name_of(&view),
        }
    }

    /// The same setting with its next value.
    pub fn next(self) -> Setting {
        match self {
            Setting::Order(order) => Setting::Order(following(order)),
            Setting::Notation(notation) => Setting::Notation(following(notation)),
            Setting::View(view) => Setting::View(following(view)),
        }
    }
}
