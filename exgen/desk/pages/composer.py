"""Composing an assignment beside its sheet. Each field is saved as it is changed."""

from base64 import b64encode
from pathlib import Path
from zoneinfo import available_timezones

from starlette.responses import JSONResponse, RedirectResponse, Response

from exgen.desk.composer import editing
from exgen.desk.composer.live_sheet import check_issued, sample_pages
from exgen.desk.composer.outline import question_outlines
from exgen.desk.folder.toml_file import TomlFile, revision_of
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.desk.tasks import formats_of
from exgen.translation.catalogues import catalogue_files
from exgen.translation.locales import SOURCE_LANGUAGE, own_name
from exgen.translation.shipped import SHIPPED_LANGUAGES
from grader.errors import InputError

routes = Routes()


@routes.page("/a/{name}/")
def compose(request: DeskRequest) -> Response:
    work, desk = request.work, request.desk
    if not work.has_source:
        return RedirectResponse(f"{request.base}{work.url}hand-out")
    file = TomlFile(work.source)
    settings = file.data
    return request.page(
        "compose.html",
        settings=settings,
        outlines=list(question_outlines(work.source, settings, desk.bounds)),
        revision=revision_of(file.saved),
        zones=desk.file_cache.of("zones", (), _zones),
        languages=_languages(desk.root, str(settings.get("language", ""))),
        class_size=len(desk.class_file.people),
        formats=formats_of(work),
    )


def _languages(course: Path, chosen: str) -> dict[str, str]:
    """By code in small letters, as the form compares them."""
    codes = [SOURCE_LANGUAGE, *SHIPPED_LANGUAGES, *catalogue_files(course)]
    names = {code.lower(): own_name(code) for code in codes}
    names.setdefault(chosen.lower(), chosen)
    return {"": "As the course: English unless set"} | {c: n for c, n in names.items() if c}


def _zones() -> list[str]:
    return sorted(zone for zone in available_timezones() if "/" in zone)


@routes.page("/a/{name}/sheet")
def sheet(request: DeskRequest) -> Response:
    try:
        work = request.work
        if "problem" not in work.settings:
            return JSONResponse({"pages": []})
        assignment = work.read()
        pages, warnings = sample_pages(
            assignment, request.integer("draw", 0, 10**6), bool(request["exam"])
        )
    except InputError as error:
        return JSONResponse(request.fault(error))
    reply: dict[str, object] = {
        "pages": [f"data:image/png;base64,{b64encode(page).decode()}" for page in pages],
        "points": f"{sum(g.choose * g.exercises[0].points for g in assignment.groups):g}",
        "warnings": [shown.text for shown in request.presenter.sorted(warnings)],
    }
    try:
        if work.is_edited:
            check_issued(work, assignment)
    except InputError as error:
        reply |= request.fault(error)
    return JSONResponse(reply)


def _saved(request: DeskRequest, file: TomlFile, setting: str = "") -> str:
    """Returns its revision."""
    editing.check_edit(request.work, file, setting)
    before, is_changed = file.saved, file.text != file.saved
    revision = file.save()
    if is_changed:
        request.desk.earlier_texts.setdefault(file.path, []).append((revision, before))
    return revision


@routes.action("/a/{name}/set")
def set_one(request: DeskRequest) -> Reply:
    file, setting = TomlFile(request.work.source, request["revision"]), request["setting"]
    editing.set_typed(file, setting, request.values("value"), request["zone"])
    zone = file.get(["schedule", "timezone"])
    return {"revision": _saved(request, file, setting), "filled": {"schedule.timezone": zone}}


@routes.action("/a/{name}/add")
def add(request: DeskRequest) -> Reply:
    work, entry = request.work, request.desk.catalogue.entry(request["problem"])
    file = TomlFile(work.source)
    editing.add_problem(
        file, entry, request.integer("beside", 1, 100) - 1 if request["beside"] else None
    )
    _saved(request, file)
    if request["stay"] and not request["beside"]:
        return request.done()
    return request.done(Notice(f"{entry.problem.title} was added."), work.url)


@routes.action("/a/{name}/arrange")
def arrange(request: DeskRequest) -> Reply:
    file = TomlFile(request.work.source, request["revision"])
    if request["member"]:
        editing.remove_member(
            file, request.integer("of", 1, 100) - 1, request.integer("member", 1, 100) - 1
        )
    elif request["remove"]:
        file.remove("problem", request.integer("remove", 1, 100) - 1)
    else:
        file.swap("problem", request.integer("raise", 2, 100) - 1)
    _saved(request, file)
    return request.done()


@routes.action("/a/{name}/undo")
def undo(request: DeskRequest) -> Reply:
    file = TomlFile(request.work.source, request["revision"])
    history = request.desk.earlier_texts.get(file.path)
    if not history or history[-1][0] != request["revision"]:
        raise InputError("There is nothing more to undo.")
    file.replace(history[-1][1])
    file.save()
    history.pop()
    return request.done()
