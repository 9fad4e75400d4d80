//! One attempt at a goal: select an atom, and try what it calls.

use super::Engine;
use super::frontier::Task;
use crate::program::Role;
use crate::sld::context::Callee;
use crate::sld::prolog::builtins;
use crate::sld::record::{Continuation, GoalId};
use crate::sld::select::Selected;
use crate::sld::{AtomId, CutOff, FailureCause, NodeId, Note, PrologError, SubsearchId};
use crate::term::{Mark, Stamp, Subscript, Symbol, Term};

/// The selected atom, with all that the step on it needs to know.
#[derive(Clone, Copy, Debug)]
pub struct Call {
    /// The node that the step starts from.
    pub node: NodeId,
    pub goal: GoalId,
    pub subsearch: SubsearchId,
    /// What is left to try.
    pub next: Continuation,
    pub atom: AtomId,
    /// The atom's place in the goal, in the order of selection.
    pub position: usize,
    /// The atom itself, or its value if it is a variable.
    pub term: Term,
    /// The stamp for the bindings of this step.
    pub stamp: Stamp,
    /// The subscript for the variables that this step brings in.
    pub subscript: Subscript,
    /// The size of the store before the step, so that a failed try can give its terms back.
    pub mark: Mark,
}

impl Call {
    /// The task that would make this same try again.
    pub fn task(&self) -> Task {
        Task {
            node: self.node,
            next: self.next,
        }
    }
}

impl Engine {
    /// Does `task`. The cursor is at its goal.
    #[inline]
    pub(super) fn step(&mut self, task: Task) {
        let Some(selected) = self.context.select(&self.record, task.node) else {
            return;
        };
        let call = self.begin_call(task, selected);
        if let Err(error) = self.try_call(&call)
            && (error.is_limit() || !self.cut_off_if_unreached(&call))
        {
            self.raise(&call, error);
        }
    }

    /// Starts a step that has no bindings and no body yet.
    #[inline(always)]
    pub(super) fn begin_call(&mut self, task: Task, selected: Selected) -> Call {
        let node = self.record.node(task.node);
        let stamp = node.stamp.next();
        self.unifier.stamp = stamp;
        self.body.clear();
        let store = &self.context.store;
        Call {
            node: task.node,
            goal: node.goal,
            subsearch: node.subsearch,
            next: task.next,
            atom: selected.atom,
            position: selected.position,
            term: store.walk(self.record.term(selected.atom)),
            stamp,
            subscript: node.subscript.next_at(stamp),
            mark: store.mark(),
        }
    }

    #[inline]
    fn try_call(&mut self, call: &Call) -> Result<(), PrologError> {
        match (call.next, self.record.role(call.atom)) {
            (Continuation::Counterexample(subsearch), _) => self.fail_one_case(subsearch),
            (Continuation::Conclude(subsearch), _) => self.conclude_subsearch(call, subsearch),
            (_, Role::Close) => self.take_answer_of_subsearch(call),
            (_, Role::Condition) => self.meet_condition(call)?,
            _ => self.call_predicate(call)?,
        }
        Ok(())
    }

    #[inline]
    fn call_predicate(&mut self, call: &Call) -> Result<(), PrologError> {
        let symbol = builtins::callable(&self.context.store, call.term)?;
        let callee = self.context.callee(&self.record, symbol, call.atom);
        if self.depends_on_doubtful_clauses(call, callee) {
            self.cut_off(call.node, call.atom, CutOff::ProgramInDoubt);
            return Ok(());
        }
        match callee {
            Callee::Clauses(predicate) => match self.next_hypothesis(call, predicate) {
                Some(hypothesis) => self.try_hypothesis(call, hypothesis),
                None => self.try_clauses(call, predicate)?,
            },
            Callee::Library => self.call_library(call),
            Callee::Builtin(builtin) => self.call_builtin(call, builtin)?,
            Callee::Undefined => self.call_undefined(call, symbol)?,
        }
        Ok(())
    }

    /// As in logic, a call with no clause fails. The first one for each predicate gets a warning.
    fn call_undefined(&mut self, call: &Call, symbol: Symbol) -> Result<(), PrologError> {
        let note = Note::Undefined(symbol);
        if !self.record.notes().iter().any(|&(known, _)| known == note) {
            // To fail would be a wrong answer if SWI-Prolog has this predicate built in.
            if builtins::is_missing(&self.context.store, symbol) {
                return Err(PrologError::Unsupported(symbol));
            }
            self.record.add_note(note, call.atom);
        }
        self.fail(call.node, call.atom, FailureCause::Undefined);
        Ok(())
    }
}
