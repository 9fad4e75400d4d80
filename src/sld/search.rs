//! A search: an engine that can go on, and the record of what it has done.

use super::engine::Engine;
use super::inspect::Index;
use super::{Allowance, End, Inspector, Record, Settings, Terms, UserChoice};
use crate::program::{Database, Loaded, Program, Query};
use crate::syntax::{Language, Naming};
use crate::term::{Stamp, Store};

/// One query on one program. It makes its steps only when it is told to grow, so an endless search
/// can be looked at too.
pub struct Search {
    engine: Engine,
    /// What inspectors have worked out. The engine neither reads nor writes it.
    index: Index,
}

// Growing.
impl Search {
    /// A search that has made no step yet.
    pub fn new(program: &Program, query: &Query, settings: Settings) -> Search {
        Search::starting_from(program.loaded_for(query), program, query, settings)
    }

    fn starting_from(
        loaded: Loaded,
        program: &Program,
        query: &Query,
        settings: Settings,
    ) -> Search {
        Search {
            engine: Engine::new(loaded, program, query, settings),
            index: Index::default(),
        }
    }

    /// Starts again with other choices of the learner. Terms that are in the store stay valid.
    pub fn restart(&mut self, program: &Program, user_choices: Vec<UserChoice>) {
        let loaded = Loaded {
            store: self.engine.take_store(),
            ..program.loaded_for(self.query())
        };
        let settings = Settings {
            user_choices,
            ..self.settings().clone()
        };
        *self = Search::starting_from(loaded, program, self.query(), settings);
    }

    /// Grows until the search ends.
    pub fn run(&mut self) -> End {
        self.engine_to_grow().run()
    }

    /// Grows until the search ends or `allowance` is spent.
    pub fn grow_by(&mut self, allowance: Allowance) {
        self.engine_to_grow().grow_by(allowance);
    }

    /// Does the least that it can: at most one attempt at one goal.
    pub fn grow(&mut self) {
        self.engine_to_grow().grow();
    }

    /// Lets a search that stopped at a limit go on. False if that limit cannot be raised.
    pub fn raise_limits(&mut self) -> bool {
        self.engine.raise_limits()
    }

    /// Lets it make no further resolvent, until its limits are raised.
    pub fn lower_limit(&mut self) {
        self.engine.lower_limit();
    }

    /// The same search with only its first `resolvents` on record. It reports the end of this one.
    pub fn first_part(&self, program: &Program, resolvents: u64) -> Search {
        let settings = Settings {
            max_steps: resolvents.min(self.record().resolvents()),
            ..self.settings().clone()
        };
        let mut part = Search::new(program, self.query(), settings);
        part.run();
        part.engine.stand_in_for(&self.engine);
        part
    }

    /// The index grows with the record, so it counts towards the limit on memory.
    fn engine_to_grow(&mut self) -> &mut Engine {
        self.engine.set_outside_bytes(self.index.bytes());
        &mut self.engine
    }
}

// Looking.
impl Search {
    pub fn record(&self) -> &Record {
        self.engine.record()
    }

    /// For the questions that need the values of variables, or the program, besides the record.
    pub fn inspect(&mut self) -> Inspector<'_> {
        let (context, record) = self.engine.lend();
        Inspector::new(context, record, &mut self.index)
    }

    pub fn query(&self) -> &Query {
        &self.engine.context().query
    }

    pub fn settings(&self) -> &Settings {
        &self.engine.context().settings
    }

    pub fn database(&self) -> &Database {
        &self.engine.context().database
    }

    /// For symbols and names. To read a term with its bindings, ask an inspector for a node.
    pub fn store(&self) -> &Store {
        &self.engine.context().store
    }

    /// For making terms of one's own, such as a learner's. No variable may be left bound.
    pub fn store_mut(&mut self) -> &mut Store {
        self.own_terms().store
    }

    /// For reading and writing terms of one's own, which no step of the search binds.
    pub fn own_terms(&mut self) -> Terms<'_> {
        let (context, _) = self.engine.lend();
        Terms::new(context, Stamp::NOW)
    }

    pub fn language(&self) -> &Language {
        &self.engine.context().language
    }

    pub fn naming(&self) -> &Naming {
        &self.engine.context().naming
    }

    /// Whether terms may be cyclic.
    pub fn is_cyclic(&self) -> bool {
        self.engine.context().is_cyclic()
    }

    #[cfg(test)]
    pub(super) fn engine(&mut self) -> &mut Engine {
        &mut self.engine
    }
}
