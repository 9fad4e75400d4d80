//! The step on a built-in predicate, and its effects on the program and the output.

use crate::sld::engine::Engine;
use crate::sld::engine::recording::Success;
use crate::sld::engine::step::Call;
use crate::sld::prolog::Nature;
use crate::sld::prolog::builtins::{Action, Builtin, BuiltinCall, Effect, Group, Solver};
use crate::sld::record::Continuation;
use crate::sld::{CaveatKind, End, FailureCause, Limit, NodeId, PrologError, StepKind, cost};
use crate::term::Stamp;

const MOST_OUTPUT_BYTES: usize = 16 << 20;

/// What came of one try of a built-in.
struct Try {
    holds: bool,
    /// The number with which it asks to be tried again.
    more: Option<u32>,
    effect: Option<Effect>,
}

impl Engine {
    pub(in crate::sld::engine) fn call_builtin(
        &mut self,
        call: &Call,
        builtin: &Builtin,
    ) -> Result<(), PrologError> {
        self.note_use(call, builtin.nature);
        let solver = match builtin.action {
            Action::Control(construct) => return self.call_construct(call, construct),
            Action::Solve(solver) => solver,
        };
        // `clause/2` and its like may be asked about a library predicate.
        if builtin.group == Group::Database {
            self.context.load_library();
        }
        let mut retry = match call.next {
            Continuation::Retry(number) => Some(number),
            _ => None,
        };
        loop {
            let tried = self.try_builtin(call, solver, retry)?;
            if tried.holds {
                return self.succeed_by_builtin(call, tried);
            }
            self.abandon(call);
            self.spend(cost::FAILED_BUILTIN);
            if tried.more.is_none() {
                self.fail_by_builtin(call, builtin.nature);
                return Ok(());
            }
            // A built-in can offer tries without end that all fail, so the limit is checked here.
            self.count_work();
            if self.is_out_of_work() {
                self.postpone(call.task(), Limit::Work);
                return Ok(());
            }
            retry = tried.more;
        }
    }

    #[inline]
    fn try_builtin(
        &mut self,
        call: &Call,
        solver: Solver,
        retry: Option<u32>,
    ) -> Result<Try, PrologError> {
        let mut seen = BuiltinCall {
            store: &mut self.context.store,
            unifier: &mut self.unifier,
            database: &self.context.database,
            language: &self.context.language,
            naming: &self.context.naming,
            output: self.record.output(),
            time: call.node.time(),
            retry,
            more: None,
            effect: None,
            term: call.term,
            subscript: call.subscript,
            fresh_variables: 0,
        };
        Ok(Try {
            holds: solver(&mut seen)?,
            more: seen.more,
            effect: seen.effect,
        })
    }

    #[inline]
    fn succeed_by_builtin(&mut self, call: &Call, tried: Try) -> Result<(), PrologError> {
        if tried.effect.is_some() && !self.context.settings.is_prolog_order() {
            return Err(PrologError::NeedsPrologOrder);
        }
        if tried.effect.is_some() && self.cut_off_if_unreached(call) {
            return Ok(());
        }
        let success = Success {
            more: tried.more.map(Continuation::Retry),
            effect: tried.effect,
            ..Success::by(StepKind::Builtin)
        };
        self.succeed(call, success);
        Ok(())
    }

    #[inline]
    fn fail_by_builtin(&mut self, call: &Call, nature: Nature) {
        self.note_failed_test(call, nature);
        let cause = match call.next {
            Continuation::First => FailureCause::Builtin,
            _ => FailureCause::NoMore,
        };
        self.fail(call.node, call.atom, cause);
    }

    /// Carries out the effect of the step to `node`, which is on record by now.
    pub(in crate::sld::engine) fn perform(&mut self, effect: Effect, node: NodeId) {
        let database = &mut self.context.database;
        match effect {
            Effect::Write(text) if self.record.output().len() + text.len() > MOST_OUTPUT_BYTES => {
                self.record.stop(End::Limit(Limit::Output), node);
            }
            Effect::Write(text) => self.record.add_output(node, &text),
            Effect::Assert {
                symbol,
                clause,
                end,
            } => database.assert(&self.context.store, symbol, *clause, end, node.time()),
            Effect::Retract(symbol, clauses) => {
                database.make_dynamic(symbol);
                for clause in clauses {
                    database.retract(clause, node.time());
                }
            }
            Effect::MakeDynamic(symbols) => {
                for symbol in symbols {
                    database.make_dynamic(symbol);
                }
            }
            Effect::Halt => self.record.stop(End::Halt, node),
        }
    }

    /// Notes what it means for the verdict that a built-in of this nature is called.
    #[inline]
    pub(super) fn note_use(&mut self, call: &Call, nature: Nature) {
        match nature {
            // These lose no answer by being called. `\=` can by failing, and `catch` by catching.
            Nature::Pure
            | Nature::Relation
            | Nature::Disequality
            | Nature::Catch
            | Nature::Output
            | Nature::Halt => {}
            _ => self.note_caveat(CaveatKind::Used(nature), call),
        }
        if nature == Nature::Incidental {
            self.record.note_incidental_call();
        }
    }

    /// A test that fails on an unbound variable might have held for some value of it.
    #[inline]
    fn note_failed_test(&mut self, call: &Call, nature: Nature) {
        let is_test = matches!(
            nature,
            Nature::Disequality | Nature::Test | Nature::Incidental
        );
        if !is_test || self.record.has_weighty_caveat() {
            return;
        }
        let store = &self.context.store;
        let arguments = store.arguments(call.term);
        let unbound = match *arguments {
            [left, right] if nature == Nature::Disequality => {
                // `t \= t` fails for every value.
                if store.identical(left, right) {
                    return;
                }
                store.variables(arguments, Stamp::NOW).first().copied()
            }
            [tested] => Some(store.walk(tested)).filter(|term| term.is_variable()),
            _ => None,
        };
        self.note_caveat(CaveatKind::Used(nature), call);
        if let Some(variable) = unbound {
            self.note_caveat(CaveatKind::AskedTooEarly(variable), call);
        }
    }

    pub(super) fn note_caveat(&mut self, kind: CaveatKind, call: &Call) {
        self.record.note_caveat(kind, call.node, call.atom);
    }
}
