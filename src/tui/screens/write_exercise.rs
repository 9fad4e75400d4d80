//! The screen for an exercise in which the learner writes the clauses, and its queries check them.

use ratatui::layout::Rect;

use super::{Behaviour, Context, first_error, header, sentences};
use crate::lesson::check::{Flaw, WrongResult, check_part};
use crate::lesson::{Exercise, Part};
use crate::options::Options;
use crate::program::Program;
use crate::progress::{Change, Record};
use crate::syntax::{Diagnostic, Dialect, Source};
use crate::text::{Class, Line, Tone, prose};
use crate::tui::action::{Action, Destination, SearchSetup};
use crate::tui::document::{Document, ReadOutcome};
use crate::tui::keymap::{Command, KeyContext};
use crate::tui::title::Title;
use crate::tui::widgets::area::split_top;
use crate::tui::widgets::list::List;
use crate::tui::widgets::surface::{Click, PANE_ROWS, Surface};

const MIN_VERDICT_ROWS: usize = 2;

pub struct WriteExercise {
    pub title: Title,
    /// The key under which the learner's clauses are stored.
    pub key: String,
    pub document: Document,
    exercise: Exercise,
    /// The stored versions of the clauses that the learner has been shown, and may so replace.
    seen: Vec<String>,
    /// The text as it was when it was last handed over to be stored.
    reported: String,
    program: Result<Program, Vec<Diagnostic>>,
    checks: Vec<Check>,
    list: List,
}

/// One of the exercise's queries, run on the learner's clauses.
struct Check {
    part: Part,
    /// What is wrong with its result.
    complaint: Option<String>,
}

impl Check {
    fn has_passed(&self) -> bool {
        self.complaint.is_none()
    }
}

impl WriteExercise {
    /// Opens the exercise with the clauses that `record` has under `key`.
    pub fn new(title: Title, exercise: Exercise, key: String, record: &Record) -> WriteExercise {
        let versions = record.clauses.get(&key).cloned().unwrap_or_default();
        let source = Source::new("your clauses", &merge_versions(&versions));
        let mut screen = WriteExercise {
            title,
            key,
            document: Document::new(source.clone(), Dialect::Clauses),
            exercise,
            seen: versions,
            reported: source.as_written().to_owned(),
            program: Err(Vec::new()),
            checks: Vec::new(),
            list: List::default(),
        };
        // The screen itself shows any error.
        let _ = screen.set_text(source);
        screen
    }

    pub fn options(&self) -> &Options {
        &self.exercise.words.options
    }

    /// Takes new clauses, checks them, and selects the first query that they get wrong.
    pub fn set_text(&mut self, source: Source) -> ReadOutcome {
        let listing = self.exercise.listing(Some(source.text()));
        self.program = listing.read(self.options());
        self.document.source = source;

        // The first part holds the author's own clauses.
        let queries = self.exercise.parts().into_iter().skip(1);
        self.checks = queries.map(|part| self.check(part)).collect();
        let first_wrong = self.checks.iter().position(|check| !check.has_passed());
        self.list.select(first_wrong.unwrap_or(0));

        match &self.program {
            Ok(program) => Ok(program.warnings_before(None)),
            Err(errors) => Err(errors.clone()),
        }
    }

    /// What has to be stored, if the clauses have changed since the last call.
    pub fn take_change(&mut self) -> Option<Change> {
        let text = self.document.text();
        if text == self.reported {
            return None;
        }
        self.reported = text.to_owned();
        Some(Change::Clauses {
            exercise: self.key.clone(),
            seen: std::mem::replace(&mut self.seen, vec![text.to_owned()]),
            text: text.to_owned(),
        })
    }

    fn check(&self, part: Part) -> Check {
        let complaint = if self.document.source.text().trim().is_empty() {
            Some("Press e, and write your clauses.".to_owned())
        } else if let Ok(program) = &self.program {
            let result = check_part(&mut program.clone(), &part, self.options());
            result.err().map(describe)
        } else {
            Some("Your clauses cannot be read yet: press e.".to_owned())
        };
        Check { part, complaint }
    }

    fn trace_selected(&self) -> Action {
        let mut program = match &self.program {
            Ok(program) => program.clone(),
            Err(errors) => return Action::Report(errors.clone()),
        };
        let Some(check) = self.checks.get(self.list.selected()) else {
            return Action::Nothing;
        };
        let query = match program.read_query(&check.part.text) {
            Ok(query) => query,
            Err(error) => return Action::Report(vec![error]),
        };
        Action::open(Destination::Search(Box::new(SearchSetup {
            title: self.title.clone(),
            document: Document::new(self.document.source.clone(), Dialect::Clauses),
            program,
            query: Some(query),
            options: self.options().clone(),
        })))
    }

