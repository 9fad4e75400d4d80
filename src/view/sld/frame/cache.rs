//! The parts of a frame that are too slow to make each time the screen is drawn.
//!
//! All speak of branches that the search has left. That takes the cursor down such a branch and
//! back, and a branch may be a million steps long. The tree is also kept so that it stays in place.

use std::collections::VecDeque;

use super::tree::LaidOutTree;
use crate::sld::{End, Moment, SubsearchId};
use crate::text::Line;
use crate::view::frame::{Audience, KeyNames};
use crate::view::sld::{Reach, SearchView};
use crate::view::{DisplayOptions, Figure};

/// Enough commentaries for a reader who steps back and forth round one place.
const MOST_COMMENTARIES: usize = 32;

/// What earlier frames of one search have worked out.
#[derive(Default)]
pub struct FrameCache {
    /// The newest comes first.
    commentaries: VecDeque<(Occasion, Vec<Line>)>,
    closing_proofs: Option<ClosingProofs>,
    pub(super) tree: Option<LaidOutTree>,
}

/// What tells two commentaries on one search apart.
#[derive(PartialEq)]
struct Occasion {
    moment: Moment,
    display: DisplayOptions,
    keys: Option<KeyNames>,
    /// How far the search has got.
    length: u64,
    end: Option<End>,
}

/// The answers with their proofs, and what they were made for.
struct ClosingProofs {
    last: Moment,
    display: DisplayOptions,
    figures: Vec<Figure>,
}

impl FrameCache {
    pub(super) fn commentary(
        &mut self,
        view: &mut SearchView,
        moment: Moment,
        audience: Audience,
    ) -> Vec<Line> {
        let record = view.record();
        let occasion = Occasion {
            moment,
            display: view.display.clone(),
            keys: audience.keys,
            length: record.length(SubsearchId::MAIN),
            end: record.end(),
        };
        let mut recent = self.commentaries.iter();
        if let Some((_, commentary)) = recent.find(|(earlier, _)| *earlier == occasion) {
            return commentary.clone();
        }
        let commentary = view.commentary(moment, audience);
        self.commentaries.truncate(MOST_COMMENTARIES - 1);
        self.commentaries.push_front((occasion, commentary.clone()));
        commentary
    }

    /// The proofs that stand in for the view of `last`, the last moment of a search that has ended.
    pub(super) fn closing_proofs(
        &mut self,
        view: &mut SearchView,
        last: Moment,
    ) -> Option<Vec<Figure>> {
        if let Some(known) = &self.closing_proofs
            && known.last == last
            && known.display == *view.display
        {
            return Some(known.figures.clone());
        }
        // A truncation is noted in the options. They are the key of this cache and must not change,
        // so the proofs are written with a copy.
        let copy = view.display.clone();
        let figures = view.showing(&copy).closing_proofs(last, Reach::SCREEN)?;
        self.closing_proofs = Some(ClosingProofs {
            last,
            display: view.display.clone(),
            figures: figures.clone(),
        });
        Some(figures)
    }
}
