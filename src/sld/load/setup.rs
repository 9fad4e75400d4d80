//! Loading a program for a query: only the directives run that set the program up.
//!
//! Those are the ones that may change the program, and neither write nor halt. So
//! `:- make_table.` runs before a query, and `:- write(hello).` does not.

use super::loader::Loader;
use super::script::{Item, Script};
use crate::program::{Query, Skipped};
use crate::sld::Nature;

/// The built-ins that may write or halt. `format/3` is an incidental one, and can write too.
const MAY_WRITE_OR_HALT: [Nature; 3] = [Nature::Output, Nature::Incidental, Nature::Halt];

/// Loads the script, and gives the directives that it leaves out and that the user should hear of.
pub fn set_up_for_queries(loader: &mut Loader, script: &Script) -> Vec<Skipped> {
    let mut all_skipped = Vec::new();
    for item in script.items() {
        match item {
            Item::Clause(clause) => loader.load_clause(*clause),
            Item::Directive(goal) => all_skipped.extend(run_or_skip(loader, goal)),
            // Nobody expects the `main` of a program to run beside a query, unless it would set
            // something up.
            Item::Initialization(goal) => {
                let skipped = run_or_skip(loader, goal);
                all_skipped.extend(skipped.filter(|skipped| skipped.changes_program));
            }
        }
    }
    all_skipped
}

/// Runs a directive if it only sets the program up. One that turns out to do more is undone.
fn run_or_skip(loader: &mut Loader, goal: &Query) -> Option<Skipped> {
    if !loader.can_afford(goal) {
        return None;
    }
    let purity = loader.purity(goal);
    if !purity.may_use(Nature::Change) {
        return Some(Skipped {
            place: goal.place.clone(),
            changes_program: false,
        });
    }
    let may_do_more = MAY_WRITE_OR_HALT
        .iter()
        .any(|&nature| purity.may_use(nature));
    let backup = may_do_more.then(|| loader.backup());
    let run = loader.run(goal);
    let has_done_more = run.has_halted || !loader.loaded.output.is_empty();
    if let Some(backup) = backup
        && has_done_more
    {
        loader.loaded = backup;
        return Some(Skipped {
            place: goal.place.clone(),
            changes_program: run.has_changed_program,
        });
    }
    loader.report(goal, &run);
    None
}
