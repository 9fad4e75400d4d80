//! A clause as flat lists of instructions, so that a step neither recurses nor looks anything up.

use std::ops::Range;

use super::Clause;
use super::Role;
use crate::term::{Name, Store, Symbol, Term};

/// Where a step keeps a term: the selected atom, the value of a clause variable, or a subterm.
#[derive(Clone, Copy, Debug)]
pub struct Slot(pub u32);

impl Slot {
    pub const ATOM: Slot = Slot(0);
}

#[derive(Clone, Debug, Default)]
pub struct CompiledClause {
    /// Variables that get a cell before the head is matched, and so stay in the body whatever they are bound to.
    /// That is how a goal passed in is told from one written there.
    pub kept: Vec<(Name, Slot)>,
    /// The subterms of the head, each before its arguments.
    pub matching: Vec<Match>,
    /// The same, each after its arguments.
    pub head: Vec<Build>,
    /// The variables of the head where they occur again, from left to right.
    pub repeats: Vec<Slot>,
    /// The subterms of the body and the conditions, each after its arguments, and where the whole ones end up.
    pub body: Vec<Build>,
    pub atoms: Vec<(Slot, Role)>,
    pub slots: usize,
}

/// What the head has for one argument of the term in `parent`.
#[derive(Clone, Debug)]
pub struct Match {
    pub parent: Slot,
    pub index: u32,
    pub pattern: Pattern,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    /// The first occurrence of a variable.
    First(Name, Slot),
    Again(Slot),
    Closed(Term),
    Open(Open),
}

/// A compound term of the head with a variable in it.
#[derive(Clone, Debug)]
pub struct Open {
    pub symbol: Symbol,
    pub slot: Slot,
    /// The place of the first pattern that is not inside it.
    pub next: u32,
    /// Its share of `CompiledClause::head` and of `CompiledClause::repeats`.
    pub parts: Range<u32>,
    pub repeats: Range<u32>,
}

#[derive(Clone, Debug)]
pub enum Build {
    Variable(Name, Slot),
    Closed(Term, Slot),
    Compound {
        symbol: Symbol,
        arguments: Box<[Slot]>,
        slot: Slot,
        /// Whether to find out if it is closed. A term with a new variable is not, and no occur check looks at an atom.
        may_be_closed: bool,
    },
}

impl CompiledClause {
    pub fn new(store: &Store, clause: &Clause) -> CompiledClause {
        let mut drafter = Drafter {
            store,
            first_name: clause
                .variables
                .first()
                .map_or(store.next_name(), |&first| store.id(first).name),
            has_occurred: vec![clause.branches_to_variable; clause.variables.len()],
            slots: 1 + clause.variables.len(),
            draft: Draft::default(),
        };
        let names = clause
            .variables
            .iter()
            .filter(|_| clause.branches_to_variable)
            .map(|&variable| store.id(variable).name);
        let kept = names.map(|name| (name, drafter.slot_of(name))).collect();
        for (index, &argument) in store.arguments(clause.head).iter().enumerate() {
            drafter.add(argument, Some(index));
        }
        let Draft {
            mut matching,
            building: mut head,
            repeats,
            ..
        } = std::mem::take(&mut drafter.draft);
        // A closed argument is only compared, and most heads in a table of facts have no other.
        head.truncate(
            head.iter()
                .rposition(|part| matches!(part, Build::Compound { .. }))
                .map_or(0, |last| last + 1),
        );
        head.shrink_to_fit();
        matching.shrink_to_fit();
        let atoms = clause.body.iter().map(|&atom| (atom, Role::of(atom)));
        let atoms = atoms.chain(
            clause
                .conditions
                .iter()
                .map(|&condition| (condition, Role::Condition)),
        );
        let atoms = atoms
            .map(|(term, role)| (drafter.add(term, None), role))
            .collect();
        CompiledClause {
            kept,
            matching,
            head,
            repeats,
            body: drafter.draft.building,
            atoms,
            slots: drafter.slots,
        }
    }

