//! Properties of the record and its cursor that cannot be seen from outside.

use proptest::prelude::*;

use super::{Moment, Search, Settings, SubsearchId};
use crate::program::Program;
use crate::syntax::{Dialect, Source};
use crate::term::{Stamp, Term};
use crate::unify::{Bind, Outcome};
use crate::view::sld::SearchView;
use crate::view::{DisplayOptions, View, draw};

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub fn search(program: &str, query: &str, settings: Settings) -> Search {
    let source = Source::new("program", program);
    let mut program = Program::read(&source, Dialect::of(&source), None).unwrap();
    let query = program.read_query(&Source::new("query", query)).unwrap();
    Search::new(&program, &query, settings)
}

pub fn term() -> impl Strategy<Value = String> {
    proptest::sample::select(&["X", "Y", "Z", "X", "Y", "Z", "a", "b"][..])
        .prop_map(str::to_owned)
        .prop_recursive(2, 4, 2, |inner| {
            prop_oneof![
                inner.clone().prop_map(|a| format!("f({a})")),
                (inner.clone(), inner).prop_map(|(a, b)| format!("g({a}, {b})"))
            ]
        })
}

fn atom() -> impl Strategy<Value = String> {
    (term(), term(), term()).prop_map(|(a, b, c)| format!("p({a}, {b}, {c})"))
}

/// Everything that the views show of one moment.
fn state(search: &mut Search, moment: Moment) -> String {
    let (display, mut text) = (DisplayOptions::default(), String::new());
    let mut search_view = SearchView::new(search, &display);
    for view in [View::Derivation, View::Proof, View::Tree, View::Ports] {
        search_view.figures(view, moment, true, &mut |figure| {
            text += &draw::text(figure, crate::text::Page::unbounded(false));
            true
        });
    }
    let points = search_view
        .point_list(moment, 10)
        .into_iter()
        .map(|point| point.line);
    search_view
        .step_rows(moment)
        .into_iter()
        .map(|row| row.1)
        .chain(points)
        .chain([search_view.why(moment)])
        .fold(text, |text, line| format!("{text}{line}\n"))
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn the_rules_and_the_fast_unifier_agree(head in atom(), atom in atom(), binds_goal: bool, occur_check: bool) {
        let bind = if binds_goal { Bind::Goal } else { Bind::Clause };
        let mut search = search(&format!("{head}."), &atom, Settings { bind, occur_check, ..Settings::default() });
        search.run();
        let step = search.step_at(Moment::main(1)).unwrap();
        let equation = search.replay_keeping_terms(&step, |_, replay| replay.equation).unwrap();
        let outcome = search.derive(equation, Stamp::START).outcome;
        let mut fast = crate::unify::Unifier::new(bind, occur_check);
        prop_assert_eq!(fast.unify(&mut search.store, equation.0, equation.1).is_ok(), step.made().is_some());
        match outcome {
            Outcome::Unified(mgu) => {
                prop_assert!(step.made().is_some());
                prop_assert!(mgu.0.iter().all(|&(variable, value)| search.store.identical(variable, value)));
                let mut domains: [Vec<Term>; 2] = [mgu.domain().collect(), fast.trail.iter().map(|binding| binding.0).collect()];
                domains.iter_mut().for_each(|domain| domain.sort());
                prop_assert_eq!(&domains[0], &domains[1]);
            }
            outcome => prop_assert_eq!((outcome, step.made()), (Outcome::Failed, None)),
        }
    }
}

const CONSTRUCTS: &str = "
    :- dynamic seen/1.
    n(1). n(2). n(3).
    len([], z). len([_|T], s(N)) :- len(T, N).
    t(X, Y) :- n(X), ( X > 1 -> Y = big ; Y = small ), \\+ X = 2, assertz(seen(X)).
    t(X, L) :- findall(S, seen(S), L), append(X, [_|_], L), len(X, s(_)), !, retract(seen(_)), write(X).
    t(X, E) :- catch((n(X), X > 2, throw(oops(_))), E, true) ; forall(n(X), X < 3).";

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_cursor_reaches_the_same_state_by_any_route(route in proptest::collection::vec(0..200u64, 12)) {
        let mut direct = search(CONSTRUCTS, "t(A, B)", Settings::default());
        direct.run();
        // This one grows only as far as it is looked at, with the cursor pulled away in between.
        let mut wandering = search(CONSTRUCTS, "t(A, B)", Settings::default());
        for step in route.into_iter().map(|step| step % (direct.length(SubsearchId::MAIN) + 1)).collect::<Vec<_>>() {
            while wandering.length(SubsearchId::MAIN) < step {
                wandering.grow();
            }
            direct.go_to(super::NodeId::QUERY);
            prop_assert_eq!(state(&mut wandering, Moment::main(step)), state(&mut direct, Moment::main(step)));
        }
        wandering.run();
        prop_assert_eq!(wandering.length(SubsearchId::MAIN), direct.length(SubsearchId::MAIN));
    }
}

