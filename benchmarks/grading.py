"""Time `exgen grade --csv-only` on a large class.

The answers are the demo's: about a quarter are not correct. Start-up and reading the key count.
"""

import subprocess
import sys
from math import ceil
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.building import CHECKOUT, ROUNDS, Cost, run, typical, unpack_release
from benchmarks.workload import Row
from exgen.assignment.issuing import issue
from exgen.assignment.reader import read_assignment
from exgen.building import numbered_people
from exgen.resources import data_folder
from exgen.results.sample_answers import sample_answers_csv
from grader.files import write_atomically
from grader.keys.key_file import KEY_PATH, key_bytes

ANSWERS = 100_000
_PREPARE = "from benchmarks.grading import *; import sys; prepare(Path(sys.argv[1]), ANSWERS)"


def prepare(folder: Path, answers: int) -> None:
    assignment = read_assignment(data_folder("templates") / "demo" / "assignment.toml")
    parts = sum(len(exercise.entry.parts) for exercise in assignment.exercises.values())
    key = issue(assignment, numbered_people(ceil(answers / parts) + 1)).key
    write_atomically(folder / KEY_PATH, key_bytes(key))
    write_atomically(folder / "sample.csv", sample_answers_csv(key))


def measure() -> list[Row]:
    with TemporaryDirectory() as name:
        release = unpack_release(Path(name, "release"))
        classes = {CHECKOUT: Path(name, "new"), release: Path(name, "old")}
        for source, folder in classes.items():  # Each makes its own key and answers.
            subprocess.run([sys.executable, "-c", _PREPARE, folder], cwd=source, check=True)

        def grade(source: Path, number: int) -> Cost:
            folder = classes[source]
            arguments = folder, folder / "sample.csv", "--csv-only", "-o", folder / str(number)
            return run("grade", *arguments, source=source)

        rounds = [(grade(CHECKOUT, number), grade(release, number)) for number in range(ROUNDS)]
    cost = typical(new for new, _ in rounds)
    ratio = median(new.cpu_seconds / old.cpu_seconds for new, old in rounds)
    what = f"{ANSWERS:,} answers graded to CSV"
    return [(what, f"{cost}, {ratio:.1f} times 1.0's", "at most twice 1.0's")]
