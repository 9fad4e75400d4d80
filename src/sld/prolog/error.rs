//! The errors that a program raises, and the standard's terms for them.

use crate::sld::Limit;
use crate::term::{Name, Store, Subscript, Symbol, Term, VarId};

/// Why a step neither succeeds nor fails. The texts in the variants are the standard's own words,
/// which a program sees in the error term: `Type("integer", a)` is `type_error(integer, a)`.
#[derive(Clone, Debug)]
pub enum PrologError {
    /// This variable had to have a value.
    Unbound(Term),
    /// The kind of term that was expected, and what stood there.
    Type(&'static str, Term),
    /// The term is of the right kind, but not among these values.
    Domain(&'static str, Term),
    /// An arithmetic function has no value here, as in a division by zero.
    Evaluation(&'static str),
    /// What may not be done, to which kind of thing, and to which predicate.
    Permission(&'static str, &'static str, Term),
    /// A value is out of the range that can be held, such as a character code.
    Representation(&'static str),
    /// A text cannot be read as a number or a term.
    Syntax(&'static str),
    /// The pattern of `format` is wrong, or does not fit its arguments.
    Format(String),
    /// The program's own `throw` of this term.
    Thrown(Term),

    // The rest are shortcomings of sigmahat, and no program can catch them.
    /// A built-in of SWI-Prolog that is missing here.
    Unsupported(Symbol),
    /// A stream, an option or a property that our version of a built-in lacks.
    UnsupportedUse,
    /// The selected atom has a meaning only under leftmost, depth-first search.
    NeedsPrologOrder,
    /// The same is true of a cut in what the selected atom would be replaced by.
    CutOutOfOrder,
    Limit(Limit),
}

impl PrologError {
    /// A limit stops the search like an error, but is none of the program's.
    pub fn is_limit(&self) -> bool {
        matches!(self, PrologError::Limit(_))
    }

    /// The *ball*, the term that `catch` sees, for this error in a call of `predicate`.
    /// None where catching would hide a shortcoming of sigmahat behind a wrong answer.
    pub fn ball(&self, store: &mut Store, predicate: Option<Symbol>) -> Option<Term> {
        if let PrologError::Thrown(ball) = *self {
            return Some(ball);
        }
        let formal = self.formal(store)?;
        let context = context(store, predicate);
        Some(store.compound("error", &[formal, context]))
    }

    /// The first argument of `error/2`, which says what is wrong.
    fn formal(&self, store: &mut Store) -> Option<Term> {
        let (name, arguments) = match *self {
            PrologError::Unbound(_) => ("instantiation_error", vec![]),
            PrologError::Type(kind, culprit) => ("type_error", vec![store.atom(kind), culprit]),
            PrologError::Domain(kind, culprit) => ("domain_error", vec![store.atom(kind), culprit]),
            PrologError::Evaluation(kind) => ("evaluation_error", vec![store.atom(kind)]),
            PrologError::Permission(action, kind, culprit) => {
                let arguments = vec![store.atom(action), store.atom(kind), culprit];
                ("permission_error", arguments)
            }
            PrologError::Representation(kind) => ("representation_error", vec![store.atom(kind)]),
            PrologError::Syntax(kind) => ("syntax_error", vec![store.atom(kind)]),
            PrologError::Format(ref cause) => ("format", vec![store.atom(cause)]),
            PrologError::Thrown(_)
            | PrologError::Unsupported(_)
            | PrologError::UnsupportedUse
            | PrologError::NeedsPrologOrder
            | PrologError::CutOutOfOrder
            | PrologError::Limit(_) => return None,
        };
        Some(store.compound(name, &arguments))
    }
}

/// The second argument of `error/2`, which says where the error arose. Programs match it as
/// SWI-Prolog makes it, `context(Name/Arity, Message)`, so what is not known is a variable.
fn context(store: &mut Store, predicate: Option<Symbol>) -> Term {
    let unknown = store.variable(VarId {
        name: Name::generated(0),
        subscript: Subscript::SOURCE,
    });
    let Some(predicate) = predicate else {
        return unknown;
    };
    let predicate = indicator(store, predicate);
    store.compound("context", &[predicate, unknown])
}

/// The term `name/arity`.
pub fn indicator(store: &mut Store, symbol: Symbol) -> Term {
    let name = Term::constant(store.with_arity(symbol, 0));
    let arity = store.integer(store.arity(symbol) as i64);
    store.apply(Symbol::SLASH, &[name, arity])
}
