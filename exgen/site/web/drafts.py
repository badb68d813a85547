"""The names under which a browser keeps a student's unsent answers to homework."""

import hashlib

from grader.keys.key import Student


def draft_names(homework_name: str, student: Student) -> list[str]:
    """One for each question. Two students may share a computer and a variant."""
    names = (repr((homework_name, student.id, variant.code)) for variant in student.variants)
    return [hashlib.blake2b(each.encode(), digest_size=8).hexdigest() for each in names]
