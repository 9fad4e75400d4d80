//! About how large things are on paper. TeX does the measuring and scaling. These estimates choose
//! between layouts, and tell when a figure would come out too small to read.

use crate::text::{Charset, Line, Page};
use crate::view::{Proof, draw};

/// The size of the type before anything is scaled, in points. That is one em.
pub const FULL_TYPE: f64 = 11.0;

/// The usual width of a character of a formula, and the height of a line, in ems.
pub const COLUMN: f64 = 0.47;
pub const ROW: f64 = 1.24;

/// A proof that is wider than this many columns is not measured.
const WIDEST_PROOF: usize = 1000;

/// In ems.
#[derive(Clone, Copy, Debug, Default)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

impl Size {
    pub const fn in_points(width: f64, height: f64) -> Size {
        Size {
            width: width / FULL_TYPE,
            height: height / FULL_TYPE,
        }
    }

    pub fn of_text(columns: usize, rows: usize) -> Size {
        Size {
            width: columns as f64 * COLUMN,
            height: rows as f64 * ROW,
        }
    }

    pub fn of_rows(rows: &[Line]) -> Size {
        Size::of_text(rows.iter().map(Line::width).fold(0, usize::max), rows.len())
    }

    pub fn of_proof(proof: &Proof) -> Size {
        match draw::proof(proof, Page::unlimited(Charset::Unicode), WIDEST_PROOF) {
            // A bar has a row of its own in a drawing, and takes less than half of one on paper.
            Some(drawing) => Size::of_text(drawing.width(), (drawing.rows.len() * 3).div_ceil(4)),
            None => Size::of_text(WIDEST_PROOF, 1),
        }
    }

    /// The size of the type, in points, once something of this size is scaled down to `area`.
    pub fn type_in(self, area: Size) -> f64 {
        let scale = (area.width / self.width).min(area.height / self.height);
        FULL_TYPE * scale.min(1.0)
    }

    /// The least size that holds either.
    pub fn or(self, other: Size) -> Size {
        Size {
            width: self.width.max(other.width),
            height: self.height.max(other.height),
        }
    }

    pub fn above(self, other: Size) -> Size {
        Size {
            height: self.height + other.height,
            ..self.or(other)
        }
    }

    pub fn beside(self, other: Size) -> Size {
        self.turned().above(other.turned()).turned()
    }

    pub fn turned(self) -> Size {
        Size {
            width: self.height,
            height: self.width,
        }
    }
}
