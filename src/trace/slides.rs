//! Slides that were written beforehand, such as the phases of one rule, as a trace.

use super::Trace;
use crate::view::frame::{Anchor, Request, Room};
use crate::view::{Figure, Frame, Slide, draw};

/// One step for each slide after the first.
pub struct SlidesTrace {
    slides: Vec<Slide>,
}

impl SlidesTrace {
    pub fn new(slides: Vec<Slide>) -> SlidesTrace {
        SlidesTrace { slides }
    }

    /// The frame at `step`. Slides have no terms left to write, so this needs no `&mut`.
    pub(super) fn slide_frame(&self, step: u64, request: &Request) -> Frame {
        let Some(slide) = self.slides.get(step as usize) else {
            debug_assert!(false, "there is a slide for each step");
            return Frame::default();
        };
        // Each slide of a series adds to the end of the one before. The first is read from the
        // start.
        let anchor = if step > 0 {
            Anchor::Bottom
        } else {
            Anchor::Top
        };
        match request
            .main
            .and_then(|main| with_last_trees_only(slide, main.room))
        {
            Some(shorter) => Frame::of_slide(&shorter, anchor, request),
            None => Frame::of_slide(slide, anchor, request),
        }
    }
}

/// If `slide` is too high for `room` and has several trees: the slide without the earlier ones. The
/// slides before have shown them, and the top of the screen would cut through them.
fn with_last_trees_only(slide: &Slide, room: Room) -> Option<Slide> {
    let is_tree = |figure: &Figure| matches!(figure, Figure::Tree(_));
    let last = slide.figures.iter().rposition(is_tree)?;
    let first = slide.figures[..last].iter().position(is_tree)?;
    let rows_of = |figure: &Figure| draw::figure(figure.clone(), room.page).len();
    if slide.figures.iter().map(rows_of).sum::<usize>() <= room.height {
        return None;
    }
    let mut shorter = slide.clone();
    // The gaps round the trees go with them.
    shorter
        .figures
        .drain(first.saturating_sub(1)..last.min(first + 2));
    Some(shorter)
}

impl Trace for SlidesTrace {
    fn name(&self) -> String {
        "steps".to_owned()
    }

    fn length(&self) -> u64 {
        self.slides.len().saturating_sub(1) as u64
    }

    fn frame(&mut self, step: u64, request: &Request) -> Frame {
        self.slide_frame(step, request)
    }

    fn is_ready_made(&self) -> bool {
        true
    }
}
