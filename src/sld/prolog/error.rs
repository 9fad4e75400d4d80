//! Errors that a program raises, and the standard's terms for them.

use crate::sld::Limit;
use crate::term::{Name, Store, Subscript, Symbol, Term, VarId};

#[derive(Clone, Debug)]
pub enum PrologError {
    /// This variable had to have a value.
    Unbound(Term),
    /// The kind of term that was expected, and what stood there.
    Type(&'static str, Term),
    Domain(&'static str, Term),
    Evaluation(&'static str),
    /// What may not be done, to which kind of thing, and to which predicate.
    Permission(&'static str, &'static str, Term),
    Representation(&'static str),
    Syntax(&'static str),
    Format(String),
    Thrown(Term),
    /// A built-in of SWI-Prolog that is missing here.
    Unsupported(Symbol),
    /// A stream, an option or a property that our version of a built-in lacks.
    UnsupportedUse,
    /// The selected atom has a meaning only under leftmost, depth-first search.
    NeedsPrologOrder,
    /// Likewise a cut in what the selected atom would be replaced by.
    CutOutOfOrder,
    Limit(Limit),
}

impl PrologError {
    /// A limit stops the search like an error, but is none of the program's.
    pub fn is_limit(&self) -> bool {
        matches!(self, PrologError::Limit(_))
    }

    /// The term that `catch` sees, for a fault in a call of `predicate`.
    /// None where catching would hide a shortcoming of sigmahat behind a wrong answer.
    pub fn ball(&self, store: &mut Store, predicate: Option<Symbol>) -> Option<Term> {
        let mut formal = |name: &str, words: &[&str], culprit: Option<Term>| {
            let arguments: Vec<Term> = words
                .iter()
                .map(|word| store.atom(word))
                .chain(culprit)
                .collect();
            store.compound(name, &arguments)
        };
        let formal = match *self {
            PrologError::Unbound(_) => formal("instantiation_error", &[], None),
            PrologError::Type(kind, culprit) => formal("type_error", &[kind], Some(culprit)),
            PrologError::Domain(kind, culprit) => formal("domain_error", &[kind], Some(culprit)),
            PrologError::Evaluation(kind) => formal("evaluation_error", &[kind], None),
            PrologError::Permission(action, kind, culprit) => {
                formal("permission_error", &[action, kind], Some(culprit))
            }
            PrologError::Representation(kind) => formal("representation_error", &[kind], None),
            PrologError::Syntax(kind) => formal("syntax_error", &[kind], None),
            PrologError::Format(ref cause) => formal("format", &[cause], None),
            PrologError::Thrown(ball) => return Some(ball),
            PrologError::Unsupported(_)
            | PrologError::UnsupportedUse
            | PrologError::NeedsPrologOrder
            | PrologError::CutOutOfOrder
            | PrologError::Limit(_) => return None,
        };
        // Programs match the context as SWI-Prolog makes it: `context(Name/Arity, Message)`.
        let mut context = store.variable(VarId {
            name: Name::generated(0),
            subscript: Subscript::SOURCE,
        });
        if let Some(symbol) = predicate {
            let parts = [indicator(store, symbol), context];
            context = store.compound("context", &parts);
        }
        Some(store.compound("error", &[formal, context]))
    }
}

/// `name/arity`
pub fn indicator(store: &mut Store, symbol: Symbol) -> Term {
    let parts = [
        Term::constant(store.with_arity(symbol, 0)),
        store.integer(store.arity(symbol) as i64),
    ];
    store.apply(Symbol::SLASH, &parts)
}
