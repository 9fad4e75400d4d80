//! Clauses and inference rules, as a program lists them and as a sentence names them.

use super::{Figure, Proof, TermWriter};
use crate::program::{Clause, ClauseId};
use crate::syntax::{Marks, priority};
use crate::term::Term;
use crate::text::{Line, Page, Tone, notation, prose};

/// The spaces after the number of a listed clause.
pub const LISTING_GAPS: &[usize] = &[2];

/// The spaces between two clauses on a row of a strip.
const STRIP_GAP: usize = 3;

/// The clauses that stand beside a figure which cites them, in the order of their numbers.
#[derive(Clone, Debug, Default)]
pub struct ProgramExcerpt {
    pub clauses: Vec<ListedClause>,
    /// Whether every clause of the program is among them.
    pub is_whole: bool,
}

#[derive(Clone, Debug)]
pub struct ListedClause {
    pub id: ClauseId,
    /// What it is cited by.
    pub tag: Line,
    pub text: Line,
    pub is_asserted: bool,
    /// A rule, as it is best shown where there is room.
    pub fraction: Option<Proof>,
}

impl ListedClause {
    /// A clause that `is_asserted` says so, because it was not there when the search began.
    pub fn new(writer: &mut TermWriter, id: ClauseId, clause: &Clause, is_asserted: bool) -> Self {
        let mut text = clause_line(writer, clause);
        if is_asserted {
            text.append(prose("  (asserted)").toned(Tone::Quiet));
        }
        ListedClause {
            id,
            tag: tag(clause).toned(Tone::Strong),
            text,
            is_asserted,
            fraction: clause.rule_name.is_some().then(|| fraction(writer, clause)),
        }
    }
}

impl ProgramExcerpt {
    /// What stands over a part of a program, so that nobody takes it for the whole.
    pub fn heading(&self) -> Option<Line> {
        let has_gaps = !self.is_whole && !self.clauses.is_empty();
        has_gaps.then(|| prose("the clauses that are cited:").toned(Tone::Quiet))
    }

    /// The heading, a table of the clauses, and the rules. A gap follows each of the last two.
    pub fn figures(&self) -> Vec<Figure> {
        let mut figures = Vec::from_iter(self.heading().map(Figure::Text));
        let clauses = self
            .clauses
            .iter()
            .filter(|clause| clause.fraction.is_none());
        let rows: Vec<_> = clauses
            .map(|clause| vec![clause.tag.clone(), clause.text.clone()])
            .collect();
        if !rows.is_empty() {
            figures.extend([Figure::Table(rows, LISTING_GAPS), Figure::gap()]);
        }
        for rule in self
            .clauses
            .iter()
            .filter_map(|clause| clause.fraction.clone())
        {
            figures.extend([Figure::Proof(rule), Figure::gap()]);
        }
        figures
    }
}

/// Adds `clause` to a *strip*, which has as many clauses to a row as fit. The later rows of a long
/// clause are indented by `hang`.
pub fn add_to_strip(rows: &mut Vec<Line>, clause: Line, page: Page, hang: usize) {
    let clause = page.spell(clause);
    match rows.pop_if(|row| row.width() + STRIP_GAP + clause.width() <= page.width) {
        Some(row) => rows.push(row.then(clause.indented(STRIP_GAP))),
        None => rows.extend(page.wrap(clause, hang)),
    }
}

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
