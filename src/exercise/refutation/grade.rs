//! Marking a written refutation: numbered clauses, then resolvents with their parents in brackets.

use super::judge::{judge_line, read_clause};
use crate::clausal as propositional;
use crate::clausal::{Clause, ClauseSet, Line, Saturation};
use crate::exercise::Kind;
use crate::exercise::grade::{Rejection, on};
use crate::exercise::questions::slides::with_writer;
use crate::exercise::questions::{Question, refuse_variables};
use crate::program::Program;
use crate::sld::{End, NodeId, Search, SearchRule, Settings};
use crate::syntax::{Source, VariableRule};
use crate::term::{Store, Substitution, Term};
use crate::text::prose;
use crate::view::DisplayOptions;

/// Ways to pair the atoms of two clauses that are tried, to see whether one is an instance of the other.
const MOST_PAIRINGS: usize = 10_000;
/// How far a program with variables is searched for a refutation that a solution denies.
const MOST_STEPS: u64 = 100_000;

pub fn grade(
    whole: &Source,
    written: &[Source],
    program: Option<&Program>,
    declared: Option<&VariableRule>,
    display: &DisplayOptions,
) -> Result<(), Rejection> {
    let mut question = Question::read("refute", &written[0].slice(0..0), None, None)?;
    if let Some(program) = program {
        question.store = program.store.clone();
        question.language.operators = program.language.operators.clone();
    }
    let rule = declared.or(program
        .filter(|program| has_variables(program))
        .map(|program| &program.language.variables));
    refuse_variables(whole, rule)?;
    let (mut set, mut lines) = (
        ClauseSet {
            atoms: Vec::new(),
            clauses: Vec::new(),
        },
        Vec::new(),
    );
    for line in written {
        let expected = format!("{}.", lines.len() + 1);
        let text = line.strip(&expected);
        if text
            .as_ref()
            .unwrap_or(line)
            .text()
            .trim_end_matches('.')
            .split_whitespace()
            .eq(["no", "refutation"])
        {
            return match is_refutable(&question.store, set, lines, program) {
                Some(false) => Ok(()),
                Some(true) => Err(on(line)(
                    Kind::Unfinished.shown_by(prose("the empty clause does follow.")),
                )),
                None => Err(line
                    .error("there are too many resolvents to tell whether the empty clause follows")
                    .into()),
            };
        }
        let text =
            text.ok_or_else(|| line.error(format!("this line should start with `{expected}`")))?;
        let (text, citation) = split_citation(&text);
        let clause = read_clause(&mut question, &mut set, &text)?;
        let Some(parents) = citation.filter(|citation| citation != "goal") else {
            if lines.iter().any(|line: &Line| line.from.is_some()) || clause.is_empty() {
                return Err(line
                    .error("a resolvent cites its two parents, such as (1, 2)")
                    .into());
            }
            if program.is_some_and(|program| !is_given(&question.store, program, &set, &clause)) {
                let evidence = "this is no clause of the program, and no instance of one.";
                return Err(on(line)(Kind::Other.shown_by(prose(evidence))));
            }
            lines.push(Line { clause, from: None });
            continue;
        };
        let number = |text: &str| {
            text.trim()
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|&index| index < lines.len())
        };
        let parents = parents
            .split_once(',')
            .and_then(|(a, b)| number(a).zip(number(b)))
            .ok_or_else(|| line.error("cite two earlier lines, such as (1, 2)"))?;
        lines.push(
            with_writer(&mut question, display, |writer| {
                judge_line(writer, &set, &lines, parents, &clause)
            })
            .map_err(on(line))?,
        );
    }
    if lines.iter().any(|line| line.clause.is_empty()) {
        return Ok(());
    }
    Err(on(&written[written.len() - 1])(
        Kind::Unfinished.shown_by(prose("the empty clause has not been reached.")),
    ))
}

/// The clause, and what stands in the brackets at the end of its line. Brackets directly after a name are arguments.
fn split_citation(line: &Source) -> (Source, Option<String>) {
    let text = line.text().trim_end_matches('.');
    let is_apart = |clause: &str| {
        clause.ends_with(|last: char| last.is_whitespace() || "←-□]).".contains(last))
    };
    match text
        .strip_suffix(')')
        .and_then(|rest| rest.rsplit_once('('))
    {
        Some((clause, inside)) if is_apart(clause) && !inside.contains(')') => (
            line.slice(0..clause.len()).trimmed(),
            Some(inside.trim().to_owned()),
        ),
        _ => (line.clone(), None),
    }
}

