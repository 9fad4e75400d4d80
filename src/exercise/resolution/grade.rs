//! Marking a written SLD derivation: the query, then steps, answers, failures and the ways back.

use super::manual::{Attempt, Move, Prepared};
use crate::exercise::grade::{Numbered, Rejection, blame as on, first_word};
use crate::exercise::{Kind, Mistake};
use crate::program::{ClauseId, Program};
use crate::sld::{NodeId, Settings};
use crate::syntax::Source;
use crate::text::prose;
use crate::view::{DisplayOptions, program};

/// Whether `line` has a form that only a derivation has, and no refutation.
pub fn is_own_line(line: &Source) -> bool {
    let (word, rest) = first_word(line);
    let has_arrow = ["←", "<-"].iter().any(|arrow| line.text().contains(arrow));
    let is_claim = ["answer", "fail", "no", "back", "error"].contains(&word.as_str())
        && rest.text() != "refutation";
    // In a clause, a bracket can only follow the `(` of a predicate or stand alone for the empty clause.
    let before_bracket = line
        .text()
        .split_once(['[', '{'])
        .map_or("", |(before, _)| before.trim());
    let cites_clause = !before_bracket.is_empty()
        && before_bracket.matches('(').count() == before_bracket.matches(')').count();
    is_claim && !has_arrow || cites_clause
}

/// What stands before σ̂ in the line of a step, and where σ̂ starts.
fn cited_clause(line: &Source) -> Option<(&str, usize)> {
    let start = line.text().find(['[', '{'])?;
    Some((
        line.text()[..start]
            .trim()
            .trim_start_matches("clause")
            .trim()
            .trim_matches(['(', ')', ':', '.']),
        start,
    ))
}

/// A derivation as far as it has been read.
struct Marking {
    attempt: Attempt,
    /// The number of the line that has each goal of the current branch.
    goal_lines: Vec<usize>,
    /// The current goal is empty, and no line has given its answer yet.
    is_unanswered: bool,
    /// A line whose empty goal was left without an answer.
    lost_success: Option<usize>,
    has_raised: bool,
}

pub fn grade(
    first: &Numbered,
    rest: &[Numbered],
    program: &Program,
    display: &DisplayOptions,
) -> Result<(), Rejection> {
    let mut program = program.clone();
    let query = program.read_query(&first.text)?;
    let mut attempt = Attempt::new(&program, &query, &Settings::default(), display.clone());
    attempt.bound_later = rest
        .iter()
        .flat_map(|line| line.text.bound_names())
        .collect();
    let mut marking = Marking {
        attempt,
        goal_lines: vec![first.number],
        is_unanswered: false,
        lost_success: None,
        has_raised: false,
    };
    let mut has_ended = false;
    for (index, Numbered { number, text: line }) in rest.iter().enumerate() {
        let (word, text) = first_word(line);
        has_ended = ["answer", "fail", "no", "error"].contains(&word.as_str());
        match word.as_str() {
            _ if marking.has_raised => {
                return Err(on(line)(Kind::Other.shown_by(prose(
                    "the error on the line before has ended the search.",
                ))));
            }
            "answer" => {
                marking.attempt.judge_answer(&text)?.map_err(on(line))?;
                marking.is_unanswered = false;
            }
            "fail" | "no" => {
                if word == "fail" && !marking.is_unanswered && marking.attempt.goal().is_empty() {
                    let evidence = "this branch has succeeded. To say that there is no further answer, write `no`.";
                    return Err(on(line)(Kind::Other.shown_by(prose(evidence))));
                }
                // After an answer, `no` says that there is no other one.
                if word == "fail" || marking.is_unanswered || !marking.attempt.goal().is_empty() {
                    marking.attempt.judge_stuck().map_err(on(line))?;
                }
                if index + 1 == rest.len() {
                    marking.judge_end().map_err(on(line))?;
                }
            }
            "error" => marking.error(line)?,
            "back" => marking.back(line, &text)?,
            _ => marking.step(line, *number)?,
        }
    }
    let is_empty = marking.attempt.goal().is_empty();
    if has_ended || is_empty && query.variables.is_empty() {
        return Ok(());
    }
    let lacking = if is_empty {
        "the goal is empty, but the `answer` line is missing."
    } else {
        "the last goal is not empty, and no line says `fail`."
    };
    Err(on(&rest.last().unwrap_or(first).text)(
        Kind::Unfinished.shown_by(prose(lacking)),
    ))
}

impl Marking {
    /// The claim that the search is over, with no answers but those that were written.
    fn judge_end(&mut self) -> Result<(), Mistake> {
        self.attempt.go_back(None)?;
        self.lost_success.map_or(Ok(()), |line| {
            let evidence =
                format!("the goal on line {line} is empty, so the query succeeds, but no line gives that answer.");
            Err(Kind::Unfinished.shown_by(prose(evidence)))
        })
    }

