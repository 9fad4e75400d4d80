//! A trace as slides, before they are set.
//!
//! A figure is best laid out once and uncovered. A trace may give its own [`Tour`]s for that. If it
//! gives none, and each of its frames only adds rows to the one before, its last frame is
//! uncovered. Otherwise each frame replaces the one before.

use super::Refusal;
use super::trace::{Extent, figures_at, whole, whole_figures};
use crate::text::{Line, prose};
use crate::trace::Trace;
use crate::view::frame::{CaptionKind, FigureBudget, Medium, Request};
use crate::view::program::ProgramExcerpt;
use crate::view::{DisplayOptions, Figure, Slide, Stage, Staged, Tour};

/// The most overlays of one frame. TeX sets the whole frame again for each.
const MOST_OVERLAYS: usize = 150;

/// A listing goes on in a new frame after this many rows.
const ROWS_ON_A_SLIDE: usize = 10;

pub struct Deck {
    pub title: Line,
    pub program: ProgramExcerpt,
    pub scenes: Vec<Scene>,
    /// The slides have their figures and nothing else.
    pub is_bare: bool,
}

/// What one frame shows, overlay by overlay.
pub enum Scene {
    Uncovered(Tour),
    Replaced(Vec<Slide>),
}

impl Scene {
    /// One for each overlay.
    pub fn stages(&self) -> Vec<Stage> {
        match self {
            Scene::Uncovered(tour) => tour.stages.clone(),
            Scene::Replaced(slides) => slides
                .iter()
                .map(|slide| Stage::saying(slide.why.clone()))
                .collect(),
        }
    }
}

impl Deck {
    pub fn of(
        trace: &mut dyn Trace,
        extent: Extent,
        display: &DisplayOptions,
    ) -> Result<Deck, Refusal> {
        // What is too large as a document is refused before each step gets its sentence.
        if !trace.is_ready_made() {
            whole_figures(trace, extent, Medium::Document, display)?;
        }
        let mut tours = trace.tours(extent.last_step(), display);
        let mut scenes = Vec::new();
        if tours.is_empty() {
            let mut slides = slides(trace, extent, display)?;
            tours.extend(as_growing_listing(&slides));
            if tours.is_empty() {
                slides.iter_mut().for_each(keep_last_rows);
                scenes.push(Scene::Replaced(slides));
            }
        } else if display.was_truncated() {
            let display = DisplayOptions {
                stops_when_truncated: false,
                ..whole(display)
            };
            tours = with_whole_figures(tours, trace.tours(extent.last_step(), &display));
        }
        if tours.iter().any(|tour| tour.stages.len() > MOST_OVERLAYS) {
            return Err(Refusal::TooManySlides);
        }
        scenes.extend(tours.into_iter().flat_map(in_frames).map(Scene::Uncovered));
        Ok(Deck {
            title: trace.title(display),
            program: super::trace::cited(trace, extent, Medium::Slides, display)?,
            scenes,
            is_bare: display.bare,
        })
    }
}

/// A long term is truncated in a caption, as it is on screen, but never in a figure.
fn with_whole_figures(tours: Vec<Tour>, whole: Vec<Tour>) -> Vec<Tour> {
    let combined = |(tour, whole): (Tour, Tour)| Tour {
        figure: whole.figure,
        ..tour
    };
    tours.into_iter().zip(whole).map(combined).collect()
}

