//! Cut, disjunction, if-then-else, `call`, and errors with `catch`.

use super::builtins;
use crate::program::clause::has_goal;
use crate::sld::engine::recording::{Call, Success};
use crate::sld::record::goals::GoalId;
use crate::sld::record::nodes::Node;
use crate::sld::record::{Committer, Continuation, FailedHeads};
use crate::sld::{
    AtomId, CaveatKind, End, FailureCause, Limit, Nature, NodeId, PrologError, Role, Search,
    StepKind, SubsearchId,
};
use crate::term::{Name, Stamp, Symbol, Term, VarId};

/// More goals than this in one conjunction can only be a cyclic or a runaway term.
const MAX_GOALS: usize = 1_000_000;

struct CutScope {
    /// Backtracking points from this height down are removed.
    barrier: Stamp,
    /// The step whose body the cut is confined to. A variable that is bound to the cut alone has none.
    opener: Option<NodeId>,
}

impl Search {
    pub(in crate::sld) fn cut(&mut self, call: &Call) -> Result<(), PrologError> {
        self.needs_depth_first(call)?;
        let CutScope { barrier, opener } = self.cut_scope(call);
        if self.record.cut(self.choices, barrier) != self.choices {
            self.note_caveat(CaveatKind::Pruned, call.node, call.atom);
        }
        // At the limit no step is made, and this one is tried again if the limit is raised.
        if let Some(opener) = opener.filter(|_| self.steps < self.settings.max_steps) {
            self.record.commit(opener, Committer::Cut);
        }
        self.succeed(
            call,
            Success {
                cut: Some(barrier),
                ..Success::by(StepKind::Cut)
            },
        );
        Ok(())
    }

    /// How far a cut in the place of the selected atom reaches: back to the call of the clause that it is written in.
    fn cut_scope(&self, call: &Call) -> CutScope {
        let mut subsearch = CutScope {
            barrier: self.record.node(call.node).stamp,
            opener: None,
        };
        let mut atom = call.atom;
        while self.record.goals.role(atom) != Role::Called {
            let (opener, origin) = (
                Some(self.record.goals.atom(atom).origin),
                self.record.origin(atom),
            );
            let called_at = self.record.node(origin.parent).stamp;
            match (self.record.goals.role(atom), origin.kind) {
                (Role::Plain, StepKind::Clause(_)) => {
                    return CutScope {
                        barrier: called_at,
                        opener,
                    };
                }
                (Role::Plain, StepKind::Branch(_) | StepKind::If | StepKind::Else) => {
                    subsearch = CutScope {
                        barrier: called_at,
                        opener,
                    }
                }
                _ => {
                    return CutScope {
                        barrier: origin.stamp,
                        opener,
                    };
                }
            }
            atom = origin.selected;
        }
        subsearch
    }

    /// `A ; B`, `If -> Then ; Else` and `If -> Then`.
    pub(in crate::sld) fn branch(&mut self, call: &Call) -> Result<(), PrologError> {
        // A variable in the written body is a call of its own, whatever it has been bound to since.
        let at = self.cut_scope(call).barrier;
        let (left, right) = self
            .pair_at(call.term, Symbol::OR, at)
            .map_or((call.term, None), |(left, right)| (left, Some(right)));
        let more = right
            .filter(|_| call.next == Continuation::First)
            .map(|_| Continuation::Retry(1));
        let kind = match (
            self.pair_at(left, Symbol::IF_THEN, at),
            right.filter(|_| call.next != Continuation::First),
        ) {
            (test, Some(right)) => {
                self.push_goals_at(right, Role::Plain, at)?;
                if test.is_some() {
                    StepKind::Else
                } else {
                    StepKind::Branch(1)
                }
            }
            (Some((test, then)), None) => {
                self.needs_depth_first(call)?;
                self.note_use(call, Nature::Commit);
                self.push_goals_at(test, Role::Tested, at)?;
                self.body.push((Term::TRUE, Role::Then));
                self.push_goals_at(then, Role::Plain, at)?;
                StepKind::If
            }
            (None, None) => {
                self.push_goals_at(left, Role::Plain, at)?;
                StepKind::Branch(0)
            }
        };
        self.refuse_misplaced_cut(call)?;
        self.succeed(
            call,
            Success {
                more,
                ..Success::by(kind)
            },
        );
        Ok(())
    }

