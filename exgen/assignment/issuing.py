"""Issuing an assignment to a class: who gets which problems with which data."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from exgen.assignment.changes import changes
from exgen.assignment.settings import Assignment
from exgen.model.draws import digest
from exgen.model.sampler import Sampler
from grader.errors import InputError, suggestion
from grader.intake.roster import Person, some_of
from grader.keys.file_names import claim_file_stem
from grader.keys.key import Key, Student, Variant


@dataclass(frozen=True)
class Issue:
    key: Key
    warnings: tuple[str, ...]


def issue(assignment: Assignment, people: Sequence[Person], earlier: Key | None = None) -> Issue:
    """Every variant and student of an `earlier` key is kept; those no longer listed come last."""
    if earlier and (changed := changes(assignment, earlier)):
        raise InputError(
            f"{assignment.path}: this would alter data or answers already issued. Changed: "
            f"{'; '.join(changed)}. Undo the change, build into another folder, or add --replace "
            "to issue new sheets in place of the old ones."
        )
    known = {s.id: s for s in earlier.students} if earlier else {}
    listed = {person.id for person in people}
    left = [student for student in known.values() if student.id not in listed]
    _check_extensions(assignment, [*listed, *known])

    # Of two who draw the same data the lower id keeps it, however the class list is sorted.
    new_ids = sorted(listed - known.keys(), key=lambda id: (len(id), id))
    uses = {id: _uses_for(assignment, id) for id in new_ids}
    dealt: dict[tuple[str, str], Variant] = {}
    pools, warnings = {}, _left_warning(left)
    for use, exercise in assignment.exercises.items():
        sampler = Sampler(exercise, assignment.seed)
        takers = [id for id, their_uses in uses.items() if use in their_uses]
        issued = [v for s in known.values() for v in s.variants if v.entry.use == use]
        variants = sampler.deal([f"student {id}" for id in takers], issued)
        dealt.update({(id, use): variant for id, variant in zip(takers, variants, strict=True)})
        pooled = _rebound(assignment, earlier.pools[use]) if earlier else ()
        pools[use] = tuple(sampler.distinct("moodle", assignment.moodle.variants, pooled))
        warnings += sampler.warnings

    stems = {student.file_stem.lower() for student in known.values()}

    def student(person: Person | Student) -> Student:
        if old := known.get(person.id):
            stem, variants = old.file_stem, _rebound(assignment, old.variants)
        else:
            stem = claim_file_stem(person.id, stems)
            variants = tuple(dealt[person.id, use] for use in uses[person.id])
        return Student(person.id, person.name, person.email, stem, variants)

    key = Key(
        assignment.title,
        assignment.seed,
        assignment.conventions,
        assignment.marking,
        assignment.schedule,
        tuple(group.stored for group in assignment.groups),
        (*map(student, people), *map(student, left)),
        pools,
    )
    return Issue(key, tuple(warnings))


def _uses_for(assignment: Assignment, student_id: str) -> list[str]:
    chosen = []
    for group in assignment.groups:
        uses = [exercise.entry.use for exercise in group.exercises]
        shuffled = sorted(uses, key=lambda use: digest(assignment.seed, use, "choose", student_id))
        chosen += sorted(shuffled[: group.choose], key=uses.index)
    return chosen


def _rebound(assignment: Assignment, variants: Sequence[Variant]) -> tuple[Variant, ...]:
    """The same data and answers under the assignment's present points, titles and mistakes."""
    return tuple(replace(v, entry=assignment.exercises[v.entry.use].entry) for v in variants)


def _left_warning(left: Sequence[Student]) -> list[str]:
    if not left:
        return []
    names = some_of([student.id for student in left])
    return [f"No longer on the class list, but kept because their sheets were issued: {names}."]


def _check_extensions(assignment: Assignment, ids: Sequence[str]) -> None:
    for student_id in assignment.schedule.extensions:
        if student_id not in ids:
            raise InputError(
                f'{assignment.path}: "{student_id}" has an extension but is not on the class list. '
                f"{suggestion(student_id, sorted(ids))}"
            )
