//! What a step looked like: its variant, σ, σ̂ and its unification, made again from the record.

use std::ops::Range;

use crate::sld::{AtomId, Event, FailureCause, NodeId, Role, Search, Step, StepKind};
use crate::syntax::Equation;
use crate::term::{CycleNames, Stamp, Store, Substitution, Symbol, Term, VarId};
use crate::unify::{Clash, Derivation, Order, Rule, Rules, Unifier};

/// A step made again. Its terms, and its bindings at `height`, last only during [`Search::replay`].
#[derive(Debug)]
pub struct Replay {
    /// The head and the body, conditions last, of the renamed clause.
    pub variant: Option<(Term, Vec<Term>)>,
    /// The equation whose mgu σ is.
    pub equation: Option<Equation>,
    /// The variables that σ binds, in the order of the arguments.
    pub sigma: Result<Vec<Term>, Option<Reason>>,
    pub stamp: Stamp,
}

/// Why an equation has no unifier.
#[derive(Clone, Debug)]
pub struct Reason {
    pub clash: Clash,
    /// Where the two symbols stand, if they face each other in the equation as it is written.
    pub path: Option<Vec<usize>>,
}

/// Up to this size, the reason for a failure is taken from the rules, so that it is the one found on opening the step.
const SMALL_EQUATION: usize = 2000;

impl Search {
    pub fn replay<T>(&mut self, step: &Step, look: impl FnOnce(&mut Search, &Replay) -> T) -> T {
        let mark = self.store.mark();
        let seen = self.replay_keeping_terms(step, look);
        self.store.release(mark);
        seen
    }

    /// `look` must not move the cursor.
    pub fn replay_keeping_terms<T>(
        &mut self,
        step: &Step,
        look: impl FnOnce(&mut Search, &Replay) -> T,
    ) -> T {
        let from = self.record.node(step.from);
        // A step with a search of its own has no equation, and that search may end far below its goal.
        let (variant, equation) = if self.subsearch_of(step).is_some() {
            self.see(step.from);
            (None, None)
        } else {
            self.go_to(step.from);
            self.equation_of(step)
        };
        let mut unifier = Unifier::new(self.settings.bind, false);
        unifier.stamp = from.stamp.next();
        let sigma = match (equation, step.made()) {
            (Some((left, right)), made) => {
                match self.unify_again(&mut unifier, (left, right), made.is_some()) {
                    Ok(()) => Ok(unifier.trail.iter().map(|binding| binding.0).collect()),
                    Err(clash) => {
                        unifier.undo(&mut self.store);
                        Err(Some(self.reason((left, right), clash)))
                    }
                }
            }
            (None, Some(node)) => {
                self.go_to(node);
                Ok(self.sigma_hat(node))
            }
            (None, None) => Err(None),
        };
        let stamp = step
            .made()
            .map_or(unifier.stamp, |node| self.record.node(node).stamp);
        let seen = look(
            self,
            &Replay {
                variant,
                equation,
                sigma,
                stamp,
            },
        );
        unifier.undo(&mut self.store);
        seen
    }

    /// The occur check may walk a huge term, so it is made only where it can be why a step failed.
    fn unify_again(
        &mut self,
        unifier: &mut Unifier,
        (left, right): Equation,
        has_held: bool,
    ) -> Result<(), Clash> {
        unifier.unify(&mut self.store, left, right)?;
        if has_held || self.is_cyclic {
            return Ok(());
        }
        unifier.undo(&mut self.store);
        unifier.skips_occur_check = false;
        unifier.unify(&mut self.store, left, right)
    }

    fn equation_of(&mut self, step: &Step) -> (Option<(Term, Vec<Term>)>, Option<Equation>) {
        let atom = self.store.walk(self.record.term(step.selected));
        if let Some(id) = self.clause_of(step) {
            let subscript = self.subscript_after(step.from);
            let clause = &self.database[id];
            let fresh = |&source: &Term| {
                (
                    source,
                    self.store.variable(VarId {
                        subscript,
                        ..self.store.id(source)
                    }),
                )
            };
            let renaming: rustc_hash::FxHashMap<Term, Term> =
                clause.variables.iter().map(fresh).collect();
            let mut rename = |term| {
                self.store
                    .replace(term, Stamp::NOW, |_, source| renaming[&source])
            };
            let head = rename(clause.head);
            let body = clause
                .body
                .iter()
                .chain(&clause.conditions)
                .map(|&atom| rename(atom))
                .collect();
            return (Some((head, body)), Some((atom, head)));
        }
        let is_equality = self.record.goals.role(step.selected) != Role::Condition
            && !matches!(step.event, Event::Failed(FailureCause::Raised(..)));
        let equality = self
            .store
            .pair(atom, Symbol::EQUALS)
            .filter(|_| is_equality);
        (
            None,
            self.hypothesis_of(step)
                .map(|hypothesis| (atom, self.record.term(hypothesis)))
                .or(equality),
        )
    }

    pub fn hypothesis_of(&self, step: &Step) -> Option<AtomId> {
        match step.event {
            Event::Made(node) => {
                if let StepKind::Hypothesis(atom) = self.record.node(node).kind {
                    Some(atom)
                } else {
                    None
                }
            }
            Event::Failed(FailureCause::Hypothesis(atom)) => Some(atom),
            _ => None,
        }
    }

