"""The course's class list. One that is replaced is kept in class-lists/."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from exgen.desk.folder.bounds import CLASS_LISTS_NAME, Bounds
from exgen.desk.folder.file_cache import FileCache
from exgen.desk.folder.uploads import stored
from exgen.storage.course_folder import course_roster
from exgen.storage.spreadsheets import csv_bytes
from grader.errors import InputError, SettingError
from grader.files import patiently, write_atomically
from grader.intake.students.roster import Account, Person, Roster, read_roster
from grader.intake.tables.columns import NamedColumns, is_email

_KEPT_AS_THEY_ARE = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")


class ClassFile:
    def __init__(self, bounds: Bounds, file_cache: FileCache) -> None:
        self._bounds, self._file_cache = bounds, file_cache

    @property
    def path(self) -> Path | None:
        path = course_roster(self._bounds.root)
        return path and self._bounds.inside(path)

    def read(self) -> Roster:
        path = self.path
        return (
            self._file_cache.of("class", [path], lambda: read_roster(path))
            if path
            else Roster((), ())
        )

    @property
    def people(self) -> Sequence[Person]:
        """Nobody if the list is faulty, which the class's page explains."""
        try:
            return self.read().people
        except InputError:
            return ()

    def receive(self, name: str, data: bytes) -> Path:
        return stored(self._bounds.whole(self._bounds.root / CLASS_LISTS_NAME), name, data)

    def candidate(self, name: str) -> Path:
        """A list that was dropped in, or with no name the course's own."""
        folder = self._bounds.whole(self._bounds.root / CLASS_LISTS_NAME)
        path = next((p for p in folder.glob("*") if p.name == name), None) if name else self.path
        if path is None:
            raise InputError("That class list is no longer here. Drop it in again.")
        return path

    def adopt(self, path: Path, named: NamedColumns) -> Roster:
        """As it is, unless columns were named: the command line must read it unaided too."""
        roster = read_roster(path, named)
        if named or path.suffix not in _KEPT_AS_THEY_ARE:
            self._replace(".csv", _plain_table(roster.people, roster.accounts))
        else:
            self._replace(path.suffix, path.read_bytes())
        return roster

    def add(self, person: Person) -> None:
        roster = self.read()
        if not person.id:
            raise SettingError("Give the student's id, or an email address.", "id")
        if person.email and not is_email(person.email):
            raise SettingError(f'"{person.email[:80]}" is not an email address.', "email")
        if holder := next((each for each in roster.people if each.id == person.id), None):
            raise SettingError(f'{holder.name} already has the id "{person.id}".', "id")
        self._rewrite([*roster.people, person], roster.accounts)

    def remove(self, id: str) -> None:
        roster = self.read()
        self._rewrite([person for person in roster.people if person.id != id], roster.accounts)

    def _rewrite(self, people: Sequence[Person], accounts: Mapping[str, Account]) -> None:
        if not people:
            return self._replace("", b"")
        table = _plain_table(people, accounts)
        draft = self._bounds.inside(self._bounds.root / ".roster.csv")
        write_atomically(draft, table)
        try:
            if len(read_roster(draft).people) != len(people):
                raise SettingError("That would not be read as a student. Check the id.", "id")
        finally:
            patiently(draft.unlink)
        return self._replace(".csv", table)

    def _replace(self, suffix: str, data: bytes) -> None:
        """Until the others are gone, one of them or the new one is the whole list."""
        new = self._bounds.inside(self._bounds.root / f"roster{suffix}")
        paths = (self._bounds.root / f"roster{ending}" for ending in _KEPT_AS_THEY_ARE)
        old = [self._bounds.inside(path) for path in paths if path.is_file()]
        for path in old:
            self.receive(path.name, path.read_bytes())
        if data:
            write_atomically(new, data)
        for path in old:
            if path != new:
                patiently(path.unlink)


def _plain_table(people: Sequence[Person], accounts: Mapping[str, Account]) -> bytes:
    """It keeps what the gradebook files need of a learning platform's export."""
    rows = [(person, accounts.get(person.id, Account())) for person in people]
    if any(account.canvas_id for account in accounts.values()):
        header = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Email"]
        cells = [[p.name, a.canvas_id, p.id, a.username, a.section, p.email] for p, a in rows]
        return csv_bytes([header, *cells])
    width = 3 + any(account.username for account in accounts.values())
    cells = [[p.id, p.name, p.email, a.username][:width] for p, a in rows]
    return csv_bytes([["student_id", "name", "email", "username"][:width], *cells])
