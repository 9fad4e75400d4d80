//! The list of lessons, and the pages of one.

use std::path::PathBuf;
use std::time::Instant;

use ratatui::layout::Rect;

use super::slideshow::Slideshow;
use super::tracer::Tracer;
use super::write_exercise::WriteExercise;
use super::{Behaviour, Reaction, Screen, header};
use crate::files;
use crate::files::Watched;
use crate::lesson::{Block, Exercise, Lesson, Listing, Opened, Task};
use crate::progress::Record;
use crate::syntax::{Diagnostic, Severity};
use crate::text::{Line, Page, Tone, prose};
use crate::tui::app::App;
use crate::tui::document::Document;
use crate::tui::keymap::{Command, KeyContext};
use crate::tui::presenter::Presenter;
use crate::tui::widgets::surface::{
    Click, Surface, inset, row, scroll_to, split_bottom, split_top,
};

/// Prose is easier to read in a column than across a wide screen.
const WIDEST_PAGE: u16 = 96;

pub struct LessonList {
    lessons: Vec<(Lesson, Option<Watched>)>,
    chosen: usize,
    pub record: Record,
    ascii: bool,
}

fn has_errors(lesson: &Lesson) -> bool {
    lesson
        .diagnostics
        .iter()
        .any(|diagnostic| diagnostic.severity == Severity::Error)
}

fn column(area: Rect) -> Rect {
    let width = area.width.min(WIDEST_PAGE);
    Rect {
        x: area.x + (area.width - width) / 2,
        width,
        ..area
    }
}

impl LessonList {
    pub fn new(lessons: Vec<(Lesson, Option<PathBuf>)>, record: Record, ascii: bool) -> LessonList {
        let chosen = lessons
            .iter()
            .position(|(lesson, _)| Some(&lesson.title) == record.last_lesson.as_ref())
            .unwrap_or(0);
        LessonList {
            lessons: lessons
                .into_iter()
                .map(|(lesson, path)| (lesson, path.map(Watched::new)))
                .collect(),
            chosen,
            record,
            ascii,
        }
    }

    fn entry(&self, index: usize) -> Vec<Line> {
        let lesson = &self.lessons[index].0;
        let title = prose(&lesson.title).toned(if index == self.chosen {
            Tone::Cursor
        } else {
            Tone::Plain
        });
        let (done, all) = (
            lesson
                .exercises
                .iter()
                .filter(|exercise| self.record.done.contains(&lesson.key(exercise)))
                .count(),
            lesson.exercises.len(),
        );
        let state = match done {
            _ if has_errors(lesson) => prose("  has an error").toned(Tone::Bad),
            0 => prose(format!("○ 0 of {all} done")).toned(Tone::Quiet),
            _ if done == all => prose(format!("✓ all {all} done")).toned(Tone::Good),
            _ => prose(format!("◐ {done} of {all} done")),
        };
        vec![
            prose(if index == self.chosen { "▶" } else { " " })
                .then(prose(format!("{:>3}", index + 1)).toned(Tone::Quiet)),
            title,
            state,
        ]
    }
}

impl Behaviour for LessonList {
    fn place(&self) -> KeyContext {
        KeyContext::List
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, presenter: &Presenter) {
        let area = header(
            surface,
            area,
            "sigmahat",
            prose("unification and resolution, one step at a time"),
            presenter,
        );
        let inner = surface.pane(column(area), prose("Lessons"));
        let rows = surface.page(inner).table(
            (0..self.lessons.len())
                .map(|index| self.entry(index))
                .collect(),
            &[2, 3],
        );
        let (first, more) = (
            scroll_to(self.chosen, rows.len(), inner.height.into()),
            rows.len(),
        );
        for (index, line) in rows
            .into_iter()
            .enumerate()
            .skip(first)
            .take(inner.height.into())
        {
            surface.line(row(inner, index - first), line);
            surface.on_click(row(inner, index - first), Click::Item(index));
        }
        if first + usize::from(inner.height) < more {
            surface.footnote(inner, "↓ more");
        }
    }

