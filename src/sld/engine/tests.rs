//! The fast path, and the counts of work and memory.

use std::cell::Cell;

use proptest::test_runner::TestRunner;

use super::{Allowance, Engine};
use crate::sld::tests::{CONSTRUCTS, RECURSIONS, case, search, seeded, shown_at, with_max_steps};
use crate::sld::{End, Limit, NodeId, Settings};

/// All that an engine has recorded, however it is packed, and the state that it is in.
fn contents(engine: &Engine) -> String {
    let record = &engine.record;
    let mut text = String::new();
    for id in NodeId::each(NodeId::QUERY..record.next_node()) {
        let goal = record.goal(id).take(9);
        let goal: Vec<_> = goal
            .map(|atom| (atom, record.goals().atom(atom), record.role(atom)))
            .collect();
        let body: Vec<_> = record.body(id).collect();
        let node = record.node(id);
        text += &format!("{node:?} {:?} {body:?} {goal:?}\n", record.bindings(id));
        if record[node.subsearch].root != id {
            continue;
        }
        for attempt in record.attempts(node.subsearch).from(0) {
            let open: Vec<_> = record.points_of(attempt.choice_points).take(3).collect();
            text += &format!("{attempt:?} {open:?}\n");
        }
    }
    let results = (record.end(), record.resolvents(), record.answers());
    let context = &engine.context;
    let state = (engine.work(), &context.cursor, &context.store);
    text + &format!("{results:?} {state:?}")
}

#[test]
fn the_fast_path_records_what_single_tasks_do() {
    let fast_steps = Cell::new(0);
    let cases = (case(), 2..100u64);
    let outcome = TestRunner::new(seeded(300)).run(&cases, |(case, slice)| {
        let mut single = case.search();
        while single.record().end().is_none() {
            single.grow();
        }
        assert_eq!(single.engine().fast_steps(), 0);

        let mut fast = case.search();
        while fast.record().end().is_none() {
            fast.grow_by(Allowance {
                tasks: slice,
                work: slice,
            });
        }
        let made = fast.engine().fast_steps();
        fast_steps.update(|count| count + made);
        assert_eq!(contents(fast.engine()), contents(single.engine()));
        Ok(())
    });
    outcome.unwrap();
    assert!(fast_steps.get() > 500, "{}", fast_steps.get());
}

#[test]
fn the_occur_check_does_not_walk_a_term_whose_variables_were_bound_before_it_was_built() {
    // The variable is bound by the call's own repeat, by the head's, and after the head built it.
    for (call, head) in [
        ("Z, Z, X, W", "A, a, B, g(A, B)"),
        ("_, X, W", "A, A, s(A)"),
        ("_, X, W", "f(A), A, s(A)"),
    ] {
        let program = format!("p(X) :- wrap({call}), p(W). wrap({head}).");
        let mut search = search(&program, "p(a)", with_max_steps(4000));
        search.run();
        assert_eq!(search.record().resolvents(), 4000);
        let work = search.engine().work();
        assert!(work < 10 * 4000, "{program}: {work}");
    }
}

#[test]
fn every_walk_over_a_term_counts_as_work() {
    // `n` builds its term from the outside in, so none of it is known to be closed.
    let program = "n(0, z). n(N, s(X)) :- N > 0, M is N - 1, n(M, X).
        and(0, true). and(N, (true, G)) :- N > 0, M is N - 1, and(M, G).";
    let work = |goal: &str| {
        let query = format!("n(1000, X), n(1000, Y), and(1000, G), length(L, 1000), !, {goal}");
        let mut search = search(program, &query, with_max_steps(20_000));
        assert_eq!(search.run(), End::Exhausted, "{goal}");
        search.engine().work()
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
    let mut search = search(RECURSIONS, &query, with_max_steps(20_000));
    let before = search.engine().bytes();
    search.run();
    assert_eq!(search.record().resolvents(), 10_001);
    let taken = search.engine().bytes() - before;
    assert!(taken < 70 * 10_000, "{taken}");
}

#[test]
fn a_search_goes_on_after_a_limit_as_if_there_had_been_none() {
    let query = "t(A, B) ; setof(N-M, member(N-M-K, [1-2-a, 0-1-b]), A)";
    let mut whole = search(CONSTRUCTS, query, Settings::default());
    whole.run();
    let mut stopped = search(CONSTRUCTS, query, with_max_steps(0));
    while stopped.run() != End::Exhausted {
        let one_more = stopped.record().resolvents() + 1;
        assert!(stopped.raise_limits());
        stopped.engine().context.settings.max_steps = one_more;
    }
    let last = whole.record().last_moment();
    assert_eq!(shown_at(&mut stopped, last), shown_at(&mut whole, last));
}

#[test]
fn a_built_in_that_runs_out_of_work_stops_at_that_limit_and_can_go_on() {
    let query = format!("sub_atom({}b, Before, _, _, b)", "a".repeat(500));
    let mut search = search("", &query, Settings::default());
    let engine = search.engine();
    engine.budget.work = engine.most_work() - 1000;
    assert_eq!(search.run(), End::Limit(Limit::Work));
    assert!(search.raise_limits());
    assert_eq!(search.run(), End::Exhausted);
    assert_eq!(search.record().answers().len(), 1);
}
