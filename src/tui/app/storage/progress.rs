//! Noting what the learner has done, as they go.
//!
//! No screen reports anything. After each event the stack is compared with the record, and what
//! differs is stored. In a course, the stack is: the list of lessons, a page, an exercise, and
//! whatever was opened from that.

use crate::lesson::Exercise;
use crate::progress::Change;
use crate::tui::app::{App, Screen};
use crate::tui::host::ProgressStore;
use crate::tui::screens::lesson_page::LessonPage;

impl App {
    /// Sees to it that what has just happened is not lost. It is called after every event.
    pub(in crate::tui::app) fn keep_work(&mut self) {
        self.plan_to_keep_drafts();
        let [Screen::LessonList(_), above_list @ ..] = &mut self.screens[..] else {
            return;
        };
        let progress = self.host.progress.as_mut();
        if let [Screen::LessonPage(page), above_page @ ..] = above_list {
            note_page(progress, page);
            note_clauses(progress, above_page);
            note_if_done(progress, page, above_page);
        }
        if let Some(warning) = progress.take_warning() {
            self.say(warning);
        }
    }

    /// The clauses of an exercise count as saved only once they are stored. So before a screen
    /// closes, they are stored even if that takes a moment.
    pub(super) fn store_clauses_now(&mut self) {
        self.keep_work();
        if self.screens.iter().any(Screen::has_unsaved_edits) {
            self.host.progress.finish();
            self.keep_work();
        }
    }
}

fn note_page(progress: &mut dyn ProgressStore, page: &LessonPage) {
    let title = &page.lesson().title;
    let record = progress.record();
    let is_known = record.pages.get(title) == Some(&page.number())
        && record.last_lesson.as_ref() == Some(title);
    if !is_known {
        progress.change(Change::Page {
            lesson: title.clone(),
            page: page.number(),
        });
    }
}

/// Stores the learner's clauses, if the first of `screens` is an exercise in writing them.
fn note_clauses(progress: &mut dyn ProgressStore, screens: &mut [Screen]) {
    let [Screen::WriteExercise(exercise), above @ ..] = screens else {
        return;
    };
    // Clauses that are edited while one of their queries is traced are the exercise's clauses.
    if let [Screen::Tracer(tracer), ..] = above
        && tracer.document.is_edited()
    {
        let _ = exercise.set_text(tracer.document.source.clone());
        tracer.document.mark_saved();
    }
    if progress.is_saving()
        && let Some(change) = exercise.take_change()
    {
        progress.change(change);
    }
    if progress.is_saved() {
        exercise.document.mark_saved();
    }
}

/// `screens` are those that lie over `page`.
fn note_if_done(progress: &mut dyn ProgressStore, page: &LessonPage, screens: &[Screen]) {
    let Some(exercise) = page.opened() else {
        return;
    };
    let key = page.lesson().key(exercise);
    if is_done(exercise, screens) && !progress.record().done.contains(&key) {
        progress.change(Change::Done { exercise: key });
    }
}

/// To practise an exercise to its end always counts. To watch it counts unless it is meant for
/// practice.
fn is_done(exercise: &Exercise, screens: &[Screen]) -> bool {
    let is_watched = matches!(screens, [own, ..] if own.behaviour().is_done());
    let is_practised =
        matches!(screens, [_, over, ..] if over.is_practice() && over.behaviour().is_done());
    is_practised || (is_watched && !exercise.words.is_practice)
}
