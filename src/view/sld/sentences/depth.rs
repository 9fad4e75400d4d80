//! What is said of a goal that the limit on depth has cut off.
//!
//! It has not failed, and no sentence here says that it has. On screen the words are "the depth
//! limit", so that they are not taken for Prolog's cut.

use crate::sld::{CutOff, Moment, Step};
use crate::text::{Line, Tone, count, prose};
use crate::view::sld::SearchView;

/// The choice points that a sentence counts. A branch may have a million.
const MOST_COUNTED: usize = 100;

impl SearchView<'_> {
    /// `the depth limit 3`
    pub(super) fn depth_limit(&self) -> String {
        let limit = self.search.settings().max_depth.unwrap_or_default();
        format!("the depth limit {limit}")
    }

    /// The few words that stand with `⋮`.
    pub(in crate::view::sld) fn cut_off_label(&self, reason: CutOff) -> &'static str {
        match reason {
            CutOff::AtLimit(_) => "at the depth limit",
            CutOff::Undecided(_) => "inner search undecided",
            CutOff::ProgramInDoubt => "its clauses are in doubt",
            CutOff::PerhapsUnreached => "perhaps never reached",
        }
    }

    pub(super) fn why_it_is_cut_off(&mut self, step: &Step, reason: CutOff) -> Line {
        let atom = self.brief_atom(step.from, step.selected);
        let limit = self.depth_limit();
        match reason {
            CutOff::AtLimit(_) => atom.prose(format!(" has a step to make, but is at {limit}.")),
            CutOff::Undecided(_) => prose("The result of ").then(atom).prose(format!(
                " is unknown: {limit} stopped a branch of its search."
            )),
            CutOff::PerhapsUnreached => atom.prose(format!(
                " is not run: a branch that {limit} stopped might have ended the search before it."
            )),
            CutOff::ProgramInDoubt => atom.prose(format!(
                " is not tried: a branch that {limit} stopped might have changed the program."
            )),
        }
    }

    /// The same for the step at `moment`, with the choice points that it drops. None unless that
    /// step is cut off.
    pub(in crate::view::sld) fn cut_off_at(&mut self, moment: Moment) -> Option<Line> {
        let step = self.search.step_at(moment)?;
        let mut line = self.why_it_is_cut_off(&step, step.cut_off()?);
        line.append(
            self.dropped_at(moment)
                .map_or_else(Line::default, |more| prose(" ").then(more)),
        );
        Some(line.toned(Tone::Warning))
    }

    /// That the step at `moment` drops choice points, and why, if it does.
    pub(in crate::view::sld) fn dropped_at(&mut self, moment: Moment) -> Option<Line> {
        let points = match self.search.dropped(moment, MOST_COUNTED + 1).len() {
            0 => return None,
            dropped @ 1..=MOST_COUNTED => count(dropped, "backtracking point"),
            _ => format!("more than {MOST_COUNTED} backtracking points"),
        };
        Some(prose(format!(
            "The search gives up {points}, which the rest of this branch might have removed."
        )))
    }
}