    pub fn bytes(&self) -> usize {
        let parts = self.kept.capacity() + self.head.capacity() + self.body.capacity();
        // Each part is an argument of another about once.
        size_of_val(&*self.matching)
            + parts * (size_of::<Build>() + size_of::<Slot>())
            + size_of_val(&*self.atoms)
    }
}

struct Drafter<'a> {
    store: &'a Store,
    first_name: Name,
    has_occurred: Vec<bool>,
    slots: usize,
    draft: Draft,
}

/// The instructions for a head, or for a body.
#[derive(Default)]
struct Draft {
    matching: Vec<Match>,
    building: Vec<Build>,
    repeats: Vec<Slot>,
    /// The last place in the building where a variable is made.
    last_variable: Option<u32>,
}

/// A compound term whose arguments are being added.
struct Unfinished {
    term: Term,
    slot: Slot,
    /// Its place among the patterns.
    pattern: usize,
    arguments: Vec<Slot>,
}

impl Drafter<'_> {
    fn slot_of(&self, name: Name) -> Slot {
        Slot(1 + name.offset_from(self.first_name) as u32)
    }

    /// Adds the patterns and the building of `term`: the argument of the head at `index`, or an atom of the body.
    fn add(&mut self, term: Term, index: Option<usize>) -> Slot {
        let (whole, unfinished) = self.enter(term, Slot::ATOM, index.unwrap_or(0));
        let mut pending = Vec::from_iter(unfinished);
        while let Some(mut outer) = pending.pop() {
            match self.store.arguments(outer.term).get(outer.arguments.len()) {
                Some(&argument) => {
                    let (slot, inner) = self.enter(argument, outer.slot, outer.arguments.len());
                    outer.arguments.push(slot);
                    pending.push(outer);
                    pending.extend(inner);
                }
                None => self
                    .draft
                    .finish(outer, index.is_none() && pending.is_empty()),
            }
        }
        whole
    }

    fn enter(&mut self, term: Term, parent: Slot, index: usize) -> (Slot, Option<Unfinished>) {
        let name = term.is_variable().then(|| self.store.id(term).name);
        let slot = name.map_or(Slot(self.slots as u32), |name| self.slot_of(name));
        self.slots += usize::from(name.is_none());
        let Draft {
            matching,
            building,
            repeats,
            last_variable,
        } = &mut self.draft;
        let (built, repeated, mut unfinished) = (building.len() as u32, repeats.len() as u32, None);
        let pattern = match (name, self.store.symbol(term)) {
            (Some(name), _)
                if std::mem::replace(
                    &mut self.has_occurred[name.offset_from(self.first_name)],
                    true,
                ) =>
            {
                repeats.push(slot);
                Pattern::Again(slot)
            }
            (Some(name), _) => {
                *last_variable = Some(built);
                building.push(Build::Variable(name, slot));
                Pattern::First(name, slot)
            }
            (_, Some(symbol)) if !self.store.is_known_closed(term) => {
                unfinished = Some(Unfinished {
                    term,
                    slot,
                    pattern: matching.len(),
                    arguments: Vec::new(),
                });
                Pattern::Open(Open {
                    symbol,
                    slot,
                    next: 0,
                    parts: built..built,
                    repeats: repeated..repeated,
                })
            }
            _ => {
                building.push(Build::Closed(term, slot));
                Pattern::Closed(term)
            }
        };
        matching.push(Match {
            parent,
            index: index as u32,
            pattern,
        });
        (slot, unfinished)
    }
}

impl Draft {
    fn finish(
        &mut self,
        Unfinished {
            slot,
            pattern,
            arguments,
            ..
        }: Unfinished,
        is_atom: bool,
    ) {
        let next = self.matching.len() as u32;
        if let Pattern::Open(open) = &mut self.matching[pattern].pattern {
            let may_be_closed = !is_atom
                && self
                    .last_variable
                    .is_none_or(|last| last < open.parts.start);
            self.building.push(Build::Compound {
                symbol: open.symbol,
                arguments: arguments.into(),
                slot,
                may_be_closed,
            });
            (open.next, open.parts.end, open.repeats.end) =
                (next, self.building.len() as u32, self.repeats.len() as u32);
        }
    }
}
