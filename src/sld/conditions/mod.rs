//! Side conditions of inference rules.
//!
//! A condition is a relation, not an assignment. It waits in the goal until it can be decided, or solved for its one
//! unknown. When only waiting conditions are left, their unknowns take the natural numbers that fit, upwards.

mod naturals;
mod polynomial;
mod together;
mod words;

use num_bigint::BigInt;
use num_traits::Signed;

use self::naturals::{Candidates, Comparison, Relation};
use self::polynomial::{Interval, NoPolynomial, Polynomial};
pub use self::together::{Together, meet_together};
use super::engine::recording::{Call, Success};
use super::record::{Continuation, FailedHeads};
use super::{
    AtomId, CaveatKind, FailureCause, FirstTry, Limit, NodeId, PrologError, Role, Search, StepKind,
    UserChoice,
};
use crate::term::{Stamp, Store, Term};
use crate::unify::Unifier;

/// Values for some unknowns that meet a condition.
type Way = Vec<(Term, Value)>;

enum Value {
    Integer(BigInt),
    Word(Vec<Term>),
}

impl Value {
    fn term(&self, store: &mut Store) -> Term {
        match self {
            Value::Integer(value) => store.big_integer(value.clone()),
            Value::Word(letters) => store.list(letters, Term::NIL),
        }
    }
}

enum State {
    /// With no way it fails; with one that binds nothing it holds.
    Ready(Vec<Way>),
    Waiting(Option<Comparison>),
    TooLarge,
}

/// Numbers that are tried for one unknown before the search says that it is stuck.
const MOST_SKIPPED: u64 = 100_000;

/// Conditions of one goal that are looked at together.
const MOST_CONDITIONS: usize = 32;

/// The unknowns of which one of `conditions` says `nat`.
fn declared_naturals(store: &Store, conditions: &[Term]) -> Vec<Term> {
    let tests = conditions
        .iter()
        .filter(|&&condition| store.functor(condition) == Some(("nat", 1)));
    tests
        .map(|&test| store.argument(test, 0))
        .filter(|tested| tested.is_variable())
        .collect()
}

/// The relation, and whether its sides are to be swapped.
fn relation(store: &Store, condition: Term) -> Option<(Relation, bool)> {
    Some(match store.functor(condition)? {
        ("=" | "=:=", 2) => (Relation::Equal, false),
        ("≠" | "\\=" | "=\\=", 2) => (Relation::Different, false),
        ("<", 2) => (Relation::Less, false),
        (">", 2) => (Relation::Less, true),
        ("=<" | "<=" | "≤", 2) => (Relation::AtMost, false),
        (">=" | "≥", 2) => (Relation::AtMost, true),
        _ => return None,
    })
}

pub fn is_type_test(store: &Store, condition: Term) -> bool {
    matches!(store.functor(condition), Some(("nat" | "int", 1)))
}

pub fn is_well_formed(store: &Store, condition: Term) -> bool {
    is_type_test(store, condition) || relation(store, condition).is_some()
}

/// Whether a condition holds whatever its variables stand for. None if that depends on them.
pub fn always_holds(store: &mut Store, condition: Term) -> Option<bool> {
    match state(store, condition, condition) {
        State::Ready(ways) if ways.iter().all(Vec::is_empty) => Some(!ways.is_empty()),
        _ => None,
    }
}

