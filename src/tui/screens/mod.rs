//! The screens, and what they have in common.
//!
//! A screen draws itself and answers commands. It knows neither the app nor any other screen: to
//! have one opened, it returns an [`Action`] that says what should be shown.

pub mod lesson_list;
pub mod lesson_page;
pub mod practice;
pub mod slideshow;
pub mod tracer;
pub mod write_exercise;

use ratatui::layout::Rect;

use super::action::{Action, Adjustment};
use super::keymap::{Command, KeyContext};
use super::presenter::Presenter;
use super::title::Title;
use super::widgets::area::{inset, split_bottom, split_top};
use super::widgets::surface::{Click, Surface};
use crate::progress::Record;
use crate::syntax::{Diagnostic, Severity};
use crate::text::{Line, Tone, prose};
use crate::view::frame::{Audience, KeyNames};
use crate::view::sld::NotationChoice;

/// The symbols of one term that a screen has room for.
const SCREEN_LIMIT: usize = 120;
/// Prose is easier to read in a column than across a wide screen.
const MAX_PROSE_WIDTH: u16 = 96;
/// The columns that a title keeps, however long the details beside it are.
const MIN_TITLE_WIDTH: usize = 20;
/// The space between a title and the details.
const TITLE_GAP: usize = 2;

/// What every screen can do.
pub trait Behaviour {
    fn key_context(&self) -> KeyContext;
    fn draw(&mut self, surface: &mut Surface, area: Rect, context: Context);
    fn act(&mut self, command: Command) -> Action;
    fn click(&mut self, click: Click) -> Action;

    /// Whether a key of its context is of any use as the screen is now. The key bar and the help
    /// leave out the others.
    fn offers(&mut self, _: Command) -> bool {
        true
    }

    /// Takes what was chosen from a menu that this screen asked for.
    fn adjust(&mut self, _: Adjustment) -> Action {
        Action::Nothing
    }

    /// Whether the learner has got to the end of what is here.
    fn is_done(&self) -> bool {
        false
    }

    /// Whether there is a step after the one on screen.
    fn can_step(&self) -> bool {
        false
    }
}

/// What a screen shows of the app's state, besides its own.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub presenter: &'a Presenter,
    /// What the learner has done so far.
    pub record: &'a Record,
}

/// Where the problem on a screen came from. A typed or a generated problem gives its place to the
/// next of its kind, so that Esc does not have to pass them all.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Provenance {
    /// From a lesson, a file or the command line.
    Given,
    Typed,
    Generated,
}

/// Draws the top row, and gives the rest of `area`. The title gives way to the details.
fn header(
    surface: &mut Surface,
    area: Rect,
    title: &Title,
    details: Line,
    presenter: &Presenter,
) -> Rect {
    let (top, rest) = split_top(area, 1);
    let top = inset(top);
    let page = surface.page(top);
    let whole_title = prose(title.to_string());

    let mut parts = presenter.status();
    if !details.is_empty() {
        parts.push(details);
    }
    let details = Line::join(parts, &prose(" · ")).toned(Tone::Quiet);
    let reserved = whole_title.width().min(MIN_TITLE_WIDTH) + TITLE_GAP;
    let details = page.narrower(reserved).fit(details);

    let room = page.narrower(details.width() + TITLE_GAP);
    let title = if whole_title.width() <= room.width {
        whole_title
    } else {
        prose(title.name())
    };
    surface.line(top, room.fit(title.toned(Tone::Strong)));
    surface.right_aligned(top, details);
    rest
}

/// Draws sentences at the bottom of `area`, and gives the room above them. They get at most about a
/// third of it, and at least `min_rows`, so that the panes above rarely change their size. For the
/// same reason, paragraphs that need far more than those rows are run together.
fn sentences(surface: &mut Surface, area: Rect, sentences: Vec<Line>, min_rows: usize) -> Rect {
    let page = surface.page(inset(area));
    let wrapped = |sentence: &Line| page.wrap(sentence.clone(), 0);
    let mut rows: Vec<Line> = sentences.iter().flat_map(wrapped).collect();
    if rows.len() > min_rows + 1 {
        rows = wrapped(&Line::join(sentences, &prose(" ")));
    }
    let max_rows = usize::from(area.height) / 3 + 1;
    let (above, below) = split_bottom(area, rows.len().max(min_rows).min(max_rows));
    surface.rows(inset(below), rows);
    above
}

/// The middle part of `area`, no wider than is good for reading.
fn prose_column(area: Rect) -> Rect {
    let width = area.width.min(MAX_PROSE_WIDTH);
    Rect {
        x: area.x + (area.width - width) / 2,
        width,
        ..area
    }
}

/// The first diagnostic that is not just a warning.
pub fn first_error(diagnostics: &[Diagnostic]) -> Option<&Diagnostic> {
    let mut all = diagnostics.iter();
    all.find(|diagnostic| diagnostic.severity == Severity::Error)
}

/// The learner at the keyboard, for whom the commentary is written.
fn audience(notation: NotationChoice) -> Audience {
    let keys = KeyNames {
        open: "Enter",
        leave: "Esc",
        go_on: "End",
    };
    Audience {
        notation,
        keys: Some(keys),
    }
}
