"""One record for each student, whatever ids, names and emails they had during the term."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

from exgen.results.term.sittings import AssignmentScore, Sitting
from exgen.storage.course_class import KEEP_SEPARATE, SAME_STUDENT
from exgen.storage.course_folder import SETTINGS_NAME
from grader.errors import Message
from grader.intake.students.changed_ids import Joins, present_ids
from grader.intake.students.people import Person, name_key, some_of
from grader.intake.students.roster import Roster


@dataclass(eq=False)
class StudentRecord:
    person: Person
    """As they are now."""
    ids: dict[str, list[str]] = field(default_factory=dict)
    """Their ids in each assignment that was issued to them."""
    scores: dict[str, AssignmentScore] = field(default_factory=dict)
    left: list[str] = field(default_factory=list)
    """The first sittings from which they are withdrawn."""
    is_listed: bool = False
    has_dropped: bool = False
    """According to the class list."""

    @property
    def is_withdrawn(self) -> bool:
        return bool(self.left) or self.has_dropped

    @property
    def earlier_ids(self) -> list[str]:
        return sorted({id for ids in self.ids.values() for id in ids} - {self.person.id})

    @property
    def handed_in(self) -> set[str]:
        return {name for name, score in self.scores.items() if score.handed_in}


def student_records(
    sittings: Sequence[Sitting], roster: Roster, joins: Joins
) -> list[StudentRecord]:
    present = present_ids([s.people for s in sittings], roster.everyone, joins)
    listed = {person.id: person for person in roster.everyone}
    by_name_and_email = {(name_key(p.name), p.email.casefold()): p.id for p in listed.values()}
    records: dict[str, StudentRecord] = {}
    for sitting in sittings:
        for person in sitting.people:
            id = present[person.id]
            # A corrected list may have given this id to a classmate.
            if person.email and id in listed and name_key(listed[id].name) != name_key(person.name):
                id = by_name_and_email.get((name_key(person.name), person.email.casefold()), id)
            record = records.setdefault(id, StudentRecord(replace(person, id=id)))
            record.person = replace(person.filled_from(record.person), id=id)
            record.ids.setdefault(sitting.name, []).append(person.id)
            if score := (sitting.scores or {}).get(person):
                known = record.scores.get(sitting.name, score)
                record.scores[sitting.name] = max(known, score, key=_precedence)
    dropped = {person.id for person in roster.dropped}
    for id, record in records.items():
        record.is_listed, record.has_dropped = id in listed, id in dropped
        record.person = listed.get(id, record.person).filled_from(record.person)
        record.left = [
            sitting.name
            for sitting in sittings
            if not sitting.resit_of
            and sitting.name in record.ids
            and sitting.withdrawn.issuperset(record.ids[sitting.name])
        ]
    return list(records.values())


def _precedence(score: AssignmentScore) -> tuple[bool, bool, float]:
    """Of two scores for one assignment the better counts, unless one could not be read."""
    return score.share is None, score.handed_in, score.share or 0


def possible_duplicates(
    records: Sequence[StudentRecord], sittings: Sequence[Sitting], joins: Joins
) -> list[tuple[StudentRecord, StudentRecord]]:
    """Namesakes who could be one student with a new id and a new email. The earlier is first."""
    firsts = {sitting.name for sitting in sittings if not sitting.resit_of}
    namesakes: dict[str, list[StudentRecord]] = defaultdict(list)
    for record in records:
        person = record.person
        if person.name and not record.is_withdrawn and person.id not in joins.separate:
            namesakes[name_key(person.name)].append(record)
    return [
        (old, new)
        for same in namesakes.values()
        for old, new in combinations(sorted(same, key=lambda record: record.is_listed), 2)
        if not old.is_listed
        and old.handed_in
        and old.handed_in.isdisjoint(new.handed_in)
        and (new.is_listed or firsts & old.ids.keys() != firsts & new.ids.keys())
    ]


def duplicate_warning(old: Person, new: Person) -> str:
    text = (
        f"{old.id} and {new.id} are both called {new.name}, and may be one student, so neither "
        f'has a total. To join them, write "{old.id}" = "{new.id}" under [{SAME_STUDENT}] in '
        f'{SETTINGS_NAME}. If they are two, write {KEEP_SEPARATE} = ["{old.id}"] at its top.'
    )
    return Message(text, "may-be-one-student", [new.id], old=old.id, new=new.id)


def record_warnings(
    records: Sequence[StudentRecord], sittings: Sequence[Sitting], roster: Roster, joins: Joins
) -> Iterator[str]:
    joined = [r for r in records if set(r.earlier_ids) - {*joins.same, *joins.same.values()}]
    if joined:
        ids = [f"{r.person.id} (earlier {', '.join(r.earlier_ids)})" for r in joined]
        text = f"Recognised under an earlier id, and given one total: {some_of(ids, 20)}."
        yield Message(text, "ids-joined", [record.person.id for record in joined])
    listed = {person.id: person for person in roster.everyone}
    known = {*listed, *(person.id for sitting in sittings for person in sitting.people)}
    for old, new in joins.same.items():
        place = f'The ids "{old}" and "{new}" are joined as one student'
        if unknown := [id for id in (old, new) if id not in known and id not in joins.same]:
            yield f'{place}, but no student has the id "{unknown[0]}".'
        elif old in listed and new in listed and listed[old].name != listed[new].name:
            yield f"{place}, but the class list has both, under different names."
    for record, sitting in ((r, s) for r in records if r.earlier_ids for s in sittings):
        lost = sitting.withdrawn.intersection(record.ids.get(sitting.name, ()))
        if lost and not record.is_withdrawn and sitting.name not in record.handed_in:
            yield (
                f"{record.person.id} is withdrawn from {sitting.name} under the id {min(lost)}, "
                "so work under that id is not counted. Reinstate it."
            )
    if dropped := [r.person.id for r in records if r.has_dropped and not r.left]:
        text = f"No total, because the class list says that they have left: {some_of(dropped)}."
        yield Message(text, "dropped", dropped)
    unlisted = [r.person.id for r in records if r.handed_in and not (r.is_listed or r.left)]
    if listed and unlisted:
        text = (
            f"Not on the class list, but in the gradebook files: {some_of(unlisted)}. A gradebook "
            "may refuse a file with a student who has left, so withdraw those who have."
        )
        yield Message(text, "total-but-not-listed", unlisted)
