//! The names of renamed variables. Two different variables never print alike.

use rustc_hash::FxHashSet;

use super::VariableRule;
use super::variables::typeset;
use crate::term::{Store, Subscript, Term, VarId};
use crate::text::scripts::{subscript, superscript};

#[derive(Clone, Debug, Default)]
pub struct Naming {
    /// The query's own variables, which keep their names.
    taken: FxHashSet<String>,
    /// The program's variables carry subscripts, so the depth is a superscript.
    raised: bool,
    /// `x1` and `x_1` are one variable.
    declared: bool,
}

/// Where a renamed variable shows the number of the step that renamed it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum IndexStyle {
    /// `x₂`
    #[default]
    Lowered,
    /// `n₀²`, for a program whose own variables are written with subscripts.
    Raised,
}

impl Naming {
    #[deprecated(
        note = "use `Naming::for_query`, with `IndexStyle::Raised` for true and `IndexStyle::Lowered` for false"
    )]
    pub fn new(
        store: &Store,
        query_variables: &[Term],
        rule: &VariableRule,
        raised: bool,
    ) -> Naming {
        let index_style = if raised {
            IndexStyle::Raised
        } else {
            IndexStyle::Lowered
        };
        Naming::for_query(store, query_variables, rule, index_style)
    }

    pub fn for_query(
        store: &Store,
        query_variables: &[Term],
        rule: &VariableRule,
        index_style: IndexStyle,
    ) -> Naming {
        let raised = index_style == IndexStyle::Raised;
        let mut taken = FxHashSet::default();
        for &variable in query_variables {
            let shown = store.spelling(store.id(variable).name).shown;
            // `X_1` is not `X₁`, but a reader would take it for that.
            if shown.rfind('_').is_some_and(|at| at > 0) {
                taken.insert(typeset(&shown));
            }
            taken.insert(shown.to_string());
        }
        Naming {
            taken,
            raised,
            declared: *rule != VariableRule::Prolog,
        }
    }

    /// `x₂`, or `n₀²`; with a prime where that is taken.
    pub fn shown(&self, store: &Store, id: VarId) -> String {
        let name = store.spelling(id.name).shown;
        let number = id.subscript.number();
        let renamed = match id.subscript {
            Subscript::SOURCE => return name.to_string(),
            _ if !self.raised => format!("{name}{}", subscript(number)),
            depth
                if depth == Subscript::SOURCE.next()
                    && !self.taken.contains(&*name)
                    && &*name != "_" =>
            {
                name.to_string()
            }
            _ => format!("{name}{}", superscript(number)),
        };
        unique(renamed, '\'', id.subscript, |name| {
            self.taken.contains(name)
        })
    }

    /// `X_2`, with `_` added while that is taken.
    pub fn plain(&self, store: &Store, id: VarId) -> String {
        let name = store.spelling(id.name).plain;
        if id.subscript == Subscript::SOURCE {
            return name.to_string();
        }
        let is_taken = |name: &str| {
            self.taken.contains(name) || self.declared && self.taken.contains(&typeset(name))
        };
        unique(
            format!("{name}_{}", id.subscript.number()),
            '_',
            id.subscript,
            is_taken,
        )
    }
}

/// The first free name; the second for a variable from inside a library call, whose depth other steps use too.
fn unique(
    mut name: String,
    mark: char,
    depth: Subscript,
    is_taken: impl Fn(&str) -> bool,
) -> String {
    let mut skip = depth.is_inside_library();
    while is_taken(&name) || std::mem::take(&mut skip) {
        name.push(mark);
    }
    name
}
