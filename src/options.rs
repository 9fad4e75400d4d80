//! The flags of `unify` and `solve`.
//!
//! A lesson's blocks and its front matter take the same words, so `--search breadth` on the command
//! line is `search=breadth` in a lesson. The doc comments of the flags are the text of `--help`.

use clap::ValueEnum;

use crate::sld::{SearchRule, Selection, Settings};
use crate::syntax::{Notation, VariableRule};
use crate::text::Charset;
use crate::unify::{Bind, Order};
use crate::view::{DisplayOptions, Edges, View};

/// The limit on resolvents where not every step is printed, so that a search can afford many.
pub const LONG_RUN: u64 = 1_000_000;

/// A known word is suggested for one that is at most this many slips of the finger away from it.
const MAX_SLIPS: usize = 2;

/// The headings under which `--help` lists the flags.
pub mod heading {
    pub const NOTATION: &str = "Notation";
    pub const STRATEGY: &str = "Strategy";
    pub const LIMITS: &str = "Limits";
    pub const SHOWING: &str = "What is shown";
    pub const OUTPUT: &str = "Output";
}

/// The flags that say how terms are read and written.
#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
pub struct Reading {
    /// The names that are variables, with their indexed and primed forms: x,y,E
    #[arg(long, value_name = "NAMES", value_parser = VariableRule::parse)]
    #[arg(help_heading = heading::NOTATION)]
    pub vars: Option<VariableRule>,
    /// How to write clauses and substitutions [default: as the input does]
    #[arg(long, help_heading = heading::NOTATION)]
    pub notation: Option<Notation>,
}

/// The flags that say how a query is run and shown.
#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
pub struct Solving {
    /// Which atom of a goal is resolved next
    #[arg(long, value_enum, default_value_t)]
    #[arg(help_heading = heading::STRATEGY)]
    pub select: Selection,
    /// The order in which the tree is explored
    #[arg(long, value_enum, default_value_t)]
    #[arg(help_heading = heading::STRATEGY)]
    pub search: SearchRule,
    /// Which of two variables is bound when they meet
    #[arg(long, value_enum, default_value_t)]
    #[arg(help_heading = heading::STRATEGY)]
    pub bind: Bind,
    /// coSLD: an atom may be closed by one of its ancestors
    #[arg(long, help_heading = heading::STRATEGY)]
    pub coinductive: bool,
    /// Take an equation with a known result before the premises of its rule
    #[arg(long, help_heading = heading::STRATEGY)]
    pub guess: bool,
    /// Guesses to make first: "21 = 7 * 3, 7 = 1 + 6"
    #[arg(long, value_name = "EQUATIONS", help_heading = heading::STRATEGY)]
    pub guess_first: Option<String>,
    /// Allow cyclic terms
    #[arg(long, help_heading = heading::STRATEGY)]
    pub no_occur_check: bool,
    /// Stop after this many answers [default: 10]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    #[arg(help_heading = heading::LIMITS)]
    pub answers: Option<u64>,
    /// Stop after this many resolvents, that is, steps that succeed. Without this flag, a branch
    /// that runs into the limit is printed only in its first steps [default: 1000; 1000000 with
    /// --view answers, and in the tracer]
    #[arg(long, value_name = "N", help_heading = heading::LIMITS)]
    pub max_steps: Option<u64>,
    /// Follow no branch for more than this many steps, and still search the others
    #[arg(long, value_name = "N", help_heading = heading::LIMITS)]
    pub depth: Option<u64>,
    /// What to show
    #[arg(long, value_enum, default_value_t)]
    #[arg(help_heading = heading::SHOWING)]
    pub view: View,
    /// Show the running composition of the unifiers, over all variables
    #[arg(long, help_heading = heading::SHOWING)]
    pub composition: bool,
    /// Show a derivation with its final values, and without side conditions
    #[arg(long, help_heading = heading::SHOWING)]
    pub final_values: bool,
    /// Make each head that does not unify a step and a node of its own
    #[arg(long, overrides_with = "hide_misfits")]
    #[arg(help_heading = heading::SHOWING)]
    pub failed_heads: bool,
    /// Make no step and no node of a head that does not unify. This is the default
    #[arg(long, overrides_with = "failed_heads")]
    #[arg(help_heading = heading::SHOWING)]
    pub hide_misfits: bool,
    /// The substitution on each edge of a tree
    #[arg(long, value_enum, default_value_t)]
    #[arg(help_heading = heading::SHOWING)]
    pub edges: Edges,
}

/// All options of one unification or one query.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub reading: Reading,
    /// Which equation a unification rewrites next.
    pub order: Order,
    pub solving: Solving,
    /// What is printed or exported is the figure alone.
    pub bare: bool,
}

impl Options {
    /// The names of the options, which are those of the flags.
    pub const KEYS: [&str; 20] = [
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
        "depth",
        "view",
        "composition",
        "final-values",
        "failed-heads",
        "hide-misfits",
        "edges",
        "bare",
    ];

