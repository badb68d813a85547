"""The key: everything that was issued, and all that marking needs."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Literal

from grader.keys.chain import Chain

StressSign = Literal["tension-positive", "compression-positive"]
UnitSystem = Literal["si", "us"]


@dataclass(frozen=True)
class Conventions:
    """How numbers are written and judged."""

    units: UnitSystem = "si"
    stress_sign: StressSign = "tension-positive"
    decimal: str = "."
    tolerance: float = 0.01
    """The narrowest band, as a fraction of the answer."""
    figures: int = 3
    """The significant figures that students are asked to carry."""
    widest_band: float = 0.03
    """A draw that needs a band wider than this and than `tolerance` is redrawn."""


@dataclass(frozen=True)
class MarkingRules:
    follow_through: float = 1.0
    """The share of a part's points for an answer that is right for an earlier wrong one."""
    sign_slip: float = 0.5
    repeats: Literal["last", "first", "best"] = "last"


@dataclass(frozen=True)
class Schedule:
    """When and how homework is handed in online. Every time has a time zone."""

    opens: datetime | None = None
    deadline: datetime | None = None
    extensions: Mapping[str, datetime] = field(default_factory=dict)
    """Later deadlines, by student id."""
    attempts: int | None = None
    """Per part on the site, per quiz in Moodle. None leaves each its default."""
    instant_feedback: bool = True
    solutions: datetime | None = None
    """When solutions open. None means after the last deadline, or never if there is none."""


@dataclass(frozen=True)
class Part:
    name: str
    """The step that it asks for."""
    letter: str
    points: float


@dataclass(frozen=True, eq=False)
class Entry:
    """One use of a problem in an assignment."""

    use: str
    """The problem's id, followed by `#2`, `#3`, ... when it is used again."""
    problem: str
    title: str
    chain: Chain
    parts: tuple[Part, ...]
    conventions: Conventions

    @property
    def points(self) -> float:
        return round(sum(part.points for part in self.parts), 9)


@dataclass(frozen=True)
class Group:
    """Each student gets `choose` of these entries. A plain problem is a group of one."""

    entries: tuple[Entry, ...]
    choose: int = 1


@dataclass(frozen=True, slots=True)
class Answer:
    """A value and the half-width of its band, in the asked unit; or an index into `options`."""

    value: float
    tolerance: float
    options: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, eq=False)
class Variant:
    entry: Entry
    code: str
    """Eight capital letters and digits, printed as `Ref. CODE`. Equal data share a code."""
    inputs: Mapping[str, float]
    """The chain's inputs, each in its own unit."""
    answers: Mapping[str, Answer]

    @property
    def si_inputs(self) -> dict[str, float]:
        unit_of = self.entry.chain.unit_of
        return {name: number * unit_of(name).size for name, number in self.inputs.items()}


@dataclass(frozen=True, slots=True, eq=False)
class Student:
    id: str
    name: str
    email: str
    file_stem: str
    """Safe on every system, and unlike every other student's even when case is ignored."""
    variants: tuple[Variant, ...]
    """Question 1, question 2, ..."""


@dataclass(frozen=True, eq=False)
class Key:
    title: str
    seed: str
    conventions: Conventions
    marking: MarkingRules
    schedule: Schedule
    groups: tuple[Group, ...]
    students: tuple[Student, ...]
    pools: Mapping[str, tuple[Variant, ...]]
    """The variants drawn for Moodle, by `Entry.use`."""

    @cached_property
    def entries(self) -> tuple[Entry, ...]:
        return tuple(entry for group in self.groups for entry in group.entries)

    @cached_property
    def questions(self) -> tuple[Group, ...]:
        """The group behind question 1, question 2, ..."""
        return tuple(group for group in self.groups for _ in range(group.choose))

    @property
    def points(self) -> float:
        return round(sum(group.entries[0].points for group in self.questions), 9)
