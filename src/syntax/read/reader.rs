//! Reading a term or a goal that is typed on its own, such as `?- sum(X, Y, s(0)).`

use pest::iterators::Pair;

use super::tokens::{self, Rule, Token};
use super::{VariableScope, precedence};
use crate::syntax::{Diagnostic, Language, Source};
use crate::term::{Store, Substitution, Symbol, Term};

/// Reads texts into a store. All that one reader reads shares one scope, so an `X` in one text is
/// the same variable as an `X` in the next.
pub struct Reader<'a> {
    pub(super) store: &'a mut Store,
    pub(super) language: &'a Language,
    /// The text that is being read, to which the offsets of the tokens refer.
    pub(super) source: Source,
    pub scope: VariableScope,
    /// Present only in the conclusion of an inference rule, where `{n + 1}` is an expression to be
    /// computed. It binds the variable that stands in the place of each such expression.
    pub(super) computed: Option<Substitution>,
}

impl<'a> Reader<'a> {
    pub fn new(store: &'a mut Store, language: &'a Language) -> Reader<'a> {
        Reader::for_source(store, language, Source::new("", ""))
    }

    /// A reader that already knows the variables of `scope`.
    pub fn continuing(
        store: &'a mut Store,
        language: &'a Language,
        scope: VariableScope,
    ) -> Reader<'a> {
        Reader {
            scope,
            ..Reader::new(store, language)
        }
    }

    /// A reader for tokens that have already been found in `source`.
    pub(super) fn for_source(
        store: &'a mut Store,
        language: &'a Language,
        source: Source,
    ) -> Reader<'a> {
        Reader {
            store,
            language,
            source,
            scope: VariableScope::default(),
            computed: None,
        }
    }

    /// One term, with or without a full stop.
    pub fn term(&mut self, source: &Source) -> Result<Term, Diagnostic> {
        let tokens = self.begin_reading(source)?;
        self.term_from_tokens(&tokens)
    }

    /// The atoms of a goal, with or without `?-` and a full stop. The empty goal `□` has none.
    pub fn goal(&mut self, source: &Source) -> Result<Vec<Term>, Diagnostic> {
        let tokens = self.begin_reading(source)?;
        if is_empty_goal(&tokens) {
            return Ok(Vec::new());
        }
        let goal = self.term_from_tokens(without_goal_mark(&tokens))?;
        goal_atoms(self.store, goal, source)
    }

    /// Turns to `source`, and gives its tokens up to the full stop, after which it must end.
    fn begin_reading<'s>(&mut self, source: &'s Source) -> Result<Vec<Token<'s>>, Diagnostic> {
        self.source = source.clone();
        let mut tokens = Vec::new();
        for part in tokens::parse(Rule::goal, source)? {
            match part.as_rule() {
                Rule::leftover => self.expect_no_leftover(part)?,
                Rule::full_stop | Rule::EOI => {}
                _ => tokens.push(Token::of(&part)),
            }
        }
        Ok(tokens)
    }

    /// Fails if any token is left over after the end of what was to be read.
    pub(super) fn expect_no_leftover(&self, leftover: Pair<Rule>) -> Result<(), Diagnostic> {
        let tokens = tokens::inside(leftover);
        let Some(first) = tokens.first() else {
            return Ok(());
        };
        let message = match first.kind {
            Rule::close => format!("this `{}` closes no bracket", first.text),
            _ => "nothing should follow the full stop: join goals with a comma".to_owned(),
        };
        Err(self.source.slice(first.range()).error(message))
    }

    /// Reads all of `tokens` as one term, and names its anonymous variables.
    pub(super) fn term_from_tokens(&mut self, tokens: &[Token]) -> Result<Term, Diagnostic> {
        let tokens = tokens::respell(tokens, &self.source, self.language);
        let term = precedence::parse(self, &tokens).map_err(|error| error.diagnostic)?;
        self.scope.letter_anonymous(self.store);
        Ok(term)
    }

    /// The variable that the name `token` stands for.
    pub(super) fn variable(&mut self, token: &Token) -> Term {
        if token.is("_") {
            return self.scope.anonymous(self.store);
        }
        let spelling = self.language.variables.spelling(token.text);
        self.scope.named(self.store, spelling, token.start)
    }

    /// The term that `{inside}` stands for.
    pub(super) fn braces(&mut self, inside: Term) -> Term {
        let Some(Substitution(computed)) = &mut self.computed else {
            return self.store.apply(Symbol::BRACES, &[inside]);
        };
        let variable = self.scope.anonymous(self.store);
        computed.push((variable, inside));
        variable
    }
}

/// The empty goal is written as `□`, perhaps after a mark, as `[]`, or as an arrow by itself.
fn is_empty_goal(tokens: &[Token]) -> bool {
    match tokens {
        [only] => only.is("□") || only.is_arrow(),
        // A name before the box is an atom to prove, and no mark.
        [mark, empty] if empty.is("□") => !mark.text.contains(char::is_alphanumeric),
        [open, close] => open.is("[") && close.is("]"),
        _ => false,
    }
}

fn without_goal_mark<'a, 't>(tokens: &'a [Token<'t>]) -> &'a [Token<'t>] {
    match tokens {
        [mark, rest @ ..] if mark.is_goal_mark() && !tokens::starts_with_clause_term(tokens) => {
            rest
        }
        _ => tokens,
    }
}

/// The atoms of the conjunction `goal`, which was written at `place`. A variable may stand for one.
pub(super) fn goal_atoms(
    store: &Store,
    goal: Term,
    place: &Source,
) -> Result<Vec<Term>, Diagnostic> {
    let atoms = conjuncts(store, goal);
    let is_callable = |&atom: &Term| atom.is_variable() || store.functor(atom).is_some();
    if !atoms.iter().all(is_callable) {
        return Err(place.error("a number or a string cannot be a goal"));
    }
    Ok(atoms)
}

/// The terms between the commas of `a, b, c`, however it is bracketed.
pub(super) fn conjuncts(store: &Store, conjunction: Term) -> Vec<Term> {
    let conjuncts = store.operands(conjunction, Symbol::AND, usize::MAX);
    debug_assert!(conjuncts.is_some(), "a term that was just read is finite");
    conjuncts.unwrap_or_default()
}
