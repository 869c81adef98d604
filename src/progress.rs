//! How long work says where it has got to. Only the command listens, and only on a terminal.

use std::fmt::Arguments;
use std::sync::OnceLock;

static LISTENER: OnceLock<fn(Arguments<'_>)> = OnceLock::new();

/// Names the stage and step now beginning, as in `format_args!("Fitting, step {step}")`. Any
/// thread may call it, and with no listener it costs one load.
pub(crate) fn report(stage: Arguments<'_>) {
    if let Some(listener) = LISTENER.get() {
        listener(stage);
    }
}

/// The first listener stays for the life of the process.
#[cfg(feature = "cli")]
pub(crate) fn listen(listener: fn(Arguments<'_>)) {
    LISTENER.get_or_init(|| listener);
}
