//! Loading a program that is given no query: every directive runs, and the last one is traced.

use std::sync::Arc;

use super::loader::Loader;
use super::script::{Item, Script};
use crate::program::{Directive, Loaded, Program, Query};
use crate::sld::Nature;
use crate::sld::prolog::Purity;
use crate::term::Store;

/// Which program the traced directive starts from.
#[derive(Clone, Copy)]
pub enum Start {
    /// The same as any query, so the file need not be loaded twice.
    LikeAnyQuery,
    /// The one that the rest of the script leaves.
    AfterScript,
}

impl Start {
    /// The program is that of any query if all its clauses are loaded, and there is just one goal,
    /// which changes nothing.
    pub fn of(script: &Script, loaded: &mut Loaded) -> Start {
        let items: Vec<&Item> = script.items().collect();
        let [Item::Directive(goal) | Item::Initialization(goal)] = items[..] else {
            return Start::AfterScript;
        };
        let purity = Purity::of(&mut loaded.store, &mut loaded.database, &goal.atoms);
        if purity.may_use(Nature::Change) {
            Start::AfterScript
        } else {
            Start::LikeAnyQuery
        }
    }
}

/// The directive that is traced, with the program that it starts from. None if there is none.
pub fn traced_directive(
    program: &Program,
    script: &Script,
    loaded: &Loaded,
    start: Start,
) -> Option<Query> {
    let first_goal = script.items().find_map(Item::goal)?;
    let (mut traced, start) = match start {
        Start::LikeAnyQuery => (first_goal.clone(), None),
        Start::AfterScript => {
            let mut loader = Loader::new(program, loaded.clone());
            let traced = run_up_to_traced(&mut loader, script)?;
            (traced, Some(Arc::new(loader.loaded)))
        }
    };
    traced.directive = Some(Directive {
        runs_once: !script.is_lone_query(),
        start,
    });
    Some(traced)
}

/// Loads the script up to its last goal, or up to one that halts, and gives that goal.
fn run_up_to_traced(loader: &mut Loader, script: &Script) -> Option<Query> {
    let (items, halt) = up_to_bare_halt(&loader.loaded.store, script);
    let last = items.iter().rposition(|item| item.goal().is_some())?;
    let mut traced = items[last].goal()?.clone();
    // A directive that only halts is traced as the end of the one before it.
    if let Some(halt) = halt {
        traced.atoms.extend(&halt.atoms);
    }

    for item in &items[..last] {
        match item {
            Item::Clause(clause) => loader.load_clause(*clause),
            Item::Directive(goal) | Item::Initialization(goal) => {
                if run_unless_it_halts(loader, goal) == Turn::WouldHalt {
                    return Some(goal.clone());
                }
            }
        }
    }

    // A directive sees only the clauses above it, but a lone query sees the whole file.
    if script.is_lone_query() {
        for item in &items[last..] {
            if let Item::Clause(clause) = item {
                loader.load_clause(*clause);
            }
        }
    }
    Some(traced)
}

/// The items before the first `:- halt.` that follows another goal, and that directive itself.
fn up_to_bare_halt<'a>(store: &Store, script: &'a Script) -> (Vec<&'a Item>, Option<&'a Query>) {
    let mut items = Vec::new();
    let mut has_passed_goal = false;
    for item in script.items() {
        if let Some(goal) = item.goal() {
            if has_passed_goal && is_bare_halt(store, goal) {
                return (items, Some(goal));
            }
            has_passed_goal = true;
        }
        items.push(item);
    }
    (items, None)
}

fn is_bare_halt(store: &Store, goal: &Query) -> bool {
    let [atom] = goal.atoms[..] else { return false };
    matches!(store.functor(atom), Some(("halt", 0 | 1)))
}

/// How a directive's turn in the script ends.
#[derive(PartialEq, Eq)]
enum Turn {
    Over,
    /// It halts, and has been undone, so that it can be traced.
    WouldHalt,
}

fn run_unless_it_halts(loader: &mut Loader, goal: &Query) -> Turn {
    if !loader.can_afford(goal) {
        return Turn::Over;
    }
    let may_halt = loader.purity(goal).may_use(Nature::Halt);
    let backup = may_halt.then(|| loader.backup());
    let run = loader.run(goal);
    if let Some(backup) = backup
        && run.has_halted
    {
        loader.loaded = backup;
        return Turn::WouldHalt;
    }
    loader.report(goal, &run);
    Turn::Over
}
