//! Writing what is on screen, up to the current step, to a file.

use std::path::Path;
use std::rc::Rc;

use clap::ValueEnum;

use super::saving::file_name_prompt;
use crate::export::{Exported, Format};
use crate::options::name_of;
use crate::text::{Line, Tone, prose};
use crate::tui::action::{Action, FileContent};
use crate::tui::app::overlay::{Overlay, Purpose};
use crate::tui::app::{App, Screen};
use crate::tui::widgets::menu::{Item, Menu};

/// The column at which the description of a format stands.
const DESCRIPTION_COLUMN: usize = 10;

impl App {
    pub(in crate::tui::app) fn ask_for_format(&mut self) {
        let mut items = Vec::new();
        for &format in Format::value_variants() {
            // JSON describes a whole run, not a view of one moment.
            if format != Format::Json {
                items.push(Item::new(label_of(format), Action::Export(format)));
            }
        }
        let menu = Menu::new("Export this view, up to this step", items);
        self.overlay = Some(Overlay::Menu(menu));
    }

    /// Makes the export first, so that nobody types a name for one that is then refused.
    pub(in crate::tui::app) fn export(&mut self, format: Format) {
        let (stem, result) = match self.top_mut() {
            Screen::Tracer(tracer) => tracer.export(format),
            Screen::Slideshow(slideshow) => slideshow.export(format),
            _ => return,
        };
        let Ok(exported) = result else {
            self.say("This is too large for that format. Go to an earlier step, or try another.");
            return;
        };
        let extension = format.extension();
        let content = FileContent::Export(Rc::new(exported));
        let prompt = file_name_prompt("Export to", &stem, extension);
        self.show_prompt(prompt, Purpose::FileName { content, extension });
    }

    pub(super) fn write_export(&mut self, path: &Path, exported: &Exported) {
        let files = &self.host.files;
        let whole_path = files.absolute(path).unwrap_or_else(|| path.to_owned());
        let name = whole_path.display();
        match files.write(path, exported.text.as_bytes()) {
            Ok(()) => self.say(format!("Wrote {name}. {}", exported.warnings.join(" "))),
            Err(cause) => self.say(format!("Cannot write {name}: {cause}.")),
        }
    }
}

/// The name of a format, and what the help of the command line says about it.
fn label_of(format: Format) -> Line {
    let mut label = prose(name_of(&format)).padded(DESCRIPTION_COLUMN);
    if let Some(value) = format.to_possible_value()
        && let Some(help) = value.get_help()
    {
        label.append(prose(help.to_string()).toned(Tone::Quiet));
    }
    label
}
