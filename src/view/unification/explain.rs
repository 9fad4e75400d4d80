//! The rules of unification in words: each rule in general, and why it fits a given equation.

use super::Rewrite;
use crate::syntax::Equation;
use crate::term::Substitution;
use crate::text::{Line, count, prose};
use crate::unify::{Outcome, Problem, Rule};
use crate::view::{DisplayOptions, TermWriter};

/// A rule in general, as a table of the rules shows it.
pub struct RuleSchema {
    /// The form of the equations that it rewrites.
    pub takes: &'static str,
    /// What it puts in their place.
    pub gives: &'static str,
    /// When it may be used. This is empty if the form says it all.
    pub condition: &'static str,
}

impl RuleSchema {
    pub fn of(rule: Rule) -> RuleSchema {
        let [takes, gives, condition] = match rule {
            Rule::Delete => ["t ≟ t", "nothing", ""],
            Rule::Decompose => ["f(t₁…tₘ) ≟ f(u₁…uₘ)", "t₁ ≟ u₁, …, tₘ ≟ uₘ", ""],
            Rule::Swap => ["f(…) ≟ x", "x ≟ f(…)", ""],
            Rule::Eliminate => ["x ≟ t, G", "x ≟ t, G[x = t]", "if x is in G, and not in t"],
            Rule::Conflict => ["f(…) ≟ g(…)", "failure", "if name or arity differ"],
            Rule::OccurCheck => ["x ≟ f(…)", "failure", "if x is inside f(…)"],
            Rule::Orient => ["x ≟ y", "y ≟ x", "if y is the one to be bound"],
            Rule::Merge => ["x ≟ t, x ≟ u", "x ≟ t, t ≟ u", "for cyclic terms"],
        };
        RuleSchema {
            takes,
            gives,
            condition,
        }
    }
}

/// The sentence that explains the row at `position`.
pub fn why(problem: &mut Problem, display: &DisplayOptions, position: usize) -> Line {
    if position == 0 {
        return prose(
            "Which substitution makes both sides of every equation the same? Each rule rewrites \
             one equation and keeps the solutions.",
        );
    }
    let (writer, derivation) = TermWriter::with_derivation(problem, display);
    match Rewrite::leading_to(derivation, position) {
        Some(rewrite) => reason(&mut writer.brief(), rewrite.step.rule, rewrite.equation()),
        None => prose(why_it_ends(problem)),
    }
}

fn why_it_ends(problem: &Problem) -> &'static str {
    match &problem.derivation.outcome {
        Outcome::Unified(Substitution(bindings)) if bindings.is_empty() => {
            "No equation is left, so the sides were equal already: the mgu is the empty \
             substitution."
        }
        // With `x ≟ f(x)` among its equations, a problem is not in solved form.
        Outcome::Unified(_) if problem.rules.cyclic => {
            "No rule fits any more. There is no occur check here, so an equation may close a cycle."
        }
        Outcome::Unified(_) => {
            "No rule fits any more: the problem is in solved form, and reads as the most general \
             unifier."
        }
        Outcome::Unknown | Outcome::Failed => {
            "This problem is too large to go on with, so whether it has a unifier is unknown."
        }
    }
}

/// Why `rule` fits an equation, and what follows from that.
pub fn reason(writer: &mut TermWriter, rule: Rule, (left, right): Equation) -> Line {
    match rule {
        Rule::Delete => prose("Both sides are ")
            .then(writer.term(left))
            .prose(", so this equation holds under every substitution and can go."),
        Rule::Decompose => {
            let arguments = count(writer.store.arguments(left).len(), "argument");
            prose("Both sides are ")
                .then(writer.top_symbol(left))
                .prose(format!(" with {arguments}, "))
                .prose("so they are equal exactly when their arguments are.")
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
            let [left_symbol, right_symbol] = writer.conflicting_symbols(left, right);
            left_symbol.prose(" and ").then(right_symbol).prose(
                " are different symbols, and a substitution only changes variables: there is no \
                 unifier.",
            )
        }
        Rule::OccurCheck => writer
            .term(left)
            .prose(" is inside ")
            .then(writer.term(right))
            .prose(", so that term stays larger, whatever ")
            .then(writer.term(left))
            .prose(" stands for: there is no unifier."),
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
