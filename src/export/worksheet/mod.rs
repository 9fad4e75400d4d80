//! A lesson on paper: with room to write, or with every exercise worked out.

mod blanks;
mod paging;
mod program;
mod query;
mod solutions;
mod wording;

use self::paging::Pager;
use self::solutions::Worked;
use self::wording::Wording;
use super::document::Piece;
use super::{Exported, latex, markdown};
use crate::lesson::{Block, Lesson, Page, TABLE_GAPS, Task};
use crate::syntax::Diagnostic;
use crate::text::{Charset, Line, Tone, prose};
use crate::view::Figure;

/// The room for a solution is a multiple of this many lines, so that it does not give the length of
/// the solution away.
const ROOM_UNIT: usize = 4;
/// No exercise gets more lines than this, which is about half a page.
const MAX_ROOM: usize = 16;
/// A solution that consists of clauses is taken to need this many lines.
const ROWS_OF_CLAUSES: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum SheetFormat {
    Latex,
    Markdown,
}

impl SheetFormat {
    /// The usual ending of a file in this format.
    pub fn extension(self) -> &'static str {
        match self {
            SheetFormat::Latex => "tex",
            SheetFormat::Markdown => "md",
        }
    }
}

/// What follows each task.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edition {
    WithRoomToWrite,
    WithSolutions,
}

/// The sheet for `lesson`. The errors are those of the first exercise that cannot be read.
pub fn worksheet(
    lesson: &Lesson,
    edition: Edition,
    format: SheetFormat,
    charset: Charset,
) -> Result<Exported, Vec<Diagnostic>> {
    let mut sheet = Sheet {
        lesson,
        edition,
        charset: match format {
            SheetFormat::Markdown => charset,
            // LaTeX has a command for each of our symbols, so it needs no ASCII spellings.
            SheetFormat::Latex => Charset::Unicode,
        },
        pager: Pager::default(),
        warnings: Vec::new(),
    };
    sheet.add_lesson()?;
    let pieces = sheet.pager.finish();
    let mut exported = match format {
        SheetFormat::Markdown => markdown::document(&pieces, charset).into(),
        SheetFormat::Latex => latex::article(&pieces),
    };
    exported.warnings.extend(sheet.warnings);
    Ok(exported)
}

/// A sheet that is being put together.
struct Sheet<'a> {
    lesson: &'a Lesson,
    edition: Edition,
    charset: Charset,
    pager: Pager,
    warnings: Vec<String>,
}

impl Sheet<'_> {
    fn add_lesson(&mut self) -> Result<(), Vec<Diagnostic>> {
        let lesson = self.lesson;
        self.pager.add(Piece::Title(match self.edition {
            Edition::WithRoomToWrite => lesson.title.clone(),
            Edition::WithSolutions => format!("{} (solutions)", lesson.title),
        }));
        for page in &lesson.pages {
            if !page.title.is_empty() {
                self.pager.add_heading(prose(&page.title));
            }
            let wording = Wording::of(lesson, page);
            for position in 0..page.blocks.len() {
                self.add_block(page, position, &wording)?;
            }
        }
        Ok(())
    }

    fn add_block(
        &mut self,
        page: &Page,
        position: usize,
        wording: &Wording,
    ) -> Result<(), Vec<Diagnostic>> {
        let piece = match &page.blocks[position] {
            Block::Heading(text) => Piece::Paragraph(text.clone().toned(Tone::Strong)),
            Block::Paragraph { text, marker, .. } if marker.is_empty() => {
                match wording.exercise_labelled_at(position) {
                    Some(index) => Piece::Paragraph(self.label(index, page).then(text.clone())),
                    None => Piece::Paragraph(text.clone()),
                }
            }
            Block::Paragraph { text, marker, .. } => Piece::Item {
                marker: marker.clone(),
                text: text.clone(),
            },
            Block::Table(rows) => Piece::Figure(Figure::Table(rows.clone(), TABLE_GAPS)),
            Block::Code(text) => Piece::Code(text.clone()),
            Block::Program(listing) => {
                self.pager
                    .add_program(program::numbered(listing, self.charset));
                return Ok(());
            }
            Block::Exercise(index) => return self.add_exercise(*index, page, wording),
        };
        self.pager.add(piece);
        Ok(())
    }

    /// The task, and then the solution or room for it.
    fn add_exercise(
        &mut self,
        index: usize,
        page: &Page,
        wording: &Wording,
    ) -> Result<(), Vec<Diagnostic>> {
        let exercise = &self.lesson.exercises[index];
        let mut worked = Worked::out(exercise, wording.asking(index), self.charset)?;
        let is_labelled = wording.has_label_on_paragraph(index);
        let label = if is_labelled {
            Line::default()
        } else {
            self.label(index, page)
        };
        let opening = label.then(worked.task);
        let mut question =
            Vec::from_iter((!opening.is_empty()).then_some(Piece::Paragraph(opening)));
        question.extend(worked.given);

        let mut solution = Vec::new();
        let is_solution_used = self.edition == Edition::WithSolutions || exercise.words.has_blanks;
        match (self.edition, worked.blanks) {
            (Edition::WithSolutions, _) => {
                // The reader has the program at hand, unless it is too long to be repeated.
                if self.pager.can_repeat_program() {
                    worked.cited.clauses.retain(|clause| clause.is_asserted);
                    worked.cited.is_whole = true;
                }
                if !worked.cited.clauses.is_empty() {
                    question.push(Piece::Program(worked.cited));
                }
                solution = worked.solution;
            }
            (Edition::WithRoomToWrite, Some(tree)) => {
                let legend = blanks::legend(exercise.words.options.solving.edges);
                question.push(Piece::Figure(Figure::Tree(tree)));
                question.push(Piece::Paragraph(legend));
            }
            (Edition::WithRoomToWrite, None) => question.push(room_for(&worked.solution)),
        }
        if let Some(shortfall) = worked.shortfall.filter(|_| is_solution_used) {
            self.warnings
                .push(format!("exercise {}: {shortfall}", index + 1));
        }
        self.pager
            .add_question(question, solution, exercise.task == Task::Query);
        Ok(())
    }

    /// Such as `Exercise 3 (b). `. A page that is called "Exercise 3" has said that already.
    fn label(&self, index: usize, page: &Page) -> Line {
        let numbered = format!("Exercise {}", index + 1);
        if page.title == numbered {
            return Line::default();
        }
        let label = match &self.lesson.exercises[index].words.name {
            Some(name) => format!("{numbered} ({name}). "),
            None => format!("{numbered}. "),
        };
        prose(label).toned(Tone::Strong)
    }
}

fn room_for(solution: &[Piece]) -> Piece {
    let rows_of = |piece: &Piece| match piece {
        Piece::Figure(figure) => solutions::rows_of(figure),
        _ => ROWS_OF_CLAUSES,
    };
    let rows: usize = solution.iter().map(rows_of).sum();
    Piece::Room((rows + 1).next_multiple_of(ROOM_UNIT).min(MAX_ROOM))
}
