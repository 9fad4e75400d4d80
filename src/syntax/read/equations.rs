//! Reading lists of equations: unification problems such as `{f(x) ≟ f(a), y = b}`, and
//! substitutions such as `[x = s(0), y = 0]`.
//!
//! The grammar itself finds the sides of these equations, so a side needs no brackets, whatever
//! its operators are.

use pest::iterators::Pair;

use super::Reader;
use super::tokens::{self, Rule, Token};
use crate::syntax::{Diagnostic, Source};
use crate::term::{Substitution, Term};

/// The left and the right side of `l ≟ r`.
pub type Equation = (Term, Term);

impl Reader<'_> {
    /// The equations of a unification problem. It may be written as a goal: `?- f(X) = f(a).`
    pub fn problem(&mut self, source: &Source) -> Result<Vec<Equation>, Diagnostic> {
        let source = without_goal_mark(source);
        self.source = source.clone();
        let mut equations = Vec::new();
        for part in tokens::parse(Rule::problem, &source)? {
            match part.as_rule() {
                Rule::equation => equations.push(self.equation(part)?),
                Rule::leftover => self.expect_no_leftover(part)?,
                _ => {}
            }
        }
        Ok(equations)
    }

    /// A substitution, with nothing after it but perhaps a full stop.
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
        let mut substitution = Substitution::default();
        let mut unclosed_bracket = None;
        let mut rest = source.point(0);
        for part in tokens::parse(Rule::substitution, source)? {
            let place = tokens::place_of(&part, source).trimmed();
            match part.as_rule() {
                Rule::open => unclosed_bracket = Some(place),
                Rule::close => unclosed_bracket = None,
                Rule::equation => self.add_binding(part, &place, &mut substitution)?,
                Rule::leftover if has_tokens(&part) => rest = place,
                _ => {}
            }
        }
        if let Some(bracket) = unclosed_bracket {
            return Err(bracket.error(format!("this `{}` is never closed", bracket.text())));
        }
        Ok((substitution, rest))
    }

    /// Reads `equation`, which stands at `place`, as one more binding of `substitution`.
    fn add_binding(
        &mut self,
        equation: Pair<Rule>,
        place: &Source,
        substitution: &mut Substitution,
    ) -> Result<(), Diagnostic> {
        let mut parts = equation.clone().into_inner();
        if !parts.any(|part| part.as_rule() == Rule::equals) {
            return Err(place.error("write a binding with `=`, and the variable first: x = a"));
        }
        let (variable, value) = self.equation(equation)?;
        if !variable.is_variable() {
            return Err(place.error("the left side of a binding must be a variable"));
        }
        if substitution.get(variable).is_some() {
            return Err(place.error("this variable is bound twice"));
        }
        let Substitution(bindings) = substitution;
        bindings.push((variable, value));
        Ok(())
    }

    /// The grammar accepts any number of sides and of signs, so that the error can be named here.
    fn equation(&mut self, equation: Pair<Rule>) -> Result<Equation, Diagnostic> {
        let place = tokens::place_of(&equation, &self.source).trimmed();
        let mut sides = Vec::new();
        let mut sign_count = 0;
        for part in equation.into_inner() {
            if part.as_rule() == Rule::term {
                sides.push(self.term_from_tokens(&tokens::inside(part))?);
            } else {
                sign_count += 1;
            }
        }
        match (sides.as_slice(), sign_count) {
            (&[left, right], 1) => Ok((left, right)),
            (_, 0) => Err(place.error("this is not an equation: it needs `=` and a second side")),
            (_, 1) => Err(place.error("this equation has only one side")),
            _ => Err(place.error("this has more than one `=`: put a comma between two equations")),
        }
    }
}

fn has_tokens(part: &Pair<Rule>) -> bool {
    part.clone().into_inner().next().is_some()
}

/// `source` without the `?-` or other mark at its start. Such a token is no mark if it is the name
/// of a term, as in `?-(a) = X`, or a whole side of the equation, as in `?- = X`.
fn without_goal_mark(source: &Source) -> Source {
    let is_equals_sign = |token: &Token| matches!(token.text, "=" | "=?" | "?=" | "≟");
    if let [mark, next, ..] = tokens::all(source).as_slice()
        && mark.is_goal_mark()
        && !next.opens_arguments_of(mark)
        && !is_equals_sign(next)
    {
        return source.after(next.start);
    }
    source.clone()
}
