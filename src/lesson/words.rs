//! A lesson's options: the words after a block's name, such as `search=breadth practice`, and the
//! front matter that sets their defaults.

use super::Words;
use crate::options::{Options, suggestion};
use crate::syntax::{Diagnostic, Source};

/// The version of the lesson format that this program reads.
const VERSION: i64 = 1;

/// The options of a lesson that are no flags of the command line.
const OWN_KEYS: [&str; 4] = ["name", "practice", "compare", "blanks"];

/// An author can add these words to an exercise, and it stays done for those who have done it.
const KEYS_THAT_KEEP_PROGRESS: [&str; 5] = ["bare", "blanks", "depth", "edges", "failed-heads"];

/// The marks that keep a value with spaces together. A prime is none of them: `vars=x,y'`.
const QUOTES: [char; 3] = ['"', '“', '”'];

impl Words {
    /// The options of the run that is shown beside this one, if there is one.
    pub fn compared(&self) -> Option<Options> {
        let (key, value) = key_and_value(self.compare.as_ref()?);
        let mut options = self.options.clone();
        options.set(key, value).ok()?;
        Some(options)
    }

    /// The words of a block that inherits these, and has `own` after its name.
    /// A name is not inherited.
    pub(super) fn for_block(&self, own: &Source, diagnostics: &mut Vec<Diagnostic>) -> Words {
        let mut words = Words {
            name: None,
            ..self.clone()
        };
        for word in split_into_words(own) {
            let unquoted = word.text().replace(QUOTES, "");
            let (key, value) = key_and_value(&unquoted);
            if let Err(message) = words.set(key, value) {
                diagnostics.push(word.error(message));
            }
        }
        words
    }

    /// Reads the TOML between the two `+++` lines.
    pub(super) fn of_front_matter(source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Words {
        let mut words = Words::default();
        let table = match source.text().parse::<toml::Table>() {
            Ok(table) => table,
            Err(error) => {
                let place = source.slice(error.span().unwrap_or_default());
                let reason = error.message().trim();
                diagnostics.push(place.error(format!("the front matter is not TOML: {reason}")));
                return words;
            }
        };
        for (key, value) in table {
            if let Err(message) = words.set_from_front_matter(&key, &value) {
                diagnostics.push(line_of_key(source, &key).error(message));
            }
        }
        words
    }

    fn set_from_front_matter(&mut self, key: &str, value: &toml::Value) -> Result<(), String> {
        match (key, value.as_integer()) {
            // Other tools for Markdown read these.
            ("title" | "author" | "date", _) => Ok(()),
            ("version", Some(..=VERSION)) => Ok(()),
            ("version", _) => Err(format!(
                "this lesson needs a newer sigmahat: this one reads version {VERSION}"
            )),
            _ => self.set(key, Some(&text_of(value))),
        }
    }

    fn set(&mut self, key: &str, value: Option<&str>) -> Result<(), String> {
        let key = usual_spelling(key);
        match key.as_str() {
            "name" => {
                let name = value.ok_or("`name` needs a value: write name=…")?;
                self.name = Some(name.to_owned());
            }
            "practice" => self.is_practice = value != Some("false"),
            "blanks" => self.has_blanks = value != Some("false"),
            "compare" => {
                let setting =
                    value.ok_or("`compare` needs a setting: write compare=search=breadth")?;
                // The setting is tried here, so that a mistake in it is reported with its place.
                let (key, value) = key_and_value(setting);
                Options::default().set(key, value)?;
                self.compare = Some(setting.to_owned());
            }
            key if Options::KEYS.contains(&key) => self.options.set(key, value)?,
            key => {
                let advice = suggestion(key, Options::KEYS.into_iter().chain(OWN_KEYS));
                return Err(format!("there is no option `{key}`{advice}"));
            }
        }
        Ok(())
    }
}

/// The words of the `opening` line of a block that tell its exercise from others.
pub(super) fn identifying_words(opening: &Source) -> String {
    let words = split_into_words(opening);
    let identifies = |word: &&str| {
        let (key, _) = key_and_value(word);
        !KEYS_THAT_KEEP_PROGRESS.contains(&usual_spelling(key).as_str())
    };
    words.iter().map(Source::text).filter(identifies).collect()
}

/// `--max-steps` and `max_steps` are taken for `max-steps`.
fn usual_spelling(key: &str) -> String {
    key.trim_start_matches("--").replace('_', "-")
}

/// Splits `key=value`. A bare word has no value.
fn key_and_value(word: &str) -> (&str, Option<&str>) {
    match word.split_once('=') {
        Some((key, value)) => (key, Some(value)),
        None => (word, None),
    }
}

/// Words end at a space, except inside double quotes and after a comma.
fn split_into_words(line: &Source) -> Vec<Source> {
    let text = line.text();
    let mut words = Vec::new();
    let mut start = 0;
    let mut is_quoted = false;
    for (at, character) in text.char_indices() {
        if QUOTES.contains(&character) {
            is_quoted = !is_quoted;
        }
        if character.is_whitespace() && !is_quoted && !text[..at].ends_with(',') {
            words.push(line.slice(start..at));
            start = at + character.len_utf8();
        }
    }
    words.push(line.after(start));
    words.retain(|word| !word.text().is_empty());
    words
}

/// The line of the front matter that sets `key`, or else all of it.
fn line_of_key(front_matter: &Source, key: &str) -> Source {
    let sets_key = |line: &Source| line.text().trim_start().starts_with(key);
    let line = front_matter.lines().find(sets_key);
    line.unwrap_or_else(|| front_matter.clone())
}

/// A value of the front matter, as it would be written after `key=`.
fn text_of(value: &toml::Value) -> String {
    match value {
        toml::Value::String(text) => text.clone(),
        toml::Value::Integer(number) => number.to_string(),
        toml::Value::Boolean(switch) => switch.to_string(),
        toml::Value::Array(items) => {
            let texts: Vec<&str> = items.iter().filter_map(toml::Value::as_str).collect();
            texts.join(",")
        }
        // No option takes such a value. The name of its type will appear in the error.
        other => other.type_str().to_owned(),
    }
}
