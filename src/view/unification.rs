//! A unification, step by step.

use super::{DisplayOptions, Figure, TermWriter};
use crate::syntax::{Equation, Marks, VariableRule, stem};
use crate::term::{Substitution, Term};
use crate::text::{Line, Tone, count, notation, prose};
use crate::unify::{Clash, Outcome, Problem, Rule, Step};

/// The last position on a problem's timeline. A solved problem has one more than its steps, for reading off the mgu.
pub fn length(problem: &Problem) -> usize {
    problem.derivation.steps.len() + usize::from(problem.derivation.outcome != Outcome::Failed)
}

/// The rule in general: what it takes, what it gives, and when.
pub fn schema(rule: Rule) -> [&'static str; 3] {
    match rule {
        Rule::Delete => ["t ≟ t", "nothing", ""],
        Rule::Decompose => ["f(t₁…tₘ) ≟ f(u₁…uₘ)", "t₁ ≟ u₁, …, tₘ ≟ uₘ", ""],
        Rule::Swap => ["f(…) ≟ x", "x ≟ f(…)", ""],
        Rule::Eliminate => ["x ≟ t, G", "x ≟ t, G[x = t]", "if x is in G, and not in t"],
        Rule::Conflict => ["f(…) ≟ g(…)", "failure", "if name or arity differ"],
        Rule::OccurCheck => ["x ≟ f(…)", "failure", "if x is inside f(…)"],
        Rule::Orient => ["x ≟ y", "y ≟ x", "if y is the one to be bound"],
        Rule::Merge => ["x ≟ t, x ≟ u", "x ≟ t, t ≟ u", "for cyclic terms"],
    }
}

/// The whole derivation up to `position`, as the lectures list it.
pub fn listing(
    problem: &mut Problem,
    display: &DisplayOptions,
    position: usize,
    mut emit: impl FnMut(Figure) -> bool,
) {
    let mut going = emit(Figure::Text(heading(problem, display).toned(Tone::Quiet)))
        && emit(Figure::Text(row(problem, display, 0, None).1));
    let positions: Vec<usize> = (1..=position).collect();
    let whole = display.whole();
    for chunk in positions.chunks(200) {
        let mut rows = Vec::new();
        for &at in chunk
            .iter()
            .take_while(|_| going && !display.has_given_up())
        {
            let display = if at > problem.derivation.steps.len() {
                &whole
            } else {
                display
            };
            rows.push(<[Line; 2]>::from(row(problem, display, at, None)).to_vec());
        }
        display
            .was_cut
            .set(display.was_cut.get() || whole.was_cut.get());
        going = going && emit(Figure::Table(rows, &[2]));
    }
}

pub fn heading(problem: &mut Problem, display: &DisplayOptions) -> Line {
    let variables = problem
        .store
        .variables(&sides(&problem.derivation.problem), crate::term::Stamp::NOW);
    let mut writer = TermWriter::of_problem(problem, display);
    match variables.len() {
        0 => prose("no variables"),
        _ => prose("variables ")
            .then(Line::join(
                variables
                    .iter()
                    .take(41)
                    .map(|&variable| writer.term(variable)),
                &prose(" "),
            ))
            .prose(if variables.len() > 41 { " …" } else { "" }),
    }
}

fn sides(equations: &[Equation]) -> Vec<Term> {
    equations
        .iter()
        .flat_map(|&(left, right)| [left, right])
        .collect()
}

fn step_to(problem: &Problem, position: usize) -> Option<(Step, Vec<Equation>)> {
    let before = position.checked_sub(1)?;
    Some((
        problem.derivation.steps.get(before)?.clone(),
        problem.derivation.problem_after(before)?.to_vec(),
    ))
}

/// The rule's name and the problem at `position`. The step `current` has its equation and its change marked.
pub fn row(
    problem: &mut Problem,
    display: &DisplayOptions,
    position: usize,
    current: Option<usize>,
) -> (Line, Line) {
    let chosen = problem
        .derivation
        .steps
        .get(position)
        .filter(|_| current == Some(position + 1))
        .map(|step| step.equation);
    let (step, outcome, first) = (
        step_to(problem, position),
        problem.derivation.outcome.clone(),
        problem.derivation.problem.clone(),
    );
    let mut writer = TermWriter::of_problem(problem, display);
    let Some((step, before)) = step else {
        return match outcome {
            _ if position == 0 => (
                Line::default(),
                marked_problem(&mut writer, &first, chosen, None),
            ),
            Outcome::Unified(mgu) => (prose("mgu").toned(Tone::Good), writer.substitution(&mgu)),
            _ => (
                prose("unknown").toned(Tone::Warning),
                prose("stopped at the limit on the size of a unification"),
            ),
        };
    };
    let name = prose(step.rule.name());
    match &step.result {
        Some(result) => (
            name,
            marked_problem(
                &mut writer,
                result,
                chosen,
                (current == Some(position)).then_some((&step, &before[..])),
            ),
        ),
        None => (
            name.toned(Tone::Bad),
            writer.clash(clash_of(step.rule, before[step.equation])),
        ),
    }
}

pub fn clash_of(rule: Rule, (left, right): Equation) -> Clash {
    if rule == Rule::Conflict {
        Clash::Conflict(left, right)
    } else {
        Clash::Occurs(left, right)
    }
}

