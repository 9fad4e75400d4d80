//! Every key of every screen.

use super::Command::{self, *};
use super::KeyContext::{self, *};
use super::{Binding, Direction, KeyHint};
use crate::tui::event::{Key, KeyCode, Modifiers};
use crate::view::View;

/// In the order of the help and of the key bar, which drops the last entries if it has to.
pub static BINDINGS: &[Binding] = &[
    bind(NEXT, Forward, STEPS)
        .help("one step on")
        .hint("←→", "step"),
    bind(PREVIOUS, Back, STEPS).help("one step back"),
    bind(NEXT, Forward, &[LessonPage])
        .help("read on")
        .hint("←→", "page"),
    bind(PREVIOUS, Back, &[LessonPage]).help("the page before"),
    bind(&[HOME], First, SEQUENCES).help("to the start"),
    bind(&[END], Last, SEQUENCES).help("to the end; Esc stops a long run"),
    bind(&[UP, key('k')], Up, LISTS)
        .help("the one above")
        .hint("↑↓", "choose"),
    bind(&[DOWN, key('j')], Down, LISTS).help("the one below"),
    bind(&[PAGE_UP], Back, &[LessonList]).help("ten lessons up"),
    bind(&[PAGE_DOWN], Forward, &[LessonList]).help("ten lessons down"),
    bind(&[UP, key('k')], Up, &[Tree])
        .help("pick the node before; Enter goes to it")
        .hint("↑↓", "pick"),
    bind(&[DOWN, key('j')], Down, &[Tree]).help("pick the next node"),
    bind(&[UP, key('k')], Up, SCROLLING).help("scroll up"),
    bind(&[DOWN, key('j')], Down, SCROLLING).help("scroll down"),
    bind(&[ENTER, RIGHT, key('l'), SPACE], Open, &[LessonList])
        .help("open the lesson")
        .hint("⏎", "open"),
    bind(&[ENTER], Open, &[LessonPage])
        .help("open the exercise")
        .hint("⏎", "open"),
    bind(&[ENTER], Open, SEARCH)
        .help("the unification or search behind this step")
        .hint("⏎", "inside"),
    bind(&[ENTER], Open, &[Practice])
        .help("take what is chosen")
        .hint("⏎", "take"),
    bind(&[ENTER], Open, &[WriteExercise])
        .help("trace the query on your clauses")
        .hint("⏎", "trace"),
    bind(&[key(';')], NextAnswer, SEARCH)
        .help("on to the next answer")
        .hint(";", "answer"),
    bind(&[key('b')], NextBacktrack, SEARCH)
        .help("on to the next backtrack")
        .hint("b", "backtrack"),
    bind(&[key('1')], Show(View::Derivation), SEARCH).help("the derivation"),
    bind(&[key('2')], Show(View::Tree), SEARCH).help("the SLD tree"),
    bind(&[key('3')], Show(View::Proof), SEARCH).help("the proof tree"),
    bind(&[key('4')], Show(View::Ports), SEARCH).help("the ports"),
    bind(&[key('5')], Show(View::Refutation), SEARCH).help("the refutation"),
    bind(
        &[key('p')],
        Practise,
        &[LessonPage, Slides, Unification, Search, Tree],
    )
    .help("make the next step yourself")
    .hint("p", "practise"),
    bind(&[key('p')], Practise, &[Practice])
        .help("stop practising, and watch instead")
        .hint("p", "watch"),
    bind(&[key('h'), TAB], Hint, &[Practice])
        .help("a hint; again for a stronger one")
        .hint("Tab", "hint"),
    bind(&[key('u'), BACKSPACE], Undo, &[Practice])
        .help("take back the last step")
        .hint("u", "undo"),
    bind(&[key('d')], Difficulty, &[Practice])
        .help("type each result too, or stop that")
        .hint("d", "difficulty"),
    bind(&[key(':')], Type, ALL)
        .help("type a goal, equations or a question")
        .hint(":", "type"),
    bind(&[key('e')], Edit, PROGRAMS)
        .help("edit the program")
        .hint("e", "edit"),
    bind(&[key('E')], EditOutside, PROGRAMS).help("edit it in $EDITOR"),
    bind(&[key('s')], Settings, &[Unification, Search, Tree])
        .help("order, search rule, notation")
        .hint("s", "settings"),
    bind(&[key('c')], Compare, SEARCH)
        .help("beside another setting, or alone again")
        .hint("c", "compare"),
    bind(&[key('x')], Export, STEPS)
        .help("export what is on screen")
        .hint("x", "export"),
    bind(
        &[key('N')],
        AnotherExercise,
        &[Unification, Search, Tree, Practice],
    )
    .help("another exercise like this")
    .hint("N", "another"),
    bind(&[key('n')], ChooseStep, SEARCH)
        .help("choose the next atom and clause")
        .hint("n", "choose"),
    bind(&[key('g')], ChoicePoints, SEARCH).help("go to a backtracking point"),
    bind(&[key('i')], Phases, SEARCH).help("this step in seven phases"),
    bind(&[key('w')], WholeStep, SEARCH).help("this step with its terms whole"),
    bind(&[key('v')], LightVariable, SEARCH).help("light a variable; again for the next"),
    bind(&[key('z')], Fold, &[Tree])
        .help("fold or unfold the picked node")
        .hint("z", "fold"),
    bind(&[key('m')], FailedHeads, SEARCH).help("a step for each head that fails, or none"),
    bind(&[key('o')], Outline, SEARCH).help("a tree as an outline, or drawn"),
    bind(
        &[shift(KeyCode::Left), key('H')],
        Pan(Direction::Left),
        SEARCH,
    )
    .help("pan a tree left"),
    bind(
        &[shift(KeyCode::Right), key('L')],
        Pan(Direction::Right),
        SEARCH,
    )
    .help("pan right"),
    bind(&[shift(KeyCode::Up), key('K')], Pan(Direction::Up), SEARCH).help("pan up"),
    bind(
        &[shift(KeyCode::Down), key('J')],
        Pan(Direction::Down),
        SEARCH,
    )
    .help("pan down"),
    bind(&[key('a')], Autoplay, STEPS)
        .help("play by itself, or stop")
        .hint("a", "play"),
    bind(&[key('+'), key('=')], Faster, STEPS).help("play faster"),
    bind(&[key('-')], Slower, STEPS).help("play slower"),
    bind(&[key('P'), F5], Present, STEPS).help("presenter mode"),
    bind(&[key('P'), F5], Present, &[Practice]).help("stop practising, and present"),
    bind(&[key('r')], HoldBack, STEPS).help("hold back each result, to ask the class"),
    bind(&[ESC], Leave, ALL)
        .help("back out")
        .hint("Esc", "back"),
    bind(&[key('?'), F1], Help, ALL)
        .help("this help")
        .hint("?", "help"),
    bind(&[key('q')], Quit, ALL).help("quit").hint("q", "quit"),
];

