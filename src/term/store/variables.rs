//! Making variables, binding them, and following their bindings.

use super::Store;
use crate::term::{Name, Spelling, Stamp, Subscript, Term, VARIABLE, VarId};

// The cells of a variable, counted from its address, where its value is. These three hold plain
// numbers and not terms.
const STAMP_CELL: usize = 1;
const NAME_CELL: usize = 2;
const SUBSCRIPT_CELL: usize = 3;

// Making variables, and their names.
impl Store {
    /// A new unbound variable. It differs from every other, even from one with the same `id`.
    #[inline]
    pub fn variable(&mut self, id: VarId) -> Term {
        let variable = self.next_handle(VARIABLE);
        let Stamp(stamp) = Stamp::START;
        let Name(name) = id.name;
        let Subscript(subscript) = id.subscript;
        let cells = [variable, Term(stamp), Term(name), Term(subscript)];
        self.cells.extend_from_slice(&cells);
        variable
    }

    /// A new variable as it stands in the source, with a name of its own.
    pub fn source_variable(&mut self, spelling: Spelling) -> Term {
        let name = self.next_name();
        self.spellings.push(spelling);
        self.variable(VarId {
            name,
            subscript: Subscript::SOURCE,
        })
    }

    /// A variable with a made-up name. `made` counts those that have `subscript` so far.
    pub fn fresh_variable(&mut self, subscript: Subscript, made: &mut u32) -> Term {
        let name = Name::generated(*made);
        *made += 1;
        self.variable(VarId { name, subscript })
    }

    /// The name that the next source variable will get.
    pub fn next_name(&self) -> Name {
        Name(self.spellings.len() as u32)
    }

    pub fn id(&self, variable: Term) -> VarId {
        let Term(name) = self.cells[variable.address() + NAME_CELL];
        let Term(subscript) = self.cells[variable.address() + SUBSCRIPT_CELL];
        VarId {
            name: Name(name),
            subscript: Subscript(subscript),
        }
    }

    pub fn spelling(&self, name: Name) -> Spelling {
        match name.generated_ordinal() {
            Some(ordinal) => Spelling::lettered(ordinal),
            None => self.spellings[name.index()].clone(),
        }
    }

    /// Changes how a name from the source is written.
    pub fn respell(&mut self, name: Name, spelling: Spelling) {
        self.spellings[name.index()] = spelling;
    }

    /// Whether a variable's name starts with `_`, which says that its value is of no interest.
    pub fn is_underscored(&self, variable: Term) -> bool {
        self.spelling(self.id(variable).name).plain.starts_with('_')
    }
}

// Bindings.
impl Store {
    pub fn bind(&mut self, variable: Term, value: Term, Stamp(stamp): Stamp) {
        self.cells[variable.address()] = value;
        self.cells[variable.address() + STAMP_CELL] = Term(stamp);
    }

    pub fn unbind(&mut self, variable: Term) {
        self.cells[variable.address()] = variable;
    }

    /// The value of a bound variable, and the stamp of that binding. None for any other term.
    pub fn binding(&self, term: Term) -> Option<(Term, Stamp)> {
        if !term.is_variable() {
            return None;
        }
        let value = self.cells[term.address()];
        if value == term {
            return None;
        }
        let Term(stamp) = self.cells[term.address() + STAMP_CELL];
        Some((value, Stamp(stamp)))
    }

    /// Follows bindings until a symbol or an unbound variable is on top.
    #[inline]
    pub fn walk(&self, mut term: Term) -> Term {
        while term.is_variable() {
            let value = self.cells[term.address()];
            if value == term {
                break;
            }
            term = value;
        }
        term
    }

    /// Like [`Store::walk`], with only the bindings that were made up to `at`.
    pub fn walk_at(&self, mut term: Term, at: Stamp) -> Term {
        while let Some((value, stamp)) = self.binding(term)
            && stamp <= at
        {
            term = value;
        }
        term
    }
}
