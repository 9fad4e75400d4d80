//! The title of a screen, which also says how the learner got there: `Lists › Appending`.

use std::fmt;

const SEPARATOR: &str = " › ";

#[derive(Clone, Debug)]
pub struct Title {
    /// What the screen is a part of, outermost first.
    within: Vec<String>,
    name: String,
}

impl Title {
    pub fn new(name: impl Into<String>) -> Title {
        Title {
            within: Vec::new(),
            name: name.into(),
        }
    }

    /// Reads a title that was stored as text, as that of a draft is.
    pub fn from_stored(text: &str) -> Title {
        let mut within: Vec<String> = text.split(SEPARATOR).map(str::to_owned).collect();
        let name = within.pop().unwrap_or_default();
        Title { within, name }
    }

    /// The title of a part of this screen.
    pub fn part(mut self, name: impl Into<String>) -> Title {
        let outer = std::mem::replace(&mut self.name, name.into());
        self.within.push(outer);
        self
    }

    /// The same title with a remark in brackets.
    pub fn with_remark(mut self, remark: &str) -> Title {
        self.name += &format!(" ({remark})");
        self
    }

    /// The innermost part, which says the most where there is no room for all.
    pub fn name(&self) -> &str {
        &self.name
    }
}

impl fmt::Display for Title {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for outer in &self.within {
            write!(formatter, "{outer}{SEPARATOR}")?;
        }
        formatter.write_str(&self.name)
    }
}
