"""Everyone whom a course has known, with every id, name and email address that they have had."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from exgen.desk.folder.bounds import CLASS_LISTS_NAME
from exgen.desk.personal_data.files import built_folders, keys_in
from exgen.storage.course_class import course_joins
from exgen.storage.course_folder import RESULTS_NAME, course_roster
from grader.errors import InputError, SettingError
from grader.intake.students.changed_ids import present_ids
from grader.intake.students.identity import ClassList
from grader.intake.students.people import Person
from grader.intake.students.roster import Roster, read_roster
from grader.keys.key import Student

ERASED = "(erased)"
_SHORTEST_ID = 4
"""In running text, a shorter id cannot be told from a mark or the label of a part."""
_SHORTEST_NUMBER = 6


@dataclass
class Identity:
    id: str
    """The one that they have now."""
    name: str = ""
    ids: set[str] = field(default_factory=set)
    names: set[str] = field(default_factory=set)
    emails: set[str] = field(default_factory=set)
    usernames: set[str] = field(default_factory=set)

    def add(self, person: Person) -> None:
        self.ids.add(person.id)
        self.emails |= {text for text in (person.email, person.id) if "@" in text}
        if person.name not in ("", person.id):
            self.names.add(person.name)
            self.name = person.name

    def telling_texts(self) -> set[str]:
        """Those that can hardly mean anything else. A single English word could."""
        codes = (text for text in self.ids | self.usernames if not text.isalpha())
        texts = {c for c in codes if len(c) >= (_SHORTEST_NUMBER if c.isdigit() else _SHORTEST_ID)}
        for name in (name for name in self.names if " " in name or not name.isascii()):
            first, _, last = name.rpartition(" ")
            texts |= {name, f"{last}, {first}", f"{last} {first}"} if first else {name}
        return {text.lower() for text in texts | self.emails}


class Mentions:
    """Finds some people in running text, but not what they share with others."""

    def __init__(self, people: Iterable[Identity], others: Iterable[Identity] = ()) -> None:
        shared = {text for other in others for text in other.telling_texts()}
        self._own = {text for person in people for text in person.telling_texts()} - shared
        # "Ana Sample Jones" is tried before "Ana Sample", and so is left alone.
        longer = {text for text in shared if any(own in text for own in self._own)}
        texts = map(re.escape, sorted(self._own | longer, key=len, reverse=True))
        either = "|".join(texts) or "(?!)"
        self._pattern = re.compile(rf"(?<!\w)(?<!\d\.)(?:{either})(?!\w|\.\d)", re.IGNORECASE)

    def are_in(self, text: str) -> bool:
        return any(found[0].lower() in self._own for found in self._pattern.finditer(text))

    def erased_from(self, text: str, *, keeps_numbers: bool = False) -> str:
        """In a table, a number that looks like an id may be somebody's answer."""

        def replacement(found: re.Match[str]) -> str:
            is_kept = found[0].lower() not in self._own or (keeps_numbers and found[0].isdigit())
            return found[0] if is_kept else ERASED

        return self._pattern.sub(replacement, text)


class KnownPeople:
    def __init__(self, course: Path, other_ids: Iterable[str] = ()) -> None:
        """`other_ids` are those in the site's database. Raises if a key cannot be read."""
        folders = built_folders(course)
        keys = [key for folder in folders for key in keys_in(folder).values()]
        # A Moodle quiz can be marked for someone who is on no list and in no key.
        results = _readable(folder / RESULTS_NAME / "grades.csv" for folder in folders)
        old_lists = _readable(sorted((course / CLASS_LISTS_NAME).glob("*")))
        present_list = _readable(filter(None, [course_roster(course)]))
        earlier = [
            [Person(id, "") for id in other_ids],
            *(roster.everyone for roster in (*old_lists, *results)),
            *([Person(s.id, s.name, s.email) for s in key.people] for key in keys),
        ]
        listed = [person for roster in present_list for person in roster.everyone]
        present = present_ids(earlier, listed, course_joins(course))
        self.by_id = {id: Identity(id) for id in present.values()}
        for id, now in present.items():
            self.by_id[now].ids.add(id)
        for student in (student for key in keys for student in key.people):
            for name, email in student.former:
                self.by_id[present[student.id]].add(Person(student.id, name, email))
        for person in (person for people in (*earlier, listed) for person in people):
            self.by_id[present[person.id]].add(person)
        for roster in (*old_lists, *present_list):
            for id, account in roster.accounts.items():
                if account.username and id in present:
                    self.by_id[present[id]].usernames.add(account.username)
        self.class_list = self._class_list()
        """It matches a row to a student by the rules that marking uses."""

    def find(self, typed: str) -> Identity:
        """By an id or an email address, whether present or earlier."""
        everyone, text = self.by_id.values(), typed.strip()
        found = [each for each in everyone if text in each.ids] or [
            each for each in everyone if text.lower() in map(str.lower, each.ids | each.emails)
        ]
        if not found:
            raise SettingError(
                f'No student of this course has had the id or the email address "{text[:80]}".',
                "student",
            )
        if len(found) > 1:
            ids = " and ".join(each.id for each in found)
            raise SettingError(f'"{text[:80]}" fits {ids}. Give one of those ids.', "student")
        return found[0]

    def mentions_of(self, person: Identity) -> Mentions:
        return Mentions([person], (each for each in self.by_id.values() if each is not person))

    def _class_list(self) -> ClassList:
        def aliases(person: Identity) -> Iterator[Person]:
            yield from (Person(id, "") for id in person.ids | person.usernames)
            yield from (Person("", name) for name in person.names)
            yield from (Person("", "", email) for email in person.emails)

        everyone = self.by_id.values()
        students = [Student(p.id, p.name, min(p.emails, default=""), "", ()) for p in everyone]
        return ClassList(students, {person.id: list(aliases(person)) for person in everyone})


def _readable(paths: Iterable[Path]) -> list[Roster]:
    rosters = []
    for path in (path for path in paths if not path.is_symlink()):
        with suppress(InputError):  # Its rows are still searched, like those of any table.
            rosters.append(read_roster(path))
    return rosters
