//! Figures as one graph for Graphviz.
//!
//! Trees and proofs keep their shape, and the rows of a table become a chain. The program and the
//! sentences are labels, so a tree has one node for each of its own. Node 2 of the first figure is
//! called `n0_2`.

mod label;

use self::label::{centred, flush_left};
use crate::text::{Charset, Line, Page, prose};
use crate::view::draw::{PRINTED_TREE_WIDTH, TreePlan, Underlining};
use crate::view::program::{LISTING_GAPS, ProgramExcerpt};
use crate::view::{EdgeKind, Figure, Proof, Tree};

const FONT: &str = "fontname=\"DejaVu Sans\"";

pub fn graph(program: &ProgramExcerpt, figures: &[Figure], charset: Charset) -> String {
    let page = Page::unlimited(charset);
    let clauses = program.clauses.iter();
    let clauses = clauses.map(|clause| vec![clause.tag.clone(), clause.text.clone()]);
    let mut above = Vec::from_iter(program.heading());
    above.extend(page.table(clauses.collect(), LISTING_GAPS));
    let mut graph = Graph {
        page,
        body: String::new(),
        above,
        below: Vec::new(),
        tree_count: figures
            .iter()
            .filter(|figure| matches!(figure, Figure::Tree(_)))
            .count(),
        figure: 0,
        end_of_chain: None,
    };
    for figure in figures {
        graph.add(figure);
    }
    graph.finish()
}

struct Graph {
    page: Page,
    /// The statements for the nodes and the edges.
    body: String,
    /// The lines of text above the nodes, and below them.
    above: Vec<Line>,
    below: Vec<Line>,
    /// Where there are trees, all else is text, which stands over the next of them.
    tree_count: usize,
    /// The number of the figure that is being added.
    figure: usize,
    /// The last row of the table before, if the chain goes on in the next table.
    end_of_chain: Option<String>,
}

impl Graph {
    fn add(&mut self, figure: &Figure) {
        if !matches!(figure, Figure::Table(..)) {
            self.end_of_chain = None;
        }
        match figure {
            Figure::Text(line) if line.is_empty() => {}
            Figure::Text(line) => self.below.push(line.clone()),
            Figure::Output(text) => self.below.extend(text.lines().map(prose)),
            Figure::Tree(tree) => self.add_tree_under_text(tree),
            Figure::Table(rows, gaps) if self.tree_count > 0 => {
                self.below.extend(self.page.table(rows.clone(), gaps));
            }
            Figure::Proof(proof) => self.add_proof(proof),
            Figure::Table(rows, _) => self.add_chain(rows),
        }
        self.figure += 1;
    }

    fn add_tree_under_text(&mut self, tree: &Tree) {
        let text: Vec<Line> = self.above.drain(..).chain(self.below.drain(..)).collect();
        self.body += &unseen_box(&format!("text_{}", self.figure), &text, self.page);
        self.add_tree(tree);
        self.body += "  }\n";
    }

    /// A boxed tree is a cluster. A node is in the cluster where it is first named, so all nodes
    /// come before the edges.
    fn add_tree(&mut self, tree: &Tree) {
        let page = self.page.with_width(PRINTED_TREE_WIDTH);
        let plan = TreePlan::to_fit(tree, page, Underlining::ByTone);
        let mut shown = tree.preorder();
        shown.retain(|&(index, _)| tree.shows(index));
        // The depths of the roots of the boxes that are open.
        let mut boxes: Vec<usize> = Vec::new();
        for &(index, depth) in &shown {
            while boxes.pop_if(|root| *root >= depth).is_some() {
                self.body += "  }\n";
            }
            // The unseen root of a forest keeps its trees in their order.
            if tree.is_unseen_root(index) {
                self.body += &format!("  {} [shape=point, style=invis];\n", self.name_of(0));
                continue;
            }
            if tree.nodes[index].is_boxed {
                boxes.push(depth);
                self.body += &format!(
                    "  subgraph cluster_{} {{\n  label=\"\"; style=rounded; pencolor=gray35;\n",
                    self.name_of(index)
                );
            }
            let text = &plan.places[index].text;
            let notes = text.notes.iter().filter(|_| tree.shows_notes(index));
            let above = text.edge.iter().filter(|_| tree.is_forest);
            self.add_node(
                index,
                &centred(above.chain(&text.label).chain(notes), self.page),
            );
        }
        self.body += &"  }\n".repeat(boxes.len());

        for (parent, _) in shown {
            for &child in tree.nodes[parent]
                .children
                .iter()
                .filter(|&&child| tree.shows(child))
            {
                let node = &tree.nodes[child];
                let name = self.name_of(child);
                let is_unseen = tree.is_unseen_root(parent);
                let style = if is_unseen {
                    "invis"
                } else {
                    edge_style(node.edge_kind)
                };
                let mut attributes = format!("style={style}");
                if !node.edge.is_empty() && !tree.is_forest {
                    let rows = plan.places[child].text.edge.iter();
                    let rows: Vec<Line> = rows.map(|row| row.clone().indented(1)).collect();
                    attributes += &format!(", label={}", flush_left(&rows, self.page));
                }
                if node.is_boxed {
                    attributes += &format!(", lhead=cluster_{name}");
                }
                self.add_edge(&self.name_of(parent), &name, &format!(" [{attributes}]"));
            }
        }
    }

