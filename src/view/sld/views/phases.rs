//! One application of a rule, in the seven phases in which it is taught.
//!
//! The first four phases are one step of the search. The last three tell what became of the rule's
//! premises, which may be many steps later.

use crate::sld::{ApplicationEnd, AtomId, Moment, NodeId, Role, Step};
use crate::term::Term;
use crate::text::{Line, Tone, notation, prose};
use crate::view::sld::SearchView;
use crate::view::{Figure, Proof, Slide, TermWriter, program};

#[derive(Clone, Copy)]
enum Phase {
    Goal = 1,
    TakeRule,
    Unify,
    Instantiate,
    SolvePremises,
    Combine,
    Return,
}

impl Phase {
    fn title(self) -> &'static str {
        match self {
            Phase::Goal => "the goal",
            Phase::TakeRule => "take a rule",
            Phase::Unify => "unify",
            Phase::Instantiate => "instantiate",
            Phase::SolvePremises => "solve the premises",
            Phase::Combine => "combine their results",
            Phase::Return => "return",
        }
    }

    /// The slide of this phase: its title and the `parts`, with a gap between each two.
    fn slide(self, parts: impl IntoIterator<Item = Figure>, why: Line) -> Slide {
        let title = format!("Phase {} of 7: {}", self as usize, self.title());
        let mut figures = vec![Figure::Text(prose(title).toned(Tone::Strong))];
        for part in parts {
            figures.extend([Figure::gap(), part]);
        }
        Slide { figures, why }
    }
}

/// A step that applied a rule, and the atoms that it brought in.
struct Application {
    step: Step,
    resolvent: NodeId,
    /// What stands beside the rule's bar.
    name: Line,
    premises: Vec<AtomId>,
    conditions: Vec<AtomId>,
    /// How many atoms of the rule's variant are premises. The rest are side conditions.
    premise_count: usize,
}

