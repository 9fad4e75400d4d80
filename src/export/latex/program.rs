//! The numbered program, in as few lines as a width allows: its clauses in columns, and its rules
//! side by side.

use super::Typesetter;
use super::figures::stacked;
use super::size::{COLUMN, Size};
use crate::program::ClauseId;
use crate::text::{Charset, Class, Line, Page};
use crate::view::program::{ListedClause, ProgramExcerpt};
use crate::view::{Proof, Stage};

/// The clauses are put into no more columns than this, of which none is shorter than this.
const MOST_COLUMNS: usize = 4;
const SHORTEST_COLUMN: usize = 3;

/// In characters: the number of a clause with the space after it, and the indent of its later rows.
const NUMBER_WIDTH: usize = 4;
const HANG: usize = 2;

/// The gap between two blocks, which is a `\qquad`.
const GAP: Size = Size {
    width: 2.0,
    height: 0.0,
};

/// A program that is laid out in lines of blocks.
pub struct Arranged<'a> {
    heading: Option<Line>,
    lines: Vec<Vec<Block<'a>>>,
    pub size: Size,
}

enum Block<'a> {
    /// Each clause with the rows of its text.
    Clauses(Vec<(&'a ListedClause, Vec<Line>)>),
    Rule(&'a Proof),
}

impl Block<'_> {
    fn size(&self) -> Size {
        match self {
            Block::Clauses(clauses) => {
                let sizes = clauses.iter().map(|(_, rows)| Size::of_rows(rows));
                Size::of_text(NUMBER_WIDTH, 0).beside(sizes.fold(Size::default(), Size::above))
            }
            Block::Rule(rule) => Size::of_proof(rule),
        }
    }
}

fn size_of_line(blocks: &[Block]) -> Size {
    let sizes = blocks.iter().map(Block::size);
    sizes
        .reduce(|left, right| left.beside(GAP).beside(right))
        .unwrap_or_default()
}

impl<'a> Arranged<'a> {
    /// `width` is in ems.
    pub fn new(program: &'a ProgramExcerpt, width: f64) -> Arranged<'a> {
        let columns = ((width / COLUMN) as usize).saturating_sub(NUMBER_WIDTH);
        let page = Page::new(columns, Charset::Unicode);
        let clauses = program
            .clauses
            .iter()
            .filter(|clause| clause.fraction.is_none());
        let clauses: Vec<_> = clauses
            .map(|clause| (clause, rows(&clause.text, page)))
            .collect();
        let in_columns = |count: usize| -> Vec<Block> {
            let parts = clauses.chunks(clauses.len().div_ceil(count).max(SHORTEST_COLUMN));
            parts.map(|part| Block::Clauses(part.to_vec())).collect()
        };
        let mut widest_first = (2..=MOST_COLUMNS).rev().map(in_columns);
        let fitting = widest_first.find(|blocks| size_of_line(blocks).width <= width);
        let mut lines = vec![fitting.unwrap_or_else(|| in_columns(1)), Vec::new()];

        for rule in program
            .clauses
            .iter()
            .filter_map(|clause| clause.fraction.as_ref())
        {
            let rule = Block::Rule(rule);
            match lines.last_mut() {
                Some(line) if size_of_line(line).beside(GAP).beside(rule.size()).width <= width => {
                    line.push(rule);
                }
                _ => lines.push(vec![rule]),
            }
        }
        lines.retain(|line| !line.is_empty());
        let heading = program.heading();
        let sizes = lines.iter().map(|line| size_of_line(line));
        Arranged {
            size: sizes.fold(Size::of_rows(heading.as_slice()), Size::above),
            heading,
            lines,
        }
    }
}

impl Typesetter {
    /// A box for each line. A clause is marked at those of the `stages` that use it.
    pub(super) fn program_lines(&mut self, program: &Arranged, stages: &[Stage]) -> Vec<String> {
        let mut lines = Vec::from_iter(program.heading.as_ref().map(|line| self.label(line)));
        for blocks in &program.lines {
            let set = |block: &Block| match block {
                Block::Clauses(clauses) => self.clauses(clauses, stages),
                Block::Rule(rule) => self.proofs(rule, &[]),
            };
            lines.push(blocks.iter().map(set).collect::<Vec<_>>().join("\\qquad\n"));
        }
        lines
    }

    /// The same as one box.
    pub(super) fn program(&mut self, program: &Arranged, stages: &[Stage]) -> String {
        stacked(&self.program_lines(program, stages))
    }

    fn clauses(&mut self, clauses: &[(&ListedClause, Vec<Line>)], stages: &[Stage]) -> String {
        let mut body = String::new();
        for (clause, rows) in clauses {
            let overlays = overlays_of(clause.id, stages);
            let mut number = self.label(&clause.tag);
            for row in rows {
                let mut text = self.label(row);
                if !overlays.is_empty() {
                    text = format!(
                        "\\alt<{overlays}>{{\\colorbox{{yellow!30}}}}{{\\mbox}}{{\\strut {text}}}"
                    );
                }
                body += &format!("{} & {text} \\\\\n", std::mem::take(&mut number));
            }
        }
        format!(
            "{{\\setlength{{\\fboxsep}}{{0pt}}\\begin{{tabular}}[t]{{@{{}}r@{{\\enspace}}l@{{}}}}\n\
             {body}\\end{{tabular}}}}"
        )
    }
}

/// `2,5` if the stages on these overlays use `clause`.
fn overlays_of(clause: ClauseId, stages: &[Stage]) -> String {
    let using = (1..)
        .zip(stages)
        .filter(|(_, stage)| stage.clause == Some(clause));
    let numbers: Vec<String> = using
        .map(|(overlay, _): (usize, _)| overlay.to_string())
        .collect();
    numbers.join(",")
}

/// A clause in rows. It is broken after its head and between its atoms, where that is enough.
fn rows(clause: &Line, page: Page) -> Vec<Line> {
    if clause.width() <= page.width {
        return vec![clause.clone()];
    }
    let mut rows: Vec<Line> = Vec::new();
    for part in parts(clause) {
        match &mut rows[..] {
            [] => rows = page.wrap(part, HANG),
            [_, .., last] if last.width() + part.width() <= page.width => last.append(part),
            _ => rows.extend(page.wrap(part.indented(HANG), 2 * HANG)),
        }
    }
    rows
}

/// The head of a clause with its neck, and each atom of its body with its comma.
fn parts(clause: &Line) -> Vec<Line> {
    let mut parts = Vec::new();
    let mut part = Line::default();
    let mut open_brackets = 0;
    for span in &clause.spans {
        part.spans.push(span.clone());
        if span.class == Class::Notation {
            open_brackets += span.text.matches(['(', '[', '{']).count() as i64;
            open_brackets -= span.text.matches([')', ']', '}']).count() as i64;
            if open_brackets == 0
                && [", ", ":- ", "← "]
                    .iter()
                    .any(|end| span.text.ends_with(end))
            {
                parts.push(std::mem::take(&mut part));
            }
        }
    }
    parts.extend((!part.is_empty()).then_some(part));
    parts
}
