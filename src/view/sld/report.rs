//! A search as a sequence of figures: all of it for printing, or one view of it at one moment.

use super::{Emit, Marking, Reach, SearchView};
use crate::sld::{Answer, End, Moment};
use crate::syntax::VariableRule;
use crate::text::{Line, Tone, notation, prose};
use crate::view::{Figure, View};

// A whole search.
impl SearchView<'_> {
    /// Emits a search that has ended: its heading, the view, the program's output and the ending.
    /// A bare report has only the view. It stops, and says false, when `emit` does.
    pub fn report(&mut self, view: View, emit: Emit) -> bool {
        self.emit_heading(view, emit)
            // Of the views, only the trace has the query on a line of its own.
            && (view != View::Trace || emit(Figure::Text(self.query())))
            && self.working(view, emit)
            && (self.display.bare || self.omission().map(Figure::Text).is_none_or(emit))
    }

    /// The report without its heading, a line for the query, and advice on flags.
    pub fn working(&mut self, view: View, emit: Emit) -> bool {
        self.emit_body(view, emit)
            && (self.display.bare || self.emit_output(view, emit) && self.emit_ending(view, emit))
    }

    /// A Prolog program that is simply run, with no variables to report, needs no heading.
    fn emit_heading(&mut self, view: View, emit: Emit) -> bool {
        let is_simply_run = view == View::Answers
            && self.search.language().variables == VariableRule::Prolog
            && self.search.query().variables.is_empty();
        self.display.bare || is_simply_run || emit(caption(self.heading()))
    }

    fn emit_body(&mut self, view: View, emit: Emit) -> bool {
        let last = self.record().last_moment();
        let answers = self.record().answers();
        match view {
            View::Answers => self.emit_answers_amid_output(emit),
            View::Trace => self.emit_trace(last, emit) && self.emit_dots(emit),
            View::Ports => self.emit_ports(last, emit) && self.emit_dots(emit),
            View::Tree if self.display.bare => self.emit_view(view, last, Marking::Nothing, emit),
            View::Tree => {
                self.emit_view(view, last, Marking::Nothing, emit)
                    && emit(Figure::gap())
                    && answers
                        .iter()
                        .all(|&answer| self.emit_composed_answer(answer, emit))
            }
            // These views show one path, so they are given once for each answer.
            View::Derivation | View::Refutation | View::Proof if answers.is_empty() => {
                self.emit_path_without_answer(view, emit)
            }
            View::Derivation | View::Refutation | View::Proof => {
                let is_bare = self.display.bare;
                answers.iter().enumerate().all(|(index, &answer)| {
                    (is_bare && index == 0 || emit(Figure::gap()))
                        && self.emit_view(view, Moment::main(answer.step), Marking::Nothing, emit)
                        && (is_bare || self.emit_composed_answer(answer, emit))
                })
            }
        }
    }

    fn emit_path_without_answer(&mut self, view: View, emit: Emit) -> bool {
        let (end, title) = self.path_without_answer();
        (self.display.bare || emit(caption(prose(title))))
            && self.emit_view(view, end, Marking::Nothing, emit)
            && (view == View::Proof || self.emit_dots(emit))
    }

    /// The end of the path on which a failed search got furthest, or of the one on which a search
    /// was stopped, and the words that say which it is.
    pub(super) fn path_without_answer(&self) -> (Moment, &'static str) {
        let record = self.record();
        let last = record.last_moment();
        if record.end() == Some(End::Exhausted) {
            let furthest = record.furthest_failure().unwrap_or(last);
            (furthest, "a branch that fails:")
        } else if let Some(&step) = record.cut_off_steps(last.subsearch).first() {
            (last.at(step), "a branch that the depth limit stops:")
        } else {
            (last, "unfinished, where the search stopped:")
        }
    }

    /// `⋮`, if the run went on after the steps that are shown.
    fn emit_dots(&mut self, emit: Emit) -> bool {
        self.record().left_out() == 0 || emit(Figure::Text(notation("⋮")))
    }

    /// An answer is what the user asked for, so it is written whole.
    pub(super) fn emit_composed_answer(&mut self, answer: Answer, emit: Emit) -> bool {
        let line = self.whole(|whole| whole.composed_answer(answer));
        emit(Figure::Text(line))
    }

    /// The answers and the program's output, in the order in which they came.
    fn emit_answers_amid_output(&mut self, emit: Emit) -> bool {
        let record = self.record();
        let mut bytes_emitted = 0;
        for &answer in record.answers() {
            let output = record.output_until(answer.node.time());
            if !emit_unless_empty(&output[bytes_emitted..], emit) {
                return false;
            }
            bytes_emitted = output.len();
            if !emit(Figure::Text(self.whole(|whole| whole.answer(answer)))) {
                return false;
            }
        }
        emit_unless_empty(&record.output()[bytes_emitted..], emit)
    }

    /// All that the program wrote, unless the view has shown it already.
    fn emit_output(&mut self, view: View, emit: Emit) -> bool {
        let output = self.record().output();
        if view == View::Answers || output.is_empty() {
            return true;
        }
        emit(caption(prose("output"))) && emit(Figure::Output(output.to_owned()))
    }

    /// A program that is run for its output and then halts gets no further word.
    fn emit_ending(&mut self, view: View, emit: Emit) -> bool {
        if view == View::Answers && self.record().end() == Some(End::Halt) {
            return true;
        }
        let lines = [self.ending(), self.diagnosis()];
        lines.into_iter().flatten().map(Figure::Text).all(emit)
    }
}

// One view.
impl SearchView<'_> {
    /// Emits one view of the search up to `moment`. It stops, and says false, when `emit` does.
    pub fn emit_view(&mut self, view: View, moment: Moment, marking: Marking, emit: Emit) -> bool {
        match view {
            View::Trace | View::Answers => {
                emit(Figure::Text(self.query())) && self.emit_trace(moment, emit)
            }
            View::Derivation => {
                self.emit_derivation(moment, emit) && self.emit_setback(moment, emit)
            }
            View::Refutation => {
                emit(self.refutation_table(moment)) && self.emit_setback(moment, emit)
            }
            View::Tree => emit(self.printed_tree(moment, marking)),
            View::Proof => self.printed_proofs(moment, marking).into_iter().all(emit),
            View::Ports => self.emit_ports(moment, emit),
        }
    }

    /// A list of goals that ends in a failure says so.
    fn emit_setback(&mut self, moment: Moment, emit: Emit) -> bool {
        match self.setback_row(moment) {
            Some(setback) => emit(Figure::Text(setback)),
            None => true,
        }
    }

    /// A tree that is too large keeps what is near the current step, or else what is near the root.
    fn printed_tree(&mut self, moment: Moment, marking: Marking) -> Figure {
        Figure::Tree(match marking {
            Marking::Nothing => self.tree_from_root(moment).figure,
            Marking::CurrentStep => {
                let current = self.node_shown_at(moment);
                let tree = self.tree_until(moment, current);
                self.uncovered(&tree, moment)
            }
        })
    }

    fn printed_proofs(&mut self, moment: Moment, marking: Marking) -> Vec<Figure> {
        if marking == Marking::CurrentStep
            && let Some(figures) = self.closing_proofs(moment, Reach::PAGE)
        {
            return figures;
        }
        self.proof_figures(moment, Reach::PAGE, marking)
    }
}

fn caption(line: Line) -> Figure {
    Figure::Text(line.toned(Tone::Quiet))
}

fn emit_unless_empty(output: &str, emit: Emit) -> bool {
    output.is_empty() || emit(Figure::Output(output.to_owned()))
}
