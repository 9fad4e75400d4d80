//! The built-ins that read text: as fields, as a number or as a term.

use super::{Form, any_text, atomic_text, unify_text};
use crate::sld::PrologError;
use crate::sld::prolog::builtins::output::{WriteOptions, written};
use crate::sld::prolog::builtins::{BuiltinCall, Holds};
use crate::syntax::{Reader, Source, parse_number};
use crate::term::{Store, Symbol, Term};

/// The work of parsing one byte of a term's text.
const COST_OF_PARSED_BYTE: usize = 100;
/// Looking for a character among so many bytes is one unit of work.
const BYTES_SEARCHED_PER_UNIT: usize = 16;

/// `split_string(Text, Separators, Padding, Fields)`. Each character of `Separators` ends a field,
/// and those of `Padding` are stripped from both ends of each field.
pub fn split_string(call: &mut BuiltinCall) -> Holds {
    let texts = [0, 1, 2].map(|index| any_text(call.store, call.argument(index)));
    let [text, separators, padding] = texts;
    let text = text?;
    let separators = separators?;
    let padding = padding?;
    let cost_of_byte = 1 + (separators.len() + padding.len()) / BYTES_SEARCHED_PER_UNIT;
    call.spend(text.len().saturating_mul(cost_of_byte));

    let fields = fields(&text, &separators, &padding).into_iter();
    let fields: Vec<Term> = fields.map(|field| call.store.text(field)).collect();
    Ok(call.unify_list(3, &fields))
}

fn fields<'a>(text: &'a str, separators: &str, padding: &str) -> Vec<&'a str> {
    let is_separator = |character| separators.contains(character);
    let is_padding = |character| padding.contains(character);
    let mut fields = Vec::new();
    let mut rest = text.trim_matches(is_padding);
    while let Some((field, after)) = rest.split_once(is_separator) {
        fields.push(field.trim_end_matches(is_padding));
        // Padding is skipped before the next separator is looked for, so a run of characters that
        // are both counts once.
        rest = after.trim_start_matches(is_padding);
    }
    fields.push(rest);
    fields
}

/// `number_string(Number, String)`, which just fails if the text is not a number.
pub fn number_string(call: &mut BuiltinCall) -> Holds {
    if call.argument(1).is_variable() {
        let text = atomic_text(call.store, call.argument(0))?;
        return unify_text(call, 1, Form::Text, &text);
    }
    let text = any_text(call.store, call.argument(1))?;
    let number = parse_number(call.store, text.trim_start());
    Ok(number.is_some_and(|number| call.unify(0, number)))
}

/// `term_to_atom(Term, Atom)`
pub fn term_to_atom(call: &mut BuiltinCall) -> Holds {
    write_or_read(call, Form::Atom)
}

/// `term_string(Term, String)`
pub fn term_string(call: &mut BuiltinCall) -> Holds {
    write_or_read(call, Form::Text)
}

/// Reads the term from the text, if that is given, and otherwise writes it.
fn write_or_read(call: &mut BuiltinCall, form: Form) -> Holds {
    if call.argument(1).is_variable() {
        let text = written(call, call.argument(0), WriteOptions::READABLE)?;
        return unify_text(call, 1, form, &text);
    }
    let parsed = parse_argument(call, 1)?;
    Ok(call.unify(0, parsed.term))
}

/// `atom_to_term(Atom, Term, Bindings)`
pub fn atom_to_term(call: &mut BuiltinCall) -> Holds {
    let parsed = parse_argument(call, 0)?;
    Ok(call.unify(1, parsed.term) && call.unify(2, parsed.names))
}

struct Parsed {
    term: Term,
    /// The list of `Name = Variable` for the named variables of the term.
    names: Term,
}

fn parse_argument(call: &mut BuiltinCall, index: usize) -> Result<Parsed, PrologError> {
    let text = any_text(call.store, call.argument(index))?;
    call.spend(COST_OF_PARSED_BYTE * text.len());
    let mut reader = Reader::new(call.store, call.language);
    let term = reader.term(&Source::new("", &text));
    let term = term.map_err(|_| PrologError::Syntax("cannot_start_term"))?;
    let variables = reader.scope.variables().to_vec();
    let names = names_of(call.store, &variables);

    // The reader makes source variables, and a step must give variables of its own. Both terms are
    // copied at once, so that they still share theirs.
    let both = call.store.apply(Symbol::MINUS, &[term, names]);
    let copy = call.fresh_copy(both);
    Ok(Parsed {
        term: call.store.argument(copy, 0),
        names: call.store.argument(copy, 1),
    })
}

fn names_of(store: &mut Store, variables: &[Term]) -> Term {
    let mut equations = Vec::new();
    for &variable in variables {
        let spelling = store.spelling(store.id(variable).name);
        if !spelling.anonymous {
            let name = store.atom(&spelling.plain);
            equations.push(store.apply(Symbol::EQUALS, &[name, variable]));
        }
    }
    store.list(&equations, Term::NIL)
}
