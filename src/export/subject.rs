//! What can be written out, and the figures that it consists of.

use super::document::{Piece, fit_for_page};
use super::{Exported, Format, Refusal, dot, json, latex, markdown, svg};
use crate::exercise::questions::{Question, slides as question};
use crate::sld::{Moment, ScopeId, Search};
use crate::text::{Page, prose};
use crate::unify::Problem;
use crate::view::sld::Scene;
use crate::view::{Figure, Look, Slide, View, WHOLE, draw, unification};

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
    pub fn figures(&mut self, look: &Look, emit: &mut dyn FnMut(Figure) -> bool) {
        match self {
            Subject::Unification(problem, position) => {
                unification::listing(problem, look, *position, emit)
            }
            Subject::Search(search, view, None) => _ = Scene::new(search, look).report(*view, emit),
            Subject::Search(search, view, Some(moment)) => {
                _ = Scene::new(search, look).figures(*view, *moment, true, emit)
            }
            Subject::Question(asked) => {
                Subject::Slides(&question::slides(asked, look)).figures(look, emit)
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

    pub fn text(&mut self, look: &Look) -> String {
        let mut text = String::new();
        self.figures(look, &mut |figure| {
            text += &draw::text(figure, Page::unbounded(look.ascii));
            true
        });
        text
    }

    pub fn json(&mut self) -> Result<String, Refusal> {
        match self {
            Subject::Unification(problem, _) => json::text(&json::unification(problem)?),
            Subject::Search(search, view, _) => {
                json::text(&json::search(search, *view != View::Answers)?)
            }
            Subject::Question(question) => json::text(&json::question(question)),
            Subject::Slides(_) => json::text(&()),
        }
    }

    pub fn export(&mut self, format: Format, look: &Look) -> Result<Exported, Refusal> {
        // A trace is a list, and these two formats are for trees.
        if let (Subject::Search(_, view @ View::Trace, _), Format::Svg | Format::Dot) =
            (&mut *self, format)
        {
            *view = View::Tree;
        }
        let typeset = Look {
            ascii: false,
            lit: None,
            ..look.clone()
        };
        let pieces =
            |figures: Vec<Figure>| figures.into_iter().map(Piece::Figure).collect::<Vec<_>>();
        Ok(match format {
            Format::Text => self
                .whole_figures(look, false)?
                .into_iter()
                .map(|figure| draw::text(figure, Page::unbounded(look.ascii)))
                .collect::<String>()
                .into(),
            Format::Json => self.json()?.into(),
            Format::Latex => latex::article(&pieces(self.whole_figures(&typeset, true)?)),
            Format::Beamer => latex::beamer(&self.overlays(&typeset)?),
            Format::Svg => svg::svg(&self.whole_figures(look, false)?, look.ascii).into(),
            Format::Dot => dot::dot(&self.whole_figures(look, false)?, look.ascii).into(),
            Format::Markdown => {
                markdown::markdown(&pieces(self.whole_figures(look, false)?), look.ascii).into()
            }
        })
    }

    /// All figures, with no term cut.
    pub(super) fn whole_figures(
        &mut self,
        look: &Look,
        for_page: bool,
    ) -> Result<Vec<Figure>, Refusal> {
        // A term of this size fills several pages.
        let look = Look {
            limit: WHOLE / 100,
            stops_when_cut: true,
            ..look.whole()
        };
        let (mut figures, mut size) = (Vec::new(), 0);
        self.figures(&look, &mut |figure| {
            size += figure.size();
            figures.push(figure);
            size <= MOST_TEXT && !look.was_cut.get()
        });
        match (look.was_cut.get(), size > MOST_TEXT) {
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
    fn overlays(&mut self, look: &Look) -> Result<Vec<Slide>, Refusal> {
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
                            .whole_figures(look, true)?,
                        why: unification::why(problem, look, step as usize),
                    })
                })
                .collect(),
            Subject::Search(search, view, upto) => {
                let last = upto.unwrap_or(Moment::main(search.length(ScopeId::MAIN)));
                let slide = |step| {
                    let figures = Subject::Search(search, *view, Some(last.at(step)))
                        .whole_figures(look, true)?;
                    let mut scene = Scene::new(search, look);
                    let back = scene
                        .backtracking(last.at(step))
                        .map(|back| back.prose(" "))
                        .unwrap_or_default();
                    let ending = scene
                        .ending()
                        .filter(|_| upto.is_none() && step == last.step)
                        .map(|ending| {
                            let answers = scene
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
                            .then(scene.why(last.at(step)))
                            .then(ending.unwrap_or_default()),
                    })
                };
                steps(last.step)?.map(slide).collect()
            }
            Subject::Question(asked) => Ok(question::slides(asked, look)),
            Subject::Slides(slides) => Ok(slides.to_vec()),
        }
    }
}
