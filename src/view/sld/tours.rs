//! The views of a search that can be laid out once and uncovered.
//!
//! A derivation and a proof are of one path. So each answer has a tour of its own, and the ways
//! that led to no answer are not in it. The tree and the trace have those.

use super::{Emphasis, Marking, Reach, SearchView, Window};
use crate::sld::{Moment, NodeId};
use crate::text::{Line, Page, Tone, notation, prose};
use crate::view::{Figure, Proof, Stage, Staged, Tour, View};

/// An atom in a caption is truncated at this many columns.
const WIDEST_ATOM: usize = 60;

/// A caption names this many premises at most.
const MOST_NAMED_PREMISES: usize = 4;

impl SearchView<'_> {
    /// `SLD tree for p(X)`
    pub fn title(&mut self, view: View) -> Line {
        let kind = match view {
            View::Trace | View::Answers => "Search",
            View::Derivation => "Derivation",
            View::Tree => "SLD tree",
            View::Proof => "Proof tree",
            View::Refutation => "Refutation",
            View::Ports => "Ports",
        };
        let query = self.atoms(NodeId::QUERY, Emphasis::default());
        prose(format!("{kind} for ")).then(query)
    }

    /// The tours of `view` at the step `last`, or else of its report. There are none if the view
    /// has no finished figure, as a proof that fails has not.
    pub fn tours(&mut self, view: View, last: Option<Moment>) -> Vec<Tour> {
        let has_answers = !self.record().answers().is_empty();
        match (view, last) {
            (View::Tree, _) => vec![self.tree_tour(last.unwrap_or(self.record().last_moment()))],
            (View::Derivation | View::Refutation, Some(last)) => {
                vec![self.path_tour(view, last, None)]
            }
            (View::Derivation | View::Refutation | View::Proof, None) if has_answers => {
                self.answer_tours(view)
            }
            (View::Derivation | View::Refutation, None) => {
                let (end, name) = self.path_without_answer();
                let mut tour = self.path_tour(view, end, None);
                tour.name = prose(name.trim_end_matches(':'));
                self.close(&mut tour);
                self.continue_with_dots(&mut tour);
                vec![tour]
            }
            _ => Vec::new(),
        }
    }

    fn answer_tours(&mut self, view: View) -> Vec<Tour> {
        let answers = self.record().answers();
        let mut tours = Vec::new();
        let mut previous = None;
        for (number, &answer) in (1..).zip(answers) {
            let end = Moment::main(answer.step);
            let mut tour = match view {
                View::Proof => self.proof_tour(end),
                _ => self.path_tour(view, end, previous),
            };
            if answers.len() > 1 {
                tour.name = prose(format!("answer {number}"));
            }
            let result = self.composed_answer(answer);
            match &mut tour.figure {
                Staged::Listing(_) if self.display.bare => {}
                Staged::Listing(rows) => rows.push((tour.stages.len() - 1, vec![result])),
                _ => add_remark(
                    &mut tour,
                    prose("The answer is ").then(self.answer(answer)).prose("."),
                ),
            }
            previous = Some(answer.node);
            tours.push(tour);
        }
        if let Some(last) = tours.last_mut() {
            self.close(last);
        }
        tours
    }

    /// Says how the search ended.
    fn close(&mut self, tour: &mut Tour) {
        if let Some(ending) = self.ending() {
            add_remark(tour, prose("(").then(ending).prose(")"));
        }
    }

    /// `⋮` and its reason, if the run went on after the goals that are shown.
    fn continue_with_dots(&mut self, tour: &mut Tour) {
        if self.record().left_out() == 0 {
            return;
        }
        if let Staged::Listing(rows) = &mut tour.figure {
            rows.push((tour.stages.len() - 1, vec![Line::default(), notation("⋮")]));
        }
        if let Some(reason) = self.diagnosis() {
            add_remark(tour, reason);
        }
    }

    /// The goals down to `end`, one at each stage. Those that the path to the `previous` answer had
    /// too are there from the start.
    fn path_tour(&mut self, view: View, end: Moment, previous: Option<NodeId>) -> Tour {
        let record = self.record();
        let path = self.goals_on_path(end, Window::ALL);
        let goals: Vec<NodeId> = path.into_iter().map(|(node, _)| node).collect();
        let old_goals: Vec<NodeId> = previous
            .into_iter()
            .flat_map(|leaf| record.path_up(leaf))
            .collect();
        let known = goals
            .iter()
            .take_while(|goal| old_goals.contains(goal))
            .count()
            .max(1);

        let mut table = Vec::new();
        let mut setback = None;
        self.emit_view(view, end, Marking::Nothing, &mut |figure| {
            match figure {
                Figure::Table(rows, _) => table.extend(rows),
                Figure::Text(line) => setback = Some(line),
                _ => {}
            }
            true
        });
        // A refutation starts with the clauses, which a slide has beside it.
        let goal_rows = table.split_off(table.len().saturating_sub(goals.len()));
        let stage_of = |index: usize| (index + 1).saturating_sub(known);
        let mut rows: Vec<_> = (0..).map(stage_of).zip(goal_rows).collect();

        let mut stages = vec![Stage::saying(if known > 1 {
            prose("These steps are the same as for the answer before.")
        } else {
            self.why(end.at(0))
        })];
        for &goal in goals.iter().skip(known) {
            stages.push(self.step_stage(record.moment_of(goal)));
        }
        if let Some(setback) = setback {
            let failure = self.dead_end_told_with(end).unwrap_or(end);
            rows.push((stages.len(), vec![setback]));
            stages.push(self.step_stage(failure));
        }
        Tour {
            name: Line::default(),
            figure: Staged::Listing(rows),
            stages,
        }
    }

    fn step_stage(&mut self, step: Moment) -> Stage {
        Stage {
            caption: self.why(step),
            clause: self.clause_tried_at(step),
        }
    }

    /// The proof of the answer at `end`, from its roots up, with one bar at each stage.
    fn proof_tour(&mut self, end: Moment) -> Tour {
        let proof = self.proof_tree(end, Reach::PAGE, Marking::Nothing);
        let mut opening = prose("This is what is proved, with the answer's values filled in.");
        if let Some(cycles) = self.cycles(self.record().node_at(end)) {
            opening = opening.prose(" ").then(cycles);
        }
        let mut stages = vec![Stage::saying(opening)];
        let mut bars = vec![0; proof.nodes.len()];
        let page = Page::new(WIDEST_ATOM, self.display.charset);
        for (node, _) in proof.preorder() {
            if let Some(caption) = inference_caption(&proof, node, page) {
                bars[node] = stages.len();
                stages.push(Stage::saying(caption));
            }
        }
        Tour {
            name: Line::default(),
            figure: Staged::Proof(proof, bars),
            stages,
        }
    }
}

/// What the bar over `node` says, if it has one.
fn inference_caption(proof: &Proof, node: usize, page: Page) -> Option<Line> {
    let inference = &proof.nodes[node];
    let atom = |node: usize| page.fit(proof.nodes[node].conclusion.clone());
    let rule = inference.rule.clone()?.all(Tone::Plain);
    let caption = atom(node).prose(" is proved by ").then(rule);
    let premises = match inference.premises.len() {
        0 => return Some(caption.prose(".")),
        1..=MOST_NAMED_PREMISES => Line::join(
            inference.premises.iter().copied().map(atom),
            &prose(" and "),
        ),
        many => prose(format!("{many} premises")),
    };
    Some(caption.prose(", from ").then(premises).prose("."))
}

fn add_remark(tour: &mut Tour, remark: Line) {
    if let Some(last) = tour.stages.last_mut() {
        last.caption.append(remark.indented(1));
    }
}
