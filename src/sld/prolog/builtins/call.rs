//! One try of a built-in: what it sees of the search, and what it can ask for.
//!
//! A built-in with several answers gives one at each try. It calls [`BuiltinCall::offer_more`] with
//! a number, and on backtracking is called again and finds that number in `retry`. So a choice
//! point needs no other state.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::Holds;
use super::checks::{self, bound};
use crate::program::{Clause, ClauseId, Database, Insertion, Time};
use crate::sld::PrologError;
use crate::syntax::{Language, Naming};
use crate::term::{Stamp, Store, Subscript, Symbol, Term};
use crate::unify::Unifier;

pub struct BuiltinCall<'a> {
    /// The selected atom.
    pub term: Term,
    pub store: &'a mut Store,
    pub unifier: &'a mut Unifier,
    pub database: &'a Database,
    pub language: &'a Language,
    pub naming: &'a Naming,
    /// What the program has written so far.
    pub output: &'a str,
    /// When the call began, which decides the clauses that it sees.
    pub time: Time,
    /// What the last try passed to [`BuiltinCall::offer_more`]. None at the first try.
    pub retry: Option<u32>,
    /// What this try has passed to it.
    pub more: Option<u32>,
    /// What this try has passed to [`BuiltinCall::cause`].
    pub effect: Option<Effect>,
    /// The subscript of the variables that this try makes, and how many it has made.
    pub subscript: Subscript,
    pub fresh_variables: u32,
}

/// What a step does besides binding variables. It happens only once the step is on record.
pub enum Effect {
    Write(String),
    Assert {
        symbol: Symbol,
        clause: Box<Clause>,
        end: Insertion,
    },
    /// Retracts these clauses of a predicate, and also makes it dynamic.
    Retract(Symbol, Vec<ClauseId>),
    MakeDynamic(Vec<Symbol>),
    Halt,
}

// Reading arguments. They are counted from 0.
impl BuiltinCall<'_> {
    pub fn arity(&self) -> usize {
        self.store.arguments(self.term).len()
    }

    /// The current value of an argument.
    #[inline]
    pub fn argument(&self, index: usize) -> Term {
        self.store.argument(self.term, index)
    }

    /// An argument that must not be a variable.
    pub fn bound(&self, index: usize) -> Result<Term, PrologError> {
        bound(self.argument(index))
    }

    /// The error for an argument that is a variable and must not be.
    pub fn unbound(&self, index: usize) -> PrologError {
        PrologError::Unbound(self.argument(index))
    }

    /// The unbound variables of an argument, from left to right.
    pub fn variables(&self, index: usize) -> Vec<Term> {
        self.store.variables(&[self.argument(index)], Stamp::NOW)
    }

    /// An argument that must be an integer.
    pub fn integer(&self, index: usize) -> Result<BigInt, PrologError> {
        checks::integer(self.store, self.argument(index))
    }

    /// An integer, or none for a variable.
    pub fn integer_or_free(&self, index: usize) -> Result<Option<BigInt>, PrologError> {
        if self.argument(index).is_variable() {
            Ok(None)
        } else {
            self.integer(index).map(Some)
        }
    }

    /// An integer that is not negative, or none for a variable.
    pub fn natural_or_free(&self, index: usize) -> Result<Option<BigInt>, PrologError> {
        let number = self.integer_or_free(index)?;
        if number.as_ref().is_some_and(BigInt::is_negative) {
            let culprit = self.argument(index);
            return Err(PrologError::Domain("not_less_than_zero", culprit));
        }
        Ok(number)
    }

    /// A length or a position, or none for a variable. One that is too large is `usize::MAX`.
    pub fn size_or_free(&self, index: usize) -> Result<Option<usize>, PrologError> {
        let size = self.natural_or_free(index)?;
        Ok(size.map(|size| size.to_usize().unwrap_or(usize::MAX)))
    }

    /// An argument that must be a length or a position.
    pub fn size(&self, index: usize) -> Result<usize, PrologError> {
        self.size_or_free(index)?.ok_or_else(|| self.unbound(index))
    }

    /// The items of an argument that must be a proper list.
    pub fn list(&self, index: usize) -> Result<Vec<Term>, PrologError> {
        let list = self.argument(index);
        let (items, end) = self.store.items(list);
        if bound(end)? == Term::NIL {
            Ok(items)
        } else {
            Err(PrologError::Type("list", list))
        }
    }
}

// Giving results. If the try fails, the engine undoes its bindings.
impl BuiltinCall<'_> {
    /// Unifies the argument at `index` with `value`.
    pub fn unify(&mut self, index: usize, value: Term) -> bool {
        self.unify_terms(self.argument(index), value)
    }

    pub fn unify_terms(&mut self, left: Term, right: Term) -> bool {
        self.unifier.unify(self.store, left, right).is_ok()
    }

    pub fn unify_integer(&mut self, index: usize, value: impl Into<BigInt>) -> bool {
        let value = self.store.big_integer(value.into());
        self.unify(index, value)
    }

    pub fn unify_list(&mut self, index: usize, items: &[Term]) -> bool {
        let list = self.store.list(items, Term::NIL);
        self.unify(index, list)
    }

    pub fn fresh_variable(&mut self) -> Term {
        self.store
            .fresh_variable(self.subscript, &mut self.fresh_variables)
    }

    /// `count` new variables, unless a step may not make so many.
    pub fn make_variables(&mut self, count: usize) -> Result<Vec<Term>, PrologError> {
        let count = checks::within_limit(count)?;
        Ok((0..count).map(|_| self.fresh_variable()).collect())
    }

    /// A copy of `term` with new variables.
    pub fn fresh_copy(&mut self, term: Term) -> Term {
        self.store
            .fresh_copy(term, self.subscript, &mut self.fresh_variables)
    }

    /// Succeeds with an effect.
    pub fn cause(&mut self, effect: Effect) -> Holds {
        self.effect = Some(effect);
        Ok(true)
    }

    /// Counts towards the limit on work. Walks over terms count themselves.
    pub fn spend(&mut self, work: usize) {
        self.store.meter.add(work as u64);
    }
}

// Further tries.
impl BuiltinCall<'_> {
    /// Asks to be called again with `retry`: on backtracking, or at once if this try fails.
    pub fn offer_more(&mut self, retry: usize) {
        self.more = u32::try_from(retry).ok();
    }

    /// For a built-in that has `count` tries in all: the number of this one, from 0, or none if
    /// there is no such try. It offers the next, if there is one.
    pub fn try_among(&mut self, count: usize) -> Option<usize> {
        let number = self.retry.unwrap_or(0) as usize;
        if number + 1 < count {
            self.offer_more(number + 1);
        }
        (number < count).then_some(number)
    }
}
