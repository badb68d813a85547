"""Commands as a lecturer runs them, each in a process of its own. Needs Linux or macOS."""

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter, process_time, thread_time
from typing import Any
from unittest.mock import patch

import typst

from benchmarks.workload import Row, write_assignment
from exgen.assignment.issuing import issue
from exgen.assignment.reader import read_assignment
from exgen.building import numbered_people
from exgen.building.questions import presenter_for
from exgen.pdf import Printer

STUDENTS_TIMED = 40


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float
    megabytes: float


def run(*arguments: object) -> Cost:
    command = [sys.executable, "-m", "exgen", *map(str, arguments)]
    start = perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"{command} failed")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Cost(perf_counter() - start, usage.ru_utime + usage.ru_stime, peak / 1e6)


def measure_commands() -> list[Row]:
    def typical(*arguments: str) -> str:
        return f"{median(run(*arguments).seconds for _ in range(7)) * 1000:.0f} ms"

    check = run("check", "--draws", 10_000)
    return [
        ("`exgen --help`", typical("--help"), "150 ms"),
        ("`exgen solve t-section-column`", typical("solve", "t-section-column"), "400 ms"),
        ("`exgen check --draws 10000`, whole bank", f"{check.seconds:.0f} s", "60 s"),
    ]


def measure_sheets() -> list[Row]:
    with TemporaryDirectory() as scratch:
        path = write_assignment(Path(scratch))
        outputs = [Path(scratch, str(run_number)) for run_number in range(3)]
        whole = median(run("build", path, "--count", 30, "-o", out).seconds for out in outputs)
        total, inside = _cpu_for_a_student(path)
    return [
        ("30 students: sheets, solutions and Moodle", f"{whole:.1f} s", "about 4 s"),
        ("A student's sheet and solutions, CPU", f"{total * 1000:.0f} ms", "at most 70 ms"),
        ("The share of that inside Typst", f"{inside / total * 100:.0f} %", "over two thirds"),
    ]


def _cpu_for_a_student(path: Path) -> tuple[float, float]:
    """Seconds in all, and inside Typst, once a first student has warmed the caches."""
    assignment = read_assignment(path)
    key = issue(assignment, numbered_people(1 + STUDENTS_TIMED)).key
    present, printer = presenter_for(assignment), Printer(key, assignment.sheet, assignment.words)
    compiler_class, ours = typst.Compiler, [0.0]

    class Timed:
        def __init__(self, *args: Any, **kwargs: Any) -> None:
            self._compiler = compiler_class(*args, **kwargs)

        def compile(self, **kwargs: Any) -> Any:
            before = thread_time()
            pdf = self._compiler.compile(**kwargs)
            ours[0] -= thread_time() - before
            return pdf

    with patch.object(typst, "Compiler", Timed):
        for number, student in enumerate(key.students):
            if number == 1:
                start, ours[0] = process_time(), -thread_time()
            questions = list(map(present, student.variants))
            printer.sheet(student, questions)
            printer.solutions(student, questions)
    total = process_time() - start
    return total / STUDENTS_TIMED, (total - ours[0] - thread_time()) / STUDENTS_TIMED


def measure_scale() -> list[Row]:
    with TemporaryDirectory() as scratch:
        path = write_assignment(Path(scratch))

        def build(students: int, folder: str) -> Cost:
            return run("build", path, "--count", students, "-o", Path(scratch, folder))

        small, large = build(300, "small"), build(3000, "large")
        late = build(3001, "large")
    return [
        ("300 students", f"{small.seconds:.0f} s, {small.megabytes:.0f} MB", ""),
        ("3,000 students", f"{large.seconds:.0f} s, {large.megabytes:.0f} MB", "under 500 MB"),
        (
            "CPU for 3,000 students over that for 300",
            f"{large.cpu_seconds / small.cpu_seconds:.1f}",
            "at most 11",
        ),
        ("Adding one student to the 3,000", f"{late.seconds:.0f} s", ""),
    ]
