//! Slides. A frame has a title, a body with the program and the figure, and a caption. Each has a
//! fixed place, and a figure in stages is laid out once, so nothing moves between overlays.

use super::figures::{MAX_TABLE_WIDTH, Row, is_too_wide, size_of_table, stacked, unstaged};
use super::program::Arranged;
use super::size::{COLUMN, FULL_TYPE, Size};
use super::tree::{Fitted, OVERLAY_STYLES};
use super::{Legibility, Showing, Typesetter};
use crate::export::slides::{Deck, Scene};
use crate::export::{Exported, Refusal};
use crate::text::{Charset, Line, Page, prose};
use crate::view::{Figure, Stage, Staged};

const CLASS: &str = r"\documentclass[aspectratio=169]{beamer}";
const LAYOUT: &str = r"\usefonttheme[onlymath]{serif}
\setbeamertemplate{navigation symbols}{}
\setbeamersize{text margin left=6mm, text margin right=6mm}
\setbeamerfont{frametitle}{size=\large}
\setbeamercolor{frametitle}{bg=structure.fg!12}
";

const TEXT_AREA: Size = Size::in_points(421.0, 252.0);

/// The shares of that height: for the body, for the body of a bare slide, and for the caption.
const BODY: f64 = 0.712;
const BARE_BODY: f64 = 0.88;
const CAPTION: f64 = 0.135;

/// The program is set at this scale at most. It takes no more than these shares of the width if it
/// stands beside the figure, and of the height if it stands above it.
const PROGRAM_SCALE: f64 = 0.72;
const WIDEST_PROGRAM: f64 = 0.3;
const TALLEST_PROGRAM: f64 = 0.26;
/// The share that is left free between the program and the figure.
const GUTTER: f64 = 0.025;

/// A slide is 16 cm wide, so its type looks twice as large as on one of the usual width.
const LEGIBILITY: Legibility = Legibility {
    small: 4.5,
    unreadable: 3.0,
};

/// In characters: the longest title, the longest that fits whatever its letters are, and the
/// longest caption that is set in the larger type.
const WIDEST_TITLE: usize = 68;
const LONGEST_SHORT_TITLE: usize = 40;
const LONGEST_SHORT_CAPTION: usize = 270;

/// A frame for each scene of `deck`.
pub fn beamer(deck: &Deck) -> Result<Exported, Refusal> {
    let mut setter = Typesetter {
        is_coloured: true,
        ..Typesetter::default()
    };
    let layout = Layout::best_for(deck);
    LEGIBILITY.check(layout.figure_type)?;
    setter.note_type(layout.figure_type);
    let mut frames = OVERLAY_STYLES.to_owned();
    for scene in &deck.scenes {
        frames += &setter.frame(deck, scene, &layout);
    }
    Ok(setter.finish(CLASS, LAYOUT, &frames, LEGIBILITY))
}

/// A part of a slide, in shares of the width and the height of its text.
#[derive(Clone, Copy)]
struct Panel {
    width: f64,
    height: f64,
}

impl Panel {
    fn size(self) -> Size {
        Size {
            width: self.width * TEXT_AREA.width,
            height: self.height * TEXT_AREA.height,
        }
    }

    /// A box of this size with `content` at its top.
    fn holding(self, content: &str) -> String {
        let Panel { width, height } = self;
        format!(
            "\\begin{{minipage}}[t][{height:.3}\\textheight][t]{{{width:.3}\\linewidth}}\
             \\vspace{{0pt}}\n{content}\n\\end{{minipage}}"
        )
    }

    /// `content`, made smaller if it is larger than this. `before` and `after` are further keys for
    /// adjustbox, each with its comma.
    fn scaled(self, content: &str, before: &str, after: &str) -> String {
        format!(
            "\\adjustbox{{{before}max totalsize={{\\linewidth}}{{{:.3}\\textheight}}{after}}}\
             {{%\n{content}}}",
            self.height
        )
    }
}

