"""The blank answers tables, the answer key and the list of private links."""

from collections.abc import Iterator, Mapping, Sequence

from exgen.storage.output_folder import OutputFolder
from exgen.storage.spreadsheets import Cell, csv_bytes, xlsx_bytes
from grader.errors import Message
from grader.intake.students.roster import some_of
from grader.keys.key import Entry, Group, Key, Student

ANSWER_KEY_NAME = "instructor/answer-key.csv"


def write_blank_tables(
    folder: OutputFolder, key: Key, earlier: Key | None, is_replaced: bool
) -> list[str]:
    """One that has been filled in is kept. Returns its warnings."""
    header = [h for n, group in enumerate(key.questions, 1) for h in _headings(n, group)]
    header = ["version", *header] if key.has_versions else header
    listed = [student for student in key.people if not student.withdrawn]
    known = {student.id for student in (earlier or key).people}
    late = [student for student in listed if student.id not in known]
    rows = [["student_id", "name", *header]]
    rows += [[student.id, student.name, *[""] * len(header)] for student in listed]
    tables = {"answers.csv": csv_bytes(rows), "answers.xlsx": xlsx_bytes({"Answers": rows})}
    warnings = []
    for name, blank in tables.items():
        if folder.is_foreign(name):
            warnings.append(_kept_warning(name, late, is_replaced))
        else:
            folder.write(name, blank)
    return warnings


def answer_key_csv(key: Key) -> bytes:
    header = ["student_id", "part", "problem", "name", "value", "unit", "tolerance"]
    return csv_bytes([header, *(row for student in key.students for row in _answers(student))])


def links_csv(key: Key, links: Mapping[str, str]) -> bytes:
    rows = ([s.id, s.name, s.email, links[s.id]] for s in key.enrolled)
    return csv_bytes([["student_id", "name", "email", "link"], *rows])


def _headings(number: int, group: Group) -> Iterator[str]:
    """A unit is named only if it is the same whichever problem of the group a student has."""
    units = [_units(entry) for entry in group.entries]
    for letter in max(units, key=len):
        unit, *others = {each[letter] for each in units if letter in each}
        yield f"{number}{letter} [{unit}]" if unit and not others else f"{number}{letter}"


def _units(entry: Entry) -> dict[str, str]:
    return {part.letter: str(entry.chain.unit_of(part.name)) for part in entry.parts}


def _answers(student: Student) -> Iterator[list[Cell]]:
    for number, variant in enumerate(student.variants, 1):
        entry = variant.entry
        for part in entry.parts:
            answer = variant.answers[part.name]
            value = answer.options[int(answer.value)] if answer.options else answer.value
            unit = str(entry.chain.unit_of(part.name))
            label = f"{number}{part.letter}"
            yield [student.id, label, entry.problem, part.name, value, unit, answer.tolerance]


def _kept_warning(name: str, late: Sequence[Student], is_replaced: bool) -> str:
    kept = Message(f"{name} has been filled in, so it is kept as it is.", "table-kept", file=name)
    if is_replaced:
        return Message(
            f"{kept} Its answers are to the replaced sheets, and must not be marked by the new "
            "key: move it out of the folder, and build again for a blank one.",
            "table-of-replaced-sheets",
            file=name,
        )
    if late:
        return Message(
            f"{kept} Add a row to it for {some_of([student.id for student in late])}; or rename "
            "it, build again for a blank one, and give both to `exgen grade`.",
            "table-lacks-students",
            [student.id for student in late],
            file=name,
        )
    return kept
