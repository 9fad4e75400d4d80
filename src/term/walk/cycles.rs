//! Writing cyclic terms as finite terms and the smallest equations that close them.
//!
//! With L bound to `[1, 1 | L]`, the term `p(L)` is an infinite tree. It is written as `p(L)` with
//! the equation `L = [1 | L]`. That takes three stages:
//!
//! 1. The compound terms are collected in a graph.
//! 2. Nodes that stand for the same infinite tree are put in one class. Here both list cells are.
//! 3. Each cycle of classes is broken at one class, for which a variable stands in.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::term::meter::COPIED;
use crate::term::{Name, Stamp, Store, Subscript, Substitution, Term, VarId};

/// After so many visits to nodes, the search for the smallest equations settles for correct ones.
const MOST_REFINEMENT_VISITS: usize = 500_000;

/// Terms in which each cycle is broken at a variable, with an equation for each such variable.
#[derive(Debug)]
pub struct Unrolled {
    pub terms: Vec<Term>,
    /// The left sides are unbound stand-ins, with the names of the variables that they stand for.
    pub equations: Substitution,
}

/// The names for the cycles of terms that are shown together, where no two may have one name.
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

    /// The name of a class: a preferred one, or else that of the oldest variable that leads to the
    /// class, or else a made-up one.
    fn name(&mut self, store: &Store, graph: &Graph, class: Node) -> VarId {
        let mut preferred = self.preferred.iter();
        let is_in_class = |term| graph.class_of(store, term) == Some(class);
        if let Some(&(id, _)) = preferred.find(|&&(_, term)| is_in_class(term)) {
            return id;
        }
        let oldest = graph.oldest_variable_for(class);
        oldest.unwrap_or_else(|| self.make_up(graph.terms[class]))
    }

    fn make_up(&mut self, cycle: Term) -> VarId {
        let ordinal = *self.made_up.entry(cycle).or_insert(self.next_ordinal);
        self.next_ordinal = self.next_ordinal.max(ordinal + 1);
        VarId {
            name: Name::generated(ordinal),
            // No step has this subscript, so no variable of the search has the same name.
            subscript: Subscript::inside_library(0),
        }
    }
}

impl Store {
    /// Breaks the cycles of `roots`, as they were at `at`. None if they have no cycle.
    pub fn unroll(
        &mut self,
        roots: &[Term],
        at: Stamp,
        names: &mut CycleNames,
    ) -> Option<Unrolled> {
        let mut graph = Graph::of(self, roots, at);
        self.meter.add(COPIED * graph.terms.len() as u64);
        if graph.break_points(self, roots).is_empty() {
            return None;
        }
        graph.merge_equal_trees(self);

        let break_points = graph.break_points(self, roots);
        let mut stand_ins = FxHashMap::default();
        for &class in &break_points {
            let id = names.name(self, &graph, class);
            stand_ins.insert(class, self.variable(id));
        }

        // Each class gets one copy, whose arguments are stand-ins and the copies of other classes.
        let copies: FxHashMap<Node, Term> = graph
            .classes()
            .map(|class| (class, self.shallow_copy(graph.terms[class])))
            .collect();
        let finite_form = |store: &Store, term| match graph.class_of(store, term) {
            Some(class) => *stand_ins.get(&class).unwrap_or(&copies[&class]),
            None => term,
        };
        for &copy in copies.values() {
            for index in 0..self.arguments(copy).len() {
                let argument = finite_form(self, self.raw_argument(copy, index));
                self.set_argument(copy, index, argument);
            }
        }

        let equation = |class| (stand_ins[class], copies[class]);
        Some(Unrolled {
            terms: roots.iter().map(|&root| finite_form(self, root)).collect(),
            equations: Substitution(break_points.iter().map(equation).collect()),
        })
    }
}

/// The number of a compound term in a [`Graph`]. A class is named by its first node.
type Node = usize;

/// The compound terms that can be reached from some roots.
#[derive(Default)]
struct Graph {
    /// Only the bindings up to this stamp are followed.
    at: Stamp,
    terms: Vec<Term>,
    nodes: FxHashMap<Term, Node>,
    /// The class of each node. At first each is alone in its class.
    class: Vec<Node>,
    /// The bound variables that were passed on the way, each with the node that it leads to.
    variables: Vec<(VarId, Node)>,
}

