//! What can be written out, and the figures that it consists of.

use super::{Refusal, json};
use crate::question::Question;
use crate::resolve::{Moment, Search};
use crate::text::Page;
use crate::unify::Problem;
use crate::view::search::Scene;
use crate::view::{Figure, Look, View, draw, question, unification};

pub enum Subject<'a> {
    /// Up to a position on its timeline.
    Unification(&'a mut Problem, usize),
    /// One view up to a moment; or, without one, the whole search.
    Search(&'a mut Search, View, Option<Moment>),
    Question(&'a mut Question),
}

impl Subject<'_> {
    /// Gives the figures one by one, until `emit` says false.
    pub fn figures(&mut self, look: &Look, emit: &mut dyn FnMut(Figure) -> bool) {
        match self {
            Subject::Unification(problem, position) => unification::listing(problem, look, *position, emit),
            Subject::Search(search, view, None) => _ = Scene::new(search, look).report(*view, emit),
            Subject::Search(search, view, Some(moment)) => {
                _ = Scene::new(search, look).figures(*view, *moment, true, emit)
            }
            Subject::Question(asked) => {
                _ = question::slides(asked, look).pop().into_iter().flat_map(|slide| slide.figures).all(emit)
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
            Subject::Search(search, view, _) => json::text(&json::search(search, *view != View::Answers)?),
            Subject::Question(question) => json::text(&json::question(question)),
        }
    }
}
