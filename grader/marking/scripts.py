"""Marking typed answers from the stored key alone."""

from collections.abc import Mapping, Sequence

from grader.keys.bands import within
from grader.keys.key import Entry, MarkingRules, Variant
from grader.marking.diagnoses import Script
from grader.marking.matching import Match, Suspect, matches
from grader.marking.verdicts import Mark, Verdict
from grader.typed.conversion import respond
from grader.typed.reading import Unreadable

__all__ = ["Mark", "Verdict", "is_correct", "mark", "mark_many"]

Answered = tuple[Variant, Mapping[str, str]]
_Unmarked = tuple[Script, Mapping[str, str]]
_BATCH = 1000  # Bounds the memory that the matrices of bands take.


def mark(variant: Variant, typed: Mapping[str, str], rules: MarkingRules) -> tuple[Mark, ...]:
    """A mark for each part, in order. `typed` is by part name; a part that it lacks is blank."""
    return mark_many([(variant, typed)], rules)[0]


def is_correct(variant: Variant, name: str, typed: str) -> bool:
    """Whether it is in the key's band. This costs far less than explaining a wrong answer."""
    answer = variant.answers[name]
    response = respond(typed, variant.entry, name, answer)
    if isinstance(response, Unreadable) or response.wrong_unit:
        return False
    return bool(within(response.number, answer.value, answer.tolerance))


def mark_many(answered: Sequence[Answered], rules: MarkingRules) -> list[tuple[Mark, ...]]:
    """What `mark` gives for each, with the calculations for each problem done together."""
    scripts = [Script(variant, rules) for variant, _ in answered]
    by_entry: dict[Entry, list[_Unmarked]] = {}
    for script, (variant, typed) in zip(scripts, answered, strict=True):
        by_entry.setdefault(variant.entry, []).append((script, typed))
    for entry, work in by_entry.items():
        for start in range(0, len(work), _BATCH):
            _mark_together(entry, work[start : start + _BATCH])
    return [tuple(script.marks) for script in scripts]


def _mark_together(entry: Entry, work: Sequence[_Unmarked]) -> None:
    for part in entry.parts:
        suspects: list[Suspect] = []
        owners: list[Script] = []
        for script, typed in work:
            if tried := script.read(part, typed.get(part.name, "")):
                suspects += tried
                owners += [script] * len(tried)
        if suspects:
            _settle(entry, part.name, suspects, owners)


def _settle(entry: Entry, name: str, suspects: list[Suspect], owners: list[Script]) -> None:
    found: dict[Script, list[Match]] = {script: [] for script in owners}
    for row, match in matches(entry, name, suspects):
        found[owners[row]].append(match)
    for script, own in found.items():
        script.settle(own)
