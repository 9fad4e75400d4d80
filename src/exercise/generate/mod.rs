//! New exercises, written as a lesson. Candidates are drawn at random, solved, and kept if they are worth doing.

use std::collections::BTreeSet;

use crate::options::name_of;
use crate::program::Program;
use crate::sld::{End, Moment, Search, Settings, SubsearchId};
use crate::syntax::{Dialect, Source};
use crate::unify::{Order, Problem, Rule};
use crate::view::sld::SearchView;
use crate::view::{DisplayOptions, unification};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Topic {
    /// Unification problems
    Unify,
    /// Queries on small programs
    Solve,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Level {
    Easy,
    #[default]
    Medium,
    Hard,
}

/// SplitMix64. Ours, because the same seed must give the same sheet with every version of every crate.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % count as u64) as usize
    }

    pub fn among<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }
}

pub const MOST_EXERCISES: u64 = 500;

/// None only if the level has fewer different exercises than `count`.
pub fn lesson(topic: Topic, level: Level, seed: u64, count: usize) -> Option<String> {
    let (mut dice, mut seen) = (Dice(seed), BTreeSet::new());
    let (title, task) = match topic {
        Topic::Unify => (
            "Unification",
            "Find the most general unifier by the rules, or show that there is none. The variables are u, v, w, x, y and z.",
        ),
        Topic::Solve => (
            "Resolution",
            "Find all answers, with leftmost selection and depth-first search. Give each step, and say where the search backtracks.",
        ),
    };
    let (mut text, offset) = (
        format!("# {title}: {} exercises, sheet {seed}\n", name_of(&level)),
        dice.below(5),
    );
    for number in 1..=count {
        let ending = [
            None,
            Some(Rule::Conflict),
            None,
            Some(Rule::OccurCheck),
            None,
        ][(number + offset) % 5];
        let mut candidates = (0..50_000).filter_map(|_| {
            if topic == Topic::Unify {
                problem(&mut dice, level, ending)
            } else {
                query(&mut dice, level, ending == Some(Rule::Conflict))
            }
        });
        text += &format!(
            "\n## Exercise {number}\n\n{task}\n\n{}",
            candidates.find(|blocks| seen.insert(blocks.clone()))?
        );
    }
    Some(text)
}

/// Two sides that have one shape down to some variables, so that the rules have work to do before any failure.
fn sides(dice: &mut Dice, depth: usize, variables: &[&str]) -> [String; 2] {
    let any = |dice: &mut Dice, depth: usize| sides(dice, depth, variables)[0].clone();
    match dice.below(if depth == 0 { 6 } else { 11 }) {
        0 | 1 => [
            dice.among(variables).to_owned(),
            if depth == 0 {
                dice.among(&["a", "b"]).to_owned()
            } else {
                any(dice, depth - 1)
            },
        ],
        2 | 3 => [
            dice.among(&["a", "b", "f(x)", "f(y)"]).to_owned(),
            dice.among(variables).to_owned(),
        ],
        4 => [
            dice.among(variables).to_owned(),
            dice.among(variables).to_owned(),
        ],
        5 => [
            dice.among(&["a", "b"]).to_owned(),
            dice.among(&["a", "b"]).to_owned(),
        ],
        6 => [
            dice.among(variables).to_owned(),
            format!("{}({})", dice.among(&["f", "h"]), any(dice, depth - 1)),
        ],
        7 | 8 => {
            let (symbol, [left, right]) =
                (dice.among(&["f", "h"]), sides(dice, depth - 1, variables));
            [format!("{symbol}({left})"), format!("{symbol}({right})")]
        }
        _ => {
            let ([a, b], [c, d]) = (
                sides(dice, depth - 1, variables),
                sides(dice, depth - 1, variables),
            );
            [format!("g({a}, {c})"), format!("g({b}, {d})")]
        }
    }
}

