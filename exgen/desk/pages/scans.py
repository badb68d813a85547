"""Scanned sheets: dropping them in, and the pages that are missing or could not be used."""

from starlette.responses import Response

from exgen.desk.folder.scan_summary import summarise
from exgen.desk.folder.scan_uploads import MOST_FILES, ScanBatch, check_scanning_extra
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.messages import student_names
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.scanning import (
    SCAN_SUFFIXES,
    ScanReport,
    box_picture,
    can_scan,
    count_as_blank,
    discard_page,
    page_picture,
    scan_files,
)
from exgen.storage.progress import Progress
from grader.errors import InputError, Message
from grader.intake.students.people import some_of

routes = Routes()
_MOST_PAGE_NUMBER = 99


@routes.page("/a/{name}/scans", access="assistant")
def scans(request: DeskRequest) -> Response:
    work = request.work
    if not work.is_built:
        return request.page("unbuilt.html", tab="answers")
    record = work.scans
    return request.page(
        "scans.html",
        record=record,
        summary=summarise(record, work.key),
        names=student_names(request.desk, work),
        scan_fault=why_no_scanning(request),
        scan_suffixes=SCAN_SUFFIXES,
    )


def why_no_scanning(request: DeskRequest) -> InputError | None:
    if not can_scan(request.work.folder):
        return InputError(Message("These sheets cannot be scanned.", "sheets-without-codes"))
    try:
        check_scanning_extra()
    except InputError as error:
        return error
    return None


@routes.action("/a/{name}/scans/upload")
def upload(request: DeskRequest) -> Reply:
    """One piece of one file. If it is refused, so is the whole batch."""
    batch = ScanBatch(request.work.folder, request["batch"])
    try:
        if fault := why_no_scanning(request):
            raise fault
        if request["index"] == request["offset"] == "0":
            request.desk.jobs.check_idle()
        index, offset = request.integer("index", 0, MOST_FILES), request.integer("offset", 0, 10**9)
        size = int(request["size"][:18]) if request["size"].isdecimal() else 0
        batch.add_piece(index, request["file"], size, offset, request.upload)
    except (InputError, OSError):
        batch.remove()
        raise
    return {}


@routes.action("/a/{name}/scans/cancel")
def cancel(request: DeskRequest) -> Reply:
    ScanBatch(request.work.folder, request["batch"]).remove()
    return {}


@routes.action("/a/{name}/scans/read")
def read(request: DeskRequest) -> Reply:
    work, batch = request.work, ScanBatch(request.work.folder, request["batch"])
    if not (files := batch.files()):
        raise InputError("These scans did not arrive properly. Drop them again.")

    def job(progress: Progress) -> Notice:
        try:
            return Notice(_outcome(scan_files(work.folder, files, progress)))
        except InputError as error:
            raise batch.without_paths(error) from error
        finally:
            batch.remove()

    return request.start("Reading the scans", job, f"{work.url}scans")


def _outcome(report: ScanReport) -> str:
    counts = {"read": report.read, "blank": report.blank, "not used": len(report.rejected)}
    listed = ", ".join(f"{n} {what}" for what, n in counts.items() if n or what == "read")
    return f"Pages: {listed}."


@routes.page("/a/{name}/scans/picture", access="assistant")
def picture(request: DeskRequest) -> Response:
    """A whole page or, with `part`, one of its boxes."""
    work, id = request.work, request["page"]
    record = work.scans
    if request["part"]:
        check_scanning_extra()
        page = record.page(id)
        jpeg = box_picture(work.folder, page, page.box(request["part"]))
    else:
        rejected = next((page for page in record.rejected if page.id == id), None)
        jpeg = page_picture(work.folder, rejected or record.page(id))
    return Response(jpeg, media_type="image/jpeg")


@routes.action("/a/{name}/scans/blank")
def blank(request: DeskRequest) -> Reply:
    work, id = request.work, request["id"]
    number = request.integer("number", 1, _MOST_PAGE_NUMBER)
    count_as_blank(work.folder, id, number)
    name = student_names(request.desk, work).get(id, id)
    return request.done(
        Notice(f"Page {number} of {name} counts as blank. If you find it, you can still scan it.")
    )


@routes.action("/a/{name}/scans/discard")
def discard(request: DeskRequest) -> Reply:
    record, ids = request.work.scans, request.values("page")
    discard_page(request.work.folder, *ids)
    sources = [page.source for page in record.pages if page.id in ids]
    sources += [page.source for page in record.rejected if page.id in ids]
    request.change = f"Discarded scanned pages: {some_of(sources)}."
    return request.done()
