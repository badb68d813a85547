"""How a course's assignments count, from the optional course.toml."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Literal

from exgen.assignment.toml_table import TomlTable, read_toml
from exgen.storage.course_folder import SETTINGS_NAME
from grader.errors import suggestion

COURSE_FORMAT = 1
_TOP_LEVEL = ("format", "title", "resits", "resit_cap")
_GROUP = ("name", "assignments", "weight", "best")
_HOMES = {
    **dict.fromkeys(_TOP_LEVEL, "at the top, above the first [heading]"),
    **dict.fromkeys(_GROUP, "under a line [[group]]"),
    "problem": f"in an assignment, which cannot be called {SETTINGS_NAME}. Rename this file",
}


@dataclass(frozen=True)
class WeightedGroup:
    name: str
    assignments: tuple[str, ...]
    weight: float
    best: int | None = None
    """How many of a student's assignments count. None means all."""


@dataclass(frozen=True)
class CourseSettings:
    title: str = "Total"
    groups: tuple[WeightedGroup, ...] = ()
    """With none, each assignment weighs its points."""
    resits: Literal["best", "last"] = "best"
    resit_cap: float = 1.0
    excused: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """Assignments, by student id."""


def read_course_settings(
    course: Path,
    assignments: Sequence[str],
    resits: Sequence[str],
    students: Sequence[str],
    draft: str | None = None,
) -> CourseSettings:
    """Its names are checked against those of the course's `assignments` and `students`."""
    if draft is None and not (course / SETTINGS_NAME).is_file():
        return CourseSettings()
    top = read_toml(course / SETTINGS_NAME, draft)
    if top.whole("format", 1, 1, 1_000_000) > COURSE_FORMAT:
        raise top.error("format", "This file is written for a newer exgen. Upgrade exgen.")
    top.allow((*_TOP_LEVEL, "group", "excused"), _HOMES)
    groups: list[WeightedGroup] = []
    for table in top.tables("group"):
        groups.append(_group(table, _named(table, "assignments", assignments, resits), groups))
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
        resits=top.choice("resits", ("best", "last")),
        resit_cap=top.share("resit_cap", 1, 0.01, 1),
        excused={id: _named(excused, id, assignments, resits) for id in excused.data},
    )


def _group(
    table: TomlTable, members: tuple[str, ...], earlier: Sequence[WeightedGroup]
) -> WeightedGroup:
    table.allow(_GROUP, _HOMES)
    if not members:
        raise table.error("", 'Say what this group holds: assignments = ["hw1", "hw2"].')
    if twice := [name for group in earlier for name in group.assignments if name in members]:
        raise table.error("assignments", f'"{twice[0]}" is in an earlier group. Keep it in one.')
    if "weight" not in table.data:
        raise table.error("assignments", "Give this group its share of the total: weight = 40.")
    is_percent = str(table.data["weight"]).strip().endswith("%")
    weight = (
        100 * table.share("weight", 0.4, 0, 1) if is_percent else table.number("weight", 0, 0, 1e6)
    )
    best = table.whole("best", 1, 1, 1000) if "best" in table.data else None
    return WeightedGroup(table.text("name") or " + ".join(members), members, weight, best)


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
