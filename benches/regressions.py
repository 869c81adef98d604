"""Fails if criterion's latest comparison shows a benchmark to be clearly slower."""

import json
import sys
from pathlib import Path

# Shared machines drift by a tenth or so from one run to the next.
ALLOWED = 0.2


def main() -> int:
    changes = sorted(Path(sys.argv[1]).glob("**/change/estimates.json"))
    slower = 0
    for change in changes:
        median = json.loads(change.read_text())["median"]
        if median["confidence_interval"]["lower_bound"] > ALLOWED:
            slower += 1
            name = change.parent.parent.relative_to(sys.argv[1])
            print(f"slower by {median['point_estimate']:.0%}: {name}")
    print(f"{slower} of {len(changes)} benchmarks are more than {ALLOWED:.0%} slower")
    return 1 if slower or not changes else 0


if __name__ == "__main__":
    sys.exit(main())
