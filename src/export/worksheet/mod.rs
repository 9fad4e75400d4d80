//! A lesson on paper: with room to write, or with every exercise worked out.

mod solutions;

use self::solutions::Worked;
use super::document::Piece;
use super::{Exported, latex, markdown};
use crate::lesson::{Block, Exercise, Lesson, Page, TABLE_GAPS};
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
    Ok(match format {
        SheetFormat::Markdown => {
            let pieces = Sheet::pieces_of(lesson, edition, charset)?;
            markdown::document(&pieces, charset).into()
        }
        // LaTeX has a command for each of our symbols, so it needs no ASCII spellings.
        SheetFormat::Latex => latex::article(&Sheet::pieces_of(lesson, edition, Charset::Unicode)?),
    })
}

/// A sheet that is being put together.
struct Sheet<'a> {
    lesson: &'a Lesson,
    edition: Edition,
    charset: Charset,
    pieces: Vec<Piece>,
}

impl Sheet<'_> {
    fn pieces_of(
        lesson: &Lesson,
        edition: Edition,
        charset: Charset,
    ) -> Result<Vec<Piece>, Vec<Diagnostic>> {
        let title = match edition {
            Edition::WithRoomToWrite => lesson.title.clone(),
            Edition::WithSolutions => format!("{} (solutions)", lesson.title),
        };
        let pieces = vec![Piece::Title(title)];
        let mut sheet = Sheet {
            lesson,
            edition,
            charset,
            pieces,
        };
        for page in &lesson.pages {
            if !page.title.is_empty() {
                sheet.add(Piece::Heading(prose(&page.title)));
            }
            for block in &page.blocks {
                sheet.add_block(block, page)?;
            }
        }
        Ok(sheet.pieces)
    }

    fn add(&mut self, piece: Piece) {
        self.pieces.push(piece);
    }

    fn add_block(&mut self, block: &Block, page: &Page) -> Result<(), Vec<Diagnostic>> {
        match block {
            Block::Heading(text) => self.add(Piece::Paragraph(text.clone().toned(Tone::Strong))),
            Block::Paragraph { text, marker, .. } if marker.is_empty() => {
                self.add(Piece::Paragraph(text.clone()));
            }
            Block::Paragraph { text, marker, .. } => self.add(Piece::Item {
                marker: marker.clone(),
                text: text.clone(),
            }),
            Block::Table(rows) => self.add(Piece::Figure(Figure::Table(rows.clone(), TABLE_GAPS))),
            Block::Code(text) => self.add(Piece::Code(text.clone())),
            Block::Program(listing) => match listing.figures(self.charset) {
                Some(figures) => self.pieces.extend(figures.into_iter().map(Piece::Figure)),
                None => self.add(Piece::Code(listing.source.text().to_owned())),
            },
            Block::Exercise(index) => self.add_exercise(*index, page)?,
        }
        Ok(())
    }

    /// The task, and then the solution or room for it.
    fn add_exercise(&mut self, index: usize, page: &Page) -> Result<(), Vec<Diagnostic>> {
        let exercise = &self.lesson.exercises[index];
        let worked = Worked::out(exercise, self.charset)?;
        self.add(Piece::Task(label(exercise, index, page).then(worked.task)));
        self.pieces.extend(worked.given);
        match self.edition {
            Edition::WithSolutions => self.pieces.extend(worked.solution),
            Edition::WithRoomToWrite => self.add(room_for(&worked.solution)),
        }
        Ok(())
    }
}

/// Such as `Exercise 3 (b). `. A page that is called "Exercise 3" has said that already.
fn label(exercise: &Exercise, index: usize, page: &Page) -> Line {
    let numbered = format!("Exercise {}", index + 1);
    if page.title == numbered {
        return Line::default();
    }
    let label = match &exercise.words.name {
        Some(name) => format!("{numbered} ({name}). "),
        None => format!("{numbered}. "),
    };
    prose(label).toned(Tone::Strong)
}

fn room_for(solution: &[Piece]) -> Piece {
    let rows_of = |piece: &Piece| match piece {
        Piece::Figure(figure) => solutions::rows_of(figure),
        _ => ROWS_OF_CLAUSES,
    };
    let rows: usize = solution.iter().map(rows_of).sum();
    Piece::Room((rows + 1).next_multiple_of(ROOM_UNIT).min(MAX_ROOM))
}
