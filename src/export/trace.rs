//! Writing a [`Trace`] in any format. Nothing here knows what kind of derivation it is.

use super::document::Piece;
use super::slides::Deck;
use super::{Exported, Format, Refusal, dot, latex, markdown, svg};
use crate::text::{Charset, Page};
use crate::trace::Trace;
use crate::trace::json::TooLarge;
use crate::view::frame::{FigureBudget, Medium, Request};
use crate::view::program::ProgramExcerpt;
use crate::view::{DisplayOptions, Figure, WHOLE, draw};

/// The most characters in a document, or on one slide.
const MOST_CHARACTERS: usize = 400_000;

/// The most symbols in one term. A term of this size fills several pages.
const MOST_SYMBOLS: usize = WHOLE / 100;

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

impl Extent {
    /// None for a report.
    pub(super) fn last_step(self) -> Option<u64> {
        match self {
            Extent::Whole | Extent::Working => None,
            Extent::UpTo(step) => Some(step),
        }
    }
}

/// `trace` in `format`, with no term truncated, after the clauses that it cites. JSON always
/// describes the whole of it.
pub fn export(
    trace: &mut dyn Trace,
    extent: Extent,
    format: Format,
    display: &DisplayOptions,
) -> Result<Exported, Refusal> {
    let display = &format.adapt(display);
    let charset = display.charset;
    let mut content = |medium| -> Result<Content, Refusal> {
        Ok(Content {
            figures: whole_figures(trace, extent, medium, display)?,
            program: cited(trace, extent, medium, display)?,
        })
    };
    Ok(match format {
        Format::Text => {
            let figures = content(Medium::Document)?.into_figures().into_iter();
            let text: String = figures.map(|figure| as_text(figure, display)).collect();
            text.into()
        }
        Format::Markdown => {
            markdown::document(&content(Medium::Document)?.into_pieces(), charset).into()
        }
        Format::Svg => svg::picture(&content(Medium::Picture)?.into_figures(), charset).into(),
        Format::Dot => {
            let Content { program, figures } = content(Medium::Picture)?;
            dot::graph(&program, &figures, charset).into()
        }
        Format::Latex => {
            let content = content(Medium::Document)?;
            content.figures.iter().try_for_each(latex::fit_for_page)?;
            latex::article(&content.into_pieces())
        }
        Format::Beamer => latex::beamer(&Deck::of(trace, extent, display)?)?,
        Format::Json => trace.json()?.into(),
    })
}

/// What an export shows.
struct Content {
    program: ProgramExcerpt,
    figures: Vec<Figure>,
}

impl Content {
    fn into_figures(self) -> Vec<Figure> {
        [self.program.figures(), self.figures].concat()
    }

    fn into_pieces(self) -> Vec<Piece> {
        let has_program = !self.program.clauses.is_empty();
        let program = has_program.then_some(Piece::Program(self.program));
        let figures = self.figures.into_iter().map(Piece::Figure);
        program.into_iter().chain(figures).collect()
    }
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

/// The figures of `extent`, if they are whole and each can be read on a printed page.
pub(super) fn figures_for_page(
    trace: &mut dyn Trace,
    extent: Extent,
    display: &DisplayOptions,
) -> Result<Vec<Figure>, Refusal> {
    let figures = whole_figures(trace, extent, Medium::Document, display)?;
    figures.iter().try_for_each(latex::fit_for_page)?;
    Ok(figures)
}

/// The options under which no term of an export is truncated, unless it is then refused.
pub(super) fn whole(display: &DisplayOptions) -> DisplayOptions {
    DisplayOptions {
        limit: MOST_SYMBOLS,
        stops_when_truncated: true,
        ..display.whole()
    }
}

/// The clauses that the figures of `extent` cite. A bare figure stands without them.
pub(super) fn cited(
    trace: &mut dyn Trace,
    extent: Extent,
    medium: Medium,
    display: &DisplayOptions,
) -> Result<ProgramExcerpt, Refusal> {
    if display.bare {
        return Ok(ProgramExcerpt::default());
    }
    let program = trace.cited(extent.last_step(), medium, &whole(display));
    let characters: usize = program
        .clauses
        .iter()
        .map(|clause| clause.text.width())
        .sum();
    if characters > MOST_CHARACTERS {
        return Err(Refusal::TooLong);
    }
    Ok(program)
}

/// The figures of `extent`, if none has to be truncated or left out.
pub(super) fn whole_figures(
    trace: &mut dyn Trace,
    extent: Extent,
    medium: Medium,
    display: &DisplayOptions,
) -> Result<Vec<Figure>, Refusal> {
    let display = whole(display);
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

pub(super) fn figures_at(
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
