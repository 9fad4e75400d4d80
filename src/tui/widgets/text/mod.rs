//! The widgets that take typed text. Both keep it in a `ratatui_textarea::TextArea`.

mod editor;
mod line_input;
mod prompt;

pub use self::editor::{Editor, EditorRequest};
pub use self::prompt::{Prompt, PromptError, PromptRequest};
