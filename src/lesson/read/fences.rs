//! The lines that open and close a lesson's code blocks, and what their names mean.

use crate::exercise::questions::QuestionKind;
use crate::lesson::Task;
use crate::options::Options;
use crate::syntax::{Dialect, Source};

/// Markdown takes no fewer backticks or tildes for a fence.
const SHORTEST_FENCE: usize = 3;

/// A name of this many bytes is no slip for one of ours, and is not worth comparing.
const TOO_LONG_FOR_A_SLIP: usize = 20;
/// A name of ours that is longer than this is recognised after two slips, and others after one.
const SHORT_NAME: usize = 6;
/// A word with one of these stems, such as `unification`, is taken for the name beside it.
const STEMS: [(&str, &str); 3] = [("unif", "unify"), ("quer", "query"), ("refu", "refute")];

/// What the name of a block makes it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BlockKind {
    Program(Dialect),
    Exercise(Task),
}

impl BlockKind {
    /// The names of the blocks that are not questions.
    const NAMED: [(&str, BlockKind); 5] = [
        ("unify", BlockKind::Exercise(Task::Unify)),
        ("query", BlockKind::Exercise(Task::Query)),
        ("write", BlockKind::Exercise(Task::Write)),
        ("prolog", BlockKind::Program(Dialect::Clauses)),
        ("rules", BlockKind::Program(Dialect::InferenceRules)),
    ];

    /// Every kind, with its name.
    fn all() -> impl Iterator<Item = (&'static str, BlockKind)> {
        let questions = QuestionKind::ALL
            .iter()
            .map(|&kind| (kind.word(), BlockKind::Exercise(Task::Question(kind))));
        questions.chain(BlockKind::NAMED)
    }

    /// The kind with this name, in any case.
    pub fn named(name: &str) -> Option<BlockKind> {
        let name = name.to_lowercase();
        let (_, kind) = BlockKind::all().find(|(known, _)| *known == name)?;
        Some(kind)
    }
}

/// A line of three or more backticks or tildes, and what follows them.
pub struct Fence {
    pub line: Source,
    /// The backticks or the tildes.
    marks: String,
    /// The first word after the marks, which may be empty.
    pub name: String,
    /// The words after the name.
    pub words: Source,
}

impl Fence {
    /// The fence on `line`, if there is one. The marks of a quotation or of a list item may stand
    /// before it.
    pub fn on(line: &Source) -> Option<Fence> {
        let is_margin =
            |character: char| character.is_whitespace() || ">-*+.)0123456789".contains(character);
        let text = line.text().trim_start_matches(is_margin);
        let mark = text.chars().next().filter(|mark| "`~".contains(*mark))?;
        let after_marks = text.trim_start_matches(mark);
        let marks = &text[..text.len() - after_marks.len()];
        if marks.len() < SHORTEST_FENCE {
            return None;
        }
        let info = line.after(line.text().len() - after_marks.len()).trimmed();
        let name = info.text().split_whitespace().next().unwrap_or_default();
        Some(Fence {
            line: line.clone(),
            marks: marks.to_owned(),
            name: name.to_owned(),
            words: info.after(name.len()),
        })
    }

    /// None for a block that is only shown.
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

    /// The name that this one is most likely a slip for. The languages that a lesson may quote are
    /// further away than that, except for jQuery.
    pub fn intended_name(&self) -> Option<&'static str> {
        let is_punctuation = |character: char| !character.is_alphanumeric();
        let name = self.name.trim_matches(is_punctuation).to_lowercase();
        if name.len() >= TOO_LONG_FOR_A_SLIP || name == "jquery" {
            return None;
        }
        let slips = |known: &str| strsim::damerau_levenshtein(known, &name);
        let nearest = BlockKind::all()
            .map(|(known, _)| known)
            .filter(|known| slips(known) <= allowed_slips(known))
            .min_by_key(|known| slips(known));
        nearest.or_else(|| {
            let (_, known) = STEMS.iter().find(|(stem, _)| name.starts_with(stem))?;
            Some(known)
        })
    }

    /// Whether a word follows the name that only means something for an exercise.
    pub fn has_exercise_word(&self) -> bool {
        self.words.text().split_whitespace().any(|word| {
            let key = word.split_once('=').map_or(word, |(key, _)| key);
            key == "practice" || key == "compare" || Options::KEYS.contains(&key)
        })
    }
}

fn allowed_slips(name: &str) -> usize {
    if name.len() > SHORT_NAME { 2 } else { 1 }
}

/// The fences in `text`.
pub fn fences_in(text: &Source) -> impl Iterator<Item = Fence> {
    text.lines().filter_map(|line| Fence::on(&line))
}

/// The fences in `text` that would open a program or an exercise.
pub fn openings_in(text: &Source) -> impl Iterator<Item = Fence> {
    // With backticks after its name it is code in a sentence, and no fence.
    fences_in(text).filter(|fence| fence.kind().is_some() && !fence.words.text().contains("```"))
}
