"""One request. A page is HTML; an action answers desk.js in JSON."""

import logging
import re
from collections.abc import Callable, Mapping
from dataclasses import asdict
from functools import cache, cached_property, partial
from typing import TypeAlias
from urllib.parse import unquote, urlsplit

import jinja2
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import QueryParams
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, Response

from exgen.desk.folder.coursework import Coursework
from exgen.desk.folder.toml_file import EditedMeanwhileError
from exgen.desk.serving import recording
from exgen.desk.serving.access import STAFF_KEY, Access, DeskRoute, may_use
from exgen.desk.serving.jobs import Notice, explained
from exgen.desk.serving.messages import MessagePresenter, about
from exgen.desk.serving.state import Desk
from exgen.records.changes import record_change
from exgen.records.staff import Member
from exgen.resources import data_folder
from exgen.results.basis import last_feedback
from exgen.site.web import rendering
from exgen.storage.progress import Progress
from grader.errors import InputError, SettingError
from grader.intake.tables.reading import MAX_FILE_BYTES

FOLDER = data_folder("templates") / "desk"
Reply: TypeAlias = Mapping[str, object]
_LARGEST_FORM = 1_000_000
_PLACE = re.compile(r"^[^\n:]*?\.(toml|csv)(, (line|row) \d+)?: ")
_log = logging.getLogger(__name__)


class DeskRequest:
    def __init__(self, http: Request, body: bytes = b"") -> None:
        self.desk: Desk = http.app.state.desk
        self.base: str = http.app.state.base
        self.path: Mapping[str, str] = http.path_params
        self.staff: Member = http.scope[STAFF_KEY]
        self.http, self.upload = http, body
        self.change: str | None = None
        """An action may set this to word itself, in place of its sentence in changes.toml."""
        is_form = "form-urlencoded" in http.headers.get("content-type", "")
        form = QueryParams(body if is_form else b"")
        self._values = QueryParams([*http.query_params.multi_items(), *form.multi_items()])

    def __getitem__(self, name: str) -> str:
        return self._values.get(name, "").strip()

    def values(self, name: str) -> list[str]:
        return self._values.getlist(name)

    def integer(self, name: str, least: int, most: int) -> int:
        if not re.fullmatch(r"[0-9]{1,9}", self[name]) or not least <= int(self[name]) <= most:
            raise SettingError(f"Give a whole number from {least} to {most}.", name)
        return int(self[name])

    @cached_property
    def work(self) -> Coursework:
        return self.desk.coursework(self.path["name"])

    @property
    def presenter(self) -> MessagePresenter:
        return MessagePresenter(self.desk, self.base, vars(self).get("work"))

    def may(self, url: str) -> bool:
        """Whether this person may open or use one of the desk's addresses."""
        path, routes = unquote(urlsplit(url).path)[len(self.base) - 1 :], self.http.app.routes
        uses = (may_use(self.staff, routes, method, path) for method in ("GET", "POST"))
        return not self.desk.is_hosted or any(uses)

    def take_notice(self) -> Notice | None:
        return self.desk.jobs.notices.pop(self.staff.id, None)

    def record(self, text: str) -> None:
        """Adds to the record of changes, which only a server keeps."""
        if text and self.desk.served:
            store, assignment = self.desk.served.store, self.path.get("name", "")
            record_change(store, self.staff, text, assignment, self["id"])

    def act_and_record(self, route: str, act: "_Action") -> Reply:
        """Long work is recorded as it starts, since a kill could leave some of it done."""
        with self.desk.editing:
            text = recording.action_text(route, self._values) if self.desk.is_hosted else None
            if text is None:
                return act(self)
            before = recording.settings_files(self.desk.root)
            try:
                reply = act(self)
            except Exception:
                if changed := self._changed_since(before):
                    self.record(" ".join([*changed, "The rest of this action failed."]))
                raise
            if not self.desk.root.exists():  # The course was deleted, and its record with it.
                return reply
            changed = self._changed_since(before)
            self.record(" ".join([text if self.change is None else self.change, *changed]).strip())
            return reply

    def _changed_since(self, before: recording.SettingsFiles) -> list[str]:
        root = self.desk.root
        after = recording.settings_files(root) if root.exists() else {}
        return list(recording.changed_settings(before, after))

    def page(self, template: str, status: int = 200, /, **values: object) -> Response:
        desk, job = self.desk, self.desk.jobs.latest
        shared = {
            "base": self.base,
            "course": desk.root,
            "presenter": self.presenter,
            "plain": self.presenter.text,
            "is_busy": bool(job and job.is_running),
            "notice": self.take_notice(),
            "staff": self.staff if desk.is_hosted else None,
            "may": self.may,
        }
        if "work" in vars(self):
            shared |= {"work": self.work, "here": self.base + self.work.url}
            shared |= {"last_feedback": partial(last_feedback, self.work.results)}
        return HTMLResponse(_environment().get_template(template).render(shared | values), status)

    def fault_page(self, message: str, status: int) -> Response:
        return self.page("fault.html", status, message=message)

    def done(self, notice: Notice | None = None, go: str | None = None) -> Reply:
        """The browser then shows the page `go`, or its own afresh."""
        self.desk.jobs.notices[self.staff.id] = notice
        return {"refresh": True} if go is None else {"go": self.base + go}

    def start(self, label: str, work: Callable[[Progress], Notice], go: str = "") -> Reply:
        assignment = vars(self).get("work")

        def run(progress: Progress) -> Notice:
            try:
                return work(progress)
            except Exception as error:
                with self.desk.editing:  # So that it follows the record of the start.
                    self.record(f"This failed or was stopped: {label}.")
                if assignment is None or not isinstance(error, InputError):
                    raise
                raise InputError(*about(assignment, [error])) from error

        self.desk.jobs.start(label, run, go and self.base + go, self.staff.id)
        return {"job": True}

    def fault(self, error: Exception) -> dict[str, object]:
        """Beside its field, a message needs no file and line."""
        shown = self.presenter.shown(explained(error))
        field = error.setting if isinstance(error, SettingError) else ""
        return {
            "error": shown.text,
            "brief": _PLACE.sub("", shown.text) if field else shown.text,
            "field": field,
            "buttons": [asdict(button) for button in shown.buttons if self.may(button.url)],
            "stale": isinstance(error, EditedMeanwhileError),
        }


