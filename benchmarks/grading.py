"""Time `exgen grade --csv-only` on a large class: python benchmarks/grading.py [ANSWERS]

The answers are the demo's: about a quarter are not correct. Start-up and reading the key count.
"""

import subprocess
import sys
import time
from math import ceil
from pathlib import Path
from tempfile import TemporaryDirectory

from exgen.assignment.issuing import issue
from exgen.assignment.reader import read_assignment
from exgen.building import numbered_people
from exgen.resources import data_folder
from exgen.results.sample_answers import sample_answers_csv
from grader.files import write_atomically
from grader.key_file import KEY_PATH, key_bytes


def prepare(folder: Path, answers: int) -> None:
    assignment = read_assignment(data_folder("templates") / "demo" / "assignment.toml")
    parts = sum(len(exercise.entry.parts) for exercise in assignment.exercises.values())
    key = issue(assignment, numbered_people(ceil(answers / parts) + 1)).key
    write_atomically(folder / KEY_PATH, key_bytes(key))
    write_atomically(folder / "sample.csv", sample_answers_csv(key))


def main(answers: str = "100000") -> None:
    with TemporaryDirectory() as name:
        prepare(Path(name), int(answers))
        command = [sys.executable, "-m", "exgen", "grade", ".", "sample.csv", "--csv-only"]
        start = time.perf_counter()
        subprocess.run(command, cwd=name, check=True)
        print(f"{int(answers):,} answers graded to CSV in {time.perf_counter() - start:.1f} s")


if __name__ == "__main__":
    main(*sys.argv[1:])
