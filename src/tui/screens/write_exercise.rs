//! The screen for an exercise in which the learner writes the clauses, and its queries check them.

use ratatui::layout::Rect;

use super::tracer::Tracer;
use super::{Behaviour, Reaction, Screen, header, sentences};
use crate::lesson::check::{Flaw, check_part};
use crate::lesson::{Exercise, Part};
use crate::program::Program;
use crate::syntax::{Diagnostic, Dialect, Severity, Source};
use crate::text::{Class, Line, Tone, prose};
use crate::tui::document::Document;
use crate::tui::keymap::{Command, KeyContext};
use crate::tui::presenter::Presenter;
use crate::tui::widgets::surface::{Click, Surface, row, scroll_to, split_top};

pub struct WriteExercise {
    pub title: String,
    pub exercise: Exercise,
    /// Under which the learner's clauses are kept, and the versions of them that have been shown.
    pub key: String,
    pub seen: Vec<String>,
    /// The text that progress was last told of.
    pub noted: String,
    pub document: Document,
    program: Result<Program, Vec<Diagnostic>>,
    /// Each query, and what is wrong with it.
    results: Vec<(Part, Option<String>)>,
    chosen: usize,
    ascii: bool,
}

impl WriteExercise {
    /// `versions` are the learner's stored clauses, newest last.
    pub fn new(
        title: String,
        exercise: Exercise,
        key: String,
        versions: &[String],
        ascii: bool,
    ) -> WriteExercise {
        let mut text = versions.last().cloned().unwrap_or_default();
        for other in versions.iter().rev().skip(1) {
            text += "\n% Saved from another window:\n";
            text.extend(other.lines().map(|line| format!("% {line}\n")));
        }
        let source = Source::new("your clauses", &text);
        let document = Document::new(source.clone(), Dialect::Clauses, None);
        let mut writing = WriteExercise {
            title,
            exercise,
            key,
            seen: versions.to_vec(),
            noted: document.text().to_owned(),
            document,
            program: Err(Vec::new()),
            results: Vec::new(),
            chosen: 0,
            ascii,
        };
        _ = writing.set_text(source);
        writing
    }

    pub fn set_text(&mut self, source: Source) -> Result<Vec<Diagnostic>, Vec<Diagnostic>> {
        let options = &self.exercise.words.options;
        self.program = self.exercise.listing(Some(source.text())).read(options);
        let is_empty = source.text().trim().is_empty();
        self.document.source = source;
        let check = |part: Part| {
            let flaw = match self.program.clone() {
                _ if is_empty => Some("Press e, and write your clauses.".to_owned()),
                Err(_) => Some("Your clauses cannot be read yet: press e.".to_owned()),
                Ok(mut program) => {
                    check_part(&mut program, &part, options)
                        .err()
                        .map(|flaw| match flaw {
                            Flaw::Wrong(wrong) => {
                                wrong.message.replacen(
                                    "the stated result is",
                                    "The result should be",
                                    1,
                                ) + ". Enter traces it."
                            }
                            Flaw::Unreadable(errors) => {
                                errors.iter().map(Diagnostic::headline).collect()
                            }
                        })
                }
            };
            (part, flaw)
        };
        self.results = self
            .exercise
            .parts()
            .into_iter()
            .skip(1)
            .map(check)
            .collect();
        self.chosen = self
            .results
            .iter()
            .position(|result| result.1.is_some())
            .unwrap_or(0);
        self.program
            .as_ref()
            .map(|program| program.warnings_before(None))
            .map_err(Vec::clone)
    }

    fn trace(&self) -> Result<Reaction, Vec<Diagnostic>> {
        let (mut program, Some((part, _))) = (self.program.clone()?, self.results.get(self.chosen))
        else {
            return Ok(Reaction::Nothing);
        };
        let query = program
            .read_query(&part.text)
            .map_err(|error| vec![error])?;
        let document = Document::new(self.document.source.clone(), Dialect::Clauses, None);
        let tracer = Tracer::new(
            self.title.clone(),
            document,
            program,
            Some(query),
            self.exercise.words.options.clone(),
            self.ascii,
        );
        Ok(Reaction::Push(Screen::Tracer(Box::new(tracer))))
    }
}

impl Behaviour for WriteExercise {
    fn place(&self) -> KeyContext {
        KeyContext::WriteExercise
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, presenter: &Presenter) {
        let right = self
            .results
            .iter()
            .filter(|result| result.1.is_none())
            .count();
        let area = header(
            surface,
            area,
            &self.title,
            prose(format!("{right} of {} right", self.results.len())),
            presenter,
        );
        let error = self.program.as_ref().err().and_then(|errors| {
            errors
                .iter()
                .find(|error| error.severity == Severity::Error)
        });
        let said = match (
            error,
            self.results
                .get(self.chosen)
                .and_then(|result| result.1.as_ref()),
        ) {
            (Some(error), _) => prose(error.headline()).toned(Tone::Bad),
            (_, Some(flaw)) => prose(flaw),
            _ if right == self.results.len() => {
                prose("✓ Every query gives the right result.").toned(Tone::Good)
            }
            _ => prose("This query gives the right result."),
        };
        let area = sentences(surface, area, vec![said], 2);
        let (top, bottom) = split_top(
            area,
            usize::from(area.height)
                .saturating_sub(self.results.len() + 2)
                .max(usize::from(area.height) / 2),
        );
        let inner = surface.pane(top, prose("Your clauses"));
        let page = surface.page(inner);
        let own = self
            .document
            .source
            .text()
            .trim_end()
            .lines()
            .map(|line| Line::of(line, Class::Symbol, Tone::Plain));
        let task = self
            .exercise
            .task_text
            .iter()
            .map(|line| line.clone().toned(Tone::Quiet))
            .chain([Line::default()]);
        surface.rows(
            inner,
            task.chain(own)
                .flat_map(|line| page.wrap(line, 0))
                .collect(),
        );
        let inner = surface.pane(bottom, prose("Queries"));
        let first = scroll_to(self.chosen, self.results.len(), inner.height.into());
        for (index, (part, flaw)) in self
            .results
            .iter()
            .enumerate()
            .skip(first)
            .take(inner.height.into())
        {
            let mark = if flaw.is_none() {
                prose("✓ ").toned(Tone::Good)
            } else {
                prose("✗ ").toned(Tone::Bad)
            };
            let stated: Vec<&str> = part.stated.iter().map(Source::text).collect();
            let query = Line::of(
                part.text.text().trim(),
                Class::Code,
                if index == self.chosen {
                    Tone::Cursor
                } else {
                    Tone::Plain
                },
            );
            surface.line(
                row(inner, index - first),
                prose(if index == self.chosen { "▶ " } else { "  " })
                    .then(mark)
                    .then(query)
                    .then(prose(format!("  {}", stated.join("; "))).toned(Tone::Quiet)),
            );
            surface.on_click(row(inner, index - first), Click::Item(index));
        }
    }

    fn act(&mut self, command: Command) -> Reaction {
        match command {
            Command::Up => self.chosen = self.chosen.saturating_sub(1),
            Command::Down => {
                self.chosen = (self.chosen + 1).min(self.results.len().saturating_sub(1))
            }
            Command::Open => return self.trace().unwrap_or_else(Reaction::Report),
            _ => return Reaction::Pass,
        }
        Reaction::Nothing
    }

    fn click(&mut self, click: Click) -> Reaction {
        if let Click::Item(index) = click {
            self.chosen = index;
        }
        Reaction::Nothing
    }

    fn is_done(&mut self) -> bool {
        self.results.iter().all(|result| result.1.is_none())
    }
}
