"""Which student a row of answers belongs to."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal

from grader.errors import InputError
from grader.intake.students.people import MAX_TEXT_LENGTH, Person, id_as_number, name_key, some_of
from grader.keys.file_names import claim_file_stem
from grader.keys.key import Student, Variant

_DIGITS = re.compile(r"\d{1,30}|\d{1,3}(?:[,. ']\d{3}){1,9}")
_SHORTEST_BARE_ID = 4
KnownAs = Mapping[str, Sequence[Person]]
"""By the id in the key: other ids, names and emails that the student has had."""


class UnclearStudentError(InputError):
    """A row fits several students. The message says how."""

    def __init__(self, message: str, students: Iterable[Student]) -> None:
        super().__init__(message)
        self.students = tuple(dict.fromkeys(students))


class ClassList:
    """The key's students, found by id, email or name however a spreadsheet changed them."""

    def __init__(self, students: Iterable[Student], known_as: KnownAs | None = None) -> None:
        self._by_id: dict[str, Student] = {}
        self._by_folded_id: dict[str, list[Student]] = defaultdict(list)
        self._by_bare_id: dict[str, list[Student]] = defaultdict(list)
        self._by_number: dict[int, list[Student]] = defaultdict(list)
        self._by_email: dict[str, list[Student]] = defaultdict(list)
        self._by_name: dict[str, list[Student]] = defaultdict(list)
        self._stems: set[str] = set()
        self.emails_seen: dict[Student, str] = {}
        """For those whom the class list gives none."""
        self._found: dict[Person, Student] = {}
        self._inexact: list[str] = []
        self._added: dict[Student, str] = {}
        for student in students:
            self._index(student)
        self._index_others(known_as or {})

    def find(self, person: Person) -> Student | None:
        """None for a stranger; UnclearStudentError if a wrong student might get the marks."""
        if person not in self._found:
            student = self._match(person)
            if student is None:
                return None
            self._found[person] = student
        return self._found[person]

    def add(self, person: Person, variants: tuple[Variant, ...]) -> Student:
        """Enrol somebody whom the key does not list."""
        identifier = (person.id or person.email or person.name)[:MAX_TEXT_LENGTH]
        while identifier in self._by_id:
            identifier += "+"
        stem = claim_file_stem(identifier, self._stems)
        name = person.name[:MAX_TEXT_LENGTH] or identifier
        student = self._found[person] = Student(identifier, name, person.email, stem, variants)
        self._index(student)
        self._added[student] = described(person)
        return student

    def was_added(self, student: Student) -> bool:
        return student in self._added

    def not_graded(self, person: Person) -> str:
        """Why a stranger's row was left out, with the likeliest owner."""
        if not described(person):
            return "the row names no student"
        namesakes = self.with_name(person.name)
        hint = f" (that name has the id {_ids(namesakes)})" if namesakes else ""
        return f"{described(person)} is not in the class list{hint}"

    def notices(self) -> list[str]:
        notices = []
        if self._inexact:
            notices.append(f"Matched without an exact id or email: {some_of(self._inexact)}.")
        if self._added:
            notices.append(
                "Not in the class list, but graded from their Moodle variants: "
                f"{some_of(list(self._added.values()))}."
            )
        return notices

    def _index(self, student: Student) -> None:
        self._by_id[student.id] = student
        self._by_folded_id[student.id.casefold()].append(student)
        self._by_bare_id[_bare(student.id)].append(student)
        self._stems.add(student.file_stem.lower())
        if student.id.isdecimal():
            self._by_number[int(student.id)].append(student)
        if email := student.email or (student.id if "@" in student.id else ""):
            self._by_email[email.casefold()].append(student)
        if name := name_key(student.name):
            self._by_name[name].append(student)

    def _index_others(self, known_as: KnownAs) -> None:
        """An id, name or email that the key gives to one student never finds another."""
        others = [
            (person, student)
            for student in self._by_id.values()
            for person in (*known_as.get(student.id, ()), *(Person("", *f) for f in student.former))
        ]
        for index, texts in (
            (self._by_folded_id, [person.id.casefold() for person, _ in others]),
            (self._by_email, [person.email.casefold() for person, _ in others]),
            (self._by_name, [name_key(person.name) for person, _ in others]),
        ):
            taken = {"", *index}
            for text, (_, student) in zip(texts, others, strict=True):
                if text not in taken and student not in index[text]:
                    index[text].append(student)

    def _match(self, person: Person) -> Student | None:
        listed = self._by_id.get(person.id)
        if listed and person.name in ("", listed.name) and person.email in ("", listed.email):
            return listed
        by_id = self.with_id(person.id) if person.id else []
        by_email, by_name = self.with_email(person.email), self.with_name(person.name)
        found = by_id or by_email or self._without_id(person, by_name)
        # An email that agrees with the id settles it; a name is asked only in its absence.
        witnesses = by_email if by_id and by_email else by_name if by_id or len(found) > 1 else []
        if witnesses:
            agreed = [student for student in found if student in witnesses]
            # A spreadsheet turns 007 into 7, which may be a classmate's id.
            if not agreed and person.id.isdecimal():
                agreed = [s for s in witnesses if s.id.lstrip("0") == person.id]
            if not agreed:
                raise UnclearStudentError(
                    f"{described(person)} fits both {_ids(found)} and {_ids(witnesses)}",
                    [*found, *witnesses],
                )
            found = agreed
        if len(found) > 1:
            raise UnclearStudentError(f"{described(person)} could be {_ids(found)}", found)
        if not found:
            return None
        student = found[0]
        if person.email and not student.email:
            self.emails_seen.setdefault(student, person.email.casefold())
        if person.id != student.id and (person.id or not by_email):
            self._inexact.append(f"{described(person)} as {student.id}")
        return student

    def with_email(self, email: str) -> Sequence[Student]:
        return self._by_email.get(email.casefold(), [])

    def with_name(self, name: str) -> Sequence[Student]:
        return self._by_name.get(name_key(name), [])

    def with_id(self, typed: str) -> Sequence[Student]:
        if typed in self._by_id:
            return [self._by_id[typed]]
        text = typed.lstrip("'#").casefold()
        if found := self._by_folded_id.get(text) or self._by_email.get(text):
            return found
        if _DIGITS.fullmatch(text) and (found := self._by_number.get(int(re.sub(r"\D", "", text)))):
            return found
        if len(bare := _bare(text)) >= _SHORTEST_BARE_ID and bare in self._by_bare_id:
            return self._by_bare_id[bare]
        rounded = id_as_number(text[:MAX_TEXT_LENGTH])
        if rounded is None:
            return []
        reach = Decimal("0.5").scaleb(int(rounded.as_tuple().exponent))
        near = (number for number in self._by_number if abs(number - rounded) <= reach)
        return [student for number in near for student in self._by_number[number]]

    def _without_id(self, person: Person, by_name: Sequence[Student]) -> Sequence[Student]:
        """For a row with no id, where the class list has no email to compare."""
        if person.id:
            return []
        if not person.email:
            return by_name
        email = person.email.casefold()
        likely = self._by_folded_id.get(email.partition("@")[0]) or by_name
        # Two addresses under one name are two people.
        return [
            student
            for student in likely
            if not student.email and self.emails_seen.setdefault(student, email) == email
        ]


def described(person: Person) -> str:
    known = ", ".join(text[:60] for text in (person.id, person.name, person.email) if text)
    return f'"{known}"' if known else ""


def _bare(student_id: str) -> str:
    """The same for `21/ME/034`, `21-me-034` and `21 ME 034`."""
    return re.sub(r"[-–/_#\s]", "", unicodedata.normalize("NFKC", student_id).casefold())


def _ids(students: Sequence[Student]) -> str:
    return " or ".join(student.id for student in students[:4]) + " or others" * (len(students) > 4)
