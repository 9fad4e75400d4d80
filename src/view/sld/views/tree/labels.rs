//! What is written on the nodes and the edges of an SLD tree.

use crate::program::ClauseId;
use crate::sld::{NodeId, Step, StepKind};
use crate::text::{Line, Tone, prose};
use crate::view::sld::{Emphasis, SearchView, kind_name};
use crate::view::{Edges, TreeNode, program};

impl SearchView<'_> {
    /// The node of a step that has one, and the edge that leads to it.
    pub(super) fn step_node(&mut self, step: &Step) -> TreeNode {
        let Some(resolvent) = step.made() else {
            return self.failed_head_node(step);
        };
        let name = match self.record().node(resolvent).kind {
            StepKind::Clause(clause) => self.clause_tag(clause),
            // The selected atom already says what these steps are.
            StepKind::Builtin
            | StepKind::Concluded(_)
            | StepKind::Return(_)
            | StepKind::Call
            | StepKind::Condition => Line::default(),
            kind => prose(kind_name(kind)),
        };
        TreeNode {
            cites_clause: self.record().clause_of(step).is_some(),
            edge: edge_text(name, self.edge_substitution(step, resolvent)),
            ..TreeNode::labelled(self.goal_label(resolvent))
        }
    }

    /// The substitution that the options ask for, unless it binds nothing.
    fn edge_substitution(&mut self, step: &Step, resolvent: NodeId) -> Line {
        match self.display.edges {
            Edges::SigmaHat => self.nonempty_sigma_hat(resolvent).unwrap_or_default(),
            Edges::Sigma => {
                let written = self.write_replay(step);
                if written.binding_count == 0 {
                    return Line::default();
                }
                written.sigma
            }
            Edges::None => Line::default(),
        }
    }

    /// `✗ s ≠ 0`, under the clause or the hypothesis that was tried.
    fn failed_head_node(&mut self, step: &Step) -> TreeNode {
        let edge = match self.record().clause_of(step) {
            Some(clause) => self.clause_tag(clause),
            None => prose("hypothesis"),
        };
        let mut label = prose("✗").toned(Tone::Bad);
        if let Some(clash) = self.clash_in(step) {
            label = label.then(prose(" ")).then(clash.all(Tone::Plain));
        }
        TreeNode {
            edge,
            ..TreeNode::labelled(label)
        }
    }

    pub(super) fn clause_tag(&self, clause: ClauseId) -> Line {
        program::tag(&self.search.database()[clause])
    }

    /// The goal at `node`, with its selected atom underlined.
    pub(super) fn goal_label(&mut self, node: NodeId) -> Line {
        let emphasis = Emphasis {
            underlined: self.search.selected_at(node),
            ..Emphasis::default()
        };
        let atoms = self.atoms(node, emphasis);
        self.writer(node).goal_in_tree(atoms)
    }
}

/// `2 [y = a]`. Either part may be empty.
pub(super) fn edge_text(name: Line, substitution: Line) -> Line {
    let parts = [name, substitution.toned(Tone::Substitution)];
    let parts = parts.into_iter().filter(|part| !part.is_empty());
    Line::join(parts, &prose(" "))
}
