//! Lessons: Markdown files whose code blocks are programs and exercises.

mod builtin;
pub mod check;
mod exercise;
mod layout;
mod markdown;
mod words;

use crate::syntax::Diagnostic;
use crate::text::Line;
pub use builtin::builtin;
pub use exercise::{Exercise, Listing, Opened, Part, Task, Words};

#[derive(Clone, Debug, Default)]
pub struct Lesson {
    pub title: String,
    /// The name of its file.
    pub name: String,
    pub pages: Vec<Page>,
    pub exercises: Vec<Exercise>,
    /// Faults in the lesson's own structure. Those in programs and exercises show when they are opened.
    pub diagnostics: Vec<Diagnostic>,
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

impl Page {
    pub fn exercises(&self) -> impl Iterator<Item = usize> + '_ {
        self.blocks.iter().filter_map(|block| if let Block::Exercise(index) = block { Some(*index) } else { None })
    }
}
