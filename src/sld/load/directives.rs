//! Loading a program: its clauses and its directives, in the order in which they stand.
//!
//! Without a query, every directive runs once, and the last of them is the goal that is traced. Beside a query, only
//! those run that set the program up. So a file with directives is loaded twice, once for each use.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::program::{ClauseId, Directive, Loaded, MOST_WARNINGS, Program, Query, Skipped, Time};
use crate::sld::engine::Engine;
use crate::sld::prolog::Purity;
use crate::sld::{End, Nature, Note, PrologError, Settings};
use crate::syntax::{Naming, Printer, Style};
use crate::term::{Store, Symbol, Term};

/// What all the directives of one file may spend before its traced goal starts.
const MOST_STEPS: u64 = if cfg!(fuzzing) { 100 } else { 1_000_000 };
const MOST_WORK: u64 = 150_000_000;
/// The work that is counted for setting up the search of one directive.
const COST_OF_STARTING: u64 = 5000;

/// The clauses and directives of a file.
#[derive(Default)]
pub struct Script {
    items: Vec<Item>,
    /// These run after the rest.
    initializations: Vec<Query>,
    has_assertions: bool,
}

enum Item {
    Clause(ClauseId),
    Directive(Query),
    Initialization(Query),
}

impl Script {
    pub fn push_clause(&mut self, clause: ClauseId) {
        self.items.push(Item::Clause(clause));
    }

    /// A clause that was written as `:- assertz(…).`
    pub fn push_asserted(&mut self, clause: ClauseId) {
        self.has_assertions = true;
        self.push_clause(clause);
    }

    pub fn push_directive(&mut self, goal: Query) {
        self.items.push(Item::Directive(goal));
    }

    pub fn push_initialization(&mut self, goal: Query) {
        self.initializations.push(goal);
    }
}

impl Item {
    fn goal(&self) -> Option<&Query> {
        match self {
            Item::Clause(_) => None,
            Item::Directive(goal) | Item::Initialization(goal) => Some(goal),
        }
    }
}

impl Program {
    pub(super) fn load(&mut self, script: Script) {
        let Script {
            mut items,
            initializations,
            has_assertions,
        } = script;
        items.extend(initializations.into_iter().map(Item::Initialization));
        let mut loaded = Loaded {
            store: std::mem::take(&mut self.store),
            database: std::mem::take(&mut self.database),
            ..Loaded::default()
        };
        let items = loaded.load_whole_predicates(items);
        let goals: Vec<&Item> = items.iter().filter(|item| item.goal().is_some()).collect();
        let is_lone_query = matches!(goals[..], [Item::Directive(_)]) && !has_assertions;
        let is_plain = match goals[..] {
            [] => true,
            [only] => only
                .goal()
                .is_some_and(|goal| goals.len() == items.len() && !loaded.may_change(goal)),
            _ => false,
        };
        if self.queries.is_empty() {
            self.startup = if is_plain {
                let directive = Some(Directive {
                    runs_once: !is_lone_query,
                    start: None,
                });
                goals
                    .first()
                    .and_then(|item| item.goal())
                    .map(|goal| Query {
                        directive,
                        ..goal.clone()
                    })
            } else {
                Loader::new(self, loaded.clone()).run_as_script(&items, is_lone_query)
            };
        }
        let mut loader = Loader::new(self, loaded);
        let skipped = loader.set_up_for_queries(&items);
        let Loaded {
            store,
            database,
            warnings,
            ..
        } = loader.loaded;
        (self.store, self.database) = (store, database);
        (self.setup_warnings, self.skipped) = (warnings, skipped);
    }
}

impl Loaded {
    /// Loads every predicate that no directive can find half loaded, and gives the items that are left.
    /// So a directive may call a predicate whose clauses all stand below it, unless that is dynamic.
    fn load_whole_predicates(&mut self, items: Vec<Item>) -> Vec<Item> {
        let (mut begun, mut in_parts) = (FxHashSet::default(), FxHashSet::default());
        let mut since_directive = FxHashSet::default();
        let mut has_passed_directive = false;
        for item in &items {
            match item {
                Item::Clause(clause) => {
                    let predicate = self.database.predicate_of(*clause);
                    let is_dynamic = self.database[predicate].is_dynamic;
                    if has_passed_directive && (is_dynamic || begun.contains(&predicate)) {
                        in_parts.insert(predicate);
                    }
                    since_directive.insert(predicate);
                }
                Item::Directive(goal) => {
                    begun.extend(since_directive.drain());
                    has_passed_directive = true;
                    // As in SWI-Prolog, changing a predicate before its first clause makes it dynamic.
                    for symbol in goal
                        .atoms
                        .iter()
                        .filter_map(|&atom| changed_by(&self.store, atom))
                    {
                        if self
                            .database
                            .find(symbol, false)
                            .is_some_and(|predicate| !begun.contains(&predicate))
                        {
                            self.database.define(symbol, false).is_dynamic = true;
                        }
                    }
                }
                Item::Initialization(_) => {}
            }
        }
        let mut left = Vec::new();
        for item in items {
            match item {
                Item::Clause(clause) if !in_parts.contains(&self.database.predicate_of(clause)) => {
                    self.database.load(&self.store, clause)
                }
                item => left.push(item),
            }
        }
        left
    }

