//! The plain step against its definition, against the six rules, and against the engine.

use std::cell::Cell;

use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use super::resolve;
use crate::program::Time;
use crate::sld::tests::{atom, binding_rule, case, search, seeded};
use crate::sld::{Inspector, Moment, NodeId, Search, Settings, Step, Terms};
use crate::term::Term;
use crate::unify::{Bind, OccurCheck, Outcome, Unifier};
use crate::view::{DisplayOptions, TermWriter};

fn written(terms: Terms, write: impl FnOnce(&mut TermWriter) -> crate::text::Line) -> String {
    let display = DisplayOptions::default();
    write(&mut TermWriter::of_search(terms, &display)).to_string()
}

#[test]
fn the_example_in_the_documentation_comes_out_as_stated() {
    let clause = "sum(s(X), Y, s(Z)) :- sum(X, Y, Z).";
    let mut search = search(clause, "a, sum(s(0), 0, N), b(N)", Settings::default());
    let goal = search.query().atoms.clone();
    let database = search.database();
    let clause = database[database.listing(Time::START)[0]].clone();
    let subscript = search.record().subscript_after(NodeId::QUERY);

    let unifier = &mut Unifier::default();
    let resolution = resolve(search.store_mut(), unifier, &goal, 1, &clause, subscript);
    let step = resolution.outcome.unwrap();
    let sigma: Vec<Term> = step.sigma.domain().collect();
    let sigma_hat: Vec<Term> = step.sigma_hat.domain().collect();
    assert_eq!(
        written(search.own_terms(), |writer| writer.bindings(&sigma)),
        "{X₁ ↦ 0, Y₁ ↦ 0, N ↦ s(Z₁)}"
    );
    assert_eq!(
        written(search.own_terms(), |writer| writer.bindings(&sigma_hat)),
        "{N ↦ s(Z₁)}"
    );
    assert_eq!(
        written(search.own_terms(), |writer| writer.terms(&step.resolvent)),
        "a, sum(0, 0, Z₁), b(s(Z₁))"
    );

    unifier.undo(search.store_mut());
    let head = resolution.variant.head;
    assert_eq!(
        written(search.own_terms(), |writer| writer.term(head)),
        "sum(s(X₁), Y₁, s(Z₁))"
    );
}

/// σ̂ and the resolvent of a step by a clause, in writing. None if the head does not unify.
type Written = Option<[String; 2]>;

/// What the engine recorded.
fn by_the_engine(inspector: &mut Inspector, step: &Step) -> Written {
    let node = step.made()?;
    let record = inspector.record();
    let atoms = inspector.written_atoms(node).into_iter();
    let resolvent: Vec<Term> = atoms.map(|atom| record.term(atom)).collect();
    let bound = inspector.path_to(node).sigma_hat();
    Some([
        written(inspector.path_to(node).terms(), |writer| {
            writer.bindings(&bound)
        }),
        written(inspector.path_to(node).terms(), |writer| {
            writer.terms(&resolvent)
        }),
    ])
}

/// What `resolve` makes of the same goal and clause. Unlike a replay, this takes no hint from the
/// record on whether the occur check is needed.
fn by_the_definition(inspector: &mut Inspector, step: &Step) -> Written {
    let record = inspector.record();
    let atoms = inspector.written_atoms(step.from);
    let selected = atoms
        .iter()
        .position(|&atom| atom == step.selected)
        .unwrap();
    let goal: Vec<Term> = atoms.iter().map(|&atom| record.term(atom)).collect();
    let subscript = record.subscript_after(step.from);

    let context = inspector.at(step.from).context;
    let clause = &context.database[record.clause_of(step).unwrap()];
    let mut unifier = context.unifier();
    let store = &mut context.store;
    let resolution = resolve(store, &mut unifier, &goal, selected, clause, subscript);
    let resolved = resolution.outcome.ok()?;
    let bound: Vec<Term> = resolved.sigma_hat.domain().collect();
    let now = crate::term::Stamp::NOW;
    let result = [
        written(Terms::new(context, now), |writer| writer.bindings(&bound)),
        written(Terms::new(context, now), |writer| {
            writer.terms(&resolved.resolvent)
        }),
    ];
    unifier.undo(&mut context.store);
    Some(result)
}

/// Compares every step by a clause of the main search, and gives the number of those that failed.
fn compare_all_steps(search: &mut Search) -> u64 {
    let mut inspector = search.inspect();
    let mut failed = 0;
    for number in 1..=inspector.record().last_moment().step {
        let step = inspector.step_at(Moment::main(number)).unwrap();
        if inspector.record().clause_of(&step).is_some() {
            let recorded = by_the_engine(&mut inspector, &step);
            assert_eq!(by_the_definition(&mut inspector, &step), recorded);
            failed += u64::from(recorded.is_none());
        }
    }
    failed
}

#[test]
fn the_engine_and_its_fast_path_make_the_steps_of_the_definition() {
    let fast_steps = Cell::new(0);
    let other_steps = Cell::new(0);
    let failed_heads = Cell::new(0);
    let outcome = TestRunner::new(seeded(300)).run(&case(), |case| {
        let mut search = case.search();
        search.run();
        let fast = search.engine().fast_steps();
        fast_steps.update(|count| count + fast);
        other_steps.update(|count| count + search.record().resolvents() - fast);
        let failed = compare_all_steps(&mut search);
        failed_heads.update(|count| count + failed);
        Ok(())
    });
    outcome.unwrap();
    // The comparison proves nothing of a kind of step that never came up.
    for count in [fast_steps, other_steps, failed_heads] {
        assert!(count.get() > 500, "{}", count.get());
    }
}

fn compare_with_the_rules(head: &str, atom: &str, bind: Bind, occur_check: bool) {
    let settings = Settings {
        bind,
        occur_check,
        ..Settings::default()
    };
    let mut search = search(&format!("{head}."), atom, settings);
    search.run();
    let mut inspector = search.inspect();
    let step = inspector.step_at(Moment::main(1)).unwrap();
    let mut problem = inspector.unification_behind(&step).unwrap();

    let (left, right) = problem.derivation.problem[0];
    let check = match occur_check {
        true => OccurCheck::Made,
        false => OccurCheck::Skipped,
    };
    let by_the_unifier = Unifier::new(bind, check).mgu(&mut problem.store, left, right);
    assert_eq!(by_the_unifier.is_ok(), step.made().is_some());
    let Ok(by_the_unifier) = by_the_unifier else {
        assert_eq!(problem.derivation.outcome, Outcome::Failed);
        return;
    };
    let Outcome::Unified(by_the_rules) = problem.derivation.outcome else {
        panic!("the rules find no unifier");
    };
    // The unifier's bindings are in the store, so each of the rules' equations must now hold.
    for &(variable, value) in &by_the_rules.0 {
        assert!(problem.store.identical(variable, value));
    }
    let [ours, theirs] = [by_the_unifier, by_the_rules].map(|mgu| {
        let mut domain: Vec<Term> = mgu.domain().collect();
        domain.sort();
        domain
    });
    assert_eq!(ours, theirs);
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn the_rules_and_the_unifier_agree(
        head in atom(),
        atom in atom(),
        bind in binding_rule(),
        occur_check: bool,
    ) {
        compare_with_the_rules(&head, &atom, bind, occur_check);
    }
}
