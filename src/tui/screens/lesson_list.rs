//! The list of lessons, with how much of each is done.

use std::path::PathBuf;

use ratatui::layout::Rect;

use super::{Behaviour, Context, first_error, header, prose_column};
use crate::lesson::Lesson;
use crate::progress::Record;
use crate::text::{Line, Tone, prose};
use crate::tui::action::{Action, Destination};
use crate::tui::host::WatchedFile;
use crate::tui::keymap::{Command, KeyContext};
use crate::tui::title::Title;
use crate::tui::widgets::list::List;
use crate::tui::widgets::surface::{Click, Surface};

/// How far PageUp and PageDown move.
const LESSONS_PER_JUMP: usize = 10;
/// The space after the number, and after the title.
const COLUMN_GAPS: [usize; 2] = [2, 3];

pub struct ListedLesson {
    pub lesson: Lesson,
    /// None for a lesson that is built in.
    pub file: Option<Box<dyn WatchedFile>>,
}

pub struct LessonList {
    lessons: Vec<ListedLesson>,
    list: List,
}

impl LessonList {
    /// The lesson that was open last is selected.
    pub fn new(lessons: Vec<ListedLesson>, record: &Record) -> LessonList {
        let mut list = List::default();
        let was_last = |title: &String| record.last_lesson.as_ref() == Some(title);
        if let Some(index) = lessons.iter().position(|one| was_last(&one.lesson.title)) {
            list.select(index);
        }
        LessonList { lessons, list }
    }

    pub fn selected_mut(&mut self) -> Option<&mut ListedLesson> {
        self.lessons.get_mut(self.list.selected())
    }

    /// The files that lessons were read from.
    pub fn paths(&self) -> Vec<PathBuf> {
        let files = self.lessons.iter().filter_map(|one| one.file.as_ref());
        files.map(|file| file.path().to_owned()).collect()
    }

    fn open_selected(&self) -> Action {
        let Some(ListedLesson { lesson, .. }) = self.lessons.get(self.list.selected()) else {
            return Action::Nothing;
        };
        if lesson.pages.is_empty() {
            Action::Report(lesson.diagnostics.clone())
        } else {
            Action::open(Destination::Lesson(lesson.clone()))
        }
    }

    /// For each lesson, its number, its title and its state.
    fn cells(&self, record: &Record) -> Vec<Vec<Line>> {
        let mut rows = Vec::new();
        for (index, ListedLesson { lesson, .. }) in self.lessons.iter().enumerate() {
            let number = prose(format!("{:>3}", index + 1)).toned(Tone::Quiet);
            rows.push(vec![
                self.list.pointer(index).then(number),
                self.list.label(index, prose(&lesson.title)),
                state_of(lesson, record),
            ]);
        }
        rows
    }
}

/// How many of the lesson's exercises are done.
fn state_of(lesson: &Lesson, record: &Record) -> Line {
    if first_error(&lesson.diagnostics).is_some() {
        return prose("  has an error").toned(Tone::Bad);
    }
    let all = lesson.exercises.len();
    let keys = lesson.exercises.iter().map(|exercise| lesson.key(exercise));
    let done = keys.filter(|key| record.done.contains(key)).count();
    if done == 0 {
        prose(format!("○ 0 of {all} done")).toned(Tone::Quiet)
    } else if done == all {
        prose(format!("✓ all {all} done")).toned(Tone::Good)
    } else {
        prose(format!("◐ {done} of {all} done"))
    }
}

impl Behaviour for LessonList {
    fn key_context(&self) -> KeyContext {
        KeyContext::LessonList
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, context: Context) {
        let title = Title::new("sigmahat");
        let motto = prose("unification and resolution, one step at a time");
        let area = header(surface, area, &title, motto, context.presenter);
        let inner = surface.pane(prose_column(area), prose("Lessons"));
        let cells = self.cells(context.record);
        let rows = surface.page(inner).table(cells, &COLUMN_GAPS);
        self.list.draw(surface, inner, rows);
        if self.list.has_more_below(inner, self.lessons.len()) {
            surface.footnote(inner, "↓ more");
        }
    }

    fn act(&mut self, command: Command) -> Action {
        let count = self.lessons.len();
        match command {
            Command::Up => self.list.up(1),
            Command::Down => self.list.down(1, count),
            Command::Back => self.list.up(LESSONS_PER_JUMP),
            Command::Forward => self.list.down(LESSONS_PER_JUMP, count),
            Command::First => self.list.select(0),
            Command::Last => self.list.select(count.saturating_sub(1)),
            Command::Open => return self.open_selected(),
            _ => return Action::Pass(command),
        }
        Action::Nothing
    }

    fn click(&mut self, click: Click) -> Action {
        if self.list.click(click) {
            self.open_selected()
        } else {
            Action::Nothing
        }
    }
}
