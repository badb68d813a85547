"""One problem of an assignment through time: as it was issued, and as it is dealt today.

An issued variant keeps its entry, and so its chain, whatever becomes of the problem. Only the
lecturer moves it: by editing a problem of their own, or by setting points, tolerance or `void`.
"""

import hashlib
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from exgen.assignment.alterations import alterations, differs_only_by_convention
from exgen.assignment.settings import Choices
from exgen.model.banks.loading import LoadedProblem
from exgen.model.exercises.exercise import Exercise
from exgen.presenting.messages import options_of
from exgen.resources import data_folder
from grader.keys.chain_json import chain_to_json
from grader.keys.key import Answer, Entry, Key, Variant
from grader.keys.shares import divided

_TEXT_FILES = (".py", ".md", ".txt", ".csv", ".json", ".svg")
_PICTURES = (".png", ".jpg", ".jpeg")


def source_of(problem: LoadedProblem) -> str:
    """A digest of all that an author may edit, whatever its line ends. Empty if built in."""
    folder = problem.folder
    if folder.resolve().parent == data_folder("problem_bank"):
        return ""
    digest = hashlib.sha256()
    subfolders = (path for path in folder.glob("*/") if not (path / ".exgen").exists())
    for path in sorted(path for each in (folder, *subfolders) for path in each.glob("*.*")):
        suffix = path.suffix.lower()
        if suffix in (*_TEXT_FILES, *_PICTURES) and path.is_file():
            data = path.read_bytes()
            digest.update(data if suffix in _PICTURES else data.replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]


def issued_tolerance(entry: Entry) -> float:
    return entry.issued_tolerance or entry.conventions.tolerance


class Revisions:
    def __init__(self, exercise: Exercise, choices: Choices, earlier: Key | None) -> None:
        """For one case of the problem."""
        entries = earlier.entries if earlier else ()
        issued = [entry for entry in entries if is_of_case(entry, exercise)]
        self.issued = {e: [v for v in earlier.variants if v.entry is e] for e in issued if earlier}
        """The earlier key's variants by their entry, the oldest first."""
        self._set, self._choices = exercise, choices
        self.source = source_of(exercise.problem)
        self._usual_weights = exercise.problem.declared.asked
        if issued and not self.source and not issued[0].source:
            self._usual_weights = {part.name: part.usual_weight for part in issued[0].parts}
        self._tolerance = issued_tolerance(issued[0] if issued else exercise.entry)
        self._weights = {
            name: choices.weights.get(name, weight)
            for name, weight in self._usual_weights.items()
            if name in (choices.parts or self._usual_weights)
        }
        conventions = replace(exercise.conventions, tolerance=self._tolerance)
        self.exercise = replace(exercise, weights=self._weights, conventions=conventions)
        """Today's problem, asking what the class was asked, at the tolerance first issued."""
        self._restated: dict[Entry, Entry] = {}

    def is_edited(self, entry: Entry) -> bool:
        """Whether the lecturer's own files may have changed since this entry was issued."""
        return entry in self._edited

    @cached_property
    def _edited(self) -> set[Entry]:
        # Release 1.0 kept no digest, so only its answers can tell.
        return {
            entry
            for entry, variants in self.issued.items()
            if entry.source != self.source
            and (entry.source or not differs_only_by_convention(self.exercise, variants))
        }

    def warnings(self) -> list[str]:
        """A built-in problem may be revised on purpose, but an author's own is not."""
        kept = (
            own for entry, own in self.issued.items() if self.source and not self.is_edited(entry)
        )
        changed = (
            own for own in kept if not is_same_calculation(own[0].entry, self.exercise.entry)
        )
        return [
            f"{self.exercise.entry.use}: this release of exgen calculates this problem "
            f"differently ({difference}). Sheets that were already issued keep their old answers. "
            "Check those answers, and void any part that is wrong."
            for own in changed
            if (difference := next(alterations(self.exercise, own), None))
        ]

    @property
    def entries(self) -> tuple[Entry, ...]:
        """Those of the variants that have been through `restated`, in that order."""
        return tuple(dict.fromkeys(self._restated.values()))

    def restated(self, variant: Variant) -> Variant:
        """The same data and answers, under the assignment's present points and tolerance."""
        entry = self._entry_for(variant.entry)
        wider = entry.conventions.tolerance if entry.issued_tolerance else 0
        answers = {name: _widened(answer, wider) for name, answer in variant.answers.items()}
        return replace(variant, entry=entry, answers=answers)

    def _entry_for(self, entry: Entry) -> Entry:
        if entry not in self._restated:
            basis = entry
            if self.is_edited(entry):  # It keeps its record of having been issued without a case.
                today = self.exercise.entry
                basis = replace(today, chain=replace(today.chain, cases=entry.chain.cases))
            alike = (each for each in self.entries if is_same_calculation(each, basis))
            self._restated[entry] = next(alike, None) or self._as_set(
                basis, entry.translated_options
            )
        return self._restated[entry]

    def _as_set(self, entry: Entry, issued_options: Sequence[Mapping[str, str]]) -> Entry:
        exercise, choices = self._set, self._choices
        weights = [self._weights[part.name] for part in entry.parts]
        points = [exercise.points * weight / sum(weights) for weight in weights]
        # Earlier releases did not round, and a mark that was given must not move.
        if not all(map(math.isclose, points, (part.points for part in entry.parts))):
            points = divided(exercise.points, weights)
        parts = tuple(
            replace(
                part,
                points=its_points,
                usual_weight=self._usual_weights[part.name],
                void=part.name in choices.void,
            )
            for part, its_points in zip(entry.parts, points, strict=True)
        )
        offered = exercise.problem.declared.asked
        unasked = tuple(name for name in offered if name not in self._weights)
        if self.issued and not choices.parts:
            unasked = ()  # The problem has gained parts; the lecturer left none out.
        is_widened = exercise.conventions.tolerance > self._tolerance
        options = {text: choices.tr.label(text) for text in options_of(exercise.problem.declared)}
        options = {text: shown for text, shown in options.items() if shown != text}
        wordings = [options, *(each for each in issued_options if each != options)]
        return replace(
            entry,
            translated_options=tuple(filter(None, wordings)),
            title=choices.wording.title or exercise.problem.title,
            parts=parts,
            conventions=exercise.conventions,
            source=self.source,
            unasked=unasked,
            issued_tolerance=self._tolerance if is_widened else None,
        )


def is_of_case(entry: Entry, exercise: Exercise) -> bool:
    """An entry that was issued before its problem had a case is of that case's first option."""
    cases = exercise.problem.declared.cases.values()
    return entry.use == exercise.entry.use and all(
        case.chosen == entry.chain.cases.get(case.name, case.usual[0]) for case in cases
    )


def is_same_calculation(one: Entry, other: Entry) -> bool:
    """For two entries of one case."""
    first, second = (
        ([p.name for p in e.parts], chain_to_json(replace(e.chain, cases={}))) for e in (one, other)
    )
    return first == second


def _widened(answer: Answer, tolerance: float) -> Answer:
    issued = answer.tolerance if answer.issued_tolerance is None else answer.issued_tolerance
    band = 0.0 if answer.options else float(f"{tolerance * abs(answer.value):.10g}")
    if band > issued:
        return replace(answer, tolerance=band, issued_tolerance=issued)
    if answer.issued_tolerance is None:
        return answer
    return replace(answer, tolerance=issued, issued_tolerance=None)
