//! Making slides as a teacher fills a blackboard: write something, say why, and write on below it.

use crate::text::Line;
use crate::view::{Figure, Slide, Tree};

/// Steps beyond this many get no slide of their own, because every slide holds a copy of the board.
pub const MOST_SLIDES: usize = 100;
/// The columns before a line of working.
const STEP_INDENT: usize = 2;

/// Slides that each add to what the one before shows.
#[derive(Default)]
pub struct Board {
    figures: Vec<Figure>,
    slides: Vec<Slide>,
    /// The position among the figures of the trees that were drawn last.
    trees: Option<usize>,
}

impl Board {
    pub fn write(&mut self, line: Line) {
        self.draw(Figure::Text(line));
    }

    /// Writes a line of working, which is indented under the question.
    pub fn write_step(&mut self, line: Line) {
        self.write(line.indented(STEP_INDENT));
    }

    pub fn draw(&mut self, figure: Figure) {
        self.figures.push(figure);
    }

    /// Draws a figure with a gap above and below it.
    pub fn draw_apart(&mut self, figure: Figure) {
        self.figures.extend([Figure::gap(), figure, Figure::gap()]);
    }

    /// Draws trees of terms, with a gap above and below them.
    pub fn draw_trees(&mut self, trees: Tree) {
        self.trees = Some(self.figures.len() + 1);
        self.draw_apart(Figure::Tree(trees));
    }

    /// Wipes out the trees that were drawn last, and draws these in their place.
    pub fn redraw_trees(&mut self, trees: Tree) {
        match self.trees {
            Some(position) => self.figures[position] = Figure::Tree(trees),
            None => self.draw_trees(trees),
        }
    }

    /// Makes a slide of the board as it is. Past the limit, it takes the place of the last slide.
    pub fn say(&mut self, why: Line) {
        self.slides.truncate(MOST_SLIDES);
        self.slides.push(Slide {
            figures: self.figures.clone(),
            why,
        });
    }

    pub fn into_slides(self) -> Vec<Slide> {
        self.slides
    }
}
