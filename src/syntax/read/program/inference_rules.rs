//! Reading an inference rule: premises, a bar with a name and conditions, and a conclusion.

use pest::iterators::Pair;

use super::sentences::ProgramText;
use super::tokens::{Rule, Token};
use super::{Diagnostic, Fixity, Reader, Source, WrittenClause, tokens};
use crate::term::{Substitution, Symbol, Term};

impl ProgramText {
    pub(super) fn inference_rule(&mut self, rule: Pair<Rule>) -> Result<WrittenClause, Diagnostic> {
        let source = self.source.clone();
        let mut reader = Reader::new(&mut self.store, &self.language);
        reader.source = source.clone();
        let (mut premises, mut conditions, mut conclusion, mut name) =
            (Vec::new(), Vec::new(), None, None);
        let (whole, mut bar) = (source.slice(Token::of(&rule).range()), source.clone());
        for part in rule.into_inner() {
            let place = source.slice(Token::of(&part).range());
            let kind = part.as_rule();
            let mut run = tokens::tokens(part);
            run.pop_if(|last| last.kind == Rule::full_stop);
            match kind {
                Rule::premises => premises = reader.premises(&run)?,
                Rule::bar => bar = place,
                Rule::rule_name => {
                    name = Some(place.text()[1..place.text().len() - 1].trim().to_owned())
                }
                Rule::conditions => conditions = reader.conditions(&run)?,
                _ => {
                    reader.computed = Some(Substitution::default());
                    conclusion = Some(reader.whole(&run)?);
                }
            }
        }
        let name = name
            .filter(|name| !name.is_empty())
            .ok_or_else(|| bar.error("this rule has no name: write `(name)` after the bar"))?;
        let conclusion = conclusion
            .ok_or_else(|| bar.error("this rule has no conclusion on the line under its bar"))?;
        let (scope, computed) = (reader.scope, reader.computed.unwrap_or_default());
        if self.store.symbol(conclusion) == Some(Symbol::AND) {
            return Err(bar.error(
                "a rule has one conclusion: put brackets round a comma that is part of it",
            ));
        }
        conditions.extend(
            computed
                .0
                .iter()
                .map(|&(variable, value)| self.store.apply(Symbol::EQUALS, &[variable, value])),
        );
        Ok(WrittenClause {
            conditions,
            rule_name: Some(name),
            computed,
            ..self.clause(vec![conclusion], premises, &scope, whole)?
        })
    }
}

impl Reader<'_> {
    /// Premises as they stand over a bar.
    pub fn premises_of(&mut self, source: &Source) -> Result<Vec<Term>, Diagnostic> {
        self.source = source.clone();
        let parts = tokens::parse(Rule::goal, source)?
            .filter(|part| !matches!(part.as_rule(), Rule::leftover | Rule::EOI));
        self.premises(&parts.map(|part| Token::of(&part)).collect::<Vec<_>>())
    }

    /// Premises are separated by a comma, a line end, or two or more spaces between two whole terms.
    fn premises(&mut self, run: &[Token]) -> Result<Vec<Term>, Diagnostic> {
        let source = self.source.clone();
        let run = tokens::respell(run, &source, self.language);
        let is = |token: &Token, fixity| self.language.operators.get(token.text, fixity).is_some();
        let starts_premise = |at: usize| {
            let (previous, token) = (&run[at - 1], &run[at]);
            let gap = &source.text()[previous.end..token.start];
            let is_joined = is(previous, Fixity::Infix)
                || is(previous, Fixity::Prefix)
                || is(token, Fixity::Infix) && !is(token, Fixity::Prefix);
            previous.is(",") || (gap.len() > 1 || gap.contains(['\n', '\t'])) && !is_joined
        };
        let mut starts: Vec<usize> = tokens::outermost(&run)
            .filter(|&at| at == 0 || starts_premise(at))
            .collect();
        starts.push(run.len());
        let mut premises = Vec::new();
        for bounds in starts.windows(2) {
            let tokens = &run[bounds[0]..bounds[1]];
            let place = source.slice(tokens[0].range());
            let tokens = &tokens[..tokens.len()
                - usize::from(tokens.len() > 1 && tokens[tokens.len() - 1].is(","))];
            let premise = self.build(tokens).map_err(|fault| fault.diagnostic)?;
            premises.extend(self.atoms(premise, &place)?);
        }
        Ok(premises)
    }

    fn conditions(&mut self, run: &[Token]) -> Result<Vec<Term>, Diagnostic> {
        let Some((word, rest)) = run.split_first() else {
            return Ok(Vec::new());
        };
        let place = self.source.slice(word.range());
        if !word.is("if") {
            return Err(place.error("after the bar come `(name)` and perhaps `if` with conditions"));
        }
        if rest.is_empty() {
            return Err(place.error("a condition is missing after `if`"));
        }
        let conditions = self.whole(rest)?;
        self.atoms(conditions, &place)
    }
}
