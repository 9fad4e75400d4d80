//! The step on a side condition of an inference rule. `sld::conditions` has the mathematics.

use super::Engine;
use super::recording::Success;
use super::step::Call;
use crate::program::Role;
use crate::sld::conditions::{self, Candidates, MOST_CHOOSABLE_WAYS, State, Way};
use crate::sld::record::Continuation;
use crate::sld::{AtomId, CaveatKind, FailureCause, FirstTry, Limit, PrologError, StepKind, cost};
use crate::term::{Store, Term};

/// How many numbers are tried for one unknown before the search says that it is stuck.
const MOST_CANDIDATES: u64 = 100_000;

/// How many unknowns are taken into account for the bounds on one of them.
const MOST_UNKNOWNS: usize = 16;

impl Engine {
    /// Meets the selected condition in the next of its ways, or fails.
    pub(super) fn meet_condition(&mut self, call: &Call) -> Result<(), PrologError> {
        let Some(mut ways) = self.ways(call)? else {
            return self.count_upwards(call);
        };
        let first = self.first_way(call, &ways);
        ways.rotate_left(first);
        let kind = match ways.len() {
            1 => StepKind::Condition,
            _ => StepKind::Guess,
        };
        let tried = retry_number(call) as usize;
        for (index, way) in ways.iter().enumerate().skip(tried) {
            if self.take_way(way) {
                let has_more = index + 1 < ways.len();
                let success = Success {
                    more: has_more.then_some(Continuation::Retry(index as u32 + 1)),
                    ..Success::by(kind)
                };
                self.succeed(call, success);
                return Ok(());
            }
            self.abandon(call);
        }
        self.fail(call.node, call.atom, FailureCause::Condition);
        Ok(())
    }

    /// Gives each unknown its value. False if one of them does not unify with it.
    fn take_way(&mut self, way: &Way) -> bool {
        way.iter().all(|(unknown, value)| {
            let value = value.term(&mut self.context.store);
            self.unify(*unknown, value)
        })
    }

    /// The ways to meet the selected condition. None if it would have to wait.
    fn ways(&mut self, call: &Call) -> Result<Option<Vec<Way>>, PrologError> {
        match self.here().state_of(call.atom) {
            State::Ready(ways) => Ok(Some(ways)),
            State::TooLarge => Err(PrologError::Limit(Limit::IntegerSize)),
            State::Waiting(_) if self.may_guess(call) => {
                let guesses = self.here().guesses(call.atom);
                if guesses.is_some() {
                    self.note_restriction(call, &[call.atom]);
                }
                Ok(guesses)
            }
            State::Waiting(_) => Ok(None),
        }
    }

    fn may_guess(&self, call: &Call) -> bool {
        let is_new = self.record.introduced_by(call.atom) == call.node;
        self.context.settings.guess && is_new || self.chosen_way(call).is_some()
    }

    fn chosen_way(&self, call: &Call) -> Option<usize> {
        match self.context.user_choice(call.node)?.start {
            FirstTry::Way(way) => Some(way),
            _ => None,
        }
    }

    /// The index of the way that the learner or the lesson wants to have tried first.
    fn first_way(&mut self, call: &Call, ways: &[Way]) -> usize {
        if let Some(way) = self.chosen_way(call) {
            return way.min(ways.len());
        }
        let wishes = &self.context.settings.first_guesses;
        if ways.len() < 2 || wishes.is_empty() {
            return 0;
        }
        let store = &mut self.context.store;
        let is_wished_for = |way: &Way| {
            let instance = conditions::instance_under(store, way, call.term);
            wishes.contains(&numbers_in(store, instance))
        };
        let mut choosable = ways.iter().take(MOST_CHOOSABLE_WAYS);
        choosable.position(is_wished_for).unwrap_or(0)
    }

    /// This step takes the unknowns of `solved` for natural numbers. That may lose answers, unless
    /// the conditions of the goal say that they are.
    fn note_restriction(&mut self, call: &Call, solved: &[AtomId]) {
        let noted = self.record.caveat().map(|caveat| caveat.kind);
        if noted != Some(CaveatKind::OnlyNaturals) && !self.here().has_only_naturals_in(solved) {
            self.record
                .note_caveat(CaveatKind::OnlyNaturals, call.node, call.atom);
        }
    }

    /// Only waiting conditions are left. The first unknown of the selected one takes the next
    /// natural number that none of them rules out.
    fn count_upwards(&mut self, call: &Call) -> Result<(), PrologError> {
        let waiting = self.here().conditions();
        let selected_first = [&[call.atom], &waiting[..]].concat();
        let unknowns = self.here().unknowns(&selected_first);
        let is_comparison = matches!(self.here().state_of(call.atom), State::Waiting(Some(_)));
        let Some(&unknown) = unknowns.first() else {
            return Err(PrologError::Limit(Limit::TermSize));
        };
        if !is_comparison && !conditions::is_type_test(&self.context.store, call.term) {
            return Err(PrologError::Unbound(unknown));
        }
        self.note_restriction(call, &selected_first);

        let comparisons = self.here().comparisons(&waiting);
        let nearest_unknowns = &unknowns[..unknowns.len().min(MOST_UNKNOWNS)];
        let candidates = Candidates::new(&comparisons, unknown, nearest_unknowns);
        let end = candidates.end.unwrap_or(u64::MAX);
        let from = u64::from(retry_number(call));
        let tried_up_to = end.min(from + MOST_CANDIDATES);
        let number = (from..tried_up_to).find(|&number| candidates.admits(number));

        let rejected = number.unwrap_or(tried_up_to).saturating_sub(from);
        let cost_of_each = cost::BOUNDS * unknowns.len() as u64 + cost::CANDIDATE * rejected;
        self.spend(comparisons.len() as u64 * cost_of_each);

        match number {
            Some(number) => self.take_number(call, unknown, number, end),
            None if tried_up_to < end => return Err(PrologError::Limit(Limit::Numbers)),
            None => self.fail(call.node, call.atom, FailureCause::NoNumber),
        }
        Ok(())
    }

    /// Binds `unknown` to `number`. The numbers up to `end` are left for backtracking.
    fn take_number(&mut self, call: &Call, unknown: Term, number: u64, end: u64) {
        let store = &mut self.context.store;
        let value = store.integer(number as i64);
        self.unifier.assign(store, unknown, value);
        // The condition stays in the goal, unless it holds now and binds nothing more.
        let is_settled = match self.here().state_of(call.atom) {
            State::Ready(ways) => matches!(&ways[..], [way] if way.is_empty()),
            State::Waiting(_) | State::TooLarge => false,
        };
        if !is_settled {
            self.body.push((call.term, Role::Condition));
        }
        let has_more = number + 1 < end;
        let success = Success {
            more: has_more.then_some(Continuation::Retry(number as u32 + 1)),
            ..Success::by(StepKind::Count)
        };
        self.succeed(call, success);
    }
}

/// The first way, or the first number, that has not been tried for this call.
fn retry_number(call: &Call) -> u32 {
    match call.next {
        Continuation::Retry(number) => number,
        _ => 0,
    }
}

/// The integers in a term from left to right, which is how `--guess-first` names a guess.
fn numbers_in(store: &Store, term: Term) -> Vec<i64> {
    let mut numbers = Vec::new();
    let mut pending = vec![term];
    while let Some(term) = pending.pop() {
        numbers.extend(term.small_integer());
        pending.extend(store.arguments(term).iter().rev());
    }
    numbers
}
