//! Every command in one table. The keys, the key bar and the help all come from it.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::view::View;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Forward,
    Back,
    First,
    Last,
    Up,
    Down,
    Open,
    Leave,
    NextAnswer,
    NextBacktrack,
    Show(View),
    Type,
    Edit,
    EditOutside,
    Compare,
    Practise,
    Export,
    Settings,
    Choose,
    Points,
    Phases,
    Whole,
    Variable,
    Fold,
    Outline,
    FailedHeads,
    Pan(i8, i8),
    Autoplay,
    Speed(i8),
    Present,
    Hold,
    Hint,
    Undo,
    Harder,
    Another,
    Help,
    Quit,
}

/// The kinds of screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyContext {
    List,
    Page,
    Slides,
    Unification,
    Search,
    /// The search tree, which has all the keys of a search too.
    Tree,
    Practice,
    WriteExercise,
}

pub struct Binding {
    /// Key names, with spaces between them.
    pub keys: &'static str,
    pub command: Command,
    pub places: &'static [KeyContext],
    /// The keys and the label in the key bar; empty to stay out of it.
    pub bar: (&'static str, &'static str),
    pub help: &'static str,
}

use Command::*;
use KeyContext::*;

const STEPS: &[KeyContext] = &[Slides, Unification, Search, Tree];
const SEARCH: &[KeyContext] = &[Search, Tree];
const ALL: &[KeyContext] = &[
    List,
    Page,
    Slides,
    Unification,
    Search,
    Tree,
    Practice,
    WriteExercise,
];
const NEXT: &str = "Right l Space PageDown";
const PREVIOUS: &str = "Left h PageUp";
const NO_BAR: (&str, &str) = ("", "");

macro_rules! bindings {
    ($($keys:expr, $command:expr, $places:expr, $bar:expr, $help:literal;)*) => {
        /// In the order of the key bar, which drops what does not fit.
        pub static BINDINGS: &[Binding] = &[$(Binding { keys: $keys, command: $command, places: $places, bar: $bar, help: $help },)*];
    };
}

