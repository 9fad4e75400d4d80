//! Figures as LaTeX: tables with `tabular`, search trees with `forest` and proofs with `ebproof`.

use super::Typesetter;
use crate::text::{Charset, Line, Page, prose};
use crate::view::{EdgeKind, Figure, Proof, Tree};

/// A wider table is set as paragraphs, which can break, instead of being scaled down.
const MAX_TABLE_WIDTH: usize = 125;
/// A table cannot break across pages, so a long one is set in parts.
const ROWS_IN_A_PART: usize = 20;

const TREE_STYLE: &str = "for tree={align=center, l sep=1.4em, s sep=1em, inner sep=2pt, \
                          parent anchor=south, child anchor=north}";

impl Typesetter {
    pub(super) fn figure(&mut self, figure: &Figure) -> String {
        match figure {
            Figure::Text(line) if line.is_empty() => String::new(),
            Figure::Text(line) => self.sentence(line) + "\n\n",
            Figure::Output(text) => self.code(text),
            Figure::Table(rows, gaps) if is_too_wide(rows, gaps) => self.table_as_paragraphs(rows),
            Figure::Table(rows, _) => self.table(rows),
            Figure::Tree(tree) => format!("\\medskip{}", scaled_to_page(&self.tree(tree))),
            Figure::Proof(proof) => format!("\\medskip{}", scaled_to_page(&self.proofs(proof))),
        }
    }

    /// Lines in a typewriter font, as they were typed.
    pub(super) fn code(&mut self, text: &str) -> String {
        let mut lines = String::new();
        for line in text.trim_end().lines() {
            // Going through a `Line` makes tabs and control characters printable.
            let printable = prose(line).to_string();
            lines += &format!("\\mbox{{}}{}\\par\n", self.verbatim(&printable));
        }
        format!(
            "\\medskip{{\\ttfamily\\small\\setlength{{\\parskip}}{{0pt}}\\leftskip=1.5em\n\
             {lines}}}\n\n"
        )
    }

    fn table(&mut self, rows: &[Vec<Line>]) -> String {
        let columns = rows.iter().map(Vec::len).fold(0, usize::max);
        let alignments = "l".repeat(columns);
        let mut latex = String::new();
        for part in rows.chunks(ROWS_IN_A_PART) {
            let body: String = part.iter().map(|row| self.row(row, columns)).collect();
            latex += &scaled_to_page(&format!(
                "\\renewcommand{{\\arraystretch}}{{1.2}}%\n\
                 \\begin{{tabular}}{{@{{}}{alignments}}}\n\
                 {body}\\end{{tabular}}\n"
            ));
        }
        latex
    }

    /// The last cell of a short row spreads over the columns that are left.
    fn row(&mut self, row: &[Line], columns: usize) -> String {
        let mut cells: Vec<String> = row.iter().map(|cell| self.label(cell)).collect();
        if row.len() < columns
            && let Some(last) = cells.last_mut()
        {
            let spanned = columns + 1 - row.len();
            // The first column has no space before it.
            let alignment = if row.len() == 1 { "@{}l" } else { "l" };
            *last = format!("\\multicolumn{{{spanned}}}{{{alignment}}}{{{last}}}");
        }
        format!("{} \\\\\n", cells.join(" & "))
    }

    fn table_as_paragraphs(&mut self, rows: &[Vec<Line>]) -> String {
        let mut paragraphs = String::new();
        for row in rows {
            let cells: Vec<String> = row.iter().map(|cell| self.sentence(cell)).collect();
            paragraphs += &format!("\\hangindent=2em {}\\par\n", cells.join(" \\quad "));
        }
        format!("{{\\small\\setlength{{\\parskip}}{{2pt}}\n{paragraphs}}}\n\n")
    }

