"""Digests of all that each output is made from. A file whose recipe stands is not made again."""

import hashlib
import json
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache
from importlib.metadata import version
from pathlib import Path

import exgen
import grader
from exgen.assignment.settings import Assignment
from exgen.presenting.question import Question
from exgen.resources import data_folder
from exgen.storage.archive import question_bytes
from grader.keys.chain_json import chain_to_json
from grader.keys.key import Key, Student, Variant


class Recipes:
    def __init__(
        self, assignment: Assignment, key: Key, present: Callable[[Variant], Question]
    ) -> None:
        self._key = key
        problems = [
            (
                use,
                _files(exercise.problem.folder.glob("*.py")),
                exercise.problem.statement,
                exercise.conventions,
                json.dumps(chain_to_json(exercise.chain)),
                # A sample shows a change in anything else that the problem's code reads.
                question_bytes(present(key.pools[use][0])),
            )
            for use, exercise in assignment.exercises.items()
        ]
        self.questions = _digest(_program(), key.seed, problems)
        """Of what turns a variant's code into its question."""
        parts = [entry.parts for entry in key.entries]
        course = _digest(self.questions, key.title, key.conventions, assignment.words, parts)
        self._pages = _digest(course, assignment.sheet, key.points)
        pools = [[variant.code for variant in pool] for pool in key.pools.values()]
        groups = [(group.choose, len(group.entries)) for group in key.groups]
        schedule = replace(key.schedule, extensions={}), sorted(key.schedule.extensions.values())
        self.moodle = _digest(course, key.marking, schedule, assignment.moodle, pools, groups)

    def solutions(self, student: Student) -> str:
        return _digest(self._pages, student.id, student.name, [v.code for v in student.variants])

    def sheet(self, student: Student, link: str) -> str:
        schedule = self._key.schedule
        deadline = schedule.extensions.get(student.id, schedule.deadline)
        return _digest(self.solutions(student), link, deadline)

    def booklet(self, sheets: Iterable[str]) -> str:
        return _digest(list(sheets))


@cache
def _program() -> str:
    sources = [Path(package.__path__[0]).rglob("*.py") for package in (exgen, grader)]
    templates = data_folder("templates").rglob("*.*")
    return _digest(version("typst"), *map(_files, (*sources, templates)))


def _files(paths: Iterable[Path]) -> str:
    return _digest([path.read_bytes() for path in sorted(paths) if path.is_file()])


def _digest(*ingredients: object) -> str:
    return hashlib.sha256(repr(ingredients).encode()).hexdigest()[:32]
