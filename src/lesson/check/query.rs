//! Running a query against its stated results.
//!
//! ```text
//! ?- member(X, [a, b]).
//! => X = a          the answers, in the order in which they are found
//! => X = b
//! => no more        a claim about the search as a whole
//! ```

use super::{Flaw, WrongResult, is_bare_yes, read_substitution};
use crate::options::Options;
use crate::program::{Program, Query};
use crate::sld::{End, Inspector, Limit, Moment, NodeId, Proved, Search, Settings, SubsearchId};
use crate::syntax::{Diagnostic, Reader, Source, VariableScope};
use crate::term::{Stamp, Store, Substitution, Term};
use crate::unify::{Bind, OccurCheck, Unifier};
use crate::view::DisplayOptions;
use crate::view::sld::SearchView;

/// What a `=>` line that is no answer says about the search.
enum Claim {
    /// `no more`: the search ends after the stated answers.
    NoMore,
    /// `fail` or `no`: it ends without an answer.
    Fails,
    /// `never ends`: after the stated answers, it runs into a limit.
    NeverEnds,
    /// `error …`: after the stated answers, it raises an error whose term starts with this text.
    Raises(Source),
    /// `prints …`: the program writes these words.
    Prints(Source),
}

impl Claim {
    fn on(line: &Source) -> Option<Claim> {
        match line.text() {
            "no more" => Some(Claim::NoMore),
            "fail" | "no" => Some(Claim::Fails),
            "never ends" => Some(Claim::NeverEnds),
            text if text.starts_with("error") => line.strip("error").map(Claim::Raises),
            text if text.starts_with("prints ") => line.strip("prints").map(Claim::Prints),
            _ => None,
        }
    }
}

/// The `=>` lines of a query.
#[derive(Default)]
struct Stated<'a> {
    answers: Vec<&'a Source>,
    /// Each claim, with its line.
    claims: Vec<(Claim, &'a Source)>,
}