/// All that a search has recorded, however it is packed.
fn contents(search: &Search) -> String {
    let record = &search.record;
    let nodes = (0..record.nodes.len() as u32)
        .map(super::NodeId)
        .map(|node| {
            let goal: Vec<_> = record
                .goal(node)
                .take(9)
                .map(|id| (id, record.goals.atom(id), record.goals.role(id)))
                .collect();
            format!(
                "{:?} {:?} {:?} {goal:?}\n",
                record.node(node),
                record.bindings(node),
                record.entries_of(node)
            )
        });
    let entries = record
        .subsearches
        .iter()
        .flat_map(|subsearch| subsearch.entries.from(0));
    let entries = entries.map(|entry| {
        format!(
            "{entry:?} {:?}\n",
            record.stack(entry.choices).take(3).collect::<Vec<_>>()
        )
    });
    let state = (
        search.end(),
        search.steps(),
        search.work(),
        &search.answers,
        &search.cursor,
        &search.store,
    );
    nodes.chain(entries).chain([format!("{state:?}")]).collect()
}

const RECURSIONS: &str = "
    app([], L, L). app([H|T], L, [H|R]) :- app(T, L, R).
    rev([], []). rev([H|T], R) :- rev(T, S), app(S, [H], R).
    same([], []). same([X|Xs], [X|Ys]) :- same(Xs, Ys).
    left(z). left(s(N)) :- left(N), n(1).
    up(X) :- up(s(X)).
    nat(s(N)) :- nat(N). nat(z).";

