"""What `1,234` and `1.234` mean in a table, judged by the other numbers in it."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from grader.errors import InputError, Message
from grader.intake.answers.handed_in import Attempt
from grader.intake.students.people import some_of
from grader.intake.tables.reading import Row, Table
from grader.keys.key import Answer

_EITHER_MARK = re.compile(r"[-−+]?[1-9]\d{0,2}[.,]\d{3}|[-−+]?[1-9],\d{3}[eE][-+]?\d+")
_DECIMAL = re.compile(r"[-−+]?\d[\d., ]{0,30}?([.,])\d+(?:[eE][-+]?\d+)?")
_THOUSANDS_POINTS = re.compile(r"[-−+]?[1-9]\d{0,2}(?:\.\d{3})+,\d+")
_THREE_DECIMALS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
_POINT_LOST = re.compile(r"-?[1-9]\d{2,4}[1-9]")
_ENOUGH_COMMAS = 3
"""Without semicolons, fewer decimal commas than this may be just one student's typing."""


def respelled_numbers(
    table: Table, columns: Sequence[int | None], decimal: str
) -> tuple[dict[str, str], list[str]]:
    """Safe spellings for the cells that the course's rule would misread, and notices of them.

    A spreadsheet set to decimal commas saves 1.234 as `1,234`, whatever the course uses.
    """
    if table.delimiter is None:
        return {}, []
    cells = [(row, row.cell(column)) for row in table.rows for column in columns]
    if not any("," in cell for _, cell in cells):
        return {}, []
    unsure = {cell: row for row, cell in cells if _EITHER_MARK.fullmatch(cell)}
    sure = [found for _, c in cells if c not in unsure and (found := _DECIMAL.fullmatch(c))]
    commas = sum(found[1] == "," for found in sure)
    points = len(sure) - commas
    with_comma = [cell for cell in unsure if "," in cell and decimal == "."]
    if table.delimiter == ";" and with_comma and not sure:
        raise _ambiguous(table, unsure[with_comma[0]], with_comma[0])
    if not (commas > points if table.delimiter == ";" else commas >= _ENOUGH_COMMAS and not points):
        return {}, []
    groups_by_points = not points and any(_THOUSANDS_POINTS.fullmatch(found[0]) for found in sure)
    by_comma = {cell: cell.replace(",", ".") for cell in with_comma}
    by_point = {c: c.replace(".", "") if groups_by_points else c for c in unsure if "." in c}
    notices = [
        f'{table.name} has decimal commas. "{cell}" (row {unsure[cell].number}) was read as '
        f"{spelling}, and numbers like it in the same way."
        for kind in (by_comma, by_point)
        for cell, spelling in list(kind.items())[:1]
    ]
    return by_comma | by_point, notices


def with_own_decimal_mark(
    typed: Mapping[str, str], answers: Mapping[str, Answer], beside: str, may_use_commas: bool
) -> dict[str, str]:
    """Moodle reads `6,763` by each student's own language, which the download does not name.

    `beside` is all that the student typed in the attempt.
    """
    if not any("," in text and _EITHER_MARK.fullmatch(text) for text in typed.values()):
        return dict(typed)
    numbers = (word for word in beside.split() if not _EITHER_MARK.fullmatch(word))
    marks = {found[1] for word in numbers if (found := _DECIMAL.fullmatch(word))}

    def is_decimal(text: str, key: float) -> bool:
        if "," not in text or not _EITHER_MARK.fullmatch(text):
            return False
        is_nearer = abs(float(text.lstrip("−").replace(",", "."))) * 1000**0.5 > abs(key)
        return is_nearer and (may_use_commas or marks == {","})

    return {
        name: text.replace(",", ".") if is_decimal(text, answers[name].value) else text
        for name, text in typed.items()
    }


def lost_points(table: Table, attempts: Iterable[Attempt]) -> list[str]:
    """A notice if a spreadsheet set to decimal commas seems to have turned 8.672 into 8672.

    It would have done so to every such number, so one that survives clears the table.
    """
    if any(_THREE_DECIMALS.fullmatch(cell) for row in table.rows for cell in row.cells):
        return []
    found = [(each.student.id, cell) for each in attempts for cell in _thousandfold(each)]
    ids, suspects = [id for id, _ in found], [cell for _, cell in found]
    notice = (
        f"{table.name}: these are 1000 times the key, and were marked as they stand: "
        f"{some_of(suspects)}. A spreadsheet set to decimal commas turns a typed 8.672 into 8672. "
        "If that happened, correct the cells and grade again."
    )
    return [Message(notice, "lost-decimal-points", ids, file=table.name)] if suspects else []


def _thousandfold(attempt: Attempt) -> Iterator[str]:
    for work in attempt.work:
        for part in work.variant.entry.parts:
            typed, key = work.typed.get(part.name, ""), work.variant.answers[part.name]
            if (
                _POINT_LOST.fullmatch(typed)
                and abs(int(typed) / 1000 - key.value) <= key.tolerance
                and work.variant.entry.chain.unit_of(part.name).power_of_ten != 3
            ):
                yield f"{attempt.student.id} {work.number}{part.letter} ({typed})"


def _ambiguous(table: Table, row: Row, cell: str) -> InputError:
    return InputError(
        f'{table.place(row)}: in a file with semicolons, "{cell}" could be '
        f"{cell.replace(',', '.')} or {cell.replace(',', '')}. "
        "Write it one of those ways, or save the file as xlsx."
    )
