//! The commonest step, many times in a row: depth-first, the leftmost atom meets a clause of a
//! predicate that never changes, and the first clause that can fit does.
//!
//! What `Engine::grow` looks up for every step is settled here once. Anything else, such as a
//! failure or a built-in, ends the fast path, and `grow` takes over. The record reads the same.

use super::HeadMatcher;
use crate::program::{Role, key_of};
use crate::sld::NodeId;
use crate::sld::engine::Engine;
use crate::sld::engine::budget::MOST_BYTES;
use crate::sld::record::{Continuation, FailedHeads, GoalId, Repetition, Starts, Stride};

/// How many terms one run of the fast path may build. The limit on memory is checked between runs.
const MOST_SLOTS: usize = 1 << 16;

/// What a run of the fast path has left to spend.
struct Left {
    steps: u64,
    slots: usize,
    /// The reading of the meter beyond which it must stop.
    last_work: u64,
}

impl Engine {
    /// Makes up to `most_steps` steps from the newest node, and gives their number.
    /// It stops once the search's work is beyond `last_work`.
    #[inline(always)]
    pub(in crate::sld::engine) fn take_fast_path(
        &mut self,
        most_steps: u64,
        last_work: u64,
    ) -> u64 {
        let start = self.record.last_node();
        if !self.may_take_fast_path(start) {
            return 0;
        }
        // The last task has emptied the meter, so that counts only the work from here on.
        let Some(last_work) = last_work.min(self.most_work()).checked_sub(self.work()) else {
            return 0;
        };
        // Its steps are all on one branch.
        let on_branch = self.steps_left_below(start).unwrap_or(u64::MAX);
        let steps = most_steps.min(self.resolvents_left()).min(on_branch);
        let mut left = Left {
            steps,
            slots: MOST_SLOTS,
            last_work,
        };
        self.record.swap_bindings(&mut self.unifier.trail);
        while self.repeat_clause(&mut left).is_some() {}
        self.record.swap_bindings(&mut self.unifier.trail);

        let made = steps - left.steps;
        if made > 0 {
            let end = self.record.last_node();
            self.record.count_resolvents(made);
            self.context.cursor.descend(&self.record, end);
            self.frontier.drop_current();
            self.schedule(end);
            self.finish_task();
        }
        #[cfg(test)]
        {
            self.fast_steps += made;
        }
        made
    }

    #[inline(always)]
    fn may_take_fast_path(&self, node: NodeId) -> bool {
        let context = &self.context;
        let settings = &context.settings;
        self.frontier.is_about_to_try(node)
            && self.calls_a_fixed_predicate(node)
            && self.record.end().is_none()
            && context.cursor.node() == node
            && settings.is_prolog_order()
            && settings.user_choices.is_empty()
            && !settings.coinductive
            && !context.has_conditions
            && !self.record.node(node).subscript.is_inside_library()
            && self.bytes() < MOST_BYTES / 2
    }

    #[inline(always)]
    fn calls_a_fixed_predicate(&self, node: NodeId) -> bool {
        let Some((atom, _)) = self.record.goals().split(self.record.node(node).goal) else {
            return false;
        };
        let symbol = self.context.store.symbol(self.record.term(atom));
        symbol.is_some_and(|symbol| self.context.database.fixed(symbol).is_some())
    }

    /// Makes a step from the newest node, and as many after it as use the same clause in the same
    /// way. None if it made none.
    ///
    /// This is the innermost loop of the engine. It is one long function, so that all its values
    /// stay in registers.
    #[inline(never)]
    fn repeat_clause(&mut self, left: &mut Left) -> Option<()> {
        let record = &mut self.record;
        let store = &mut self.context.store;
        let unifier = &mut self.unifier;

        // Find the selected atom, and the first clause that its first argument does not rule out.
        let from = record.last_node();
        let node = record.node(from);
        let (selected, mut rest) = record.goals().split(node.goal)?;
        if record.role(selected) != Role::Plain {
            return None;
        }
        let mut atom = record.term(selected);
        let symbol = store.symbol(atom)?;
        let clauses = self.context.database.fixed(symbol)?;
        let (skipped, id) = clauses.first_for(key_of(store, atom))?;
        let clause = &self.context.database[id];
        // After a fact, the rest of the goal comes first. If that starts with a marker, the step
        // has to act on it, which only the general case does.
        if clause.body.is_empty() && record.goals().starts_with_marker(rest) {
            return None;
        }

        // Steps share one packed node only if the clause calls itself first, leaves no choice
        // point, and its selected atoms are evenly spaced from the first one on.
        let first_starts = Starts {
            binding: unifier.trail.len() as u32,
            atom: record.goals().next_atom(),
        };
        let has_later_clause = skipped + 1 < clauses.len();
        let first_call = clause.body.first().and_then(|&first| store.symbol(first));
        let may_repeat = !has_later_clause
            && first_call == Some(symbol)
            && selected.index() + clause.body.len() == first_starts.atom.index();

        let steps_that_fit = left.slots.div_ceil(clause.compiled.slots) as u64;
        let most = left.steps.min(steps_that_fit) as u32;
        let mut count = 0;
        let mut stride = Stride::default();
        let mut first_resolvent = GoalId::EMPTY;
        while count < most && store.meter.reading() <= left.last_work {
            let mark = store.mark();
            let work_before = store.meter.reading();
            let bindings_before = unifier.trail.len();

            // Rename the clause and unify its head.
            unifier.stamp = node.stamp.after(count + 1);
            let subscript = node.subscript.after(count + 1);
            let mut matcher = HeadMatcher::new(&clause.compiled, &mut self.slots, subscript);
            let unifies = matcher.unify_head(store, unifier, atom);
            let bindings = unifier.trail.len() - bindings_before;
            if !unifies || count > 0 && bindings != stride.bindings() {
                // This try is left for the next repetition, or for the general case.
                unifier.undo_from(store, bindings_before);
                store.release(mark);
                store.meter.set(work_before);
                break;
            }
            count += 1;

            // Put the body in front of the rest of the goal.
            let goals = record.goals_mut();
            let first_of_body = goals.next_atom();
            let origin = from.forward(count);
            matcher.build_body(store, |term, role| goals.push(term, role, origin));
            let resolvent = goals.link(first_of_body, rest);
            if count == 1 {
                first_resolvent = resolvent;
                match Stride::new(bindings, clause.body.len()) {
                    Some(own) if may_repeat => stride = own,
                    _ => break,
                }
            }

            // Go on if the recursive call picks the same clause.
            let recursive_call = goals.atom(first_of_body);
            atom = recursive_call.term;
            rest = recursive_call.rest;
            if clauses.first_for(key_of(store, atom)) != Some((skipped, id)) {
                break;
            }
        }
        if count == 0 {
            return None;
        }

        if has_later_clause {
            let next = Continuation::Clause(clauses.position(skipped + 1));
            self.choice_points = record.push_choice_point(self.choice_points, from, next);
        }
        record.add_repetition(Repetition {
            clause: id,
            first_selected: selected,
            first_resolvent,
            first_starts,
            stride,
            count,
        });
        let heads = FailedHeads {
            first: clauses.position(0),
            count: skipped as u64,
        };
        record.add_successes(node.subsearch, heads, self.choice_points, count);
        left.steps -= u64::from(count);
        let slots = count as usize * clause.compiled.slots;
        left.slots = left.slots.saturating_sub(slots);
        Some(())
    }
}