/// `pattern` is the condition as its rule has it.
fn state(store: &mut Store, pattern: Term, condition: Term) -> State {
    let decided = |holds: bool| State::Ready(if holds { vec![Vec::new()] } else { Vec::new() });
    if words::is_word_equation(store, pattern) {
        let way = |way: Vec<_>| {
            way.into_iter()
                .map(|(part, letters)| (part, Value::Word(letters)))
                .collect()
        };
        return words::ways(store, condition).map_or(State::Waiting(None), |ways| {
            State::Ready(ways.into_iter().map(way).collect())
        });
    }
    let side = |index| {
        Polynomial::of(
            store,
            store.raw_argument(pattern, index),
            store.raw_argument(condition, index),
        )
    };
    let Some((relation, swapped)) = relation(store, condition) else {
        return match side(0).map(|number| number.value()) {
            Ok(None) => State::Waiting(None),
            Ok(Some(number)) => {
                decided(!number.is_negative() || store.functor(condition) == Some(("int", 1)))
            }
            Err(_) => decided(false),
        };
    };
    let difference = match (side(usize::from(swapped)), side(usize::from(!swapped))) {
        (Ok(left), Ok(right)) => left.plus(right, -1),
        (Err(NoPolynomial::TooLarge), _) | (_, Err(NoPolynomial::TooLarge)) => {
            return State::TooLarge;
        }
        // Names can differ too, as in a typing context.
        _ if relation == Relation::Different => {
            return differ(store, condition).map_or(State::Waiting(None), decided);
        }
        _ => return decided(false),
    };
    let comparison = Comparison {
        difference,
        relation,
    };
    match comparison
        .difference
        .linear_root()
        .filter(|_| relation == Relation::Equal)
    {
        _ if comparison.difference.value().is_some() => {
            decided(comparison.may_hold(|_| Interval { low: 0, high: None }))
        }
        Some((unknown, root)) => State::Ready(
            root.map(|root| vec![(unknown, Value::Integer(root))])
                .into_iter()
                .collect(),
        ),
        None => State::Waiting(Some(comparison)),
    }
}

fn differ(store: &mut Store, condition: Term) -> Option<bool> {
    let (left, right, mut unifier) = (
        store.argument(condition, 0),
        store.argument(condition, 1),
        Unifier::default(),
    );
    let verdict = if unifier.unify(store, left, right).is_err() {
        Some(true)
    } else {
        unifier.trail.is_empty().then_some(false)
    };
    unifier.undo(store);
    verdict
}

impl Search {
    /// The first atom that is not a waiting condition; with `--guess`, first a new equation whose result is known.
    pub(super) fn select_among_conditions(&mut self, node: NodeId) -> Option<(usize, AtomId)> {
        let mut guessed = None;
        if self.settings.guess {
            let new: Vec<AtomId> = self.record.body(node).collect();
            guessed = new.into_iter().find(|&atom| self.guesses(atom).is_some());
        }
        let mut goal = self.record.node(node).goal;
        for position in 0.. {
            let (atom, rest) = self
                .record
                .goals
                .split(goal)
                .filter(|cell| !self.record.goals.role(cell.0).is_marker())?;
            if guessed.map_or_else(|| !self.is_waiting(atom), |guessed| guessed == atom) {
                return Some((position, atom));
            }
            goal = rest;
        }
        None
    }

    /// Whether `atom` is a side condition that can be neither decided nor solved where the cursor is.
    pub fn is_waiting(&mut self, atom: AtomId) -> bool {
        self.record.goals.role(atom) == Role::Condition
            && matches!(self.state_of(atom), State::Waiting(_))
    }

    fn state_of(&mut self, condition: AtomId) -> State {
        self.unifier.work += 60;
        let pattern = self.pattern_of(condition);
        state(&mut self.store, pattern, self.record.term(condition))
    }

    /// The condition as its rule has it.
    fn pattern_of(&self, mut condition: AtomId) -> Term {
        loop {
            let origin = self.record.goals.atom(condition).origin;
            let StepKind::Clause(clause) = self.record.node(origin).kind else {
                condition = self.record.node(origin).selected;
                continue;
            };
            let clause = &self.database[clause];
            return clause.conditions[(condition.0 - self.record.entries_of(origin).start)
                as usize
                - clause.body.len()];
        }
    }

    /// The ways to meet an equation that has one known side.
    fn guesses(&mut self, atom: AtomId) -> Option<Vec<Way>> {
        let equation = self.record.term(atom);
        let is_equation = self.record.goals.role(atom) == Role::Condition
            && relation(&self.store, equation)?.0 == Relation::Equal;
        let is_known = |&side: &Term| self.store.variables(&[side], Stamp::NOW).is_empty();
        if !is_equation || !self.store.arguments(equation).iter().any(is_known) {
            return None;
        }
        let unknowns = self.store.variables(&[equation], Stamp::NOW);
        let ways: Vec<Way> = match self.state_of(atom) {
            State::Ready(ways) => ways,
            State::Waiting(comparison) => {
                let way = |values: Vec<u64>| {
                    unknowns
                        .iter()
                        .copied()
                        .zip(values.into_iter().map(|value| Value::Integer(value.into())))
                        .collect()
                };
                comparison?.ways(&unknowns)?.into_iter().map(way).collect()
            }
            State::TooLarge => return None,
        };
        self.unifier.work += 200 * ways.len() as u64;
        Some(ways)
    }

