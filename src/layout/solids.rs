//! The optimal layouts that the paper names, at any precision.

use crate::real::geometry::direction;
use crate::{Error, Real};

/// A Platonic solid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Solid {
    /// 4 vertices.
    Tetrahedron,
    /// 6 vertices.
    Octahedron,
    /// 8 vertices.
    Cube,
    /// 12 vertices.
    Icosahedron,
    /// 20 vertices.
    Dodecahedron,
}

impl Solid {
    /// All five, by rising number of vertices.
    pub const ALL: [Self; 5] =
        [Self::Tetrahedron, Self::Octahedron, Self::Cube, Self::Icosahedron, Self::Dodecahedron];

    /// Its name, in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Tetrahedron => "tetrahedron",
            Self::Octahedron => "octahedron",
            Self::Cube => "cube",
            Self::Icosahedron => "icosahedron",
            Self::Dodecahedron => "dodecahedron",
        }
    }

    /// Its vertices on the sphere of this radius about the origin, at the
    /// precision of `radius`.
    ///
    /// ```
    /// use sphere_radius::layout::Solid;
    ///
    /// assert!(Solid::Octahedron.vertices(2.0_f32)?.contains(&[0.0, 0.0, -2.0]));
    /// # Ok::<(), sphere_radius::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the radius is not finite and positive.
    pub fn vertices<T: Real>(self, radius: T) -> Result<Vec<[T; 3]>, Error> {
        let (zero, one) = (radius.int(0), radius.int(1));
        if !(is_length(&radius) && radius > zero) {
            return Err(Error::InvalidInput(format!(
                "the radius is {:?}; it must be finite and positive",
                radius.approx()
            )));
        }
        let golden = (radius.int(5).root() + &one) / &radius.int(2);
        let corner = [one.clone(), one.clone(), one.clone()];
        let vertices = match self {
            Self::Tetrahedron => alternate_corners(&corner).to_vec(),
            Self::Octahedron => cycled([one, zero.clone(), zero]),
            Self::Cube => reflections(corner),
            Self::Icosahedron => cycled([zero, one, golden]),
            Self::Dodecahedron => {
                [reflections(corner), cycled([zero, one / &golden, golden])].concat()
            }
        };
        Ok(vertices.iter().map(|vertex| direction(vertex).map(|entry| entry * &radius)).collect())
    }
}

/// The tetrahedron of equation (25), about the origin and at the highest
/// precision among the edges.
///
/// `[a, b, l]` are the edges from the first vertex to the other three, and each
/// opposite edge has the same length. By equation (47) the vertices lie on a
/// sphere with `R² = (a² + b² + l²)/8`. If the edges form a right triangle, the
/// tetrahedron flattens into a rectangle on a great circle.
///
/// ```
/// use sphere_radius::layout::isosceles_tetrahedron;
/// use sphere_radius::{Measurements, Method, Options, estimate};
///
/// let marks = Measurements::from_coordinates(isosceles_tetrahedron([8.0, 9.0, 12.0])?.to_vec())?;
/// let ball = estimate(&marks, &Options::new().method(Method::Balanced))?;
/// assert_eq!(format!("{:.6}", 8.0 * ball.radius * ball.radius), "289.000000");
/// # Ok::<(), sphere_radius::Error>(())
/// ```
///
/// # Errors
/// If an edge is negative or not finite, all are zero, or they form an obtuse
/// triangle, which is the face of no such tetrahedron.
pub fn isosceles_tetrahedron<T: Real>(mut edges: [T; 3]) -> Result<[[T; 3]; 4], Error> {
    T::share_precision(edges.iter_mut());
    let refusal = |rule: &str| {
        let edges = edges.each_ref().map(T::approx);
        Error::InvalidInput(format!("the edges are {edges:?}; {rule}"))
    };
    let zero = edges[0].int(0);
    let longest = edges.iter().fold(&zero, |most, edge| if edge > most { edge } else { most });
    if !edges.iter().all(is_length) || *longest == zero {
        return Err(refusal("they must be finite, not negative, and not all zero"));
    }
    // ANCHOR: isosceles
    // The edges are the diagonals of a box's faces. Squares are taken in units
    // of the longest, so that they stay in range.
    let squares = edges.each_ref().map(|edge| (edge.clone() / longest).squared());
    let excesses =
        [0, 1, 2].map(|k| squares[(k + 1) % 3].clone() + &squares[(k + 2) % 3] - &squares[k]);
    // Three squares of at most 1, each good to a few units in the last place.
    let rounding = zero.epsilon() * &zero.int(8);
    if excesses.iter().any(|excess| *excess < -rounding.clone()) {
        return Err(refusal("no edge squared may exceed the sum of the other two squared"));
    }
    let half_side = |excess: T| {
        if excess > rounding { (excess / &zero.int(8)).root() * longest } else { zero.clone() }
    };
    Ok(alternate_corners(&excesses.map(half_side)))
    // ANCHOR_END: isosceles
}

fn is_length<T: Real>(value: &T) -> bool {
    *value >= value.int(0) && value.approx().is_finite()
}

/// The four corners of a box about the origin that share no edge, starting at `corner`.
fn alternate_corners<T: Real>(corner: &[T; 3]) -> [[T; 3]; 4] {
    [[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]]
        .map(|signs| [0, 1, 2].map(|k| corner[k].int(signs[k]) * &corner[k]))
}

/// The point with every choice of signs, once each.
fn reflections<T: Real>(point: [T; 3]) -> Vec<[T; 3]> {
    let mut points = vec![point.clone()];
    for axis in (0..3).filter(|&axis| point[axis] != point[axis].int(0)) {
        for mut mirrored in points.clone() {
            mirrored[axis] = -mirrored[axis].clone();
            points.push(mirrored);
        }
    }
    points
}

/// The reflections of the point with its coordinates in each cyclic order.
fn cycled<T: Real>(point: [T; 3]) -> Vec<[T; 3]> {
    let shifted = |shift: usize| [0, 1, 2].map(|k| point[(k + 3 - shift) % 3].clone());
    (0..3).map(shifted).flat_map(reflections).collect()
}