    /// forest reads a tree as `[root [child] [child]]`. The label of an edge stands over the node
    /// that it leads to, where forest makes room for it.
    fn tree(&mut self, tree: &Tree) -> String {
        let order = tree.preorder();
        let mut nodes = String::new();
        for (position, &(index, depth)) in order.iter().enumerate() {
            let node = &tree.nodes[index];
            let mut content = String::new();
            if !node.edge.is_empty() {
                content += &format!("{{\\footnotesize {}}}\\\\", self.label(&node.edge));
            }
            content += &format!("{{{}}}", self.label(&node.label));

            // The brackets close for this node and its ancestors, up to the parent of the next one.
            let next_depth = order.get(position + 1).map_or(0, |&(_, depth)| depth);
            let closing = "]".repeat((depth + 1).saturating_sub(next_depth));
            let indent = "  ".repeat(depth);
            let style = edge_style(node.edge_kind);
            nodes += &format!("{indent}[{{{content}}}{style}{closing}\n");
        }
        format!("\\begin{{forest}}\n{TREE_STYLE}\n{nodes}\\end{{forest}}\n")
    }

    /// The proof trees, side by side.
    fn proofs(&mut self, proof: &Proof) -> String {
        let links = Links::of(proof);
        let mut trees = Vec::new();
        for &root in &proof.roots {
            trees.push(self.proof_tree(proof, root, &links));
        }
        trees.join("\\qquad\n")
    }

    /// ebproof reads the premises before their conclusion. That is the reverse of a walk that
    /// takes each conclusion first, and then its premises from right to left.
    fn proof_tree(&mut self, proof: &Proof, root: usize, links: &Links) -> String {
        let mut commands = Vec::new();
        let mut pending = vec![(root, 0)];
        while let Some((index, depth)) = pending.pop() {
            let command = self.inference(proof, index, links);
            commands.push(format!("{}{command}\n", "  ".repeat(depth)));
            let premises = &proof.nodes[index].premises;
            pending.extend(premises.iter().map(|&premise| (premise, depth + 1)));
        }
        commands.reverse();
        format!(
            "\\begin{{prooftree}}[template=\\inserttext, center=false]\n{}\\end{{prooftree}}\n",
            commands.concat()
        )
    }

    /// The ebproof command for one node: `\infer` if it has a bar, and `\hypo` if it has none.
    fn inference(&mut self, proof: &Proof, index: usize, links: &Links) -> String {
        let inference = &proof.nodes[index];
        let mut conclusion = self.label(&inference.conclusion);
        if let Some(number) = links.number_of(index) {
            conclusion += &format!("\\,$^{{[{number}]}}$");
        }
        let Some(rule) = &inference.rule else {
            return format!("\\hypo{{{conclusion}}}");
        };
        let mut rule = self.label(rule);
        if let Some(number) = inference.link.and_then(|target| links.number_of(target)) {
            rule += &format!(" $\\circlearrowleft^{{[{number}]}}$");
        }
        let premises = inference.premises.len();
        format!("\\infer{{{premises}}}[{{\\footnotesize {rule}}}]{{{conclusion}}}")
    }
}

/// In a coinductive proof, an atom may be closed by one of its ancestors. No arrow is drawn between
/// them: the two carry the same number.
struct Links {
    /// The nodes that are linked to, in order.
    ancestors: Vec<usize>,
}

impl Links {
    fn of(proof: &Proof) -> Links {
        let mut ancestors: Vec<usize> = proof.nodes.iter().filter_map(|node| node.link).collect();
        ancestors.sort_unstable();
        ancestors.dedup();
        Links { ancestors }
    }

    /// From 1. None for a node that nothing links to.
    fn number_of(&self, node: usize) -> Option<usize> {
        let position = self.ancestors.binary_search(&node).ok()?;
        Some(position + 1)
    }
}

fn is_too_wide(rows: &[Vec<Line>], gaps: &[usize]) -> bool {
    let aligned = Page::unlimited(Charset::Unicode).table(rows.to_vec(), gaps);
    aligned.iter().any(|row| row.width() > MAX_TABLE_WIDTH)
}

/// `content`, made smaller if it would not fit on a page.
fn scaled_to_page(content: &str) -> String {
    format!(
        "\\begin{{adjustbox}}{{max totalsize={{\\linewidth}}{{0.9\\textheight}}}}\n\
         {content}\\end{{adjustbox}}\n\n"
    )
}

fn edge_style(kind: EdgeKind) -> &'static str {
    match kind {
        EdgeKind::Taken => "",
        EdgeKind::OnPath => ", edge=very thick",
        EdgeKind::Untried => ", edge=dotted, text=gray",
        EdgeKind::Pruned => ", edge=dashed, text=gray",
    }
}
