"""The fastest NumPy and SciPy routes to equation (30) and its sigma, for both sigmas 1."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.linalg.blas import dsymv
from scipy.sparse.linalg import LinearOperator, eigsh

Array = NDArray[np.float64]
Solver = Callable[[Array], tuple[float, float]]


def finish(halves: Array, values: Array, vectors: Array, longest: float) -> tuple[float, float]:
    """Rule (52), then (30) and (37), with one product for all five quadratic forms."""
    weights = vectors @ (vectors.sum(axis=0) / values)
    squares = np.column_stack((vectors, weights)) ** 2
    forms = np.einsum("ij,ij->j", squares, halves @ squares)
    stretches = (4 * values / longest) ** 2 * (squares[:, :4] ** 2).sum(axis=0)
    if not (np.abs(values) > 4 * np.sqrt(4 * forms[:4] + stretches)).all():
        raise ValueError("the peer is timed on tables of rank four only")
    radius = weights.sum() ** -0.5
    variance = 4 * forms[4] + 4 / radius**2 * squares[:, 4].sum()
    return float(radius), float(radius**3 / 2 * np.sqrt(variance))


def half_squares(chords: Array) -> Array:
    halves = chords * chords
    halves *= 0.5
    return halves


def dense(chords: Array) -> tuple[float, float]:
    halves = half_squares(chords)
    values, vectors = np.linalg.eigh(halves)
    top = np.argsort(-np.abs(values))[:4]
    return finish(halves, values[top], vectors[:, top], 2 * np.sqrt(values[-1] / len(chords)))


def arpack(chords: Array) -> tuple[float, float]:
    halves = half_squares(chords)

    def product(vector: Array) -> Array:
        # The transpose is the same matrix in Fortran order, which spares a copy.
        return np.asarray(dsymv(1.0, halves.T, vector))

    operator = LinearOperator(halves.shape, matvec=product, dtype=np.float64)
    # Nine Lanczos vectors, the fewest allowed, beat the default of twenty.
    values, vectors = eigsh(operator, k=4, ncv=9, v0=halves[0] + halves[1])
    return finish(halves, values, vectors, 2 * np.sqrt(values[-1] / len(chords)))


def solvers(points: int) -> list[Solver]:
    """Those that could be the fastest at this size."""
    candidates: list[Solver] = [dense] if points <= 100 else []
    return [*candidates, arpack] if points >= 20 else candidates
