"""The course's front page, new assignments, and the desk's own state."""

import re
import secrets
import unicodedata
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from statistics import fmean
from urllib.parse import quote

from starlette.responses import JSONResponse, Response

from exgen.authoring.starters import start_course
from exgen.desk.folder.bounds import CLASS_LISTS_NAME
from exgen.desk.folder.course_zip import UNFINISHED_MOVE_NAME
from exgen.desk.folder.coursework import Coursework
from exgen.desk.folder.toml_file import TomlFile
from exgen.desk.folder.uploads import set_aside
from exgen.desk.launcher.shortcut import write_shortcut
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.desk.serving.state import Desk
from exgen.storage.course_folder import PROBLEMS_NAME
from exgen.translation.catalogues import FOLDER_NAME
from grader.errors import InputError, Message, SettingError
from grader.keys.file_names import claim_file_stem

routes = Routes()
_REMOVED_NAME = "removed"
_RESERVED = {
    "course",
    "gradebooks",
    "instructor",
    PROBLEMS_NAME,
    CLASS_LISTS_NAME,
    _REMOVED_NAME,
    FOLDER_NAME,
}
_INHERITED = (
    *(["units"], ["stress_sign"], ["moment_side"], ["decimal"], ["schedule", "timezone"]),
    *(["sheet", "paper"], ["sheet", "header"], ["sheet", "logo"], ["language"]),
)


@dataclass
class _Row:
    work: Coursework
    title: str
    fault: str = ""
    questions: int = 0
    deadline: str = ""
    newcomers: int = 0
    handed_in: int = 0
    mean: float = 0
    is_old: bool = False
    to_review: int = 0


@routes.page("/", access="assistant")
def assignments_page(request: DeskRequest) -> Response:
    desk = request.desk
    rows = [_row(desk, work) for work in desk.courseworks()]
    last = _last_edited(desk)
    return request.page(
        "course.html",
        rows=rows,
        class_size=len(desk.class_file.people),
        is_half_moved=(desk.root / UNFINISHED_MOVE_NAME).exists(),
        messages=desk.served.missing_students() if desk.served else [],
        is_on_paper=last is None or last.get(["sheet", "scan"]) is True,
    )


def _last_edited(desk: Desk) -> TomlFile | None:
    """The assignment file whose conventions a new one keeps."""
    with suppress(InputError):
        if sources := [work.checked().source for work in desk.courseworks() if work.has_source]:
            return TomlFile(max(sources, key=lambda path: path.stat().st_mtime))
    return None


def _row(desk: Desk, work: Coursework) -> _Row:
    row = _Row(work, work.name)
    try:
        row.title = work.checked().title
        if work.has_source:
            problems, schedule = work.settings.get("problem", []), work.settings.get("schedule")
            row.questions = len(problems) if isinstance(problems, list) else 1
            row.deadline = str(schedule.get("deadline", "")) if isinstance(schedule, dict) else ""
        row.newcomers = len(work.newcomers(desk.class_file.people))
        row.to_review = len(work.scans.to_review())
        if work.is_marked:
            scores = (work.sitting().scores or {}).values()
            shares = [s.share for s in scores if s.handed_in and s.share is not None]
            row.handed_in, row.mean = len(shares), fmean(shares or [0])
            row.is_old = work.has_old_results
    except InputError as error:
        row.fault = Message.of(error)
    return row


def unused_assignment_path(desk: Desk, wanted: str) -> Path:
    """An assignment file whose name, and whose folder's, is safe and not yet taken."""
    letters = unicodedata.normalize("NFKD", wanted).encode("ascii", "ignore").decode().lower()
    stem = "-".join(re.findall("[a-z0-9]+", letters))[:40].strip("-") or "assignment"
    taken = _RESERVED | {path.stem.lower() for path in desk.root.iterdir()}
    names = (f"{stem}-{n}" if n > 1 else stem for n in count(1))
    return desk.root / f"{claim_file_stem(next(n for n in names if n not in taken), set())}.toml"


@routes.action("/new")
def new(request: DeskRequest) -> Reply:
    desk, title = request.desk, " ".join((request["title"] or request["usual"]).split())
    if not 0 < len(title) <= 200:
        raise SettingError("The title may have 200 characters at most.", "title")
    file = TomlFile(unused_assignment_path(desk, title.partition(":")[0]))
    file.set(["title"], title)
    file.set(["seed"], secrets.token_hex(8))
    if last := _last_edited(desk):
        for keys in _INHERITED:
            file.set(keys, last.get(keys))
    if request["answers"] != "online":
        file.set(["sheet", "scan"], True)
    file.save()
    return request.done(go=f"a/{quote(file.path.stem)}/")


@routes.action("/twelve-weeks")
def twelve_weeks(request: DeskRequest) -> Reply:
    start_course(request.desk.root, "us" if request["units"] == "us" else "si")
    return request.done(
        Notice("Twelve weekly assignments were added. Open any of them to change it.")
    )


@routes.action("/a/{name}/discard")
def discard(request: DeskRequest) -> Reply:
    work, desk = request.work, request.desk
    if work.is_built:
        raise InputError(f"{work.title} cannot be removed, because its sheets have been built.")
    title = work.title
    set_aside(work.source, desk.bounds.all_inside(desk.root / _REMOVED_NAME))
    return request.done(Notice(f"{title} was removed from the course."), "")


@routes.action("/shortcut", access="laptop")
def shortcut(request: DeskRequest) -> Reply:
    path = write_shortcut(request.desk.root)
    return request.done(
        Notice(
            f"The course folder now has a launcher called {path.name}. Double-click it to start "
            "the desk. You may move it to your desktop."
        )
    )


@routes.page("/job", access="assistant")
def job(request: DeskRequest) -> Response:
    jobs = request.desk.jobs
    state: dict[str, object] = dict(vars(jobs.latest)) if jobs.latest else {}
    notice = jobs.notices.get(request.staff.id)
    if not state.get("is_running") and notice and notice.is_fault:
        request.take_notice()
        with suppress(InputError):  # On the assignment's own page, the message need not name it.
            request.work = request.desk.coursework(request["assignment"])
        state |= request.fault(InputError(notice.text))
    return JSONResponse(state)


@routes.action("/job/stop", access="assistant")
def stop(request: DeskRequest) -> Reply:
    job, staff = request.desk.jobs.latest, request.staff
    if job and (staff.role == "lecturer" or job.owner == staff.id):
        job.is_stopping = True
    return {}


@routes.action("/close", access="laptop")
def close(request: DeskRequest) -> Reply:
    request.desk.jobs.check_idle()
    request.desk.close()
    return {"closed": True}
