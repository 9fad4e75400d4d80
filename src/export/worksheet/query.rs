//! The task and the worked solution of a query.

use super::blanks::with_blanks;
use super::solutions::{Asking, Worked, in_brackets, pieces, rows_of};
use crate::export::latex::{fit_for_page, is_clear_on_a_page};
use crate::export::trace::{Extent, cited, figures_for_page};
use crate::lesson::Exercise;
use crate::lesson::check::StatedResults;
use crate::options::{Options, name_of};
use crate::sld::{End, SearchRule, Selection};
use crate::syntax::Diagnostic;
use crate::text::{Line, prose};
use crate::trace::SldTrace;
use crate::view::frame::Medium;
use crate::view::sld::Feature;
use crate::view::{DisplayOptions, Figure, View};

/// A listing with more rows than this gives way to a shorter view. The view that its author has
/// asked for may go on for several pages.
const MAX_ROWS: usize = 70;
const MAX_ROWS_AS_ASKED: usize = 250;

/// A tree that is too large for a page is drawn to no greater depth than this.
const DEEPEST_PART: u64 = 20;

type Unreadable = Vec<Diagnostic>;

pub fn work_out(
    exercise: &Exercise,
    asking: Asking,
    display: &DisplayOptions,
) -> Result<Worked, Unreadable> {
    let mut trace = search_for(exercise, asking, display)?;
    let wanted = trace.view;
    let mut worked = Worked {
        task: task(&mut trace, exercise, asking, display),
        ..Worked::default()
    };
    let mut figures = match wanted {
        View::Tree => working(&mut trace, display),
        View::Trace => listing(&mut trace, wanted, MAX_ROWS, display),
        _ => listing(&mut trace, wanted, MAX_ROWS_AS_ASKED, display),
    };
    if figures.is_none()
        && wanted == View::Tree
        && let Some((depth, mut part)) = deepest_part(exercise, &trace.options, display)?
    {
        figures = working(&mut part, display);
        trace = part;
        worked.shortfall = Some(format!(
            "its tree is too large for a page, and is drawn to depth {depth}; set depth= to choose"
        ));
    }
    if figures.is_none() {
        let mut shorter = [View::Derivation, View::Proof, View::Answers].into_iter();
        figures = shorter.find_map(|view| listing(&mut trace, view, MAX_ROWS, display));
        // The trace is what an author gets who has asked for no view.
        if let Some(figures) = figures.as_mut().filter(|_| wanted != View::Trace) {
            let (asked, shown) = (name_of(&wanted), name_of(&trace.view));
            let remark = format!("The {asked} is too large for a page. In its place: the {shown}.");
            figures.insert(0, Figure::Text(prose(remark)));
            worked.shortfall = Some(format!(
                "view={asked} is too large for a page, and gives way to view={shown}"
            ));
        }
    }
    let Some(figures) = figures else {
        return Ok(worked.too_large());
    };
    if exercise.words.has_blanks {
        worked.blanks = figures.iter().find_map(|figure| match figure {
            Figure::Tree(tree) => Some(with_blanks(tree, display.edges)),
            _ => None,
        });
        let figure = worked.blanks.clone().map(Figure::Tree);
        if figure.is_none_or(|figure| fit_for_page(&figure).is_err()) {
            worked.blanks = None;
            worked.shortfall = Some("its blanks do not fit on a page; set depth=".to_owned());
        }
    }
    worked.cited =
        cited(&mut trace, Extent::Working, Medium::Document, display).unwrap_or_default();
    worked.solution = pieces(figures);
    Ok(worked)
}

fn run(exercise: &Exercise, options: Options) -> Result<SldTrace, Unreadable> {
    let (program, query) = exercise.read_query()?;
    let mut trace = SldTrace::solve(program, &query, options);
    trace.shorten_runaway_branch();
    Ok(trace)
}

