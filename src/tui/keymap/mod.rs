//! What each key means. The keys, the key bar and the help all come from one [`table`].

mod table;

use self::table::BINDINGS;
use super::event::{Key, KeyCode, Modifiers};
use crate::view::View;

/// What a key asks for. A screen may give a command a meaning of its own, and the help in the
/// [`table`] says which.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    // Moving about.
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
    ChoicePoints,

    // Looking at a search.
    Show(View),
    Phases,
    WholeStep,
    LightVariable,
    Fold,
    Outline,
    FailedHeads,
    Pan(Direction),

    // Changing what is traced.
    Type,
    Edit,
    EditOutside,
    Settings,
    Compare,
    ChooseStep,

    // Presenting.
    Autoplay,
    Faster,
    Slower,
    Present,
    HoldBack,

    // Practising.
    Practise,
    Hint,
    Undo,
    Difficulty,
    AnotherExercise,

    // The rest.
    Export,
    Help,
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Left,
    Right,
    Up,
    Down,
}

/// What is on screen, as far as that decides what the keys mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyContext {
    LessonList,
    LessonPage,
    Slides,
    Unification,
    /// A search in any view but the tree.
    Search,
    Tree,
    Practice,
    WriteExercise,
}

/// One row of the table.
pub struct Binding {
    /// Any of these gives the command. The help lists them in this order.
    pub keys: &'static [Key],
    pub command: Command,
    contexts: &'static [KeyContext],
    pub help: &'static str,
    /// None to stay out of the key bar.
    pub hint: Option<KeyHint>,
}

/// An entry of the key bar, such as `←→ step`.
#[derive(Clone, Copy)]
pub struct KeyHint {
    pub keys: &'static str,
    pub label: &'static str,
}

/// The bindings that hold in `context`, in the order of the key bar.
pub fn bindings(context: KeyContext) -> impl Iterator<Item = &'static Binding> {
    let all = BINDINGS.iter();
    all.filter(move |binding| binding.contexts.contains(&context))
}

/// The command that `key` gives in `context`.
pub fn command(context: KeyContext, key: Key) -> Option<Command> {
    if key.modifiers.control || key.modifiers.alt {
        return None;
    }
    // A character has Shift in it already, and a function key means the same with and without.
    let ignores_shift = matches!(key.code, KeyCode::Char(_) | KeyCode::F(_));
    let as_listed = if key.modifiers.shift && !ignores_shift {
        Key::new(key.code, Modifiers::SHIFT)
    } else {
        Key::plain(key.code)
    };
    let binding = bindings(context).find(|binding| binding.keys.contains(&as_listed))?;
    Some(binding.command)
}
