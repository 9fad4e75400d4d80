//! Where the tracer's panes go, at each size of screen.
//!
//! ```text
//!  title                                   settings
//! ╭ Program ────────╮╭ 1 Derivation  2 Tree … ────╮
//! ╰─────────────────╯│        the main pane       │
//! ╭ This step ──────╮╰────────────────────────────╯
//! │    the side     │╭ Backtracking points ───────╮
//! ╰─────────────────╯╰────────────────────────────╯
//!  sentences about the step
//!  ━━━━━━━━━●──────────────────────────── step 2/8
//! ```

use ratatui::layout::Rect;

use super::comparison::distinguishing_title;
use super::main_pane::MainPane;
use super::{Run, Tracer, Viewport, panes};
use crate::text::{Line, Tone, prose};
use crate::trace::Trace;
use crate::tui::presenter::Presenter;
use crate::tui::screens::{audience, first_error, header, sentences};
use crate::tui::title::Title;
use crate::tui::widgets::area::{inset, split_bottom, split_left, split_top};
use crate::tui::widgets::surface::Surface;
use crate::tui::widgets::timeline::Timeline;
use crate::view::View;
use crate::view::sld::NotationChoice;

/// From this width on, the ports and the refutation have the program beside them.
const MEDIUM: u16 = 100;
/// From this width on, a proof has the program and its derivation beside it.
const WIDE: u16 = 120;
/// From this width on, a tree of a hundred columns leaves room for the program beside it.
const WIDE_FOR_A_TREE: u16 = 160;
/// From this width on, a proof leaves room for the step as well.
const VERY_WIDE: u16 = 220;
/// From this height on, all the smaller panes fit beside the main one.
const TALL: u16 = 34;

/// The side's share of the width, and the larger one that it needs on a narrow screen.
const SIDE_PERCENT: usize = 38;
const NARROW_SIDE_PERCENT: usize = 47;
/// Clauses are rarely longer, so any further room goes to the main pane.
const MAX_SIDE_WIDTH: usize = 72;
/// The program's share of the side, when a derivation is under it.
const PROGRAM_PERCENT: usize = 40;

const MAX_ERROR_ROWS: usize = 2;
/// The rows that are kept for the sentences. Those of a comparison have half the width.
const SENTENCE_ROWS: usize = 3;
const COMPARED_SENTENCE_ROWS: usize = 4;

/// What stands to the left of the main pane.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    /// The program is then a strip above the main pane.
    Nothing,
    Program,
    ProgramAndStep,
    ProgramAndDerivation,
}

impl Side {
    fn choose(view: View, width: u16, presenter: &Presenter) -> Side {
        let min_width = match view {
            View::Derivation => 0,
            View::Ports | View::Refutation => MEDIUM,
            View::Tree => WIDE_FOR_A_TREE,
            _ => WIDE,
        };
        if width < min_width {
            Side::Nothing
        } else if presenter.is_presenting {
            Side::Program
        } else if view == View::Proof && width < VERY_WIDE {
            Side::ProgramAndDerivation
        } else {
            Side::ProgramAndStep
        }
    }

    fn width(self, view: View, available: u16) -> usize {
        if self == Side::Nothing {
            return 0;
        }
        let percent = if view == View::Derivation && available < WIDE {
            NARROW_SIDE_PERCENT
        } else {
            SIDE_PERCENT
        };
        MAX_SIDE_WIDTH.min(usize::from(available) * percent / 100)
    }
}

impl Tracer {
    pub(super) fn draw_screen(&mut self, surface: &mut Surface, area: Rect, presenter: &Presenter) {
        let title = self.full_title();
        let area = header(surface, area, &title, self.details(), presenter);
        let area = self.draw_error(surface, area);
        if self.query.is_none() {
            let advice = prose("This program has no query. Press : and type a goal.");
            let area = sentences(surface, area, vec![advice], 1);
            panes::program(surface, area, &mut self.run, presenter, area.height.into());
        } else if self.twin.is_some() {
            self.draw_comparison(surface, area, presenter);
        } else {
            let footer = self.footer(presenter, SENTENCE_ROWS);
            let area = footer.draw(surface, area, &mut self.run);
            self.draw_panes(surface, area, presenter);
        }
    }

    fn full_title(&mut self) -> Title {
        let mut title = self.title.clone();
        if self.document.is_edited() {
            title = title.with_remark("edited");
        }
        if let Some(call) = self.run.trace.enclosing_call(&self.run.display) {
            title = title.part(format!("Inside {call}"));
        }
        title
    }

    /// What stands beside the title. In a comparison, each pane names its own settings.
    fn details(&mut self) -> Line {
        let heading = self.run.frame(|request| request.heading = true).heading;
        match self.twin {
            Some(_) => heading.variables,
            None => heading.details(),
        }
    }

    /// Says at the top why the edited text does not run, if it does not. Gives the room below.
    fn draw_error(&self, surface: &mut Surface, area: Rect) -> Rect {
        let Some(error) = first_error(&self.errors) else {
            return area;
        };
        let notice = prose(format!("This is the last good trace. {}", error.headline()));
        let rows = surface.page(inset(area)).wrap(notice.toned(Tone::Bad), 0);
        let (top, rest) = split_top(area, rows.len().min(MAX_ERROR_ROWS));
        surface.rows(inset(top), rows);
        rest
    }

