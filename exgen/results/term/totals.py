"""Each student's total: resits settled, the best n of m chosen, and weights applied."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from statistics import fmean

from exgen.results.term.settings import CourseSettings, WeightedGroup, read_course_settings
from exgen.results.term.sittings import AssignmentScore, Sitting, read_sitting
from exgen.storage.course_folder import (
    SETTINGS_NAME,
    CourseAssignment,
    course_assignments,
    is_built,
)
from grader.errors import InputError
from grader.intake.students.people import Person, some_of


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
    is_withheld: bool = False
    """Whether unread work is why there is no total."""


@dataclass(frozen=True)
class Totals:
    settings: CourseSettings
    assignments: tuple[Sitting, ...]
    """Those that are graded, without the resits."""
    groups: tuple[WeightedGroup, ...]
    """Those that have a graded assignment, with only those assignments."""
    students: tuple[StudentTotal, ...]
    warnings: tuple[str, ...]


@dataclass
class _Record:
    person: Person
    scores: dict[str, AssignmentScore] = field(default_factory=dict)
    left: list[str] = field(default_factory=list)
    """The first sittings from which they are withdrawn."""

    @property
    def is_withdrawn(self) -> bool:
        return bool(self.left)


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
            f"{course}: no assignment here has been graded. Build each into a folder here, such "
            "as hw1, and run `exgen grade` on that folder."
        )
    records = _records(sittings)
    firsts = [each.name for each in listed if each.name not in earlier]
    ids = [record.person.id for record in records]
    settings = read_course_settings(course, firsts, list(earlier), ids, draft)
    groups = tuple(_counted_groups(settings, graded))
    resits = {first.name: list(_resits(first.name, earlier)) for first in graded}
    students = tuple(_total(record, resits, groups, settings) for record in records)
    used = {*resits, *(name for own in resits.values() for name in own)}
    used &= {sitting.name for sitting in sittings if sitting.scores is not None}
    warnings = [warning for sitting in sittings for warning in sitting.warnings]
    if waiting := [each.name for each in listed if each.name not in used]:
        warnings.append(
            "These are left out until they are marked (a resit also needs its original "
            f"assignment to be marked): {some_of(waiting, 50)}."
        )
    grouped = {name for group in settings.groups for name in group.assignments}
    if outside := [s.name for s in graded if settings.groups and s.name not in grouped]:
        warnings.append(f"In no group of {SETTINGS_NAME}, so not counted: {some_of(outside, 50)}.")
    warnings += _student_warnings(records, students, graded)
    return Totals(settings, tuple(graded), groups, students, tuple(warnings))


def _records(sittings: Sequence[Sitting]) -> list[_Record]:
    """One for each student. Somebody whom only Moodle knew has their email for an id."""
    every = [(s, p) for s in sittings for p in (*(s.scores or ()), *s.withdrawn)]
    owners: dict[str, set[str]] = {}
    for _, person in every:
        if person.email and person.id != person.email:
            owners.setdefault(person.email.casefold(), set()).add(person.id)
    records: dict[str, _Record] = {}
    for sitting, person in every:
        alias = owners.get(person.id.casefold(), set())
        id = min(alias) if len(alias) == 1 else person.id
        record = records.setdefault(id, _Record(Person(id, person.name, person.email)))
        record.person = Person(id, record.person.name, record.person.email or person.email)
        if not sitting.resit_of and person in sitting.withdrawn:
            record.left.append(sitting.name)
        score, known = (sitting.scores or {}).get(person), record.scores.get(sitting.name)
        if score and not (known and known.handed_in):
            record.scores[sitting.name] = score
    return list(records.values())


def _resits(name: str, earlier: Mapping[str, str]) -> Iterator[str]:
    """Each before the resits of itself."""
    for resit, first in earlier.items():
        if first == name:
            yield resit
            yield from _resits(resit, earlier)


def _counted_groups(settings: CourseSettings, graded: Sequence[Sitting]) -> Iterator[WeightedGroup]:
    if not settings.groups:
        yield from (WeightedGroup(each.name, (each.name,), each.points) for each in graded)
    for group in settings.groups:
        if members := tuple(each.name for each in graded if each.name in group.assignments):
            yield WeightedGroup(group.name, members, group.weight, group.best)


def _total(
    record: _Record,
    resits: Mapping[str, Sequence[str]],
    groups: Sequence[WeightedGroup],
    settings: CourseSettings,
) -> StudentTotal:
    notes = ["withdrawn"] if record.is_withdrawn else []
    excused = settings.excused.get(record.person.id, ())
    notes += (f"{name} excused" for name in excused)
    marks = {
        name: None if name in excused else _mark(record, name, own, settings, notes)
        for name, own in resits.items()
    }
    shares = tuple(_group_share(group, marks, excused, notes) for group in groups)
    counted = [
        (g.weight, s)
        for g, s in zip(groups, shares, strict=True)
        if g.weight and set(g.assignments) - set(excused)
    ]
    total = None if record.is_withdrawn else _weighted_mean(counted)
    has_handed_in = any(score.handed_in for score in record.scores.values())
    is_withheld = bool(counted) and total is None and not record.is_withdrawn
    return StudentTotal(
        record.person, marks, shares, total, has_handed_in, tuple(notes), is_withheld
    )


def _mark(
    record: _Record, name: str, resits: Sequence[str], settings: CourseSettings, notes: list[str]
) -> float | None:
    """A resit counts only for one who sat it."""
    sat = [
        each for each in (name, *resits) if each in record.scores and record.scores[each].handed_in
    ]
    mark, source = 0.0, None
    for sitting in sat[-1:] if settings.resits == "last" else sat:
        share = record.scores[sitting].share
        if share is None:
            notes.append(f"{sitting} unread")
            return None
        share = share if sitting == name else min(share, settings.resit_cap)
        if source is None or share > mark:
            mark, source = share, sitting
    if source is None and record.is_withdrawn:
        return None
    if source != name:
        notes.append(f"{name} from {source}" if source else f"{name} missed")
    return mark


def _group_share(
    group: WeightedGroup,
    marks: Mapping[str, float | None],
    excused: Sequence[str],
    notes: list[str],
) -> float | None:
    due = [name for name in group.assignments if name not in excused]
    known = {name: mark for name in due if (mark := marks[name]) is not None}
    if not due or len(known) < len(due):
        return None
    kept = sorted(known, key=known.__getitem__, reverse=True)[: group.best]
    notes += (f"{name} dropped" for name in due if name not in kept)
    return fmean(known[name] for name in kept)


def _weighted_mean(pairs: Iterable[tuple[float, float | None]]) -> float | None:
    total = weights = 0.0
    for weight, share in pairs:
        if share is None:
            return None
        total, weights = total + weight * share, weights + weight
    return total / weights if weights else None


def _student_warnings(
    records: Sequence[_Record], students: Sequence[StudentTotal], graded: Sequence[Sitting]
) -> Iterator[str]:
    pairs = [pair for pair in zip(records, students, strict=True) if not pair[0].is_withdrawn]
    for sitting in graded:
        name = sitting.name
        if unset := [r.person.id for r, s in pairs if name not in r.scores and s.marks[name] == 0]:
            yield (
                f"{name} counts as 0 for these students, who have no sheet for it: "
                f"{some_of(unset)}. You can excuse them in {SETTINGS_NAME}."
            )
    for record in filter(lambda record: record.is_withdrawn, records):
        own = (each.name for each in graded if each.name not in record.left)
        if kept := [
            name for name in own if name in record.scores and record.scores[name].handed_in
        ]:
            yield (
                f"{record.person.id} has no total, being withdrawn from {record.left[0]}, but "
                f"handed in {some_of(kept)}. If they only missed it, excuse them instead."
            )
    if withheld := [f"{s.person.id} ({', '.join(s.notes)})" for _, s in pairs if s.total is None]:
        yield f"No total, and no row in the gradebook files, for: {some_of(withheld, 50)}."
