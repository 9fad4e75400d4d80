//! The public surface of the library. Everything here is kept from one release to the next.

use std::fmt;

use crate::export::{Refusal, Subject, json};
use crate::options;
use crate::options::one_of;
use crate::program::Program;
use crate::sld::{End, Search};
use crate::syntax::{Diagnostic, Dialect, Language, Naming, Reader, Severity, Source};
use crate::term::Store;
use crate::unify::{Outcome, Problem};
use crate::view::{DisplayOptions, TermWriter, View, unification};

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
    let (mut store, language) = (
        Store::default(),
        Language::of_problem(&source, options.0.reading.vars.as_ref(), None),
    );
    let term = Reader::new(&mut store, &language)
        .term(&source)
        .map_err(Error::of)?;
    let display = DisplayOptions {
        plain: true,
        ..DisplayOptions::default().whole()
    };
    let text = TermWriter::new(&mut store, &language, &Naming::default(), &display)
        .term(term)
        .to_string();
    if display.was_cut.get() {
        Err(Error::of(Refusal::TermTooLarge))
    } else {
        Ok(text)
    }
}

/// Unifies a set of equations by the six rules.
///
/// ```
/// let mut unification = sigmahat::unify("f(a, y) = f(x, g(x))", &sigmahat::Options::new())?;
/// assert_eq!(unification.rules(), ["decompose", "swap", "eliminate"]);
/// assert_eq!(unification.mgu()?, Some(vec![("x".into(), "a".into()), ("y".into(), "g(a)".into())]));
/// assert!(unification.text().ends_with("[x = a, y = g(a)]\n"));
/// # Ok::<(), sigmahat::Error>(())
/// ```
pub fn unify(equations: &str, options: &Options) -> Result<Unification, Error> {
    let problem = Problem::read(
        &Source::new("equations", equations),
        options.0.reading.vars.as_ref(),
        options.0.order,
        None,
    )
    .map_err(Error::of)?;
    Ok(Unification {
        problem,
        options: options.0.clone(),
    })
}

/// A unification with all its steps.
#[derive(Debug)]
pub struct Unification {
    problem: Problem,
    options: options::Options,
}

impl Unification {
    /// The name of the rule of each step.
    pub fn rules(&self) -> Vec<&'static str> {
        self.problem
            .derivation
            .steps
            .iter()
            .map(|step| step.rule.name())
            .collect()
    }

    /// Each bound variable with its value; none if there is no unifier.
    pub fn mgu(&mut self) -> Result<Option<Vec<(String, String)>>, Error> {
        if self.problem.derivation.outcome == Outcome::Failed {
            return Ok(None);
        }
        Ok(json::unification(&mut self.problem)
            .map_err(Error::of)?
            .mgu
            .map(|mgu| mgu.0))
    }

    /// What `sigmahat unify --format text` prints.
    pub fn text(&mut self) -> String {
        let length = unification::length(&self.problem);
        Subject::Unification(&mut self.problem, length).text(&self.options.display(false))
    }

    /// What `sigmahat unify --format json` prints.
    pub fn json(&mut self) -> Result<String, Error> {
        Subject::Unification(&mut self.problem, 0)
            .json()
            .map_err(Error::of)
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
    let mut program = Program::read(
        &source,
        Dialect::of(&source),
        options.0.reading.vars.as_ref(),
    )
    .map_err(|diagnostics| {
        let errors = diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.severity == Severity::Error);
        Error(
            errors
                .map(Diagnostic::to_string)
                .collect::<Vec<_>>()
                .join("\n"),
        )
    })?;
    if !program.general_clauses.is_empty() {
        return Err(Error(
            "a clause with several heads is not part of a program".to_owned(),
        ));
    }
    let query = program
        .read_query(&Source::new("query", query))
        .map_err(Error::of)?;
    let mut search = Search::new(&program, &query, options.0.settings());
    let ending = match search.run() {
        End::Exhausted => Ending::Exhausted,
        End::AnswerLimit => Ending::AnswerLimit,
        End::Limit(_) => Ending::Limit,
        End::Halt => Ending::Halt,
        End::Error => Ending::Error,
    };
    Ok(Trace {
        search: Box::new(search),
        options: options.0.clone(),
        ending,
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
    search: Box<Search>,
    options: options::Options,
    ending: Ending,
}

impl fmt::Debug for Trace {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Trace")
            .field("ending", &self.ending)
            .finish_non_exhaustive()
    }
}

impl Trace {
    /// How the search ended.
    pub fn ending(&self) -> Ending {
        self.ending
    }

    /// For each answer, in order: the query's variables that it binds, with their values.
    pub fn answers(&mut self) -> Result<Vec<Vec<(String, String)>>, Error> {
        Ok(json::search(&mut self.search, false)
            .map_err(Error::of)?
            .answers
            .into_iter()
            .map(|answer| answer.bindings.0)
            .collect())
    }

    /// What `sigmahat solve --format text --view VIEW` prints.
    pub fn text(&mut self, view: &str) -> Result<String, Error> {
        let view: View = one_of("view", view).map_err(Error)?;
        Ok(Subject::Search(&mut self.search, view, None).text(&self.options.display(false)))
    }

    /// What `sigmahat solve --format json` prints: every step, unless the option `view` is `answers`.
    pub fn json(&mut self) -> Result<String, Error> {
        Subject::Search(&mut self.search, self.options.solving.view, None)
            .json()
            .map_err(Error::of)
    }
}
