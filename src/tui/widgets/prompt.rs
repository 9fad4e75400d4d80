//! One line to type, with the shell's editing keys. An error shows in place and keeps the text.

use crossterm::event::{Event, KeyCode, KeyEvent};
use ratatui::layout::Position;
use tui_input::backend::crossterm::EventHandler;
use tui_input::{Input, InputRequest};

use super::surface::{Surface, row, split_bottom, split_top};
use crate::syntax::{Diagnostic, Source};
use crate::text::{Class, Line, Tone, prose};
use crate::tui::app::App;
use crate::tui::keys::typed_character;
use crate::tui::overlay::Overlay;

type Submit = Box<dyn Fn(&mut App, &Source) -> Result<(), Diagnostic>>;

pub struct Prompt {
    pub title: String,
    help: Line,
    input: Input,
    /// The text is only a suggestion so far, and typing replaces it.
    is_suggestion: bool,
    error: Option<Diagnostic>,
    /// Earlier lines, then the one being typed; and which of them is showing.
    history: Option<(Vec<String>, usize)>,
    submit: Submit,
    /// What Tab does.
    hint: Option<fn(&mut App) -> Line>,
}

impl Prompt {
    pub fn new(
        title: &str,
        help: Line,
        submit: impl Fn(&mut App, &Source) -> Result<(), Diagnostic> + 'static,
    ) -> Prompt {
        Prompt {
            title: title.to_owned(),
            help,
            input: Input::default(),
            is_suggestion: false,
            error: None,
            history: None,
            hint: None,
            submit: Box::new(submit),
        }
    }

    pub fn with_text(self, text: &str) -> Prompt {
        Prompt {
            input: Input::new(text.to_owned()),
            ..self
        }
    }

    pub fn suggesting(self, text: &str) -> Prompt {
        Prompt {
            is_suggestion: true,
            ..self.with_text(text)
        }
    }

    pub fn show_error(&mut self, error: Diagnostic) {
        self.error = Some(error);
    }

    pub fn with_hints(self, hint: fn(&mut App) -> Line) -> Prompt {
        Prompt {
            hint: Some(hint),
            ..self
        }
    }

    pub fn with_history(self, history: &[String]) -> Prompt {
        Prompt {
            history: Some(([history, &[String::new()]].concat(), history.len())),
            ..self
        }
    }

    pub fn key(mut self, app: &mut App, key: KeyEvent) {
        let text = self.input.value().to_owned();
        // Even a line that was given up can be had back.
        if matches!(key.code, KeyCode::Enter | KeyCode::Esc)
            && self.history.is_some()
            && !text.trim().is_empty()
            && app.history.last() != Some(&text)
        {
            app.history.push(text.clone());
        }
        match (key.code, &mut self.history) {
            (KeyCode::Esc, _) => return,
            (KeyCode::Tab, _) => _ = self.hint.map(|hint| hint(app)),
            (KeyCode::Enter, _) if text.trim().is_empty() => return,
            (KeyCode::Enter, _) => match (self.submit)(app, &Source::new("typed", &text)) {
                Ok(()) => return,
                Err(error) => self.error = Some(error),
            },
            (KeyCode::Up | KeyCode::Down, Some((lines, showing))) => {
                lines[*showing] = text;
                *showing = if key.code == KeyCode::Up {
                    showing.saturating_sub(1)
                } else {
                    (*showing + 1).min(lines.len() - 1)
                };
                (self.input, self.error) = (Input::new(lines[*showing].clone()), None);
            }
            _ => {
                if std::mem::take(&mut self.is_suggestion) && typed_character(key).is_some() {
                    self.input.reset();
                }
                if self
                    .input
                    .handle_event(&Event::Key(key))
                    .is_some_and(|change| change.value)
                {
                    self.error = None;
                }
            }
        }
        app.overlay = Some(Overlay::Prompt(self));
    }

    pub fn paste(&mut self, text: &str) {
        if std::mem::take(&mut self.is_suggestion) {
            self.input.reset();
        }
        self.error = None;
        for character in text.trim_end().chars().take(20_000) {
            self.input
                .handle(InputRequest::InsertChar(if character.is_control() {
                    ' '
                } else {
                    character
                }));
        }
    }

    pub fn draw(&self, surface: &mut Surface) {
        let page = surface.page(surface.buffer.area).narrower(4);
        let scroll = self.input.visual_scroll(page.width - 1);
        let notes = match &self.error {
            Some(error) => {
                let place = error
                    .position()
                    .filter(|_| error.headline().starts_with("typed:"));
                let before = place.map(|(_, column)| {
                    prose(
                        self.input
                            .value()
                            .chars()
                            .take(column - 1)
                            .collect::<String>(),
                    )
                    .width()
                });
                let caret = before
                    .and_then(|before| before.checked_sub(scroll))
                    .map(|column| prose("^").indented(column));
                let message = if place.is_some() {
                    error.message.clone()
                } else {
                    error.headline()
                };
                caret
                    .into_iter()
                    .chain(page.wrap(prose(message), 0))
                    .map(|line| line.toned(Tone::Bad))
                    .collect()
            }
            None => page.wrap(self.help.clone().toned(Tone::Quiet), 0),
        };
        let area = split_bottom(surface.buffer.area, notes.len().clamp(1, 5) + 3).1;
        surface.clear(area);
        let inner = surface.pane(area, prose(&self.title));
        let tone = if self.is_suggestion {
            Tone::Cursor
        } else {
            Tone::Plain
        };
        surface.line(
            row(inner, 0),
            Line::of(self.input.value(), Class::Symbol, tone).columns(scroll, page.width),
        );
        surface.rows(split_top(inner, 1).1, notes);
        surface.footnote(
            inner,
            match (&self.history, self.hint) {
                (Some(_), _) => "⏎ go · ↑ earlier · Esc cancel",
                (_, Some(_)) => "⏎ check · Tab hint · Esc other keys",
                _ => "⏎ done · Esc cancel",
            },
        );
        surface.cursor = Some(Position::new(
            inner.x
                + self
                    .input
                    .visual_cursor()
                    .saturating_sub(scroll)
                    .min(page.width) as u16,
            inner.y,
        ));
    }
}
