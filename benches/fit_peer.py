"""SciPy's `least_squares` with analytic Jacobians, on chords and on coordinates."""

from collections.abc import Callable
from functools import partial
from typing import Literal

import numpy as np
from peer import Array
from scipy.optimize import least_squares
from scipy.sparse import csr_matrix
from scipy.spatial.distance import squareform

Route = Callable[[], float]
Method = Literal["lm", "trf", "dogbox"]


def spectral_start(chords: Array) -> tuple[Array, float]:
    """The radius by equation (30), and the directions by the Gram identity (3)."""
    halves = squareform(chords) ** 2 / 2
    values, vectors = np.linalg.eigh(halves)
    top = np.argsort(-np.abs(values))[:4]
    radius = float((vectors[:, top].sum(axis=0) ** 2 / values[top]).sum() ** -0.5)
    values, vectors = np.linalg.eigh(radius**2 - halves)
    return vectors[:, -3:] * np.sqrt(values[-3:]), radius


def table_routes(chords: Array) -> dict[str, Route]:
    """Each point has two angles, and the radius comes last. The start is not timed."""
    arms, radius = spectral_start(chords)
    points = len(arms)
    polar = np.arccos(arms[:, 2] / np.linalg.norm(arms, axis=1))
    start = np.append(np.column_stack((polar, np.arctan2(arms[:, 1], arms[:, 0]))), radius)
    a, b = np.triu_indices(points, 1)
    columns = np.column_stack((2 * a, 2 * a + 1, 2 * b, 2 * b + 1, np.full(len(a), 2 * points)))
    rows = np.arange(0, columns.size + 1, 5)

    def frames(x: Array) -> tuple[Array, Array, Array]:
        (sp, cp), (st, ct) = ((np.sin(x[k:-1:2]), np.cos(x[k:-1:2])) for k in (0, 1))
        return (
            np.array((sp * ct, sp * st, cp)),
            np.array((cp * ct, cp * st, -sp)),
            np.array((-sp * st, sp * ct, 0 * sp)),
        )

    def unit_chords(units: Array) -> Array:
        return np.asarray(np.sqrt(2 - 2 * (units.T @ units)[a, b]))

    def residuals(x: Array) -> Array:
        return np.asarray(x[-1] * unit_chords(frames(x)[0]) - chords)

    def jacobian(x: Array) -> csr_matrix:
        units, *tangents = frames(x)
        lengths = unit_chords(units)
        turns = [tangent.T @ units for tangent in tangents]
        slopes = [turn[i, j] * -x[-1] / lengths for i, j in ((a, b), (b, a)) for turn in turns]
        return csr_matrix((np.column_stack((*slopes, lengths)).ravel(), columns.ravel(), rows))

    def solve(method: Method) -> float:
        found = least_squares(residuals, start, jacobian, method=method, x_scale="jac")
        return float(found.x[-1])

    return {"trf, sparse": partial(solve, "trf"), "dogbox, sparse": partial(solve, "dogbox")}


def cloud_routes(points: Array) -> dict[str, Route]:
    """The centre and the radius, from the algebraic fit. The start is not timed."""
    design = np.column_stack((2 * points, np.ones(len(points))))
    *centre, rest = np.linalg.lstsq(design, (points**2).sum(axis=1), rcond=None)[0]
    start = np.array((*centre, np.sqrt(rest + np.dot(centre, centre))))
    axes = np.ascontiguousarray(points.T)

    def arms(x: Array) -> tuple[Array, Array]:
        vectors = axes - x[:3, None]
        return vectors, np.sqrt(np.einsum("ij,ij->j", vectors, vectors))

    def residuals(x: Array) -> Array:
        return np.asarray(arms(x)[1] - x[3])

    def jacobian(x: Array) -> Array:
        vectors, lengths = arms(x)
        slopes = np.full((4, len(points)), -1.0)
        np.divide(vectors, -lengths, out=slopes[:3])
        return slopes.T

    def solve(method: Method) -> float:
        return float(least_squares(residuals, start, jacobian, method=method).x[3])

    return {
        "lm": lambda: solve("lm"),
        "trf": lambda: solve("trf"),
        "dogbox": lambda: solve("dogbox"),
    }
