//! A lesson's page in rows of text.

use std::ops::Range;

use super::{Block, Exercise, Lesson, Listing, Task};
use crate::program::ClauseId;
use crate::sld::NodeId;
use crate::syntax::{Dialect, Naming};
use crate::text::{Class, Line, Page, Tone, prose};
use crate::view::{Figure, TermWriter, draw, program};

#[derive(Default)]
pub struct Layout {
    pub rows: Vec<Line>,
    /// Each exercise of the page, with its rows.
    pub exercises: Vec<(usize, Range<usize>)>,
}

impl Lesson {
    pub fn lay_out(&self, index: usize, page: Page, is_done: impl Fn(&Exercise) -> bool) -> Layout {
        let mut layout = Layout::default();
        let Some(content) = self.pages.get(index) else {
            return layout;
        };
        layout.rows = page.wrap(
            prose(if content.title.is_empty() {
                &self.title
            } else {
                &content.title
            })
            .toned(Tone::Strong),
            0,
        );
        let mut previous: Option<&Block> = None;
        for block in &content.blocks {
            let is_item = |block: &Block| matches!(block, Block::Paragraph { marker, .. } if !marker.is_empty());
            let is_short_exercise = |block: &Block| matches!(block, Block::Exercise(index) if self.exercises[*index].summary().len() == 1);
            if !previous.is_some_and(|previous| {
                is_item(previous) && is_item(block)
                    || is_short_exercise(previous) && is_short_exercise(block)
            }) {
                layout.rows.push(Line::default());
            }
            let start = layout.rows.len();
            layout.rows.extend(match block {
                Block::Heading(text) => page.wrap(text.clone().toned(Tone::Strong), 0),
                Block::Paragraph {
                    text,
                    marker,
                    indent: 0,
                } => page.wrap(prose(marker).then(text.clone()), 0),
                Block::Paragraph {
                    text,
                    marker,
                    indent,
                } => page.wrap(
                    prose(marker)
                        .padded(2)
                        .prose(if marker.len() > 1 { " " } else { "" })
                        .indented(2 * (indent - 1))
                        .then(text.clone()),
                    2 * indent + marker.len().saturating_sub(1),
                ),
                Block::Table(rows) => draw::figure(Figure::Table(rows.clone(), &[3]), page),
                Block::Code(text) => code(text, page),
                Block::Program(listing) => listing.rows(page),
                Block::Exercise(index) => {
                    self.exercises[*index].rows(page, is_done(&self.exercises[*index]))
                }
            });
            if let Block::Exercise(index) = block {
                layout.exercises.push((*index, start..layout.rows.len()));
            }
            previous = Some(block);
        }
        layout
    }
}

fn code(text: &str, page: Page) -> Vec<Line> {
    text.trim_end()
        .lines()
        .flat_map(|line| page.wrap(Line::of(line, Class::Code, Tone::Plain).indented(4), 8))
        .collect()
}

impl Listing {
    /// Inference rules as fractions. None for a program, or for rules that cannot be read: those show as written.
    pub fn figures(&self, ascii: bool) -> Option<Vec<Figure>> {
        let mut rules = (self.dialect == Dialect::InferenceRules)
            .then(|| self.read(&self.words.options).ok())??;
        let (naming, display) = (Naming::default(), self.words.options.display(ascii));
        let mut writer = TermWriter::new(&mut rules.store, &rules.language, &naming, &display);
        let figure = |id: ClauseId| match &rules.database[id] {
            rule if rule.rule_name.is_some() => Figure::Proof(program::fraction(&mut writer, rule)),
            clause => Figure::Text(program::clause_line(&mut writer, clause)),
        };
        Some(
            rules
                .database
                .listing(NodeId::QUERY)
                .into_iter()
                .map(figure)
                .collect(),
        )
    }

    fn rows(&self, page: Page) -> Vec<Line> {
        let Some(fractions) = self.figures(page.ascii) else {
            return code(self.source.text(), page);
        };
        let mut rows = Vec::new();
        let mut after_rule = false;
        for figure in fractions {
            let is_rule = matches!(figure, Figure::Proof(_));
            rows.extend((!rows.is_empty() && (is_rule || after_rule)).then(Line::default));
            rows.extend(
                draw::figure(figure, page.narrower(4))
                    .into_iter()
                    .map(|row| row.indented(4)),
            );
            after_rule = is_rule;
        }
        rows
    }
}

impl Exercise {
    /// What the learner is asked, line by line.
    pub fn summary(&self) -> Vec<String> {
        let text = match (self.task, self.asked()) {
            (Task::Query, text) if text.is_empty() => "the program's own goal".to_owned(),
            (Task::Unify | Task::Question("unifier"), text) => {
                text.replace("=?", "≟").replace("?=", "≟")
            }
            (_, text) => text,
        };
        text.lines()
            .map(|line| line.trim_end().to_owned())
            .collect()
    }

    /// What to do with it, in a word or two.
    pub fn verb(&self) -> &'static str {
        match self.task {
            Task::Write => "write",
            _ if self.words.is_practice => "your turn",
            _ if self.words.compare.is_some() => "compare",
            _ => "watch",
        }
    }

    fn rows(&self, page: Page, is_done: bool) -> Vec<Line> {
        let mark = if is_done {
            prose("✓ ").toned(Tone::Good)
        } else {
            prose("○ ").toned(Tone::Quiet)
        };
        let label = mark
            .then(prose(self.verb()).toned(Tone::Path))
            .padded(12)
            .indented(2);
        let name = self
            .words
            .name
            .as_ref()
            .map(|name| prose(format!("{name}  ")).toned(Tone::Strong))
            .unwrap_or_default();
        let word = prose(match self.task {
            Task::Question(word) if word != "mgt" && word != "instance" && word != "refute" => {
                format!("{word} ")
            }
            _ => String::new(),
        });
        let (hang, mut label) = (
            label.width() + name.width(),
            Some(label.then(name).then(word.toned(Tone::Quiet))),
        );
        let lines = self.summary().into_iter().map(|line| {
            label.take().unwrap_or_default().padded(hang).then(Line::of(
                line,
                Class::Code,
                Tone::Plain,
            ))
        });
        lines.flat_map(|line| page.wrap(line, hang + 2)).collect()
    }
}