    /// The variables that σ̂ binds at the step to `node`, which the cursor must pass.
    pub fn sigma_hat(&self, node: NodeId) -> Vec<Term> {
        let step = self.record.node(node);
        if let StepKind::Return(subsearch) = step.kind {
            let before = self.store.variables(
                &[self.record.term(step.selected)],
                self.record.node(self.record.caller(subsearch)).stamp,
            );
            return before
                .into_iter()
                .filter(|&variable| self.store.walk_at(variable, step.stamp) != variable)
                .collect();
        }
        self.record
            .bindings(node)
            .iter()
            .map(|binding| binding.0)
            .filter(|&variable| self.store.id(variable).subscript != step.subscript)
            .collect()
    }

    /// The first `most` variables that the σ̂ of the steps after `top` bind, down to `node`, each with its step.
    /// If `top` is not above `node`, that is from the root of the search.
    pub fn bound_between(&mut self, top: NodeId, node: NodeId, most: usize) -> Vec<(NodeId, Term)> {
        self.see(node);
        let first = if top <= node && self.cursor.passes(&self.record, top) {
            top.next()
        } else {
            NodeId::QUERY
        };
        let legs = self
            .cursor
            .legs(&self.record, self.record.node(node).subsearch, first..=node);
        // The answer of a library call starts a leg, and its bindings lie before it.
        let binding = |leg: Range<NodeId>| {
            let end = if self.record.bindings_of(leg.clone()).is_empty() {
                leg.end.min(leg.start.next())
            } else {
                leg.end
            };
            (leg.start.0..end.0).map(NodeId)
        };
        let bound = |step| {
            self.sigma_hat(step)
                .into_iter()
                .map(move |variable| (step, variable))
        };
        legs.flat_map(binding).flat_map(bound).take(most).collect()
    }

    /// The running composition σ₁σ₂… up to `node`, over all variables, clause variables too.
    /// None if there are more than `most` steps. Its terms are scratch terms.
    pub fn composition(&mut self, node: NodeId, most: usize) -> Option<Substitution> {
        let mut path: Vec<NodeId> = self.record.path_up(node).take(most + 2).collect();
        path.pop().filter(|_| path.len() <= most)?;
        let mut composed = Substitution::default();
        let mut twins = rustc_hash::FxHashMap::default();
        for &made in path.iter().rev() {
            let step = self.step_at(self.moment_of(made))?;
            // The search and each replay have their own cells for a variable. One unbound twin stands for them all.
            let sigma = self.replay_keeping_terms(&step, |search, replay| {
                let mut twin = |store: &mut Store, variable| {
                    *twins
                        .entry(store.id(variable))
                        .or_insert_with(|| store.variable(store.id(variable)))
                };
                let bound = replay.sigma.iter().flatten();
                Substitution(
                    bound
                        .map(|&variable| {
                            (
                                twin(&mut search.store, variable),
                                search.store.replace(variable, replay.stamp, &mut twin),
                            )
                        })
                        .collect(),
                )
            });
            composed = composed.compose(&mut self.store, &sigma);
        }
        Some(composed)
    }

    /// The unification behind a step, by the rules, from `equation` as it stood at `at`.
    pub fn derive(&mut self, equation: Equation, at: Stamp) -> Derivation {
        let sides = [equation.0, equation.1];
        let mut names = CycleNames::of(&self.store, &self.query.variables);
        let unrolled = if self.is_cyclic {
            self.store.unroll(&sides, at, &mut names)
        } else {
            None
        };
        let (sides, cycles) = unrolled.map_or((sides.to_vec(), Vec::new()), |unrolled| {
            (unrolled.terms, unrolled.equations.0)
        });
        let mut plain = |term| self.store.replace(term, at, |_, variable| variable);
        let problem = std::iter::once((sides[0], sides[1]))
            .chain(cycles)
            .map(|(left, right)| (plain(left), plain(right)))
            .collect();
        Derivation::run(
            &mut self.store,
            problem,
            Order::Leftmost,
            Rules {
                orient: Some(self.settings.bind),
                cyclic: self.is_cyclic,
            },
        )
    }

    fn reason(&mut self, (left, right): Equation, mut clash: Clash) -> Reason {
        if [left, right]
            .iter()
            .all(|&side| self.store.size(side, Stamp::NOW, SMALL_EQUATION).is_some())
        {
            let derivation = self.derive((left, right), Stamp::NOW);
            let last = derivation
                .steps
                .last()
                .zip(derivation.problem_after(derivation.steps.len().saturating_sub(1)));
            match last.map(|(step, problem)| (step.rule, problem[step.equation])) {
                Some((Rule::Conflict, (a, b))) => clash = Clash::Conflict(a, b),
                Some((Rule::OccurCheck, (variable, term))) => clash = Clash::Occurs(variable, term),
                _ => {}
            }
        }
        Reason {
            clash,
            path: self.path_to_conflict(left, right, clash),
        }
    }

    fn path_to_conflict(&self, left: Term, right: Term, clash: Clash) -> Option<Vec<usize>> {
        let Clash::Conflict(a, b) = clash else {
            return None;
        };
        let store = &self.store;
        let mut pending = vec![(left, right, Vec::new())];
        for _ in 0..SMALL_EQUATION / 4 {
            let (left, right, path) = pending.pop()?;
            let (left, right) = (store.walk(left), store.walk(right));
            if (store.top(left), store.top(right)) == (store.top(a), store.top(b)) {
                return Some(path);
            }
            if store.top(left) == store.top(right) {
                let pairs = store
                    .arguments(left)
                    .iter()
                    .zip(store.arguments(right))
                    .enumerate()
                    .take(SMALL_EQUATION)
                    .rev();
                pending.extend(
                    pairs.map(|(index, (&left, &right))| {
                        (left, right, [&path[..], &[index]].concat())
                    }),
                );
            }
        }
        None
    }
}
