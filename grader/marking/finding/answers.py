"""Typed answers as they compare with the key: one at a time, by script, and in batches."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from math import nan

import numpy as np

from grader.keys.bands import within
from grader.keys.chain import Mistake, Route
from grader.keys.key import Variant
from grader.marking.feedback import say
from grader.marking.finding.plan import Plan
from grader.marking.finding.program import Inputs
from grader.marking.finding.ways import Parts
from grader.marking.thresholds import NEAR_MISS
from grader.marking.verdicts import Decision, Mark
from grader.quantities.evaluation import Numbers
from grader.sentences import translatable
from grader.typed.conversion import respond
from grader.typed.reading import Unreadable

_BLANK, _CORRECT, _WRONG = ((say(id),) for id in ("blank", "correct", "wrong"))


def read(variant: Variant, index: int, typed: str) -> Mark:
    """The mark that one answer earns by the key's band alone, which is rule 1."""
    entry = variant.entry
    part = entry.parts[index]
    if not typed.strip():
        return Mark(part, typed, "", "blank", 0.0, _BLANK)
    answer = variant.answers[part.name]
    response = respond(typed, entry, part.name, answer)
    if isinstance(response, Unreadable):
        why = say("unreadable", reason=response.reason)
        return Mark(part, typed, "", "unreadable", 0.0, (why,), response.number)
    number, read_as, unit = response.number, response.read_as, response.wrong_unit
    if unit:
        asked = entry.chain.unit_of(part.name)
        id = "wrong-kind" if asked.factors else "wrong-kind-bare"
        kinds = {"kind": translatable(unit.kind), "wanted": translatable(asked.kind)}
        why = say(id, typed=unit.pretty, **kinds, unit=asked.pretty)
        return Mark(part, typed, read_as, "mistake", 0.0, (why,), number, "wrong-kind")
    is_right = within(number, answer.value, answer.tolerance)
    decided = (Decision("band", part.name, float(is_right), answer.value, answer.tolerance),)
    if is_right:
        return Mark(
            part, typed, read_as, "correct", part.points, _CORRECT, number, decisions=decided
        )
    return Mark(part, typed, read_as, "wrong", 0.0, _WRONG, number, decisions=decided)


class Script:
    """One student's answers to one question. Its sets hold the names of parts."""

    def __init__(self, variant: Variant, marks: Sequence[Mark], is_strict: bool = True) -> None:
        self.variant, self.inputs = variant, variant.si_inputs
        self.is_strict = is_strict
        """False under the settings of releases up to 2.0.1, whose marks must not fall."""
        self.marks = {mark.part.name: mark for mark in marks}
        self.values: dict[str, float] = {}
        """Each answer that has a number, in SI."""
        self.wrong: set[str] = set()
        self.wrong_kind: set[str] = set()
        self.reversed: set[str] = set()
        self.near: set[str] = set()
        zeros = set()
        for name, mark in self.marks.items():
            if (number := mark.number) is None:
                continue
            answer, unit = variant.answers[name], variant.entry.chain.unit_of(name)
            self.values[name] = number * unit.size
            if mark.verdict == "correct":
                continue
            self.wrong.add(name)
            if mark.slip == "wrong-kind":
                self.wrong_kind.add(name)
            if answer.options:
                continue
            if number and within(-number, answer.value, answer.tolerance):
                self.reversed.add(name)
            elif not number:
                zeros.add(name)
            elif abs(number - answer.value) <= NEAR_MISS * answer.tolerance:
                self.near.add(name)
        self.usable: Parts = frozenset(self.values.keys() - zeros)
        """Nothing is worked from a wrong zero."""


class ScriptBatch:
    """Scripts for one entry. Arrays have a row per part and a column per script, and are in SI."""

    def __init__(self, plan: Plan, scripts: Sequence[Script]) -> None:
        self.plan, self.scripts = plan, scripts
        answers = [[script.variant.answers[name] for name in plan.names] for script in scripts]
        self.key = np.array([[a.value for a in own] for own in answers]).T * plan.sizes
        self.key_band = np.array([[a.tolerance for a in own] for own in answers]).T * plan.sizes
        self.typed = np.array([[s.values.get(name, nan) for name in plan.names] for s in scripts]).T
        self.is_usable = self.mask([script.usable for script in scripts])
        self.is_magnitude = (self.key > 0) & (self.typed > 0) & ~plan.is_signed
        """Where a working that has turned negative would be written without its sign."""
        names = plan.chain.input_names
        self._inputs = np.array([[script.inputs[name] for name in names] for script in scripts]).T
        self._applies: dict[Route | Mistake, Numbers] = {}

    def mask(self, sets: Sequence[Parts | set[str]]) -> Numbers:
        """Whether each part (a row) is in each set (a column)."""
        return np.array([[name in parts for parts in sets] for name in self.plan.names])

    def inputs(self, columns: Numbers, is_typed: Numbers) -> Inputs:
        """For a program that works these scripts from the answers that are marked in the mask."""
        typed = np.where(is_typed, self.typed[:, columns], nan)
        return Inputs(
            _by_name(self.plan.chain.input_names, self._inputs[:, columns]).__getitem__,
            _by_name(self.plan.names, typed).__getitem__,
            lambda route: self.applies(route)[columns],
        )

    @cached_property
    def right(self) -> Mapping[str, Numbers]:
        """Every given and step, as the key has it."""
        return self.plan.chain.evaluate(_by_name(self.plan.chain.input_names, self._inputs))

    def applies(self, subject: Route | Mistake) -> Numbers:
        if subject not in self._applies:
            holds = subject.when is None or subject.applies(self.right)
            self._applies[subject] = np.full(len(self.scripts), holds, dtype=bool)
        return self._applies[subject]


def _by_name(names: Sequence[str], table: Numbers) -> dict[str, Numbers]:
    """A lone column gives plain numbers, which are far quicker to calculate with than arrays."""
    return dict(zip(names, table[:, 0] if table.shape[1] == 1 else table, strict=True))
