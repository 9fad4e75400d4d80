//! Forwarders for names that are being replaced.

use super::views::ListedChoice;
use super::{Browsing, Emit, Marking, Reach, SearchView, Window};
use crate::sld::{AtomId, Moment, Step};
use crate::text::Line;
use crate::view::{Proof, Tree, View};

pub mod derivation {
    #[deprecated(note = "use `view::sld::DerivationRow`")]
    pub type Row = crate::view::sld::DerivationRow;
    pub use crate::view::sld::Window;
}

pub mod explain {
    #[deprecated(note = "use `view::sld::capitalised`")]
    pub fn capitalised(text: &str) -> String {
        crate::view::sld::capitalised(text)
    }
}

pub mod hint {
    #[deprecated(note = "use `view::sld::NotationChoice`")]
    pub type NotationChoice = crate::view::sld::NotationChoice;
}

pub mod ports {
    #[deprecated(note = "use `view::sld::NO_PORTS`")]
    pub const NO_PORTS: &str = crate::view::sld::NO_PORTS;
}

pub mod proof {
    #[deprecated(note = "use `view::sld::Reach`")]
    pub type Reach = crate::view::sld::Reach;
}

pub mod tree {
    #[deprecated(note = "use `view::sld::Browsing`")]
    pub type Browsing = crate::view::sld::Browsing;
}

pub struct Replayed {
    pub failure: Option<(&'static str, Line)>,
}

fn marking(marked: bool) -> Marking {
    if marked {
        Marking::CurrentStep
    } else {
        Marking::Nothing
    }
}

impl SearchView<'_> {
    #[deprecated(note = "use `emit_view`, with `Marking::CurrentStep` for true")]
    pub fn figures(&mut self, view: View, moment: Moment, marked: bool, emit: Emit) -> bool {
        self.emit_view(view, moment, marking(marked), emit)
    }

    #[deprecated(note = "use `sld_tree`, with `Marking::CurrentStep` or `Marking::Nothing`")]
    pub fn tree(&mut self, at: Moment, reach: Reach, browsing: &Browsing, marked: bool) -> Tree {
        self.sld_tree(at, reach, browsing, marking(marked))
    }

    #[deprecated(note = "use `proof_tree`, with `Marking::CurrentStep` for true")]
    pub fn proof(&mut self, moment: Moment, reach: Reach, marked: bool) -> Proof {
        self.proof_tree(moment, reach, marking(marked))
    }

    #[deprecated(note = "use `refutation_rows`, which gives `RefutationRow { step, cells }`")]
    pub fn refutation(&mut self, moment: Moment, window: Window) -> Vec<(Option<u64>, Vec<Line>)> {
        let rows = self.refutation_rows(moment, window).into_iter();
        rows.map(|row| (row.step, row.cells)).collect()
    }

    #[deprecated(note = "use `clash_in(step)` for the line in `replayed(step).failure`")]
    pub fn replayed(&mut self, step: &Step) -> Replayed {
        let clash = self.write_replay(step).clash;
        let failure = clash.map(|clash| (clash.rule, clash.evidence));
        Replayed { failure }
    }

    #[deprecated(note = "use `choice_list`")]
    pub fn point_list(&mut self, moment: Moment, most: usize) -> Vec<ListedChoice> {
        self.choice_list(moment, most)
    }

    #[deprecated(note = "use `raising_atom`")]
    pub fn faulty_atom(&mut self) -> Option<AtomId> {
        self.raising_atom()
    }

    #[deprecated(note = "use `search.is_breadth_first(moment.subsearch)`")]
    pub fn is_breadth_first(&self, moment: Moment) -> bool {
        self.search.is_breadth_first(moment.subsearch)
    }
}
