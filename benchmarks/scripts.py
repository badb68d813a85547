"""The scripts that the fairness benchmark marks."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from itertools import combinations
from random import Random
from types import ModuleType

from benchmarks.students import FIGURES, KINDS, Student
from grader.keys.key import Variant
from grader.quantities.numerals import to_figures

_SLIPS_EACH = 4
_PAIRS_EACH = 2


@dataclass(frozen=True)
class Script:
    module: ModuleType
    variant: Variant
    classmate: Variant
    method: str
    slips: tuple[str, ...]
    seed: str
    typed: dict[str, str]

    def unrounded(self, slips: Sequence[str]) -> dict[str, str]:
        student = Student(self.variant, self.method, slips, self.seed, exact=True)
        with suppress(ArithmeticError, ValueError):
            self.module.work(student)
        return student.typed


def students_of(problem_id: str) -> ModuleType | None:
    name = f"benchmarks.students.{problem_id.replace('-', '_')}"
    if find_spec(name) is None:
        return None
    module = import_module(name)
    if unknown := set(module.SLIPS.values()) - set(KINDS):
        raise ValueError(f"{name}: {unknown} is not among {list(KINDS)}")
    return module


def worked(module: ModuleType, variant: Variant, classmate: Variant) -> Iterator[Script]:
    """Every method with no slip, then a sample of slips and of pairs, each by some method."""
    random, names = Random(variant.code), list(module.SLIPS)
    pairs = list(combinations(names, 2))
    faults: list[tuple[str, ...]] = []
    faults += [(name,) for name in random.sample(names, min(_SLIPS_EACH, len(names)))]
    faults += random.sample(pairs, min(_PAIRS_EACH, len(pairs)))
    plans: list[tuple[str, tuple[str, ...]]] = [(method, ()) for method in module.METHODS]
    plans += [(random.choice(module.METHODS), slips) for slips in faults]
    for number, (method, slips) in enumerate(plans):
        seed = f"{variant.code} {number}"
        student = Student(variant, method, slips, seed)
        try:
            module.work(student)
        except (ArithmeticError, ValueError):
            if not slips:
                raise
            continue
        if not student.unmade:
            yield Script(module, variant, classmate, method, slips, seed, student.typed)


def guessed(variant: Variant) -> dict[str, str]:
    """Each number has the right sign and lies within a factor of ten, evenly on a log scale."""
    random = Random(variant.code)
    return {
        name: repr(to_figures(answer.value * math.pow(10, random.uniform(-1, 1)), FIGURES))
        for name, answer in variant.answers.items()
        if not answer.options
    }


def copied(classmate: Variant) -> dict[str, str]:
    """A classmate's right answers, at three figures."""
    return {
        name: chr(ord("A") + int(answer.value))
        if answer.options
        else repr(to_figures(answer.value, FIGURES))
        for name, answer in classmate.answers.items()
    }