    fn act(&mut self, command: Command) -> Reaction {
        let last = self.lessons.len().saturating_sub(1);
        self.chosen =
            match command {
                Command::Up => self.chosen.saturating_sub(1),
                Command::Down => last.min(self.chosen + 1),
                Command::Back => self.chosen.saturating_sub(10),
                Command::Forward => last.min(self.chosen + 10),
                Command::First => 0,
                Command::Last => last,
                Command::Open => {
                    return match self.lessons.get(self.chosen) {
                        Some((lesson, _)) if lesson.pages.is_empty() => {
                            Reaction::Report(lesson.diagnostics.clone())
                        }
                        Some((lesson, _)) => Reaction::Push(Screen::Page(Box::new(
                            LessonPage::new(lesson.clone(), self.record.clone(), self.ascii),
                        ))),
                        None => Reaction::Nothing,
                    };
                }
                _ => return Reaction::Pass,
            };
        Reaction::Nothing
    }

    fn click(&mut self, click: Click) -> Reaction {
        let Click::Item(index) = click else {
            return Reaction::Nothing;
        };
        self.chosen = index;
        self.act(Command::Open)
    }
}

pub struct LessonPage {
    pub lesson: Lesson,
    pub page: usize,
    pub record: Record,
    /// Among the exercises of the page.
    chosen: usize,
    scroll: usize,
    /// The exercise that the next screen up shows.
    pub opened: Option<usize>,
    /// The room for text at the last frame.
    shape: (Page, usize),
}

impl LessonPage {
    pub fn new(lesson: Lesson, record: Record, ascii: bool) -> LessonPage {
        let page = record
            .pages
            .get(&lesson.title)
            .copied()
            .filter(|&page| page < lesson.pages.len())
            .unwrap_or(0);
        LessonPage {
            lesson,
            page,
            record,
            chosen: 0,
            scroll: 0,
            opened: None,
            shape: (Page { width: 76, ascii }, 20),
        }
    }

    /// The program in force at the end of this page.
    pub fn program(&self) -> Option<Listing> {
        let blocks = self
            .lesson
            .pages
            .iter()
            .take(self.page + 1)
            .flat_map(|page| &page.blocks);
        blocks
            .filter_map(|block| {
                if let Block::Program(listing) = block {
                    Some(listing)
                } else {
                    None
                }
            })
            .next_back()
            .cloned()
    }

    pub fn turn_to(&mut self, page: usize) {
        (self.page, self.chosen, self.scroll) =
            (page.min(self.lesson.pages.len().saturating_sub(1)), 0, 0);
    }

    /// Chooses the exercise at `position` on this page, and scrolls it into view.
    pub fn choose(&mut self, position: usize) {
        if let Some((_, rows)) = self
            .lesson
            .lay_out(self.page, self.shape.0, |_| false)
            .exercises
            .get(position)
        {
            (self.chosen, self.scroll) = (
                position,
                self.scroll
                    .max(rows.end.saturating_sub(self.shape.1))
                    .min(rows.start),
            );
        }
    }

    /// Moves to the next exercise if that is in view or just outside it, and else scrolls towards it.
    fn step_choice(&mut self, downwards: bool) {
        let (layout, height) = (
            self.lesson.lay_out(self.page, self.shape.0, |_| false),
            self.shape.1,
        );
        let is_near = |index: &usize| {
            layout.exercises.get(*index).is_some_and(|(_, rows)| {
                rows.start < self.scroll + height + 3 && rows.end + 3 > self.scroll
            })
        };
        let next = if downwards {
            Some(self.chosen + 1)
        } else {
            self.chosen.checked_sub(1)
        };
        match next.filter(is_near) {
            Some(next) => self.choose(next),
            None if downwards => {
                self.scroll = (self.scroll + 3).min(layout.rows.len().saturating_sub(height))
            }
            None => self.scroll = self.scroll.saturating_sub(3),
        }
    }

