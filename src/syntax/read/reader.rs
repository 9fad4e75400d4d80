//! Reading what is typed on its own: a term, a goal, a unification problem or a substitution.

use pest::iterators::Pair;

use super::tokens::{Rule, Token};
use super::{Diagnostic, Language, Source, VariableRule, VariableScope, stem, tokens};
use crate::term::{Store, Substitution, Symbol, Term};

/// l ≟ r
pub type Equation = (Term, Term);

/// What a goal may start with.
const GOAL_MARKS: [&str; 4] = ["?-", ":-", "←", "<-"];

/// Reads texts into a store. All that one reader reads shares one scope of variables.
pub struct Reader<'a> {
    pub(super) store: &'a mut Store,
    pub(super) language: &'a Language,
    pub(super) source: Source,
    pub scope: VariableScope,
    /// While a rule's conclusion is read: the variable that stands for each `{expression}`.
    pub(super) computed: Option<Substitution>,
}

impl<'a> Reader<'a> {
    pub fn new(store: &'a mut Store, language: &'a Language) -> Reader<'a> {
        Reader::continuing(store, language, VariableScope::default())
    }

    pub fn continuing(
        store: &'a mut Store,
        language: &'a Language,
        scope: VariableScope,
    ) -> Reader<'a> {
        Reader {
            store,
            language,
            source: Source::new("", ""),
            scope,
            computed: None,
        }
    }

    pub fn term(&mut self, source: &Source) -> Result<Term, Diagnostic> {
        let tokens = self.typed(source)?;
        self.whole(&tokens)
    }

    /// The atoms of a goal, with or without `?-` and a full stop. `□` has none.
    pub fn goal(&mut self, source: &Source) -> Result<Vec<Term>, Diagnostic> {
        let tokens = self.typed(source)?;
        let marked = tokens
            .first()
            .is_some_and(|first| GOAL_MARKS.contains(&first.text))
            && !tokens::starts_with_clause_term(&tokens);
        let texts: Vec<&str> = tokens.iter().take(4).map(|token| token.text).collect();
        if let ["←" | "<-"] | ["□"] | ["[", "]"] | [_, "□"] = texts[..] {
            return Ok(Vec::new());
        }
        let goal = self.whole(&tokens[usize::from(marked)..])?;
        self.atoms(goal, source)
    }

    /// Equations, which may be written as a goal: `?- f(X) = f(a).`
    pub fn problem(&mut self, source: &Source) -> Result<Vec<Equation>, Diagnostic> {
        let source = &without_goal_mark(source);
        self.source = source.clone();
        let mut equations = Vec::new();
        for part in tokens::parse(Rule::problem, source)? {
            match part.as_rule() {
                Rule::equation => equations.push(self.equation(part)?),
                Rule::leftover => self.nothing_left(part)?,
                _ => {}
            }
        }
        Ok(equations)
    }

    pub fn substitution(&mut self, source: &Source) -> Result<Substitution, Diagnostic> {
        let (substitution, rest) = self.leading_substitution(source)?;
        match rest.text() {
            "" | "." => Ok(substitution),
            _ => Err(rest.error("nothing should follow the substitution")),
        }
    }

    /// The substitution that `source` starts with, and the text after it.
    pub fn leading_substitution(
        &mut self,
        source: &Source,
    ) -> Result<(Substitution, Source), Diagnostic> {
        self.source = source.clone();
        let (mut substitution, mut open, mut rest) =
            (Substitution::default(), None, source.slice(0..0));
        for part in tokens::parse(Rule::substitution, source)? {
            let place = source.slice(Token::of(&part).range()).trimmed();
            match part.as_rule() {
                Rule::open => open = Some(place),
                Rule::close => open = None,
                Rule::leftover if part.clone().into_inner().next().is_some() => rest = place,
                Rule::equation => {
                    if part
                        .clone()
                        .into_inner()
                        .all(|side| side.as_rule() != Rule::equals)
                    {
                        return Err(
                            place.error("write a binding with `=`, and the variable first: x = a")
                        );
                    }
                    let (variable, value) = self.equation(part)?;
                    if !variable.is_variable() {
                        return Err(place.error("the left side of a binding must be a variable"));
                    }
                    if substitution.get(variable).is_some() {
                        return Err(place.error("this variable is bound twice"));
                    }
                    substitution.0.push((variable, value));
                }
                _ => {}
            }
        }
        match open {
            Some(open) => Err(open.error(format!("this `{}` is never closed", open.text()))),
            None => Ok((substitution, rest)),
        }
    }

    fn equation(&mut self, equation: Pair<Rule>) -> Result<Equation, Diagnostic> {
        let place = self.source.slice(Token::of(&equation).range()).trimmed();
        let parts: Vec<_> = equation.into_inner().collect();
        let mut sides = Vec::new();
        for side in parts.iter().filter(|part| part.as_rule() == Rule::term) {
            sides.push(self.whole(&tokens::tokens(side.clone()))?);
        }
        match (&sides[..], parts.len() - sides.len()) {
            (&[left, right], 1) => Ok((left, right)),
            (_, 0) => Err(place.error("this is not an equation: it needs `=` and a second side")),
            (_, 1) => Err(place.error("this equation has only one side")),
            _ => Err(place.error("this has more than one `=`: put a comma between two equations")),
        }
    }

    fn typed<'s>(&mut self, source: &'s Source) -> Result<Vec<Token<'s>>, Diagnostic> {
        self.source = source.clone();
        let mut tokens = Vec::new();
        for part in tokens::parse(Rule::goal, source)? {
            match part.as_rule() {
                Rule::leftover => self.nothing_left(part)?,
                Rule::full_stop | Rule::EOI => {}
                _ => tokens.push(Token::of(&part)),
            }
        }
        Ok(tokens)
    }

    fn nothing_left(&self, leftover: Pair<Rule>) -> Result<(), Diagnostic> {
        let Some(token) = tokens::tokens(leftover).first().copied() else {
            return Ok(());
        };
        Err(self.source.slice(token.range()).error(match token.kind {
            Rule::close => format!("this `{}` closes no bracket", token.text),
            _ => "nothing should follow the full stop: join goals with a comma".to_owned(),
        }))
    }

    pub(super) fn whole(&mut self, tokens: &[Token]) -> Result<Term, Diagnostic> {
        let term = self
            .build(&tokens::respell(tokens, &self.source, self.language))
            .map_err(|fault| fault.diagnostic)?;
        self.scope.letter_anonymous(self.store);
        Ok(term)
    }

    /// The atoms of the conjunction `goal`, which was written at `place`.
    pub(super) fn atoms(&self, goal: Term, place: &Source) -> Result<Vec<Term>, Diagnostic> {
        let atoms = self
            .store
            .operands(goal, Symbol::AND, usize::MAX)
            .unwrap_or_default();
        if atoms
            .iter()
            .any(|&atom| !atom.is_variable() && self.store.functor(atom).is_none())
        {
            return Err(place.error("a number or a string cannot be a goal"));
        }
        Ok(atoms)
    }

    pub(super) fn variable(&mut self, token: &Token) -> Term {
        if token.is("_") {
            return self.scope.anonymous(self.store);
        }
        self.scope.variable(
            self.store,
            self.language.variables.spelling(token.text),
            token.start,
        )
    }

    pub(super) fn braces(&mut self, inside: Term) -> Term {
        let Some(computed) = &mut self.computed else {
            return self.store.apply(Symbol::BRACES, &[inside]);
        };
        let variable = self.scope.anonymous(self.store);
        computed.0.push((variable, inside));
        variable
    }
}

