//! Reading a lesson's Markdown into pages and exercises.
//!
//! The Markdown parser gives a stream of events, such as "a paragraph starts" or "here is some
//! text". A [`LessonReader`] collects them into blocks.

mod fences;
mod lost;

use std::mem;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Options, Parser, Tag, TagEnd};

use self::fences::{BlockKind, Fence};
use super::{Block, Exercise, Lesson, Listing, Page, Task, Words};
use crate::syntax::{Diagnostic, Dialect, Source};
use crate::text::{Class, Line, Tone};

/// The line before and after the front matter.
const FRONT_MATTER_MARK: &str = "+++";

impl Lesson {
    /// Reads a lesson. This never fails: what is wrong with it is in its `diagnostics`.
    pub fn read(file: &Source) -> Lesson {
        let mut lesson = Lesson::default();
        lesson.diagnostics.extend(file.repair_warning());
        if file.text().trim().is_empty() {
            let error = Diagnostic::about(file.name(), "this lesson is empty");
            lesson.diagnostics.push(error);
        }
        let (defaults, markdown) = read_front_matter(file, &mut lesson.diagnostics);

        let mut reader = LessonReader::new(lesson, &markdown, defaults);
        let parser = Parser::new_ext(markdown.text(), Options::ENABLE_TABLES);
        for (event, range) in parser.into_offset_iter() {
            reader.take(event, range);
        }
        let mut lesson = reader.finish();
        if lesson.title.is_empty() {
            lesson.title = title_from_path(file.name()).to_owned();
        }
        lesson
    }
}

/// The options that the front matter sets for the whole lesson, and the Markdown after it.
fn read_front_matter(file: &Source, diagnostics: &mut Vec<Diagnostic>) -> (Words, Source) {
    let Some(after_mark) = file.trimmed().strip(FRONT_MATTER_MARK) else {
        return (Words::default(), file.clone());
    };
    let Some((front_matter, markdown)) = after_mark.split_once(FRONT_MATTER_MARK) else {
        let start = file.slice(0..0);
        diagnostics.push(start.error("the front matter has no closing `+++` line"));
        return (Words::default(), file.clone());
    };
    (Words::of_front_matter(&front_matter, diagnostics), markdown)
}

fn title_from_path(path: &str) -> &str {
    let file_name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    file_name.trim_end_matches(".md")
}

struct LessonReader<'a> {
    /// The lesson so far, without the page that is being read.
    lesson: Lesson,
    page: Page,
    markdown: &'a Source,
    /// The options of the front matter.
    defaults: Words,
    /// The last program so far, which the exercises after it run on.
    program: Option<Listing>,
    /// The paragraph, the heading or the cell so far.
    text: Line,
    /// The emphases that are open, the innermost last.
    tones: Vec<Tone>,
    /// For each list that is open: the number of its next item, if it is numbered.
    lists: Vec<Option<u64>>,
    /// The bullet or the number that the next paragraph gets.
    marker: String,
    /// The rows of the table so far.
    table: Vec<Vec<Line>>,
    code_block: Option<OpenCodeBlock>,
}

/// A code block whose end has not come yet.
struct OpenCodeBlock {
    /// None for a block that is only indented.
    opening: Option<Fence>,
    /// Where its text lies, as far as it has come.
    body: Option<Range<usize>>,
}

