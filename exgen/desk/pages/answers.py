"""Taking in answers: files that are dropped in, and a grid for those on paper."""

from starlette.responses import Response

from exgen.desk.folder.typed_answers import VERSION, TypedAnswers, grid_columns, parts_of
from exgen.desk.folder.uploads import set_aside, stored
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.results.dropped import DROPPED_NAME, dropped_files, save_columns, saved_columns
from exgen.results.sources import NoAnswersError, named_submissions
from exgen.site.web.boxes import blind_reading
from grader.errors import InputError, SettingError
from grader.intake.answers.columns import check_roles
from grader.intake.tables.columns import UnclearColumnError
from grader.typed.reading import Unreadable

routes = Routes()
_LONGEST_ANSWER = 200


def _typed(visit: DeskRequest) -> TypedAnswers:
    return TypedAnswers(visit.work.folder, visit.work.key, visit.desk.file_cache)


@routes.page("/a/{name}/answers")
def answers(visit: DeskRequest) -> Response:
    work, submissions, fault = visit.work, None, None
    if not work.is_built:
        return visit.page("unbuilt.html", tab="answers")
    typed = _typed(visit).path
    files = [path for path in dropped_files(work.folder) if path != typed]
    try:
        submissions = work.submissions()
    except InputError as error:
        fault = None if isinstance(error, NoAnswersError) and not files else error
    readings = submissions.readings if submissions else ()
    return visit.page(
        "answers.html",
        key=work.key,
        files=files,
        has_typed=typed.exists(),
        submissions=submissions,
        count=len({each.student.id for each in submissions.attempts}) if submissions else 0,
        readings={reading.file: reading for reading in readings},
        fault=fault,
        unclear=fault if isinstance(fault, UnclearColumnError) else None,
        named=saved_columns(work.folder),
        labels=[column.label for column in grid_columns(work.key)],
    )


@routes.action("/a/{name}/drop")
def drop(visit: DeskRequest) -> Reply:
    work = visit.work
    key, earlier = work.key, dropped_files(work.folder)
    path = stored(work.folder / DROPPED_NAME, visit["file"], visit.upload)
    if path in earlier:
        return visit.done(Notice(f"That file is here already, as {path.name}."))
    try:
        named_submissions([path], key)
    except UnclearColumnError:
        pass  # The page asks.
    except InputError as error:
        path.unlink()
        message = str(error).replace(str(path), path.name).replace(path.name, visit["file"][:80])
        raise InputError(message) from error
    return visit.done()


@routes.action("/a/{name}/take-out")
def take_out(visit: DeskRequest) -> Reply:
    folder = visit.work.folder
    path = next((each for each in dropped_files(folder) if each.name == visit["answers"]), None)
    if path is None:
        raise InputError("That file is no longer here.")
    kept = set_aside(path, path.parent / "removed")
    if saved_columns(folder):  # They may have been its own. The page asks again for the others.
        save_columns(folder, [])
    return visit.done(Notice(f"{path.name} no longer counts. It is kept as {kept}."))


@routes.action("/a/{name}/column")
def column(visit: DeskRequest) -> Reply:
    work, role = visit.work, visit["role"]
    named = [pair for pair in saved_columns(work.folder) if pair != (role, visit["heading"])]
    if not visit["forget"]:
        check_roles([role], work.key)
        if not visit["heading"]:
            raise SettingError("Choose a column.", "heading")
        named.append((role, visit["heading"]))
    save_columns(work.folder, named)
    return visit.done()


@routes.page("/a/{name}/grid")
def grid(visit: DeskRequest) -> Response:
    key = visit.work.key
    columns, scripts = list(grid_columns(key)), _typed(visit).read()
    rows = [
        (student, scripts.get(student.id, {}), None if key.has_versions else parts_of(student))
        for student in key.people
        if not student.withdrawn
    ]
    return visit.page("grid.html", columns=columns, rows=rows)


@routes.action("/a/{name}/cell")
def cell(visit: DeskRequest) -> Reply:
    key, id, label = visit.work.key, visit["id"], visit["part"]
    text, typed = " ".join(visit["value"].split()), _typed(visit)
    papers = {student.version or student.id: student for student in key.students}
    if id not in {student.id for student in key.people}:
        raise InputError(f'"{id[:80]}" is not in the class list.')
    if len(text) > _LONGEST_ANSWER:
        raise InputError(f"An answer may have {_LONGEST_ANSWER} characters at most.")
    if label == VERSION and key.has_versions:
        if text and text.upper() not in papers:
            raise InputError(f"Write one of {', '.join(papers)}.")
        typed.put(id, label, text.upper(), visit["was"])
        return {"value": text.upper()}
    paper = papers.get(typed.read().get(id, {}).get(VERSION, "") if key.has_versions else id)
    if paper is None:
        raise InputError("Type the version first.")
    if label not in (parts := parts_of(paper)):
        raise InputError(f'{id} has no part "{label[:40]}".')
    typed.put(id, label, text, visit["was"])
    reading = blind_reading(*parts[label], text) if text else ""
    if isinstance(reading, Unreadable):
        return {"value": text, "doubt": reading.reason}
    return {"value": text, "reading": reading}
