"""Marks for a whole class: repeats settled, overrides applied, nobody left out."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from grader.errors import InputError, Message, SettingError
from grader.intake.answers.handed_in import Attempt, Submissions, Unread, Work
from grader.intake.students.identity import ClassList, UnclearStudentError
from grader.intake.students.roster import some_of
from grader.keys.deadlines import last_late_day
from grader.keys.key import Key, Student, Variant
from grader.marking.scripts import Mark, mark_many
from grader.results.exam_versions import misfits
from grader.results.help_costs import with_help_costs
from grader.results.lateness import LateWork, late_notices, late_work, received_by, with_penalty
from grader.results.overrides import Override
from grader.results.reissues import leftovers
from grader.results.repeats import Version, blanked, versions
from grader.results.voiding import voided

__all__ = ["ClassResults", "QuestionResult", "StudentResult", "grade_class"]

_Settled = Mapping[tuple[int, str], Override]
"""A student's overrides, by question number and part name."""


@dataclass(frozen=True, slots=True)
class QuestionResult:
    number: int
    variant: Variant
    marks: tuple[Mark, ...]

    @property
    def score(self) -> float:
        return round(sum(mark.points for mark in self.marks), 9)


@dataclass(frozen=True, slots=True)
class StudentResult:
    student: Student
    questions: tuple[QuestionResult, ...]
    handed_in: bool
    """Also true for a student who has only overrides."""
    unread: tuple[Unread, ...] = ()
    """While there is any, the score may be too low or an earlier attempt's, and is withheld."""
    email_given: str = ""
    """With their answers."""

    @property
    def is_waiting(self) -> bool:
        """Whether some of their scanned answers await review, or are on a missing page."""
        return any(each.is_waiting for each in self.unread)

    @property
    def email(self) -> str:
        return self.student.email or self.email_given

    @property
    def score(self) -> float:
        return round(sum(mark.points for q in self.questions for mark in q.marks), 9)

    def parts(self) -> Iterator[tuple[str, Variant, Mark]]:
        """Each mark, with its label (`1a`) and its variant."""
        for question in self.questions:
            for mark in question.marks:
                yield f"{question.number}{mark.part.letter}", question.variant, mark


@dataclass(frozen=True)
class ClassResults:
    key: Key
    students: tuple[StudentResult, ...]
    """The key's students in its order, then any whom only Moodle knows."""
    notices: tuple[str, ...]
    withdrawn: tuple[StudentResult, ...] = ()
    """They are not among `students`."""
    unclaimed: tuple[Unread, ...] = ()
    """Work that fits nobody in the class."""
    late: tuple[LateWork, ...] = ()

    @property
    def withheld(self) -> list[StudentResult]:
        return [result for result in self.students if result.unread]

    @property
    def handed_in(self) -> list[StudentResult]:
        """Those who have a mark, so not the withheld."""
        return [result for result in self.students if result.handed_in and not result.unread]


