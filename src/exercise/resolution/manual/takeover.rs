//! Letting the learner take over from a search that they have been watching.

use super::{ManualSearch, Move, Way, changes_itself};
use crate::program::Program;
use crate::sld::{Moment, NodeId, Search};
use crate::view::DisplayOptions;

/// Every move runs the engine down the whole branch again, so a deeper start would be slow.
const DEEPEST_START: usize = 100;

impl ManualSearch {
    /// Goes on from where `traced` stands at `moment`. None if that is too deep.
    pub fn from_trace(
        program: &Program,
        traced: &mut Search,
        moment: Moment,
        display: DisplayOptions,
    ) -> Option<ManualSearch> {
        let mut manual = ManualSearch::new(program, traced.query(), traced.settings(), display);
        manual.keeps_order = changes_itself(traced);

        let record = traced.record();
        let upwards = record.path_up(record.node_at(moment));
        let mut path: Vec<NodeId> = upwards.take(DEEPEST_START + 1).collect();
        if path.pop() != Some(NodeId::QUERY) {
            return None;
        }
        for node in path.into_iter().rev() {
            manual.repeat_step(traced, node)?;
        }
        Some(manual)
    }

    /// Makes the step by which `traced` came to `node`. The steps that succeeded at the same goal
    /// before it count as tried.
    fn repeat_step(&mut self, traced: &mut Search, node: NodeId) -> Option<()> {
        let mut inspector = traced.inspect();
        let record = inspector.record();
        let made = record.moment_of(node);
        let from = inspector.step_at(made)?.from;
        let atoms = inspector.written_atoms(from);
        let so_far = inspector.steps_from(from, made, made.step, made.step as usize);

        let current = self.current_mut();
        for attempt in so_far.attempts {
            // Only the last step of an attempt can succeed.
            if let Some(step) = inspector.step_at(made.at(*attempt.end()))
                && step.made().is_some()
                && let Some(atom) = atoms.iter().position(|&atom| atom == step.selected)
            {
                let way = match record.clause_of(&step) {
                    Some(clause) => Way::Clause(clause),
                    None => Way::Answer(current.tried_answers().count()),
                };
                current.tried.push(Move { atom, way });
            }
        }
        let chosen = current.tried.pop()?;
        current.selected = vec![chosen.atom];
        // The tracer lets its user take a clause out of turn, so this step need not be in turn.
        let prepared = self.prepare_in_any_order(chosen).ok()?;
        self.take(prepared);
        Some(())
    }
}
