//! Taking over what another program has saved. That never replaces what the user typed here.

use crate::lesson::Lesson;
use crate::tui::app::{App, Screen};
use crate::tui::document::{ReadOutcome, is_same_text};
use crate::tui::host::Time;
use crate::tui::screens::first_error;

impl App {
    /// Reloads each open program or lesson whose file has been saved. True if any has.
    pub(in crate::tui::app) fn reload_changed_files(&mut self, now: Time) -> bool {
        // Until the editor is closed, the document does not know whether it has been edited.
        if self.is_editing() {
            return false;
        }
        let mut has_changed = false;
        for index in 0..self.screens.len() {
            has_changed |= self.reload_copy(index, now);
            has_changed |= self.reload_program(index, now);
        }
        has_changed |= self.reload_lesson(now);
        if has_changed {
            self.keep_work();
        }
        has_changed
    }

    /// Looks at the file of the program on the screen at `index`. True if it has changed.
    fn reload_program(&mut self, index: usize, now: Time) -> bool {
        let screen = &mut self.screens[index];
        let Some(file) = screen
            .document_mut()
            .and_then(|document| document.file.as_mut())
        else {
            return false;
        };
        if !file.has_changed(now) {
            return false;
        }
        let path = file.path().to_owned();
        let name = path.display();
        if screen.has_unsaved_edits() {
            self.say(format!(
                "{name} has changed on disk. Your own edits are kept."
            ));
            return true;
        }
        let outcome = match self.host.files.read(&path) {
            Ok(source) => screen.set_text(source),
            Err(error) => Err(vec![error]),
        };
        screen.mark_saved();
        self.report_reload(outcome, &format!("Reloaded {name}."));
        true
    }

    /// Looks at the copy that the user's own editor got on the screen at `index`. True if it has
    /// changed.
    fn reload_copy(&mut self, index: usize, now: Time) -> bool {
        let Some(document) = self.screens[index].document_mut() else {
            return false;
        };
        let Some(copy) = &mut document.copy else {
            return false;
        };
        if !copy.file.has_changed(now) {
            return false;
        }
        if !is_same_text(document.source.as_written(), &copy.shared) {
            let message = format!(
                "The program has changed here too, and is kept. Your editor's version stays in {}.",
                copy.path().display()
            );
            self.say(message);
            return true;
        }
        match self.host.files.read(copy.path()) {
            Ok(source) => {
                copy.shared = source.as_written().to_owned();
                self.take_over(index, source.as_written());
            }
            Err(error) => self.diagnostics = vec![error],
        }
        true
    }

    fn take_over(&mut self, index: usize, text: &str) {
        let outcome = self.screens[index].take_edit(text);
        self.report_reload(outcome, "Took over what your editor saved.");
        // A query of the exercise is traced on the same clauses.
        if let [Screen::WriteExercise(exercise), Screen::Tracer(tracer), ..] =
            &mut self.screens[index..]
        {
            let _ = tracer.set_text(exercise.document.source.clone());
            tracer.document.mark_saved();
        }
    }

    /// Shows the errors, or else the warnings and the message for `success`.
    fn report_reload(&mut self, outcome: ReadOutcome, success: &str) {
        match outcome {
            Ok(warnings) => {
                self.diagnostics = warnings;
                self.say(success);
            }
            Err(errors) => {
                self.diagnostics = errors;
                self.message = None;
            }
        }
    }

    /// Looks at the file of the selected lesson. True if it has changed.
    fn reload_lesson(&mut self, now: Time) -> bool {
        let [Screen::LessonList(list), above @ ..] = &mut self.screens[..] else {
            return false;
        };
        let Some(listed) = list.selected_mut() else {
            return false;
        };
        let Some(file) = &mut listed.file else {
            return false;
        };
        if !file.has_changed(now) {
            return false;
        }
        let lesson = self.host.files.read_lesson(file.path());
        self.diagnostics = lesson.diagnostics.clone();
        // While the lesson is in use, its last good version stays.
        if first_error(&lesson.diagnostics).is_some() && !above.is_empty() {
            return true;
        }
        listed.lesson = lesson.clone();
        let message = format!("Reloaded {}.", file.path().display());
        self.say(message);
        self.update_open_lesson(lesson);
        true
    }

    /// Gives the page that is open the new version of its lesson, and opens its exercise anew.
    fn update_open_lesson(&mut self, lesson: Lesson) {
        if let [_, Screen::LessonPage(page), ..] = &mut self.screens[..] {
            page.replace_lesson(lesson);
        }
        let [_, Screen::LessonPage(page), _, ..] = &self.screens[..] else {
            return;
        };
        let Some(exercise) = page.opened() else {
            return;
        };
        match self.exercise_screen(page.lesson(), exercise) {
            Ok(new) => {
                if let [_list, _page, old, ..] = &mut self.screens[..] {
                    replace_exercise(old, new);
                }
            }
            Err(errors) => {
                self.diagnostics = errors;
                self.message = None;
            }
        }
    }
}

/// Puts the new version of an exercise in the place of the old, near the same step.
fn replace_exercise(old: &mut Screen, new: Screen) {
    match (old, new) {
        (Screen::Tracer(old), Screen::Tracer(mut new)) => {
            // A program that was edited, or saved to a file of its own, has left the lesson.
            if old.document.is_edited() || old.document.file.is_some() {
                return;
            }
            new.take_place_of(old);
            new.document.copy = old.document.copy.take();
            *old = new;
        }
        (Screen::Slideshow(old), Screen::Slideshow(mut new)) => {
            new.go_to(old.step);
            *old = new;
        }
        _ => {}
    }
}
