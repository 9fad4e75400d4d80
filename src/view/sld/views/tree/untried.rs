//! The branches that the search did not take: a cut removed them, or it stopped before their turn.
//!
//! Each is drawn as its first goal. A clause whose head does not unify has no branch, so it is not
//! drawn, although it kept a choice point open.

use super::Origin;
use super::growth::TreeBuilder;
use super::labels::edge_text;
use crate::sld::{Committer, Moment, NodeId, OpenChoice, Proved, StepKind, Way};
use crate::term::Symbol;
use crate::text::{Line, Tone, notation, prose};
use crate::view::sld::SearchView;
use crate::view::{EdgeKind, TreeNode};

/// The branches that are drawn behind one choice point. One more leaf stands for the rest.
const MOST_BRANCHES: usize = 5;

/// How far above a goal the call that it repeats is looked for.
const LONGEST_CYCLE: usize = 100;

/// Deeper down than that, it is looked for only from this many goals at the end of the search.
const LEVELS_OF_A_DEEP_TREE: usize = 2;

/// Why a branch was not taken.
#[derive(Clone, Copy)]
enum Fate {
    Pruned(Pruner),
    /// A branch that the limit on depth cut off might have removed it.
    Dropped,
    NotSearched,
}

/// What in the program has removed a branch.
#[derive(Clone, Copy)]
enum Pruner {
    Cut,
    IfThen,
    Once,
}

impl Pruner {
    fn note(self) -> Line {
        let name = match self {
            Pruner::Cut => prose("the cut"),
            Pruner::IfThen => notation("->"),
            Pruner::Once => prose("once"),
        };
        prose("pruned by ").then(name).toned(Tone::Bad)
    }
}

impl TreeBuilder<'_, '_> {
    pub fn add_untried_branches(&mut self) {
        let record = self.view.record();
        let most = self.part.reach.nodes;
        let steps = self.tree.origins.iter().filter_map(|origin| origin.step);
        let steps: Vec<Moment> = steps.collect();
        for &step in &steps {
            let goal = record.node_at(step);
            if let Some(pruner) = self.view.pruner(goal)
                && record.moment_of(goal) == step
            {
                for choice in self.view.search.pruned(step, most) {
                    self.add_branches(choice, Fate::Pruned(pruner), step);
                }
            }
        }
        let has_ending =
            |origin: &&Origin| origin.step.is_some() && origin.notes_by != origin.shown_by;
        let endings = self
            .tree
            .origins
            .iter()
            .filter(has_ending)
            .map(|origin| origin.notes_by);
        for ending in endings.collect::<Vec<Moment>>() {
            for choice in self.view.search.dropped(ending, most) {
                self.add_branches(choice, Fate::Dropped, ending);
            }
        }
        // The top of the tree need not be the root of its search.
        let is_root = |&(index, step): &(usize, &Moment)| index == 0 || step.step == 0;
        for (_, root) in steps.iter().enumerate().filter(is_root) {
            if let Some(last) = self.end_of_search(root.subsearch) {
                for choice in self.view.search.open_choices(last, most) {
                    self.add_branches(choice, Fate::NotSearched, last);
                }
            }
        }
    }

    fn add_branches(&mut self, choice: OpenChoice, fate: Fate, shown_by: Moment) {
        let Some(&parent) = self.opened.get(&choice.node) else {
            return;
        };
        let untried = self.view.search.untried(choice, MOST_BRANCHES);
        let mut leaves = Vec::new();
        for way in untried.ways {
            if let Way::Clause(clause) = way {
                self.tree.untried_clauses.push(clause);
            }
            leaves.extend(self.view.untried_leaf(choice.node, way, fate));
        }
        if untried.may_have_more {
            leaves.push(remainder(fate));
        }
        for leaf in leaves {
            self.add(Some(parent), leaf, shown_by);
        }
    }
}