/// Each clause of the program, as its atoms left and right of the arrow.
fn clauses_of(program: &Program) -> impl Iterator<Item = (Vec<Term>, Vec<Term>)> {
    let horn = program
        .database
        .listing(NodeId::QUERY)
        .into_iter()
        .map(|id| &program.database[id]);
    let horn = horn.map(|clause| {
        (
            vec![clause.head],
            [&clause.body[..], &clause.conditions].concat(),
        )
    });
    horn.chain(program.general_clauses.iter().cloned())
}

fn has_variables(program: &Program) -> bool {
    let in_clauses = program
        .database
        .listing(NodeId::QUERY)
        .iter()
        .any(|&id| !program.database[id].variables.is_empty());
    in_clauses
        || program
            .queries
            .iter()
            .any(|query| !query.variables.is_empty())
}

/// Whether the solution may start from `clause`. It may bring its own goal, as a derivation does, unless the program
/// has goals and no variables, and so is itself the set to refute.
fn is_given(store: &Store, program: &Program, set: &ClauseSet, clause: &Clause) -> bool {
    let sides = [&clause.left, &clause.right].map(|side| {
        side.iter()
            .map(|&atom| set.atoms[atom])
            .collect::<Vec<Term>>()
    });
    if !clause.left.is_empty() {
        return clauses_of(program)
            .any(|(left, right)| is_instance(store, [&left, &right], &sides));
    }
    program.queries.is_empty()
        || has_variables(program)
        || program
            .queries
            .iter()
            .any(|query| is_instance(store, [&[], &query.atoms], &sides))
}

/// Whether one substitution makes each side of `general` the same set of atoms as that side of `given`.
fn is_instance(store: &Store, general: [&[Term]; 2], given: &[Vec<Term>; 2]) -> bool {
    let atoms: Vec<(Term, &[Term])> = (0..2)
        .flat_map(|side| {
            general[side]
                .iter()
                .map(move |&atom| (atom, &given[side][..]))
        })
        .collect();
    let mut pending: Vec<Vec<(Term, Term)>> = vec![Vec::new()];
    for _ in 0..MOST_PAIRINGS {
        let Some(pairs) = pending.pop() else { break };
        let Some(&(atom, candidates)) = atoms.get(pairs.len()) else {
            let (left, right) = pairs.split_at(general[0].len());
            let covers = |pairs: &[(Term, Term)], side: &[Term]| {
                side.iter()
                    .all(|atom| pairs.iter().any(|pair| pair.1 == *atom))
            };
            if covers(left, &given[0]) && covers(right, &given[1]) {
                return true;
            }
            continue;
        };
        let longer = candidates
            .iter()
            .map(|&candidate| [&pairs[..], &[(atom, candidate)]].concat());
        pending.extend(longer.filter(|pairs| Substitution::matching(store, pairs).is_ok()));
    }
    false
}

/// Whether the empty clause follows from the written lines and the whole program. None if that cannot be told.
fn is_refutable(
    store: &Store,
    mut set: ClauseSet,
    mut lines: Vec<Line>,
    program: Option<&Program>,
) -> Option<bool> {
    let goals: Vec<Vec<Term>> = lines
        .iter()
        .filter(|line| line.from.is_none() && line.clause.left.is_empty())
        .map(|line| {
            line.clause
                .right
                .iter()
                .map(|&atom| set.atoms[atom])
                .collect()
        })
        .collect();
    if let Some(program) = program {
        if has_variables(program) {
            return follows_from(program, store, goals);
        }
        let own_goals = program
            .queries
            .iter()
            .map(|query| (Vec::new(), query.atoms.clone()));
        for (left, right) in clauses_of(program).chain(own_goals) {
            let clause = Clause {
                left: set.number(store, &left)?,
                right: set.number(store, &right)?,
            };
            lines.push(Line { clause, from: None });
            if lines.len() > propositional::MOST_LINES {
                return follows_from(program, store, goals);
            }
        }
    }
    if lines.iter().any(|line| line.clause.is_empty()) {
        return Some(true);
    }
    match set.saturate(lines) {
        Saturation::Refuted(_) => Some(true),
        Saturation::Satisfiable(..) => Some(false),
        Saturation::Unknown => None,
    }
}

/// Whether one of the closed `goals` follows from Horn clauses, by a fair search.
fn follows_from(program: &Program, store: &Store, goals: Vec<Vec<Term>>) -> Option<bool> {
    let mut program = program.clone();
    program.store = store.clone();
    let max_steps = MOST_STEPS / goals.len().max(1) as u64;
    let settings = Settings {
        search: SearchRule::Breadth,
        max_answers: 1,
        max_steps,
        ..Settings::default()
    };
    let mut is_decided = program.general_clauses.is_empty();
    for goal in goals {
        let mut search = Search::new(&program, &program.closed_query(goal), settings.clone());
        is_decided &= search.run() == End::Exhausted && search.caveat().is_none();
        if !search.answers.is_empty() {
            return Some(true);
        }
    }
    is_decided.then_some(false)
}
