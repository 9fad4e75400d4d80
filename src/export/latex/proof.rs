//! Proof trees with `ebproof`.

use super::{Showing, Typesetter};
use crate::view::Proof;

impl Typesetter {
    /// The proof trees, side by side. `bars` has the stage of each node's bar, or is empty if all
    /// is there from the start.
    pub(super) fn proofs(&mut self, proof: &Proof, bars: &[usize]) -> String {
        let mut writer = ProofWriter {
            setter: self,
            proof,
            bars,
            links: Links::of(proof),
        };
        let trees: Vec<String> = proof.roots.iter().map(|&root| writer.tree(root)).collect();
        trees.join("\\qquad\n")
    }
}

struct ProofWriter<'a> {
    setter: &'a mut Typesetter,
    proof: &'a Proof,
    bars: &'a [usize],
    links: Links,
}

impl ProofWriter<'_> {
    /// ebproof reads the premises before their conclusion. That is the reverse of a walk that
    /// takes each conclusion first, and then its premises from right to left.
    fn tree(&mut self, root: usize) -> String {
        let mut commands = Vec::new();
        let mut pending = vec![(root, 0, 0)];
        while let Some((index, depth, stage)) = pending.pop() {
            let command = self.inference(index, stage);
            commands.push(format!("{}{command}\n", "  ".repeat(depth)));
            let premises = self.proof.nodes[index].premises.iter();
            pending.extend(premises.map(|&premise| (premise, depth + 1, self.bar_stage(index))));
        }
        commands.reverse();
        format!(
            "\\begin{{prooftree}}[template=\\inserttext, center=false]\n{}\\end{{prooftree}}",
            commands.concat()
        )
    }

    fn bar_stage(&self, index: usize) -> usize {
        self.bars.get(index).copied().unwrap_or(0)
    }

    /// The command for a node that appears at `stage`: `\infer` if it has a bar, and `\hypo` if it
    /// has none.
    fn inference(&mut self, index: usize, stage: usize) -> String {
        let inference = &self.proof.nodes[index];
        let mut conclusion = self.setter.label(&inference.conclusion);
        if let Some(number) = self.links.number_of(index) {
            conclusion += &format!("\\,$^{{[{number}]}}$");
        }
        let conclusion = Showing::InStages.from(stage, conclusion);
        let Some(rule) = &inference.rule else {
            return format!("\\hypo{{{conclusion}}}");
        };
        let mut rule = self.setter.label(rule);
        if let Some(number) = inference
            .link
            .and_then(|target| self.links.number_of(target))
        {
            rule += &format!(" $\\circlearrowleft^{{[{number}]}}$");
        }
        let bar = self.bar_stage(index);
        let rule = Showing::InStages.from(bar, rule);
        // A bar that is still covered has no width, and keeps its height.
        let options = match bar {
            0 => String::new(),
            _ => format!(
                "[rule code={{\\alt<{}->{{\\hrule}}{{\\hrule width 0pt}}}}]",
                bar + 1
            ),
        };
        let premises = inference.premises.len();
        format!("\\infer{options}{{{premises}}}[{{\\footnotesize {rule}}}]{{{conclusion}}}")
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
