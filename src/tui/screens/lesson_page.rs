//! One page of a lesson: prose to read, with exercises in it to open.

use std::ops::Range;

use ratatui::layout::Rect;

use super::{Behaviour, Context, first_error, header, prose_column};
use crate::lesson::{Block, Exercise, Lesson, Listing};
use crate::progress::Record;
use crate::text::{Charset, Line, Page, Tone, prose};
use crate::tui::action::{Action, Mode};
use crate::tui::keymap::{Command, KeyContext};
use crate::tui::title::Title;
use crate::tui::widgets::area::{inset, split_bottom, split_top};
use crate::tui::widgets::surface::{Click, Surface, diagnostic_rows};

/// The room for text on a screen of 80 by 24, which is assumed until the first frame is drawn.
const USUAL_WIDTH: usize = 76;
const USUAL_HEIGHT: usize = 20;
/// How far Up and Down scroll where there is no exercise to select.
const SCROLL_ROWS: usize = 3;
/// The rows that stay in view when the learner reads on, so that they do not lose their place.
const OVERLAP_ROWS: usize = 2;
/// The first row of an exercise reads `▶ ✓ trace …`. These are the columns of its mark and verb.
const MARK_COLUMN: usize = 2;
const VERB_COLUMN: usize = 4;

pub struct LessonPage {
    lesson: Lesson,
    /// The page on screen, from 0.
    number: usize,
    /// The selected one among the exercises of the page.
    selected: usize,
    /// The first row in view.
    scroll: usize,
    /// The exercise that was opened last, as an index into those of the whole lesson.
    opened: Option<usize>,
    /// The room for text in the last frame. Keys need it to know what is in view.
    room: Page,
    height: usize,
}

/// Where things stand on a page, counted in rows.
struct Rows {
    count: usize,
    of_exercises: Vec<Range<usize>>,
}

impl LessonPage {
    /// Opens the lesson at the page where the learner left it.
    pub fn new(lesson: Lesson, record: &Record, charset: Charset) -> LessonPage {
        let number = match record.pages.get(&lesson.title) {
            Some(&number) if number < lesson.pages.len() => number,
            _ => 0,
        };
        LessonPage {
            lesson,
            number,
            selected: 0,
            scroll: 0,
            opened: None,
            room: Page::new(USUAL_WIDTH, charset),
            height: USUAL_HEIGHT,
        }
    }

    pub fn lesson(&self) -> &Lesson {
        &self.lesson
    }

    pub fn number(&self) -> usize {
        self.number
    }

    /// The exercise that was opened last.
    pub fn opened(&self) -> Option<&Exercise> {
        self.lesson.exercises.get(self.opened?)
    }

    /// Takes a newer version of the lesson, and stays on the same page if it can.
    pub fn replace_lesson(&mut self, lesson: Lesson) {
        self.lesson = lesson;
        self.number = self.number.min(self.last_number());
    }

    /// The program in force at the end of this page.
    pub fn program(&self) -> Option<&Listing> {
        let pages_so_far = self.lesson.pages.iter().take(self.number + 1);
        let blocks = pages_so_far.flat_map(|page| &page.blocks);
        blocks.rev().find_map(|block| match block {
            Block::Program(listing) => Some(listing),
            _ => None,
        })
    }

    pub fn turn_to(&mut self, number: usize) {
        self.number = number.min(self.last_number());
        self.selected = 0;
        self.scroll = 0;
    }

    /// Selects the exercise at `position` on this page, and scrolls it into view.
    pub fn select(&mut self, position: usize) {
        if let Some(rows) = self.rows().of_exercises.get(position) {
            self.selected = position;
            let shows_its_end = rows.end.saturating_sub(self.height);
            self.scroll = self.scroll.max(shows_its_end).min(rows.start);
        }
    }

    fn last_number(&self) -> usize {
        self.lesson.pages.len().saturating_sub(1)
    }

    fn rows(&self) -> Rows {
        // Whether an exercise is done does not change the rows that it takes.
        let layout = self.lesson.lay_out(self.number, self.room, |_| false);
        Rows {
            count: layout.rows.len(),
            of_exercises: layout.exercises.into_iter().map(|(_, rows)| rows).collect(),
        }
    }

    /// Whether the exercise at `position` is in view, or one scroll away from it.
    fn is_near(&self, position: usize) -> bool {
        self.rows().of_exercises.get(position).is_some_and(|rows| {
            let is_below = rows.start >= self.scroll + self.height + SCROLL_ROWS;
            let is_above = rows.end + SCROLL_ROWS <= self.scroll;
            !is_below && !is_above
        })
    }

    /// Selects the exercise before if that is near, and else scrolls towards it.
    fn move_up(&mut self) {
        if self.selected > 0 && self.is_near(self.selected - 1) {
            self.select(self.selected - 1);
        } else {
            self.scroll = self.scroll.saturating_sub(SCROLL_ROWS);
        }
    }

    /// Selects the next exercise if that is near, and else scrolls towards it.
    fn move_down(&mut self) {
        if self.is_near(self.selected + 1) {
            self.select(self.selected + 1);
        } else {
            let max_scroll = self.rows().count.saturating_sub(self.height);
            self.scroll = max_scroll.min(self.scroll + SCROLL_ROWS);
        }
    }

