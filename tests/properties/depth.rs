//! The limit on depth, against the SLD tree as it is defined, and against Prolog without a limit.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sigmahat::Ending;

use crate::boxes::{Machine, Signal, anonymous};
use crate::checker::Clause;
use crate::options;
use crate::programs::{Program, Shape, written};
use crate::strategies::{PureProgram, pure_program};
use crate::terms::{Bindings, OccurCheck, Term, apply};

/// An atom of a goal, and its ancestors.
type Atom = (Term, Vec<Term>);

/// The SLD tree down to a depth. In coSLD, an atom is also unified with each of its ancestors.
struct Tree<'a> {
    clauses: &'a [Clause],
    is_rightmost: bool,
    is_coinductive: bool,
    /// The depth of each empty goal.
    successes: Vec<usize>,
    resolvents: usize,
    /// Some goal at the limit has a resolvent.
    goes_deeper: bool,
}

impl Tree<'_> {
    fn visit(&mut self, goal: &[Atom], bindings: &Bindings, depth: usize, limit: usize) {
        if goal.is_empty() {
            return self.successes.push(depth);
        }
        let resolvents = self.resolvents_of(goal, bindings, depth);
        if depth == limit {
            self.goes_deeper |= !resolvents.is_empty();
            return;
        }
        for (resolvent, bindings) in resolvents {
            self.resolvents += 1;
            self.visit(&resolvent, &bindings, depth + 1, limit);
        }
    }

    fn resolvents_of(
        &self,
        goal: &[Atom],
        bindings: &Bindings,
        depth: usize,
    ) -> Vec<(Vec<Atom>, Bindings)> {
        let selected = if self.is_rightmost { goal.len() - 1 } else { 0 };
        let (atom, ancestors) = &goal[selected];
        let mut clauses = vec![vec![Term::read("Same = Same")], vec![Term::read("true")]];
        clauses.extend_from_slice(self.clauses);
        // The query has a variable `X_1`, which no variant may have.
        let renamed = |term: &Term| term.renamed(100 + depth);
        let mut ways: Vec<Clause> = (clauses.iter())
            .map(|clause| clause.iter().map(renamed).collect())
            .collect();
        let mut occur_check = OccurCheck::On;
        if self.is_coinductive {
            occur_check = OccurCheck::Off;
            ways.extend(ancestors.iter().map(|ancestor| vec![ancestor.clone()]));
        }
        let ancestors = [std::slice::from_ref(atom), ancestors].concat();
        let resolve = |way: Clause| {
            let bindings = bindings.unify_with(atom, &way[0], occur_check)?;
            let body = way[1..]
                .iter()
                .map(|atom| (atom.clone(), ancestors.clone()));
            let mut resolvent = goal.to_vec();
            resolvent.splice(selected..=selected, body);
            Some((resolvent, bindings))
        };
        ways.into_iter().filter_map(resolve).collect()
    }
}

/// The atoms of a query, which are separated by the commas outside brackets.
fn atoms_of(query: &str) -> Vec<Atom> {
    let Term::Apply(_, atoms) = Term::read(&format!("query({query})")) else {
        unreachable!("that is no variable")
    };
    atoms.into_iter().map(|atom| (atom, Vec::new())).collect()
}

fn compare_with_the_tree(program: &PureProgram, limit: usize, words: &str) {
    let mut tree = Tree {
        clauses: &program.clauses,
        is_rightmost: words.contains("rightmost"),
        is_coinductive: words.contains("coinductive"),
        successes: Vec::new(),
        resolvents: 0,
        goes_deeper: false,
    };
    tree.visit(&atoms_of(&program.query), &Bindings::default(), 0, limit);

    let words = format!("{words} depth={limit} answers=100000 max-steps=100000");
    let mut trace = sigmahat::solve(&program.text, &program.query, &options(&words)).unwrap();
    let ending = if tree.goes_deeper {
        Ending::Limit
    } else {
        Ending::Exhausted
    };
    assert_eq!(trace.ending(), ending, "{words}");

    let json: serde_json::Value = serde_json::from_str(&trace.json().unwrap()).unwrap();
    assert_eq!(json["limit"] == "depth", tree.goes_deeper, "{words}");
    let number = |value: &serde_json::Value| value.as_u64().unwrap() as usize;
    let steps = json["steps"].as_array().unwrap();
    let mut depths = vec![0];
    for step in steps {
        depths.push(depths[number(&step["parent"])] + 1);
    }
    let answers = json["answers"].as_array().unwrap().iter();
    let mut successes: Vec<usize> = answers
        .map(|answer| depths[number(&answer["step"])])
        .collect();
    successes.sort();
    tree.successes.sort();
    assert_eq!(successes, tree.successes, "{words}");
    // Iterative deepening makes the same resolvents in several rounds.
    if !words.contains("iterative") {
        let resolvents = steps.iter().filter(|step| step["resolvent"].is_array());
        assert_eq!(resolvents.count(), tree.resolvents, "{words}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_search_with_a_limit_on_depth_is_the_top_of_the_tree(
        program in pure_program(),
        limit in 0..4usize,
    ) {
        for selection in ["select=leftmost", "select=rightmost"] {
            for search in ["search=depth", "search=breadth", "search=iterative"] {
                for kind in ["", "coinductive"] {
                    compare_with_the_tree(&program, limit, &format!("{selection} {search} {kind}"));
                }
            }
        }
    }
}

/// These programs end, so the reference finds all their answers. Under any limit, sigmahat must
/// give some of those in their order, and all of them unless it says that it has reached a limit.
#[test]
fn no_answer_or_verdict_rests_on_a_branch_that_was_cut_off() {
    let shape = Shape {
        is_recursive: false,
        control_rarity: 2,
    };
    let mut answers_beside_a_cut_off = 0;
    let mut whole_searches = 0;
    for seed in 0..1500 {
        let program = Program::random(seed, shape);
        let (expected, signal) = Machine::answers(&program, 300);
        // An error that ends the search hides the answers that the other branches have.
        if signal != Signal::Fail {
            continue;
        }
        for limit in 0..9 {
            let words = format!("depth={limit} answers=1000 max-steps=100000");
            let mut trace = program.solved_by_sigmahat(&words);
            let found: Vec<String> = trace
                .answers()
                .unwrap()
                .iter()
                .map(|answer| outline(answer))
                .collect();
            let context = format!("{found:?} of {expected:?} at depth {limit}\n{program}");
            if trace.ending() == Ending::Exhausted {
                assert_eq!(found, expected, "{context}");
                whole_searches += 1;
                break;
            }
            assert_eq!(trace.ending(), Ending::Limit, "{context}");
            let mut rest = expected.iter();
            let is_among_them = found.iter().all(|answer| rest.any(|other| other == answer));
            assert!(is_among_them, "{context}");
            answers_beside_a_cut_off += found.len();
        }
    }
    assert!(
        answers_beside_a_cut_off > 200 && whole_searches > 500,
        "{answers_beside_a_cut_off} answers beside a cut-off, {whole_searches} whole searches"
    );
}

/// The values of X and Y, in the form of [`Machine::answers`].
fn outline(answer: &[(String, String)]) -> String {
    let value = |name: &str| {
        let binding = answer.iter().find(|(variable, _)| variable == name);
        Term::read(binding.map_or(name, |(_, value)| value))
    };
    written(&anonymous(&apply("answer", [value("X"), value("Y")])))
}
