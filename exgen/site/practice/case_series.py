"""A problem's numbered variants for practice, over all its usual cases."""

import secrets
from collections.abc import Mapping, Sequence
from functools import cached_property

from exgen.model.banks.cases import cases_of, shuffled_options
from exgen.model.banks.loading import LoadedProblem
from exgen.model.declaring.cases import Case
from exgen.model.exercises.exercise import Exercise
from exgen.site.courses.secrecy import Secret
from exgen.site.practice.series import LARGEST_NUMBER, PracticeVariant, Series
from grader.keys.key import Conventions

_MOST_TRIES = 60


class CaseSeries:
    """A variant's number decides its case, and then its data."""

    def __init__(
        self, problem: LoadedProblem, conventions: Conventions, withheld: Sequence[Secret] = ()
    ) -> None:
        self._problem, self._conventions, self._withheld = problem, conventions, withheld
        self._series: dict[LoadedProblem, Series] = {}

    @property
    def is_closed(self) -> bool:
        return bool(self._withheld) and self.first_number is None

    def draw(self, number: int, cases: Mapping[str, str] | None = None) -> PracticeVariant | None:
        """None if it would give a homework answer away. `cases` has options that are wanted."""

        def options(case: Case) -> Sequence[str]:
            wanted = (cases or {}).get(case.name, "")
            if wanted in case.options:
                return [wanted]
            return shuffled_options(case, case.usual, f"practice {number}")

        case = next(cases_of(self._problem, options))
        if case not in self._series:
            self._series[case] = Series(Exercise(case, self._conventions), self._withheld)
        return self._series[case].draw(number)

    def fresh_number(self, cases: Mapping[str, str] | None = None) -> int | None:
        """Any variant that may be shown. None if the homework has taken them all."""
        if self.first_number is None and not cases:
            return None
        numbers = (secrets.randbelow(LARGEST_NUMBER) + 1 for _ in range(_MOST_TRIES))
        allowed = (n for n in numbers if not self._withheld or self.draw(n, cases))
        return next(allowed, None if cases else self.first_number)

    @cached_property
    def first_number(self) -> int | None:
        return next(filter(self.draw, range(1, _MOST_TRIES + 1)), None)
