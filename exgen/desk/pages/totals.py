"""The term's totals, their weights, and the files for gradebooks."""

import re
from collections.abc import Callable, Sequence
from fnmatch import fnmatchcase
from functools import partial
from typing import Any

from starlette.responses import Response

from exgen.desk import marking
from exgen.desk.composer import editing
from exgen.desk.folder.toml_file import TomlFile, keys_of, revision_of
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.desk.serving.state import Desk
from exgen.results.term import Totals, course_totals, write_totals
from exgen.results.term.files import totals_table, weights_table
from exgen.storage.course_folder import SETTINGS_NAME, course_roster
from exgen.storage.spreadsheets import csv_bytes
from grader.errors import InputError

routes = Routes()
_GROUP = r"group\.[1-9]\d?"
_SETTINGS: dict[str, Callable[[Sequence[str]], object]] = {
    rf"title|resits|{_GROUP}\.name": editing.text,
    rf"{_GROUP}\.(weight|best)": editing.number,
    rf"{_GROUP}\.assignments": list,
    "resit_cap": editing.percentage,
}


def _settings_file(desk: Desk, revision: str | None = None) -> TomlFile:
    return TomlFile(desk.bounds.inside(desk.root / SETTINGS_NAME), revision)


def _totals(desk: Desk, draft: str) -> Totals:
    works = {work.name: work.checked() for work in desk.courseworks()}
    return course_totals(desk.root, draft=draft, read=lambda each: works[each.name].sitting())


def _firsts(desk: Desk) -> list[str]:
    """The assignments that are not resits."""
    return [w.name for w in desk.courseworks() if not (w.is_built and w.checked().key.resit_of)]


def _members(group: Any, names: Sequence[str]) -> list[str]:
    written = group.get("assignments", [])
    patterns = [str(each).casefold() for each in (written if type(written) is list else [written])]
    return [name for name in names if any(fnmatchcase(name.casefold(), p) for p in patterns)]


def _groups(file: TomlFile) -> list[Any]:
    written = file.get(["group"])
    return [
        each for each in (written if type(written) is list else [written]) if type(each) is dict
    ]


@routes.page("/totals")
def page(visit: DeskRequest) -> Response:
    desk = visit.desk
    marked = [work for work in desk.courseworks() if work.checked().is_marked]
    if not marked:
        return visit.page("no_totals.html")
    file, names, totals, fault = _settings_file(desk), _firsts(desk), None, None
    try:
        totals = _totals(desk, file.text)
    except InputError as error:
        fault = error
    table = list(totals_table(totals)) if totals else []
    written = desk.bounds.inside(desk.root / "total.csv")
    return visit.page(
        "totals.html",
        totals=totals,
        fault=fault,
        table=table,
        weights=list(weights_table(totals))[1:] if totals else [],
        is_written=written.is_file() and written.read_bytes() == csv_bytes(table),
        old=[work for work in marked if work.has_old_results],
        settings=file.data,
        groups=[(group, _members(group, names)) for group in _groups(file)],
        names=names,
        revision=revision_of(file.saved),
    )


def _saved(visit: DeskRequest, file: TomlFile) -> Reply:
    """A file that was already faulty may be mended one setting at a time."""
    try:
        _totals(visit.desk, file.text)
    except InputError as error:
        try:
            _totals(visit.desk, file.saved)
        except InputError:
            pass
        else:
            raise error from None
    return {"revision": file.save(), **visit.done()}


@routes.action("/totals/set")
def set_one(visit: DeskRequest) -> Reply:
    file, setting = _settings_file(visit.desk, visit["revision"]), visit["setting"]
    read = next((read for name, read in _SETTINGS.items() if re.fullmatch(name, setting)), None)
    if read is None:
        raise InputError(f'The desk does not set "{setting[:80]}".')
    file.set(keys_of(setting), read(visit.each("value")))
    return _saved(visit, file)


@routes.action("/totals/group")
def group(visit: DeskRequest) -> Reply:
    file, names = _settings_file(visit.desk, visit["revision"]), _firsts(visit.desk)
    groups = _groups(file)
    if visit["remove"]:
        file.remove("group", visit.whole("remove", 1, len(groups)) - 1)
        return _saved(visit, file)
    grouped = {name for each in groups for name in _members(each, names)}
    if not (spare := [name for name in names if name not in grouped]):
        raise InputError("Every assignment is in a group. Untick those for the new one first.")
    file.append("group", {"name": f"Group {len(groups) + 1}", "assignments": spare, "weight": 50})
    return _saved(visit, file)


@routes.action("/totals/excuse")
def excuse(visit: DeskRequest) -> Reply:
    file, id, name = _settings_file(visit.desk, visit["revision"]), visit["id"], visit["assignment"]
    names = _members({"assignments": file.get(["excused", id]) or []}, _firsts(visit.desk))
    file.set(["excused", id], None if visit["undo"] else list(dict.fromkeys([*names, name])))
    return _saved(visit, file)


@routes.action("/totals/mark")
def mark_again(visit: DeskRequest) -> Reply:
    works = [work for work in visit.desk.issued() if work.has_old_results]
    return visit.start("Marking again", partial(marking.mark, visit.desk, works))


@routes.action("/totals/write")
def write(visit: DeskRequest) -> Reply:
    desk = visit.desk
    written = (desk.root / name for name in (".exgen", "gradebooks", "total.csv", "total.xlsx"))
    for path in filter(None, (*written, course_roster(desk.root))):
        desk.bounds.whole(path)
    _, warnings = write_totals(desk.root, _totals(desk, _settings_file(desk).text))
    return visit.done(Notice("The totals and the gradebook files are written.", warnings))