/// An argument of a node, as far as it is known while classes are being told apart.
#[derive(PartialEq, Eq, Hash)]
enum Argument {
    Class(Node),
    /// A constant or an unbound variable.
    Leaf(Term),
}

impl Graph {
    fn of(store: &Store, roots: &[Term], at: Stamp) -> Graph {
        let mut graph = Graph {
            at,
            ..Graph::default()
        };
        let mut pending: Vec<Term> = roots.iter().rev().copied().collect();
        while let Some(written) = pending.pop() {
            let term = store.walk_at(written, at);
            if !term.is_compound() {
                continue;
            }
            let node = *graph.nodes.entry(term).or_insert_with(|| {
                graph.terms.push(term);
                pending.extend(store.arguments(term).iter().rev());
                graph.terms.len() - 1
            });
            if written.is_variable() {
                graph.variables.push((store.id(written), node));
            }
        }
        graph.class = (0..graph.terms.len()).collect();
        graph
    }

    fn classes(&self) -> impl Iterator<Item = Node> {
        (0..self.terms.len()).filter(|&node| self.class[node] == node)
    }

    /// The class of the value of `term`, if that is a compound term of this graph.
    fn class_of(&self, store: &Store, term: Term) -> Option<Node> {
        let node = self.nodes.get(&store.walk_at(term, self.at))?;
        Some(self.class[*node])
    }

    fn oldest_variable_for(&self, class: Node) -> Option<VarId> {
        self.variables
            .iter()
            .filter(|&&(_, node)| self.class[node] == class)
            .map(|&(id, _)| id)
            .min_by_key(|id| id.subscript)
    }

    /// Puts the nodes that stand for the same infinite tree in one class, unless that takes too
    /// long. As in minimising an automaton, all start in one class, which is split until it is
    /// stable. The graph must not be empty.
    fn merge_equal_trees(&mut self, store: &Store) {
        let mut class = vec![0; self.terms.len()];
        for _ in 0..MOST_REFINEMENT_VISITS / self.terms.len() {
            let refined = self.refine(store, &class);
            if refined == class {
                self.class = class;
                return;
            }
            class = refined;
        }
    }

    /// Two nodes stay together if they have one symbol, and their arguments are together so far.
    fn refine(&self, store: &Store, class: &[Node]) -> Vec<Node> {
        let describe = |&argument: &Term| {
            let value = store.walk_at(argument, self.at);
            match self.nodes.get(&value) {
                Some(&node) => Argument::Class(class[node]),
                None => Argument::Leaf(value),
            }
        };
        let mut first_with_shape = FxHashMap::default();
        let mut refined = Vec::with_capacity(class.len());
        for (node, &term) in self.terms.iter().enumerate() {
            let arguments: Vec<Argument> = store.arguments(term).iter().map(describe).collect();
            let shape = (store.top(term), arguments);
            refined.push(*first_with_shape.entry(shape).or_insert(node));
        }
        refined
    }

    /// The classes that a depth-first walk meets again while it is still inside them. Every cycle
    /// goes through one of these.
    fn break_points(&self, store: &Store, roots: &[Term]) -> Vec<Node> {
        enum Visit {
            Enter(Term),
            Leave(Node),
        }
        #[derive(Clone, Copy)]
        enum Progress {
            Unseen,
            Inside,
            Left,
        }
        let enter = |&term: &Term| Visit::Enter(term);
        let mut progress = vec![Progress::Unseen; self.terms.len()];
        let mut break_points = Vec::new();
        let mut listed = FxHashSet::default();
        let mut pending: Vec<Visit> = roots.iter().rev().map(enter).collect();
        while let Some(visit) = pending.pop() {
            let term = match visit {
                Visit::Enter(term) => term,
                Visit::Leave(class) => {
                    progress[class] = Progress::Left;
                    continue;
                }
            };
            let Some(class) = self.class_of(store, term) else {
                continue;
            };
            match progress[class] {
                Progress::Unseen => {
                    progress[class] = Progress::Inside;
                    pending.push(Visit::Leave(class));
                    pending.extend(store.arguments(self.terms[class]).iter().rev().map(enter));
                }
                Progress::Inside => {
                    if listed.insert(class) {
                        break_points.push(class);
                    }
                }
                Progress::Left => {}
            }
        }
        break_points
    }
}
