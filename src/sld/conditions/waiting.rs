//! The side conditions in a goal: which of them wait, and in which ways the others can be met.

use super::naturals::{Comparison, Relation};
use super::polynomial::{NoPolynomial, Polynomial};
use super::{
    State, Value, Way, declared_naturals, instance_under, naturals, relation, state, words,
};
use crate::program::Role;
use crate::sld::at::At;
use crate::sld::{AtomId, StepKind, cost};
use crate::term::{Stamp, Term};

/// How many conditions of one goal are looked at together.
const MOST_CONDITIONS: usize = 32;

/// How many of the ways to meet a condition can be chosen by the learner, or by a lesson.
pub const MOST_CHOOSABLE_WAYS: usize = 200;

impl At<'_> {
    /// Whether `atom` is a side condition that can be neither decided nor solved in this goal.
    pub fn is_waiting(&mut self, atom: AtomId) -> bool {
        self.record.role(atom) == Role::Condition
            && matches!(self.state_of(atom), State::Waiting(_))
    }

    /// The condition under each way to meet it, for the learner to choose from.
    pub fn instances_of_condition(&mut self, condition: AtomId) -> Vec<Term> {
        let ways = self.guesses(condition).unwrap_or_default();
        let term = self.record.term(condition);
        let offered = ways.iter().take(MOST_CHOOSABLE_WAYS);
        offered
            .map(|way| instance_under(self.store_mut(), way, term))
            .collect()
    }

    /// The operand that makes a condition fail by not being an integer.
    pub fn non_integer_in(&self, condition: AtomId) -> Option<Term> {
        let store = self.store();
        let pattern = self.pattern_of(condition);
        let term = self.record.term(condition);
        let compares_any_terms = matches!(relation(store, term), Some((Relation::Different, _)));
        if compares_any_terms || words::is_word_equation(store, pattern) {
            return None;
        }
        let mut sides = store.arguments(pattern).iter().zip(store.arguments(term));
        sides.find_map(
            |(&pattern, &side)| match Polynomial::of(store, pattern, side) {
                Err(NoPolynomial::NotInteger(operand)) => Some(operand),
                _ => None,
            },
        )
    }

    pub(in crate::sld) fn state_of(&mut self, condition: AtomId) -> State {
        self.store().meter.add(cost::CONDITION);
        let pattern = self.pattern_of(condition);
        let term = self.record.term(condition);
        state(self.store_mut(), pattern, term)
    }

    /// The condition as its rule has it. Only there is a `+` arithmetic, and not part of a value.
    fn pattern_of(&self, mut condition: AtomId) -> Term {
        loop {
            let origin = self.record.origin(condition);
            if let StepKind::Clause(id) = origin.kind {
                let rule = &self.context.database[id];
                return rule.conditions[self.record.position_in_body(condition) - rule.body.len()];
            }
            // The condition came back into the goal when one of its unknowns took a number.
            condition = origin.selected;
        }
    }

    /// The ways to meet an equation that has one known side. None for any other atom.
    pub(in crate::sld) fn guesses(&mut self, atom: AtomId) -> Option<Vec<Way>> {
        if self.record.role(atom) != Role::Condition {
            return None;
        }
        let store = self.store();
        let equation = self.record.term(atom);
        let (relation, _) = relation(store, equation)?;
        let is_known = |&side: &Term| store.variables(&[side], Stamp::NOW).is_empty();
        if relation != Relation::Equal || !store.arguments(equation).iter().any(is_known) {
            return None;
        }
        let unknowns = store.variables(&[equation], Stamp::NOW);
        let ways = match self.state_of(atom) {
            State::Ready(ways) => ways,
            State::Waiting(comparison) => {
                let solutions = comparison?.ways(&unknowns)?.into_iter();
                solutions
                    .map(|numbers| way_of(&unknowns, numbers))
                    .collect()
            }
            State::TooLarge => return None,
        };
        self.store().meter.add(cost::GUESS * ways.len() as u64);
        Some(ways)
    }

    /// The first side conditions of this goal.
    pub(in crate::sld) fn conditions(&self) -> Vec<AtomId> {
        self.record
            .goal(self.node())
            .filter(|&atom| self.record.role(atom) == Role::Condition)
            .take(MOST_CONDITIONS)
            .collect()
    }

    /// Those of `conditions` that are comparisons of numbers, and wait.
    pub(in crate::sld) fn comparisons(&mut self, conditions: &[AtomId]) -> Vec<Comparison> {
        let waiting_comparison = |&condition| match self.state_of(condition) {
            State::Waiting(comparison) => comparison,
            _ => None,
        };
        conditions.iter().filter_map(waiting_comparison).collect()
    }

    /// The unbound variables of `conditions`, from left to right.
    pub(in crate::sld) fn unknowns(&self, conditions: &[AtomId]) -> Vec<Term> {
        self.store().variables(&self.terms(conditions), Stamp::NOW)
    }

    /// Whether the conditions of this goal say that all unknowns of `solved` are natural numbers.
    pub(in crate::sld) fn has_only_naturals_in(&mut self, solved: &[AtomId]) -> bool {
        let conditions = self.conditions();
        let unknowns = self.unknowns(solved);
        let declared = declared_naturals(self.store(), &self.terms(&conditions));
        let naturals = naturals::implied(&self.comparisons(&conditions), declared);
        unknowns.iter().all(|unknown| naturals.contains(unknown))
    }

    fn terms(&self, atoms: &[AtomId]) -> Vec<Term> {
        atoms.iter().map(|&atom| self.record.term(atom)).collect()
    }
}

/// The way that gives each unknown its number.
fn way_of(unknowns: &[Term], numbers: Vec<u64>) -> Way {
    let values = numbers
        .into_iter()
        .map(|number| Value::Integer(number.into()));
    unknowns.iter().copied().zip(values).collect()
}
