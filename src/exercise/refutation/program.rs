//! Holding a written refutation against the program that it is about: may it start from these
//! clauses, and is it right to say that there is no refutation?
//!
//! The program may have variables. The refutation then starts from closed instances of its clauses.

use crate::clausal::{Atoms, Clause, MOST_LINES, Outcome, ProofLine, saturate};
use crate::program::{Program, Time};
use crate::sld::{End, Search, SearchRule, Settings};
use crate::term::{Store, Substitution, Term};

/// To see whether one clause is an instance of another, at most this many ways to pair their atoms
/// are tried. There can be exponentially many.
const MOST_PAIRINGS: usize = 10_000;
/// How far a program with variables is searched for a refutation that a solution denies.
const MOST_STEPS: u64 = 100_000;

/// The clause `left ← right`, whose atoms are terms and may have variables.
struct Sides {
    left: Vec<Term>,
    right: Vec<Term>,
}

fn clauses_of(program: &Program) -> impl Iterator<Item = Sides> {
    let ids = program.database.listing(Time::START);
    let horn = ids.into_iter().map(|id| {
        let clause = &program.database[id];
        Sides {
            left: vec![clause.head],
            right: [&clause.body[..], &clause.conditions].concat(),
        }
    });
    let general = program.general_clauses.iter().cloned();
    horn.chain(general.map(|(left, right)| Sides { left, right }))
}

fn goals_of(program: &Program) -> impl Iterator<Item = Sides> {
    program.queries.iter().map(|query| Sides {
        left: Vec::new(),
        right: query.atoms.clone(),
    })
}

pub fn has_variables(program: &Program) -> bool {
    let ids = program.database.listing(Time::START);
    let mut clauses = ids.into_iter().map(|id| &program.database[id]);
    let mut queries = program.queries.iter();
    clauses.any(|clause| !clause.variables.is_empty())
        || queries.any(|query| !query.variables.is_empty())
}

/// Whether a solution may start from `clause`. It may bring its own goal, as a derivation does,
/// unless the program has goals and no variables, and so is itself the set to refute.
pub fn is_given(store: &Store, program: &Program, atoms: &Atoms, clause: &Clause) -> bool {
    let given = Sides {
        left: atoms.terms(&clause.left),
        right: atoms.terms(&clause.right),
    };
    if !given.left.is_empty() {
        return clauses_of(program).any(|general| is_instance(store, &general, &given));
    }
    program.queries.is_empty()
        || has_variables(program)
        || goals_of(program).any(|general| is_instance(store, &general, &given))
}

/// Whether one substitution makes each side of `general` the same set of atoms as that side of
/// `given`. This is a depth-first search that pairs each atom of `general` with one of `given`.
fn is_instance(store: &Store, general: &Sides, given: &Sides) -> bool {
    let on_left = general.left.iter().map(|&atom| (atom, &given.left));
    let on_right = general.right.iter().map(|&atom| (atom, &given.right));
    let to_pair: Vec<(Term, &Vec<Term>)> = on_left.chain(on_right).collect();

    let mut pending: Vec<Vec<(Term, Term)>> = vec![Vec::new()];
    for _ in 0..MOST_PAIRINGS {
        let Some(pairs) = pending.pop() else {
            break;
        };
        let Some(&(atom, candidates)) = to_pair.get(pairs.len()) else {
            let (left, right) = pairs.split_at(general.left.len());
            if covers(left, &given.left) && covers(right, &given.right) {
                return true;
            }
            continue;
        };
        for &candidate in candidates {
            let longer = [&pairs[..], &[(atom, candidate)]].concat();
            if Substitution::matching(store, &longer).is_ok() {
                pending.push(longer);
            }
        }
    }
    false
}

/// Whether every atom of `side` is the instance in one of the `pairs`.
fn covers(pairs: &[(Term, Term)], side: &[Term]) -> bool {
    let is_paired = |atom: &Term| pairs.iter().any(|(_, instance)| instance == atom);
    side.iter().all(is_paired)
}

/// Whether the empty clause follows from the written `lines` and the whole program.
/// None if that cannot be told.
pub fn is_refutable(
    store: &Store,
    program: Option<&Program>,
    mut atoms: Atoms,
    mut lines: Vec<ProofLine>,
) -> Option<bool> {
    if let Some(program) = program {
        let goals = given_goals(&atoms, &lines);
        if has_variables(program) {
            return some_goal_follows(store, program, goals);
        }
        for Sides { left, right } in clauses_of(program).chain(goals_of(program)) {
            lines.push(ProofLine::given(atoms.clause(store, &left, &right)?));
            if lines.len() > MOST_LINES {
                return some_goal_follows(store, program, goals);
            }
        }
    }
    if lines.iter().any(|line| line.clause.is_empty()) {
        return Some(true);
    }
    match saturate(&atoms, lines) {
        Outcome::Refuted(_) => Some(true),
        Outcome::Satisfiable { .. } => Some(false),
        Outcome::Unknown => None,
    }
}

fn given_goals(atoms: &Atoms, lines: &[ProofLine]) -> Vec<Vec<Term>> {
    lines
        .iter()
        .filter(|line| line.is_given() && line.clause.left.is_empty())
        .map(|line| atoms.terms(&line.clause.right))
        .collect()
}

/// Whether one of the closed `goals` follows from the program, by a fair search. A search uses only
/// Horn clauses, so its failure decides nothing if the program has others.
fn some_goal_follows(store: &Store, program: &Program, goals: Vec<Vec<Term>>) -> Option<bool> {
    let mut program = program.clone();
    program.store = store.clone();
    let settings = Settings {
        search: SearchRule::Breadth,
        max_answers: 1,
        max_steps: MOST_STEPS / goals.len().max(1) as u64,
        ..Settings::default()
    };
    let mut is_decided = program.general_clauses.is_empty();
    for goal in goals {
        let mut search = Search::new(&program, &program.closed_query(goal), settings.clone());
        is_decided &= search.run() == End::Exhausted && search.record().caveat().is_none();
        if !search.record().answers().is_empty() {
            return Some(true);
        }
    }
    is_decided.then_some(false)
}
