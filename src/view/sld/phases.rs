//! One application of a rule, in the seven phases in which it is taught.

use super::SearchView;
use crate::sld::{End, Event, FailureCause, Moment, NodeId, Role, Step, StepKind, SubsearchId};
use crate::term::{Stamp, Term};
use crate::text::{Line, Tone, notation, prose};
use crate::view::{Figure, Proof, Slide, TermWriter, program};

/// Steps to look ahead for the end of an application.
const LOOKAHEAD: usize = 20_000;

const UNFINISHED: &str = "The search has not finished this application, so how it ends is unknown.";

impl SearchView<'_> {
    /// None unless the step at `moment` applied a clause or a rule.
    pub fn phases(&mut self, moment: Moment) -> Option<Vec<Slide>> {
        let step = self.search.step_at(moment)?;
        let node = step.made()?;
        let StepKind::Clause(id) = self.search.record.node(node).kind else {
            return None;
        };
        let (clause, display, before) = (
            self.search.database[id].clone(),
            self.display,
            self.search.record.node(step.from).stamp,
        );
        let name = program::tag(&clause);
        let goal = self.atom(step.from, step.selected);
        let (variant, unifier) = self.search.replay(&step, |search, replay| {
            let (head, body) = replay.variant.clone().unwrap_or((Term::TRUE, Vec::new()));
            let (premises, conditions) = body.split_at(clause.body.len().min(body.len()));
            let variant = fraction(
                &mut TermWriter::of_search(search, display, before),
                &name,
                premises,
                conditions,
                head,
            );
            (
                variant,
                TermWriter::of_search(search, display, replay.stamp)
                    .bindings(replay.sigma.as_deref().unwrap_or_default()),
            )
        });
        let record = &self.search.record;
        let (conditions, premises): (Vec<_>, Vec<_>) = record
            .body(node)
            .partition(|&atom| record.goals.role(atom) == Role::Condition);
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
        let at = |search_view: &mut SearchView, height: Stamp| {
            fraction(
                &mut search_view.writer_at(height),
                &name,
                &premise_terms,
                &condition_terms,
                conclusion,
            )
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
                let solved = combining.map_or(end_height, |step| {
                    self.search
                        .record
                        .node(self.search.record.node(step).parent)
                        .stamp
                });
                let combined = self.writer_at(solved).terms(&condition_terms);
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

    /// The first later goal in which nothing that the step to `node` brought in is still open; or why there is none.
    fn end_of_application(&mut self, start: Moment, node: NodeId) -> Result<NodeId, &'static str> {
        let atom = self.search.record.node(node).selected;
        let mut why = "The search finds no way to meet all premises and conditions, so this application fails.";
        for number in (start.step..).take(LOOKAHEAD) {
            let Some(step) = self.grown_step(start.at(number)) else {
                // A sub-search has no further step once it is over, unless a limit or `halt` may have stopped it.
                let is_spent = match self.search.end() {
                    Some(End::Exhausted) => true,
                    Some(End::Limit(_) | End::Halt) => false,
                    _ => start.subsearch != SubsearchId::MAIN,
                };
                return Err(if is_spent { why } else { UNFINISHED });
            };
            self.search.go_to(step.node());
            if !self.search.cursor.passes(&self.search.record, node) {
                // Only breadth-first search comes back to a branch that it has left.
                if self.is_breadth_first(start) {
                    continue;
                }
                return Err(why);
            }
            match step.event {
                Event::Made(made) if self.search.exits(made).any(|exit| exit == atom) => {
                    return Ok(made);
                }
                Event::Made(made)
                    if self.search.is_at_bound(made, number)
                        && start.subsearch == SubsearchId::MAIN =>
                {
                    why = "The depth bound stops this round before the premises are solved. A later round goes deeper.";
                }
                Event::Failed(FailureCause::Raised(fault, _)) if fault.is_limit() => {
                    return Err(UNFINISHED);
                }
                Event::Failed(FailureCause::Raised(..))
                    if !self.is_caught_inside(start.at(number + 1), node) =>
                {
                    return Err(
                        "An error is raised before the premises are solved, and ends this application.",
                    );
                }
                _ => {}
            }
        }
        Err(UNFINISHED)
    }

    fn grown_step(&mut self, moment: Moment) -> Option<Step> {
        for _ in 0..LOOKAHEAD {
            if self.search.length(moment.subsearch) >= moment.step || self.search.end().is_some() {
                break;
            }
            self.search.grow();
        }
        self.search.step_at(moment)
    }

    /// Whether the step at `moment` recovers from an error, in a `catch` that was called after the step to `node`.
    fn is_caught_inside(&mut self, moment: Moment, node: NodeId) -> bool {
        self.search
            .step_at(moment)
            .is_some_and(|step| self.search.is_recovery(&step) && step.from >= node)
    }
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
