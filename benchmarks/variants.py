"""The cost of drawing a variant, and of turning one into a Moodle question."""

from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

from benchmarks.workload import SIX, Row, write_assignment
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
    return [_draws(), _moodle_variant()]


def _draws() -> Row:
    exercise = Exercise(Bank().by_id("t-section-column"))
    start = process_time()
    fair = try_draws(exercise, draw(exercise.grids, [1], range(DRAWS))).accepted.sum()
    seconds = process_time() - start
    measured = f"{DRAWS / seconds:,.0f}, of which {fair / seconds:,.0f} are kept"
    return "T-column draws solved and judged a second", measured, "at least 50,000"


def _moodle_variant() -> Row:
    with TemporaryDirectory() as scratch:
        settings = f"[moodle]\nvariants = {MOODLE_VARIANTS}"
        assignment = read_assignment(write_assignment(Path(scratch), settings))
    start = process_time()
    key = issue(assignment, []).key
    for _ in moodle_files(key, assignment, presenter_for(assignment)):
        pass
    each = (process_time() - start) / (MOODLE_VARIANTS * len(SIX))
    what = "A Moodle variant with figures and solution, in XML and backup, CPU"
    return what, f"{each * 1000:.1f} ms", "at most 2 ms"
