"""Commands as a lecturer runs them, each in a process of its own. Needs Linux or macOS."""

import os
import subprocess
import sys
from collections.abc import Iterable
from dataclasses import astuple, dataclass
from io import BytesIO
from itertools import count
from pathlib import Path
from statistics import median
from subprocess import DEVNULL
from tempfile import TemporaryDirectory
from time import perf_counter
from zipfile import ZipFile

from benchmarks.workload import SIX, Row, write_assignment

CHECKOUT = Path(__file__).resolve().parents[1]
RELEASE_1_0 = "0d8166d"
ROUNDS = 3


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float
    megabytes: float

    def __str__(self) -> str:
        places = 2 if self.seconds < 1 else 1 if self.seconds < 10 else 0
        return f"{self.seconds:.{places}f} s ({self.cpu_seconds:.{places}f} s CPU)"


def run(*arguments: object, source: Path = CHECKOUT) -> Cost:
    """`source` is the folder whose exgen runs."""
    command = [sys.executable, "-m", "exgen", *map(str, arguments)]
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}  # An installed copy has bytecode.
    start = perf_counter()
    with subprocess.Popen(
        command, stdout=DEVNULL, stderr=DEVNULL, env=environment, cwd=source
    ) as process:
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
        ("`exgen check --draws 10000`, whole bank", str(check), "120 s"),
    ]


def measure_builds() -> list[Row]:
    """What each further item adds to a whole build, beside release 1.0 in the same run."""
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        release = unpack_release(folder / "release")
        outputs = (folder / str(number) for number in count())

        def build(source: Path, students: int, variants: int, *flags: str) -> float:
            path = write_assignment(folder, f"[moodle]\nvariants = {variants}")
            arguments = ["build", path, "--count", students, "-o", next(outputs), *flags]
            return run(*arguments, source=source).cpu_seconds

        def student(source: Path, *flags: str) -> float:
            return (build(source, 70, 1, *flags) - build(source, 10, 1, *flags)) / 60

        def variant(source: Path) -> float:
            few, many = (build(source, 1, each, "--format", "moodle") for each in (20, 220))
            return (many - few) / (200 * len(SIX))

        build(release, 1, 1), build(CHECKOUT, 1, 1)  # These compile the bytecode.
        # Turn about, since the speed of a shared machine drifts.
        rounds = [
            (
                *(student(release), student(CHECKOUT), student(CHECKOUT, "--format", "sheets")),
                *(variant(release), variant(CHECKOUT)),
            )
            for _ in range(ROUNDS)
        ]
        path = write_assignment(folder)
        whole = typical(run("build", path, "--count", 30, "-o", next(outputs)) for _ in range(3))

    def compared(new: int, old: int) -> str:
        cost, gain = median(r[new] for r in rounds), median(r[old] / r[new] for r in rounds)
        return f"{cost * 1000:.3g} ms, {gain:.1f} times less than 1.0"

    return [
        ("30 students: sheets, solutions and Moodle", str(whole), "about 4 s"),
        ("Each further student, CPU", compared(1, 0), "2.3 times"),
        ("The same with `--format sheets`", compared(2, 0), "5 times"),
        ("Each further Moodle variant, CPU", compared(4, 3), "2.5 times"),
    ]


def unpack_release(folder: Path) -> Path:
    command = ["git", "-C", str(CHECKOUT), "archive", "--format=zip", RELEASE_1_0]
    ZipFile(BytesIO(subprocess.check_output(command))).extractall(folder)
    return folder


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
