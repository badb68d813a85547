"""Building an assignment, and what there is to hand out."""

from starlette.responses import Response

from exgen.assignment.issuing import MOST_VERSIONS
from exgen.building import numbered_people
from exgen.building.solutions import write_solutions
from exgen.desk import tasks
from exgen.desk.folder.coursework import Coursework
from exgen.desk.folder.toml_file import TomlFile
from exgen.desk.folder.uploads import set_aside, store_upload, with_uploaded_name
from exgen.desk.pages.class_list import set_withdrawn
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.results.dropped import dropped_files
from exgen.results.handout import HANDOUT_NAME
from exgen.storage.progress import Progress
from grader.errors import InputError, Message
from grader.intake.students.roster import Person
from grader.results.overrides import OVERRIDES_PATH

routes = Routes()
_MOST_NUMBERED = 20_000


@routes.page("/a/{name}/hand-out", access="assistant")
def hand_out(request: DeskRequest) -> Response:
    work = request.work
    if not work.is_built:
        return request.page("unbuilt.html", tab="hand-out")
    patterns = {
        "prints": "print*.pdf",
        "sheets": "students/*.pdf",
        "solutions": "instructor/solutions/*.pdf",
        "moodle": "moodle/*",
        "merges": f"{HANDOUT_NAME}/mail-merge.*",
        "zips": f"{HANDOUT_NAME}/moodle-*.zip",
    }
    return request.page(
        "hand_out.html",
        key=work.key,
        is_practice_quiz=_is_practice_quiz(work),
        newcomers=work.newcomers(request.desk.class_file.people),
        **{name: sorted(work.folder.glob(pattern)) for name, pattern in patterns.items()},
    )


def _is_practice_quiz(work: Coursework) -> bool:
    try:
        return work.read().moodle.practice
    except InputError:
        return False


def _class_for(request: DeskRequest, is_fresh: bool) -> list[Person] | None:
    """None for the class that the folder has."""
    work = request.work
    if is_fresh and request["kind"] == "numbered":
        return numbered_people(request.integer("count", 1, _MOST_NUMBERED))
    if work.is_built and (work.key.resit_of or (work.has_own_class and not is_fresh)):
        return [Person(s.id, s.name, s.email) for s in work.key.people]
    people = request.desk.class_file.read().people
    if is_fresh and not people:
        raise InputError(Message("There is no class list yet.", "no-class-list"))
    return list(people) or None


@routes.action("/a/{name}/build")
def build(request: DeskRequest) -> Reply:
    work, replace = request.work, bool(request["replace"])
    if replace and work.is_built and (work.is_marked or dropped_files(work.folder)):
        raise InputError(Message("The sheets have been answered.", "answers-would-not-fit"))
    is_fresh = replace or not work.is_built
    people, formats = _class_for(request, is_fresh), tasks.formats_of(work)
    if request["moodle"]:
        formats.add("moodle")
    if "pdf" not in formats:
        formats.add("sheets")
    is_exam = is_fresh and request["kind"] == "exam"
    versions = request.integer("versions", 1, MOST_VERSIONS) if is_exam else 0
    work.read()  # So that a faulty setting is shown beside its field.
    if request["off_site"]:
        file = TomlFile(work.source)
        file.set(["site", "serve"], False)
        file.save()
    if is_fresh:
        file = TomlFile(work.source)
        set_withdrawn(file, request.desk.withdrawn() & {person.id for person in people or ()})
        file.save()

    def job(progress: Progress) -> Notice:
        notice = tasks.build_sheets(
            work, progress, people, formats=formats, versions=versions, replace=replace
        )
        overrides = work.folder / OVERRIDES_PATH
        if replace and overrides.exists():  # They were for the old sheets.
            set_aside(overrides, overrides.parent / "replaced")
        return notice

    return request.start(
        f"Building {work.title}", job, "" if request["stay"] else f"{work.url}hand-out"
    )


@routes.action("/a/{name}/solutions")
def solutions(request: DeskRequest) -> Reply:
    work = request.work

    def write(progress: Progress) -> Notice:
        return Notice("The solutions are ready.", write_solutions(work.folder, (), progress)[1])

    return request.start("Making the solutions", write)


@routes.action("/a/{name}/mail-merge")
def mail_merge(request: DeskRequest) -> Reply:
    return request.done(Notice("The mail-merge table is ready.", tasks.hand_out(request.work)))


@routes.action("/a/{name}/worksheet")
def worksheet(request: DeskRequest) -> Reply:
    work = request.work
    title = work.key.title
    path = store_upload(work.folder / tasks.WORKSHEETS_NAME, request["file"], request.upload)
    try:
        warnings = tasks.hand_out(work, path)
    except InputError as error:
        path.unlink()
        raise with_uploaded_name(error, path, request["file"]) from error
    return request.done(Notice(f"The zip for Moodle is ready for {title}.", warnings))
