//! What is shown of a moment depends neither on the way there, nor on how much of it is asked for.

use super::Passage;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::sld::tests::{CONSTRUCTS, search, seeded, shown_at, with_max_steps};
use crate::sld::{Moment, NodeId, Settings};

fn compare_routes(route: Vec<u64>) {
    let mut direct = search(CONSTRUCTS, "t(A, B)", Settings::default());
    direct.run();
    let last = direct.record().last_moment();
    // This one grows only as far as it is looked at, with the cursor pulled away in between.
    let mut wandering = search(CONSTRUCTS, "t(A, B)", Settings::default());
    for step in route {
        let moment = Moment::main(step % (last.step + 1));
        while wandering.record().last_moment().step < moment.step {
            wandering.grow();
        }
        direct.inspect().at(NodeId::QUERY);
        assert_eq!(
            shown_at(&mut wandering, moment),
            shown_at(&mut direct, moment)
        );
    }
    wandering.run();
    assert_eq!(wandering.record().last_moment(), last);
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_cursor_reaches_the_same_state_by_any_route(route in vec(0..200u64, 12)) {
        compare_routes(route);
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
        let mut search = search(program, &format!("t({goal})"), with_max_steps(50_000));
        search.run();
        let mut inspector = search.inspect();
        let mut longest = 0;
        let steps = (1..=inspector.record().last_moment().step).map(Moment::main);
        for (passage, moment) in steps.flat_map(|at| [(Passage::In, at), (Passage::Out, at)]) {
            let all = inspector.ports(passage, moment, usize::MAX);
            longest = longest.max(all.len());
            if all.len() < 10 {
                continue;
            }
            for most in [1, 40, 600] {
                let end = &all[all.len().saturating_sub(most)..];
                assert_eq!(
                    inspector.ports(passage, moment, most),
                    end,
                    "{goal} {moment:?}"
                );
            }
        }
        assert!(longest > 700, "{goal}");
    }
}
