//! The flags of `unify` and `solve`. A lesson's blocks and its front matter take the same words.

use clap::ValueEnum;

use crate::sld::{SearchRule, Selection, Settings};
use crate::syntax::{Notation, VariableRule};
use crate::unify::{Bind, Order};
use crate::view::{DisplayOptions, View};

#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
pub struct Reading {
    /// The names that are variables, with their indexed and primed forms: x,y,E
    #[arg(long, value_name = "NAMES", value_parser = VariableRule::parse)]
    pub vars: Option<VariableRule>,
    /// How to write clauses and substitutions [default: as the input does]
    #[arg(long)]
    pub notation: Option<Notation>,
}

#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
pub struct Solving {
    /// Which atom of a goal is resolved next
    #[arg(long, value_enum, default_value_t)]
    pub select: Selection,
    /// The order in which the tree is explored
    #[arg(long, value_enum, default_value_t)]
    pub search: SearchRule,
    /// Which of two variables is bound when they meet
    #[arg(long, value_enum, default_value_t)]
    pub bind: Bind,
    /// coSLD: an atom may be closed by one of its ancestors
    #[arg(long)]
    pub coinductive: bool,
    /// Take an equation with a known result before the premises of its rule
    #[arg(long)]
    pub guess: bool,
    /// Guesses to make first: "21 = 7 * 3, 7 = 1 + 6"
    #[arg(long, value_name = "EQUATIONS")]
    pub guess_first: Option<String>,
    /// Allow cyclic terms
    #[arg(long)]
    pub no_occur_check: bool,
    /// Stop after this many answers [default: 10]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    pub answers: Option<u64>,
    /// Stop after this many resolvents, that is, steps that succeed [default: 1000; 1000000 with --view answers, and in the tracer]
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    /// What to show
    #[arg(long, value_enum, default_value_t)]
    pub view: View,
    /// Show the running composition of the unifiers, over all variables
    #[arg(long)]
    pub composition: bool,
    /// Show a derivation with its final values, and without side conditions
    #[arg(long)]
    pub final_values: bool,
    /// Leave heads that do not unify out of the search tree
    #[arg(long)]
    pub hide_misfits: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub reading: Reading,
    pub order: Order,
    pub solving: Solving,
}

pub const LONG_RUN: u64 = 1_000_000;

impl Options {
    pub const KEYS: [&str; 16] = [
        "vars",
        "notation",
        "order",
        "select",
        "search",
        "bind",
        "coinductive",
        "guess",
        "guess-first",
        "no-occur-check",
        "answers",
        "max-steps",
        "view",
        "composition",
        "final-values",
        "hide-misfits",
    ];

    /// Sets the option `key`, which is one of [`Options::KEYS`]. A bare word has no value.
    pub fn set(&mut self, key: &str, value: Option<&str>) -> Result<(), String> {
        let text = || value.ok_or(format!("`{key}` needs a value: write {key}=…"));
        let number = || {
            text()?
                .parse::<u64>()
                .map_err(|_| format!("`{key}` needs a whole number"))
        };
        let switch = || {
            value.map_or(Ok(true), |value| {
                value
                    .parse()
                    .map_err(|_| format!("`{key}` stands alone, or is true or false"))
            })
        };
        let solving = &mut self.solving;
        match key {
            "vars" => self.reading.vars = Some(VariableRule::parse(text()?)?),
            "notation" => self.reading.notation = Some(one_of(key, text()?)?),
            "order" => self.order = one_of(key, text()?)?,
            "select" => solving.select = one_of(key, text()?)?,
            "search" => solving.search = one_of(key, text()?)?,
            "bind" => solving.bind = one_of(key, text()?)?,
            "view" => solving.view = one_of(key, text()?)?,
            "coinductive" => solving.coinductive = switch()?,
            "guess" => solving.guess = switch()?,
            "guess-first" => solving.guess_first = Some(text()?.to_owned()),
            "no-occur-check" => solving.no_occur_check = switch()?,
            "answers" => solving.answers = Some(number()?.max(1)),
            "max-steps" => solving.max_steps = Some(number()?),
            "composition" => solving.composition = switch()?,
            "final-values" => solving.final_values = switch()?,
            "hide-misfits" => solving.hide_misfits = switch()?,
            _ => return Err(format!("there is no option `{key}`")),
        }
        Ok(())
    }

    pub fn settings(&self) -> Settings {
        let (solving, usual) = (&self.solving, Settings::default());
        let numbers = |equation: &str| {
            equation
                .split(|c: char| !c.is_ascii_digit())
                .filter_map(|digits| digits.parse().ok())
                .collect()
        };
        Settings {
            selection: solving.select,
            search: solving.search,
            bind: solving.bind,
            occur_check: !solving.no_occur_check,
            coinductive: solving.coinductive,
            guess: solving.guess || solving.guess_first.is_some(),
            first_guesses: solving
                .guess_first
                .iter()
                .flat_map(|guesses| guesses.split(','))
                .map(numbers)
                .collect(),
            user_choices: Vec::new(),
            max_answers: solving.answers.map_or(usual.max_answers, |answers| {
                answers.try_into().unwrap_or(usize::MAX)
            }),
            max_steps: solving
                .max_steps
                .unwrap_or(if solving.view == View::Answers {
                    LONG_RUN
                } else {
                    usual.max_steps
                }),
        }
    }

    pub fn display(&self, ascii: bool) -> DisplayOptions {
        let Solving {
            composition,
            final_values,
            hide_misfits,
            ..
        } = self.solving;
        DisplayOptions {
            notation: self.reading.notation,
            ascii,
            composition,
            final_values,
            misfits: !hide_misfits,
            ..DisplayOptions::default()
        }
    }
}

pub fn one_of<T: ValueEnum>(key: &str, value: &str) -> Result<T, String> {
    T::from_str(value, true).map_err(|_| {
        let names: Vec<String> = T::value_variants().iter().map(name_of).collect();
        format!("`{key}` is one of {}, not `{value}`", names.join(", "))
    })
}

/// The word by which a flag takes `value`.
pub fn name_of(value: &impl ValueEnum) -> String {
    value
        .to_possible_value()
        .map(|value| value.get_name().to_owned())
        .unwrap_or_default()
}

/// `; did you mean …?` if one of `known` is close to `word`.
pub fn suggestion<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let distances = known
        .into_iter()
        .map(|known| (strsim::damerau_levenshtein(known, word), known));
    let nearest = distances.filter(|&(distance, _)| distance <= 2).min();
    nearest
        .map(|(_, known)| format!("; did you mean `{known}`?"))
        .unwrap_or_default()
}
