//! What has come of a search: its answers, its output, its warnings and how it ended.

use super::{AtomId, Caveat, Moment, NodeId, Record, SubsearchId};
use crate::program::Time;
use crate::sld::Limit;
use crate::term::{Subscript, Symbol, Term};

/// How a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// Everything has been tried.
    Exhausted,
    /// There are as many answers as were asked for.
    AnswerLimit,
    /// This is a result like the others. It means that the rest is unknown.
    Limit(Limit),
    Halt,
    /// The last step raised an error that nothing caught.
    Error,
}

#[derive(Clone, Copy, Debug)]
pub struct Answer {
    /// The □ at the end of its derivation.
    pub node: NodeId,
    /// The step of the main timeline that found it.
    pub step: u64,
    /// In coSLD: the earlier answer, counted from 0, that this one only repeats.
    pub repeats: Option<usize>,
}

/// Something that the user should be warned of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Note {
    /// A predicate was called that has no clause and no declaration.
    Undefined(Symbol),
    /// `\+` failed because its goal bound this variable, which is also used outside it.
    Floundered {
        subsearch: SubsearchId,
        variable: Term,
    },
}

/// Nobody reads more warnings than this, and a runaway program could make millions.
const MOST_NOTES: usize = 100;

#[derive(Debug, Default)]
pub struct Results {
    /// The number of steps that succeeded, in sub-searches too.
    resolvents: u64,
    answers: Vec<Answer>,
    /// Each note comes with the atom that gave rise to it.
    notes: Vec<(Note, AtomId)>,
    pub(super) caveat: Option<Caveat>,
    /// The newest node when a built-in that can tell two variants apart was first called.
    pub(super) first_incidental_call: Option<NodeId>,
    furthest_failure: Option<FurthestFailure>,
    output: String,
    /// For each write, its time and the length of the output after it.
    output_ends: Vec<(Time, usize)>,
    end: Option<End>,
    /// If this record is only the first part of a run: the resolvents that the run made after it.
    left_out: u64,
    /// The sub-searches in which the search stands while it is stopped, outermost and so
    /// oldest first.
    stopped_in: Vec<SubsearchId>,
}

/// The first failure at the deepest goal of the main search.
#[derive(Clone, Copy, Debug)]
struct FurthestFailure {
    /// In the main search, a goal's subscript is its depth.
    depth: Subscript,
    step: u64,
}

impl Results {
    pub(super) fn after_output(output: String) -> Results {
        Results {
            output_ends: vec![(Time::START, output.len())],
            output,
            ..Results::default()
        }
    }
}

impl Record {
    /// None while there is more to do.
    #[inline]
    pub fn end(&self) -> Option<End> {
        self.results.end
    }

    /// The number of steps that succeeded, in sub-searches too.
    #[inline]
    pub fn resolvents(&self) -> u64 {
        self.results.resolvents
    }

    /// The resolvents that the run went on to make, if this is only the record of its first part.
    pub fn left_out(&self) -> u64 {
        self.results.left_out
    }

    /// The answers in the order in which they were found.
    #[inline]
    pub fn answers(&self) -> &[Answer] {
        &self.results.answers
    }

    pub fn is_answer(&self, node: NodeId) -> bool {
        let answers = self.answers();
        answers
            .binary_search_by_key(&node, |answer| answer.node)
            .is_ok()
    }

    /// The warnings, each with the atom that gave rise to it.
    pub fn notes(&self) -> &[(Note, AtomId)] {
        &self.results.notes
    }

    /// The step at which the main search got furthest before it failed.
    pub fn furthest_failure(&self) -> Option<Moment> {
        let furthest = self.results.furthest_failure?;
        Some(Moment::main(furthest.step))
    }

    /// All that the program has written.
    pub fn output(&self) -> &str {
        &self.results.output
    }

    /// What the program had written by `time`.
    pub fn output_until(&self, time: Time) -> &str {
        let ends = &self.results.output_ends;
        let writes = ends.partition_point(|&(written_at, _)| written_at <= time);
        let length = ends[..writes].last().map_or(0, |&(_, length)| length);
        &self.results.output[..length]
    }

    /// What the step to `node` wrote.
    pub fn written_by(&self, node: NodeId) -> &str {
        let earlier = self.output_until(node.previous().time());
        &self.output_until(node.time())[earlier.len()..]
    }

    /// If the search stopped inside a call of `outer`, the sub-search of that call.
    pub(super) fn unfinished_in(&self, outer: SubsearchId) -> Option<SubsearchId> {
        let open = &self.results.stopped_in;
        let place = match outer {
            SubsearchId::MAIN => 0,
            _ => open.binary_search(&outer).ok()? + 1,
        };
        open.get(place).copied()
    }
}

// Writing, for the engine.
impl Record {
    #[inline]
    pub(in crate::sld) fn count_resolvents(&mut self, count: u64) {
        self.results.resolvents += count;
    }

    /// Notes that the last step, to `node`, gave an answer.
    pub(in crate::sld) fn add_answer(&mut self, node: NodeId, repeats: Option<usize>) {
        let step = self.length(SubsearchId::MAIN);
        self.results.answers.push(Answer {
            node,
            step,
            repeats,
        });
    }

    pub(in crate::sld) fn has_room_for_notes(&self) -> bool {
        self.results.notes.len() < MOST_NOTES
    }

    pub(in crate::sld) fn add_note(&mut self, note: Note, atom: AtomId) {
        if self.has_room_for_notes() {
            self.results.notes.push((note, atom));
        }
    }

    /// Whether a failure at `node` would be further down the main search than any before it.
    #[inline]
    pub(in crate::sld) fn is_beyond_furthest_failure(&self, node: NodeId) -> bool {
        let node = self.node(node);
        let furthest = self.results.furthest_failure;
        node.subsearch == SubsearchId::MAIN
            && furthest.is_none_or(|furthest| node.subscript > furthest.depth)
    }

    /// Notes that the last step, which failed at `node`, is the furthest failure so far.
    pub(in crate::sld) fn note_furthest_failure(&mut self, node: NodeId) {
        self.results.furthest_failure = Some(FurthestFailure {
            depth: self.node(node).subscript,
            step: self[SubsearchId::MAIN].attempts.last_step(),
        });
    }

    /// Adds what the step to `node` writes.
    pub(in crate::sld) fn add_output(&mut self, node: NodeId, text: &str) {
        let results = &mut self.results;
        results.output.push_str(text);
        results
            .output_ends
            .push((node.time(), results.output.len()));
    }

    pub(in crate::sld) fn into_output(self) -> String {
        self.results.output
    }

    /// Ends the search while it stands at `node`, which may be inside sub-searches.
    pub(in crate::sld) fn stop(&mut self, end: End, node: NodeId) {
        self.results.end = Some(end);
        self.results.stopped_in = self.subsearches_around(node);
    }

    /// Makes this the record of the first part of `whole`, so that it reports how that ended.
    pub(in crate::sld) fn stand_in_for(&mut self, whole: &Record) {
        self.results.left_out = whole.resolvents() - self.resolvents();
        self.results.end = whole.end();
    }

    /// Takes the end back, once a limit has been raised.
    pub(in crate::sld) fn resume(&mut self) {
        self.results.end = None;
        self.results.stopped_in.clear();
    }
}
