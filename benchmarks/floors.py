"""Hold the accuracy figures of docs/accuracy.md: python benchmarks/floors.py [FOLDER WITH bin/score]"""

import json
import subprocess
import sys
from pathlib import Path

FLOORS = {
    ("cases", "all", "passed"): 1.0,
    ("passages", "all", "F1"): 0.73,
    ("passages", "all", "P"): 0.765,
    ("passages", "exact_names", "F1"): 0.70,
    ("passages", "claims", "F1"): 0.80,
    ("passages", "has_part", "F1"): 0.82,
    ("passages", "connected_to", "F1"): 0.78,
    ("passages", "located", "F1"): 0.63,
    ("passages", "made_of", "F1"): 0.71,
    ("passages", "has_attribute", "F1"): 0.78,
    ("passages", "acts_on", "F1"): 0.68,
    ("passages", "is_a", "F1"): 0.60,
    ("tfh2020", "all", "F1"): 0.57,
    ("markup", "numerals", "F1"): 0.95,
    ("markup", "claim_parents", "F1"): 0.998,
    ("quantities", "all", "F1"): 0.95,
    ("antecedents", "all", "planted_found"): 0.98,
}
CEILINGS = {("antecedents", "all", "alarms_per_100_claims"): 2.5}


def main() -> int:
    shared = Path(sys.argv[1] if len(sys.argv) > 1 else "../shared")
    scored = subprocess.run([sys.executable, shared / "bin" / "score", "--json"], stdout=subprocess.PIPE, check=True)
    results = json.loads(scored.stdout)
    failed = 0
    for (name, row, figure), bound in (FLOORS | CEILINGS).items():
        value = results[name][row][figure]
        holds = value >= bound if (name, row, figure) in FLOORS else value <= bound
        failed += not holds
        print(f"{'ok' if holds else 'FAILED':7}{name:12}{row:15}{figure:22}{value:.3f}  (bound {bound})")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
