//! Putting a step on record, with its effect and its answer.

use crate::sld::prolog::builtins::Effect;
use crate::sld::record::attempts::Outcome;
use crate::sld::record::goals::{Body, GoalId};
use crate::sld::record::nodes::Node;
use crate::sld::record::{Failure, Misfits, Next};
use crate::sld::{Answer, AtomId, End, How, Limit, NodeId, Role, ScopeId, Search, Why};
use crate::term::{Depth, Height, Mark, Symbol, Term};

const MAX_OUTPUT_BYTES: usize = 16 << 20;
/// How many entries of a goal are searched for the arrow of an if-then-else.
const NEAR: usize = 20;

/// The atom that a step works on.
#[derive(Clone, Copy, Debug)]
pub struct Call {
    pub node: NodeId,
    /// The goal at `node`, and its search.
    pub goal: GoalId,
    pub scope: ScopeId,
    pub next: Next,
    pub atom: AtomId,
    /// Its place in the goal, in the order of selection.
    pub position: usize,
    pub term: Term,
    /// The stamp for this step's bindings.
    pub height: Height,
    /// The subscript for this step's variables.
    pub depth: Depth,
    pub mark: Mark,
}

/// A step that succeeded and is not recorded yet. Its bindings are on the unifier's trail, its body in `Search::body`.
pub struct Fit {
    pub how: How,
    pub misfits: Misfits,
    /// What is left to try at the same node.
    pub more: Option<Next>,
    /// Backtracking points from this height down are removed.
    pub cut: Option<Height>,
    pub effect: Option<Effect>,
}

impl Fit {
    pub fn by(how: How) -> Fit {
        Fit {
            how,
            misfits: Misfits::default(),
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
    pub(in crate::sld) fn succeed(&mut self, call: &Call, fit: Fit) {
        if self.steps >= self.settings.max_steps {
            self.abandon(call);
            self.frontier.put_back(call.node, call.next);
            return self.stop(End::Limit(Limit::Steps), call.node);
        }
        self.steps += 1;
        if let Some(next) = fit.more {
            self.choices = self.record.push_choice(self.choices, call.node, next);
        }
        if let Some(height) = fit.cut {
            self.choices = self.record.cut(self.choices, height);
        }
        let scope = if let How::Return(inner) = fit.how {
            self.record.node(self.record.caller(inner)).scope
        } else {
            call.scope
        };
        let node = self.add_node(call, fit.how, scope);
        self.record
            .log(scope, fit.misfits, self.choices, Outcome::Made(node), 1);
        match fit.effect {
            Some(Effect::Halt) => return self.stop(End::Halt, node),
            Some(effect) => self.perform(effect, node),
            None => {}
        }
        self.arrive(node);
    }

    #[inline(always)]
    pub(in crate::sld) fn add_node(&mut self, call: &Call, how: How, scope: ScopeId) -> NodeId {
        let (id, starts) = (self.record.next_node(), self.record.ends());
        let body = Body {
            atoms: &self.body,
            origin: id,
            is_reversed: self.is_reversed(scope),
        };
        let goal = match how {
            // Behind its marker, a sub-search keeps its caller's goal only so that an error can find a `catch`.
            How::Root => self.record.goals.prepend(body, call.goal),
            How::Return(inner) => {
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
        let goal = if how == How::Root {
            goal
        } else {
            self.pass_markers(goal, call.node)
        };
        self.unifier
            .trail
            .drain(..)
            .for_each(|binding| self.record.bindings.push(binding));
        let (height, depth) = (call.height, call.depth);
        self.record.nodes.push(
            Node {
                parent: call.node,
                selected: call.atom,
                how,
                goal,
                height,
                depth,
                scope,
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
        misfits: Misfits,
        why: Why,
    ) {
        let outcome = Outcome::Failed(self.record.failures.len() as u32);
        // An error that is caught is not why the search fails, and one that is not caught ends it.
        let is_failure = !matches!(why, Why::Raised(..));
        self.record.failures.push(Failure {
            from,
            selected,
            time: self.record.last_node(),
            why,
        });
        let Node { scope, depth, .. } = self.record.node(from);
        self.record.log(scope, misfits, self.choices, outcome, 1);
        let is_deepest =
            scope == ScopeId::MAIN && self.furthest.is_none_or(|(deepest, _)| depth > deepest);
        if is_failure && is_deepest && !self.is_choosing_a_branch(from) {
            self.furthest = Some((depth, self.record[scope].entries.end()));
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
            step: self.length(ScopeId::MAIN),
            repeats,
        });
    }

    fn repeated_answer(&mut self) -> Option<usize> {
        let values = self.store.list(&self.query.variables, Term::NIL);
        let is_same = |earlier: &&(usize, Term)| {
            self.store
                .are_variants((earlier.1, Height::NOW), (values, Height::NOW), 100_000)
        };
        let repeats = self
            .distinct_answers
            .iter()
            .find(is_same)
            .map(|earlier| earlier.0);
        if repeats.is_none() && self.distinct_answers.len() < 1000 {
            let copy = self.store.replace(values, Height::NOW, |store, variable| {
                store.variable(store.id(variable))
            });
            self.distinct_answers.push((self.answers.len(), copy));
        }
        repeats
    }
}
