"""The preview's web application, which serves its author alone."""

import socket
from functools import cache, lru_cache
from pathlib import Path

import jinja2
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware.trustedhost import TrustedHostMiddleware
from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp

from exgen.authoring.edited_problem import EditedProblem, answer_text, mistake_outcomes, version_of
from exgen.checking.text import percent, pool_sentence, span
from exgen.resources import data_folder
from exgen.site.web import rendering
from exgen.site.web.responses import with_safe_headers
from grader.errors import InputError
from grader.keys.key import UnitSystem

HOST = "127.0.0.1"
_FOLDER = data_folder("templates") / "preview"
_ASSETS = {
    "site.css": (rendering.FOLDER, "text/css"),
    "icon.svg": (rendering.FOLDER, "image/svg+xml"),
    "font/maths.woff2": (rendering.FOLDER, "font/woff2"),
    "preview.css": (_FOLDER, "text/css"),
    "preview.js": (_FOLDER, "text/javascript"),
}


def listen_locally(port: int) -> socket.socket:
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        raise InputError(f"Port {port} cannot be used. Leave out --port for a free one.") from error


def preview_app(folder: Path) -> ASGIApp:
    """Its endpoints are coroutines, so that the author's code never runs on two threads."""

    @lru_cache(maxsize=2)
    def edited_problem(version: str, units: UnitSystem, case: str) -> EditedProblem:
        return EditedProblem(folder, units, case)

    async def page(request: Request) -> Response:
        units: UnitSystem = "us" if request.query_params.get("units") == "us" else "si"
        version = version_of(folder)
        values: dict[str, object] = {"folder": folder, "version": version}
        try:
            case = request.query_params.get("case", "")
            values["bench"] = edited = edited_problem(version, units, case)
            if edited.ordinary:
                before, sample, after = edited.neighbours(request.query_params.get("variant", ""))
                values |= {"before": before, "sample": sample, "after": after}
                values["mistakes"] = list(mistake_outcomes(sample.variant))
                values["question"] = edited.presenter.question(sample.variant)
            html = _render(values)
        except InputError as error:
            html = _render(values | {"question": None, "error": str(error)})
        return HTMLResponse(html)

    async def current_version(request: Request) -> Response:
        return PlainTextResponse(version_of(folder))

    routes = [
        Route("/", page),
        Route("/version", current_version),
        Route("/static/{name:path}", _asset),
    ]
    # A foreign Host is another site's page, which could otherwise read the answers.
    local_only = TrustedHostMiddleware(Starlette(routes=routes), [HOST, "localhost"])
    return with_safe_headers(local_only)


async def _asset(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in _ASSETS:
        raise HTTPException(404)
    folder, media_type = _ASSETS[name]
    return Response((folder / name).read_bytes(), media_type=media_type)


def _render(values: dict[str, object]) -> str:
    absent = dict.fromkeys(("bench", "sample", "question", "error"))
    return _template().render(absent | values)


@cache
def _template() -> jinja2.Template:
    loader = jinja2.FileSystemLoader([_FOLDER, rendering.FOLDER], encoding="utf-8")
    helpers = {f.__name__: f for f in (answer_text, percent, pool_sentence, span)}
    jinja = rendering.environment().overlay(loader=loader)
    return jinja.get_template("preview.html", globals=helpers)