fn marked_problem(
    writer: &mut TermWriter,
    equations: &[Equation],
    chosen: Option<usize>,
    made_by: Option<(&Step, &[Equation])>,
) -> Line {
    let inside = writer.list(
        equations.iter().enumerate(),
        |writer, (index, &equation)| match made_by {
            Some((step, before)) if step.rule == Rule::Eliminate && index != step.equation => {
                writer.equation(
                    before[index],
                    Marks {
                        replaced: &before[step.equation..=step.equation],
                        ..Marks::default()
                    },
                )
            }
            Some((step, before))
                if step.rule != Rule::Eliminate
                    && (step.equation..step.equation + equations.len() + 1 - before.len())
                        .contains(&index) =>
            {
                writer
                    .equation(equation, Marks::default())
                    .toned(Tone::Changed)
            }
            _ => writer
                .equation(equation, Marks::default())
                .toned(if chosen == Some(index) {
                    Tone::Selected
                } else {
                    Tone::Plain
                }),
        },
    );
    notation("{").then(inside).notation("}")
}

/// One plain sentence on the step to `position`.
pub fn why(problem: &mut Problem, display: &DisplayOptions, position: usize) -> Line {
    let (step, outcome, is_cyclic) = (
        step_to(problem, position),
        problem.derivation.outcome.clone(),
        problem.rules.cyclic,
    );
    let mut writer = TermWriter::of_problem(problem, display).brief();
    match (step, outcome) {
        (Some((step, before)), _) => reason(&mut writer, step.rule, before[step.equation]),
        _ if position == 0 => prose(
            "Which substitution makes both sides of every equation the same? Each rule rewrites one equation and keeps the solutions.",
        ),
        (_, Outcome::Unified(Substitution(bindings))) if bindings.is_empty() => prose(
            "No equation is left, so the sides were equal already: the mgu is the empty substitution.",
        ),
        (_, Outcome::Unified(_)) if is_cyclic => prose(
            "No rule fits any more. There is no occur check here, so an equation may close a cycle.",
        ),
        (_, Outcome::Unified(_)) => prose(
            "No rule fits any more: the problem is in solved form, and reads as the most general unifier.",
        ),
        _ => prose(
            "This problem is too large to go on with, so whether it has a unifier is unknown.",
        ),
    }
}

/// Why `rule` fits an equation, and what follows.
pub fn reason(writer: &mut TermWriter, rule: Rule, (left, right): Equation) -> Line {
    match rule {
        Rule::Delete => prose("Both sides are ")
            .then(writer.term(left))
            .prose(", so this equation holds under every substitution and can go."),
        Rule::Decompose => {
            let arguments = count(writer.store.arguments(left).len(), "argument");
            prose("Both sides are ")
                .then(writer.symbol(left, false))
                .prose(format!(
                    " with {arguments}, so they are equal exactly when their arguments are."
                ))
        }
        Rule::Swap => prose("The variable ")
            .then(writer.term(right))
            .prose(" stands on the right; solved form wants it on the left."),
        Rule::Eliminate => writer
            .term(left)
            .prose(" must be ")
            .then(writer.term(right))
            .prose(", so that takes its place in every other equation."),
        Rule::Conflict => {
            let [a, b] = writer.rivals(left, right);
            a.prose(" and ")
                .then(b)
                .prose(" are different symbols, and a substitution only changes variables: there is no unifier.")
        }
        Rule::OccurCheck => writer
            .term(left)
            .prose(" is inside ")
            .then(writer.term(right))
            .prose(", so the right side stays larger whatever it stands for: there is no unifier."),
        Rule::Orient => prose("Two variables meet. The binding rule binds ")
            .then(writer.term(right))
            .prose(" to ")
            .then(writer.term(left))
            .prose(", so the equation is turned round."),
        Rule::Merge => prose("Two equations give ")
            .then(writer.term(left))
            .prose(" a value, so those two values must be equal."),
    }
}

/// Whether a name that was taken as a constant looks like a variable of the lectures, or of Prolog.
pub fn looks_like_variable(name: &str, rule: &VariableRule) -> bool {
    let is_letter = stem(name).chars().count() == 1;
    is_letter
        && (name.starts_with(['m', 'n', 'u', 'v', 'w', 'x', 'y', 'z'])
            || *rule != VariableRule::Prolog && name.starts_with(char::is_uppercase))
}

/// For a constant that was perhaps meant as a variable: one in a conflict, or `x` or `y` beside a textbook's `P(…)`.
pub fn hint(problem: &Problem) -> Option<String> {
    let (store, rule) = (&problem.store, &problem.language.variables);
    let written = sides(&problem.derivation.problem);
    let is_textbook = written.iter().any(|&side| {
        side.is_compound()
            && store
                .functor(side)
                .is_some_and(|top| top.0.starts_with(char::is_uppercase))
    });
    let suspects = match step_to(problem, problem.derivation.steps.len())
        .filter(|(step, _)| step.rule == Rule::Conflict)
    {
        _ if is_textbook && *rule == VariableRule::Prolog && problem.rules.orient.is_none() => {
            written
        }
        Some((step, before)) => <[Term; 2]>::from(before[step.equation])
            .into_iter()
            .filter(|side| !side.is_compound())
            .collect(),
        None => return None,
    };
    // Next to capitals, `z` is most likely the numeral zero.
    let name = store.atom_names(suspects).into_iter().find(|&name| {
        looks_like_variable(name, rule) && (name != "z" || *rule != VariableRule::Prolog)
    })?;
    Some(format!(
        "{name} was read as a constant; if it is a variable, list all the variables with --vars"
    ))
}
