//! Drawing a proof that is too wide for its page.
//!
//! Each side condition goes under the name of its rule. If that is not enough, the proof is drawn
//! in parts, one under the other.
//!
//! ```text
//! part 1:
//! ──── (1)  ──── (2)
//! q(a)      r(a)
//! ────────────── (3)
//!      p(a)
//!
//! ⋮ part 1    ──── (4)
//!   p(a)      s(a)
//! ──────────────── (5)
//!       t(a)
//! ```

use super::{Block, Over, Text, drawn, spelt_texts};
use crate::text::{Line, Page, Tone, notation, prose};
use crate::view::draw::{Drawing, Spot};
use crate::view::{Inference, Proof};

/// With more parts than this, an outline is easier to follow.
const MOST_PARTS: usize = 6;

/// Draws `proof` within the width of `page`. None if that cannot be done in a few parts.
pub fn narrow_proof(proof: &Proof, page: Page) -> Option<Drawing> {
    let mut texts = spelt_texts(proof, page);
    texts.iter_mut().for_each(lower_side_condition);
    // The arrow of a coSLD link cannot go from one part to another.
    if proof.nodes.iter().any(|node| node.link.is_some()) {
        return drawn(proof, &texts, page, page.width);
    }
    let detached = detach(proof, &texts, page)?;
    let splitter = Splitter {
        proof,
        texts: &texts,
        detached: &detached,
        page,
    };
    let mut whole = Drawing {
        rows: Vec::new(),
        spots: vec![Spot::default(); proof.nodes.len()],
    };
    for (position, &root) in detached.iter().enumerate() {
        let heading = prose(format!("part {}:", position + 1));
        whole.rows.push(heading.toned(Tone::Quiet));
        splitter.append(&[root], &mut whole)?;
        whole.rows.push(Line::default());
    }
    if splitter.append(&proof.roots, &mut whole).is_none() {
        for (position, &root) in proof.roots.iter().enumerate() {
            whole.rows.extend((position > 0).then(Line::default));
            splitter.append(&[root], &mut whole)?;
        }
    }
    Some(whole)
}

/// Breaks a label such as `(sum) 3 = 1 + 2` after the name of its rule.
fn lower_side_condition(text: &mut Text) {
    if let Over::Bar { label, below } = &mut text.over
        && let Some((name, _)) = label.to_string().split_once(") ")
    {
        let end_of_name = prose(name).width() + 1;
        // Without the word, the condition would read as a part of the conclusion beside it.
        let condition = label.columns(end_of_name + 1, usize::MAX);
        *below = prose("if ").toned(Tone::Quiet).then(condition);
        *label = label.columns(0, end_of_name);
    }
}

/// The nodes whose proofs become parts. A part comes before the one that refers to it.
fn detach(proof: &Proof, texts: &[Text], page: Page) -> Option<Vec<usize>> {
    let mut detached = Vec::new();
    let mut blocks = vec![Block::default(); proof.nodes.len()];
    // In this order a premise is measured before its conclusion, and before those to its right.
    let mut pending = proof.roots.clone();
    let mut order = Vec::new();
    while let Some(node) = pending.pop() {
        order.push(node);
        pending.extend(&proof.nodes[node].premises);
    }
    for node in order.into_iter().rev() {
        let premises = &proof.nodes[node].premises;
        blocks[node] = Block::of(proof, &blocks, node, &texts[node]);
        while blocks[node].width > page.width {
            let reference_to = |premise: usize| {
                Block::default().over(&reference(&texts[premise], detached.len(), page))
            };
            let saving = |premise: usize| {
                let width = blocks[premise].width;
                width.saturating_sub(reference_to(premise).width)
            };
            // An axiom makes a poor part, so it is the last resort.
            let merit = |&premise: &usize| {
                let is_axiom = proof.nodes[premise].premises.is_empty();
                (saving(premise) > 0 && !is_axiom, saving(premise))
            };
            let widest = premises.iter().copied().max_by_key(merit)?;
            if saving(widest) == 0 || detached.len() + 1 == MOST_PARTS {
                return None;
            }
            blocks[widest] = reference_to(widest);
            detached.push(widest);
            blocks[node] = Block::of(proof, &blocks, node, &texts[node]);
        }
    }
    Some(detached)
}

/// What stands for the part at `position`, whose conclusion has `text`.
fn reference(text: &Text, position: usize, page: Page) -> Text {
    let name = notation("⋮").prose(format!(" part {}", position + 1));
    Text {
        conclusion: text.conclusion.clone(),
        over: Over::Reference(page.spell(name.toned(Tone::Quiet))),
    }
}

