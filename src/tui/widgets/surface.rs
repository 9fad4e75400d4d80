//! Putting lines and panes on the screen, and remembering what can be clicked.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::symbols::border;
use ratatui::widgets::{Block, Clear, Widget};

use super::area::{at_most, inset, row, split_left};
use super::theme::Theme;
use crate::sld::Moment;
use crate::syntax::{Diagnostic, Severity};
use crate::term::VarId;
use crate::text::{Charset, Class, Line, Page, Tone, prose};
use crate::tui::keymap::Command;
use crate::view::frame::{Room, Row};

/// What a pane takes besides its inside: a border all round, and a margin left and right.
pub const BORDER_ROWS: usize = 2;
const BORDER_COLUMNS: usize = 4;

/// The columns that a pane's border and padding take, on both sides together.
pub const PANE_COLUMNS: usize = 4;
/// The rows that a pane's border takes.
pub const PANE_ROWS: usize = 2;
/// How far the rows of a diagnostic are indented under its first.
const DIAGNOSTIC_INDENT: usize = 2;

const ASCII_BORDER: border::Set = border::Set {
    top_left: "+",
    top_right: "+",
    bottom_left: "+",
    bottom_right: "+",
    vertical_left: "|",
    vertical_right: "|",
    horizontal_top: "-",
    horizontal_bottom: "-",
};

/// What a click on some part of the screen means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Click {
    Step(u64),
    /// A step of a search's record, on the timeline that is shown.
    Recorded(u64),
    /// A node of an SLD tree, by the step that made it.
    Node(Moment),
    /// A timeline, with its last step. The column of the click says which step is meant.
    Timeline(u64),
    Command(Command),
    Variable(VarId),
    /// A row of a list or a menu.
    Item(usize),
}

/// A part of the screen that can be clicked.
#[derive(Clone, Copy)]
pub struct ClickTarget {
    pub area: Rect,
    pub click: Click,
}

/// One frame while it is being drawn.
pub struct Surface<'a> {
    pub buffer: &'a mut Buffer,
    pub theme: Theme,
    /// Later ones lie on top.
    pub targets: Vec<ClickTarget>,
    /// Where the text cursor is to be shown.
    pub cursor: Option<Position>,
}

