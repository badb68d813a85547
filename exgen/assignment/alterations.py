"""Whether a problem, as it stands today, still gives the answers that were issued."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.trial import Objection, Trial, try_draws
from exgen.model.sampling.variants import variant_at
from grader.keys.key import Answer, Variant


def alterations(exercise: Exercise, issued: Sequence[Variant]) -> Iterator[str]:
    """How the exercise fails to give these variants of one entry. Read only the first."""
    was, now = issued[0].entry, exercise.entry
    if [part.name for part in was.parts] != [part.name for part in now.parts]:
        yield "the parts that are asked"
    if set(was.chain.input_names) != set(now.chain.input_names):
        yield "its givens"
    for name in exercise.grids:
        old, new = was.chain.givens[name], now.chain.givens[name]
        indexes = {int(variant.inputs[name]) for variant in issued if old.options}
        if old.unit != new.unit or any(
            old.options[i] not in new.options[i : i + 1] for i in indexes
        ):
            yield f"the values of {name}"
    trial = _resolved(exercise, issued)
    for objection in trial.objections:
        if objection.kind == "impossible":
            yield f"issued data now break a requirement ({objection.reason})"
    for index, variant in enumerate(issued):
        yield from _differences(variant, variant_at(exercise, trial, index))


def differs_only_by_convention(exercise: Exercise, issued: Sequence[Variant]) -> bool:
    """Whether the author's formulas stand, though other values are reversed than in release 1.0.

    That release reversed the steps that its key calls signed stresses, and no given.
    """
    steps = issued[0].entry.chain.steps
    signs = {name: -1 if step.is_signed_stress else 1 for name, step in steps.items()}
    as_written = [
        replace(
            variant,
            inputs={name: value * signs.get(name, 1) for name, value in variant.inputs.items()},
            answers={n: replace(a, value=a.value * signs[n]) for n, a in variant.answers.items()},
        )
        for variant in issued
    ]
    plain = replace(exercise.conventions, stress_sign="tension-positive")
    return (
        exercise.conventions != plain
        and any(alterations(exercise, issued))
        and not any(alterations(replace(exercise, conventions=plain), as_written))
    )


def _resolved(exercise: Exercise, issued: Sequence[Variant]) -> Trial:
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


def _same_value(old: Answer, new: Answer) -> bool:
    """To within the last stored figure, which may differ between machines."""
    return old.options == new.options and math.isclose(old.value, new.value, rel_tol=2e-6)