    /// The ways to meet the condition `atom` at `node`, where the cursor is. None if it has to wait.
    fn ways(&mut self, node: NodeId, atom: AtomId) -> Result<Option<Vec<Way>>, PrologError> {
        let may_guess = self.settings.guess && self.record.goals.atom(atom).origin == node
            || matches!(
                self.user_choice(node),
                Some(UserChoice {
                    start: FirstTry::Way(_),
                    ..
                })
            );
        match self.state_of(atom) {
            State::Ready(ways) => Ok(Some(ways)),
            State::Waiting(_) => {
                let guesses = if may_guess { self.guesses(atom) } else { None };
                if guesses.is_some() {
                    self.note_restriction(node, atom, &[atom]);
                }
                Ok(guesses)
            }
            State::TooLarge => Err(PrologError::Limit(Limit::IntegerSize)),
        }
    }

    /// The condition `atom` under each way to meet it, as scratch terms, for the learner to pick from.
    pub fn instances_of_condition(&mut self, atom: AtomId) -> Vec<Term> {
        let ways = self.guesses(atom).unwrap_or_default();
        ways.iter()
            .take(200)
            .map(|way| self.under(way, self.record.term(atom)))
            .collect()
    }

    fn under(&mut self, way: &Way, term: Term) -> Term {
        let values: Vec<(Term, Term)> = way
            .iter()
            .map(|(unknown, value)| (*unknown, value.term(&mut self.store)))
            .collect();
        crate::term::Substitution(values).apply(&mut self.store, term)
    }

    pub(super) fn meet_condition(&mut self, call: &Call) -> Result<(), PrologError> {
        let Some(mut ways) = self.ways(call.node, call.atom)? else {
            return self.count_upwards(call);
        };
        let first = self.first_way(call, &ways);
        ways.rotate_left(first);
        let tried = if let Continuation::Retry(tried) = call.next {
            tried as usize
        } else {
            0
        };
        for (index, way) in ways.iter().enumerate().skip(tried) {
            let fits = way.iter().all(|(unknown, value)| {
                let value = value.term(&mut self.store);
                self.unifier.unify(&mut self.store, *unknown, value).is_ok()
            });
            if fits {
                let more =
                    (index + 1 < ways.len()).then_some(Continuation::Retry(index as u32 + 1));
                self.succeed(
                    call,
                    Success {
                        more,
                        ..Success::by(if ways.len() > 1 {
                            StepKind::Guess
                        } else {
                            StepKind::Condition
                        })
                    },
                );
                return Ok(());
            }
            self.abandon(call);
        }
        self.fail(
            call.node,
            call.atom,
            FailedHeads::default(),
            FailureCause::Condition,
        );
        Ok(())
    }

    /// The guess that the learner or the lesson wants first.
    fn first_way(&mut self, call: &Call, ways: &[Way]) -> usize {
        if let Some(UserChoice {
            start: FirstTry::Way(way),
            ..
        }) = self.user_choice(call.node)
        {
            return way.min(ways.len());
        }
        let has_wishes = !self.settings.first_guesses.is_empty();
        let is_wanted = |way: &Way| {
            let instance = self.under(way, call.term);
            let (mut numbers, mut pending) = (Vec::new(), vec![instance]);
            while let Some(term) = pending.pop() {
                numbers.extend(term.small_integer());
                pending.extend(self.store.arguments(term).iter().rev());
            }
            self.settings.first_guesses.contains(&numbers)
        };
        if ways.len() < 2 || !has_wishes {
            0
        } else {
            ways.iter().take(200).position(is_wanted).unwrap_or(0)
        }
    }

    /// The first conditions of the goal at `node`.
    fn conditions_at(&self, node: NodeId) -> Vec<AtomId> {
        let conditions = self
            .record
            .goal(node)
            .filter(|&atom| self.record.goals.role(atom) == Role::Condition);
        conditions.take(MOST_CONDITIONS).collect()
    }

    fn comparisons(&mut self, conditions: &[AtomId]) -> Vec<Comparison> {
        let comparison = |&atom| {
            if let State::Waiting(comparison) = self.state_of(atom) {
                comparison
            } else {
                None
            }
        };
        conditions.iter().filter_map(comparison).collect()
    }

