"""Which columns of a table hold the answers to which parts."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from grader.errors import InputError, Message
from grader.intake.answers.part_labels import Label, declared_unit, read_label
from grader.intake.students.people import PERSON_ROLES, some_of
from grader.intake.tables.columns import Column, ColumnUse, columns_of, uses
from grader.intake.tables.headings import headed, meanings
from grader.intake.tables.reading import Row, Table
from grader.keys.key import Entry, Key, Part
from grader.quantities.units import Unit

_CANVAS_QUESTION = re.compile(r"\d{4,12}: ")
_LETTER = re.compile(r"\(?[a-z](?:$|[).:]| [\[(])")
_FORM_SCORE = re.compile(r"[-\d.,]+ / [\d.,]+")


@dataclass
class PartColumns:
    """A row per student."""

    labels: dict[int, Label]
    uses: list[ColumnUse]
    units: dict[int, int] = field(default_factory=dict)
    """For a part's column, the one in which students give its unit."""
    units_row: Row | None = None


@dataclass(frozen=True)
class AnswerColumns:
    """A row per answer."""

    part: int
    question: int | None
    answer: int
    unit: int | None
    uses: list[ColumnUse]


def parts_named(label: Label | None, key: Key) -> Iterator[tuple[Entry, Part]]:
    """One for each problem that students may have under the label's number."""
    if label and 1 <= label.number <= len(key.questions):
        for entry in key.questions[label.number - 1].entries:
            if part := label.part_of(entry):
                yield entry, part


def names_a_part(heading: str, key: Key) -> bool:
    try:
        return any(parts_named(read_label(heading), key))
    except InputError:
        return True


def answer_columns(
    table: Table, key: Key, named: Mapping[str, Sequence[int]]
) -> AnswerColumns | None:
    """None unless the table has a row per answer."""
    header, columns = table.header, columns_of(table, table.rows)
    part, question, answer, unit = (
        next(iter(named[role] if role in named else headed(header, role)), None)
        for role in ("part", "question", "answer", "unit")
    )
    if part is None or answer is None:
        if any(names_a_part(heading, key) for heading in header):
            return None
        labelled = (c for c in columns if c.share(lambda t: _is_worded_part(t, key)) > 0.5)
        part = next((column.index for column in labelled), None) if part is None else part
        if part is None or (answer is None and part + 1 == len(header)):
            return None
        answer = part + 1 if answer is None else answer
    question = None if question == part else question
    roles: dict[str, list[int | None]]
    roles = {"question": [question], "part": [part], "answer": [answer], "unit": [unit]}
    return AnswerColumns(part, question, answer, unit, uses(table, roles, named))


def part_columns(table: Table, key: Key, named: Mapping[str, Sequence[int]]) -> PartColumns:
    columns = columns_of(table, table.rows)
    found = PartColumns({}, [])
    taken: dict[tuple[int, Entry, str], Column] = {}
    # Of "1a" and "1a unit", or "1a" and "1a [Puntos]", the shorter holds the answers.
    for index, label in sorted(_labels(table, key, named).items(), key=lambda p: len(p[1].text)):
        try:
            parts = list(parts_named(label, key))
        except InputError as error:
            raise InputError(f"{table.name}: the heading {error}") from None
        column, places = columns[index], [(label.number, e, part.name) for e, part in parts]
        first = next((taken[place] for place in places if place in taken), None)
        if first is None and parts:
            taken.update(dict.fromkeys(places, column))
            found.labels[index] = label
            is_named = any(index in own for own in named.values())
            role = f"{label.number}{parts[0][1].letter}"
            found.uses.append(
                ColumnUse(index, column.heading, role, "named" if is_named else "heading")
            )
        elif first is None or any(first.index in own for own in named.values()):
            continue
        elif _holds_units(column, label, [e.chain.unit_of(part.name) for e, part in parts]):
            found.units[first.index] = index
            role = f"unit of {label.number}{parts[0][1].letter}"
            found.uses.append(ColumnUse(index, column.heading, role, "content"))
        elif column.share(_FORM_SCORE.fullmatch) < 1 and column.cells and not column.holds_times:
            raise InputError(
                f'{table.name}: the columns "{first.heading}" and "{column.heading}" are '
                "the same part. Delete or rename one."
            )
    if not found.labels:
        first_part = key.entries[0].parts[0]
        raise InputError(
            Message(
                f"{table.name}: no heading names a part of this assignment. Head the columns like "
                f'"1{first_part.letter}" or "1.{first_part.name}", as in answers.csv, or name each '
                f'with --column "1{first_part.letter}=HEADING".',
                "no-part-headings",
                file=table.name,
                example=f"1{first_part.letter}",
            )
        )
    found.labels = dict(sorted(found.labels.items()))
    found.uses.sort(key=lambda use: use.column)
    _read_units_row(table, key, found)
    return found


