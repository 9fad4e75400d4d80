//! Reading an inference rule: premises, a bar with a name and conditions, and a conclusion.
//!
//! ```text
//! a ⟶ m    b ⟶ n
//! ---------------- (div) if n ≠ 0
//! a / b ⟶ {m // n}
//! ```
//!
//! This is the clause with the head `a / b ⟶ v` and the two premises as its body. An expression in
//! braces is to be computed, so it leaves the new variable `v`, and the side conditions are `n ≠ 0`
//! and `v = m // n`.

use pest::iterators::Pair;

use super::{ProgramReader, Sentence, WrittenClause};
use crate::syntax::read::precedence;
use crate::syntax::read::reader::goal_atoms;
use crate::syntax::read::tokens::{self, Rule, Token};
use crate::syntax::{Diagnostic, Reader, Source};
use crate::term::{Substitution, Symbol, Term};

/// What was found of one rule. The grammar lets the name and the conclusion be missing.
struct RuleParts {
    premises: Vec<Term>,
    /// Errors about the rule as a whole point here.
    bar: Source,
    name: Option<String>,
    conditions: Vec<Term>,
    conclusion: Option<Term>,
}

impl ProgramReader<'_> {
    /// Reads `rule`, and adds it as a clause.
    pub(super) fn read_inference_rule(&mut self, rule: Pair<Rule>) -> Result<(), Diagnostic> {
        let place = tokens::place_of(&rule, self.source);
        let mut reader = Reader::for_source(&mut self.store, &self.language, self.source.clone());
        let parts = reader.rule_parts(rule)?;
        let scope = reader.scope;
        let computed = reader.computed.unwrap_or_default();

        let bar = parts.bar;
        let Some(name) = parts.name else {
            return Err(bar.error("this rule has no name: write `(name)` after the bar"));
        };
        let Some(conclusion) = parts.conclusion else {
            return Err(bar.error("this rule has no conclusion on the line under its bar"));
        };
        if self.store.symbol(conclusion) == Some(Symbol::AND) {
            let message = "a rule has one conclusion: \
                           put brackets round a comma that is part of it";
            return Err(bar.error(message));
        }

        let mut conditions = parts.conditions;
        let Substitution(expressions) = &computed;
        for &(variable, expression) in expressions {
            conditions.push(self.store.apply(Symbol::EQUALS, &[variable, expression]));
        }
        let clause = self.checked_clause(vec![conclusion], parts.premises, &scope, place)?;
        self.sentences.push(Sentence::Clause(WrittenClause {
            conditions,
            rule_name: Some(name),
            computed,
            ..clause
        }));
        Ok(())
    }
}

impl Reader<'_> {
    /// Premises that are typed on their own, in the way in which they stand over a bar.
    pub fn premises_of(&mut self, source: &Source) -> Result<Vec<Term>, Diagnostic> {
        self.source = source.clone();
        let tokens: Vec<Token> = tokens::parse(Rule::goal, source)?
            .filter(|part| !matches!(part.as_rule(), Rule::leftover | Rule::EOI))
            .map(|part| Token::of(&part))
            .collect();
        self.premises(&tokens)
    }

    fn rule_parts(&mut self, rule: Pair<Rule>) -> Result<RuleParts, Diagnostic> {
        let mut parts = RuleParts {
            premises: Vec::new(),
            bar: self.source.clone(),
            name: None,
            conditions: Vec::new(),
            conclusion: None,
        };
        for part in rule.into_inner() {
            let kind = part.as_rule();
            let place = tokens::place_of(&part, &self.source);
            let mut tokens = tokens::inside(part);
            tokens.pop_if(|last| last.kind == Rule::full_stop);
            match kind {
                Rule::premises => parts.premises = self.premises(&tokens)?,
                Rule::bar => parts.bar = place,
                Rule::rule_name => parts.name = name_in_brackets(place.text()),
                Rule::conditions => parts.conditions = self.conditions(&tokens)?,
                Rule::conclusion => {
                    self.computed = Some(Substitution::default());
                    parts.conclusion = Some(self.term_from_tokens(&tokens)?);
                }
                other => debug_assert!(false, "an inference rule has no {other:?}"),
            }
        }
        Ok(parts)
    }

    /// The atoms of all premises in `tokens`.
    fn premises(&mut self, tokens: &[Token]) -> Result<Vec<Term>, Diagnostic> {
        let tokens = tokens::respell(tokens, &self.source, self.language);
        let mut boundaries: Vec<usize> = tokens::outermost(&tokens)
            .filter(|&index| {
                index == 0 || self.separates_premises(&tokens[index - 1], &tokens[index])
            })
            .collect();
        boundaries.push(tokens.len());

        let mut atoms = Vec::new();
        for &[start, end] in boundaries.array_windows() {
            let place = self.source.slice(tokens[start].range());
            let premise = without_final_comma(&tokens[start..end]);
            let premise = precedence::parse(self, premise).map_err(|error| error.diagnostic)?;
            atoms.extend(goal_atoms(self.store, premise, &place)?);
        }
        Ok(atoms)
    }

    /// Whether one premise ends with `before` and the next starts with `after`. Between two
    /// premises is a comma, or else a wide gap across which no operator reaches.
    fn separates_premises(&self, before: &Token, after: &Token) -> bool {
        let operators = &self.language.operators;
        let needs_right_operand =
            operators.is_infix(before.text) || operators.is_prefix(before.text);
        let needs_left_operand = operators.is_infix(after.text) && !operators.is_prefix(after.text);
        let gap = &self.source.text()[before.end..after.start];
        let is_wide_gap = gap.len() > " ".len() || gap.contains(['\n', '\t']);
        before.is(",") || (is_wide_gap && !needs_right_operand && !needs_left_operand)
    }

    /// The atoms after `if`, given what follows the name of a rule on the line of its bar.
    fn conditions(&mut self, tokens: &[Token]) -> Result<Vec<Term>, Diagnostic> {
        let Some((word, rest)) = tokens.split_first() else {
            return Ok(Vec::new());
        };
        let place = self.source.slice(word.range());
        if !word.is("if") {
            return Err(place.error("after the bar come `(name)` and perhaps `if` with conditions"));
        }
        if rest.is_empty() {
            return Err(place.error("a condition is missing after `if`"));
        }
        let conditions = self.term_from_tokens(rest)?;
        goal_atoms(self.store, conditions, &place)
    }
}

/// The name in `(name)`, unless it is blank.
fn name_in_brackets(text: &str) -> Option<String> {
    let name = text.strip_prefix('(')?.strip_suffix(')')?.trim();
    (!name.is_empty()).then(|| name.to_owned())
}

/// A comma that stands alone is kept, so that the error can point at it.
fn without_final_comma<'a, 't>(tokens: &'a [Token<'t>]) -> &'a [Token<'t>] {
    match tokens {
        [premise @ .., last] if last.is(",") && !premise.is_empty() => premise,
        _ => tokens,
    }
}
