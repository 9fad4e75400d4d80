//! Writing a [`Trace`] in any format. Nothing here knows what kind of derivation it is.

use super::document::{Piece, fit_for_page};
use super::{Exported, Format, Refusal, dot, latex, markdown, svg};
use crate::text::{Charset, Page};
use crate::trace::Trace;
use crate::trace::json::TooLarge;
use crate::view::frame::{CaptionKind, FigureBudget, Medium, Request};
use crate::view::{DisplayOptions, Figure, Slide, WHOLE, draw};

/// The most characters in a document, or on one slide.
const MOST_CHARACTERS: usize = 400_000;

/// The most symbols in one term. A term of this size fills several pages.
const MOST_SYMBOLS: usize = WHOLE / 100;

/// The most overlays on a slide. Each repeats the steps before it, so their size adds up quickly.
const MOST_OVERLAYS: u64 = 150;

/// How much of a trace is exported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// Its report, with the result.
    Whole,
    /// Its report, without the opening that states the problem.
    Working,
    /// What its frame shows at this step.
    UpTo(u64),
}

/// `trace` in `format`, with no term truncated. JSON always describes the whole of it.
pub fn export(
    trace: &mut dyn Trace,
    extent: Extent,
    format: Format,
    display: &DisplayOptions,
) -> Result<Exported, Refusal> {
    let display = &format.adapt(display);
    let charset = display.charset;
    let mut figures = |medium| whole_figures(trace, extent, medium, display);
    Ok(match format {
        Format::Text => {
            let figures = figures(Medium::Document)?.into_iter();
            let text: String = figures.map(|figure| as_text(figure, display)).collect();
            text.into()
        }
        Format::Markdown => markdown::document(&pieces(figures(Medium::Document)?), charset).into(),
        Format::Svg => svg::picture(&figures(Medium::Picture)?, charset).into(),
        Format::Dot => dot::graph(&figures(Medium::Picture)?, charset).into(),
        Format::Latex => latex::article(&pieces(figures_for_page(trace, extent, display)?)),
        Format::Beamer => latex::beamer(&overlays(trace, extent, display)?),
        Format::Json => trace.json()?.into(),
    })
}

/// Gives the report of `trace` as text, piece by piece, until `write` says false. Unlike an export,
/// this is never refused: it may be of any length, and truncates a term that is too large.
pub fn stream_text(
    trace: &mut dyn Trace,
    display: &DisplayOptions,
    mut write: impl FnMut(&str) -> bool,
) {
    let mut emit = |figure| write(&as_text(figure, display));
    trace.report(Medium::Document, display, &mut emit);
}

/// All that [`stream_text`] gives.
pub fn text(trace: &mut dyn Trace, display: &DisplayOptions) -> String {
    let mut text = String::new();
    stream_text(trace, display, |piece| {
        text += piece;
        true
    });
    text
}

impl Format {
    /// The options under which terms are written in this format. LaTeX can set every symbol, and
    /// highlights no variable.
    pub fn adapt(self, display: &DisplayOptions) -> DisplayOptions {
        let mut display = display.clone();
        if matches!(self, Format::Latex | Format::Beamer) {
            display.charset = Charset::Unicode;
            display.lit = None;
        }
        display
    }
}

impl From<TooLarge> for Refusal {
    fn from(too_large: TooLarge) -> Refusal {
        match too_large {
            TooLarge::Term => Refusal::TermTooLarge,
            TooLarge::Run => Refusal::TooLong,
        }
    }
}

fn as_text(figure: Figure, display: &DisplayOptions) -> String {
    let charset = display.charset;
    draw::text(figure, Page::unlimited(charset))
}

fn pieces(figures: Vec<Figure>) -> Vec<Piece> {
    figures.into_iter().map(Piece::Figure).collect()
}

/// The figures of `extent`, if they are whole and each can be read on a printed page.
pub(super) fn figures_for_page(
    trace: &mut dyn Trace,
    extent: Extent,
    display: &DisplayOptions,
) -> Result<Vec<Figure>, Refusal> {
    let figures = whole_figures(trace, extent, Medium::Document, display)?;
    figures.iter().try_for_each(fit_for_page)?;
    Ok(figures)
}

/// The figures of `extent`, if none has to be truncated or left out.
fn whole_figures(
    trace: &mut dyn Trace,
    extent: Extent,
    medium: Medium,
    display: &DisplayOptions,
) -> Result<Vec<Figure>, Refusal> {
    let display = DisplayOptions {
        limit: MOST_SYMBOLS,
        stops_when_truncated: true,
        ..display.whole()
    };
    let budget = FigureBudget {
        medium,
        characters: MOST_CHARACTERS,
    };
    let figures = match extent {
        Extent::Whole => budget.collect(&display, |emit| trace.report(medium, &display, emit)),
        Extent::Working => budget.collect(&display, |emit| trace.working(&display, emit)),
        Extent::UpTo(step) => figures_at(trace, step, budget, &display),
    };
    if display.was_truncated() {
        Err(Refusal::TermTooLarge)
    } else if figures.iter().map(Figure::size).sum::<usize>() > MOST_CHARACTERS {
        Err(Refusal::TooLong)
    } else {
        Ok(figures)
    }
}

fn figures_at(
    trace: &mut dyn Trace,
    step: u64,
    budget: FigureBudget,
    display: &DisplayOptions,
) -> Vec<Figure> {
    let request = Request {
        figures: Some(budget),
        ..Request::nothing(display)
    };
    trace.frame(step, &request).figures
}

/// One slide for each frame. Frames that were written beforehand are slides already, and are taken
/// as they are.
fn overlays(
    trace: &mut dyn Trace,
    extent: Extent,
    display: &DisplayOptions,
) -> Result<Vec<Slide>, Refusal> {
    let last = match extent {
        Extent::Whole | Extent::Working => trace.length(),
        Extent::UpTo(step) => step,
    };
    if last >= MOST_OVERLAYS && !trace.is_ready_made() {
        return Err(Refusal::TooLong);
    }
    let mut slides = Vec::new();
    for step in 0..=last {
        let figures = if trace.is_ready_made() {
            figures_at(
                trace,
                step,
                FigureBudget::unlimited(Medium::Document),
                display,
            )
        } else {
            figures_for_page(trace, Extent::UpTo(step), display)?
        };
        let caption = if extent == Extent::Whole && step == last {
            CaptionKind::Closing
        } else {
            CaptionKind::Step
        };
        // A caption is a sentence, in which a long term is truncated as it is on screen.
        let request = Request {
            caption: Some(caption),
            ..Request::nothing(display)
        };
        let why = trace.frame(step, &request).caption;
        slides.push(Slide { figures, why });
    }
    Ok(slides)
}
