//! A lesson on paper: with room to write, or with every exercise worked out.

use super::document::{Piece, fit_for_page};
use super::{Exported, Subject, latex, markdown};
use crate::exercise::questions::slides as question;
use crate::lesson::{Block, Exercise, Lesson, Opened, Task};
use crate::sld::{End, Search, Settings};
use crate::syntax::Diagnostic;
use crate::text::{Line, Tone, prose};
use crate::view::sld::SearchView;
use crate::view::{DisplayOptions, Figure, TermWriter, View, unification};

/// Of a search that never ends, a solution shows this many steps.
const STEPS_OF_A_LOOP: u64 = 5;
/// A worked solution with more rows than this gives way to a shorter view.
const MOST_ROWS: usize = 70;

pub fn worksheet(
    lesson: &Lesson,
    with_solutions: bool,
    as_markdown: bool,
    ascii: bool,
) -> Result<Exported, Vec<Diagnostic>> {
    let (mut pieces, ascii) = (
        vec![Piece::Title(
            lesson.title.clone() + if with_solutions { " (solutions)" } else { "" },
        )],
        ascii && as_markdown,
    );
    for page in &lesson.pages {
        pieces.extend((!page.title.is_empty()).then(|| Piece::Heading(prose(&page.title))));
        for block in &page.blocks {
            match block {
                Block::Heading(text) => {
                    pieces.push(Piece::Paragraph(text.clone().toned(Tone::Strong)))
                }
                Block::Paragraph { text, marker, .. } if marker.is_empty() => {
                    pieces.push(Piece::Paragraph(text.clone()))
                }
                Block::Paragraph { text, marker, .. } => pieces.push(Piece::Item {
                    marker: marker.clone(),
                    text: text.clone(),
                }),
                Block::Table(rows) => pieces.push(Piece::Figure(Figure::Table(rows.clone(), &[3]))),
                Block::Code(text) => pieces.push(Piece::Code(text.clone())),
                Block::Program(listing) => match listing.figures(ascii) {
                    Some(figures) => pieces.extend(figures.into_iter().map(Piece::Figure)),
                    None => pieces.push(Piece::Code(listing.source.text().to_owned())),
                },
                Block::Exercise(index) => {
                    let exercise = &lesson.exercises[*index];
                    // A page that is called "Exercise 3" has said that already.
                    let name = exercise
                        .words
                        .name
                        .as_ref()
                        .map(|name| format!(" ({name})"))
                        .unwrap_or_default();
                    let label = if page.title == format!("Exercise {}", index + 1) {
                        String::new()
                    } else {
                        format!("Exercise {}{name}. ", index + 1)
                    };
                    pieces.extend(worked(
                        exercise,
                        prose(label).toned(Tone::Strong),
                        with_solutions,
                        &exercise.words.options.display(ascii),
                    )?);
                }
            }
        }
    }
    Ok(if as_markdown {
        markdown::markdown(&pieces, ascii).into()
    } else {
        latex::article(&pieces)
    })
}

