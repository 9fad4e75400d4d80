//! Signals that ask the program to end or to stop for a while.
//!
//! Such a signal is only noted when it arrives. The program obeys it once nothing can be lost by
//! that: when a file is written whole, or the terminal is back in its usual state.

use std::ffi::c_int;
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;
use signal_hook::low_level::emulate_default_handler;

/// What `kill` sends, and a terminal that is closed.
#[cfg(unix)]
const FROM_OUTSIDE: &[c_int] = &[SIGTERM, signal_hook::consts::SIGHUP];
#[cfg(windows)]
const FROM_OUTSIDE: &[c_int] = &[SIGTERM];

/// What Ctrl-C and Ctrl-\ send.
#[cfg(unix)]
const FROM_THE_KEYBOARD: &[c_int] = &[SIGINT, signal_hook::consts::SIGQUIT];
#[cfg(windows)]
const FROM_THE_KEYBOARD: &[c_int] = &[SIGINT];

/// No signal has this number.
const NO_SIGNAL: usize = 0;

/// Holds back the signals that would end the program, until it is released.
#[derive(Default)]
pub struct Termination {
    /// The signal of this kind that has arrived, or [`NO_SIGNAL`].
    from_outside: Arc<AtomicUsize>,
    from_the_keyboard: Arc<AtomicUsize>,
    /// A handler cannot be removed, so this tells it to let its signal end the program again.
    is_released: Arc<AtomicBool>,
}

impl Termination {
    pub fn hold_back() -> io::Result<Termination> {
        let held = Termination::default();
        held.note_in(&held.from_outside, FROM_OUTSIDE)?;
        held.note_in(&held.from_the_keyboard, FROM_THE_KEYBOARD)?;
        Ok(held)
    }

    /// Has each of the `signals` write its number into `note` when it arrives.
    fn note_in(&self, note: &Arc<AtomicUsize>, signals: &[c_int]) -> io::Result<()> {
        for &signal in signals {
            flag::register_conditional_default(signal, self.is_released.clone())?;
            flag::register_usize(signal, note.clone(), signal as usize)?;
        }
        Ok(())
    }

    fn arrived_signal(&self) -> Option<c_int> {
        [&self.from_outside, &self.from_the_keyboard]
            .into_iter()
            .map(|note| note.load(Ordering::Relaxed))
            .find(|&signal| signal != NO_SIGNAL)
            .map(|signal| signal as c_int)
    }

    /// Whether a signal has asked the program to end.
    pub fn is_asked(&self) -> bool {
        self.arrived_signal().is_some()
    }

    /// Forgets a Ctrl-C. One that is meant for an editor that we started reaches us too.
    pub fn forget_keyboard(&self) {
        self.from_the_keyboard.store(NO_SIGNAL, Ordering::Relaxed);
    }

    /// Lets signals end the program again. If one has arrived, the program ends by it here, so
    /// that no caller takes its exit code for a result.
    pub fn release(self) {
        self.is_released.store(true, Ordering::Relaxed);
        if let Some(signal) = self.arrived_signal() {
            let _ = emulate_default_handler(signal);
        }
    }
}

/// Ctrl-Z and `fg`. Windows has no job control, and there this does nothing.
#[derive(Default)]
pub struct JobControl {
    /// Set by SIGTSTP.
    is_asked_to_stop: Arc<AtomicBool>,
    /// Set by SIGCONT.
    has_continued: Arc<AtomicBool>,
}

impl JobControl {
    /// After this, SIGTSTP stops the program only when it calls [`JobControl::stop`].
    pub fn take_over() -> io::Result<JobControl> {
        let jobs = JobControl::default();
        #[cfg(unix)]
        {
            use signal_hook::consts::{SIGCONT, SIGTSTP};

            flag::register(SIGTSTP, jobs.is_asked_to_stop.clone())?;
            flag::register(SIGCONT, jobs.has_continued.clone())?;
        }
        Ok(jobs)
    }

    pub fn is_asked_to_stop(&self) -> bool {
        self.is_asked_to_stop.load(Ordering::Relaxed)
    }

    /// True once after each time that the program was stopped. The shell has then had the terminal.
    pub fn has_continued(&self) -> bool {
        self.has_continued.swap(false, Ordering::Relaxed)
    }

    /// Asks the whole job to stop, as Ctrl-Z does. A script that started us must stop too, or the
    /// shell waits for it.
    pub fn ask_job_to_stop(&self) {
        self.has_continued.store(false, Ordering::Relaxed);
        #[cfg(unix)]
        let _ = rustix::process::kill_current_process_group(rustix::process::Signal::TSTP);
    }

    /// Stops the program, and returns when it is continued. It does not stop if `fg` has come
    /// already, or could never come.
    pub fn stop(&self) {
        #[cfg(unix)]
        if is_job_of_a_shell() && !self.has_continued() {
            let _ = emulate_default_handler(signal_hook::consts::SIGTSTP);
        }
        self.is_asked_to_stop.store(false, Ordering::Relaxed);
        self.has_continued.store(false, Ordering::Relaxed);
    }
}

/// A job in the group that leads its terminal was started by no shell, so nobody could type `fg`.
#[cfg(unix)]
fn is_job_of_a_shell() -> bool {
    rustix::process::getsid(None).is_ok_and(|leader| leader != rustix::process::getpgrp())
}
