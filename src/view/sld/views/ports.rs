//! The ports of the box model, as a Prolog debugger lists them:
//!
//! ```text
//! Call: (1) p(Y)
//!   Call: (2) q(Y)
//!   Exit: (2) q(a)
//! Exit: (1) p(a)
//! ```
//!
//! The calls of an inner search, such as that of `\+`, stand inside the call that runs it.

use super::outline::{Nesting, Outline, Piece, too_deep};
use crate::sld::{Moment, Passage, Port, PortKind, SubsearchId};
use crate::text::{Line, Tone, notation, prose};
use crate::view::Figure;
use crate::view::sld::{Emit, SearchView};

/// Indentation starts again after this many levels. The number beside a port still gives its depth.
const INDENTED_LEVELS: usize = 16;

const INDENT_PER_LEVEL: usize = 2;

pub const NO_PORTS: &str = "Ports describe a search that goes back to where it came from, so \
                            breadth-first search has none.";

/// A line of the ports that lead up to a step.
pub struct PortRow {
    pub line: Line,
    /// The step of the current timeline that passes the port. None in a search round that one.
    pub step: Option<u64>,
    /// That step is told with the current one.
    pub is_current: bool,
}

impl SearchView<'_> {
    pub fn has_ports(&self, subsearch: SubsearchId) -> bool {
        !self.search.is_breadth_first(subsearch)
    }

    /// The last `most` ports up to the end of the frame of `moment`. In an inner search they go
    /// back beyond its start, into the searches round it.
    pub fn last_ports(&mut self, moment: Moment, most: usize) -> Vec<PortRow> {
        let told = self.told_with(moment);
        let (mut calls, nesting) = self.calls_round(moment.subsearch);
        let mut outline = Outline::back_from(self.told_until(moment), nesting);
        let mut is_outside = false;
        let mut latest_first = Vec::new();
        while latest_first.len() < most {
            let (piece, nesting) = match outline.next(&mut self.search) {
                Some(next) => next,
                None => {
                    let Some((call, nesting)) = calls.pop() else {
                        break;
                    };
                    is_outside = true;
                    outline = Outline::back_from(call.previous(), nesting);
                    (Piece::Start(call), nesting)
                }
            };
            let own_step = match piece {
                Piece::Goal(at) | Piece::Start(at) | Piece::End(at) => Some(at.step),
                Piece::TooDeep => None,
            };
            let step = nesting.within.or(own_step).filter(|_| !is_outside);
            let is_current = step.is_some_and(|step| told.contains(&step));
            let tone = if is_current {
                Tone::Changed
            } else {
                Tone::Plain
            };
            let lines = self.port_lines(piece, nesting, most - latest_first.len(), tone);
            latest_first.extend(lines.into_iter().rev().map(|line| PortRow {
                line,
                step,
                is_current,
            }));
        }
        latest_first.reverse();
        latest_first
    }

    /// The steps within which `subsearch` runs in place, outermost first, and where it stands.
    fn calls_round(&mut self, mut subsearch: SubsearchId) -> (Vec<(Moment, Nesting)>, Nesting) {
        let record = self.record();
        let mut innermost_first = Vec::new();
        while record[subsearch].purpose.is_shown_in_place() {
            let call = record.moment_of_call(subsearch);
            if !self.has_ports(call.subsearch) {
                break;
            }
            innermost_first.push(call);
            subsearch = call.subsearch;
        }
        let mut calls = Vec::new();
        let mut nesting = Nesting::default();
        for call in innermost_first.into_iter().rev() {
            calls.push((call, nesting));
            // Each timeline has an outline of its own, so only the numbering carries over.
            nesting.calls = nesting.inside(&mut self.search, call).calls;
        }
        (calls, nesting)
    }

    /// Emits all ports up to the end of the frame of `last`, and each answer after its last Exit.
    pub(in crate::view::sld) fn emit_ports(&mut self, last: Moment, emit: Emit) -> bool {
        if !self.has_ports(last.subsearch) {
            return emit(Figure::Text(prose(NO_PORTS)));
        }
        let mut outline = Outline::up_to(self.told_until(last));
        let mut lines = Vec::new();
        while let Some((piece, nesting)) = outline.next(&mut self.search) {
            lines.extend(self.port_lines(piece, nesting, usize::MAX, Tone::Plain));
            let Piece::End(moment) = piece else {
                continue;
            };
            if let Some(answer) = self.answer_found_by(moment) {
                let answer = self.whole(|whole| whole.answer(answer));
                lines.push(prose("answer ").toned(Tone::Good).then(answer));
            }
            let rows: Vec<Vec<Line>> = lines.drain(..).map(|line| vec![line]).collect();
            if !rows.is_empty() && !emit(Figure::Table(rows, &[])) {
                return false;
            }
        }
        true
    }

    /// The last `most` ports of one piece. Under iterative deepening, a Fail may only mean that the
    /// bound was reached, so the rounds and the bound have lines too.
    fn port_lines(
        &mut self,
        piece: Piece,
        nesting: Nesting,
        most: usize,
        atom_tone: Tone,
    ) -> Vec<Line> {
        let (passage, moment) = match piece {
            Piece::Goal(_) => return Vec::new(),
            Piece::TooDeep => return vec![too_deep().indented(indent(nesting.calls))],
            Piece::Start(moment) => (Passage::In, moment),
            Piece::End(moment) => (Passage::Out, moment),
        };
        let record = self.record();
        let bound = record.round(moment.step).bound;
        let remark = |text: String| prose(text).toned(Tone::Quiet);
        let mut lines = Vec::new();
        match passage {
            Passage::In if self.starts_round(moment) => {
                lines.push(remark(format!("start again, with the depth bound {bound}")));
            }
            Passage::In => {}
            Passage::Out => lines.extend(self.cut_off_line(moment, nesting)),
        }
        for port in self.search.ports(passage, moment, most) {
            lines.push(self.port_line(port, nesting, atom_tone));
        }
        if passage == Passage::Out
            && moment.subsearch == SubsearchId::MAIN
            && record.is_at_bound(record.node_at(moment), moment.step)
        {
            lines.push(remark(format!("the depth bound {bound} stops this branch")));
        }
        lines
    }

    /// If the goal of the step at `moment` is cut off: the reason, in the place of what its call
    /// would have done.
    fn cut_off_line(&mut self, moment: Moment, nesting: Nesting) -> Option<Line> {
        let step = self.search.step_at(moment)?;
        let label = self.cut_off_label(step.cut_off()?);
        let depth = nesting.calls + self.search.proof_depth(step.selected) + 1;
        let line = notation("⋮ ").prose(label).toned(Tone::Quiet);
        Some(line.indented(indent(depth)))
    }

    fn port_line(&mut self, port: Port, nesting: Nesting, atom_tone: Tone) -> Line {
        let (name, tone) = match port.kind {
            PortKind::Call => ("Call", Tone::Strong),
            PortKind::Exit => ("Exit", Tone::Good),
            PortKind::Redo => ("Redo", Tone::Warning),
            PortKind::Fail => ("Fail", Tone::Bad),
            PortKind::Exception => ("Exception", Tone::Bad),
            PortKind::Unknown => ("Unknown", Tone::Warning),
        };
        let depth = nesting.calls + self.search.proof_depth(port.atom);
        prose(format!("{name}: "))
            .toned(tone)
            .then(prose(format!("({}) ", depth + 1)).toned(Tone::Quiet))
            .then(self.atom(port.at, port.atom).toned(atom_tone))
            .indented(indent(depth))
    }
}

