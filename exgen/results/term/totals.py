"""Each student's total: resits settled, low marks dropped, and weights applied."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path

from exgen.results.term.groups import counted_groups, group_mark, group_warnings
from exgen.results.term.settings import (
    CourseSettings,
    WeightedGroup,
    read_course_file,
    read_course_settings,
)
from exgen.results.term.sittings import Sitting, read_sitting
from exgen.results.term.students import (
    StudentRecord,
    duplicate_warning,
    possible_duplicates,
    record_warnings,
    student_records,
)
from exgen.storage.course_class import read_joins
from exgen.storage.course_folder import (
    SETTINGS_NAME,
    CourseAssignment,
    course_assignments,
    course_roster,
    is_built,
)
from exgen.storage.origin import unbuilt_edits
from grader.errors import InputError, Message
from grader.intake.students.people import Person, some_of
from grader.intake.students.roster import Account, Roster, read_roster
from grader.keys.deadlines import deadline_for


@dataclass(frozen=True)
class StudentTotal:
    """Every mark is a share of full marks, and None where there is none."""

    person: Person
    marks: Mapping[str, float | None]
    """By assignment, after resits."""
    groups: tuple[float | None, ...]
    total: float | None
    has_handed_in: bool
    notes: tuple[str, ...]
    """Why the total is not the plain sum, such as `hw2 dropped`."""
    excused: frozenset[str]
    is_withheld: bool = False
    """Whether there is no total until the lecturer settles something, such as unread work."""


@dataclass(frozen=True)
class Totals:
    settings: CourseSettings
    assignments: tuple[Sitting, ...]
    """Those that are graded, without the resits."""
    groups: tuple[WeightedGroup, ...]
    """Those that have a graded assignment, with only those assignments."""
    students: tuple[StudentTotal, ...]
    warnings: tuple[str, ...]
    accounts: Mapping[str, Account]
    """From the class list, by id."""
    out_of_date: tuple[Sitting, ...]
    """These must be graded again before any file is written."""


def course_totals(
    course: Path,
    *,
    draft: str | None = None,
    read: Callable[[CourseAssignment], Sitting] = read_sitting,
) -> Totals:
    """From the results in the folder as they stand. Nothing is graded or written.

    A `draft` stands in for course.toml.
    """
    if is_built(course):
        raise InputError(f"{course} is one assignment. Name the course folder, which holds it.")
    listed = course_assignments(course)
    sittings = [read(each) for each in listed if each.is_built]
    names = {each.folder.name.casefold(): each.name for each in listed}
    earlier = {s.name: names.get(s.resit_of.casefold(), s.resit_of) for s in sittings if s.resit_of}
    graded = [s for s in sittings if s.scores is not None and s.name not in earlier]
    if not graded:
        raise InputError(
            Message(
                f"{course}: no assignment here has been graded. Build each into a folder here, "
                "such as hw1, and run `exgen grade` on that folder.",
                "nothing-marked",
            )
        )
    file, (roster, warnings) = read_course_file(course, draft), _class_list(course)
    joins = read_joins(file)
    records = student_records(sittings, roster, joins)
    firsts = [each.name for each in listed if each.name not in earlier]
    ids = [id for record in records for id in (record.person.id, *record.earlier_ids)]
    settings = read_course_settings(file, firsts, list(earlier), ids)
    resits = {first.name: _in_order_sat(first.name, earlier, sittings) for first in graded}
    term = _Term(settings, graded, resits)
    duplicates = possible_duplicates(records, sittings, joins)
    doubtful = {record for pair in duplicates for record in pair}
    students = tuple(
        _in_doubt(term.total(record)) if record in doubtful else term.total(record)
        for record in records
    )
    warnings += [duplicate_warning(old.person, new.person) for old, new in duplicates]
    warnings += _assignment_warnings(listed, sittings, term)
    warnings += group_warnings(settings, term.groups, term.points)
    certain = [pair for pair in zip(records, students, strict=True) if pair[0] not in doubtful]
    warnings += record_warnings([record for record, _ in certain], sittings, roster, joins)
    warnings += _student_warnings(certain, graded)
    return Totals(
        settings,
        tuple(graded),
        term.groups,
        students,
        tuple(warnings),
        roster.accounts,
        tuple(sitting for sitting in sittings if sitting.changed),
    )


def _class_list(course: Path) -> tuple[Roster, list[str]]:
    path = course_roster(course)
    try:
        return read_roster(path) if path else Roster((), ()), []
    except InputError as error:
        consequence = "The totals have the names and emails of the sheets, and no usernames."
        return Roster((), ()), [f"The class list cannot be read. {consequence} {error}"]


def _in_order_sat(name: str, earlier: Mapping[str, str], sittings: Sequence[Sitting]) -> list[str]:
    """An assignment's resits: by their deadlines if all have one, and otherwise as listed."""
    resits = list(_resits(name, earlier))
    due = {s.name: s.schedule.deadline for s in sittings if s.schedule.deadline}
    return sorted(resits, key=due.__getitem__) if due.keys() >= set(resits) else resits


def _resits(name: str, earlier: Mapping[str, str]) -> Iterator[str]:
    """Each before the resits of itself."""
    for resit, first in earlier.items():
        if first == name:
            yield resit
            yield from _resits(resit, earlier)


