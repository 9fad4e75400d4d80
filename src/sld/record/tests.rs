//! The worked example of this module's documentation, and what a record costs.

use super::{Moment, NodeId, SubsearchId};
use crate::sld::tests::search;
use crate::sld::{Search, Settings};
use crate::term::{Stamp, Store, Term};

const EXAMPLE: &str = "p(X) :- q(X).  q(a).  q(b).";

fn finished(program: &str, query: &str) -> Search {
    let mut search = search(program, query, Settings::default());
    search.run();
    search
}

/// The constant that `term` is at `stamp`. None while it is unbound.
fn value(store: &Store, term: Term, stamp: Stamp) -> Option<String> {
    let value = store.walk_at(term, stamp);
    store.atom_name(value).map(str::to_owned)
}

#[test]
fn the_worked_example_has_the_nodes_of_its_table() {
    let search = finished(EXAMPLE, "p(Y)");
    let record = search.record();
    assert_eq!(record.length(SubsearchId::MAIN), 3);
    // Each row is a step with its parent, its clause, its stamp and the value that it gives Y.
    for (step, parent, clause, stamp, bound) in [
        (1, 0, 1, 1, None),
        (2, 1, 2, 2, Some("a")),
        (3, 1, 3, 2, Some("b")),
    ] {
        let id = record.node_at(Moment::main(step));
        let node = record.node(id);
        assert_eq!(id, NodeId(step as u32));
        assert_eq!(node.parent, NodeId(parent));
        assert_eq!(node.stamp, Stamp(stamp));
        let used = &search.database()[node.kind.clause().unwrap()];
        assert_eq!(used.number(), Some(clause));
        let bindings = record.bindings(id).iter();
        let values: Vec<_> = bindings
            .map(|&(_, value)| search.store().atom_name(value).unwrap())
            .collect();
        assert_eq!(values, Vec::from_iter(bound));
    }
}

#[test]
fn the_cursor_of_the_worked_example_decides_the_value_of_y() {
    let mut search = finished(EXAMPLE, "p(Y)");
    let y = search.query().variables[0];
    assert_eq!(value(search.store(), y, Stamp::NOW).unwrap(), "b");
    assert_eq!(value(search.store(), y, Stamp(1)), None);
    let mut inspector = search.inspect();
    let at_node_2 = inspector.at(NodeId(2));
    assert_eq!(value(at_node_2.store(), y, Stamp::NOW).unwrap(), "a");
}

#[test]
fn failed_heads_are_steps_that_take_no_room() {
    let fact = |number: u32| format!("e({number}, {}).\n", number + 1);
    let facts: String = (0..5000).map(fact).collect();
    let mut search = finished(&facts, "e(4000, X)");
    let record = search.record();
    assert_eq!(record.length(SubsearchId::MAIN), 5000);
    assert_eq!(record.nodes.len(), 2);
    assert_eq!(record.attempts(SubsearchId::MAIN).len(), 2);

    let step = search.inspect().step_at(Moment::main(4500)).unwrap();
    let clause = search.record().clause_of(&step).unwrap();
    assert_eq!(search.database()[clause].number(), Some(4500));
}

#[test]
fn each_stop_is_found_by_its_number_however_they_are_spread() {
    let table: String = (1..=300).map(|number| format!("n({number}). ")).collect();
    for query in ["n(X)", "n(300), n(X), X < 4", "n(X), X > 297, n(X)", "n(0)"] {
        let search = finished(&table, query);
        let record = search.record();
        let steps = (0..=record.length(SubsearchId::MAIN)).map(Moment::main);
        for (number, stop) in (0..).zip(steps.filter(|&step| record.is_stop(step))) {
            assert_eq!(record.stop_numbered(SubsearchId::MAIN, number), stop);
        }
    }
}
