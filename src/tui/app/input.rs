//! What the prompt of `:` takes, and how one kind of line is told from another.
//!
//! | line | taken for |
//! | --- | --- |
//! | `apply f(x) under [x = a]` | a question, by its first word |
//! | `n(1). ?- n(X).` | a program with its query |
//! | `f(x) =? f(a)` | equations |
//! | `?- X = a` | a goal |
//! | `f(x) = f(a)` | a goal in a tracer, and equations elsewhere |
//!
//! Any of them may come after a declaration such as `vars x, y.`

use super::overlay::Purpose;
use super::{App, Screen};
use crate::exercise::questions::{Question, QuestionKind};
use crate::lesson::Listing;
use crate::options::Options;
use crate::program::Program;
use crate::syntax::{Diagnostic, Dialect, Source, VariableRule};
use crate::text::prose;
use crate::trace::{QuestionTrace, UnificationTrace};
use crate::tui::action::SearchSetup;
use crate::tui::document::Document;
use crate::tui::screens::Provenance;
use crate::tui::screens::slideshow::Slideshow;
use crate::tui::title::Title;
use crate::tui::widgets::text::{Prompt, PromptError};
use crate::unify::Problem;

const PROBLEM_TITLE: &str = "Your problem";
/// A line that starts with one of these is a goal.
const GOAL_MARKS: [&str; 4] = ["?-", "←", "<-", ":-"];
/// A line with one of these in it is a set of equations.
const EQUATION_SIGNS: [&str; 3] = ["≟", "=?", "?="];
/// This word may start a set of equations.
const UNIFY: &str = "unify ";

enum LineKind {
    /// With the text that follows the word of its kind.
    Question(QuestionKind, Source),
    Program,
    Equations,
    Goal,
}

/// A typed line, with all that decides how it is read.
struct TypedLine {
    /// The line without its declaration of variables.
    source: Source,
    declared: Option<VariableRule>,
    /// The program of the nearest screen that has one.
    listing: Option<Listing>,
    /// That program, if it can be read. It lends the line its operators.
    program: Option<Program>,
    /// The options that go with it.
    options: Options,
    is_in_tracer: bool,
}

impl App {
    pub(super) fn ask_for_problem(&mut self) {
        let advice = match self.top() {
            Screen::Tracer(_) => "a goal; or equations, with =? between the sides",
            _ => {
                "equations, such as f(x, b) = f(a, y); or a goal after ?-, with any clauses \
                 before it"
            }
        };
        let words: Vec<&str> = QuestionKind::ALL.iter().map(|kind| kind.word()).collect();
        let words = words.join(", ");
        let help = prose(format!("{advice}; or a question that starts with {words}"));
        let prompt = Prompt::new("Type a problem", help).with_history(&self.history);
        self.show_prompt(prompt, Purpose::Problem);
    }

    /// Shows the problem in `source`.
    pub(super) fn take_problem(&mut self, source: &Source) -> Result<(), PromptError> {
        let line = self.in_context(source)?;
        let title = Title::new(PROBLEM_TITLE);
        let display = self.display(&line.options);
        let screen = match line.kind() {
            LineKind::Question(kind, text) => {
                let trace = QuestionTrace::new(line.read_question(kind, &text)?, display.clone());
                let slideshow = Slideshow::new(title, Box::new(trace), display);
                Screen::from(slideshow).with_provenance(Provenance::Typed)
            }
            LineKind::Equations => {
                let trace = UnificationTrace::new(line.read_equations()?);
                let slideshow = Slideshow::new(title, Box::new(trace), display);
                Screen::from(slideshow).with_provenance(Provenance::Typed)
            }
            LineKind::Program => self.new_tracer(line.into_program()?).into(),
            LineKind::Goal => return self.take_goal(line),
        };
        self.push_typed(screen);
        Ok(())
    }

    /// A goal goes to the nearest tracer, if there is one.
    fn take_goal(&mut self, line: TypedLine) -> Result<(), PromptError> {
        for (index, screen) in self.screens.iter_mut().enumerate().rev() {
            if let Screen::Tracer(tracer) = screen {
                tracer.ask(&line.source, line.declared)?;
                self.screens.truncate(index + 1);
                return Ok(());
            }
        }
        let tracer = self.new_tracer(line.into_goal()?);
        self.push_typed(tracer.into());
        Ok(())
    }

    /// Puts `screen` on top, in the place of a problem that was typed before. A typed program or
    /// goal is not marked as typed and so is never replaced, because it may have edits.
    fn push_typed(&mut self, screen: Screen) {
        if self.top().provenance() == Provenance::Typed {
            self.screens.pop();
        }
        self.screens.push(screen);
    }

