//! Marking a written solution: one step a line. The verdict names the first wrong line, and looks no further.

use super::attempt::{Attempt, Move};
use super::refutation::{judge_line, read_clause};
use super::unification::{judge_mgu, judge_solved, judge_step};
use super::{Kind, Mistake};
use crate::question::Question;
use crate::question::propositional::{self, ClauseSet, Saturation};
use crate::resolve::{NodeId, Program, Settings};
use crate::syntax::{Diagnostic, Reader, Source, VariableRule};
use crate::text::prose;
use crate::unify::{Order, Problem, Rule};
use crate::view::question::with_pen;
use crate::view::{Look, Pen};

#[derive(Debug)]
pub enum Fault {
    /// With its line.
    Wrong(Source, Mistake),
    Unreadable(Diagnostic),
}

impl From<Diagnostic> for Fault {
    fn from(error: Diagnostic) -> Fault {
        Fault::Unreadable(error)
    }
}

const MOST_LINES: usize = 1000;
const LONGEST_LINE: usize = 4000;

fn on(line: &Source) -> impl Fn(Mistake) -> Fault + '_ {
    |mistake| Fault::Wrong(line.clone(), mistake)
}

pub fn grade(
    solution: &Source,
    program: Option<&Program>,
    declared: Option<&VariableRule>,
    look: &Look,
) -> Result<(), Fault> {
    let lines: Vec<Source> =
        solution.lines().map(|line| without_comment(&line)).filter(|line| !line.text().is_empty()).collect();
    let (first, rest) =
        lines.split_first().ok_or_else(|| Diagnostic::about(solution.name(), "there is no solution in this file"))?;
    if let Some(line) = lines.get(MOST_LINES).or(lines.iter().find(|line| line.text().len() > LONGEST_LINE)) {
        return Err(line.error(format!("a solution has at most {MOST_LINES} lines of {LONGEST_LINE} bytes")).into());
    }
    if first.text().starts_with("1.") && ["←", "<-"].iter().any(|arrow| first.text().contains(arrow)) {
        return refutation(&lines, look);
    }
    // The other kinds may number their lines too.
    let is_numbered = first.text().starts_with("1.");
    let unnumbered = |(index, line): (usize, &Source)| {
        line.strip(&format!("{}.", index + 1)).filter(|_| is_numbered).unwrap_or_else(|| line.clone())
    };
    let lines: Vec<Source> = std::iter::once(first).chain(rest).enumerate().map(unnumbered).collect();
    let (first, rest) = (&lines[0], &lines[1..]);
    if ["?-", "←", "<-", ":-"].iter().any(|mark| first.text().starts_with(mark)) {
        resolution(
            first,
            rest,
            program.ok_or_else(|| first.error("this solution starts with a query, so it needs --program FILE"))?,
            look,
        )
    } else {
        unification(first, rest, declared, program, look)
    }
}

fn without_comment(line: &Source) -> Source {
    let is_outside_quotes = |&at: &usize| {
        line.text()[..at].matches('"').count().is_multiple_of(2) && !line.text()[..at].ends_with(['(', '\''])
    };
    line.slice(
        0..line.text().match_indices('%').map(|found| found.0).find(is_outside_quotes).unwrap_or(line.text().len()),
    )
    .trimmed()
}

/// The word that a line starts with, in lower case, and the rest.
fn first_word(line: &Source) -> (String, Source) {
    let length = line
        .text()
        .find(|character: char| !character.is_alphanumeric() && !"-_".contains(character))
        .unwrap_or(line.text().len());
    let rest = line.after(length).trimmed();
    (line.text()[..length].to_lowercase().replace('_', "-"), rest.strip(":").unwrap_or(rest))
}