/// The screens of a search.
const SEARCH: &[KeyContext] = &[Search, Tree];
/// The screens with a timeline of steps.
const STEPS: &[KeyContext] = &[Slides, Unification, Search, Tree];
/// The screens with a start and an end.
const SEQUENCES: &[KeyContext] = &[LessonList, LessonPage, Slides, Unification, Search, Tree];
/// The screens on which Up and Down select.
const LISTS: &[KeyContext] = &[LessonList, LessonPage, Practice, WriteExercise];
/// The screens on which Up and Down scroll.
const SCROLLING: &[KeyContext] = &[Slides, Unification, Search];
/// The screens with a program to edit.
const PROGRAMS: &[KeyContext] = &[Search, Tree, WriteExercise];
const ALL: &[KeyContext] = &[
    LessonList,
    LessonPage,
    Slides,
    Unification,
    Search,
    Tree,
    Practice,
    WriteExercise,
];

/// The remote control of a projector sends PageDown and PageUp.
const NEXT: &[Key] = &[RIGHT, key('l'), SPACE, PAGE_DOWN];
const PREVIOUS: &[Key] = &[LEFT, key('h'), PAGE_UP];

const LEFT: Key = Key::plain(KeyCode::Left);
const RIGHT: Key = Key::plain(KeyCode::Right);
const UP: Key = Key::plain(KeyCode::Up);
const DOWN: Key = Key::plain(KeyCode::Down);
const HOME: Key = Key::plain(KeyCode::Home);
const END: Key = Key::plain(KeyCode::End);
const PAGE_UP: Key = Key::plain(KeyCode::PageUp);
const PAGE_DOWN: Key = Key::plain(KeyCode::PageDown);
const ENTER: Key = Key::plain(KeyCode::Enter);
const ESC: Key = Key::plain(KeyCode::Esc);
const TAB: Key = Key::plain(KeyCode::Tab);
const BACKSPACE: Key = Key::plain(KeyCode::Backspace);
const SPACE: Key = key(' ');
const F1: Key = Key::plain(KeyCode::F(1));
const F5: Key = Key::plain(KeyCode::F(5));

const fn key(character: char) -> Key {
    Key::plain(KeyCode::Char(character))
}

const fn shift(code: KeyCode) -> Key {
    Key::new(code, Modifiers::SHIFT)
}

const fn bind(keys: &'static [Key], command: Command, contexts: &'static [KeyContext]) -> Binding {
    Binding {
        keys,
        command,
        contexts,
        help: "",
        hint: None,
    }
}

impl Binding {
    const fn help(self, help: &'static str) -> Binding {
        Binding { help, ..self }
    }

    const fn hint(self, keys: &'static str, label: &'static str) -> Binding {
        Binding {
            hint: Some(KeyHint { keys, label }),
            ..self
        }
    }
}
