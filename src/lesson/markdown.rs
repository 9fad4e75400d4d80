//! Reading a lesson's Markdown into pages and exercises.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Parser, Tag, TagEnd};

use super::fences::{BlockKind, Fence, openings};
use super::{Block, Exercise, Lesson, Listing, Page, Task, Words};
use crate::syntax::{Diagnostic, Dialect, Source};
use crate::text::{Class, Line, Tone};

/// Blocks that are reported as lost in any one place.
const MOST_LOST: usize = 100;

struct Reading {
    lesson: Lesson,
    source: Source,
    defaults: Words,
    program: Option<Listing>,
    text: Line,
    tones: Vec<Tone>,
    /// For each list that is open: the number of its next item, if it is numbered.
    lists: Vec<Option<u64>>,
    marker: String,
    table: Vec<Vec<Line>>,
    /// Inside a code block: its first line, if it is fenced, and the range of its text so far.
    code: Option<(Option<Source>, Option<Range<usize>>)>,
}

impl Lesson {
    pub fn read(file: &Source) -> Lesson {
        let mut lesson = Lesson {
            pages: vec![Page::default()],
            ..Lesson::default()
        };
        lesson.diagnostics.extend(file.repair_warning());
        let (mut defaults, mut source) = (Words::default(), file.clone());
        if file.text().trim().is_empty() {
            lesson
                .diagnostics
                .push(Diagnostic::about(file.name(), "this lesson is empty"));
        }
        if let Some(rest) = file.trimmed().strip("+++") {
            match rest.split_once("+++") {
                Some((front, body)) => {
                    (defaults, source) = (
                        Words::of_front_matter(&front, &mut lesson.diagnostics),
                        body,
                    )
                }
                None => lesson.diagnostics.push(
                    file.slice(0..0)
                        .error("the front matter has no closing `+++` line"),
                ),
            }
        }
        let mut reading = Reading {
            lesson,
            source: source.clone(),
            defaults,
            program: None,
            text: Line::default(),
            tones: Vec::new(),
            lists: Vec::new(),
            marker: String::new(),
            table: Vec::new(),
            code: None,
        };
        Parser::new_ext(source.text(), pulldown_cmark::Options::ENABLE_TABLES)
            .into_offset_iter()
            .for_each(|(event, range)| reading.take(event, range));
        let mut lesson = reading.lesson;
        if lesson.title.is_empty() {
            lesson.title = file
                .name()
                .rsplit(['/', '\\'])
                .next()
                .unwrap_or_default()
                .trim_end_matches(".md")
                .to_owned();
        }
        if lesson.pages.len() > 1 && lesson.pages[0].blocks.is_empty() {
            lesson.pages.remove(0);
        }
        lesson
    }
}

