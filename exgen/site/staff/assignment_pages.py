"""The lecturer's view of one assignment: live progress, the class report and the grades."""

import asyncio
import base64
import hashlib
import re
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from math import ceil
from statistics import mean

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route

from exgen.records.handed_in import missing_students
from exgen.records.submission import History, has_opened_solution, submissions_in
from exgen.results import details_csv, gradebook_csv, grades_csv, report_html
from exgen.site.access.private_links import AdmitLecturer, LecturerVisit
from exgen.site.courses.assignment import Homework
from exgen.site.courses.scores import graded
from exgen.site.courses.service import Service
from exgen.site.courses.timetable import window_for
from exgen.site.staff.attempts_pages import AttemptsPage
from exgen.site.web.limits import HEAVY_COST
from exgen.site.web.responses import CLOSED_POLICY, add_slash, page
from grader.errors import InputError
from grader.results.class_marks import ClassResults, StudentResult

_DOWNLOADS = {
    "grades.csv": grades_csv,
    "details.csv": details_csv,
    "moodle-gradebook.csv": gradebook_csv,
}
_ROWS_ON_A_PAGE = 200
_STYLE = re.compile("<style>(.*?)</style>", re.DOTALL)

_Histories = Mapping[str, History]
_Page = Callable[[Request, LecturerVisit], Awaitable[Response]]


@dataclass(frozen=True)
class _Row:
    result: StudentResult
    answered: int
    parts: int
    last: datetime | None
    has_opened_solution: bool
    could_gain_by_reissue: bool
    """Whether a question whose solution was opened lacks full marks."""


class LecturerPages:
    def __init__(self, service: Service) -> None:
        self._service = service

    def routes(self, path: str, admit: AdmitLecturer) -> list[Route]:
        """The pages lie under `path`, which has no slash at its end."""
        admitted, attempts = partial(self._admitted, admit), AttemptsPage(self._service).respond
        return [
            Route(path, add_slash),
            Route(f"{path}/", partial(admitted, self._progress)),
            Route(f"{path}/report", partial(admitted, self._report)),
            Route(f"{path}/student", partial(admitted, attempts), methods=["GET", "POST"]),
            Route(f"{path}/{{name}}", partial(admitted, self._download)),
        ]

    async def _admitted(self, admit: AdmitLecturer, respond: _Page, request: Request) -> Response:
        visit = await admit(request)
        is_light = request.scope["path"].endswith("/student")
        self._service.limits.by_link.spend(f"staff {visit.staff.id}", 1 if is_light else HEAVY_COST)
        return await respond(request, visit)

    async def _progress(self, request: Request, visit: LecturerVisit) -> Response:
        results, histories = await self._graded(visit.homework)
        rows = [_row(result, histories.get(result.student.id, ())) for result in results.students]
        answered = [id for id, own in histories.items() if submissions_in(own)]
        now = self._service.clock()
        schedule = await self._service.event_cache.schedule(visit.homework, now)
        opened = [row.result.student.id for row in rows if row.could_gain_by_reissue]
        pages = [str(n) for n in range(1, max(1, ceil(len(rows) / _ROWS_ON_A_PAGE)) + 1)]
        asked = request.query_params.get("page", "1")
        start = pages.index(asked) * _ROWS_ON_A_PAGE if asked in pages else 0
        return page(
            request,
            "lecturer.html",
            visit=visit,
            now=now,
            results=results,
            missing=missing_students(visit.homework.key, answered),
            need_fresh_data=[id for id in opened if window_for(schedule, id, now).accepts],
            rows=rows[start : start + _ROWS_ON_A_PAGE],
            pages=pages,
            present_page=asked,
            finished=sum(row.answered == row.parts for row in rows),
            mean=mean([result.score for result in results.handed_in] or [0]),
        )

    async def _report(self, request: Request, visit: LecturerVisit) -> Response:
        results, _ = await self._graded(visit.homework)
        return await asyncio.to_thread(report_page, results)

    async def _download(self, request: Request, visit: LecturerVisit) -> Response:
        name = request.path_params["name"]
        if name not in _DOWNLOADS:
            raise HTTPException(404)
        results, _ = await self._graded(visit.homework)
        table = await asyncio.to_thread(_DOWNLOADS[name], results)
        headers = {"Content-Disposition": f'attachment; filename="{name}"'}
        return Response(table, headers=headers, media_type="text/csv")

    async def _graded(self, homework: Homework) -> tuple[ClassResults, _Histories]:
        histories = await asyncio.to_thread(self._service.store.histories, homework.name)
        try:
            return await asyncio.to_thread(graded, homework, histories), histories
        except InputError as error:
            raise HTTPException(409, str(error)) from error


def report_page(results: ClassResults) -> Response:
    html = report_html(results)
    digests = (hashlib.sha256(style.encode()).digest() for style in _STYLE.findall(html))
    allowed = " ".join(f"'sha256-{base64.b64encode(d).decode()}'" for d in digests)
    policy = f"{CLOSED_POLICY}; form-action 'none'; img-src 'self' data:; style-src {allowed}"
    return HTMLResponse(html, headers={"Content-Security-Policy": policy})


def _row(result: StudentResult, history: History) -> _Row:
    marks = [mark for _, _, mark in result.parts()]
    last = max((each.received for each in submissions_in(history)), default=None)
    questions = zip(result.student.variants, result.questions, strict=True)
    opened = [(v, question) for v, question in questions if has_opened_solution(history, v.code)]
    could_gain = any(question.score < variant.entry.points for variant, question in opened)
    return _Row(
        result, sum(m.verdict != "blank" for m in marks), len(marks), last, bool(opened), could_gain
    )
