"""Telling from a class list's status column who has left the course."""

import re

from grader.intake.tables.headings import headed, heading_key, meanings
from grader.intake.tables.reading import Table


def rows_that_left(table: Table) -> set[int]:
    """By number: rows with a status such as `Dropped`, or a tick in a column headed so."""
    statuses, ticks = headed(table.header, "status"), headed(table.header, "has_left")
    return {
        row.number
        for row in table.rows
        if any(_says_left(row.cells[column]) for column in statuses)
        or any(_is_ticked(row.cells[column]) for column in ticks)
    }


def _says_left(status: str) -> bool:
    """Also within a longer text, such as `Withdrawn 12 March`."""
    words = [meanings(word) for word in re.findall(r"\w+", status[:100])]
    is_negated = any("no" in each for each in words)
    return "has_left" in meanings(status) or (
        not is_negated and any("has_left" in each for each in words)
    )


def _is_ticked(cell: str) -> bool:
    is_date = len(re.findall(r"\d+", cell)) > 1 and bool(heading_key(cell).strip("0"))
    return is_date or not meanings(cell).isdisjoint(("yes", "has_left"))
