//! Reading a program: its clauses, directives and queries. Every faulty sentence is reported.

use pest::iterators::Pair;

use super::precedence::PrologError;
use super::tokens::{Rule, Token};
use super::{
    Diagnostic, Fixity, Language, Notation, Reader, Severity, Source, VariableRule, VariableScope,
    tokens,
};
use crate::term::{Store, Substitution, Symbol, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Clauses,
    InferenceRules,
}

impl Dialect {
    /// Inference rules if the file is called so, or if some line is the bar of a rule.
    pub fn of(source: &Source) -> Dialect {
        let is_bar = |line: &str| {
            line.trim_start()
                .strip_prefix("---")
                .is_some_and(|rest| rest.trim_start_matches(['-', ' ']).starts_with('('))
        };
        let name = source.name().to_lowercase();
        let is_prolog = name.ends_with(".pl") || name.ends_with(".pro");
        if name.ends_with(".rules") || !is_prolog && source.text().lines().any(is_bar) {
            Dialect::InferenceRules
        } else {
            Dialect::Clauses
        }
    }
}

#[derive(Debug)]
pub enum Sentence {
    Clause(WrittenClause),
    Query {
        atoms: Vec<Term>,
        variables: Vec<Term>,
        place: Source,
        timing: Timing,
    },
    Declare(Declaration, Symbol),
}

/// When a goal in a file is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timing {
    /// `?- goal.` or `← goal`
    WhenAsked,
    /// `:- goal.`
    WhereItStands,
    /// `:- initialization(goal).`
    AfterLoading,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Declaration {
    Dynamic,
    Coinductive,
    /// In the signature Σ.
    Function,
    /// In the signature Π.
    Predicate,
}

#[derive(Debug)]
pub struct WrittenClause {
    /// One atom, except in a propositional clause. For a grammar rule, the whole `head --> body`.
    pub heads: Vec<Term>,
    pub body: Vec<Term>,
    pub conditions: Vec<Term>,
    pub rule_name: Option<String>,
    /// The variables that stand for `{expression}` in a conclusion, and their expressions.
    pub computed: Substitution,
    /// With consecutive names, in the order in which they were written.
    pub variables: Vec<Term>,
    pub place: Source,
}

pub struct ProgramText {
    pub store: Store,
    pub language: Language,
    pub sentences: Vec<Sentence>,
    pub diagnostics: Vec<Diagnostic>,
    pub(super) source: Source,
}

/// Past this many, one more error says that there are more.
const MAX_DIAGNOSTICS: usize = 100;

/// Reads a program into `store`. `declared` adds to the program's own `:- vars`.
pub fn read_program(
    store: Store,
    source: &Source,
    dialect: Dialect,
    declared: Option<&VariableRule>,
) -> ProgramText {
    let diagnostics = source.repair_warning().into_iter().collect();
    let mut text = ProgramText {
        store,
        language: Language::default(),
        sentences: Vec::new(),
        diagnostics,
        source: source.clone(),
    };
    if let Err(error) = text.read(source, dialect, declared) {
        text.diagnostics.push(error);
    }
    text
}

impl ProgramText {
    fn read(
        &mut self,
        source: &Source,
        dialect: Dialect,
        declared: Option<&VariableRule>,
    ) -> Result<(), Diagnostic> {
        let parts_by = |entry| -> Result<Vec<_>, Diagnostic> {
            Ok(tokens::parse(entry, source)?
                .filter(|part| part.as_rule() != Rule::EOI)
                .collect())
        };
        let mut parts = parts_by(if dialect == Dialect::Clauses {
            Rule::program
        } else {
            Rule::rules
        })?;
        let is_textbook = dialect == Dialect::Clauses && has_arrows(source, &parts);
        if is_textbook {
            parts = parts_by(Rule::textbook)?;
        }
        let runs: Vec<Vec<Token>> = parts
            .iter()
            .map(|part| tokens::tokens(part.clone()))
            .collect();
        self.choose_language(&runs, dialect, is_textbook, declared);
        self.warn_of_curly_quotes(&runs);
        for (part, run) in parts.into_iter().zip(&runs) {
            if part.as_rule() == Rule::inference_rule {
                let rule = self
                    .inference_rule(part)
                    .map(|rule| self.sentences.push(Sentence::Clause(rule)));
                self.diagnostics.extend(rule.err());
            } else {
                self.sentence(run, is_textbook);
            }
            if self.errors() >= MAX_DIAGNOSTICS {
                return Err(Diagnostic::about(
                    source.name(),
                    format!("stopped reading after {MAX_DIAGNOSTICS} errors"),
                ));
            }
        }
        Ok(())
    }

