"""Marks as tables and as JSON."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from exgen.storage.spreadsheets import Cell, csv_bytes, xlsx_bytes
from grader.intake.students.people import Person
from grader.keys.deadlines import deadline_for
from grader.keys.key import Answer, Variant
from grader.quantities.numerals import quantity_text
from grader.results.class_marks import ClassResults, StudentResult
from grader.typed.conversion import option_text

DETAILS_HEADER = (
    *("student_id", "part", "problem", "name", "typed", "read_as", "verdict", "points", "max"),
    *("feedback", "key", "tolerance", "unit", "override", "ref"),
)
UNREAD = "unread"
"""Under `handed_in`, for a student whose mark is withheld."""
PART_PLACES = 4
_SCORE_PLACES = 2
_LONGEST_TYPED = 300


def grades_csv(results: ClassResults) -> bytes:
    """A row per student."""
    return csv_bytes(_grades(results))


def details_csv(results: ClassResults) -> bytes:
    """A row per part."""
    return csv_bytes(_details(results))


def grades_xlsx(results: ClassResults) -> bytes:
    return xlsx_bytes({"Grades": _grades(results), "Details": _details(results)})


def gradebook_csv(results: ClassResults, changed: Mapping[str, Person] | None = None) -> bytes:
    """For Moodle's gradebook import.

    It holds only those who handed in, since one student who has left the course would make
    Moodle reject the file. A new grade item is out of 100, hence the percentage.
    `changed` has the present details of some students, by the id on their sheet.
    """
    title, most = results.key.title, results.key.points
    listed = [
        ((changed or {}).get(r.student.id) or Person(r.student.id, "", r.email), r)
        for r in results.handed_in
    ]
    has_ids = any(person.id != (person.email or result.email) for person, result in listed)
    has_emails = any(person.email or result.email for person, result in listed)

    def row(id: str, email: str, *rest: Cell) -> list[Cell]:
        return [*([id] if has_ids else []), *([email] if has_emails else []), *rest]

    headings = (f"{title} (out of {most:g})", f"{title} (%)")
    rows = [row("ID number", "Email address", *headings)]
    for person, result in listed:
        score = result.score
        grade = min(round(score, _SCORE_PLACES), most)
        rows.append(row(person.id, person.email or result.email, grade, _percent(score, most)))
    return csv_bytes(rows)


def late_csv(results: ClassResults) -> bytes:
    """A row for each late submission."""
    header = ("student_id", "name", "source", "handed_in", "deadline", "days_late", "marked")
    rows: list[Sequence[Cell]] = [(*header, "penalty (%)")]
    for each in results.late:
        student, received = each.student, each.received
        deadline = deadline_for(results.key.schedule, student.id)
        if deadline and received.tzinfo:
            received = received.astimezone(deadline.tzinfo)
        times = (f"{received:%Y-%m-%d %H:%M}", f"{deadline:%Y-%m-%d %H:%M}")
        effect = ("yes", round(100 * each.penalty, 2)) if each.is_marked else ("no", None)
        rows.append((student.id, student.name, each.source, *times, each.days, *effect))
    return csv_bytes(rows)


def results_json(results: ClassResults) -> dict[str, Any]:
    """What `exgen grade --json` prints."""
    return {
        "students": [_student_json(result, results.key.points) for result in results.students],
        "notices": results.notices,
    }


def question_headings(results: ClassResults) -> list[str]:
    return [f"Q{number}" for number, _ in enumerate(results.key.questions, start=1)]


def key_text(variant: Variant, name: str) -> str:
    answer, entry = variant.answers[name], variant.entry
    if answer.options:
        return option_text(answer, int(answer.value))
    return quantity_text(answer.value, entry.chain.unit_of(name), decimal=entry.conventions.decimal)


def shortened(typed: str) -> str:
    return typed if len(typed) <= _LONGEST_TYPED else typed[:_LONGEST_TYPED] + "…"


def _student_json(result: StudentResult, most: float) -> dict[str, Any]:
    parts = [
        {
            "part": label,
            "problem": variant.entry.problem,
            "name": mark.part.name,
            "typed": mark.typed,
            "read_as": mark.read_as,
            "verdict": mark.verdict,
            "points": mark.points,
            "max": mark.part.points,
            "feedback": mark.feedback,
            "override": mark.override,
        }
        for label, variant, mark in result.parts()
    ]
    return {
        "id": result.student.id,
        "name": result.student.name,
        "score": None if result.is_waiting else result.score,
        "max": most,
        "handed_in": result.handed_in,
        "unread": list(map(str, result.unread)),
        "parts": [] if result.is_waiting else parts,
    }


def _percent(score: float, most: float) -> float:
    return round(100 * score / most, _SCORE_PLACES)


def _grades(results: ClassResults) -> Iterator[Sequence[Cell]]:
    questions, most = question_headings(results), results.key.points
    yield ["student_id", "name", "email", "score", "max", "percent", "handed_in", *questions]
    for result in results.students:
        student, score = result.student, result.score
        if result.unread:
            yield [
                student.id,
                student.name,
                result.email,
                None,
                most,
                None,
                UNREAD,
                *[None] * len(questions),
            ]
            continue
        yield [
            *(student.id, student.name, result.email),
            *(round(score, _SCORE_PLACES), most, _percent(score, most)),
            "yes" if result.handed_in else "no",
            *(round(question.score, _SCORE_PLACES) for question in result.questions),
        ]


def _details(results: ClassResults) -> Iterator[Sequence[Cell]]:
    yield DETAILS_HEADER
    units = {
        (entry, part.name): str(entry.chain.unit_of(part.name))
        for entry in results.key.entries
        for part in entry.parts
    }
    for result in results.students:
        for label, variant, mark in () if result.is_waiting else result.parts():
            name = mark.part.name
            yield (
                result.student.id,
                label,
                variant.entry.problem,
                name,
                shortened(mark.typed),
                mark.read_as,
                mark.verdict,
                round(mark.points, PART_PLACES),
                round(mark.part.points, PART_PLACES),
                mark.feedback,
                *_key_cells(variant.answers[name]),
                units[variant.entry, name],
                mark.override,
                variant.code,
            )


def _key_cells(answer: Answer) -> tuple[Cell, Cell]:
    if answer.options:
        return option_text(answer, int(answer.value)), None
    return answer.value, answer.tolerance
