"""Recording in course.toml which ids are one student's, and which are not."""

from exgen.desk.folder.toml_file import TomlFile
from exgen.desk.serving.state import Desk
from exgen.storage.course_class import KEEP_SEPARATE, SAME_STUDENT, course_joins
from exgen.storage.course_folder import course_settings
from grader.intake.students.changed_ids import as_people, present_ids
from grader.intake.students.people import Person


def settings_file(desk: Desk, revision: str | None = None) -> TomlFile:
    return TomlFile(desk.bounds.inside(course_settings(desk.root)), revision)


def issued_records(desk: Desk) -> dict[str, dict[str, Person]]:
    """Everyone who has a named sheet: by the id that they have now, then by the sheets' ids."""
    classes = [[p for p in as_people(work.key.people) if p.name] for work in desk.issued()]
    desk.bounds.inside(course_settings(desk.root))
    present = present_ids(classes, desk.class_file.everyone, course_joins(desk.root))
    records: dict[str, dict[str, Person]] = {}
    for person in (person for people in classes for person in people):
        records.setdefault(present[person.id], {})[person.id] = person
    return records


def join_ids(file: TomlFile, earlier: str, present: str) -> None:
    """Whatever was joined to the earlier id follows it."""
    same = {old: present if new == earlier else new for old, new in _same(file).items()}
    same[earlier] = present
    same.pop(present, None)
    _set_same(file, same)


def separate_id(file: TomlFile, id: str) -> None:
    _set_same(file, {old: new for old, new in _same(file).items() if id not in (old, new)})
    written = file.get([KEEP_SEPARATE]) or []
    ids = map(str, written if isinstance(written, list) else [written])
    file.set([KEEP_SEPARATE], sorted({*ids, id}))


def _same(file: TomlFile) -> dict[str, str]:
    written = file.get([SAME_STUDENT])
    return {old: str(new) for old, new in written.items()} if isinstance(written, dict) else {}


def _set_same(file: TomlFile, same: dict[str, str]) -> None:
    before = _same(file)
    for old in (*before, *same):
        if before.get(old) != same.get(old):
            file.set([SAME_STUDENT, old], same.get(old))
