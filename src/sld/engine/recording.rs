//! Putting a step on record, with its effect and its answer.

use crate::sld::prolog::builtins::Effect;
use crate::sld::record::attempts::Outcome;
use crate::sld::record::goals::{Body, GoalId};
use crate::sld::record::nodes::Node;
use crate::sld::record::{Continuation, FailedHeads, Failure};
use crate::sld::{
    Answer, AtomId, End, FailureCause, Limit, NodeId, Role, Search, StepKind, SubsearchId,
};
use crate::term::{Mark, Stamp, Subscript, Symbol, Term};

const MAX_OUTPUT_BYTES: usize = 16 << 20;
/// How many entries of a goal are searched for the arrow of an if-then-else.
const NEAR: usize = 20;

/// The atom that a step works on.
#[derive(Clone, Copy, Debug)]
pub struct Call {
    pub node: NodeId,
    /// The goal at `node`, and its search.
    pub goal: GoalId,
    pub subsearch: SubsearchId,
    pub next: Continuation,
    pub atom: AtomId,
    /// Its place in the goal, in the order of selection.
    pub position: usize,
    pub term: Term,
    /// The stamp for this step's bindings.
    pub stamp: Stamp,
    /// The subscript for this step's variables.
    pub subscript: Subscript,
    pub mark: Mark,
}

/// A step that succeeded and is not recorded yet. Its bindings are on the unifier's trail, its body in `Search::body`.
pub struct Success {
    pub kind: StepKind,
    pub failed_heads: FailedHeads,
    /// What is left to try at the same node.
    pub more: Option<Continuation>,
    /// Backtracking points from this height down are removed.
    pub cut: Option<Stamp>,
    pub effect: Option<Effect>,
}

impl Success {
    pub fn by(kind: StepKind) -> Success {
        Success {
            kind,
            failed_heads: FailedHeads::default(),
            more: None,
            cut: None,
            effect: None,
        }
    }
}

impl Search {
    /// Takes back the bindings and terms of an attempt.
    pub(in crate::sld) fn abandon(&mut self, call: &Call) {
        self.unifier.undo(&mut self.store);
        self.store.release(call.mark);
        self.body.clear();
    }

    /// Records a step that succeeded, and moves on to its resolvent.
    #[inline]
    pub(in crate::sld) fn succeed(&mut self, call: &Call, success: Success) {
        if self.steps >= self.settings.max_steps {
            self.abandon(call);
            self.frontier.put_back(call.node, call.next);
            return self.stop(End::Limit(Limit::Steps), call.node);
        }
        self.steps += 1;
        if let Some(next) = success.more {
            self.choices = self.record.push_choice(self.choices, call.node, next);
        }
        if let Some(stamp) = success.cut {
            self.choices = self.record.cut(self.choices, stamp);
        }
        let subsearch = if let StepKind::Return(inner) = success.kind {
            self.record.node(self.record.caller(inner)).subsearch
        } else {
            call.subsearch
        };
        let node = self.add_node(call, success.kind, subsearch);
        self.record.log(
            subsearch,
            success.failed_heads,
            self.choices,
            Outcome::Made(node),
            1,
        );
        match success.effect {
            Some(Effect::Halt) => return self.stop(End::Halt, node),
            Some(effect) => self.perform(effect, node),
            None => {}
        }
        self.arrive(node);
    }

    #[inline(always)]
    pub(in crate::sld) fn add_node(
        &mut self,
        call: &Call,
        kind: StepKind,
        subsearch: SubsearchId,
    ) -> NodeId {
        let (id, starts) = (self.record.next_node(), self.record.ends());
        let body = Body {
            atoms: &self.body,
            origin: id,
            is_reversed: self.is_reversed(subsearch),
        };
        let goal = match kind {
            // Behind its marker, a sub-search keeps its caller's goal only so that an error can find a `catch`.
            StepKind::Root => self.record.goals.prepend(body, call.goal),
            StepKind::Return(inner) => {
                let caller = self.record.caller(inner);
                let position = self
                    .record
                    .goal(caller)
                    .position(|atom| atom == call.atom)
                    .unwrap_or(0);
                self.record.goals.replace(
                    self.record.node(caller).goal,
                    position,
                    Body { atoms: &[], ..body },
                )
            }
            _ => self.record.goals.replace(call.goal, call.position, body),
        };
        let goal = if kind == StepKind::Root {
            goal
        } else {
            self.pass_markers(goal, call.node)
        };
        self.unifier
            .trail
            .drain(..)
            .for_each(|binding| self.record.bindings.push(binding));
        let (stamp, subscript) = (call.stamp, call.subscript);
        self.record.nodes.push(
            Node {
                parent: call.node,
                selected: call.atom,
                kind,
                goal,
                stamp,
                subscript,
                subsearch,
            },
            starts,
        );
        self.cursor.descend(&self.record, id);
        id
    }

