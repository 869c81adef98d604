"""Measures the vectors: changes the NumPy example in every small way, and grades each mutant.

    tests/mutate

A mutant is failed only when `check` fails one of its replies. Each survivor must be listed in
tests/survivors.txt, under the reason that it is no mistake, and nothing else may be listed.
"""

import argparse
import ast
import json
import subprocess
import sys
import warnings
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from types import FrameType
from typing import Any

from mutants import Mutant, mutants

ROOT = Path(__file__).parent.parent
Json = dict[str, Any]
Program = Callable[[Json], Json | None]
KNOWN: dict[object, object] = {}


def remembering(equation: Callable[..., object], learn: bool) -> Callable[..., object]:
    """Nearly all the time goes on (54), and most mutants ask of it just what the example did."""

    def recall(arcs: Any, radii: Any) -> object:  # noqa: ANN401 - a mutant may pass anything
        key = (arcs.shape, arcs.tobytes(), radii.shape, radii.tobytes())
        found = KNOWN.get(key) or equation(arcs, radii)
        if learn:
            KNOWN[key] = found
        return found

    return recall


def load(program: ast.Module, mutated: str | None = None) -> Program:
    """The adapter as a function from a case to its reply, which is None after a crash."""
    names: Json = {"__name__": "mutant"}
    exec(compile(program, "adapter", "exec"), names)
    if mutated not in ("equation", "leading"):
        names["equation"] = remembering(names["equation"], learn=mutated is None)

    def answer(case: Json) -> Json | None:
        try:
            return dict(json.loads(json.dumps({"id": case["id"], **names["reply"](case)})))
        except names["RefusalError"] as refusal:
            return {"id": case["id"], "error": str(refusal)}
        except Exception:
            return None

    return answer


def functions_run(answer: Program, case: Json) -> set[str]:
    names = set()

    def note(frame: FrameType, *_: object) -> None:
        if frame.f_code.co_filename == "adapter":
            names.add(frame.f_code.co_name)

    sys.settrace(note)
    answer(case)
    sys.settrace(None)
    return names


def looks_right(case: Json, reply: Json | None) -> bool:
    """Spares `check` the replies that would pass. It fails none."""
    expected = case["expected"]
    if reply is None or reply.get("skip") is True or "error" in reply or "error" in expected:
        return reply is not None and (
            reply.get("skip") is True or ("error" in reply and "error" in expected)
        )
    return expected["rank"] in (None, reply.get("rank")) and all(
        isinstance(given := reply.get(field), float)
        and abs(given - float(right["value"])) <= right["tolerance"] * float(right["value"])
        for field in ("radius", "sigma")
        if (right := expected[field])
    )


class Grader:
    def __init__(self, binary: str, original: ast.Module, choice: list[str]) -> None:
        self.binary = binary
        lines = subprocess.check_output([binary, "vectors", *choice]).splitlines()
        self.cases = sorted(map(json.loads, lines), key=lambda case: len(case["distances"]))
        answer = load(original)
        self.runs = {case["id"]: functions_run(answer, case) for case in self.cases}
        if failure := self.first_failure(answer, "reply"):
            sys.exit(f"the example itself fails {failure[0]['id']}")

    def first_failure(self, answer: Program, function: str) -> tuple[Json, Json | None] | None:
        """Only the cases that reach `function` are tried. One that fails is tried first next."""
        for place, case in enumerate(self.cases):
            if function not in self.runs[case["id"]]:
                continue
            reply = answer(case)
            if not looks_right(case, reply) and self.fails(case, reply):
                self.cases.insert(0, self.cases.pop(place))
                return case, reply
        return None

    def fails(self, case: Json, reply: Json | None) -> bool:
        options = ["--json", "--require", "sigma,rank", "--replies", "-", "--case", case["id"]]
        text = json.dumps(reply) if reply else ""
        run = subprocess.run(
            [self.binary, "check", *options], input=text, text=True, capture_output=True
        )
        return bool(json.loads(run.stdout)["failed"])

    def fate(self, mutant: Mutant) -> str:
        failure = self.first_failure(load(mutant.program, mutant.function), mutant.function)
        return "survived" if not failure else "wrong" if failure[1] else "crashed"


def explained() -> set[str]:
    lines = (ROOT / "tests/survivors.txt").read_text("utf-8").splitlines()
    return {line for line in lines if line and not line.startswith("#")}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", help="the sphere-radius command")
    parser.add_argument("--only", default="", help="only the mutants whose names hold this text")
    parser.add_argument("choice", nargs="*", help="options for `vectors`, after --")
    arguments = parser.parse_intermixed_args()
    warnings.simplefilter("ignore")  # Mutants divide by zero.

    source = (ROOT / "examples/adapter.py").read_text("utf-8")
    grader = Grader(arguments.binary, ast.parse(source), arguments.choice or ["--version", "2"])
    excuses = {name for name in explained() if arguments.only in name}
    tally, survivors = Counter[str](), set()
    for mutant in mutants(source):
        if arguments.only not in mutant.name:
            continue
        tally[fate := grader.fate(mutant)] += 1
        if fate == "survived":
            survivors.add(mutant.name)
            if mutant.name not in excuses:
                print(f"Survived, and is not explained: {mutant.name}", flush=True)
    for name in sorted(excuses - survivors):
        print(f"Explained, but did not survive: {name}")
    print(
        f"{tally.total()} mutants: {tally['wrong']} failed by a wrong reply, {tally['crashed']} by "
        f"a crash, and {tally['survived']} survived, {len(survivors - excuses)} of them unexplained"
    )
    sys.exit(survivors != excuses or not tally)


if __name__ == "__main__":
    main()
