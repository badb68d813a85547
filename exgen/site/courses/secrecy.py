"""Telling whether a practice variant's solution would print somebody's homework answer.

Values are compared, not givens or ids. That also finds a variant that differs only in givens
which do not affect an answer, a second use of a problem, and a lecturer's copy of one.

A step on the way to an answer is secret too, for the data from which a student must work it out.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from grader.keys.key import Entry, Key, Variant
from grader.quantities.formula import names_in


@dataclass(frozen=True, eq=False)
class Secret:
    """Everybody's answers to one part or to a whole question, or their values of one step."""

    problem: str
    givens: frozenset[str]
    """Another problem that has all these givens may share the calculation."""
    steps: tuple[str, ...]
    """The answers themselves; for a choice, the values that decide it; a step with its givens."""
    values: set[str]
    is_whole: bool
    is_answer: bool = True

    def applies_to(self, entry: Entry) -> bool:
        chain = entry.chain
        is_alike = self.problem == entry.problem or self.givens <= chain.givens.keys()
        return is_alike and all(name in chain.steps or name in chain.givens for name in self.steps)


def secrets_in(key: Key) -> tuple[Secret, ...]:
    """Every answer on a sheet or in the Moodle pools."""
    issued: defaultdict[Entry, list[Variant]] = defaultdict(list)
    for variant in key.variants:
        issued[variant.entry].append(variant)
    return tuple(secret for entry, own in issued.items() for secret in _secrets_of(entry, own))


def revealed_by(variant: Variant, secrets: Sequence[Secret]) -> list[Secret]:
    """Each of `secrets` concerns the variant's entry."""
    values = variant.entry.chain.evaluate(variant.si_inputs) if secrets else {}
    return [s for s in secrets if _fingerprint(float(values[n]) for n in s.steps) in s.values]


def _secrets_of(entry: Entry, variants: list[Variant]) -> Iterator[Secret]:
    chain, inputs = entry.chain, [variant.si_inputs for variant in variants]
    values = chain.evaluate({name: np.array([row[name] for row in inputs]) for name in inputs[0]})

    def fingerprints(names: Sequence[str]) -> set[str]:
        columns = (np.broadcast_to(values[name], len(variants)) for name in names)
        return set(map(_fingerprint, zip(*columns, strict=True)))

    def secret(parts: Sequence[str], is_whole: bool) -> Secret:
        steps = tuple(name for part in parts for name in _deciding_steps(entry, part))
        givens = frozenset(n for part in parts for n in chain.rests_on[part] if n in chain.givens)
        return Secret(entry.problem, givens, steps, fingerprints(steps), is_whole)

    # A conceptual choice is the same for all, whatever their data.
    parts = [p.name for p in entry.parts if not chain.rests_on[p.name].isdisjoint(chain.givens)]
    yield from (secret([part], False) for part in parts)
    if parts:
        yield secret(parts, True)
    on_the_way = chain.needed_for(parts).difference(parts)
    for name in (name for name in chain.steps if name in on_the_way):
        # What follows from one given alone, such as a radius, is no secret.
        if len(data := chain.rests_on[name].intersection(chain.givens)) > 1:
            steps = (name, *sorted(data))
            yield Secret(entry.problem, data, steps, fingerprints(steps), False, is_answer=False)


def _deciding_steps(entry: Entry, part: str) -> Iterable[str]:
    step = entry.chain.steps[part]
    return names_in(step.formula) if step.is_choice and step.formula is not None else (part,)


def _fingerprint(values: Iterable[float]) -> str:
    """Magnitudes to seven figures. Multiplying by pi moves round values off rounding limits."""
    return " ".join(f"{abs(value) * math.pi:.6e}" for value in values)
