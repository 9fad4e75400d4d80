//! Control constructs. Each is a step that puts the goals inside it in its own place.

use crate::program::Role;
use crate::sld::engine::Engine;
use crate::sld::engine::recording::Success;
use crate::sld::engine::step::Call;
use crate::sld::prolog::builtins::{self, Construct};
use crate::sld::prolog::{Nature, dcg};
use crate::sld::record::Continuation;
use crate::sld::{Limit, PrologError, Purpose, StepKind};
use crate::term::{Stamp, Symbol, Term};

/// More atoms than this in one conjunction can only be a cyclic or a runaway term.
const MOST_ATOMS: usize = 1_000_000;

impl Engine {
    pub(super) fn call_construct(
        &mut self,
        call: &Call,
        construct: Construct,
    ) -> Result<(), PrologError> {
        match construct {
            Construct::Cut => self.cut(call),
            Construct::Branch => self.branch(call),
            // A conjunction is only selected if it came into the goal through a variable.
            Construct::Conjunction => self.enter(call, call.term),
            Construct::Call => self.call_with_arguments(call),
            Construct::Exists => self.enter(call, self.argument(call, 1)),
            Construct::Phrase => {
                let goal = dcg::phrase(&mut self.context.store, call.term, call.subscript)?;
                self.enter(call, goal)
            }
            Construct::Once => self.once(call),
            Construct::Catch => self.catch(call),
            Construct::Not => self.not(call),
            Construct::Forall => self.forall(call),
            Construct::Findall => self.collect(call, Purpose::Findall),
            Construct::Bagof => self.collect(call, Purpose::Bag { sorted: false }),
            Construct::Setof => self.collect(call, Purpose::Bag { sorted: true }),
        }
    }

    /// The value of an argument of the selected atom.
    pub(super) fn argument(&self, call: &Call, index: usize) -> Term {
        self.context.store.argument(call.term, index)
    }

    /// `A ; B`, `If -> Then ; Else` and `If -> Then`. The first try takes the left side.
    fn branch(&mut self, call: &Call) -> Result<(), PrologError> {
        // A variable in the written body is a call of its own, whatever it has been bound to since.
        // So the construct is read as it was when its clause was called.
        let written = self.reach_of_cut(call.node, call.atom).barrier;
        let (left, right) = match self.operands_at(call.term, Symbol::OR, written) {
            Some((left, right)) => (left, Some(right)),
            None => (call.term, None),
        };
        let if_then = self.operands_at(left, Symbol::IF_THEN, written);
        let is_first_try = call.next == Continuation::First;
        let kind = match (right, if_then) {
            (Some(right), _) if !is_first_try => {
                self.push_atoms_at(right, Role::Plain, written)?;
                match if_then {
                    Some(_) => StepKind::Else,
                    None => StepKind::Branch(1),
                }
            }
            (_, Some((condition, then))) => {
                self.require_prolog_order(call)?;
                self.note_use(call, Nature::Commit);
                self.push_atoms_at(condition, Role::Tested, written)?;
                self.push_marker(Role::Then);
                self.push_atoms_at(then, Role::Plain, written)?;
                StepKind::If
            }
            (_, None) => {
                self.push_atoms_at(left, Role::Plain, written)?;
                StepKind::Branch(0)
            }
        };
        self.refuse_misplaced_cut(call)?;
        let has_more = is_first_try && right.is_some();
        let success = Success {
            more: has_more.then_some(Continuation::Retry(1)),
            ..Success::by(kind)
        };
        self.succeed(call, success);
        Ok(())
    }

    /// `call(p(a), b)` calls `p(a, b)`.
    fn call_with_arguments(&mut self, call: &Call) -> Result<(), PrologError> {
        let mut goal = self.argument(call, 0);
        let store = &mut self.context.store;
        let extra = &store.arguments(call.term)[1..];
        if !extra.is_empty() {
            let symbol = builtins::callable(store, goal)?;
            let arguments = [store.arguments(goal), extra].concat();
            let symbol = store.with_arity(symbol, arguments.len());
            goal = store.apply(symbol, &arguments);
        }
        self.enter(call, goal)
    }

    fn once(&mut self, call: &Call) -> Result<(), PrologError> {
        self.require_prolog_order(call)?;
        self.push_called_goal(self.argument(call, 0))?;
        self.push_marker(Role::Commit);
        self.succeed(call, Success::by(StepKind::Call));
        Ok(())
    }

    /// Puts `goal` in the place of the selected atom.
    fn enter(&mut self, call: &Call, goal: Term) -> Result<(), PrologError> {
        self.push_called_goal(goal)?;
        self.succeed(call, Success::by(StepKind::Call));
        Ok(())
    }

    /// Adds a marker to the body of this step. Its term is never looked at.
    pub(super) fn push_marker(&mut self, marker: Role) {
        self.body.push((Term::TRUE, marker));
    }

    /// As `push_atoms`, for a goal that must not be an unbound variable.
    pub(super) fn push_called_goal(&mut self, goal: Term) -> Result<(), PrologError> {
        builtins::callable(&self.context.store, goal)?;
        self.push_atoms(goal)
    }

    /// Adds the atoms of a conjunction to the body of this step.
    pub(super) fn push_atoms(&mut self, conjunction: Term) -> Result<(), PrologError> {
        builtins::check_body(&self.context.store, conjunction)?;
        self.push_atoms_at(conjunction, Role::Plain, Stamp::NOW)
    }

    /// Adds the atoms of a conjunction, as that was at the stamp `at`, to the body of this step.
    fn push_atoms_at(
        &mut self,
        conjunction: Term,
        role: Role,
        at: Stamp,
    ) -> Result<(), PrologError> {
        let mut pending = vec![self.context.store.walk_at(conjunction, at)];
        while let Some(part) = pending.pop() {
            if self.body.len() + pending.len() > MOST_ATOMS {
                return Err(PrologError::Limit(Limit::TermSize));
            }
            match self.operands_at(part, Symbol::AND, at) {
                Some((left, right)) => pending.extend([right, left]),
                None if part.is_variable() => self.body.push((part, Role::Called)),
                None => self.body.push((part, role)),
            }
        }
        Ok(())
    }

    /// The two operands of `term` as they were at `at`, if it has `operator` on top.
    pub(super) fn operands_at(
        &self,
        term: Term,
        operator: Symbol,
        at: Stamp,
    ) -> Option<(Term, Term)> {
        let store = &self.context.store;
        let operand = |index| store.walk_at(store.raw_argument(term, index), at);
        (store.symbol(term) == Some(operator)).then(|| (operand(0), operand(1)))
    }
}
