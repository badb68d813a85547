"""A student's repeated or piecemeal submissions, as complete versions of their homework."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from grader.intake.answers.handed_in import Attempt, Work
from grader.keys.key import Student

Version = tuple[Work, ...]
"""Work for every question, in order."""


def versions(student: Student, attempts: Sequence[Attempt]) -> list[Version]:
    """Oldest first, and at least one. The nth entry for a part belongs to the nth version.

    A part that was entered fewer times than that keeps its last entry.
    """
    handed_in: dict[int, list[Work]] = {}
    for attempt in attempts:
        for work in attempt.work:
            handed_in.setdefault(work.number, []).append(work)
    histories = [
        list(_history(handed_in[number])) if number in handed_in else [Work(number, variant, {})]
        for number, variant in enumerate(student.variants, start=1)
    ]
    return [
        tuple(history[min(n, len(history) - 1)] for history in histories)
        for n in range(max(map(len, histories)))
    ]


def blanked(counted: Version, every: Sequence[Version]) -> bool:
    """Whether the version that counts leaves out a part that another one answers."""
    return any(
        text.strip() and not own.typed.get(name, "").strip()
        for version in every
        for own, other in zip(counted, version, strict=True)
        if own.variant.entry.use == other.variant.entry.use
        for name, text in other.typed.items()
    )


def _history(works: Sequence[Work]) -> Iterator[Work]:
    if len(works) == 1:
        yield works[0]
        return
    # Moodle draws new data for each attempt, and answers to different data never mix.
    for variant, run in groupby(works, key=lambda work: work.variant):
        entries: dict[str, list[Work]] = {}
        for work in run:
            for name in work.typed:
                entries.setdefault(name, []).append(work)
        for n in range(max(map(len, entries.values()), default=1)):
            sources = {name: own[min(n, len(own) - 1)] for name, own in entries.items()}
            typed = {name: work.typed[name] for name, work in sources.items()}
            turns = {name: work.turns[name] for name, work in sources.items() if work.turns}
            yield Work(works[0].number, variant, typed, turns)
