//! Marking a written SLD derivation: the query, then steps, answers, failures and the ways back.
//!
//! ```text
//! ?- q(W), r(W).
//! 1 [W = a] r(a)
//! fail
//! back 1
//! 2 [W = b] r(b)
//! 3 [] []
//! answer [W = b]
//! ```

use super::manual::{ManualSearch, Move, Prepared, WrittenStep};
use crate::exercise::grade::{Numbered, Rejection, blame, first_word};
use crate::exercise::mistake::wrong;
use crate::exercise::{Mistake, MistakeKind, Verdict};
use crate::program::{ClauseId, Program};
use crate::sld::Settings;
use crate::syntax::{Diagnostic, Source};
use crate::text::prose;
use crate::view::DisplayOptions;

/// What a step cites in place of a clause, if it uses none.
const NO_CLAUSE: &str = "-";

/// A step can be read as selecting any atom, and may be wrong in another way for each. These
/// mistakes go from nearly right to far from it. One that is not listed is nearer still.
const BY_REMOTENESS: [MistakeKind; 5] = [
    MistakeKind::Other,
    MistakeKind::NotMostGeneral,
    MistakeKind::NotAUnifier,
    MistakeKind::OccurCheckMissed,
    MistakeKind::ClauseDoesNotFit,
];

/// What a line says, going by its first word.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Statement {
    Step,
    Answer,
    /// The current goal fails.
    Fail,
    /// The same; or, after an answer, that there is no other.
    No,
    Error,
    Back,
}

impl Statement {
    /// What `line` says, and the text after its first word.
    fn of(line: &Source) -> (Statement, Source) {
        let (word, rest) = first_word(line);
        let statement = match word.as_str() {
            "answer" => Statement::Answer,
            "fail" => Statement::Fail,
            "no" => Statement::No,
            "error" => Statement::Error,
            "back" => Statement::Back,
            _ => Statement::Step,
        };
        (statement, rest)
    }

    fn may_end_solution(self) -> bool {
        !matches!(self, Statement::Step | Statement::Back)
    }
}

/// Whether `line` has a form that only a derivation has, and no refutation.
pub fn is_own_line(line: &Source) -> bool {
    let text = line.text();
    let (statement, rest) = Statement::of(line);
    let has_arrow = ["←", "<-"].iter().any(|arrow| text.contains(arrow));
    if statement != Statement::Step && !has_arrow && rest.text() != "refutation" {
        return true;
    }
    // In a clause, a bracket can only be inside the arguments of an atom, or stand alone for the
    // empty clause. Any other bracket starts σ̂.
    let Some((before, _)) = text.split_once(['[', '{']) else {
        return false;
    };
    !before.trim().is_empty() && before.matches('(').count() == before.matches(')').count()
}

/// `first` has the query.
pub fn grade(
    first: &Numbered,
    rest: &[Numbered],
    program: &Program,
    display: &DisplayOptions,
) -> Result<(), Rejection> {
    let mut program = program.clone();
    let query = program.read_query(&first.text)?;
    let mut manual = ManualSearch::new(&program, &query, &Settings::default(), display.clone());
    let bound_names = rest.iter().flat_map(|line| line.text.bound_names());
    manual.expect_variables(bound_names.collect());
    let mut grader = Grader {
        manual,
        goal_lines: vec![first.number],
        is_unanswered: false,
        lost_success: None,
        has_raised: false,
    };

    let mut last_statement = Statement::Step;
    for line in rest {
        last_statement = grader.judge_line(line)?;
    }
    let last = rest.last().unwrap_or(first);
    grader.judge_end(last_statement).map_err(blame(&last.text))
}

/// A derivation, as far as it has been read and found right.
struct Grader {
    manual: ManualSearch,
    /// The number of the line that has each goal of the current branch.
    goal_lines: Vec<usize>,
    /// The current goal is empty, and no line has given its answer yet.
    is_unanswered: bool,
    /// A line whose empty goal was left without an answer.
    lost_success: Option<usize>,
    /// An error has ended the search.
    has_raised: bool,
}

impl Grader {
    /// Judges a line, and says what kind of line it was.
    fn judge_line(&mut self, numbered: &Numbered) -> Result<Statement, Rejection> {
        let line = &numbered.text;
        if self.has_raised {
            let evidence = prose("the error on the line before has ended the search.");
            return wrong(evidence).map_err(blame(line));
        }
        let (statement, rest) = Statement::of(line);
        match statement {
            Statement::Step => self.judge_step(line, numbered.number)?,
            Statement::Answer => {
                self.manual.judge_answer(&rest)?.map_err(blame(line))?;
                self.is_unanswered = false;
            }
            Statement::Fail if self.has_answered() => {
                let evidence = "this branch has succeeded. \
                                To say that there is no further answer, write `no`.";
                return wrong(prose(evidence)).map_err(blame(line));
            }
            Statement::No if self.has_answered() => {}
            Statement::Fail | Statement::No => self.manual.judge_failure().map_err(blame(line))?,
            Statement::Error => self.judge_error(line)?,
            Statement::Back => {
                let target = line_to_go_back_to(line, &rest)?;
                self.go_back(target).map_err(blame(line))?;
            }
        }
        Ok(statement)
    }

    /// Whether the current branch has succeeded, and its answer has been given.
    fn has_answered(&self) -> bool {
        self.manual.goal().is_empty() && !self.is_unanswered
    }