class _Term:
    """The rules by which a student's record becomes their total."""

    def __init__(
        self,
        settings: CourseSettings,
        graded: Sequence[Sitting],
        resits: Mapping[str, Sequence[str]],
    ) -> None:
        self.settings, self.graded, self.resits = settings, graded, resits
        self.groups = tuple(counted_groups(settings, graded))
        self.points = {sitting.name: sitting.points for sitting in graded}
        self._now = datetime.now(UTC)

    def total(self, record: StudentRecord) -> StudentTotal:
        ids = (record.person.id, *record.earlier_ids)
        excused = dict.fromkeys(name for id in ids for name in self.settings.excused.get(id, ()))
        waiting = [s.name for s in self.graded if s.name not in excused and self._waits(record, s)]
        notes = ["withdrawn"] if record.is_withdrawn else []
        notes += (f"earlier id {id}" for id in record.earlier_ids)
        notes += (f"{name} excused" for name in excused)
        notes += (f"{name} not yet due" for name in waiting)
        due = {
            name: self._mark(record, name, notes)
            for name in self.points
            if name not in excused and name not in waiting
        }
        shares = tuple(self._group_share(group, due, notes) for group in self.groups)
        counted = [
            (group.weight, share)
            for group, share in zip(self.groups, shares, strict=True)
            if group.weight and not due.keys().isdisjoint(group.assignments)
        ]
        total = None if record.is_withdrawn else _weighted_mean(counted)
        return StudentTotal(
            record.person,
            {name: due.get(name) for name in self.points},
            shares,
            total,
            bool(record.handed_in),
            tuple(notes),
            frozenset(excused),
            is_withheld=bool(counted) and total is None and not record.is_withdrawn,
        )

    def _waits(self, record: StudentRecord, sitting: Sitting) -> bool:
        """Whether the student has handed in nothing, but their deadline is still to come."""
        if record.is_withdrawn or record.handed_in & {sitting.name, *self.resits[sitting.name]}:
            return False
        ids = record.ids.get(sitting.name, [record.person.id])
        deadlines = (deadline_for(sitting.schedule, id) for id in ids)
        return any(deadline and deadline >= self._now for deadline in deadlines)

    def _mark(self, record: StudentRecord, name: str, notes: list[str]) -> float | None:
        """A resit counts only for one who sat it."""
        sat = [each for each in (name, *self.resits[name]) if each in record.handed_in]
        rule = self.settings.resit_rule(name)
        mark, source = 0.0, None
        for sitting in sat[-1:] if rule.counted == "last" else sat:
            share = record.scores[sitting].share
            if share is None:
                notes.append(f"{sitting} unread")
                return None
            share = share if sitting == name else min(share, rule.cap)
            if source is None or share > mark:
                mark, source = share, sitting
        if source is None and record.is_withdrawn:
            return None
        if source != name:
            notes.append(f"{name} from {source}" if source else f"{name} missed")
        return mark

    def _group_share(
        self, group: WeightedGroup, due: Mapping[str, float | None], notes: list[str]
    ) -> float | None:
        names = [name for name in group.assignments if name in due]
        known = {name: mark for name in names if (mark := due[name]) is not None}
        if not names or len(known) < len(names):
            return None
        share, dropped = group_mark(group, known, self.points)
        notes += (f"{name} dropped" for name in dropped)
        return share


def _in_doubt(student: StudentTotal) -> StudentTotal:
    notes = ("may have two records", *student.notes)
    return replace(student, total=None, notes=notes, is_withheld=True)


def _weighted_mean(pairs: Iterable[tuple[float, float | None]]) -> float | None:
    total = weights = 0.0
    for weight, share in pairs:
        if share is None:
            return None
        total, weights = total + weight * share, weights + weight
    return total / weights if weights else None


def _assignment_warnings(
    listed: Sequence[CourseAssignment], sittings: Sequence[Sitting], term: _Term
) -> Iterator[str]:
    used = {*term.resits, *(name for own in term.resits.values() for name in own)}
    used &= {sitting.name for sitting in sittings if sitting.scores is not None}
    for each in listed:
        if each.name in used and each.source:
            edits = map(Message.of, unbuilt_edits(each.folder, each.source))
            yield from (edit.with_facts(assignment=each.name) for edit in edits)
    if waiting := [each.name for each in listed if each.name not in used]:
        yield Message(
            f"Left out until graded (a resit, with its first sitting): {some_of(waiting, 50)}.",
            "not-marked-yet",
            names=some_of(waiting, 50),
        )
    grouped = {name for group in term.groups for name in group.assignments}
    if outside := [name for name in term.points if name not in grouped]:
        text = f"In no group of {SETTINGS_NAME}, so not counted: {some_of(outside, 50)}."
        yield Message(text, "in-no-group", names=some_of(outside, 50))


def _student_warnings(
    everyone: Sequence[tuple[StudentRecord, StudentTotal]], graded: Sequence[Sitting]
) -> Iterator[str]:
    pairs = [pair for pair in everyone if not pair[0].is_withdrawn]
    for name in (sitting.name for sitting in graded):
        if unset := [r.person.id for r, s in pairs if name not in r.scores and s.marks[name] == 0]:
            text = (
                f"{name} counts as 0 for these, who were not set it: {some_of(unset)}. "
                f"{SETTINGS_NAME} can excuse them."
            )
            yield Message(text, "not-set", unset, name=name)
    for record, _ in everyone:
        kept = [s.name for s in graded if s.name in record.handed_in and s.name not in record.left]
        if record.left and kept:
            text = (
                f"{record.person.id} has no total, being withdrawn from {record.left[0]}, but "
                f"handed in {some_of(kept)}. If they only missed it, excuse them instead."
            )
            yield Message(text, "withdrawn-from-some", [record.person.id], name=record.left[0])
    lacking = [s for _, s in pairs if s.total is None and (s.has_handed_in or s.is_withheld)]
    if lacking:
        reasons = [f"{s.person.id} ({', '.join(s.notes)})" for s in lacking]
        text = f"No total, and no row in the gradebook files, for: {some_of(reasons, 50)}."
        yield Message(text, "no-total", [student.person.id for student in lacking])
