"""Prints the table in docs/benchmarks.md: python -m benchmarks [NAME ...]"""

import sys

from benchmarks import building, desk, grading, site_load, variants, yardstick

SUITES = {
    "yardstick": yardstick.measure,
    "variants": variants.measure,
    "commands": building.measure_commands,
    "builds": building.measure_builds,
    "scale": building.measure_scale,
    "grading": grading.measure,
    "site": site_load.measure,
    "desk": desk.measure,
}

if __name__ == "__main__":
    names = sys.argv[1:] or list(SUITES)
    if not set(names) <= set(SUITES):
        sys.exit(f"Choose from: {', '.join(SUITES)}")
    print("| What | Measured | Target |\n|---|---|---|")
    for name in names:
        for row in SUITES[name]():
            print(f"| {' | '.join(row)} |", flush=True)
