//! A step made again, to be looked at.
//!
//! The record keeps neither the variant of a step, nor its whole σ, nor why it failed. So to show a
//! step, the cursor goes to the goal before it, and the step is made a second time. For a clause
//! that is done by `resolvent::resolve`, the plain definition.

use rustc_hash::FxHashMap;

use super::reason::{self, Reason};
use super::{Inspector, Terms, Way};
use crate::program::{ClauseId, Role};
use crate::sld::context::Context;
use crate::sld::resolvent::{Resolution, Resolved, Variant, resolve};
use crate::sld::{AtomId, Event, FailureCause, NodeId, Record, Step};
use crate::syntax::{Equation, VariableScope};
use crate::term::{Mark, Stamp, Store, Substitution, Symbol, Term, VarId};
use crate::unify::{Clash, OccurCheck, Order, Problem, Unifier};

/// A step that has been made again. While this lives, the store has the step's terms and bindings,
/// and the cursor cannot move. Dropping it takes them away.
pub struct Replay<'a> {
    context: &'a mut Context,
    record: &'a Record,
    /// The node that the step made.
    made: Option<NodeId>,
    /// Its trail has the bindings to undo.
    unifier: Unifier,
    /// The terms made after this are dropped with the replay. None keeps them.
    mark: Option<Mark>,
    stamp_before: Stamp,
    stamp_after: Stamp,
    step: Replayed,
}

/// What a replay finds out about its step.
#[derive(Debug, Default)]
struct Replayed {
    variant: Option<Variant>,
    equation: Option<Equation>,
    /// None if the step failed.
    resolved: Option<Resolved>,
    reason: Option<Reason>,
}

impl Drop for Replay<'_> {
    fn drop(&mut self) {
        self.unifier.undo(&mut self.context.store);
        if let Some(mark) = self.mark {
            self.context.store.release(mark);
        }
    }
}

impl Replay<'_> {
    /// The renamed clause, if the step tried one.
    pub fn variant(&self) -> Option<Variant> {
        self.step.variant.clone()
    }

    /// The variables that σ binds, in the order of the arguments. None if the step failed.
    pub fn sigma_domain(&self) -> Option<Vec<Term>> {
        Some(self.step.resolved.as_ref()?.sigma.domain().collect())
    }

    /// The variables that σ̂ binds. None if the step failed.
    pub fn sigma_hat_domain(&self) -> Option<Vec<Term>> {
        Some(self.step.resolved.as_ref()?.sigma_hat.domain().collect())
    }

    /// The resolvent of those atoms that were replayed. None if the step failed.
    pub fn resolvent(&self) -> Option<Vec<Term>> {
        Some(self.step.resolved.as_ref()?.resolvent.clone())
    }

    /// Whether the step unified two terms, or tried to.
    pub fn has_equation(&self) -> bool {
        self.step.equation.is_some()
    }

    /// Why the step failed, if that was for want of a unifier.
    pub fn reason(&self) -> Option<Reason> {
        self.step.reason.clone()
    }

    /// For writing terms as they were before the step: the selected atom, the variant, the clash.
    pub fn before(&mut self) -> Terms<'_> {
        Terms::new(self.context, self.stamp_before)
    }

    /// For writing σ.
    pub fn after(&mut self) -> Terms<'_> {
        Terms::new(self.context, self.stamp_after)
    }

    /// For writing σ̂ and the resolvent. The variant and σ must have been written before.
    ///
    /// A cyclic term is written with the name of a variable that leads to it. The variant has such
    /// variables that the record has not, so one cycle would get two names on one screen. Where
    /// terms may be cyclic, this therefore changes over to the same bindings as they are on record.
    pub fn at_resolvent(&mut self) -> Terms<'_> {
        if let Some(node) = self.made
            && self.context.is_cyclic()
        {
            self.unifier.undo(&mut self.context.store);
            self.context.go_to(self.record, node);
        }
        self.after()
    }

    /// Lets the terms of the variant outlive the replay. Its bindings are still undone.
    pub fn keep_terms(&mut self) {
        self.mark = None;
    }
}