    fn in_context(&self, source: &Source) -> Result<TypedLine, Diagnostic> {
        let (declared, source) = split_declaration(source)?;
        let listing = self.nearest_listing();
        let options = match &listing {
            Some(listing) => listing.words.options.clone(),
            None => Options::default(),
        };
        Ok(TypedLine {
            source,
            declared,
            program: listing
                .as_ref()
                .and_then(|listing| listing.read(&options).ok()),
            listing,
            options,
            is_in_tracer: matches!(self.top(), Screen::Tracer(_)),
        })
    }

    fn nearest_listing(&self) -> Option<Listing> {
        for screen in self.screens.iter().rev() {
            match screen {
                Screen::Tracer(tracer) => return Some(tracer.listing()),
                Screen::LessonPage(page) => return page.program().cloned(),
                _ => {}
            }
        }
        None
    }
}

impl TypedLine {
    fn kind(&self) -> LineKind {
        if let Some((kind, text)) = QuestionKind::of_typed(&self.source) {
            return LineKind::Question(kind, text);
        }
        let text = self.source.text();
        if GOAL_MARKS.iter().any(|mark| text.starts_with(mark)) {
            return LineKind::Goal;
        }
        if text.contains("?-") {
            return LineKind::Program;
        }
        let is_marked_as_equations = text.starts_with('{')
            || text.starts_with(UNIFY)
            || EQUATION_SIGNS.iter().any(|sign| text.contains(sign));
        let looks_like_goal = self.program.is_some() && !text.contains('=');
        if is_marked_as_equations {
            LineKind::Equations
        } else if self.is_in_tracer || looks_like_goal {
            LineKind::Goal
        } else {
            LineKind::Equations
        }
    }

    fn read_question(&self, kind: QuestionKind, text: &Source) -> Result<Question, Diagnostic> {
        let variables = self
            .declared
            .as_ref()
            .or(self.options.reading.vars.as_ref());
        kind.read(text, variables, self.program.as_ref())
    }

    /// In a tracer, the variables that the program declares are variables here too.
    fn read_equations(&self) -> Result<Problem, Diagnostic> {
        let language = self.program.as_ref().map(|program| &program.language);
        let inherited = match language {
            Some(language) if self.is_in_tracer && language.variables != VariableRule::Prolog => {
                Some(&language.variables)
            }
            _ => None,
        };
        let variables = self.declared.as_ref().or(inherited);
        let equations = if self.source.text().starts_with(UNIFY) {
            self.source.after(UNIFY.trim_end().len())
        } else {
            self.source.clone()
        };
        Problem::read(&equations, variables, self.options.order, language)
    }

    fn into_program(mut self) -> Result<SearchSetup, Diagnostic> {
        self.options.reading.vars = self.declared;
        let document = Document::new(self.source, Dialect::Clauses);
        Ok(SearchSetup {
            title: Title::new("Your program"),
            program: read_program(&document, &self.options)?,
            document,
            query: None,
            options: self.options,
        })
    }

    /// The goal on the program of the lesson's page, or on an empty one.
    fn into_goal(mut self) -> Result<SearchSetup, PromptError> {
        if self.declared.is_some() {
            self.options.reading.vars = self.declared;
        }
        let document = match self.listing {
            Some(listing) => Document::new(listing.source, listing.dialect),
            None => Document::new(Source::new("program", ""), Dialect::Clauses),
        };
        let mut program = read_program(&document, &self.options).map_err(PromptError::Elsewhere)?;
        let query = program.read_query(&self.source)?;
        Ok(SearchSetup {
            title: Title::new("Your goal"),
            document,
            program,
            query: Some(query),
            options: self.options,
        })
    }
}

/// A prompt has room for only the first error.
fn read_program(document: &Document, options: &Options) -> Result<Program, Diagnostic> {
    let variables = options.reading.vars.as_ref();
    let program = Program::read(&document.source, document.dialect, variables);
    program.map_err(|mut errors| errors.remove(0))
}

/// Splits off a leading `vars x, y.`
fn split_declaration(source: &Source) -> Result<(Option<VariableRule>, Source), Diagnostic> {
    let source = source.trimmed();
    let after_keyword = source.strip("vars ");
    let Some((names, rest)) = after_keyword.and_then(|rest| rest.split_once(".")) else {
        return Ok((None, source));
    };
    let variables = VariableRule::parse(names.text()).map_err(|why| names.error(why))?;
    Ok((Some(variables), rest))
}
