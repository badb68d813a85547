"""Composing an assignment beside its sheet. Each field is saved as it is changed."""

from base64 import b64encode
from zoneinfo import available_timezones

from starlette.responses import JSONResponse, RedirectResponse, Response

from exgen.desk.composer import editing
from exgen.desk.composer.live_sheet import check_issued, sample_pages
from exgen.desk.composer.outline import slots
from exgen.desk.folder.toml_file import TomlFile, revision_of
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.desk.tasks import formats_of
from grader.errors import InputError

routes = Routes()


@routes.page("/a/{name}/")
def compose(visit: DeskRequest) -> Response:
    work, desk = visit.work, visit.desk
    if not work.has_source:
        return RedirectResponse(f"{visit.base}{work.url}hand-out")
    file = TomlFile(work.source)
    settings = file.data
    return visit.page(
        "compose.html",
        settings=settings,
        slots=list(slots(work.source, settings, desk.bounds)),
        revision=revision_of(file.saved),
        zones=desk.file_cache.of("zones", (), _zones),
        class_size=len(desk.class_file.people),
        formats=formats_of(work),
    )


def _zones() -> list[str]:
    return sorted(zone for zone in available_timezones() if "/" in zone)


@routes.page("/a/{name}/sheet")
def sheet(visit: DeskRequest) -> Response:
    try:
        work = visit.work
        if "problem" not in work.settings:
            return JSONResponse({"pages": []})
        assignment = work.read()
        pages, warnings = sample_pages(
            assignment, visit.whole("draw", 0, 10**6), bool(visit["exam"])
        )
    except InputError as error:
        return JSONResponse(visit.fault(error))
    reply: dict[str, object] = {
        "pages": [f"data:image/png;base64,{b64encode(page).decode()}" for page in pages],
        "points": f"{sum(g.choose * g.exercises[0].points for g in assignment.groups):g}",
        "warnings": [shown.text for shown in visit.presenter.sorted(warnings)],
    }
    try:
        if work.is_edited:
            check_issued(work, assignment)
    except InputError as error:
        reply |= visit.fault(error)
    return JSONResponse(reply)


def _saved(visit: DeskRequest, file: TomlFile, setting: str = "") -> str:
    """Returns its revision."""
    editing.check_edit(visit.work, file, setting)
    before, is_changed = file.saved, file.text != file.saved
    revision = file.save()
    if is_changed:
        visit.desk.earlier_texts.setdefault(file.path, []).append((revision, before))
    return revision


@routes.action("/a/{name}/set")
def set_one(visit: DeskRequest) -> Reply:
    file, setting = TomlFile(visit.work.source, visit["revision"]), visit["setting"]
    editing.set_typed(file, setting, visit.each("value"), visit["zone"])
    zone = file.get(["schedule", "timezone"])
    return {"revision": _saved(visit, file, setting), "filled": {"schedule.timezone": zone}}


@routes.action("/a/{name}/add")
def add(visit: DeskRequest) -> Reply:
    work, offer = visit.work, visit.desk.catalogue.offer(visit["problem"])
    file = TomlFile(work.source)
    editing.add_problem(file, offer, visit.whole("beside", 1, 100) - 1 if visit["beside"] else None)
    _saved(visit, file)
    if visit["stay"] and not visit["beside"]:
        return visit.done()
    return visit.done(Notice(f"{offer.problem.title} was added."), work.url)


@routes.action("/a/{name}/arrange")
def arrange(visit: DeskRequest) -> Reply:
    file = TomlFile(visit.work.source, visit["revision"])
    if visit["member"]:
        editing.remove_member(
            file, visit.whole("of", 1, 100) - 1, visit.whole("member", 1, 100) - 1
        )
    elif visit["remove"]:
        file.remove("problem", visit.whole("remove", 1, 100) - 1)
    else:
        file.swap("problem", visit.whole("raise", 2, 100) - 1)
    _saved(visit, file)
    return visit.done()


@routes.action("/a/{name}/undo")
def undo(visit: DeskRequest) -> Reply:
    file = TomlFile(visit.work.source, visit["revision"])
    history = visit.desk.earlier_texts.get(file.path)
    if not history or history[-1][0] != visit["revision"]:
        raise InputError("There is nothing more to undo.")
    file.replace(history[-1][1])
    file.save()
    history.pop()
    return visit.done()
