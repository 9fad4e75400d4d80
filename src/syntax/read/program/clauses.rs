//! Reading a sentence that is a term: a fact, a clause with a body, or a goal.
//!
//! The commonest mistake is a forgotten full stop, which makes two clauses one run of tokens. The
//! error is reported at the end of the first, and the second is then read as usual.

use super::directives::GoalMark;
use super::{ProgramReader, Sentence, WrittenClause};
use crate::syntax::language::Fixity;
use crate::syntax::read::precedence::{self, ParseError};
use crate::syntax::read::reader::{conjuncts, goal_atoms};
use crate::syntax::read::tokens::{self, Rule, Token};
use crate::syntax::{Diagnostic, Notation, Reader, Source, VariableScope, priority};
use crate::term::{Substitution, Symbol, Term};

// Finding where a sentence ends.
impl ProgramReader<'_> {
    /// Reads the tokens up to a full stop, or up to the line end in textbook notation.
    pub(super) fn read_up_to_full_stop(&mut self, tokens: &[Token]) -> Result<(), Diagnostic> {
        let (mut rest, is_ended) = match tokens {
            [stop] if stop.kind == Rule::full_stop => {
                let place = self.source.slice(stop.range());
                return Err(place.error("this full stop ends no clause"));
            }
            [before @ .., stop] if stop.kind == Rule::full_stop => (before, true),
            _ => (tokens, self.language.notation == Notation::Textbook),
        };
        // There is one round for each sentence that has run into the next.
        while !rest.is_empty() && !self.has_too_many_errors() {
            let error = match self.read_sentence(rest) {
                Ok(()) if is_ended => return Ok(()),
                Ok(()) => return Err(self.no_full_stop(rest)),
                Err(error) => error,
            };
            let Some(next_line) = error.next_line else {
                return Err(error.diagnostic);
            };
            let length = rest.partition_point(|token| token.start < next_line).max(1);
            let (sentence, after) = rest.split_at(length);
            let missing = self.missing_between_lines(sentence, after);
            self.diagnostics.push(missing);
            rest = after;
        }
        Ok(())
    }

    fn no_full_stop(&self, sentence: &[Token]) -> Diagnostic {
        let kind = match sentence[0].text {
            "?-" => "query",
            ":-" => "directive",
            _ => "clause",
        };
        self.end_of(sentence)
            .error(format!("this {kind} has no full stop"))
    }

    /// Nothing joins `before` to `after`, which starts a new line. If that line looks like more of
    /// a clause's body, a comma is likelier to be missing than a full stop.
    fn missing_between_lines(&self, before: &[Token], after: &[Token]) -> Diagnostic {
        let has_neck = |tokens: &[Token]| tokens.iter().any(|token| token.is(":-"));
        let is_indented = |token: &Token| !self.source.text()[..token.start].ends_with('\n');
        if after.first().is_some_and(is_indented) && has_neck(before) && !has_neck(after) {
            let message = "a comma is missing at the end of this line, or else a full stop";
            return self.end_of(before).error(message);
        }
        self.no_full_stop(before)
    }

    /// The place just after `tokens`, which are not empty.
    fn end_of(&self, tokens: &[Token]) -> Source {
        self.source.point(tokens[tokens.len() - 1].end)
    }
}

