//! The fences of a lesson's code blocks, and the ways in which Markdown can lose a block without a word.

use super::Task;
use crate::exercise::questions::WORDS;
use crate::options::Options;
use crate::syntax::Source;

/// What the name of a block makes it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BlockKind {
    Program,
    Exercise(Task),
}

fn names() -> impl Iterator<Item = &'static str> {
    WORDS
        .iter()
        .map(|known| known.0)
        .chain(["unify", "query", "write", "prolog", "rules"])
}

impl BlockKind {
    pub fn named(name: &str) -> Option<BlockKind> {
        Some(match name.to_lowercase().as_str() {
            "prolog" | "rules" => BlockKind::Program,
            "unify" => BlockKind::Exercise(Task::Unify),
            "query" => BlockKind::Exercise(Task::Query),
            "write" => BlockKind::Exercise(Task::Write),
            word => BlockKind::Exercise(Task::Question(
                WORDS.iter().find(|known| known.0 == word)?.0,
            )),
        })
    }
}

/// A line of three or more backticks or tildes, and what follows them.
pub struct Fence {
    pub line: Source,
    marks: String,
    pub name: String,
    /// The words after the name.
    pub words: Source,
}

impl Fence {
    /// The marks of a quotation or a list item may stand before it.
    pub fn on(line: &Source) -> Option<Fence> {
        let is_margin =
            |character: char| character.is_whitespace() || ">-*+.)0123456789".contains(character);
        let text = line.text().trim_start_matches(is_margin);
        let mark = text.chars().next().filter(|mark| "`~".contains(*mark))?;
        let info = text.trim_start_matches(mark);
        let marks = text[..text.len() - info.len()].to_owned();
        let info = line.after(line.text().len() - info.len()).trimmed();
        let name = info
            .text()
            .split_whitespace()
            .next()
            .unwrap_or_default()
            .to_owned();
        (marks.len() >= 3).then(|| Fence {
            line: line.clone(),
            marks,
            words: info.after(name.len()),
            name,
        })
    }

    pub fn kind(&self) -> Option<BlockKind> {
        BlockKind::named(&self.name)
    }

    /// Whether this fence would end the block that `opening` starts, if nothing followed its marks.
    /// A shorter one, or one of the other mark, is inside that block on purpose.
    pub fn is_as_strong_as(&self, opening: &Fence) -> bool {
        self.marks.starts_with(&opening.marks)
    }

    pub fn closes(&self, opening: &Fence) -> bool {
        self.is_as_strong_as(opening) && self.name.is_empty()
    }

    /// The name that this one is most likely a slip for. Languages that a lesson may quote are further away than that.
    pub fn misspelling_of(&self) -> Option<&'static str> {
        let name = self
            .name
            .trim_matches(|character: char| !character.is_alphanumeric())
            .to_lowercase();
        if name.len() >= 20 || name == "jquery" {
            return None;
        }
        let distance = |known: &&str| strsim::damerau_levenshtein(known, &name);
        let is_slip = |known: &&str| distance(known) <= 1 + usize::from(known.len() > 6);
        let has_same_stem = |known: &&str| name.starts_with(&known[..4]);
        let nearest = names().filter(is_slip).min_by_key(distance);
        nearest.or_else(|| ["unify", "query", "refute"].into_iter().find(has_same_stem))
    }

    /// Whether a word follows the name that only means something for an exercise.
    pub fn has_exercise_word(&self) -> bool {
        let mut keys = self
            .words
            .text()
            .split_whitespace()
            .map(|word| word.split_once('=').map_or(word, |(key, _)| key));
        keys.any(|key| key == "practice" || key == "compare" || Options::KEYS.contains(&key))
    }
}

/// The fences in `text` that would open a program or an exercise.
pub fn openings(text: &Source) -> impl Iterator<Item = Fence> {
    // With backticks after its name it is code in a sentence, and no fence.
    text.lines()
        .filter_map(|line| Fence::on(&line))
        .filter(|fence| fence.kind().is_some() && !fence.words.text().contains("```"))
}