impl Reading {
    fn take(&mut self, event: Event, range: Range<usize>) {
        let tone = self.tones.last().copied().unwrap_or_default();
        match event {
            Event::Text(text) => match &mut self.code {
                Some((_, body)) => {
                    *body = Some(body.as_ref().map_or(range.start, |body| body.start)..range.end)
                }
                None => self.text.push(&text, Class::Prose, tone),
            },
            Event::Code(code) => self.text.push(&code, Class::Code, tone),
            Event::InlineHtml(html) if !html.starts_with("<!--") => {
                self.text.push(&html, Class::Prose, tone)
            }
            Event::Start(Tag::HtmlBlock) => self.html(self.source.slice(range)),
            Event::Start(Tag::Paragraph) => {
                let text = self.source.slice(range);
                self.report_lost(
                    openings(&text),
                    "it is part of a paragraph: put its fence at the start of a line",
                );
            }
            Event::SoftBreak => self.text.push(" ", Class::Prose, tone),
            Event::HardBreak | Event::End(TagEnd::Paragraph | TagEnd::Item) => self.end_paragraph(),
            Event::Start(Tag::Emphasis) => self.tones.push(Tone::Italic),
            Event::Start(Tag::Strong | Tag::TableHead) => self.tones.push(Tone::Strong),
            Event::End(TagEnd::Emphasis | TagEnd::Strong | TagEnd::TableHead) => {
                self.tones.pop();
            }
            Event::Start(Tag::List(first)) => {
                self.end_paragraph();
                self.lists.push(first);
            }
            Event::End(TagEnd::List(_)) => drop(self.lists.pop()),
            Event::Start(Tag::Item) => {
                let number = self
                    .lists
                    .last_mut()
                    .and_then(Option::as_mut)
                    .map(|number| std::mem::replace(number, *number + 1));
                self.marker = number.map_or("-".to_owned(), |number| format!("{number}."));
            }
            Event::End(TagEnd::Heading(level)) => self.heading(level),
            Event::Start(Tag::Table(_)) | Event::End(TagEnd::TableRow) => {
                self.table.push(Vec::new())
            }
            Event::Start(Tag::TableRow) if self.table.len() == 1 => self.table.push(Vec::new()),
            Event::End(TagEnd::TableCell) => self
                .table
                .last_mut()
                .into_iter()
                .for_each(|row| row.push(std::mem::take(&mut self.text))),
            Event::End(TagEnd::Table) => {
                let rows = self.table.drain(..).filter(|row| !row.is_empty()).collect();
                self.add(Block::Table(rows));
            }
            Event::Start(Tag::CodeBlock(kind)) => {
                self.end_paragraph();
                self.code = Some((
                    self.source
                        .slice(range)
                        .lines()
                        .next()
                        .filter(|_| matches!(kind, CodeBlockKind::Fenced(_))),
                    None,
                ));
            }
            Event::End(TagEnd::CodeBlock) => {
                let (fence, body) = self.code.take().unwrap_or_default();
                self.code_block(
                    fence,
                    self.source.slice(body.unwrap_or(range.start..range.start)),
                    self.source.slice(range),
                );
            }
            _ => {}
        }
    }

    fn add(&mut self, block: Block) {
        self.lesson
            .pages
            .last_mut()
            .into_iter()
            .for_each(|page| page.blocks.push(block.clone()));
    }

    fn end_paragraph(&mut self) {
        if !self.text.is_empty() {
            let (text, marker) = (
                std::mem::take(&mut self.text),
                std::mem::take(&mut self.marker),
            );
            self.add(Block::Paragraph {
                text,
                marker,
                indent: self.lists.len(),
            });
        }
    }

    fn heading(&mut self, level: HeadingLevel) {
        let text = std::mem::take(&mut self.text);
        match level {
            HeadingLevel::H1 if self.lesson.title.is_empty() => {
                self.lesson.title = text.to_string()
            }
            HeadingLevel::H1 | HeadingLevel::H2 => self.lesson.pages.push(Page {
                title: text.to_string(),
                blocks: Vec::new(),
            }),
            _ => self.add(Block::Heading(text)),
        }
    }

    /// Reports blocks that Markdown does not take for blocks.
    fn report_lost(&mut self, fences: impl Iterator<Item = Fence>, why: &str) {
        for fence in fences.take(MOST_LOST) {
            self.lesson.lost_exercises += usize::from(fence.kind() != Some(BlockKind::Program));
            self.lesson
                .diagnostics
                .push(fence.line.error(format!("this block is not read: {why}")));
        }
    }

    /// HTML goes on to the next blank line. A comment that is closed hides its blocks on purpose.
    fn html(&mut self, html: Source) {
        let after_comments = html
            .text()
            .rfind("-->")
            .map_or(html.clone(), |end| html.after(end));
        let why = if after_comments.text().contains("<!--") {
            "it is inside a comment that no `-->` closes"
        } else {
            "it is inside the HTML above it, which has to end with a blank line"
        };
        self.report_lost(openings(&after_comments), why);
    }

