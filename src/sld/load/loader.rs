//! Running directives one after the other, within one budget for the whole file.

use std::mem::take;

use super::complaint::complaint;
use crate::program::{ClauseId, Loaded, MOST_WARNINGS, Program, Query, Time};
use crate::sld::engine::Engine;
use crate::sld::prolog::Purity;
use crate::sld::{End, Settings};

/// The steps and the work that all directives of one file may spend before its traced goal starts.
const MOST_STEPS: u64 = if cfg!(fuzzing) { 100 } else { 1_000_000 };
const MOST_WORK: u64 = 150_000_000;
/// The work that is counted for setting up the search of one directive.
const COST_OF_STARTING: u64 = 5000;
/// Copying so many bytes of a program is one unit of work.
const BYTES_COPIED_PER_UNIT: usize = 32;

/// Runs directives, each on what the one before left.
pub struct Loader<'a> {
    program: &'a Program,
    pub loaded: Loaded,
    /// What has been spent so far.
    steps: u64,
    work: u64,
}

/// What came of one directive.
pub struct Run {
    pub has_halted: bool,
    pub has_changed_program: bool,
    /// What went wrong, if anything did.
    complaint: Option<String>,
}

impl<'a> Loader<'a> {
    pub fn new(program: &'a Program, loaded: Loaded) -> Loader<'a> {
        Loader {
            program,
            loaded,
            steps: 0,
            work: 0,
        }
    }

    pub fn load_clause(&mut self, clause: ClauseId) {
        self.loaded.database.load(&self.loaded.store, clause);
    }

    /// What `goal` may do, in the program as it is loaded so far.
    pub fn purity(&mut self, goal: &Query) -> Purity {
        Purity::of(
            &mut self.loaded.store,
            &mut self.loaded.database,
            &goal.atoms,
        )
    }

    /// A copy of the program so far, to go back to.
    pub fn backup(&mut self) -> Loaded {
        let loaded = &self.loaded;
        let bytes = loaded.store.bytes() + loaded.database.bytes() + loaded.output.len();
        self.work += (bytes / BYTES_COPIED_PER_UNIT) as u64;
        loaded.clone()
    }

    /// Pays for starting `goal`. False, with a warning, once the budget is spent.
    pub fn can_afford(&mut self, goal: &Query) -> bool {
        self.work += COST_OF_STARTING + self.loaded.store.meter.take();
        let is_spent = self.steps >= MOST_STEPS || self.work >= MOST_WORK;
        if is_spent {
            self.warn(
                goal,
                "this directive is not run, because the earlier ones reached a limit",
            );
        }
        !is_spent
    }

    /// Runs `goal` up to its first answer.
    pub fn run(&mut self, goal: &Query) -> Run {
        let settings = Settings {
            max_answers: 1,
            max_steps: MOST_STEPS - self.steps,
            ..Settings::default()
        };
        let warnings = take(&mut self.loaded.warnings);
        let mut engine = Engine::new(take(&mut self.loaded), self.program, goal, settings);
        let end = engine.run();
        let run = Run {
            has_halted: end == End::Halt,
            has_changed_program: engine
                .context()
                .database
                .has_changed(Time::START, Time::NEVER),
            complaint: complaint(&mut engine),
        };
        self.steps += engine.record().resolvents();
        self.work += engine.work();
        self.loaded = engine.into_loaded();
        self.loaded.warnings = warnings;
        run
    }

    /// Warns if the run of `goal` went wrong.
    pub fn report(&mut self, goal: &Query, run: &Run) {
        if let Some(complaint) = &run.complaint {
            self.warn(goal, complaint);
        }
    }

    fn warn(&mut self, goal: &Query, message: &str) {
        if self.loaded.warnings.len() < MOST_WARNINGS {
            self.loaded.warnings.push(goal.place.warning(message));
        }
    }
}
