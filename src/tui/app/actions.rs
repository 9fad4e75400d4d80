//! From a command to an action, and from an action to its effect.

use super::overlay::{Overlay, Purpose};
use super::{App, Screen};
use crate::tui::action::{Action, Exit};
use crate::tui::keymap::Command;
use crate::tui::screens::practice::Arrival;
use crate::tui::widgets::help::Help;
use crate::tui::widgets::text::Prompt;

impl App {
    /// Offers a command to the presenter first, and then to the screen on top.
    pub(super) fn command(&mut self, command: Command) {
        if self.presenter_takes(command) {
            return;
        }
        let action = self.top_mut().behaviour_mut().act(command);
        self.perform(action);
    }

    pub(super) fn perform(&mut self, action: Action) {
        match action {
            Action::Nothing => {}
            Action::Pass(command) => self.general_command(command),
            Action::Say(message) => self.message = Some(message),
            Action::Report(diagnostics) => self.diagnostics = diagnostics,
            Action::ShowMenu(menu) => self.overlay = Some(Overlay::Menu(menu)),
            Action::AskForAnswer { help, text } => {
                let prompt = Prompt::new("Your answer", help).with_text(&text);
                self.show_prompt(prompt.with_hints(), Purpose::Answer);
            }
            Action::Open(destination) => self.open(*destination),
            Action::OpenExercise(mode) => self.open_exercise(mode),
            Action::Adjust(adjustment) => {
                let next = self.top_mut().behaviour_mut().adjust(adjustment);
                self.perform(next);
            }
            Action::Export(format) => self.export(format),
            Action::Save(then) => self.save(then),
            Action::Overwrite(path, content) => self.write(&path, content),
            Action::SaveConverted { path, bytes, then } => self.write_program(&path, &bytes, then),
            Action::DiscardEdits(exit) => self.discard_edits(exit),
            Action::AbandonEditor(exit) => self.abandon_editor(exit),
            Action::SettleDraft(decision) => self.settle_draft(decision),
        }
    }

    /// Most commands stop autoplay, and withdraw the question that the class was asked. True if
    /// the command has done all that it should.
    fn presenter_takes(&mut self, command: Command) -> bool {
        let can_step = self.top().behaviour().can_step();
        let presenter = &mut self.presenter;
        let was_asking = presenter.is_asking;
        let was_playing = presenter.is_playing();
        match command {
            // These only show the same step in another way.
            Command::Show(_) | Command::Present => {}
            Command::Faster | Command::Slower => presenter.is_asking = false,
            _ => {
                presenter.is_asking = false;
                presenter.stop();
            }
        }
        match command {
            Command::Forward => {
                presenter.is_asking = presenter.holds_back && !was_asking && can_step;
                presenter.is_asking
            }
            Command::Back => was_asking,
            Command::Autoplay => was_playing,
            Command::Leave => was_asking || was_playing,
            _ => false,
        }
    }

    /// Carries out a command that means the same on every screen.
    fn general_command(&mut self, command: Command) {
        match command {
            Command::Quit => self.leave(Exit::Quit),
            Command::Leave => self.back_out(),
            Command::Help => {
                let help = Help::new(self.top().behaviour().key_context(), self.offered_keys());
                self.overlay = Some(Overlay::Help(help));
            }
            Command::Type => self.ask_for_problem(),
            Command::Practise => self.toggle_practice(),
            Command::AnotherExercise => self.open_another_exercise(),
            Command::Export => self.ask_for_format(),
            Command::Edit => self.edit(),
            Command::EditOutside => self.edit_outside(),
            Command::Autoplay => self.presenter.play(self.now()),
            Command::Faster => {
                self.presenter.speed_up();
                self.say(self.presenter.describe_speed());
            }
            Command::Slower => {
                self.presenter.slow_down();
                self.say(self.presenter.describe_speed());
            }
            Command::Present => self.toggle_presenting(),
            Command::HoldBack => self.presenter.holds_back = !self.presenter.holds_back,
            _ => {}
        }
    }

    /// Esc closes the screen on top. It ends presenter mode instead, unless it leads back to a
    /// tracer or a lesson's page, where the lecture goes on.
    fn back_out(&mut self) {
        let lecture_goes_on = matches!(
            self.screens[..],
            [.., Screen::Tracer(_) | Screen::LessonPage(_), _]
        );
        if self.is_presenting() && !lecture_goes_on {
            self.presenter.is_presenting = false;
            return;
        }
        // The lecture ends with its lesson.
        if matches!(self.top(), Screen::LessonPage(_)) {
            self.presenter.is_presenting = false;
        }
        let first_to_close = match self.top() {
            // The learner has never seen the screen under this one.
            Screen::Practice(practice) if practice.arrival == Arrival::Direct => {
                self.top_index() - 1
            }
            _ => self.top_index(),
        };
        if first_to_close == 0 {
            self.say("Press q to quit.");
        } else {
            self.leave(Exit::CloseFrom(first_to_close));
        }
    }

    /// Whether the screen on top is in presenter mode.
    pub(super) fn is_presenting(&self) -> bool {
        self.presenter.is_presenting && self.top().can_be_presented()
    }

    /// Practice cannot be presented, so it is closed, and the steps under it are.
    fn toggle_presenting(&mut self) {
        if self.top().is_practice() {
            self.screens.pop();
            self.presenter.is_presenting = true;
        } else {
            self.presenter.is_presenting = !self.presenter.is_presenting;
        }
    }
}
