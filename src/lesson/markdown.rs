//! Reading a lesson's Markdown into pages and exercises.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Parser, Tag, TagEnd};

use super::{Block, Exercise, Lesson, Listing, Page, Task, Words};
use crate::options::suggestion;
use crate::question::WORDS;
use crate::syntax::{Diagnostic, Dialect, Source};
use crate::text::{Class, Line, Tone};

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
        let mut lesson = Lesson { pages: vec![Page::default()], ..Lesson::default() };
        lesson.diagnostics.extend(file.repair_warning());
        let (mut defaults, mut source) = (Words::default(), file.clone());
        if file.text().trim().is_empty() {
            lesson.diagnostics.push(Diagnostic::about(file.name(), "this lesson is empty"));
        }
        if let Some(rest) = file.trimmed().strip("+++") {
            match rest.split_once("+++") {
                Some((front, body)) => {
                    (defaults, source) = (Words::of_front_matter(&front, &mut lesson.diagnostics), body)
                }
                None => lesson.diagnostics.push(file.slice(0..0).error("the front matter has no closing `+++` line")),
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
            lesson.title =
                file.name().rsplit(['/', '\\']).next().unwrap_or_default().trim_end_matches(".md").to_owned();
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
                Some((_, body)) => *body = Some(body.as_ref().map_or(range.start, |body| body.start)..range.end),
                None => self.text.push(&text, Class::Prose, tone),
            },
            Event::Code(code) => self.text.push(&code, Class::Code, tone),
            Event::InlineHtml(html) if !html.starts_with("<!--") => self.text.push(&html, Class::Prose, tone),
            Event::SoftBreak => self.text.push(" ", Class::Prose, tone),
            Event::HardBreak | Event::End(TagEnd::Paragraph | TagEnd::Item) => self.end_paragraph(),
            Event::Start(Tag::Emphasis) => self.tones.push(Tone::Italic),
            Event::Start(Tag::Strong | Tag::TableHead) => self.tones.push(Tone::Strong),
            Event::End(TagEnd::Emphasis | TagEnd::Strong | TagEnd::TableHead) => drop(self.tones.pop()),
            Event::Start(Tag::List(first)) => {
                self.end_paragraph();
                self.lists.push(first);
            }
            Event::End(TagEnd::List(_)) => drop(self.lists.pop()),
            Event::Start(Tag::Item) => {
                let number =
                    self.lists.last_mut().and_then(Option::as_mut).map(|number| std::mem::replace(number, *number + 1));
                self.marker = number.map_or("-".to_owned(), |number| format!("{number}."));
            }
            Event::End(TagEnd::Heading(level)) => self.heading(level),
            Event::Start(Tag::Table(_)) | Event::End(TagEnd::TableRow) => self.table.push(Vec::new()),
            Event::Start(Tag::TableRow) if self.table.len() == 1 => self.table.push(Vec::new()),
            Event::End(TagEnd::TableCell) => {
                self.table.last_mut().into_iter().for_each(|row| row.push(std::mem::take(&mut self.text)))
            }
            Event::End(TagEnd::Table) => {
                let rows = self.table.drain(..).filter(|row| !row.is_empty()).collect();
                self.add(Block::Table(rows));
            }
            Event::Start(Tag::CodeBlock(kind)) => {
                self.end_paragraph();
                self.code = Some((
                    self.source.slice(range).lines().next().filter(|_| matches!(kind, CodeBlockKind::Fenced(_))),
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
        self.lesson.pages.last_mut().into_iter().for_each(|page| page.blocks.push(block.clone()));
    }

    fn end_paragraph(&mut self) {
        if !self.text.is_empty() {
            let (text, marker) = (std::mem::take(&mut self.text), std::mem::take(&mut self.marker));
            self.add(Block::Paragraph { text, marker, indent: self.lists.len() });
        }
    }

    fn heading(&mut self, level: HeadingLevel) {
        let text = std::mem::take(&mut self.text);
        match level {
            HeadingLevel::H1 if self.lesson.title.is_empty() => self.lesson.title = text.to_string(),
            HeadingLevel::H1 | HeadingLevel::H2 => {
                self.lesson.pages.push(Page { title: text.to_string(), blocks: Vec::new() })
            }
            _ => self.add(Block::Heading(text)),
        }
    }

    fn code_block(&mut self, fence: Option<Source>, body: Source, whole: Source) {
        let Some(fence) = fence else { return self.add(Block::Code(body.text().to_owned())) };
        let info = fence.after(fence.text().len() - fence.text().trim_start_matches(['`', '~', ' ', '\t']).len());
        let name = info.text().split_whitespace().next().unwrap_or_default();
        let is_stated = |line: &Source| line.text().trim_start().starts_with("=>");
        let task =
            match name.to_lowercase().as_str() {
                "prolog" | "rules" => None,
                "unify" => Some(Task::Unify),
                "query" => Some(Task::Query),
                "write" => Some(Task::Write),
                word => match WORDS.iter().find(|known| known.0 == word) {
                    Some(known) => Some(Task::Question(known.0)),
                    None => {
                        if !["text", "txt"].contains(&word) && body.lines().any(|line| is_stated(&line)) {
                            let advice =
                                suggestion(word, WORDS.iter().map(|known| known.0).chain(["unify", "query", "write"]));
                            self.lesson.diagnostics.push(fence.error(format!(
                                "this block states a result, but `{name}` is no kind of exercise{advice}"
                            )));
                        }
                        return self.add(Block::Code(body.text().to_owned()));
                    }
                },
            };
        if whole.lines().count() < 2
            || !whole.text().trim_end().ends_with(['`', '~'])
            || body.lines().any(|line| {
                line.text().starts_with(fence.text().trim_start().get(..3).unwrap_or("```"))
                    && !fence.text().contains("````")
            })
        {
            self.lesson.diagnostics.push(fence.error("this block is never closed: a line with ``` is missing"));
        }
        let inherited = self
            .program
            .as_ref()
            .filter(|_| task == Some(Task::Query))
            .map_or(&self.defaults, |program| &program.words);
        let words =
            Words { name: None, ..inherited.clone() }.with(&info.after(name.len()), &mut self.lesson.diagnostics);
        let Some(task) = task else {
            let dialect = if name.eq_ignore_ascii_case("rules") { Dialect::InferenceRules } else { Dialect::Clauses };
            let listing = Listing { source: body, dialect, words };
            self.program = Some(listing.clone());
            return self.add(Block::Program(listing));
        };
        let before = self.lesson.pages.last().into_iter().flat_map(|page| page.blocks.iter().rev());
        let mut task_text: Vec<Line> = before
            .map_while(|block| if let Block::Paragraph { text, .. } = block { Some(text.clone()) } else { None })
            .collect();
        task_text.reverse();
        self.add(Block::Exercise(self.lesson.exercises.len()));
        self.lesson.exercises.push(Exercise {
            task,
            task_text,
            words,
            body,
            place: fence,
            program: self.program.clone(),
            page: self.lesson.pages.last().map(|page| page.title.clone()).unwrap_or_default(),
        });
    }
}
