"""Worked solutions on demand, from a built folder alone."""

from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from exgen.building.digests import Digests
from exgen.building.sheets import solutions_file
from exgen.pdf import Printer, in_parallel
from exgen.presenting.question import Question
from exgen.storage.archive import Archive
from exgen.storage.output_folder import writing_to
from exgen.storage.progress import Progress, reported, unwatched
from grader.errors import SettingError, suggestion
from grader.keys.key import Key, Student
from grader.keys.key_file import read_key


def solutions_pdf(directory: Path, student_id: str) -> bytes:
    """Writes nothing. For an exam, the id is a version's letter."""
    key = read_key(directory)
    student = _student(key, student_id)
    with Archive(directory) as archive:
        printer = Printer(key, archive.sheet, archive.words, archive.tr)
        return printer.solutions(student, list(map(archive.solved, student.variants)))


def write_solutions(
    directory: Path, ids: Sequence[str] = (), progress: Progress = unwatched
) -> tuple[list[Path], list[str]]:
    """For these students, or else all. Returns their files, and warnings."""
    read_key(directory)  # Before a lock is left in a folder that was never built.
    with writing_to(directory) as folder, Archive(directory) as archive:
        key = read_key(directory)
        students = [_student(key, id) for id in dict.fromkeys(ids)] or key.enrolled
        digests, printer = (
            Digests(key, archive.about),
            Printer(key, archive.sheet, archive.words, archive.tr),
        )
        files = {student: solutions_file(student, digests) for student in students}
        missing = [s for s, file in files.items() if not folder.keep(file.name, file.input_digest)]

        def write(job: tuple[Student, list[Question]]) -> None:
            file, pdf = files[job[0]], printer.solutions(*job)
            folder.write(file.name, pdf, "" if printer.warns_of(job[0]) else file.input_digest)

        jobs = ((student, list(map(archive.solved, student.variants))) for student in missing)
        with closing(in_parallel(write, jobs, len(missing), "Solutions")) as written:
            list(reported(written, "Solutions", len(missing), progress))
    return [directory / file.name for file in files.values()], printer.warnings


def _student(key: Key, id: str) -> Student:
    by_id = {student.id: student for student in key.students}
    if id not in by_id:
        raise SettingError(f'"{id}" has no sheet here. {suggestion(id, by_id)}', "student")
    return by_id[id]
