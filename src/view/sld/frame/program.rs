//! The program as it is at a moment, with marks on the clauses that were tried at the current goal.
//!
//! ```text
//! ✗ 1  add(z, N, N).
//! ▶ 2  add(s(N), M, s(K)) :- add(N, M, K).
//! ```

use crate::program::{Clause, ClauseId, Origin};
use crate::sld::{Moment, NodeId, Step};
use crate::text::{Line, Page, Tone, prose};
use crate::view::frame::{ProgramListing, Row};
use crate::view::sld::SearchView;
use crate::view::{draw, program};

/// The clauses on each side of the current one that are listed. No screen has room for more, and a
/// program may have a hundred thousand.
const NEARBY: usize = 70;

/// How many goals up the path the listing looks for the clause that was used last.
const LOOK_BACK: usize = 50;

/// The columns that a mark takes, with the space after it.
const MARK_WIDTH: usize = 2;

/// The indent of the later rows of a clause, without the width of its number: the mark, the gap
/// after the number, and four more.
const HANG: usize = MARK_WIDTH + 2 + 4;

/// The clauses that are listed at one moment.
struct Excerpt {
    clauses: Vec<ClauseId>,
    highlights: Highlights,
    /// The clause to keep in view.
    followed: Option<ClauseId>,
}

/// A step that tried a clause at the current goal.
#[derive(Clone, Copy)]
struct Try {
    clause: ClauseId,
    step: u64,
    has_succeeded: bool,
}

/// The clauses that stand out at one moment.
#[derive(Default)]
struct Highlights {
    /// The clause that this step tries.
    current: Option<ClauseId>,
    /// The clause that this step added to the program.
    asserted: Option<ClauseId>,
    /// The latest comes first.
    tries: Vec<Try>,
}

impl Highlights {
    fn try_of(&self, clause: ClauseId) -> Option<Try> {
        let mut tries = self.tries.iter().copied();
        tries.find(|tried| tried.clause == clause)
    }

    fn mark(&self, clause: ClauseId) -> Line {
        let is_current = self.current == Some(clause);
        let has_succeeded = self.try_of(clause).map(|tried| tried.has_succeeded);
        let (mark, tone) = match (has_succeeded, is_current) {
            (Some(false), _) => ("✗ ", Tone::Bad),
            (_, true) => ("▶ ", Tone::Path),
            (Some(true), false) => ("▷ ", Tone::Quiet),
            (None, false) => ("  ", Tone::Plain),
        };
        prose(mark).toned(tone)
    }

    fn tone(&self, clause: ClauseId) -> Tone {
        if self.asserted == Some(clause) {
            Tone::Changed
        } else if self.current == Some(clause) {
            Tone::Strong
        } else {
            Tone::Plain
        }
    }
}

