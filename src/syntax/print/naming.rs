//! The names of renamed variables. Two different variables never print alike.
//!
//! Each step of a derivation renames the variables of its clause apart, by giving them its number:
//! `x` becomes `x₂` in the second step. If the query has an `x₂` of its own, that one keeps the
//! name and the renamed variable becomes `x₂'`.

use rustc_hash::FxHashSet;

use crate::syntax::VariableRule;
use crate::syntax::language::typeset;
use crate::term::{Store, Subscript, Term, VarId};
use crate::text::scripts::{subscript, superscript};

/// Where a renamed variable shows the number of the step that renamed it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum IndexStyle {
    /// `x₂`
    #[default]
    Lowered,
    /// `n₀²`, for a program whose own variables are written with subscripts.
    Raised,
}

/// How the variables of one search are named. The default serves where nothing is renamed.
#[derive(Clone, Debug, Default)]
pub struct Naming {
    /// The names of the query's own variables, which no renamed variable may take.
    taken: FxHashSet<String>,
    index_style: IndexStyle,
    /// Whether the reader takes `x_1` and `x₁` for one variable, as it does with declared ones.
    reads_indices: bool,
}

impl Naming {
    /// The naming for a query whose variables were read by `rule`.
    pub fn for_query(
        store: &Store,
        query_variables: &[Term],
        rule: &VariableRule,
        index_style: IndexStyle,
    ) -> Naming {
        let mut taken = FxHashSet::default();
        for &variable in query_variables {
            let name = store.spelling(store.id(variable).name).shown;
            // In Prolog `X_1` is not `X₁`, but a person would take it for that.
            let has_inner_underscore = name.rfind('_').is_some_and(|offset| offset > 0);
            if has_inner_underscore {
                taken.insert(typeset(&name));
            }
            taken.insert(name.to_string());
        }
        Naming {
            taken,
            index_style,
            reads_indices: *rule != VariableRule::Prolog,
        }
    }

    /// The name for people: `x₂` or `n₀²`, with primes added while that is taken.
    pub fn shown(&self, store: &Store, id: VarId) -> String {
        let name = store.spelling(id.name).shown;
        if id.subscript == Subscript::SOURCE {
            return name.to_string();
        }
        let number = id.subscript.number();
        let renamed = match self.index_style {
            IndexStyle::Lowered => format!("{name}{}", subscript(number)),
            IndexStyle::Raised if self.needs_no_superscript(&name, id.subscript) => {
                name.to_string()
            }
            IndexStyle::Raised => format!("{name}{}", superscript(number)),
        };
        made_unique(renamed, '\'', id.subscript, |name| {
            self.taken.contains(name)
        })
    }

    /// With raised indices, the first step keeps the names of its clause where they are free.
    fn needs_no_superscript(&self, name: &str, subscript: Subscript) -> bool {
        let is_first_step = subscript == Subscript::SOURCE.next();
        is_first_step && name != "_" && !self.taken.contains(name)
    }

    /// The name for programs: `X_2`, with `_` added while that is taken.
    pub fn plain(&self, store: &Store, id: VarId) -> String {
        let name = store.spelling(id.name).plain;
        if id.subscript == Subscript::SOURCE {
            return name.to_string();
        }
        let is_taken = |name: &str| {
            self.taken.contains(name) || (self.reads_indices && self.taken.contains(&typeset(name)))
        };
        let renamed = format!("{name}_{}", id.subscript.number());
        made_unique(renamed, '_', id.subscript, is_taken)
    }
}

/// Adds `mark` to `name` until it is free.
///
/// A variable from inside a library call takes the second free name. The steps after that call use
/// its number too, and their variables take the first.
fn made_unique(
    mut name: String,
    mark: char,
    subscript: Subscript,
    is_taken: impl Fn(&str) -> bool,
) -> String {
    let skip_taken_names = |name: &mut String| {
        while is_taken(name) {
            name.push(mark);
        }
    };
    skip_taken_names(&mut name);
    if subscript.is_inside_library() {
        name.push(mark);
        skip_taken_names(&mut name);
    }
    name
}
