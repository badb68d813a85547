"""Whether an edited assignment would alter data or answers that are already issued."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from exgen.assignment.settings import Assignment
from exgen.model.exercise import Exercise
from exgen.model.trial import Objection, Trial, try_draws
from exgen.model.variants import variant_at
from grader.keys.key import Answer, Group, Key, Variant


def changes(assignment: Assignment, earlier: Key) -> list[str]:
    """Each change, as a phrase. Titles, wording, points, dates and marking rules are none."""
    found = [] if assignment.seed == earlier.seed else ["the seed"]
    for name in ("units", "stress_sign", "decimal"):
        was, now = getattr(earlier.conventions, name), getattr(assignment.conventions, name)
        if was != now:
            found.append(f'{name}, from "{was}" to "{now}"')
    before, after = _listed(earlier.groups), _listed([g.stored for g in assignment.groups])
    if before != after:
        found.append(f"the list of problems, from {before} to {after}")
    if found:
        return found
    for use, exercise in assignment.exercises.items():
        issued = [v for s in earlier.students for v in s.variants if v.entry.use == use]
        if change := next(_changes_to(exercise, [*issued, *earlier.pools[use]]), None):
            found.append(f"{use}: {change}")
    return found


def _listed(groups: Sequence[Group]) -> str:
    def named(group: Group) -> str:
        uses = ", ".join(entry.use for entry in group.entries)
        return uses if len(group.entries) == 1 else f"{group.choose} of ({uses})"

    return "[" + ", ".join(map(named, groups)) + "]"


def _changes_to(exercise: Exercise, issued: list[Variant]) -> Iterator[str]:
    """Each check relies on those before it having passed."""
    was, now = issued[0].entry, exercise.entry
    if [part.name for part in was.parts] != [part.name for part in now.parts]:
        yield "the parts that are asked"
    if set(was.chain.input_names) != set(now.chain.input_names):
        yield "its givens"
    for name, grid in exercise.grids.items():
        old, new = was.chain.givens[name], now.chain.givens[name]
        values = {variant.inputs[name] for variant in issued}
        renamed = old.options and any(
            old.options[int(index)] not in new.options[int(index) : int(index) + 1]
            for index in values
        )
        if old.unit != new.unit or renamed or not values.issubset(grid.values):
            yield f"the values of {name}"
    trial = _resolved(exercise, issued)
    for objection in trial.objections:
        if objection.kind == "impossible":
            yield f"issued data now break a requirement ({objection.reason})"
    for index, variant in enumerate(issued):
        yield from _differences(variant, variant_at(exercise, trial, index))


def _resolved(exercise: Exercise, issued: list[Variant]) -> Trial:
    """The issued data solved again. Only impossible data stay unsolved."""
    drawn = {name: np.array([v.inputs[name] for v in issued]) for name in exercise.grids}
    trial = try_draws(exercise, drawn)
    waived: set[Objection] = set()
    while soft := {o for o in trial.objections if o.kind != "impossible"} - waived:
        waived |= soft
        trial = try_draws(exercise, drawn, waived)
    return trial


def _differences(old: Variant, new: Variant) -> Iterator[str]:
    for name, number in old.inputs.items():
        if not math.isclose(number, new.inputs[name], rel_tol=1e-9):
            yield f"the value of {name}"
    for name, answer in old.answers.items():
        if old.entry.chain.unit_of(name) != new.entry.chain.unit_of(name):
            yield f"the unit of {name}"
        if not _same_value(answer, new.answers[name]):
            yield f"the answer to {name}"
        if not math.isclose(answer.tolerance, new.answers[name].tolerance, rel_tol=2e-3):
            yield f"the band of {name}"


def _same_value(old: Answer, new: Answer) -> bool:
    """To within the last stored figure, which may differ between machines."""
    return old.options == new.options and math.isclose(old.value, new.value, rel_tol=2e-6)
