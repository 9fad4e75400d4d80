//! Slides that were written beforehand, such as the phases of one rule, as a trace.

use super::Trace;
use crate::view::frame::{Anchor, Request};
use crate::view::{Frame, Slide};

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
        // Each slide of a series adds to the end of the one before. A single one is read from the
        // start.
        let anchor = if self.slides.len() > 1 {
            Anchor::Bottom
        } else {
            Anchor::Top
        };
        Frame::of_slide(slide, anchor, request)
    }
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
