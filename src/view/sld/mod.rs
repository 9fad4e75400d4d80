//! How a search is shown. Everything here reads the record at one moment, so all views show the
//! same step, and none of them can grow the search.
//!
//! - [`views`] has what is drawn: the trace, the derivation, the trees, the ports and so on.
//! - [`sentences`] has what is said about a step, an error or the end of a search.
//! - [`goal`] and [`replayed`] write the goals and the parts of a step, which both of those use.
//! - [`told`] says which steps share a frame, when the learner goes from node to node.
//! - [`report`] puts them together for a whole search, and [`frame`] for one moment of it.
//! - [`tours`] puts them into stages for slides, and [`cited`] lists the clauses that they cite.
//!
//! A goal, a path and a record can each have a million entries, and a key press must not wait for
//! them. So whatever a screen asks for reads only as much as it can show.

mod cited;
pub mod frame;
mod goal;
mod replayed;
mod report;
mod sentences;
mod told;
mod tours;
mod views;

pub use self::goal::Emphasis;
pub use self::sentences::{Feature, NotationChoice, capitalised};
pub use self::views::{Browsing, DerivationRow, Marking, NO_PORTS, Part, Reach, SldTree, Window};
use super::{DisplayOptions, Figure, TermWriter, program};
use crate::program::ClauseId;
use crate::sld::{
    Answer, AtomId, Inspector, Moment, NodeId, Record, Search, StepKind, SubsearchId,
};
use crate::term::Subscript;
use crate::text::scripts::subscript;
use crate::text::{Line, notation};

/// Takes the figures of a listing one at a time, and says whether it wants more. A function that
/// is given one stops as soon as it says false, and then returns false too.
type Emit<'e> = &'e mut dyn FnMut(Figure) -> bool;

/// A search, and how to show it.
pub struct SearchView<'a> {
    pub search: Inspector<'a>,
    pub display: &'a DisplayOptions,
}

// Writing terms.
impl<'a> SearchView<'a> {
    pub fn new(search: &'a mut Search, display: &'a DisplayOptions) -> SearchView<'a> {
        SearchView {
            search: search.inspect(),
            display,
        }
    }

    /// Writes terms as they were at `node`.
    pub fn writer(&mut self, node: NodeId) -> TermWriter<'_> {
        TermWriter::of_search(self.search.path_to(node).terms(), self.display)
    }

    /// Lets `write` use a much higher limit on the size of terms.
    pub fn whole(&mut self, write: impl FnOnce(&mut SearchView) -> Line) -> Line {
        let whole = self.display.whole();
        let line = write(&mut SearchView {
            search: self.search.reborrow(),
            display: &whole,
        });
        self.display.note_truncation_in(&whole);
        line
    }

    /// An atom as it was at `node`, with the equations of its cycles.
    pub fn atom(&mut self, node: NodeId, atom: AtomId) -> Line {
        let term = self.record().term(atom);
        let mut writer = self.writer(node);
        let line = writer.term(term);
        writer.with_cycles(line)
    }

    /// An atom as it was at `node`, short enough to stand inside a sentence.
    pub fn brief_atom(&mut self, node: NodeId, atom: AtomId) -> Line {
        let term = self.record().term(atom);
        self.writer(node).brief().term(term)
    }

    /// σ̂ of the step to `node`, from the bindings on record. That is cheap enough for every row of
    /// a view. The step on display is made again instead: see [`replayed`].
    pub fn sigma_hat(&mut self, node: NodeId) -> Line {
        let variables = self.search.path_to(node).sigma_hat();
        self.writer(node).bindings(&variables)
    }

    /// The same, unless σ̂ binds nothing.
    fn nonempty_sigma_hat(&mut self, node: NodeId) -> Option<Line> {
        let variables = self.search.path_to(node).sigma_hat();
        if variables.is_empty() {
            return None;
        }
        Some(self.writer(node).bindings(&variables))
    }
}

// Questions that both the views and the sentences ask.
impl<'a> SearchView<'a> {
    fn record(&self) -> &'a Record {
        self.search.record()
    }

    /// `clause 2`, or `rule (sum)`.
    fn clause_title(&self, clause: ClauseId) -> String {
        program::title(&self.search.database()[clause])
    }

    /// The answer that this step of the main search found.
    fn answer_found_by(&self, moment: Moment) -> Option<Answer> {
        if moment.subsearch != SubsearchId::MAIN {
            return None;
        }
        let answers = self.record().answers();
        let index = answers.binary_search_by_key(&moment.step, |answer| answer.step);
        Some(answers[index.ok()?])
    }

    /// Whether iterative deepening starts again from the query with the step at `moment`.
    fn starts_round(&self, moment: Moment) -> bool {
        moment.subsearch == SubsearchId::MAIN
            && moment.step > 1
            && self.record().round(moment.step).start + 1 == moment.step
    }

    /// Whether the goal at `node` has had more than one attempt up to `moment`. If the last of
    /// them failed, its atom has run out of ways to go on, but need not have failed outright.
    fn has_several_attempts(&mut self, node: NodeId, moment: Moment) -> bool {
        let steps = self.search.steps_from(node, moment, moment.step, 1);
        steps.attempts.len() > 1
    }
}

/// `σ₃`, the name of the unifier of the step that gives its variables this subscript.
fn sigma_name(step: Subscript) -> Line {
    notation(format!("σ{}", subscript(step.number())))
}

/// `σ̂₃`, the name of that unifier's restriction to the variables of the goal.
fn sigma_hat_name(step: Subscript) -> Line {
    notation(format!("σ̂{}", subscript(step.number())))
}

/// What a step is called where there is no clause to name.
fn kind_name(kind: StepKind) -> &'static str {
    match kind {
        StepKind::Root => "goal",
        StepKind::Clause(_) => "clause",
        StepKind::Hypothesis(_) => "hypothesis",
        StepKind::Cut => "cut",
        StepKind::Branch(0) => "left",
        StepKind::Branch(_) => "right",
        StepKind::If => "if",
        StepKind::Else => "else",
        StepKind::Call => "call",
        StepKind::Recover => "catch",
        StepKind::Condition => "condition",
        StepKind::Guess | StepKind::Count => "guess",
        StepKind::Return(_) => "library",
        StepKind::Builtin | StepKind::Concluded(_) => "built-in",
    }
}