    fn errors(&self) -> usize {
        self.diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.severity == Severity::Error)
            .count()
    }

    pub(super) fn warn(&mut self, warning: Diagnostic) {
        if self.diagnostics.len() < MAX_DIAGNOSTICS {
            self.diagnostics.push(warning);
        }
    }

    fn choose_language(
        &mut self,
        runs: &[Vec<Token>],
        dialect: Dialect,
        is_textbook: bool,
        declared: Option<&VariableRule>,
    ) {
        let mut rule = declared.cloned().unwrap_or_default();
        for run in runs.iter().filter(|run| declares_variables(run)) {
            let names = run[2..].iter().filter(|token| token.kind == Rule::name);
            rule = rule.and(&VariableRule::declared(names.map(|token| token.text)));
        }
        if is_textbook
            && rule == VariableRule::Prolog
            && !runs.iter().any(|run| has_prolog_variable(run))
        {
            rule = VariableRule::fallback();
        }
        let language = &mut self.language;
        language.is_rules = dialect == Dialect::InferenceRules;
        language.notation = match rule {
            _ if is_textbook => Notation::Textbook,
            VariableRule::Prolog if !language.is_rules => Notation::Prolog,
            _ => Notation::Lecture,
        };
        language.variables = rule;
        if language.is_rules {
            language.allow_standard_spellings();
            language.operators.declare_all(700, "xfx", "≠ ≤ ≥ <=");
            language.operators.declare_all(500, "yfx", "++");
        }
    }

    fn warn_of_curly_quotes(&mut self, runs: &[Vec<Token>]) {
        let curly = runs
            .iter()
            .flatten()
            .find(|token| token.kind == Rule::quoted && !token.text.starts_with(['\'', '"', '`']));
        if let Some(token) = curly.filter(|_| !self.source.was_repaired()) {
            self.warn(
                self.source
                    .slice(token.range())
                    .warning("repaired while reading: curly quotes"),
            );
        }
    }

    fn sentence(&mut self, run: &[Token], is_textbook: bool) {
        if declares_variables(run) {
            return self.check_declaration(run);
        }
        let Some(last) = run.last() else { return };
        let has_stop = last.kind == Rule::full_stop;
        let mut rest = &run[..run.len() - usize::from(has_stop)];
        if rest.is_empty() {
            return self.diagnostics.push(
                self.source
                    .slice(last.range())
                    .error("this full stop ends no clause"),
            );
        }
        // Each round reads one clause: without its full stop, a clause runs into the next.
        while let Some(last) = rest.last().filter(|_| self.errors() < MAX_DIAGNOSTICS) {
            let (error, resume) = match self.clause_or_goal(rest) {
                Ok(()) if has_stop || is_textbook => return,
                Ok(()) => (self.no_full_stop(rest, last), rest.len()),
                Err(PrologError {
                    next_line: Some(offset),
                    ..
                }) => {
                    let next = rest.partition_point(|token| token.start < offset).max(1);
                    (self.missing_between_lines(rest, next), next)
                }
                Err(fault) => (fault.diagnostic, rest.len()),
            };
            self.diagnostics.push(error);
            rest = &rest[resume..];
        }
    }

    /// `:- vars …` took effect before the first clause was read. Here it is only checked.
    fn check_declaration(&mut self, run: &[Token]) {
        let stray = run[2..].windows(2).find(|pair| match pair[1].kind {
            Rule::name => pair[0].kind == Rule::name,
            Rule::comma | Rule::close | Rule::full_stop => false,
            _ => !(pair[1].is("[") && pair[0].is("(")),
        });
        if let Some(pair) = stray {
            let message = "`vars` takes names with commas between them and a full stop at the end: `:- vars x, y.`";
            self.diagnostics
                .push(self.source.slice(pair[0].end..pair[0].end).error(message));
        }
    }

    fn no_full_stop(&self, run: &[Token], last: &Token) -> Diagnostic {
        let what = if run[0].is("?-") {
            "query"
        } else if run[0].is(":-") {
            "directive"
        } else {
            "clause"
        };
        self.source
            .slice(last.end..last.end)
            .error(format!("this {what} has no full stop"))
    }

    fn missing_between_lines(&self, run: &[Token], next: usize) -> Diagnostic {
        let last = &run[next - 1];
        let is_indented = run
            .get(next)
            .is_some_and(|token| !self.source.text()[..token.start].ends_with('\n'));
        let has_neck = |tokens: &[Token]| tokens.iter().any(|token| token.is(":-"));
        if is_indented && has_neck(&run[..next]) && !has_neck(&run[next..]) {
            return self
                .source
                .slice(last.end..last.end)
                .error("a comma is missing at the end of this line, or else a full stop");
        }
        self.no_full_stop(run, last)
    }

    fn clause_or_goal(&mut self, run: &[Token]) -> Result<(), PrologError> {
        let language = &self.language;
        let is_arrow = |token: &Token| {
            (token.is("←") || token.is("<-")) && !language.operators.is_operator(token.text)
        };
        let (first, last) = (run[0], run[run.len() - 1]);
        let place = self.source.slice(first.start..last.end);
        let is_goal = first.is("?-")
            || first.is(":-") && !tokens::starts_with_clause_term(run)
            || is_arrow(&first);
        let is_fact = !is_goal
            && (is_arrow(&last) || last.is(":-") && language.notation == Notation::Textbook);
        let inner = &run[usize::from(is_goal)..run.len() - usize::from(is_fact)];
        if inner.is_empty() {
            return Err(place
                .error(format!("a goal is missing after `{}`", first.text))
                .into());
        }
        let mut reader = Reader::new(&mut self.store, language);
        reader.source = self.source.clone();
        let term = reader.build(&tokens::respell(inner, &self.source, language))?;
        let scope = reader.scope;
        let goal = match self.store.functor(term) {
            _ if is_goal => Some((term, first.is(":-"))),
            // A directive may be written as a term, in brackets or with its mark in quotes.
            Some((mark @ (":-" | "?-"), 1)) => Some((self.store.argument(term, 0), mark == ":-")),
            _ => None,
        };
        if let Some((goal, is_command)) = goal {
            scope.letter_anonymous(&mut self.store);
            return Ok(self.directive(goal, scope.variables(), place, is_command)?);
        }
        if self.is_single_sided_rule(term) {
            let message = "this is one of SWI-Prolog's single-sided unification rules (`Head => Body`), which \
                           sigmahat does not run: write the clause with `:-` and a cut, or declare `=>` with op/3";
            return Err(place.error(message).into());
        }
        let (head, body) = self
            .store
            .pair(term, Symbol::NECK)
            .map_or((term, None), |(head, body)| (head, Some(body)));
        let reader = Reader::new(&mut self.store, &self.language);
        let body = body
            .map(|body| reader.atoms(body, &place))
            .transpose()?
            .unwrap_or_default();
        let heads = self
            .store
            .operands(head, Symbol::AND, usize::MAX)
            .unwrap_or_default();
        self.warn_of_singletons(&scope);
        let clause = self.clause(heads, body, &scope, place)?;
        self.sentences.push(Sentence::Clause(clause));
        Ok(())
    }

    /// A program that gives `=>` a priority of its own uses it as the name of a relation.
    fn is_single_sided_rule(&self, sentence: Term) -> bool {
        let arrow = self.language.operators.get("=>", Fixity::Infix);
        self.store.functor(sentence) == Some(("=>", 2))
            && !self.language.is_rules
            && arrow.is_some_and(|arrow| arrow.priority == 1200)
    }

    pub(super) fn clause(
        &mut self,
        heads: Vec<Term>,
        body: Vec<Term>,
        scope: &VariableScope,
        place: Source,
    ) -> Result<WrittenClause, Diagnostic> {
        if let Some(&head) = heads
            .iter()
            .find(|&&head| self.store.functor(head).is_none())
        {
            let what = if head.is_variable() {
                "a variable"
            } else {
                "a number or a string"
            };
            return Err(place.error(format!("the head of a clause cannot be {what}")));
        }
        if scope.anonymous_count() > 1 {
            scope.letter_anonymous(&mut self.store);
        }
        let variables = scope.variables().to_vec();
        Ok(WrittenClause {
            heads,
            body,
            conditions: Vec::new(),
            rule_name: None,
            computed: Substitution::default(),
            variables,
            place,
        })
    }

    /// The lectures write such variables on purpose, so only Prolog notation is warned.
    fn warn_of_singletons(&mut self, scope: &VariableScope) {
        for (variable, offset) in scope.singletons() {
            let name = self.store.spelling(self.store.id(variable).name).plain;
            if self.language.notation == Notation::Prolog && !name.starts_with('_') {
                let message = format!(
                    "the variable {name} occurs only once in this clause: a typing error, or write `_{name}`"
                );
                self.warn(
                    self.source
                        .slice(offset..offset + name.len())
                        .warning(message),
                );
            }
        }
    }
}

