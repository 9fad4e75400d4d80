//! Clauses and inference rules, as a program lists them.

use super::{Proof, TermWriter};
use crate::program::Clause;
use crate::syntax::{Marks, Printer};
use crate::term::Term;
use crate::text::{Line, Tone, notation, prose};

/// `2` for a clause of the program, `(sum)` for a rule; empty for a clause of the library.
pub fn tag(clause: &Clause) -> Line {
    match (&clause.rule_name, clause.number()) {
        (Some(name), _) => prose(format!("({name})")),
        (None, number) => prose(number.map(|number| number.to_string()).unwrap_or_default()),
    }
}

/// `clause 2`, `rule (sum)`.
pub fn title(clause: &Clause) -> String {
    match (&clause.rule_name, clause.number()) {
        (Some(_), _) => format!("rule {}", tag(clause)),
        (None, Some(number)) => format!("clause {number}"),
        (None, None) => "a library clause".to_owned(),
    }
}

/// A part of a clause as it was written, with `{…}` put back without its braces.
fn source(writer: &mut TermWriter, clause: &Clause, term: Term) -> Line {
    let mark = writer.store.mark();
    let term = if clause.computed.0.is_empty() {
        term
    } else {
        clause.computed.apply(writer.store, term)
    };
    let (line, is_cut) = Printer {
        as_source: true,
        ..writer.printer()
    }
    .print(term, 999);
    writer.note_cut(is_cut);
    writer.store.release(mark);
    line
}

fn conditions(writer: &mut TermWriter, clause: &Clause) -> Line {
    let written = &clause.conditions[..clause.conditions.len() - clause.computed.0.len()];
    writer.list(written, |writer, &condition| {
        source(writer, clause, condition)
    })
}

/// A clause on one line. A rule's conditions follow its premises.
pub fn clause_line(writer: &mut TermWriter, clause: &Clause) -> Line {
    let head = source(writer, clause, clause.head);
    let body = [
        writer.list(&clause.body, |writer, &atom| source(writer, clause, atom)),
        conditions(writer, clause),
    ];
    writer.clause(
        head,
        Line::join(
            body.into_iter().filter(|part| !part.is_empty()),
            &notation(", "),
        ),
    )
}

/// A rule as a fraction.
pub fn fraction(writer: &mut TermWriter, clause: &Clause) -> Proof {
    let premises = clause
        .body
        .iter()
        .map(|&premise| source(writer, clause, premise))
        .collect();
    let conditions = conditions(writer, clause);
    let rule = if conditions.is_empty() {
        tag(clause)
    } else {
        tag(clause)
            .then(prose(" if ").toned(Tone::Quiet))
            .then(conditions)
    };
    let mut proof = Proof::default();
    proof.add_rule(premises, rule, source(writer, clause, clause.head));
    proof
}

/// A renamed clause, with the symbol at `clash` in its head marked.
pub fn variant(
    writer: &mut TermWriter,
    head: Term,
    body: &[Term],
    clash: Option<&[usize]>,
) -> Line {
    let (head, body) = (
        writer.marked(
            head,
            Marks {
                clash,
                ..Marks::default()
            },
            999,
        ),
        writer.terms(body),
    );
    writer.clause(head, body)
}
