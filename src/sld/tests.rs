//! What the tests of the engine, the record and the inspector share: programs and searches.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::{Moment, Search, Settings};
use crate::program::Program;
use crate::syntax::{Dialect, Source};
use crate::text::{Charset, Page};
use crate::unify::Bind;
use crate::view::sld::{Marking, SearchView};
use crate::view::{DisplayOptions, View, draw};

/// The same cases on every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A search that has made no step yet.
pub fn search(program: &str, query: &str, settings: Settings) -> Search {
    let source = Source::new("program", program);
    let mut program = Program::read(&source, Dialect::of(&source), None).unwrap();
    let query = program.read_query(&Source::new("query", query)).unwrap();
    Search::new(&program, &query, settings)
}

pub fn with_max_steps(max_steps: u64) -> Settings {
    Settings {
        max_steps,
        ..Settings::default()
    }
}

/// Everything that the views show of one moment.
pub fn shown_at(search: &mut Search, moment: Moment) -> String {
    let display = DisplayOptions::default();
    let mut views = SearchView::new(search, &display);
    let mut text = String::new();
    for view in [View::Derivation, View::Proof, View::Tree, View::Ports] {
        views.emit_view(view, moment, Marking::CurrentStep, &mut |figure| {
            text += &draw::text(figure, Page::unlimited(Charset::Unicode));
            true
        });
    }
    for (_, value) in views.step_rows(moment) {
        text += &format!("{value}\n");
    }
    for point in views.choice_list(moment, 10) {
        text += &format!("{}\n", point.line);
    }
    text + &views.why(moment).to_string()
}

/// `t(A, B)` goes through most of what Prolog adds to resolution.
pub const CONSTRUCTS: &str = "
    :- dynamic seen/1.
    n(1). n(2). n(3).
    len([], z). len([_|T], s(N)) :- len(T, N).
    t(X, Y) :- n(X), ( X > 1 -> Y = big ; Y = small ), \\+ X = 2, assertz(seen(X)).
    t(X, L) :- findall(S, seen(S), L), append(X, [_|_], L), len(X, s(_)), !,
               retract(seen(_)), write(X).
    t(X, E) :- catch((n(X), X > 2, throw(oops(_))), E, true) ; forall(n(X), X < 3).";

/// Predicates that call themselves in the different ways that the fast path tells apart.
pub const RECURSIONS: &str = "
    app([], L, L). app([H|T], L, [H|R]) :- app(T, L, R).
    rev([], []). rev([H|T], R) :- rev(T, S), app(S, [H], R).
    same([], []). same([X|Xs], [X|Ys]) :- same(Xs, Ys).
    left(z). left(s(N)) :- left(N), n(1).
    up(X) :- up(s(X)).
    nat(s(N)) :- nat(N). nat(z).";

const KNOWN_CALLS: [&str; 13] = [
    "!",
    "t(X, Y)",
    "rev([1, 2, 3, 4, 5], X)",
    "app(X, Y, [1, 2, 3])",
    "same([a, b, X, Y, c, d, e], [a, b, 1, 2, c|Z])",
    "same([a, b, c, d, e], [a, b, c, d, f])",
    "left(s(s(s(s(s(X))))))",
    "up(X)",
    "nat(X)",
    "\\+ app([1, 2, 3], X, Y)",
    "(app([1, 2, 3], [], X) -> Y = X ; true)",
    "once(n(X))",
    "maplist(rev, [[1, 2, 3]], X)",
];

pub fn term() -> impl Strategy<Value = String> {
    let leaf = select(&["X", "Y", "Z", "X", "Y", "Z", "a", "b"][..]).prop_map(str::to_owned);
    leaf.prop_recursive(2, 4, 2, |inner| {
        prop_oneof![
            inner.clone().prop_map(|a| format!("f({a})")),
            (inner.clone(), inner).prop_map(|(a, b)| format!("g({a}, {b})"))
        ]
    })
}

/// A call of `p/3`.
pub fn atom() -> impl Strategy<Value = String> {
    (term(), term(), term()).prop_map(|(a, b, c)| format!("p({a}, {b}, {c})"))
}

fn body_atom() -> impl Strategy<Value = String> {
    prop_oneof![atom(), select(&KNOWN_CALLS[..]).prop_map(str::to_owned)]
}

fn clause() -> impl Strategy<Value = String> {
    (atom(), vec(body_atom(), 0..3)).prop_map(|(head, body)| {
        if body.is_empty() {
            format!("{head}.\n")
        } else {
            format!("{head} :- {}.\n", body.join(", "))
        }
    })
}

/// Random clauses for `p/3` beside the programs above, with a query and settings.
#[derive(Debug)]
pub struct Case {
    program: String,
    query: String,
    settings: Settings,
}

impl Case {
    pub fn search(&self) -> Search {
        search(&self.program, &self.query, self.settings.clone())
    }
}

pub fn binding_rule() -> impl Strategy<Value = Bind> {
    select(&[Bind::Clause, Bind::Goal][..])
}

pub fn case() -> impl Strategy<Value = Case> {
    let text = (vec(clause(), 1..4), vec(body_atom(), 1..3));
    let settings = (binding_rule(), any::<bool>(), 0..200u64);
    let depth = proptest::option::weighted(0.2, 0..12u64);
    (text, settings, depth).prop_map(
        |((clauses, query), (bind, occur_check, max_steps), max_depth)| Case {
            program: format!("{CONSTRUCTS}{RECURSIONS}\n{}", clauses.concat()),
            query: query.join(", "),
            settings: Settings {
                bind,
                occur_check,
                max_depth,
                ..with_max_steps(max_steps)
            },
        },
    )
}
