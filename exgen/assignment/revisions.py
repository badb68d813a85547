"""One problem of an assignment through time: as it was issued, and as it is dealt today.

An issued variant keeps its entry, and so its chain, whatever becomes of the problem. Only the
lecturer moves it: by editing a problem of their own, or by setting points, tolerance or `void`.
"""

import hashlib
from collections.abc import Sequence
from dataclasses import replace

from exgen.assignment.settings import Choices
from exgen.model.bank import LoadedProblem
from exgen.model.exercise import Exercise
from exgen.resources import data_folder
from grader.keys.chain_json import chain_to_json
from grader.keys.key import Answer, Entry, Variant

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
    def __init__(self, exercise: Exercise, choices: Choices, issued: Sequence[Entry]) -> None:
        """`issued` are this use's entries in the earlier key, the oldest first."""
        self._set, self._choices = exercise, choices
        self.source = source_of(exercise.problem)
        self._usual_weights = exercise.problem.declared.asked
        if issued and not self.source and not self.is_edited(issued[0]):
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
        self._issued = issued
        self._restated: dict[Entry, Entry] = {}

    def is_edited(self, entry: Entry) -> bool:
        """Whether the lecturer's own files may have changed since this entry was issued."""
        return entry.source != self.source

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
            today = self.exercise.entry
            basis = today if entry is today or self.is_edited(entry) else entry
            alike = (each for each in self.entries if _calculation(each) == _calculation(basis))
            self._restated[entry] = next(alike, None) or self._as_set(basis)
        return self._restated[entry]

    def _as_set(self, entry: Entry) -> Entry:
        exercise, choices = self._set, self._choices
        parts = tuple(
            replace(
                part,
                points=exercise.points * self._weights[part.name] / sum(self._weights.values()),
                usual_weight=self._usual_weights[part.name],
                void=part.name in choices.void,
            )
            for part in entry.parts
        )
        offered = exercise.problem.declared.asked
        unasked = tuple(name for name in offered if name not in self._weights)
        if self._issued and not choices.parts:
            unasked = ()  # The problem has gained parts; the lecturer left none out.
        is_widened = exercise.conventions.tolerance > self._tolerance
        return replace(
            entry,
            title=choices.wording.title or exercise.problem.title,
            parts=parts,
            conventions=exercise.conventions,
            source=self.source,
            unasked=unasked,
            issued_tolerance=self._tolerance if is_widened else None,
        )


def _calculation(entry: Entry) -> object:
    return [part.name for part in entry.parts], chain_to_json(entry.chain)


def _widened(answer: Answer, tolerance: float) -> Answer:
    issued = answer.tolerance if answer.issued_tolerance is None else answer.issued_tolerance
    band = 0.0 if answer.options else float(f"{tolerance * abs(answer.value):.10g}")
    if band > issued:
        return replace(answer, tolerance=band, issued_tolerance=issued)
    return replace(answer, tolerance=issued, issued_tolerance=None)
