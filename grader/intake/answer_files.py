"""Files of answers, matched to the key's students, variants and parts."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

from grader.intake.answer_tables import AnswerTable, has_answer_columns
from grader.intake.handed_in import Attempt, Submissions, Work
from grader.intake.identity import ClassList
from grader.intake.moodle_responses import MoodleResponses, is_moodle_report
from grader.intake.roster import PersonColumns, some_of
from grader.intake.tables import read_table
from grader.intake.timestamps import in_time_order, row_times
from grader.keys.key import Key, Student

__all__ = ["Attempt", "Submissions", "Work", "read_submissions"]

_WANTED = (
    'a column "student_id" or "email", and either a column for each part ("1a", "1b") '
    'or the columns "part" and "answer"'
)


def read_submissions(paths: Sequence[Path], key: Key) -> Submissions:
    """Every attempt in these files. A row with no answer at all is not an attempt."""
    students = ClassList(key.students)
    notices: list[str] = []
    doubts: list[str] = []
    timed: list[tuple[datetime | None, Attempt]] = []
    for path in paths:
        table = read_table(path, _is_header, _WANTED)
        notices += table.notices
        times, doubt = row_times(table)
        doubts += [doubt] if doubt else []
        reader = MoodleResponses if is_moodle_report(table.header) else AnswerTable
        found = list(reader(table, key, students, notices).attempts(in_time_order(table, times)))
        found.sort(key=lambda pair: (times.get(pair[0].number, datetime.min), pair[0].number))
        timed += [(times.get(row.number), attempt) for row, attempt in found]
    if all(time for time, _ in timed):
        timed.sort(key=lambda pair: pair[0] or datetime.min)
    elif any(time for time, _ in timed):
        doubts.append("Some files have no time stamps, so the files count in the order given.")
    attempts = [attempt for _, attempt in timed]
    notices += students.notices()
    if repeaters := _repeaters(attempts):
        listed = some_of(repeaters, most=len(repeaters))
        notices += [f"Handed in more than once (the {key.marking.repeats} counts): {listed}."]
        notices += doubts
    return Submissions(attempts, notices)


def _is_header(cells: Sequence[str]) -> bool:
    people = PersonColumns.of(cells)
    if not people.can_identify and not people.names:
        return False
    return is_moodle_report(cells) or has_answer_columns(cells)


def _repeaters(attempts: Sequence[Attempt]) -> list[str]:
    """Those with two entries for one part. Different parts in different files are no repeat."""
    own: dict[Student, list[Attempt]] = {}
    for attempt in attempts:
        own.setdefault(attempt.student, []).append(attempt)
    repeaters = []
    for student, several in own.items():
        if len(several) > 1:
            work = (work for attempt in several for work in attempt.work)
            entries = Counter((each.number, part) for each in work for part in each.typed)
            most = max(entries.values(), default=0)
            if most > 1:
                repeaters.append(f"{student.id} ({most} times)")
    return repeaters
