//! An exercise as it is written, and what it becomes when it is opened.

use crate::exercise::questions::Question;
use crate::options::Options;
use crate::program::{Program, Query};
use crate::syntax::{Diagnostic, Dialect, Source};
use crate::text::Line;
use crate::unify::Problem;

/// The words after a block's name.
#[derive(Clone, Debug, Default)]
pub struct Words {
    pub options: Options,
    pub name: Option<String>,
    /// It opens for the learner to do, not to watch.
    pub is_practice: bool,
    /// A setting, as `key=value`, under which the same goal is shown alongside.
    pub compare: Option<String>,
}

/// A `prolog` or `rules` block.
#[derive(Clone, Debug)]
pub struct Listing {
    pub source: Source,
    pub dialect: Dialect,
    pub words: Words,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Unify,
    Query,
    /// The learner writes clauses, and queries check them. The block starts with the author's own clauses.
    Write,
    Question(&'static str),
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
    /// The program in force.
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

pub enum Opened {
    Unify(Box<Problem>),
    Query(Box<Program>, Query),
    Question(Box<Question>),
}

impl Listing {
    pub fn read(&self, options: &Options) -> Result<Program, Vec<Diagnostic>> {
        Program::read(&self.source, self.dialect, options.reading.vars.as_ref())
    }
}

impl Exercise {
    /// The block, cut after each run of `=>` lines. In a `write` block, each `?-` starts a part too.
    pub fn parts(&self) -> Vec<Part> {
        let (mut parts, mut start, mut at) = (
            vec![Part {
                text: self.body.slice(0..0),
                stated: Vec::new(),
            }],
            0,
            0,
        );
        for line in self.body.lines() {
            let (end, trimmed) = (at + line.text().len(), line.trimmed());
            let is_blank = trimmed.text().is_empty() || trimmed.text().starts_with('%');
            let has_results = parts.last().is_some_and(|part| !part.stated.is_empty());
            let stated = trimmed.strip("=>");
            if stated.is_none()
                && !is_blank
                && (has_results || self.task == Task::Write && trimmed.text().starts_with("?-"))
            {
                parts.push(Part {
                    text: line.clone(),
                    stated: Vec::new(),
                });
                start = at;
            }
            match (parts.last_mut(), stated) {
                (Some(part), Some(stated)) => part
                    .stated
                    .push(stated.split_once(" %").map_or(stated, |(result, _)| result)),
                (Some(part), None) if !is_blank => part.text = self.body.slice(start..end),
                _ => {}
            }
            at = end + 1;
        }
        parts
    }

    /// What is asked, without its result.
    pub fn text(&self) -> Source {
        self.parts().swap_remove(0).text.trimmed()
    }

    /// The same; for `write`, the queries that check the clauses.
    pub fn asked(&self) -> String {
        let parts = self.parts();
        let asked = if self.task == Task::Write {
            &parts[1..]
        } else {
            &parts[..1]
        };
        asked
            .iter()
            .map(|part| part.text.text().trim())
            .collect::<Vec<_>>()
            .join("\n")
    }

    pub fn title(&self) -> String {
        self.words
            .name
            .as_ref()
            .map_or(self.page.clone(), |name| format!("{} ({name})", self.page))
    }

    /// A `write` exercise opens as its first query on the author's clauses.
    pub fn open(&self) -> Result<Opened, Vec<Diagnostic>> {
        let (options, text) = (&self.words.options, self.text());
        let declared = options.reading.vars.as_ref();
        // A program lends its operators to other exercises, which do not depend on its being right.
        let context = || {
            self.program
                .as_ref()
                .and_then(|listing| listing.read(&listing.words.options).ok())
        };
        let opened = match self.task {
            Task::Unify => Problem::read(
                &text,
                declared,
                options.order,
                context().as_ref().map(|program| &program.language),
            )
            .map(|problem| Opened::Unify(Box::new(problem))),
            Task::Question(word) => Question::read(word, &text, declared, context().as_ref())
                .map(|question| Opened::Question(Box::new(question))),
            Task::Query | Task::Write => {
                let mut program = self.listing(None).read(options)?;
                let asked = self
                    .parts()
                    .into_iter()
                    .nth(usize::from(self.task == Task::Write))
                    .map(|part| part.text)
                    .filter(|text| !text.text().trim().is_empty());
                let query = match asked {
                    Some(text) => program.read_query(&text),
                    None => program.own_query().cloned().ok_or_else(|| {
                        self.place
                            .error("this block has no query: write one after `?-`")
                    }),
                };
                query.map(|query| Opened::Query(Box::new(program), query))
            }
        };
        opened.map_err(|error| vec![error])
    }

    /// The program that this exercise's queries run on. For `write`, that is `clauses`, or else the author's own.
    pub fn listing(&self, clauses: Option<&str>) -> Listing {
        let source = match (self.task, clauses, &self.program) {
            (Task::Write, Some(clauses), _) => Source::new("your clauses", clauses),
            (Task::Write, None, _) => self.text(),
            (_, _, Some(listing)) => return listing.clone(),
            _ => self.body.slice(0..0),
        };
        Listing {
            source,
            dialect: Dialect::Clauses,
            words: self.words.clone(),
        }
    }
}
