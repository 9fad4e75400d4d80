//! The JSON that scripts read. These types are its definition; docs/command-line.md describes them.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::Refusal;
use crate::clausal::Saturation;
use crate::exercise::questions::{Kind, Question, slides as question};
use crate::sld::{
    End, Event, FailureCause, Limit, Moment, NodeId, Purpose, Role, Search, StepKind, SubsearchId,
    Terms,
};
use crate::syntax::Equation;
use crate::term::{Stamp, Term};
use crate::unify::{Clash, Outcome, Problem};
use crate::view::sld::SearchView;
use crate::view::{DisplayOptions, TermWriter};

const VERSION: u32 = 1;
/// The most text of terms, and the most steps, in one document.
const MAX_BYTES: usize = 32 << 20;
const MAX_STEPS: u64 = 1_000_000;

/// A JSON object that keeps its order.
#[derive(Clone, Debug, Default)]
pub struct Bindings(pub Vec<(String, String)>);

impl Serialize for Bindings {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(variable, value)| (variable, value)))
    }
}

#[derive(Debug, Serialize)]
pub struct Unification {
    pub version: u32,
    pub variables: Vec<String>,
    pub problem: Vec<[String; 2]>,
    pub steps: Vec<UnificationStep>,
    pub outcome: &'static str,
    pub mgu: Option<Bindings>,
}

#[derive(Debug, Serialize)]
pub struct UnificationStep {
    pub rule: &'static str,
    pub equation: usize,
    pub result: Option<Vec<[String; 2]>>,
}

#[derive(Debug, Serialize)]
pub struct Resolution {
    pub version: u32,
    pub goal: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<Vec<Step>>,
    pub answers: Vec<Answer>,
    pub output: String,
    pub end: &'static str,
    /// Which limit, when it was not the one on steps.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<Error>,
}

#[derive(Debug, Default, Serialize)]
pub struct Step {
    pub id: u64,
    pub parent: u64,
    pub selected: usize,
    pub clause: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kind: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rule: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub variant: Option<Variant>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hypothesis: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sigma: Option<Bindings>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sigma_hat: Option<Bindings>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub resolvent: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failure: Option<&'static str>,
    /// The equations of the variables through which this step's cyclic terms are written.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cycles: Option<Bindings>,
}

#[derive(Debug, Serialize)]
pub struct Variant {
    pub head: String,
    pub body: Vec<String>,
}

#[derive(Debug, Serialize)]
pub struct Answer {
    pub step: u64,
    pub bindings: Bindings,
    /// The earlier answer, counted from 1, that this one only repeats.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repeats: Option<usize>,
}

#[derive(Debug, Serialize)]
pub struct Error {
    pub term: Option<String>,
    pub message: String,
}

/// JSON leaves some control characters unescaped that must not reach a terminal.
pub fn text(value: &impl Serialize) -> Result<String, Refusal> {
    let json = serde_json::to_string(value).map_err(|_| Refusal::TooLong)?;
    let escape = |piece: &str| match piece
        .chars()
        .next_back()
        .filter(|&last| crate::text::is_unprintable(last))
    {
        Some(last) => format!(
            "{}\\u{:04x}",
            &piece[..piece.len() - last.len_utf8()],
            u32::from(last)
        ),
        None => piece.to_owned(),
    };
    Ok(json
        .split_inclusive(crate::text::is_unprintable)
        .map(escape)
        .chain(["\n".to_owned()])
        .collect())
}

/// Writes terms whole, or refuses.
#[derive(Default)]
struct Encoder {
    bytes: usize,
    cycles: Vec<(String, String)>,
    /// How many names the pens have made up for `cycles`. One step is written by several pens.
    made_up_names: u32,
}

fn plain() -> DisplayOptions {
    DisplayOptions {
        plain: true,
        ..DisplayOptions::default().whole()
    }
}

impl Encoder {
    fn checked(&mut self, writer: &mut TermWriter, text: String) -> Result<String, Refusal> {
        for cycle in writer
            .cycles
            .drain(..)
            .map(|(variable, value)| (variable.to_string(), value.to_string()))
        {
            self.cycles
                .extend((!self.cycles.iter().any(|known| known.0 == cycle.0)).then_some(cycle));
        }
        self.made_up_names = writer
            .cycle_names
            .as_ref()
            .map_or(0, |names| names.next_ordinal);
        self.bytes += text.len() + 4;
        match (writer.display.was_cut.get(), self.bytes > MAX_BYTES) {
            (true, _) => Err(Refusal::TermTooLarge),
            (_, true) => Err(Refusal::TooLong),
            _ => Ok(text),
        }
    }

    /// A pen that makes up no name which one of `cycles` has.
    fn writer<'a>(&self, terms: Terms<'a>, display: &'a DisplayOptions) -> TermWriter<'a> {
        let mut writer = TermWriter::of_search(terms, display);
        if let Some(names) = writer
            .cycle_names
            .as_mut()
            .filter(|_| !self.cycles.is_empty())
        {
            names.next_ordinal = self.made_up_names;
        }
        writer
    }

