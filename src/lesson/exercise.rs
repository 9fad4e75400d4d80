//! An exercise as it is written in a lesson, and reading it into what it asks.
//!
//! The block of an exercise says what is asked, and may state the result in lines that start with
//! `=>`. Those are what `sigmahat check` compares:
//!
//! ```text
//! ?- add(N, z, s(z)).
//! => N = s(z)
//! => no more
//! ```

use std::sync::Arc;

use crate::exercise::questions::{Question, QuestionKind};
use crate::options::Options;
use crate::program::{Program, Query};
use crate::syntax::{Diagnostic, Dialect, Source, VariableRule};
use crate::text::{Charset, Line};
use crate::trace::{QuestionTrace, SldTrace, Trace, UnificationTrace};
use crate::unify::Problem;

/// The words after a block's name.
#[derive(Clone, Debug, Default)]
pub struct Words {
    pub options: Options,
    pub name: Option<String>,
    /// Whether it opens for the learner to do, and not to watch.
    pub is_practice: bool,
    /// A setting, as `key=value`, under which the same goal is shown alongside.
    pub compare: Option<String>,
    /// Whether a worksheet has the SLD tree of this query, with blanks to fill in.
    pub has_blanks: bool,
}

/// A `prolog` or `rules` block.
#[derive(Clone, Debug)]
pub struct Listing {
    pub source: Source,
    pub dialect: Dialect,
    pub words: Words,
}

/// The kind of an exercise, as the name of its block gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Unify,
    Query,
    /// The learner writes clauses, and queries check them. The block starts with the author's own
    /// clauses.
    Write,
    Question(QuestionKind),
}

#[derive(Clone, Debug)]
pub struct Exercise {
    pub task: Task,
    /// The paragraphs just before the block.
    pub task_text: Vec<Line>,
    pub words: Words,
    pub body: Source,
    /// The line that opens the block.
    pub place: Source,
    /// The program in force where the block stands.
    pub program: Option<Listing>,
    /// The title of its page.
    pub page: String,
}

/// Something to ask, and the `=>` lines that state its result.
#[derive(Clone, Debug)]
pub struct Part {
    pub text: Source,
    pub stated: Vec<Source>,
}

impl Listing {
    pub fn read(&self, options: &Options) -> Result<Program, Vec<Diagnostic>> {
        Program::read(&self.source, self.dialect, options.reading.vars.as_ref())
    }
}

impl Part {
    fn new(text: Source) -> Part {
        Part {
            text,
            stated: Vec::new(),
        }
    }
}

// Its text.
impl Exercise {
    /// The block, split after each run of `=>` lines. In a `write` block, each `?-` starts a part
    /// too. There is always a first part, though it may be empty.
    pub fn parts(&self) -> Vec<Part> {
        let mut parts = Vec::new();
        let mut current = Part::new(self.body.slice(0..0));
        let mut part_start = 0;
        let mut line_start = 0;
        for line in self.body.lines() {
            let line_end = line_start + line.text().len();
            let line = line.trimmed();
            if let Some(result) = line.strip("=>") {
                current.stated.push(without_comment(result));
            } else if !is_blank(&line) {
                let starts_check = self.task == Task::Write && line.text().starts_with("?-");
                if starts_check || !current.stated.is_empty() {
                    parts.push(current);
                    part_start = line_start;
                }
                current = Part::new(self.body.slice(part_start..line_end));
            }
            line_start = line_end + "\n".len();
        }
        parts.push(current);
        parts
    }

    /// The first part without its result. For `write`, that is the author's clauses.
    pub fn text(&self) -> Source {
        self.parts().swap_remove(0).text.trimmed()
    }

    /// What is asked, without its result. For `write`, that is the queries that check the clauses.
    pub fn asked(&self) -> String {
        let parts = self.asking_parts();
        let texts: Vec<&str> = parts.iter().map(|part| part.text.text().trim()).collect();
        texts.join("\n")
    }

