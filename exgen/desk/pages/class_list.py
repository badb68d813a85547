"""The class: its list, how that was read, late students and withdrawals."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from urllib.parse import urlencode

from starlette.responses import Response

from exgen.desk.folder.toml_file import TomlFile
from exgen.desk.folder.uploads import with_uploaded_name
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.desk.tasks import build_edited
from exgen.storage.progress import Progress
from grader.errors import InputError
from grader.intake.students.people import PERSON_ROLES
from grader.intake.students.roster import Person, Roster, read_roster
from grader.intake.tables.columns import UnclearColumnError

routes = Routes()


@routes.page("/class")
def listing(visit: DeskRequest) -> Response:
    desk, roster, fault = visit.desk, Roster((), ()), None
    try:
        roster = desk.class_file.read()
    except InputError as error:
        fault = error
    issued = desk.issued()
    holders = {
        s.id: Person(s.id, s.name, s.email) for work in issued for s in work.key.people if s.name
    }
    listed = {person.id for person in roster.people}
    return visit.page(
        "class.html",
        roster=roster,
        fault=fault,
        holders=holders,
        left=[person for id, person in holders.items() if id not in listed],
        withdrawn=desk.withdrawn(),
        waiting=[(work, late) for work in issued if (late := work.newcomers(roster.people))],
    )


@routes.action("/class/drop")
def drop(visit: DeskRequest) -> Reply:
    path = visit.desk.class_file.receive(visit["file"], visit.upload)
    try:
        read_roster(path)
    except UnclearColumnError:
        pass  # The next page asks.
    except InputError as error:
        raise with_uploaded_name(error, path, visit["file"]) from error
    return visit.done(go=f"class/reading?{urlencode({'list': path.name})}")


def _named(visit: DeskRequest) -> list[tuple[str, str]]:
    return [(role, visit[role]) for role in PERSON_ROLES if visit[role]]


@routes.page("/class/reading")
def reading(visit: DeskRequest) -> Response:
    class_file = visit.desk.class_file
    path, named = class_file.candidate(visit["list"]), _named(visit)
    roster, fault = None, None
    try:
        roster = read_roster(path, named)
    except InputError as error:
        fault = error
    before = {person.id for person in class_file.people}
    after = {person.id for person in roster.people} if roster else before
    return visit.page(
        "reading.html",
        name=visit["list"],
        roster=roster,
        fault=fault,
        unclear=fault if isinstance(fault, UnclearColumnError) else None,
        header=roster.reading.header if roster and roster.reading else _header(path),
        named=dict(named),
        joining=len(after - before) if before else 0,
        leaving=len(before - after),
    )


def _header(path: Path) -> Sequence[str]:
    """Empty if the file has none."""
    try:
        reading = read_roster(path).reading
    except InputError as error:
        return error.header if isinstance(error, UnclearColumnError) else ()
    return reading.header if reading else ()


@routes.action("/class/use")
def use(visit: DeskRequest) -> Reply:
    class_file = visit.desk.class_file
    roster = class_file.adopt(class_file.candidate(visit["list"]), _named(visit))
    return visit.done(Notice(f"The class list is saved, with {len(roster.people)} on it."), "class")


@routes.action("/class/add")
def add(visit: DeskRequest) -> Reply:
    id, name, email = (" ".join(visit[role].split()) for role in PERSON_ROLES)
    visit.desk.class_file.add(Person(id or email, name or id or email, email))
    return visit.done(Notice(f"Added {name or id or email} to the class list."))


@routes.action("/class/remove")
def remove(visit: DeskRequest) -> Reply:
    visit.desk.class_file.remove(visit["id"])
    return visit.done(Notice(f"Took {visit['id']} off the class list."))


@routes.action("/class/withdraw")
def withdraw(visit: DeskRequest) -> Reply:
    desk, id, is_leaving = visit.desk, visit["id"], not visit["undo"]
    works = [
        work
        for work in desk.issued()
        if any(s.id == id and s.withdrawn != is_leaving for s in work.key.people)
    ]

    def rebuild(progress: Progress) -> Notice:
        edit = partial(set_withdrawn, ids={id}, is_leaving=is_leaving)
        notices = [build_edited(desk, work, edit, progress) for work in works if work.has_source]
        notices += (
            Notice("", [f"{work.name} is unchanged, as it has no file {work.name}.toml."])
            for work in works
            if not work.has_source
        )
        text = f"{id} is withdrawn, and their work is kept." if is_leaving else f"{id} is back."
        return Notice(text, list(dict.fromkeys(w for notice in notices for w in notice.warnings)))

    return visit.start("Updating the assignments", rebuild)


def set_withdrawn(file: TomlFile, ids: set[str], is_leaving: bool = True) -> None:
    written = file.get(["withdrawn"]) or []
    was = {str(id).strip() for id in (written if isinstance(written, list) else [written])}
    if (now := was | ids if is_leaving else was - ids) != was:
        file.set(["withdrawn"], sorted(now) or None)
