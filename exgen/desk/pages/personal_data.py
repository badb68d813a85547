"""Exporting and erasing all that the course holds about one student."""

from io import BytesIO

from starlette.responses import Response

from exgen.desk.personal_data.databases import ServerDatabase
from exgen.desk.personal_data.student_data import StudentData
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.desk.serving.state import Desk
from exgen.storage.progress import Progress
from grader.errors import InputError, SettingError
from grader.keys.file_names import claim_file_stem

routes = Routes()


def _data(desk: Desk, student: str) -> StudentData:
    hosted = desk.served.hosted if desk.served else None
    server = ServerDatabase(hosted.store, hosted.id) if hosted else None
    return StudentData(desk.root, student, desk.database_url, server)


@routes.page("/personal-data")
def page(request: DeskRequest) -> Response:
    typed, student, fault = request["student"], None, None
    try:
        student = _data(request.desk, typed).student if typed else None
    except InputError as error:
        fault = str(error)
    return request.page("personal_data.html", typed=typed, student=student, fault=fault)


@routes.page("/personal-data/export")
def export(request: DeskRequest) -> Response:
    data = _data(request.desk, request["id"])
    data.export(buffer := BytesIO())
    request.record("Exported the student's data.")
    name = f"{claim_file_stem(data.student.id, set())}.zip"
    headers = {"content-disposition": f'attachment; filename="{name}"'}
    return Response(buffer.getvalue(), 200, headers, "application/zip")


@routes.action("/personal-data/erase")
def erase(request: DeskRequest) -> Reply:
    """The form's field is not called `id`, which the record of changes would keep."""
    desk, id = request.desk, request["student"]
    if not id or request["confirmation"] != id:
        raise SettingError(f"To erase this student, type their id: {id[:80]}", "confirmation")

    def run(_: Progress) -> Notice:
        """It reports no progress, so that it cannot be stopped halfway."""
        with desk.editing:
            to_check = _data(desk, id).erase()
            desk.earlier_texts.clear()  # Undo could bring back an extension.
        return Notice("The student has been erased from this course.", to_check)

    request.change = "Erased a student."
    return request.start("Erasing the student", run, "class")
