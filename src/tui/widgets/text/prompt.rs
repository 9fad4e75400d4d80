//! A box at the bottom of the screen with one line to type. An error shows in place, and the text
//! stays to be mended.

use ratatui::layout::Position;

use super::line_input::LineInput;
use crate::syntax::{Diagnostic, Source};
use crate::text::{Class, Line, Page, Tone, prose};
use crate::tui::event::{Key, KeyCode};
use crate::tui::widgets::Response;
use crate::tui::widgets::area::{at_most, split_bottom, split_top};
use crate::tui::widgets::surface::{PANE_COLUMNS, PANE_ROWS, Surface};

/// What the typed line is called in errors.
const SOURCE_NAME: &str = "typed";
/// A longer paste is an accident, and would only make the prompt slow.
const MAX_PASTED_CHARACTERS: usize = 20_000;
/// The most rows for the help or the error under the line.
const MAX_NOTE_ROWS: usize = 5;

/// What the user wants of the prompt's owner.
pub enum PromptRequest {
    /// Take this line, which is not blank.
    Submit(Source),
    Hint,
}

/// Why a line was not taken.
pub enum PromptError {
    /// If it has a position, that is one in the line.
    InLine(Diagnostic),
    /// It is about something else, such as the program that the line refers to.
    Elsewhere(Diagnostic),
}

impl From<Diagnostic> for PromptError {
    fn from(error: Diagnostic) -> PromptError {
        PromptError::InLine(error)
    }
}

/// What a prompt offers besides editing.
enum Extra {
    Nothing,
    /// Tab asks for a hint.
    Hints,
    /// Up and Down bring back earlier lines.
    History {
        /// The earlier lines, and then the one that is being typed.
        lines: Vec<String>,
        showing: usize,
    },
}

pub struct Prompt {
    title: String,
    help: Line,
    input: LineInput,
    /// The text is only a suggestion so far, and typing replaces it.
    is_suggestion: bool,
    /// It is shown in the place of the help, until the text changes.
    error: Option<PromptError>,
    extra: Extra,
}

impl Prompt {
    pub fn new(title: &str, help: Line) -> Prompt {
        Prompt {
            title: title.to_owned(),
            help,
            input: LineInput::new(""),
            is_suggestion: false,
            error: None,
            extra: Extra::Nothing,
        }
    }

    pub fn with_text(mut self, text: &str) -> Prompt {
        self.input = LineInput::new(text);
        self
    }

    pub fn with_suggestion(mut self, text: &str) -> Prompt {
        self.is_suggestion = true;
        self.with_text(text)
    }

    pub fn with_hints(mut self) -> Prompt {
        self.extra = Extra::Hints;
        self
    }

    pub fn with_history(mut self, earlier: &[String]) -> Prompt {
        self.extra = Extra::History {
            lines: [earlier, &[String::new()]].concat(),
            showing: earlier.len(),
        };
        self
    }

    pub fn text(&self) -> &str {
        self.input.text()
    }

    pub fn show_error(&mut self, error: PromptError) {
        self.error = Some(error);
    }

    pub fn key(&mut self, key: Key) -> Response<PromptRequest> {
        match (key.code, &mut self.extra) {
            (KeyCode::Esc, _) => return Response::Close,
            (KeyCode::Enter, _) => return self.submit(),
            (KeyCode::Tab, Extra::Hints) => return Response::Give(PromptRequest::Hint),
            (KeyCode::Tab, _) => {}
            (KeyCode::Up | KeyCode::Down, Extra::History { lines, showing }) => {
                lines[*showing] = self.input.text().to_owned();
                *showing = if key.code == KeyCode::Up {
                    showing.saturating_sub(1)
                } else {
                    (*showing + 1).min(lines.len() - 1)
                };
                self.input = LineInput::new(&lines[*showing]);
                self.error = None;
            }
            _ => self.edit(key),
        }
        Response::Stay
    }

    fn submit(&self) -> Response<PromptRequest> {
        if self.text().trim().is_empty() {
            return Response::Close;
        }
        let line = Source::new(SOURCE_NAME, self.text());
        Response::Give(PromptRequest::Submit(line))
    }

    fn edit(&mut self, key: Key) {
        if self.is_suggestion && key.typed_character().is_some() {
            self.input.clear();
        }
        self.is_suggestion = false;
        if self.input.key(key) {
            self.error = None;
        }
    }

    pub fn paste(&mut self, text: &str) {
        if self.is_suggestion {
            self.input.clear();
        }
        self.is_suggestion = false;
        self.error = None;
        let characters = text.trim_end().chars().take(MAX_PASTED_CHARACTERS);
        let text: String = characters.collect();
        self.input.insert(&text.replace(char::is_control, " "));
    }

    pub fn draw(&self, surface: &mut Surface) {
        let page = surface.page(surface.area()).narrower(PANE_COLUMNS);
        let scroll = self.input.scroll(page.width - 1);
        let notes = match &self.error {
            Some(error) => self.error_rows(error, page, scroll),
            None => page.wrap(self.help.clone().toned(Tone::Quiet), 0),
        };
        let height = PANE_ROWS + 1 + notes.len().clamp(1, MAX_NOTE_ROWS);
        let (_, area) = split_bottom(surface.area(), height);
        surface.clear(area);
        let inner = surface.pane(area, prose(&self.title));
        let (line_area, note_area) = split_top(inner, 1);
        surface.line(line_area, self.line().columns(scroll, page.width));
        surface.rows(note_area, notes);
        surface.footnote(inner, self.footnote());

        let column = self.input.cursor_column().saturating_sub(scroll);
        let x = inner.x + at_most(column, inner.width);
        surface.cursor = Some(Position::new(x, inner.y));
    }

    /// A suggestion looks selected, as text does that typing will replace.
    fn line(&self) -> Line {
        let line = Line::of(self.text(), Class::Symbol, Tone::Plain);
        if self.is_suggestion {
            line.toned(Tone::Cursor)
        } else {
            line
        }
    }

    /// An error at a position in the line gets a caret there. Any other has to say where it is.
    fn error_rows(&self, error: &PromptError, page: Page, scroll: usize) -> Vec<Line> {
        let (error, position) = match error {
            PromptError::InLine(error) => (error, error.position()),
            PromptError::Elsewhere(error) => (error, None),
        };
        let Some((_, character)) = position else {
            return page.wrap(prose(error.headline()).toned(Tone::Bad), 0);
        };
        let before: String = self.text().chars().take(character - 1).collect();
        let mut rows = Vec::new();
        if let Some(column) = prose(before).width().checked_sub(scroll) {
            rows.push(prose("^").indented(column));
        }
        rows.extend(page.wrap(prose(&error.message), 0));
        rows.into_iter().map(|row| row.toned(Tone::Bad)).collect()
    }

    fn footnote(&self) -> &'static str {
        match self.extra {
            Extra::Nothing => "⏎ done · Esc cancel",
            Extra::Hints => "⏎ check · Tab hint · Esc other keys",
            Extra::History { .. } => "⏎ go · ↑ earlier · Esc cancel",
        }
    }
}