    /// The step on `selected` takes the unknowns of `solved` for natural numbers. That may lose answers, unless the
    /// conditions of the goal say that they are.
    fn note_restriction(&mut self, node: NodeId, selected: AtomId, solved: &[AtomId]) {
        if self
            .caveat
            .is_some_and(|caveat| caveat.kind == CaveatKind::OnlyNaturals)
        {
            return;
        }
        let conditions = self.conditions_at(node);
        let terms = |atoms: &[AtomId]| {
            atoms
                .iter()
                .map(|&atom| self.record.term(atom))
                .collect::<Vec<Term>>()
        };
        let unknowns = self
            .store
            .variables(&[terms(&[selected]), terms(solved)].concat(), Stamp::NOW);
        let declared = declared_naturals(&self.store, &terms(&conditions));
        let naturals = naturals::implied(&self.comparisons(&conditions), declared);
        if !unknowns.iter().all(|unknown| naturals.contains(unknown)) {
            self.note_caveat(CaveatKind::OnlyNaturals, node, selected);
        }
    }

    /// The operand that makes this condition fail by not being an integer. The cursor must be at its goal.
    pub fn non_integer_in(&self, condition: AtomId) -> Option<Term> {
        let (pattern, term) = (self.pattern_of(condition), self.record.term(condition));
        let compares_any_terms =
            matches!(relation(&self.store, term), Some((Relation::Different, _)));
        if compares_any_terms || words::is_word_equation(&self.store, pattern) {
            return None;
        }
        let mut sides = self
            .store
            .arguments(pattern)
            .iter()
            .zip(self.store.arguments(term));
        sides.find_map(
            |(&pattern, &side)| match Polynomial::of(&self.store, pattern, side) {
                Err(NoPolynomial::NotInteger(operand)) => Some(operand),
                _ => None,
            },
        )
    }

    /// Gives the first unknown of a waiting condition the next natural number that fits all waiting conditions.
    fn count_upwards(&mut self, call: &Call) -> Result<(), PrologError> {
        let waiting = self.conditions_at(call.node);
        let terms: Vec<Term> = std::iter::once(call.term)
            .chain(waiting.iter().map(|&atom| self.record.term(atom)))
            .collect();
        let unknowns = self.store.variables(&terms, Stamp::NOW);
        let is_numeric = matches!(self.state_of(call.atom), State::Waiting(Some(_)))
            || is_type_test(&self.store, call.term);
        let unknown = *unknowns
            .first()
            .ok_or(PrologError::Limit(Limit::TermSize))?;
        if !is_numeric {
            return Err(PrologError::Unbound(unknown));
        }
        self.note_restriction(call.node, call.atom, &waiting);
        let comparisons = self.comparisons(&waiting);
        let candidates =
            Candidates::new(&comparisons, unknown, &unknowns[..unknowns.len().min(16)]);
        let from = if let Continuation::Retry(from) = call.next {
            u64::from(from)
        } else {
            0
        };
        let end = candidates.end.unwrap_or(u64::MAX);
        let value = (from..end.min(from + MOST_SKIPPED)).find(|&value| candidates.admits(value));
        self.unifier.work += 20
            * (comparisons.len() as u64)
            * (40 * unknowns.len() as u64
                + value
                    .unwrap_or(end.min(from + MOST_SKIPPED))
                    .saturating_sub(from));
        let Some(value) = value else {
            if end > from + MOST_SKIPPED {
                return Err(PrologError::Limit(Limit::Numbers));
            }
            self.fail(
                call.node,
                call.atom,
                FailedHeads::default(),
                FailureCause::NoNumber,
            );
            return Ok(());
        };
        let number = self.store.integer(value as i64);
        self.unifier.assign(&mut self.store, unknown, number);
        if !matches!(self.state_of(call.atom), State::Ready(ways) if matches!(&ways[..], [way] if way.is_empty()))
        {
            self.body.push((call.term, Role::Condition));
        }
        let more = (value + 1 < end).then_some(Continuation::Retry(value as u32 + 1));
        self.succeed(
            call,
            Success {
                more,
                ..Success::by(StepKind::Count)
            },
        );
        Ok(())
    }
}
