//! Running an exercise against its stated result.

use super::{Block, Exercise, Lesson, Opened, Part, Task};
use crate::exercise as practice;
use crate::exercise::questions::Generality;
use crate::options::Options;
use crate::program::{Program, Query};
use crate::sld::{End, Limit, Moment, NodeId, Proved, Search, SubsearchId};
use crate::syntax::{Diagnostic, Reader, Scope, Source};
use crate::term::{Stamp, Store, Substitution, Term};
use crate::unify::{Outcome, Problem, Unifier};
use crate::view::sld::SearchView;
use crate::view::{DisplayOptions, unification};

#[derive(Debug)]
pub enum Flaw {
    /// The exercise runs, and gives something else than is stated.
    Wrong(Diagnostic),
    Unreadable(Vec<Diagnostic>),
}

impl From<Diagnostic> for Flaw {
    fn from(error: Diagnostic) -> Flaw {
        Flaw::Unreadable(vec![error])
    }
}

impl Lesson {
    /// The errors and warnings of the lesson's structure, and of the programs that no query runs on.
    pub fn faults(&self) -> Vec<Diagnostic> {
        let mut faults = self.diagnostics.clone();
        for block in self.pages.iter().flat_map(|page| &page.blocks) {
            let Block::Program(listing) = block else {
                continue;
            };
            let runs_on_it = |exercise: &&Exercise| {
                exercise.task == Task::Query
                    && exercise
                        .program
                        .as_ref()
                        .is_some_and(|own| own.source.line_number() == listing.source.line_number())
            };
            let options = self
                .exercises
                .iter()
                .find(runs_on_it)
                .map_or(&listing.words.options, |exercise| &exercise.words.options);
            faults.extend(listing.read(options).map_or_else(
                |errors| errors,
                |program| program.warnings_before(program.own_query()),
            ));
        }
        faults
    }
}

impl Exercise {
    pub fn check(&self) -> Result<(), Flaw> {
        let (opened, parts) = (self.open().map_err(Flaw::Unreadable)?, self.parts());
        if let Some(second) = parts.get(1).filter(|_| self.task != Task::Write) {
            return Err(second
                .text
                .error("nothing may follow the `=>` lines: give this a block of its own")
                .into());
        }
        if let Some(second) = parts[0]
            .stated
            .get(1)
            .filter(|_| !matches!(opened, Opened::Query(..)))
        {
            return Err(second.error("this kind of exercise has one result").into());
        }
        match (opened, parts[0].stated.first()) {
            (Opened::Query(mut program, _), _) if self.task == Task::Write => parts[1..]
                .iter()
                .try_for_each(|part| check_part(&mut program, part, &self.words.options)),
            (Opened::Query(program, query), _) => check_query(
                &program,
                &query,
                &self.words.options,
                &parts[0].stated,
                &self.place,
            ),
            (Opened::Unify(mut problem), Some(stated)) => check_unification(&mut problem, stated),
            (Opened::Question(mut question), Some(stated)) => {
                match practice::judge_answer(&mut question, stated, &DisplayOptions::default())? {
                    Ok(()) => Ok(()),
                    Err(mistake) => Err(Flaw::Wrong(
                        stated.error(format!("the stated result is wrong: {}", mistake.evidence)),
                    )),
                }
            }
            (_, None) => Ok(()),
        }
    }
}

fn wrong(stated: &Source, actual: impl std::fmt::Display) -> Flaw {
    Flaw::Wrong(stated.error(format!(
        "the stated result is `{}`, but {actual}",
        stated.text()
    )))
}

fn check_unification(problem: &mut Problem, stated: &Source) -> Result<(), Flaw> {
    let last_rule = problem.derivation.steps.last().map(|step| step.rule.name());
    let is_right = match (stated.text(), problem.derivation.outcome.clone()) {
        ("fail", outcome) => outcome == Outcome::Failed,
        (rule @ ("conflict" | "occur-check"), _) => last_rule == Some(rule),
        _ => {
            let claimed = read_result(
                Reader::continuing(&mut problem.store, &problem.language, problem.scope.clone()),
                stated,
            )?;
            let generality =
                Generality::of(&mut problem.store, &claimed, &problem.derivation.problem);
            matches!(generality, Generality::MostGeneral)
        }
    };
    let (name, result) = unification::row(
        problem,
        &DisplayOptions::default(),
        unification::length(problem),
        None,
    );
    if is_right {
        Ok(())
    } else {
        Err(wrong(
            stated,
            format!("the unification ends in: {name} {result}"),
        ))
    }
}

fn read_result(mut reader: Reader, stated: &Source) -> Result<Substitution, Diagnostic> {
    match stated.text() {
        "yes" | "true" => Ok(Substitution::default()),
        text if text.starts_with(['[', '{']) || text.contains(['=', '↦']) => reader.substitution(stated),
        _ => {
            Err(stated
                .error("a result is a substitution, `yes`, `no more`, `fail`, `never ends`, `prints …` or `error`"))
        }
    }
}

/// Whether `claimed` gives `variables` the values in the list `actual`, up to a renaming.
fn agrees(
    store: &mut Store,
    variables: &[Term],
    claimed: &Substitution,
    actual: Term,
    may_be_cyclic: bool,
) -> bool {
    let all = store.list(variables, Term::NIL);
    if !may_be_cyclic {
        let claimed_values = claimed.apply(store, all);
        return claimed
            .domain()
            .all(|variable| variables.contains(&variable))
            && store.are_variants(
                (claimed_values, Stamp::NOW),
                (actual, Stamp::NOW),
                usize::MAX,
            );
    }
    let mut unifier = Unifier::new(Default::default(), false);
    let is_solved = claimed
        .0
        .iter()
        .all(|&(variable, value)| unifier.unify(store, variable, value).is_ok());
    let agrees =
        is_solved && store.are_variants((all, Stamp::NOW), (actual, Stamp::NOW), usize::MAX);
    unifier.undo(store);
    agrees
}