_Page: TypeAlias = Callable[[DeskRequest], Response]
_Action: TypeAlias = Callable[[DeskRequest], Reply]


class Routes:
    def __init__(self) -> None:
        self.listed: list[DeskRoute] = []

    def page(self, path: str, access: Access = "lecturer") -> Callable[[_Page], _Page]:
        def add(show: _Page) -> _Page:
            def endpoint(http: Request) -> Response:
                request = DeskRequest(http)
                try:
                    return show(request)
                except Exception as error:
                    return request.fault_page(explained(error), _status(error))

            self.listed.append(DeskRoute(path, endpoint, ["GET"], access))
            return show

        return add

    def action(self, path: str, access: Access = "lecturer") -> Callable[[_Action], _Action]:
        def add(act: _Action) -> _Action:
            async def endpoint(http: Request) -> Response:
                request = DeskRequest(http)
                try:
                    request = DeskRequest(http, await _body(http))
                    return JSONResponse(await run_in_threadpool(request.act_and_record, path, act))
                except Exception as error:
                    return JSONResponse(request.fault(error), _status(error))

            self.listed.append(DeskRoute(path, endpoint, ["POST"], access))
            return act

        return add


async def _body(http: Request) -> bytes:
    limit = MAX_FILE_BYTES if "file" in http.query_params else _LARGEST_FORM
    body = bytearray()
    async for chunk in http.stream():
        body += chunk
        if len(body) > limit:
            raise InputError(
                f"This is larger than the limit of {limit / 1e6:g} MB. Is it the right file?"
            )
    return bytes(body)


def _status(error: Exception) -> int:
    if isinstance(error, InputError | OSError):
        return 409 if isinstance(error, EditedMeanwhileError) else 400
    _log.exception("The desk met a fault.")
    return 500


@cache
def _environment() -> jinja2.Environment:
    """The site's, whose macros show questions and solutions, under site/."""
    site = jinja2.PrefixLoader({"site": jinja2.FileSystemLoader(rendering.FOLDER)})
    loader = jinja2.ChoiceLoader([jinja2.FileSystemLoader(FOLDER), site])
    return rendering.environment().overlay(loader=loader)
