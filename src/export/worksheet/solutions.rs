//! The task and the worked solution of each kind of exercise, as a worksheet prints them.

use crate::exercise::questions::Question;
use crate::export::document::Piece;
use crate::export::latex::fit_for_page;
use crate::export::trace::{Extent, figures_for_page};
use crate::lesson::{Exercise, Task};
use crate::program::{Program, Query};
use crate::sld::{End, Search, Settings};
use crate::syntax::{Diagnostic, Source};
use crate::text::{Charset, Line, Page, prose};
use crate::trace::{SldTrace, Trace, UnificationTrace};
use crate::unify::Problem;
use crate::view::sld::SearchView;
use crate::view::{DisplayOptions, Figure, TermWriter, View, draw, unification};

/// Of a search that never ends, a solution shows this many resolvents.
const RESOLVENTS_OF_A_LOOP: u64 = 5;
/// A worked solution with more rows than this gives way to a shorter view.
const MAX_ROWS: usize = 70;
/// The width at which the rows of a figure are counted.
const MEASURING_WIDTH: usize = 200;

/// An exercise, worked out.
pub struct Worked {
    /// The sentence that asks.
    pub task: Line,
    /// What the task is about.
    pub given: Vec<Piece>,
    pub solution: Vec<Piece>,
}

impl Worked {
    pub fn out(exercise: &Exercise, charset: Charset) -> Result<Worked, Vec<Diagnostic>> {
        let display = exercise.words.options.display_options(charset);
        Ok(match exercise.task {
            Task::Unify => unification(
                exercise.read_problem()?,
                exercise.words.options.solving.view,
                &display,
            ),
            Task::Question(kind) => question(&mut exercise.read_question(kind)?, &display),
            Task::Query => {
                let (program, asked) = exercise.read_query()?;
                query(exercise, program, &asked, &display)
            }
            Task::Write => {
                // Clauses that cannot be read are no solution to print.
                exercise.read_query()?;
                clauses_to_write(exercise)
            }
        })
    }
}

/// The queries are given with their results, and the author's clauses are the solution.
fn clauses_to_write(exercise: &Exercise) -> Worked {
    let mut queries = String::new();
    for part in exercise.parts().iter().skip(1) {
        let results: Vec<&str> = part.stated.iter().map(Source::text).collect();
        queries += &format!("{}  % {}\n", part.text.text().trim(), results.join("; "));
    }
    Worked {
        task: prose("Write clauses that give these results."),
        given: vec![Piece::Code(queries)],
        solution: vec![Piece::Code(exercise.text().text().to_owned())],
    }
}

fn unification(mut problem: Problem, view: View, display: &DisplayOptions) -> Worked {
    let equations = problem.derivation.problem.clone();
    let task = prose("Unify ")
        .then(TermWriter::of_problem(&mut problem, display).problem(&equations))
        .prose(", with ")
        .then(unification::heading(&mut problem, display))
        .prose(".");
    let mut trace = UnificationTrace::new(problem).in_view(view);
    let solution =
        figures_for_page(&mut trace, Extent::Working, display).unwrap_or_else(|_| too_large());
    Worked {
        task,
        given: Vec::new(),
        solution: pieces(solution),
    }
}

fn question(question: &mut Question, display: &DisplayOptions) -> Worked {
    let mut entry = question.worksheet(display);
    entry.solution.retain(|figure| fit_for_page(figure).is_ok());
    Worked {
        task: entry.task,
        given: pieces(entry.given),
        solution: pieces(entry.solution),
    }
}

fn query(exercise: &Exercise, program: Program, query: &Query, display: &DisplayOptions) -> Worked {
    let settings = settings_for_solution(exercise);
    let max_answers = settings.max_answers;
    let mut search = Search::new(&program, query, settings);
    let wanted = match (search.run(), max_answers) {
        (End::AnswerLimit, 1) => "Find the first answer to ".to_owned(),
        (End::AnswerLimit, _) => format!("Find the first {max_answers} answers to "),
        _ => "Solve ".to_owned(),
    };
    let mut view = SearchView::new(&mut search, display);
    let task = prose(wanted)
        .then(view.query())
        .prose(format!(" ({}).", view.settings().join(", ")));

    let trace = SldTrace::new(search, program.into(), exercise.words.options.clone());
    let solution = fitting_view(trace, display);
    Worked {
        task,
        given: Vec::new(),
        solution: pieces(solution),
    }
}

/// The solution goes as far as the stated results do.
fn settings_for_solution(exercise: &Exercise) -> Settings {
    let stated = exercise.parts().swap_remove(0).stated;
    let states = |words: &str| stated.iter().any(|line| line.text().starts_with(words));
    let mut settings = exercise.words.options.settings();
    let runs_to_its_end = states("no more") || states("fail") || states("error");
    if stated.is_empty() || runs_to_its_end {
        settings.max_answers = settings.max_answers.max(stated.len());
    } else {
        settings.max_answers = stated.len();
    }
    if states("never ends") {
        settings.max_steps = RESOLVENTS_OF_A_LOOP;
    }
    settings
}

/// The search in its own view, or else in the first of the shorter ones that fits.
fn fitting_view(mut trace: SldTrace, display: &DisplayOptions) -> Vec<Figure> {
    for view in [trace.view, View::Derivation, View::Proof, View::Answers] {
        trace.view = view;
        let report = figures_for_page(&mut trace, Extent::Whole, display);
        if report.is_ok_and(|figures| figures.iter().map(rows_of).sum::<usize>() <= MAX_ROWS) {
            return working(&mut trace, display);
        }
    }
    too_large()
}

fn working(trace: &mut dyn Trace, display: &DisplayOptions) -> Vec<Figure> {
    figures_for_page(trace, Extent::Working, display).unwrap_or_else(|_| too_large())
}

fn too_large() -> Vec<Figure> {
    let apology = prose("This solution is too large for a page.");
    vec![Figure::Text(apology)]
}

fn pieces(figures: Vec<Figure>) -> Vec<Piece> {
    figures.into_iter().map(Piece::Figure).collect()
}

/// About how many rows `figure` takes on paper.
pub fn rows_of(figure: &Figure) -> usize {
    let page = Page::new(MEASURING_WIDTH, Charset::Unicode);
    draw::figure(figure.clone(), page).len()
}
