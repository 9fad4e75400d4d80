//! Lessons: Markdown files whose code blocks are programs and exercises.
//!
//! ````text
//! # Terms                     the title of the lesson
//! ## Unifiers                 the title of a page
//! ```unify practice           the kind of an exercise, and words that set its options
//! f(x, b) = f(a, y)           what is asked
//! => [x = a, y = b]           the stated result
//! ```
//! ````
//!
//! [`read`] turns such a file into a [`Lesson`], [`layout`] turns a page into rows of text, and
//! [`check`] runs an exercise against its stated result.

mod builtin;
pub mod check;
mod exercise;
mod layout;
mod read;
mod words;

pub use self::builtin::builtin;
pub use self::exercise::{Exercise, Listing, Part, Task, Words};
pub use self::layout::TABLE_GAPS;
use crate::syntax::Diagnostic;
use crate::text::Line;

#[derive(Clone, Debug, Default)]
pub struct Lesson {
    pub title: String,
    pub pages: Vec<Page>,
    /// The exercises of all pages, in order.
    pub exercises: Vec<Exercise>,
    /// What is wrong with the lesson's own structure. What is wrong with a program or an exercise
    /// shows when that is opened.
    pub diagnostics: Vec<Diagnostic>,
    /// The number of blocks that were meant as exercises, but are misspelt or inside something
    /// else. Each has an error.
    pub lost_exercises: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Page {
    /// Empty for what comes before the first heading of a page.
    pub title: String,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub enum Block {
    /// A heading within a page.
    Heading(Line),
    Paragraph {
        text: Line,
        /// The bullet or the number, if the paragraph starts an item of a list. Otherwise empty.
        marker: String,
        /// How many lists the paragraph is inside.
        indent: usize,
    },
    Table(Vec<Vec<Line>>),
    /// Text that is shown as it is.
    Code(String),
    Program(Listing),
    /// An exercise, by its position in [`Lesson::exercises`].
    Exercise(usize),
}

impl Lesson {
    /// The key under which progress on `exercise` is stored. It depends only on the lesson's title,
    /// the exercise's first line and what is asked, so it stays the same when prose, order or
    /// spacing change. The words that only say how it is drawn are no part of it.
    pub fn key(&self, exercise: &Exercise) -> String {
        let text = exercise.asked() + &words::identifying_words(&exercise.place);
        let bytes = text.bytes().filter(|byte| !byte.is_ascii_whitespace());
        format!("{}/{:016x}", self.title, fnv1a(bytes))
    }
}

impl Page {
    /// The positions in [`Lesson::exercises`] of the exercises on this page.
    pub fn exercises(&self) -> impl Iterator<Item = usize> + '_ {
        self.blocks.iter().filter_map(|block| match block {
            Block::Exercise(index) => Some(*index),
            _ => None,
        })
    }
}

/// The FNV-1a hash. It is written out here, so that no release of a crate can change a stored key.
fn fnv1a(bytes: impl Iterator<Item = u8>) -> u64 {
    const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x100_0000_01b3;

    let mut hash = OFFSET_BASIS;
    for byte in bytes {
        hash ^= u64::from(byte);
        hash = hash.wrapping_mul(PRIME);
    }
    hash
}

#[cfg(test)]
mod tests {
    use super::{Lesson, fnv1a};
    use crate::syntax::Source;

    fn key_with(words: &str) -> String {
        let text = format!("# T\n```query {words}\n?- true.\n```\n");
        let lesson = Lesson::read(&Source::new("lesson", &text));
        assert!(lesson.diagnostics.is_empty());
        lesson.key(&lesson.exercises[0])
    }

    #[test]
    fn words_for_drawing_leave_a_stored_key_as_it_is() {
        let old = "view=tree name=\"a bare b\" hide-misfits";
        let hash = fnv1a("?-true.```queryview=treename=\"abareb\"hide-misfits".bytes());
        assert_eq!(key_with(old), format!("T/{hash:016x}"));
        for new in ["blanks", "--bare", "failed_heads", "edges=none depth=3"] {
            assert_eq!(key_with(&format!("{new} {old}")), key_with(old));
        }
        assert_ne!(key_with("search=breadth"), key_with(""));
    }
}
