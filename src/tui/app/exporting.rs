//! `x`: what is on screen, up to the current step, as a file.

use std::path::Path;

use clap::ValueEnum;

use super::App;
use crate::export::{Exported, Format, Refusal, Subject};
use crate::files;
use crate::options::name_of;
use crate::text::{Tone, prose};
use crate::tui::overlay::{Item, Menu, Overlay};
use crate::tui::screens::Screen;
use crate::tui::screens::slideshow::Content;

impl App {
    pub fn ask_for_format(&mut self) {
        // JSON describes a whole run, not a view of one moment.
        let formats = Format::value_variants()
            .iter()
            .copied()
            .filter(|&format| format != Format::Json);
        let item = |format: Format| {
            let help = format
                .to_possible_value()
                .and_then(|value| value.get_help().map(ToString::to_string))
                .unwrap_or_default();
            Item::showing(
                prose(name_of(&format))
                    .padded(10)
                    .then(prose(help).toned(Tone::Quiet)),
                move |app| app.export(format),
            )
        };
        self.overlay = Some(Overlay::Menu(Menu::new(
            "Export this view, up to this step",
            formats.map(item).collect(),
        )));
    }

    /// The name of the view, and the view in `format`.
    fn exported(&mut self, format: Format) -> Option<(String, Result<Exported, Refusal>)> {
        Some(match self.screen() {
            Screen::Tracer(tracer) => (
                name_of(&tracer.view),
                Subject::Search(&mut tracer.run.search, tracer.view, Some(tracer.run.moment))
                    .export(format, &tracer.run.display),
            ),
            Screen::Slideshow(slideshow) => match &mut slideshow.content {
                Content::Unification(problem) => (
                    "unification".to_owned(),
                    Subject::Unification(problem, slideshow.position)
                        .export(format, &slideshow.display),
                ),
                Content::Slides(slides, _) => (
                    "steps".to_owned(),
                    Subject::Slides(slides.get(..=slideshow.position)?)
                        .export(format, &slideshow.display),
                ),
            },
            _ => return None,
        })
    }

    fn export(&mut self, format: Format) {
        match self.exported(format) {
            Some((name, Ok(exported))) => {
                let exported = std::rc::Rc::new(exported);
                self.ask_for_file("Export to", &name, format.extension(), move |app, path| {
                    app.write_export(path, &exported)
                });
            }
            Some((_, Err(_))) => {
                self.message = Some(prose(
                    "This is too large to export. Go to an earlier step, or hide the heads that do not unify (m).",
                ))
            }
            None => {}
        }
    }

    fn write_export(&mut self, path: &Path, exported: &Exported) {
        let place = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        self.message = Some(prose(match files::write(path, exported.text.as_bytes()) {
            Ok(()) => format!("Wrote {}. {}", place.display(), exported.warnings.join(" ")),
            Err(error) => format!(
                "Cannot write {}: {}.",
                place.display(),
                files::cause(&error)
            ),
        }));
    }
}
