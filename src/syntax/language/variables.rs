//! Which names are variables, and which spellings are the same variable.

use rustc_hash::FxHashMap;

use crate::term::{Name, Spelling, Store, Term};
use crate::text::scripts::{from_subscript, from_superscript, subscript, superscript};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum VariableRule {
    /// A capital or `_` first.
    #[default]
    Prolog,
    /// These names with their indexed and primed forms, and names that start with `_`.
    Declared(Vec<String>),
}

impl VariableRule {
    /// What counts as declared where Prolog's rule finds no variable at all.
    pub fn fallback() -> VariableRule {
        VariableRule::declared(["u", "v", "w", "x", "y", "z"])
    }

    pub fn declared<'a>(names: impl IntoIterator<Item = &'a str>) -> VariableRule {
        let mut stems: Vec<String> = Vec::new();
        for name in names
            .into_iter()
            .map(|name| stem(name.trim()))
            .filter(|name| !name.is_empty())
        {
            if !stems.iter().any(|stem| stem == name) {
                stems.push(name.to_owned());
            }
        }
        VariableRule::Declared(stems)
    }

    /// From `x,y,E`, as it is given after `--vars`.
    pub fn parse(list: &str) -> Result<VariableRule, String> {
        let names = || list.split([',', ' ']).filter(|name| !name.is_empty());
        let is_name = |name: &str| {
            name.starts_with(char::is_alphabetic)
                && !stem(name).contains(|c: char| c.is_ascii_punctuation() && c != '_')
        };
        match names().find(|name| !is_name(name) && *name != "_") {
            Some(name) => Err(format!(
                "`{name}` cannot name a variable: write names such as x,y,E"
            )),
            None => Ok(VariableRule::declared(names())),
        }
    }

    /// The rule that declares the names of both.
    pub fn and(&self, other: &VariableRule) -> VariableRule {
        match (self, other) {
            (VariableRule::Declared(a), VariableRule::Declared(b)) => {
                VariableRule::declared(a.iter().chain(b).map(String::as_str))
            }
            (VariableRule::Prolog, rule) | (rule, VariableRule::Prolog) => rule.clone(),
        }
    }

    pub fn is_variable(&self, name: &str) -> bool {
        name.starts_with('_')
            || match self {
                VariableRule::Prolog => name.starts_with(char::is_uppercase),
                VariableRule::Declared(stems) => {
                    stems.iter().any(|declared| declared == stem(name))
                }
            }
    }

    pub fn spelling(&self, name: &str) -> Spelling {
        if *self == VariableRule::Prolog || name.starts_with('_') {
            return Spelling::of(name);
        }
        let shown = typeset(name);
        let is_plain = name[stem(name).len()..].is_ascii();
        let plain = if is_plain {
            name.into()
        } else {
            stem(name).to_owned()
                + &crate::text::to_ascii(&shown[stem(name).len()..]).replace('^', "_")
        };
        Spelling {
            plain: plain.into(),
            shown: shown.into(),
            anonymous: false,
        }
    }
}

fn index_digit(character: char) -> Option<char> {
    Some(character)
        .filter(char::is_ascii_digit)
        .or_else(|| from_subscript(character))
        .or_else(|| from_superscript(character))
}

/// A name without its indices and primes.
pub fn stem(name: &str) -> &str {
    name.trim_end_matches(|character| {
        index_digit(character).is_some() || "_'′’".contains(character)
    })
}

/// `x1`, `x_1` and `x₁` all become `x₁`. A second index becomes a superscript: `n0_2` is `n₀²`.
pub fn typeset(name: &str) -> String {
    let mut shown = stem(name).to_owned();
    let mut rest = name[shown.len()..].chars().peekable();
    let mut indices = 0;
    while let Some(first) = rest.next() {
        let Some(digit) = index_digit(first) else {
            if first != '_' || !rest.peek().is_some_and(char::is_ascii_digit) {
                shown.push(if first == '_' { '_' } else { '\'' });
            }
            continue;
        };
        let script = |character: char| {
            (
                character.is_ascii_digit(),
                from_subscript(character).is_some(),
            )
        };
        let mut index = String::from(digit);
        while let Some(next) =
            rest.next_if(|&next| index_digit(next).is_some() && script(next) == script(first))
        {
            index.extend(index_digit(next));
        }
        let is_raised = indices % 2 == 1 || from_superscript(first).is_some();
        shown += &if is_raised {
            superscript(index)
        } else {
            subscript(index)
        };
        indices += 1;
    }
    shown
}

/// The variables of one clause, query or problem.
#[derive(Clone, Debug, Default)]
pub struct VariableScope {
    by_name: FxHashMap<Box<str>, usize>,
    variables: Vec<Term>,
    uses: Vec<(usize, usize)>,
    anonymous: Vec<Name>,
}

impl VariableScope {
    /// In the order in which they were first written.
    pub fn variables(&self) -> &[Term] {
        &self.variables
    }

    /// The scope in which `variables` go by their own names.
    pub fn of(store: &Store, variables: &[Term]) -> VariableScope {
        let mut scope = VariableScope::default();
        variables.iter().for_each(|&variable| {
            scope.alias(&store.spelling(store.id(variable).name).shown, variable)
        });
        scope
    }

    pub fn has(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    /// Makes each way to type this name mean `variable`, unless that means another variable already.
    pub fn alias_as_typed(
        &mut self,
        rule: &VariableRule,
        plain: &str,
        shown: &str,
        variable: Term,
    ) {
        for name in [shown, &rule.spelling(plain).shown, &plain.replace('_', "")] {
            if !self.has(name) {
                self.alias(name, variable);
            }
        }
    }

    /// Makes `name` mean an existing variable.
    pub fn alias(&mut self, name: &str, variable: Term) {
        self.by_name.insert(name.into(), self.variables.len());
        self.add(variable, 0);
    }

    pub(super) fn variable(
        &mut self,
        store: &mut Store,
        spelling: Spelling,
        offset: usize,
    ) -> Term {
        if let Some(&index) = self.by_name.get(&*spelling.shown) {
            self.uses[index].1 += 1;
            return self.variables[index];
        }
        self.by_name
            .insert((*spelling.shown).into(), self.variables.len());
        self.add(store.source_variable(spelling), offset)
    }

    pub(super) fn anonymous(&mut self, store: &mut Store) -> Term {
        self.anonymous.push(store.next_name());
        self.add(
            store.source_variable(Spelling {
                anonymous: true,
                ..Spelling::of("_")
            }),
            0,
        )
    }

    fn add(&mut self, variable: Term, offset: usize) -> Term {
        self.variables.push(variable);
        self.uses.push((offset, 1));
        variable
    }

    /// Calls each `_` by a name of its own, so that no two print alike.
    pub(super) fn letter_anonymous(&self, store: &mut Store) {
        let free = (0..)
            .map(Spelling::lettered)
            .filter(|spelling| !self.by_name.contains_key(&*spelling.shown));
        self.anonymous
            .iter()
            .zip(free)
            .for_each(|(&name, spelling)| store.respell(name, spelling));
    }

    pub(super) fn anonymous_count(&self) -> usize {
        self.anonymous.len()
    }

    /// The variables that were written once, with their offsets in the text.
    pub(super) fn singletons(&self) -> impl Iterator<Item = (Term, usize)> + '_ {
        self.variables
            .iter()
            .zip(&self.uses)
            .filter(|(_, uses)| uses.1 == 1)
            .map(|(&variable, uses)| (variable, uses.0))
    }
}
