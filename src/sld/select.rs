//! The selection rule: which atom of a goal is resolved next.
//!
//! A goal is held in the order of selection, so as a rule that is its first atom. There are two
//! exceptions: the learner may have chosen another, and a side condition may have to wait.

use super::at::At;
use super::context::Context;
use super::record::Record;
use super::{AtomId, NodeId, UserChoice};

/// An entry of a goal that is selected. At the end of a sub-search's goal, this is its marker.
#[derive(Clone, Copy, Debug)]
pub struct Selected {
    pub atom: AtomId,
    /// Its place in the goal, in the order of selection and with markers counted.
    pub position: usize,
}

impl Context {
    /// The selected entry of the goal at `node`. None for □.
    /// Only a program with side conditions makes this move the cursor, to `node`.
    #[inline(always)]
    pub fn select(&mut self, record: &Record, node: NodeId) -> Option<Selected> {
        if let Some(choice) = self.user_choice(node) {
            return self.chosen_atom(record, choice);
        }
        if self.has_conditions
            && let Some(selected) = At::new(self, record, node).select_among_conditions()
        {
            return Some(selected);
        }
        let (atom, _) = record.goals().split(record.node(node).goal)?;
        Some(Selected { atom, position: 0 })
    }

    /// The learner counts the atoms as they are written, and sees no markers.
    fn chosen_atom(&self, record: &Record, choice: UserChoice) -> Option<Selected> {
        let mut atoms: Vec<Selected> = record
            .goal(choice.node)
            .enumerate()
            .map(|(position, atom)| Selected { atom, position })
            .filter(|entry| !record.role(entry.atom).is_marker())
            .collect();
        if self.is_reversed(record.node(choice.node).subsearch) {
            atoms.reverse();
        }
        atoms.get(choice.atom).copied()
    }
}

impl At<'_> {
    /// The first atom that is not a waiting condition. With `--guess`, an equation that has just
    /// come in and whose result is known goes before that.
    fn select_among_conditions(&mut self) -> Option<Selected> {
        let record = self.record;
        let mut guessed = None;
        if self.context.settings.guess {
            let mut new_atoms = record.body(self.node());
            guessed = new_atoms.find(|&atom| self.guesses(atom).is_some());
        }
        // What stands behind a marker must wait until the marker is reached.
        let entries = record.goals().entries(record.node(self.node()).goal);
        let atoms = entries.take_while(|&entry| !record.role(entry).is_marker());
        for (position, atom) in atoms.enumerate() {
            let is_selected = match guessed {
                Some(guessed) => atom == guessed,
                None => !self.is_waiting(atom),
            };
            if is_selected {
                return Some(Selected { atom, position });
            }
        }
        None
    }
}
