//! Drawing queries on small programs, which are about the paths in a graph with some red vertices.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::{Dice, Ending, Level};
use crate::program::Program;
use crate::sld::{End, Moment, Search, Settings, SubsearchId};
use crate::syntax::{Dialect, Source};
use crate::view::DisplayOptions;
use crate::view::sld::SearchView;

const VERTICES: [&str; 5] = ["a", "b", "c", "d", "e"];
/// A query starts from one of the first this many vertices, and may lead to one of the others.
const START_VERTICES: usize = 2;
/// How many times a red vertex is drawn.
const RED_VERTICES: usize = 2;
/// Further answers would add to the writing, and not to what is learnt.
const MOST_ANSWERS: usize = 3;

/// A program has one rule from each list of its level.
const EASY_RULES: [&str; 2] = [
    "p(X, Y) :- edge(X, Y), red(Y).\n",
    "p(X, Z) :- edge(X, Y), edge(Y, Z).\n",
];
const MEDIUM_FIRST_RULES: [&str; 2] = [
    "p(X, Z) :- edge(X, Y), edge(Y, Z), red(Z).\n",
    "p(X, Y) :- edge(X, Y), edge(Y, Z), red(Z).\n",
];
const MEDIUM_SECOND_RULES: [&str; 2] = [
    "p(X, f(Y)) :- edge(X, Y), red(Y).\n",
    "p(X, f(X)) :- red(X).\n",
];
const HARD_RULES: [&str; 2] = [
    "path(X, X, stop).\n\
     path(X, Z, via(Y, P)) :- edge(X, Y), path(Y, Z, P).\n",
    "path(X, Y, s(z)) :- edge(X, Y).\n\
     path(X, Z, s(N)) :- edge(X, Y), path(Y, Z, N).\n",
];

/// A program and a query, as text.
struct Candidate {
    program: String,
    query: String,
}

/// Draws one candidate, and gives its code blocks if it suits the level and has this ending.
pub(super) fn draw(dice: &mut Dice, level: Level, ending: Ending) -> Option<String> {
    let candidate = Candidate::draw(dice, level);
    let mut search = candidate.search()?;
    let is_to_fail = ending == Ending::Conflict;
    let is_worthwhile = search.run() == End::Exhausted
        && backtracks_before_first_answer(&mut search)
        && resolvents_for(level).contains(&search.record().resolvents())
        && search.record().answers().is_empty() == is_to_fail
        && search.record().answers().len() <= MOST_ANSWERS;
    if !is_worthwhile {
        return None;
    }

    let display = DisplayOptions::default();
    let mut stated = String::new();
    for answer in search.record().answers().to_vec() {
        let answer = SearchView::new(&mut search, &display).answer(answer);
        stated += &format!("=> {answer}\n");
    }
    stated += if is_to_fail { "=> fail" } else { "=> no more" };
    let Candidate { program, query } = candidate;
    Some(format!(
        "```prolog\n{program}```\n\n```query practice\n?- {query}.\n{stated}\n```\n"
    ))
}

/// How many resolvents the whole search may make.
fn resolvents_for(level: Level) -> RangeInclusive<u64> {
    match level {
        Level::Easy => 3..=5,
        Level::Medium => 7..=10,
        Level::Hard => 11..=16,
    }
}

/// For a search without an answer, this is whether it backtracks at all.
fn backtracks_before_first_answer(search: &mut Search) -> bool {
    let first_answer = match search.record().answers().first() {
        Some(answer) => answer.step,
        None => search.record().length(SubsearchId::MAIN),
    };
    let first_backtrack = search.record().next_backtrack(Moment::main(0));
    first_backtrack.is_some_and(|step| step <= first_answer)
}

impl Candidate {
    fn draw(dice: &mut Dice, level: Level) -> Candidate {
        let edge_count = match level {
            Level::Easy => 4,
            Level::Medium | Level::Hard => 5,
        };
        let edges = draw_facts(dice, edge_count, draw_edge);
        let red = draw_facts(dice, RED_VERTICES, draw_red_vertex);
        let start = dice.among(&VERTICES[..START_VERTICES]);
        let end = dice.among(&VERTICES[START_VERTICES..]);
        match level {
            Level::Easy => Candidate {
                program: edges + &red + dice.among(&EASY_RULES),
                query: format!("p({start}, W)"),
            },
            Level::Medium => {
                let first = dice.among(&MEDIUM_FIRST_RULES);
                let second = dice.among(&MEDIUM_SECOND_RULES);
                Candidate {
                    program: edges + &red + first + second,
                    query: format!("p({start}, W)"),
                }
            }
            Level::Hard => Candidate {
                program: edges + dice.among(&HARD_RULES),
                query: format!("path({start}, {end}, W)"),
            },
        }
    }

    fn search(&self) -> Option<Search> {
        let source = Source::new("", &self.program);
        let mut program = Program::read(&source, Dialect::Clauses, None).ok()?;
        let query = program.read_query(&Source::new("", &self.query)).ok()?;
        Some(Search::new(&program, &query, Settings::default()))
    }
}

/// Draws `count` facts, and writes them in alphabetical order, each only once.
fn draw_facts(dice: &mut Dice, count: usize, draw_fact: fn(&mut Dice) -> String) -> String {
    let facts: BTreeSet<String> = (0..count).map(|_| draw_fact(dice)).collect();
    facts.into_iter().collect()
}

/// An edge only goes forwards in the alphabet, so every search ends.
fn draw_edge(dice: &mut Dice) -> String {
    let from = dice.below(VERTICES.len() - 1);
    let to = dice.among(&VERTICES[from + 1..]);
    format!("edge({}, {to}).\n", VERTICES[from])
}

/// No edge leads to the first vertex, so that is never red.
fn draw_red_vertex(dice: &mut Dice) -> String {
    format!("red({}).\n", dice.among(&VERTICES[1..]))
}