    fn purity(&mut self, goal: &Query) -> Purity {
        Purity::of(&mut self.store, &mut self.database, &goal.atoms)
    }

    fn may_change(&mut self, goal: &Query) -> bool {
        self.purity(goal).may_use(Nature::Change)
    }
}

/// The predicate that `atom` asserts or retracts a clause of.
fn changed_by(store: &Store, atom: Term) -> Option<Symbol> {
    let ("assert" | "asserta" | "assertz" | "retract" | "retractall", 1) = store.functor(atom)?
    else {
        return None;
    };
    let clause = store.argument(atom, 0);
    store.symbol(
        store
            .pair(clause, Symbol::NECK)
            .map_or(clause, |(head, _)| head),
    )
}

/// Runs directives, each on what the one before left.
struct Loader<'a> {
    program: &'a Program,
    loaded: Loaded,
    steps: u64,
    work: u64,
}

/// What came of one directive.
struct Ran {
    has_halted: bool,
    has_changed: bool,
    complaint: Option<String>,
}

impl<'a> Loader<'a> {
    fn new(program: &'a Program, loaded: Loaded) -> Loader<'a> {
        Loader {
            program,
            loaded,
            steps: 0,
            work: 0,
        }
    }

    /// Runs all directives but the last, or up to one that halts. Gives that one, ready to be traced.
    fn run_as_script(mut self, items: &[Item], is_lone_query: bool) -> Option<Query> {
        let is_halt = |goal: &Query| matches!(goal.atoms[..], [only] if matches!(self.loaded.store.functor(only), Some(("halt", 0 | 1))));
        let first = items.iter().position(|item| item.goal().is_some())?;
        // A directive that only halts is traced as the end of the one before it.
        let halt = items
            .iter()
            .skip(first + 1)
            .position(|item| item.goal().is_some_and(is_halt));
        let (items, halt) = halt.map_or((items, None), |at| {
            (&items[..first + 1 + at], items[first + 1 + at].goal())
        });
        let last = items.iter().rposition(|item| item.goal().is_some())?;
        let mut traced = items[last].goal()?.clone();
        traced
            .atoms
            .extend(halt.iter().flat_map(|halt| &halt.atoms));
        // A lone query sees the whole file.
        for (index, item) in items
            .iter()
            .enumerate()
            .filter(|&(index, _)| index < last || is_lone_query)
        {
            match item {
                &Item::Clause(clause) => self.loaded.database.load(&self.loaded.store, clause),
                Item::Directive(goal) | Item::Initialization(goal)
                    if index < last && self.may_go_on(goal) =>
                {
                    let before = self
                        .loaded
                        .purity(goal)
                        .may_use(Nature::Halt)
                        .then(|| self.copy());
                    let ran = self.run(goal);
                    if let Some(before) = before.filter(|_| ran.has_halted) {
                        (self.loaded, traced) = (before, goal.clone());
                        break;
                    }
                    self.warn(goal, ran.complaint);
                }
                _ => {}
            }
        }
        traced.directive = Some(Directive {
            runs_once: !is_lone_query,
            start: Some(Arc::new(self.loaded)),
        });
        Some(traced)
    }

    /// Runs the directives that change the program and neither write nor halt. Gives those that it leaves out.
    fn set_up_for_queries(&mut self, items: &[Item]) -> Vec<Skipped> {
        let mut skipped = Vec::new();
        for item in items {
            match item {
                &Item::Clause(clause) => self.loaded.database.load(&self.loaded.store, clause),
                Item::Directive(goal) | Item::Initialization(goal) if self.may_go_on(goal) => {
                    // Nobody expects the `main` of a program to run beside a query, unless it would set something up.
                    let is_missed =
                        |one: &Skipped| matches!(item, Item::Directive(_)) || one.changes_program;
                    skipped.extend(self.try_to_set_up(goal).filter(is_missed));
                }
                _ => {}
            }
        }
        skipped
    }

    /// None if the directive has run. One that turns out to do more than set the program up is undone.
    fn try_to_set_up(&mut self, goal: &Query) -> Option<Skipped> {
        let purity = self.loaded.purity(goal);
        if !purity.may_use(Nature::Change) {
            return Some(Skipped {
                place: goal.place.clone(),
                changes_program: false,
            });
        }
        // `format/3` is one of the incidental built-ins, and can write too.
        let may_do_more = [Nature::Output, Nature::Incidental, Nature::Halt]
            .into_iter()
            .any(|one| purity.may_use(one));
        let before = may_do_more.then(|| self.copy());
        let ran = self.run(goal);
        if let Some(before) = before.filter(|_| ran.has_halted || !self.loaded.output.is_empty()) {
            self.loaded = before;
            return Some(Skipped {
                place: goal.place.clone(),
                changes_program: ran.has_changed,
            });
        }
        self.warn(goal, ran.complaint);
        None
    }

    fn copy(&mut self) -> Loaded {
        self.work += (self.loaded.store.bytes()
            + self.loaded.database.bytes()
            + self.loaded.output.len()) as u64
            / 32;
        self.loaded.clone()
    }

    /// False, with a warning, once the directives have spent all that they may.
    fn may_go_on(&mut self, goal: &Query) -> bool {
        self.work += COST_OF_STARTING + self.loaded.store.meter.take();
        let is_spent = self.steps >= MOST_STEPS || self.work >= MOST_WORK;
        let complaint = "this directive is not run, because the earlier ones reached a limit";
        self.warn(goal, is_spent.then(|| complaint.to_owned()));
        !is_spent
    }

    fn run(&mut self, goal: &Query) -> Ran {
        let settings = Settings {
            max_answers: 1,
            max_steps: MOST_STEPS - self.steps,
            ..Settings::default()
        };
        let warnings = std::mem::take(&mut self.loaded.warnings);
        let loaded = std::mem::take(&mut self.loaded);
        let mut engine = Engine::new(loaded, self.program, goal, settings);
        let has_halted = engine.run() == End::Halt;
        let has_changed = engine
            .context()
            .database
            .has_changed(Time::START, Time::NEVER);
        let complaint = complaint(&mut engine);
        self.steps += engine.record().resolvents();
        self.work += engine.work();
        self.loaded = Loaded {
            warnings,
            ..engine.into_loaded()
        };
        Ran {
            has_halted,
            has_changed,
            complaint,
        }
    }

    fn warn(&mut self, goal: &Query, complaint: Option<String>) {
        if self.loaded.warnings.len() < MOST_WARNINGS {
            self.loaded
                .warnings
                .extend(complaint.map(|complaint| goal.place.warning(complaint)));
        }
    }
}

/// What went wrong in the search of a directive.
fn complaint(engine: &mut Engine) -> Option<String> {
    let (context, record) = engine.lend();
    let name = |store: &Store, symbol| format!("{}/{}", store.name(symbol), store.arity(symbol));
    Some(match record.end()? {
        End::Exhausted if record.answers().is_empty() => match record.notes().first() {
            Some(&(Note::Undefined(symbol), _)) => {
                format!(
                    "this directive fails; there is no clause for {}",
                    name(&context.store, symbol)
                )
            }
            _ => "this directive fails".to_owned(),
        },
        End::Limit(_) => "this directive was stopped at a limit".to_owned(),
        End::Error => {
            let (from, error) = record.last_error()?;
            context.go_to(record, from);
            match (error.ball(&mut context.store, None), error) {
                (Some(ball), _) => {
                    let error = context.store.functor(ball) == Some(("error", 2));
                    let shown = if error {
                        context.store.argument(ball, 0)
                    } else {
                        ball
                    };
                    let naming = Naming::default();
                    let (text, _) =
                        Printer::new(&context.store, &context.language, &naming, Style::Plain, 30)
                            .print(shown, 999);
                    format!("this directive raises {text}")
                }
                (None, &PrologError::Unsupported(symbol)) => {
                    format!(
                        "this directive stops at {}, which SWI-Prolog has and sigmahat does not",
                        name(&context.store, symbol)
                    )
                }
                (None, _) => {
                    "this directive stops at something that SWI-Prolog can do and sigmahat cannot"
                        .to_owned()
                }
            }
        }
        End::Exhausted | End::AnswerLimit | End::Halt => return None,
    })
}