    /// Records a step that failed. The next task is then a backtracking point.
    pub(in crate::sld) fn fail(
        &mut self,
        from: NodeId,
        selected: AtomId,
        failed_heads: FailedHeads,
        cause: FailureCause,
    ) {
        let outcome = Outcome::Failed(self.record.failures.len() as u32);
        // An error that is caught is not why the search fails, and one that is not caught ends it.
        let is_failure = !matches!(cause, FailureCause::Raised(..));
        self.record.failures.push(Failure {
            from,
            selected,
            time: self.record.last_node(),
            cause,
        });
        let Node {
            subsearch,
            subscript,
            ..
        } = self.record.node(from);
        self.record
            .log(subsearch, failed_heads, self.choices, outcome, 1);
        let is_deepest = subsearch == SubsearchId::MAIN
            && self.furthest.is_none_or(|(deepest, _)| subscript > deepest);
        if is_failure && is_deepest && !self.is_choosing_a_branch(from) {
            self.furthest = Some((subscript, self.record[subsearch].entries.end()));
        }
    }

    /// Whether the goal at `node` is in the condition of an if-then-else, where to fail is just to take the else-branch.
    fn is_choosing_a_branch(&self, node: NodeId) -> bool {
        let mut arrows = self
            .record
            .goal(node)
            .take(NEAR)
            .filter(|&entry| self.record.goals.role(entry) == Role::Then);
        arrows.any(|arrow| {
            self.store
                .symbol(self.record.term(self.record.origin(arrow).selected))
                == Some(Symbol::OR)
        })
    }

    fn perform(&mut self, effect: Effect, step: NodeId) {
        match effect {
            Effect::Write(text) if self.output.len() + text.len() > MAX_OUTPUT_BYTES => {
                self.stop(End::Limit(Limit::Output), step)
            }
            Effect::Write(text) => {
                self.output.push_str(&text);
                self.output_ends.push((step, self.output.len()));
            }
            Effect::Assert {
                symbol,
                clause,
                in_front,
            } => self
                .database
                .assert(&self.store, symbol, *clause, in_front, step),
            Effect::Retract(symbol, clauses) => {
                self.database.define(symbol, false).is_dynamic = true;
                if let Some(predicate) = self.database.find(symbol, false) {
                    clauses
                        .into_iter()
                        .for_each(|clause| self.database.retract(predicate, clause, step));
                }
            }
            Effect::MakeDynamic(symbols) => symbols
                .into_iter()
                .for_each(|symbol| self.database.define(symbol, false).is_dynamic = true),
            Effect::Halt => {}
        }
    }

    /// Notes the answer at `node`, where the cursor is.
    pub(in crate::sld) fn found(&mut self, node: NodeId) {
        let repeats = if self.is_cyclic {
            self.repeated_answer()
        } else {
            None
        };
        self.answers.push(Answer {
            node,
            step: self.length(SubsearchId::MAIN),
            repeats,
        });
    }

    fn repeated_answer(&mut self) -> Option<usize> {
        let values = self.store.list(&self.query.variables, Term::NIL);
        let is_same = |earlier: &&(usize, Term)| {
            self.store
                .are_variants((earlier.1, Stamp::NOW), (values, Stamp::NOW), 100_000)
        };
        let repeats = self
            .distinct_answers
            .iter()
            .find(is_same)
            .map(|earlier| earlier.0);
        if repeats.is_none() && self.distinct_answers.len() < 1000 {
            let copy = self.store.replace(values, Stamp::NOW, |store, variable| {
                store.variable(store.id(variable))
            });
            self.distinct_answers.push((self.answers.len(), copy));
        }
        repeats
    }
}
