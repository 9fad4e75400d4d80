//! The text of one `format` call, with what its column directives need to know.
//!
//! A column stop pads the text since the last stop until it reaches a given column. The padding
//! goes where a `~t` stood, or else at the end. So `~t~w~10|` puts a term flush right at column 10.

use crate::sld::PrologError;
use crate::sld::prolog::builtins::checks::within_limit;

pub struct Columns {
    pub text: String,
    /// The column at which `text` starts.
    start: usize,
    /// The column of the last stop in this line.
    pub last_stop: usize,
    /// Where padding may go before the next stop.
    fills: Vec<Fill>,
}

struct Fill {
    /// A byte offset in the text.
    offset: usize,
    character: char,
}

impl Columns {
    pub fn starting_at(column: usize) -> Columns {
        Columns {
            text: String::new(),
            start: column,
            last_stop: column,
            fills: Vec::new(),
        }
    }

    /// The column at which the text ends.
    pub fn column(&self) -> usize {
        match self.text.rsplit_once('\n') {
            Some((_, last_line)) => last_line.chars().count(),
            None => self.start + self.text.chars().count(),
        }
    }

    pub fn new_lines(&mut self, count: usize) {
        self.text.extend(std::iter::repeat_n('\n', count));
        self.last_stop = 0;
    }

    /// Lets the next stop pad here, with `character`.
    pub fn fill_with(&mut self, character: char) {
        let offset = self.text.len();
        self.fills.push(Fill { offset, character });
    }

    /// Pads the text up to `column`. The fills share the padding evenly, and the last ones take
    /// what is left over.
    pub fn stop_at(&mut self, column: usize) -> Result<(), PrologError> {
        let padding = within_limit(column.saturating_sub(self.column()))?;
        if self.fills.is_empty() {
            self.fill_with(' ');
        }
        let even_share = padding / self.fills.len();
        let left_over = padding % self.fills.len();
        // Going backwards keeps the offsets of the earlier fills right.
        for (from_end, fill) in self.fills.drain(..).rev().enumerate() {
            let share = even_share + usize::from(from_end < left_over);
            let run = fill.character.to_string().repeat(share);
            self.text.insert_str(fill.offset, &run);
        }
        self.last_stop = self.column();
        Ok(())
    }
}