    fn add_proof(&mut self, proof: &Proof) {
        for (index, inference) in proof.nodes.iter().enumerate() {
            let rows = inference.rule.iter().chain([&inference.conclusion]);
            let conclusion = self.add_node(index, &centred(rows, self.page));
            for &premise in &inference.premises {
                self.add_edge(&self.name_of(premise), &conclusion, "");
            }
            if let Some(ancestor) = inference.link {
                let attributes = " [style=dashed, dir=forward, constraint=false]";
                self.add_edge(&conclusion, &self.name_of(ancestor), attributes);
            }
        }
    }

    fn add_chain(&mut self, rows: &[Vec<Line>]) {
        for (index, row) in rows.iter().enumerate() {
            let cells = row.iter().filter(|cell| !cell.is_empty()).cloned();
            let label = centred([&Line::join(cells, &prose("   "))], self.page);
            let node = self.add_node(index, &label);
            if let Some(previous) = self.end_of_chain.take() {
                self.add_edge(&previous, &node, "");
            }
            self.end_of_chain = Some(node);
        }
    }

    /// Gives the name of the new node.
    fn add_node(&mut self, index: usize, label: &str) -> String {
        let name = self.name_of(index);
        self.body += &format!("  {name} [label={label}];\n");
        name
    }

    fn add_edge(&mut self, from: &str, to: &str, attributes: &str) {
        self.body += &format!("  {from} -> {to}{attributes};\n");
    }

    /// The name of a node of the figure that is being added.
    fn name_of(&self, index: usize) -> String {
        format!("n{}_{index}", self.figure)
    }

    fn finish(mut self) -> String {
        if self.body.is_empty() {
            self.below.splice(..0, self.above.drain(..));
        }
        if !self.above.is_empty() {
            let opening = unseen_box("program", &self.above, self.page);
            self.body = format!("{opening}{}  }}\n", self.body);
        }
        [
            "digraph sigmahat {\n",
            &format!("  label={};\n", flush_left(&self.below, self.page)),
            &format!("  {FONT}; labeljust=l; ordering=out; compound=true; ranksep=0.3;\n"),
            &format!("  node [shape=plaintext, margin=0.03, width=0, height=0, {FONT}];\n"),
            &format!("  edge [dir=none, {FONT}, fontsize=13];\n"),
            // Several trees stand one under the other.
            if self.tree_count > 1 {
                "  pack=12; packmode=\"array_il1\";\n"
            } else {
                ""
            },
            &self.body,
            "}\n",
        ]
        .concat()
    }
}

/// The opening of a box that is there for its label, since a graph has only one.
fn unseen_box(name: &str, text: &[Line], page: Page) -> String {
    format!(
        "  subgraph cluster_{name} {{\n  label={};\n  \
         labelloc=t; labeljust=l; pencolor=transparent;\n",
        flush_left(text, page)
    )
}

fn edge_style(kind: EdgeKind) -> &'static str {
    match kind {
        EdgeKind::Taken => "solid",
        EdgeKind::OnPath => "bold",
        EdgeKind::Untried => "dotted",
        EdgeKind::Pruned => "dashed",
    }
}
