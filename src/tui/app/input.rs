//! What `:` takes: a goal, a unification problem or a question.

use super::App;
use crate::exercise::questions::{Question, WORDS};
use crate::lesson::Listing;
use crate::options::Options;
use crate::program::Program;
use crate::syntax::{Diagnostic, Dialect, Source, VariableRule};
use crate::text::prose;
use crate::tui::document::Document;
use crate::tui::overlay::{Overlay, Prompt};
use crate::tui::screens::Screen;
use crate::tui::screens::slideshow::Slideshow;
use crate::tui::screens::tracer::Tracer;
use crate::unify::Problem;

const TYPED_TITLE: &str = "Your problem";

impl App {
    pub fn ask_for_input(&mut self) {
        let help = match self.screen() {
            Screen::Tracer(_) => "a goal; or equations, with =? between the sides",
            _ => {
                "equations, such as f(x, b) = f(a, y); or a goal after ?-, with any clauses before it"
            }
        };
        let words: Vec<&str> = WORDS.iter().map(|known| known.0).collect();
        let prompt = Prompt::new(
            "Type a problem",
            prose(format!(
                "{help}; or a question that starts with {}",
                words.join(", ")
            )),
            App::take_input,
        );
        self.overlay = Some(Overlay::Prompt(prompt.with_history(&self.history)));
    }

    /// The program and the options of the nearest screen that has them.
    fn context(&self) -> (Option<Listing>, Options) {
        let of = |screen: &Screen| match screen {
            Screen::Tracer(tracer) => Some((Some(tracer.listing()), tracer.run.options.clone())),
            Screen::Page(page) => Some((
                page.program(),
                page.program()
                    .map(|listing| listing.words.options)
                    .unwrap_or_default(),
            )),
            _ => None,
        };
        self.screens.iter().rev().find_map(of).unwrap_or_default()
    }

    fn take_input(&mut self, source: &Source) -> Result<(), Diagnostic> {
        let (listing, mut options) = self.context();
        let program = listing
            .as_ref()
            .and_then(|listing| listing.read(&options).ok());
        let (own_vars, source) = own_variables(source)?;
        let (text, display) = (source.text(), options.display(self.theme.ascii));
        let first_word = text.split_once(' ').map_or("", |(word, _)| word);
        let is_marked_goal = ["?-", "←", "<-", ":-"]
            .iter()
            .any(|mark| text.starts_with(mark));
        let is_marked_problem = text.starts_with('{')
            || first_word == "unify"
            || ["≟", "=?", "?="].iter().any(|sign| text.contains(sign));
        let is_in_tracer = self.tracer().is_some();
        let screen = if let Some((word, _)) = WORDS
            .iter()
            .find(|known| known.0 == first_word || known.0 == "mgt" && text.contains(" mgt "))
        {
            let asked = if first_word == *word {
                source.after(word.len())
            } else {
                source.clone()
            };
            Slideshow::question(
                TYPED_TITLE,
                Question::read(
                    word,
                    &asked,
                    own_vars.as_ref().or(options.reading.vars.as_ref()),
                    program.as_ref(),
                )?,
                display,
            )
        } else if !is_marked_goal && text.contains("?-") {
            let program = Program::read(&source, Dialect::Clauses, own_vars.as_ref())
                .map_err(|mut errors| errors.remove(0))?;
            options.reading.vars = own_vars;
            let document = Document::new(source, Dialect::Clauses, None);
            Screen::Tracer(Box::new(Tracer::new(
                "Your program".to_owned(),
                document,
                program,
                None,
                options,
                self.theme.ascii,
            )))
        } else if !is_marked_goal
            && (is_marked_problem || !is_in_tracer && (text.contains('=') || program.is_none()))
        {
            let equations = if first_word == "unify" {
                source.after(first_word.len())
            } else {
                source.clone()
            };
            let language = program.as_ref().map(|program| &program.language);
            let declared = own_vars.as_ref().or(language
                .map(|language| &language.variables)
                .filter(|rule| is_in_tracer && **rule != VariableRule::Prolog));
            Slideshow::unification(
                TYPED_TITLE,
                Problem::read(&equations, declared, options.order, language)?,
                display,
            )
        } else if let Some(index) = self
            .screens
            .iter()
            .rposition(|screen| matches!(screen, Screen::Tracer(_)))
        {
            if let Screen::Tracer(tracer) = &mut self.screens[index] {
                tracer.ask(&source, own_vars)?;
            }
            self.screens.truncate(index + 1);
            return Ok(());
        } else {
            options.reading.vars = own_vars.or(options.reading.vars);
            let (text, dialect) = listing
                .map_or((Source::new("program", ""), Dialect::Clauses), |listing| {
                    (listing.source, listing.dialect)
                });
            let mut program = Program::read(&text, dialect, options.reading.vars.as_ref())
                .map_err(|mut errors| errors.remove(0))?;
            let query = program.read_query(&source)?;
            Screen::Tracer(Box::new(Tracer::new(
                "Your goal".to_owned(),
                Document::new(text, dialect, None),
                program,
                Some(query),
                options,
                self.theme.ascii,
            )))
        };
        // One typed problem takes the place of the last, so that Esc does not have to pass them all.
        if matches!(self.screen(), Screen::Slideshow(slideshow) if slideshow.title == TYPED_TITLE) {
            self.screens.pop();
        }
        self.screens.push(screen);
        Ok(())
    }
}

/// Splits off a leading `vars x, y.`
fn own_variables(source: &Source) -> Result<(Option<VariableRule>, Source), Diagnostic> {
    let Some((names, rest)) = source
        .trimmed()
        .strip("vars ")
        .and_then(|rest| rest.split_once("."))
    else {
        return Ok((None, source.trimmed()));
    };
    Ok((
        Some(VariableRule::parse(names.text()).map_err(|why| names.error(why))?),
        rest,
    ))
}
