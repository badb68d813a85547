"""The page on which a course is moved here from a lecturer's own computer."""

from contextlib import ExitStack
from pathlib import Path

from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response

from exgen.department.moving.placing import check_empty, move_in
from exgen.department.moving.unpacking import LARGEST_COURSE_BYTES, TOO_LARGE
from exgen.department.pages.hosted import department_of
from exgen.desk.serving.access import DeskRoute
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.storage.progress import Progress
from grader.errors import InputError

routes = Routes()


@routes.page("/move")
def page(request: DeskRequest) -> Response:
    check_empty(request.desk)
    return request.page("move.html", limit=LARGEST_COURSE_BYTES)


async def upload(http: Request) -> Response:
    """Not an ordinary action, since the file may be too large to hold in memory."""
    request = DeskRequest(http)
    with ExitStack() as cleanup:
        try:
            await run_in_threadpool(check_empty, request.desk)
            scratch = cleanup.enter_context(department_of(request).scratch_folder())
            await _receive(http, scratch / "course.zip")
            job_cleanup = ExitStack()

            def start(_: DeskRequest) -> Reply:
                def move(progress: Progress) -> Notice:
                    with job_cleanup:
                        return move_in(request.desk, scratch / "course.zip", scratch, progress)

                request.desk.jobs.check_idle()
                job_cleanup.push(cleanup.pop_all())
                return request.start("Moving the course", move, "./")

            return JSONResponse(await run_in_threadpool(request.act_and_record, "/move", start))
        except (InputError, OSError) as error:
            return JSONResponse(request.fault(error), 400)


async def _receive(http: Request, path: Path) -> None:
    with path.open("wb") as file:
        try:
            async for chunk in http.stream():
                if file.tell() + len(chunk) > LARGEST_COURSE_BYTES:
                    raise InputError(TOO_LARGE)
                await run_in_threadpool(file.write, chunk)
        except ClientDisconnect:
            raise InputError("The file did not arrive in full. Drop it in again.") from None


routes.listed.append(DeskRoute("/move", upload, ["POST"], "lecturer"))