impl<'a> Surface<'a> {
    pub fn new(buffer: &'a mut Buffer, theme: Theme) -> Surface<'a> {
        Surface {
            buffer,
            theme,
            targets: Vec::new(),
            cursor: None,
        }
    }

    /// The whole screen.
    pub fn area(&self) -> Rect {
        self.buffer.area
    }

    /// A page for laying out text that is to stand in `area`.
    pub fn page(&self, area: Rect) -> Page {
        Page::new(usize::from(area.width).max(1), self.theme.charset)
    }

    /// Draws on the first row of `area`. Each variable in the line can be clicked.
    pub fn line(&mut self, area: Rect, line: Line) {
        let area = area.intersection(self.area());
        if area.is_empty() {
            return;
        }
        let mut x = area.x;
        for span in self.page(area).fit(line).spans {
            let room = usize::from(area.right() - x);
            let style = self.theme.style(span.class, span.tone);
            let (end, _) = self.buffer.set_stringn(x, area.y, &span.text, room, style);
            if let Class::Variable(id) = span.class {
                self.on_click(Rect::new(x, area.y, end - x, 1), Click::Variable(id));
            }
            x = end;
        }
    }

    /// Draws at the right end of the first row of `area`.
    pub fn right_aligned(&mut self, area: Rect, line: Line) {
        let line = self.page(area).fit(line);
        let gap = usize::from(area.width).saturating_sub(line.width());
        let (_, right) = split_left(area, gap);
        self.line(right, line);
    }

    /// Draws as many rows as fit. If some do not, the last one says so.
    pub fn rows(&mut self, area: Rect, mut rows: Vec<Line>) {
        if rows.len() > area.height.into() {
            rows.truncate(area.height.into());
            if let Some(last) = rows.last_mut() {
                last.push(" …", Class::Prose, Tone::Quiet);
            }
        }
        for (offset, line) in rows.into_iter().enumerate() {
            self.line(row(area, offset), line);
        }
    }

    /// Draws the rows from `first` on, as many as fit.
    pub fn rows_from(&mut self, area: Rect, rows: Vec<Line>, first: usize) {
        let visible = rows.into_iter().skip(first).take(area.height.into());
        self.rows(area, visible.collect());
    }

    /// Draws a box with a title, and gives the room for text inside it.
    pub fn pane(&mut self, area: Rect, title: Line) -> Rect {
        let area = area.intersection(self.area());
        let border = match self.theme.charset {
            Charset::Unicode => border::ROUNDED,
            Charset::Ascii => ASCII_BORDER,
        };
        Block::bordered()
            .border_set(border)
            .border_style(self.theme.style(Class::Prose, Tone::Quiet))
            .render(area, self.buffer);
        if !title.is_empty() {
            let title = prose(" ").then(title.toned(Tone::Strong)).prose(" ");
            self.line(inset(row(area, 0)), title);
        }
        let inside_border = area.inner(Margin::new(1, 1));
        inset(inside_border)
    }

    /// Draws a remark on the bottom edge of the pane whose inside is `inner`.
    pub fn footnote(&mut self, inner: Rect, text: &str) {
        self.remark_on_row(inner, inner.bottom(), text);
    }

    /// The same on the edge that is in the row `y`.
    pub fn remark_on_row(&mut self, inner: Rect, y: u16, text: &str) {
        if inner.is_empty() {
            return;
        }
        let edge = Rect {
            y,
            height: 1,
            ..inner
        };
        self.right_aligned(edge, prose(format!(" {text} ")).toned(Tone::Quiet));
    }

    /// Draws a pane for content of this size in the middle of the screen, over whatever is there.
    /// Gives the room inside it.
    pub fn popup(&mut self, width: usize, height: usize, title: Line) -> Rect {
        let screen = self.area();
        let width = at_most(width + PANE_COLUMNS, screen.width);
        let height = at_most(height + PANE_ROWS, screen.height);
        let x = (screen.width - width) / 2;
        let y = (screen.height - height) / 2;
        let area = Rect::new(x, y, width, height);
        self.clear(area);
        self.pane(area, title)
    }

    pub fn clear(&mut self, area: Rect) {
        Clear.render(area.intersection(self.area()), self.buffer);
    }

    /// The room inside a pane that is drawn on `area`.
    pub fn room_in_pane(&self, area: Rect) -> Room {
        Room {
            page: self.page(area).narrower(BORDER_COLUMNS),
            height: usize::from(area.height).saturating_sub(BORDER_ROWS),
        }
    }

    /// Draws as many rows as fit, from the row `first` on. A click on one goes to its step.
    pub fn linked_rows(&mut self, area: Rect, rows: Vec<Row>, first: usize) {
        let in_view = rows.into_iter().skip(first).take(area.height.into());
        for (offset, Row { line, step }) in in_view.enumerate() {
            self.line(row(area, offset), line);
            if let Some(step) = step {
                self.on_click(row(area, offset), Click::Recorded(step));
            }
        }
    }

    pub fn on_click(&mut self, area: Rect, click: Click) {
        self.targets.push(ClickTarget { area, click });
    }
}

/// An error or a warning in rows: its headline, the line that it is about, and a caret.
pub fn diagnostic_rows(diagnostic: &Diagnostic, page: Page) -> Vec<Line> {
    let tone = match diagnostic.severity {
        Severity::Error => Tone::Bad,
        Severity::Warning => Tone::Warning,
    };
    let headline = prose(diagnostic.headline()).toned(tone);
    let mut rows = page.wrap(headline, DIAGNOSTIC_INDENT);
    if let Some([line, caret]) = diagnostic.excerpt(|text| page.charset().spell(text)) {
        rows.push(Line::of(line, Class::Code, Tone::Plain).indented(DIAGNOSTIC_INDENT));
        rows.push(prose(caret).toned(tone).indented(DIAGNOSTIC_INDENT));
    }
    rows
}
