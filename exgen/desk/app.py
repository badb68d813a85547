"""The desk's addresses, behind its guard."""

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Mount
from starlette.types import ASGIApp

from exgen.desk.pages import (
    answers,
    class_list,
    class_member,
    composer,
    course,
    files,
    grid,
    handing_out,
    local_site,
    marks,
    next_term,
    personal_data,
    problems,
    review,
    scans,
    student,
    totals,
)
from exgen.desk.serving.access import DeskRoute
from exgen.desk.serving.guard import guarded
from exgen.desk.serving.request import DeskRequest
from exgen.desk.serving.state import Desk
from exgen.site.web.responses import with_safe_headers

_PAGES = (
    course,
    class_list,
    class_member,
    problems,
    composer,
    handing_out,
    answers,
    grid,
    scans,
    review,
    marks,
    student,
    totals,
    local_site,
    next_term,
    personal_data,
)


def desk_routes() -> list[DeskRoute]:
    return [route for module in (*_PAGES, files) for route in module.routes.listed]


def create_app(desk: Desk, secret: str, port: int) -> ASGIApp:
    def no_page(request: Request, error: Exception) -> Response:
        status = error.status_code if isinstance(error, HTTPException) else 404
        return DeskRequest(request).fault_page("The desk has no such page.", status)

    app = Starlette(
        routes=[Mount(f"/{secret}", routes=desk_routes())],
        exception_handlers={HTTPException: no_page},
    )
    app.state.desk, app.state.base = desk, f"/{secret}/"
    return with_safe_headers(guarded(app, secret, port))
