//! A unification by the six rules, as a trace.
//!
//! Each step applies one rule. Unless the last of them fails, one more step reads off the result.
//! A screen always gets the trees of the two sides, and the view says whether a document does.

use std::ops::RangeInclusive;

use super::{NoDrill, Notice, Outcome, Setting, TimelineMark, Trace, json};
use crate::exercise::drill::{Drill, UnificationDrill};
use crate::exercise::generate::Topic;
use crate::options::name_of;
use crate::text::{Line, Tone, notation, prose};
use crate::unify::{self, Problem, Rule};
use crate::view::frame::{
    Anchor, Emit, Heading, List, Main, Medium, Request, Room, Row, open_question,
};
use crate::view::unification::{self, MisreadConstant, RuleSchema, UnificationView, illustrated};
use crate::view::{DisplayOptions, Frame, View, draw};

/// From this height on, the table of rules has room for the schemas of all six.
const HEIGHT_FOR_ALL_SCHEMAS: usize = 24;

/// The indent of a schema under the name of its rule.
const SCHEMA_INDENT: usize = 3;

/// How to say which names are variables: by a flag on the command line, and in the text of the
/// problem in the tracer. These end a hint.
const DECLARING_BY_FLAG: &str = "with --vars";
const DECLARING_IN_TEXT: &str = "first: vars x, y. f(x) = …";

#[derive(Debug)]
pub struct UnificationTrace {
    problem: Problem,
    /// With `None`, a picture has the trees, and a document has not.
    view: Option<UnificationView>,
}

impl UnificationTrace {
    pub fn new(problem: Problem) -> UnificationTrace {
        UnificationTrace {
            problem,
            view: None,
        }
    }

    /// This trace in the view that an option names. Those that only a search has change nothing.
    pub fn in_view(mut self, view: View) -> UnificationTrace {
        self.view = match view {
            View::Tree => Some(UnificationView::Tree),
            View::Derivation => Some(UnificationView::Derivation),
            _ => None,
        };
        self
    }

    fn view_in(&self, medium: Medium) -> UnificationView {
        self.view.unwrap_or(match medium {
            Medium::Document | Medium::Slides => UnificationView::Derivation,
            Medium::Picture => UnificationView::Tree,
        })
    }

    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// What [`Trace::json`] writes.
    pub fn data(&mut self) -> Result<json::Unification, json::TooLarge> {
        json::unification(&mut self.problem)
    }

    /// The rule that `step` applied. Step 0 and the reading of the result have none.
    fn rule_at(&self, step: usize) -> Option<Rule> {
        let applied = self.problem.derivation.steps.get(step.checked_sub(1)?)?;
        Some(applied.rule)
    }

    /// The steps up to `current` that `room` can hold, each beside the name of its rule.
    fn list(&mut self, current: usize, room: Room, display: &DisplayOptions) -> List {
        // With every name as wide as the longest, the equations stay in place from step to step.
        let name_width = Rule::OccurCheck.name().len();
        let mut rows = Vec::new();
        for step in current.saturating_sub(room.height)..=current {
            let row = unification::marked_row(&mut self.problem, display, step, current);
            let tone = if step == current {
                Tone::Strong
            } else {
                Tone::Quiet
            };
            rows.push((row.rule.toned(tone).padded(name_width), row.result));
        }
        List {
            rows: Row::all(room.page.labelled(rows), None),
            anchor: Anchor::Bottom,
        }
    }

    fn commentary(&mut self, step: usize, display: &DisplayOptions) -> Vec<Line> {
        let mut paragraphs = vec![unification::why(&mut self.problem, display, step)];
        if step == unification::length(&self.problem)
            && let Some(hint) = self.hint(DECLARING_IN_TEXT)
        {
            paragraphs.push(prose(format!("Hint: {hint}.")).toned(Tone::Warning));
        }
        paragraphs
    }

    /// Advice on a constant that was perhaps meant as a variable.
    fn hint(&self, how_to_declare: &str) -> Option<String> {
        let constant = MisreadConstant::find(&self.problem)?;
        Some(constant.advice(how_to_declare))
    }
}

impl Trace for UnificationTrace {
    fn name(&self) -> String {
        "unification".to_owned()
    }

    fn length(&self) -> u64 {
        unification::length(&self.problem) as u64
    }

    fn frame(&mut self, step: u64, request: &Request) -> Frame {
        let step = step as usize;
        let display = request.display;
        let mut frame = Frame::default();
        if request.heading {
            frame.heading = Heading {
                title: "Unification",
                variables: unification::heading(&mut self.problem, display),
                settings: vec![name_of(&self.problem.order)],
            };
        }
        if let Some(budget) = request.figures {
            frame.figures = budget.collect(display, |emit| match self.view_in(budget.medium) {
                UnificationView::Derivation => {
                    unification::listing(&mut self.problem, display, step, emit);
                }
                UnificationView::Tree => {
                    illustrated::step(&mut self.problem, display, step, emit);
                }
            });
        }
        if let Some(main) = request.main {
            frame.main = Some(Main::List(self.list(step, main.room, display)));
        }
        if request.caption.is_some() {
            frame.caption = unification::why(&mut self.problem, display, step);
        }
        if request.commentary.is_some() {
            frame.commentary = self.commentary(step, display);
        }
        if request.question {
            frame.question = open_question();
        }
        if let Some(room) = request.rules {
            frame.rules = rule_table(self.rule_at(step), room);
        }
        if let Some(room) = request.term_trees {
            let figures = unification::trees(&mut self.problem, display, step, room).into_iter();
            frame.term_trees = figures.flat_map(|it| draw::figure(it, room.page)).collect();
        }
        frame
    }

