//! Turning a clause into its instructions, in one pass from left to right.

use super::{Build, CompiledClause, Match, Open, Pattern, Slot};
use crate::program::{Clause, Role};
use crate::term::{Name, Store, Symbol, Term};

/// The slot of a clause's first variable, after that of the selected atom.
const FIRST_VARIABLE_SLOT: usize = 1;

impl CompiledClause {
    pub fn new(store: &Store, clause: &Clause) -> CompiledClause {
        let mut compiler = Compiler::new(store, clause);
        let mut kept = Vec::new();
        if clause.branches_to_variable {
            for &variable in &clause.variables {
                kept.push(compiler.make_in_advance(variable));
            }
        }

        for (index, &argument) in store.arguments(clause.head).iter().enumerate() {
            compiler.add(argument, Root::HeadArgument(index));
        }
        let mut head = std::mem::take(&mut compiler.code);
        head.trim();

        let body = clause.body.iter().map(|&atom| (atom, Role::of(atom)));
        let conditions = clause.conditions.iter().map(|&one| (one, Role::Condition));
        let atoms = body
            .chain(conditions)
            .map(|(atom, role)| (compiler.add(atom, Root::BodyAtom), role))
            .collect();

        CompiledClause {
            kept,
            matching: head.matches,
            head: head.builds,
            repeats: head.repeats,
            body: compiler.code.builds,
            atoms,
            slots: compiler.slots,
        }
    }
}

struct Compiler<'a> {
    store: &'a Store,
    /// The names of a clause are consecutive, so a name's distance from this one numbers it.
    first_name: Name,
    /// For each variable, whether the instructions so far give it a value.
    has_value: Vec<bool>,
    /// How many slots are taken.
    slots: usize,
    code: Code,
}

/// The instructions for a head, or for a body. A body is never matched, so only its builds are
/// kept.
#[derive(Default)]
struct Code {
    matches: Vec<Match>,
    builds: Vec<Build>,
    repeats: Vec<Slot>,
    /// The index of the last build that makes a variable.
    last_new_variable: Option<u32>,
}

/// Where a whole term stands in its clause.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Root {
    HeadArgument(usize),
    BodyAtom,
}

/// A compound term whose arguments are being added.
struct Unfinished {
    term: Term,
    slot: Slot,
    /// The index of its match.
    match_index: usize,
    /// The slots of the arguments so far.
    arguments: Vec<Slot>,
    is_body_atom: bool,
}

