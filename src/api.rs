//! The public surface of the library. Everything here is kept from one release to the next.
//!
//! It is a thin layer of text in and text out, so that the types behind it are free to change.

use std::fmt;

use crate::export::{self, Refusal};
use crate::options::{self, one_of};
use crate::program::Program;
use crate::sld::End;
use crate::syntax::{
    Diagnostic, Dialect, Language, Naming, Reader, Severity, Source, VariableRule,
};
use crate::term::Store;
use crate::text::Charset;
use crate::trace::json::{self, Detail, TooLarge};
use crate::trace::{Outcome, SldTrace, Trace as _, UnificationTrace};
use crate::unify::Problem;
use crate::view::{DisplayOptions, TermWriter};

/// Input that cannot be read, an unknown option, or a result that is too large to write out.
///
/// ```
/// let error = sigmahat::solve("p(a)", "p(X)", &sigmahat::Options::new()).unwrap_err();
/// assert!(error.to_string().starts_with("program:1:5: error: this clause has no full stop"));
/// ```
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    fn of(cause: impl fmt::Display) -> Error {
        Error(cause.to_string())
    }

    /// The errors among `diagnostics`, one under the other.
    fn of_all(diagnostics: Vec<Diagnostic>) -> Error {
        let errors: Vec<String> = diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.severity == Severity::Error)
            .map(Diagnostic::to_string)
            .collect();
        Error(errors.join("\n"))
    }

    /// In the words of the command line, which say what to do about it.
    fn too_large(cause: TooLarge) -> Error {
        Error::of(Refusal::from(cause))
    }
}

/// The flags of `sigmahat unify` and `sigmahat solve`, by the same names.
#[derive(Clone, Debug, Default)]
pub struct Options(options::Options);

impl Options {
    /// The defaults of the command line.
    pub fn new() -> Options {
        Options::default()
    }

    /// Sets one option. A flag that takes no value takes `"true"`.
    ///
    /// ```
    /// let options = sigmahat::Options::new().with("search", "breadth")?.with("answers", "1")?;
    /// assert_eq!(sigmahat::solve("r :- r. r.", "r", &options)?.answers()?.len(), 1);
    /// assert!(options.with("search", "sideways").is_err());
    /// # Ok::<(), sigmahat::Error>(())
    /// ```
    pub fn with(mut self, name: &str, value: &str) -> Result<Options, Error> {
        self.0.set(name, Some(value)).map_err(Error)?;
        Ok(self)
    }

    fn declared_variables(&self) -> Option<&VariableRule> {
        self.0.reading.vars.as_ref()
    }

    fn display(&self) -> DisplayOptions {
        self.0.display_options(Charset::Unicode)
    }
}

/// Reads a term, and writes it again in the plain syntax that the JSON uses.
///
/// ```
/// let term = sigmahat::parse("f( (1+2)*X , [a|[b]] )", &sigmahat::Options::new())?;
/// assert_eq!(term, "f((1+2)*X, [a, b])");
/// # Ok::<(), sigmahat::Error>(())
/// ```
pub fn parse(term: &str, options: &Options) -> Result<String, Error> {
    let source = Source::new("term", term);
    let language = Language::of_problem(&source, options.declared_variables(), None);
    let mut store = Store::default();
    let term = Reader::new(&mut store, &language)
        .term(&source)
        .map_err(Error::of)?;
    let display = json::plain_terms();
    let naming = Naming::default();
    let text = TermWriter::new(&mut store, &language, &naming, &display).term(term);
    if display.was_truncated() {
        return Err(Error::too_large(TooLarge::Term));
    }
    Ok(text.to_string())
}

/// Unifies a set of equations by the six rules.
///
/// ```
/// let mut unification = sigmahat::unify("f(a, y) = f(x, g(x))", &sigmahat::Options::new())?;
/// assert_eq!(unification.rules(), ["decompose", "swap", "eliminate"]);
/// let mgu = vec![("x".into(), "a".into()), ("y".into(), "g(a)".into())];
/// assert_eq!(unification.mgu()?, Some(mgu));
/// assert!(unification.text().ends_with("[x = a, y = g(a)]\n"));
/// # Ok::<(), sigmahat::Error>(())
/// ```
pub fn unify(equations: &str, options: &Options) -> Result<Unification, Error> {
    let source = Source::new("equations", equations);
    let problem = Problem::read(&source, options.declared_variables(), options.0.order, None)
        .map_err(Error::of)?;
    Ok(Unification {
        trace: UnificationTrace::new(problem),
        options: options.clone(),
    })
}

