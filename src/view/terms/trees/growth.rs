//! Making the tree of a term, level by level, as far as there is room.
//!
//! Values are looked up while the tree grows, and never written into the term. So the work depends
//! on the size of the tree, even where the term is exponentially large, or cyclic.
//!
//! `…` stands for the levels and the arguments that are left out.

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Node, Spine, Subject, TermTree, Values};
use crate::term::Term;
use crate::text::{Line, Page, Tone, notation, prose};
use crate::view::{TermWriter, TreeNode};

/// A node that shows its arguments shows at least this many of them, or all.
const FEWEST_ARGUMENTS: usize = 3;

/// A label is truncated at a quarter of the page, but within these bounds.
const LABEL_WIDTHS: Range<usize> = 10..30;

/// How much of a term is drawn.
#[derive(Clone, Copy)]
pub struct Limits {
    pub levels: usize,
    /// The spine, with the arguments next to it, is drawn even if it has more.
    pub nodes: usize,
    /// Whether a value that is not new has the name of its variable above it, which takes a row.
    pub names_old_values: bool,
    pub page: Page,
}

impl TermWriter<'_> {
    /// The tree of `term` as it is written.
    pub fn plain_tree(&mut self, term: Term, limits: Limits) -> TermTree {
        let subject = Subject {
            term,
            values: &Values::default(),
            spine: &Spine::default(),
        };
        self.tree(subject, limits)
    }

    pub fn tree(&mut self, subject: Subject, limits: Limits) -> TermTree {
        let mut grower = Grower {
            writer: self,
            subject,
            limits,
            gaps: subject.spine.gaps(limits.levels),
            tree: TermTree::default(),
            buds: VecDeque::new(),
            values_of_nodes: FxHashMap::default(),
        };
        let spine_depth = (!subject.spine.subterms.is_empty()).then_some(0);
        grower.add(None, subject.term, spine_depth);
        while let Some(bud) = grower.buds.pop_front() {
            grower.open(bud);
        }
        grower.tree
    }

    /// `x =`, which the subtree under it completes.
    pub fn start_of_binding(&self, variable: Term) -> Line {
        let whole = self.binding(self.variable(variable), Line::default());
        whole.columns(0, whole.width() - 1)
    }
}

struct Grower<'a, 'w> {
    writer: &'a mut TermWriter<'w>,
    subject: Subject<'a>,
    limits: Limits,
    gaps: [Range<usize>; 2],
    tree: TermTree,
    buds: VecDeque<Bud>,
    /// The nodes that stand in the place of a variable, each with its term.
    values_of_nodes: FxHashMap<usize, Term>,
}

/// A node that is still to get its children.
#[derive(Clone, Copy)]
struct Bud {
    node: usize,
    level: usize,
    is_in_value: bool,
    is_new: bool,
    /// For a `…`, the depth at which the spine goes on.
    resumes_at: Option<usize>,
}

impl Grower<'_, '_> {
    /// The bud of the next node, before anything is known of its term.
    fn bud_under(&self, parent: Option<Bud>) -> Bud {
        Bud {
            node: self.tree.nodes.len(),
            level: parent.map_or(0, |parent| parent.level + 1),
            is_in_value: parent.is_some_and(|parent| parent.is_in_value),
            is_new: parent.is_some_and(|parent| parent.is_new),
            resumes_at: None,
        }
    }

    /// Adds the node for the subterm that is `written` in its parent. `depth` is its depth on the
    /// spine, if it is on it.
    fn add(&mut self, parent: Option<Bud>, written: Term, depth: Option<usize>) {
        let Subject { values, spine, .. } = self.subject;
        let mut bud = self.bud_under(parent);
        let mut term = match depth {
            Some(depth) => spine.subterms[depth].1,
            None if bud.is_in_value && values.are_simultaneous => written,
            None => values.of(written),
        };
        let mut drawn = TreeNode::default();
        if term != written && depth.is_none() && self.is_value_above(parent, term) {
            term = written;
            drawn.notes.push(prose("as above").toned(Tone::Quiet));
        }
        if term != written {
            let is_new = values.is_new(written);
            if is_new || self.limits.names_old_values {
                let start = self.writer.start_of_binding(written);
                drawn.edge = self.shortened(start).all(Tone::Substitution);
            }
            bud.is_in_value = true;
            bud.is_new |= is_new;
            self.values_of_nodes.insert(bud.node, term);
        }
        let symbol = self.writer.top_symbol(term);
        drawn.label = self.shortened(symbol);
        if bud.is_new {
            drawn.label = drawn.label.toned(Tone::Changed);
        }
        self.tree.nodes.push(Node {
            term: Some(term),
            parent: parent.map(|parent| parent.node),
            children: 0..0,
            spine_depth: depth,
            drawn,
        });
        self.buds.push_back(bud);
    }

    /// Whether `value` is being drawn already further up, so that it is a cyclic term.
    fn is_value_above(&self, parent: Option<Bud>, value: Term) -> bool {
        let mut above = parent.into_iter().flat_map(|it| self.tree.path_up(it.node));
        above.any(|node| self.values_of_nodes.get(&node) == Some(&value))
    }

    fn shortened(&self, text: Line) -> Line {
        let page = self.limits.page;
        let width = (page.width / 4).clamp(LABEL_WIDTHS.start, LABEL_WIDTHS.end);
        page.with_width(width).fit(text)
    }

    fn add_ellipsis(&mut self, parent: Bud) {
        let node = Node::without_term(Some(parent.node), notation("…"));
        self.tree.nodes.push(node);
    }

    fn open(&mut self, bud: Bud) {
        let first_child = self.tree.nodes.len();
        if let Some(depth) = bud.resumes_at {
            let (written, _) = self.subject.spine.subterms[depth];
            self.add(Some(bud), written, Some(depth));
        } else if let Some(term) = self.tree.nodes[bud.node].term {
            self.add_arguments(bud, term);
        }
        self.tree.nodes[bud.node].children = first_child..self.tree.nodes.len();
    }

    fn add_arguments(&mut self, bud: Bud, term: Term) {
        let arity = self.writer.store.arguments(term).len();
        let depth = self.tree.nodes[bud.node].spine_depth;
        let on_spine = depth.and_then(|depth| self.subject.spine.path.get(depth).copied());
        let room = self.limits.nodes.saturating_sub(self.tree.nodes.len());
        let fewest = arity.min(FEWEST_ARGUMENTS);
        let has_room = bud.level + 1 < self.limits.levels && (room >= fewest || depth.is_some());
        if on_spine.is_none() && !has_room {
            if arity > 0 {
                self.tree.note(bud.node, notation("…"));
            }
            return;
        }

        let count = room.clamp(fewest, arity);
        let first = on_spine.map_or(0, |middle| middle.saturating_sub(count / 2));
        let first = first.min(arity - count);
        if first > 0 {
            self.add_ellipsis(bud);
        }
        for argument in first..first + count {
            let depth = depth
                .filter(|_| on_spine == Some(argument))
                .map(|it| it + 1);
            let mut gaps = self.gaps.iter();
            if let Some(gap) = gaps.find(|gap| depth.is_some_and(|it| gap.contains(&it))) {
                self.buds.push_back(Bud {
                    resumes_at: Some(gap.end),
                    ..self.bud_under(Some(bud))
                });
                self.add_ellipsis(bud);
            } else {
                let written = self.writer.store.arguments(term)[argument];
                self.add(Some(bud), written, depth);
            }
        }
        if first + count < arity {
            self.add_ellipsis(bud);
        }
    }
}
