"""What was printed: the key, and the layouts of its sheets."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from exgen.presenting.page_layout import SheetLayout
from grader.keys.key import Key, Student, Variant


@dataclass(frozen=True)
class Printed:
    key: Key
    layouts: Mapping[str, SheetLayout]

    def is_current(self, sheet: str) -> bool:
        """Whether the sheet's owner still has the variants that are on it."""
        layout = self.layouts.get(sheet)
        paper = self._papers.get(layout.owner) if layout else None
        return bool(layout and paper and layout.variants == tuple(v.code for v in paper.variants))

    def variant(self, sheet: str, part: str) -> tuple[Variant, str]:
        """The variant that a label such as `1a` belongs to, and the part's name in it."""
        number, letter = re.split(r"(?<=\d)(?=\D)", part, maxsplit=1)
        variant = self._papers[self.layouts[sheet].owner].variants[int(number) - 1]
        return variant, next(each.name for each in variant.entry.parts if each.letter == letter)

    def named(self, student_id: str) -> str:
        student = self._people.get(student_id)
        return f"{student_id} ({student.name})" if student and student.name else student_id

    @cached_property
    def _papers(self) -> dict[str, Student]:
        return {student.id: student for student in self.key.students}

    @cached_property
    def _people(self) -> dict[str, Student]:
        return {student.id: student for student in self.key.people}
