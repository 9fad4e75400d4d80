//! Holding a step that the learner wrote against the one that the engine makes.
//!
//! The comparison itself is in `judge`. Here the learner's step is first brought into the engine's
//! form, wherever there is more than one way to write it.

use super::{ManualSearch, Move, Prepared, Way, WrittenStep};
use crate::exercise::mistake::wrong;
use crate::exercise::resolution::judge::{Resolved, Situation, is_anonymous, judge_resolvent};
use crate::exercise::{Mistake, Verdict};
use crate::term::{Stamp, Store, Symbol, Term};
use crate::text::{Line, prose};

/// A built-in can have endless answers, so only this many are searched for the one that is meant.
const MOST_SKIPPED_ANSWERS: usize = 200;

impl ManualSearch {
    /// The step for `chosen` in the learner's own names, if `written` is that step.
    ///
    /// Like clauses, the answers of a built-in may be taken in any order. A line does not say which
    /// one it takes, so the later ones are tried too.
    pub fn judge_written(
        &mut self,
        chosen: Move,
        written: &WrittenStep,
    ) -> Result<Prepared, Mistake> {
        let mut prepared = self.prepare(chosen)?;
        let Err(mistake) = self.adopt(&mut prepared, written) else {
            return Ok(prepared);
        };
        let may_skip = !self.keeps_order && self.current().cut_during.is_none();
        if may_skip && let Some(later) = self.later_answer(&prepared, written) {
            self.prepare(later.chosen)?;
            return Ok(later);
        }
        Err(mistake)
    }

    /// The step to an untried answer after that of `first`, if `written` is such a step.
    fn later_answer(&mut self, first: &Prepared, written: &WrittenStep) -> Option<Prepared> {
        let first_answer = first.chosen.answer()?;
        let mut has_more_answers = first.has_more_answers;
        for answer in (first_answer + 1..).take(MOST_SKIPPED_ANSWERS) {
            if !has_more_answers {
                break;
            }
            let way = Way::Answer(answer);
            let later = Move {
                way,
                ..first.chosen
            };
            let mut prepared = self.prepare_in_any_order(later).ok()?;
            has_more_answers = prepared.has_more_answers;
            if !self.current().has_tried(way) && self.adopt(&mut prepared, written).is_ok() {
                return Some(prepared);
            }
        }
        None
    }

    /// If the learner's version of a step is right, it takes the place of the prepared one.
    fn adopt(&mut self, prepared: &mut Prepared, written: &WrittenStep) -> Verdict {
        let right = &prepared.resolvent.step;
        let mut given = written.step.clone();
        // `true` is read as the empty goal, but can also be an atom that is still to be proved.
        if given.resolvent.is_empty() && right.resolvent == [Term::TRUE] {
            given.resolvent.push(Term::TRUE);
        }
        flatten_arrows(self.search.store(), prepared, &mut given.resolvent)?;
        let used = self.used_variables();
        let mut unnamed = self.unnamed_variables(&given);
        identify_blanks(self.search.store(), right, &mut given, &used, &mut unnamed);

        let facts = self.clauses().filter(|clause| clause.body.is_empty());
        let situation = Situation {
            goal: self.goal().to_vec(),
            selected: prepared.chosen.atom,
            head: prepared.head,
            used,
            unnamed,
            facts: facts.map(|fact| fact.head).collect(),
        };
        if let Err(mut mistake) = judge_resolvent(&mut self.writer(), &situation, right, &given) {
            if let Some(note) = self.note_on_new_constant(right, &given) {
                mistake.evidence.append(note);
            }
            if let Some(note) = note_on_blanks(self.search.store(), &given, &situation.used) {
                mistake.evidence.append(note);
            }
            return Err(mistake);
        }
        prepared.resolvent.step = given;
        prepared.resolvent.scope = written.scope.clone();
        Ok(())
    }

    /// The values in every σ̂ of the branch.
    fn earlier_values(&self) -> impl Iterator<Item = Term> {
        self.branch.iter().flat_map(|goal| goal.step.values())
    }

    /// The variables of every goal and every σ̂ of the branch.
    fn used_variables(&self) -> Vec<Term> {
        let atoms = self.branch.iter().flat_map(|goal| &goal.step.resolvent);
        let terms: Vec<Term> = atoms.copied().chain(self.earlier_values()).collect();
        self.search.store().variables(&terms, Stamp::NOW)
    }

    /// The anonymous variables of the goal that `given` does not mention, and no earlier σ̂ needs.
    fn unnamed_variables(&self, given: &Resolved) -> Vec<Term> {
        let store = self.search.store();
        let mut terms: Vec<Term> = given.sigma_hat.domain().collect();
        terms.extend(given.values());
        terms.extend(&given.resolvent);
        terms.extend(self.earlier_values());
        let mentioned = store.variables(&terms, Stamp::NOW);
        let mut unnamed = store.variables(self.goal(), Stamp::NOW);
        unnamed.retain(|&variable| is_anonymous(store, variable) && !mentioned.contains(&variable));
        unnamed
    }
}

/// Takes each `_` that `given` binds for the next of the `unnamed` variables that `right` binds.
/// That variable then no longer counts as unnamed.
fn identify_blanks(
    store: &Store,
    right: &Resolved,
    given: &mut Resolved,
    used: &[Term],
    unnamed: &mut Vec<Term>,
) {
    let is_bound = |&variable: &Term| right.sigma_hat.get(variable).is_some();
    for (variable, _) in &mut given.sigma_hat.0 {
        if is_new_blank(store, *variable, used)
            && let Some(index) = unnamed.iter().position(is_bound)
        {
            *variable = unnamed.remove(index);
        }
    }
}

/// Whether `variable` is a `_` that the learner has just written.
fn is_new_blank(store: &Store, variable: Term, used: &[Term]) -> bool {
    is_anonymous(store, variable) && !used.contains(&variable)
}

/// A note for someone who wrote `_` several times, and may have meant one variable.
fn note_on_blanks(store: &Store, given: &Resolved, used: &[Term]) -> Option<Line> {
    let mut terms: Vec<Term> = given.values().collect();
    terms.extend(&given.resolvent);
    let mut blanks = store.variables(&terms, Stamp::NOW);
    blanks.retain(|&variable| is_new_blank(store, variable, used));
    let note = " Each `_` is a variable of its own, shown here with a letter.";
    (blanks.len() > 1).then(|| prose(note))
}

/// The tracer writes an if-then-else that is under way as `(Condition -> Then)`. The learner may
/// write that too, or just its atoms. Either way the atoms are what is judged.
fn flatten_arrows(store: &Store, prepared: &Prepared, given: &mut Vec<Term>) -> Verdict {
    let atoms_of = |conjunction| {
        let atoms = store.operands(conjunction, Symbol::AND, usize::MAX);
        atoms.unwrap_or_default()
    };
    for &atoms_before_arrow in prepared.arrows.iter().rev() {
        let is_flat = given.len() >= prepared.resolvent.step.resolvent.len();
        if is_flat {
            break;
        }
        let first = given.first();
        let Some((condition, then)) = first.and_then(|&atom| store.pair(atom, Symbol::IF_THEN))
        else {
            break;
        };
        let condition = atoms_of(condition);
        if condition.len() > atoms_before_arrow {
            return wrong(prose("the condition, before `->`, has too many atoms."));
        }
        given.splice(..1, [condition, atoms_of(then)].concat());
    }
    Ok(())
}
