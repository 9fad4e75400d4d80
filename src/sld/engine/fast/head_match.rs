//! Renaming a clause and unifying its head with an atom, in one pass.
//!
//! The plain step copies the clause, and binds each of its variables. Here, a clause variable that
//! first meets a term simply *stands for* that term, in a slot. It needs no cell in the store, no
//! binding and no occur check. That is what keeps `append` linear.
//!
//! ```text
//! atom   app([1, 2], [], R)
//! head   app([H|T], L, [H|S])
//! ```
//!
//! H stands for 1, T for `[2]` and L for `[]`. Only the third argument meets a variable, so only
//! `[1|S₁]` is built, and R is bound to it. That one binding is σ̂, and all that the record keeps.

use std::ops::Range;

use crate::program::Role;
use crate::program::compiled::{Build, CompiledClause, Match, Open, Pattern, Slot};
use crate::term::{Name, Store, Subscript, Term, VarId};
use crate::unify::Unifier;

/// Only so many loose slots are looked at again, which keeps a step linear in its clause.
const MOST_LOOSE: usize = 16;

/// The slots of a step. They are kept between steps only to save their allocation.
#[derive(Debug, Default)]
pub struct Slots {
    terms: Vec<Term>,
    loose: Vec<Slot>,
}

/// One step's use of a compiled clause.
pub struct HeadMatcher<'a> {
    clause: &'a CompiledClause,
    slots: &'a mut [Term],
    /// The slots that hold a variable which was unbound when the head met it.
    loose: &'a mut Vec<Slot>,
    /// The subscript of the variant's variables.
    subscript: Subscript,
}

impl<'a> HeadMatcher<'a> {
    #[inline(always)]
    pub fn new(clause: &'a CompiledClause, slots: &'a mut Slots, subscript: Subscript) -> Self {
        if slots.terms.len() < clause.slots {
            slots.terms.resize(clause.slots, Term::NIL);
        }
        slots.loose.clear();
        HeadMatcher {
            clause,
            slots: &mut slots.terms,
            loose: &mut slots.loose,
            subscript,
        }
    }

    /// Whether the head unifies with `atom`, which has the same predicate symbol.
    /// If it does not, the caller must undo the bindings that were made so far.
    #[inline(always)]
    pub fn unify_head(&mut self, store: &mut Store, unifier: &mut Unifier, atom: Term) -> bool {
        let clause = self.clause;
        for &(name, slot) in &clause.kept {
            self.make_variable(store, name, slot);
        }
        self.set(Slot::ATOM, atom);
        store.meter.add(clause.matching.len() as u64);
        let mut next = 0;
        while let Some(Match {
            parent,
            index,
            pattern,
        }) = clause.matching.get(next)
        {
            let term = store.argument(self.get(*parent), *index as usize);
            next += 1;
            let unifies = match *pattern {
                Pattern::First(name, slot) => {
                    self.meet_first(store, unifier, name, slot, term);
                    continue;
                }
                Pattern::Again(slot) => {
                    if self.get(slot).is_variable() && clause.kept.is_empty() {
                        self.note_loose(slot);
                    }
                    unifier.unify(store, term, self.get(slot)).is_ok()
                }
                Pattern::Closed(closed) => {
                    closed == term || unifier.unify(store, term, closed).is_ok()
                }
                Pattern::Open(ref open) if term.is_variable() => {
                    // The whole subterm is built, so the patterns inside it are skipped.
                    next = open.next as usize;
                    self.bind_to_subterm(store, unifier, term, open)
                }
                Pattern::Open(ref open) => {
                    self.set(open.slot, term);
                    term.is_compound() && store.symbol(term) == Some(open.symbol)
                }
            };
            if !unifies {
                return false;
            }
        }
        true
    }

    /// The first occurrence of a clause variable meets `term`, and stands for it from now on.
    #[inline(always)]
    fn meet_first(
        &mut self,
        store: &mut Store,
        unifier: &mut Unifier,
        name: Name,
        slot: Slot,
        term: Term,
    ) {
        self.set(slot, term);
        if !term.is_variable() {
            return;
        }
        // Two variables meet. If it is the goal's that is to be bound, ours needs a cell after all.
        let subscript = self.subscript;
        if !unifier
            .bind
            .binds(VarId { name, subscript }, store.id(term))
        {
            self.make_variable(store, name, slot);
            unifier.assign(store, term, self.get(slot));
        }
        self.note_loose(slot);
    }

    /// Builds a subterm of the head, and binds `variable` to it. False if the occur check fails.
    #[inline(always)]
    fn bind_to_subterm(
        &mut self,
        store: &mut Store,
        unifier: &mut Unifier,
        variable: Term,
        open: &Open,
    ) -> bool {
        let clause = self.clause;
        self.build(store, part_of(&clause.head, &open.parts));
        let subterm = self.get(open.slot);
        // The variable can only occur in the values of clause variables that were met before.
        let mut met_before = part_of(&clause.repeats, &open.repeats).iter();
        if met_before.all(|&slot| store.is_known_closed(self.get(slot))) {
            unifier.assign(store, variable, subterm);
            return true;
        }
        unifier.assign_checked(store, variable, subterm).is_ok()
    }

    /// Hands each atom of the body to `take`, and then each side condition.
    /// The head must have been unified.
    #[inline(always)]
    pub fn build_body(mut self, store: &mut Store, mut take: impl FnMut(Term, Role)) {
        self.build(store, &self.clause.body);
        for &(slot, role) in &self.clause.atoms {
            take(self.get(slot), role);
        }
    }

    #[inline(always)]
    fn build(&mut self, store: &mut Store, parts: &[Build]) {
        // With its value in the place of a bound variable, a term can be known to be closed.
        // Later occur checks then need not walk it.
        for &Slot(slot) in &*self.loose {
            self.slots[slot as usize] = store.walk(self.slots[slot as usize]);
        }
        for part in parts {
            match *part {
                Build::Variable(name, slot) => self.make_variable(store, name, slot),
                Build::Closed(term, slot) => self.set(slot, term),
                Build::Compound {
                    symbol,
                    ref arguments,
                    slot,
                    may_be_closed,
                } => {
                    // The commonest arities have their cells written at once.
                    let compound = match **arguments {
                        [a, b] => store.open_compound(symbol, [self.get(a), self.get(b)]),
                        [a, b, c] => {
                            store.open_compound(symbol, [self.get(a), self.get(b), self.get(c)])
                        }
                        _ => {
                            let compound = store.open_compound(symbol, []);
                            for &argument in arguments {
                                store.push_argument(self.get(argument));
                            }
                            compound
                        }
                    };
                    if may_be_closed {
                        store.seal(compound);
                    }
                    self.set(slot, compound);
                }
            }
        }
    }

    #[inline(always)]
    fn note_loose(&mut self, slot: Slot) {
        if self.loose.len() < MOST_LOOSE {
            self.loose.push(slot);
        }
    }

    #[inline(always)]
    fn make_variable(&mut self, store: &mut Store, name: Name, slot: Slot) {
        let subscript = self.subscript;
        self.set(slot, store.variable(VarId { name, subscript }));
    }

    fn get(&self, slot: Slot) -> Term {
        self.slots[slot.0 as usize]
    }

    fn set(&mut self, slot: Slot, term: Term) {
        self.slots[slot.0 as usize] = term;
    }
}

fn part_of<'a, T>(all: &'a [T], range: &Range<u32>) -> &'a [T] {
    &all[range.start as usize..range.end as usize]
}
