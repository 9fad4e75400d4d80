//! What the tracer says under its panes.

use std::collections::VecDeque;

use super::Run;
use crate::sld::{End, Limit, Moment, SubsearchId};
use crate::text::{Line, Tone, prose};
use crate::view::sld::SearchView;
use crate::view::sld::explain::capitalised;
use crate::view::sld::hint::NotationChoice;
use crate::view::{DisplayOptions, program};

/// The next step, put to the class.
pub fn question(run: &mut Run) -> Option<Line> {
    let next = run.moment.at(run.moment.step + 1);
    let (step, mut search_view) = (run.search.inspect().step_at(next), run.search_view());
    let question = match step {
        Some(step) if search_view.search.record().backtracked_from(next).is_none() => {
            let atom = search_view.brief_atom(step.from, step.selected);
            match search_view.search.record().clause_of(&step) {
                Some(clause) => prose(format!(
                    "Does {} fit ",
                    program::title(&search_view.search.database()[clause])
                ))
                .then(atom)
                .prose("? If so, what are σ̂ and the resolvent?"),
                None => prose("What becomes of ").then(atom).prose("?"),
            }
        }
        _ => prose("Where does the search go from here?"),
    };
    Some(question.toned(Tone::Strong))
}

/// The commentary on the steps that were shown last. One that speaks of a branch that the search has left takes the
/// cursor down that branch and back, which is slow if it is a million steps long.
#[derive(Default)]
pub struct Recent(VecDeque<(Occasion, Vec<Line>)>);

const MOST_RECENT: usize = 32;

/// All that a commentary depends on, within one run.
#[derive(PartialEq)]
struct Occasion {
    moment: Moment,
    display: DisplayOptions,
    /// How far the search has got.
    length: u64,
    end: Option<End>,
}

pub fn commentary(run: &mut Run, choice: NotationChoice) -> Vec<Line> {
    let (length, end) = (
        run.search.record().length(SubsearchId::MAIN),
        run.search.record().end(),
    );
    let occasion = Occasion {
        moment: run.moment,
        display: run.display.clone(),
        length,
        end,
    };
    if let Some((_, said)) = run.recent.0.iter().find(|recent| recent.0 == occasion) {
        return said.clone();
    }
    let said = comment(run, choice);
    run.recent.0.truncate(MOST_RECENT - 1);
    run.recent.0.push_front((occasion, said.clone()));
    said
}

fn comment(run: &mut Run, choice: NotationChoice) -> Vec<Line> {
    let (moment, lit, is_at_end) = (run.moment, run.display.lit, run.is_at_end());
    let mut search_view = run.search_view();
    let step = search_view.search.step_at(moment);
    let mut said: Vec<Line> = lit
        .map(|id| search_view.history_of(id, moment))
        .into_iter()
        .chain(search_view.backtracking(moment))
        .collect();
    let looping = step
        .as_ref()
        .and_then(|step| search_view.search.repeat_at(step.made()?))
        .map(|found| search_view.repeat(found));
    // Like the way back, the ending speaks of the branch that was left. So the cursor leaves that only once.
    let ending = is_at_end
        .then(|| ending(&mut search_view, moment, looping.is_some()))
        .flatten();
    let hint = ending.as_ref().and_then(|_| search_view.hint(choice));
    let opens = step
        .as_ref()
        .is_some_and(|step| search_view.search.record().subsearch_of(step).is_some());
    said.push(
        search_view.why(moment).then(
            prose(if opens {
                " Enter opens its search."
            } else {
                ""
            })
            .toned(Tone::Quiet),
        ),
    );
    said.extend(looping.into_iter().chain(ending));
    said.extend(hint.map(|hint| prose(format!("Hint: {hint}.")).toned(Tone::Warning)));
    said
}

/// How the search ended, why, and with which answers. `has_loop` if the step itself shows its loop.
fn ending(search_view: &mut SearchView, last: Moment, has_loop: bool) -> Option<Line> {
    let ending = search_view.ending()?;
    let can_go_on = matches!(
        search_view.search.record().end(),
        Some(End::AnswerLimit | End::Limit(Limit::Steps | Limit::Work))
    );
    let tone = ending.spans.first().map_or(Tone::Plain, |span| span.tone);
    let mut ending =
        prose(capitalised(&ending.to_string()) + if can_go_on { ". End goes on. " } else { ". " })
            .toned(tone)
            .toned(Tone::Strong);
    let is_said = search_view.search.record().end() == Some(End::Exhausted)
        && search_view.search.record().answers().is_empty()
        && search_view.deepest_failure() == Some(last);
    if !has_loop && !is_said {
        ending.append(search_view.diagnosis().unwrap_or_default());
    }
    ending.append(search_view.answers_so_far(last).unwrap_or_default());
    Some(ending)
}
