//! Line ends. A file may use `\n`, `\r\n` or `\r`, or mix them. Inside sigmahat every line ends in
//! `\n`, and when an edited file is saved each line gets its own end back.

use std::collections::{HashMap, VecDeque};

/// `text` with `\n` at the end of every line.
pub fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// `new_text` with the line ends of `old_text`. A line that both have keeps its end, and a new
/// line gets the end that is most common in the old text.
pub(super) fn with_line_ends_of(old_text: &str, new_text: &str) -> String {
    let old_lines = split_lines(old_text);
    let new_lines = split_lines(new_text);
    let usual_end = most_common_end(&old_lines);
    let mut old_ends = OldEnds::new(&old_lines, &new_lines);

    let mut joined = String::with_capacity(new_text.len());
    for (index, line) in new_lines.iter().enumerate() {
        joined.push_str(line.text);
        if line.end.is_none() {
            break;
        }
        let end = old_ends.take(index, line.text).unwrap_or(usual_end);
        // The `\r` of one line and the `\n` of an empty line after it would be read as one end.
        if end == "\n" && joined.ends_with('\r') {
            joined.push_str("\r\n");
        } else {
            joined.push_str(end);
        }
    }
    joined
}

#[derive(Clone, Copy)]
struct FileLine<'a> {
    text: &'a str,
    /// None for the last line, which may be empty.
    end: Option<&'a str>,
}

fn split_lines(text: &str) -> Vec<FileLine<'_>> {
    let mut lines = Vec::new();
    let mut rest = text;
    while let Some(length) = rest.find(['\r', '\n']) {
        let (text, from_end) = rest.split_at(length);
        let end_length = if from_end.starts_with("\r\n") { 2 } else { 1 };
        let (end, after) = from_end.split_at(end_length);
        lines.push(FileLine {
            text,
            end: Some(end),
        });
        rest = after;
    }
    lines.push(FileLine {
        text: rest,
        end: None,
    });
    lines
}

/// In a tie, `\n` is preferred to `\r\n`, and that to `\r`.
fn most_common_end(lines: &[FileLine]) -> &'static str {
    let uses = |end: &str| lines.iter().filter(|line| line.end == Some(end)).count();
    let mut most_common = "\n";
    for end in ["\r\n", "\r"] {
        if uses(end) > uses(most_common) {
            most_common = end;
        }
    }
    most_common
}

/// Finds the line of the old text that a line of the new text comes from, to give it the same end.
///
/// The two texts start with some equal lines and finish with some, which are paired by position.
/// The lines between those have been edited or moved, and are paired by their text.
struct OldEnds<'a> {
    old_lines: &'a [FileLine<'a>],
    new_line_count: usize,
    equal_at_start: usize,
    equal_at_finish: usize,
    /// For each text of an old line in between, the ends that have not been handed out yet.
    between: HashMap<&'a str, VecDeque<Option<&'a str>>>,
}

impl<'a> OldEnds<'a> {
    fn new(old_lines: &'a [FileLine<'a>], new_lines: &[FileLine]) -> OldEnds<'a> {
        let is_equal = |(old, new): &(&FileLine, &FileLine)| old.text == new.text;
        let from_start = old_lines.iter().zip(new_lines);
        let equal_at_start = from_start.take_while(is_equal).count();

        let old_rest = &old_lines[equal_at_start..];
        let new_rest = &new_lines[equal_at_start..];
        let from_finish = old_rest.iter().rev().zip(new_rest.iter().rev());
        let equal_at_finish = from_finish.take_while(is_equal).count();

        let mut between: HashMap<_, VecDeque<_>> = HashMap::new();
        for line in &old_rest[..old_rest.len() - equal_at_finish] {
            between.entry(line.text).or_default().push_back(line.end);
        }
        OldEnds {
            old_lines,
            new_line_count: new_lines.len(),
            equal_at_start,
            equal_at_finish,
            between,
        }
    }

    /// The old end of the new line at `index`, which reads `text`. None if it had none.
    fn take(&mut self, index: usize, text: &str) -> Option<&'a str> {
        if index < self.equal_at_start {
            return self.old_lines[index].end;
        }
        let from_finish = self.new_line_count - index;
        if from_finish <= self.equal_at_finish {
            return self.old_lines[self.old_lines.len() - from_finish].end;
        }
        if let Some(end) = self.between.get_mut(text).and_then(VecDeque::pop_front) {
            return end;
        }
        // If the number of lines is unchanged, this line was most likely edited in its place.
        if self.new_line_count == self.old_lines.len() {
            return self.old_lines[index].end;
        }
        None
    }
}
