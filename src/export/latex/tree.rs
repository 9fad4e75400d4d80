//! Trees with `forest`.
//!
//! The label of an edge is a node of its own, between the two that the edge joins. So it stands on
//! its edge, and forest keeps it clear of all else. Nodes of one depth share a *tier*.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::size::{COLUMN, ROW, Size};
use super::{Showing, Typesetter};
use crate::export::document::is_blank;
use crate::text::{Charset, Line, Page};
use crate::view::draw::{NodeText, TreePlan, Underlining};
use crate::view::{EdgeKind, Tree};

/// The widths in columns at which a tree is tried. Its goals wrap more at each.
const WIDTHS: [usize; 9] = [320, 250, 190, 150, 120, 100, 85, 70, 55];

/// Wrapping is worth it only if the type has fewer points than this, and grows by this factor.
const LARGE_ENOUGH: f64 = 9.0;
const WORTH_WRAPPING: f64 = 1.06;

/// Lengths in ems: the piece of an edge under its label, the least and the most that an edge falls
/// before its label, the margin within a box, and the gap between neighbours.
const STUB: f64 = 0.45;
const LEAST_FALL: f64 = 0.9;
const MOST_FALL: f64 = 1.8;
const BOX_MARGIN: f64 = 0.45;
const GAP: f64 = 0.9;

/// The gap between two trees that stand side by side, in ems.
const FOREST_GAP: f64 = 1.2;

/// How far the outermost edge of a fork falls for each em that it goes to the side.
const SLOPE: f64 = 0.14;

/// The space above and below the text of a node together, and a box to write a goal in, in ems.
const PADDING: f64 = 0.35;
const BLANK_HEIGHT: f64 = 3.6;

/// What ends a row of a node. The row may be underlined, which takes a little more room.
const NEXT_ROW: &str = "\\\\[1pt]";