def grade_class(
    key: Key, submissions: Submissions, overrides: Sequence[Override] = ()
) -> ClassResults:
    """Raises InputError for an override that fits no student or part, or gives too many points."""
    attempts: dict[Student, list[Attempt]] = {s: [] for s in _seated(key, submissions.attempts)}
    attempts |= {attempt.student: [] for attempt in submissions.attempts}
    for attempt in received_by(last_late_day(key.schedule), key.schedule, submissions.attempts):
        attempts[attempt.student].append(attempt)
    late = late_work(key.schedule, submissions.attempts)
    every = {student: versions(student, own) for student, own in attempts.items()}
    counted = _counted(every, key)
    settled = _by_student(overrides, counted)
    answered = [
        (
            work.variant,
            _amended(work, settled[student]) if student in settled else work.typed,
            work.turns,
        )
        for student, version in counted.items()
        for work in version
    ]
    each_question = iter(mark_many(answered, key.marking))
    marks = {student: [next(each_question) for _ in works] for student, works in counted.items()}
    for student, days in _penalised_days(late).items():
        earlier = {day: received_by(day, key.schedule, attempts[student]) for day in days}
        marks[student] = _with_penalties(
            key, student, counted[student], marks[student], earlier, settled.get(student, {})
        )
    for student, version in counted.items():
        if opened := submissions.help_opened.get(student.id):
            marks[student] = [
                with_help_costs(work, own, opened, key.schedule)
                for work, own in zip(version, marks[student], strict=True)
            ]
    unread = _unread_by_student(submissions.unread, attempts)
    sole = {each.students[0].id for each in submissions.unread if len(each.students) == 1}
    emails = {student.id: email for student, email in submissions.emails.items()}
    results = []
    for student, version in counted.items():
        handed_in = bool(attempts[student]) or student in settled or student.id in sole
        marked = zip(version, marks[student], strict=True)
        own = (_result(work, each, settled.get(student), handed_in) for work, each in marked)
        unsettled = _unsettled(unread.get(student.id, ()), version, settled.get(student, {}))
        email = emails.get(student.id, "")
        results.append(StudentResult(student, tuple(own), handed_in, unsettled, email))
    enrolled = tuple(result for result in results if not result.student.withdrawn)
    withdrawn = tuple(result for result in results if result.student.withdrawn)
    late = [each for each in late if not each.student.withdrawn]
    of_overrides = dict.fromkeys(notice for override in overrides for notice in override.notices)
    notices = (
        *submissions.notices,
        *of_overrides,
        *late_notices(key.schedule, late),
        *_notices(enrolled, every, counted, {each.student for each in late}),
        *misfits(key, counted),
        *leftovers(counted, settled),
    )
    unclaimed = tuple(each for each in submissions.unread if not each.students)
    return ClassResults(key, enrolled, notices, withdrawn, unclaimed, tuple(late))


def _unread_by_student(
    unread: Sequence[Unread], attempts: Mapping[Student, Sequence[Attempt]]
) -> dict[str, list[Unread]]:
    by_student: dict[str, list[Unread]] = {}
    for each in unread:
        for student in each.students:
            by_student.setdefault(student.id, []).append(each)
    # A scanned page whose id awaits review may be that of anyone who seems to be absent.
    nameless = [each for each in unread if each.is_waiting and not each.students]
    absent = (student for student, own in attempts.items() if not own)
    return {student.id: nameless[:1] for student in absent} | by_student


def _penalised_days(late: Sequence[LateWork]) -> dict[Student, list[int]]:
    """For each student with a penalty, day 0 and the late days on which they handed in."""
    days: dict[Student, set[int]] = {}
    for each in late:
        if each.is_marked and each.penalty:
            days.setdefault(each.student, {0}).add(each.days)
    return {student: sorted(own) for student, own in days.items()}


def _with_penalties(
    key: Key,
    student: Student,
    counted: Version,
    marks: Sequence[tuple[Mark, ...]],
    attempts_by_day: Mapping[int, Sequence[Attempt]],
    settled: _Settled,
) -> list[tuple[Mark, ...]]:
    """Marks the student's work as it stood on each day, to see when each point was earned."""
    points: dict[tuple[int, str, str], dict[int, float]] = {}
    for day, attempts in attempts_by_day.items():
        version = _counted({student: versions(student, attempts)}, key)[student]
        answered = []
        for work, final in zip(version, counted, strict=True):
            # An override corrects the text that counts, and no other text for that part.
            corrected = {
                (number, name): override
                for (number, name), override in settled.items()
                if work.typed.get(name, "") == final.typed.get(name, "")
            }
            answered.append((work.variant, _amended(work, corrected), work.turns))
        for work, own in zip(version, mark_many(answered, key.marking), strict=True):
            for mark in own:
                part = (work.number, work.variant.entry.use, mark.part.name)
                points.setdefault(part, {})[day] = mark.points
    daily, decimal = key.schedule.late_penalty, key.conventions.decimal
    return [
        tuple(
            with_penalty(
                mark, points[work.number, work.variant.entry.use, mark.part.name], daily, decimal
            )
            for mark in own
        )
        for work, own in zip(counted, marks, strict=True)
    ]


def _unsettled(unread: Sequence[Unread], version: Version, settled: _Settled) -> tuple[Unread, ...]:
    """Unread work is settled once every part that it may hold is overridden or void."""
    every = ((work.number, part) for work in version for part in work.variant.entry.parts)
    is_void = {(number, part.name): part.void for number, part in every} if unread else {}
    return tuple(
        each
        for each in unread
        if not all(place in settled or is_void.get(place) for place in each.parts or is_void)
    )


