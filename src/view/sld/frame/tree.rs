//! The SLD tree as the main view.
//!
//! The tree is laid out with the steps that are still to come, and then uncovered, so no node moves
//! while the learner steps. A tree that is too large for that is laid out in parts, and the next
//! part is made only when the learner leaves the one on screen.

use std::mem;

use rustc_hash::FxHashSet;

use super::FrameCache;
use crate::sld::{End, Moment, Order, Proved};
use crate::text::{Charset, Page, Tone};
use crate::view::draw::{self, Drawing, TreePlan, Underlining, Wrapping};
use crate::view::frame::{Anchor, MainRequest, Picture, TreeLayout};
use crate::view::sld::{Part, Reach, SearchView, SldTree};
use crate::view::{DisplayOptions, Tree};

/// The symbols that a term may take. Nodes stand side by side, so each has only a part of the
/// width.
const TERM_LIMIT_IN_TREE: usize = 40;

/// A goal takes no further atom once it is this wide.
const WIDEST_GOAL: usize = 120;

/// A search that has ended within this many nodes is laid out whole.
const MOST_STOPS_OF_A_WHOLE_TREE: u64 = 120;

/// A part of a larger tree keeps room for this many nodes to come. With more, the first nodes would
/// stand far apart for the sake of those that the learner may never get to.
const LATER_NODES_OF_A_PART: usize = 24;

/// A part has this many levels above the focus. A level takes three rows, so they fill any screen.
const LEVELS_OF_A_PART: usize = 20;

/// A part of a tree, and what it was made for.
pub(super) struct LaidOutTree {
    tree: SldTree,
    wrapping: Wrapping,
    occasion: Occasion,
    growth: Growth,
}

/// What the tree looks different for.
#[derive(PartialEq)]
struct Occasion {
    display: DisplayOptions,
    width: usize,
    charset: Charset,
    /// The first step of the round of iterative deepening.
    round: u64,
    /// The root of the outermost search in the tree.
    root: Moment,
    folded: FxHashSet<Moment>,
}

/// How far the search had got.
#[derive(PartialEq)]
struct Growth {
    last: Order,
    end: Option<End>,
}

impl SearchView<'_> {
    pub(super) fn tree_picture(
        &mut self,
        moment: Moment,
        request: &MainRequest,
        cache: &mut FrameCache,
    ) -> Picture {
        let page = request.room.page;
        let current = self.node_shown_at(moment);
        let focus = request.browsing.picked.unwrap_or(current);
        let occasion = self.occasion(moment, request);
        let laid_out = match cache.tree.take() {
            Some(known) if known.occasion == occasion && self.serves(&known, moment, focus) => {
                known
            }
            _ => self.lay_out(moment, focus, occasion),
        };
        let LaidOutTree { tree, wrapping, .. } = cache.tree.insert(laid_out);

        let mut figure = self.uncovered(tree, moment);
        if let Some(picked) = request.browsing.picked.and_then(|step| tree.index_of(step)) {
            figure.focus = picked;
            let label = &mut figure.nodes[picked].label;
            *label = mem::take(label).all(Tone::Cursor);
        }
        let is_outline = request.tree_layout == TreeLayout::Outline;
        let drawing = if is_outline {
            draw::outline(&figure, page)
        } else {
            let plan = TreePlan::new(&figure, wrapping);
            self.draw_with_loop(&mut figure, plan, tree.index_of(current), moment, page)
        };

        let shown = figure.preorder().into_iter().map(|(node, _)| node);
        let shown = shown.filter(|&node| figure.shows(node));
        let above_focus = tree.path_up(figure.focus).skip(1);
        Picture {
            drawing,
            focus: figure.focus,
            links: shown
                .filter_map(|node| Some((node, tree.origins[node].step?)))
                .collect(),
            path: above_focus
                .map(|node| (node, figure.nodes[node].label.clone()))
                .collect(),
            is_outline,
            anchor: Anchor::Top,
            footer: None,
        }
    }

    /// If the `current` node is proved to loop, it says so in the room of its children.
    fn draw_with_loop(
        &mut self,
        figure: &mut Tree,
        mut plan: TreePlan,
        current: Option<usize>,
        moment: Moment,
        page: Page,
    ) -> Drawing {
        if let Some(current) = current
            && let Some(repeat) = self.repeat_made_at(moment)
            && repeat.proves == Proved::Loop
        {
            let notes = self.infinite_notes(repeat).into_iter();
            plan.places[current].text.notes = notes.map(|note| page.fit(note)).collect();
            figure.nodes[current].notes_stage = figure.stage;
        }
        draw::tree(figure, &plan, page)
    }

    fn occasion(&self, moment: Moment, request: &MainRequest) -> Occasion {
        Occasion {
            display: DisplayOptions {
                limit: TERM_LIMIT_IN_TREE,
                widest_goal: WIDEST_GOAL,
                truncated: false.into(),
                ..self.display.clone()
            },
            width: request.room.page.width,
            charset: request.room.page.charset(),
            round: *self.round_shown_at(moment).start(),
            root: Moment {
                subsearch: self.outermost_search(moment.subsearch),
                step: 0,
            },
            folded: request.browsing.folded.clone(),
        }
    }

    fn growth(&self) -> Growth {
        let record = self.record();
        Growth {
            last: record.order_of(record.last_moment()),
            end: record.end(),
        }
    }

    /// Whether `known` has all there is to show round `focus`, at `moment`.
    fn serves(&self, known: &LaidOutTree, moment: Moment, focus: Moment) -> bool {
        let now = self.record().order_of(self.told_until(moment));
        let is_up_to_date = now < known.growth.last || known.growth == self.growth();
        let index = known.tree.index_of(focus);
        is_up_to_date && index.is_some_and(|index| !known.tree.origins[index].is_at_border)
    }

    fn lay_out(&mut self, moment: Moment, focus: Moment, occasion: Occasion) -> LaidOutTree {
        let record = self.record();
        let mut reach = Reach::SCREEN;
        let stops = record.stop_count(occasion.root.subsearch);
        if record.end().is_none() || stops > MOST_STOPS_OF_A_WHOLE_TREE {
            reach.later_nodes = LATER_NODES_OF_A_PART;
            reach.levels_up = LEVELS_OF_A_PART;
        } else {
            reach.levels_up = reach.nodes;
        }
        // A truncation is noted in the options, which must stay as they are to be compared.
        let display = occasion.display.clone();
        let tree = self.showing(&display).sld_tree(Part {
            focus,
            moment,
            horizon: Order::LAST,
            reach,
            folded: &occasion.folded,
        });
        let page = Page::new(occasion.width, occasion.charset);
        LaidOutTree {
            wrapping: Wrapping::to_fit(&tree.figure, page, Underlining::ByTone),
            tree,
            occasion,
            growth: self.growth(),
        }
    }
}