impl SearchView<'_> {
    /// The slides for the step at `moment`, if that applied a clause or a rule. `end` is what
    /// `Search::follow_application` gives for it.
    pub fn phases(&mut self, moment: Moment, end: ApplicationEnd) -> Option<Vec<Slide>> {
        let application = self.application_at(moment)?;
        let mut slides = self.opening_phases(&application)?;
        let why_not = match end {
            ApplicationEnd::Proved(end) => {
                slides.extend(self.closing_phases(&application, end));
                return Some(slides);
            }
            ApplicationEnd::Fails => {
                "The search finds no way to meet all premises and conditions, so this application \
                 fails."
            }
            ApplicationEnd::AtBound => {
                "The depth bound stops this round before the premises are solved. A later round \
                 goes deeper."
            }
            ApplicationEnd::CutOff => {
                "The depth limit is reached before the premises are solved, so how this \
                 application ends is unknown."
            }
            ApplicationEnd::Raises => {
                "An error is raised before the premises are solved, and ends this application."
            }
            ApplicationEnd::Unfinished => {
                "The search has not finished this application, so how it ends is unknown."
            }
        };
        let instance = self.instance_at(&application, application.resolvent);
        slides.push(Phase::SolvePremises.slide([instance], prose(why_not).toned(Tone::Bad)));
        Some(slides)
    }

    fn application_at(&mut self, moment: Moment) -> Option<Application> {
        let record = self.record();
        let step = self.search.step_at(moment)?;
        let resolvent = step.made()?;
        let clause = &self.search.database()[record.node(resolvent).kind.clause()?];
        let (conditions, premises) = record
            .body(resolvent)
            .partition(|&atom| record.role(atom) == Role::Condition);
        Some(Application {
            step,
            resolvent,
            name: program::tag(clause),
            premises,
            conditions,
            premise_count: clause.body.len(),
        })
    }

    /// Phases 1 to 4, for which the step is made again.
    fn opening_phases(&mut self, application: &Application) -> Option<Vec<Slide>> {
        let display = self.display;
        let step = &application.step;
        let atom = self.atom(step.from, step.selected);

        let mut replay = self.search.replay(step);
        let variant = replay.variant()?;
        let bound = replay.sigma_domain()?;
        let (premises, conditions) = variant.body.split_at(application.premise_count);
        let before = &mut TermWriter::of_search(replay.before(), display);
        let rule = fraction(
            before,
            &application.name,
            premises,
            conditions,
            variant.head,
        );
        let unifier = TermWriter::of_search(replay.after(), display).bindings(&bound);
        drop(replay);

        let goal = Figure::Text(atom.clone());
        Some(vec![
            Phase::Goal.slide(
                [Figure::Text(atom.toned(Tone::Selected))],
                prose("This is the judgement that needs a derivation."),
            ),
            Phase::TakeRule.slide(
                [goal.clone(), rule.clone()],
                prose("Take a rule whose conclusion has the right shape, with fresh variables."),
            ),
            Phase::Unify.slide(
                [goal, rule, Figure::Text(unifier.toned(Tone::Changed))],
                prose("Unify the conclusion of the rule with the goal."),
            ),
            Phase::Instantiate.slide(
                [self.instance_at(application, application.resolvent)],
                prose("Apply the unifier to the whole rule. Its premises are the new goals."),
            ),
        ])
    }

    /// Phases 5 to 7 of an application that is complete in the goal `end`.
    fn closing_phases(&mut self, application: &Application, end: NodeId) -> [Slide; 3] {
        let solved = self.premises_solved_at(application, end);
        let solving = if application.premises.is_empty() {
            prose("An axiom has no premises to solve.")
        } else {
            prose("Derive each premise, by these same seven phases.")
        };
        let combining = if application.conditions.is_empty() {
            prose("There is no side condition, so there is nothing to combine.")
        } else {
            let conditions = self.terms_of(&application.conditions);
            let conditions = self.writer(solved).terms(&conditions);
            prose("Combine the results: ").then(conditions).prose(".")
        };
        let result = self.atom(end, application.step.selected).toned(Tone::Good);
        [
            Phase::SolvePremises.slide([self.instance_at(application, solved)], solving),
            Phase::Combine.slide([self.instance_at(application, end)], combining),
            Phase::Return.slide(
                [Figure::Text(result)],
                prose("The goal is derived, and returns with its variables bound."),
            ),
        ]
    }

    /// The goal in which the premises are solved and their results not yet combined. That is just
    /// before the first of the rule's own conditions that is met after them.
    fn premises_solved_at(&mut self, application: &Application, end: NodeId) -> NodeId {
        let record = self.record();
        let mut path = self.search.path_to(end);
        let last_premise = application
            .premises
            .iter()
            .filter_map(|&premise| path.resolver(premise))
            .max()
            .unwrap_or(application.resolvent);
        let first_condition = application
            .conditions
            .iter()
            .filter_map(|&condition| path.resolver(condition))
            .filter(|&resolvent| resolvent > last_premise)
            .min();
        first_condition.map_or(end, |resolvent| record.node(resolvent).parent)
    }

    /// The rule as it was applied, under the bindings of the goal at `node`.
    fn instance_at(&mut self, application: &Application, node: NodeId) -> Figure {
        let premises = self.terms_of(&application.premises);
        let conditions = self.terms_of(&application.conditions);
        let conclusion = self.record().term(application.step.selected);
        let writer = &mut self.writer(node);
        fraction(
            writer,
            &application.name,
            &premises,
            &conditions,
            conclusion,
        )
    }

    fn terms_of(&self, atoms: &[AtomId]) -> Vec<Term> {
        atoms.iter().map(|&atom| self.record().term(atom)).collect()
    }
}

/// Premises over a bar over a conclusion, with the name and the side conditions beside the bar.
fn fraction(
    writer: &mut TermWriter,
    name: &Line,
    premises: &[Term],
    conditions: &[Term],
    conclusion: Term,
) -> Figure {
    let mut label = name.clone();
    if !conditions.is_empty() {
        label.append(notation(" ").then(writer.terms(conditions)));
    }
    let premises = premises.iter().map(|&term| writer.term(term)).collect();
    let mut proof = Proof::default();
    proof.add_rule(premises, label, writer.term(conclusion));
    Figure::Proof(proof)
}
