"""The class: its list, how that was read, late students and withdrawals."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from urllib.parse import urlencode

from starlette.responses import Response

from exgen.desk.folder.coursework import Coursework
from exgen.desk.folder.joined_ids import issued_records
from exgen.desk.folder.toml_file import TomlFile
from exgen.desk.folder.uploads import with_uploaded_name
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.desk.tasks import build_edited
from exgen.results.term.students import duplicate_warning
from exgen.storage.course_class import course_joins
from exgen.storage.progress import Progress
from grader.errors import InputError
from grader.intake.students.changed_ids import present_ids
from grader.intake.students.people import PERSON_ROLES, name_key
from grader.intake.students.roster import Person, Roster, read_roster
from grader.intake.tables.columns import UnclearColumnError

routes = Routes()


@routes.page("/class")
def listing(request: DeskRequest) -> Response:
    desk, roster, fault = request.desk, Roster((), ()), None
    try:
        roster = desk.class_file.read()
    except InputError as error:
        fault = error
    records, ids = issued_records(desk), desk.withdrawn()
    listed = {person.id for person in roster.everyone}
    left = [
        own.get(id) or next(iter(own.values())) for id, own in records.items() if id not in listed
    ]
    withdrawn = {id for id, own in records.items() if not ids.isdisjoint(own)}
    withdrawn |= {person.id for person in roster.dropped}
    by_name = {name_key(person.name): person for person in roster.people}
    decided = withdrawn | course_joins(desk.root).separate
    namesakes = ((old, by_name.get(name_key(old.name))) for old in left if old.id not in decided)
    return request.page(
        "class.html",
        roster=roster,
        fault=fault,
        records=records,
        left=left,
        withdrawn=withdrawn,
        waiting=[(work, late) for work in desk.issued() if (late := work.newcomers(roster.people))],
        messages=[duplicate_warning(old, new) for old, new in namesakes if new],
    )


@routes.action("/class/drop")
def drop(request: DeskRequest) -> Reply:
    path = request.desk.class_file.receive(request["file"], request.upload)
    try:
        read_roster(path)
    except UnclearColumnError:
        pass  # The next page asks.
    except InputError as error:
        raise with_uploaded_name(error, path, request["file"]) from error
    return request.done(go=f"class/reading?{urlencode({'list': path.name})}")


def _named(request: DeskRequest) -> list[tuple[str, str]]:
    return [(role, request[role]) for role in PERSON_ROLES if request[role]]


@routes.page("/class/reading")
def reading(request: DeskRequest) -> Response:
    class_file = request.desk.class_file
    path, named = class_file.candidate(request["list"]), _named(request)
    roster, fault = None, None
    try:
        roster = read_roster(path, named)
    except InputError as error:
        fault = error
    before = {person.id for person in class_file.people}
    present = present_ids([class_file.people], roster.people if roster else ())
    changed = {id for id in before if roster and present[id] != id}
    after = {person.id for person in roster.people} if roster else before
    before = {present[id] if id in changed else id for id in before}
    return request.page(
        "reading.html",
        name=request["list"],
        roster=roster,
        fault=fault,
        unclear=fault if isinstance(fault, UnclearColumnError) else None,
        header=roster.reading.header if roster and roster.reading else _header(path),
        named=dict(named),
        joining=len(after - before) if before else 0,
        leaving=len(before - after),
        changed=len(changed),
    )


def _header(path: Path) -> Sequence[str]:
    """Empty if the file has none."""
    try:
        reading = read_roster(path).reading
    except InputError as error:
        return error.header if isinstance(error, UnclearColumnError) else ()
    return reading.header if reading else ()


@routes.action("/class/use")
def use(request: DeskRequest) -> Reply:
    class_file = request.desk.class_file
    roster = class_file.adopt(class_file.candidate(request["list"]), _named(request))
    return request.done(
        Notice(f"The class list is saved, with {len(roster.people)} on it."), "class"
    )


@routes.action("/class/add")
def add(request: DeskRequest) -> Reply:
    id, name, email = (" ".join(request[role].split()) for role in PERSON_ROLES)
    request.desk.class_file.add(Person(id or email, name or id or email, email))
    return request.done(Notice(f"Added {name or id or email} to the class list."))


@routes.action("/class/remove")
def remove(request: DeskRequest) -> Reply:
    request.desk.class_file.remove(request["id"])
    return request.done(Notice(f"Took {request['id']} off the class list."))


@routes.action("/class/withdraw")
def withdraw(request: DeskRequest) -> Reply:
    desk, id, is_leaving = request.desk, request["id"], not request["undo"]
    own = issued_records(desk).get(id, {})
    name = next((person.name for person in reversed(own.values())), id)
    ids = {
        work: {s.id for s in work.key.people if s.id in (id, *own) and s.withdrawn != is_leaving}
        for work in desk.issued()
    }
    works = [work for work in ids if ids[work]]
    if not is_leaving and desk.class_file.everyone:
        desk.class_file.reinstate(id)

    def edit(work: Coursework, file: TomlFile) -> None:
        # The assignment file may name a withdrawn student by any of their ids.
        set_withdrawn(file, ids[work] if is_leaving else {id, *own}, is_leaving)

    def rebuild(progress: Progress) -> Notice:
        notices = [build_edited(desk, w, partial(edit, w), progress) for w in works if w.has_source]
        notices += (
            Notice("", [f"{work.name} is unchanged, as it has no file {work.name}.toml."])
            for work in works
            if not work.has_source
        )
        text = f"{name} is withdrawn, and their work is kept." if is_leaving else f"{name} is back."
        return Notice(text, list(dict.fromkeys(w for notice in notices for w in notice.warnings)))

    return request.start("Updating the assignments", rebuild)


def set_withdrawn(file: TomlFile, ids: set[str], is_leaving: bool = True) -> None:
    written = file.get(["withdrawn"]) or []
    was = {str(id).strip() for id in (written if isinstance(written, list) else [written])}
    if (now := was | ids if is_leaving else was - ids) != was:
        file.set(["withdrawn"], sorted(now) or None)
