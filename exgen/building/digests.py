"""Digests of what each output shows. A file whose input digest stands is not made again.

exgen's own code is no ingredient, so an upgrade leaves every issued sheet as it was printed.
"""

import hashlib
from collections.abc import Iterable
from dataclasses import replace
from importlib.metadata import version

from exgen.assignment.settings import MoodleSettings
from exgen.storage.archive import About
from grader.keys.key import Key, Student


class Digests:
    def __init__(self, key: Key, about: About) -> None:
        self._key = key
        problems = [
            (
                entry.use,
                entry.source,
                about.wordings.get(entry.use),
                replace(entry.conventions, widest_band=0),
                [(part.name, round(part.points, 9)) for part in entry.parts],
            )
            for group in key.groups
            for entry in group.problems
        ]
        course = _digest(key.title, replace(key.conventions, widest_band=0), about.words, problems)
        if key.conventions.moment_side == "tension":  # It is not in the conventions' `repr`.
            course = _digest(course, "tension")
        if about.tr.digest:
            course = _digest(course, about.tr.digest)
        # print.pdf is joined from the sheets, which one version of Typst must have written.
        self._pages = _digest(course, about.sheet, key.points, version("typst"))
        pools = [[variant.code for variant in pool] for pool in key.pools.values()]
        groups = [(group.choose, len(group.problems)) for group in key.groups]
        schedule = key.schedule
        moments = (schedule.opens, schedule.deadline, schedule.solutions)
        times = [m and m.isoformat() for m in (*moments, *sorted(schedule.extensions.values()))]
        rules = (key.marking, schedule.attempts, schedule.instant_feedback)
        self._quiz = _digest(course, rules, times, pools, groups)
        self._site_url = about.site_url
        words = about.words
        self._scan = [words.how_to_write, words.id_on_every_page] if about.sheet.scan else []

    def moodle(self, settings: MoodleSettings) -> str:
        return _digest(self._quiz, settings)

    def solutions(self, student: Student) -> str:
        return _digest(self._pages, student.id, student.name, [v.code for v in student.variants])

    def sheet(self, student: Student, link: str) -> str:
        schedule = self._key.schedule
        deadline = schedule.extensions.get(student.id, schedule.deadline)
        printed = deadline and f"{deadline:%Y-%m-%d %H:%M %z}"
        return _digest(self.solutions(student), self._site_url, link, printed, *self._scan)

    def booklet(self, sheets: Iterable[str]) -> str:
        return _digest(list(sheets))


def _digest(*ingredients: object) -> str:
    return hashlib.sha256(repr(ingredients).encode()).hexdigest()[:32]