    /// Scrolls on by a screenful, or turns the page once its end is in view.
    fn read_on(&mut self) -> Action {
        let rows = self.rows();
        let max_scroll = rows.count.saturating_sub(self.height);
        if self.scroll < max_scroll {
            let screenful = self.height.saturating_sub(OVERLAP_ROWS).max(1);
            self.scroll = max_scroll.min(self.scroll + screenful);
            let mut exercises = rows.of_exercises.iter();
            if let Some(first_in_view) = exercises.position(|rows| rows.start >= self.scroll) {
                self.selected = self.selected.max(first_in_view);
            }
        } else if self.number < self.last_number() {
            self.turn_to(self.number + 1);
        } else {
            return Action::say("That was the last page. Esc goes back to the lessons.");
        }
        Action::Nothing
    }

    /// Goes to the top of this page, and from there to the page before.
    fn go_back(&mut self) {
        if self.scroll > 0 {
            self.turn_to(self.number);
        } else {
            self.turn_to(self.number.saturating_sub(1));
        }
    }

    /// An exercise that its author meant for practice opens for that, whatever `mode` is.
    fn open_selected(&mut self, mode: Mode) -> Action {
        let page = self.lesson.pages.get(self.number);
        self.opened = page.and_then(|page| page.exercises().nth(self.selected));
        match self.opened() {
            Some(exercise) if exercise.words.is_practice => Action::OpenExercise(Mode::Practise),
            Some(_) => Action::OpenExercise(mode),
            None => Action::say("This page has no exercise: → turns the page."),
        }
    }

    /// Draws the lesson's first error, if it has one, at the bottom. Gives the room above.
    fn draw_error(&self, surface: &mut Surface, area: Rect) -> Rect {
        let Some(error) = first_error(&self.lesson.diagnostics) else {
            return area;
        };
        let rows = diagnostic_rows(error, surface.page(inset(area)));
        let (above, below) = split_bottom(area, rows.len());
        surface.rows(inset(below), rows);
        above
    }

    fn draw_text(&mut self, surface: &mut Surface, area: Rect, record: &Record) {
        self.room = surface.page(area);
        self.height = area.height.into();
        let is_done = |exercise: &Exercise| record.done.contains(&self.lesson.key(exercise));
        let mut layout = self.lesson.lay_out(self.number, self.room, is_done);
        let max_scroll = layout.rows.len().saturating_sub(self.height);
        self.scroll = self.scroll.min(max_scroll);

        for (position, (index, rows)) in layout.exercises.iter().enumerate() {
            if position == self.selected
                && let Some(first_row) = layout.rows.get_mut(rows.start)
            {
                *first_row = as_selected(first_row, &self.lesson.exercises[*index]);
            }
            surface.on_click(self.visible_part(area, rows), Click::Item(position));
        }
        if self.scroll < max_scroll {
            surface.footnote(area, "↓ more");
        }
        surface.rows_from(area, layout.rows, self.scroll);
    }

    /// The part of `area` in which these rows of the page are shown.
    fn visible_part(&self, area: Rect, rows: &Range<usize>) -> Rect {
        let (down_to_end, _) = split_top(area, rows.end.saturating_sub(self.scroll));
        let (_, part) = split_top(down_to_end, rows.start.saturating_sub(self.scroll));
        part
    }
}

/// The first row of an exercise, with a pointer before it and its verb highlighted.
fn as_selected(row: &Line, exercise: &Exercise) -> Line {
    let verb_width = exercise.verb().len();
    let mark = row.columns(MARK_COLUMN, VERB_COLUMN - MARK_COLUMN);
    let verb = row.columns(VERB_COLUMN, verb_width).all(Tone::Cursor);
    let rest = row.columns(VERB_COLUMN + verb_width, usize::MAX);
    prose("▶ ").then(mark).then(verb).then(rest)
}

impl Behaviour for LessonPage {
    fn key_context(&self) -> KeyContext {
        KeyContext::LessonPage
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, context: Context) {
        let title = Title::new(&self.lesson.title);
        let page_count = self.lesson.pages.len();
        let details = prose(format!("page {} of {page_count}", self.number + 1));
        let area = header(surface, area, &title, details, context.presenter);
        let area = self.draw_error(surface, prose_column(area));
        let inner = surface.pane(area, Line::default());
        self.draw_text(surface, inner, context.record);
    }

    fn act(&mut self, command: Command) -> Action {
        match command {
            Command::Forward => return self.read_on(),
            Command::Back => self.go_back(),
            Command::First => self.turn_to(0),
            Command::Last => self.turn_to(self.last_number()),
            Command::Up => self.move_up(),
            Command::Down => self.move_down(),
            Command::Open => return self.open_selected(Mode::Watch),
            Command::Practise => return self.open_selected(Mode::Practise),
            _ => return Action::Pass(command),
        }
        Action::Nothing
    }

    fn offers(&mut self, command: Command) -> bool {
        match command {
            Command::Open | Command::Practise => !self.rows().of_exercises.is_empty(),
            Command::Up | Command::Down => {
                let rows = self.rows();
                rows.of_exercises.len() > 1 || rows.count > self.height
            }
            _ => true,
        }
    }

    fn click(&mut self, click: Click) -> Action {
        let Click::Item(position) = click else {
            return Action::Nothing;
        };
        self.selected = position;
        self.open_selected(Mode::Watch)
    }
}
