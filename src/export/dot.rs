//! Figures as one graph for Graphviz.
//!
//! Trees and proofs keep their shape, the rows of a table become a chain, and sentences go into
//! the caption. Node 2 of the first figure is called `n0_2`.

use crate::text::{Charset, Line, Page, prose};
use crate::view::{EdgeKind, Figure, Proof, Tree};

/// Graphviz cannot read a very long string, but joins short ones, so a label is wrapped.
const LABEL_WIDTH: usize = 100;

const FONT: &str = "fontname=\"DejaVu Sans\"";

/// What stands between two quoted strings that are to be two lines of one label.
const NEW_LINE: &str = r#" + "\n" + "#;

pub fn graph(figures: &[Figure], charset: Charset) -> String {
    let mut graph = Graph {
        charset,
        ..Graph::default()
    };
    for figure in figures {
        graph.add(figure);
    }
    graph.finish()
}

#[derive(Default)]
struct Graph {
    charset: Charset,
    /// The statements for the nodes and the edges.
    body: String,
    /// The lines of the caption, each in quotes.
    caption: Vec<String>,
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
            Figure::Text(line) => self.caption.push(self.quoted(line)),
            Figure::Output(text) => {
                for line in text.lines() {
                    self.caption.push(self.quoted(&prose(line)));
                }
            }
            Figure::Tree(tree) => self.add_tree(tree),
            Figure::Proof(proof) => self.add_proof(proof),
            Figure::Table(rows, _) => self.add_chain(rows),
        }
        self.figure += 1;
    }

    fn add_tree(&mut self, tree: &Tree) {
        for (index, node) in tree.nodes.iter().enumerate() {
            let parent = self.add_node(index, &self.quoted(&node.label));
            for &child_index in &node.children {
                let child = &tree.nodes[child_index];
                let label = self.quoted(&child.edge);
                let style = edge_style(child.edge_kind);
                let attributes = format!(" [label=\" \" + {label}, style={style}]");
                self.add_edge(&parent, &self.name_of(child_index), &attributes);
            }
        }
    }

    fn add_proof(&mut self, proof: &Proof) {
        for (index, inference) in proof.nodes.iter().enumerate() {
            let mut label = self.quoted(&inference.conclusion);
            if let Some(rule) = &inference.rule {
                label = format!("{}{NEW_LINE}{label}", self.quoted(rule));
            }
            let conclusion = self.add_node(index, &label);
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
            let label = self.quoted(&Line::join(cells, &prose("   ")));
            let node = self.add_node(index, &label);
            if let Some(previous) = self.end_of_chain.take() {
                self.add_edge(&previous, &node, "");
            }
            self.end_of_chain = Some(node);
        }
    }

    /// Gives the name of the new node.
    fn add_node(&mut self, index: usize, quoted_label: &str) -> String {
        let name = self.name_of(index);
        self.body += &format!("  {name} [label={quoted_label}];\n");
        name
    }

    fn add_edge(&mut self, from: &str, to: &str, attributes: &str) {
        self.body += &format!("  {from} -> {to}{attributes};\n");
    }

    /// The name of a node of the figure that is being added.
    fn name_of(&self, index: usize) -> String {
        format!("n{}_{index}", self.figure)
    }

    /// `line` as a string of the DOT language, or as a sum of such strings if it is long.
    fn quoted(&self, line: &Line) -> String {
        let page = Page::new(LABEL_WIDTH, self.charset);
        let rows = page.wrap(line.clone(), 0).into_iter();
        let rows: Vec<String> = rows.map(|row| escaped(&page.spell(row))).collect();
        format!("\"{}\"", rows.join(r#"\n" + ""#))
    }

    fn finish(mut self) -> String {
        self.caption.push("\"\"".to_owned());
        [
            "digraph sigmahat {\n",
            &format!("  label={};\n", self.caption.join(NEW_LINE)),
            &format!("  {FONT};\n"),
            &format!("  node [shape=plaintext, {FONT}];\n"),
            &format!("  edge [dir=none, {FONT}, fontsize=11];\n"),
            &self.body,
            "}\n",
        ]
        .concat()
    }
}

fn escaped(row: &Line) -> String {
    row.to_string()
        .trim()
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}

fn edge_style(kind: EdgeKind) -> &'static str {
    match kind {
        EdgeKind::Taken => "solid",
        EdgeKind::OnPath => "bold",
        EdgeKind::Untried => "dotted",
        EdgeKind::Pruned => "dashed",
    }
}
