//! One application of a rule, in the seven phases in which it is taught.

use super::Scene;
use crate::resolve::{How, Moment, NodeId, Role};
use crate::term::{Height, Term};
use crate::text::{Line, Tone, notation, prose};
use crate::view::{Figure, Pen, Proof, Slide, program};

/// Steps to look ahead for the end of an application.
const LOOKAHEAD: usize = 20_000;

impl Scene<'_> {
    /// None unless the step at `moment` applied a clause or a rule.
    pub fn phases(&mut self, moment: Moment) -> Option<Vec<Slide>> {
        let step = self.search.step_at(moment)?;
        let node = step.made()?;
        let How::Clause(id) = self.search.record.node(node).how else { return None };
        let (clause, look, before) =
            (self.search.database[id].clone(), self.look, self.search.record.node(step.from).height);
        let name = program::tag(&clause);
        let goal = self.atom(step.from, step.selected);
        let (variant, unifier) = self.search.replay(&step, |search, replay| {
            let (head, body) = replay.variant.clone().unwrap_or((Term::TRUE, Vec::new()));
            let (premises, conditions) = body.split_at(clause.body.len().min(body.len()));
            let variant = fraction(&mut Pen::of_search(search, look, before), &name, premises, conditions, head);
            (variant, Pen::of_search(search, look, replay.height).bindings(replay.sigma.as_deref().unwrap_or_default()))
        });
        let record = &self.search.record;
        let (conditions, premises): (Vec<_>, Vec<_>) =
            record.body(node).partition(|&atom| record.goals.role(atom) == Role::Condition);
        let terms = |atoms: &[_]| atoms.iter().map(|&atom| record.term(atom)).collect::<Vec<Term>>();
        let (premise_terms, condition_terms, conclusion) =
            (terms(&premises), terms(&conditions), record.term(step.selected));
        let at = |scene: &mut Scene, height: Height| {
            fraction(&mut scene.pen_at(height), &name, &premise_terms, &condition_terms, conclusion)
        };
        let height = self.search.see(node);
        let instance = at(self, height);
        let mut phases = vec![
            (
                "the goal",
                vec![Figure::Text(goal.clone().toned(Tone::Selected))],
                prose("This is the judgement that needs a derivation."),
            ),
            (
                "take a rule",
                vec![Figure::Text(goal.clone()), Figure::gap(), variant.clone()],
                prose("Take a rule whose conclusion has the right shape, with fresh variables."),
            ),
            (
                "unify",
                vec![
                    Figure::Text(goal),
                    Figure::gap(),
                    variant,
                    Figure::gap(),
                    Figure::Text(unifier.toned(Tone::Changed)),
                ],
                prose("Unify the conclusion of the rule with the goal."),
            ),
            (
                "instantiate",
                vec![instance.clone()],
                prose("Apply the unifier to the whole rule. Its premises are the new goals."),
            ),
        ];
        match self.end_of_application(moment, node) {
            Ok(end) => {
                let end_height = self.search.see(end);
                // The premises are solved just before the first of this rule's own conditions that comes after them.
                let mut resolver = |atom| self.search.cursor.resolver(&self.search.record, atom);
                let last_premise = premises.iter().filter_map(|&atom| resolver(atom)).max().unwrap_or(node);
                let combining =
                    conditions.iter().filter_map(|&atom| resolver(atom)).filter(|&step| step > last_premise).min();
                let solved = combining
                    .map_or(end_height, |step| self.search.record.node(self.search.record.node(step).parent).height);
                let combined = self.pen_at(solved).terms(&condition_terms);
                let why = if combined.is_empty() {
                    prose("There is no side condition, so there is nothing to combine.")
                } else {
                    prose("Combine the results: ").then(combined).prose(".")
                };
                let result = self.atom(end, step.selected).toned(Tone::Good);
                phases.extend([
                    (
                        "solve the premises",
                        vec![at(self, solved)],
                        prose(if premises.is_empty() {
                            "An axiom has no premises to solve."
                        } else {
                            "Derive each premise, by these same seven phases."
                        }),
                    ),
                    ("combine their results", vec![at(self, end_height)], why),
                    (
                        "return",
                        vec![Figure::Text(result)],
                        prose("The goal is derived, and returns with its variables bound."),
                    ),
                ]);
            }
            Err(why) => phases.push(("solve the premises", vec![instance], prose(why).toned(Tone::Bad))),
        }
        let slide = |(index, (title, figures, why)): (usize, (&str, Vec<Figure>, Line))| {
            let title = Figure::Text(prose(format!("Phase {} of 7: {title}", index + 1)).toned(Tone::Strong));
            Slide { figures: [vec![title, Figure::gap()], figures].concat(), why }
        };
        Some(phases.into_iter().enumerate().map(slide).collect())
    }

    /// The first later goal in which nothing that the step to `node` brought in is still open.
    fn end_of_application(&mut self, start: Moment, node: NodeId) -> Result<NodeId, &'static str> {
        let atom = self.search.record.node(node).selected;
        for number in (start.step..).take(LOOKAHEAD) {
            for _ in 0..LOOKAHEAD {
                if self.search.length(start.scope) >= number || self.search.end().is_some() {
                    break;
                }
                self.search.grow();
            }
            let Some(step) = self.search.step_at(start.at(number)) else { break };
            let Some(made) = step.made() else { continue };
            self.search.go_to(made);
            if self.search.cursor.passes(&self.search.record, node) && self.search.exits(made).any(|exit| exit == atom)
            {
                return Ok(made);
            }
        }
        let is_over = self.search.end() == Some(crate::resolve::End::Exhausted)
            && self.search.length(start.scope) < start.step + LOOKAHEAD as u64;
        Err(if is_over {
            "The premises and conditions cannot all be met, so this application fails."
        } else {
            "The search has not finished this application, so how it ends is unknown."
        })
    }
}

fn fraction(pen: &mut Pen, name: &Line, premises: &[Term], conditions: &[Term], conclusion: Term) -> Figure {
    let mut proof = Proof::default();
    let rule = name.clone().then(notation(if conditions.is_empty() { "" } else { " " })).then(pen.terms(conditions));
    proof.add_rule(premises.iter().map(|&premise| pen.term(premise)).collect(), rule, pen.term(conclusion));
    Figure::Proof(proof)
}
