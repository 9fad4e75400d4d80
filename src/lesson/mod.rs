//! Lessons: Markdown files whose code blocks are programs and exercises.

mod builtin;
pub mod check;
mod exercise;
mod fences;
mod layout;
mod markdown;
mod words;

pub use self::builtin::builtin;
pub use self::exercise::{Exercise, Listing, Opened, Part, Task, Words};
use crate::syntax::Diagnostic;
use crate::text::Line;

#[derive(Clone, Debug, Default)]
pub struct Lesson {
    pub title: String,
    pub pages: Vec<Page>,
    pub exercises: Vec<Exercise>,
    /// Faults in the lesson's own structure. Those in programs and exercises show when they are opened.
    pub diagnostics: Vec<Diagnostic>,
    /// Blocks that were meant as exercises, but are misspelt or inside something else. Each has an error.
    pub lost_exercises: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Page {
    pub title: String,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub enum Block {
    Heading(Line),
    /// `marker` is the bullet or number of a list item, and `indent` the depth of the list.
    Paragraph {
        text: Line,
        marker: String,
        indent: usize,
    },
    Table(Vec<Vec<Line>>),
    /// Shown as it is.
    Code(String),
    Program(Listing),
    /// By position in [`Lesson::exercises`].
    Exercise(usize),
}

impl Lesson {
    /// What progress on `exercise` is stored under. It stays the same when prose, order or spacing change.
    pub fn key(&self, exercise: &Exercise) -> String {
        // FNV-1a, which no release of any crate can change.
        let text = exercise.asked() + exercise.place.text();
        let bytes = text.bytes().filter(|byte| !byte.is_ascii_whitespace());
        format!(
            "{}/{:016x}",
            self.title,
            bytes.fold(0xcbf2_9ce4_8422_2325, |hash: u64, byte| (hash
                ^ u64::from(byte))
            .wrapping_mul(0x100_0000_01b3))
        )
    }
}

impl Page {
    pub fn exercises(&self) -> impl Iterator<Item = usize> + '_ {
        self.blocks.iter().filter_map(|block| {
            if let Block::Exercise(index) = block {
                Some(*index)
            } else {
                None
            }
        })
    }
}
