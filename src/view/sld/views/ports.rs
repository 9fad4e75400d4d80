//! The ports of the box model, indented by depth.

use super::SearchView;
use crate::sld::{Moment, Port, PortKind, SearchRule, SubsearchId};
use crate::text::{Line, Tone, prose};

/// Indentation starts again after this many levels. The number beside the port always gives the depth.
const LEVELS: usize = 16;

pub const NO_PORTS: &str = "Ports describe a search that goes back to where it came from, so breadth-first search has none.";

impl SearchView<'_> {
    pub fn has_ports(&self, subsearch: SubsearchId) -> bool {
        self.search.settings().search != SearchRule::Breadth || subsearch != SubsearchId::MAIN
    }

    /// The last `most` ports up to `moment`, each with its step. Those of the step at `moment` stand out.
    pub fn last_ports(&mut self, moment: Moment, most: usize) -> Vec<(u64, Line)> {
        let (mut ports, mut step) = (Vec::new(), moment.step);
        while step > 0 && ports.len() < most {
            let lines = self.port_lines(moment.at(step), most - ports.len(), step == moment.step);
            ports.extend(lines.into_iter().rev().map(|line| (step, line)));
            // Inside a run of heads that do not unify, only the first step passes a port.
            step = if step > *self.search.record().attempt_around(moment.at(step)).start() {
                *self.search.record().attempt_around(moment.at(step)).start()
            } else {
                step - 1
            };
        }
        ports.reverse();
        ports
    }

    /// All ports up to `last`, one step at a time. Stops, and says false, when `emit` does.
    pub fn all_ports(
        &mut self,
        last: Moment,
        mut emit: impl FnMut(&mut Self, u64, Vec<Line>) -> bool,
    ) -> bool {
        let mut step = 1;
        while step <= last.step {
            let lines = self.port_lines(last.at(step), usize::MAX, false);
            if !emit(self, step, lines) {
                return false;
            }
            step = (step + 1).max(
                last.step
                    .min(*self.search.record().attempt_around(last.at(step)).end()),
            );
        }
        true
    }

    /// The last `most` ports of one step. Under iterative deepening a Fail may only mean that the bound was reached,
    /// so the rounds and the bound have lines too.
    fn port_lines(&mut self, moment: Moment, most: usize, is_current: bool) -> Vec<Line> {
        let bound = self.search.record().round(moment.step).bound;
        let is_at_bound = self
            .search
            .record()
            .is_at_bound(self.search.record().node_at(moment), moment.step);
        let note = |text: String| prose(text).toned(Tone::Quiet);
        let mut lines = Vec::new();
        if self.starts_round(moment) {
            lines.push(note(format!("start again, with the depth bound {bound}")));
        }
        lines.extend(
            self.search
                .ports(moment, most)
                .into_iter()
                .map(|port| self.port(port, is_current)),
        );
        if is_at_bound && moment.subsearch == SubsearchId::MAIN {
            lines.push(note(format!("the depth bound {bound} stops this branch")));
        }
        lines
    }

    fn port(&mut self, port: Port, is_current: bool) -> Line {
        let (name, tone) = match port.kind {
            PortKind::Call => ("Call", Tone::Strong),
            PortKind::Exit => ("Exit", Tone::Good),
            PortKind::Redo => ("Redo", Tone::Warning),
            PortKind::Fail => ("Fail", Tone::Bad),
            PortKind::Exception => ("Exception", Tone::Bad),
        };
        let depth = self.search.proof_depth(port.atom);
        let atom = self.atom(port.at, port.atom).toned(if is_current {
            Tone::Changed
        } else {
            Tone::Plain
        });
        prose(format!("{name}: "))
            .toned(tone)
            .then(prose(format!("({}) ", depth + 1)).toned(Tone::Quiet))
            .then(atom)
            .indented(2 * (depth % LEVELS))
    }
}
