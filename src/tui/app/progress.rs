//! Noting the learner's progress as they go.

use super::App;
use crate::progress::Change;
use crate::text::prose;
use crate::tui::screens::Screen;

impl App {
    /// Called after every event. Only a change is written.
    pub fn keep_progress(&mut self) {
        self.plan_to_keep_drafts();
        let [Screen::List(list), rest @ ..] = &mut self.screens[..] else {
            return;
        };
        let progress = &mut self.storage.progress;
        if let [Screen::Page(page), above @ ..] = rest {
            let (title, record) = (&page.lesson.title, &progress.record);
            if record.pages.get(title) != Some(&page.page)
                || record.last_lesson.as_ref() != Some(title)
            {
                progress.change(Change::Page {
                    lesson: title.clone(),
                    page: page.page,
                });
            }
            // Clauses that are edited while one of their queries is traced are the exercise's clauses.
            if let [Screen::WriteExercise(writing), Screen::Tracer(tracer), ..] = above
                && tracer.document.is_edited()
            {
                _ = writing.set_text(tracer.document.source.clone());
                tracer.document.settle();
            }
            if let Some(Screen::WriteExercise(writing)) = above.first_mut()
                && progress.is_saving()
            {
                let text = writing.document.text();
                if text != writing.noted {
                    text.clone_into(&mut writing.noted);
                    let seen = std::mem::replace(&mut writing.seen, vec![text.to_owned()]);
                    progress.change(Change::Clauses {
                        exercise: writing.key.clone(),
                        seen,
                        text: text.to_owned(),
                    });
                }
                if progress.is_saved() {
                    writing.document.settle();
                }
            }
            if let Some(exercise) = page
                .opened
                .and_then(|index| page.lesson.exercises.get(index))
            {
                let counts = |index: usize, screen: &Screen| {
                    if index == 0 {
                        !exercise.words.is_practice
                    } else {
                        matches!(screen, Screen::Practice(_))
                    }
                };
                let is_done = above
                    .iter_mut()
                    .take(2)
                    .enumerate()
                    .any(|(index, screen)| counts(index, screen) && screen.get().is_done());
                let key = page.lesson.key(exercise);
                if is_done && !progress.record.done.contains(&key) {
                    progress.change(Change::Done { exercise: key });
                }
            }
            page.record.clone_from(&progress.record);
        }
        list.record.clone_from(&progress.record);
        self.message = progress.warning.take().map(prose).or(self.message.take());
    }

    /// Before a screen closes: its clauses count as kept only once they are in the file.
    pub fn keep_clauses_now(&mut self) {
        self.keep_progress();
        if self
            .screens
            .iter_mut()
            .filter_map(Screen::document)
            .any(|document| document.is_edited())
        {
            self.storage.progress.finish();
            self.keep_progress();
        }
    }
}
