//! Judging one step of a unification by its result.
//!
//! A step is right if some legal step gives the equations that the learner wrote. If none does,
//! there are two stories to choose from: a legal step was carried out wrongly (a *slip*), or a rule
//! was *forced* on an equation that it does not fit. The mistake that is named comes from the story
//! whose result is nearest to what was written.

use super::anonymous::Readings;
use super::equations::{difference, distance, same_set, show, without_repeats};
use super::judge::judge_rule;
use crate::exercise::difference::{first_difference, left_behind};
use crate::exercise::mistake::wrong;
use crate::exercise::{Mistake, MistakeKind, Verdict};
use crate::syntax::Equation;
use crate::term::{Store, Substitution};
use crate::text::{Line, prose};
use crate::unify::Rule;
use crate::view::TermWriter;

/// What the learner said about a step, apart from its result. What is not said can be anything.
#[derive(Clone, Copy, Default)]
pub struct Intent {
    pub rule: Option<Rule>,
    /// The index of the equation that is rewritten.
    pub equation: Option<usize>,
}

/// A step that the rules allow.
struct LegalStep {
    rule: Rule,
    equation: Equation,
    /// None if the rule fails.
    result: Option<Vec<Equation>>,
}

/// One story of how a wrong line came about.
struct Explanation {
    mistake: Mistake,
    /// In how many equations the result of this story differs from the line.
    distance: usize,
}

/// Whether a step leads from `problem` to `given`. Gives those equations with each `_` identified.
pub fn judge_step(
    writer: &mut TermWriter,
    problem: &[Equation],
    intent: Intent,
    given: &[Equation],
) -> Result<Vec<Equation>, Mistake> {
    Readings::of(writer.store, problem, given).first_right(|reading| {
        judge_reading(writer, problem, intent, &reading)?;
        Ok(reading)
    })
}

/// Whether `rule`, which is conflict or the occur check, fits some equation.
pub fn judge_failure_by(writer: &mut TermWriter, problem: &[Equation], rule: Rule) -> Verdict {
    let mut first_mistake = None;
    for at in 0..problem.len() {
        match judge_rule(writer, problem, at, rule) {
            Ok(()) => return Ok(()),
            Err(mistake) => first_mistake = first_mistake.or(Some(mistake)),
        }
    }
    Err(first_mistake.unwrap_or_else(no_equation_left))
}

/// Whether some rule fails on the problem.
pub fn judge_failure(writer: &mut TermWriter, problem: &[Equation]) -> Verdict {
    let legal = legal_steps(writer, problem, Intent::default());
    if legal.iter().any(|step| step.result.is_none()) {
        return Ok(());
    }
    let instead = match legal.first() {
        Some(step) => {
            prose(format!("{} fits ", step.rule.name())).then(show(writer, step.equation))
        }
        None => prose("the problem is in solved form"),
    };
    let evidence = prose("no rule fails here, neither conflict nor occur-check; ")
        .then(instead)
        .prose(".");
    Err(MistakeKind::RuleDoesNotFit.shown_by(evidence))
}

fn judge_reading(
    writer: &mut TermWriter,
    problem: &[Equation],
    intent: Intent,
    given: &[Equation],
) -> Verdict {
    let (intended, others): (Vec<LegalStep>, Vec<LegalStep>) = legal_steps(writer, problem, intent)
        .into_iter()
        .partition(|step| intent.rule.is_none_or(|rule| step.rule == rule));
    if intended.iter().any(|step| step.gives(writer.store, given)) {
        return Ok(());
    }
    if let Some(named) = intent.rule
        && let Some(step) = others.iter().find(|step| step.gives(writer.store, given))
    {
        let evidence = prose(format!("this is {} on ", step.rule.name()))
            .then(show(writer, step.equation))
            .prose(format!(", not {}.", named.name()));
        return Err(MistakeKind::RuleDoesNotFit.shown_by(evidence));
    }

    let slip = likeliest_slip(writer, problem, &intended, given);
    let forced = likeliest_forced_rule(writer, problem, intent, given, slip.as_ref());
    match (forced.or(slip), intent.rule) {
        (Some(explanation), _) => Err(explanation.mistake),
        (None, Some(_)) => Err(no_equation_left()),
        (None, None) => wrong(prose("no rule gives these equations from those before.")),
    }
}

fn no_equation_left() -> Mistake {
    MistakeKind::RuleDoesNotFit.shown_by(prose("no equation is left for it."))
}

impl Intent {
    /// The indices of the equations that may be meant.
    fn candidates(self, problem: &[Equation]) -> impl Iterator<Item = usize> {
        (0..problem.len()).filter(move |&at| self.equation.is_none_or(|meant| meant == at))
    }
}

impl LegalStep {
    fn gives(&self, store: &Store, given: &[Equation]) -> bool {
        let result = self.result.as_deref();
        result.is_some_and(|result| same_set(store, result, given))
    }
}

impl Explanation {
    /// Whether the mistake says no more than that the rule does not fit.
    fn is_vague(&self) -> bool {
        self.mistake.kind == MistakeKind::RuleDoesNotFit
    }
}

/// The steps by any rule on the equations that may be meant.
fn legal_steps(writer: &mut TermWriter, problem: &[Equation], intent: Intent) -> Vec<LegalStep> {
    let mut versions = vec![problem.to_vec()];
    if intent.equation.is_none() {
        // A problem is a set, so an equation that stands twice may be read as one.
        versions.push(without_repeats(writer.store, problem));
    }
    let mut legal = Vec::new();
    for problem in &versions {
        for at in intent.candidates(problem) {
            for rule in Rule::SIX {
                if judge_rule(writer, problem, at, rule).is_ok() {
                    legal.push(LegalStep {
                        rule,
                        equation: problem[at],
                        result: rule.apply(writer.store, problem, at),
                    });
                }
            }
        }
    }
    legal
}

