"""Writing a course's totals, all or nothing."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from exgen.results.term.gradebooks import gradebook_files, percent, points_of
from exgen.results.term.totals import Totals
from exgen.storage.course_folder import course_roster
from exgen.storage.output_folder import writing_to
from exgen.storage.spreadsheets import Cell, csv_bytes, xlsx_bytes
from grader.errors import InputError
from grader.intake.students.roster import Account, read_roster


def write_totals(course: Path, totals: Totals) -> tuple[list[str], list[str]]:
    """Returns the names of the files in `course`, and any warnings beyond those of `totals`."""
    accounts, warnings = _accounts(course)
    table = list(totals_table(totals))
    files = {
        "total.csv": csv_bytes(table),
        "total.xlsx": xlsx_bytes({"Total": table, "Weights": weights_table(totals)}),
    }
    files |= {
        f"gradebooks/{lms}.csv": data for lms, data in gradebook_files(totals, accounts).items()
    }
    with writing_to(course) as folder:
        for name, data in files.items():
            folder.write(name, data)
    return list(files), warnings


def totals_table(totals: Totals) -> Iterator[Sequence[Cell]]:
    """The header, and a row for each student."""
    has_groups = bool(totals.settings.groups)
    assignments = (f"{each.name} (out of {each.points:g})" for each in totals.assignments)
    most = sum(each.points for each in totals.assignments)
    sums = [f"{g.name} (%)" for g in totals.groups] if has_groups else [f"points (out of {most:g})"]
    yield ["student_id", "name", "email", *assignments, *sums, "total (%)", "notes"]
    for student in totals.students:
        person, total = student.person, student.total
        points = None if total is None else round(total * most, 2)
        yield [
            *(person.id, person.name, person.email, *points_of(student, totals)),
            *(map(percent, student.groups) if has_groups else [points]),
            *(percent(total), "; ".join(student.notes)),
        ]


def weights_table(totals: Totals) -> Iterator[Sequence[Cell]]:
    yield ["group", "assignments", "best", "weight (%)"]
    whole = sum(group.weight for group in totals.groups) or 1
    for group in totals.groups:
        best = min(group.best or len(group.assignments), len(group.assignments))
        yield [group.name, ", ".join(group.assignments), best, percent(group.weight / whole)]


def _accounts(course: Path) -> tuple[Mapping[str, Account], list[str]]:
    """The keys hold no usernames, but the course's class list may."""
    roster = course_roster(course)
    try:
        return read_roster(roster).accounts if roster else {}, []
    except InputError as error:
        return {}, [f"The gradebook files have no usernames. {error}"]
