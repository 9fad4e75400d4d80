//! The built-ins that read and change the program, which see a clause as the term `Head :- Body`.

pub mod changing;
pub mod inspecting;

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::BuiltinCall;
use super::checks::{MAX_WRITTEN_SIZE, callable, check_body};
use crate::program::{Clause, ClauseId, PredicateId, key_of};
use crate::sld::{Limit, PrologError};
use crate::term::{Spelling, Stamp, Store, Symbol, Term};

/// The predicate symbol and the clause for the term `Head :- Body` or `Head`. The clause is a copy
/// with variables of its own.
pub fn clause_from(store: &mut Store, term: Term) -> Result<(Symbol, Clause), PrologError> {
    // A compiled clause shares no subterms, so the term must not be huge when written out.
    if store.size(term, Stamp::NOW, MAX_WRITTEN_SIZE).is_none() {
        return Err(PrologError::Limit(Limit::TermSize));
    }
    let (head, body) = head_and_body(store, term);
    let symbol = callable(store, head)?;
    check_body(store, body)?;

    let mut variables = ClauseVariables::default();
    let copy = store.replace(term, Stamp::NOW, |store, old| variables.add_for(store, old));
    let (head, body) = head_and_body(store, copy);
    let atoms = atoms_of(store, body);
    Ok((symbol, Clause::new(store, head, atoms, variables.all)))
}

/// The variables of a clause that is being made.
#[derive(Default)]
struct ClauseVariables {
    all: Vec<Term>,
    names: FxHashSet<Arc<str>>,
}

impl ClauseVariables {
    /// A new variable in the place of `old`. It keeps that name, unless another has taken it.
    fn add_for(&mut self, store: &mut Store, old: Term) -> Term {
        let mut spelling = store.spelling(store.id(old).name);
        let mut ordinal = self.all.len() as u32;
        while !self.names.insert(spelling.shown.clone()) {
            spelling = Spelling::lettered(ordinal);
            ordinal += 1;
        }
        spelling.anonymous = false;
        let variable = store.source_variable(spelling);
        self.all.push(variable);
        variable
    }
}

/// The body of a fact is `true`.
fn head_and_body(store: &Store, clause: Term) -> (Term, Term) {
    let rule = store.pair(clause, Symbol::NECK);
    rule.unwrap_or((clause, Term::TRUE))
}

/// The atoms of a body that is known to be finite.
fn atoms_of(store: &Store, body: Term) -> Vec<Term> {
    if body == Term::TRUE {
        return Vec::new();
    }
    let atoms = store.operands(body, Symbol::AND, usize::MAX);
    debug_assert!(atoms.is_some(), "there is no limit to exceed");
    atoms.unwrap_or_default()
}

/// Tries to unify `head :- body` with the next clause of `predicate` that is not ruled out, and
/// offers the one after that. Gives the clause if it unifies.
fn try_next_clause(
    call: &mut BuiltinCall,
    predicate: PredicateId,
    head: Term,
    body: Term,
) -> Option<ClauseId> {
    let database = call.database;
    let key = key_of(call.store, head);
    let from = call.retry.unwrap_or_else(|| database.start(predicate));
    let end = database.end(predicate, from, call.time);
    let id = database.candidate(predicate, from..end, key, call.time)?;
    let position = database[id].position;
    let next = database.candidate(predicate, position + 1..end, key, call.time);
    call.more = next.map(|next| database[next].position);
    let cost_of_skipping = database.cost_of_count(predicate, from..position);
    call.store.meter.add(cost_of_skipping);

    let clause = as_term(call.store, &database[id]);
    let variant = call.fresh_copy(clause);
    let wanted = call.store.apply(Symbol::NECK, &[head, body]);
    call.unify_terms(wanted, variant).then_some(id)
}

/// `Head :- Body`. As the standard has it, a variable that stands as an atom is shown in a `call`.
fn as_term(store: &mut Store, clause: &Clause) -> Term {
    let mut atoms = clause.body.clone();
    for atom in &mut atoms {
        if atom.is_variable() {
            *atom = store.compound("call", &[*atom]);
        }
    }
    let body = store.conjunction(&atoms);
    store.apply(Symbol::NECK, &[clause.head, body])
}
