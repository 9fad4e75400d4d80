//! The exports of code that borrows a problem or a search, and has no `Trace` yet.
#![allow(deprecated, dead_code)]

use super::document::{Piece, fit_for_page};
use super::{Exported, Format, Refusal, dot, latex, markdown, svg};
use crate::exercise::questions::{Question, slides as question};
use crate::sld::{Moment, Search, SubsearchId};
use crate::text::{Page, prose};
use crate::trace::json;
use crate::unify::Problem;
use crate::view::sld::SearchView;
use crate::view::{DisplayOptions, Figure, Slide, View, WHOLE, draw, unification};

#[deprecated(note = "use `export::{export, text}` or `trace::figures_for_page` on a `Trace`")]
pub enum Subject<'a> {
    /// Up to a position on its timeline.
    Unification(&'a mut Problem, usize),
    /// One view up to a moment; or, without one, the whole search.
    Search(&'a mut Search, View, Option<Moment>),
    Question(&'a mut Question),
    Slides(&'a [Slide]),
}

/// The most characters in a document, and the most overlays on a slide.
const MOST_TEXT: usize = 400_000;
const MOST_OVERLAYS: u64 = 150;

impl Subject<'_> {
    /// Gives the figures one by one, until `emit` says false.
    pub fn figures(&mut self, display: &DisplayOptions, emit: &mut dyn FnMut(Figure) -> bool) {
        match self {
            Subject::Unification(problem, position) => {
                unification::listing(problem, display, *position, emit)
            }
            Subject::Search(search, view, None) => {
                _ = SearchView::new(search, display).report(*view, emit)
            }
            Subject::Search(search, view, Some(moment)) => {
                _ = SearchView::new(search, display).figures(*view, *moment, true, emit)
            }
            Subject::Question(asked) => {
                Subject::Slides(&question::slides(asked, display)).figures(display, emit)
            }
            Subject::Slides(slides) => {
                _ = slides
                    .last()
                    .into_iter()
                    .flat_map(|slide| slide.figures.clone())
                    .all(emit)
            }
        }
    }

    pub fn text(&mut self, display: &DisplayOptions) -> String {
        let mut text = String::new();
        self.figures(display, &mut |figure| {
            text += &draw::text(figure, Page::unbounded(display.ascii));
            true
        });
        text
    }

    fn json(&mut self) -> Result<String, Refusal> {
        Ok(match self {
            Subject::Unification(problem, _) => json::text(&json::unification(problem)?),
            Subject::Search(search, View::Answers, _) => {
                json::text(&json::resolution(search, json::Detail::Answers)?)
            }
            Subject::Search(search, ..) => {
                json::text(&json::resolution(search, json::Detail::Steps)?)
            }
            Subject::Question(question) => json::text(&json::refutation(question)),
            Subject::Slides(_) => json::text(&()),
        }?)
    }

    pub fn export(
        &mut self,
        format: Format,
        display: &DisplayOptions,
    ) -> Result<Exported, Refusal> {
        // A trace is a list, and these two formats are for trees.
        if let (Subject::Search(_, view @ View::Trace, _), Format::Svg | Format::Dot) =
            (&mut *self, format)
        {
            *view = View::Tree;
        }
        let typeset = DisplayOptions {
            ascii: false,
            lit: None,
            ..display.clone()
        };
        let pieces =
            |figures: Vec<Figure>| figures.into_iter().map(Piece::Figure).collect::<Vec<_>>();
        Ok(match format {
            Format::Text => self
                .whole_figures(display, false)?
                .into_iter()
                .map(|figure| draw::text(figure, Page::unbounded(display.ascii)))
                .collect::<String>()
                .into(),
            Format::Json => self.json()?.into(),
            Format::Latex => latex::article(&pieces(self.whole_figures(&typeset, true)?)),
            Format::Beamer => latex::beamer(&self.overlays(&typeset)?),
            Format::Svg => svg::svg(&self.whole_figures(display, false)?, display.ascii).into(),
            Format::Dot => dot::dot(&self.whole_figures(display, false)?, display.ascii).into(),
            Format::Markdown => {
                markdown::markdown(&pieces(self.whole_figures(display, false)?), display.ascii)
                    .into()
            }
        })
    }

    /// All figures, with no term cut.
    pub(super) fn whole_figures(
        &mut self,
        display: &DisplayOptions,
        for_page: bool,
    ) -> Result<Vec<Figure>, Refusal> {
        // A term of this size fills several pages.
        let display = DisplayOptions {
            limit: WHOLE / 100,
            stops_when_cut: true,
            ..display.whole()
        };
        let (mut figures, mut size) = (Vec::new(), 0);
        self.figures(&display, &mut |figure| {
            size += figure.size();
            figures.push(figure);
            size <= MOST_TEXT && !display.was_cut.get()
        });
        match (display.was_cut.get(), size > MOST_TEXT) {
            (true, _) => Err(Refusal::TermTooLarge),
            (_, true) => Err(Refusal::TooLong),
            _ => figures
                .iter()
                .filter(|_| for_page)
                .try_for_each(fit_for_page)
                .map(|()| figures),
        }
    }

    /// One slide for each step.
    fn overlays(&mut self, display: &DisplayOptions) -> Result<Vec<Slide>, Refusal> {
        let steps = |last: u64| {
            if last < MOST_OVERLAYS {
                Ok(0..=last)
            } else {
                Err(Refusal::TooLong)
            }
        };
        match self {
            Subject::Unification(problem, last) => steps(*last as u64)?
                .map(|step| {
                    Ok(Slide {
                        figures: Subject::Unification(problem, step as usize)
                            .whole_figures(display, true)?,
                        why: unification::why(problem, display, step as usize),
                    })
                })
                .collect(),
            Subject::Search(search, view, upto) => {
                let last = upto.unwrap_or(Moment::main(search.record().length(SubsearchId::MAIN)));
                let slide = |step| {
                    let figures = Subject::Search(search, *view, Some(last.at(step)))
                        .whole_figures(display, true)?;
                    let mut search_view = SearchView::new(search, display);
                    let back = search_view
                        .backtracking(last.at(step))
                        .map(|back| back.prose(" "))
                        .unwrap_or_default();
                    let ending = search_view
                        .ending()
                        .filter(|_| upto.is_none() && step == last.step)
                        .map(|ending| {
                            let answers = search_view
                                .answers_so_far(last)
                                .map(|answers| prose(" ").then(answers));
                            prose(" (")
                                .then(ending)
                                .prose(")")
                                .then(answers.unwrap_or_default())
                        });
                    Ok(Slide {
                        figures,
                        why: back
                            .then(search_view.why(last.at(step)))
                            .then(ending.unwrap_or_default()),
                    })
                };
                steps(last.step)?.map(slide).collect()
            }
            Subject::Question(asked) => Ok(question::slides(asked, display)),
            Subject::Slides(slides) => Ok(slides.to_vec()),
        }
    }
}
