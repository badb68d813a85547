"""Scripts as they were read: one at a time, and a pile of them as arrays."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from math import nan

import numpy as np

from grader.keys.bands import within
from grader.keys.chain import Mistake, Route
from grader.keys.key import Variant
from grader.marking import feedback
from grader.marking.faults import Table
from grader.marking.plan import Plan
from grader.marking.verdicts import Mark
from grader.quantities.evaluation import Numbers
from grader.quantities.units import LENGTH
from grader.typed.conversion import respond
from grader.typed.reading import Unreadable

_PLAUSIBLE_FACTOR = 10.0
_OVERSIZE_FACTOR = 3.0
_NEAR_MISS_BANDS = 3


def read(variant: Variant, index: int, typed: str) -> Mark:
    """The mark that one answer earns by the key alone."""
    entry = variant.entry
    part = entry.parts[index]
    if not typed.strip():
        return Mark(part, typed, "", "blank", 0.0, feedback.BLANK)
    answer = variant.answers[part.name]
    response = respond(typed, entry, part.name, answer)
    if isinstance(response, Unreadable):
        return Mark(part, typed, "", "unreadable", 0.0, response.reason, response.number)
    number, read_as, unit = response.number, response.read_as, response.wrong_unit
    if unit:
        asked = entry.chain.unit_of(part.name)
        words = {
            "typed": unit.pretty,
            "kind": unit.kind,
            "wanted": asked.kind,
            "unit": asked.pretty,
        }
        text = feedback.say("wrong-kind" if asked.factors else "wrong-kind-bare", **words)
        return Mark(part, typed, read_as, "mistake", 0.0, text, number, "wrong-kind")
    if within(number, answer.value, answer.tolerance):
        return Mark(part, typed, read_as, "correct", part.points, feedback.CORRECT, number)
    return Mark(part, typed, read_as, "wrong", 0.0, feedback.WRONG, number)


class Paper:
    """One script that has a wrong answer. Sets of parts are integers, as in `ways`."""

    def __init__(self, variant: Variant, marks: list[Mark]) -> None:
        self.variant, self.marks = variant, marks
        self.right = self.wrong = self.wrong_kind = self.reversed = self.near = 0
        self.carried = 0
        """All that has a value, but for a wrong zero, which many workings come to."""
        self.absurd = 0
        """Wrong values so far off that they may drown the rest of a later formula."""
        for at, mark in enumerate(marks):
            if mark.verdict == "correct":
                self.right |= 1 << at
            elif mark.number is not None:
                self._add_wrong(1 << at, mark, mark.number)
        self.carried |= self.right

    @cached_property
    def inputs(self) -> dict[str, float]:
        return self.variant.si_inputs

    @cached_property
    def numbers(self) -> list[float]:
        """Each part's answer in SI, or NaN."""
        unit_of = self.variant.entry.chain.unit_of
        return [
            nan if m.number is None else m.number * unit_of(m.part.name).size for m in self.marks
        ]

    def _add_wrong(self, bit: int, mark: Mark, number: float) -> None:
        answer = self.variant.answers[mark.part.name]
        self.wrong |= bit
        self.wrong_kind |= bit * bool(mark.slip)
        if answer.options:
            self.carried |= bit
        elif number:
            self.carried |= bit
            if within(-number, answer.value, answer.tolerance):
                self.reversed |= bit
            elif abs(number - answer.value) <= _NEAR_MISS_BANDS * answer.tolerance:
                self.near |= bit
            elif _is_absurd(number, self.variant, mark.part.name):
                self.absurd |= bit


def _is_absurd(number: float, variant: Variant, name: str) -> bool:
    chain, answers = variant.entry.chain, variant.answers
    step, right = chain.steps[name], answers[name].value
    if right and 1 / _PLAUSIBLE_FACTOR <= number / right <= _OVERSIZE_FACTOR:
        return False
    if number < 0 <= right and not (step.is_signed_stress or step.unit.is_angle):
        return True
    largest = _PLAUSIBLE_FACTOR * abs(right)
    if step.is_signed_stress:
        # A stress where two terms nearly cancel is no measure of what is plausible.
        stresses = (chain.steps[other] for other in answers if chain.steps[other].is_signed_stress)
        greatest = max(abs(answers[each.name].value) * each.unit.size for each in stresses)
        largest = _PLAUSIBLE_FACTOR * greatest / step.unit.size
    elif step.unit.dimension == LENGTH:
        lengths = (given for given in chain.givens.values() if given.unit.dimension == LENGTH)
        whole = sum(abs(variant.inputs[given.name]) * given.unit.size for given in lengths)
        largest = min(largest, max(whole / step.unit.size, _OVERSIZE_FACTOR * abs(right)))
    return not abs(right) / _PLAUSIBLE_FACTOR <= abs(number) <= largest


def as_rows(sets: Sequence[int], parts: int) -> Numbers:
    """Whether each part (a row) is in each set (a column)."""
    return np.array(sets) >> np.arange(parts)[:, None] & 1 == 1


def rows_of(table: Numbers) -> list[Numbers]:
    """A lone column gives plain numbers, which are far quicker to calculate with than arrays."""
    return list(table[:, 0] if table.shape[1] == 1 else table)


class Pile:
    """Papers for one entry. Arrays have a row per part and a column per paper, and are in SI."""

    def __init__(self, plan: Plan, papers: Sequence[Paper]) -> None:
        self.plan, self.papers = plan, papers
        self._applies: dict[Route | Mistake | None, Numbers] = {}
        chain, names = plan.chain, plan.names
        variants = [paper.variant for paper in papers]
        answers = [[variant.answers[name] for name in names] for variant in variants]
        self.typed = np.array([paper.numbers for paper in papers]).T
        self.key = np.array([[a.value for a in own] for own in answers]).T * plan.sizes
        self.key_band = np.array([[a.tolerance for a in own] for own in answers]).T * plan.sizes
        self._inputs = np.array([[p.inputs[name] for name in chain.input_names] for p in papers]).T
        self._factors: dict[Table, Numbers] = {}

    def inputs_of(self, papers: Numbers) -> Mapping[str, Numbers]:
        table = self._inputs[:, slice(None) if len(self.papers) == 1 else papers]
        return dict(zip(self.plan.chain.input_names, rows_of(table), strict=True))

    @cached_property
    def right(self) -> Mapping[str, Numbers]:
        """Every given and step, as the key has it."""
        return self.plan.chain.evaluate(self.inputs_of(slice(None)))

    def factors(self, table: Table) -> Numbers:
        if table not in self._factors:
            self._factors[table] = table.factors(self.right, len(self.papers))
        return self._factors[table]

    @cached_property
    def carried(self) -> Numbers:
        sets = [paper.carried for paper in self.papers]
        return np.where(as_rows(sets, len(self.typed)), self.typed, nan)

    @cached_property
    def is_right(self) -> Numbers:
        return np.abs(self.typed - self.key) <= self.key_band

    @cached_property
    def is_magnitude(self) -> Numbers:
        """Where a working that has turned negative would be written without its sign."""
        return (self.key > 0) & (self.typed > 0) & ~self.plan.is_signed

    def applies(self, subject: Route | Mistake | None) -> Numbers:
        if subject not in self._applies:
            holds = True if subject is None or subject.when is None else subject.applies(self.right)
            self._applies[subject] = np.full(len(self.papers), holds, dtype=bool)
        return self._applies[subject]
