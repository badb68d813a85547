"""The problems on offer for practice, in teaching order."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from exgen.model.banks.contents import heading_of, in_teaching_order, main_topic
from exgen.model.banks.loading import LoadedProblem
from exgen.model.declaring.topics import LEVELS
from exgen.site.courses.secrecy import Secret
from exgen.site.practice.case_series import CaseSeries
from exgen.translation import Translator, translatable
from grader.errors import InputError
from grader.keys.key import Conventions, UnitSystem

_LABELS = (
    translatable("Other"),
    translatable("Level"),
    translatable("Diagram"),
    translatable("yes"),
    translatable("no"),
)
"""Pages make these from the names of topics and cases, so they are marked here."""
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Card:
    problem: LoadedProblem
    is_closed: bool

    @property
    def topic(self) -> str:
        return main_topic(self.problem)

    @property
    def level(self) -> str:
        return LEVELS[self.problem.level]


class Catalogue:
    def __init__(
        self,
        problems: Sequence[LoadedProblem],
        conventions: Conventions,
        withheld: Sequence[Secret],
    ) -> None:
        self.problems = {problem.id: problem for problem in in_teaching_order(problems)}
        self.conventions, self._withheld = conventions, withheld
        self._series: dict[tuple[str, UnitSystem], CaseSeries] = {}
        self.titles = lru_cache(maxsize=16)(self._titles)

    def units_for(self, problem: LoadedProblem, wanted: str = "") -> UnitSystem:
        """Those wanted, else the course's, else SI."""
        offered = problem.unit_systems
        return next(u for w in (wanted, self.conventions.units, "si") for u in offered if u == w)

    def series(self, problem: LoadedProblem, units: UnitSystem) -> CaseSeries:
        if (problem.id, units) not in self._series:
            conventions = replace(self.conventions, units=units)
            self._series[problem.id, units] = CaseSeries(problem, conventions, self._withheld)
        return self._series[problem.id, units]

    @cached_property
    def cards(self) -> tuple[Card, ...]:
        return tuple(Card(problem, self._is_closed(problem)) for problem in self.problems.values())

    @property
    def topics(self) -> dict[str, list[Card]]:
        """By the topic's title."""
        found: dict[str, list[Card]] = {}
        for card in self.cards:
            found.setdefault(heading_of(card.problem), []).append(card)
        return found

    def _titles(self, tr: Translator) -> dict[str, str]:
        """By id. Slow the first time, as each problem's translations are read."""
        return {id: tr.for_problem(id)(problem.title) for id, problem in self.problems.items()}

    def _is_closed(self, problem: LoadedProblem) -> bool:
        try:
            return bool(self._withheld) and self.series(problem, self.units_for(problem)).is_closed
        except InputError as error:
            _log.warning("%s", error)
            return False