fn indent(depth: usize) -> usize {
    INDENT_PER_LEVEL * (depth % INDENTED_LEVELS)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::sld::tests::{case, seeded};
    use crate::view::DisplayOptions;

    fn printed_ports(view: &mut SearchView) -> Vec<String> {
        let mut lines = Vec::new();
        view.emit_ports(view.record().last_moment(), &mut |figure| {
            if let Figure::Table(rows, _) = figure {
                lines.extend(rows.iter().map(|row| row[0].to_string()));
            }
            true
        });
        lines.retain(|line| !line.starts_with("answer "));
        lines
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn each_printed_port_is_marked_in_one_frame(case in case(), failed_heads: bool) {
            let mut search = case.search();
            search.run();
            let display = DisplayOptions {
                failed_heads,
                ..DisplayOptions::default()
            };
            let mut view = SearchView::new(&mut search, &display);
            let printed = printed_ports(&mut view);
            let record = view.record();
            let frames = (1..=record.last_moment().step).map(Moment::main);
            let mut marked = Vec::new();
            for moment in frames.filter(|&moment| failed_heads || record.is_stop(moment)) {
                let rows = view.last_ports(moment, printed.len() - marked.len());
                let current = rows.iter().filter(|row| row.is_current);
                marked.extend(current.map(|row| row.line.to_string()));
            }
            prop_assert_eq!(marked, printed);
        }
    }
}
