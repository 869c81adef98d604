//! The paper's tables, run again.

#![cfg(feature = "cli")]

mod common;

use common::{assert_close, json, run, transcript};
use serde_json::Value;

/// One figure of one method, simulated with R = 1000 and σs = 1.
fn simulated(method: &str, field: &str, arguments: &str) -> f64 {
    let line = format!("simulate --radius 1000 --sigma-distance 1 --method {method} {arguments}");
    json(&line, "")["methods"][method][field].as_f64().unwrap()
}

/// Every cell of a reproduction, with a name such as "III 20 eberly".
fn cells(reproduction: &Value) -> Vec<(String, &Value)> {
    let mut cells = Vec::new();
    for table in reproduction["tables"].as_array().unwrap() {
        for row in table["rows"].as_array().unwrap() {
            for cell in row["cells"].as_array().unwrap() {
                let name = [&table["table"], &row["row"], &cell["column"]];
                cells.push((name.map(|part| part.as_str().unwrap()).join(" "), cell));
            }
        }
    }
    cells
}

// ANCHOR: e6
#[test]
fn table_ii_has_no_shape_deviation_in_it() {
    // The first column, of about 100 trials a cell and so good to 8%.
    for (points, printed) in [(4, 0.2038), (5, 0.1613), (10, 0.08303), (20, 0.03795), (50, 0.01642)]
    {
        let error = |shape: u8| {
            let layout = format!("--layout irregular --points {points} --sigma-shape {shape}");
            simulated("spectral", "mae", &format!("{layout} --trials 600"))
        };
        assert_close(error(0), printed, 0.15);
        assert!(error(1) > 2.0 * printed, "the caption says σm = 1");
    }
}
// ANCHOR_END: e6

// ANCHOR: e9
#[test]
fn table_iii_stops_eberlys_iteration_at_100_steps() {
    let row = "--points 20 --cap 45 --sigma-shape 1 --trials 500";
    let stopped = simulated("eberly", "mae", &format!("{row} --as-published"));
    assert_close(stopped, 90.4502, 0.03);
    // Run to convergence, it is as good as equation (30).
    assert_close(simulated("eberly", "mae", row), simulated("spectral", "mae", row), 0.03);
}
// ANCHOR_END: e9

/// The references are from a separate program, with 1200 to 3000 trials a cell.
#[test]
fn the_published_method_matches_an_independent_simulation() {
    let references = [
        (45, [4.36, 4.21, 3.34, 2.40, 1.36, 0.876]),
        (90, [0.524, 0.507, 0.435, 0.337, 0.218, 0.161]),
        (120, [0.459, 0.423, 0.293, 0.209, 0.131, 0.094]),
        (180, [0.43, 0.45, 0.340, 0.203, 0.121, 0.083]),
    ];
    for (cap, row) in references {
        for (points, reference) in [4, 5, 10, 20, 50, 100].into_iter().zip(row) {
            // Two cells are heavy-tailed, and have no stable mean.
            let field = if cap == 180 && points <= 5 { "median" } else { "mae" };
            let cell = format!("--points {points} --cap {cap} --sigma-shape 1 --as-published");
            // Three standard errors of the difference between the two runs.
            assert_close(simulated("spectral", field, &cell), reference, 0.1);
        }
    }
}

// ANCHOR: verdicts
#[test]
fn every_printed_figure_is_reproduced_or_explained() {
    let reproduction = json("reproduce --trials 100", "");
    let mut judged = 0;
    for (name, cell) in cells(&reproduction).iter().filter(|(_, cell)| !cell["printed"].is_null()) {
        let causes: &[&str] = match name.split(' ').collect::<Vec<_>>()[..] {
            ["II", "4", "sumith" | "carnot"] => &["flat"],
            ["II", ..] => &["E6"],
            ["III", _, "eberly"] | ["VI", "4" | "5", "eberly"] => &["E9"],
            ["VI", "4" | "5", _] => &["E1", "degenerate"],
            ["VII", "SEA", "ANC"] => &["E4"],
            ["VIII", _, "sigma"] => &["E3"],
            _ => &[],
        };
        match cell["explanation"]["cause"].as_str() {
            Some(cause) => assert!(causes.contains(&cause), "{name}: {cell}"),
            None => assert!(causes.is_empty() && cell["verdict"] == "agrees", "{name}: {cell}"),
        }
        judged += 1;
    }
    assert_eq!((judged, &reproduction["differs"]), (132, &Value::from(0)));
}
// ANCHOR_END: verdicts

#[test]
fn the_remedy_makes_equation_30_the_best_in_table_vi() {
    let reproduction = json("reproduce VI --trials 100", "");
    let cells = cells(&reproduction);
    let error = |name: String| {
        let (_, cell) = cells.iter().find(|cell| cell.0 == name).unwrap();
        cell["ours"]["value"].as_f64().unwrap()
    };
    for points in [4, 5] {
        let [spectral, eberly, sumith] =
            ["spectral", "eberly", "sumith"].map(|m| error(format!("VI, remedy {points} {m}")));
        assert!(spectral < eberly.min(sumith));
        // Two marks at each pole attain the bound (44), and a fifth adds little.
        assert_close(spectral, 0.798 * (1.0 / 16.0 + 1.0 / 4.0_f64).sqrt(), 0.2);
    }
}

#[test]
fn table_vii_is_the_example_file() {
    let reproduction = json("reproduce 7", "");
    let printed =
        cells(&reproduction).into_iter().map(|(_, cell)| cell["printed"].as_f64().unwrap());
    assert_eq!(printed.collect::<Vec<_>>(), common::example("earth.csv", 7));
}

#[test]
fn a_table_is_named_by_its_numeral_or_its_number() {
    assert_eq!(json("reproduce viii", ""), json("reproduce 8", ""));
    for line in ["reproduce IX", "reproduce 0", "reproduce --trials 9"] {
        assert_eq!(run(line, "").status, 2, "{line}");
    }
}

#[test]
fn the_tables_read_as_the_book_shows() {
    transcript("reproduce_i", "reproduce I");
    transcript("reproduce_ii", "reproduce II --trials 100");
    transcript("reproduce_iii", "reproduce III --trials 100");
    transcript("reproduce_vii", "reproduce VII");
    transcript("reproduce_viii", "reproduce VIII");
}
