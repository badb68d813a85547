"""Files to open or download, and the pages' own styles and scripts."""

from collections.abc import Iterator
from contextlib import ExitStack
from datetime import UTC, datetime
from io import BytesIO
from tempfile import TemporaryFile
from typing import IO
from urllib.parse import quote
from zipfile import ZipFile

import click
from starlette.responses import FileResponse, Response, StreamingResponse

from exgen.building.solutions import solutions_pdf
from exgen.desk.folder.course_zip import write_zip
from exgen.desk.folder.uploads import set_aside
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.request import FOLDER, DeskRequest, Reply, Routes
from exgen.site.web.responses import ASSETS, asset
from grader.errors import InputError
from grader.keys.file_names import claim_file_stem

routes = Routes()
_OWN_ASSETS = {
    **dict.fromkeys(("desk.css", "scans.css"), "text/css"),
    **dict.fromkeys(("desk.js", "drafts.js", "forms.js", "fields.js"), "text/javascript"),
    **dict.fromkeys(("sheet.js", "grid.js", "scans.js", "review.js"), "text/javascript"),
}
_DOWNLOADS = (".csv", ".xlsx", ".zip", ".mbz", ".xml")
_BUNDLES = {
    "sheets": "students",
    "solutions": "instructor/solutions",
    "feedback": "results/feedback",
}
# Under the pages' own policy, a browser's PDF viewer would not start.
_PDF_HEADERS = {"content-security-policy": "frame-ancestors 'none'"}


@routes.page("/static/{asset:path}", access="assistant")
def static(request: DeskRequest) -> Response:
    name, headers = request.path["asset"], {"cache-control": "private, max-age=86400"}
    if name in _OWN_ASSETS:
        return Response((FOLDER / name).read_bytes(), 200, headers, _OWN_ASSETS[name])
    if name in ASSETS:
        return Response(asset(name), 200, headers, ASSETS[name])
    return Response(status_code=404)


@routes.page("/file/{file:path}")
def file(request: DeskRequest) -> Response:
    """Nothing that a browser would run as a page."""
    path = request.desk.bounds.inside(request.desk.root / request.path["file"])
    if path.suffix not in (".pdf", *_DOWNLOADS) or not path.is_file():
        return request.fault_page(f"The file {path} does not exist.", 404)
    if path.suffix == ".pdf":
        return FileResponse(path, 200, _PDF_HEADERS, "application/pdf")
    return FileResponse(path, media_type="application/octet-stream", filename=path.name)


@routes.page("/a/{name}/solution", access="assistant")
def solution(request: DeskRequest) -> Response:
    pdf = solutions_pdf(request.work.folder, request["id"])
    return Response(pdf, 200, _PDF_HEADERS, "application/pdf")


@routes.page("/a/{name}/{bundle}.zip")
def bundle(request: DeskRequest) -> Response:
    work, kind = request.work, request.path["bundle"]
    if kind not in _BUNDLES:
        raise InputError("There are no such files to hand out.")
    left = {student.file_stem for student in work.key.people if student.withdrawn}
    with ZipFile(buffer := BytesIO(), "w", strict_timestamps=False) as archive:
        for path in sorted((work.folder / _BUNDLES[kind]).glob("*.pdf")):
            if path.stem not in left:
                archive.write(path, path.name)
    name = f"{claim_file_stem(work.name, set())}-{kind}.zip"
    headers = {"content-disposition": f'attachment; filename="{name}"'}
    return Response(buffer.getvalue(), 200, headers, "application/zip")


@routes.page("/course.zip")
def whole_course(request: DeskRequest) -> Response:
    desk = request.desk
    desk.jobs.check_idle()
    with ExitStack() as on_failure:
        file = on_failure.enter_context(TemporaryFile())
        write_zip(desk.root, desk.database_url, file)
        on_failure.pop_all()
    name = f"{claim_file_stem(desk.root.name, set())}-{datetime.now(UTC):%Y-%m-%d}.zip"
    headers = {
        "content-disposition": f"attachment; filename*=UTF-8''{quote(name)}",
        "content-length": str(file.tell()),
    }
    return StreamingResponse(_pieces(file), 200, headers, "application/zip")


def _pieces(file: IO[bytes]) -> Iterator[bytes]:
    with file:
        file.seek(0)
        while piece := file.read(1 << 20):
            yield piece


@routes.action("/keep-edited")
def keep_edited(request: DeskRequest) -> Reply:
    """Moves away a file of exgen's that somebody has edited, so that exgen can write its own "
    "again."""
    path = request.desk.bounds.inside(request.desk.root / request["file"])
    if path.suffix not in (".pdf", ".html", *_DOWNLOADS) or not path.is_file():
        raise InputError(f"The desk cannot move {path}.")
    kept = set_aside(path, request.desk.bounds.inside(path.parent / "edited"))
    return request.done(Notice(f"Your edited file is now {kept}. You can try again."))


@routes.action("/show-folder", access="laptop")
def show_folder(request: DeskRequest) -> Reply:
    desk = request.desk
    folder = desk.coursework(request["name"]).folder if request["name"] else desk.root
    if not folder.is_dir():
        raise InputError("This assignment has no folder until you build it.")
    click.launch(str(folder))
    return {}