    fn open(&mut self, practising: bool) -> Reaction {
        self.opened = self
            .lesson
            .pages
            .get(self.page)
            .and_then(|page| page.exercises().nth(self.chosen));
        let Some(exercise) = self.opened.map(|index| &self.lesson.exercises[index]) else {
            return Reaction::say("This page has no exercise: → turns the page.");
        };
        match open_exercise(&self.lesson, exercise, &self.record, self.shape.0.ascii) {
            Ok(screen) if practising || exercise.words.is_practice => Reaction::Practise(screen),
            Ok(screen) => Reaction::Push(screen),
            Err(errors) => Reaction::Report(errors),
        }
    }
}

pub fn open_exercise(
    lesson: &Lesson,
    exercise: &Exercise,
    record: &Record,
    ascii: bool,
) -> Result<Screen, Vec<Diagnostic>> {
    let (title, options) = (
        format!("{} › {}", lesson.title, exercise.title()),
        &exercise.words.options,
    );
    if exercise.task == Task::Write {
        let key = lesson.key(exercise);
        let versions = record.clauses.get(&key).cloned().unwrap_or_default();
        return Ok(Screen::WriteExercise(Box::new(WriteExercise::new(
            title,
            exercise.clone(),
            key,
            &versions,
            ascii,
        ))));
    }
    Ok(match exercise.open()? {
        Opened::Unify(problem) => Slideshow::unification(&title, *problem, options.display(ascii)),
        Opened::Question(question) => {
            Slideshow::question(&title, *question, options.display(ascii))
        }
        Opened::Query(program, query) => {
            let listing = exercise.listing(None);
            let mut tracer = Tracer::new(
                title,
                Document::new(listing.source, listing.dialect, None),
                *program,
                Some(query),
                options.clone(),
                ascii,
            );
            exercise
                .words
                .compared()
                .into_iter()
                .for_each(|other| tracer.compare_with(other));
            Screen::Tracer(Box::new(tracer))
        }
    })
}

impl Behaviour for LessonPage {
    fn place(&self) -> KeyContext {
        KeyContext::Page
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, presenter: &Presenter) {
        let area = column(header(
            surface,
            area,
            &self.lesson.title,
            prose(format!(
                "page {} of {}",
                self.page + 1,
                self.lesson.pages.len()
            )),
            presenter,
        ));
        let faults: Vec<Line> = self
            .lesson
            .diagnostics
            .iter()
            .filter(|fault| fault.severity == Severity::Error)
            .take(1)
            .flat_map(|fault| surface.diagnostic(fault, surface.page(inset(area))))
            .collect();
        let (area, fault_area) = split_bottom(area, faults.len());
        surface.rows(inset(fault_area), faults);
        let inner = surface.pane(area, Line::default());
        self.shape = (surface.page(inner), inner.height.into());
        let mut layout = self.lesson.lay_out(self.page, self.shape.0, |exercise| {
            self.record.done.contains(&self.lesson.key(exercise))
        });
        self.scroll = self
            .scroll
            .min(layout.rows.len().saturating_sub(self.shape.1));
        for (index, (exercise, rows)) in layout.exercises.iter().enumerate() {
            let verb = self.lesson.exercises[*exercise].verb().len();
            if let Some(first) = layout
                .rows
                .get_mut(rows.start)
                .filter(|_| index == self.chosen)
            {
                *first = prose("▶ ")
                    .then(first.columns(2, 2))
                    .then(first.columns(4, verb).all(Tone::Cursor))
                    .then(first.columns(4 + verb, usize::MAX));
            }
            let below = split_top(inner, rows.start.saturating_sub(self.scroll)).1;
            surface.on_click(
                split_top(below, rows.end.saturating_sub(self.scroll.max(rows.start))).0,
                Click::Item(index),
            );
        }
        if self.scroll + self.shape.1 < layout.rows.len() {
            surface.footnote(inner, "↓ more");
        }
        surface.rows(
            inner,
            layout
                .rows
                .into_iter()
                .skip(self.scroll)
                .take(self.shape.1)
                .collect(),
        );
    }

