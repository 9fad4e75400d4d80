//! Writing terms with operators, and the brackets and spaces that keep them unambiguous.
//!
//! | term           | written     | since otherwise                    |
//! | -------------- | ----------- | ---------------------------------- |
//! | `*(+(a,b), c)` | `(a+b)*c`   | the `*` would take only `b`        |
//! | `-(1)`         | `- 1`       | it would be the number `-1`        |
//! | `-(','(a,b))`  | `- (a, b)`  | the `-` would have two arguments   |
//! | `=(-, a)`      | `(-) = a`   | the `-` would look like a prefix   |

use super::position::Position;
use super::walk::{Task, Walk};
use super::{Printer, Style};
use crate::syntax::language::{Fixity, Operator};
use crate::syntax::priority;
use crate::term::{Symbol, Term};
use crate::text::{Class, Tone};

/// How far down an operand its first token is sought. A cyclic term may have none.
const MAX_LOOKAHEAD_DEPTH: usize = 10_000;

impl Printer<'_> {
    /// The operator with which a term is written that has `symbol` on top.
    pub(super) fn operator_for(&self, symbol: Symbol) -> Option<Operator> {
        let operators = &self.language.operators;
        let name = self.store.name(symbol);
        // As an operator, the bar would be read back as `;`.
        if name == "|" {
            return None;
        }
        match self.store.arity(symbol) {
            1 => operators
                .get(name, Fixity::Prefix)
                .or_else(|| operators.get(name, Fixity::Postfix)),
            2 => operators.get(name, Fixity::Infix),
            _ => None,
        }
    }

    /// The name of `term`, if it is a constant that is also an operator, as `-` is in `f(-)`.
    fn operator_name(&self, term: Term) -> Option<&str> {
        let name = self.store.atom_name(term)?;
        self.language.operators.is_operator(name).then_some(name)
    }

    /// Whether `(name)` is the way to type some symbol, as `(+)` is for `⊕`.
    fn is_spelling_in_brackets(&self, name: &str) -> bool {
        self.language.spellings.iter().any(|spelling| {
            let after_opener = spelling.ascii.strip_prefix('(');
            after_opener.and_then(|rest| rest.strip_suffix(')')) == Some(name)
        })
    }

    /// Inference rules show a product as `a · b`, where Unicode is at hand.
    fn operator_text(&self, symbol: Symbol) -> String {
        let is_typeset = matches!(self.style, Style::Shown | Style::Tight);
        if symbol == Symbol::TIMES && self.language.has_inference_rules && is_typeset {
            return "·".to_owned();
        }
        self.constant_name(self.store.name(symbol))
    }
}

impl Walk<'_> {
    /// Pushes the operands and the operator of `term`, from right to left.
    pub fn operator_term(
        &mut self,
        term: Term,
        symbol: Symbol,
        operator: Operator,
        position: Position,
    ) {
        if operator.priority > position.max_priority {
            self.open_bracket("(", ")", position.tone);
        }
        let operator_task = Task::Operator(symbol, operator, self.printer.symbol_tone(position));
        match operator.fixity {
            Fixity::Prefix => {
                self.push_operand(term, 0, position, operator.right);
                self.tasks.push(operator_task);
            }
            Fixity::Infix => {
                self.push_operand(term, 1, position, operator.right);
                self.tasks.push(operator_task);
                self.push_operand(term, 0, position, operator.left);
            }
            Fixity::Postfix => {
                self.tasks.push(operator_task);
                self.push_operand(term, 0, position, operator.left);
            }
        }
    }

    /// Writes the operator itself, with the spaces between it and its operands.
    pub fn operator(&mut self, symbol: Symbol, operator: Operator, tone: Tone) {
        if symbol == Symbol::AND {
            self.output.comma(tone);
            return;
        }
        let is_spaced = self.is_spaced(self.printer.store.name(symbol), operator);
        if is_spaced && operator.fixity != Fixity::Prefix {
            self.output.space(tone);
        }
        let text = self.printer.operator_text(symbol);
        self.output.token(&text, Class::Symbol, tone);
        let has_space_after = match operator.fixity {
            Fixity::Prefix => is_spaced || self.operand_would_merge_with(symbol),
            Fixity::Infix => is_spaced,
            Fixity::Postfix => false,
        };
        if has_space_after {
            self.output.space(tone);
        }
    }

    /// Whether an operator is set off by spaces, as in `X is Y` and `a = b`, but not in `a+b`.
    fn is_spaced(&self, name: &str, operator: Operator) -> bool {
        let is_infix = operator.fixity == Fixity::Infix;
        if self.printer.style.is_program_output() {
            // SWI-Prolog spaces an infix operator on both sides if it needs a space before it.
            return is_infix && self.output.would_run_into(name);
        }
        let is_word = name.starts_with(char::is_alphabetic);
        let binds_loosely = operator.priority >= priority::EQUATION;
        let is_mathematical = self.printer.language.has_inference_rules || !name.is_ascii();
        is_word || binds_loosely || (is_infix && is_mathematical)
    }

    /// Whether the operand of the operator `prefix`, which is the next task, needs a space before
    /// it. Without one, a bracket would read as the start of arguments, and a number after `-` as a
    /// negative number.
    fn operand_would_merge_with(&self, prefix: Symbol) -> bool {
        let Some(&Task::Term(mut term, mut position)) = self.tasks.last() else {
            debug_assert!(false, "a prefix operator is pushed right after its operand");
            return false;
        };
        let printer = self.printer;
        let store = printer.store;
        // The first token of an operand is that of its leftmost part, so go down to the left.
        for _ in 0..self.budget.min(MAX_LOOKAHEAD_DEPTH) {
            let (value, _) = printer.follow_bindings(term, position);
            let symbol = store.symbol(value);
            match symbol.and_then(|symbol| printer.operator_for(symbol)) {
                Some(operator) if operator.priority > position.max_priority => return true,
                Some(operator) if operator.fixity != Fixity::Prefix => {
                    term = store.raw_argument(value, 0);
                    position.max_priority = operator.left;
                }
                _ => {
                    let starts_with_bracket =
                        symbol == Some(Symbol::BRACES) || printer.operator_name(value).is_some();
                    let reads_as_negative = prefix == Symbol::NEGATE && store.is_number(value);
                    return starts_with_bracket || reads_as_negative;
                }
            }
        }
        // The first token was not found, and a space is never wrong.
        true
    }

    /// If the constant `term` is also an operator, writes what must come before it so that it reads
    /// back as a constant.
    pub fn set_off_operator_name(&mut self, term: Term, position: Position) {
        let printer = self.printer;
        let follows_bracket = self.output.last_character() == Some('(');
        if !position.is_operand && !follows_bracket {
            return;
        }
        let Some(name) = printer.operator_name(term) else {
            return;
        };
        if position.is_operand {
            self.open_bracket("(", ")", position.tone);
        }
        // Where `(+)` types `⊕`, the constant in brackets must be written as `( +)`.
        if printer.is_spelling_in_brackets(name) {
            self.output.space(printer.symbol_tone(position));
        }
    }
}
