//! Signals that ask the program to end or to stop for a while. They are noted, and obeyed once nothing can be lost by that.

use std::ffi::c_int;
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

#[cfg(unix)]
const FROM_OUTSIDE: &[c_int] = &[SIGTERM, signal_hook::consts::SIGHUP];
#[cfg(windows)]
const FROM_OUTSIDE: &[c_int] = &[SIGTERM];
#[cfg(unix)]
const FROM_THE_KEYBOARD: &[c_int] = &[SIGINT, signal_hook::consts::SIGQUIT];
#[cfg(windows)]
const FROM_THE_KEYBOARD: &[c_int] = &[SIGINT];

/// While one of these exists, such a signal does not end the program.
#[derive(Default)]
pub struct Termination {
    /// The signal that has arrived, or 0.
    from_outside: Arc<AtomicUsize>,
    from_the_keyboard: Arc<AtomicUsize>,
    is_released: Arc<AtomicBool>,
}

impl Termination {
    pub fn hold_back() -> io::Result<Termination> {
        let held = Termination::default();
        for (signals, note) in [
            (FROM_OUTSIDE, &held.from_outside),
            (FROM_THE_KEYBOARD, &held.from_the_keyboard),
        ] {
            for &signal in signals {
                flag::register_conditional_default(signal, held.is_released.clone())?;
                flag::register_usize(signal, note.clone(), signal as usize)?;
            }
        }
        Ok(held)
    }

    fn signal(&self) -> Option<c_int> {
        let noted =
            [&self.from_outside, &self.from_the_keyboard].map(|note| note.load(Ordering::Relaxed));
        noted
            .into_iter()
            .find(|&signal| signal != 0)
            .map(|signal| signal as c_int)
    }

    pub fn is_asked(&self) -> bool {
        self.signal().is_some()
    }

    /// For while another program has the keyboard, whose Ctrl-C reaches us too.
    pub fn forget_keyboard(&self) {
        self.from_the_keyboard.store(0, Ordering::Relaxed);
    }

    /// If a signal has arrived, the program now ends by it, so that no caller takes its exit code for a result.
    pub fn release(self) {
        self.is_released.store(true, Ordering::Relaxed);
        if let Some(signal) = self.signal() {
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    }
}

/// Ctrl-Z and `fg`. Windows has no job control, and there this does nothing.
#[derive(Default)]
pub struct JobControl {
    is_asked_to_stop: Arc<AtomicBool>,
    has_continued: Arc<AtomicBool>,
}

impl JobControl {
    /// From now on, SIGTSTP stops the program only when it calls `stop`.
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

    /// Asks the whole job to stop, as Ctrl-Z does. A script that started us must stop too, or the shell waits for it.
    pub fn ask_job_to_stop(&self) {
        self.has_continued.store(false, Ordering::Relaxed);
        #[cfg(unix)]
        let _ = rustix::process::kill_current_process_group(rustix::process::Signal::TSTP);
    }

    /// Returns when the program is continued.
    pub fn stop(&self) {
        #[cfg(unix)]
        {
            // A job in the group that leads its terminal was started by no shell, so nobody could type `fg`.
            let has_shell = rustix::process::getsid(None)
                .is_ok_and(|leader| leader != rustix::process::getpgrp());
            if has_shell && !self.has_continued() {
                let _ =
                    signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGTSTP);
            }
        }
        self.is_asked_to_stop.store(false, Ordering::Relaxed);
        self.has_continued.store(false, Ordering::Relaxed);
    }
}
