"""Commands as a lecturer runs them, each in a process of its own. Needs Linux or macOS."""

import os
import subprocess
import sys
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass
from pathlib import Path
from statistics import median
from subprocess import DEVNULL
from tempfile import TemporaryDirectory
from time import perf_counter, process_time
from typing import Any
from unittest.mock import patch

from benchmarks.workload import Row, write_assignment
from exgen.assignment.issuing import issue
from exgen.assignment.reader import read_assignment
from exgen.assignment.settings import Assignment
from exgen.building import numbered_people
from exgen.building.questions import presenter_for
from exgen.pdf import Printer
from exgen.pdf.compiler import Compiler
from grader.keys.key import Key, Student

STUDENTS_TIMED = 40


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float
    megabytes: float

    def __str__(self) -> str:
        places = 2 if self.seconds < 1 else 1 if self.seconds < 10 else 0
        return f"{self.seconds:.{places}f} s ({self.cpu_seconds:.{places}f} s CPU)"


def run(*arguments: object) -> Cost:
    command = [sys.executable, "-m", "exgen", *map(str, arguments)]
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}  # An installed copy has bytecode.
    start = perf_counter()
    with subprocess.Popen(command, stdout=DEVNULL, stderr=DEVNULL, env=environment) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"{command} failed")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Cost(perf_counter() - start, usage.ru_utime + usage.ru_stime, peak / 1e6)


def typical(costs: Iterable[Cost]) -> Cost:
    return Cost(*map(median, zip(*map(astuple, costs), strict=True)))


def measure_commands() -> list[Row]:
    def repeated(*arguments: str) -> str:
        return str(typical(run(*arguments) for _ in range(7)))

    check = run("check", "--draws", 10_000)
    return [
        ("`exgen --help`", repeated("--help"), "0.15 s"),
        ("`exgen solve t-section-column`", repeated("solve", "t-section-column"), "0.4 s"),
        ("`exgen check --draws 10000`, whole bank", str(check), "60 s"),
    ]


def measure_sheets() -> list[Row]:
    with TemporaryDirectory() as scratch:
        path = write_assignment(Path(scratch))
        outputs = [Path(scratch, str(run_number)) for run_number in range(3)]
        whole = typical(run("build", path, "--count", 30, "-o", out) for out in outputs)
        assignment = read_assignment(path)
    key = issue(assignment, numbered_people(1 + STUDENTS_TIMED)).key
    total, inside = _cpu_for_a_student(assignment, key, key.students)
    _, cached = _cpu_for_a_student(assignment, key, key.students[:1] * len(key.students))
    share = f"{inside * 1000:.0f} ms, or {inside / total * 100:.0f} %"
    return [
        ("30 students: sheets, solutions and Moodle", str(whole), "about 4 s"),
        ("A student's sheet and solutions, CPU", f"{total * 1000:.0f} ms", "at most 70 ms"),
        ("Of that, inside Typst", share, "over two thirds"),
        ("Inside Typst when it has nothing new to lay out", f"{cached * 1000:.0f} ms", ""),
    ]


def _cpu_for_a_student(
    assignment: Assignment, key: Key, students: Sequence[Student]
) -> tuple[float, float]:
    """Seconds in all, and inside Typst, once the first student has warmed the caches."""
    present, printer = presenter_for(assignment), Printer(key, assignment.sheet, assignment.words)
    compile_, inside = Compiler.compile, []

    def timed(*args: Any) -> bytes:
        before = process_time()
        pdf = compile_(*args)
        inside.append(process_time() - before)
        return pdf

    def print_for(student: Student) -> None:
        questions = list(map(present, student.variants))
        printer.sheet(student, questions)
        printer.solutions(student, questions)

    first, *others = students
    print_for(first)
    with patch.object(Compiler, "compile", timed):
        start = process_time()
        for student in others:
            print_for(student)
        return (process_time() - start) / len(others), sum(inside) / len(others)


def measure_scale() -> list[Row]:
    with TemporaryDirectory() as scratch:
        path = write_assignment(Path(scratch))

        def build(students: int, folder: str) -> Cost:
            return run("build", path, "--count", students, "-o", Path(scratch, folder))

        small, large = build(300, "small"), build(3000, "large")
        late = build(3001, "large")
    return [
        ("300 students", f"{small}, {small.megabytes:.0f} MB", ""),
        ("3,000 students", f"{large}, {large.megabytes:.0f} MB", "under 500 MB"),
        (
            "CPU for 3,000 students over that for 300",
            f"{large.cpu_seconds / small.cpu_seconds:.1f}",
            "at most 11",
        ),
        ("Adding one student to the 3,000", f"{late}, {late.megabytes:.0f} MB", ""),
    ]