fn body_atom() -> impl Strategy<Value = String> {
    let known = [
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
    prop_oneof![
        atom(),
        proptest::sample::select(known.to_vec()).prop_map(str::to_owned)
    ]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_sprint_records_what_single_steps_do(
        clauses in proptest::collection::vec((atom(), proptest::collection::vec(body_atom(), 0..3)), 1..4),
        query in proptest::collection::vec(body_atom(), 1..3),
        (binds_goal, occur_check, max_steps, slice) in (any::<bool>(), any::<bool>(), 0..200u64, 2..100u64),
    ) {
        let clause = |(head, body): &(String, Vec<String>)| format!("{head}{}{}.\n", if body.is_empty() { "" } else { " :- " }, body.join(", "));
        let program = format!("{CONSTRUCTS}{RECURSIONS}\n{}", clauses.iter().map(clause).collect::<String>());
        let bind = if binds_goal { Bind::Goal } else { Bind::Clause };
        let [mut single, mut sprinted] =
            [(); 2].map(|()| search(&program, &query.join(", "), Settings { bind, occur_check, max_steps, ..Settings::default() }));
        while single.end().is_none() {
            single.grow();
        }
        while sprinted.end().is_none() {
            sprinted.grow_by(slice, slice);
        }
        prop_assert_eq!(contents(&sprinted), contents(&single));
    }
}

#[test]
fn the_last_ports_of_a_long_step_are_the_end_of_all_its_ports() {
    let program = "down(0). down(N) :- N > 0, (N > 5 -> M is N - 1 ; M is N - 1), down(M).
        cut(0). cut(N) :- N > 0, !, M is N - 1, cut(M).
        len([], z). len([_|T], s(N)) :- len(T, N).
        t(G) :- G, fail. t(_).";
    for goal in [
        "down(1500)",
        "cut(1500)",
        "(length(L, 2500), len(L, _))",
        "(down(3), cut(700), down(700))",
    ] {
        let mut search = search(
            program,
            &format!("t({goal})"),
            Settings {
                max_steps: 50_000,
                ..Settings::default()
            },
        );
        search.run();
        let mut longest = 0;
        for moment in (1..=search.length(SubsearchId::MAIN)).map(Moment::main) {
            let all = search.ports(moment, usize::MAX);
            longest = longest.max(all.len());
            for most in [1, 40, 600].into_iter().filter(|_| all.len() > 9) {
                assert_eq!(
                    search.ports(moment, most),
                    all[all.len().saturating_sub(most)..],
                    "{goal} {moment:?}"
                );
            }
        }
        assert!(longest > 700, "{goal}");
    }
}

#[test]
fn the_occur_check_does_not_walk_a_term_whose_variables_were_bound_before_it_was_built() {
    // The variable is bound by the call's own repeat, by the head's, and after the head has built it.
    for (call, wrap) in [
        ("Z, Z, X, W", "A, a, B, g(A, B)"),
        ("_, X, W", "A, A, s(A)"),
        ("_, X, W", "f(A), A, s(A)"),
    ] {
        let program = format!("p(X) :- wrap({call}), p(W). wrap({wrap}).");
        let mut search = search(
            &program,
            "p(a)",
            Settings {
                max_steps: 4000,
                ..Settings::default()
            },
        );
        search.run();
        assert!(
            search.steps() == 4000 && search.work() < 10 * 4000,
            "{program}: {}",
            search.work()
        );
    }
}

#[test]
fn every_walk_over_a_term_counts_as_work() {
    // `n` builds its term from the outside in, so none of it is known to be closed.
    let program = "n(0, z). n(N, s(X)) :- N > 0, M is N - 1, n(M, X).
        and(0, true). and(N, (true, G)) :- N > 0, M is N - 1, and(M, G).";
    let work = |goal: &str| {
        let query = format!("n(1000, X), n(1000, Y), and(1000, G), length(L, 1000), !, {goal}");
        let mut search = search(
            program,
            &query,
            Settings {
                max_steps: 20_000,
                ..Settings::default()
            },
        );
        assert_eq!(search.run(), super::End::Exhausted, "{goal}");
        search.work()
    };
    for goal in [
        "findall(X, true, [])",
        "findall(a, fail, L)",
        "bagof(a, (fail, X), _)",
        "catch(throw(X), _, fail)",
        "copy_term(X, [])",
        "term_variables(X, _)",
        "assertz(k(X))",
        "msort([X, Y], [])",
        "X == Y",
        "\\+ (fail, G)",
    ] {
        assert!(work(goal) >= work("true") + 1000, "{goal}");
    }
}

#[test]
fn a_step_of_append_takes_less_than_70_bytes() {
    let query = format!("app({:?}, [], _)", (0..10_000).collect::<Vec<_>>());
    let mut search = search(
        RECURSIONS,
        &query,
        Settings {
            max_steps: 20_000,
            ..Settings::default()
        },
    );
    let before = search.bytes();
    search.run();
    assert_eq!(search.steps(), 10_001);
    assert!(
        search.bytes() - before < 70 * 10_000,
        "{}",
        search.bytes() - before
    );
}

#[test]
fn a_search_goes_on_after_a_limit_as_if_there_had_been_none() {
    let mut whole = search(
        CONSTRUCTS,
        "t(A, B) ; setof(N-M, member(N-M-K, [1-2-a, 0-1-b]), A)",
        Settings::default(),
    );
    let mut stopped = search(
        CONSTRUCTS,
        "t(A, B) ; setof(N-M, member(N-M-K, [1-2-a, 0-1-b]), A)",
        Settings {
            max_steps: 0,
            ..Settings::default()
        },
    );
    whole.run();
    while stopped.run() != super::End::Exhausted {
        let limit = stopped.steps() + 1;
        assert!(stopped.raise_limits());
        stopped.settings.max_steps = limit;
    }
    let last = Moment::main(whole.length(SubsearchId::MAIN));
    assert_eq!(state(&mut stopped, last), state(&mut whole, last));
}

#[test]
fn heads_that_do_not_unify_cost_no_record() {
    let facts: String = (0..5000)
        .map(|number| format!("e({number}, {}).\n", number + 1))
        .collect();
    let mut search = search(&facts, "e(4000, X)", Settings::default());
    search.run();
    assert_eq!(
        (
            search.length(SubsearchId::MAIN),
            search.record.nodes.len(),
            search.record[SubsearchId::MAIN].entries.len()
        ),
        (5000, 2, 2)
    );
    let step = search.step_at(Moment::main(4500)).unwrap();
    assert_eq!(
        search
            .clause_of(&step)
            .and_then(|clause| search.database[clause].number()),
        Some(4500)
    );
}

#[test]
fn a_built_in_that_runs_out_of_work_stops_at_that_limit_and_can_go_on() {
    let mut search = search(
        "",
        &format!("sub_atom({}b, Before, _, _, b)", "a".repeat(500)),
        Settings::default(),
    );
    search.unifier.work = search.most_work() - 1000;
    assert_eq!(search.run(), super::End::Limit(super::Limit::Work));
    assert!(search.raise_limits());
    assert_eq!(
        (search.run(), search.answers.len()),
        (super::End::Exhausted, 1)
    );
}
