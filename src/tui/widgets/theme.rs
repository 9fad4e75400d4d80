//! How each tone looks. The colours are mid-tones that read on dark and on light backgrounds.

use ratatui::style::{Color, Modifier, Style};

use crate::text::{Charset, Class, Tone};

const GREY: Color = Color::Indexed(243);
const BLUE: Color = Color::Indexed(32);
const GREEN: Color = Color::Indexed(29);
const RED: Color = Color::Indexed(160);
const ORANGE: Color = Color::Indexed(130);
const TEAL: Color = Color::Indexed(30);
const MAGENTA: Color = Color::Indexed(163);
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
        Tone::Substitution => plain.fg(MAGENTA).bold(),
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

#[cfg(test)]
mod tests {
    use super::*;

    /// The relative luminance of one of xterm's 256 colours, as WCAG 2 defines it.
    fn luminance(colour: Color) -> f64 {
        let channels = match colour {
            Color::Indexed(grey @ 232..) => [8 + 10 * (grey - 232); 3],
            Color::Indexed(index @ 16..) => {
                let level = |step: u8| [0, 95, 135, 175, 215, 255][usize::from(step % 6)];
                [36, 6, 1].map(|unit| level((index - 16) / unit))
            }
            _ => panic!("{colour:?} looks different in each terminal"),
        };
        let [red, green, blue] = channels.map(|channel| match f64::from(channel) / 255.0 {
            low @ ..=0.04045 => low / 12.92,
            high => ((high + 0.055) / 1.055).powf(2.4),
        });
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }

    /// The lower of its contrasts on a white and on a black screen. None in the screen's own ink.
    fn worst_contrast(style: Style) -> Option<f64> {
        let own = |colour: Option<Color>| colour.filter(|&colour| colour != Color::Reset);
        let ink = luminance(own(style.fg)?) + 0.05;
        let [on_white, on_black] = [WHITE, BLACK].map(|screen| {
            let ground = luminance(own(style.bg).unwrap_or(screen)) + 0.05;
            ink.max(ground) / ink.min(ground)
        });
        Some(on_white.min(on_black))
    }

    /// No colour can have more than 4.58 on both.
    #[test]
    fn every_colour_can_be_read_on_white_and_on_black() {
        use Tone::*;
        let coloured = [
            Plain,
            Quiet,
            Selected,
            Changed,
            ChangedUnderlined,
            Substitution,
            Clash,
            Good,
            Bad,
            Warning,
            Path,
            Struck,
            Lit,
        ];
        for tone in coloured {
            let style = in_colour(Class::Code, tone);
            let least = match tone {
                Substitution => 4.4,
                _ if style.add_modifier.contains(Modifier::BOLD) => 3.8,
                _ => 4.3,
            };
            let contrast = worst_contrast(style).unwrap();
            assert!(contrast >= least, "{tone:?} has a contrast of {contrast}");
        }
    }
}
