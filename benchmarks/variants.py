"""The cost of drawing a variant."""

from time import process_time

from benchmarks.workload import Row
from exgen.model.banks.loading import Bank
from exgen.model.declaring.draws import draw
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.trial import try_draws

DRAWS = 200_000


def measure() -> list[Row]:
    exercise = Exercise(Bank().by_id("t-section-column"))
    start = process_time()
    fair = try_draws(exercise, draw(exercise.grids, [1], range(DRAWS))).accepted.sum()
    seconds = process_time() - start
    measured = f"{DRAWS / seconds:,.0f}, of which {fair / seconds:,.0f} are kept"
    return [("T-column draws solved and judged a second", measured, "at least 50,000")]
