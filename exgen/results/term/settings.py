"""How a course's assignments count, from the optional course.toml."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Literal

from exgen.assignment.toml_table import TomlTable, read_toml
from exgen.storage.course_class import KEEP_SEPARATE, SAME_STUDENT
from exgen.storage.course_folder import SETTINGS_NAME, course_settings
from grader.errors import Message, suggestion

COURSE_FORMAT = 1
_TOP_LEVEL = ("format", "title", "language", "resits", "resit_cap", KEEP_SEPARATE)
_GROUP = ("name", "assignments", "weight", "best", "drop", "weighting", "resits", "resit_cap")
_HOMES = {
    **dict.fromkeys(_GROUP, "under a line [[group]]"),
    **dict.fromkeys(_TOP_LEVEL, "at the top, above the first [heading]"),
    "problem": f"in an assignment, which cannot be called {SETTINGS_NAME}. Rename this file",
}


@dataclass(frozen=True)
class ResitRule:
    counted: Literal["best", "last"] = "best"
    """Of a student's sittings."""
    cap: float = 1.0
    """The most that any sitting but the first can earn, as a fraction of full marks."""


@dataclass(frozen=True)
class WeightedGroup:
    name: str
    assignments: tuple[str, ...]
    weight: float
    best: int | None = None
    """How many of a student's assignments count. None means all."""
    drop: int = 0
    """How many of a student's lowest marks do not count."""
    weighting: Literal["equal", "points"] | None = None
    """Of the assignments within the group. None counts as `equal`, with a warning."""
    resits: ResitRule = ResitRule()

    def kept(self, count: int) -> int:
        """How many of so many marks count. One always does."""
        return max(1, min(self.best or count, count - self.drop))


@dataclass(frozen=True)
class CourseSettings:
    title: str = "Total"
    groups: tuple[WeightedGroup, ...] = ()
    """With none, each assignment weighs its points."""
    resits: ResitRule = ResitRule()
    """For an assignment that is in no group, and for a group that states none of its own."""
    excused: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """Assignments, by student id."""

    def resit_rule(self, assignment: str) -> ResitRule:
        own = (group.resits for group in self.groups if assignment in group.assignments)
        return next(own, self.resits)


def read_course_file(course: Path, draft: str | None = None) -> TomlTable:
    """A `draft` is read in place of course.toml. A course without that file has no settings."""
    path = course_settings(course)
    top = read_toml(path, "" if draft is None and not path.is_file() else draft)
    if top.whole("format", 1, 1, 1_000_000) > COURSE_FORMAT:
        raise top.error("format", "This file is written for a newer exgen. Upgrade exgen.")
    return top


def read_course_settings(
    top: TomlTable, assignments: Sequence[str], resits: Sequence[str], students: Sequence[str]
) -> CourseSettings:
    """Its names are checked against those of the course's `assignments` and `students`."""
    top.allow((*_TOP_LEVEL, "group", "excused", SAME_STUDENT), _HOMES)
    groups: list[WeightedGroup] = []
    rule = _resit_rule(top, ResitRule())
    for table in top.tables("group"):
        group = _group(table, _named(table, "assignments", assignments, resits), groups)
        groups.append(replace(group, resits=_resit_rule(table, rule)))
    if groups and not any(group.weight for group in groups):
        raise top.error("weight", "Every weight is 0. Give at least one group a weight.")
    excused = top.table("excused")
    for student in excused.data:
        if student not in students:
            hint = suggestion(student, students)
            raise excused.error(student, f'"{student}" is not a student of this course. {hint}')
    return CourseSettings(
        title=" ".join(top.text("title").split()) or CourseSettings.title,
        groups=tuple(groups),
        resits=rule,
        excused={id: _named(excused, id, assignments, resits) for id in excused.data},
    )


def _resit_rule(table: TomlTable, usual: ResitRule) -> ResitRule:
    counted: Literal["best", "last"] = table.choice("resits", ("best", "last"))
    cap = table.share("resit_cap", usual.cap, 0.01, 1)
    return ResitRule(counted if "resits" in table.data else usual.counted, cap)


def _group(
    table: TomlTable, members: tuple[str, ...], earlier: Sequence[WeightedGroup]
) -> WeightedGroup:
    table.allow(_GROUP, _HOMES)
    if not members:
        raise table.error(
            "", Message('Say what this group holds: assignments = ["hw1", "hw2"].', "empty-group")
        )
    if twice := [name for group in earlier for name in group.assignments if name in members]:
        raise table.error("assignments", f'"{twice[0]}" is in an earlier group. Keep it in one.')
    if "weight" not in table.data:
        raise table.error(
            "assignments",
            Message("Give this group its share of the total: weight = 40.", "group-without-weight"),
        )
    is_percent = str(table.data["weight"]).strip().endswith("%")
    weight = (
        100 * table.share("weight", 0.4, 0, 1) if is_percent else table.number("weight", 0, 0, 1e6)
    )
    best = table.whole("best", 1, 1, 1000) if "best" in table.data else None
    drop = table.whole("drop", 0, 0, 1000)
    if best and drop:
        raise table.error("drop", "A group can have best or drop, but not both. Remove one.")
    weighting: Literal["equal", "points"] = table.choice("weighting", ("equal", "points"))
    name = table.text("name") or " + ".join(members)
    is_stated = "weighting" in table.data
    return WeightedGroup(name, members, weight, best, drop, weighting if is_stated else None)


def _named(
    table: TomlTable, key: str, assignments: Sequence[str], resits: Sequence[str]
) -> tuple[str, ...]:
    """A `*` in a name stands for any text."""
    found: list[str] = []
    for text in table.texts(key):
        pattern = text.strip().casefold().removesuffix(".toml").replace("[", "[[]")
        fitting = [name for name in assignments if fnmatchcase(name.casefold(), pattern)]
        if not fitting and text in resits:
            raise table.error(key, f'"{text}" is a resit. Name only the assignment that it is for.')
        if not fitting:
            hint = suggestion(text, assignments)
            raise table.error(key, f'"{text}" is not an assignment in this folder. {hint}')
        found += fitting
    return tuple(dict.fromkeys(found))