/// One slide for each frame. Frames that were written beforehand are slides already, and are taken
/// as they are.
fn slides(
    trace: &mut dyn Trace,
    extent: Extent,
    display: &DisplayOptions,
) -> Result<Vec<Slide>, Refusal> {
    let last = extent.last_step().unwrap_or(trace.length());
    if last >= MOST_OVERLAYS as u64 && !trace.is_ready_made() {
        return Err(Refusal::TooManySlides);
    }
    let mut slides = Vec::new();
    for step in 0..=last {
        let figures = if trace.is_ready_made() {
            figures_at(
                trace,
                step,
                FigureBudget::unlimited(Medium::Slides),
                display,
            )
        } else {
            whole_figures(trace, Extent::UpTo(step), Medium::Slides, display)?
        };
        let caption = if extent == Extent::Whole && step == last {
            CaptionKind::Closing
        } else {
            CaptionKind::Step
        };
        let request = Request {
            caption: Some(caption),
            ..Request::nothing(display)
        };
        let why = trace.frame(step, &request).caption;
        slides.push(Slide { figures, why });
    }
    Ok(slides)
}

/// The last of `slides` in stages, if each has the rows of the one before and perhaps more.
fn as_growing_listing(slides: &[Slide]) -> Option<Tour> {
    let text_of = |cells: &[Line]| Line::join(cells.iter().cloned(), &prose(" ")).to_string();
    let mut listing: Vec<(usize, Vec<Line>)> = Vec::new();
    for (stage, slide) in slides.iter().enumerate() {
        let mut rows = rows_of(&slide.figures)?.into_iter();
        for (_, old) in &listing {
            rows.next().filter(|row| text_of(row) == text_of(old))?;
        }
        listing.extend(rows.map(|row| (stage, row)));
    }
    let stages = slides.iter().map(|slide| Stage::saying(slide.why.clone()));
    (slides.len() <= MOST_OVERLAYS).then(|| Tour {
        name: Line::default(),
        figure: Staged::Listing(listing),
        stages: stages.collect(),
    })
}

/// None if any of `figures` is not made of rows.
fn rows_of(figures: &[Figure]) -> Option<Vec<Vec<Line>>> {
    let mut all = Vec::new();
    for figure in figures {
        match figure {
            Figure::Text(line) if line.is_empty() => {}
            Figure::Text(line) => all.push(vec![line.clone()]),
            Figure::Table(rows, _) => all.extend(rows.iter().cloned()),
            Figure::Output(_) | Figure::Tree(_) | Figure::Proof(_) => return None,
        }
    }
    Some(all)
}

/// A long listing as several tours. Each starts with the last row of the one before, since that is
/// what its first step works on.
fn in_frames(tour: Tour) -> Vec<Tour> {
    let Staged::Listing(rows) = &tour.figure else {
        return vec![tour];
    };
    let rows_before = |stage: usize| rows.partition_point(|&(own, _)| own < stage);
    let mut frames = Vec::new();
    let mut first = 0;
    while first < tour.stages.len() {
        // Of the rows that are there from the start, too, a slide has only the last.
        let top = match first {
            0 => rows_before(1).saturating_sub(ROWS_ON_A_SLIDE - 1),
            _ => rows_before(first).saturating_sub(1),
        };
        let overflows = |&stage: &usize| rows_before(stage + 1) - top > ROWS_ON_A_SLIDE;
        let end = (first + 1..tour.stages.len())
            .find(overflows)
            .unwrap_or(tour.stages.len());
        let shown = rows[top..rows_before(end)].iter();
        let shown = shown.map(|(stage, row)| (stage.saturating_sub(first), row.clone()));
        frames.push(Tour {
            name: tour.name.clone(),
            figure: Staged::Listing(shown.collect()),
            stages: tour.stages[first..end].to_vec(),
        });
        first = end;
    }
    frames
}

/// Keeps the end of a slide's figures that fits on it. Anything but a table counts as one row.
fn keep_last_rows(slide: &mut Slide) {
    let mut room = ROWS_ON_A_SLIDE;
    let mut kept = Vec::new();
    while room > 0
        && let Some(mut figure) = slide.figures.pop()
    {
        if let Figure::Table(rows, _) = &mut figure {
            rows.drain(..rows.len().saturating_sub(room));
            room -= rows.len();
        } else {
            room -= 1;
        }
        kept.push(figure);
    }
    kept.reverse();
    slide.figures = kept;
}
