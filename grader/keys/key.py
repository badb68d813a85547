"""The key: everything that was issued, and all that marking needs."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Literal

from grader.keys.chain import Chain
from grader.keys.shares import in_hundredths

StressSign = Literal["tension-positive", "compression-positive"]
MomentSide = Literal["compression", "tension"]
UnitSystem = Literal["si", "us"]
LateRule = Literal["report", "accept", "penalty", "ignore"]
LATE_RULES: tuple[LateRule, ...] = ("report", "accept", "penalty", "ignore")
KEY_FORMAT = 3
KEPT_RULES = ("follow_unexplained", "follow_far_off")
"""The marking rules that a built folder keeps, unless its assignment sets them."""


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
    moment_side: MomentSide = field(default="compression", repr=False)
    """The side of a beam on which its moments are drawn. It is not in the `repr`, from which the
    digests of issued sheets are made."""


@dataclass(frozen=True)
class MarkingRules:
    follow_through: float = 1.0
    """The share of a part's points for an answer that is right for an earlier wrong one."""
    sign_slip: float = 0.5
    repeats: Literal["last", "first", "best"] = "last"
    follow_unexplained: float = 0.5
    """What is kept of follow-through from unexplained values, once a script has two of them."""
    follow_far_off: float = 0.0
    """What is kept of follow-through from an unexplained value that is far off, or repeated."""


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
    on_site: bool = True
    """False keeps the assignment off the site: `[site] serve = false`."""
    late: LateRule = "report"
    """With `report`, late rows in files are marked in full and the site closes at the deadline."""
    late_penalty: float = 0.0
    """The fraction that is deducted for each day. It is 0 unless `late` is `penalty`."""
    late_days: int | None = None
    """For how many days late work is taken, under `accept` or `penalty`."""
    hint_cost: float | None = None
    """The fraction of a part's points that each hint on the site costs. None allows no hints."""
    step_cost: float | None = None
    """The fraction of a question's points that its steps cost. None allows no steps."""


@dataclass(frozen=True)
class Part:
    name: str
    """The step that it asks for."""
    letter: str
    points: float
    usual_weight: float = 1
    """The problem's own weight for it, whatever the assignment says."""
    void: bool = False
    """Whether everyone who hands in gets its points."""


@dataclass(frozen=True, eq=False)
class Entry:
    """One use of a problem in an assignment, as the problem stood when it was issued.

    Once the problem has been revised, a late student gets a second entry with the same `use`,
    which asks the same parts for the same points.
    """

    use: str
    """The problem's id, followed by `#2`, `#3`, ... when it is used again."""
    problem: str
    title: str
    chain: Chain
    parts: tuple[Part, ...]
    conventions: Conventions
    source: str = ""
    """A digest of a lecturer's own problem's files. Empty for a built-in one, and in format 1."""
    unasked: tuple[str, ...] = ()
    """The problem's other parts."""
    issued_tolerance: float | None = None
    """What `conventions.tolerance` was, if it has been widened since."""
    symbols: Mapping[str, str] = field(default_factory=dict)
    """How each given and step is printed, where its name does not say, and "" for a given whose
    symbol is not on the sheet. Empty before format 3."""
    translated_options: tuple[Mapping[str, str], ...] = ()
    """Its options in each wording that was issued, by their English text. The newest is first."""

    @property
    def points(self) -> float:
        return round(sum(part.points for part in self.parts), 9)

    @cached_property
    def printed_points(self) -> tuple[float, ...]:
        """Each part's, rounded so that they add up."""
        return tuple(in_hundredths([part.points for part in self.parts]))


@dataclass(frozen=True)
class Group:
    """Each student gets `choose` of these problems. A plain problem is a group of one."""

    entries: tuple[Entry, ...]
    """Every revision of each problem, the oldest first."""
    choose: int = 1

    @property
    def problems(self) -> tuple[Entry, ...]:
        """One entry for each use: its first revision."""
        first: dict[str, Entry] = {}
        for entry in self.entries:
            first.setdefault(entry.use, entry)
        return tuple(first.values())


@dataclass(frozen=True, slots=True)
class Answer:
    """A value and the half-width of its band, in the asked unit; or an index into `options`."""

    value: float
    tolerance: float
    options: tuple[str, ...] = ()
    issued_tolerance: float | None = None
    """What `tolerance` was, if it has been widened since."""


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
    superseded: tuple[Variant, ...] = ()
    """Those of their earlier sheets, if they were given fresh data."""
    withdrawn: bool = False
    """Left out of print files, tables, counts and warnings."""
    version: str = ""
    """The letter of the exam paper that this is, or that this student sat."""
    former: tuple[tuple[str, str], ...] = ()
    """Names and emails from earlier class lists, under which answers may have been handed in."""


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
    resit_of: str = ""
    """The built folder of which this is a resit, counted from the folder that holds this one."""
    candidates: tuple[Student, ...] = ()
    """The class list of an exam, whose `students` are its versions. They have no variants."""
    format: int = KEY_FORMAT
    """Of the file that it was read from."""

    @property
    def enrolled(self) -> tuple[Student, ...]:
        return tuple(student for student in self.students if not student.withdrawn)

    @property
    def has_versions(self) -> bool:
        return any(student.version for student in self.students)

    @property
    def people(self) -> tuple[Student, ...]:
        """The class, withdrawn students included."""
        return self.candidates if self.has_versions else self.students

    @cached_property
    def variants(self) -> tuple[Variant, ...]:
        """All that were ever issued, on sheets or for Moodle."""
        sheets = (v for s in self.students for v in (*s.variants, *s.superseded))
        return (*sheets, *(variant for pool in self.pools.values() for variant in pool))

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
