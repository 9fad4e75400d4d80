//! What the tokens of a text tell before it is known which of its names are variables.
//!
//! Terms cannot be built without a [`VariableRule`], but a student seldom declares one. Is `x` a
//! variable in `f(x) = f(a)`? It is in the lectures, and is not in Prolog. The guesses are here.

use super::tokens::{self, Rule, Token};
use crate::syntax::{Source, VariableRule, stem};

impl VariableRule {
    /// The rule for a problem that declares nothing: Prolog's, unless that finds no variable.
    pub fn of_problem(source: &Source) -> VariableRule {
        let tokens = tokens::all(source);
        if tokens::bare_names(&tokens).any(|(_, name)| VariableRule::Prolog.is_variable(name)) {
            VariableRule::Prolog
        } else {
            VariableRule::fallback()
        }
    }

    /// The same for a query in textbook notation, where a capital may also be a proposition.
    pub fn of_query(source: &Source) -> VariableRule {
        if has_prolog_variable(&tokens::all(source)) {
            VariableRule::Prolog
        } else {
            VariableRule::fallback()
        }
    }

    /// This rule, with the variables that a student made up in `source` declared too.
    ///
    /// A name is such a variable if it is among the `bound` names or looks like a variable, unless
    /// it shares its stem with one of the program's `symbols`.
    pub fn with_new_names(
        &self,
        source: &Source,
        symbols: &[&str],
        bound: &[String],
    ) -> VariableRule {
        if *self == VariableRule::Prolog {
            return VariableRule::Prolog;
        }
        let is_new_variable = |name: &str| {
            let is_bound = bound.iter().any(|bound| stem(bound) == stem(name));
            let is_symbol = symbols.iter().any(|symbol| stem(symbol) == stem(name));
            (is_bound || is_variable_letter(name)) && !is_symbol
        };
        let tokens = tokens::all(source);
        let names = tokens::bare_names(&tokens).map(|(_, name)| name);
        self.and(&VariableRule::declared(
            names.filter(|name| is_new_variable(name)),
        ))
    }
}

/// Whether `name` is a single letter, perhaps with an index, that is not by custom a constant or
/// a function symbol, as the letters from `a` to `h` are.
fn is_variable_letter(name: &str) -> bool {
    has_one_letter(name) && !name.starts_with(|letter| matches!(letter, 'a'..='h' | 'A'..='H'))
}

fn has_one_letter(name: &str) -> bool {
    stem(name).chars().count() == 1
}

/// Whether a clause or a goal has a variable by Prolog's rule. A capital that stands as a whole
/// atom, as in `P ← Q`, names a proposition and does not count.
pub(super) fn has_prolog_variable(tokens: &[Token]) -> bool {
    let outermost: Vec<usize> = tokens::outermost(tokens).collect();
    let separates_atoms = |token: &Token| token.is(",") || token.is(".") || token.is_goal_mark();
    let is_proposition = |index: usize| {
        outermost.binary_search(&index).is_ok()
            && tokens[..index].last().is_none_or(separates_atoms)
            && tokens.get(index + 1).is_none_or(separates_atoms)
    };
    tokens::bare_names(tokens)
        .any(|(index, name)| VariableRule::Prolog.is_variable(name) && !is_proposition(index))
}

impl Source {
    /// One line without the comments at its ends. A `%` in quotes starts no comment.
    pub fn without_comment(&self) -> Source {
        let tokens = tokens::all(self);
        match (tokens.first(), tokens.last()) {
            (Some(first), Some(last)) => self.slice(first.start..last.end),
            _ => self.point(0),
        }
    }

    /// The names on the left sides of the first substitution in this text. They are variables,
    /// since nothing else can stand there.
    pub fn bound_names(&self) -> Vec<String> {
        let tokens = tokens::all(self);
        let Some(open) = tokens
            .iter()
            .position(|token| token.is("[") || token.is("{"))
        else {
            return Vec::new();
        };
        let bindings = &tokens[open + 1..];
        tokens::directly_inside(bindings)
            .filter(|&index| starts_binding(bindings, index))
            .map(|index| bindings[index].text.to_owned())
            .collect()
    }

    /// The first argument in these clauses that is a variable by `rule`. A name outside all
    /// brackets is a proposition, and does not count. Without a rule, a name counts if it would be
    /// a variable in the notation that the text suggests.
    pub fn first_variable_argument(&self, rule: Option<&VariableRule>) -> Option<Source> {
        let tokens = tokens::all(self);
        let habits = NamingHabits::of(&tokens);
        let is_variable = |name: &str| match rule {
            Some(rule) => rule.is_variable(name),
            None => habits.suggest_variable(name),
        };
        let outermost: Vec<usize> = tokens::outermost(&tokens).collect();
        let is_argument = |index: usize| outermost.binary_search(&index).is_err();
        let (index, _) = tokens::bare_names(&tokens)
            .find(|&(index, name)| is_argument(index) && is_variable(name))?;
        Some(self.slice(tokens[index].range()))
    }
}

/// Whether the token at `index` is a name that comes first or after a comma, and is followed by
/// `=`, `↦` or `|->`.
fn starts_binding(bindings: &[Token], index: usize) -> bool {
    let previous = bindings[..index].last();
    let next = bindings.get(index + 1);
    bindings[index].kind == Rule::name
        && previous.is_none_or(|previous| previous.kind == Rule::comma)
        && next.is_some_and(|sign| sign.text.starts_with(['=', '↦', '|']))
}

/// The signs in a text that a name is a constant although it looks like a variable.
struct NamingHabits {
    /// Where predicates have capitals, so may constants such as `Julia`.
    has_capital_functors: bool,
    /// In `s(z)`, the `z` is zero.
    z_is_zero: bool,
}

impl NamingHabits {
    fn of(tokens: &[Token]) -> NamingHabits {
        let is_capital_functor = |(name, next): (&Token, &Token)| {
            name.kind == Rule::name && is_capitalised(name.text) && next.opens_arguments_of(name)
        };
        let is_successor_of_z = |run: &[Token]| match run {
            [functor, _, argument] => {
                matches!(functor.text, "s" | "S" | "succ") && argument.is("z")
            }
            _ => false,
        };
        let mut neighbours = tokens.iter().zip(tokens.iter().skip(1));
        NamingHabits {
            has_capital_functors: neighbours.any(is_capital_functor),
            z_is_zero: tokens.windows(3).any(is_successor_of_z),
        }
    }

    fn suggest_variable(&self, name: &str) -> bool {
        if is_capitalised(name) {
            return !self.has_capital_functors || has_one_letter(name);
        }
        let is_zero = self.z_is_zero && name == "z";
        VariableRule::fallback().is_variable(name) && !is_zero
    }
}

fn is_capitalised(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}
