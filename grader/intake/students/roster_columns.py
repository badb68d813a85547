"""Which columns of a class list hold the ids, names and emails."""

import re
from collections.abc import Mapping, Sequence

from grader.errors import InputError
from grader.intake.students.people import PersonColumns, email_column, id_headings, name_columns
from grader.intake.tables.columns import Column, UnclearColumnError, columns_of, is_email
from grader.intake.tables.dates import looks_like_time
from grader.intake.tables.reading import Table

_ID = re.compile(r"#?(?=.*\d)\w[\w/.\-]{1,28}\w")
_MARK = re.compile(r"\d{1,3}[.,]\d+")
_MOODLE_DOWNLOAD_TIME = re.compile(r"1[6-9]\d{8}")


def holds_a_person(cells: Sequence[str]) -> bool:
    return cells[:1] == ["1"] or any(is_email(cell) or _is_id(cell) for cell in cells)


def roster_columns(table: Table, named: Mapping[str, Sequence[int]]) -> PersonColumns:
    columns = columns_of(table, table.rows, [c for own in named.values() for c in own])
    email = next(iter(named["email"]), None) if "email" in named else email_column(columns)
    id = next(iter(named["id"]), None) if "id" in named else _id_column(table, columns, email)
    others = [column for column in columns if column.index not in (id, email)]
    names = tuple(named["name"]) if "name" in named else name_columns(others)
    if id is None and email is None:
        choices = [c.index for c in columns if c.variety == 1 and c.index not in names]
        if not choices:
            raise InputError(f'{table.name} has no ids or emails. Add a column "student_id".')
        doubt = "no column clearly holds the students' ids or email addresses."
        raise UnclearColumnError(table, "id", choices, doubt)
    return PersonColumns(id, email, names)


def _id_column(table: Table, columns: Sequence[Column], email: int | None) -> int | None:
    filled = {column.index: column for column in columns if column.cells}
    sure = id_headings(table.header)
    if found := [column for column in sure if column in filled]:
        return found[0]
    # An LMS that leaves the id empty still has a username, and its own "ID" is known to nobody.
    kinds = ("username", "loose_id") if sure else ("loose_id", "username")
    loose = [c for kind in kinds for c in filled.values() if c.means(kind)]
    is_form = any(column.holds_times and column.index == 1 for column in columns)
    if found := [column.index for column in loose if not (is_form and column.rises)]:
        return found[0]
    least = 1 if email is not None else min(len(table.rows), 200) / 2
    likely = [c.index for c in columns if len(c.cells) >= least and _holds_ids(c, table)]
    if len(likely) > 1:
        titles = " or ".join(map(table.title, likely))
        raise UnclearColumnError(table, "id", likely, f"the students' ids could be in {titles}.")
    if not likely and email is None:
        return next(iter(sure or [c.index for c in columns if c.means("loose_id")]), None)
    return next(iter(likely), None)


def _holds_ids(column: Column, table: Table) -> bool:
    is_last = column.index == len(table.header) - 1 > 5
    if not column.is_unknown or (is_last and column.share(_MOODLE_DOWNLOAD_TIME.fullmatch) == 1):
        return False
    return column.share(_is_id) > 0.6 and column.variety > 0.8


def _is_id(text: str) -> bool:
    return bool(_ID.fullmatch(text)) and not _MARK.fullmatch(text) and not looks_like_time(text)
