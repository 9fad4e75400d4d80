//! Judging a step of propositional resolution.

use crate::clausal::{Clause, ClauseSet, Line};
use crate::exercise::questions::Question;
use crate::exercise::questions::slides::propositional_clause;
use crate::exercise::{Kind, Mistake};
use crate::syntax::{Diagnostic, Source};
use crate::text::prose;
use crate::view::TermWriter;

/// `p, q ← r`, or a clause or a goal as Prolog writes it, with the atoms numbered as in `set`.
pub fn read_clause(
    question: &mut Question,
    set: &mut ClauseSet,
    source: &Source,
) -> Result<Clause, Diagnostic> {
    let (text, nothing) = (source.text().trim(), source.slice(0..0));
    let (left, right) = match ["←", "<-", ":-", "?-"]
        .iter()
        .find_map(|arrow| source.split_once(arrow))
    {
        Some(sides) => sides,
        None if ["□", "[]", "true"].contains(&text.trim_end_matches('.')) => {
            (nothing.clone(), nothing)
        }
        None if text.ends_with('.') => (source.clone(), nothing),
        None => return Err(source.error("a clause has an arrow: write it like p, q <- r")),
    };
    let mut read = |side: Source| {
        let atoms = if side.text().trim_end_matches('.').is_empty() {
            Vec::new()
        } else {
            question.reader().goal(&side)?
        };
        set.number(&question.store, &atoms)
            .ok_or_else(|| side.error("these atoms must have no variables"))
    };
    Ok(Clause {
        left: read(left)?,
        right: read(right)?,
    })
}

/// Whether `given` is a resolvent of the two lines, taken in either order.
pub fn judge_line(
    writer: &mut TermWriter,
    set: &ClauseSet,
    lines: &[Line],
    (a, b): (usize, usize),
    given: &Clause,
) -> Result<Line, Mistake> {
    let is_given = |clause: &Clause| clause.subsumes(given) && given.subsumes(clause);
    let steps: Vec<(usize, usize, usize)> = [(a, b), (b, a)]
        .into_iter()
        .flat_map(|(a, b)| {
            lines[a]
                .clause
                .pivots(&lines[b].clause)
                .into_iter()
                .map(move |atom| (a, b, atom))
        })
        .collect();
    let resolvent =
        |&(a, b, atom): &(usize, usize, usize)| lines[a].clause.resolve(&lines[b].clause, atom);
    if let Some(&step) = steps.iter().find(|step| is_given(&resolvent(step))) {
        return Ok(Line {
            clause: given.clone(),
            from: Some(step),
        });
    }
    let Some(first) = steps.first() else {
        return Err(Kind::RuleDoesNotFit.shown_by(prose(format!(
            "no atom is left of the arrow in one of lines {} and {} and right of it in the other.",
            a + 1,
            b + 1
        ))));
    };
    let gone: Vec<usize> = steps
        .iter()
        .map(|step| step.2)
        .filter(|atom| !given.left.contains(atom) && !given.right.contains(atom))
        .collect();
    let right = propositional_clause(writer, set, &resolvent(first));
    let without_gone = |sides: [&Vec<usize>; 2]| {
        sides
            .into_iter()
            .flatten()
            .copied()
            .filter(|atom| !gone.contains(atom))
            .collect()
    };
    let (one, other) = (&lines[a].clause, &lines[b].clause);
    let all_at_once = Clause {
        left: without_gone([&one.left, &other.left]),
        right: without_gone([&one.right, &other.right]),
    };
    Err(
        match gone
            .iter()
            .find(|&&atom| atom != gone[0] && is_given(&all_at_once))
        {
            Some(&second) => Kind::TwoAtomsAtOnce.shown_by(
                writer
                    .term(set.atoms[gone[0]])
                    .prose(" and ")
                    .then(writer.term(set.atoms[second]))
                    .prose(" are both gone. Removing one gives ")
                    .then(right)
                    .prose("."),
            ),
            None => Kind::Other.shown_by(
                prose("resolving on ")
                    .then(writer.term(set.atoms[first.2]))
                    .prose(" gives ")
                    .then(right)
                    .prose("."),
            ),
        },
    )
}
