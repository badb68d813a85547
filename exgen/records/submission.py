"""One line of the record of what students handed in."""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from grader.keys.key import Variant

DATABASE_NAME = "instructor/submissions.sqlite"


class Submission(NamedTuple):
    student: str
    code: str
    """The variant that was answered, so that other data are never marked with this answer."""
    part: str
    attempt: int
    """From 1. A database holds each attempt at a part once, which is what keeps the limit."""
    typed: str
    received: datetime
    """In UTC, without a zone, as SQLite keeps none."""


def entries_for(variant: Variant, history: Iterable[Submission]) -> dict[str, list[str]]:
    """What a student has handed in for each part. `history` is in order of attempt."""
    entries: dict[str, list[str]] = {part.name: [] for part in variant.entry.parts}
    for submission in history:
        if submission.code == variant.code and submission.part in entries:
            entries[submission.part].append(submission.typed)
    return entries


def latest(
    variants: Iterable[Variant], history: Iterable[Submission]
) -> dict[Variant, dict[str, str]]:
    """The answers that count, by part name."""
    typed = {(submission.code, submission.part): submission.typed for submission in history}
    return {
        variant: {
            part.name: typed[variant.code, part.name]
            for part in variant.entry.parts
            if (variant.code, part.name) in typed
        }
        for variant in variants
    }
