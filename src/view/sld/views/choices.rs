//! The list of the places that a search can go on from.
//!
//! ```text
//! clause 3 for q(Y), after σ̂₁
//! clause 2 for p(Y)
//! ```

use crate::sld::{Alternative, Moment, NodeId, OpenChoice, StepKind};
use crate::text::{Line, Tone, prose};
use crate::view::sld::{Emphasis, SearchView, sigma_hat_name};

/// A line of the list.
pub struct ListedChoice {
    /// The goal at which the search would go on.
    pub node: NodeId,
    pub line: Line,
    /// This is false for a choice point that the current step has removed.
    pub is_open: bool,
}

impl SearchView<'_> {
    /// The choice points that the step at `moment` removed, and then those that are open, nearest
    /// first and at most `most` of each. Breadth-first search has a queue of goals instead.
    pub fn choice_list(&mut self, moment: Moment, most: usize) -> Vec<ListedChoice> {
        if self.search.is_breadth_first(moment.subsearch) {
            return self.queue_list(moment, most);
        }
        let pruned = self.search.pruned(moment, most);
        let open = self.search.open_choices(self.told_until(moment), most);
        let mut list = Vec::new();
        for choice in pruned {
            let struck = self.choice_line(choice).all(Tone::Struck);
            list.push(ListedChoice {
                node: choice.node,
                line: prose("cut ").toned(Tone::Bad).then(struck),
                is_open: false,
            });
        }
        for choice in open {
            list.push(ListedChoice {
                node: choice.node,
                line: self.choice_line(choice),
                is_open: true,
            });
        }
        list
    }

    fn queue_list(&mut self, moment: Moment, most: usize) -> Vec<ListedChoice> {
        let queued = self.search.queued(self.told_until(moment), most);
        queued
            .into_iter()
            .map(|node| ListedChoice {
                node,
                line: self.goal(node, Emphasis::default()),
                is_open: true,
            })
            .collect()
    }

    /// What will be tried next, for which atom, and in which goal.
    fn choice_line(&mut self, choice: OpenChoice) -> Line {
        let next = match choice.next {
            Alternative::Clause(clause) => prose(self.clause_title(clause)),
            Alternative::Hypothesis(_) => prose("a hypothesis"),
            Alternative::OtherBranch => prose("the other branch"),
            Alternative::AnotherAnswer => prose("another answer"),
        };
        let mut line = next.then(prose(" for ").toned(Tone::Quiet));
        if let Some(atom) = self.search.selected_at(choice.node) {
            line.append(self.brief_atom(choice.node, atom));
        }
        // A goal is named as in the derivation, by the σ̂ that leads to it. The first has none.
        let goal = self.record().node(choice.node);
        if goal.kind != StepKind::Root {
            let name = prose(", after ").then(sigma_hat_name(goal.subscript));
            line.append(name.toned(Tone::Quiet));
        }
        line
    }
}
