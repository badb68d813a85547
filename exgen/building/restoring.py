"""Undoing a reissue: giving a student back the numbers that they had before."""

from collections.abc import Collection
from dataclasses import replace

from exgen.assignment.issuing import Reissue
from grader.errors import SettingError
from grader.keys.key import Key, Student, Variant


def earlier_sheets(student: Student) -> list[list[Variant]]:
    """The variants that were replaced together, the most recently replaced first."""
    uses = [variant.entry.use for variant in student.variants]
    sheets: list[list[Variant]] = []
    for variant in reversed(student.superseded):
        if sheets and uses.index(variant.entry.use) < uses.index(sheets[-1][0].entry.use):
            sheets[-1].insert(0, variant)
        else:
            sheets.append([variant])
    return sheets


def with_restored(key: Key, restore: Reissue) -> Key:
    """`restore` has, by id, the codes to bring back, or None for those replaced last."""
    students = {student.id: student for student in key.students}
    for id, codes in restore.items():
        restored = _restored(students[id], codes) if id in students else None
        if restored is None:
            raise SettingError(f'"{id}" has no earlier sheet to go back to.', "--undo-reissue")
        students[id] = restored
    return replace(key, students=tuple(students.values()))


def _restored(student: Student, codes: Collection[str] | None) -> Student | None:
    """The variants that give way stay in the key, since they may have been answered."""
    if codes is None:
        wanted = next(iter(earlier_sheets(student)), [])
    else:
        wanted = [variant for variant in student.superseded if variant.code in codes]
    by_use = {variant.entry.use: variant for variant in wanted}
    if not by_use:
        return None
    variants = tuple(by_use.get(variant.entry.use, variant) for variant in student.variants)
    others = (v for v in (*student.superseded, *student.variants) if v not in variants)
    return replace(student, variants=variants, superseded=tuple(others))
