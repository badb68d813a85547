"""The cost of drawing a variant, and of turning one into a Moodle question."""

from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

from benchmarks.workload import Row, write_assignment
from exgen.assignment.issuing import issue
from exgen.assignment.reader import read_assignment
from exgen.building.questions import presenter_for
from exgen.model.bank import Bank
from exgen.model.draws import draw
from exgen.model.exercise import Exercise
from exgen.model.trial import try_draws
from exgen.moodle import moodle_files

DRAWS = 200_000
MOODLE_VARIANTS = 200


def measure() -> list[Row]:
    return [_draws(), *_moodle_variant()]


def _draws() -> Row:
    exercise = Exercise(Bank().by_id("t-section-column"))
    start = process_time()
    fair = try_draws(exercise, draw(exercise.grids, [1], range(DRAWS))).accepted.sum()
    seconds = process_time() - start
    measured = f"{DRAWS / seconds:,.0f}, of which {fair / seconds:,.0f} are kept"
    return "T-column draws solved and judged a second", measured, "at least 50,000"


def _moodle_variant() -> list[Row]:
    with TemporaryDirectory() as scratch:
        settings = f"[moodle]\nvariants = {MOODLE_VARIANTS}"
        assignment = read_assignment(write_assignment(Path(scratch), settings))
    times = [process_time()]
    key = issue(assignment, []).key
    times.append(process_time())
    present = presenter_for(assignment)
    questions = {v.code: present(v) for pool in key.pools.values() for v in pool}
    times.append(process_time())
    list(moodle_files(key, assignment, lambda variant: questions[variant.code]))
    times.append(process_time())
    data, shown, files = ((b - a) * 1000 / len(questions) for a, b in pairwise(times))
    return [
        ("A Moodle variant, CPU", f"{data + shown + files:.1f} ms", "at most 2 ms"),
        ("Of that, its text, solution and two figures", f"{shown:.1f} ms", ""),
        ("Of that, its HTML, XML and share of quiz.mbz", f"{files:.1f} ms", ""),
    ]
