//! Renaming a clause and unifying its head, in one pass.
//!
//! A clause variable that first meets a term just stands for that term: it needs no cell, no binding and no occur
//! check. That keeps `append` linear. The full variant and σ are rebuilt in `replay` when someone looks.

use std::ops::Range;

use crate::program::compiled::{Build, CompiledClause, Match, Pattern, Slot};
use crate::sld::Role;
use crate::term::{Name, Store, Subscript, Term, VarId};
use crate::unify::Unifier;

/// The slots of a step, kept between steps for their allocation.
#[derive(Debug, Default)]
pub struct Slots {
    terms: Vec<Term>,
    loose: Vec<Slot>,
}

/// Only so many loose slots are followed up, which keeps a step linear in its clause.
const MOST_LOOSE: usize = 16;

/// A clause with fresh variables.
pub struct HeadMatcher<'a> {
    compiled: &'a CompiledClause,
    slots: &'a mut [Term],
    /// Slots with a variable that was unbound when the head met it.
    loose: &'a mut Vec<Slot>,
    subscript: Subscript,
}

impl<'a> HeadMatcher<'a> {
    #[inline(always)]
    pub fn new(
        compiled: &'a CompiledClause,
        Slots {
            terms: slots,
            loose,
        }: &'a mut Slots,
        subscript: Subscript,
    ) -> HeadMatcher<'a> {
        if slots.len() < compiled.slots {
            slots.resize(compiled.slots, Term::NIL);
        }
        loose.clear();
        HeadMatcher {
            compiled,
            slots,
            loose,
            subscript,
        }
    }

    /// Whether the head unifies with `atom`, which has the same symbol.
    #[inline(always)]
    pub fn unify_head(&mut self, store: &mut Store, unifier: &mut Unifier, atom: Term) -> bool {
        let CompiledClause {
            kept,
            matching,
            head,
            repeats,
            ..
        } = self.compiled;
        for &(name, slot) in kept {
            self.make_variable(store, name, slot);
        }
        self.set(Slot::ATOM, atom);
        unifier.work += matching.len() as u64;
        let mut next = 0;
        while let Some(Match {
            parent,
            index,
            pattern,
        }) = matching.get(next)
        {
            let term = store.argument(self.get(*parent), *index as usize);
            next += 1;
            let fits = match *pattern {
                Pattern::First(name, slot) => {
                    self.set(slot, term);
                    if term.is_variable() {
                        if !unifier.bind.binds(
                            VarId {
                                name,
                                subscript: self.subscript,
                            },
                            store.id(term),
                        ) {
                            self.make_variable(store, name, slot);
                            unifier.assign(store, term, self.get(slot));
                        }
                        self.note_loose(slot);
                    }
                    continue;
                }
                Pattern::Again(slot) => {
                    if self.get(slot).is_variable() && kept.is_empty() {
                        self.note_loose(slot);
                    }
                    unifier.unify(store, term, self.get(slot)).is_ok()
                }
                Pattern::Closed(closed) => {
                    closed == term || unifier.unify(store, term, closed).is_ok()
                }
                Pattern::Open(ref open) if term.is_variable() => {
                    next = open.next as usize;
                    self.build(store, share(head, &open.parts));
                    // A variable can only occur in what was there before.
                    if share(repeats, &open.repeats)
                        .iter()
                        .all(|&slot| store.is_known_closed(self.get(slot)))
                    {
                        unifier.assign(store, term, self.get(open.slot));
                        continue;
                    }
                    unifier
                        .assign_checked(store, term, self.get(open.slot))
                        .is_ok()
                }
                Pattern::Open(ref open) => {
                    self.set(open.slot, term);
                    term.is_compound() && store.symbol(term) == Some(open.symbol)
                }
            };
            if !fits {
                return false;
            }
        }
        true
    }

    /// Gives the body and then the conditions of the clause, whose head has been unified.
    #[inline(always)]
    pub fn body(mut self, store: &mut Store, mut take: impl FnMut(Term, Role)) {
        self.build(store, &self.compiled.body);
        for &(slot, role) in &self.compiled.atoms {
            take(self.get(slot), role);
        }
    }

    #[inline(always)]
    fn build(&mut self, store: &mut Store, parts: &[Build]) {
        // With its value in the place of a bound variable, a term can be known to be closed, and needs no occur check.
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
                    // With a known length, the cells are written at once.
                    let compound = match **arguments {
                        [a, b] => store.open_compound(symbol, [self.get(a), self.get(b)]),
                        [a, b, c] => {
                            store.open_compound(symbol, [self.get(a), self.get(b), self.get(c)])
                        }
                        _ => {
                            let compound = store.open_compound(symbol, []);
                            arguments
                                .iter()
                                .for_each(|&argument| store.push_argument(self.get(argument)));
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
        self.set(
            slot,
            store.variable(VarId {
                name,
                subscript: self.subscript,
            }),
        );
    }

    fn get(&self, slot: Slot) -> Term {
        self.slots[slot.0 as usize]
    }

    fn set(&mut self, slot: Slot, term: Term) {
        self.slots[slot.0 as usize] = term;
    }
}

fn share<'a, T>(all: &'a [T], range: &Range<u32>) -> &'a [T] {
    &all[range.start as usize..range.end as usize]
}