impl Inspector<'_> {
    /// Makes `step` again on as little of its goal as it can. That gives the same variant, σ and
    /// σ̂, and does not have to read a goal that may have a million atoms.
    pub fn replay(&mut self, step: &Step) -> Replay<'_> {
        self.replay_on(step, 0)
    }

    /// Makes `step` again on its whole goal, and so gives its whole resolvent too.
    pub fn replay_whole(&mut self, step: &Step) -> Replay<'_> {
        self.replay_on(step, usize::MAX)
    }

    /// Makes `step` again on so much of its goal that the resolvent has at least the `most` atoms
    /// that are selected first.
    pub fn replay_on(&mut self, step: &Step, most: usize) -> Replay<'_> {
        let record = self.record;
        let mark = self.store().mark();
        let stamp_before = record.node(step.from).stamp;
        let mut unifier = Unifier::new(self.settings().bind, OccurCheck::Skipped);
        unifier.stamp = stamp_before.next();
        let replayed = if let Some(clause) = record.clause_of(step) {
            self.replay_clause(step, clause, most, &mut unifier)
        } else if let Some(equation) = self.equation_without_clause(step) {
            self.replay_equation(step, equation, most, &mut unifier)
        } else {
            self.read_from_record(step, most)
        };
        let stamp_after = match step.made() {
            Some(resolvent) => record.node(resolvent).stamp,
            None => stamp_before.next(),
        };
        Replay {
            context: self.context,
            record,
            made: step.made(),
            unifier,
            mark: Some(mark),
            stamp_before,
            stamp_after,
            step: replayed,
        }
    }

    fn replay_clause(
        &mut self,
        step: &Step,
        clause: ClauseId,
        most: usize,
        unifier: &mut Unifier,
    ) -> Replayed {
        let mut atoms = self.first_atoms(step.from, most.saturating_add(1));
        // The selected atom is not the first if the learner chose it, or if conditions wait.
        if !atoms.contains(&step.selected) {
            atoms = match most {
                0 => vec![step.selected],
                _ => self.written_atoms(step.from),
            };
        }
        let selected = atoms
            .iter()
            .take_while(|&&atom| atom != step.selected)
            .count();
        let goal = self.terms_of(&atoms);
        let subscript = self.record.subscript_after(step.from);
        self.at(step.from);

        let Resolution {
            variant,
            mut outcome,
        } = self.with_occur_check_if_needed(
            step,
            unifier,
            |context, unifier| {
                let clause = &context.database[clause];
                resolve(
                    &mut context.store,
                    unifier,
                    &goal,
                    selected,
                    clause,
                    subscript,
                )
            },
            |resolution| resolution.outcome.is_ok(),
        );
        // See `Replay::at_resolvent`.
        if let Ok(resolved) = &mut outcome
            && self.is_cyclic()
        {
            resolved.resolvent = self.recorded_resolvent(step, most);
        }
        let equation = (self.store().walk(goal[selected]), variant.head);
        Replayed {
            variant: Some(variant),
            ..self.conclude(step, equation, outcome)
        }
    }

    /// The equation of a step by a hypothesis, or by `=`. The cursor is then at its goal.
    fn equation_without_clause(&mut self, step: &Step) -> Option<Equation> {
        let record = self.record;
        // A sub-search may end far below its goal, and going there and back would take long.
        if record.subsearch_of(step).is_some() || step.cut_off().is_some() {
            return None;
        }
        let at = self.at(step.from);
        let atom = at.store().walk(record.term(step.selected));
        if let Some(hypothesis) = record.hypothesis_of(step) {
            return Some((atom, record.term(hypothesis)));
        }
        let has_raised = matches!(step.event, Event::Failed(FailureCause::Raised(..)));
        if has_raised || record.role(step.selected) == Role::Condition {
            return None;
        }
        at.store().pair(atom, Symbol::EQUALS)
    }

    fn replay_equation(
        &mut self,
        step: &Step,
        (left, right): Equation,
        most: usize,
        unifier: &mut Unifier,
    ) -> Replayed {
        let sigma = self.with_occur_check_if_needed(
            step,
            unifier,
            |context, unifier| unifier.mgu(&mut context.store, left, right),
            Result::is_ok,
        );
        // Such a step brings in no variables, so σ̂ is all of σ.
        let outcome = sigma.map(|sigma| Resolved {
            sigma_hat: sigma.clone(),
            sigma,
            resolvent: self.recorded_resolvent(step, most),
        });
        self.conclude(step, (left, right), outcome)
    }

    /// The occur check may walk a huge term. So a step is made without it first, and again with it
    /// only if it then succeeds though the record says that it failed.
    fn with_occur_check_if_needed<T>(
        &mut self,
        step: &Step,
        unifier: &mut Unifier,
        make: impl Fn(&mut Context, &mut Unifier) -> T,
        has_succeeded: impl Fn(&T) -> bool,
    ) -> T {
        let made = make(self.context, unifier);
        if !has_succeeded(&made) || step.made().is_some() || self.is_cyclic() {
            return made;
        }
        unifier.undo(&mut self.context.store);
        unifier.occur_check = OccurCheck::Made;
        make(self.context, unifier)
    }

    fn conclude(
        &mut self,
        step: &Step,
        equation: Equation,
        outcome: Result<Resolved, Clash>,
    ) -> Replayed {
        debug_assert_eq!(
            outcome.is_ok(),
            step.made().is_some(),
            "a step ends the same way when it is made again"
        );
        let mut replayed = Replayed {
            equation: Some(equation),
            ..Replayed::default()
        };
        match outcome {
            Ok(resolved) => replayed.resolved = Some(resolved),
            Err(clash) => replayed.reason = Some(reason::of(self.context, equation, clash)),
        }
        replayed
    }

    /// A built-in or a side condition solves no equation, so its bindings are those on record.
    fn read_from_record(&mut self, step: &Step, most: usize) -> Replayed {
        let Some(resolvent) = step.made() else {
            self.path_to(step.from);
            return Replayed::default();
        };
        self.at(resolvent);
        let bound = self.path_to(resolvent).sigma_hat().into_iter();
        let store = self.store();
        let sigma = Substitution(
            bound
                .map(|variable| (variable, store.walk(variable)))
                .collect(),
        );
        let resolved = Resolved {
            sigma_hat: sigma.clone(),
            sigma,
            resolvent: self.recorded_resolvent(step, most),
        };
        Replayed {
            resolved: Some(resolved),
            ..Replayed::default()
        }
    }

    fn recorded_resolvent(&self, step: &Step, most: usize) -> Vec<Term> {
        let atoms = step.made().map(|node| self.first_atoms(node, most));
        self.terms_of(&atoms.unwrap_or_default())
    }

    fn terms_of(&self, atoms: &[AtomId]) -> Vec<Term> {
        atoms.iter().map(|&atom| self.record.term(atom)).collect()
    }
}

