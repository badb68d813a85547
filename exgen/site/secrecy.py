"""Telling whether a practice variant's solution would print somebody's homework answer.

Values are compared, not givens or ids. That also catches a variant that differs only in givens
which an answer does not feel, a second use of a problem, and a lecturer's copy of one.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

import numpy as np

from grader.keys.key import Entry, Key, Variant
from grader.quantities.formula import names_in


class _Secret(NamedTuple):
    problem: str
    givens: frozenset[str]
    """Another problem that has all these givens may share the calculation."""
    steps: tuple[str, ...]
    """The answer itself or, for a choice, the values that decide it."""
    values: set[str]


class Secrets:
    """Every answer on a sheet or in the Moodle pools of one key."""

    def __init__(self, key: Key) -> None:
        issued: defaultdict[Entry, list[Variant]] = defaultdict(list)
        for variant in chain(*(s.variants for s in key.students), *key.pools.values()):
            issued[variant.entry].append(variant)
        self._secrets = [s for entry, own in issued.items() for s in _secrets_of(entry, own)]

    def revealed_by(self, variant: Variant) -> bool:
        entry = variant.entry
        values = entry.chain.evaluate(variant.si_inputs)
        return any(
            _fingerprint(float(values[step]) for step in secret.steps) in secret.values
            for secret in self._secrets
            if secret.problem == entry.problem or secret.givens <= entry.chain.givens.keys()
            if all(step in values for step in secret.steps)
        )


def _secrets_of(entry: Entry, variants: list[Variant]) -> Iterable[_Secret]:
    inputs = [variant.si_inputs for variant in variants]
    columns = {name: np.array([row[name] for row in inputs]) for name in inputs[0]}
    values = entry.chain.evaluate(columns)
    for part in entry.parts:
        step = entry.chain.steps[part.name]
        deciding = step.formula if step.is_choice else None
        steps = (part.name,) if deciding is None else tuple(names_in(deciding))
        rows = zip(*(np.broadcast_to(values[name], len(variants)) for name in steps), strict=True)
        givens = entry.chain.rests_on[part.name].intersection(entry.chain.givens)
        yield _Secret(entry.problem, givens, steps, set(map(_fingerprint, rows)))


def _fingerprint(values: Iterable[float]) -> str:
    """Sizes to seven figures. The factor keeps round values away from the edges of rounding."""
    return " ".join(f"{abs(value) * math.pi:.6e}" for value in values)
