"""The course's class list. One that is replaced is kept in class-lists/."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from exgen.desk.folder.bounds import CLASS_LISTS_NAME, Bounds
from exgen.desk.folder.file_cache import FileCache
from exgen.desk.folder.uploads import store_upload
from exgen.storage.course_folder import course_roster
from exgen.storage.spreadsheets import csv_bytes
from grader.errors import InputError, SettingError
from grader.files import in_any_case, patiently, write_atomically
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

    @property
    def everyone(self) -> Sequence[Person]:
        """With those whose status says that they have left."""
        return self.read().everyone if self.people else ()

    def receive(self, name: str, data: bytes) -> Path:
        return store_upload(
            self._bounds.all_inside(self._bounds.root / CLASS_LISTS_NAME), name, data
        )

    def candidate(self, name: str) -> Path:
        """A list that was dropped in, or with no name the course's own."""
        folder = self._bounds.all_inside(self._bounds.root / CLASS_LISTS_NAME)
        path = next((p for p in folder.glob("*") if p.name == name), None) if name else self.path
        if path is None:
            raise InputError("That class list is no longer here. Drop it in again.")
        return path

    def adopt(self, path: Path, named: NamedColumns) -> Roster:
        """As it is, unless columns were named: the command line must read it unaided too."""
        roster = read_roster(path, named)
        if named or path.suffix not in _KEPT_AS_THEY_ARE:
            self._replace(".csv", _plain_table(roster))
        else:
            self._replace(path.suffix, path.read_bytes())
        return roster

    def add(self, person: Person) -> None:
        roster = self.read()
        _check(person, roster.everyone)
        self._rewrite(replace(roster, people=(*roster.people, person)))

    def edit(self, id: str, person: Person, section: str) -> None:
        """Replaces the details of the student who has this `id`."""
        roster = self.read()
        if id not in roster.accounts:
            raise InputError(f'"{id[:80]}" is no longer on the class list. Reload the page.')
        _check(person, [each for each in roster.everyone if each.id != id])
        people, dropped = (
            tuple(person if each.id == id else each for each in listed)
            for listed in (roster.people, roster.dropped)
        )
        accounts = {**roster.accounts, person.id: replace(roster.accounts[id], section=section)}
        self._rewrite(replace(roster, people=people, dropped=dropped, accounts=accounts))

    def remove(self, id: str) -> None:
        roster = self.read()
        people, dropped = (
            tuple(each for each in listed if each.id != id)
            for listed in (roster.people, roster.dropped)
        )
        self._rewrite(replace(roster, people=people, dropped=dropped))

    def reinstate(self, id: str) -> None:
        """For a student whose status says that they have left. Any other is left as they are."""
        roster = self.read()
        if back := [each for each in roster.dropped if each.id == id]:
            dropped = tuple(each for each in roster.dropped if each.id != id)
            self._rewrite(replace(roster, people=(*roster.people, *back), dropped=dropped))

    def _rewrite(self, roster: Roster) -> None:
        if not roster.people:
            return self._replace("", b"")
        table = _plain_table(roster)
        draft = self._bounds.inside(self._bounds.root / ".roster.csv")
        write_atomically(draft, table)
        try:
            if len(read_roster(draft).everyone) != len(roster.everyone):
                raise SettingError("That would not be read as a student. Check the id.", "id")
        finally:
            patiently(draft.unlink)
        return self._replace(".csv", table)

    def _replace(self, suffix: str, data: bytes) -> None:
        """Until the others are gone, one of them or the new one is the whole list."""
        new = self._bounds.inside(self._bounds.root / f"roster{suffix}")
        names = (f"roster{ending}" for ending in _KEPT_AS_THEY_ARE)
        old = [self._bounds.inside(path) for path in in_any_case(self._bounds.root, *names)]
        new = next((path for path in old if path.name.lower() == new.name), new)
        for path in old:
            self.receive(path.name, path.read_bytes())
        if data:
            write_atomically(new, data)
        for path in old:
            if path != new:
                patiently(path.unlink)


def _check(person: Person, others: Sequence[Person]) -> None:
    if not person.id:
        raise SettingError("Give the student's id, or an email address.", "id")
    if person.email and not is_email(person.email):
        raise SettingError(f'"{person.email[:80]}" is not an email address.', "email")
    if holder := next((each for each in others if each.id == person.id), None):
        raise SettingError(f'{holder.name} already has the id "{person.id}".', "id")


def _plain_table(roster: Roster) -> bytes:
    """It keeps who has left, and what the gradebook files need of a learning platform's export."""
    people = roster.everyone
    accounts = [roster.accounts.get(person.id, Account()) for person in people]
    ids, names = [p.id for p in people], [p.name for p in people]
    emails, usernames = [p.email for p in people], [a.username for a in accounts]
    sections, canvas_ids = [a.section for a in accounts], [a.canvas_id for a in accounts]
    optional = {"status": [""] * len(roster.people) + ["dropped"] * len(roster.dropped)}
    if any(canvas_ids):
        columns = {"Student": names, "ID": canvas_ids, "SIS User ID": ids}
        columns |= {"SIS Login ID": usernames, "Section": sections, "Email": emails}
    else:
        columns = {"student_id": ids, "name": names, "email": emails}
        optional = {"username": usernames, "section": sections, **optional}
    columns |= {heading: cells for heading, cells in optional.items() if any(cells)}
    return csv_bytes([list(columns), *zip(*columns.values(), strict=True)])