/// The task, then the solution or room for it.
fn worked(
    exercise: &Exercise,
    label: Line,
    with_solution: bool,
    display: &DisplayOptions,
) -> Result<Vec<Piece>, Vec<Diagnostic>> {
    let task = |line: Line| Piece::Task(label.clone().then(line));
    let figures = |figures: Vec<Figure>| figures.into_iter().map(Piece::Figure).collect::<Vec<_>>();
    let too_large = || {
        vec![Figure::Text(prose(
            "This solution is too large for a page.",
        ))]
    };
    let (mut pieces, solution) = match exercise.open()? {
        _ if exercise.task == Task::Write => {
            let checks = exercise.parts().into_iter().skip(1).map(|part| {
                format!(
                    "{}  % {}\n",
                    part.text.text().trim(),
                    part.stated
                        .iter()
                        .map(|line| line.text())
                        .collect::<Vec<_>>()
                        .join("; ")
                )
            });
            (
                vec![
                    task(prose("Write clauses that give these results.")),
                    Piece::Code(checks.collect()),
                ],
                vec![Piece::Code(exercise.text().text().to_owned())],
            )
        }
        Opened::Unify(mut problem) => {
            let (equations, length) = (
                problem.derivation.problem.clone(),
                unification::length(&problem),
            );
            let asked = prose("Unify ")
                .then(TermWriter::of_problem(&mut problem, display).problem(&equations))
                .prose(", with ")
                .then(unification::heading(&mut problem, display))
                .prose(".");
            let listing = Subject::Unification(&mut problem, length)
                .whole_figures(display, true)
                .map(|mut listing| listing.split_off(2));
            (
                vec![task(asked)],
                figures(listing.unwrap_or_else(|_| too_large())),
            )
        }
        Opened::Question(mut asked) => {
            let mut slides = question::slides(&mut asked, display);
            let (first, last) = (
                slides.remove(0),
                slides.pop().map(|slide| slide.figures).unwrap_or_default(),
            );
            let is_extension = !matches!(asked.kind, crate::exercise::questions::Kind::Refute(_));
            let new: Vec<Figure> = last
                .into_iter()
                .skip(if is_extension { first.figures.len() } else { 0 })
                .filter(|figure| fit_for_page(figure).is_ok())
                .collect();
            (
                [vec![task(first.why)], figures(first.figures)].concat(),
                figures(new),
            )
        }
        Opened::Query(program, query) => {
            let (options, stated) = (
                &exercise.words.options,
                exercise.parts().swap_remove(0).stated,
            );
            let says = |words: &[&str]| {
                stated
                    .iter()
                    .any(|line| words.iter().any(|word| line.text().starts_with(word)))
            };
            let max_answers = if stated.is_empty() || says(&["no more", "fail", "error"]) {
                stated.len().max(options.settings().max_answers)
            } else {
                stated.len()
            };
            let max_steps = if says(&["never ends"]) {
                STEPS_OF_A_LOOP
            } else {
                options.settings().max_steps
            };
            let mut search = Search::new(
                &program,
                &query,
                Settings {
                    max_answers,
                    max_steps,
                    ..options.settings()
                },
            );
            let wanted = if search.run() == End::AnswerLimit {
                format!(
                    "Find {} to ",
                    if max_answers == 1 {
                        "the first answer".to_owned()
                    } else {
                        format!("the first {max_answers} answers")
                    }
                )
            } else {
                "Solve ".to_owned()
            };
            let mut search_view = SearchView::new(&mut search, display);
            let asked = prose(wanted)
                .then(search_view.query())
                .prose(format!(" ({}).", search_view.settings().join(", ")));
            let said = [
                search_view.heading().to_string(),
                search_view.query().to_string(),
            ];
            let views = [
                options.solving.view,
                View::Derivation,
                View::Proof,
                View::Answers,
            ];
            let worked_in = |view| {
                Subject::Search(&mut search, view, None)
                    .whole_figures(display, true)
                    .ok()
            };
            let mut fitting = views
                .into_iter()
                .filter_map(worked_in)
                .find(|figures| rows(figures) <= MOST_ROWS)
                .unwrap_or_else(too_large);
            // The task has said both of these.
            fitting.retain(
                |figure| !matches!(figure, Figure::Text(line) if said.contains(&line.to_string())),
            );
            (vec![task(asked)], figures(fitting))
        }
    };
    let height = solution
        .iter()
        .map(|piece| {
            if let Piece::Figure(figure) = piece {
                rows(std::slice::from_ref(figure))
            } else {
                4
            }
        })
        .sum::<usize>();
    // Rounded up, so that the room does not give the length of the solution away.
    pieces.extend(if with_solution {
        solution
    } else {
        vec![Piece::Room((height + 1).next_multiple_of(4).min(16))]
    });
    Ok(pieces)
}

fn rows(figures: &[Figure]) -> usize {
    figures
        .iter()
        .map(|figure| {
            crate::view::draw::figure(
                figure.clone(),
                crate::text::Page {
                    width: 200,
                    ascii: false,
                },
            )
            .len()
        })
        .sum()
}
