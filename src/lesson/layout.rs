//! A lesson's page as rows of text.

use std::ops::Range;

use super::{Block, Exercise, Lesson, Listing, Task};
use crate::exercise::questions::QuestionKind;
use crate::syntax::{Dialect, Naming};
use crate::text::{Charset, Class, Line, Page, Tone, prose};
use crate::view::{Figure, TermWriter, draw, program};

/// The space after each column of a lesson's table.
pub const TABLE_GAPS: &[usize] = &[3];

/// The columns by which things are indented: each level of a list, code, and an exercise.
const LIST_INDENT: usize = 2;
const CODE_INDENT: usize = 4;
const EXERCISE_INDENT: usize = 2;

/// The width of an exercise's check mark and verb, so that the exercises of a page line up.
const VERB_WIDTH: usize = 12;

#[derive(Default)]
pub struct Layout {
    pub rows: Vec<Line>,
    /// For each exercise of the page: its position in [`Lesson::exercises`], and its rows.
    pub exercises: Vec<(usize, Range<usize>)>,
}

impl Lesson {
    /// Lays out the lesson's page at `index` in the width of `page`. The exercises for which
    /// `is_done` holds get a check mark.
    pub fn lay_out(&self, index: usize, page: Page, is_done: impl Fn(&Exercise) -> bool) -> Layout {
        let Some(content) = self.pages.get(index) else {
            return Layout::default();
        };
        let title = if content.title.is_empty() {
            &self.title
        } else {
            &content.title
        };
        let mut rows = heading_rows(prose(title), page);
        let mut exercises = Vec::new();
        let mut previous = None;
        for block in &content.blocks {
            if !previous.is_some_and(|previous| self.stand_together(previous, block)) {
                rows.push(Line::default());
            }
            let start = rows.len();
            rows.extend(self.block_rows(block, page, &is_done));
            if let Block::Exercise(index) = block {
                exercises.push((*index, start..rows.len()));
            }
            previous = Some(block);
        }
        Layout { rows, exercises }
    }

    /// There is no blank row between the items of a list, or between exercises of one line each.
    fn stand_together(&self, upper: &Block, lower: &Block) -> bool {
        let is_item = |block: &Block| match block {
            Block::Paragraph { marker, .. } => !marker.is_empty(),
            _ => false,
        };
        let is_short_exercise = |block: &Block| match block {
            Block::Exercise(index) => self.exercises[*index].summary().len() == 1,
            _ => false,
        };
        (is_item(upper) && is_item(lower)) || (is_short_exercise(upper) && is_short_exercise(lower))
    }

    fn block_rows(
        &self,
        block: &Block,
        page: Page,
        is_done: impl Fn(&Exercise) -> bool,
    ) -> Vec<Line> {
        match block {
            Block::Heading(text) => heading_rows(text.clone(), page),
            Block::Paragraph {
                text,
                marker,
                indent,
            } => paragraph_rows(text.clone(), marker, *indent, page),
            Block::Table(rows) => draw::figure(Figure::Table(rows.clone(), TABLE_GAPS), page),
            Block::Code(text) => code_rows(text, page),
            Block::Program(listing) => listing.rows(page),
            Block::Exercise(index) => {
                let exercise = &self.exercises[*index];
                let mark = if is_done(exercise) {
                    prose("✓ ").toned(Tone::Good)
                } else {
                    prose("○ ").toned(Tone::Quiet)
                };
                exercise.rows(mark, page)
            }
        }
    }
}

fn heading_rows(text: Line, page: Page) -> Vec<Line> {
    page.wrap(text.toned(Tone::Strong), 0)
}

/// Within a list, the rows of a paragraph start under its first word.
fn paragraph_rows(text: Line, marker: &str, list_depth: usize, page: Page) -> Vec<Line> {
    if list_depth == 0 {
        return page.wrap(prose(marker).then(text), 0);
    }
    let margin = prose(format!("{marker} "))
        .padded(LIST_INDENT)
        .indented(LIST_INDENT * (list_depth - 1));
    let hang = margin.width();
    page.wrap(margin.then(text), hang)
}