/// A unification with all its steps.
#[derive(Debug)]
pub struct Unification {
    trace: UnificationTrace,
    options: Options,
}

impl Unification {
    /// The name of the rule of each step.
    pub fn rules(&self) -> Vec<&'static str> {
        let steps = &self.trace.problem().derivation.steps;
        steps.iter().map(|step| step.rule.name()).collect()
    }

    /// Each bound variable with its value; none if there is no unifier.
    pub fn mgu(&mut self) -> Result<Option<Vec<(String, String)>>, Error> {
        // This is known even when the steps are too large to write.
        if self.trace.outcome() == Outcome::No {
            return Ok(None);
        }
        let unification = self.trace.data().map_err(Error::too_large)?;
        Ok(unification.mgu.map(|mgu| mgu.pairs))
    }

    /// What `sigmahat unify --format text` prints.
    pub fn text(&mut self) -> String {
        export::text(&mut self.trace, &self.options.display())
    }

    /// What `sigmahat unify --format json` prints.
    pub fn json(&mut self) -> Result<String, Error> {
        self.trace.json().map_err(Error::too_large)
    }
}

/// Runs a query on a program, or on inference rules, until the search ends or reaches a limit.
///
/// ```
/// let program = "add(z, N, N).  add(s(N), M, s(K)) :- add(N, M, K).";
/// let mut trace = sigmahat::solve(program, "add(N, M, s(z))", &sigmahat::Options::new())?;
/// assert_eq!(trace.answers()?[1], [("N".into(), "s(z)".into()), ("M".into(), "z".into())]);
/// assert_eq!(trace.ending(), sigmahat::Ending::Exhausted);
/// assert!(trace.text("ports")?.contains("Call: (1) add(N, M, s(z))"));
/// # Ok::<(), sigmahat::Error>(())
/// ```
pub fn solve(program: &str, query: &str, options: &Options) -> Result<Trace, Error> {
    let source = Source::new("program", program);
    let mut program = Program::read(&source, Dialect::of(&source), options.declared_variables())
        .map_err(Error::of_all)?;
    if !program.general_clauses.is_empty() {
        return Err(Error::of(
            "a clause with several heads is not part of a program",
        ));
    }
    let query = program
        .read_query(&Source::new("query", query))
        .map_err(Error::of)?;
    Ok(Trace {
        trace: Box::new(SldTrace::solve(program, &query, options.0.clone())),
        options: options.clone(),
    })
}

/// How a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// Everything was tried.
    Exhausted,
    /// It has as many answers as were asked for.
    AnswerLimit,
    /// It stopped at a limit, so whether there are more answers is unknown.
    Limit,
    /// The program called `halt`.
    Halt,
    /// The program raised an error.
    Error,
}

/// A search with all its steps.
pub struct Trace {
    trace: Box<SldTrace>,
    options: Options,
}

impl fmt::Debug for Trace {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Trace")
            .field("ending", &self.ending())
            .finish_non_exhaustive()
    }
}

impl Trace {
    /// How the search ended.
    pub fn ending(&self) -> Ending {
        match self.trace.search().record().end() {
            Some(End::Exhausted) => Ending::Exhausted,
            Some(End::AnswerLimit) => Ending::AnswerLimit,
            Some(End::Limit(_)) => Ending::Limit,
            Some(End::Halt) => Ending::Halt,
            Some(End::Error) => Ending::Error,
            None => {
                debug_assert!(false, "`solve` runs a search until it ends");
                Ending::Limit
            }
        }
    }

    /// For each answer, in order: the query's variables that it binds, with their values.
    pub fn answers(&mut self) -> Result<Vec<Vec<(String, String)>>, Error> {
        let resolution =
            json::resolution(self.trace.search_mut(), Detail::Answers).map_err(Error::too_large)?;
        let answers = resolution.answers.into_iter();
        Ok(answers.map(|answer| answer.bindings.pairs).collect())
    }

    /// What `sigmahat solve --format text --view VIEW` prints.
    pub fn text(&mut self, view: &str) -> Result<String, Error> {
        self.trace.view = one_of("view", view).map_err(Error)?;
        Ok(export::text(&mut *self.trace, &self.options.display()))
    }

    /// What `sigmahat solve --format json` prints: every step, unless the option `view` is
    /// `answers`.
    pub fn json(&mut self) -> Result<String, Error> {
        self.trace.view = self.options.0.solving.view;
        self.trace.json().map_err(Error::too_large)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn results_can_be_sent_to_another_thread() {
        fn is_send<T: Send>() {}
        is_send::<super::Trace>();
        is_send::<super::Unification>();
    }
}
