"""One student of the class: correcting their details, and joining two records."""

from starlette.responses import Response

from exgen.desk.folder.joined_ids import issued_records, join_ids, separate_id, settings_file
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.desk.serving.state import Desk
from grader.errors import InputError, SettingError
from grader.intake.students.people import Person
from grader.intake.students.roster import Account

routes = Routes()


def _everyone(desk: Desk) -> dict[str, Person]:
    """By the id that they have now. Those who are only on sheets come first."""
    listed = {person.id: person for person in desk.class_file.everyone}
    records = issued_records(desk).items()
    issued = {id: own.get(id) or next(iter(own.values())) for id, own in records}
    return {id: person for id, person in issued.items() if id not in listed} | listed


def _known(people: dict[str, Person], id: str) -> Person:
    if id not in people:
        raise InputError(f'No student has the id "{id[:80]}". Reload the page.')
    return people[id]


@routes.page("/class/student")
def details(request: DeskRequest) -> Response:
    desk, id = request.desk, request["id"]
    people, roster = _everyone(desk), desk.class_file.read()
    return request.page(
        "class_member.html",
        id=id,
        person=_known(people, id),
        account=roster.accounts.get(id, Account()),
        listed={person.id for person in roster.everyone},
        earlier=[p for p in issued_records(desk).get(id, {}).values() if p.id != id],
        others={other: person for other, person in people.items() if other != id},
    )


@routes.action("/class/edit")
def edit(request: DeskRequest) -> Reply:
    desk, was = request.desk, request["was"]
    id, name, email, section = (
        " ".join(request[field].split()) for field in ("id", "name", "email", "section")
    )
    person, records = Person(id or email, name or id or email, email), issued_records(desk)
    for holder, own in records.items():
        if holder != was and person.id != was and person.id in (holder, *own):
            other = next(iter(own.values())).name
            raise SettingError(
                f'{other} already has the id "{person.id}". If this is the same student, join '
                "the two records below.",
                "id",
            )
    file = settings_file(desk)
    for earlier in records.get(was, ()):
        join_ids(file, earlier, person.id)
    if was != person.id and (excused := file.get(["excused", was])):
        file.set(["excused", was], None)
        file.set(["excused", person.id], excused)
    desk.class_file.edit(was, person, section)
    file.save()
    return request.done(Notice(f"The details of {person.name} are saved."), "class")


@routes.action("/class/join")
def join(request: DeskRequest) -> Reply:
    """The id `new` is kept, unless only `old` is on the class list."""
    desk, old, new = request.desk, request["old"], request["new"]
    people, listed = _everyone(desk), {person.id for person in desk.class_file.everyone}
    if _known(people, old) == _known(people, new):
        raise SettingError("Choose the student's other record.", "old")
    if old in listed and new not in listed:
        old, new = new, old
    file = settings_file(desk)
    for earlier in dict.fromkeys((old, *issued_records(desk).get(old, ()))):
        join_ids(file, earlier, new)
    file.save()
    if old in listed:
        desk.class_file.remove(old)
    text = f"{people[new].name} now has one record, with the id {new}. Its marks include {old}'s."
    return request.done(Notice(text), "class" if request["leave"] else None)


@routes.action("/class/separate")
def separate(request: DeskRequest) -> Reply:
    file = settings_file(request.desk)
    separate_id(file, request["id"])
    file.save()
    return request.done(Notice(f"The id {request['id']} now counts as a student of its own."))
