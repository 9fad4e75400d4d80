//! What can be told from the tokens of a student's text, before it is known which names are its variables.

use super::tokens::Rule;
use super::{Source, VariableRule, stem, tokens};

impl Source {
    /// One line without the comments at its ends. A `%` in quotes starts none.
    pub fn without_comment(&self) -> Source {
        let tokens = tokens::all(self);
        self.slice(
            tokens
                .first()
                .zip(tokens.last())
                .map_or(0..0, |(first, last)| first.start..last.end),
        )
    }

    /// The names on the left sides of the first substitution in this text. Only a variable can stand there.
    pub fn bound_names(&self) -> Vec<String> {
        let tokens = tokens::all(self);
        let Some(open) = tokens
            .iter()
            .position(|token| token.is("[") || token.is("{"))
        else {
            return Vec::new();
        };
        let inside = &tokens[open + 1..];
        let starts_binding = |&at: &usize| {
            inside[at].kind == Rule::name
                && (at == 0 || inside[at - 1].kind == Rule::comma)
                && inside
                    .get(at + 1)
                    .is_some_and(|sign| sign.text.starts_with(['=', '↦', '|']))
        };
        let outermost = tokens::outermost(inside).take_while(|&at| inside[at].kind != Rule::close);
        outermost
            .filter(starts_binding)
            .map(|at| inside[at].text.to_owned())
            .collect()
    }

    /// The first argument in these clauses that is a variable by `rule`. A name that stands as a whole atom is a
    /// proposition. Without a rule, a name counts if it would be a variable in the notation that the text suggests.
    pub fn first_variable_argument(&self, rule: Option<&VariableRule>) -> Option<Source> {
        let tokens = tokens::all(self);
        let is_capital = |name: &str| name.starts_with(char::is_uppercase);
        let calls = || {
            tokens
                .windows(2)
                .filter(|pair| pair[0].kind == Rule::name && pair[1].opens_arguments_of(&pair[0]))
        };
        // Where predicates have capitals, so may names such as `Julia`.
        let has_capital_predicates = calls().any(|pair| is_capital(pair[0].text));
        let z_is_zero = tokens
            .windows(3)
            .any(|run| ["s", "S", "succ"].contains(&run[0].text) && run[2].is("z"));
        let is_variable = |name: &str| match rule {
            Some(rule) => rule.is_variable(name),
            None if is_capital(name) => !has_capital_predicates || stem(name).chars().count() == 1,
            None => VariableRule::fallback().is_variable(name) && !(z_is_zero && name == "z"),
        };
        let outermost: Vec<usize> = tokens::outermost(&tokens).collect();
        let mut arguments =
            tokens::bare_names(&tokens).filter(|(at, _)| outermost.binary_search(at).is_err());
        arguments
            .find(|&(_, name)| is_variable(name))
            .map(|(at, _)| self.slice(tokens[at].range()))
    }
}