/// The best story in which one of the legal `steps` was carried out wrongly.
/// A mistake that has a name is preferred to a nearer one that has none.
fn likeliest_slip(
    writer: &mut TermWriter,
    problem: &[Equation],
    steps: &[LegalStep],
    given: &[Equation],
) -> Option<Explanation> {
    let mut slips = Vec::new();
    for step in steps {
        if let Some(right) = &step.result {
            slips.push(Explanation {
                mistake: slip_in(writer, problem, step, right, given),
                distance: distance(writer.store, right, given),
            });
        }
    }
    slips
        .into_iter()
        .min_by_key(|slip| (slip.mistake.kind == MistakeKind::Other, slip.distance))
}

/// The best story in which the rule was forced on an equation, if it explains more than `slip`.
fn likeliest_forced_rule(
    writer: &mut TermWriter,
    problem: &[Equation],
    intent: Intent,
    given: &[Equation],
    slip: Option<&Explanation>,
) -> Option<Explanation> {
    // Where a line names no rule, only the decomposition of a conflict is looked for, and it is
    // blamed only if it gives exactly that line.
    let rule = intent.rule.unwrap_or(Rule::Decompose);
    let mut stories: Vec<Explanation> = intent
        .candidates(problem)
        .filter_map(|at| force(writer, problem, at, rule, given))
        .collect();
    if intent.rule.is_none() {
        stories.retain(|story| story.distance == 0 && !story.is_vague());
    }
    if let Some(slip) = slip {
        stories.retain(|story| story.distance < slip.distance);
        // Eliminating a solved variable changes nothing, and so comes near any line that forgets
        // to replace something. The slip says more about such a line.
        if rule == Rule::Eliminate {
            stories.retain(|story| !story.is_vague());
        }
    }
    // An exact story comes first, then one with a telling name, then the nearest.
    stories
        .into_iter()
        .min_by_key(|story| (story.distance > 0, story.is_vague(), story.distance))
}

/// The story in which `rule` was used on the equation with index `at`. None if it does fit there.
fn force(
    writer: &mut TermWriter,
    problem: &[Equation],
    at: usize,
    rule: Rule,
    given: &[Equation],
) -> Option<Explanation> {
    let mistake = judge_rule(writer, problem, at, rule).err()?;
    let (left, _) = problem[at];
    let result = if rule == Rule::Eliminate && !left.is_variable() {
        None
    } else {
        rule.apply(writer.store, problem, at)
    };
    let distance = result.map_or(usize::MAX, |result| distance(writer.store, &result, given));
    Some(Explanation { mistake, distance })
}

/// The mistake of someone who meant `step`, and wrote `given` in place of its result `right`.
fn slip_in(
    writer: &mut TermWriter,
    problem: &[Equation],
    step: &LegalStep,
    right: &[Equation],
    given: &[Equation],
) -> Mistake {
    let extra = difference(writer.store, given, right);
    let missing = difference(writer.store, right, given);
    if step.rule == Rule::Eliminate {
        for &written in &extra {
            if is_partly_replaced(writer.store, problem, step.equation, written) {
                return not_eliminated(writer, step.equation, written);
            }
        }
    }
    let evidence = match (extra.first(), missing.first()) {
        (Some(&written), Some(&right)) => should_be(writer, written, right),
        (Some(&written), None) => show(writer, written)
            .prose(format!(
                " should not be there after {} on ",
                step.rule.name()
            ))
            .then(show(writer, step.equation))
            .prose("."),
        (None, missing) => {
            debug_assert!(
                missing.is_some(),
                "a wrong result differs from the right one"
            );
            show(writer, *missing.unwrap_or(&step.equation)).prose(" is missing.")
        }
    };
    MistakeKind::Other.shown_by(evidence)
}

/// Whether `written` is an equation of `problem` in which `binding` was not applied everywhere.
fn is_partly_replaced(
    store: &mut Store,
    problem: &[Equation],
    binding: Equation,
    written: Equation,
) -> bool {
    // The two sides are joined in one term, to be compared in one go.
    let as_term = |store: &mut Store, (left, right): Equation| store.list(&[left], right);
    let binding = Substitution(vec![binding]);
    let written = as_term(store, written);
    problem.iter().any(|&original| {
        let original = as_term(store, original);
        left_behind(store, original, written, &binding).is_some()
    })
}

fn not_eliminated(writer: &mut TermWriter, binding: Equation, written: Equation) -> Mistake {
    let (variable, value) = binding;
    let evidence = writer
        .term(variable)
        .prose(" is still in ")
        .then(show(writer, written))
        .prose("; it must become ")
        .then(writer.term(value))
        .prose(" there too.");
    MistakeKind::NotEverywhere.shown_by(evidence)
}

/// Says what an equation should be, and where it first differs from that.
fn should_be(writer: &mut TermWriter, written: Equation, expected: Equation) -> Line {
    let (written_left, written_right) = written;
    let (expected_left, expected_right) = expected;
    let difference = if writer.store.identical(written_left, expected_left) {
        first_difference(writer, written_right, expected_right)
    } else {
        first_difference(writer, written_left, expected_left)
    };
    show(writer, written)
        .prose(" should be ")
        .then(show(writer, expected))
        .prose(": ")
        .then(difference)
}