    /// `call(G, A…)`, and a conjunction that reached the goal through a variable.
    pub(in crate::sld) fn call(&mut self, call: &Call) -> Result<(), PrologError> {
        let goal = match *self.store.arguments(call.term) {
            _ if self.store.symbol(call.term) == Some(Symbol::AND) => call.term,
            [goal] => self.store.walk(goal),
            [goal, ref extra @ ..] => {
                let goal = self.store.walk(goal);
                let symbol = builtins::callable(&self.store, goal)?;
                let arguments = [self.store.arguments(goal), extra].concat();
                let symbol = self.store.with_arity(symbol, arguments.len());
                self.store.apply(symbol, &arguments)
            }
            [] => call.term,
        };
        self.enter(call, goal, None)
    }

    pub(in crate::sld) fn once(&mut self, call: &Call) -> Result<(), PrologError> {
        self.needs_depth_first(call)?;
        self.enter(call, self.store.argument(call.term, 0), Some(Role::Commit))
    }

    pub(in crate::sld) fn catch(&mut self, call: &Call) -> Result<(), PrologError> {
        self.needs_depth_first(call)?;
        // A goal that cannot be called must raise its error inside the `catch`, so it is checked one step later.
        let goal = self.store.argument(call.term, 0);
        if self.push_goals(goal, Role::Plain).is_err() {
            self.body = vec![(self.store.compound("call", &[goal]), Role::Plain)];
        }
        self.body.push((Term::TRUE, Role::EndCatch));
        self.succeed(call, Success::by(StepKind::Call));
        Ok(())
    }

    pub fn enter(
        &mut self,
        call: &Call,
        goal: Term,
        marker: Option<Role>,
    ) -> Result<(), PrologError> {
        builtins::callable(&self.store, goal)?;
        self.push_goals(goal, Role::Plain)?;
        self.body.extend(marker.map(|marker| (Term::TRUE, marker)));
        self.succeed(call, Success::by(StepKind::Call));
        Ok(())
    }

    /// Adds the atoms of a conjunction to the body of this step.
    pub(in crate::sld) fn push_goals(&mut self, goal: Term, role: Role) -> Result<(), PrologError> {
        builtins::check_body(&self.store, goal)?;
        self.push_goals_at(goal, role, Stamp::NOW)
    }

    /// The same for the conjunction as it was at the height `at`.
    fn push_goals_at(&mut self, goal: Term, role: Role, at: Stamp) -> Result<(), PrologError> {
        let mut pending = vec![self.store.walk_at(goal, at)];
        while let Some(part) = pending.pop() {
            match self.pair_at(part, Symbol::AND, at) {
                _ if self.body.len() + pending.len() > MAX_GOALS => {
                    return Err(PrologError::Limit(Limit::TermSize));
                }
                Some((left, right)) => pending.extend([right, left]),
                None => self.body.push((
                    part,
                    if part.is_variable() {
                        Role::Called
                    } else {
                        role
                    },
                )),
            }
        }
        Ok(())
    }

    fn pair_at(&self, term: Term, symbol: Symbol, at: Stamp) -> Option<(Term, Term)> {
        let operand = |index| self.store.walk_at(self.store.raw_argument(term, index), at);
        (self.store.symbol(term) == Some(symbol)).then(|| (operand(0), operand(1)))
    }

    /// A sub-search is always leftmost and depth-first, so only the main search can be in another order.
    fn needs_depth_first(&self, call: &Call) -> Result<(), PrologError> {
        let is_in_order = self.settings.is_prolog_order() || call.subsearch != SubsearchId::MAIN;
        if is_in_order {
            Ok(())
        } else {
            Err(PrologError::NeedsPrologOrder)
        }
    }

    /// In another order, the clauses that a cut is there to remove would give their answers before the cut is reached.
    /// So a body with a cut is refused as soon as it comes up.
    #[inline]
    pub(in crate::sld) fn refuse_misplaced_cut(&self, call: &Call) -> Result<(), PrologError> {
        if self.needs_depth_first(call).is_ok() {
            return Ok(());
        }
        let is_cut = |goal| self.store.symbol(goal) == Some(Symbol::CUT);
        if has_goal(&self.store, self.body.iter().map(|atom| atom.0), is_cut) {
            Err(PrologError::CutOutOfOrder)
        } else {
            Ok(())
        }
    }

