//! Where the variable that the learner follows got its value: `y was bound by σ̂₂, to s(x₂).`

use crate::sld::{Moment, NodeId, StepKind};
use crate::term::{Term, VarId};
use crate::text::{Class, Line, Tone};
use crate::view::sld::{SearchView, sigma_hat_name, sigma_name};

/// The steps of a path that are searched, from its end, so that a key press stays quick.
const MOST_STEPS_SEARCHED: usize = 100_000;

impl SearchView<'_> {
    /// Says which step on the path to `moment` bound the variable `id`.
    pub fn history_of(&mut self, id: VarId, moment: Moment) -> Line {
        let record = self.record();
        let node = record.node_at(moment);
        let spelling = self.writer(node).printer().variable_name(id);
        let name = Line::of(spelling, Class::Variable(id), Tone::Lit);

        if let Some((resolvent, variable)) = self.sigma_hat_that_binds(id, node) {
            let value = self.writer(resolvent).brief().term(variable);
            return name
                .prose(" was bound by ")
                .then(sigma_hat_name(record.node(resolvent).subscript))
                .prose(", to ")
                .then(value.all(Tone::Plain))
                .prose(".");
        }
        if self.is_bound_by_own_step(id, node) {
            return name
                .prose(" was bound by ")
                .then(sigma_name(id.subscript))
                .prose(", which made its variant fit.");
        }
        if record.goal_above(node, MOST_STEPS_SEARCHED).is_some() {
            return name.prose(format!(
                " was not bound by the last {MOST_STEPS_SEARCHED} steps of this derivation."
            ));
        }
        name.prose(" is not bound at this step.")
    }

    /// If a σ̂ on the path to `node` binds `id`: the resolvent of that step, and the variable.
    fn sigma_hat_that_binds(&mut self, id: VarId, node: NodeId) -> Option<(NodeId, Term)> {
        let record = self.record();
        // Only a step after the one that brought a variable in can have it in its σ̂. The
        // subscripts of the library do not tell which steps those are.
        let may_bind = |&resolvent: &NodeId| {
            record.node(resolvent).subscript > id.subscript || id.subscript.is_inside_library()
        };
        let later_steps = record.path_up(node).take_while(may_bind);
        for resolvent in later_steps.take(MOST_STEPS_SEARCHED) {
            for variable in self.search.path_to(resolvent).sigma_hat() {
                if self.search.store().id(variable) == id {
                    return Some((resolvent, variable));
                }
            }
        }
        None
    }

    /// Whether the step that brought `id` in also bound it, as it unified the head of its variant.
    /// The record has no such bindings, so that step is made again.
    fn is_bound_by_own_step(&mut self, id: VarId, node: NodeId) -> bool {
        let record = self.record();
        let brought_it_in = |&resolvent: &NodeId| {
            let resolvent = record.node(resolvent);
            resolvent.subscript == id.subscript && resolvent.kind != StepKind::Root
        };
        let mut path = record.path_up(node).take(MOST_STEPS_SEARCHED);
        let Some(resolvent) = path.find(brought_it_in) else {
            return false;
        };
        let Some(step) = self.search.step_at(record.moment_of(resolvent)) else {
            return false;
        };
        let mut replay = self.search.replay(&step);
        let bound = replay.sigma_domain().unwrap_or_default();
        let store = replay.after().store;
        bound.iter().any(|&variable| store.id(variable) == id)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sld::tests::{search, with_max_steps};
    use crate::view::DisplayOptions;

    #[test]
    fn a_variable_that_was_bound_too_long_ago_is_not_called_unbound() {
        let settings = with_max_steps(MOST_STEPS_SEARCHED as u64 + 10);
        let mut search = search("q(a). p :- p.", "q(X), p", settings);
        search.run();
        let x = search.store().id(search.query().variables[0]);
        let last = search.record().last_moment();
        let display = DisplayOptions::default();
        let history = SearchView::new(&mut search, &display).history_of(x, last);
        assert!(!history.to_string().contains("is not bound"), "{history}");
    }
}