struct Splitter<'a> {
    proof: &'a Proof,
    texts: &'a [Text],
    detached: &'a [usize],
    page: Page,
}

impl Splitter<'_> {
    /// Draws the proofs of `roots` side by side, under what `whole` has. None if they do not fit.
    fn append(&self, roots: &[usize], whole: &mut Drawing) -> Option<()> {
        let mut part = Proof::default();
        let mut texts = Vec::new();
        // Each node of the part in the whole proof, unless it only refers to another part.
        let mut originals = Vec::new();
        let mut pending: Vec<_> = roots.iter().rev().map(|&root| (root, None)).collect();
        while let Some((node, parent)) = pending.pop() {
            let original = &self.proof.nodes[node];
            let position = self.detached.iter().position(|&root| root == node);
            if let Some(position) = position.filter(|_| parent.is_some()) {
                // It was measured with the gaps of its original, which are narrower for an axiom.
                let is_axiom = original.premises.is_empty();
                let rule = is_axiom.then(Line::default);
                part.add(
                    parent,
                    Inference {
                        rule,
                        ..Inference::default()
                    },
                );
                texts.push(reference(&self.texts[node], position, self.page));
                originals.push(None);
                continue;
            }
            let copy = Inference {
                rule: original.rule.clone(),
                ..Inference::default()
            };
            let index = part.add(parent, copy);
            texts.push(self.texts[node].clone());
            originals.push(Some(node));
            let premises = original.premises.iter().rev();
            pending.extend(premises.map(|&premise| (premise, Some(index))));
        }

        let drawing = drawn(&part, &texts, self.page, self.page.width)?;
        for (spot, original) in drawing.spots.into_iter().zip(originals) {
            if let Some(original) = original {
                let row = whole.rows.len() + spot.row;
                whole.spots[original] = Spot { row, ..spot };
            }
        }
        whole.rows.extend(drawing.rows);
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::Charset;

    /// A proof in which each conclusion down to `depth` has two premises. Every node has a name of
    /// its own.
    fn binary_proof(depth: u32) -> Proof {
        let mut proof = Proof::default();
        for index in 0..2_usize.pow(depth + 1) - 1 {
            let inference = Inference {
                rule: Some(prose("(r)")),
                ..Inference::open(prose(format!("atom{index:02}")))
            };
            proof.add(index.checked_sub(1).map(|before| before / 2), inference);
        }
        proof
    }

    #[test]
    fn the_parts_fit_the_page_and_have_every_conclusion() {
        let proof = binary_proof(3);
        for width in 50..100 {
            let drawing = narrow_proof(&proof, Page::new(width, Charset::Unicode)).unwrap();
            assert!(drawing.width() <= width);
            for (node, spot) in proof.nodes.iter().zip(&drawing.spots) {
                let there = drawing.rows[spot.row].columns(spot.column, spot.width);
                assert_eq!(there.to_string(), node.conclusion.to_string());
            }
        }
    }

    #[test]
    fn a_reference_stands_over_the_conclusion_of_its_part() {
        let drawing = narrow_proof(&binary_proof(2), Page::new(40, Charset::Unicode)).unwrap();
        let rows: Vec<String> = drawing.rows.iter().map(Line::to_string).collect();
        let end_of_part = rows.iter().position(|row| row.trim().is_empty()).unwrap();
        let conclusion = rows[end_of_part - 1].trim();
        let reference = rows.iter().position(|row| row.contains("⋮ part 1"));
        assert_eq!(rows[0], "part 1:");
        assert!(rows[reference.unwrap() + 1].contains(conclusion));
    }

    #[test]
    fn a_side_condition_goes_under_the_name_of_its_rule() {
        let mut proof = Proof::default();
        proof.add_rule(vec![prose("p")], prose("(sum) 3 = 1 + 2"), prose("q(3)"));
        let drawing = narrow_proof(&proof, Page::new(17, Charset::Unicode)).unwrap();
        let rows: Vec<String> = drawing.rows.iter().map(Line::to_string).collect();
        assert_eq!(rows, [" p", "──── (sum)", "q(3) if 3 = 1 + 2"]);
    }

    #[test]
    fn a_single_inference_that_is_too_wide_cannot_be_split() {
        assert!(narrow_proof(&binary_proof(1), Page::new(12, Charset::Unicode)).is_none());
    }
}
