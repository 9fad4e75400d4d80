//! The proof tree as the main view.

use super::FrameCache;
use crate::sld::Moment;
use crate::view::draw::{self, Drawing, Spot};
use crate::view::frame::{Anchor, MainRequest, Picture, Room, TreeLayout};
use crate::view::sld::{Marking, Reach, SearchView};
use crate::view::{DisplayOptions, Figure, Proof};

/// The symbols that a term may take in a proof. Nodes stand side by side there, so each has only a
/// part of the width.
const TERM_LIMIT_IN_PROOF: usize = 30;

/// Even a reader who asks for a drawing gets none that is wider than this.
const WIDEST_DRAWING: usize = 50_000;

impl SearchView<'_> {
    /// The proof so far. The last step of a search may show the proofs of its answers instead.
    pub(super) fn proof_picture(
        &mut self,
        moment: Moment,
        request: &MainRequest,
        cache: &mut FrameCache,
    ) -> Picture {
        let display = DisplayOptions {
            limit: TERM_LIMIT_IN_PROOF,
            ..self.display.clone()
        };
        let mut view = self.showing(&display);
        if view.is_final(moment)
            && let Some(figures) = cache.closing_proofs(&mut view, moment)
        {
            return stacked(figures, request);
        }
        let node = view.record().node_at(moment);
        let cycles = view.cycles(node);
        let proof = view.proof_tree(moment, Reach::SCREEN, Marking::CurrentStep);
        Picture {
            footer: cycles,
            ..lay_out_proof(&proof, request)
        }
    }
}

/// The drawing of `proof`. None if an outline is asked for, or says more.
fn proof_drawing(proof: &Proof, request: &MainRequest) -> Option<Drawing> {
    let Room { page, height } = request.room;
    let narrow = || draw::narrow_proof(proof, page).filter(|narrow| narrow.rows.len() <= height);
    // With at most a third of it out of view, a drawing says more than a part of an outline.
    let cropped = || {
        let is_outline_whole = proof.nodes.len() <= height;
        draw::proof(proof, page, page.width * 3 / 2).filter(|_| !is_outline_whole)
    };
    match request.tree_layout {
        TreeLayout::ByWidth => draw::proof(proof, page, page.width)
            .or_else(narrow)
            .or_else(cropped),
        TreeLayout::Drawn => draw::proof(proof, page, WIDEST_DRAWING),
        TreeLayout::Outline => None,
    }
}

fn lay_out_proof(proof: &Proof, request: &MainRequest) -> Picture {
    let page = request.room.page;
    let drawn = proof_drawing(proof, request);
    let is_outline = drawn.is_none();
    Picture {
        drawing: drawn.unwrap_or_else(|| draw::proof_outline(proof, page)),
        focus: proof.focus,
        links: Vec::new(),
        path: Vec::new(),
        is_outline,
        anchor: if is_outline {
            Anchor::Top
        } else {
            Anchor::Bottom
        },
        footer: None,
    }
}

/// Proofs and their captions, one under the other, with the last row in view.
fn stacked(figures: Vec<Figure>, request: &MainRequest) -> Picture {
    let mut rows = Vec::new();
    let mut has_outline = false;
    for figure in figures {
        if let Figure::Proof(proof) = &figure {
            let picture = lay_out_proof(proof, request);
            has_outline |= picture.is_outline;
            rows.extend(picture.drawing.rows);
        } else {
            rows.extend(draw::figure(figure, request.room.page));
        }
    }
    let last_row = Spot {
        row: rows.len().saturating_sub(1),
        ..Spot::default()
    };
    Picture {
        drawing: Drawing {
            rows,
            spots: vec![last_row],
        },
        focus: 0,
        links: Vec::new(),
        path: Vec::new(),
        is_outline: has_outline,
        anchor: Anchor::Bottom,
        footer: None,
    }
}
