//! The drawn SLD tree. A cut or a commitment only removes branches, so with its pruned branches a
//! tree has at each of its goals the same children as the tree of the program that prunes nothing.

use std::collections::BTreeMap;

use crate::programs::{Program, Shape, written};
use crate::support::solve;
use crate::terms::{Term, apply};

const PROGRAMS: u32 = 250;

/// A tree as DOT has it. A node is known by its name there.
#[derive(Default)]
struct Drawn {
    children: BTreeMap<String, Vec<Edge>>,
    root: String,
}

struct Edge {
    target: String,
    /// None for a step that uses no clause.
    clause: Option<u32>,
    is_pruned: bool,
}

impl Drawn {
    /// None for a tree that is too large to export.
    fn of(program: &Program) -> Option<Drawn> {
        let flags = ["--format", "dot", "--bare", "--answers", "1000"];
        let run = solve(&program.text(), &written(&program.query), &flags);
        if run.code > 1 || run.err.contains("limit") {
            return None;
        }
        let mut drawn = Drawn::default();
        for line in run.out.lines().map(str::trim) {
            let words: Vec<&str> = line.split(' ').collect();
            let [source, "->", target, style, ..] = words[..] else {
                continue;
            };
            if drawn.root.is_empty() {
                drawn.root = source.to_owned();
            }
            // The texts of an HTML label stand between its tags.
            let texts = line.split_once("label=").map_or("", |(_, label)| label);
            let texts = texts.split('<').filter_map(|tag| tag.split_once('>'));
            let mut label = texts.flat_map(|(_, text)| text.split_whitespace());
            let edges = drawn.children.entry(source.to_owned()).or_default();
            edges.push(Edge {
                target: target.to_owned(),
                clause: label.next().and_then(|word| word.parse().ok()),
                is_pruned: !style.contains("solid"),
            });
        }
        Some(drawn)
    }

    fn edges(&self, node: &str) -> &[Edge] {
        self.children.get(node).map_or(&[], Vec::as_slice)
    }
}

fn rewritten(program: &Program, rewrite: fn(&Term) -> Term) -> Program {
    let clauses = program.clauses.iter();
    Program {
        clauses: clauses
            .map(|(head, body)| (head.clone(), rewrite(body)))
            .collect(),
        query: rewrite(&program.query),
    }
}

/// A goal with no error and no inner search, whose results would depend on what is pruned.
fn without_inner_searches(goal: &Term) -> Term {
    let Term::Apply(name, parts) = goal else {
        return goal.clone();
    };
    match name.as_str() {
        "throw" => apply("!", []),
        "\\+" | "forall" | "catch" => apply("once", [without_inner_searches(&parts[0])]),
        _ => Term::Apply(
            name.clone(),
            parts.iter().map(without_inner_searches).collect(),
        ),
    }
}

/// A goal that makes the same steps, but prunes nothing.
fn without_pruning(goal: &Term) -> Term {
    let Term::Apply(name, parts) = goal else {
        return goal.clone();
    };
    let both = |parts: &[Term]| {
        apply(
            ",",
            [without_pruning(&parts[0]), without_pruning(&parts[1])],
        )
    };
    match (name.as_str(), &parts[..]) {
        ("!", _) => apply("=", [apply("a", []), apply("a", [])]),
        ("once", [inner]) => apply("call", [without_pruning(inner)]),
        ("->", _) => apply("call", [both(parts)]),
        (";", [Term::Apply(left, if_then), otherwise]) if left == "->" => {
            apply(";", [both(if_then), without_pruning(otherwise)])
        }
        _ => Term::Apply(name.clone(), parts.iter().map(without_pruning).collect()),
    }
}

#[test]
fn the_pruned_branches_are_exactly_those_that_the_whole_tree_has() {
    let shape = Shape {
        is_recursive: false,
        control_rarity: 3,
    };
    let mut pruned_branches = 0;
    for seed in 0..PROGRAMS {
        let program = rewritten(&Program::random(seed, shape), without_inner_searches);
        let trees = Drawn::of(&program).zip(Drawn::of(&rewritten(&program, without_pruning)));
        let Some((pruned, whole)) = trees else {
            continue;
        };
        let mut pending = vec![(&pruned.root, &whole.root)];
        while let Some((node, counterpart)) = pending.pop() {
            let (edges, all) = (pruned.edges(node), whole.edges(counterpart));
            let clauses = |edges: &[Edge]| edges.iter().map(|edge| edge.clause).collect::<Vec<_>>();
            assert_eq!(clauses(edges), clauses(all), "at {node} in\n{program}");
            for (edge, other) in edges.iter().zip(all) {
                assert!(!other.is_pruned, "{program}");
                pruned_branches += u32::from(edge.is_pruned);
                if !edge.is_pruned {
                    pending.push((&edge.target, &other.target));
                }
            }
        }
    }
    assert!(pruned_branches > PROGRAMS / 2, "{pruned_branches}");
}
