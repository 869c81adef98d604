//! Damaged files get a result or an error, never a panic.

use crate::common::{Random, check};
use crate::inputs::{damage, exercise, options, valid_inputs};

#[test]
fn random_damage_causes_no_panic() {
    fn property(seed: u64) -> bool {
        let (mut random, inputs) = (Random::new(seed), valid_inputs());
        inputs.iter().cycle().take(10 * inputs.len()).all(|input| {
            let other = &inputs[random.index(0..inputs.len())];
            !exercise(&damage(&mut random, input, other), &options(&mut random)).is_empty()
        })
    }
    check(30, property as fn(u64) -> bool);
}

#[test]
fn a_file_cut_anywhere_causes_no_panic() {
    for input in valid_inputs().iter().filter(|input| input.len() < 1000) {
        for length in 0..input.len() {
            assert!(!exercise(&input[..length], &Default::default()).is_empty());
        }
    }
}

/// Found by fuzzing: the titles filled all the rows that are kept as text.
#[test]
fn a_table_below_endless_titles_is_refused() {
    let text = "Some title\n".repeat(300) + "12 13 14\n23 24\n34";
    crate::refused(text, &["no table of numbers"]);
}