impl SearchView<'_> {
    pub(super) fn program_listing(
        &mut self,
        moment: Moment,
        page: Page,
        is_asking: bool,
    ) -> ProgramListing {
        let Excerpt {
            clauses,
            highlights,
            followed,
        } = self.excerpt(moment, is_asking);
        let digits = self.widest_number(&clauses);

        let mut listing = ProgramListing::default();
        for id in clauses {
            let clause = self.search.database()[id].clone();
            let mark = highlights.mark(id);
            let lines = match self.rule_lines(&clause, &mark, page) {
                Some(rule) if listing.rows.is_empty() => rule,
                Some(rule) => [vec![Line::default()], rule].concat(),
                None => self.clause_lines(&clause, mark, digits, page),
            };
            if followed == Some(id) {
                listing.focus = listing.rows.len() + lines.len() / 2;
            }
            let tone = highlights.tone(id);
            let lines = lines.into_iter().map(|line| line.toned(tone));
            let tried_at = highlights.try_of(id).map(|tried| tried.step);
            listing.rows.extend(Row::all(lines, tried_at));
        }
        listing
    }

    /// The clauses one after the other, as many to a row as fit.
    pub(super) fn program_strip(
        &mut self,
        moment: Moment,
        page: Page,
        is_asking: bool,
    ) -> ProgramListing {
        let excerpt = self.excerpt(moment, is_asking);
        let mut rows: Vec<Line> = Vec::new();
        let mut focus = 0;
        for id in excerpt.clauses {
            let clause = self.search.database()[id].clone();
            let text = program::clause_line(&mut self.writer(NodeId::QUERY), &clause);
            let numbered = program::tag(&clause)
                .toned(Tone::Strong)
                .prose(" ")
                .then(text);
            let line = excerpt.highlights.mark(id).then(numbered);
            let line = line.toned(excerpt.highlights.tone(id));
            program::add_to_strip(&mut rows, line, page, HANG);
            if excerpt.followed == Some(id) {
                focus = rows.len() - 1;
            }
        }
        let rows = Row::all(rows, None);
        ProgramListing { rows, focus }
    }

    fn excerpt(&mut self, moment: Moment, is_asking: bool) -> Excerpt {
        let step = self.search.step_at(moment);
        let clauses = self.clauses_to_list(moment, step.as_ref());
        let highlights = match &step {
            Some(step) => self.highlights(moment, step, &clauses),
            None => Highlights::default(),
        };
        // At a step that tries no clause, the listing moves to the clause that the step asserted,
        // or stays on the one that was used last.
        let asked = is_asking.then(|| self.clause_tried_after(moment)).flatten();
        let followed = asked.or(highlights.current).or(highlights.asserted);
        let followed = followed.or_else(|| self.last_used_clause(moment));
        Excerpt {
            clauses: clauses_around(&clauses, followed).to_vec(),
            highlights,
            followed,
        }
    }

    /// The user's clauses as they are at `moment`. A step that tries a clause of the library lists
    /// the clauses of that predicate instead.
    fn clauses_to_list(&mut self, moment: Moment, step: Option<&Step>) -> Vec<ClauseId> {
        if let Some(step) = step
            && let Some(clause) = self.record().clause_of(step)
            && self.search.database()[clause].origin == Origin::Library
        {
            return self.search.clauses_for(step.from, step.selected, NEARBY);
        }
        let time = self.time_at(moment);
        self.search.database().listing(time)
    }

    /// What `step`, the step at `moment`, and those before it at its goal have done with `clauses`.
    fn highlights(&mut self, moment: Moment, step: &Step, clauses: &[ClauseId]) -> Highlights {
        let database = self.search.database();
        let asserted = step.made().and_then(|resolvent| {
            let mut clauses = clauses.iter().copied();
            clauses.find(|&clause| database.life(clause).start == resolvent.time())
        });
        let mut tries = self.latest_tries(step.from, self.told_until(moment));
        tries.extend(self.tries_at_dead_end(moment, step));
        Highlights {
            current: self.record().clause_of(step),
            asserted,
            tries,
        }
    }

    /// The heads that fail at the resolvent of `step`, if its frame tells that. They are left out
    /// if they are of the same predicate, where nobody could tell which goal a mark is about.
    fn tries_at_dead_end(&mut self, moment: Moment, step: &Step) -> Vec<Try> {
        let dead_end = self.dead_end_told_with(moment);
        let Some((last, failure)) =
            dead_end.and_then(|last| Some((last, self.search.step_at(last)?)))
        else {
            return Vec::new();
        };
        let predicate = self.search.predicate_of(failure.from, failure.selected);
        if predicate == self.search.predicate_of(step.from, step.selected) {
            return Vec::new();
        }
        self.latest_tries(failure.from, last)
    }

    /// The clauses that were tried last at `goal`, up to `moment`.
    fn latest_tries(&mut self, goal: NodeId, moment: Moment) -> Vec<Try> {
        let steps = self.search.steps_from(goal, moment, moment.step, NEARBY);
        let latest_first = steps.attempts.into_iter().flatten().rev();
        let mut tries = Vec::new();
        for number in latest_first.take(NEARBY) {
            if let Some(step) = self.search.step_at(moment.at(number))
                && let Some(clause) = self.record().clause_of(&step)
            {
                tries.push(Try {
                    clause,
                    step: number,
                    has_succeeded: step.made().is_some(),
                });
            }
        }
        tries
    }

    fn clause_tried_after(&mut self, moment: Moment) -> Option<ClauseId> {
        self.clause_tried_at(self.told_until(moment).next())
    }

    fn last_used_clause(&self, moment: Moment) -> Option<ClauseId> {
        let record = self.record();
        let mut path = record.path_up(record.node_at(moment)).take(LOOK_BACK);
        path.find_map(|node| record.node(node).kind.clause())
    }

    /// The digits in the highest number among `clauses`.
    fn widest_number(&self, clauses: &[ClauseId]) -> usize {
        let database = self.search.database();
        let numbers = clauses.iter().filter_map(|&id| database[id].number());
        numbers.max().map_or(0, |number| number.to_string().len())
    }

    /// An inference rule as premises over a bar over a conclusion, with `mark` before the bar.
    /// None for a clause that is no rule, or that is too wide for this.
    fn rule_lines(&mut self, clause: &Clause, mark: &Line, page: Page) -> Option<Vec<Line>> {
        clause.rule_name.as_ref()?;
        let fraction = program::fraction(&mut self.writer(NodeId::QUERY), clause);
        let drawing = draw::proof(&fraction, page, page.narrower(MARK_WIDTH).width)?;
        // Only the conclusion is below the bar.
        let bar = drawing.rows.len().saturating_sub(2);
        let mut lines = Vec::new();
        for (row, line) in drawing.rows.into_iter().enumerate() {
            if row == bar {
                lines.push(mark.clone().then(line));
            } else {
                lines.push(line.indented(MARK_WIDTH));
            }
        }
        Some(lines)
    }

    /// A clause after its mark and its number.
    fn clause_lines(
        &mut self,
        clause: &Clause,
        mark: Line,
        digits: usize,
        page: Page,
    ) -> Vec<Line> {
        let number = program::tag(clause).padded(digits).toned(Tone::Strong);
        let text = program::clause_line(&mut self.writer(NodeId::QUERY), clause);
        page.wrap(mark.then(number).prose("  ").then(text), digits + HANG)
    }
}

/// The clauses near `followed`, or the first ones if it is not among them.
fn clauses_around(clauses: &[ClauseId], followed: Option<ClauseId>) -> &[ClauseId] {
    let position = clauses.iter().position(|&id| Some(id) == followed);
    let middle = position.unwrap_or(0);
    &clauses[middle.saturating_sub(NEARBY)..clauses.len().min(middle + NEARBY)]
}
