"""Times a thousand digits on a hundred points, by us and by mpmath, and compares the digits.

Usage: digits_peer.py SPHERE_RADIUS [PATIENCE]

The command must be built with the feature mpfr. mpmath is cut off after PATIENCE times our
processor time, 30 by default; the ratio is then a lower bound, and the digits are compared on a
smaller table.
"""

import math
import random
import resource
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from json import loads
from pathlib import Path

import mpmath

DIGITS = 1000
POINTS = 100
FEWER_POINTS = 24
ROUNDS = 3


@dataclass
class Run:
    output: str | None
    wall: float
    processor: float


def write_table(path: Path, points: int) -> None:
    """Chords to three decimals, with noise of 1, on a cap of 120 degrees and radius 1000."""
    draw = random.Random(1)
    places = []
    for _ in range(points):
        height, turn = draw.uniform(-0.5, 1), draw.uniform(0, math.tau)
        radius, width = draw.gauss(1000, 1), math.sqrt(1 - height**2)
        places.append(
            [radius * x for x in (width * math.cos(turn), width * math.sin(turn), height)]
        )
    rows = [["0"] * points for _ in places]
    for a in range(points):
        for b in range(a):
            rows[a][b] = rows[b][a] = f"{draw.gauss(math.dist(places[a], places[b]), 1):.3f}"
    path.write_text("".join(",".join(row) + "\n" for row in rows))


def by_mpmath(path: Path) -> str:
    """Equation (30) at rank four, with ten digits to spare and no proof."""
    mp = mpmath.mp
    mp.dps = DIGITS + 10
    rows = [line.split(",") for line in path.read_text().splitlines()]
    values, vectors = mp.eigsy(mp.matrix([[mp.mpf(cell) ** 2 / 2 for cell in row] for row in rows]))
    leading = sorted(range(len(rows)), key=lambda k: -abs(values[k]))[:4]
    curvature = mp.fsum(mp.fsum(vectors[:, k]) ** 2 / values[k] for k in leading)
    return str(mp.nstr(1 / mp.sqrt(curvature), DIGITS, strip_zeros=False))


def timed(*command: str | Path) -> Run:
    """The output is None if the command ran out of processor time."""

    def processor() -> float:
        used = resource.getrusage(resource.RUSAGE_CHILDREN)
        return used.ru_utime + used.ru_stime

    before, started = processor(), time.perf_counter()
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    cut_off = done.returncode == -signal.SIGPROF
    if not cut_off:
        done.check_returncode()
    return Run(
        None if cut_off else done.stdout, time.perf_counter() - started, processor() - before
    )


def race(command: str, path: Path, points: int, patience: float) -> tuple[Run, Run]:
    """Our best round and mpmath's one, which has no limit if the patience is 0."""
    write_table(path, points)
    line = [command, "estimate", str(path), "--digits", str(DIGITS), "--json"]
    ours = min((timed(*line) for _ in range(ROUNDS)), key=lambda run: run.wall)
    theirs = timed(sys.executable, __file__, "--mpmath", path, str(patience * ours.processor))
    if theirs.output is not None:
        radius = loads(ours.output or "")["digits"]["radius"]
        if radius != theirs.output.strip():
            sys.exit(f"The digits differ on {points} points:\n{radius}\n{theirs.output}")
    return ours, theirs


def main(command: str, patience: str = "30") -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "table.csv"
        ours, theirs = race(command, path, POINTS, float(patience))
        over, compared = ("over ", FEWER_POINTS) if theirs.output is None else ("", POINTS)
        if compared != POINTS:
            race(command, path, compared, 0)
    peer = f"mpmath {mpmath.__version__} `eigsy` on {mpmath.libmp.BACKEND}"
    print(f"\n| Whole command | Ours | {peer} | Peer / ours | Same digits on |")
    print("| --- | --- | --- | --- | --- |")
    print(
        f"| {DIGITS} digits, N = {POINTS}",
        f"{ours.wall:.2f} s ({ours.processor:.2f} s CPU)",
        f"{over}{theirs.wall:.1f} s ({theirs.processor:.1f} s CPU)",
        f"{over}{theirs.wall / ours.wall:.0f} ({theirs.processor / ours.processor:.0f} by CPU)",
        f"N = {compared} |",
        sep=" | ",
    )


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    if sys.argv[1] == "--mpmath":
        signal.setitimer(signal.ITIMER_PROF, float(sys.argv[3]))
        print(by_mpmath(Path(sys.argv[2])))
    else:
        main(*sys.argv[1:])
