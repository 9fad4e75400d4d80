//! What a view consists of, before it is laid out for a screen or a page.

use crate::text::Line;

#[derive(Clone, Debug)]
pub enum Figure {
    /// A sentence or a formula. An empty one is a gap.
    Text(Line),
    /// Rows of cells, and the space after each column.
    Table(Vec<Vec<Line>>, &'static [usize]),
    /// What a program wrote.
    Output(String),
    Tree(Tree),
    Proof(Proof),
}

impl Figure {
    /// Roughly, its characters.
    pub fn size(&self) -> usize {
        match self {
            Figure::Text(line) => line.width(),
            Figure::Table(rows, _) => rows.iter().flatten().map(Line::width).sum(),
            Figure::Output(text) => text.len(),
            Figure::Tree(tree) => tree
                .nodes
                .iter()
                .map(|node| node.label.width() + node.edge.width())
                .sum(),
            Figure::Proof(proof) => proof.nodes.iter().map(|node| node.conclusion.width()).sum(),
        }
    }

    pub fn gap() -> Figure {
        Figure::Text(Line::default())
    }
}

/// One step of something that is not a search or a unification, with the sentence that says why.
#[derive(Clone, Debug)]
pub struct Slide {
    pub figures: Vec<Figure>,
    pub why: Line,
}

/// A tree that grows downwards. Node 0 is the root, and a child comes after its parent.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    pub nodes: Vec<TreeNode>,
    /// The node that the view follows.
    pub focus: usize,
}

#[derive(Clone, Debug, Default)]
pub struct TreeNode {
    pub label: Line,
    /// On the edge from its parent.
    pub edge: Line,
    pub twig: Twig,
    pub children: Vec<usize>,
    /// The step that made it.
    pub step: Option<u64>,
}

/// The kind of edge that leads to a node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Twig {
    #[default]
    Taken,
    OnPath,
    Untried,
    Pruned,
}

impl Tree {
    pub fn add(&mut self, parent: Option<usize>, node: TreeNode) -> usize {
        let index = self.nodes.len();
        self.nodes.push(node);
        parent
            .into_iter()
            .for_each(|parent| self.nodes[parent].children.push(index));
        index
    }

    /// Each node with its depth, parents before children and from left to right.
    pub fn preorder(&self) -> Vec<(usize, usize)> {
        preorder(&[0][..self.nodes.len().min(1)], |node| {
            &self.nodes[node].children
        })
    }
}

/// Proof trees side by side, one for each atom of the goal. A premise comes after its conclusion.
#[derive(Clone, Debug, Default)]
pub struct Proof {
    pub nodes: Vec<Inference>,
    pub roots: Vec<usize>,
    pub focus: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Inference {
    pub conclusion: Line,
    /// What stands beside the bar. None for an atom that has no bar: one that is open, or a rule's premise.
    pub rule: Option<Line>,
    pub premises: Vec<usize>,
    /// coSLD: the ancestor that closes it.
    pub link: Option<usize>,
}

impl Proof {
    pub fn add(&mut self, conclusion_of: Option<usize>, inference: Inference) -> usize {
        let index = self.nodes.len();
        self.nodes.push(inference);
        conclusion_of
            .map_or(&mut self.roots, |parent| &mut self.nodes[parent].premises)
            .push(index);
        index
    }

    /// One rule: premises over a bar over a conclusion.
    pub fn add_rule(&mut self, premises: Vec<Line>, rule: Line, conclusion: Line) {
        let root = self.add(
            None,
            Inference {
                conclusion,
                rule: Some(rule),
                ..Inference::default()
            },
        );
        for conclusion in premises {
            self.add(
                Some(root),
                Inference {
                    conclusion,
                    ..Inference::default()
                },
            );
        }
    }

    pub fn preorder(&self) -> Vec<(usize, usize)> {
        preorder(&self.roots, |node| &self.nodes[node].premises)
    }
}

fn preorder<'a>(
    roots: &[usize],
    children: impl Fn(usize) -> &'a Vec<usize>,
) -> Vec<(usize, usize)> {
    let (mut order, mut pending): (_, Vec<_>) = (
        Vec::new(),
        roots.iter().rev().map(|&root| (root, 0)).collect(),
    );
    while let Some((node, depth)) = pending.pop() {
        order.push((node, depth));
        pending.extend(children(node).iter().rev().map(|&child| (child, depth + 1)));
    }
    order
}