    fn error(&mut self, line: &Source) -> Result<(), Rejection> {
        self.attempt.judge_error().map_err(on(line))?;
        if self.attempt.meets_caught_error() {
            return Err(line
                .error("a catch takes this error, and what follows from that cannot be marked")
                .into());
        }
        self.has_raised = true;
        Ok(())
    }

    fn back(&mut self, line: &Source, text: &Source) -> Result<(), Rejection> {
        let number = text
            .text()
            .split_whitespace()
            .next_back()
            .and_then(|word| word.trim_end_matches('.').parse().ok());
        let number: usize = number
            .ok_or_else(|| line.error("write `back N`, where N is the line that has the goal"))?;
        if !self.attempt.goal().is_empty() {
            self.attempt.judge_stuck().map_err(on(line))?;
        }
        let earlier = &self.goal_lines[..self.goal_lines.len() - 1];
        if std::mem::take(&mut self.is_unanswered) {
            self.lost_success = self.goal_lines.last().copied();
        }
        let off_path = || {
            Kind::WrongBacktrackingPoint.shown_by(prose("that is no earlier goal of this branch."))
        };
        let frame = earlier
            .iter()
            .position(|&own| own == number)
            .ok_or_else(off_path)
            .map_err(on(line))?;
        self.attempt.go_back(Some(frame)).map_err(on(line))?;
        self.goal_lines.truncate(self.attempt.frames.len());
        Ok(())
    }

    /// The line does not say which atom it selects, so any will do.
    fn step(&mut self, line: &Source, number: usize) -> Result<(), Rejection> {
        let malformed = || {
            line.error("a line is a clause's number, σ̂ and the resolvent; or `answer […]`, `fail`, `error` or `back N`")
        };
        let (name, start) = cited_clause(line).ok_or_else(malformed)?;
        let attempt = &mut self.attempt;
        let mut moves = attempt.moves(attempt.frames.len() - 1);
        let clause = named_clause(attempt, &moves, name);
        if clause.is_none() && name != "-" {
            let unknown = Kind::ClauseDoesNotFit
                .shown_by(prose(format!("the program has no clause {name}.")));
            return Err(if name.parse::<u64>().is_ok() {
                on(line)(unknown)
            } else {
                malformed().into()
            });
        }
        let given = attempt.read(&line.after(start))?;
        moves.retain(|chosen| chosen.clause == clause);
        let (mut right, mut mistakes): (Option<Prepared>, _) = (None, Vec::new());
        for chosen in moves {
            match (attempt.judge_written(chosen, &given), &mut right) {
                (Ok(_), Some(first)) => first.alike.push(chosen.atom),
                (Ok(prepared), None) => right = Some(prepared),
                (Err(mistake), _) => mistakes.push(mistake),
            }
        }
        let Some(prepared) = right else {
            if clause.is_none() && attempt.meets_caught_error() {
                return self.error(line);
            }
            let nearest = mistakes.into_iter().min_by_key(remoteness);
            return Err(on(line)(
                nearest.unwrap_or_else(|| not_on_offer(attempt, clause)),
            ));
        };
        attempt.take(prepared);
        self.is_unanswered = attempt.goal().is_empty();
        self.goal_lines.push(number);
        Ok(())
    }
}

/// A clause that was asserted on the way is among the `moves`, though not in the program's text.
fn named_clause(attempt: &Attempt, moves: &[Move], name: &str) -> Option<ClauseId> {
    let database = attempt.search.database();
    let number = name.parse().ok();
    let mut clauses = moves
        .iter()
        .filter_map(|chosen| chosen.clause)
        .chain(database.listing(crate::program::Time::START));
    clauses.find(|&id| {
        database[id].rule_name.as_deref() == Some(name)
            || number.is_some() && database[id].number() == number
    })
}

/// Orders the mistakes that a line has under each reading of it, nearest to right first.
fn remoteness(mistake: &Mistake) -> Option<usize> {
    [
        Kind::Other,
        Kind::NotMostGeneral,
        Kind::NotAUnifier,
        Kind::OccurCheckMissed,
        Kind::ClauseDoesNotFit,
    ]
    .iter()
    .position(|&kind| kind == mistake.kind)
}

/// Why `clause`, or a built-in, is not among the moves at the current goal.
fn not_on_offer(attempt: &mut Attempt, clause: Option<ClauseId>) -> Mistake {
    let Some(clause) = clause else {
        return Kind::ClauseDoesNotFit.shown_by(prose(
            "a built-in is selected only where it stands first, and here none stands there with an answer left.",
        ));
    };
    let (store, written) = (attempt.search.store(), &attempt.search.database()[clause]);
    let title = program::title(written);
    if !attempt
        .goal()
        .iter()
        .any(|&atom| store.top(atom) == store.top(written.head))
    {
        return Kind::ClauseDoesNotFit
            .shown_by(prose(format!("{title} is for no atom of this goal.")));
    }
    Kind::Other.shown_by(prose(attempt.why_not_on_offer(clause, &title)))
}