/// One query of a `write` exercise, on the author's clauses or the learner's.
pub fn check_part(program: &mut Program, part: &Part, options: &Options) -> Result<(), Flaw> {
    let query = program.read_query(&part.text)?;
    check_query(program, &query, options, &part.stated, &part.text)
}

fn check_query(
    program: &Program,
    query: &Query,
    options: &Options,
    stated: &[Source],
    place: &Source,
) -> Result<(), Flaw> {
    let is_ending = |line: &Source| {
        ["no more", "fail", "no", "never ends"].contains(&line.text())
            || ["error", "prints "]
                .iter()
                .any(|word| line.text().starts_with(word))
    };
    let (endings, answers): (Vec<&Source>, Vec<&Source>) =
        stated.iter().partition(|line| is_ending(line));
    let looks_further = endings
        .iter()
        .any(|line| !line.text().starts_with("prints"));
    let max_answers = (answers.len() + usize::from(looks_further)).max(1);
    let mut search = Search::new(
        program,
        query,
        crate::sld::Settings {
            max_answers,
            ..options.settings()
        },
    );
    let mut end = search.run();
    // A search may only be long. Unless it is proved endless, or its author set the limit, it gets more room.
    if endings.iter().any(|line| line.text() == "never ends")
        && options.solving.max_steps.is_none()
        && end == End::Limit(Limit::Steps)
        && search
            .repeat_on_newest_path()
            .is_none_or(|repeat| repeat.proves == Proved::Nothing)
        && search.raise_limits()
    {
        end = search.run();
    }
    let display = DisplayOptions::default();
    let mut search_view = SearchView::new(&mut search, &display);
    for (index, line) in answers.iter().enumerate() {
        if !answer_agrees(search_view.search, index, line)? {
            return Err(wrong(line, what_came(&mut search_view, index)));
        }
    }
    let is_spent = search_view.search.answers.len() == answers.len();
    for line in &endings {
        let is_right = match (line.text(), line.strip("prints"), line.strip("error")) {
            (_, Some(text), _) => {
                let output = search_view.search.output(NodeId::NEVER);
                if output.split_whitespace().ne(text.text().split_whitespace()) {
                    return Err(wrong(
                        line,
                        format!("the program prints `{}`", output.trim()),
                    ));
                }
                true
            }
            (_, _, Some(term)) => {
                let last = search_view
                    .search
                    .step_at(Moment::main(search_view.search.length(SubsearchId::MAIN)));
                let raised = last
                    .and_then(|step| search_view.error_term(&step))
                    .unwrap_or_default()
                    .to_string()
                    .replace(' ', "");
                is_spent && end == End::Error && raised.starts_with(&term.text().replace(' ', ""))
            }
            ("never ends", ..) => is_spent && matches!(end, End::Limit(_)),
            (word, ..) => {
                is_spent && end == End::Exhausted && (word == "no more" || answers.is_empty())
            }
        };
        if !is_right {
            return Err(wrong(
                line,
                what_came(
                    &mut search_view,
                    if ["fail", "no"].contains(&line.text()) {
                        0
                    } else {
                        answers.len()
                    },
                ),
            ));
        }
    }
    match search_view
        .error()
        .filter(|_| !endings.iter().any(|line| line.text().starts_with("error")))
    {
        Some(error) => Err(Flaw::Wrong(
            place.error(format!("the program raises an error {error}")),
        )),
        None => Ok(()),
    }
}

/// What the search gave in the place of the answer at `index`.
fn what_came(search_view: &mut SearchView, index: usize) -> String {
    match (
        search_view.search.answers.get(index).copied(),
        search_view.error(),
    ) {
        (Some(answer), _) => format!("answer {} is {}", index + 1, search_view.answer(answer)),
        (None, Some(error)) => format!("the program raises an error {error}"),
        (None, None) => format!(
            "the search ends with `{}`",
            search_view.ending().unwrap_or_default()
        ),
    }
}

fn answer_agrees(search: &mut Search, index: usize, stated: &Source) -> Result<bool, Diagnostic> {
    let is_named = |&variable: &Term| {
        !search
            .store
            .spelling(search.store.id(variable).name)
            .plain
            .starts_with('_')
    };
    let variables: Vec<Term> = search
        .query
        .variables
        .iter()
        .copied()
        .filter(is_named)
        .collect();
    let scope = Scope::of(&search.store, &variables);
    let claimed = read_result(
        Reader::continuing(&mut search.store, &search.language, scope),
        stated,
    )?;
    let Some(answer) = search.answers.get(index).copied() else {
        return Ok(false);
    };
    search.go_to(answer.node);
    let all = search.store.list(&variables, Term::NIL);
    let actual = search.store.replace(all, Stamp::NOW, |store, variable| {
        store.variable(store.id(variable))
    });
    search.go_to(NodeId::QUERY);
    // A bare `yes` only says that there is an answer.
    Ok(["yes", "true"].contains(&stated.text())
        || agrees(
            &mut search.store,
            &variables,
            &claimed,
            actual,
            search.is_cyclic,
        ))
}
