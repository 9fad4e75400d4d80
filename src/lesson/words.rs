//! A lesson's options: the words after a block's name, and the front matter that sets their defaults.

use super::Words;
use crate::options::{Options, suggestion};
use crate::syntax::{Diagnostic, Source};

/// The version of the lesson format that this program reads.
const VERSION: i64 = 1;
const OWN_KEYS: [&str; 3] = ["name", "practice", "compare"];

impl Words {
    fn set(&mut self, key: &str, value: Option<&str>) -> Result<(), String> {
        match key.trim_start_matches("--").replace('_', "-").as_str() {
            "name" => {
                self.name = Some(
                    value
                        .ok_or("`name` needs a value: write name=…")?
                        .to_owned(),
                )
            }
            "practice" => self.is_practice = value != Some("false"),
            "compare" => {
                let setting =
                    value.ok_or("`compare` needs a setting: write compare=search=breadth")?;
                let (key, value) = split(setting);
                Options::default().set(key, value)?;
                self.compare = Some(setting.to_owned());
            }
            key if Options::KEYS.contains(&key) => self.options.set(key, value)?,
            key => {
                return Err(format!(
                    "there is no option `{key}`{}",
                    suggestion(key, Options::KEYS.into_iter().chain(OWN_KEYS))
                ));
            }
        }
        Ok(())
    }

    /// The options of the run that is shown beside this one.
    pub fn compared(&self) -> Option<Options> {
        let (mut options, (key, value)) = (self.options.clone(), split(self.compare.as_ref()?));
        options.set(key, value).ok().map(|()| options)
    }

    /// These words, changed by those in `line`.
    pub(super) fn with(&self, line: &Source, faults: &mut Vec<Diagnostic>) -> Words {
        let mut words = self.clone();
        for word in words_of(line) {
            let unquoted = word.text().replace(['"', '“', '”'], "");
            let (key, value) = split(&unquoted);
            faults.extend(words.set(key, value).err().map(|why| word.error(why)));
        }
        words
    }

    pub(super) fn of_front_matter(source: &Source, faults: &mut Vec<Diagnostic>) -> Words {
        let mut words = Words::default();
        let table: toml::Table = source
            .text()
            .parse()
            .unwrap_or_else(|error: toml::de::Error| {
                faults.push(
                    source
                        .slice(error.span().unwrap_or_default())
                        .error(format!(
                            "the front matter is not TOML: {}",
                            error.message().trim()
                        )),
                );
                toml::Table::new()
            });
        for (key, value) in table {
            let set = match (key.as_str(), value.as_integer()) {
                ("version", Some(..=VERSION)) | ("title" | "author" | "date", _) => Ok(()),
                ("version", _) => Err(format!(
                    "this lesson needs a newer sigmahat: this one reads version {VERSION}"
                )),
                _ => words.set(&key, Some(&text_of(&value))),
            };
            let place = source
                .lines()
                .find(|line| line.text().trim_start().starts_with(&key))
                .unwrap_or_else(|| source.clone());
            faults.extend(set.err().map(|why| place.error(why)));
        }
        words
    }
}

fn split(word: &str) -> (&str, Option<&str>) {
    word.split_once('=')
        .map_or((word, None), |(key, value)| (key, Some(value)))
}

/// Words end at a space, except inside double quotes and after a comma. A prime is not a quote: `vars=x,y'`.
fn words_of(line: &Source) -> Vec<Source> {
    let (mut words, mut start, mut is_quoted) = (Vec::new(), 0, false);
    for (at, character) in line
        .text()
        .char_indices()
        .chain([(line.text().len(), '\n')])
    {
        is_quoted ^= matches!(character, '"' | '“' | '”');
        if character == '\n'
            || character.is_whitespace() && !is_quoted && !line.text()[..at].ends_with(',')
        {
            words.extend((at > start).then(|| line.slice(start..at)));
            start = at + character.len_utf8();
        }
    }
    words
}

fn text_of(value: &toml::Value) -> String {
    match value {
        toml::Value::String(text) => text.clone(),
        toml::Value::Integer(number) => number.to_string(),
        toml::Value::Boolean(switch) => switch.to_string(),
        toml::Value::Array(items) => items
            .iter()
            .filter_map(toml::Value::as_str)
            .collect::<Vec<_>>()
            .join(","),
        other => other.type_str().to_owned(),
    }
}
