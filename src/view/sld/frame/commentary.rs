//! What is said at a moment of a search: the commentary on a screen, the caption of a slide, and
//! the question that a class is asked before the next step.

use crate::sld::{End, Limit, Moment, SubsearchId};
use crate::text::{Line, Tone, prose};
use crate::view::frame::{Audience, CaptionKind};
use crate::view::sld::{SearchView, capitalised};

impl SearchView<'_> {
    /// In this order: the history of the highlighted variable, the way back to a choice point, the
    /// step itself, a loop, and how the search ended.
    pub(super) fn commentary(&mut self, moment: Moment, audience: Audience) -> Vec<Line> {
        let mut paragraphs = Vec::new();
        if let Some(variable) = self.display.lit {
            paragraphs.push(self.history_of(variable, moment));
        }
        paragraphs.extend(self.way_here(moment));
        let repeat = self.repeat_made_at(moment);
        let on_repeat = repeat.map(|repeat| self.repeat(repeat));

        // Like the way back, the ending speaks of the branch that was left. It is written before
        // the step, so that the cursor leaves that branch only once.
        let mut on_ending = Vec::new();
        if self.is_final(moment)
            && let Some(mut ending) = self.ending_sentence(audience)
        {
            if repeat.is_none() && !self.is_deepest_failure(moment) {
                ending.append(self.diagnosis().unwrap_or_default());
            }
            ending.append(self.answers_so_far(moment).unwrap_or_default());
            on_ending.push(ending);
            if let Some(hint) = self.hint(audience.notation) {
                on_ending.push(prose(format!("Hint: {hint}.")).toned(Tone::Warning));
            }
        }

        let mut on_step = self.step_paragraph(moment, audience);
        if let Some(failures) = self.failures_after(moment) {
            on_step = on_step.prose(" ").then(failures);
        }
        paragraphs.push(on_step);
        paragraphs.extend(on_repeat);
        paragraphs.extend(on_ending);
        paragraphs
    }

    /// The way back to a choice point, and what failed since the frame before.
    fn way_here(&mut self, moment: Moment) -> Option<Line> {
        let parts = [self.backtracking(moment), self.failures_before(moment)];
        let line = Line::join(parts.into_iter().flatten(), &prose(" "));
        (!line.is_empty()).then_some(line)
    }

    /// Why the step is as it is, and how to see the sub-search behind it.
    fn step_paragraph(&mut self, moment: Moment, audience: Audience) -> Line {
        let mut paragraph = self.why(moment);
        if let Some(keys) = audience.keys
            && let Some(step) = self.search.step_at(moment)
            && self.record().subsearch_of(&step).is_some()
        {
            let offer = format!(" {} opens the search behind this step.", keys.open);
            paragraph.append(prose(offer).toned(Tone::Quiet));
        }
        if let Some(keys) = audience.keys
            && moment.step == 0
            && moment.subsearch != SubsearchId::MAIN
        {
            let offer = format!(" {} skips to its result.", keys.leave);
            paragraph.append(prose(offer).toned(Tone::Quiet));
        }
        paragraph
    }

    /// How the search ended, and how to make it go on if it can. None while it has not ended.
    fn ending_sentence(&mut self, audience: Audience) -> Option<Line> {
        let ending = self.ending()?;
        let can_go_on = matches!(
            self.record().end(),
            Some(End::AnswerLimit | End::Limit(Limit::Steps | Limit::Work))
        );
        let mut sentence = capitalised(&ending.to_string()) + ". ";
        if can_go_on && let Some(keys) = audience.keys {
            sentence += &format!("{} goes on. ", keys.go_on);
        }
        let tone = ending.spans.first().map_or(Tone::Plain, |span| span.tone);
        Some(prose(sentence).toned(tone).toned(Tone::Strong))
    }

    /// Whether the search failed, and its diagnosis would only repeat the frame of `moment`.
    fn is_deepest_failure(&mut self, moment: Moment) -> bool {
        let record = self.record();
        let has_failed = record.end() == Some(End::Exhausted) && record.answers().is_empty();
        let told = self.told_with(moment);
        let is_told = |deepest: Moment| told.contains(&deepest.step);
        has_failed && self.deepest_failure().is_some_and(is_told)
    }

    /// The way back to a choice point and the step itself, as one paragraph.
    pub(in crate::view::sld) fn slide_caption(
        &mut self,
        moment: Moment,
        kind: CaptionKind,
    ) -> Line {
        let mut caption = Line::default();
        if let Some(way_back) = self.way_here(moment) {
            caption = way_back.prose(" ");
        }
        let closing = match kind {
            CaptionKind::Step => None,
            CaptionKind::Closing => self.closing_remark(moment),
        };
        caption.append(self.why(moment));
        if let Some(failures) = self.failures_after(moment) {
            caption = caption.prose(" ").then(failures);
        }
        caption.then(closing.unwrap_or_default())
    }

    /// How the search ended, in brackets, and the answers that it found.
    fn closing_remark(&mut self, last: Moment) -> Option<Line> {
        let remark = prose(" (").then(self.ending()?).prose(")");
        Some(match self.answers_so_far(last) {
            Some(answers) => remark.prose(" ").then(answers),
            None => remark,
        })
    }

    /// The step after `moment`, as a question that does not give its result away.
    pub(super) fn question_after(&mut self, moment: Moment) -> Line {
        let next = self.next_shown(moment);
        let question = match self.search.step_at(next) {
            Some(step) if self.goal_left_for(next).is_none() => {
                let atom = self.brief_atom(step.from, step.selected);
                match self.record().clause_of(&step) {
                    Some(_) if !self.display.failed_heads => {
                        prose("What is the first clause that fits ")
                            .then(atom)
                            .prose(", if any? What are σ̂ and the resolvent?")
                    }
                    Some(clause) => {
                        let clause = self.clause_title(clause);
                        prose(format!("Does {clause} fit "))
                            .then(atom)
                            .prose("? If so, what are σ̂ and the resolvent?")
                    }
                    None => prose("What becomes of ").then(atom).prose("?"),
                }
            }
            _ => prose("Where does the search go from here?"),
        };
        question.toned(Tone::Strong)
    }
}
