//! How each tone looks. The colours are mid-tones that read on dark and on light backgrounds.

use ratatui::style::{Color, Modifier, Style};

use crate::text::{Charset, Class, Tone};

const GREY: Color = Color::Indexed(244);
const BLUE: Color = Color::Indexed(33);
const GREEN: Color = Color::Indexed(29);
const RED: Color = Color::Indexed(160);
const ORANGE: Color = Color::Indexed(166);
const TEAL: Color = Color::Indexed(31);
const PURPLE: Color = Color::Indexed(91);
const HIGHLIGHTER: Color = Color::Indexed(222);
const BLACK: Color = Color::Indexed(16);
const WHITE: Color = Color::Indexed(231);

/// What the user's screen can show.
#[derive(Clone, Copy, Debug)]
pub struct Theme {
    pub charset: Charset,
    pub has_colour: bool,
}

impl Theme {
    pub fn style(self, class: Class, tone: Tone) -> Style {
        if self.has_colour {
            in_colour(class, tone)
        } else {
            without_colour(tone)
        }
    }
}

fn in_colour(class: Class, tone: Tone) -> Style {
    let plain = Style::reset();
    match tone {
        Tone::Plain if class == Class::Code => plain.fg(TEAL),
        Tone::Plain => plain,
        Tone::Quiet => plain.fg(GREY),
        Tone::Strong => plain.bold(),
        Tone::Italic => plain.italic(),
        Tone::Selected => plain.fg(BLUE).bold().underlined(),
        Tone::Underlined => plain.underlined(),
        Tone::Changed => plain.fg(BLACK).bg(HIGHLIGHTER),
        Tone::ChangedUnderlined => plain.fg(BLACK).bg(HIGHLIGHTER).underlined(),
        Tone::Substitution => plain.fg(Color::Indexed(163)).bold(),
        Tone::Clash => plain.fg(WHITE).bg(RED).bold(),
        Tone::Good => plain.fg(GREEN).bold(),
        Tone::Bad => plain.fg(RED).bold(),
        Tone::Warning => plain.fg(ORANGE),
        Tone::Path => plain.fg(BLUE).bold(),
        Tone::Struck => plain.fg(GREY).crossed_out(),
        Tone::Lit => plain.fg(WHITE).bg(PURPLE).bold(),
        Tone::Cursor => plain.reversed(),
    }
}

fn without_colour(tone: Tone) -> Style {
    let modifier = match tone {
        Tone::Plain | Tone::Warning => Modifier::empty(),
        Tone::Quiet => Modifier::DIM,
        Tone::Strong | Tone::Substitution | Tone::Good | Tone::Bad | Tone::Path => Modifier::BOLD,
        Tone::Italic => Modifier::ITALIC,
        Tone::Selected | Tone::Underlined => Modifier::UNDERLINED,
        Tone::ChangedUnderlined => Modifier::REVERSED | Modifier::UNDERLINED,
        Tone::Changed | Tone::Cursor => Modifier::REVERSED,
        Tone::Clash => Modifier::BOLD | Modifier::REVERSED | Modifier::UNDERLINED,
        Tone::Struck => Modifier::CROSSED_OUT | Modifier::DIM,
        Tone::Lit => Modifier::BOLD | Modifier::REVERSED,
    };
    Style::reset().add_modifier(modifier)
}
