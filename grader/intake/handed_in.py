"""What students handed in, as text matched to the key but not yet read or marked."""

from collections.abc import Mapping
from dataclasses import dataclass

from grader.keys.key import Student, Variant


@dataclass(frozen=True, slots=True)
class Work:
    number: int
    """Of the question, from 1."""
    variant: Variant
    """From Moodle this is the variant that the quiz drew, not the one on the student's sheet."""
    typed: Mapping[str, str]
    """By part name. Only the parts that the source had a place for."""


@dataclass(frozen=True, slots=True)
class Attempt:
    student: Student
    work: tuple[Work, ...]
    source: str
    """The file and the row."""


@dataclass(frozen=True)
class Submissions:
    attempts: list[Attempt]
    """In the order handed in."""
    notices: list[str]