/// `ending` is the rule by which it is to fail, if it is to fail.
fn problem(dice: &mut Dice, level: Level, ending: Option<Rule>) -> Option<String> {
    const VARIABLES: [&str; 5] = ["x", "y", "z", "u", "v"];
    let (arity, depth, variables, lengths, eliminations) = match level {
        Level::Easy => (2, 1, 3, 3..=4, 0..=0),
        Level::Medium => (2 + dice.below(2), 1, 3, 5..=7, 1..=2),
        Level::Hard => (3 + dice.below(2), 2, 5, 9..=13, 3..=9),
    };
    let (left, right): (Vec<String>, Vec<String>) = (0..arity)
        .map(|_| sides(dice, depth, &VARIABLES[..variables]).into())
        .unzip();
    // Variables are named in order of appearance, so two problems that differ only by a renaming are written alike.
    let mut order = Vec::new();
    let rename = |letter: char| {
        let is_variable = "xyzuv".contains(letter);
        order.extend((is_variable && !order.contains(&letter)).then_some(letter));
        order
            .iter()
            .position(|&seen| seen == letter)
            .map_or(letter.to_string(), |index| VARIABLES[index].to_owned())
    };
    let text: String = format!("p({}) =? p({})", left.join(", "), right.join(", "))
        .chars()
        .map(rename)
        .collect();
    let mut problem = Problem::read(&Source::new("", &text), None, Order::Rightmost, None).ok()?;
    let rules: Vec<Rule> = problem
        .derivation
        .steps
        .iter()
        .map(|step| step.rule)
        .collect();
    let failure = rules
        .last()
        .copied()
        .filter(|rule| matches!(rule, Rule::Conflict | Rule::OccurCheck));
    let is_worthwhile = failure == ending
        && !order.is_empty()
        && lengths.contains(&rules.len())
        && eliminations.contains(
            &rules
                .iter()
                .filter(|&&rule| rule == Rule::Eliminate)
                .count(),
        );
    let length = is_worthwhile.then(|| unification::length(&problem))?;
    let mgu = unification::row(&mut problem, &DisplayOptions::default(), length, None)
        .1
        .to_string();
    (mgu.len() < 70 && text.len() < 72).then(|| {
        format!(
            "```unify practice\n{text}\n=> {}\n```\n",
            if failure.is_some() { "fail" } else { &mgu }
        )
    })
}

fn facts(
    dice: &mut Dice,
    predicate: &str,
    count: usize,
    mut arguments: impl FnMut(&mut Dice) -> String,
) -> String {
    let drawn: BTreeSet<String> = (0..count)
        .map(|_| format!("{predicate}({}).\n", arguments(dice)))
        .collect();
    drawn.into_iter().collect()
}

fn query(dice: &mut Dice, level: Level, fails: bool) -> Option<String> {
    const NODES: [&str; 5] = ["a", "b", "c", "d", "e"];
    // Edges only go forwards, so every search ends.
    let edge = |dice: &mut Dice| {
        let from = dice.below(4);
        format!("{}, {}", NODES[from], dice.among(&NODES[from + 1..]))
    };
    let edges = facts(dice, "edge", if level == Level::Easy { 4 } else { 5 }, edge);
    let marked = facts(dice, "red", 2, |dice| dice.among(&NODES[1..]).to_owned());
    let (start, goal) = (dice.among(&NODES[..2]), dice.among(&NODES[2..]));
    let (rules, asked, successes) = match level {
        Level::Easy => (
            marked
                + dice.among(&[
                    "p(X, Y) :- edge(X, Y), red(Y).\n",
                    "p(X, Z) :- edge(X, Y), edge(Y, Z).\n",
                ]),
            format!("p({start}, W)"),
            3..=5,
        ),
        Level::Medium => {
            let first = dice.among(&[
                "p(X, Z) :- edge(X, Y), edge(Y, Z), red(Z).\n",
                "p(X, Y) :- edge(X, Y), edge(Y, Z), red(Z).\n",
            ]);
            (
                marked
                    + first
                    + dice.among(&[
                        "p(X, f(Y)) :- edge(X, Y), red(Y).\n",
                        "p(X, f(X)) :- red(X).\n",
                    ]),
                format!("p({start}, W)"),
                7..=10,
            )
        }
        Level::Hard => {
            let rules = [
                "path(X, X, stop).\npath(X, Z, via(Y, P)) :- edge(X, Y), path(Y, Z, P).\n",
                "path(X, Y, s(z)) :- edge(X, Y).\npath(X, Z, s(N)) :- edge(X, Y), path(Y, Z, N).\n",
            ];
            (
                dice.among(&rules).to_owned(),
                format!("path({start}, {goal}, W)"),
                11..=16,
            )
        }
    };
    let text = edges + &rules;
    let mut program = Program::read(&Source::new("", &text), Dialect::Clauses, None).ok()?;
    let query = program.read_query(&Source::new("", &asked)).ok()?;
    let mut search = Search::new(&program, &query, Settings::default());
    let (end, first_answer) = (
        search.run(),
        search
            .answers
            .first()
            .map_or(search.length(SubsearchId::MAIN), |answer| answer.step),
    );
    let must_backtrack = search
        .next_backtrack(Moment::main(0))
        .is_some_and(|step| step <= first_answer);
    (end == End::Exhausted
        && must_backtrack
        && successes.contains(&search.steps())
        && search.answers.is_empty() == fails
        && search.answers.len() <= 3)
        .then_some(())?;
    let (answers, display) = (search.answers.clone(), DisplayOptions::default());
    let stated: String = answers
        .into_iter()
        .map(|answer| {
            format!(
                "=> {}\n",
                SearchView::new(&mut search, &display).answer(answer)
            )
        })
        .collect();
    Some(format!(
        "```prolog\n{text}```\n\n```query practice\n?- {asked}.\n{stated}=> {}\n```\n",
        if fails { "fail" } else { "no more" }
    ))
}
