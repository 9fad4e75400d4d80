//! The commonest step, many times in a row: the leftmost atom meets a clause of a fixed predicate, depth-first.
//!
//! What `step` looks up for every step is settled here once. The record reads the same, which a test checks.

use super::head_match::HeadMatcher;
use crate::program::database::key_of;
use crate::sld::record::attempts::Outcome;
use crate::sld::record::goals::GoalId;
use crate::sld::record::nodes::Node;
use crate::sld::record::packed::{Starts, Stride};
use crate::sld::record::{Continuation, FailedHeads};
use crate::sld::search::MAX_BYTES;
use crate::sld::{NodeId, Role, Search};

/// How much one sprint may build, in slots. The limit on memory is only looked at between sprints.
const MOST_SLOTS: usize = 1 << 16;

/// What a sprint has left to spend.
struct Allowance {
    steps: u64,
    slots: usize,
    /// The count of work at which it must stop.
    work: u64,
}

impl Search {
    /// Makes up to `most` steps from the newest node, and stops before any that is of another kind. Gives their number.
    #[inline(always)]
    pub(in crate::sld) fn fast_path(&mut self, most: u64, most_work: u64) -> u64 {
        let start = self.record.last_node();
        if !self.may_sprint_from(start) {
            return 0;
        }
        let steps = most.min(self.settings.max_steps.saturating_sub(self.steps));
        let mut allowance = Allowance {
            steps,
            slots: MOST_SLOTS,
            work: most_work.min(self.most_work()),
        };
        // The unifier writes straight into the record.
        std::mem::swap(&mut self.unifier.trail, &mut self.record.bindings);
        while self.repeat_clause(&mut allowance).is_some() {}
        std::mem::swap(&mut self.unifier.trail, &mut self.record.bindings);
        let end = self.record.last_node();
        if end != start {
            self.steps += steps - allowance.steps;
            self.cursor.descend(&self.record, end);
            self.frontier.drop_current();
            self.arrive(end);
            self.settle();
        }
        steps - allowance.steps
    }

    #[inline(always)]
    fn may_sprint_from(&self, node: NodeId) -> bool {
        let calls_fixed = |(atom, _)| {
            self.store
                .symbol(self.record.term(atom))
                .and_then(|symbol| self.database.fixed(symbol))
        };
        self.frontier.is_about_to_try(node)
            && self
                .record
                .goals
                .split(self.record.node(node).goal)
                .and_then(calls_fixed)
                .is_some()
            && self.end().is_none()
            && self.cursor.node() == node
            && self.settings.is_prolog_order()
            && self.settings.user_choices.is_empty()
            && !self.settings.coinductive
            && !self.has_conditions
            && !self.record.node(node).subscript.is_inside_library()
            && self.bytes() < MAX_BYTES / 2
    }

    /// A step from the newest node, and as many after it as use the same clause in the same way. None if it made none.
    #[inline(never)]
    fn repeat_clause(&mut self, allowance: &mut Allowance) -> Option<()> {
        let Search {
            store,
            database,
            record,
            unifier,
            slots,
            choices,
            ..
        } = self;
        let from = record.last_node();
        let Node {
            goal,
            stamp,
            subscript,
            subsearch,
            ..
        } = record.node(from);
        let (selected, mut rest) = record
            .goals
            .split(goal)
            .filter(|cell| record.goals.role(cell.0) == Role::Plain)?;
        let mut term = record.term(selected);
        let symbol = store.symbol(term)?;
        let clauses = database.fixed(symbol)?;
        let (skipped, id) = clauses.first_for(key_of(store, term))?;
        let (clause, has_choice) = (&database[id], skipped + 1 < clauses.len());
        // A fact may bare a marker, which `step` knows how to pass.
        if clause.body.is_empty() && record.goals.starts_with_marker(rest) {
            return None;
        }
        let starts = Starts {
            binding: unifier.trail.len() as u32,
            atom: record.goals.next_atom(),
        };
        // A run of rows needs the same stride from the first selected atom on.
        let may_repeat = !has_choice
            && selected.0 + clause.body.len() as u32 == starts.atom.0
            && clause
                .body
                .first()
                .is_some_and(|&atom| store.symbol(atom) == Some(symbol));
        let most = allowance
            .steps
            .min(allowance.slots.div_ceil(clause.compiled.slots) as u64) as u32;
        let (mut count, mut stride, mut first_goal) = (0, Stride::default(), GoalId::EMPTY);
        while count < most && unifier.work <= allowance.work {
            let (mark, work, trail) = (store.mark(), unifier.work, unifier.trail.len());
            unifier.stamp = stamp.after(count + 1);
            let mut variant = HeadMatcher::new(&clause.compiled, slots, subscript.after(count + 1));
            if !variant.unify_head(store, unifier, term)
                || count > 0 && unifier.trail.len() - trail != stride.bindings()
            {
                // Left for the next run, or for `step`.
                unifier.undo_from(store, trail);
                store.release(mark);
                unifier.work = work;
                break;
            }
            count += 1;
            let first_atom = record.goals.next_atom();
            variant.body(store, |term, role| {
                record.goals.push(term, role, NodeId(from.0 + count))
            });
            let goal = record.goals.link(first_atom, rest);
            if count == 1 {
                first_goal = goal;
                let Some(own) = Stride::new(unifier.trail.len() - trail, clause.body.len())
                    .filter(|_| may_repeat)
                else {
                    break;
                };
                stride = own;
            }
            let atom = record.goals.atom(first_atom);
            (term, rest) = (atom.term, atom.rest);
            if clauses.first_for(key_of(store, term)) != Some((skipped, id)) {
                break;
            }
        }
        if count == 0 {
            return None;
        }
        if has_choice {
            *choices = record.push_choice(
                *choices,
                from,
                Continuation::Clause(clauses.position(skipped + 1)),
            );
        }
        record
            .nodes
            .lengthen_chain(id, selected, first_goal, starts, stride, count);
        let failed_heads = FailedHeads {
            first: clauses.position(0),
            count: skipped as u64,
        };
        record.log(
            subsearch,
            failed_heads,
            *choices,
            Outcome::Made(record.last_node()),
            count,
        );
        allowance.steps -= u64::from(count);
        allowance.slots = allowance
            .slots
            .saturating_sub(count as usize * clause.compiled.slots);
        Some(())
    }
}
