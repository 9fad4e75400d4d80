//! The ports of the box model, as a Prolog debugger lists them:
//!
//! ```text
//! Call: (1) p(Y)
//!   Call: (2) q(Y)
//!   Exit: (2) q(a)
//! Exit: (1) p(a)
//! ```

use crate::sld::{Moment, Port, PortKind, SubsearchId};
use crate::text::{Line, Tone, prose};
use crate::view::Figure;
use crate::view::sld::{Emit, SearchView};

/// Indentation starts again after this many levels. The number beside a port still gives its depth.
const INDENTED_LEVELS: usize = 16;

const INDENT_PER_LEVEL: usize = 2;

pub const NO_PORTS: &str = "Ports describe a search that goes back to where it came from, so \
                            breadth-first search has none.";

impl SearchView<'_> {
    pub fn has_ports(&self, subsearch: SubsearchId) -> bool {
        !self.search.is_breadth_first(subsearch)
    }

    /// The last `most` ports up to `moment`, each with its step. Those of the step at `moment`
    /// stand out.
    pub fn last_ports(&mut self, moment: Moment, most: usize) -> Vec<(u64, Line)> {
        let mut latest_first = Vec::new();
        let mut step = moment.step;
        while step > 0 && latest_first.len() < most {
            let atom_tone = if step == moment.step {
                Tone::Changed
            } else {
                Tone::Plain
            };
            let lines = self.port_lines(moment.at(step), most - latest_first.len(), atom_tone);
            latest_first.extend(lines.into_iter().rev().map(|line| (step, line)));
            // The failed heads in the middle of an attempt pass no port, and there may be millions.
            let attempt = self.record().attempt_around(moment.at(step));
            step = (step - 1).min(*attempt.start());
        }
        latest_first.reverse();
        latest_first
    }

    /// Emits all ports up to `last`, one step at a time, and each answer after its last Exit.
    pub(in crate::view::sld) fn emit_ports(&mut self, last: Moment, emit: Emit) -> bool {
        if !self.has_ports(last.subsearch) {
            return emit(Figure::Text(prose(NO_PORTS)));
        }
        let mut step = 1;
        while step <= last.step {
            let mut lines = self.port_lines(last.at(step), usize::MAX, Tone::Plain);
            if let Some(answer) = self.answer_found_by(last.at(step)) {
                let answer = self.whole(|whole| whole.answer(answer));
                lines.push(prose("answer ").toned(Tone::Good).then(answer));
            }
            let rows: Vec<Vec<Line>> = lines.into_iter().map(|line| vec![line]).collect();
            if !rows.is_empty() && !emit(Figure::Table(rows, &[])) {
                return false;
            }
            let attempt = self.record().attempt_around(last.at(step));
            let end_of_attempt = last.step.min(*attempt.end());
            step = end_of_attempt.max(step + 1);
        }
        true
    }

    /// The last `most` ports of one step. Under iterative deepening, a Fail may only mean that the
    /// bound was reached, so the rounds and the bound have lines too.
    fn port_lines(&mut self, moment: Moment, most: usize, atom_tone: Tone) -> Vec<Line> {
        let record = self.record();
        let bound = record.round(moment.step).bound;
        let remark = |text: String| prose(text).toned(Tone::Quiet);
        let mut lines = Vec::new();
        if self.starts_round(moment) {
            lines.push(remark(format!("start again, with the depth bound {bound}")));
        }
        for port in self.search.ports(moment, most) {
            lines.push(self.port_line(port, atom_tone));
        }
        if moment.subsearch == SubsearchId::MAIN
            && record.is_at_bound(record.node_at(moment), moment.step)
        {
            lines.push(remark(format!("the depth bound {bound} stops this branch")));
        }
        lines
    }

    fn port_line(&mut self, port: Port, atom_tone: Tone) -> Line {
        let (name, tone) = match port.kind {
            PortKind::Call => ("Call", Tone::Strong),
            PortKind::Exit => ("Exit", Tone::Good),
            PortKind::Redo => ("Redo", Tone::Warning),
            PortKind::Fail => ("Fail", Tone::Bad),
            PortKind::Exception => ("Exception", Tone::Bad),
            PortKind::Unknown => ("Unknown", Tone::Warning),
        };
        let depth = self.search.proof_depth(port.atom);
        prose(format!("{name}: "))
            .toned(tone)
            .then(prose(format!("({}) ", depth + 1)).toned(Tone::Quiet))
            .then(self.atom(port.at, port.atom).toned(atom_tone))
            .indented(INDENT_PER_LEVEL * (depth % INDENTED_LEVELS))
    }
}
