"""Writing a course's totals, all or nothing."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from exgen.results.basis import staleness
from exgen.results.term.gradebooks import gradebook_files, percent, points_of
from exgen.results.term.totals import Totals
from exgen.storage.output_folder import writing_to
from exgen.storage.spreadsheets import Cell, csv_bytes, xlsx_bytes
from grader.errors import InputError


def write_totals(course: Path, totals: Totals) -> list[str]:
    """Returns the names of the files in `course`. Marks that are out of date are refused."""
    for sitting in totals.out_of_date:
        raise InputError(*staleness(sitting.name, sitting.changed))
    sheets = {"Total": totals_table(totals), "Weights": weights_table(totals)}
    files = {"total.xlsx": xlsx_bytes(sheets), **csv_files(totals)}
    with writing_to(course) as folder:
        for name, data in files.items():
            folder.write(name, data)
    return list(files)


def csv_files(totals: Totals) -> dict[str, bytes]:
    """By their names in the course folder."""
    gradebooks = {f"gradebooks/{name}.csv": data for name, data in gradebook_files(totals).items()}
    return {"total.csv": csv_bytes(totals_table(totals)), **gradebooks}


def totals_table(totals: Totals) -> Iterator[Sequence[Cell]]:
    """The header, and a row for each student."""
    has_groups = bool(totals.settings.groups)
    assignments = (f"{each.name} (out of {each.points:g})" for each in totals.assignments)
    most = sum(each.points for each in totals.assignments)
    sums = [f"{g.name} (%)" for g in totals.groups] if has_groups else [f"points (out of {most:g})"]
    yield ["student_id", "name", "email", *assignments, *sums, "total (%)", "notes"]
    for student in totals.students:
        person, total = student.person, student.total
        # Points out of the whole term's would include work that is not yet due.
        is_complete = all(m is not None or n in student.excused for n, m in student.marks.items())
        points = round(total * most, 2) if is_complete and total is not None else None
        yield [
            *(person.id, person.name, person.email, *points_of(student, totals)),
            *(map(percent, student.groups) if has_groups else [points]),
            *(percent(total), "; ".join(student.notes)),
        ]


def weights_table(totals: Totals) -> Iterator[Sequence[Cell]]:
    yield ["group", "assignments", "best", "weight (%)"]
    whole = sum(group.weight for group in totals.groups) or 1
    for group in totals.groups:
        best = group.kept(len(group.assignments))
        yield [group.name, ", ".join(group.assignments), best, percent(group.weight / whole)]
