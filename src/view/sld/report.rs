//! A search as figures: all of it for printing, or one moment of it.

use super::SearchView;
use super::derivation::Window;
use super::ports::NO_PORTS;
use super::proof::Reach;
use super::tree::Browsing;
use crate::sld::{End, Moment, NodeId, SubsearchId};
use crate::text::{Line, Tone, prose};
use crate::view::{Figure, View};

impl SearchView<'_> {
    /// Writes with a much higher limit on the size of terms.
    pub fn whole(&mut self, write: impl FnOnce(&mut SearchView) -> Line) -> Line {
        let display = self.display.whole();
        let line = write(&mut SearchView {
            search: self.search.reborrow(),
            display: &display,
        });
        self.display
            .was_cut
            .set(self.display.was_cut.get() || display.was_cut.get());
        line
    }

    pub fn query(&mut self) -> Line {
        let atoms = self.atoms(NodeId::QUERY, Default::default());
        self.writer(NodeId::QUERY).query(atoms)
    }

    /// A search that has ended, from its query to its last line. Stops, and says false, when `emit` does.
    pub fn report(&mut self, view: View, emit: &mut dyn FnMut(Figure) -> bool) -> bool {
        let last = Moment::main(self.search.record().length(SubsearchId::MAIN));
        let is_obvious = view == View::Answers
            && self.search.language().variables == crate::syntax::VariableRule::Prolog
            && self.search.query().variables.is_empty();
        let mut going = is_obvious || emit(Figure::Text(self.heading().toned(Tone::Quiet)));
        going = going
            && match view {
                View::Answers => self.answers_and_output(emit),
                View::Trace | View::Ports => self.figures(view, last, false, emit),
                View::Tree => {
                    self.figures(view, last, false, emit)
                        && emit(Figure::gap())
                        && self.each_answer(None, emit)
                }
                _ if self.search.record().answers().is_empty() => self.attempt(view, emit),
                _ => self.each_answer(Some(view), emit),
            };
        let output = self.search.record().output().to_owned();
        if view != View::Answers && !output.is_empty() {
            going = going
                && emit(Figure::Text(prose("output").toned(Tone::Quiet)))
                && emit(Figure::Output(output));
        }
        let ending = self
            .ending()
            .filter(|_| view != View::Answers || self.search.record().end() != Some(End::Halt));
        going
            && [ending, self.diagnosis()]
                .into_iter()
                .flatten()
                .all(|line| emit(Figure::Text(line)))
    }

    /// With no answer to show: the path to where the search got furthest, or the start of the one that it stopped on.
    fn attempt(&mut self, view: View, emit: &mut dyn FnMut(Figure) -> bool) -> bool {
        let last = Moment::main(self.search.record().length(SubsearchId::MAIN));
        let (heading, moment) = match self.search.record().end() {
            Some(End::Exhausted) => (
                "a branch that fails:",
                self.search.record().furthest_failure().unwrap_or(last),
            ),
            _ => ("unfinished, where the search stopped:", last),
        };
        emit(Figure::Text(prose(heading).toned(Tone::Quiet)))
            && self.figures(view, moment, false, emit)
    }

    fn each_answer(&mut self, view: Option<View>, emit: &mut dyn FnMut(Figure) -> bool) -> bool {
        self.search
            .record()
            .answers()
            .to_vec()
            .into_iter()
            .all(|answer| {
                view.is_none_or(|view| {
                    emit(Figure::gap())
                        && self.figures(view, Moment::main(answer.step), false, emit)
                }) && emit(Figure::Text(
                    self.whole(|search_view| search_view.composed_answer(answer)),
                ))
            })
    }

    fn answers_and_output(&mut self, emit: &mut dyn FnMut(Figure) -> bool) -> bool {
        let mut written = 0;
        for answer in self
            .search
            .record()
            .answers()
            .to_vec()
            .into_iter()
            .map(Some)
            .chain([None])
        {
            let output = self.search.record().output_until(
                answer.map_or(crate::program::Time::NEVER, |answer| answer.node.time()),
            );
            let new = output[std::mem::replace(&mut written, output.len())..].to_owned();
            if !(new.is_empty() || emit(Figure::Output(new)))
                || answer.is_some_and(|answer| {
                    !emit(Figure::Text(
                        self.whole(|search_view| search_view.answer(answer)),
                    ))
                })
            {
                return false;
            }
        }
        true
    }

    /// A list of goals that ends in a failure says so.
    fn emit_setback(&mut self, moment: Moment, emit: &mut dyn FnMut(Figure) -> bool) -> bool {
        self.setback_row(moment)
            .is_none_or(|setback| emit(Figure::Text(setback)))
    }

    /// One view, up to `moment`. With `marked`, a tree shows where the search stands.
    pub fn figures(
        &mut self,
        view: View,
        moment: Moment,
        marked: bool,
        emit: &mut dyn FnMut(Figure) -> bool,
    ) -> bool {
        match view {
            View::Trace | View::Answers => {
                emit(Figure::Text(self.query())) && self.trace(moment, emit)
            }
            View::Derivation => {
                self.derivation_figures(moment, emit) && self.emit_setback(moment, emit)
            }
            View::Refutation => {
                let rows = self.refutation(
                    moment,
                    Window {
                        most: 2000,
                        ..Window::ALL
                    },
                );
                self.display
                    .was_cut
                    .set(self.display.was_cut.get() || rows.len() >= 2000);
                emit(Figure::Table(
                    rows.into_iter().map(|row| row.1).collect(),
                    &[1, 3],
                )) && self.emit_setback(moment, emit)
            }
            View::Tree => emit(Figure::Tree(self.tree(
                moment,
                Reach::PAGE,
                &Browsing {
                    picked: (!marked).then_some(0),
                    ..Browsing::default()
                },
                marked,
            ))),
            View::Proof => {
                let closing = if marked {
                    self.closing_proofs(moment, Reach::PAGE)
                } else {
                    None
                };
                closing
                    .unwrap_or_else(|| self.proof_figures(moment, Reach::PAGE, marked))
                    .into_iter()
                    .all(emit)
            }
            View::Ports if !self.has_ports(moment.subsearch) => emit(Figure::Text(prose(NO_PORTS))),
            View::Ports => self.all_ports(moment, |search_view, step, lines| {
                let answer = search_view
                    .search
                    .record()
                    .answers()
                    .binary_search_by_key(&step, |answer| answer.step)
                    .ok()
                    .filter(|_| moment.subsearch == SubsearchId::MAIN);
                let answer = answer.map(|index| {
                    prose("answer ")
                        .toned(Tone::Good)
                        .then(search_view.whole(|search_view| {
                            search_view.answer(search_view.search.record().answers()[index])
                        }))
                });
                lines.is_empty() && answer.is_none()
                    || emit(Figure::Table(
                        lines
                            .into_iter()
                            .chain(answer)
                            .map(|line| vec![line])
                            .collect(),
                        &[],
                    ))
            }),
        }
    }
}
