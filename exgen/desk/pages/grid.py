"""The grid in which answers on paper are typed."""

from starlette.responses import Response

from exgen.desk.folder.answer_files import copy_into
from exgen.desk.folder.typed_answers import VERSION, TypedAnswers, grid_columns, parts_of
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.site.web.boxes import blind_reading
from grader.errors import InputError
from grader.typed.reading import Unreadable

routes = Routes()
_LONGEST_ANSWER = 200


def _typed(request: DeskRequest) -> TypedAnswers:
    return TypedAnswers(request.work.folder, request.work.key, request.desk.file_cache)


@routes.page("/a/{name}/grid")
def grid(request: DeskRequest) -> Response:
    key = request.work.key
    columns, by_student = list(grid_columns(key)), _typed(request).read()
    rows = [
        (student, by_student.get(student.id, {}), None if key.has_versions else parts_of(student))
        for student in key.people
        if not student.withdrawn
    ]
    return request.page("grid.html", columns=columns, rows=rows)


@routes.action("/a/{name}/cell")
def cell(request: DeskRequest) -> Reply:
    key, id, label = request.work.key, request["id"], request["part"]
    text, typed = " ".join(request["value"].split()), _typed(request)
    papers = {student.version or student.id: student for student in key.students}
    if id not in {student.id for student in key.people}:
        raise InputError(f'No student in the class list has the id "{id[:80]}".')
    if len(text) > _LONGEST_ANSWER:
        raise InputError(f"An answer may have {_LONGEST_ANSWER} characters at most.")
    if label == VERSION and key.has_versions:
        if text and text.upper() not in papers:
            raise InputError(f"The version must be one of {', '.join(papers)}.")
        typed.put(id, label, text.upper(), request["was"])
        return {"value": text.upper()}
    paper = papers.get(typed.read().get(id, {}).get(VERSION, "") if key.has_versions else id)
    if paper is None:
        raise InputError("Type the version first.")
    if label not in (parts := parts_of(paper)):
        raise InputError(f'This student\'s sheet has no part "{label[:40]}".')
    typed.put(id, label, text, request["was"])
    reading = blind_reading(*parts[label], text) if text else ""
    if isinstance(reading, Unreadable):
        return {"value": text, "unreadable": reading.reason}
    return {"value": text, "reading": reading}


@routes.action("/a/{name}/new-grid")
def new_grid(request: DeskRequest) -> Reply:
    """What was typed so far goes on counting, as one more file of answers."""
    path = _typed(request).path
    copy_into(request.work.folder, path)
    path.unlink()
    return request.done()