impl<'a> Stated<'a> {
    fn read(lines: &'a [Source]) -> Stated<'a> {
        let mut stated = Stated::default();
        for line in lines {
            match Claim::on(line) {
                Some(claim) => stated.claims.push((claim, line)),
                None => stated.answers.push(line),
            }
        }
        stated
    }

    fn has_claim(&self, is_wanted: impl Fn(&Claim) -> bool) -> bool {
        self.claims.iter().any(|(claim, _)| is_wanted(claim))
    }

    /// To see how the search ends, it has to be asked for one answer more than is stated.
    fn answers_to_look_for(&self) -> usize {
        if self.has_claim(|claim| !matches!(claim, Claim::Prints(_))) {
            self.answers.len() + 1
        } else {
            self.answers.len().max(1)
        }
    }
}

/// How far the `=>` lines of a query go.
pub struct StatedResults {
    pub answers: usize,
    /// Whether they say what comes after those answers. What a program prints does not.
    pub tells_the_end: bool,
}

impl StatedResults {
    pub fn of(lines: &[Source]) -> StatedResults {
        let stated = Stated::read(lines);
        StatedResults {
            answers: stated.answers.len(),
            tells_the_end: stated.has_claim(|claim| !matches!(claim, Claim::Prints(_))),
        }
    }
}

/// Checks the `lines` that state the results of `query`. An error that none of them states is
/// reported at `place`.
pub fn check(
    program: &Program,
    query: &Query,
    options: &Options,
    lines: &[Source],
    place: &Source,
) -> Result<(), Flaw> {
    let stated = Stated::read(lines);
    let settings = Settings {
        max_answers: stated.answers_to_look_for(),
        ..options.settings()
    };
    let mut search = Search::new(program, query, settings);
    let mut end = search.run();
    // A search may only be long. Unless it is proved endless, or its author set the limit, it gets
    // more room before `never ends` is believed.
    if stated.has_claim(|claim| matches!(claim, Claim::NeverEnds))
        && options.solving.max_steps.is_none()
        && end == End::Limit(Limit::Steps)
        && !is_proved_endless(&mut search.inspect())
        && search.raise_limits()
    {
        end = search.run();
    }

    let display = DisplayOptions::default();
    let mut view = SearchView::new(&mut search, &display);
    for (index, line) in stated.answers.iter().enumerate() {
        if !answer_agrees(&mut view.search, index, line)? {
            return Err(Flaw::contradicting(line, what_came(&mut view, index)));
        }
    }
    for (claim, line) in &stated.claims {
        check_claim(&mut view, end, claim, stated.answers.len())
            .map_err(|actual| Flaw::contradicting(line, actual))?;
    }
    if let Some(error) = view.error()
        && !stated.has_claim(|claim| matches!(claim, Claim::Raises(_)))
    {
        let message = format!("the program raises an error {error}");
        return Err(Flaw::Wrong(WrongResult::Other(place.error(message))));
    }
    Ok(())
}

fn is_proved_endless(search: &mut Inspector) -> bool {
    let repeat = search.repeat_behind_limit();
    repeat.is_some_and(|repeat| repeat.proves != Proved::Nothing)
}

/// The error says what happened instead.
fn check_claim(
    view: &mut SearchView,
    end: End,
    claim: &Claim,
    stated_answers: usize,
) -> Result<(), String> {
    let ends_as_claimed = match claim {
        Claim::Prints(words) => return check_output(&mut view.search, words),
        Claim::NoMore => end == End::Exhausted,
        Claim::Fails => end == End::Exhausted && stated_answers == 0,
        // Any long branch reaches the limit on depth, so then it takes a proof.
        Claim::NeverEnds => {
            let has_cut_off = view.search.record().first_cut_off().is_some();
            matches!(end, End::Limit(_)) && (!has_cut_off || is_proved_endless(&mut view.search))
        }
        Claim::Raises(start) => end == End::Error && error_starts_with(view, start),
    };
    if ends_as_claimed && view.search.record().answers().len() == stated_answers {
        return Ok(());
    }
    let first_unexpected = match claim {
        Claim::Fails => 0,
        _ => stated_answers,
    };
    Err(what_came(view, first_unexpected))
}

/// The output is compared word by word, since a `=>` line cannot hold a line break.
fn check_output(search: &mut Inspector, words: &Source) -> Result<(), String> {
    let output = search.record().output();
    if output
        .split_whitespace()
        .eq(words.text().split_whitespace())
    {
        return Ok(());
    }
    Err(format!("the program prints `{}`", output.trim()))
}

/// Whether the term that the last step raised starts with `start`, apart from spaces.
fn error_starts_with(view: &mut SearchView, start: &Source) -> bool {
    let last_moment = Moment::main(view.search.record().length(SubsearchId::MAIN));
    let last_step = view.search.step_at(last_moment);
    let raised = last_step.and_then(|step| view.error_term(&step));
    let raised = raised.unwrap_or_default().to_string().replace(' ', "");
    raised.starts_with(&start.text().replace(' ', ""))
}

/// What the search gave in the place of the answer at `index`.
fn what_came(view: &mut SearchView, index: usize) -> String {
    if let Some(answer) = view.search.record().answers().get(index).copied() {
        format!("answer {} is {}", index + 1, view.answer(answer))
    } else if let Some(error) = view.error() {
        format!("the program raises an error {error}")
    } else {
        let ending = view.ending().unwrap_or_default();
        format!("the search ends with `{ending}`")
    }
}

/// Whether the search has an answer at `index`, and that is the `stated` one.
fn answer_agrees(
    search: &mut Inspector,
    index: usize,
    stated: &Source,
) -> Result<bool, Diagnostic> {
    let variables = named_variables(search);
    let scope = VariableScope::of(search.store(), &variables);
    let language = search.language().clone();
    let reader = Reader::continuing(search.store_mut(), &language, scope);
    let claimed = read_substitution(reader, stated)?;
    let Some(answer) = search.record().answers().get(index).copied() else {
        return Ok(false);
    };
    // A bare `yes` only says that there is an answer.
    if is_bare_yes(stated) {
        return Ok(true);
    }
    let actual = values_at(search, answer.node, &variables);
    let is_cyclic = search.is_cyclic();
    let mut at_query = search.at(NodeId::QUERY);
    let store = at_query.store_mut();
    Ok(if is_cyclic {
        solves_to(store, &variables, &claimed, actual)
    } else {
        maps_to(store, &variables, &claimed, actual)
    })
}

/// The variables of the query that an answer is about: those whose names do not start with `_`.
fn named_variables(search: &Inspector) -> Vec<Term> {
    let store = search.store();
    let is_named = |&variable: &Term| {
        let name = store.id(variable).name;
        !store.spelling(name).plain.starts_with('_')
    };
    let variables = search.query().variables.iter().copied();
    variables.filter(is_named).collect()
}

/// A Prolog list of the values that `variables` have at `node`. It is a copy, so it keeps them when
/// the bindings are undone.
fn values_at(search: &mut Inspector, node: NodeId, variables: &[Term]) -> Term {
    let mut at_node = search.at(node);
    let list = at_node.store_mut().list(variables, Term::NIL);
    at_node.store_mut().snapshot(list)
}

/// Whether `claimed` binds only `variables`, and gives them the values in the list `actual`, up to
/// a renaming.
fn maps_to(store: &mut Store, variables: &[Term], claimed: &Substitution, actual: Term) -> bool {
    let list = store.list(variables, Term::NIL);
    let claimed_values = claimed.apply(store, list);
    let binds_only_these = claimed.domain().all(|bound| variables.contains(&bound));
    binds_only_these && are_variants(store, claimed_values, actual)
}

/// Like [`maps_to`], where terms may be cyclic. An answer such as `X = f(X)` is then no
/// substitution to apply, but an equation to solve without the occur check.
fn solves_to(store: &mut Store, variables: &[Term], claimed: &Substitution, actual: Term) -> bool {
    let list = store.list(variables, Term::NIL);
    let mut unifier = Unifier::new(Bind::default(), OccurCheck::Skipped);
    let Substitution(equations) = claimed;
    let is_solved = equations
        .iter()
        .all(|&(variable, value)| unifier.unify(store, variable, value).is_ok());
    let agrees = is_solved && are_variants(store, list, actual);
    unifier.undo(store);
    agrees
}

fn are_variants(store: &mut Store, left: Term, right: Term) -> bool {
    store.are_variants((left, Stamp::NOW), (right, Stamp::NOW), usize::MAX)
}
