//! Noting the learner's progress as they go.

use super::app::App;
use super::screen::Screen;
use crate::text::prose;

impl App {
    /// Called after every event. Only a change is written.
    pub fn keep_progress(&mut self) {
        let [Screen::List(list), rest @ ..] = &mut self.screens[..] else { return };
        if let [Screen::Page(page), above @ ..] = rest {
            let (title, record) = (&page.lesson.title, &self.progress.record);
            if record.pages.get(title) != Some(&page.page) || record.last_lesson.as_ref() != Some(title) {
                self.progress.change(|record| {
                    record.pages.insert(title.clone(), page.page);
                    record.last_lesson = Some(title.clone());
                });
            }
            // Clauses that are edited while one of their queries is traced are the exercise's clauses.
            if let [Screen::Writing(writing), Screen::Tracer(tracer), ..] = above
                && tracer.document.is_edited()
            {
                _ = writing.set_text(tracer.document.source.clone());
                tracer.document.settle();
            }
            if let Some(Screen::Writing(writing)) = above.first_mut().filter(|_| self.progress.is_saving())
                && writing.document.is_edited()
            {
                let text = writing.document.source.text().to_owned();
                self.progress.keep_clauses(&writing.key, &writing.seen, &text);
                writing.seen = vec![text];
                if self.progress.is_saving() {
                    writing.document.settle();
                }
            }
            if let Some(exercise) = page.opened.and_then(|index| page.lesson.exercises.get(index)) {
                let counts = |index: usize, screen: &Screen| {
                    if index == 0 { !exercise.words.is_practice } else { matches!(screen, Screen::Practice(_)) }
                };
                let is_done = above
                    .iter_mut()
                    .take(2)
                    .enumerate()
                    .any(|(index, screen)| counts(index, screen) && screen.get().is_done());
                let key = page.lesson.key(exercise);
                if is_done && !self.progress.record.done.contains(&key) {
                    self.progress.change(|record| _ = record.done.insert(key.clone()));
                }
            }
            page.record.clone_from(&self.progress.record);
        }
        list.record.clone_from(&self.progress.record);
        self.message = self.progress.warning.take().map(prose).or(self.message.take());
    }
}