    /// Whether the solution may end here, after a line that says `last`.
    fn judge_end(&mut self, last: Statement) -> Verdict {
        if matches!(last, Statement::Fail | Statement::No) {
            return self.judge_no_other_answer();
        }
        if last.may_end_solution() {
            return Ok(());
        }
        let lacking = if !self.manual.goal().is_empty() {
            "the last goal is not empty, and no line says `fail`."
        } else if !self.manual.search().query().variables.is_empty() {
            "the goal is empty, but the `answer` line is missing."
        } else {
            return Ok(());
        };
        Err(MistakeKind::Unfinished.shown_by(prose(lacking)))
    }

    /// The claim that the search is over, with no answers but those that were written.
    fn judge_no_other_answer(&mut self) -> Verdict {
        self.manual.judge_exhausted()?;
        let Some(line) = self.lost_success else {
            return Ok(());
        };
        Err(MistakeKind::Unfinished.shown_by(prose(format!(
            "the goal on line {line} is empty, so the query succeeds, \
             but no line gives that answer."
        ))))
    }

    fn judge_error(&mut self, line: &Source) -> Result<(), Rejection> {
        self.manual.judge_error().map_err(blame(line))?;
        if self.manual.meets_caught_error() {
            let message = "a catch takes this error, and what follows from that cannot be marked";
            return Err(line.error(message).into());
        }
        self.has_raised = true;
        Ok(())
    }

    /// Goes back to the goal on the line with the number `target`.
    fn go_back(&mut self, target: usize) -> Verdict {
        if !self.manual.goal().is_empty() {
            self.manual.judge_failure()?;
        }
        if self.is_unanswered {
            self.lost_success = self.goal_lines.last().copied();
            self.is_unanswered = false;
        }
        let earlier = &self.goal_lines[..self.manual.depth()];
        let Some(depth) = earlier.iter().position(|&number| number == target) else {
            let evidence = prose("that is no earlier goal of this branch.");
            return Err(MistakeKind::WrongBacktrackingPoint.shown_by(evidence));
        };
        self.manual.go_back(depth)?;
        self.goal_lines.truncate(depth + 1);
        Ok(())
    }

    fn judge_step(&mut self, line: &Source, number: usize) -> Result<(), Rejection> {
        let (name, step) = split_citation(line).ok_or_else(|| malformed(line))?;
        let mut moves = self.manual.moves(self.manual.depth());
        let clause = self.manual.clause_named(name, &moves);
        if clause.is_none() && name != NO_CLAUSE {
            return Err(no_such_clause(line, name));
        }
        let written = self.manual.read_step(&step)?;
        moves.retain(|chosen| chosen.clause() == clause);

        match self.judge_moves(clause, &moves, &written) {
            Ok(prepared) => {
                self.manual.take(prepared);
                self.is_unanswered = self.manual.goal().is_empty();
                self.goal_lines.push(number);
                Ok(())
            }
            // The line may be the step of a `catch`, and must not be called wrong.
            Err(_) if clause.is_none() && self.manual.meets_caught_error() => {
                self.judge_error(line)
            }
            Err(mistake) => Err(blame(line)(mistake)),
        }
    }

    /// A line does not say which atom it selects, so it is right if it is the step for any of the
    /// `moves` that use its `clause`.
    fn judge_moves(
        &mut self,
        clause: Option<ClauseId>,
        moves: &[Move],
        written: &WrittenStep,
    ) -> Result<Prepared, Mistake> {
        let mut first_right: Option<Prepared> = None;
        let mut mistakes = Vec::new();
        for &chosen in moves {
            match (self.manual.judge_written(chosen, written), &mut first_right) {
                (Ok(prepared), None) => first_right = Some(prepared),
                (Ok(_), Some(first)) => first.other_atoms.push(chosen.atom),
                (Err(mistake), _) => mistakes.push(mistake),
            }
        }
        if let Some(prepared) = first_right {
            return Ok(prepared);
        }
        let remoteness = |mistake: &Mistake| {
            let mut kinds = BY_REMOTENESS.into_iter();
            kinds.position(|kind| kind == mistake.kind)
        };
        Err(
            match (mistakes.into_iter().min_by_key(remoteness), clause) {
                (Some(nearest), _) => nearest,
                (None, Some(clause)) => self.manual.not_on_offer(clause),
                (None, None) => MistakeKind::ClauseDoesNotFit.shown_by(prose(
                    "a built-in is selected only where it stands first, \
                 and here none stands there with an answer left.",
                )),
            },
        )
    }
}

/// The name of the clause that a step cites, as in `clause (2): […] …`, and the text from σ̂ on.
fn split_citation(line: &Source) -> Option<(&str, Source)> {
    let start = line.text().find(['[', '{'])?;
    let citation = line.text()[..start].trim();
    let name = citation.trim_start_matches("clause").trim();
    Some((name.trim_matches(['(', ')', ':', '.']), line.after(start)))
}

/// The number at the end of `back 2` or `back to line 2.`, where `rest` follows the first word.
fn line_to_go_back_to(line: &Source, rest: &Source) -> Result<usize, Diagnostic> {
    let last_word = rest.text().split_whitespace().next_back();
    last_word
        .and_then(|word| word.trim_end_matches('.').parse().ok())
        .ok_or_else(|| line.error("write `back N`, where N is the line that has the goal"))
}

/// A number that no clause has is a mistake. Any other text shows that the line is not a step.
fn no_such_clause(line: &Source, name: &str) -> Rejection {
    if name.parse::<u64>().is_err() {
        return malformed(line).into();
    }
    let evidence = prose(format!("the program has no clause {name}."));
    blame(line)(MistakeKind::ClauseDoesNotFit.shown_by(evidence))
}

fn malformed(line: &Source) -> Diagnostic {
    line.error(
        "a line is a clause's number, σ̂ and the resolvent; \
         or `answer […]`, `fail`, `error` or `back N`",
    )
}