// Steps that are not on record.
impl Inspector<'_> {
    /// Makes the step that `way` would make on `atom`, at the goal `node`. The resolvent is that of
    /// the atom alone. None if the step fails.
    pub fn try_way(&mut self, node: NodeId, atom: AtomId, way: Way) -> Option<Replay<'_>> {
        let record = self.record;
        self.at(node);
        let stamp_before = record.node(node).stamp;
        let mut unifier = self.context.unifier();
        unifier.stamp = stamp_before.next();
        let mut replay = Replay {
            mark: Some(self.store().mark()),
            context: self.context,
            record,
            made: None,
            unifier,
            stamp_before,
            stamp_after: stamp_before.next(),
            step: Replayed::default(),
        };
        let Context {
            store, database, ..
        } = &mut *replay.context;
        let unifier = &mut replay.unifier;
        let call = record.term(atom);
        let without_clause = |sigma: Substitution, resolvent| Resolved {
            sigma_hat: sigma.clone(),
            sigma,
            resolvent,
        };
        replay.step.resolved = Some(match way {
            Way::Clause(clause) => {
                let subscript = record.subscript_after(node);
                let resolution = resolve(store, unifier, &[call], 0, &database[clause], subscript);
                resolution.outcome.ok()?
            }
            Way::Hypothesis(ancestor) => {
                let sigma = unifier.mgu(store, call, record.term(ancestor)).ok()?;
                without_clause(sigma, Vec::new())
            }
            Way::RightSide => {
                let (_, right) = store.pair(store.walk(call), Symbol::OR)?;
                without_clause(Substitution::default(), conjuncts(store, right))
            }
        });
        Some(replay)
    }
}

/// The atoms of `a, b, c`. What is left after very many stays one term, since it may be cyclic.
fn conjuncts(store: &Store, mut rest: Term) -> Vec<Term> {
    const MOST_CONJUNCTS: usize = 1000;
    let mut atoms = Vec::new();
    while atoms.len() < MOST_CONJUNCTS
        && let Some((first, others)) = store.pair(store.walk(rest), Symbol::AND)
    {
        atoms.push(first);
        rest = others;
    }
    atoms.push(rest);
    atoms
}

// What is worked out from replays.
impl Inspector<'_> {
    /// The unification behind a step, as a problem of its own that is solved by the rules.
    pub fn unification_behind(&mut self, step: &Step) -> Option<Problem> {
        let mut replay = self.replay(step);
        let equation = replay.step.equation?;
        let context = &mut *replay.context;
        replay.unifier.undo(&mut context.store);
        let derivation = reason::derive(context, equation, replay.stamp_before);
        Some(Problem {
            store: context.store.clone(),
            language: context.language.clone(),
            naming: context.naming.clone(),
            scope: VariableScope::default(),
            order: Order::Leftmost,
            rules: reason::rules(context),
            derivation,
        })
    }

    /// The composition σ₁σ₂… of the steps down to `node`, over the variables of the clauses too.
    /// None if there are more than `most` steps. The caller can release its terms afterwards.
    pub fn composition(&mut self, node: NodeId, most: usize) -> Option<Substitution> {
        let mut resolvents: Vec<NodeId> = self.record.path_up(node).take(most + 2).collect();
        // The last is the root, which no step made.
        resolvents.pop();
        if resolvents.len() > most {
            return None;
        }
        // Each replay makes its own X₁, and the search has yet another. To compose substitutions,
        // these must be one term. So each σ is copied with one unbound stand-in for each name.
        let mut stand_ins: FxHashMap<VarId, Term> = FxHashMap::default();
        let mut stand_in_for = |store: &mut Store, variable: Term| {
            let id = store.id(variable);
            *stand_ins.entry(id).or_insert_with(|| store.variable(id))
        };
        let mut composed = Substitution::default();
        for &resolvent in resolvents.iter().rev() {
            let step = self.step_at(self.record.moment_of(resolvent))?;
            let mut replay = self.replay(&step);
            replay.keep_terms();
            let mut sigma = Substitution::default();
            for variable in replay.sigma_domain().unwrap_or_default() {
                let store = &mut replay.context.store;
                let stand_in = stand_in_for(store, variable);
                let value = store.replace(variable, replay.stamp_after, &mut stand_in_for);
                sigma.0.push((stand_in, value));
            }
            drop(replay);
            composed = composed.compose(&mut self.context.store, &sigma);
        }
        Some(composed)
    }
}
