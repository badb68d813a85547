"""Noticing what was entered for a student's old sheet, and would cost marks on their new one."""

from collections.abc import Iterator, Mapping

from grader.errors import Message
from grader.intake.answers.handed_in import Work
from grader.keys.key import Student, Variant
from grader.marking.scripts import is_correct
from grader.results.overrides import Override
from grader.results.repeats import Version


def leftovers(
    counted: Mapping[Student, Version],
    settled: Mapping[Student, Mapping[tuple[int, str], Override]],
) -> Iterator[str]:
    for student, works in counted.items():
        for work in works if student.superseded else ():
            old = [v for v in student.superseded if v.entry.use == work.variant.entry.use]
            if not old or work.variant in old:
                continue
            right = _right(work.variant, work)
            if max(len(_right(variant, work)) for variant in old) > len(right):
                yield (
                    Message(
                        f"{student.id} was marked by their fresh data, but their answers to "
                        f"question {work.number} fit their earlier sheet better. Check which they "
                        "answered.",
                        "fits-earlier-sheet",
                        [student.id],
                        question=work.number,
                    )
                )
            overrides = settled.get(student, {})
            for override in filter(None, (overrides.get((work.number, name)) for name in right)):
                yield (
                    Message(
                        f"{override.place}: {student.id} has answered {override.label.text} "
                        "rightly with fresh data. Remove this override if it was for their earlier "
                        "sheet.",
                        "override-of-earlier-sheet",
                        [student.id],
                        part=override.label.text,
                    )
                )


def _right(variant: Variant, work: Work) -> list[str]:
    asked = (name for name in work.typed if name in variant.answers)  # Cases differ in parts.
    return [name for name in asked if is_correct(variant, name, work.typed[name])]