def missing_parts(labels: Mapping[int, Label], key: Key) -> list[tuple[int, Entry, Part]]:
    """Those that have no column."""
    have = {(label.number, *pair) for label in labels.values() for pair in parts_named(label, key)}
    every = (
        (number, entry, part)
        for number, group in enumerate(key.questions, start=1)
        for entry in group.entries
        for part in entry.parts
    )
    return [place for place in every if place not in have]


def check_roles(roles: Sequence[str], key: Key) -> None:
    known = (*PERSON_ROLES, "time", "version", "part", "question", "answer", "unit")
    for role in roles:
        if role not in known and not names_a_part(role, key):
            raise InputError(
                f'No column is for "{role}". Write {some_of(known)}, or a part such as 1a.'
            )


def _labels(table: Table, key: Key, named: Mapping[str, Sequence[int]]) -> dict[int, Label]:
    # Canvas follows each question's column with one headed by its points, such as 1.5.
    is_canvas = any(map(_CANVAS_QUESTION.match, table.header))
    chosen = {column for own in named.values() for column in own}
    labels = {
        column: label
        for column, heading in enumerate(table.header)
        if column not in chosen
        and not (is_canvas and not _CANVAS_QUESTION.match(heading))
        and (label := read_label(heading))
    }
    if not labels and len(key.questions) == 1:
        for column, heading in enumerate(table.header):
            if (
                _LETTER.match(heading)
                and column not in chosen
                and (label := read_label(f"1{heading}"))
            ):
                labels[column] = label
    for role, columns in named.items():
        if columns and (label := read_label(f"{role}: {table.header[columns[0]]}")):
            labels[columns[0]] = replace(label, text=role)
    return labels


def _is_worded_part(text: str, key: Key) -> bool:
    return any(map(str.isalpha, text)) and names_a_part(text, key)


def _holds_units(column: Column, label: Label, units: Sequence[Unit]) -> bool:
    are_units = column.share(lambda cell: any(declared_unit(cell, unit) for unit in units))
    return "unit" in meanings(label.unit) or are_units > 0.5


def _read_units_row(table: Table, key: Key, found: PartColumns) -> None:
    """A first row that is nobody's and holds units says what the bare numbers below are in."""
    row = next(iter(table.rows), None)
    if row is None:
        return
    beside = [cell for column, cell in enumerate(row.cells) if cell and column not in found.labels]
    are_units = [
        any(
            declared_unit(row.cells[column], entry.chain.unit_of(part.name))
            for entry, part in parts_named(label, key)
        )
        for column, label in found.labels.items()
        if row.cells[column] not in ("", "-", "–")
    ]
    if (
        all("unit" in meanings(cell) for cell in beside)
        and 2 * sum(are_units) >= len(are_units) > 0
    ):
        found.units_row = row
        for column, label in found.labels.items():
            if unit := row.cells[column].strip("[]()"):
                found.labels[column] = replace(label, unit=unit, unit_is_certain=True)
