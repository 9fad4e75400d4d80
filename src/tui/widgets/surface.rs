//! Putting lines and panes on the screen, and remembering what can be clicked.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::symbols::border;
use ratatui::widgets::{Block, Clear, Widget};

use super::theme::Theme;
use crate::syntax::Diagnostic;
use crate::term::VarId;
use crate::text::{Class, Line, Page, Tone, prose, to_ascii};
use crate::tui::keymap::Command;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Click {
    Step(u64),
    /// With its last step. The column of the click says which step is meant.
    Timeline(u64),
    Command(Command),
    Variable(VarId),
    /// A row of a list or a menu.
    Item(usize),
}

pub struct Surface<'a> {
    pub buffer: &'a mut Buffer,
    pub theme: Theme,
    /// Later ones lie on top.
    pub clicks: Vec<(Rect, Click)>,
    pub cursor: Option<Position>,
}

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

/// The row at `offset` in `area`; empty if there is none.
pub fn row(area: Rect, offset: usize) -> Rect {
    let offset = offset.min(area.height.into()) as u16;
    Rect {
        y: area.y + offset,
        height: u16::from(offset < area.height),
        ..area
    }
}

/// `area` in two: the first `height` rows, and the rest.
pub fn split_top(area: Rect, height: usize) -> (Rect, Rect) {
    let height = height.min(area.height.into()) as u16;
    (
        Rect { height, ..area },
        Rect {
            y: area.y + height,
            height: area.height - height,
            ..area
        },
    )
}

/// `area` in two: the rest, and the last `height` rows.
pub fn split_bottom(area: Rect, height: usize) -> (Rect, Rect) {
    split_top(area, usize::from(area.height).saturating_sub(height))
}

pub fn split_left(area: Rect, width: usize) -> (Rect, Rect) {
    let width = width.min(area.width.into()) as u16;
    (
        Rect { width, ..area },
        Rect {
            x: area.x + width,
            width: area.width - width,
            ..area
        },
    )
}

pub fn inset(area: Rect) -> Rect {
    area.inner(Margin::new(1, 0))
}

/// The first of `height` rows out of `count`, such that `focus` is among them, near the middle.
pub fn scroll_to(focus: usize, count: usize, height: usize) -> usize {
    focus
        .saturating_sub(height / 2)
        .min(count.saturating_sub(height))
}

impl Surface<'_> {
    pub fn page(&self, area: Rect) -> Page {
        Page {
            width: usize::from(area.width).max(1),
            ascii: self.theme.ascii,
        }
    }

    /// Draws on the first row of `area`, and gives the width that it took.
    pub fn line(&mut self, area: Rect, line: Line) -> u16 {
        let area = area.intersection(self.buffer.area);
        let mut x = area.x;
        for span in self
            .page(area)
            .fit(line)
            .spans
            .iter()
            .filter(|_| !area.is_empty())
        {
            let end = self
                .buffer
                .set_stringn(
                    x,
                    area.y,
                    &span.text,
                    usize::from(area.right() - x),
                    self.theme.style(span.class, span.tone),
                )
                .0;
            if let Class::Variable(id) = span.class {
                self.clicks
                    .push((Rect::new(x, area.y, end - x, 1), Click::Variable(id)));
            }
            x = end;
        }
        x - area.x
    }

    pub fn right(&mut self, area: Rect, line: Line) {
        let line = self.page(area).fit(line);
        self.line(
            split_left(area, usize::from(area.width).saturating_sub(line.width())).1,
            line,
        );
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

    /// Draws a box with a title, and gives the room for text inside it.
    pub fn pane(&mut self, area: Rect, title: Line) -> Rect {
        let area = area.intersection(self.buffer.area);
        let set = if self.theme.ascii {
            ASCII_BORDER
        } else {
            border::ROUNDED
        };
        Block::bordered()
            .border_set(set)
            .border_style(self.theme.style(Class::Prose, Tone::Quiet))
            .render(area, self.buffer);
        if !title.is_empty() {
            self.line(
                inset(row(area, 0)),
                prose(" ").then(title.toned(Tone::Strong)).prose(" "),
            );
        }
        area.inner(Margin::new(2, 1))
    }

    /// A remark on the bottom edge of the pane whose inside is `inner`.
    pub fn footnote(&mut self, inner: Rect, text: &str) {
        if !inner.is_empty() {
            self.right(
                Rect {
                    y: inner.bottom(),
                    height: 1,
                    ..inner
                },
                prose(format!(" {text} ")).toned(Tone::Quiet),
            );
        }
    }

    /// A pane in the middle of the screen, over whatever is there, for content of this size.
    pub fn popup(&mut self, width: usize, height: usize, title: Line) -> Rect {
        let screen = self.buffer.area;
        let (width, height) = (
            (width + 4).min(screen.width.into()) as u16,
            (height + 2).min(screen.height.into()) as u16,
        );
        let area = Rect::new(
            (screen.width - width) / 2,
            (screen.height - height) / 2,
            width,
            height,
        );
        self.clear(area);
        self.pane(area, title)
    }

    pub fn clear(&mut self, area: Rect) {
        Clear.render(area.intersection(self.buffer.area), self.buffer);
    }

    pub fn on_click(&mut self, area: Rect, click: Click) {
        self.clicks.push((area, click));
    }

    pub fn diagnostic(&self, diagnostic: &Diagnostic, page: Page) -> Vec<Line> {
        let spell = |text: &str| {
            if self.theme.ascii {
                to_ascii(text)
            } else {
                text.to_owned()
            }
        };
        let tone = if diagnostic.severity == crate::syntax::Severity::Error {
            Tone::Bad
        } else {
            Tone::Warning
        };
        let mut rows = page.wrap(prose(diagnostic.headline()).toned(tone), 2);
        if let Some([line, caret]) = diagnostic.excerpt(spell) {
            rows.extend([
                Line::of(line, Class::Code, Tone::Plain).indented(2),
                prose(caret).toned(tone).indented(2),
            ]);
        }
        rows
    }
}