impl From<Diagnostic> for PrologError {
    fn from(diagnostic: Diagnostic) -> PrologError {
        PrologError {
            diagnostic,
            next_line: None,
        }
    }
}

fn declares_variables(run: &[Token]) -> bool {
    matches!(run, [neck, word, next, ..] if [":-", "?-", "←", "<-"].contains(&neck.text) && word.is("vars")
        && (next.kind == Rule::name || next.kind == Rule::open && !neck.is("?-")))
}

/// Whether the clauses are written with `←`. A program may instead declare the arrow as an operator of its own.
fn has_arrows(source: &Source, parts: &[Pair<Rule>]) -> bool {
    if !source.text().contains('←') && !source.text().contains("<-") {
        return false;
    }
    let is_arrow = |token: &Token| token.is("←") || token.is("<-");
    let runs: Vec<Vec<Token>> = parts
        .iter()
        .map(|part| tokens::tokens(part.clone()))
        .collect();
    let declares_arrow = |run: &Vec<Token>| {
        run.get(1).is_some_and(|word| word.is("op"))
            && run.iter().any(|token| is_arrow(token) || token.is("'<-'"))
    };
    !runs.iter().any(declares_arrow) && runs.iter().flatten().any(is_arrow)
}

/// A capital that stands as a whole atom, as in `P ← Q`, names a proposition.
pub(super) fn has_prolog_variable(run: &[Token]) -> bool {
    let outermost: Vec<usize> = tokens::outermost(run).collect();
    let separates = |at: Option<usize>| {
        at.and_then(|at| run.get(at))
            .is_none_or(|token| [",", ".", "←", "<-", ":-", "?-"].contains(&token.text))
    };
    let is_proposition = |at: usize| {
        outermost.binary_search(&at).is_ok()
            && separates(at.checked_sub(1))
            && separates(Some(at + 1))
    };
    tokens::bare_names(run)
        .any(|(at, name)| VariableRule::Prolog.is_variable(name) && !is_proposition(at))
}