fn unification(
    first: &Source,
    rest: &[Source],
    declared: Option<&VariableRule>,
    program: Option<&Program>,
    look: &Look,
) -> Result<(), Fault> {
    let mut problem = Problem::read(first, declared, Order::default(), program.map(|program| &program.language))?;
    let (original, mut has_ended) = (problem.derivation.problem.clone(), false);
    let mut current = original.clone();
    for line in rest {
        let (word, text) = first_word(line);
        let rule = Rule::SIX
            .into_iter()
            .find(|rule| rule.name() == word || *rule == Rule::OccurCheck && word.starts_with("occur"));
        let mut reader = Reader::continuing(&mut problem.store, &problem.language, problem.scope.clone());
        match (rule, word.as_str()) {
            (_, "fail") if has_ended => {}
            _ if has_ended => return Err(on(line)(Kind::Other.shown_by(prose("the unification has ended on the line before.")))),
            (Some(Rule::Conflict | Rule::OccurCheck), _) | (None, "fail") => {
                judge_step(&mut Pen::of_problem(&mut problem, look), &current, rule, None, None).map_err(on(line))?;
                has_ended = true;
            }
            (None, "mgu") => {
                let given = reader.substitution(&text);
                let pen = &mut Pen::of_problem(&mut problem, look);
                if given.is_err() && text.text().starts_with(['[', '{']) && text.text().ends_with([']', '}']) {
                    judge_solved(pen, &current).map_err(on(line))?;
                }
                judge_mgu(pen, &original, &current, &given?.without_identities()).map_err(on(line))?;
                has_ended = true;
            }
            (Some(_), _) | (None, "") if !text.text().is_empty() => {
                let given = if text.text() == "∅" { Vec::new() } else { reader.problem(&text)? };
                problem.scope = reader.scope;
                judge_step(&mut Pen::of_problem(&mut problem, look), &current, rule, None, Some(&given)).map_err(on(line))?;
                current = given;
            }
            _ => return Err(line.error("a line is the name of a rule and the equations after it; or `mgu […]`, `conflict` or `occur-check`").into()),
        }
    }
    if has_ended {
        Ok(())
    } else {
        judge_solved(&mut Pen::of_problem(&mut problem, look), &current).map_err(on(rest.last().unwrap_or(first)))
    }
}

fn resolution(first: &Source, rest: &[Source], program: &Program, look: &Look) -> Result<(), Fault> {
    let mut program = program.clone();
    let query = program.read_query(first)?;
    let mut attempt = Attempt::new(&program, &query, &Settings::default(), look.clone());
    let (mut goal_lines, mut has_ended) = (vec![first.line_number()], false);
    for (index, line) in rest.iter().enumerate() {
        let (word, text) = first_word(line);
        has_ended = ["answer", "fail", "no"].contains(&word.as_str());
        match word.as_str() {
            "answer" => attempt.judge_answer(&text)?.map_err(on(line))?,
            "fail" | "no" => {
                if word == "fail" || !attempt.goal().is_empty() {
                    attempt.judge_stuck().map_err(on(line))?;
                }
                if index + 1 == rest.len() {
                    attempt.go_back(None).map_err(on(line))?;
                }
            }
            "back" => {
                let number: Option<usize> = text.text().rsplit(' ').next().and_then(|number| number.parse().ok());
                let number =
                    number.ok_or_else(|| line.error("write `back N`, where N is the line that has the goal"))?;
                if !attempt.goal().is_empty() {
                    attempt.judge_stuck().map_err(on(line))?;
                }
                let frame = goal_lines[..goal_lines.len() - 1].iter().position(|&own| own == number);
                let off_path =
                    || Kind::WrongBacktrackingPoint.shown_by(prose("that is no earlier goal of this branch."));
                frame.ok_or_else(off_path).and_then(|frame| attempt.go_back(Some(frame))).map_err(on(line))?;
                goal_lines.truncate(attempt.frames.len());
            }
            _ => {
                resolution_step(&mut attempt, &program, line)?;
                goal_lines.push(line.line_number());
            }
        }
    }
    let is_closed = attempt.goal().is_empty() && query.variables.is_empty();
    let lacking = if attempt.goal().is_empty() {
        "the goal is empty, but the `answer` line is missing."
    } else {
        "the last goal is not empty, and no line says `fail`."
    };
    if has_ended || is_closed {
        Ok(())
    } else {
        Err(on(rest.last().unwrap_or(first))(Kind::Unfinished.shown_by(prose(lacking))))
    }
}

