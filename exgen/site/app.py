"""Putting the pages together as one ASGI application."""

import asyncio
import logging
from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import asynccontextmanager, suppress
from datetime import UTC, datetime
from functools import partial
from http import HTTPStatus
from pathlib import Path
from typing import NamedTuple

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.middleware.gzip import GZipMiddleware
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route
from starlette.types import ASGIApp, Lifespan

from exgen.model.banks.loading import LoadedProblem
from exgen.records.store import DatabaseError
from exgen.site.access.private_links import PrivateLinks
from exgen.site.courses.course import Course
from exgen.site.courses.languages import CourseLanguages
from exgen.site.courses.service import Service
from exgen.site.health import health_route, storage_checks
from exgen.site.homework.pages import HomeworkPages
from exgen.site.homework.term_pages import TermPages
from exgen.site.lms import Job, Lms, lms_for
from exgen.site.practice.pages import PracticePages
from exgen.site.staff.assignment_pages import LecturerPages
from exgen.site.staff.course_page import CoursePage
from exgen.site.web.error_pages import refusal_page
from exgen.site.web.language import LanguageSettings, with_languages
from exgen.site.web.limits import Limits
from exgen.site.web.responses import ASSETS, asset, with_safe_headers
from exgen.translation import translatable
from grader.errors import InputError

_NO_DATABASE = translatable(
    "The record of answers cannot be reached, so anything you just sent may not be stored. Send "
    "it again in a moment: the same answer never uses a second attempt."
)
_BROKEN = translatable("This page cannot be made. The site's log tells your lecturer why.")
_RELEASE_CHECK_SECONDS = 5
_DATABASE_CHECK_SECONDS = 5
_SMALLEST_COMPRESSED_BYTES = 5000
_log = logging.getLogger(__name__)


class Site(NamedTuple):
    app: ASGIApp
    jobs: Sequence[Job]
    """They must run while it is served. The application's lifespan runs them."""


def create_app(
    problems: Sequence[LoadedProblem],
    served: Course | Path | None = None,
    database_url: str | None = None,
    *,
    clock: Callable[[], datetime] = lambda: datetime.now(UTC),
) -> ASGIApp:
    """Practice on these problems and, given a course or a built folder, its homework."""
    course = Course(served, database_url) if isinstance(served, Path) else served
    if course:
        service = Service(course, Limits(), clock, problems)
        return course_site(problems, service, lms_for(service)).app
    limits, languages = Limits(), CourseLanguages(None, problems).usual
    practice = PracticePages(problems, None, limits, clock, languages)
    return application([*practice.routes, health_route({})], limits, languages=languages)


def course_site(problems: Sequence[LoadedProblem], service: Service, lms: Lms) -> Site:
    course, limits = service.course, service.limits
    routes = [
        *PracticePages(problems, course, limits, service.clock, service.languages.usual).routes,
        *lms.routes,
        *_homework_routes(service),
        health_route(storage_checks(course.store, course.folder)),
    ]
    jobs: list[Job] = [
        partial(_record_releases, service),
        partial(_watch_database, course),
        *lms.jobs,
    ]

    @asynccontextmanager
    async def lifespan(_: object) -> AsyncIterator[None]:
        async with running(jobs):
            yield
        course.store.close()

    return Site(
        application(routes, limits, lms.middleware, lifespan, service.languages.usual), jobs
    )


@asynccontextmanager
async def running(jobs: Sequence[Job]) -> AsyncIterator[None]:
    tasks = [asyncio.create_task(job()) for job in jobs]
    try:
        yield
    finally:
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)


def application(
    routes: Sequence[BaseRoute],
    limits: Limits,
    middleware: Sequence[Middleware] = (),
    lifespan: Lifespan[Starlette] | None = None,
    languages: Callable[[], LanguageSettings] = LanguageSettings,
) -> ASGIApp:
    """These routes, with the site's static files, error pages and headers."""

    async def error_page(request: Request, error: Exception) -> Response:
        return error_response(request, error, limits)

    compression = Middleware(
        GZipMiddleware, minimum_size=_SMALLEST_COMPRESSED_BYTES, compresslevel=5
    )
    app = Starlette(
        routes=[*routes, Route("/static/{name:path}", _asset)],
        middleware=[compression, *middleware],
        # After the page for any other Exception, Starlette raises it again for the server's log.
        exception_handlers={
            HTTPException: error_page,
            InputError: error_page,
            Exception: error_page,
        },
        lifespan=lifespan,
    )
    # Starlette's redirect would drop a proxy's path prefix, so the pages use `add_slash`.
    app.router.redirect_slashes = False
    # Outside the application, so that the page for an unexpected error has the headers too.
    return with_safe_headers(with_languages(app, languages))


def error_response(request: Request, error: Exception, limits: Limits) -> Response:
    refusal = _as_http_error(error)
    if refusal.status_code == HTTPStatus.NOT_FOUND:
        try:
            limits.charge(request)
        except HTTPException as too_many:
            refusal = too_many
    return refusal_page(request, refusal)


def _homework_routes(service: Service) -> list[Route]:
    private_links = PrivateLinks(service.course, service.event_cache)
    students, lecturers = HomeworkPages(service), LecturerPages(service)
    return [
        *students.routes("/h/{token}", private_links.student),
        *lecturers.routes("/l/{token}", private_links.lecturer),
        *TermPages(service, private_links).routes,
        *CoursePage(service).routes("/c/{token}", private_links.term_lecturer),
        *students.routes("/s/{token}/{homework}", private_links.term_homework),
        *lecturers.routes("/c/{token}/{homework}", private_links.term_progress),
    ]


async def _record_releases(service: Service) -> None:
    """Records that solutions have opened at their time, even if nobody visits the site then."""
    while True:
        await asyncio.sleep(_RELEASE_CHECK_SECONDS)
        with suppress(DatabaseError):
            for homework in service.course.homeworks():
                await service.event_cache.schedule(homework, service.clock())


async def _watch_database(course: Course) -> None:
    try:
        while True:
            with suppress(DatabaseError, OSError):  # The pages report a database that is down.
                await asyncio.to_thread(course.check_database)
            await asyncio.sleep(_DATABASE_CHECK_SECONDS)
    finally:
        with suppress(DatabaseError, OSError):  # So that the very last answers are counted too.
            course.check_database()


def _as_http_error(error: Exception) -> HTTPException:
    """Paths and causes go to the log, never to the visitor."""
    if isinstance(error, HTTPException):
        return error
    if isinstance(error, InputError):
        _log.error("%s", error)
    if isinstance(error, DatabaseError):
        return HTTPException(503, _NO_DATABASE, {"Retry-After": "5"})
    return HTTPException(500, _BROKEN)


async def _asset(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in ASSETS:
        raise HTTPException(404)
    # The stylesheet names the font without the version that pages add to an address.
    age = "31536000, immutable" if request.url.query else "86400"
    headers = {"Cache-Control": f"public, max-age={age}"}
    return Response(asset(name), headers=headers, media_type=ASSETS[name])
