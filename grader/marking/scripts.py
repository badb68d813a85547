"""Marking typed answers from the stored key alone."""

from collections.abc import Mapping, Sequence

from grader.keys.key import Entry, MarkingRules, Variant
from grader.marking.diagnosis import marks_of
from grader.marking.finding.answers import Script, read
from grader.marking.finding.finder import find
from grader.marking.finding.findings import Findings
from grader.marking.finding.plan import plan_for
from grader.marking.rules import Turns, decide
from grader.marking.verdicts import Mark, Verdict

__all__ = ["Mark", "Verdict", "findings_for", "is_correct", "mark", "mark_many", "prepare"]

Answered = tuple[Variant, Mapping[str, str]] | tuple[Variant, Mapping[str, str], Turns]


def mark(
    variant: Variant, typed: Mapping[str, str], rules: MarkingRules, turns: Turns | None = None
) -> tuple[Mark, ...]:
    """A mark for each part, in order. `typed` is by part name; a part that it lacks is blank."""
    return mark_many([(variant, typed, turns or {})], rules)[0]


def mark_many(answered: Sequence[Answered], rules: MarkingRules) -> list[tuple[Mark, ...]]:
    """What `mark` gives for each, with the calculations for each problem done together."""
    marked = [_read(each[0], each[1]) for each in answered]
    faulty: dict[Entry, list[int]] = {}
    for at, marks in enumerate(marked):
        if any(m.number is not None and m.verdict in ("wrong", "unreadable") for m in marks):
            faulty.setdefault(answered[at][0].entry, []).append(at)
    is_strict = min(rules.follow_unexplained, rules.follow_far_off) < 1
    for places in faulty.values():
        findings = find([Script(answered[at][0], marked[at], is_strict) for at in places])
        for at, found in zip(places, findings, strict=True):
            own = answered[at]
            marked[at] = marks_of(decide(found, rules, own[2] if len(own) == 3 else {}))
    return marked


def findings_for(variant: Variant, typed: Mapping[str, str]) -> Findings:
    """What gives each wrong answer, with no marks decided."""
    return find([Script(variant, _read(variant, typed))])[0]


def is_correct(variant: Variant, name: str, typed: str) -> bool:
    """Whether it is in the key's band. This costs far less than explaining a wrong answer."""
    index = [part.name for part in variant.entry.parts].index(name)
    return read(variant, index, typed).verdict == "correct"


def prepare(entry: Entry) -> None:
    """Makes the first scripts for this entry as quick to mark as the later ones."""
    plan = plan_for(entry)
    _ = plan.following, plan.miscalculating, plan.every, plan.pairs


def _read(variant: Variant, typed: Mapping[str, str]) -> tuple[Mark, ...]:
    parts = enumerate(variant.entry.parts)
    return tuple(read(variant, at, typed.get(part.name, "")) for at, part in parts)