/// A mark that is the name of a term, as in `?-(a)`, or is a side of the equation, is no mark.
fn without_goal_mark(source: &Source) -> Source {
    let is_mark = |mark: &Token, next: &Token| {
        GOAL_MARKS.contains(&mark.text)
            && !next.opens_arguments_of(mark)
            && !["=", "=?", "?=", "≟"].contains(&next.text)
    };
    match &tokens::all(source)[..] {
        [mark, next, ..] if is_mark(mark, next) => source.after(next.start),
        _ => source.clone(),
    }
}

impl VariableRule {
    /// The rule for a problem that declares nothing: Prolog's, unless that finds no variable in `source`.
    pub fn of_problem(source: &Source) -> VariableRule {
        VariableRule::found_by(source, |tokens| {
            tokens::bare_names(tokens).any(|(_, name)| VariableRule::Prolog.is_variable(name))
        })
    }

    /// Likewise for a query in textbook notation.
    pub fn of_query(source: &Source) -> VariableRule {
        VariableRule::found_by(source, super::sentences::has_prolog_variable)
    }

    /// This rule, with the new variables that `source` brings declared too. A name that shares its stem with none of
    /// the `symbols` is one if it is among the `bound` names, or is a letter that is not by custom a constant.
    pub fn with_new_names(
        &self,
        source: &Source,
        symbols: &[&str],
        bound: &[String],
    ) -> VariableRule {
        let tokens = tokens::all(source);
        let is_letter = |name: &str| {
            let mut letters = stem(name).chars();
            letters
                .next()
                .is_some_and(|letter| !matches!(letter, 'a'..='h' | 'A'..='H'))
                && letters.next().is_none()
        };
        let is_new = |name: &&str| {
            (is_letter(name) || bound.iter().any(|bound| stem(bound) == stem(name)))
                && symbols.iter().all(|symbol| stem(symbol) != stem(name))
        };
        match self {
            VariableRule::Prolog => VariableRule::Prolog,
            declared => declared.and(&VariableRule::declared(
                tokens::bare_names(&tokens)
                    .map(|found| found.1)
                    .filter(is_new),
            )),
        }
    }

    fn found_by(source: &Source, has_variable: fn(&[Token]) -> bool) -> VariableRule {
        if has_variable(&tokens::all(source)) {
            VariableRule::Prolog
        } else {
            VariableRule::fallback()
        }
    }
}
