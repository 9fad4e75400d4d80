//! Editing a program in place, on the whole screen.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::widgets::Widget;
use ratatui_textarea::{CursorMove, Input, Key as InputKey, TextArea};

use crate::syntax::Diagnostic;
use crate::syntax::encoding::{stray_character, with_plain_line_ends};
use crate::text::{Class, Line, Page, Tone, is_unprintable, prose};
use crate::tui::event::{Key, KeyCode};
use crate::tui::widgets::Response;
use crate::tui::widgets::area::{inset, split_bottom};
use crate::tui::widgets::key_bar::key_hint;
use crate::tui::widgets::surface::Surface;

/// How many changes Ctrl-Z can take back.
const MAX_UNDO_STEPS: usize = 100_000;
/// The errors must leave most of the screen to the text.
const MAX_ERRORS_SHOWN: usize = 3;
const MAX_ERROR_ROWS: usize = 5;
/// How far the later rows of an error are indented.
const ERROR_INDENT: usize = 2;

/// What the user wants done with the text.
pub enum EditorRequest {
    Run,
    Save,
}

pub struct Editor {
    area: TextArea<'static>,
    /// What follows the last line: a line end, unless the text came without one.
    ending: &'static str,
    /// Why the text could not be run. Any change clears them.
    errors: Vec<Diagnostic>,
}

impl Editor {
    pub fn new(text: &str) -> Editor {
        let mut area = TextArea::from(text.lines());
        area.set_cursor_line_style(Style::new());
        area.set_max_histories(MAX_UNDO_STEPS);
        let has_ending = text.is_empty() || text.ends_with('\n');
        Editor {
            area,
            ending: if has_ending { "\n" } else { "" },
            errors: Vec::new(),
        }
    }

    pub fn text(&self) -> String {
        self.area.lines().join("\n") + self.ending
    }

    pub fn key(&mut self, key: Key) -> Response<EditorRequest> {
        if key.code == KeyCode::Esc {
            // A second Esc leaves with the errors. The text is kept, and so is the last good trace.
            return if self.errors.is_empty() {
                Response::Give(EditorRequest::Run)
            } else {
                Response::Close
            };
        }
        let has_changed = match key.control_letter() {
            Some('s') => return Response::Give(EditorRequest::Save),
            Some('z') => self.area.undo(),
            Some('y') => self.area.redo(),
            Some('u') => self.area.delete_line_by_head(),
            _ => self.area.input(as_input(key)),
        };
        if has_changed {
            self.errors.clear();
        }
        Response::Stay
    }

    pub fn paste(&mut self, text: &str) {
        if self.area.insert_str(with_plain_line_ends(text)) {
            self.errors.clear();
        }
    }

    /// Shows errors under the text, and moves the cursor to the first.
    pub fn show_errors(&mut self, errors: Vec<Diagnostic>) {
        let position = errors.first().and_then(Diagnostic::position);
        let (line, column) = position.unwrap_or((1, 1));
        let from_zero = |number: usize| u16::try_from(number - 1).unwrap_or(u16::MAX);
        let jump = CursorMove::Jump(from_zero(line), from_zero(column));
        self.area.move_cursor(jump);
        self.errors = errors;
    }

    pub fn draw(&mut self, surface: &mut Surface) {
        let screen = surface.area();
        surface.clear(screen);
        let errors = self.error_rows(surface.page(inset(screen)));
        let (body, bar) = split_bottom(screen, 1);
        let (body, error_area) = split_bottom(body, errors.len().min(MAX_ERROR_ROWS));

        let inner = surface.pane(body, prose("Edit the program"));
        let quiet = surface.theme.style(Class::Prose, Tone::Quiet);
        self.area.set_line_number_style(quiet);
        self.area.render(inner, surface.buffer);
        make_printable(surface.buffer, inner);

        surface.rows(inset(error_area), errors);
        surface.line(inset(bar), self.key_bar());
    }

    fn error_rows(&self, page: Page) -> Vec<Line> {
        let mut rows = Vec::new();
        for error in self.errors.iter().take(MAX_ERRORS_SHOWN) {
            let headline = prose(error.headline()).toned(Tone::Bad);
            rows.extend(page.wrap(headline, ERROR_INDENT));
        }
        rows
    }

    fn key_bar(&self) -> Line {
        let on_escape = if self.errors.is_empty() {
            "run it"
        } else {
            "leave it for now"
        };
        key_hint("Esc", on_escape)
            .then(key_hint("Ctrl-S", "save to a file"))
            .then(key_hint("Ctrl-Z", "undo"))
            .then(key_hint("Ctrl-Y", "redo"))
    }
}

/// The text is that of the file, byte for byte. On screen, a stray byte shows as the letter that
/// it probably stands for, and a character that could disturb the terminal as `?`.
fn make_printable(buffer: &mut Buffer, area: Rect) {
    for position in area.positions() {
        let cell = &mut buffer[position];
        if let Some(meant) = cell.symbol().chars().find_map(stray_character) {
            cell.set_char(meant);
        }
        if cell.symbol().contains(is_unprintable) {
            cell.set_symbol("?");
        }
    }
}

/// `key` in the form that the text area takes.
fn as_input(key: Key) -> Input {
    let input_key = match key.code {
        KeyCode::Char(character) => InputKey::Char(character),
        KeyCode::F(number) => InputKey::F(number),
        KeyCode::Enter => InputKey::Enter,
        KeyCode::Esc => InputKey::Esc,
        KeyCode::Tab | KeyCode::BackTab => InputKey::Tab,
        KeyCode::Backspace => InputKey::Backspace,
        KeyCode::Delete => InputKey::Delete,
        KeyCode::Left => InputKey::Left,
        KeyCode::Right => InputKey::Right,
        KeyCode::Up => InputKey::Up,
        KeyCode::Down => InputKey::Down,
        KeyCode::Home => InputKey::Home,
        KeyCode::End => InputKey::End,
        KeyCode::PageUp => InputKey::PageUp,
        KeyCode::PageDown => InputKey::PageDown,
        KeyCode::Other => InputKey::Null,
    };
    Input {
        key: input_key,
        ctrl: key.modifiers.control,
        alt: key.modifiers.alt,
        shift: key.modifiers.shift,
    }
}
