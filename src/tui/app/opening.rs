//! Making screens: the first one, those that a screen asks for, and those of exercises.

use std::path::PathBuf;

use super::{App, Screen};
use crate::lesson::{Exercise, Lesson, Task};
use crate::options::Options;
use crate::syntax::{Diagnostic, Dialect};
use crate::tui::Start;
use crate::tui::action::{Destination, Mode, SearchSetup};
use crate::tui::document::Document;
use crate::tui::keymap::Command;
use crate::tui::screens::Provenance;
use crate::tui::screens::lesson_list::{LessonList, ListedLesson};
use crate::tui::screens::lesson_page::LessonPage;
use crate::tui::screens::practice::Arrival;
use crate::tui::screens::slideshow::Slideshow;
use crate::tui::screens::tracer::Tracer;
use crate::tui::screens::write_exercise::WriteExercise;
use crate::tui::title::Title;
use crate::view::DisplayOptions;

impl App {
    /// Opens the screen at the bottom of the stack.
    pub(super) fn open_start(&mut self, start: Start) {
        match start {
            Start::Lessons {
                lessons,
                open_first,
            } => {
                self.open_lesson_list(lessons);
                if open_first {
                    self.command(Command::Open);
                }
            }
            Start::Steps {
                title,
                trace,
                display,
            } => {
                let slideshow = Slideshow::new(Title::new(title), trace, display);
                self.screens.push(slideshow.into());
            }
            Start::Program {
                source,
                path,
                program,
                query,
                options,
            } => {
                let mut document = Document::new(source.clone(), Dialect::of(&source));
                document.file = path.map(|path| self.host.files.watch(&path));
                self.open_program(SearchSetup {
                    title: Title::new(source.name()),
                    document,
                    program: *program,
                    query,
                    options: *options,
                });
            }
        }
    }

    fn open_lesson_list(&mut self, lessons: Vec<(Lesson, Option<PathBuf>)>) {
        let mut listed = Vec::new();
        for (lesson, path) in lessons {
            let file = path.map(|path| self.host.files.watch(&path));
            listed.push(ListedLesson { lesson, file });
        }
        let list = LessonList::new(listed, self.host.progress.record());
        self.screens.push(Screen::LessonList(list));
    }

    /// Traces the user's program, shows its warnings, and asks for a query if it has none.
    fn open_program(&mut self, setup: SearchSetup) {
        let query = setup.query.as_ref().or(setup.program.own_query());
        let has_query = query.is_some();
        self.diagnostics = setup.program.warnings_before(query);
        self.screens.push(self.new_tracer(setup).into());
        if !has_query {
            self.ask_for_problem();
        }
    }

    /// Puts the screen that the one on top has asked for over it.
    pub(super) fn open(&mut self, destination: Destination) {
        let screen: Screen = match destination {
            Destination::Lesson(lesson) => {
                let page = LessonPage::new(lesson, self.host.progress.record(), self.theme.charset);
                Screen::LessonPage(Box::new(page))
            }
            Destination::Search(setup) => self.new_tracer(*setup).into(),
            Destination::Steps {
                title,
                trace,
                display,
            } => Slideshow::new(title, trace, display).into(),
        };
        // A part of a generated exercise is as easily replaced as the whole.
        let screen = match self.top().provenance() {
            Provenance::Generated => screen.with_provenance(Provenance::Generated),
            Provenance::Given | Provenance::Typed => screen,
        };
        self.screens.push(screen);
    }

    /// Opens the exercise that the lesson's page on top has asked for.
    pub(super) fn open_exercise(&mut self, mode: Mode) {
        let Screen::LessonPage(page) = self.top() else {
            return;
        };
        let Some(exercise) = page.opened() else {
            return;
        };
        match self.exercise_screen(page.lesson(), exercise) {
            Ok(screen) => {
                self.screens.push(screen);
                if mode == Mode::Practise {
                    self.start_practice(Arrival::Direct);
                }
            }
            Err(errors) => self.diagnostics = errors,
        }
    }

    /// The screen that shows `exercise`, which is one of `lesson`'s.
    pub(super) fn exercise_screen(
        &self,
        lesson: &Lesson,
        exercise: &Exercise,
    ) -> Result<Screen, Vec<Diagnostic>> {
        let title = Title::new(&lesson.title).part(exercise.title());
        if exercise.task == Task::Write {
            let record = self.host.progress.record();
            let screen = WriteExercise::new(title, exercise.clone(), lesson.key(exercise), record);
            return Ok(Screen::WriteExercise(Box::new(screen)));
        }
        let charset = self.theme.charset;
        let search = match exercise.open(charset)?.into_sld() {
            Ok(search) => *search,
            Err(trace) => {
                let display = self.display(&exercise.words.options);
                return Ok(Slideshow::new(title, trace, display).into());
            }
        };
        let listing = exercise.listing(None);
        let document = Document::new(listing.source, listing.dialect);
        let mut tracer = Tracer::of_trace(title, document, search, charset, self.host.clock);
        if let Some(other) = exercise.words.compared() {
            tracer.compare_with(other);
        }
        Ok(tracer.into())
    }

    pub(super) fn new_tracer(&self, setup: SearchSetup) -> Tracer {
        Tracer::new(setup, self.theme.charset, self.host.clock)
    }

    /// How terms are shown under `options` on the user's screen.
    pub(super) fn display(&self, options: &Options) -> DisplayOptions {
        options.display_options(self.theme.charset)
    }
}