impl<'a> Compiler<'a> {
    fn new(store: &'a Store, clause: &Clause) -> Compiler<'a> {
        let first_name = match clause.variables.first() {
            Some(&first) => store.id(first).name,
            None => store.next_name(),
        };
        Compiler {
            store,
            first_name,
            has_value: vec![false; clause.variables.len()],
            slots: FIRST_VARIABLE_SLOT + clause.variables.len(),
            code: Code::default(),
        }
    }

    /// Notes that a step makes `variable` before it matches the head.
    fn make_in_advance(&mut self, variable: Term) -> (Name, Slot) {
        let name = self.store.id(variable).name;
        self.has_value[name.offset_from(self.first_name)] = true;
        (name, self.slot_of(name))
    }

    fn slot_of(&self, name: Name) -> Slot {
        Slot((FIRST_VARIABLE_SLOT + name.offset_from(self.first_name)) as u32)
    }

    fn new_slot(&mut self) -> Slot {
        let slot = Slot(self.slots as u32);
        self.slots += 1;
        slot
    }

    /// Adds the instructions for `term` and all its subterms, and gives its slot.
    fn add(&mut self, term: Term, root: Root) -> Slot {
        let index = match root {
            Root::HeadArgument(index) => index,
            Root::BodyAtom => 0,
        };
        let mut pending = Vec::new();
        let whole = self.begin(term, Slot::ATOM, index, &mut pending);
        if let Some(outermost) = pending.first_mut() {
            outermost.is_body_atom = root == Root::BodyAtom;
        }
        while let Some(compound) = pending.pop() {
            let index = compound.arguments.len();
            let Some(&argument) = self.store.arguments(compound.term).get(index) else {
                self.code.finish(compound);
                continue;
            };
            let parent = compound.slot;
            let depth = pending.len();
            pending.push(compound);
            let slot = self.begin(argument, parent, index, &mut pending);
            pending[depth].arguments.push(slot);
        }
        whole
    }

    /// Adds the match for `term`, the argument at `index` of `parent`, and gives its slot. If its
    /// own arguments need instructions, it is pushed on `pending`.
    fn begin(
        &mut self,
        term: Term,
        parent: Slot,
        index: usize,
        pending: &mut Vec<Unfinished>,
    ) -> Slot {
        let (slot, pattern) = if term.is_variable() {
            self.occurrence_of(self.store.id(term).name)
        } else if let Some(symbol) = self.store.symbol(term)
            && !self.store.is_known_closed(term)
        {
            let slot = self.new_slot();
            pending.push(Unfinished {
                term,
                slot,
                match_index: self.code.matches.len(),
                arguments: Vec::new(),
                is_body_atom: false,
            });
            (slot, Pattern::Open(self.code.open(symbol, slot)))
        } else {
            let slot = self.new_slot();
            self.code.builds.push(Build::Closed(term, slot));
            (slot, Pattern::Closed(term))
        };
        self.code.matches.push(Match {
            parent,
            index: index as u32,
            pattern,
        });
        slot
    }

    /// The slot and the pattern for one occurrence of a variable.
    fn occurrence_of(&mut self, name: Name) -> (Slot, Pattern) {
        let slot = self.slot_of(name);
        let has_value = &mut self.has_value[name.offset_from(self.first_name)];
        if *has_value {
            self.code.repeats.push(slot);
            return (slot, Pattern::Again(slot));
        }
        *has_value = true;
        self.code.last_new_variable = Some(self.code.builds.len() as u32);
        self.code.builds.push(Build::Variable(name, slot));
        (slot, Pattern::First(name, slot))
    }
}

impl Code {
    /// The pattern of a compound term that starts here. [`Code::finish`] fills in where it ends.
    fn open(&self, symbol: Symbol, slot: Slot) -> Open {
        let first_build = self.builds.len() as u32;
        let first_repeat = self.repeats.len() as u32;
        Open {
            symbol,
            slot,
            next: 0,
            parts: first_build..first_build,
            repeats: first_repeat..first_repeat,
        }
    }

    /// Adds the build of a compound term whose arguments are all there.
    fn finish(&mut self, compound: Unfinished) {
        let next = self.matches.len() as u32;
        let Pattern::Open(open) = &mut self.matches[compound.match_index].pattern else {
            debug_assert!(false, "an unfinished term has an open pattern");
            return;
        };
        let last_new_variable = self.last_new_variable;
        let has_new_variable = last_new_variable.is_some_and(|last| last >= open.parts.start);
        self.builds.push(Build::Compound {
            symbol: open.symbol,
            arguments: compound.arguments.into(),
            slot: compound.slot,
            may_be_closed: !compound.is_body_atom && !has_new_variable,
        });
        open.next = next;
        open.parts.end = self.builds.len() as u32;
        open.repeats.end = self.repeats.len() as u32;
    }

    /// Saves memory in a head, of which only the open compound terms are ever built. The builds
    /// after the last of those are dropped, which in a table of facts are mostly all.
    fn trim(&mut self) {
        let is_compound = |build: &Build| matches!(build, Build::Compound { .. });
        let last_compound = self.builds.iter().rposition(is_compound);
        self.builds
            .truncate(last_compound.map_or(0, |last| last + 1));
        self.builds.shrink_to_fit();
        self.matches.shrink_to_fit();
    }
}
