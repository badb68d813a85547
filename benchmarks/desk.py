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
from exgen.desk.folder.typed_answers import parts_of
from exgen.desk.serving.state import Desk
from exgen.resources import data_folder
from exgen.results.dropped import TYPED_NAME
from exgen.results.sample_answers import sample_answers_csv
from exgen.storage.spreadsheets import csv_bytes
from grader.files import write_atomically
from grader.intake.answers.files import read_submissions
from grader.keys.key_file import read_key

STUDENTS = 500
_ORIGIN = "http://127.0.0.1:8000"
_PAGES = (
    *("", "class", "totals"),
    *(f"a/hw1/{page}" for page in ("hand-out", "grid", "marks", "student?id=s{n}")),
)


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

    def timed(request: Callable[[int], object]) -> tuple[float, float]:
        costs = []
        for _ in range(6):
            start = process_time()
            request(next(numbers))
            costs.append(process_time() - start)
        return median(costs[1:]), costs[0]

    def page(path: str) -> tuple[float, float]:
        return timed(lambda n: client.get(path.format(n=n)).raise_for_status())

    def action(path: str, values: Callable[[int], dict[str, str]]) -> tuple[float, float]:
        headers = {"origin": _ORIGIN}
        return timed(
            lambda n: client.post(path, data=values(n), headers=headers).raise_for_status()
        )

    def row(what: str, costs: list[tuple[float, float]]) -> Row:
        usual, first = map(max, zip(*costs, strict=True))
        measured = f"{usual:.2f} s ({first:.2f} s at first)"
        return f"Desk, {STUDENTS} students, CPU: {what}", measured, "1 s"

    appeal = {"part": "1a", "points": "full", "reason": "Right on paper."}
    absent = {"id": f"s{STUDENTS - 1}", "value": "1"}
    return [
        row(f"the slowest of {len(_PAGES)} pages", list(map(page, _PAGES))),
        row("the live sheet", [page("a/hw1/sheet?draw={n}")]),
        row("settling", [action("a/hw1/settle", lambda n: {"id": f"s{n}", **appeal})]),
        row(
            "a typed answer", [action("a/hw1/cell", lambda n: {"part": f"{n % 6 + 1}a", **absent})]
        ),
    ]


def measure() -> list[Row]:
    with TemporaryDirectory() as name:
        prepare(Path(name))
        return timings(Path(name))
