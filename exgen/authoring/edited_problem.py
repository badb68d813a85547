"""A problem that is being edited: loaded and checked again whenever its files change."""

import hashlib
import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from exgen.checking.cases import in_one_of_several
from exgen.checking.check import report_on
from exgen.checking.survey import Sample, survey_of
from exgen.model.banks.cases import every_case
from exgen.model.banks.loading import DEFINITION, STATEMENT, Bank, load_problem, problem_folders
from exgen.model.declaring.cases import case_text
from exgen.model.exercises.exercise import Exercise
from exgen.presenting.presenter import Presenter
from grader.errors import InputError
from grader.keys.chain import Mistake
from grader.keys.key import Answer, Conventions, UnitSystem, Variant
from grader.quantities.numerals import SHOWN_FIGURES, number_text

_DRAWS = 10_000
_ORDINARY_SAMPLES = 20


def folder_to_preview(id_or_path: str) -> Path:
    """The problem is not loaded here, so one that has a fault can be previewed too."""
    bank = Bank()
    path = bank.path_of(id_or_path)
    folders = problem_folders(path) if path else [bank.by_id(id_or_path).folder]
    if len(folders) > 1:
        raise InputError(f"{path} holds several problems. Name one, such as {folders[0]}.")
    return folders[0]


def version_of(folder: Path) -> str:
    """Changes whenever the problem's files do."""
    digest = hashlib.sha256()
    for name in (DEFINITION, STATEMENT):
        with suppress(OSError):  # Some editors remove a file for a moment as they save it.
            digest.update((folder / name).read_bytes() + b"\0")
    return digest.hexdigest()[:16]


class EditedProblem:
    """One version of a problem, in one unit system. Raises InputError if it cannot be solved."""

    def __init__(self, folder: Path, units: UnitSystem, case: str = "") -> None:
        self.cases = {case_text(each.cases): each for each in every_case(load_problem(folder))}
        self.case = case if case in self.cases else next(iter(self.cases))
        self.problem = self.cases[self.case]
        units = units if units in self.problem.unit_systems else "si"
        self._survey = survey_of(Exercise(self.problem, Conventions(units)), _DRAWS)
        self.report = in_one_of_several(report_on(self._survey), len(self.cases))
        self.ordinary = self._survey.ordinary(_ORDINARY_SAMPLES)
        self.extremes = self._survey.extremes() if self.ordinary else []

    @cached_property
    def presenter(self) -> Presenter:
        return Presenter(self._survey.exercise)

    def neighbours(self, label: str) -> tuple[Sample, Sample, Sample]:
        """The sample with this label, or else the first, between those before and after it."""
        samples = [*self.ordinary, *self.extremes]
        at = next((i for i, sample in enumerate(samples) if sample.label == label), 0)
        return samples[at - 1], samples[at], samples[(at + 1) % len(samples)]


@dataclass(frozen=True)
class MistakeOutcome:
    explanation: str
    applies: bool
    answers: dict[str, str]
    """The wrong answers that it leads to; parts that it leaves right are left out."""


def mistake_outcomes(variant: Variant) -> Iterator[MistakeOutcome]:
    chain = variant.entry.chain
    right = chain.evaluate(variant.si_inputs)
    for mistake in chain.mistakes:
        applies = bool(mistake.applies(right))
        answers = dict(_wrong_answers(variant, mistake)) if applies else {}
        yield MistakeOutcome(mistake.explanation, applies, answers)


def _wrong_answers(variant: Variant, mistake: Mistake) -> Iterator[tuple[str, str]]:
    chain = variant.entry.chain
    wrong = chain.making(mistake).evaluate(variant.si_inputs)
    for name, answer in variant.answers.items():
        value = float(wrong[name]) / chain.unit_of(name).size
        if not abs(value - answer.value) <= answer.tolerance:
            yield name, answer_text(answer, value)


def answer_text(answer: Answer, value: float) -> str:
    if not math.isfinite(value):
        return "undefined"
    return answer.options[int(value)] if answer.options else number_text(value, SHOWN_FIGURES, ".")