/// The line does not say which atom it selects, so any will do.
fn resolution_step(attempt: &mut Attempt, program: &Program, line: &Source) -> Result<(), Fault> {
    let malformed =
        || line.error("a line is a clause's number, σ̂ and the resolvent; or `answer […]`, `fail` or `back N`");
    let start = line.text().find(['[', '{']).ok_or_else(malformed)?;
    let name = line.text()[..start].trim().trim_start_matches("clause").trim().trim_matches(['(', ')', ':', '.']);
    let is_named = |&id: &crate::resolve::ClauseId| {
        program.database[id].rule_name.as_deref() == Some(name) || program.database[id].number() == name.parse().ok()
    };
    let clause = program.database.listing(NodeId::QUERY).into_iter().find(is_named);
    if clause.is_none() && name != "-" {
        let unknown = Kind::ClauseDoesNotFit.shown_by(prose(format!("the program has no clause {name}.")));
        return Err(if name.parse::<u64>().is_ok() { on(line)(unknown) } else { malformed().into() });
    }
    let (given, mut mistakes) = (attempt.read(&line.after(start))?, Vec::new());
    let moves: Vec<Move> =
        attempt.moves(attempt.frames.len() - 1).into_iter().filter(|chosen| chosen.clause == clause).collect();
    for chosen in moves {
        match attempt
            .prepare(chosen)
            .and_then(|mut prepared| attempt.judge(&mut prepared, given.clone()).map(|()| prepared))
        {
            Ok(prepared) => {
                attempt.take(prepared);
                return Ok(());
            }
            Err(mistake) => mistakes.push(mistake),
        }
    }
    // The reading under which the step is nearest to right.
    let remoteness = |mistake: &Mistake| {
        [Kind::Other, Kind::NotMostGeneral, Kind::NotAUnifier, Kind::OccurCheckMissed, Kind::ClauseDoesNotFit]
            .iter()
            .position(|&kind| kind == mistake.kind)
    };
    let unfit =
        || Kind::ClauseDoesNotFit.shown_by(prose("it is for no atom of this goal, or has been tried here already."));
    Err(on(line)(mistakes.into_iter().min_by_key(remoteness).unwrap_or_else(unfit)))
}

/// Numbered lines: given clauses, then resolvents with their parents in brackets.
fn refutation(written: &[Source], look: &Look) -> Result<(), Fault> {
    let mut question = Question::read("refute", &written[0].slice(0..0), None, None)?;
    let (mut set, mut lines) = (ClauseSet { atoms: Vec::new(), clauses: Vec::new() }, Vec::new());
    for line in written {
        if line.text() == "no refutation" {
            let is_refutable = matches!(set.saturate(lines), Saturation::Refuted(_));
            return if is_refutable {
                Err(on(line)(Kind::Unfinished.shown_by(prose("the empty clause does follow."))))
            } else {
                Ok(())
            };
        }
        let text = line
            .strip(&format!("{}.", lines.len() + 1))
            .ok_or_else(|| line.error(format!("this line should start with `{}.`", lines.len() + 1)))?;
        let citation = text
            .text()
            .strip_suffix(')')
            .and_then(|rest| rest.rsplit_once(" ("))
            .map(|(clause, parents)| (clause.len(), parents.to_owned()));
        let clause = read_clause(
            &mut question,
            &mut set,
            &text.slice(0..citation.as_ref().map_or(text.text().len(), |citation| citation.0)),
        )?;
        let Some((_, parents)) = citation.filter(|citation| citation.1 != "goal") else {
            if lines.iter().any(|line: &propositional::Line| line.from.is_some()) || clause.is_empty() {
                return Err(line.error("a resolvent cites its two parents, such as (1, 2)").into());
            }
            lines.push(propositional::Line { clause, from: None });
            continue;
        };
        let number =
            |text: &str| text.trim().parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < lines.len());
        let parents = parents
            .split_once(',')
            .and_then(|(a, b)| number(a).zip(number(b)))
            .ok_or_else(|| line.error("cite two earlier lines, such as (1, 2)"))?;
        lines.push(
            with_pen(&mut question, look, |pen| judge_line(pen, &set, &lines, parents, &clause)).map_err(on(line))?,
        );
    }
    let unfinished = Kind::Unfinished.shown_by(prose("the empty clause has not been reached."));
    if lines.iter().any(|line| line.clause.is_empty()) {
        Ok(())
    } else {
        Err(on(&written[written.len() - 1])(unfinished))
    }
}