    fn term(&mut self, writer: &mut TermWriter, term: Term) -> Result<String, Refusal> {
        let text = writer.term(term).to_string();
        self.checked(writer, text)
    }

    fn terms(&mut self, writer: &mut TermWriter, terms: &[Term]) -> Result<Vec<String>, Refusal> {
        terms.iter().map(|&term| self.term(writer, term)).collect()
    }

    fn equations(
        &mut self,
        writer: &mut TermWriter,
        equations: &[Equation],
    ) -> Result<Vec<[String; 2]>, Refusal> {
        equations
            .iter()
            .map(|&(left, right)| Ok([self.term(writer, left)?, self.term(writer, right)?]))
            .collect()
    }

    fn bindings(
        &mut self,
        writer: &mut TermWriter,
        variables: &[Term],
    ) -> Result<Bindings, Refusal> {
        let pairs = writer
            .values(variables)
            .into_iter()
            .map(|(variable, value)| {
                Ok((
                    variable.to_string(),
                    self.checked(writer, value.to_string())?,
                ))
            });
        pairs.collect::<Result<_, _>>().map(Bindings)
    }
}

pub fn unification(problem: &mut Problem) -> Result<Unification, Refusal> {
    let (display, derivation, variables) = (
        plain(),
        problem.derivation.clone(),
        problem.scope.variables().to_vec(),
    );
    let (writer, mut encoder) = (
        &mut TermWriter::of_problem(problem, &display),
        Encoder::default(),
    );
    let (outcome, mgu) = match &derivation.outcome {
        Outcome::Unified(mgu) => (
            "unified",
            Some(Bindings(
                encoder
                    .equations(writer, &mgu.0)?
                    .into_iter()
                    .map(Into::into)
                    .collect(),
            )),
        ),
        Outcome::Failed => ("failed", None),
        Outcome::Unknown => return Err(Refusal::TooLong),
    };
    let mut steps = Vec::new();
    for step in &derivation.steps {
        let result = step
            .result
            .as_ref()
            .map(|result| encoder.equations(writer, result))
            .transpose()?;
        steps.push(UnificationStep {
            rule: step.rule.name(),
            equation: step.equation,
            result,
        });
    }
    Ok(Unification {
        version: VERSION,
        variables: encoder.terms(writer, &variables)?,
        problem: encoder.equations(writer, &derivation.problem)?,
        steps,
        outcome,
        mgu,
    })
}

pub fn search(search: &mut Search, with_steps: bool) -> Result<Resolution, Refusal> {
    let (display, mut encoder, length) = (
        plain(),
        Encoder::default(),
        search.record().length(SubsearchId::MAIN),
    );
    let atoms = search.query().atoms.clone();
    let goal = encoder.terms(
        &mut TermWriter::of_search(search.inspect().path_to(NodeId::QUERY).terms(), &display),
        &atoms,
    )?;
    // A call that has no clause to try is a step on the screen, but tries nothing.
    let silent = search.record().steps_that_try_nothing();
    let id_of = |step: u64| step - silent.partition_point(|&silent| silent <= step) as u64;
    if with_steps && length > MAX_STEPS {
        return Err(Refusal::TooLong);
    }
    let (mut steps, mut ids) = (Vec::new(), FxHashMap::from_iter([(NodeId::QUERY, 0)]));
    for number in (1..=length)
        .take_while(|_| with_steps)
        .filter(|number| silent.binary_search(number).is_err())
    {
        let Some(step) = search.inspect().step_at(Moment::main(number)) else {
            break;
        };
        ids.extend(step.made().map(|node| (node, id_of(number))));
        steps.push(Step {
            id: id_of(number),
            parent: ids[&step.from],
            ..encoder.step(search, &display, &step)?
        });
    }
    let mut answers = Vec::new();
    for answer in search.record().answers().to_vec() {
        let mut inspector = search.inspect();
        let path = inspector.path_to(answer.node);
        let variables = path.answered_variables();
        let writer = &mut TermWriter::of_search(path.terms(), &display);
        let mut bindings = encoder.bindings(writer, &variables)?;
        bindings.0.append(&mut encoder.cycles);
        answers.push(Answer {
            step: id_of(answer.step),
            bindings,
            repeats: answer.repeats.map(|earlier| earlier + 1),
        });
    }
    let (last, mut search_view) = (
        search.inspect().step_at(Moment::main(length)),
        SearchView::new(search, &display),
    );
    let error = search_view.error().map(|message| Error {
        term: last
            .and_then(|step| search_view.error_term(&step))
            .map(|term| term.to_string()),
        message: message.to_string(),
    });
    let (end, limit) = ending(search.record().end().unwrap_or(End::Limit(Limit::Steps)));
    Ok(Resolution {
        version: VERSION,
        goal,
        steps: with_steps.then_some(steps),
        answers,
        output: search.record().output().to_owned(),
        end,
        limit,
        error,
    })
}

