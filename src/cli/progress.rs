//! The line on a terminal that shows a long estimate at work.

use std::fmt::Arguments;
use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

/// Work that ends sooner than this shows nothing.
pub(super) const PATIENCE: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);

static STAGE: Mutex<String> = Mutex::new(String::new());

fn stage() -> MutexGuard<'static, String> {
    STAGE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `work`, which must print nothing. If that takes long and standard error is a terminal,
/// one line shows the `title`, the time and the stage last reported, and is cleared at the end.
pub(super) fn watch<T>(title: &str, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    stage().clear();
    crate::progress::listen(|now: Arguments<'_>| *stage() = now.to_string());
    thread::scope(|scope| {
        // The sender is dropped when the work ends, even by a panic.
        let (_working, ended) = mpsc::channel();
        // With no thread to spare, the work goes on unwatched.
        let _ = thread::Builder::new().spawn_scoped(scope, move || draw(title, &ended));
        work()
    })
}

fn draw(title: &str, ended: &Receiver<()>) {
    let goes_on = |wait| ended.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
    if !goes_on(PATIENCE) {
        return;
    }
    let style = ProgressStyle::with_template("{spinner} {prefix}, {elapsed}  {wide_msg}");
    let line = ProgressBar::new_spinner()
        .with_style(style.expect("the template is valid"))
        .with_prefix(title.to_owned())
        .with_elapsed(PATIENCE);
    loop {
        let now = stage().clone();
        line.set_message(now);
        line.tick();
        if !goes_on(REDRAW) {
            return line.finish_and_clear();
        }
    }
}
