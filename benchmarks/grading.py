"""Time `exgen grade --csv-only` on a large class.

The answers are the demo's: about a quarter are not correct. Start-up and reading the key count.
"""

from math import ceil
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.building import run, typical
from benchmarks.workload import Row
from exgen.assignment.issuing import issue
from exgen.assignment.reader import read_assignment
from exgen.building import numbered_people
from exgen.resources import data_folder
from exgen.results.sample_answers import sample_answers_csv
from grader.files import write_atomically
from grader.keys.key_file import KEY_PATH, key_bytes

ANSWERS = 100_000


def prepare(folder: Path, answers: int) -> None:
    assignment = read_assignment(data_folder("templates") / "demo" / "assignment.toml")
    parts = sum(len(exercise.entry.parts) for exercise in assignment.exercises.values())
    key = issue(assignment, numbered_people(ceil(answers / parts) + 1)).key
    write_atomically(folder / KEY_PATH, key_bytes(key))
    write_atomically(folder / "sample.csv", sample_answers_csv(key))


def measure() -> list[Row]:
    with TemporaryDirectory() as name:
        prepare(Path(name), ANSWERS)
        arguments = "grade", name, Path(name, "sample.csv"), "--csv-only"
        cost = typical(run(*arguments, "-o", Path(name, f"results-{n}")) for n in range(3))
    return [(f"{ANSWERS:,} answers graded to CSV", str(cost), "about 3 s")]