    fn check_closed(&mut self, fence: &Fence, body: &Source, whole: &Source) {
        let last = whole
            .trimmed()
            .lines()
            .skip(1)
            .last()
            .and_then(|line| Fence::on(&line));
        let is_closed = last.is_some_and(|last| last.closes(fence));
        // If the next block's fence was taken for text, that block's end has closed this one.
        let mut inside = body.lines().filter_map(|line| Fence::on(&line));
        let has_swallowed = inside
            .any(|inner| inner.is_as_strong_as(fence) && (fence.kind().or(inner.kind())).is_some());
        let lost = || openings(body).filter(|inner| !is_closed || inner.is_as_strong_as(fence));
        // A last block that only shows text has lost nothing by running to the end.
        let may_hide_more = fence.kind().is_some() || lost().next().is_some();
        if has_swallowed || !is_closed && may_hide_more {
            self.lesson.diagnostics.push(
                fence
                    .line
                    .error("this block is never closed: a line with ``` is missing"),
            );
            self.report_lost(lost(), "it is inside the block above it");
        } else if !is_closed {
            self.lesson.diagnostics.push(
                fence
                    .line
                    .warning("this block is never closed: a line with ``` is missing"),
            );
        }
    }

    /// For a block that is neither a program nor an exercise: whether it was meant as one.
    fn check_name(&mut self, fence: &Fence, body: &Source) {
        let name = &fence.name;
        let is_text = ["text", "txt"].contains(&name.to_lowercase().as_str());
        let states_result = !is_text
            && body
                .lines()
                .any(|line| line.text().trim_start().starts_with("=>"));
        let message = match fence.misspelling_of() {
            Some(meant) => format!("`{name}` is no kind of block; did you mean `{meant}`?"),
            None if states_result && openings(body).next().is_none() => {
                format!("this block states a result, but `{name}` is no kind of exercise")
            }
            None if fence.has_exercise_word() => {
                format!("this block has options, but `{name}` is no kind of exercise")
            }
            None => return,
        };
        let meant = fence.misspelling_of().and_then(BlockKind::named);
        self.lesson.lost_exercises += usize::from(meant != Some(BlockKind::Program));
        self.lesson.diagnostics.push(fence.line.error(message));
    }

    fn code_block(&mut self, fence: Option<Source>, body: Source, whole: Source) {
        let Some(fence) = fence.as_ref().and_then(Fence::on) else {
            self.report_lost(
                openings(&body),
                "it is indented by four spaces or more, so it is only shown",
            );
            return self.add(Block::Code(body.text().to_owned()));
        };
        self.check_closed(&fence, &body, &whole);
        let task = match fence.kind() {
            Some(BlockKind::Program) => None,
            Some(BlockKind::Exercise(task)) => Some(task),
            None => {
                self.check_name(&fence, &body);
                return self.add(Block::Code(body.text().to_owned()));
            }
        };
        let inherited = self
            .program
            .as_ref()
            .filter(|_| task == Some(Task::Query))
            .map_or(&self.defaults, |program| &program.words);
        let words = Words {
            name: None,
            ..inherited.clone()
        }
        .with(&fence.words, &mut self.lesson.diagnostics);
        let Some(task) = task else {
            let dialect = if fence.name.eq_ignore_ascii_case("rules") {
                Dialect::InferenceRules
            } else {
                Dialect::Clauses
            };
            let listing = Listing {
                source: body,
                dialect,
                words,
            };
            self.program = Some(listing.clone());
            return self.add(Block::Program(listing));
        };
        let before = self
            .lesson
            .pages
            .last()
            .into_iter()
            .flat_map(|page| page.blocks.iter().rev());
        let mut task_text: Vec<Line> = before
            .map_while(|block| {
                if let Block::Paragraph { text, .. } = block {
                    Some(text.clone())
                } else {
                    None
                }
            })
            .collect();
        task_text.reverse();
        self.add(Block::Exercise(self.lesson.exercises.len()));
        self.lesson.exercises.push(Exercise {
            task,
            task_text,
            words,
            body,
            place: fence.line,
            program: self.program.clone(),
            page: self
                .lesson
                .pages
                .last()
                .map(|page| page.title.clone())
                .unwrap_or_default(),
        });
    }
}
