"""The scripts that the fairness benchmark marks."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from importlib.util import module_from_spec, spec_from_file_location
from itertools import combinations
from pathlib import Path
from random import Random
from types import ModuleType

from benchmarks.students import FIGURES, KINDS, Student
from grader.keys.key import Variant
from grader.quantities.numerals import to_figures

STUDENTS = Path(__file__).with_name("students")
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


def students_file(problem_id: str, folder: Path) -> Path:
    return folder / f"{problem_id.replace('-', '_')}.py"


def students_of(problem_id: str, folder: Path = STUDENTS) -> ModuleType | None:
    path = students_file(problem_id, folder)
    spec = spec_from_file_location(path.stem, path)
    if not (path.exists() and spec and spec.loader):
        return None
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    if unknown := set(module.SLIPS.values()) - set(KINDS):
        raise ValueError(f"{path}: {unknown} is not among {list(KINDS)}")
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


def invented(variant: Variant, is_absurd: bool = False) -> dict[str, str]:
    """Each answer that needs no earlier one is made up, and the others are worked from those.

    A made-up number has two figures, and is 1.2 to 3 times too large or too small. An absurd one is
    9999, or 1 where 9999 would be within twenty times the answer.
    """
    random, chain = Random(variant.code), variant.entry.chain
    own: dict[str, float] = {}
    typed: dict[str, str] = {}
    for name, answer in variant.answers.items():
        size, is_first = chain.unit_of(name).size, chain.rests_on[name].isdisjoint(variant.answers)
        if not is_first:
            number = float(chain.evaluate(variant.si_inputs, own)[name]) / size
        elif answer.options:
            number = random.randrange(len(answer.options))
        elif is_absurd:
            number = math.copysign(9999 if abs(answer.value) < 500 else 1, answer.value)
        else:
            number = to_figures(answer.value * random.uniform(1.2, 3) ** random.choice((-1, 1)), 2)
        if answer.options:
            typed[name] = chr(ord("A") + (int(number) if math.isfinite(number) else 0))
        else:
            number = to_figures(number, FIGURES) if math.isfinite(number) else 1.0
            own[name], typed[name] = number * size, repr(number)
    return typed


def copied(classmate: Variant) -> dict[str, str]:
    """A classmate's right answers, at three figures."""
    return {
        name: chr(ord("A") + int(answer.value))
        if answer.options
        else repr(to_figures(answer.value, FIGURES))
        for name, answer in classmate.answers.items()
    }