    fn footer<'a>(&self, presenter: &'a Presenter, min_rows: usize) -> Footer<'a> {
        let notation = match self.document.file {
            Some(_) => NotationChoice::Free,
            None => NotationChoice::Given,
        };
        Footer {
            presenter,
            notation,
            min_rows,
        }
    }

    /// Draws the two runs side by side, each with its own timeline.
    fn draw_comparison(&mut self, surface: &mut Surface, area: Rect, presenter: &Presenter) {
        let footer = self.footer(presenter, COMPARED_SENTENCE_ROWS);
        let Some(twin) = &mut self.twin else { return };
        // The two runs share the program, so it has the marks of neither.
        let area = panes::program_strip(surface, area, &mut self.run, presenter, 0);
        let (left, right) = split_left(area, usize::from(area.width) / 2);

        let left = footer.draw(surface, left, &mut self.run);
        let inner = surface.pane(left, prose(distinguishing_title(&mut self.run, twin)));
        main_pane(&mut self.run, &mut self.viewport, presenter).draw(surface, inner, self.view);

        let right = footer.draw(surface, right, twin);
        let inner = surface.pane(right, prose(distinguishing_title(twin, &mut self.run)));
        // The steps of one run mean nothing to the other. So the second pane takes no clicks, and
        // has no picked or folded node.
        let clickable = surface.targets.len();
        let browsing = std::mem::take(&mut self.viewport.browsing);
        main_pane(twin, &mut self.viewport, presenter).draw(surface, inner, self.view);
        self.viewport.browsing = browsing;
        surface.targets.truncate(clickable);
    }

    /// Draws the smaller panes for which there is room, and the main pane in what is left.
    fn draw_panes(&mut self, surface: &mut Surface, area: Rect, presenter: &Presenter) {
        let run = &mut self.run;
        let view = self.view;
        let side = Side::choose(view, area.width, presenter);
        let (mut left, mut main) = split_left(area, side.width(view, area.width));

        let side_holds_all = side == Side::ProgramAndStep && area.height >= TALL;
        if side_holds_all {
            left = panes::output(surface, left, run);
            left = panes::points(surface, left, run);
        }
        match side {
            Side::Nothing => main = panes::program_strip(surface, main, run, presenter, run.step),
            Side::Program => {
                panes::program(surface, left, run, presenter, left.height.into());
            }
            Side::ProgramAndStep => panes::program_and_step(surface, left, run, presenter),
            Side::ProgramAndDerivation => {
                let max_rows = usize::from(left.height) * PROGRAM_PERCENT / 100;
                left = panes::program(surface, left, run, presenter, max_rows);
            }
        }
        if !side_holds_all {
            main = panes::output(surface, main, run);
            if side == Side::ProgramAndStep && view == View::Derivation {
                main = panes::points(surface, main, run);
            }
        }

        if side == Side::ProgramAndDerivation {
            draw_derivation(surface, left, run, presenter);
        } else if view == View::Proof && side == Side::ProgramAndStep {
            let (beside, rest) = split_left(main, usize::from(main.width) / 3);
            draw_derivation(surface, beside, run, presenter);
            main = rest;
        }
        let mut pane = main_pane(run, &mut self.viewport, presenter);
        if presenter.is_presenting && side == Side::Nothing {
            let inner = panes::tabs_on_a_line(surface, main, view);
            pane.draw_under_a_line(surface, inner, view);
        } else {
            let inner = panes::tabs(surface, main, view);
            pane.draw(surface, inner, view);
        }
    }
}

fn main_pane<'a>(
    run: &'a mut Run,
    viewport: &'a mut Viewport,
    presenter: &'a Presenter,
) -> MainPane<'a> {
    MainPane {
        run,
        viewport,
        presenter,
    }
}

/// Draws the derivation that accompanies a proof. It does not scroll.
fn draw_derivation(surface: &mut Surface, area: Rect, run: &mut Run, presenter: &Presenter) {
    let inner = surface.pane(area, prose("Derivation"));
    main_pane(run, &mut Viewport::default(), presenter).draw(surface, inner, View::Derivation);
}

/// The sentences and the timeline under the panes of a run.
struct Footer<'a> {
    presenter: &'a Presenter,
    /// Whether a hint may advise another notation.
    notation: NotationChoice,
    min_rows: usize,
}

impl Footer<'_> {
    /// Draws at the bottom of `area`, and gives the room above.
    fn draw(&self, surface: &mut Surface, area: Rect, run: &mut Run) -> Rect {
        let (area, bar) = split_bottom(area, 1);
        let timeline = Timeline {
            step: run.step,
            length: run.trace.length(),
            is_open: run.trace.can_grow(),
            hides_future: self.presenter.holds_back,
        };
        timeline.draw(surface, bar, |steps| run.trace.mark(steps));
        sentences(surface, area, self.sentences(run), self.min_rows)
    }

    fn sentences(&self, run: &mut Run) -> Vec<Line> {
        if run.is_running() {
            let count = run.record().resolvents();
            let notice = prose(format!("Searching: {count} resolvents so far. Esc stops."));
            return vec![notice.toned(Tone::Warning)];
        }
        if self.presenter.is_asking {
            return vec![run.frame(|request| request.question = true).question];
        }
        let audience = audience(self.notation);
        run.frame(|request| request.commentary = Some(audience))
            .commentary
    }
}
