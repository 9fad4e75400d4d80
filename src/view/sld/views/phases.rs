//! One application of a rule, in the seven phases in which it is taught.

use super::SearchView;
use crate::sld::{ApplicationEnd, Moment, NodeId, Role, StepKind};
use crate::term::{Stamp, Term};
use crate::text::{Line, Tone, notation, prose};
use crate::view::{Figure, Proof, Slide, TermWriter, program};

impl SearchView<'_> {
    /// None unless the step at `moment` applied a clause or a rule.
    /// `end` is what `Search::follow_application` gives for it.
    pub fn phases(&mut self, moment: Moment, end: ApplicationEnd) -> Option<Vec<Slide>> {
        let step = self.search.step_at(moment)?;
        let node = step.made()?;
        let StepKind::Clause(id) = self.search.record().node(node).kind else {
            return None;
        };
        let clause = self.search.database()[id].clone();
        let display = self.display;
        let name = program::tag(&clause);
        let goal = self.atom(step.from, step.selected);
        let mut replay = self.search.replay(&step);
        let renamed = replay.variant()?;
        let sigma = replay.sigma()?;
        let (premises, conditions) = renamed.body.split_at(clause.body.len());
        let writer = &mut TermWriter::of_search(replay.before(), display);
        let variant = fraction(writer, &name, premises, conditions, renamed.head);
        let unifier = TermWriter::of_search(replay.after(), display).bindings(&sigma);
        drop(replay);
        let record = self.search.record();
        let (conditions, premises): (Vec<_>, Vec<_>) = record
            .body(node)
            .partition(|&atom| record.role(atom) == Role::Condition);
        let terms = |atoms: &[_]| {
            atoms
                .iter()
                .map(|&atom| record.term(atom))
                .collect::<Vec<Term>>()
        };
        let (premise_terms, condition_terms, conclusion) = (
            terms(&premises),
            terms(&conditions),
            record.term(step.selected),
        );
        let at = |search_view: &mut SearchView, node: NodeId| {
            fraction(
                &mut search_view.writer(node),
                &name,
                &premise_terms,
                &condition_terms,
                conclusion,
            )
        };
        let instance = at(self, node);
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
        match goal_at(end) {
            Ok(end) => {
                let mut path = self.search.path_to(end);
                // The premises are solved just before the first of this rule's own conditions that comes after them.
                let mut resolver = |atom| path.resolver(atom);
                let last_premise = premises
                    .iter()
                    .filter_map(|&atom| resolver(atom))
                    .max()
                    .unwrap_or(node);
                let combining = conditions
                    .iter()
                    .filter_map(|&atom| resolver(atom))
                    .filter(|&step| step > last_premise)
                    .min();
                let solved = combining.map_or(end, |step| record.node(step).parent);
                let combined = self.writer(solved).terms(&condition_terms);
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
                    ("combine their results", vec![at(self, end)], why),
                    (
                        "return",
                        vec![Figure::Text(result)],
                        prose("The goal is derived, and returns with its variables bound."),
                    ),
                ]);
            }
            Err(why) => phases.push((
                "solve the premises",
                vec![instance],
                prose(why).toned(Tone::Bad),
            )),
        }
        let slide = |(index, (title, figures, why)): (usize, (&str, Vec<Figure>, Line))| {
            let title = Figure::Text(
                prose(format!("Phase {} of 7: {title}", index + 1)).toned(Tone::Strong),
            );
            Slide {
                figures: [vec![title, Figure::gap()], figures].concat(),
                why,
            }
        };
        Some(phases.into_iter().enumerate().map(slide).collect())
    }
}

/// The goal in which an application is finished, or a sentence on why there is none.
fn goal_at(end: ApplicationEnd) -> Result<NodeId, &'static str> {
    Err(match end {
        ApplicationEnd::Proved(node) => return Ok(node),
        ApplicationEnd::Fails => {
            "The search finds no way to meet all premises and conditions, so this application fails."
        }
        ApplicationEnd::AtBound => {
            "The depth bound stops this round before the premises are solved. A later round goes deeper."
        }
        ApplicationEnd::Raises => {
            "An error is raised before the premises are solved, and ends this application."
        }
        ApplicationEnd::Unfinished => {
            "The search has not finished this application, so how it ends is unknown."
        }
    })
}

fn fraction(
    writer: &mut TermWriter,
    name: &Line,
    premises: &[Term],
    conditions: &[Term],
    conclusion: Term,
) -> Figure {
    let mut proof = Proof::default();
    let rule = name
        .clone()
        .then(notation(if conditions.is_empty() { "" } else { " " }))
        .then(writer.terms(conditions));
    proof.add_rule(
        premises
            .iter()
            .map(|&premise| writer.term(premise))
            .collect(),
        rule,
        writer.term(conclusion),
    );
    Figure::Proof(proof)
}
