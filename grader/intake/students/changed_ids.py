"""Recognising a student whose id has changed between one list and another."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from grader.intake.students.people import Person, name_key
from grader.keys.key import Student


@dataclass(frozen=True)
class Joins:
    """What the lecturer has decided about ids."""

    same: Mapping[str, str] = field(default_factory=dict)
    """For an earlier id, the id that the student has now."""
    separate: frozenset[str] = frozenset()
    """Ids that exgen must not join to another by itself."""


NO_JOINS = Joins()


def present_ids(
    earlier: Sequence[Sequence[Person]], listed: Sequence[Person], joins: Joins = NO_JOINS
) -> dict[str, str]:
    """For every id in these lists, the id that its student has now.

    `earlier` are the classes of assignments, the oldest first, and `listed` is the class list.
    Two ids are one student's if the lecturer says so, if they have the same email address, or if
    they differ only in case or leading zeros. A name alone never joins them.
    """
    on_list = {person.id for person in listed}
    everyone = [person for people in (*earlier, listed) for person in people]
    ids_of = {id: {id} for id in (*(p.id for p in everyone), *joins.same, *joins.same.values())}

    def join(ids: Sequence[str]) -> None:
        together = set().union(*(ids_of[id] for id in ids))
        ids_of.update(dict.fromkeys(together, together))

    for pair in joins.same.items():
        join(pair)
    for ids in _alike(earlier, listed, joins.separate):
        if len({min(ids_of[id]) for id in ids if ids_of[id] & on_list}) < 2:
            join(ids)
    last_seen = {person.id: place for place, person in enumerate(everyone)}

    def recency(id: str) -> tuple[bool, bool, bool, int]:
        return id in on_list, id not in joins.same, "@" not in id, last_seen.get(id, -1)

    return {id: max(sorted(ids), key=recency) for id, ids in ids_of.items()}


def with_issued_ids(
    people: Sequence[Person], issued: Sequence[Student], joins: Joins = NO_JOINS
) -> list[Person]:
    """Those who have a sheet keep its id, even if the list now gives them another."""
    present = present_ids([as_people(issued)], people, joins)
    listed, known = {person.id for person in people}, {student.id for student in issued}
    earlier = {present[s.id]: s.id for s in reversed(issued) if s.id not in listed}
    return [
        person if person.id in known else replace(person, id=earlier.get(person.id, person.id))
        for person in people
    ]


def as_people(students: Sequence[Student]) -> list[Person]:
    return [Person(student.id, student.name, student.email) for student in students]


def _alike(
    earlier: Sequence[Sequence[Person]], listed: Sequence[Person], separate: frozenset[str]
) -> Iterator[list[str]]:
    """Groups of ids that share an email address or a spelling, and can be one student's."""
    by_email: dict[str, set[tuple[int, Person]]] = defaultdict(set)
    by_spelling: dict[str, set[tuple[int, Person]]] = defaultdict(set)
    for place, people in enumerate((*earlier, listed)):
        for person in (each for each in people if each.id not in separate):
            for email in (text for text in (person.email, person.id) if "@" in text):
                by_email[email.casefold()].add((place, person))
            by_spelling[person.id.casefold().removeprefix("#").lstrip("0")].add((place, person))
    for group in (*by_email.values(), *by_spelling.values()):
        ids = sorted({person.id for _, person in group})
        if len(ids) > 1 and _can_be_one(group):
            yield ids


def _can_be_one(group: set[tuple[int, Person]]) -> bool:
    """Each person comes with the number of the list that holds them."""
    people = [person for _, person in group]
    if len({name_key(p.name) for p in people if p.name not in ("", p.id)}) == 1:
        return True
    # Someone whom only Moodle knew has their email for an id, beside their own row in the class.
    rows = Counter(place for place, person in group if "@" not in person.id)
    emails = {person.email.casefold() for person in people if person.email}
    return max(rows.values(), default=0) < 2 and len(emails) < 2
