//! The limits on resolvents, work and memory.
//!
//! Work is counted, not timed, so a run ends at the same step on every machine. Everything adds its
//! work to the store's meter, and after each task the engine moves that into the budget.

use super::Engine;
use super::frontier::Task;
use super::prolog::SubsearchState;
use crate::sld::{End, Limit, NodeId, cost};

pub const MOST_BYTES: usize = 1 << 30;

/// A search may do this much work, and `WORK_PER_RESOLVENT` more for each resolvent that it may
/// make.
const BASE_WORK: u64 = 150_000_000;
const WORK_PER_RESOLVENT: u64 = 100;

/// By how much the limits on answers and on resolvents grow when the user asks to go on.
const MORE_ANSWERS: usize = 2;
const MORE_RESOLVENTS: u64 = 10;

/// How much a search may do before it hands control back.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    pub tasks: u64,
    pub work: u64,
}

impl Allowance {
    pub const UNLIMITED: Allowance = Allowance {
        tasks: u64::MAX,
        work: u64::MAX,
    };
}

#[derive(Debug)]
pub struct Budget {
    /// The work of all finished tasks.
    pub work: u64,
    /// Memory that counts towards the limit, though the engine does not hold it.
    pub outside_bytes: usize,
    /// Where the last task left the cursor.
    pub left_at: NodeId,
}

impl Default for Budget {
    fn default() -> Self {
        Budget {
            work: 0,
            outside_bytes: 0,
            left_at: NodeId::QUERY,
        }
    }
}

impl Engine {
    /// The effort so far, in the units of `cost`.
    #[inline]
    pub fn work(&self) -> u64 {
        self.budget.work
    }

    /// Makes `bytes` that are held elsewhere count towards the limit on memory.
    pub fn set_outside_bytes(&mut self, bytes: usize) {
        self.budget.outside_bytes = bytes;
    }

    /// Lets a search that stopped at a limit go on. False if that limit cannot be raised.
    pub fn raise_limits(&mut self) -> bool {
        let settings = &mut self.context.settings;
        match self.record.end() {
            Some(End::AnswerLimit) => {
                settings.max_answers = settings.max_answers.saturating_mul(MORE_ANSWERS);
            }
            Some(End::Limit(Limit::Steps)) => {
                settings.max_steps = settings.max_steps.max(1).saturating_mul(MORE_RESOLVENTS);
            }
            Some(End::Limit(Limit::Work)) => self.budget.work = 0,
            _ => return false,
        }
        self.record.resume();
        true
    }

    /// Lets the search make no further resolvent, until its limits are raised.
    pub fn lower_limit(&mut self) {
        self.context.settings.max_steps = self.record.resolvents();
    }

    /// Takes over the end and the limit of `whole`, of which this search is the first part.
    pub fn stand_in_for(&mut self, whole: &Engine) {
        self.context.settings.max_steps = whole.context.settings.max_steps;
        self.record.stand_in_for(&whole.record);
    }

    /// Moves the cursor to the goal of the next task.
    ///
    /// A viewer may have walked terms and moved the cursor since the last task. None of that is
    /// counted, or a search would end sooner for someone who looks at it.
    #[inline]
    pub(super) fn travel_to(&mut self, node: NodeId) {
        self.context.store.meter.take();
        let was_left_here = self.context.cursor.node() == self.budget.left_at;
        let distance = self.context.go_to(&self.record, node);
        if was_left_here {
            self.budget.work += distance.nodes + cost::CURSOR_LEG * distance.legs;
        }
    }

    #[inline]
    pub(super) fn spend(&self, work: u64) {
        self.context.store.meter.add(work);
    }

    /// Moves what the meter has counted into the budget.
    #[inline]
    pub(super) fn count_work(&mut self) {
        self.budget.work += self.context.store.meter.take();
    }

    /// Stops at a limit, and keeps `task` for when that limit is raised.
    pub(super) fn postpone(&mut self, task: Task, limit: Limit) {
        self.frontier.go_on_with(task);
        self.record.stop(End::Limit(limit), task.node);
    }

    #[inline]
    pub(super) fn resolvents_left(&self) -> u64 {
        let most = self.context.settings.max_steps;
        most.saturating_sub(self.record.resolvents())
    }

    #[inline]
    pub(super) fn most_work(&self) -> u64 {
        let resolvents = self.context.settings.max_steps;
        BASE_WORK.saturating_add(resolvents.saturating_mul(WORK_PER_RESOLVENT))
    }

    #[inline]
    pub(super) fn is_out_of_work(&self) -> bool {
        self.work() > self.most_work()
    }

    #[inline]
    pub(super) fn is_out_of_memory(&self) -> bool {
        self.bytes() > MOST_BYTES
    }

    /// About how much memory the search takes.
    #[inline]
    pub(super) fn bytes(&self) -> usize {
        self.context.store.bytes()
            + self.context.database.bytes()
            + self.record.bytes()
            + self.subsearches.len() * SubsearchState::BYTES
            + self.budget.outside_bytes
    }
}