// Reading one sentence.
impl ProgramReader<'_> {
    /// Reads `tokens`, which are not empty and have no full stop, as a clause or a goal.
    fn read_sentence(&mut self, tokens: &[Token]) -> Result<(), ParseError> {
        let first = &tokens[0];
        let last = &tokens[tokens.len() - 1];
        let place = self.source.slice(first.start..last.end);

        if let Some(mark) = self.leading_mark(tokens) {
            let after_mark = &tokens[1..];
            if after_mark.is_empty() {
                let message = format!("a goal is missing after `{}`", first.text);
                return Err(place.error(message).into());
            }
            let (goal, scope) = self.read_term(after_mark)?;
            return Ok(self.add_goal(goal, mark, &scope, place)?);
        }

        let (term, scope) = self.read_term(self.without_empty_body(tokens))?;
        match self.mark_on_top(term) {
            Some(mark) => self.add_goal(self.store.argument(term, 0), mark, &scope, place)?,
            None => self.add_clause(term, &scope, place)?,
        }
        Ok(())
    }

    /// The mark that `tokens` start with, if they are a goal.
    fn leading_mark(&self, tokens: &[Token]) -> Option<GoalMark> {
        let first = tokens.first()?;
        if first.is("?-") || first.is_neck_arrow(&self.language) {
            Some(GoalMark::Query)
        } else if first.is(":-") && !tokens::starts_with_clause_term(tokens) {
            Some(GoalMark::Command)
        } else {
            None
        }
    }

    /// The mark of a goal that is written as a term: `(:- goal)` or `':-'(goal)`.
    fn mark_on_top(&self, term: Term) -> Option<GoalMark> {
        match self.store.functor(term)? {
            (":-", 1) => Some(GoalMark::Command),
            ("?-", 1) => Some(GoalMark::Query),
            _ => None,
        }
    }

    /// Textbooks write a fact as a clause with nothing after its neck: `P(a) ←`.
    fn without_empty_body<'a, 't>(&self, tokens: &'a [Token<'t>]) -> &'a [Token<'t>] {
        let is_textbook = self.language.notation == Notation::Textbook;
        match tokens {
            [head @ .., neck] if neck.is_neck_arrow(&self.language) => head,
            [head @ .., neck] if neck.is(":-") && is_textbook => head,
            _ => tokens,
        }
    }

    /// Reads a term whose variables are its own.
    fn read_term(&mut self, tokens: &[Token]) -> Result<(Term, VariableScope), ParseError> {
        let tokens = tokens::respell(tokens, self.source, &self.language);
        let mut reader = Reader::for_source(&mut self.store, &self.language, self.source.clone());
        let term = precedence::parse(&mut reader, &tokens)?;
        Ok((term, reader.scope))
    }

    /// Takes the term `head :- body` or `head` apart, and adds it as a clause.
    fn add_clause(
        &mut self,
        term: Term,
        scope: &VariableScope,
        place: Source,
    ) -> Result<(), Diagnostic> {
        if self.is_single_sided_rule(term) {
            return Err(place.error(
                "this is one of SWI-Prolog's single-sided unification rules (`Head => Body`), \
                 which sigmahat does not run: write the clause with `:-` and a cut, \
                 or declare `=>` with op/3",
            ));
        }
        let (head, body) = match self.store.pair(term, Symbol::NECK) {
            Some((head, body)) => (head, goal_atoms(&self.store, body, &place)?),
            None => (term, Vec::new()),
        };
        let heads = conjuncts(&self.store, head);
        self.warn_of_singletons(scope);
        let clause = self.checked_clause(heads, body, scope, place)?;
        self.sentences.push(Sentence::Clause(clause));
        Ok(())
    }

    /// Whether this is `Head => Body` in SWI-Prolog's sense. A program that gives `=>` a priority
    /// of its own uses it as the name of a relation, and so do inference rules.
    fn is_single_sided_rule(&self, sentence: Term) -> bool {
        if self.store.functor(sentence) != Some(("=>", 2)) || self.language.has_inference_rules {
            return false;
        }
        let arrow = self.language.operators.get("=>", Fixity::Infix);
        arrow.is_some_and(|arrow| arrow.priority == priority::MAX)
    }

    /// A clause without the extras of an inference rule. Fails unless all its heads are atoms.
    pub(super) fn checked_clause(
        &mut self,
        heads: Vec<Term>,
        body: Vec<Term>,
        scope: &VariableScope,
        place: Source,
    ) -> Result<WrittenClause, Diagnostic> {
        for &head in &heads {
            if head.is_variable() {
                return Err(place.error("the head of a clause cannot be a variable"));
            }
            if self.store.functor(head).is_none() {
                return Err(place.error("the head of a clause cannot be a number or a string"));
            }
        }
        // A single `_` cannot be mistaken for another, and keeps its name.
        if scope.anonymous_count() > 1 {
            scope.letter_anonymous(&mut self.store);
        }
        Ok(WrittenClause {
            heads,
            body,
            conditions: Vec::new(),
            rule_name: None,
            computed: Substitution::default(),
            variables: scope.variables().to_vec(),
            place,
        })
    }

    /// A variable that occurs only once is often a typing error. The lectures write such variables
    /// on purpose, so only Prolog notation gets the warning.
    fn warn_of_singletons(&mut self, scope: &VariableScope) {
        if self.language.notation != Notation::Prolog {
            return;
        }
        for (variable, offset) in scope.singletons() {
            let name = self.store.spelling(self.store.id(variable).name).plain;
            if name.starts_with('_') {
                continue;
            }
            let place = self.source.slice(offset..offset + name.len());
            self.warn(place.warning(format!(
                "the variable {name} occurs only once in this clause: \
                 a typing error, or write `_{name}`"
            )));
        }
    }
}
