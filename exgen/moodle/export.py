"""Everything that goes into a build's moodle folder."""

from collections.abc import Callable, Iterator

from exgen.assignment.settings import Assignment
from exgen.moodle.backup import quiz_backup
from exgen.moodle.categories import question_bank
from exgen.moodle.cloze import Cloze
from exgen.moodle.gaps import pool_gaps
from exgen.moodle.pages import PageWriter
from exgen.moodle.quiz import quiz_settings, solutions_wait_past_deadline
from exgen.moodle.xml_files import UPLOAD_LIMIT, xml_files
from exgen.presenting.question import Question
from grader.errors import Message
from grader.keys.key import Entry, Key, Variant

_AT_ONCE = 64
"""Staying at one kind of work for this many variants keeps its code in the processor's cache."""


def moodle_files(
    key: Key, assignment: Assignment, question_of: Callable[[Variant], Question]
) -> Iterator[tuple[str, bytes]]:
    """The name and content of each XML file, then of quiz.mbz. No student affects them."""

    def pool_of(entry: Entry) -> tuple[Cloze, ...]:
        variants = key.pools[entry.use][: assignment.moodle.variants]
        by_entry: dict[Entry, list[Variant]] = {}
        for variant in variants:
            by_entry.setdefault(variant.entry, []).append(variant)
        return tuple(cloze for each, own in by_entry.items() for cloze in clozes(each, own))

    def clozes(entry: Entry, variants: list[Variant]) -> list[Cloze]:
        tr, sign_slip = assignment.tr.for_problem(entry.problem), assignment.words.moodle_sign_slip
        gaps = pool_gaps(entry, variants, key.marking.sign_slip, sign_slip, tr)
        writer = PageWriter(assignment.words, entry)
        pool: list[Cloze] = []
        for start in range(0, len(variants), _AT_ONCE):
            some = variants[start : start + _AT_ONCE]
            pool += map(writer.cloze, some, list(map(question_of, some)), gaps[start:])
        return pool

    bank = question_bank(key, pool_of)
    yield from xml_files(bank)
    yield "quiz.mbz", quiz_backup(quiz_settings(key, assignment.moodle.practice), bank)


def moodle_warnings(key: Key, assignment: Assignment, backup_size: int) -> list[str]:
    """What the teacher must see to in Moodle. `backup_size` is that of quiz.mbz, in bytes."""
    warnings: list[str] = []
    if backup_size >= UPLOAD_LIMIT:
        warnings.append(
            Message(
                f"moodle/quiz.mbz is {backup_size / 1e6:.1f} MB, and some sites accept only 2 MB. "
                "If yours refuses it, lower `variants` under [moodle] or import the XML files.",
                "large-quiz",
                megabytes=f"{backup_size / 1e6:.1f}",
            )
        )
    if any(part.void for entry in key.entries for part in entry.parts):
        warnings.append(
            Message(
                "Moodle's own marking ignores `void`. To apply it, give the quiz's Responses "
                "download to `exgen grade`.",
                "quiz-ignores-void",
            )
        )
    if key.schedule.extensions:
        warnings.append(
            Message(
                "moodle/quiz.mbz cannot carry extensions. Add each under the quiz's More, "
                "Overrides.",
                "quiz-lacks-extensions",
                key.schedule.extensions,
            )
        )
    if key.schedule.deadline and key.schedule.late in ("accept", "penalty"):
        warnings.append(
            Message(
                "The Moodle quiz closes at the deadline, and Moodle has no rule for late work. To "
                "take late work, move the quiz's closing time, and let exgen mark its Responses "
                "download.",
                "quiz-takes-no-late-work",
            )
        )
    if solutions_wait_past_deadline(key.schedule) and not assignment.moodle.practice:
        warnings.append(
            Message(
                "Moodle has no date for solutions but the deadline, and yours are due later, so "
                'moodle/quiz.mbz hides them. When they are due, tick "General feedback" and '
                '"Right answer" under the quiz\'s Settings, Review options.',
                "quiz-hides-solutions",
            )
        )
    return warnings
