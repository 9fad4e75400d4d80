//! Marking SLD derivations.

use super::mark_with_program;
use crate::exercise::MistakeKind;
use crate::exercise::generate::Dice;

const SUM: &str = "\
:- vars x, y, z, n, m.
sum(0, y, y).
sum(s(x), y, s(z)) :- sum(x, y, z).
nat(y).
loop(y, s(y)).";

/// `numeral(2, "x")` is `s(s(x))`.
fn numeral(number: usize, inside: &str) -> String {
    "s(".repeat(number) + inside + &")".repeat(number)
}

/// A derivation for `sum(size, 0, n), nat(n)`, whose new variables are a stem and a number.
struct Addition {
    size: usize,
    stem: &'static str,
    first_number: usize,
}

impl Addition {
    /// The variable that stands for the sum after this step.
    fn variable(&self, step: usize) -> String {
        match step {
            0 => "n".to_owned(),
            _ => format!("{}{}", self.stem, self.first_number + step),
        }
    }

    /// The goal after this step, with these arguments in place of the sum.
    fn goal_with(&self, step: usize, in_sum: &str, in_nat: &str) -> String {
        let left = numeral(self.size - step, "0");
        format!("sum({left}, 0, {in_sum}), nat({in_nat})")
    }

    fn goal(&self, step: usize) -> String {
        let variable = self.variable(step);
        self.goal_with(step, &variable, &numeral(step, &variable))
    }

    fn binding(&self, step: usize) -> String {
        format!("{} = s({})", self.variable(step - 1), self.variable(step))
    }

    fn solution(&self) -> Vec<String> {
        let mut lines = vec![format!("?- {}.", self.goal(0))];
        for step in 1..=self.size {
            lines.push(format!("2 [{}] {}", self.binding(step), self.goal(step)));
        }
        let sum = numeral(self.size, "0");
        lines.push(format!("1 [{} = 0] nat({sum})", self.variable(self.size)));
        lines.push("3 [] □".to_owned());
        lines.push(format!("answer [n = {sum}]"));
        lines
    }

    /// Wrong lines for a step by the second clause.
    fn wrong_steps(&self, step: usize) -> Vec<(MistakeKind, String)> {
        let old = self.variable(step - 1);
        let new = self.variable(step);
        let binding = self.binding(step);
        let goal = self.goal(step);

        let unrenamed = self.goal_with(step, &old, &numeral(step, &old));
        let rest_as_before = self.goal_with(step, &new, &numeral(step - 1, &old));
        let too_special = self.goal_with(step, "0", &numeral(step, "0"));
        let not_unified = self.goal_with(step, "0", &numeral(step - 1, "0"));
        let partly_replaced = goal.replacen(", 0,", ", y99,", 1);
        let without_rest = format!("sum({}, 0, {new})", numeral(self.size - step, "0"));
        let other_argument = goal.replacen(", 0,", ", s(0),", 1);

        use MistakeKind::*;
        vec![
            (ClauseDoesNotFit, format!("1 [{old} = 0] nat(0)")),
            (NotRenamedApart, format!("2 [{old} = s({old})] {unrenamed}")),
            (
                RestNotInstantiated,
                format!("2 [{binding}] {rest_as_before}"),
            ),
            (SigmaForSigmaHat, format!("2 [y99 = 0, {binding}] {goal}")),
            (NotMostGeneral, format!("2 [{old} = s(0)] {too_special}")),
            (NotAUnifier, format!("2 [{old} = 0] {not_unified}")),
            (NotEverywhere, format!("2 [{binding}] {partly_replaced}")),
            (Other, format!("2 [{binding}] {without_rest}")),
            (Other, format!("2 [{binding}] {other_argument}")),
            (ClauseOverlooked, "fail".to_owned()),
            (Unfinished, "answer []".to_owned()),
        ]
    }

    fn wrong_answers(&self) -> Vec<(MistakeKind, String)> {
        let mut backwards = vec![format!("{} = 0", self.variable(self.size))];
        backwards.extend((1..=self.size).rev().map(|step| self.binding(step)));
        let answer = |bindings: String| format!("answer [{bindings}]");
        vec![
            (MistakeKind::NotComposed, answer(self.binding(1))),
            (MistakeKind::ComposedBackwards, answer(backwards.join(", "))),
        ]
    }
}

#[test]
fn resolutions_with_any_names_and_each_mistake_at_a_random_line() {
    let mut dice = Dice::new(2);
    for _ in 0..12 {
        let addition = Addition {
            size: 2 + dice.below(3),
            first_number: 1 + dice.below(50),
            stem: dice.among(&["x", "z", "m"]),
        };
        let lines = addition.solution();
        assert_eq!(
            mark_with_program(SUM, &lines.join("\n")),
            None,
            "{lines:#?}"
        );

        let step = 1 + dice.below(addition.size);
        assert_each_is_caught(&lines, step, addition.wrong_steps(step));
        assert_each_is_caught(&lines, lines.len() - 1, addition.wrong_answers());
    }
}

/// Puts each of the wrong lines in place of the right one at `index`.
fn assert_each_is_caught(right: &[String], index: usize, wrong: Vec<(MistakeKind, String)>) {
    for (kind, line) in wrong {
        let mut lines = right.to_vec();
        lines[index] = line;
        let mark = mark_with_program(SUM, &lines.join("\n"));
        assert_eq!(mark, Some((index + 1, kind)), "{lines:#?}");
    }
}

#[test]
fn any_mgu_any_atom_and_any_fresh_name_are_right() {
    let other_mgu = "?- sum(s(0), n, m).
        2 [n = y1, m = s(z)] sum(0, y1, z)
        1 [y1 = z] []
        answer [m = s(n)]";
    let second_atom_first = "?- sum(0, 0, n), nat(n).
        3 [] sum(0, 0, n)
        1 [n = 0] []
        answer [n = 0]";
    let undeclared_name = "?- sum(s(0), 0, n).
        2 [n = s(k)] sum(0, 0, k)
        1 [k = 0] []
        answer [n = s(0)]";
    for solution in [other_mgu, second_atom_first, undeclared_name] {
        assert_eq!(mark_with_program(SUM, solution), None, "{solution}");
    }
}

#[test]
fn a_cyclic_binding_and_a_captured_variable_are_named() {
    let cyclic = mark_with_program(SUM, "?- loop(n, n).\n4 [n = s(n)] []");
    assert_eq!(cyclic, Some((2, MistakeKind::OccurCheckMissed)));

    let captured = mark_with_program(SUM, "?- sum(s(0), z, n).\n2 [n = s(z)] sum(0, z, z)");
    assert_eq!(captured, Some((2, MistakeKind::NotRenamedApart)));
}

#[test]
fn a_failure_goes_back_to_the_latest_choice_point() {
    let program = "p(X) :- q(X), r(X).\np(c).\nq(a).\nq(b).\nr(b).";
    let up_to_failure = "?- p(W).\n1 {} q(W), r(W)\n3 {W ↦ a} r(a)\nfail\n";
    let going_on = |rest: &str| mark_with_program(program, &format!("{up_to_failure}{rest}"));

    let to_latest = going_on("back 2\n4 {W ↦ b} r(b)\n5 {} true\nanswer {W ↦ b}");
    assert_eq!(to_latest, None);
    let too_far = going_on("back 1\n2 {W ↦ c} true");
    assert_eq!(too_far, Some((5, MistakeKind::WrongBacktrackingPoint)));
    assert_eq!(going_on(""), Some((4, MistakeKind::Unfinished)));
}
