//! Which exercises their author has put into words.
//!
//! A paragraph words the next exercise on its page, and those like it that follow at once. A
//! program may stand between. Such an exercise gets no sentence of ours.

use std::collections::BTreeMap;

use super::solutions::Asking;
use crate::lesson::{Block, Exercise, Lesson, Page, Task};

/// The wording of one page. Exercises are named by their positions in the lesson.
#[derive(Default)]
pub struct Wording {
    worded: BTreeMap<usize, Asking>,
    /// By the position of a paragraph: the one exercise that it sets, whose label it starts with.
    labelled: BTreeMap<usize, usize>,
}

impl Wording {
    pub fn of(lesson: &Lesson, page: &Page) -> Wording {
        let has_practice = lesson.exercises.iter().any(|other| other.words.is_practice);
        // In a lesson that marks its tasks with `practice`, any other exercise is an example, and
        // the text before it explains and does not ask.
        let is_example = |exercise: &Exercise| {
            has_practice && !exercise.words.is_practice && exercise.task != Task::Write
        };
        let mut wording = Wording::default();
        for (position, block) in page.blocks.iter().enumerate() {
            let Block::Paragraph { marker, .. } = block else {
                continue;
            };
            let mut worded = exercises_after(lesson, &page.blocks[position + 1..]);
            worded.retain(|&index| {
                let exercise = &lesson.exercises[index];
                is_clear_alone(exercise, is_example(exercise))
            });
            if let [only] = worded[..]
                && marker.is_empty()
                && !is_example(&lesson.exercises[only])
            {
                wording.labelled.insert(position, only);
            }
            for index in worded {
                let asking = if is_example(&lesson.exercises[index]) {
                    Asking::AsExample
                } else {
                    Asking::ByAuthor
                };
                wording.worded.insert(index, asking);
            }
        }
        wording
    }

    pub fn asking(&self, exercise: usize) -> Asking {
        self.worded.get(&exercise).copied().unwrap_or(Asking::ByUs)
    }

    pub fn exercise_labelled_at(&self, position: usize) -> Option<usize> {
        self.labelled.get(&position).copied()
    }

    pub fn has_label_on_paragraph(&self, exercise: usize) -> bool {
        self.labelled.values().any(|&labelled| labelled == exercise)
    }
}

/// The first exercise of `blocks` and those like it after it, up to any further text.
fn exercises_after(lesson: &Lesson, blocks: &[Block]) -> Vec<usize> {
    let kind_of = |index: usize| {
        let Exercise { task, words, .. } = &lesson.exercises[index];
        (*task, words.options.solving.view, words.has_blanks)
    };
    let mut run: Vec<usize> = Vec::new();
    for block in blocks {
        match *block {
            Block::Exercise(index)
                if run
                    .first()
                    .is_none_or(|&first| kind_of(first) == kind_of(index)) =>
            {
                run.push(index);
            }
            Block::Exercise(_) | Block::Paragraph { .. } | Block::Heading(_) => break,
            Block::Table(_) | Block::Code(_) | Block::Program(_) => {}
        }
    }
    run
}

/// Whether an exercise can do without our question. The text before an example does not ask, and
/// a query or an equation shows what is to be done with it, but a lone term does not.
fn is_clear_alone(exercise: &Exercise, is_example: bool) -> bool {
    match exercise.task {
        Task::Question(_) => !is_example,
        Task::Unify | Task::Query | Task::Write => true,
    }
}
