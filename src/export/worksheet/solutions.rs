//! The task and the worked solution of each kind of exercise, as a worksheet prints them.

use super::query;
use crate::exercise::questions::Question;
use crate::export::document::Piece;
use crate::export::latex::fit_for_page;
use crate::export::trace::{Extent, figures_for_page};
use crate::lesson::{Exercise, Task};
use crate::options::Options;
use crate::syntax::{Diagnostic, Source};
use crate::text::{Charset, Line, Page, prose};
use crate::trace::UnificationTrace;
use crate::unify::Problem;
use crate::view::program::ProgramExcerpt;
use crate::view::{DisplayOptions, Figure, TermWriter, Tree, draw, unification};

/// The width at which the rows of a figure are counted.
const MEASURING_WIDTH: usize = 200;

/// Who says what is to be done.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Asking {
    /// The author has, so the sheet only adds the problem, and the settings that are not the usual.
    ByAuthor,
    /// Nobody: it is an example for the text before it, and is given in the same way.
    AsExample,
    ByUs,
}

/// An exercise, worked out.
#[derive(Default)]
pub struct Worked {
    /// The sentence that asks, or the problem alone. It may be empty.
    pub task: Line,
    /// What the task is about.
    pub given: Vec<Piece>,
    /// The tree to fill in, if there is one.
    pub blanks: Option<Tree>,
    pub solution: Vec<Piece>,
    /// The clauses that the solution cites.
    pub cited: ProgramExcerpt,
    /// How the solution is less than what its author asked for.
    pub shortfall: Option<String>,
}

impl Worked {
    pub fn out(
        exercise: &Exercise,
        asking: Asking,
        charset: Charset,
    ) -> Result<Worked, Vec<Diagnostic>> {
        let options = &exercise.words.options;
        let display = options.display_options(charset);
        Ok(match exercise.task {
            Task::Unify => unification(exercise.read_problem()?, options, asking, &display),
            Task::Question(kind) => question(&mut exercise.read_question(kind)?, asking, &display),
            Task::Query => query::work_out(exercise, asking, &display)?,
            Task::Write => {
                // Clauses that cannot be read are no solution to print.
                exercise.read_query()?;
                clauses_to_write(exercise, asking)
            }
        })
    }

    /// The same with an apology for its solution.
    pub(super) fn too_large(self) -> Worked {
        let apology = prose("This solution is too large for a page.");
        Worked {
            solution: vec![Piece::Figure(Figure::Text(apology))],
            shortfall: Some("its solution is too large for a page".to_owned()),
            ..self
        }
    }
}

impl Asking {
    fn unless_worded(self, ours: Line) -> Line {
        match self {
            Asking::ByAuthor | Asking::AsExample => Line::default(),
            Asking::ByUs => ours,
        }
    }
}

/// The queries are given with their results, and the author's clauses are the solution.
fn clauses_to_write(exercise: &Exercise, asking: Asking) -> Worked {
    let mut queries = String::new();
    for part in exercise.parts().iter().skip(1) {
        let results: Vec<&str> = part.stated.iter().map(Source::text).collect();
        queries += &format!("{}  % {}\n", part.text.text().trim(), results.join("; "));
    }
    Worked {
        task: asking.unless_worded(prose("Write clauses that give these results.")),
        given: vec![Piece::Code(queries)],
        solution: vec![Piece::Code(exercise.text().text().to_owned())],
        ..Worked::default()
    }
}

fn unification(
    mut problem: Problem,
    options: &Options,
    asking: Asking,
    display: &DisplayOptions,
) -> Worked {
    let equations = problem.derivation.problem.clone();
    let equations = TermWriter::of_problem(&mut problem, display).problem(&equations);
    let variables = unification::heading(&mut problem, display);
    let task = match asking {
        Asking::ByUs => prose("Unify ")
            .then(equations)
            .prose(", with ")
            .then(variables)
            .prose("."),
        _ if options.reading.vars.is_some() => equations.then(in_brackets(variables)),
        _ => equations,
    };
    let worked = Worked {
        task,
        ..Worked::default()
    };
    let mut trace = UnificationTrace::new(problem).in_view(options.solving.view);
    match figures_for_page(&mut trace, Extent::Working, display) {
        Ok(figures) => Worked {
            solution: pieces(figures),
            ..worked
        },
        Err(_) => worked.too_large(),
    }
}

fn question(question: &mut Question, asking: Asking, display: &DisplayOptions) -> Worked {
    let mut entry = question.worksheet(display);
    entry.solution.retain(|figure| fit_for_page(figure).is_ok());
    Worked {
        task: match asking {
            Asking::ByUs => entry.task,
            Asking::ByAuthor | Asking::AsExample => entry.detail,
        },
        given: pieces(entry.given),
        solution: pieces(entry.solution),
        ..Worked::default()
    }
}

/// ` (remark)`, or nothing if it is empty.
pub fn in_brackets(remark: Line) -> Line {
    if remark.is_empty() {
        return remark;
    }
    prose(" (").then(remark).prose(")")
}

pub fn pieces(figures: Vec<Figure>) -> Vec<Piece> {
    figures.into_iter().map(Piece::Figure).collect()
}

/// About how many rows `figure` takes on paper.
pub fn rows_of(figure: &Figure) -> usize {
    let page = Page::new(MEASURING_WIDTH, Charset::Unicode);
    draw::figure(figure.clone(), page).len()
}
