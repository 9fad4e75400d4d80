//! Where the tracer's panes go, at each size of screen.

use ratatui::layout::Rect;

use super::sentences::{commentary, question};
use super::views::MainView;
use super::{Run, Tracer, Viewport, panes};
use crate::sld::SubsearchId;
use crate::text::{Tone, prose};
use crate::tui::presenter::Presenter;
use crate::tui::screens::{header, sentences};
use crate::tui::widgets::surface::{Surface, inset, split_bottom, split_left, split_top};
use crate::tui::widgets::timeline::{Mark, Timeline};
use crate::view::View;
use crate::view::sld::hint::NotationChoice;

/// From this width on, a tree has the program beside it, and a proof its derivation.
const WIDE: u16 = 120;
/// From this width on, a proof leaves room for the step as well.
const VERY_WIDE: u16 = 220;
/// From this height on, all the smaller panes fit beside the main one.
const TALL: u16 = 34;

impl Tracer {
    pub(super) fn draw_screen(&mut self, surface: &mut Surface, area: Rect, presenter: &Presenter) {
        let inside = self
            .run
            .enclosing_call()
            .map(|call| format!(" › Inside {call}"))
            .unwrap_or_default();
        let title = format!(
            "{}{}{inside}",
            self.title,
            if self.document.is_edited() {
                " (edited)"
            } else {
                ""
            }
        );
        let variables = self.run.search.query.variables.clone();
        let details = if self.twin.is_some() {
            self.run
                .search_view()
                .writer(crate::sld::NodeId::QUERY)
                .variable_rule(&variables)
        } else {
            self.run.search_view().heading()
        };
        let mut area = header(surface, area, &title, details, presenter);
        if let Some(error) = self
            .errors
            .iter()
            .find(|error| error.severity == crate::syntax::Severity::Error)
        {
            let rows = surface.page(inset(area)).wrap(
                prose(format!("This is the last good trace. {}", error.headline()))
                    .toned(Tone::Bad),
                0,
            );
            let (top, rest) = split_top(area, rows.len().min(2));
            surface.rows(inset(top), rows);
            area = rest;
        }
        let choice = if self.document.file.is_some() {
            NotationChoice::Free
        } else {
            NotationChoice::Given
        };
        match &mut self.twin {
            _ if self.query.is_none() => {
                let area = sentences(
                    surface,
                    area,
                    vec![prose("This program has no query. Press : and type a goal.")],
                    1,
                );
                panes::program(surface, area, &mut self.run, area.height.into());
            }
            Some(twin) => {
                let settings = [
                    self.run.search_view().settings(),
                    twin.search_view().settings(),
                ];
                let (left, right) = split_left(area, usize::from(area.width) / 2);
                for (side, (run, area)) in [(&mut self.run, left), (twin, right)]
                    .into_iter()
                    .enumerate()
                {
                    let own: Vec<&str> = settings[side]
                        .iter()
                        .copied()
                        .filter(|word| !settings[1 - side].contains(word))
                        .collect();
                    let title = if own.is_empty() {
                        format!("without {}", settings[1 - side].last().unwrap_or(&""))
                            .replace("without no", "with the")
                            .replace("without coSLD", "SLD")
                    } else {
                        own.join(" · ")
                    };
                    let area = footer(surface, area, run, presenter, choice, 4);
                    let inner = surface.pane(area, prose(title));
                    let clicks = surface.clicks.len();
                    MainView {
                        run,
                        viewport: &mut self.viewport,
                        presenter,
                    }
                    .draw(surface, inner, self.view);
                    // Step numbers in the second run mean nothing to the first.
                    surface
                        .clicks
                        .truncate(if side == 0 { usize::MAX } else { clicks });
                }
            }
            None => {
                let area = footer(surface, area, &mut self.run, presenter, choice, 3);
                self.draw_panes(surface, area, presenter);
            }
        }
    }

    fn draw_panes(&mut self, surface: &mut Surface, mut area: Rect, presenter: &Presenter) {
        let (run, view, width) = (&mut self.run, self.view, area.width);
        let has_side = !presenter.is_presenting
            && (view == View::Derivation || width >= WIDE || view == View::Ports && width >= 100);
        let (mut derivation, is_tall) = (None, area.height >= TALL);
        let shows_step = has_side && (view != View::Proof || width >= VERY_WIDE);
        if has_side {
            let share = usize::from(width)
                * if view == View::Derivation && width < WIDE {
                    47
                } else {
                    38
                }
                / 100;
            let (mut side, rest) = split_left(area, share.min(72));
            area = rest;
            if shows_step && is_tall {
                side = panes::output(surface, side, run);
                side = panes::points(surface, side, run);
            }
            if shows_step {
                panes::program_and_step(surface, side, run);
            } else {
                derivation = Some(panes::program(
                    surface,
                    side,
                    run,
                    usize::from(side.height) * 2 / 5,
                ));
            }
        }
        if !(shows_step && is_tall) {
            area = panes::output(surface, area, run);
            area = if has_side && view == View::Derivation {
                panes::points(surface, area, run)
            } else {
                area
            };
        }
        if view == View::Proof && width >= WIDE && derivation.is_none() {
            let (beside, rest) = split_left(area, usize::from(area.width) / 3);
            (derivation, area) = (Some(beside), rest);
        }
        if let Some(beside) = derivation {
            let inner = surface.pane(beside, prose("Derivation"));
            MainView {
                run,
                viewport: &mut Viewport::default(),
                presenter,
            }
            .draw(surface, inner, View::Derivation);
        }
        let inner = panes::tabs(surface, area, view);
        MainView {
            run,
            viewport: &mut self.viewport,
            presenter,
        }
        .draw(surface, inner, view);
    }
}

/// Draws the timeline and the sentences, and gives the room above them.
fn footer(
    surface: &mut Surface,
    area: Rect,
    run: &mut Run,
    presenter: &Presenter,
    choice: NotationChoice,
    least: usize,
) -> Rect {
    let (area, bar) = split_bottom(area, 1);
    let (search, subsearch) = (&run.search, run.moment.subsearch);
    let timeline = Timeline {
        step: run.moment.step,
        length: run.length(),
        is_open: run.is_open(),
        hides_future: presenter.holds_back,
    };
    timeline.draw(surface, bar, |steps| {
        let next_answer = search.answers.get(
            search
                .answers
                .partition_point(|answer| answer.step < *steps.start()),
        );
        let has_answer = subsearch == SubsearchId::MAIN
            && next_answer.is_some_and(|answer| steps.contains(&answer.step));
        if has_answer {
            Some(Mark::Answer)
        } else {
            search
                .has_failure(subsearch, steps)
                .then_some(Mark::Failure)
        }
    });
    let said = match presenter.is_asking.then(|| question(run)).flatten() {
        _ if run.is_running() => {
            vec![
                prose(format!(
                    "Searching: {} resolvents so far. Esc stops.",
                    run.search.steps()
                ))
                .toned(Tone::Warning),
            ]
        }
        Some(question) => vec![question],
        None => commentary(run, choice),
    };
    sentences(surface, area, said, least)
}