fn code_rows(text: &str, page: Page) -> Vec<Line> {
    let mut rows = Vec::new();
    for line in text.trim_end().lines() {
        rows.extend(page.wrap(code(line).indented(CODE_INDENT), 2 * CODE_INDENT));
    }
    rows
}

fn code(text: &str) -> Line {
    Line::of(text, Class::Code, Tone::Plain)
}

impl Listing {
    /// Inference rules as fractions. None for clauses, or for rules that cannot be read: those are
    /// shown as they are written.
    fn figures(&self, charset: Charset) -> Option<Vec<Figure>> {
        if self.dialect != Dialect::InferenceRules {
            return None;
        }
        let mut rules = self.read(&self.words.options).ok()?;
        let naming = Naming::default();
        let display = self.words.options.display_options(charset);
        let mut writer = TermWriter::new(&mut rules.store, &rules.language, &naming, &display);
        let mut figures = Vec::new();
        for id in rules.database.listing(crate::program::Time::START) {
            let clause = &rules.database[id];
            figures.push(match clause.rule_name {
                Some(_) => Figure::Proof(program::fraction(&mut writer, clause)),
                None => Figure::Text(program::clause_line(&mut writer, clause)),
            });
        }
        Some(figures)
    }

    fn rows(&self, page: Page) -> Vec<Line> {
        let Some(figures) = self.figures(page.charset()) else {
            return code_rows(self.source.text(), page);
        };
        let mut rows = Vec::new();
        let mut follows_fraction = false;
        for figure in figures {
            // A fraction has a blank row on each side.
            let is_fraction = matches!(figure, Figure::Proof(_));
            if !rows.is_empty() && (is_fraction || follows_fraction) {
                rows.push(Line::default());
            }
            for row in draw::figure(figure, page.narrower(CODE_INDENT)) {
                rows.push(row.indented(CODE_INDENT));
            }
            follows_fraction = is_fraction;
        }
        rows
    }
}

impl Exercise {
    /// What the learner is asked, line by line.
    pub fn summary(&self) -> Vec<String> {
        let mut text = self.asked();
        if self.task == Task::Query && text.is_empty() {
            text = "the program's own goal".to_owned();
        }
        if self.task == Task::Unify
            || self
                .question_kind()
                .is_some_and(QuestionKind::has_equations)
        {
            text = text.replace("=?", "≟").replace("?=", "≟");
        }
        text.lines()
            .map(|line| line.trim_end().to_owned())
            .collect()
    }

    /// What to do with it, in a word or two.
    pub fn verb(&self) -> &'static str {
        if self.task == Task::Write {
            "write"
        } else if self.words.is_practice {
            "your turn"
        } else if self.words.compare.is_some() {
            "compare"
        } else {
            "watch"
        }
    }

    fn question_kind(&self) -> Option<QuestionKind> {
        match self.task {
            Task::Question(kind) => Some(kind),
            _ => None,
        }
    }

    /// The `mark`, the verb and the name, and to their right the lines of the summary.
    fn rows(&self, mark: Line, page: Page) -> Vec<Line> {
        /// The rest of a line that is too long stands this much further in.
        const HANG: usize = 2;

        let verb = prose(self.verb()).toned(Tone::Path);
        let mut label = mark.then(verb).padded(VERB_WIDTH).indented(EXERCISE_INDENT);
        if let Some(name) = &self.words.name {
            label.append(prose(format!("{name}  ")).toned(Tone::Strong));
        }
        let margin = label.width();
        if let Some(word) = self.question_kind().and_then(QuestionKind::label) {
            label.append(prose(format!("{word} ")).toned(Tone::Quiet));
        }
        let mut rows = Vec::new();
        for line in self.summary() {
            // Only the first line gets the label.
            let left = std::mem::take(&mut label).padded(margin);
            rows.extend(page.wrap(left.then(code(&line)), margin + HANG));
        }
        rows
    }
}