    /// Acts on the markers that a new goal starts with. They take no step of their own.
    #[inline(always)]
    pub(in crate::sld) fn pass_markers(&mut self, mut goal: GoalId, parent: NodeId) -> GoalId {
        while let Some((marker, rest)) = self.record.goals.split(goal) {
            match self.record.goals.role(marker) {
                Role::Then | Role::Commit => {
                    let Node {
                        parent: called_at,
                        selected,
                        ..
                    } = self.record.origin(marker);
                    self.record
                        .commit(self.record.goals.atom(marker).origin, Committer::Marker);
                    let kept = self
                        .record
                        .cut(self.choices, self.record.node(called_at).stamp);
                    if std::mem::replace(&mut self.choices, kept) != kept {
                        self.note_caveat(CaveatKind::Pruned, called_at, selected);
                    }
                }
                Role::Each => {
                    let counterexample =
                        Continuation::Counterexample(self.record.origin(marker).subsearch);
                    self.choices = self
                        .record
                        .push_choice(self.choices, parent, counterexample);
                }
                Role::EndCatch => {}
                _ => break,
            }
            goal = rest;
        }
        goal
    }

    /// Records an error, and goes on at the nearest `catch` that takes it.
    pub(in crate::sld) fn raise(&mut self, call: &Call, error: PrologError) {
        self.unifier.undo(&mut self.store);
        let predicate = self
            .store
            .symbol(call.term)
            .filter(|_| self.store.functor(call.term).is_some());
        let ball = error.ball(&mut self.store, predicate);
        let raised = |inside| FailureCause::Raised(Box::new(error.clone()), inside);
        self.fail(call.node, call.atom, FailedHeads::default(), raised(None));
        let mut ball = ball.map(|ball| {
            self.store.replace(ball, Stamp::NOW, |store, variable| {
                store.variable(store.id(variable))
            })
        });
        let markers: Vec<AtomId> = self.record.goals.entries(call.goal).collect();
        self.unifier.work += markers.len() as u64;
        for marker in markers {
            let origin = self.record.origin(marker);
            match (self.record.goals.role(marker), &mut ball) {
                (Role::Close, _) => self.fail(
                    origin.parent,
                    origin.selected,
                    FailedHeads::default(),
                    raised(Some(origin.subsearch)),
                ),
                (Role::EndCatch, Some(ball))
                    if self.recover(origin.parent, origin.selected, *ball) =>
                {
                    return;
                }
                _ => {}
            }
        }
        self.stop(
            if let PrologError::Limit(limit) = error {
                End::Limit(limit)
            } else {
                End::Error
            },
            NodeId::QUERY,
        );
    }

    /// Goes back to where `catch` was called. False if its catcher does not unify with the ball.
    fn recover(&mut self, node: NodeId, catch: AtomId, ball: Term) -> bool {
        self.go_to(node);
        let position = self
            .record
            .goal(node)
            .position(|atom| atom == catch)
            .unwrap_or(0);
        let call = self.begin(node, Continuation::First, position, catch);
        let (
            stamp,
            Call {
                term, subscript, ..
            },
        ) = (self.record.node(node).stamp, call);
        let mut ordinals = 0..;
        let ball = self.store.replace(ball, Stamp::NOW, |store, _| {
            store.variable(VarId {
                name: Name::generated(ordinals.next().unwrap_or(0)),
                subscript,
            })
        });
        let (catcher, recovery) = (self.store.argument(term, 1), self.store.argument(term, 2));
        if self.unifier.unify(&mut self.store, catcher, ball).is_err() {
            self.abandon(&call);
            return false;
        }
        if self.push_goals(recovery, Role::Plain).is_err() {
            self.body = vec![(recovery, Role::Called)];
        }
        self.note_caveat(CaveatKind::Used(Nature::Catch), node, catch);
        self.note_caveat(CaveatKind::Caught, node, catch);
        // The error is on record already, so this step cannot wait for a higher limit.
        let limit = std::mem::replace(&mut self.settings.max_steps, u64::MAX);
        self.succeed(
            &call,
            Success {
                cut: Some(stamp),
                ..Success::by(StepKind::Recover)
            },
        );
        self.settings.max_steps = limit;
        true
    }
}
