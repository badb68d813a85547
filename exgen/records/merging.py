"""Copying one database's lines into another. Doing it twice adds nothing the second time."""

from collections import Counter
from collections.abc import Mapping

from exgen.records.submission import Event, History, Submission, submissions_in


def merged(histories: Mapping[str, History], others: Mapping[str, History]) -> dict[str, History]:
    result = dict(histories)
    for student, other in others.items():
        own = histories.get(student, ())
        result[student] = [*own, *missing_lines(other, own)]
    return result


def missing_lines(other: History, own: History) -> History:
    """The lines of `other` that `own` lacks. Their attempts are numbered on from its last."""
    events = {_event_key(line) for line in own if isinstance(line, Event)}
    answers = Counter(each._replace(attempt=0) for each in submissions_in(own))
    attempts = Counter((each.code, each.part) for each in submissions_in(own))
    lines: list[Submission | Event] = []
    for line in other:
        if isinstance(line, Event):
            lines += [] if _event_key(line) in events else [line]
        elif answers[line._replace(attempt=0)]:
            answers[line._replace(attempt=0)] -= 1
        else:
            attempts[line.code, line.part] += 1
            lines.append(line._replace(attempt=attempts[line.code, line.part]))
    return lines


def _event_key(event: Event) -> tuple[str, str, str, int]:
    return event.kind, event.code, event.part, event.number
