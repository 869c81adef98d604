//! The figures of the paper's tables, as it prints them.

use crate::Method::{self, Balanced, Carnot, CayleyMenger, Eberly, EulerCrelle, Inverse};
use crate::Method::{Spectral, Sumith};

/// The results that are judged. A test plants a wrong figure in a copy.
#[derive(Clone, Copy)]
pub(crate) struct Printed {
    pub vasiliev: [(Method, &'static str); 6],
    pub errors: [Errors; 5],
    pub earth: [(usize, &'static str, &'static str); 4],
}

pub(crate) const PAPER: Printed = Printed { vasiliev: VASILIEV, errors: ERRORS, earth: EARTH };

/// Table I.
const VASILIEV: [(Method, &str); 6] = [
    (Carnot, "0.587799"),
    (EulerCrelle, "0.587799"),
    (CayleyMenger, "0.587799"),
    (Inverse, "0.587799"),
    (Balanced, "1.00255"),
    (Spectral, "1.00257"),
];

/// The five-figure distances that the paper gives for Table I.
pub(super) const VASILIEV_ROUNDED: [f64; 6] = [0.19925, 2.0151, 1.9951, 1.9951, 1.9951, 0.19925];

/// A table of mean absolute errors.
#[derive(Clone, Copy)]
pub(crate) struct Errors {
    /// In degrees, or `None` for optimal layouts of the whole sphere.
    pub cap: Option<f64>,
    pub methods: &'static [Method],
    /// The number of points, and a figure for each method that takes so many.
    pub rows: &'static [(usize, &'static str)],
}

const ON_A_CAP: &[Method] = &[Spectral, Eberly, Sumith, Carnot];

/// Tables II to VI.
const ERRORS: [Errors; 5] = [
    Errors {
        cap: None,
        methods: &[Spectral, Eberly, Sumith, Balanced, Carnot],
        rows: &[
            (4, "0.2038 0.2159 1.4337 0.2227 1.4154"),
            (5, "0.1613 0.1999 0.1995 0.1614"),
            (10, "0.08303 0.1255 0.1255 0.08303"),
            (20, "0.03795 0.06625 0.06626 0.03795"),
            (50, "0.01642 0.02757 0.02757 0.01641"),
        ],
    },
    Errors {
        cap: Some(45.0),
        methods: ON_A_CAP,
        rows: &[
            (4, "4.4690 34.0204 4.4690 4.4690"),
            (5, "4.3466 43.0431 4.3720"),
            (10, "3.4993 70.9088 3.5155"),
            (20, "2.5248 90.4502 2.5249"),
            (50, "1.3197 106.946 1.3488"),
            (100, "0.9238 111.329 0.9297"),
        ],
    },
    Errors {
        cap: Some(90.0),
        methods: ON_A_CAP,
        rows: &[
            (4, "0.5534 0.5534 0.5534 0.5534"),
            (5, "0.5204 0.5280 0.5280"),
            (10, "0.4102 0.4290 0.4290"),
            (20, "0.3486 0.3539 0.3543"),
            (50, "0.2261 0.2284 0.2282"),
            (100, "0.1501 0.1510 0.1507"),
        ],
    },
    Errors {
        cap: Some(120.0),
        methods: ON_A_CAP,
        rows: &[
            (4, "0.4470 0.4470 0.4470 0.4470"),
            (5, "0.4416 0.4462 0.4462"),
            (10, "0.2999 0.3218 0.3218"),
            (20, "0.2190 0.2216 0.2216"),
            (50, "0.1329 0.1346 0.1347"),
            (100, "0.0921 0.0922 0.0922"),
        ],
    },
    Errors {
        cap: Some(180.0),
        methods: ON_A_CAP,
        rows: &[
            (4, "1.7031 0.5363 651.806 861.659"),
            (5, "1.6516 0.5853 187.649"),
            (10, "0.3245 0.3880 0.3426"),
            (20, "0.2001 0.2094 0.2094"),
            (50, "0.1205 0.1220 0.1220"),
            (100, "0.0875 0.0886 0.0886"),
        ],
    },
];

pub(super) const CITIES: [&str; 7] = ["SEA", "MOW", "TYO", "DEL", "MVD", "ANC", "SYD"];

/// Table VII: the kilometres from each city to those after it.
pub(super) const FLIGHTS: [&[&str]; 6] = [
    &["8397", "7712", "11332", "11258", "3639", "12454"],
    &["7501", "4341", "13348", "7017", "14485"],
    &["5850", "18576", "5572", "7792"],
    &["15598", "9175", "10419"],
    &["13522", "11882"],
    &["11802"],
];

/// Table VIII: the number of cities, the radius and its standard deviation.
const EARTH: [(usize, &str, &str); 4] = [
    (4, "6391.95", "10.8985"),
    (5, "6375.08", "2.63666"),
    (6, "6376.24", "2.59656"),
    (7, "6374.57", "2.00055"),
];
