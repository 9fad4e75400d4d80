//! The warning for a directive that failed, raised an error or reached a limit.

use crate::sld::context::Context;
use crate::sld::engine::Engine;
use crate::sld::{End, Note, PrologError, Record};
use crate::syntax::{Naming, Printer, Style, priority};
use crate::term::{Store, Term};

/// A warning is one line, so an error term is truncated after so many symbols.
const MOST_SYMBOLS_SHOWN: usize = 30;

/// What went wrong in the finished search of a directive, if anything did.
pub fn complaint(engine: &mut Engine) -> Option<String> {
    let (context, record) = engine.lend();
    match record.end()? {
        End::Exhausted if record.answers().is_empty() => Some(failure(&context.store, record)),
        End::Limit(_) => Some("this directive was stopped at a limit".to_owned()),
        End::Error => {
            let (node, error) = record.last_error()?;
            context.go_to(record, node);
            Some(uncaught_error(context, error))
        }
        End::Exhausted | End::AnswerLimit | End::Halt => None,
    }
}

fn failure(store: &Store, record: &Record) -> String {
    match record.notes().first() {
        Some(&(Note::Undefined(symbol), _)) => {
            let predicate = store.indicator_text(symbol);
            format!("this directive fails; there is no clause for {predicate}")
        }
        _ => "this directive fails".to_owned(),
    }
}

/// The cursor must be at the goal that raised `error`.
fn uncaught_error(context: &mut Context, error: &PrologError) -> String {
    if let Some(ball) = error.ball(&mut context.store, None) {
        return format!("this directive raises {}", ball_text(context, ball));
    }
    let obstacle = match *error {
        PrologError::Unsupported(symbol) => {
            let predicate = context.store.indicator_text(symbol);
            format!("{predicate}, which SWI-Prolog has and sigmahat does not")
        }
        _ => "something that SWI-Prolog can do and sigmahat cannot".to_owned(),
    };
    format!("this directive stops at {obstacle}")
}

/// Of `error(Kind, Context)`, only the kind is shown.
fn ball_text(context: &Context, ball: Term) -> String {
    let store = &context.store;
    let shown = match store.functor(ball) {
        Some(("error", 2)) => store.argument(ball, 0),
        _ => ball,
    };
    let naming = Naming::default();
    let printer = Printer::new(
        store,
        &context.language,
        &naming,
        Style::Plain,
        MOST_SYMBOLS_SHOWN,
    );
    printer.term(shown, priority::ARGUMENT).line.to_string()
}