    fn report(&mut self, medium: Medium, display: &DisplayOptions, emit: Emit) {
        let last = unification::length(&self.problem);
        match self.view_in(medium) {
            UnificationView::Derivation => {
                unification::listing(&mut self.problem, display, last, emit);
            }
            UnificationView::Tree => illustrated::listing(&mut self.problem, display, emit),
        }
    }

    fn working(&mut self, display: &DisplayOptions, emit: Emit) {
        let last = unification::length(&self.problem);
        match self.view_in(Medium::Document) {
            UnificationView::Derivation => {
                unification::working(&mut self.problem, display, last, emit);
            }
            UnificationView::Tree => illustrated::steps(&mut self.problem, display, emit),
        }
    }

    fn json(&mut self) -> Result<String, json::TooLarge> {
        json::text(&self.data()?)
    }

    fn outcome(&self) -> Outcome {
        match self.problem.derivation.outcome {
            unify::Outcome::Unified(_) => Outcome::Yes,
            unify::Outcome::Failed => Outcome::No,
            unify::Outcome::Unknown => Outcome::Unknown,
        }
    }

    fn notices(&mut self, _display: &DisplayOptions) -> Vec<Notice> {
        Vec::from_iter(self.hint(DECLARING_BY_FLAG).map(Notice::Hint))
    }

    fn mark(&self, steps: RangeInclusive<u64>) -> Option<TimelineMark> {
        if !steps.contains(&self.length()) {
            return None;
        }
        match self.outcome() {
            Outcome::Yes => Some(TimelineMark::Answer),
            Outcome::No => Some(TimelineMark::Failure),
            Outcome::Unknown | Outcome::Error => None,
        }
    }

    fn settings(&self, display: &DisplayOptions) -> Vec<Setting> {
        let notation = display.notation.unwrap_or(self.problem.language.notation);
        vec![
            Setting::Order(self.problem.order),
            Setting::Notation(notation),
            Setting::View(self.view_in(Medium::Document)),
        ]
    }

    fn change(&mut self, setting: Setting, display: &mut DisplayOptions) {
        match setting {
            Setting::Order(order) => self.problem.solve_again(order),
            Setting::Notation(notation) => display.notation = Some(notation),
            Setting::View(view) => self.view = Some(view),
        }
    }

    fn has_drill(&self) -> bool {
        true
    }

    fn drill(&mut self, step: u64, display: DisplayOptions) -> Result<Box<dyn Drill>, NoDrill> {
        if self.problem.has_cycle() {
            return Err(NoDrill::Cyclic);
        }
        let drill = UnificationDrill::new(self.problem.clone(), step as usize, display);
        Ok(Box::new(drill))
    }

    fn topic(&self) -> Option<Topic> {
        Some(Topic::Unify)
    }
}

/// The six rules, and `current` after them if it is none of them. The current rule shows its
/// schema, and so do the others where there is room.
fn rule_table(current: Option<Rule>, room: Room) -> Vec<Line> {
    let extra = current.filter(|rule| !Rule::SIX.contains(rule));
    let mut lines = Vec::new();
    for rule in Rule::SIX.into_iter().chain(extra) {
        if current == Some(rule) {
            lines.push(prose("▶ ").prose(rule.name()).toned(Tone::Strong));
            lines.extend(schema_lines(rule, Tone::Selected, Tone::Changed));
            continue;
        }
        lines.push(prose("  ").prose(rule.name()).toned(Tone::Quiet));
        if room.height >= HEIGHT_FOR_ALL_SCHEMAS {
            lines.extend(schema_lines(rule, Tone::Quiet, Tone::Quiet));
        }
    }
    let wrap = |line| room.page.wrap(line, SCHEMA_INDENT);
    lines.into_iter().flat_map(wrap).collect()
}

/// What `rule` takes, in the tone `before`; what it gives, in the tone `after`; and its condition.
fn schema_lines(rule: Rule, before: Tone, after: Tone) -> Vec<Line> {
    let RuleSchema {
        takes,
        gives,
        condition,
    } = RuleSchema::of(rule);
    let arrow = prose("→  ").toned(Tone::Quiet);
    let mut lines = vec![
        notation(takes).toned(before).indented(SCHEMA_INDENT),
        arrow.then(notation(gives).toned(after)),
    ];
    if !condition.is_empty() {
        lines.push(prose(condition).toned(Tone::Quiet).indented(SCHEMA_INDENT));
    }
    lines
}