/// Where the program and the figure stand, on every slide of a deck.
struct Layout<'a> {
    program: Option<(Arranged<'a>, Panel)>,
    figure: Panel,
    /// The smallest type of any figure, in points.
    figure_type: f64,
}

impl<'a> Layout<'a> {
    /// The program stands where the smaller of the two types comes out larger.
    fn best_for(deck: &'a Deck) -> Layout<'a> {
        let panel = |width, height| Panel { width, height };
        if deck.program.clauses.is_empty() {
            let height = if deck.is_bare { BARE_BODY } else { BODY };
            return Layout::new(deck, None, panel(1.0, height));
        }
        let arranged =
            |width: f64| Arranged::new(&deck.program, width * TEXT_AREA.width / PROGRAM_SCALE);

        let narrow = arranged(WIDEST_PROGRAM);
        let width = (narrow.size.width * PROGRAM_SCALE / TEXT_AREA.width).min(WIDEST_PROGRAM);
        let program = Some((narrow, panel(width, BODY)));
        let beside = Layout::new(deck, program, panel(1.0 - width - GUTTER, BODY));

        let wide = arranged(1.0);
        let height = (wide.size.height * PROGRAM_SCALE / TEXT_AREA.height).min(TALLEST_PROGRAM);
        let program = Some((wide, panel(1.0, height + GUTTER)));
        let above = Layout::new(deck, program, panel(1.0, BODY - height - GUTTER));

        if above.merit() > beside.merit() {
            above
        } else {
            beside
        }
    }

    fn new(deck: &Deck, program: Option<(Arranged<'a>, Panel)>, figure: Panel) -> Layout<'a> {
        let area = figure.size();
        let types = deck
            .scenes
            .iter()
            .map(|scene| size_of_scene(scene, area).type_in(area));
        Layout {
            program,
            figure,
            figure_type: types.fold(FULL_TYPE, f64::min),
        }
    }

    /// The type of the figure, which counts for less if the program had to be made smaller.
    fn merit(&self) -> f64 {
        let usual = PROGRAM_SCALE * FULL_TYPE;
        let program = self.program.as_ref();
        let program_type = program.map_or(usual, |(text, panel)| text.size.type_in(panel.size()));
        self.figure_type * (program_type / usual).min(1.0)
    }
}

fn size_of_scene(scene: &Scene, area: Size) -> Size {
    match scene {
        Scene::Uncovered(tour) => match &tour.figure {
            Staged::Tree(tree) => Fitted::new(tree, area).size,
            Staged::Proof(proof, _) => Size::of_proof(proof),
            Staged::Listing(rows) => size_of_table(rows),
        },
        Scene::Replaced(slides) => {
            let size_of = |figures: &[Figure]| {
                let sizes = figures.iter().map(|figure| size_of_figure(figure, area));
                sizes.fold(Size::default(), Size::above)
            };
            slides
                .iter()
                .map(|slide| size_of(&slide.figures))
                .fold(Size::default(), Size::or)
        }
    }
}

fn size_of_figure(figure: &Figure, area: Size) -> Size {
    match figure {
        Figure::Text(line) => size_of_table(&[(0, vec![line.clone()])]),
        Figure::Table(rows, _) => size_of_table(&unstaged(rows)),
        Figure::Output(text) => size_of_table(&output_rows(text)),
        Figure::Tree(tree) => Fitted::new(tree, area).size,
        Figure::Proof(proof) => Size::of_proof(proof),
    }
}

fn output_rows(text: &str) -> Vec<Row> {
    text.lines().map(|line| (0, vec![prose(line)])).collect()
}

impl Typesetter {
    fn frame(&mut self, deck: &Deck, scene: &Scene, layout: &Layout) -> String {
        let stages = scene.stages();
        let figure = layout.figure.holding(&self.scene(scene, layout.figure));
        // The range gives the last stage its overlay, even if that uncovers nothing.
        let opening = format!("\\begin{{frame}}<1-{}>[t]", stages.len());
        if deck.is_bare {
            return format!("{opening}\n\\medskip\n{figure}\n\\end{{frame}}\n");
        }
        let mut program = String::new();
        if let Some((arranged, panel)) = &layout.program {
            let scale = format!("scale={PROGRAM_SCALE}, ");
            program = panel.holding(&panel.scaled(&self.program(arranged, &stages), &scale, ""));
            program += if panel.width < 1.0 {
                "\\hfill\n"
            } else {
                "\\par\\nointerlineskip\n"
            };
        }
        let title = self.title(&title_of(deck, scene));
        let captions = self.captions(&stages);
        format!(
            "{opening}{{{title}}}\n\\nointerlineskip\n{program}{figure}\
             \\par\\nointerlineskip\\vspace{{4pt}}\n\
             {captions}\n\\end{{frame}}\n"
        )
    }

    /// A title stays on one line, since the rest of the slide has no height to spare.
    fn title(&mut self, title: &Line) -> String {
        let latex = self.label(title);
        if title.width() <= LONGEST_SHORT_TITLE {
            return latex;
        }
        format!("\\adjustbox{{max width=\\textwidth}}{{{latex}}}")
    }

    fn scene(&mut self, scene: &Scene, panel: Panel) -> String {
        let area = panel.size();
        let slides = match scene {
            Scene::Replaced(slides) => slides,
            Scene::Uncovered(tour) => {
                let (content, place) = match &tour.figure {
                    Staged::Tree(tree) => (
                        self.tree(&Fitted::new(tree, area), Showing::InStages),
                        ", center",
                    ),
                    Staged::Proof(proof, bars) => (self.proofs(proof, bars), ", center"),
                    Staged::Listing(rows) => (self.listing(rows), ""),
                };
                return panel.scaled(&content, "", place);
            }
        };
        let mut overlays = String::new();
        for (number, slide) in (1..).zip(slides) {
            let boxes = slide.figures.iter().map(|figure| self.boxed(figure, area));
            let content = panel.scaled(&stacked(&boxes.collect::<Vec<_>>()), "", "");
            overlays += &format!("\\only<{number}>{{{content}}}%\n");
        }
        overlays
    }

    fn boxed(&mut self, figure: &Figure, area: Size) -> String {
        match figure {
            Figure::Text(line) => self.listing(&[(0, vec![line.clone()])]),
            Figure::Table(rows, _) => self.listing(&unstaged(rows)),
            Figure::Output(text) => self.listing(&output_rows(text)),
            Figure::Tree(tree) => self.tree(&Fitted::new(tree, area), Showing::AtOnce),
            Figure::Proof(proof) => self.proofs(proof, &[]),
        }
    }

    fn listing(&mut self, rows: &[Row]) -> String {
        if !is_too_wide(rows) {
            return self.tabular(rows);
        }
        let width = MAX_TABLE_WIDTH as f64 * COLUMN;
        format!(
            "\\parbox{{{width:.0}em}}{{\\raggedright\n{}}}",
            self.table_as_paragraphs(rows)
        )
    }

    fn captions(&mut self, stages: &[Stage]) -> String {
        let panel = Panel {
            width: 1.0,
            height: CAPTION,
        };
        let mut overlays = String::new();
        for (number, Stage { caption, .. }) in (1..).zip(stages) {
            let size = if caption.width() <= LONGEST_SHORT_CAPTION {
                "footnotesize"
            } else {
                "scriptsize"
            };
            let text = self.sentence(caption);
            let paragraph =
                format!("\\parbox{{\\linewidth}}{{\\raggedright\\{size}\\strut {text}\\par}}");
            overlays += &format!(
                "\\only<{number}>{{{}}}%\n",
                panel.scaled(&paragraph, "", "")
            );
        }
        panel.holding(&overlays)
    }
}

fn title_of(deck: &Deck, scene: &Scene) -> Line {
    let name = match scene {
        Scene::Uncovered(tour) if !tour.name.is_empty() => prose(": ").then(tour.name.clone()),
        _ => Line::default(),
    };
    let page = Page::new(WIDEST_TITLE, Charset::Unicode).narrower(name.width());
    page.fit(deck.title.clone()).then(name)
}