impl<'a> LessonReader<'a> {
    fn new(lesson: Lesson, markdown: &'a Source, defaults: Words) -> LessonReader<'a> {
        LessonReader {
            lesson,
            page: Page::default(),
            markdown,
            defaults,
            program: None,
            text: Line::default(),
            tones: Vec::new(),
            lists: Vec::new(),
            marker: String::new(),
            table: Vec::new(),
            code_block: None,
        }
    }

    fn finish(self) -> Lesson {
        let mut lesson = self.lesson;
        lesson.pages.push(self.page);
        // Most lessons have nothing before the heading of their first page.
        if lesson.pages.len() > 1 && lesson.pages[0].blocks.is_empty() {
            lesson.pages.remove(0);
        }
        lesson
    }

    /// Takes the next event, which covers this `range` of the Markdown.
    fn take(&mut self, event: Event, range: Range<usize>) {
        match event {
            Event::Start(tag) => self.start(tag, range),
            Event::End(tag) => self.end(tag, range),
            Event::Text(text) => match &mut self.code_block {
                Some(block) => block.body.get_or_insert(range.clone()).end = range.end,
                None => self.add_text(&text, Class::Prose),
            },
            Event::Code(code) => self.add_text(&code, Class::Code),
            Event::InlineHtml(html) if !html.starts_with("<!--") => {
                self.add_text(&html, Class::Prose)
            }
            Event::SoftBreak => self.add_text(" ", Class::Prose),
            Event::HardBreak => self.end_paragraph(),
            _ => {}
        }
    }

    fn start(&mut self, tag: Tag, range: Range<usize>) {
        match tag {
            Tag::HtmlBlock => self.lesson.report_lost_in_html(&self.markdown.slice(range)),
            Tag::Paragraph => self
                .lesson
                .report_lost_in_paragraph(&self.markdown.slice(range)),
            Tag::Emphasis => self.tones.push(Tone::Italic),
            Tag::Strong => self.tones.push(Tone::Strong),
            Tag::List(first_number) => {
                self.end_paragraph();
                self.lists.push(first_number);
            }
            Tag::Item => self.start_item(),
            Tag::TableHead => {
                self.tones.push(Tone::Strong);
                self.table.push(Vec::new());
            }
            Tag::TableRow => self.table.push(Vec::new()),
            Tag::CodeBlock(kind) => self.start_code_block(&kind, range),
            _ => {}
        }
    }

    fn end(&mut self, tag: TagEnd, range: Range<usize>) {
        match tag {
            TagEnd::Paragraph | TagEnd::Item => self.end_paragraph(),
            TagEnd::Emphasis | TagEnd::Strong | TagEnd::TableHead => {
                self.tones.pop();
            }
            TagEnd::List(_) => {
                self.lists.pop();
            }
            TagEnd::Heading(level) => self.end_heading(level),
            TagEnd::TableCell => {
                if let Some(row) = self.table.last_mut() {
                    row.push(mem::take(&mut self.text));
                }
            }
            TagEnd::Table => {
                let rows = mem::take(&mut self.table);
                self.page.blocks.push(Block::Table(rows));
            }
            TagEnd::CodeBlock => self.end_code_block(range),
            _ => {}
        }
    }

    fn add_text(&mut self, text: &str, class: Class) {
        let tone = self.tones.last().copied().unwrap_or(Tone::Plain);
        self.text.push(text, class, tone);
    }

    fn start_item(&mut self) {
        if let Some(Some(number)) = self.lists.last_mut() {
            self.marker = format!("{number}.");
            *number += 1;
        } else {
            self.marker = "-".to_owned();
        }
    }

    fn end_paragraph(&mut self) {
        if self.text.is_empty() {
            return;
        }
        self.page.blocks.push(Block::Paragraph {
            text: mem::take(&mut self.text),
            marker: mem::take(&mut self.marker),
            indent: self.lists.len(),
        });
    }

    /// The first `#` is the title of the lesson. Any other `#` or `##` starts a page.
    fn end_heading(&mut self, level: HeadingLevel) {
        let text = mem::take(&mut self.text);
        match level {
            HeadingLevel::H1 if self.lesson.title.is_empty() => {
                self.lesson.title = text.to_string()
            }
            HeadingLevel::H1 | HeadingLevel::H2 => {
                self.lesson.pages.push(mem::take(&mut self.page));
                self.page.title = text.to_string();
            }
            _ => self.page.blocks.push(Block::Heading(text)),
        }
    }

    fn start_code_block(&mut self, kind: &CodeBlockKind, range: Range<usize>) {
        self.end_paragraph();
        let first_line = self.markdown.slice(range).lines().next();
        let opening = match kind {
            CodeBlockKind::Fenced(_) => first_line.and_then(|line| Fence::on(&line)),
            CodeBlockKind::Indented => None,
        };
        self.code_block = Some(OpenCodeBlock {
            opening,
            body: None,
        });
    }

    fn end_code_block(&mut self, range: Range<usize>) {
        let Some(block) = self.code_block.take() else {
            debug_assert!(false, "a code block starts before it ends");
            return;
        };
        let nothing = range.start..range.start;
        let body = self.markdown.slice(block.body.unwrap_or(nothing));
        let Some(opening) = block.opening else {
            self.lesson.report_lost_in_indented_block(&body);
            self.add_code(&body);
            return;
        };
        let whole = self.markdown.slice(range);
        self.lesson.report_if_unclosed(&opening, &body, &whole);
        match opening.kind() {
            Some(BlockKind::Program(dialect)) => self.add_program(dialect, &opening, body),
            Some(BlockKind::Exercise(task)) => self.add_exercise(task, opening, body),
            None => {
                self.lesson.report_if_misnamed(&opening, &body);
                self.add_code(&body);
            }
        }
    }

    fn add_code(&mut self, body: &Source) {
        self.page.blocks.push(Block::Code(body.text().to_owned()));
    }

    fn add_program(&mut self, dialect: Dialect, opening: &Fence, source: Source) {
        let diagnostics = &mut self.lesson.diagnostics;
        let words = self.defaults.for_block(&opening.words, diagnostics);
        let listing = Listing {
            source,
            dialect,
            words,
        };
        self.program = Some(listing.clone());
        self.page.blocks.push(Block::Program(listing));
    }

    fn add_exercise(&mut self, task: Task, opening: Fence, body: Source) {
        // A query is run with the options of its program.
        let inherited = match (task, &self.program) {
            (Task::Query, Some(program)) => &program.words,
            _ => &self.defaults,
        };
        let exercise = Exercise {
            task,
            task_text: last_paragraphs(&self.page),
            words: inherited.for_block(&opening.words, &mut self.lesson.diagnostics),
            body,
            place: opening.line,
            program: self.program.clone(),
            page: self.page.title.clone(),
        };
        let index = self.lesson.exercises.len();
        self.lesson.exercises.push(exercise);
        self.page.blocks.push(Block::Exercise(index));
    }
}

/// The paragraphs that `page` ends with.
fn last_paragraphs(page: &Page) -> Vec<Line> {
    let mut paragraphs = Vec::new();
    for block in page.blocks.iter().rev() {
        let Block::Paragraph { text, .. } = block else {
            break;
        };
        paragraphs.push(text.clone());
    }
    paragraphs.reverse();
    paragraphs
}
