"""The totals as each learning platform's gradebook imports them."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from exgen.results.term.totals import StudentTotal, Totals
from exgen.storage.spreadsheets import Cell, csv_bytes
from grader.intake.students.people import Person
from grader.intake.students.roster import Account

_PLACES = 2
_CANVAS_OWN_COLUMN = re.compile(r"(Current|Final|Override) (Score|Points|Grade|Status)")
"""Canvas's importer discards a column whose heading contains this."""
_CANVAS_PERSON = ("Student", "ID", "SIS User ID", "SIS Login ID", "Section")


@dataclass(frozen=True)
class _Line:
    person: Person
    account: Account
    grades: Sequence[Cell]
    is_excused: Sequence[bool]

    @property
    def number(self) -> str:
        """The institution's own id, unless an email or a login stood in for it."""
        stand_ins = (self.person.email, self.account.username, self.account.canvas_id)
        return "" if self.person.id in stand_ins else self.person.id


def gradebook_files(totals: Totals) -> dict[str, bytes]:
    """For each platform, a file with every column, and one with the total alone."""
    alone = _files(replace(totals, assignments=()))
    return _files(totals) | {f"{platform}-total-only": data for platform, data in alone.items()}


def _files(totals: Totals) -> dict[str, bytes]:
    """By platform. Those who handed in nothing may have left, and one of them spoils an import."""
    titles = Counter([totals.settings.title, *(each.title for each in totals.assignments)])
    items = {
        each.title if titles[each.title] == 1 else f"{each.title} - {each.name}": each.points
        for each in totals.assignments
    } | {totals.settings.title: 100}
    lines = [
        _Line(
            student.person,
            totals.accounts.get(student.person.id, Account()),
            [*points_of(student, totals), percent(student.total)],
            [*(each.name in student.excused for each in totals.assignments), False],
        )
        for student in totals.students
        if student.total is not None and student.has_handed_in
    ]
    return {
        "moodle": csv_bytes(_moodle(items, lines)),
        "canvas": csv_bytes(_canvas(items, lines)),
        "blackboard": csv_bytes(_blackboard(items, lines), is_marked=False, quotes_all=True),
        "brightspace": csv_bytes(_brightspace(items, lines), is_marked=False),
    }


def points_of(student: StudentTotal, totals: Totals) -> list[Cell]:
    """For each assignment, out of its own points."""
    marks = ((student.marks[each.name], each.points) for each in totals.assignments)
    return [
        None if mark is None else min(round(mark * most, _PLACES), most) for mark, most in marks
    ]


def percent(share: float | None) -> float | None:
    return None if share is None else round(100 * share, _PLACES)


def _moodle(items: Mapping[str, float], lines: Sequence[_Line]) -> Iterator[Sequence[Cell]]:
    yield ["ID number", "Email address", *(f"{t} (out of {most:g})" for t, most in items.items())]
    for line in lines:
        number = "" if line.person.id == line.person.email else line.person.id
        yield [number, line.person.email, *line.grades]


def _canvas(items: Mapping[str, float], lines: Sequence[_Line]) -> Iterator[Sequence[Cell]]:
    """Canvas wants these five columns in this order, and tries the ids in turn, then the name."""
    yield [*_CANVAS_PERSON, *map(_canvas_heading, items)]
    yield ["Points Possible", "", "", "", "", *items.values()]
    for line in lines:
        person, account = line.person, line.account
        login = account.username or person.email
        cells = zip(line.grades, line.is_excused, strict=True)
        grades = ("EX" if is_excused else grade for grade, is_excused in cells)
        yield [person.name, account.canvas_id, line.number, login, account.section, *grades]


def _canvas_heading(title: str) -> str:
    return f"{title} mark" if title in _CANVAS_PERSON else _CANVAS_OWN_COLUMN.sub(r"\1-\2", title)


def _blackboard(items: Mapping[str, float], lines: Sequence[_Line]) -> Iterator[Sequence[Cell]]:
    yield ["Username", *items]
    for line in lines:
        yield [line.account.username or line.person.id, *line.grades]


def _brightspace(items: Mapping[str, float], lines: Sequence[_Line]) -> Iterator[Sequence[Cell]]:
    graded = (f"{title} Points Grade" for title in items)
    yield ["OrgDefinedId", "Username", *graded, "End-of-Line Indicator"]
    for line in lines:
        username = line.account.username or ("" if line.number else line.person.id)
        yield [line.number, username, *line.grades, "#"]
