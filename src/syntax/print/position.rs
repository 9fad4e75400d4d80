//! What a subterm inherits from the terms round it: the priority that it may have, and its tone.
//! This is also where the [`Marks`](super::Marks) of a printer turn into tones.

use super::Printer;
use crate::syntax::{Priority, priority};
use crate::term::Term;
use crate::text::Tone;

/// Where a subterm stands.
#[derive(Clone, Copy)]
pub(super) struct Position {
    /// A term whose operator has a higher priority needs brackets here.
    pub max_priority: Priority,
    /// Whether an operator stands beside it, rather than brackets or commas.
    pub is_operand: bool,
    pub tone: Tone,
    /// How much of the path to the clash has been followed to get here. None off that path.
    clash_path_followed: Option<usize>,
    /// Whether this is inside a term that stands for one of the replaced variables.
    is_in_replacement: bool,
}

impl Position {
    /// The position of the whole term.
    pub fn root(max_priority: Priority) -> Position {
        Position {
            max_priority,
            is_operand: false,
            tone: Tone::Plain,
            clash_path_followed: Some(0),
            is_in_replacement: false,
        }
    }
}

impl Printer<'_> {
    /// The position of the argument or list item at `index` of a term that stands at `parent`.
    pub(super) fn argument_position(&self, parent: Position, index: usize) -> Position {
        Position {
            max_priority: priority::ARGUMENT,
            is_operand: false,
            clash_path_followed: self.follow_clash_path(parent, index),
            ..parent
        }
    }

    /// The same for an operand. Where any priority is allowed, as between braces, nothing needs
    /// brackets, and so a term does not count as an operand there.
    pub(super) fn operand_position(
        &self,
        parent: Position,
        index: usize,
        max_priority: Priority,
    ) -> Position {
        Position {
            max_priority,
            is_operand: max_priority < priority::MAX,
            ..self.argument_position(parent, index)
        }
    }

    fn follow_clash_path(&self, parent: Position, index: usize) -> Option<usize> {
        let followed = parent.clash_path_followed?;
        let &next_index = self.marks.clash?.get(followed)?;
        (next_index == index).then_some(followed + 1)
    }

    pub(super) fn is_clash(&self, position: Position) -> bool {
        self.marks
            .clash
            .is_some_and(|path| position.clash_path_followed == Some(path.len()))
    }

    /// The tone of the symbol on top at `position`. A clash marks only that, not its arguments.
    pub(super) fn symbol_tone(&self, position: Position) -> Tone {
        if self.is_clash(position) {
            Tone::Clash
        } else {
            position.tone
        }
    }

    /// What is to be shown for `term`, after bindings and replacements. The variables on the way
    /// may give their value a tone, so its position is returned too.
    pub(super) fn follow_bindings(
        &self,
        mut term: Term,
        mut position: Position,
    ) -> (Term, Position) {
        while term.is_variable() {
            if self.marks.lit == Some(self.store.id(term)) {
                position.tone = Tone::Lit;
            }
            if let Some((value, stamp)) = self.store.binding(term)
                && stamp <= self.at
            {
                term = value;
                if self.marks.changed_at == Some(stamp) && position.tone != Tone::Lit {
                    position.tone = Tone::Changed;
                }
            } else if !position.is_in_replacement
                && let Some(replacement) = self.replacement_for(term)
            {
                term = replacement;
                position.tone = Tone::Changed;
                position.is_in_replacement = true;
            } else {
                break;
            }
        }
        (term, position)
    }

    fn replacement_for(&self, variable: Term) -> Option<Term> {
        let mut pairs = self.marks.replaced.iter();
        let &(_, replacement) = pairs.find(|&&(replaced, _)| replaced == variable)?;
        Some(replacement)
    }
}
