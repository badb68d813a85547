"""Building an assignment, and what there is to hand out."""

from starlette.responses import Response

from exgen.assignment.issuing import MOST_VERSIONS
from exgen.building import numbered_people
from exgen.building.solutions import write_solutions
from exgen.desk import tasks
from exgen.desk.folder.coursework import Coursework
from exgen.desk.folder.toml_file import TomlFile
from exgen.desk.folder.uploads import set_aside, stored, with_uploaded_name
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


@routes.page("/a/{name}/hand-out")
def hand_out(visit: DeskRequest) -> Response:
    work = visit.work
    if not work.is_built:
        return visit.page("unbuilt.html", tab="hand-out")
    patterns = {
        "prints": "print*.pdf",
        "sheets": "students/*.pdf",
        "solutions": "instructor/solutions/*.pdf",
        "moodle": "moodle/*",
        "merges": f"{HANDOUT_NAME}/mail-merge.*",
        "zips": f"{HANDOUT_NAME}/moodle-*.zip",
    }
    return visit.page(
        "hand_out.html",
        key=work.key,
        is_practice_quiz=_is_practice_quiz(work),
        newcomers=work.newcomers(visit.desk.class_file.people),
        **{name: sorted(work.folder.glob(pattern)) for name, pattern in patterns.items()},
    )


def _is_practice_quiz(work: Coursework) -> bool:
    try:
        return work.read().moodle.practice
    except InputError:
        return False


def _class_for(visit: DeskRequest, is_fresh: bool) -> list[Person] | None:
    """None for the class that the folder has."""
    work = visit.work
    if is_fresh and visit["kind"] == "numbered":
        return numbered_people(visit.whole("count", 1, _MOST_NUMBERED))
    if work.is_built and (work.key.resit_of or (work.has_own_class and not is_fresh)):
        return [Person(s.id, s.name, s.email) for s in work.key.people]
    people = visit.desk.class_file.read().people
    if is_fresh and not people:
        raise InputError(Message("There is no class list yet.", "no-class-list"))
    return list(people) or None


@routes.action("/a/{name}/build")
def build(visit: DeskRequest) -> Reply:
    work, replace = visit.work, bool(visit["replace"])
    if replace and work.is_built and (work.is_marked or dropped_files(work.folder)):
        raise InputError(Message("The sheets have been answered.", "answers-would-not-fit"))
    is_fresh = replace or not work.is_built
    people, formats = _class_for(visit, is_fresh), tasks.formats_of(work)
    if visit["moodle"]:
        formats.add("moodle")
    if "pdf" not in formats:
        formats.add("sheets")
    is_exam = is_fresh and visit["kind"] == "exam"
    versions = visit.whole("versions", 1, MOST_VERSIONS) if is_exam else 0
    work.read()  # So that a faulty setting is shown beside its field.
    if visit["off_site"]:
        file = TomlFile(work.source)
        file.set(["site", "serve"], False)
        file.save()
    if is_fresh:
        file = TomlFile(work.source)
        set_withdrawn(file, visit.desk.withdrawn() & {person.id for person in people or ()})
        file.save()

    def job(progress: Progress) -> Notice:
        notice = tasks.build_sheets(
            work, progress, people, formats=formats, versions=versions, replace=replace
        )
        overrides = work.folder / OVERRIDES_PATH
        if replace and overrides.exists():  # They were for the old sheets.
            set_aside(overrides, overrides.parent / "replaced")
        return notice

    return visit.start(
        f"Building {work.title}", job, "" if visit["stay"] else f"{work.url}hand-out"
    )


@routes.action("/a/{name}/solutions")
def solutions(visit: DeskRequest) -> Reply:
    work = visit.work

    def write(progress: Progress) -> Notice:
        return Notice("The solutions are ready.", write_solutions(work.folder, (), progress)[1])

    return visit.start("Making the solutions", write)


@routes.action("/a/{name}/mail-merge")
def mail_merge(visit: DeskRequest) -> Reply:
    return visit.done(Notice("The mail-merge table is ready.", tasks.hand_out(visit.work)))


@routes.action("/a/{name}/worksheet")
def worksheet(visit: DeskRequest) -> Reply:
    work = visit.work
    title = work.key.title
    path = stored(work.folder / tasks.WORKSHEETS_NAME, visit["file"], visit.upload)
    try:
        warnings = tasks.hand_out(work, path)
    except InputError as error:
        path.unlink()
        raise with_uploaded_name(error, path, visit["file"]) from error
    return visit.done(Notice(f"The zip for Moodle is ready for {title}.", warnings))
