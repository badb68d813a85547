"""One problem's endless numbered variants for practice, none of which shows a homework answer."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from typing import NamedTuple, Self, TypeAlias

from exgen.model.banks.contents import main_topic
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from exgen.presenting.question import Question
from exgen.site.courses.secrecy import Secret, revealed_by
from exgen.site.practice.off_grid import off_grid
from exgen.translation import ENGLISH, Translator
from exgen.tutoring.lesson import Lesson
from grader.errors import InputError
from grader.keys.key import Variant

LARGEST_NUMBER = 999_999
_SEED = "practice"
_SAMPLE_SIZE = 60
_FEWEST_SAFE = 9
_PresenterFor: TypeAlias = Callable[[Translator], Presenter]


@dataclass(frozen=True)
class PracticeVariant:
    variant: Variant
    _presenter: _PresenterFor
    topic: str
    tr: Translator = ENGLISH

    def in_language(self, tr: Translator) -> "PracticeVariant":
        return self if tr is self.tr else replace(self, tr=tr)

    @cached_property
    def lesson(self) -> Lesson:
        return Lesson(self.variant, self.question, self.topic, self.tr)

    @cached_property
    def question(self) -> Question:
        """Slow to make, and not needed to check an answer."""
        return self._presenter(self.tr).question(self.variant)

    @property
    def is_presented(self) -> bool:
        return "question" in vars(self)


class _Source(NamedTuple):
    sampler: Sampler
    presenter: _PresenterFor

    @classmethod
    def of(cls, exercise: Exercise) -> Self:
        return cls(Sampler(exercise, _SEED), lru_cache(maxsize=8)(partial(Presenter, exercise)))


class _Fallback(NamedTuple):
    source: _Source
    shared: list[Secret]
    """The parts and steps that may still equal a homework's, because they have so few values."""

    @property
    def shared_answers(self) -> list[Secret]:
        return [secret for secret in self.shared if secret.is_answer]


class Series:
    """One case in one system of units. A variant depends on its number and on what is withheld.

    A large class may use every value that an early answer can have. So if the usual variant would
    show a homework answer, it is replaced by one with givens between the problem's round values.
    """

    def __init__(self, exercise: Exercise, withheld: Sequence[Secret] = ()) -> None:
        self._exercise = exercise
        self._withheld = [secret for secret in withheld if secret.applies_to(exercise.entry)]

    def draw(self, number: int) -> PracticeVariant | None:
        """None if it would give a homework answer away."""
        found = self._variant(number)
        return PracticeVariant(*found, main_topic(self._exercise.problem)) if found else None

    def _variant(self, number: int) -> tuple[Variant, _PresenterFor] | None:
        variant = self._own.sampler.one(str(number))
        if not revealed_by(variant, self._withheld):
            return variant, self._own.presenter
        source, shared = self._fallback
        variant = source.sampler.one(str(number))
        is_safe = all(secret in shared for secret in revealed_by(variant, self._withheld))
        return (variant, source.presenter) if is_safe else None

    @cached_property
    def _own(self) -> _Source:
        return _Source.of(self._exercise)

    @cached_property
    def _fallback(self) -> _Fallback:
        plain = self._off_grid(()) or _Fallback(self._own, self._shared(self._own.sampler))
        if not plain.shared_answers:
            return plain
        stuck = {name for secret in plain.shared_answers for name in secret.givens}
        nudged = self._off_grid(stuck)
        is_better = nudged and len(nudged.shared_answers) < len(plain.shared_answers)
        return nudged if nudged and is_better else plain

    def _off_grid(self, nudged: Collection[str]) -> _Fallback | None:
        """None if the problem cannot take such data, or they give no usable variant."""
        with suppress(InputError):
            source = _Source.of(off_grid(self._exercise, nudged))
            if len(source.sampler.warnings) <= len(self._own.sampler.warnings):
                return _Fallback(source, self._shared(source.sampler))
        return None

    def _shared(self, sampler: Sampler) -> list[Secret]:
        """The fewest parts whose answers must be allowed to repeat. Never a whole question."""
        sample = sampler.distinct("probe", _SAMPLE_SIZE)
        revealed = [revealed_by(variant, self._withheld) for variant in sample]
        enough = _FEWEST_SAFE * len(sample) / _SAMPLE_SIZE
        answers = _given_up([[each for each in own if each.is_answer] for own in revealed], enough)
        # Steps are given up only among the variants that keep the answers secret.
        rest = [[each for each in own if each not in answers] for own in revealed]
        keeping = [own for own in rest if not any(each.is_answer for each in own)]
        return answers + _given_up(keeping, enough)


def _given_up(revealed: list[list[Secret]], enough: float) -> list[Secret]:
    """The fewest secrets to give up, so that enough of these variants reveal no other."""
    shared: list[Secret] = []
    while sum(not each for each in revealed) < enough:
        parts = Counter(secret for each in revealed for secret in each if not secret.is_whole)
        if not parts:
            break
        shared.append(parts.most_common(1)[0][0])
        revealed = [[secret for secret in each if secret not in shared] for each in revealed]
    return shared