bindings! {
    NEXT, Forward, STEPS, ("←→", "step"), "one step on";
    PREVIOUS, Back, STEPS, NO_BAR, "one step back";
    NEXT, Forward, &[Page], ("←→", "page"), "read on";
    PREVIOUS, Back, &[Page], NO_BAR, "the page before";
    "Home", First, &[List, Page, Slides, Unification, Search, Tree], NO_BAR, "to the start";
    "End", Last, &[List, Page, Slides, Unification, Search, Tree], NO_BAR, "to the end; Esc stops a long run";
    "Up k", Up, &[List, Page, Practice, WriteExercise], ("↑↓", "choose"), "the one above";
    "Down j", Down, &[List, Page, Practice, WriteExercise], NO_BAR, "the one below";
    "PageUp", Back, &[List], NO_BAR, "ten lessons up";
    "PageDown", Forward, &[List], NO_BAR, "ten lessons down";
    "Up k", Up, &[Tree], ("↑↓", "pick"), "pick the node before; Enter goes to it";
    "Down j", Down, &[Tree], NO_BAR, "pick the next node";
    "Up k", Up, &[Slides, Unification, Search], NO_BAR, "scroll up";
    "Down j", Down, &[Slides, Unification, Search], NO_BAR, "scroll down";
    "Enter Right l Space", Open, &[List], ("⏎", "open"), "open the lesson";
    "Enter", Open, &[Page], ("⏎", "open"), "open the exercise";
    "Enter", Open, SEARCH, ("⏎", "inside"), "the unification or search behind this step";
    "Enter", Open, &[Practice], ("⏎", "take"), "take what is chosen";
    "Enter", Open, &[WriteExercise], ("⏎", "trace"), "trace the query on your clauses";
    ";", NextAnswer, SEARCH, (";", "answer"), "on to the next answer";
    "b", NextBacktrack, SEARCH, ("b", "backtrack"), "on to the next backtrack";
    "1", Show(View::Derivation), SEARCH, NO_BAR, "the derivation";
    "2", Show(View::Tree), SEARCH, NO_BAR, "the search tree";
    "3", Show(View::Proof), SEARCH, NO_BAR, "the proof tree";
    "4", Show(View::Ports), SEARCH, NO_BAR, "the ports";
    "5", Show(View::Refutation), SEARCH, NO_BAR, "the refutation";
    "p", Practise, &[Page, Slides, Unification, Search, Tree], ("p", "practise"), "make the next step yourself";
    "p", Practise, &[Practice], ("p", "watch"), "stop practising, and watch instead";
    "h Tab", Hint, &[Practice], ("Tab", "hint"), "a hint; again for a stronger one";
    "u Backspace", Undo, &[Practice], ("u", "undo"), "take back the last step";
    "d", Harder, &[Practice], ("d", "difficulty"), "type each result too, or stop that";
    ":", Type, ALL, (":", "type"), "type a goal, equations or a question";
    "e", Edit, &[Search, Tree, WriteExercise], ("e", "edit"), "edit the program";
    "E", EditOutside, &[Search, Tree, WriteExercise], NO_BAR, "edit it in $EDITOR";
    "s", Settings, &[Unification, Search, Tree], ("s", "settings"), "order, search rule, notation";
    "c", Compare, SEARCH, ("c", "compare"), "beside another setting, or alone again";
    "x", Export, STEPS, ("x", "export"), "export what is on screen";
    "N", Another, &[Unification, Search, Tree, Practice], ("N", "another"), "another exercise like this";
    "n", Choose, SEARCH, ("n", "choose"), "choose the next atom and clause";
    "g", Points, SEARCH, NO_BAR, "go to a backtracking point";
    "i", Phases, SEARCH, NO_BAR, "this step in seven phases";
    "w", Whole, SEARCH, NO_BAR, "this step with its terms whole";
    "v", Variable, SEARCH, NO_BAR, "light a variable; again for the next";
    "z", Fold, &[Tree], ("z", "fold"), "fold or unfold the picked node";
    "m", FailedHeads, &[Tree], NO_BAR, "show or hide heads that do not unify";
    "o", Outline, SEARCH, NO_BAR, "a tree as an outline, or drawn";
    "Shift-Left H", Pan(-1, 0), SEARCH, NO_BAR, "pan a tree left";
    "Shift-Right L", Pan(1, 0), SEARCH, NO_BAR, "pan right";
    "Shift-Up K", Pan(0, -1), SEARCH, NO_BAR, "pan up";
    "Shift-Down J", Pan(0, 1), SEARCH, NO_BAR, "pan down";
    "a", Autoplay, STEPS, ("a", "play"), "play by itself, or stop";
    "+ =", Speed(1), STEPS, NO_BAR, "play faster";
    "-", Speed(-1), STEPS, NO_BAR, "play slower";
    "P F5", Present, STEPS, NO_BAR, "presenter mode";
    "P F5", Present, &[Practice], NO_BAR, "stop practising, and present";
    "r", Hold, STEPS, NO_BAR, "hold back each result, to ask the class";
    "Esc", Leave, ALL, ("Esc", "back"), "back out";
    "? F1", Help, ALL, ("?", "help"), "this help";
    "q", Quit, ALL, ("q", "quit"), "quit";
}

pub fn at(place: KeyContext) -> impl Iterator<Item = &'static Binding> {
    BINDINGS
        .iter()
        .filter(move |binding| binding.places.contains(&place))
}

pub fn command(place: KeyContext, key: KeyEvent) -> Option<Command> {
    let name = match key.code {
        _ if key
            .modifiers
            .intersects(KeyModifiers::CONTROL | KeyModifiers::ALT) =>
        {
            return None;
        }
        KeyCode::Char(' ') => "Space".to_owned(),
        KeyCode::Char(character) => character.to_string(),
        KeyCode::F(number) => format!("F{number}"),
        code if key.modifiers.contains(KeyModifiers::SHIFT) => format!("Shift-{code:?}"),
        code => format!("{code:?}"),
    };
    at(place)
        .find(|binding| binding.keys.split(' ').any(|key| key == name))
        .map(|binding| binding.command)
}
