"""Students who follow a problem's own steps with a calculator, and know nothing of bands."""

from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import astuple, dataclass
from itertools import product
from random import Random

import numpy as np

from exgen.model.banks.loading import LoadedProblem
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from grader.keys.chain import Chain, Step
from grader.keys.key import Conventions, MarkingRules, StressSign, Variant
from grader.marking.scripts import Mark, mark_many
from grader.quantities.evaluation import OPERATIONS, evaluate
from grader.quantities.formula import Formula, is_calculated, terms_of
from grader.quantities.numerals import to_figures
from grader.quantities.units import Dimension, unit

FIGURES = 3
SIGNS: tuple[StressSign, ...] = ("tension-positive", "compression-positive")


@dataclass
class Tally:
    careful: int = 0
    careful_losing: int = 0
    mistaken: int = 0
    mistaken_with_full_marks: int = 0
    mistaken_not_told: int = 0
    slipping: int = 0
    slipping_charged_again: int = 0

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(*(a + b for a, b in zip(astuple(self), astuple(other), strict=True)))


def worked(
    variant: Variant, chain: Chain, random: Random, slips: Mapping[str, float] | None = None
) -> dict[str, str]:
    """Answers at three figures. `slips` multiplies some steps.

    A third of students round every step, and within a step the calculated terms of each sum and
    their total. The rest round each of these with a probability of their own.
    """
    habit = min(1.0, 1.5 * random.random())
    is_us = variant.entry.conventions.units == "us"
    length, force = (unit("in").size, unit("lb").size) if is_us else (1.0, 1.0)
    values = variant.si_inputs

    def noted(value: float, kind: Dimension, step: Step) -> float:
        plain = length ** float(kind.length) * force ** float(kind.force)
        size = step.unit.size if kind == step.unit.dimension else plain
        return to_figures(value / size, FIGURES) * size if random.random() < habit else value

    def calculated(formula: Formula, step: Step) -> float:
        if formula.is_condition or not formula.args:
            return float(evaluate(formula, values))
        if formula.op != "+":
            return float(OPERATIONS[formula.op](*(calculated(arg, step) for arg in formula.args)))
        kind, terms = formula.dimension, terms_of(formula)
        total = sum(
            noted(calculated(term, step), kind, step)
            if is_calculated(term)
            else calculated(term, step)
            for term in terms
        )
        return noted(total, kind, step) if any(map(is_calculated, terms)) else total

    with np.errstate(all="ignore"):
        for name, step in chain.steps.items():
            value = values[name] if step.formula is None else calculated(step.formula, step)
            values[name] = noted(value * (slips or {}).get(name, 1), step.unit.dimension, step)
    return {name: typed_from(values[name], variant, name) for name in variant.answers}


def typed_from(value: float, variant: Variant, name: str) -> str:
    if not np.isfinite(value):
        return ""
    if options := variant.answers[name].options:
        return f"{chr(ord('A') + int(value))}) {options[int(value)]}"
    return repr(to_figures(value / variant.entry.chain.unit_of(name).size, FIGURES))


def _marked(variants: Sequence[Variant], typed: Sequence[dict[str, str]]) -> list[tuple[Mark, ...]]:
    return mark_many(list(zip(variants, typed, strict=True)), MarkingRules())


def _lost(marks: Sequence[Mark]) -> list[str]:
    return [mark.part.name for mark in marks if mark.points < mark.part.points]


def _careful(variants: Sequence[Variant], random: Random) -> Tally:
    marked = _marked(variants, [worked(v, v.entry.chain, random) for v in variants])
    return Tally(careful=len(marked), careful_losing=sum(bool(_lost(marks)) for marks in marked))


def _mistaken(variants: Sequence[Variant], random: Random, must_show: Set[str]) -> Tally:
    """Only these mistakes are sure to change an answer in every variant."""
    chain, tally = variants[0].entry.chain, Tally()
    for mistake in (each for each in chain.mistakes if each.id in must_show):
        prone = [v for v in variants if mistake.applies(chain.evaluate(v.si_inputs))]
        wrong = chain.making(mistake)
        for marks in _marked(prone, [worked(v, wrong, random) for v in prone]):
            tally.mistaken += 1
            tally.mistaken_with_full_marks += not _lost(marks)
            tally.mistaken_not_told += all(mistake.explanation not in m.feedback for m in marks)
    return tally


def _slipping(variants: Sequence[Variant], random: Random) -> Tally:
    """One asked step comes out 10 to 30 % off, and the student goes on from it."""
    numeric = [name for name, answer in variants[0].answers.items() if not answer.options]
    slipped = [numeric[index % len(numeric)] for index in range(len(variants))]
    typed = [
        worked(v, v.entry.chain, random, {name: 1 + _sign(random) * (0.1 + 0.2 * random.random())})
        for v, name in zip(variants, slipped, strict=True)
    ]
    again = sum(
        any(typed[other] for other in _lost(marks) if other != name)
        for marks, name, typed in zip(_marked(variants, typed), slipped, typed, strict=True)
    )
    return Tally(slipping=len(variants), slipping_charged_again=again)


def _sign(random: Random) -> int:
    return 1 if random.random() < 0.5 else -1


def classes(problem: LoadedProblem, students: int) -> Iterator[list[Variant]]:
    """One for each unit system and sign convention."""
    for units, sign in product(problem.unit_systems, SIGNS):
        sampler = Sampler(Exercise(problem, Conventions(units, sign)), f"fairness {sign}")
        yield sampler.deal([str(number) for number in range(students)])


def simulate(problem: LoadedProblem, students: int) -> Tally:
    random, tally = Random(problem.id), Tally()
    for variants in classes(problem, students):
        tally += _careful(variants, random)
        tally += _mistaken(variants, random, problem.declared.must_show)
        tally += _slipping(variants, random)
    return tally
