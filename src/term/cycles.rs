//! Cyclic terms, written as finite terms and the smallest equations that close them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Name, Stamp, Store, Subscript, Substitution, Term, VarId};

/// Terms in which each cycle is cut at a variable, with an equation for each such variable.
#[derive(Debug)]
pub struct Unrolled {
    pub terms: Vec<Term>,
    /// The left sides are unbound stand-ins, with the names of the variables that they stand for.
    pub equations: Substitution,
}

/// The names for the cycles of terms that are shown together, where no two cycles may have one name.
#[derive(Debug, Default)]
pub struct CycleNames {
    /// Names to take first, each with the term that it stands for.
    pub preferred: Vec<(VarId, Term)>,
    /// The cycles that had to be given a made-up name, each with the number of that name.
    made_up: FxHashMap<Term, u32>,
    /// The number of the next name that is made up.
    pub next_ordinal: u32,
}

impl CycleNames {
    /// Prefers `variables`, each as the name of its own value.
    pub fn of(store: &Store, variables: &[Term]) -> CycleNames {
        let preferred = variables
            .iter()
            .map(|&variable| (store.id(variable), variable))
            .collect();
        CycleNames {
            preferred,
            ..CycleNames::default()
        }
    }

    fn make_up(&mut self, cycle: Term) -> VarId {
        let ordinal = *self.made_up.entry(cycle).or_insert(self.next_ordinal);
        self.next_ordinal = self.next_ordinal.max(ordinal + 1);
        VarId {
            name: Name::generated(ordinal),
            subscript: Subscript::inside_library(0),
        }
    }
}

/// The compound terms that can be reached from some roots, and the variables through which they are reached.
#[derive(Default)]
struct Graph {
    nodes: Vec<Term>,
    index: FxHashMap<Term, usize>,
    names: Vec<(VarId, usize)>,
}

/// Work after which the search for the smallest equations settles for correct ones.
const REFINEMENT_LIMIT: usize = 500_000;

impl Store {
    /// Cuts the cycles of `roots`; none if there is no cycle. A variable on a cycle can name it too.
    pub fn unroll(
        &mut self,
        roots: &[Term],
        at: Stamp,
        names: &mut CycleNames,
    ) -> Option<Unrolled> {
        let graph = self.graph(roots, at);
        self.meter
            .add(super::meter::COPIED * graph.nodes.len() as u64);
        let apart: Vec<usize> = (0..graph.nodes.len()).collect();
        if self.cut_points(&graph, &apart, roots, at).is_empty() {
            return None;
        }
        let class = self.equal_trees(&graph, at).unwrap_or(apart);
        let class_of = |store: &Store, term| {
            graph
                .index
                .get(&store.walk_at(term, at))
                .map(|&node| class[node])
        };
        let (mut finite, mut stand_ins) = (FxHashMap::default(), Vec::new());
        for cut in self.cut_points(&graph, &class, roots, at) {
            let by_choice = names
                .preferred
                .iter()
                .find(|&&(_, term)| class_of(self, term) == Some(cut));
            let oldest = graph
                .names
                .iter()
                .filter(|name| class[name.1] == cut)
                .min_by_key(|name| name.0.subscript);
            let named = by_choice.map(|name| name.0).or(oldest.map(|name| name.0));
            let id = named.unwrap_or_else(|| names.make_up(graph.nodes[cut]));
            let stand_in = self.variable(id);
            finite.insert(cut, stand_in);
            stand_ins.push((cut, stand_in));
        }
        let mut shells = FxHashMap::default();
        for (node, &term) in graph
            .nodes
            .iter()
            .enumerate()
            .filter(|&(node, _)| class[node] == node)
        {
            shells.insert(node, self.shell_of(term));
        }
        let finite_form = |store: &Store, term| match class_of(store, term) {
            Some(class) => *finite.get(&class).unwrap_or(&shells[&class]),
            None => term,
        };
        for &shell in shells.values() {
            for index in 0..self.arguments(shell).len() {
                let argument = finite_form(self, self.raw_argument(shell, index));
                self.set_argument(shell, index, argument);
            }
        }
        Some(Unrolled {
            terms: roots.iter().map(|&root| finite_form(self, root)).collect(),
            equations: Substitution(
                stand_ins
                    .into_iter()
                    .map(|(cut, stand_in)| (stand_in, shells[&cut]))
                    .collect(),
            ),
        })
    }

    fn graph(&self, roots: &[Term], at: Stamp) -> Graph {
        let mut graph = Graph::default();
        let mut pending: Vec<Term> = roots.iter().rev().copied().collect();
        while let Some(written) = pending.pop() {
            let term = self.walk_at(written, at);
            if !term.is_compound() {
                continue;
            }
            let node = *graph.index.entry(term).or_insert_with(|| {
                graph.nodes.push(term);
                pending.extend(self.arguments(term).iter().rev());
                graph.nodes.len() - 1
            });
            if written.is_variable() {
                graph.names.push((self.id(written), node));
            }
        }
        graph
    }

    /// For each node, the first node that stands for the same infinite tree.
    fn equal_trees(&self, graph: &Graph, at: Stamp) -> Option<Vec<usize>> {
        let mut class = vec![0; graph.nodes.len()];
        for _ in 0..REFINEMENT_LIMIT / graph.nodes.len() {
            let mut first = FxHashMap::default();
            let refine = |(node, &term): (usize, &Term)| {
                let arguments = self
                    .arguments(term)
                    .iter()
                    .map(|&argument| self.walk_at(argument, at));
                let shape: Vec<_> = arguments
                    .map(|term| graph.index.get(&term).map(|&n| class[n]).ok_or(term))
                    .collect();
                *first.entry((self.top(term), shape)).or_insert(node)
            };
            let refined: Vec<usize> = graph.nodes.iter().enumerate().map(refine).collect();
            if refined == class {
                return Some(class);
            }
            class = refined;
        }
        None
    }

    /// The classes that a depth-first walk meets again while it is still inside them.
    fn cut_points(&self, graph: &Graph, class: &[usize], roots: &[Term], at: Stamp) -> Vec<usize> {
        enum Visit {
            Enter(Term),
            Leave(usize),
        }
        let (mut inside, mut seen) = (vec![false; class.len()], vec![false; class.len()]);
        let (mut cuts, mut cut) = (Vec::new(), FxHashSet::default());
        let mut pending: Vec<_> = roots.iter().rev().map(|&root| Visit::Enter(root)).collect();
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Leave(node) => inside[node] = false,
                Visit::Enter(term) => {
                    let Some(node) = graph
                        .index
                        .get(&self.walk_at(term, at))
                        .map(|&node| class[node])
                    else {
                        continue;
                    };
                    if inside[node] && cut.insert(node) {
                        cuts.push(node);
                    }
                    if !std::mem::replace(&mut seen[node], true) {
                        inside[node] = true;
                        pending.push(Visit::Leave(node));
                        pending.extend(
                            self.arguments(graph.nodes[node])
                                .iter()
                                .rev()
                                .map(|&term| Visit::Enter(term)),
                        );
                    }
                }
            }
        }
        cuts
    }
}