    fn asking_parts(&self) -> Vec<Part> {
        let mut parts = self.parts();
        if self.task == Task::Write {
            parts.remove(0);
        } else {
            parts.truncate(1);
        }
        parts
    }

    pub fn title(&self) -> String {
        match &self.words.name {
            Some(name) => format!("{} ({name})", self.page),
            None => self.page.clone(),
        }
    }

    /// The program that this exercise's queries run on. For `write`, that is the learner's
    /// `clauses`, or else the author's own.
    pub fn listing(&self, clauses: Option<&str>) -> Listing {
        let source = match (self.task, clauses, &self.program) {
            (Task::Write, Some(clauses), _) => Source::new("your clauses", clauses),
            (Task::Write, None, _) => self.text(),
            (_, _, Some(listing)) => return listing.clone(),
            (_, _, None) => self.body.slice(0..0),
        };
        Listing {
            source,
            dialect: Dialect::Clauses,
            words: self.words.clone(),
        }
    }
}

// Reading it.
impl Exercise {
    /// The exercise, ready to be stepped through. A `write` exercise gives the trace of its first
    /// query on the author's clauses.
    pub fn open(&self, charset: Charset) -> Result<Box<dyn Trace>, Vec<Diagnostic>> {
        let options = &self.words.options;
        Ok(match self.task {
            Task::Unify => {
                let trace = UnificationTrace::new(self.read_problem()?);
                Box::new(trace.in_view(options.solving.view))
            }
            Task::Question(kind) => {
                let display = options.display_options(charset);
                Box::new(QuestionTrace::new(self.read_question(kind)?, display))
            }
            Task::Query | Task::Write => {
                let (program, query) = self.read_query()?;
                let program = Arc::new(program);
                Box::new(SldTrace::begin(
                    program,
                    &query,
                    options.clone(),
                    Vec::new(),
                ))
            }
        })
    }

    /// What a `unify` block asks.
    pub fn read_problem(&self) -> Result<Problem, Vec<Diagnostic>> {
        let context = self.context();
        let language = context.as_ref().map(|program| &program.language);
        let order = self.words.options.order;
        Problem::read(&self.text(), self.declared_variables(), order, language)
            .map_err(|error| vec![error])
    }

    /// What a block asks whose task is a question of this `kind`.
    pub fn read_question(&self, kind: QuestionKind) -> Result<Question, Vec<Diagnostic>> {
        let context = self.context();
        kind.read(&self.text(), self.declared_variables(), context.as_ref())
            .map_err(|error| vec![error])
    }

    /// The program of a `query` or `write` block, and its first query. A block with no query of its
    /// own asks the one in the program.
    pub fn read_query(&self) -> Result<(Program, Query), Vec<Diagnostic>> {
        let mut program = self.listing(None).read(&self.words.options)?;
        let query = match self.asking_parts().first() {
            Some(part) if !part.text.text().trim().is_empty() => program.read_query(&part.text),
            _ => program.own_query().cloned().ok_or_else(|| {
                let message = "this block has no query: write one after `?-`";
                self.place.error(message)
            }),
        };
        Ok((program, query.map_err(|error| vec![error])?))
    }

    fn declared_variables(&self) -> Option<&VariableRule> {
        self.words.options.reading.vars.as_ref()
    }

    /// The program in force, which lends its operators to an exercise that is not a query. Such an
    /// exercise does not depend on it, so a program with errors is left out.
    fn context(&self) -> Option<Program> {
        let listing = self.program.as_ref()?;
        listing.read(&listing.words.options).ok()
    }
}

/// Whether a trimmed line has nothing on it but a comment, at most.
fn is_blank(line: &Source) -> bool {
    line.text().is_empty() || line.text().starts_with('%')
}

fn without_comment(result: Source) -> Source {
    match result.split_once(" %") {
        Some((before, _)) => before,
        None => result,
    }
}
