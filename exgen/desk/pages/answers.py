"""Files of answers: adding them, naming their columns, and taking them out."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from starlette.responses import Response

from exgen.desk import marking
from exgen.desk.folder import answer_files
from exgen.desk.folder.coursework import Coursework
from exgen.desk.folder.scan_summary import summarise
from exgen.desk.folder.typed_answers import grid_columns
from exgen.desk.folder.uploads import set_aside, store_upload, with_uploaded_name
from exgen.desk.pages.scans import why_no_scanning
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.desk.serving.state import Desk
from exgen.results.dropped import (
    DROPPED_NAME,
    TYPED_NAME,
    dropped_files,
    save_columns,
    saved_columns,
)
from exgen.results.misplaced import fitting_elsewhere, misplaced_files
from exgen.results.sources import NoAnswersError, named_submissions
from exgen.scanning import SCAN_SUFFIXES, can_scan
from exgen.storage.course_folder import SCANNED_NAME
from exgen.storage.progress import Progress
from grader.errors import InputError, Message, SettingError
from grader.intake.answers.columns import check_roles
from grader.intake.tables.columns import UnclearColumnError

routes = Routes()


@routes.page("/a/{name}/answers")
def answers(request: DeskRequest) -> Response:
    work, submissions, fault, named = request.work, None, None, []
    if not work.is_built:
        return request.page("unbuilt.html", tab="answers")
    typed, scanned = work.folder / TYPED_NAME, work.folder / SCANNED_NAME
    files = [path for path in dropped_files(work.folder) if path not in (typed, scanned)]
    try:
        named = saved_columns(work.folder)
        submissions = work.submissions()
    except InputError as error:
        fault = None if isinstance(error, NoAnswersError) and not files else error
    readings, messages = submissions.readings if submissions else (), []
    if submissions:
        messages = marking.messages(request.desk, work, submissions.notices)
        messages += marking.unread_messages(submissions.unread)
    return request.page(
        "answers.html",
        key=work.key,
        files=files,
        removed=answer_files.removed_files(work.folder),
        has_typed=typed.exists(),
        scans=summarise(work.scans, work.key) if can_scan(work.folder) else None,
        scan_fault=why_no_scanning(request),
        scan_suffixes=SCAN_SUFFIXES,
        submissions=submissions,
        messages=messages,
        count=len({each.student.id for each in submissions.attempts}) if submissions else 0,
        readings={reading.file: reading for reading in readings},
        fault=fault,
        unclear=fault if isinstance(fault, UnclearColumnError) else None,
        named=named,
        labels=[column.label for column in grid_columns(work.key)],
    )


@routes.action("/a/{name}/drop")
def drop(request: DeskRequest) -> Reply:
    desk, work, uploaded_name = request.desk, request.work, request["file"][:80]
    is_scan = request["file"].lower().endswith(SCAN_SUFFIXES)
    if is_scan and (fault := why_no_scanning(request)):
        raise fault
    key, earlier = work.key, dropped_files(work.folder)
    path = store_upload(work.folder / DROPPED_NAME, request["file"], request.upload)
    if path in earlier:
        return _report_upload(request, f"{uploaded_name} is here already, as {path.name}.")
    others = partial(marking.other_assignments, desk, work)
    try:
        found = misplaced_files(
            [path], key, named_submissions([path], key, folder=work.folder), others
        )
        misplaced = next((each for each in found if "other" in each.facts), None)
    except InputError as error:
        misplaced = fitting_elsewhere(path, key, others)
        if not misplaced and not isinstance(error, UnclearColumnError):  # The page asks that.
            path.unlink()
            raise with_uploaded_name(error, path, uploaded_name) from error
    if misplaced:
        removed = set_aside(path, work.folder / answer_files.REMOVED_NAME)
        facts = {**misplaced.facts, "file": uploaded_name, "removed": removed.name}
        return _report_upload(request, "", [Message(misplaced, "misplaced-upload", **facts)])
    return _report_upload(
        request, f"{uploaded_name} was added.", _same_name_warnings(path, earlier)
    )


def _same_name_warnings(path: Path, earlier: Sequence[Path]) -> list[Message]:
    return [
        Message(f"{each.name} still counts.", "same-file-name", file=each.name)
        for each in earlier
        if answer_files.name_as_uploaded(each) == answer_files.name_as_uploaded(path)
    ]


def _report_upload(request: DeskRequest, text: str, warnings: Sequence[str] = ()) -> Reply:
    """Files that are dropped together arrive one by one, and each must be reported."""
    before = request.take_notice() or Notice("")
    return request.done(Notice(f"{before.text} {text}".strip(), [*before.warnings, *warnings]))


def _change_files(
    desk: Desk, works: Sequence[Coursework], change: Callable[[], str], progress: Progress
) -> Notice:
    """Marks that were made from the files follow at once, so that Totals never keeps old ones."""
    with desk.editing:
        text = change()
    notices = [marking.follow_answers(desk, work, progress) for work in works]
    texts = [text, *(notice.text for notice in notices)]
    return Notice(" ".join(filter(None, texts)), [w for n in notices for w in n.warnings])


@routes.action("/a/{name}/take-out")
def take_out(request: DeskRequest) -> Reply:
    work = request.work
    path = answer_files.find(work.folder, request["answers"])

    def change() -> str:
        answer_files.take_out(work.folder, path)
        return f"{path.name} no longer counts. You can put it back."

    return request.start(
        "Taking out the file", partial(_change_files, request.desk, [work], change)
    )


@routes.action("/a/{name}/put-back")
def put_back(request: DeskRequest) -> Reply:
    work = request.work
    path = answer_files.find(work.folder, request["answers"], is_removed=True)

    def change() -> str:
        answer_files.put_back(work.folder, path)
        return f"{path.name} now counts."

    return request.start(
        "Putting back the file", partial(_change_files, request.desk, [work], change)
    )


@routes.action("/a/{name}/move")
def move(request: DeskRequest) -> Reply:
    work, other, is_removed = (
        request.work,
        request.desk.coursework(request["to"]),
        bool(request["removed"]),
    )
    path, title = answer_files.find(work.folder, request["answers"], is_removed), other.key.title

    def change() -> str:
        answer_files.copy_into(other.folder, path)
        if not is_removed:
            answer_files.take_out(work.folder, path)
        return f"{answer_files.name_as_uploaded(path)} now counts for {title}."

    changed = [other] if is_removed else [work, other]
    job = partial(_change_files, request.desk, changed, change)
    return request.start("Moving the file", job, f"{other.url}answers")


@routes.action("/a/{name}/column")
def column(request: DeskRequest) -> Reply:
    work, role = request.work, request["role"]
    named = [pair for pair in saved_columns(work.folder) if pair != (role, request["heading"])]
    if not request["forget"]:
        check_roles([role], work.key)
        if not request["heading"]:
            raise SettingError("Choose a column.", "heading")
        named.append((role, request["heading"]))
    save_columns(work.folder, named)
    return request.done()


@routes.action("/a/{name}/forget-columns")
def forget_columns(request: DeskRequest) -> Reply:
    save_columns(request.work.folder, [])
    return request.done()