    fn act(&mut self, command: Command) -> Reaction {
        let layout = self.lesson.lay_out(self.page, self.shape.0, |_| false);
        let hidden = layout.rows.len().saturating_sub(self.shape.1);
        match command {
            Command::Forward if self.scroll < hidden => {
                self.scroll = hidden.min(self.scroll + self.shape.1.saturating_sub(2).max(1));
                self.chosen = layout
                    .exercises
                    .iter()
                    .position(|exercise| exercise.1.start >= self.scroll)
                    .unwrap_or(self.chosen)
                    .max(self.chosen);
            }
            Command::Forward if self.page + 1 >= self.lesson.pages.len() => {
                return Reaction::say("That was the last page. Esc goes back to the lessons.");
            }
            Command::Forward => self.turn_to(self.page + 1),
            Command::Back => self.turn_to(self.page.saturating_sub(usize::from(self.scroll == 0))),
            Command::First => self.turn_to(0),
            Command::Last => self.turn_to(usize::MAX),
            Command::Up | Command::Down => self.step_choice(command == Command::Down),
            Command::Open | Command::Practise => return self.open(command == Command::Practise),
            _ => return Reaction::Pass,
        }
        Reaction::Nothing
    }

    fn click(&mut self, click: Click) -> Reaction {
        let Click::Item(index) = click else {
            return Reaction::Nothing;
        };
        self.chosen = index;
        self.open(false)
    }
}

impl App {
    pub fn lesson_files(&self) -> Vec<PathBuf> {
        let Some(Screen::List(list)) = self.screens.first() else {
            return Vec::new();
        };
        list.lessons
            .iter()
            .filter_map(|(_, file)| Some(file.as_ref()?.path.clone()))
            .collect()
    }

    /// Reads the chosen lesson again if its file has been saved. An open exercise stays near its step.
    pub fn reload_lesson(&mut self, now: Instant) -> bool {
        let [Screen::List(list), rest @ ..] = &mut self.screens[..] else {
            return false;
        };
        let Some((lesson, Some(file))) = list.lessons.get_mut(list.chosen) else {
            return false;
        };
        if !file.has_changed(now) {
            return false;
        }
        let fresh = files::read_lesson(&file.path);
        self.diagnostics.clone_from(&fresh.diagnostics);
        if has_errors(&fresh) && !rest.is_empty() {
            return true;
        }
        (*lesson, self.message) = (
            fresh,
            Some(prose(format!("Reloaded {}.", file.path.display()))),
        );
        let [Screen::Page(page), above @ ..] = rest else {
            return true;
        };
        (page.lesson, page.page) = (
            lesson.clone(),
            page.page.min(lesson.pages.len().saturating_sub(1)),
        );
        let Some((screen, exercise)) = above
            .first_mut()
            .zip(page.opened.and_then(|index| lesson.exercises.get(index)))
        else {
            return true;
        };
        match (
            open_exercise(
                lesson,
                exercise,
                &self.storage.progress.record,
                self.theme.ascii,
            ),
            screen,
        ) {
            (Err(errors), _) => (self.diagnostics, self.message) = (errors, None),
            // A program that was edited, or saved to a file of its own, no longer follows the lesson.
            (Ok(Screen::Tracer(mut new)), Screen::Tracer(old))
                if !old.document.is_edited() && old.document.file.is_none() =>
            {
                new.take_place_of(old);
                new.document.copy = old.document.copy.take();
                *old = new;
            }
            (Ok(Screen::Slideshow(mut new)), Screen::Slideshow(old)) => {
                new.go_to(old.position);
                *old = new;
            }
            _ => {}
        }
        true
    }
}
