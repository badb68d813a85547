"""How long the desk's pages take for a class of 500, with the demo's six problems and answers."""

from collections.abc import Callable
from itertools import count
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import process_time

from starlette.testclient import TestClient

from benchmarks.building import run
from benchmarks.workload import Row
from exgen.desk.app import create_app
from exgen.desk.state import Desk
from exgen.desk.typed_answers import TYPED_NAME, parts_of
from exgen.resources import data_folder
from exgen.results.sample_answers import sample_answers_csv
from exgen.storage.spreadsheets import csv_bytes
from grader.files import write_atomically
from grader.intake.answer_files import read_submissions
from grader.keys.key_file import read_key

STUDENTS = 500
_ORIGIN = "http://127.0.0.1:8000"
_PAGES = {
    "the course": "",
    "the class": "class",
    "the live sheet": "a/hw1/sheet?draw={n}",
    "handing out": "a/hw1/hand-out",
    "the grid": "a/hw1/grid",
    "the marks": "a/hw1/marks",
    "a script": "a/hw1/student?id=s{n}",
    "the totals": "totals",
}


def prepare(course: Path) -> None:
    """Built and marked, with every answer typed into the grid."""
    folder, source, roster = course / "hw1", course / "hw1.toml", course / "roster.csv"
    people = [[f"s{n}", f"Sample Student {n}", f"s{n}@example.org"] for n in range(STUDENTS)]
    write_atomically(roster, csv_bytes([["student_id", "name", "email"], *people]))
    write_atomically(source, (data_folder("templates") / "demo" / "assignment.toml").read_bytes())
    run("build", source, "--roster", roster, "-o", folder, "--format", "sheets")
    key = read_key(folder)
    write_atomically(course / "sample.csv", sample_answers_csv(key))
    rows = [
        [attempt.student.id, label, work.typed.get(name, "")]
        for attempt in read_submissions([course / "sample.csv"], key).attempts
        for label, (variant, name) in parts_of(attempt.student).items()
        for work in attempt.work
        if work.variant is variant
    ]
    write_atomically(folder / TYPED_NAME, csv_bytes([["student_id", "part", "answer"], *rows]))
    run("grade", folder, "--csv-only")


def timings(course: Path) -> list[Row]:
    client = TestClient(create_app(Desk(course), "desk", 8000), f"{_ORIGIN}/desk/")
    numbers = count(1)

    def timed(request: Callable[[int], object]) -> str:
        costs = []
        for _ in range(6):
            start = process_time()
            request(next(numbers))
            costs.append(process_time() - start)
        return f"{median(costs[1:]):.2f} s ({costs[0]:.2f} s at first)"

    def page(path: str) -> str:
        return timed(lambda n: client.get(path.format(n=n)).raise_for_status())

    def action(path: str, values: Callable[[int], dict[str, str]]) -> str:
        headers = {"origin": _ORIGIN}
        return timed(
            lambda n: client.post(path, data=values(n), headers=headers).raise_for_status()
        )

    costs = {name: page(path) for name, path in _PAGES.items()}
    appeal = {"part": "1a", "points": "full", "reason": "Right on paper."}
    costs["settling"] = action("a/hw1/settle", lambda n: {"id": f"s{n}", **appeal})
    absent = {"id": f"s{STUDENTS - 1}", "value": "1"}
    costs["a typed answer"] = action("a/hw1/cell", lambda n: {"part": f"{n % 6 + 1}a", **absent})
    return [
        (f"Desk, {STUDENTS} students, CPU: {name}", cost, "1 s") for name, cost in costs.items()
    ]


def measure() -> list[Row]:
    with TemporaryDirectory() as name:
        prepare(Path(name))
        return timings(Path(name))