fn ending(end: End) -> (&'static str, Option<&'static str>) {
    let limit = match end {
        End::Exhausted => return ("exhausted", None),
        End::AnswerLimit => return ("answer-limit", None),
        End::Halt => return ("halt", None),
        End::Error => return ("error", None),
        End::Limit(Limit::Steps) => None,
        End::Limit(Limit::Work | Limit::Numbers) => Some("work"),
        End::Limit(Limit::Memory) => Some("memory"),
        End::Limit(Limit::IntegerSize) => Some("integer-size"),
        End::Limit(Limit::TermSize) => Some("term-size"),
        End::Limit(Limit::Output) => Some("output"),
    };
    ("step-limit", limit)
}

impl Encoder {
    fn step(
        &mut self,
        search: &mut Search,
        display: &DisplayOptions,
        step: &crate::sld::Step,
    ) -> Result<Step, Refusal> {
        let atoms = search.inspect().written_atoms(step.from);
        let clause = search
            .record()
            .clause_of(step)
            .map(|id| &search.database()[id]);
        let mut written = Step {
            selected: atoms
                .iter()
                .position(|&atom| atom == step.selected)
                .unwrap_or(0),
            clause: clause.and_then(|clause| clause.number()),
            kind: clause.is_none().then(|| kind(search, step)),
            rule: clause.and_then(|clause| clause.rule_name.clone()),
            ..Step::default()
        };
        let record = search.record();
        let hypothesis = record.hypothesis_of(step).map(|atom| record.term(atom));
        let mut inspector = search.inspect();
        let mut replay = inspector.replay_whole(step);
        let variant = replay.variant();
        let writer = &mut self.writer(replay.before(), display);
        if let Some(hypothesis) = hypothesis {
            written.hypothesis = Some(self.term(writer, hypothesis)?);
        }
        if let Some(variant) = variant {
            written.variant = Some(Variant {
                head: self.term(writer, variant.head)?,
                body: self.terms(writer, &variant.body)?,
            });
        }
        if let (Some(sigma), Some(sigma_hat), Some(resolvent)) =
            (replay.sigma(), replay.sigma_hat(), replay.resolvent())
        {
            let writer = &mut self.writer(replay.after(), display);
            written.sigma = Some(self.bindings(writer, &sigma)?);
            let writer = &mut self.writer(replay.after(), display);
            written.sigma_hat = Some(self.bindings(writer, &sigma_hat)?);
            written.resolvent = Some(self.terms(writer, &resolvent)?);
        } else {
            let clash = replay.reason().map(|reason| reason.clash);
            written.failure = Some(match (clash, &step.event) {
                (Some(Clash::Conflict(..)), _) => "conflict",
                (Some(Clash::Occurs(..)), _) => "occur-check",
                (None, Event::Failed(FailureCause::Raised(..))) => "error",
                (None, _) => "fails",
            });
        }
        written.cycles =
            Some(Bindings(std::mem::take(&mut self.cycles))).filter(|cycles| !cycles.0.is_empty());
        Ok(written)
    }
}

fn kind(search: &Search, step: &crate::sld::Step) -> &'static str {
    match search.record().subsearch_of(step) {
        Some(scope) if search.record()[scope].purpose == Purpose::Library => "library",
        _ if search.record().role(step.selected) == Role::Condition => "condition",
        _ if search.record().hypothesis_of(step).is_some() => "hypothesis",
        _ if step
            .made()
            .is_some_and(|node| search.record().node(node).kind == StepKind::Cut) =>
        {
            "cut"
        }
        _ => "builtin",
    }
}

#[derive(Serialize)]
pub struct Refutation {
    version: u32,
    lines: Vec<RefutationLine>,
    outcome: &'static str,
}

#[derive(Serialize)]
struct RefutationLine {
    left: Vec<String>,
    right: Vec<String>,
    /// Lines are numbered from 1.
    parents: Option<[usize; 2]>,
}

/// Of the questions, only a refutation can be asked on the command line.
pub fn question(asked: &mut Question) -> Option<Refutation> {
    let Kind::Refute(set) = asked.kind.clone() else {
        return None;
    };
    let (lines, outcome) = match set.saturate(set.given()) {
        Saturation::Refuted(lines) => (lines, "refuted"),
        Saturation::Satisfiable(lines, _) => (lines, "satisfiable"),
        Saturation::Unknown => (set.given(), "unknown"),
    };
    question::with_writer(asked, &plain(), |writer| {
        let mut side = |atoms: &[usize]| {
            atoms
                .iter()
                .map(|&atom| writer.term(set.atoms[atom]).to_string())
                .collect()
        };
        let lines = lines.iter().map(|line| RefutationLine {
            left: side(&line.clause.left),
            right: side(&line.clause.right),
            parents: line.from.map(|(a, b, _)| [a + 1, b + 1]),
        });
        Some(Refutation {
            version: VERSION,
            lines: lines.collect(),
            outcome,
        })
    })
}