/// The search goes as far as the stated results do. An author who words the task, or asks for a
/// tree, need not state that it ends: if it does, all of it is the solution.
fn search_for(
    exercise: &Exercise,
    asking: Asking,
    display: &DisplayOptions,
) -> Result<SldTrace, Unreadable> {
    let stated = StatedResults::of(&exercise.parts().swap_remove(0).stated);
    let mut options = exercise.words.options.clone();
    if exercise.words.has_blanks {
        options.solving.view = View::Tree;
    }
    let up_to = |answers: usize| {
        let mut options = options.clone();
        options.solving.answers = Some(answers as u64);
        run(exercise, options)
    };
    let usual = options.settings().max_answers;
    if stated.tells_the_end {
        return up_to(usual.max(stated.answers + 1));
    }
    if stated.answers == 0 {
        return up_to(usual);
    }
    let is_tree = options.solving.view == View::Tree;
    if options.solving.answers.is_none() && (is_tree || asking == Asking::ByAuthor) {
        let mut whole = up_to(if is_tree { usual } else { 0 }.max(stated.answers + 1))?;
        let record = whole.search().record();
        let has_ended = record.end() != Some(End::AnswerLimit)
            && (is_tree || record.end() == Some(End::Exhausted));
        if has_ended && (!is_tree || working(&mut whole, display).is_some()) {
            return Ok(whole);
        }
    }
    up_to(stated.answers)
}

fn task(
    trace: &mut SldTrace,
    exercise: &Exercise,
    asking: Asking,
    display: &DisplayOptions,
) -> Line {
    let record = trace.search().record();
    let part = match record.answers().len() {
        _ if record.end() != Some(End::AnswerLimit) => None,
        1 => Some("the first answer".to_owned()),
        count => Some(format!("the first {count} answers")),
    };
    let is_tree = trace.view == View::Tree;
    let mut view = trace.search_view(display);
    let mut settings: Vec<String> = Vec::new();
    for (feature, name) in view.features().into_iter().zip(view.settings()) {
        let is_usual = matches!(
            feature,
            Feature::Selection(Selection::Leftmost) | Feature::SearchRule(SearchRule::Depth)
        );
        if asking == Asking::ByUs || !is_usual {
            settings.push(name.to_string());
        }
    }
    let opening = match (asking, &part) {
        (Asking::ByAuthor | Asking::AsExample, _) => None,
        _ if exercise.words.has_blanks => Some("Fill in the SLD tree for ".to_owned()),
        _ if is_tree => Some("Draw the SLD tree for ".to_owned()),
        (_, Some(part)) => Some(format!("Find {part} to ")),
        (_, None) => Some("Solve ".to_owned()),
    };
    if is_tree || opening.is_none() {
        settings.extend(part.map(|part| format!("up to {part}")));
    }
    let problem = view.query().then(in_brackets(prose(settings.join(", "))));
    match opening {
        Some(opening) => prose(opening).then(problem).prose("."),
        None => problem,
    }
}

/// The solution, if it is whole and can be read on a page.
fn working(trace: &mut SldTrace, display: &DisplayOptions) -> Option<Vec<Figure>> {
    figures_for_page(trace, Extent::Working, display).ok()
}

/// The same in `view`, if it is short too.
fn listing(
    trace: &mut SldTrace,
    view: View,
    most_rows: usize,
    display: &DisplayOptions,
) -> Option<Vec<Figure>> {
    trace.view = view;
    let is_short = |figures: &Vec<Figure>| figures.iter().map(rows_of).sum::<usize>() <= most_rows;
    working(trace, display).filter(is_short)
}

/// The search to the greatest depth at which its tree is easily read.
fn deepest_part(
    exercise: &Exercise,
    options: &Options,
    display: &DisplayOptions,
) -> Result<Option<(u64, SldTrace)>, Unreadable> {
    let mut deepest = None;
    for depth in 1..=options
        .solving
        .depth
        .unwrap_or(DEEPEST_PART)
        .min(DEEPEST_PART)
    {
        let mut options = options.clone();
        options.solving.depth = Some(depth);
        let mut part = run(exercise, options)?;
        if !working(&mut part, display)
            .is_some_and(|figures| figures.iter().all(is_clear_on_a_page))
        {
            break;
        }
        deepest = Some((depth, part));
    }
    Ok(deepest)
}
