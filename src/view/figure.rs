//! What a view consists of, before it is laid out for a screen or a page.
//!
//! Trees and proofs keep their nodes in a vector and refer to them by index. Nothing that builds,
//! walks or drops one has to recurse, however deep it is.

use crate::text::Line;

/// One block of a view.
#[derive(Clone, Debug)]
pub enum Figure {
    /// A sentence or a formula. An empty one is a gap.
    Text(Line),
    /// Rows of cells, and the spaces after each column.
    Table(Vec<Vec<Line>>, &'static [usize]),
    /// What a program wrote.
    Output(String),
    Tree(Tree),
    Proof(Proof),
}

impl Figure {
    /// An empty line between two figures.
    pub fn gap() -> Figure {
        Figure::Text(Line::default())
    }

    /// Roughly how many characters it has, for limits on the size of an export.
    pub fn size(&self) -> usize {
        match self {
            Figure::Text(line) => line.width(),
            Figure::Table(rows, _) => rows.iter().flatten().map(Line::width).sum(),
            Figure::Output(text) => text.len(),
            Figure::Tree(tree) => tree.nodes.iter().map(TreeNode::size).sum(),
            Figure::Proof(proof) => proof.nodes.iter().map(|node| node.conclusion.width()).sum(),
        }
    }
}

/// One step of something that is not a search or a unification, with the sentence that says why.
#[derive(Clone, Debug)]
pub struct Slide {
    pub figures: Vec<Figure>,
    pub why: Line,
}

/// A tree that grows downwards. Node 0 is the root, and a child comes after its parent.
///
/// A tree may be uncovered in *stages*. It is laid out whole, so no node moves when another comes.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    pub nodes: Vec<TreeNode>,
    /// The node that a screen keeps in sight.
    pub focus: usize,
    /// What belongs to a later stage than this has its room, but is not drawn.
    pub stage: usize,
    /// Node 0 and its edges are not drawn, so its children are roots that stand side by side, as
    /// the two sides of an equation do. The text of an edge belongs to the node under it, with no
    /// line between them.
    pub is_forest: bool,
}

#[derive(Clone, Debug, Default)]
pub struct TreeNode {
    pub label: Line,
    /// What is written under the label, such as an answer. Each starts on a row of its own.
    pub notes: Vec<Line>,
    /// What is written on the edge from its parent.
    pub edge: Line,
    /// That text starts with the number of a clause or the name of a rule.
    pub cites_clause: bool,
    /// How that edge is drawn.
    pub edge_kind: EdgeKind,
    /// It is the root of a tree of its own, such as that of a negation, which stands in a box.
    pub is_boxed: bool,
    pub children: Vec<usize>,
    /// The stage at which the node and its edge appear. It is not before that of its parent.
    pub stage: usize,
    /// The stage at which the notes appear, if that is later.
    pub notes_stage: usize,
}

/// What a search has done with an edge of its tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EdgeKind {
    /// The search has gone along it. The edges of a tree that is not a search are of this kind.
    #[default]
    Taken,
    /// It lies on the path from the root to the current step.
    OnPath,
    /// The search was stopped before it came to this edge.
    Untried,
    /// A cut or a commitment has removed it before it was tried.
    Pruned,
}

impl TreeNode {
    /// A node with nothing but its label.
    pub fn labelled(label: Line) -> TreeNode {
        TreeNode {
            label,
            ..TreeNode::default()
        }
    }

    /// Roughly how many characters it has.
    fn size(&self) -> usize {
        let notes: usize = self.notes.iter().map(Line::width).sum();
        self.edge.width() + self.label.width() + notes
    }
}

impl Tree {
    /// Adds `node` as the last child of `parent`, or as the root, and gives its index.
    pub fn add(&mut self, parent: Option<usize>, node: TreeNode) -> usize {
        let index = self.nodes.len();
        self.nodes.push(node);
        if let Some(parent) = parent {
            self.nodes[parent].children.push(index);
        }
        index
    }

    /// Whether `node` is the root of a forest, which only keeps its trees together.
    pub fn is_unseen_root(&self, node: usize) -> bool {
        self.is_forest && node == 0
    }

    /// Whether `node` has been uncovered.
    pub fn shows(&self, node: usize) -> bool {
        self.nodes[node].stage <= self.stage
    }

    /// Whether the notes of `node` have been uncovered.
    pub fn shows_notes(&self, node: usize) -> bool {
        self.shows(node) && self.nodes[node].notes_stage <= self.stage
    }

    /// Each node with its depth, parents before children and from left to right.
    pub fn preorder(&self) -> Vec<(usize, usize)> {
        if self.nodes.is_empty() {
            return Vec::new();
        }
        preorder(&[0], |node| &self.nodes[node].children)
    }
}

/// Proof trees side by side, one for each atom of a goal. A premise comes after its conclusion.
#[derive(Clone, Debug, Default)]
pub struct Proof {
    pub nodes: Vec<Inference>,
    pub roots: Vec<usize>,
    /// The node that a screen keeps in sight.
    pub focus: usize,
}

/// A node of a proof tree: premises over a bar over a conclusion.
#[derive(Clone, Debug, Default)]
pub struct Inference {
    pub conclusion: Line,
    /// What stands beside the bar. There is no bar over an atom that is still open, or over a
    /// premise of a rule that is shown on its own.
    pub rule: Option<Line>,
    pub premises: Vec<usize>,
    /// In coSLD, the ancestor that is the hypothesis for this conclusion.
    pub link: Option<usize>,
}

impl Inference {
    /// A conclusion with no bar over it.
    pub fn open(conclusion: Line) -> Inference {
        Inference {
            conclusion,
            ..Inference::default()
        }
    }
}

impl Proof {
    /// Adds `inference` as the last premise of `parent`, or as a root, and gives its index.
    pub fn add(&mut self, parent: Option<usize>, inference: Inference) -> usize {
        let index = self.nodes.len();
        self.nodes.push(inference);
        match parent {
            Some(parent) => self.nodes[parent].premises.push(index),
            None => self.roots.push(index),
        }
        index
    }

    /// Adds a tree that consists of one rule.
    pub fn add_rule(&mut self, premises: Vec<Line>, rule: Line, conclusion: Line) {
        let root = self.add(None, Inference::open(conclusion));
        self.nodes[root].rule = Some(rule);
        for premise in premises {
            self.add(Some(root), Inference::open(premise));
        }
    }

    /// Each node with its depth, conclusions before premises and from left to right.
    pub fn preorder(&self) -> Vec<(usize, usize)> {
        preorder(&self.roots, |node| &self.nodes[node].premises)
    }
}

fn preorder<'a>(roots: &[usize], children: impl Fn(usize) -> &'a [usize]) -> Vec<(usize, usize)> {
    let mut order = Vec::new();
    let mut pending: Vec<_> = roots.iter().rev().map(|&root| (root, 0)).collect();
    while let Some((node, depth)) = pending.pop() {
        order.push((node, depth));
        pending.extend(children(node).iter().rev().map(|&child| (child, depth + 1)));
    }
    order
}
