//! Numbers as a sentence gives them.

/// `value` to about `figures` significant figures, for a message.
pub(crate) fn rounded(value: f64, figures: usize) -> String {
    let text = format!("{value:.*e}", figures - 1);
    match text.parse::<f64>() {
        Ok(short) if short == 0.0 || (1e-5..1e12).contains(&short.abs()) => short.to_string(),
        _ => text,
    }
}