impl SearchView<'_> {
    /// If the step to `goal` commits: what the program has there.
    fn pruner(&self, goal: NodeId) -> Option<Pruner> {
        let record = self.record();
        let commit = record.commit_at(goal)?;
        Some(match (commit.by, record.node(commit.opener).kind) {
            (Committer::Cut, _) => Pruner::Cut,
            (Committer::Marker, StepKind::If) => Pruner::IfThen,
            (Committer::Marker, _) => Pruner::Once,
        })
    }

    fn untried_leaf(&mut self, goal: NodeId, way: Way, fate: Fate) -> Option<TreeNode> {
        let (label, substitution) = self.untried_resolvent(goal, way)?;
        let name = match way {
            Way::Clause(clause) => self.clause_tag(clause),
            Way::Hypothesis(_) => prose("hypothesis"),
            Way::RightSide => prose(self.name_of_right_side(goal)?),
        };
        let edge = edge_text(name, substitution).all(Tone::Quiet);
        let cites_clause = matches!(way, Way::Clause(_));
        Some(match fate {
            Fate::Pruned(pruner) => TreeNode {
                edge,
                cites_clause,
                edge_kind: EdgeKind::Pruned,
                notes: vec![pruner.note()],
                ..TreeNode::labelled(label.all(Tone::Struck))
            },
            Fate::Dropped | Fate::NotSearched => TreeNode {
                edge,
                cites_clause,
                edge_kind: EdgeKind::Untried,
                notes: match fate {
                    Fate::Dropped => vec![prose("perhaps pruned").toned(Tone::Quiet)],
                    _ => self.unsearched_notes(goal, way),
                },
                ..TreeNode::labelled(label.all(Tone::Quiet))
            },
        })
    }

    fn name_of_right_side(&mut self, goal: NodeId) -> Option<&'static str> {
        let atom = self.search.selected_at(goal)?;
        let term = self.record().term(atom);
        let at = self.search.at(goal);
        let store = at.store();
        let (left, _) = store.pair(store.walk(term), Symbol::OR)?;
        let is_else = store.symbol(store.walk(left)) == Some(Symbol::IF_THEN);
        Some(if is_else { "else" } else { "right" })
    }

    /// The branch is infinite if the call at `goal` repeats an ancestor, and came about by the same
    /// `way` from there.
    fn unsearched_notes(&mut self, goal: NodeId, way: Way) -> Vec<Line> {
        let record = self.record();
        let is_by_way = |node| record.node(node).kind.clause().map(Way::Clause) == Some(way);
        // To look for a repeated call is slow, and a deep tree has such a branch at every level.
        let nearest_the_end = record.path_up(record.last_node());
        let is_worth_a_look = record.path_up(goal).take(LONGEST_CYCLE).any(is_by_way)
            && (record.path_up(goal).nth(LONGEST_CYCLE).is_none()
                || nearest_the_end
                    .take(LEVELS_OF_A_DEEP_TREE)
                    .any(|node| node == goal));
        if is_worth_a_look
            && let Some(repeat) = self.search.repeat_at(goal)
            && repeat.proves >= Proved::InfiniteTree
            && let Some(first) = (record.path_up(goal).take(LONGEST_CYCLE))
                .find(|&node| record.before(node) == Some(repeat.called_at))
            && is_by_way(first)
        {
            return self.infinite_notes(repeat);
        }
        vec![prose("not searched").toned(Tone::Quiet)]
    }
}

/// The leaf for branches of which it is not known whether there are any.
fn remainder(fate: Fate) -> TreeNode {
    let (edge_kind, note) = match fate {
        Fate::Pruned(_) => (
            EdgeKind::Pruned,
            prose("any others: pruned").toned(Tone::Bad),
        ),
        Fate::Dropped | Fate::NotSearched => (
            EdgeKind::Untried,
            prose("perhaps others").toned(Tone::Quiet),
        ),
    };
    TreeNode {
        edge_kind,
        notes: vec![note],
        ..TreeNode::labelled(notation("…").toned(Tone::Quiet))
    }
}
