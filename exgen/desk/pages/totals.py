"""The term's totals, their weights, and the files for gradebooks."""

import re
from collections.abc import Callable, Sequence
from fnmatch import fnmatchcase
from functools import partial
from typing import Any

from starlette.responses import Response

from exgen.desk import marking
from exgen.desk.composer import editing
from exgen.desk.folder.coursework import Coursework
from exgen.desk.folder.joined_ids import settings_file
from exgen.desk.folder.toml_file import TomlFile, keys_of, revision_of
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.desk.serving.state import Desk
from exgen.results.term import Totals, course_totals, write_totals
from exgen.results.term.files import csv_files, totals_table, weights_table
from exgen.storage.course_folder import course_roster
from exgen.storage.progress import Progress
from grader.errors import InputError, Message

routes = Routes()
_GROUP = r"group\.[1-9]\d?"
_SETTINGS: dict[str, Callable[[Sequence[str]], object]] = {
    rf"title|resits|{_GROUP}\.(name|weighting|resits)": editing.text,
    rf"{_GROUP}\.(weight|best|drop)": editing.number,
    rf"{_GROUP}\.assignments": list,
    rf"({_GROUP}\.)?resit_cap": editing.percentage,
}


def _totals(desk: Desk, draft: str) -> Totals:
    desk.bounds.inside(course_roster(desk.root) or desk.root)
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


def _is_written(desk: Desk, totals: Totals) -> bool:
    files = ((desk.bounds.inside(desk.root / n), data) for n, data in csv_files(totals).items())
    return all(path.is_file() and path.read_bytes() == data for path, data in files)


@routes.page("/totals")
def page(request: DeskRequest) -> Response:
    desk = request.desk
    marked = [work for work in desk.courseworks() if work.checked().is_marked]
    if not marked:
        return request.page("no_totals.html")
    file, names, totals, fault = settings_file(desk), _firsts(desk), None, None
    try:
        totals = _totals(desk, file.text)
    except InputError as error:
        fault = error
    table = list(totals_table(totals)) if totals else []
    return request.page(
        "totals.html",
        totals=totals,
        fault=fault,
        table=table,
        weights=list(weights_table(totals))[1:] if totals else [],
        is_written=totals and not totals.out_of_date and _is_written(desk, totals),
        old=totals.out_of_date if totals else (),
        settings=file.data,
        groups=[(group, _members(group, names)) for group in _groups(file)],
        names=names,
        revision=revision_of(file.saved),
    )


def _saved(request: DeskRequest, file: TomlFile) -> Reply:
    """A file that was already faulty may be mended one setting at a time."""
    try:
        _totals(request.desk, file.text)
    except InputError as error:
        try:
            _totals(request.desk, file.saved)
        except InputError:
            pass
        else:
            raise error from None
    return {"revision": file.save(), **request.done()}


@routes.action("/totals/set")
def set_one(request: DeskRequest) -> Reply:
    file, setting = settings_file(request.desk, request["revision"]), request["setting"]
    read = next((read for name, read in _SETTINGS.items() if re.fullmatch(name, setting)), None)
    if read is None:
        raise InputError(f'The desk does not set "{setting[:80]}".')
    keys, value = keys_of(setting), read(request.values("value"))
    file.set(keys, value)
    if value and keys[-1] in ("best", "drop"):  # A group has one or the other.
        file.set([*keys[:-1], "drop" if keys[-1] == "best" else "best"], None)
    return _saved(request, file)


@routes.action("/totals/group")
def group(request: DeskRequest) -> Reply:
    file, names = settings_file(request.desk, request["revision"]), _firsts(request.desk)
    groups = _groups(file)
    if request["remove"]:
        file.remove("group", request.integer("remove", 1, len(groups)) - 1)
        return _saved(request, file)
    grouped = {name for each in groups for name in _members(each, names)}
    if not (spare := [name for name in names if name not in grouped]):
        raise InputError("Every assignment is in a group. Untick those for the new one first.")
    file.append("group", {"name": f"Group {len(groups) + 1}", "assignments": spare, "weight": 50})
    return _saved(request, file)


@routes.action("/totals/excuse")
def excuse(request: DeskRequest) -> Reply:
    file, id, name = (
        settings_file(request.desk, request["revision"]),
        request["id"],
        request["assignment"],
    )
    names = _members({"assignments": file.get(["excused", id]) or []}, _firsts(request.desk))
    file.set(["excused", id], None if request["undo"] else list(dict.fromkeys([*names, name])))
    return _saved(request, file)


def _out_of_date(desk: Desk) -> list[Coursework]:
    return [work for work in desk.issued() if work.sitting().changed]


@routes.action("/totals/mark")
def mark_again(request: DeskRequest) -> Reply:
    return request.start(
        "Marking again", partial(marking.mark, request.desk, _out_of_date(request.desk))
    )


@routes.action("/totals/write")
def write(request: DeskRequest) -> Reply:
    desk, works = request.desk, _out_of_date(request.desk)
    for name in (".exgen", "gradebooks", "total.csv", "total.xlsx"):
        desk.bounds.all_inside(desk.root / name)

    def mark_and_write(progress: Progress) -> Notice:
        marked = marking.mark(desk, works, progress)
        try:
            write_totals(desk.root, _totals(desk, settings_file(desk).text))
        except InputError as error:
            if not works:
                raise
            # The marks are new by now, so the error alone would not be the whole truth.
            failed = Message(str(error), "totals-not-written", cause=Message.of(error))
            return Notice(marked.text, [failed, *marked.warnings])
        text = f"{marked.text} The totals and the gradebook files are written."
        return Notice(text.strip(), marked.warnings)

    return request.start("Marking again" if works else "Writing the totals", mark_and_write)
