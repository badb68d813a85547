"""Noticing that the wrong version of an exam has been entered for a student."""

from collections.abc import Iterator, Mapping

from grader.errors import Message
from grader.keys.key import Key, Student
from grader.marking.scripts import is_correct
from grader.results.repeats import Version

_TELLING = 2
"""So many more right answers are hardly chance."""


def misfits(key: Key, counted: Mapping[Student, Version]) -> Iterator[str]:
    """A notice for each student whose answers suit another version better than their own."""
    for student, works in counted.items():
        if student.version:
            right = {paper.version: _right_for(paper, works) for paper in key.students}
            best, own = max(right, key=lambda version: right[version]), right[student.version]
            if right[best] >= own + _TELLING:
                yield (
                    Message(
                        f"{student.id} was marked by version {student.version}, with {own} right, "
                        f"but {right[best]} answers fit version {best}. Check the version on their "
                        "paper.",
                        "fits-another-version",
                        [student.id],
                        marked=student.version,
                        best=best,
                    )
                )


def _right_for(paper: Student, works: Version) -> int:
    return sum(
        is_correct(variant, name, typed)
        for variant, work in zip(paper.variants, works, strict=True)
        if variant.entry.use == work.variant.entry.use
        for name, typed in work.typed.items()
        if name in variant.answers and not variant.answers[name].options
    )
