"""The problems on offer for practice, each with endless numbered variants."""

import logging
import secrets
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from exgen.model.bank import LoadedProblem
from exgen.model.exercise import Exercise
from exgen.model.sampler import Sampler
from exgen.presenting.presenter import Presenter
from exgen.presenting.question import Question
from exgen.site.secrecy import Secrets
from exgen.site.thumbnails import thumbnail
from grader.errors import InputError
from grader.keys.key import Conventions, Entry, UnitSystem, Variant
from grader.quantities.formula import walk

LARGEST_NUMBER = 999_999
_SEED = "practice"
_PATIENCE = 60
_UNSTATED_OPERATIONS = 10
"""What a step with no formula, such as a table look-up, counts as."""
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Draw:
    variant: Variant
    question: Question


class Series:
    """One problem in one system of units. A variant is a pure function of its number."""

    def __init__(self, exercise: Exercise, withheld: Sequence[Secrets] = ()) -> None:
        self._sampler, self._presenter = Sampler(exercise, _SEED), Presenter(exercise)
        self._withheld = withheld
        self.effort = _effort(exercise.entry)

    @property
    def is_closed(self) -> bool:
        return bool(self._withheld) and self.first_number is None

    def draw(self, number: int) -> Draw | None:
        """None if it would give a homework answer away."""
        variant = self._variant(number)
        return Draw(variant, self._presenter.question(variant)) if variant else None

    def fresh_number(self) -> int | None:
        """Any variant that may be shown. None if the homework has taken them all."""
        if self.first_number is None:
            return None
        numbers = (secrets.randbelow(LARGEST_NUMBER) + 1 for _ in range(_PATIENCE))
        return next(
            (n for n in numbers if not self._withheld or self._variant(n)), self.first_number
        )

    @cached_property
    def first_number(self) -> int | None:
        return next(filter(self._variant, range(1, _PATIENCE + 1)), None)

    def _variant(self, number: int) -> Variant | None:
        variant = self._sampler.one(str(number))
        return None if any(each.revealed_by(variant) for each in self._withheld) else variant


def _effort(entry: Entry) -> float:
    """The givens to take in and the operations to do, for each answer that is checked."""
    operations = sum(
        _UNSTATED_OPERATIONS
        if step.formula is None
        else sum(bool(f.args) for f in walk(step.formula))
        for step in entry.chain.steps.values()
    )
    return (len(entry.chain.givens) + operations) / len(entry.parts)


@dataclass(frozen=True)
class Card:
    problem: LoadedProblem
    thumbnail: str = ""
    is_closed: bool = False


class Shelf:
    def __init__(
        self,
        problems: Sequence[LoadedProblem],
        conventions: Conventions,
        withheld: Sequence[Secrets],
    ) -> None:
        self.problems = {problem.id: problem for problem in problems}
        self._conventions, self._withheld = conventions, withheld
        self._series: dict[tuple[str, UnitSystem], Series] = {}

    def units_for(self, problem: LoadedProblem, wanted: str = "") -> UnitSystem:
        """Those wanted, else the course's, else SI."""
        offered = problem.unit_systems
        return next(u for w in (wanted, self._conventions.units, "si") for u in offered if u == w)

    def series(self, problem: LoadedProblem, units: UnitSystem) -> Series:
        if (problem.id, units) not in self._series:
            exercise = Exercise(problem, replace(self._conventions, units=units))
            self._series[problem.id, units] = Series(exercise, self._withheld)
        return self._series[problem.id, units]

    @cached_property
    def easiest_first(self) -> list[LoadedProblem]:
        """Those worth suggesting: none that is closed or faulty."""
        efforts = {}
        for problem in self.problems.values():
            with suppress(InputError):
                series = self.series(problem, self.units_for(problem))
                if not series.is_closed:
                    efforts[problem] = series.effort
        return sorted(efforts, key=efforts.__getitem__)

    @cached_property
    def topics(self) -> dict[str, list[Card]]:
        """Each problem under its first topic. Plain bending, where courses begin, leads."""
        found: dict[str, list[Card]] = {}
        for problem in dict.fromkeys([*self.easiest_first, *self.problems.values()]):
            topic = problem.topics[0] if problem.topics else "other"
            found.setdefault(topic, []).append(self._card(problem))
        return dict(sorted(found.items(), key=lambda item: (item[0] != "bending", -len(item[1]))))

    def _card(self, problem: LoadedProblem) -> Card:
        try:
            series = self.series(problem, self.units_for(problem))
            draw = series.draw(series.first_number) if series.first_number else None
        except InputError as error:
            _log.warning("%s", error)
            return Card(problem)
        figure = draw.question.figure if draw else None
        return Card(problem, thumbnail(figure) if figure else "", is_closed=draw is None)
