//! Numbers as a sentence gives them.

/// `value` to about `figures` significant figures, for a message.
pub(crate) fn rounded(value: f64, figures: usize) -> String {
    let text = format!("{value:.*e}", figures - 1);
    match text.parse::<f64>() {
        Ok(short) if short == 0.0 || (1e-5..1e12).contains(&short.abs()) => short.to_string(),
        _ => text,
    }
}

/// A value and its sigma, both to the second figure of the sigma.
pub(crate) fn with_error_bar(value: f64, sigma: f64) -> String {
    let leading = |of: f64| of.abs().max(f64::MIN_POSITIVE).log10().floor() as i32;
    match (leading(sigma), leading(value)) {
        (place @ -9..=0, ..=8) => format!("{value:.0$} ± {sigma:.0$}", (1 - place) as usize),
        (place, first) => {
            let figures = (first - place + 2).clamp(1, 15) as usize;
            format!("{} ± {}", rounded(value, figures), rounded(sigma, 2))
        }
    }
}