def _seated(key: Key, attempts: Sequence[Attempt]) -> Sequence[Student]:
    """The class. At an exam each has the paper that they sat, and the absent have the first."""
    if not key.has_versions:
        return key.students
    sat = {attempt.student.id: attempt.student for attempt in attempts}
    return [sat.get(s.id) or replace(s, variants=key.students[0].variants) for s in key.candidates]


def _counted(every: Mapping[Student, Sequence[Version]], key: Key) -> dict[Student, Version]:
    """The version that the repeats rule picks. Of equally good ones, the latest is best."""
    rule = key.marking.repeats
    counted = {student: own[0 if rule == "first" else -1] for student, own in every.items()}
    if rule == "best":
        rivals = {student: own[::-1] for student, own in every.items() if len(own) > 1}
        works = [work for own in rivals.values() for version in own for work in version]
        marks = iter(mark_many([(w.variant, w.typed, w.turns) for w in works], key.marking))
        for student, own in rivals.items():
            scores = [round(sum(voided(m).points for _ in v for m in next(marks)), 9) for v in own]
            counted[student] = own[scores.index(max(scores))]
    return counted


def _by_student(
    overrides: Sequence[Override], counted: Mapping[Student, Version]
) -> dict[Student, _Settled]:
    class_list = ClassList(counted if overrides else ())
    settled: dict[Student, dict[tuple[int, str], Override]] = {}
    for override in overrides:
        student = _student(override, class_list)
        target = _target(override, student, counted[student])
        first = settled.setdefault(student, {}).setdefault(target, override)
        if (first.points, first.answer) != (override.points, override.answer):
            raise InputError(
                f"{override.place}: {student.id} already has another override for part "
                f"{override.label.text} ({first.place}). Delete one."
            )
    return dict(settled)


def _student(override: Override, class_list: ClassList) -> Student:
    try:
        student = class_list.find(override.person)
    except UnclearStudentError as error:
        raise InputError(f"{override.place}: {error}. Give the exact id.") from None
    if student is None:
        reason = class_list.not_graded(override.person)
        raise InputError(f"{override.place}: {reason}. Give the id as it is in grades.csv.")
    return student


def _target(override: Override, student: Student, version: Version) -> tuple[int, str]:
    label, part = override.label, None
    if 1 <= label.number <= len(version):
        try:
            part = label.part_of(version[label.number - 1].variant.entry)
        except InputError as error:
            raise InputError(f"{override.place}: {error}") from None
    if part is None:
        raise InputError(
            f'{override.place}: {student.id} has no part "{label.text[:40]}". '
            "Give the part as it is in details.csv."
        )
    return label.number, part.name


def _amended(work: Work, settled: _Settled) -> Mapping[str, str]:
    meant = {name: o.answer for (number, name), o in settled.items() if number == work.number}
    return {**work.typed, **{name: answer for name, answer in meant.items() if answer}}


def _result(
    work: Work, marks: tuple[Mark, ...], settled: _Settled | None, handed_in: bool
) -> QuestionResult:
    if settled:
        marks = tuple(_overridden(mark, work, settled) for mark in marks)
    return QuestionResult(
        work.number, work.variant, tuple(map(voided, marks)) if handed_in else marks
    )


def _overridden(mark: Mark, work: Work, settled: _Settled) -> Mark:
    override = settled.get((work.number, mark.part.name))
    if override is None:
        return mark
    if override.answer and mark.verdict == "unreadable":
        raise SettingError(
            f'{override.place}: cannot read "{override.answer[:40]}". {mark.feedback}', "answer"
        )
    return override.applied_to(mark, work.typed.get(mark.part.name, ""))


def _notices(
    results: Sequence[StudentResult],
    every: Mapping[Student, Sequence[Version]],
    counted: Mapping[Student, Version],
    late: Collection[Student],
) -> Iterator[str]:
    repeaters = (result.student for result in results if len(every[result.student]) > 1)
    if lost := [s.id for s in repeaters if blanked(counted[s], every[s])]:
        yield (
            Message(
                "The submission that counts leaves blank some parts that another one answers: "
                f"{some_of(lost, most=50)}.",
                "blank-in-counted-submission",
                lost,
            )
        )
    if missing := [
        r.student.id for r in results if not (r.handed_in or r.unread or r.student in late)
    ]:
        yield Message(
            f"Nothing was handed in by: {some_of(missing, most=50)}.", "nothing-handed-in", missing
        )
