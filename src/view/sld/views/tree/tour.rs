//! A finished tree in stages, for slides: one stage for each node, also inside its boxes.

use crate::sld::{Moment, Order};
use crate::text::Line;
use crate::view::frame::CaptionKind;
use crate::view::sld::SearchView;
use crate::view::{Stage, Staged, Tour};

impl SearchView<'_> {
    /// The tree up to `last`.
    pub fn tree_tour(&mut self, last: Moment) -> Tour {
        let record = self.record();
        let tree = self.tree_from_root(last);

        // The last steps may be failures that the stop before them tells.
        let mut closing = last;
        if !self.display.failed_heads {
            closing = record.stop_numbered(last.subsearch, record.stop_that_tells(last));
        }
        let origins = tree.origins.iter();
        let mut stages: Vec<Moment> = origins
            .flat_map(|origin| [origin.shown_by, origin.notes_by])
            .filter(|&step| self.display.failed_heads || record.is_stop(step))
            .chain([closing])
            .collect();
        stages.sort_by_cached_key(|&step| record.order_of(step));
        stages.dedup();

        let told_until = |&step: &Moment| record.order_of(self.told_until(step));
        let ends: Vec<Order> = stages.iter().map(told_until).collect();
        let mut tree = tree.staged(|step| {
            let order = record.order_of(step);
            ends.partition_point(|&end| end < order)
        });
        tree.stage = stages.len() - 1;

        Tour {
            name: Line::default(),
            figure: Staged::Tree(tree),
            stages: stages.into_iter().map(|step| self.stage(step)).collect(),
        }
    }

    fn stage(&mut self, step: Moment) -> Stage {
        let kind = if self.is_final(step) {
            CaptionKind::Closing
        } else {
            CaptionKind::Step
        };
        let has_node = self.node_shown_at(step) == step;
        Stage {
            caption: self.slide_caption(step, kind),
            clause: self.clause_tried_at(step).filter(|_| has_node),
        }
    }
}
