"""What students handed in, as text matched to the key but not yet read or marked."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from grader.intake.tables.columns import NOTHING, TableReading
from grader.intake.tables.shown_cells import UNCALCULATED
from grader.keys.key import Student, Variant


@dataclass(frozen=True, slots=True)
class Work:
    number: int
    """Of the question, from 1."""
    variant: Variant
    """From Moodle this is the variant that the quiz drew, not the one on the student's sheet."""
    typed: Mapping[str, str]
    """By part name. Only the parts that the source had a place for."""
    turns: Mapping[str, int] = field(default_factory=dict)
    """The order in which the parts were handed in, where marks were shown in between."""


@dataclass(frozen=True, slots=True)
class Attempt:
    student: Student
    work: tuple[Work, ...]
    source: str
    """The file and the row."""
    received: datetime | None = None
    """None if it is not known, or if there is no deadline to compare it with."""
    earlier: tuple["Attempt", ...] = ()
    """Where answers are changed one by one: this attempt at the deadline and on late days since."""


@dataclass(frozen=True, slots=True)
class Unread:
    """Work that was handed in but could not be read, so that a mark may be too low or too old."""

    source: str
    """The file and the row."""
    reason: str
    """Names the student as the row does."""
    students: tuple[Student, ...]
    """Whose it may be. Empty if nobody's in the class."""
    parts: tuple[tuple[int, str], ...] = ()
    """By question number and part name. Empty if it may be any."""
    is_waiting: bool = False
    """Whether it is on paper, and awaits review or scanning. Then its row is not at fault."""

    def __str__(self) -> str:
        return f"{self.source}: {self.reason}, so it was not graded."


@dataclass(frozen=True, slots=True)
class HelpOpened:
    """One hint, or a question's steps, which a student opened on the site."""

    code: str
    """The variant's."""
    hint_for: str
    """The name of the part. Empty for the steps, which are for all parts."""
    answers_before: Mapping[str, str]
    """What had been handed in until then, by part name."""


@dataclass(frozen=True)
class Submissions:
    attempts: list[Attempt]
    """In the order handed in."""
    notices: list[str]
    unread: Sequence[Unread] = ()
    """The notices tell of these too."""
    readings: Sequence[TableReading] = ()
    emails: Mapping[Student, str] = field(default_factory=dict)
    """Those that the files give for students whose class list had none."""
    help_opened: Mapping[str, Sequence[HelpOpened]] = field(default_factory=dict)
    """By student id."""

    @property
    def has_answers(self) -> bool:
        typed = (
            text for each in self.attempts for work in each.work for text in work.typed.values()
        )
        return any(text not in (*NOTHING, UNCALCULATED) for text in typed)
