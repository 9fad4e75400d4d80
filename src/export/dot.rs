//! Graphs for Graphviz. A list of steps becomes a chain.

use crate::text::{Line, Page, prose};
use crate::view::{Figure, Twig};

pub fn dot(figures: &[Figure], ascii: bool) -> String {
    let escaped = |line: &Line| {
        Page::unbounded(ascii)
            .spell(line.clone())
            .to_string()
            .trim()
            .replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
    };
    // Graphviz cannot read a very long string, but joins short ones.
    let quoted = |line: &Line| {
        let pieces: Vec<String> = Page { width: 100, ascii }
            .wrap(line.clone(), 0)
            .iter()
            .map(escaped)
            .collect();
        format!("\"{}\"", pieces.join("\\n\" + \""))
    };
    let (mut body, mut caption, mut last_link) = (String::new(), Vec::new(), None);
    for (number, figure) in figures.iter().enumerate() {
        let node = |index: usize| format!("n{number}_{index}");
        match figure {
            Figure::Text(line) => caption.extend((!line.is_empty()).then(|| quoted(line))),
            Figure::Output(text) => caption.extend(text.lines().map(|line| quoted(&prose(line)))),
            Figure::Tree(tree) => {
                for (index, own) in tree.nodes.iter().enumerate() {
                    body += &format!("  {} [label={}];\n", node(index), quoted(&own.label));
                    for &child in &own.children {
                        let style = match tree.nodes[child].twig {
                            Twig::Taken => "solid",
                            Twig::OnPath => "bold",
                            Twig::Untried => "dotted",
                            Twig::Pruned => "dashed",
                        };
                        body += &format!(
                            "  {} -> {} [label=\" \" + {}, style={style}];\n",
                            node(index),
                            node(child),
                            quoted(&tree.nodes[child].edge)
                        );
                    }
                }
            }
            Figure::Proof(proof) => {
                for (index, own) in proof.nodes.iter().enumerate() {
                    let rule = own
                        .rule
                        .as_ref()
                        .map(|rule| quoted(rule) + " + \"\\n\" + ")
                        .unwrap_or_default();
                    body += &format!(
                        "  {} [label={rule}{}];\n",
                        node(index),
                        quoted(&own.conclusion)
                    );
                    body.extend(
                        own.premises
                            .iter()
                            .map(|&premise| format!("  {} -> {};\n", node(premise), node(index))),
                    );
                    body.extend(own.link.map(|ancestor| {
                        format!(
                            "  {} -> {} [style=dashed, dir=forward, constraint=false];\n",
                            node(index),
                            node(ancestor)
                        )
                    }));
                }
            }
            Figure::Table(rows, _) => {
                for (index, row) in rows.iter().enumerate() {
                    body += &format!(
                        "  {} [label={}];\n",
                        node(index),
                        quoted(&Line::join(
                            row.iter().filter(|cell| !cell.is_empty()).cloned(),
                            &prose("   ")
                        ))
                    );
                    body.extend(
                        last_link
                            .replace(node(index))
                            .map(|previous| format!("  {previous} -> {};\n", node(index))),
                    );
                }
                continue;
            }
        }
        last_link = None;
    }
    caption.push("\"\"".to_owned());
    let style = "  node [shape=plaintext, fontname=\"DejaVu Sans\"];\n  edge [dir=none, fontname=\"DejaVu Sans\", fontsize=11];\n";
    format!(
        "digraph sigmahat {{\n  label={};\n  fontname=\"DejaVu Sans\";\n{style}{body}}}\n",
        caption.join(" + \"\\n\" + ")
    )
}