    /// The first error in the clauses, or else how the selected query fares.
    fn verdict(&self) -> Line {
        if let Err(errors) = &self.program
            && let Some(error) = first_error(errors)
        {
            return prose(error.headline()).toned(Tone::Bad);
        }
        let selected = self.checks.get(self.list.selected());
        if let Some(complaint) = selected.and_then(|check| check.complaint.as_ref()) {
            prose(complaint)
        } else if self.is_done() {
            prose("✓ Every query gives the right result.").toned(Tone::Good)
        } else {
            prose("This query gives the right result.")
        }
    }

    /// Draws the task, and under it the learner's clauses.
    fn draw_clauses(&self, surface: &mut Surface, area: Rect) {
        let mut lines = Vec::new();
        for line in &self.exercise.task_text {
            lines.push(line.clone().toned(Tone::Quiet));
        }
        lines.push(Line::default());
        for line in self.document.source.text().trim_end().lines() {
            lines.push(Line::of(line, Class::Symbol, Tone::Plain));
        }
        let inner = surface.pane(area, prose("Your clauses"));
        let page = surface.page(inner);
        let rows = lines.into_iter().flat_map(|line| page.wrap(line, 0));
        surface.rows(inner, rows.collect());
    }

    /// Draws each query with the result that it should have.
    fn draw_queries(&self, surface: &mut Surface, area: Rect) {
        let mut rows = Vec::new();
        for (index, check) in self.checks.iter().enumerate() {
            let mark = if check.has_passed() {
                prose("✓ ").toned(Tone::Good)
            } else {
                prose("✗ ").toned(Tone::Bad)
            };
            let query = Line::of(check.part.text.text().trim(), Class::Code, Tone::Plain);
            let query = self.list.label(index, query);
            let stated: Vec<&str> = check.part.stated.iter().map(Source::text).collect();
            let stated = prose(format!("  {}", stated.join("; "))).toned(Tone::Substitution);
            let pointer = self.list.pointer(index).prose(" ");
            rows.push(pointer.then(mark).then(query).then(stated));
        }
        let inner = surface.pane(area, prose("Queries"));
        self.list.draw(surface, inner, rows);
    }
}

/// The newest of the stored versions, which is the last, with the others under it as comments.
fn merge_versions(versions: &[String]) -> String {
    let Some((newest, older)) = versions.split_last() else {
        return String::new();
    };
    let mut text = newest.clone();
    for version in older.iter().rev() {
        text += "\n% Saved from another window:\n";
        for line in version.lines() {
            text += &format!("% {line}\n");
        }
    }
    text
}

/// A flaw in words for the learner. Here it is the clauses that are wrong, not the stated result.
fn describe(flaw: Flaw) -> String {
    match flaw {
        Flaw::Wrong(WrongResult::Contradicted { stated, actual }) => {
            let stated = stated.text();
            format!("The result should be `{stated}`, but {actual}. Enter traces it.")
        }
        Flaw::Wrong(WrongResult::Other(error)) => format!("{}. Enter traces it.", error.message),
        Flaw::Unreadable(errors) => errors.iter().map(Diagnostic::headline).collect(),
    }
}

impl Behaviour for WriteExercise {
    fn key_context(&self) -> KeyContext {
        KeyContext::WriteExercise
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, context: Context) {
        let passed = self
            .checks
            .iter()
            .filter(|check| check.has_passed())
            .count();
        let details = prose(format!("{passed} of {} right", self.checks.len()));
        let area = header(surface, area, &self.title, details, context.presenter);
        let area = sentences(surface, area, vec![self.verdict()], MIN_VERDICT_ROWS);

        // The queries get the rows that they need, but the clauses keep at least half.
        let height = usize::from(area.height);
        let left_by_queries = height.saturating_sub(self.checks.len() + PANE_ROWS);
        let (top, bottom) = split_top(area, left_by_queries.max(height / 2));
        self.draw_clauses(surface, top);
        self.draw_queries(surface, bottom);
    }

    fn act(&mut self, command: Command) -> Action {
        match command {
            Command::Up => self.list.up(1),
            Command::Down => self.list.down(1, self.checks.len()),
            Command::Open => return self.trace_selected(),
            _ => return Action::Pass(command),
        }
        Action::Nothing
    }

    fn offers(&mut self, command: Command) -> bool {
        !matches!(command, Command::Up | Command::Down) || self.checks.len() > 1
    }

    fn click(&mut self, click: Click) -> Action {
        self.list.click(click);
        Action::Nothing
    }

    fn is_done(&self) -> bool {
        self.checks.iter().all(Check::has_passed)
    }
}