    /// Sets the option `key`, which is one of [`Options::KEYS`]. A bare word has no value.
    /// The error is a message for the user.
    pub fn set(&mut self, key: &str, value: Option<&str>) -> Result<(), String> {
        let given = Given { key, value };
        let solving = &mut self.solving;
        match key {
            "vars" => self.reading.vars = Some(VariableRule::parse(given.text()?)?),
            "notation" => self.reading.notation = Some(given.choice()?),
            "order" => self.order = given.choice()?,
            "select" => solving.select = given.choice()?,
            "search" => solving.search = given.choice()?,
            "bind" => solving.bind = given.choice()?,
            "view" => solving.view = given.choice()?,
            "coinductive" => solving.coinductive = given.switch()?,
            "guess" => solving.guess = given.switch()?,
            "guess-first" => solving.guess_first = Some(given.text()?.to_owned()),
            "no-occur-check" => solving.no_occur_check = given.switch()?,
            "answers" => solving.answers = Some(given.number()?.max(1)),
            "max-steps" => solving.max_steps = Some(given.number()?),
            "depth" => solving.depth = Some(given.number()?),
            "composition" => solving.composition = given.switch()?,
            "final-values" => solving.final_values = given.switch()?,
            "failed-heads" => solving.failed_heads = given.switch()?,
            "hide-misfits" => solving.failed_heads = !given.switch()?,
            "edges" => solving.edges = given.choice()?,
            "bare" => self.bare = given.switch()?,
            _ => return Err(format!("there is no option `{key}`")),
        }
        Ok(())
    }

    /// The part of the options that decides how a search runs.
    pub fn settings(&self) -> Settings {
        let solving = &self.solving;
        let usual = Settings::default();
        let max_answers = match solving.answers {
            Some(answers) => usize::try_from(answers).unwrap_or(usize::MAX),
            None => usual.max_answers,
        };
        let max_steps = match (solving.max_steps, solving.view) {
            (Some(steps), _) => steps,
            (None, View::Answers) => LONG_RUN,
            (None, _) => usual.max_steps,
        };
        let first_guesses = match &solving.guess_first {
            Some(equations) => equations.split(',').map(numbers_in).collect(),
            None => Vec::new(),
        };
        Settings {
            selection: solving.select,
            search: solving.search,
            bind: solving.bind,
            occur_check: !solving.no_occur_check,
            coinductive: solving.coinductive,
            guess: solving.guess || solving.guess_first.is_some(),
            first_guesses,
            user_choices: Vec::new(),
            max_answers,
            max_steps,
            max_depth: solving.depth,
        }
    }

    /// The part of the options that decides how the steps are shown.
    pub fn display_options(&self, charset: Charset) -> DisplayOptions {
        DisplayOptions {
            notation: self.reading.notation,
            charset,
            composition: self.solving.composition,
            final_values: self.solving.final_values,
            failed_heads: self.solving.failed_heads,
            edges: self.solving.edges,
            bare: self.bare,
            ..DisplayOptions::default()
        }
    }
}

/// An option as it is written: `key=value`, or a bare `key`.
#[derive(Clone, Copy)]
struct Given<'a> {
    key: &'a str,
    value: Option<&'a str>,
}

impl<'a> Given<'a> {
    fn text(self) -> Result<&'a str, String> {
        let Given { key, value } = self;
        value.ok_or_else(|| format!("`{key}` needs a value: write {key}=…"))
    }

    fn number(self) -> Result<u64, String> {
        let number = self.text()?.parse();
        number.map_err(|_| format!("`{}` needs a whole number", self.key))
    }

    fn switch(self) -> Result<bool, String> {
        match self.value {
            None | Some("true") => Ok(true),
            Some("false") => Ok(false),
            Some(_) => Err(format!("`{}` stands alone, or is true or false", self.key)),
        }
    }

    fn choice<T: ValueEnum>(self) -> Result<T, String> {
        one_of(self.key, self.text()?)
    }
}

/// The numbers of a guess: 21, 7 and 3 for `21 = 7 * 3`.
fn numbers_in<N: std::str::FromStr>(equation: &str) -> Vec<N> {
    let runs = equation.split(|character: char| !character.is_ascii_digit());
    runs.filter_map(|digits| digits.parse().ok()).collect()
}

/// The choice that the word `value` names, in any case. `key` is the option, for the error.
pub fn one_of<T: ValueEnum>(key: &str, value: &str) -> Result<T, String> {
    let ignore_case = true;
    T::from_str(value, ignore_case).map_err(|_| {
        let names: Vec<String> = T::value_variants().iter().map(name_of).collect();
        format!("`{key}` is one of {}, not `{value}`", names.join(", "))
    })
}

/// The value after `value`. After the last comes the first.
pub fn following<T: ValueEnum + PartialEq + Copy>(value: T) -> T {
    let all = T::value_variants();
    let Some(position) = all.iter().position(|&other| other == value) else {
        debug_assert!(false, "every value of an option is listed");
        return value;
    };
    all[(position + 1) % all.len()]
}

/// The word by which a flag takes `value`.
pub fn name_of(value: &impl ValueEnum) -> String {
    let word = value.to_possible_value();
    debug_assert!(word.is_some(), "no choice is hidden from the command line");
    word.map(|word| word.get_name().to_owned())
        .unwrap_or_default()
}

/// The end of an error message: `; did you mean …?` if one of `known` is close to `word`, and
/// otherwise nothing.
pub fn suggestion<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let with_distance = |known| (strsim::damerau_levenshtein(known, word), known);
    match known.into_iter().map(with_distance).min() {
        Some((distance, nearest)) if distance <= MAX_SLIPS => {
            format!("; did you mean `{nearest}`?")
        }
        _ => String::new(),
    }
}
