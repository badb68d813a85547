"""`/l/<token>/`: live progress, the class report and the grades."""

import asyncio
import base64
import hashlib
import hmac
import re
from dataclasses import dataclass
from datetime import datetime
from math import ceil
from statistics import mean

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route

from exgen.records.handed_in import as_submissions
from exgen.records.store import Store
from exgen.records.submission import Submission
from exgen.results import details_csv, gradebook_csv, grades_csv, report_html
from exgen.site.course import Course, LiveCourse
from exgen.site.limits import HEAVY, Limits
from exgen.site.responses import CLOSED_POLICY, page, redirect
from grader.errors import InputError
from grader.results.class_marks import ClassResults, StudentResult, grade_class
from grader.results.overrides import read_overrides

_DOWNLOADS = {
    "grades.csv": grades_csv,
    "details.csv": details_csv,
    "moodle-gradebook.csv": gradebook_csv,
}
_ROWS_ON_A_PAGE = 200
_STYLE = re.compile("<style>(.*?)</style>", re.DOTALL)

_Histories = dict[str, list[Submission]]


@dataclass(frozen=True)
class _Row:
    result: StudentResult
    answered: int
    parts: int
    last: datetime | None


class LecturerPages:
    def __init__(self, live: LiveCourse, store: Store, limits: Limits) -> None:
        self._live, self._store, self._limits = live, store, limits
        self.routes = [
            Route("/l/{token}", self._with_slash),
            Route("/l/{token}/", self._progress),
            Route("/l/{token}/report", self._report),
            Route("/l/{token}/{name}", self._download),
        ]

    async def _with_slash(self, request: Request) -> Response:
        """Under the slash, the page's links need not repeat the token."""
        return redirect(request, f"l/{self._admitted(request).links.lecturer_token()}/")

    async def _progress(self, request: Request) -> Response:
        results, histories = await self._graded(self._admitted(request))
        rows = [_row(result, histories) for result in results.students]
        pages = [str(n) for n in range(1, max(1, ceil(len(rows) / _ROWS_ON_A_PAGE)) + 1)]
        asked = request.query_params.get("page", "1")
        start = pages.index(asked) * _ROWS_ON_A_PAGE if asked in pages else 0
        return page(
            request,
            "lecturer.html",
            results=results,
            rows=rows[start : start + _ROWS_ON_A_PAGE],
            pages=pages,
            present_page=asked,
            finished=sum(row.answered == row.parts for row in rows),
            mean=mean([result.score for result in results.handed_in] or [0]),
        )

    async def _report(self, request: Request) -> Response:
        results, _ = await self._graded(self._admitted(request))
        html = await asyncio.to_thread(report_html, results)
        digests = (hashlib.sha256(style.encode()).digest() for style in _STYLE.findall(html))
        allowed = " ".join(f"'sha256-{base64.b64encode(d).decode()}'" for d in digests)
        policy = f"{CLOSED_POLICY}; form-action 'none'; img-src 'self' data:; style-src {allowed}"
        return HTMLResponse(html, headers={"Content-Security-Policy": policy})

    async def _download(self, request: Request) -> Response:
        course, name = self._admitted(request), request.path_params["name"]
        if name not in _DOWNLOADS:
            raise HTTPException(404)
        results, _ = await self._graded(course)
        table = await asyncio.to_thread(_DOWNLOADS[name], results)
        headers = {"Content-Disposition": f'attachment; filename="{name}"'}
        return Response(table, headers=headers, media_type="text/csv")

    def _admitted(self, request: Request) -> Course:
        course, token = self._live.current(), request.path_params["token"]
        if not hmac.compare_digest(token.encode(), course.links.lecturer_token().encode()):
            raise HTTPException(404)
        self._limits.by_link.spend("lecturer", HEAVY)
        return course

    async def _graded(self, course: Course) -> tuple[ClassResults, _Histories]:
        """Exactly as `exgen grade` does it, overrides included."""
        histories = await asyncio.to_thread(self._store.histories)

        def graded() -> ClassResults:
            submissions = as_submissions(course.key, histories)
            return grade_class(course.key, submissions, read_overrides(course.folder))

        try:
            return await asyncio.to_thread(graded), histories
        except InputError as error:
            raise HTTPException(409, str(error)) from error


def _row(result: StudentResult, histories: _Histories) -> _Row:
    marks = [mark for _, _, mark in result.parts()]
    last = max((each.received for each in histories.get(result.student.id, ())), default=None)
    return _Row(result, sum(mark.verdict != "blank" for mark in marks), len(marks), last)
