//! Clauses and inference rules, as a program lists them and as a sentence names them.

use super::{Proof, TermWriter};
use crate::program::Clause;
use crate::syntax::{Marks, priority};
use crate::term::Term;
use crate::text::{Line, Tone, notation, prose};

/// The short name of a clause: `2` for a clause of the program, `(sum)` for a rule, and nothing
/// for a clause of the library.
pub fn tag(clause: &Clause) -> Line {
    match (&clause.rule_name, clause.number()) {
        (Some(name), _) => prose(format!("({name})")),
        (None, Some(number)) => prose(number.to_string()),
        (None, None) => Line::default(),
    }
}

/// The name of a clause in a sentence: `clause 2`, `rule (sum)` or `a library clause`.
pub fn title(clause: &Clause) -> String {
    match (&clause.rule_name, clause.number()) {
        (Some(_), _) => format!("rule {}", tag(clause)),
        (None, Some(number)) => format!("clause {number}"),
        (None, None) => "a library clause".to_owned(),
    }
}

/// A clause on one line. The side conditions of a rule follow its premises.
pub fn clause_line(writer: &mut TermWriter, clause: &Clause) -> Line {
    let head = as_written(writer, clause, clause.head);
    let premises = list_as_written(writer, clause, &clause.body);
    let conditions = written_conditions(writer, clause);
    let parts = [premises, conditions]
        .into_iter()
        .filter(|part| !part.is_empty());
    writer.clause(head, Line::join(parts, &notation(", ")))
}

/// A rule as a fraction, with its name and its side conditions beside the bar.
pub fn fraction(writer: &mut TermWriter, clause: &Clause) -> Proof {
    let premises = clause
        .body
        .iter()
        .map(|&premise| as_written(writer, clause, premise))
        .collect();
    let mut label = tag(clause);
    let conditions = written_conditions(writer, clause);
    if !conditions.is_empty() {
        label.append(prose(" if ").toned(Tone::Quiet));
        label.append(conditions);
    }
    let mut proof = Proof::default();
    proof.add_rule(premises, label, as_written(writer, clause, clause.head));
    proof
}

/// A renamed clause. `clash` is the path of argument positions to the symbol in its head that
/// does not unify, which is marked.
pub fn variant(
    writer: &mut TermWriter,
    head: Term,
    body: &[Term],
    clash: Option<&[usize]>,
) -> Line {
    let marks = Marks {
        clash,
        ..Marks::default()
    };
    let head = writer.marked(head, marks, priority::ARGUMENT);
    let body = writer.terms(body);
    writer.clause(head, body)
}

/// The side conditions that the author of a rule wrote. After them, a rule has one more for each
/// `{…}` in its conclusion, which is shown in the conclusion instead.
fn written_conditions(writer: &mut TermWriter, clause: &Clause) -> Line {
    let written = clause.conditions.len() - clause.computed.0.len();
    list_as_written(writer, clause, &clause.conditions[..written])
}

fn list_as_written(writer: &mut TermWriter, clause: &Clause, parts: &[Term]) -> Line {
    writer.list(parts, |writer, &part| as_written(writer, clause, part))
}

/// A part of a clause as it was written. Each `{…}` was replaced by a variable when the rule was
/// read, and is put back here without its braces.
fn as_written(writer: &mut TermWriter, clause: &Clause, part: Term) -> Line {
    let mark = writer.store.mark();
    let part = if clause.computed.0.is_empty() {
        part
    } else {
        clause.computed.apply(writer.store, part)
    };
    let mut printer = writer.printer();
    printer.as_source = true;
    let printed = printer.term(part, priority::ARGUMENT);
    if printed.is_truncated {
        writer.note_truncation();
    }
    writer.store.release(mark);
    printed.line
}
