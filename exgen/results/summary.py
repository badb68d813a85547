"""A grading in a few lines, for the terminal."""

from collections import Counter
from collections.abc import Iterator
from statistics import mean
from typing import get_args

from exgen.results.folder import CHANGES_NAME, REPORT_NAME, Graded
from grader.marking.verdicts import Verdict
from grader.results.overrides import OVERRIDES_PATH

_LINES_SHOWN = 10


def summary_lines(graded: Graded) -> Iterator[str]:
    results = graded.results
    scores = [result.score for result in results.handed_in]
    marks = [m for result in results.handed_in for q in result.questions for m in q.marks]
    count = len(scores) + len(results.withheld)
    yield f"{results.key.title}: {count} of {len(results.students)} students handed in."
    if scores:
        spread = f"from {min(scores):.1f} to {max(scores):.1f}"
        yield f"Mean {mean(scores):.1f} out of {results.key.points:g}, {spread}."
        counts = Counter(mark.verdict for mark in marks)
        yield f"Answers: {', '.join(f'{counts[v]} {v}' for v in get_args(Verdict) if counts[v])}."
    if overridden := sum(bool(mark.override) for mark in marks):
        yield f"Overrides applied: {overridden}."
    open_to_question = (mark for mark in marks if not mark.override and not mark.part.void)
    if unsettled := sum(mark.verdict == "unreadable" for mark in open_to_question):
        yield f"Unreadable answers to settle in {graded.folder / OVERRIDES_PATH}: {unsettled}."
    if alike := len(graded.lookalikes):
        yield f"Students whose wrong answers match a classmate's key (see {REPORT_NAME}): {alike}."
    yield from change_lines(graded)
    yield f"Wrote to {graded.out}: {', '.join(graded.written)}"
    yield from unread_lines(graded)


def unread_lines(graded: Graded) -> Iterator[str]:
    """Last, where they cannot be missed."""
    results = graded.results
    if withheld := results.withheld:
        yield (
            "Students with NO MARK and no row in the gradebook file, as some of their work could "
            f"not be read: {len(withheld)}."
        )
        for result in withheld:
            places = "; ".join(dict.fromkeys(each.source for each in result.unread))
            yield f"  {result.student.id} ({result.student.name}): {places}"
    if unclaimed := results.unclaimed:
        yield f"Rows of answers NOT GRADED, as they fit nobody in the class: {len(unclaimed)}."
        yield from (f"  {each.source}: {each.reason}" for each in unclaimed[:_LINES_SHOWN])
    unread = [*unclaimed, *(each for result in withheld for each in result.unread)]
    if any(each.is_waiting for each in unread):
        yield "Review the scans on the desk, scan any missing pages, and grade again."
    if not all(each.is_waiting for each in unread):
        yield "The warnings say why. Correct or delete those rows, and grade again."


def change_lines(graded: Graded) -> Iterator[str]:
    changes = graded.changes
    if changes is None:
        return
    if not changes:
        yield "No mark has changed since the last grading."
        return
    yield f"Marks changed since the last grading: {len(changes)}."
    for change in changes[:_LINES_SHOWN]:
        after = "not graded" if change.after is None else f"{change.after:g}"
        yield f"  {change.student_id} {change.part}: {change.before:g} -> {after}"
    if len(changes) > _LINES_SHOWN:
        yield f"  The rest are in {CHANGES_NAME}."
