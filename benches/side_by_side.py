"""Times sphere-radius and the peer in turn, and prints both with their ratio.

Each figure is the best of several rounds, and a round is the median of its calls.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import peer
from peer import Array
from scipy.spatial.distance import pdist, squareform
from threadpoolctl import threadpool_info

ROUNDS = 5
ROUND_SECONDS = 0.25
# BLAS threads spin for a while after a call, and would slow whatever ran next.
REST_SECONDS = 0.2
RANDOM = np.random.default_rng(1)


def one_round(call: Callable[[], object]) -> float:
    started = time.perf_counter()
    times: list[float] = []
    while len(times) < 3 or time.perf_counter() - started < ROUND_SECONDS:
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    time.sleep(REST_SECONDS)
    return statistics.median(times)


def best_in_turn(*rounds: Callable[[], float]) -> list[float]:
    results = [[run() for run in rounds] for _ in range(ROUNDS)]
    return [min(column) for column in zip(*results, strict=True)]


def scattered(points: int) -> Array:
    """Unit vectors on a cap of 120 degrees."""
    height, turn = RANDOM.uniform(-0.5, 1, points), RANDOM.uniform(0, 2 * np.pi, points)
    return on_sphere(height, turn)


def on_sphere(height: Array, turn: Array) -> Array:
    width = np.sqrt(1 - height**2)
    return np.column_stack((width * np.cos(turn), width * np.sin(turn), height))


def measure(directions: Array, sigma: float = 1.0, arcs: bool = False) -> Array:
    """The condensed distances on a sphere of radius 1000."""
    radii = 1000 + sigma * RANDOM.standard_normal((len(directions), 1))
    exact = 2000 * np.arcsin(pdist(directions) / 2) if arcs else pdist(directions * radii)
    return np.asarray(np.abs(exact + sigma * RANDOM.standard_normal(len(exact))))


def duration(seconds: float) -> str:
    return f"{seconds * 1e6:.3g} µs" if seconds < 1e-3 else f"{seconds * 1e3:.3g} ms"


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|")


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


class Bench:
    def __init__(self, stopwatch: str, command: str, folder: Path) -> None:
        self.stopwatch, self.command, self.folder = stopwatch, command, folder
        self.answer = (0.0, 0.0)

    def save(self, name: str, table: Array) -> Path:
        path = self.folder / f"{name}.npy"
        np.save(path, table)
        return path

    def library(self, path: Path, arcs: bool = False) -> float:
        request = json.dumps([str(path), arcs, 1.0])
        reply = subprocess.run(
            [self.stopwatch, "--serve"],
            input=request,
            stdout=subprocess.PIPE,
            text=True,
            check=True,
        )
        seconds, radius, sigma = json.loads(reply.stdout)
        self.answer = (radius, sigma)
        return float(seconds)

    def whole(self, path: Path) -> None:
        subprocess.run([self.command, "estimate", path], capture_output=True, check=True)

    def peak_bytes(self, path: Path) -> int:
        """Started from a bare interpreter, because a child inherits its parent's peak."""
        probe = (
            "import resource, subprocess, sys;"
            "subprocess.run(sys.argv[1:], capture_output=True, check=True);"
            "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
        )
        launcher = ["sh", "-c", '"$@"; exit', "sh", sys.executable, "-S", "-c", probe]
        return 1024 * int(subprocess.check_output([*launcher, self.command, "estimate", str(path)]))

    def in_memory(self) -> None:
        heading("Radius and sigma", "Ours", "Best peer", "Peer / ours", "One pass")
        for points in (4, 20, 100, 1000, 4000):
            cells = measure(scattered(points))
            path, table, solvers = (
                self.save("table", cells),
                squareform(cells),
                peer.solvers(points),
            )
            ours, one_pass, *theirs = best_in_turn(
                partial(self.library, path),
                partial(one_round, partial(np.matmul, table, table[0])),
                *(partial(one_round, partial(solver, table)) for solver in solvers),
            )
            for solver in solvers:
                np.testing.assert_allclose(self.answer, solver(table), rtol=1e-9)
            best = min(theirs)
            name = solvers[theirs.index(best)].__name__
            row(
                f"N = {points}",
                duration(ours),
                f"{duration(best)} ({name})",
                f"{best / ours:.1f}",
                duration(one_pass),
            )

    def hard_tables(self) -> None:
        turn, sides = np.linspace(0, 2 * np.pi, 1000, endpoint=False), np.resize([1.0, -1.0], 1000)
        tables = {
            "usual": measure(scattered(1000)),
            "symmetric": measure(on_sphere(sides / np.sqrt(3), turn), 0),
            "symmetric, with noise": measure(on_sphere(sides / np.sqrt(3), turn)),
            "rank 2": measure(on_sphere(sides, turn), 0),
            "rank 3": measure(on_sphere(0 * turn, turn), 0),
            "rank 3, rounded": measure(on_sphere(0 * turn, turn), 0).round(3),
            "circle, with noise": measure(on_sphere(0 * turn, turn)),
            "arcs": measure(scattered(1000), arcs=True),
        }
        times = best_in_turn(
            *(
                partial(self.library, self.save(name, table), name == "arcs")
                for name, table in tables.items()
            )
        )
        heading("N = 1000", "Ours", "Over the usual")
        for name, seconds in zip(tables, times, strict=True):
            row(name, duration(seconds), f"{seconds / times[0]:.1f}")

    def from_files(self) -> None:
        text = self.folder / "table.csv"
        np.savetxt(text, squareform(measure(scattered(2000))), fmt="%.6f", delimiter=",")
        binary = self.save("square", squareform(measure(scattered(4000))))
        cases: list[tuple[str, Path, Callable[[], object]]] = [
            ("4000 points, .npy", binary, lambda: peer.arpack(np.load(binary))),
            ("2000 points, CSV", text, lambda: peer.arpack(np.loadtxt(text, delimiter=","))),
        ]
        heading("Whole command", "Ours", "Load and solve in Python", "Peer / ours")
        for name, path, python in cases:
            ours, theirs = best_in_turn(
                partial(one_round, partial(self.whole, path)), partial(one_round, python)
            )
            row(name, duration(ours), duration(theirs), f"{theirs / ours:.1f}")

    def growth(self) -> None:
        heading(
            "Per cell of a square .npy",
            "Library",
            "Whole command",
            "Peak memory",
            "Over the f64 table",
        )
        for points in (1000, 4000, 10000):
            path, cells = self.save("square", squareform(measure(scattered(points)))), points**2
            library, whole = best_in_turn(
                partial(self.library, path), partial(one_round, partial(self.whole, path))
            )
            peak = self.peak_bytes(path) / cells
            row(
                f"N = {points}",
                f"{library / cells * 1e9:.2f} ns",
                f"{whole / cells * 1e9:.1f} ns",
                f"{peak:.1f} B",
                f"{peak / 8:.2f}",
            )


def main() -> None:
    stopwatch, command, *parts = sys.argv[1:]
    kernels = sorted({library.get("architecture", "?") for library in threadpool_info()})
    print(f"{os.cpu_count()} cores; NumPy {np.__version__}; BLAS kernel {', '.join(kernels)}")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(stopwatch, command, Path(folder))
        for part in (bench.in_memory, bench.hard_tables, bench.from_files, bench.growth):
            if not parts or part.__name__ in parts:
                part()


if __name__ == "__main__":
    main()