/// The styles with which a slide uncovers an edge or a box, and marks the newest node. Packing is
/// most of forest's work, so the first overlay of a tree keeps its places for the others.
pub const OVERLAY_STYLES: &str = r"\tikzset{
  visible from/.code={\alt<#1->{}{\pgfkeysalso{opacity=0}}},
  new on/.code={\alt<#1>{\pgfkeysalso{fill=yellow!30, rounded corners=2pt}}{}}}
\forestset{
  keep place/.code={\expandafter\xdef\csname place #1 \forestoption{id}\endcsname
    {\noexpand\pgfkeysalso{x=\forestoption{x}, y=\forestoption{y}}}},
  take place/.code={\csname place #1 \forestoption{id}\endcsname},
  laid out once/.code={\ifcsname place #1 \forestoption{id}\endcsname
    \pgfkeysalso{pack stage/.style={}, before drawing tree={for tree={take place=#1}}}\else
    \pgfkeysalso{before drawing tree={for tree={keep place=#1}}}\fi}}
";

/// A tree whose texts are wrapped to suit an area.
pub struct Fitted<'a> {
    tree: &'a Tree,
    plan: TreePlan,
    pub size: Size,
}

impl<'a> Fitted<'a> {
    pub fn new(tree: &'a Tree, area: Size) -> Fitted<'a> {
        let at_width = |columns| {
            let page = Page::new(columns, Charset::Unicode);
            let plan = TreePlan::to_fit(tree, page, Underlining::ByTone);
            let mut fitted = Fitted {
                tree,
                size: Size::of_text(plan.width, 0),
                plan,
            };
            fitted.size.height = fitted.height();
            fitted
        };
        let mut best = at_width(WIDTHS[0]);
        for columns in WIDTHS {
            if columns >= best.plan.width || best.size.type_in(area) >= LARGE_ENOUGH {
                continue;
            }
            let narrower = at_width(columns);
            if narrower.size.type_in(area) > WORTH_WRAPPING * best.size.type_in(area) {
                best = narrower;
            }
        }
        best
    }

    fn text(&self, node: usize) -> &NodeText {
        &self.plan.places[node].text
    }

    /// Whether the edges from `parent` have a tier for their labels. An edge without a label bends
    /// there, so that it cannot cross the label or the box beside it.
    fn has_label_tier(&self, parent: usize) -> bool {
        if self.tree.is_forest {
            return false;
        }
        let mut children = self.tree.nodes[parent].children.iter();
        children.any(|&child| !self.text(child).edge.is_empty() || self.tree.nodes[child].is_boxed)
    }

    /// How far the edges from `parent` fall before they come to anything.
    fn fall(&self, parent: usize) -> f64 {
        let children = &self.tree.nodes[parent].children;
        let centre = |node: usize| self.plan.places[node].centre;
        match children[..] {
            [] | [_] if self.has_label_tier(parent) => STUB,
            [first, .., last] => {
                let reach = centre(last).abs_diff(centre(first)) as f64 * COLUMN / 2.0;
                (reach * SLOPE).clamp(LEAST_FALL, MOST_FALL)
            }
            _ => LEAST_FALL,
        }
    }

    /// By node: the margin of its box, which leaves room for the boxes inside it.
    fn box_margins(&self) -> Vec<f64> {
        let mut margins = vec![0.0; self.tree.nodes.len()];
        for (index, node) in self.tree.nodes.iter().enumerate().rev() {
            let inner = node.children.iter().map(|&child| margins[child]);
            margins[index] = inner.fold(0.0, f64::max) + f64::from(node.is_boxed) * BOX_MARGIN;
        }
        margins
    }

    fn height(&self) -> f64 {
        let mut levels: Vec<Vec<usize>> = Vec::new();
        for (node, depth) in self.tree.preorder() {
            levels.resize(levels.len().max(depth + 1), Vec::new());
            levels[depth].push(node);
        }
        let (mut top, mut bottom) = (0.0, 0.0_f64);
        for level in levels.into_iter().skip(usize::from(self.tree.is_forest)) {
            let (mut body, mut label) = (0.0_f64, 0.0_f64);
            for node in level {
                let text = self.text(node);
                let writing_room =
                    f64::from(text.label.iter().any(is_blank)) * (BLANK_HEIGHT - ROW);
                let rows = text.height() + usize::from(self.tree.is_forest) * text.edge.len();
                let height = rows as f64 * ROW + PADDING + writing_room;
                bottom = bottom.max(top + height);
                for &child in &self.tree.nodes[node].children {
                    body = body.max(height + self.fall(node));
                    if self.has_label_tier(node) {
                        label = label.max(self.text(child).edge.len() as f64 * ROW + STUB);
                    }
                }
            }
            top += body + label;
        }
        bottom
    }
}

impl Typesetter {
    /// forest reads a tree as `[root [child] [child]]`. A tree is in colour wherever it stands,
    /// since a tree of terms has no other way to point at a place.
    pub(super) fn tree(&mut self, fitted: &Fitted, showing: Showing) -> String {
        let tree = fitted.tree;
        let margins = fitted.box_margins();
        let was_coloured = std::mem::replace(&mut self.is_coloured, true);
        let mut writer = ForestWriter {
            setter: self,
            fitted,
            showing,
            margins: &margins,
        };
        let mut nodes = String::new();
        // For each node whose bracket is open: its index, and how many brackets close with it.
        let mut open: Vec<(usize, usize)> = Vec::new();
        for (index, depth) in tree.preorder() {
            if !tree.shows(index) {
                continue;
            }
            nodes.extend(
                open.drain(depth..)
                    .map(|(_, brackets)| "]".repeat(brackets)),
            );
            let indent = "  ".repeat(depth);
            let has_label = open
                .last()
                .is_some_and(|&(parent, _)| fitted.has_label_tier(parent));
            if has_label {
                nodes += &format!("\n{indent}[{}", writer.edge_label(index, depth));
            }
            nodes += &format!("\n{indent}[{}", writer.node(index, depth));
            open.push((index, 1 + usize::from(has_label)));
        }
        nodes.extend(open.into_iter().map(|(_, brackets)| "]".repeat(brackets)));
        self.is_coloured = was_coloured;
        if nodes.is_empty() {
            return String::new();
        }
        // forest does not know of the boxes when it packs the nodes.
        let gap = GAP + 2.0 * margins[0];
        let once = match showing {
            Showing::AtOnce => String::new(),
            // Trees of several exports may be pasted into one talk, so each has a name of its own.
            Showing::InStages => format!("laid out once={:x},\n", FxBuildHasher.hash_one(&nodes)),
        };
        format!(
            "\\begin{{forest}}\n{once}\
             for tree={{align=center, anchor=north, parent anchor=south, child anchor=north,\n  \
             inner xsep=2pt, inner ysep=1.5pt, l=0pt, s sep={gap:.2}em}}{nodes}\n\
             \\end{{forest}}"
        )
    }
}

/// Writes what stands in the brackets of a node: its text, and then its options.
struct ForestWriter<'a> {
    setter: &'a mut Typesetter,
    fitted: &'a Fitted<'a>,
    showing: Showing,
    margins: &'a [f64],
}

impl ForestWriter<'_> {
    fn edge_label(&mut self, index: usize, depth: usize) -> String {
        let node = &self.fitted.tree.nodes[index];
        let rows = self.rows(&self.fitted.text(index).edge, node.stage);
        let content = if rows.is_empty() {
            ", coordinate".to_owned()
        } else {
            format!("{{{}}}, font=\\small, inner ysep=0.5pt", rows.join("\\\\"))
        };
        let below = STUB + f64::from(node.is_boxed) * self.margins[index];
        let edge = self.edge_option(index);
        format!("{content}, tier=edge{depth}, l sep={below:.2}em{edge}")
    }

    fn node(&mut self, index: usize, depth: usize) -> String {
        let tree = self.fitted.tree;
        if tree.is_unseen_root(index) {
            return format!(", phantom, s sep={FOREST_GAP}em, for children={{fit=band}}");
        }
        let (node, text) = (&tree.nodes[index], self.fitted.text(index));
        let mut rows = match &text.label[..] {
            [blank] if is_blank(blank) => vec![writing_box(blank)],
            label => self.rows(label, node.stage),
        };
        if tree.is_forest {
            rows.splice(..0, self.rows(&text.edge, node.stage));
        }
        if tree.shows_notes(index) {
            let notes = self.rows(&text.notes, node.stage.max(node.notes_stage));
            rows.extend(notes.iter().map(|note| format!("\\small {note}")));
        }
        let mut latex = format!("{{{}}}, tier=node{depth}", rows.join(NEXT_ROW));
        if !node.children.is_empty() {
            latex += &format!(", l sep={:.2}em", self.fitted.fall(index));
        }
        latex += &self.edge_option(index);
        let is_step = matches!(node.edge_kind, EdgeKind::Taken | EdgeKind::OnPath);
        if self.showing == Showing::InStages && node.stage > 0 && is_step {
            latex += &format!(", new on={}", node.stage + 1);
        }
        if node.is_boxed {
            let margin = self.margins[index];
            let overlay = self.overlay_style(index).map(|style| format!(", {style}"));
            latex += &format!(
                ", fit=band,\n  \
                 edge path'={{(!u.parent anchor) -- ([yshift={margin:.2}em].child anchor)}},\n  \
                 tikz={{\\node[draw, rounded corners, inner sep={margin:.2}em, \
                 fit to=tree{}] {{}};}}",
                overlay.unwrap_or_default()
            );
        }
        latex
    }

    fn rows(&mut self, rows: &[Line], stage: usize) -> Vec<String> {
        let set = |row| self.showing.from(stage, self.setter.label(row));
        rows.iter().map(set).collect()
    }

    /// The option for the line that leads to a node, with a comma before it.
    fn edge_option(&self, index: usize) -> String {
        let stroke = match self.fitted.tree.nodes[index].edge_kind {
            EdgeKind::Taken => None,
            EdgeKind::OnPath => Some("very thick, blue!70!black"),
            EdgeKind::Untried => Some("densely dotted, semithick"),
            EdgeKind::Pruned => Some("densely dashed"),
        };
        let styles = [stroke.map(str::to_owned), self.overlay_style(index)];
        let styles: Vec<String> = styles.into_iter().flatten().collect();
        if styles.is_empty() {
            return String::new();
        }
        format!(", edge={{{}}}", styles.join(", "))
    }

    fn overlay_style(&self, index: usize) -> Option<String> {
        let stage = self.fitted.tree.nodes[index].stage;
        let is_covered = self.showing == Showing::InStages && stage > 0;
        is_covered.then(|| format!("visible from={}", stage + 1))
    }
}

/// A frame to write a goal in, in the place of a `blank`.
fn writing_box(blank: &Line) -> String {
    let width = blank.width() as f64 * COLUMN;
    let height = BLANK_HEIGHT - 2.0 * PADDING;
    format!("\\framebox[{width:.1}em]{{\\rule{{0pt}}{{{height:.1}em}}}}")
}
