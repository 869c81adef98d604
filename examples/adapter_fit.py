"""The method `fit` in SciPy, as an example of a program for version 2 of the vectors.

    sphere-radius check --method fit -- python3 examples/adapter_fit.py

It shares no code with the crate, and takes the best of a few starts for the least minimum.
"""

import json
import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares
from scipy.sparse.csgraph import shortest_path

Array = NDArray[np.float64]
Found = tuple[float, float, float]  # half the sum of squares, radius, sigma


def minimum(residuals: Callable[[Array], Array], start: Array) -> Found:
    """The radius is the first unknown. Directions that change nothing are left out of its sigma."""
    fit = least_squares(residuals, start, jac="3-point", ftol=1e-14, xtol=1e-14, max_nfev=60)
    return fit.cost, fit.x[0], float(np.linalg.norm(np.linalg.pinv(fit.jac, 1e-7)[0]))


def from_coordinates(points: Array, sigma: float) -> Found:
    """Orthogonal least squares, from the algebraic fit."""
    points = points - points.mean(0)
    centre = np.linalg.lstsq(2 * points, (points**2).sum(1))[0]
    start = np.append(np.linalg.norm(points - centre, axis=1).mean(), centre)
    return minimum(lambda x: (np.linalg.norm(points - x[1:], axis=1) - x[0]) / sigma, start)


def from_distances(table: Array, sigmas: Array, shape: float, arcs: bool) -> Found:
    """Weighted least squares over the radius and the points. A gap in the table is NaN."""
    a, b = np.nonzero(np.triu(table > 0))

    def residuals(x: Array) -> Array:
        points = x[1:].reshape(-1, 3)
        lengths = np.linalg.norm(points, axis=1)
        u, r = points / lengths[:, None], lengths if shape else np.full_like(lengths, x[0])
        if arcs:
            fitted = np.arccos((u[a] * u[b]).sum(1).clip(-1, 1)) * (r[a] + r[b]) / 2
        else:
            fitted = np.linalg.norm(u[a] * r[a, None] - u[b] * r[b, None], axis=1)
        # With no shape deviation the second part only keeps each vector at a length.
        heights = (lengths - x[0]) / (shape or sigmas[a, b].max())
        return np.append((fitted - table[a, b]) / sigmas[a, b], heights)

    def start(radius: float) -> Array:
        paths = shortest_path(np.nan_to_num(table)) / radius
        values, vectors = np.linalg.eigh(np.cos(paths) if arcs else 1 - paths**2 / 2)
        points = vectors[:, -3:] * np.sqrt(abs(values[-3:]))
        return np.append(radius, radius * points / np.linalg.norm(points, axis=1)[:, None])

    found = []
    for share in (0.5, 1.0, 0.35, 2.0, 0.7):
        found.append(minimum(residuals, start(share * np.nanmax(table))))
        if found[-1][0] < len(a):  # It fits within the noise.
            break
    return min(found)


def reply(request: dict[str, Any]) -> dict[str, Any]:
    """Everything in the reply but its id."""
    if request["method"] != "fit":
        return {"skip": True}
    s, m = request["sigma_distance"], request["sigma_shape"]
    if request["kind"] == "coordinates":
        _, radius, sigma = from_coordinates(np.array(request["coordinates"]), np.hypot(s, m))
    else:
        table = np.array(request["distances"], dtype=float)
        sigmas = np.array(request.get("sigmas", np.full_like(table, s)), dtype=float)
        _, radius, sigma = from_distances(table, sigmas, m, request["kind"] == "arc")
    return {"radius": radius, "sigma": sigma}


if __name__ == "__main__":
    for request in map(json.loads, sys.stdin):
        print(json.dumps({"id": request["id"], **reply(request)}))
