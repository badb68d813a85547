"""Issuing an assignment to a class: who gets which problems with which data."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from string import ascii_uppercase
from typing import TypeAlias

from exgen.assignment.case_variants import CaseVariants
from exgen.assignment.changes import check_unchanged, unissued_parts
from exgen.assignment.revisions import Revisions, is_of_case
from exgen.assignment.settings import Assignment
from exgen.model.declaring.draws import digest
from exgen.model.exercises.exercise import Exercise
from grader.errors import Message, SettingError, suggestion
from grader.intake.students.roster import Person, some_of
from grader.keys.file_names import claim_file_stem
from grader.keys.key import Entry, Group, Key, Student

Reissue: TypeAlias = Mapping[str, Collection[str] | None]
"""For each student's id, the codes of the questions to replace, or None for all."""
MOST_VERSIONS = len(ascii_uppercase)


@dataclass(frozen=True)
class Issue:
    key: Key
    warnings: tuple[str, ...]
    exercises: tuple[Exercise, ...]
    """Every case of every problem, as it stands today."""

    def exercise_of(self, entry: Entry) -> Exercise:
        """What presents this entry's variants, if they were dealt today."""
        return next(exercise for exercise in self.exercises if is_of_case(entry, exercise))


def issue(
    assignment: Assignment,
    people: Sequence[Person],
    earlier: Key | None = None,
    *,
    reissue: Reissue | None = None,
    versions: int = 0,
    sittings: Sequence[Key] = (),
) -> Issue:
    """Every variant and student of an `earlier` key is kept; those no longer listed come last.

    With `versions`, that many papers are dealt, and `people` are those who may sit them. The data
    of a resit's other `sittings` are not dealt again.
    """
    revisions = {
        use: [Revisions(case, choices, earlier) for case in choices.cases]
        for use, choices in assignment.choices.items()
    }
    if earlier:
        check_unchanged(assignment, revisions, earlier, bool(versions))
    dealers = {
        use: CaseVariants(each, assignment.seed, earlier, sittings)
        for use, each in revisions.items()
    }
    holders = [Person(letter, "") for letter in ascii_uppercase[:versions]] or people
    students = _listed(assignment, holders, earlier.students if earlier else ())
    students = [replace(s, version=s.id) for s in students] if versions else students
    sitting = earlier.candidates if earlier else ()
    candidates = _listed(assignment, people, sitting) if versions else []
    _check_named(assignment, candidates if versions else students)

    warnings = [*assignment.warnings, *_left_warning(students, holders)]
    dealt = _dealt(assignment, students, dealers, _to_replace(reissue or {}, students))
    pools = {
        use: new_variants.pool(assignment.moodle.variants) for use, new_variants in dealers.items()
    }
    groups = tuple(
        Group(tuple(e for x in g.exercises for e in dealers[x.entry.use].entries), g.choose)
        for g in assignment.groups
    )
    key = Key(
        assignment.title,
        assignment.seed,
        assignment.conventions,
        assignment.marking_after(earlier),
        assignment.schedule,
        groups,
        dealt,
        pools,
        assignment.resit_of,
        tuple(candidates),
    )
    warnings += [warning for new_variants in dealers.values() for warning in new_variants.warnings]
    cases = [case for each in revisions.values() for case in each]
    warnings += dict.fromkeys(warning for case in cases for warning in case.warnings())
    warnings += unissued_parts(assignment, earlier) if earlier else []
    return Issue(key, tuple(warnings), tuple(case.exercise for case in cases))


def _listed(
    assignment: Assignment, people: Sequence[Person], earlier: Sequence[Student]
) -> list[Student]:
    """Everybody, with what they hold so far. A new student has no variants."""
    known = {student.id: student for student in earlier}
    stems = {student.file_stem.lower() for student in earlier}
    listed = [
        _updated(known.pop(person.id), person)
        if person.id in known
        else Student(person.id, person.name, person.email, claim_file_stem(person.id, stems), ())
        for person in people
    ]
    return [replace(s, withdrawn=s.id in assignment.withdrawn) for s in (*listed, *known.values())]


def _updated(student: Student, person: Person) -> Student:
    details = dict.fromkeys((*student.former, (student.name, student.email)))
    details.pop((person.name, person.email), None)
    return replace(student, name=person.name, email=person.email, former=tuple(details))


def _to_replace(reissue: Reissue, students: Sequence[Student]) -> dict[str, set[str]]:
    """By student id, the uses that get fresh data."""
    issued = {student.id: student.variants for student in students if student.variants}
    uses = {}
    for id, codes in reissue.items():
        if id not in issued:
            raise SettingError(
                f'"{id}" has no sheet here to reissue. {suggestion(id, issued)}', "--reissue"
            )
        uses[id] = {v.entry.use for v in issued[id] if codes is None or v.code in codes}
    return uses


def _dealt(
    assignment: Assignment,
    students: Sequence[Student],
    dealers: Mapping[str, CaseVariants],
    replaced: Mapping[str, set[str]],
) -> tuple[Student, ...]:
    uses = {
        s.id: [v.entry.use for v in s.variants] or _uses_for(assignment, s.id) for s in students
    }
    # Of two who draw the same data the lower id keeps it, however the class list is sorted.
    in_order = sorted(students, key=lambda student: (len(student.id), student.id))
    fresh = {}
    for use, new_variants in dealers.items():
        takers = [
            s for s in in_order if use in (replaced.get(s.id, ()) if s.variants else uses[s.id])
        ]
        fresh[use] = new_variants.deal(takers)

    def with_variants(student: Student) -> Student:
        held = {variant.entry.use: variant for variant in student.variants}
        now = [fresh[use].get(student.id) or held[use] for use in uses[student.id]]
        codes = {variant.code for variant in now}
        superseded = [*student.superseded, *(v for v in held.values() if v.code not in codes)]
        variants, former = (
            tuple(dealers[v.entry.use].issued(v) for v in each) for each in (now, superseded)
        )
        return replace(student, variants=variants, superseded=former)

    return tuple(map(with_variants, students))


def _uses_for(assignment: Assignment, student_id: str) -> list[str]:
    chosen = []
    for group in assignment.groups:
        uses = [exercise.entry.use for exercise in group.exercises]
        shuffled = sorted(uses, key=lambda use: digest(assignment.seed, use, "choose", student_id))
        chosen += sorted(shuffled[: group.choose], key=uses.index)
    return chosen


def _left_warning(students: Sequence[Student], people: Sequence[Person]) -> list[str]:
    left = [s for s in students[len(people) :] if not s.withdrawn and not s.version]
    if not left:
        return []
    names = some_of([student.id for student in left])
    return [
        Message(
            f"No longer on the class list, but kept because their sheets were issued: {names}. "
            f'To leave one out, add withdrawn = ["{left[0].id}"] at the top of the assignment '
            "file.",
            "left-the-class",
            [student.id for student in left],
        )
    ]


def _check_named(assignment: Assignment, students: Sequence[Student]) -> None:
    if assignment.resit_of:
        return  # Its file may be the first sitting's, which names others.
    ids = sorted(student.id for student in students)
    for setting, named, what in (
        ("schedule.extensions", assignment.schedule.extensions, "has an extension"),
        ("withdrawn", assignment.withdrawn, "is withdrawn"),
    ):
        for id in sorted(set(named).difference(ids)):
            raise SettingError(
                f'{assignment.path}: "{id}" {what} but is not on the class list. '
                f"{suggestion(id, ids)}",
                setting,
            )
