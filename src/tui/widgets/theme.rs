//! How each tone looks. The colours are mid-tones that read on dark and on light backgrounds.

use ratatui::style::{Color, Modifier, Style};

use crate::text::{Class, Tone};

#[derive(Clone, Copy, Debug)]
pub struct Theme {
    pub ascii: bool,
    pub has_colour: bool,
}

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

impl Theme {
    pub fn style(self, class: Class, tone: Tone) -> Style {
        let (bold, none) = (Modifier::BOLD, Modifier::empty());
        // Ink, paper, and the modifiers with colour and without.
        let (ink, paper, coloured, plain) = match tone {
            Tone::Plain if class == Class::Code => (Some(TEAL), None, none, none),
            Tone::Plain => (None, None, none, none),
            Tone::Quiet => (Some(GREY), None, none, Modifier::DIM),
            Tone::Strong => (None, None, bold, bold),
            Tone::Italic => (None, None, Modifier::ITALIC, Modifier::ITALIC),
            Tone::Selected => (
                Some(BLUE),
                None,
                bold | Modifier::UNDERLINED,
                Modifier::UNDERLINED,
            ),
            Tone::Changed => (Some(BLACK), Some(HIGHLIGHTER), none, Modifier::REVERSED),
            Tone::Clash => (
                Some(WHITE),
                Some(RED),
                bold,
                bold | Modifier::REVERSED | Modifier::UNDERLINED,
            ),
            Tone::Good => (Some(GREEN), None, bold, bold),
            Tone::Bad => (Some(RED), None, bold, bold),
            Tone::Warning => (Some(ORANGE), None, none, none),
            Tone::Path => (Some(BLUE), None, bold, bold),
            Tone::Struck => (
                Some(GREY),
                None,
                Modifier::CROSSED_OUT,
                Modifier::CROSSED_OUT | Modifier::DIM,
            ),
            Tone::Lit => (Some(WHITE), Some(PURPLE), bold, bold | Modifier::REVERSED),
            Tone::Cursor => (None, None, Modifier::REVERSED, Modifier::REVERSED),
        };
        if !self.has_colour {
            return Style::reset().add_modifier(plain);
        }
        Style::reset()
            .fg(ink.unwrap_or_default())
            .bg(paper.unwrap_or_default())
            .add_modifier(coloured)
    }
}
