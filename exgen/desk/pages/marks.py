"""The class's marks, with what is left to decide, voiding and resits."""

from functools import partial
from itertools import groupby
from operator import itemgetter
from statistics import fmean
from urllib.parse import quote

from starlette.responses import Response

from exgen.building.resits import related_sittings
from exgen.desk import marking, tasks
from exgen.desk.folder.coursework import Coursework
from exgen.desk.folder.toml_file import TomlFile, keys_of
from exgen.desk.folder.typed_answers import part_title
from exgen.desk.pages.course import unused_assignment_path
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.desk.serving.state import Desk
from exgen.results.sources import NoAnswersError
from exgen.site.staff.assignment_pages import report_page
from exgen.storage.progress import Progress
from grader.errors import InputError
from grader.intake.students.roster import Person
from grader.keys.key import Part
from grader.results.class_marks import ClassResults

routes = Routes()
_DATES = ("opens", "deadline", "solutions", "extensions")


@routes.page("/a/{name}/marks", access="assistant")
def marks(request: DeskRequest) -> Response:
    work = request.work
    if not work.is_built:
        return request.page("unbuilt.html", tab="marks")
    try:
        results = work.marks() if work.is_marked else None
        work.submissions()
    except NoAnswersError:
        return request.page("unmarked.html", has_answers=False)
    if results is None:
        return request.page("unmarked.html", has_answers=True)
    unreadable = [
        (result.student, label, variant, mark)
        for result in results.students
        for label, variant, mark in result.parts()
        if mark.verdict == "unreadable" and not (mark.override or mark.part.void)
    ]
    unread = [*(each for r in results.withheld for each in r.unread), *results.unclaimed]
    filed = (work.sitting().scores or {}).items()
    return request.page(
        "marks.html",
        key=work.key,
        results=results,
        messages=marking.messages(request.desk, work, results.notices),
        unread=marking.unread_messages(unread),
        mean=fmean([result.score for result in results.handed_in] or [0]),
        unreadable=unreadable,
        sittings=_sittings(request.desk, work),
        parts=_parts(results),
        part_title=part_title,
        is_old=work.has_old_results or _differ(results, {p.id: s.share for p, s in filed}),
        has_feedback=any(work.results.glob("feedback/*.pdf")),
    )


def _differ(results: ClassResults, filed: dict[str, float | None]) -> bool:
    """As after a hand-in on the site. The file's scores have two decimals."""
    most = results.key.points
    return any(
        abs((filed.get(result.student.id) or 0) * most - result.score) > 0.006
        for result in results.handed_in
    )


def _parts(results: ClassResults) -> list[object]:
    """Each problem, with each part of any of its cases and the mean fraction of its points."""
    fractions: dict[tuple[str, str], list[float]] = {}
    for result in results.handed_in:
        for _, variant, mark in result.parts():
            place = variant.entry.use, mark.part.name
            fractions.setdefault(place, []).append(mark.points / mark.part.points)
    parts: dict[str, dict[str, tuple[Part, str, float]]] = {}
    for entry in results.key.entries:
        for part in entry.parts:
            mean = fmean(fractions.get((entry.use, part.name), [0]))
            row = part, entry.chain.steps[part.name].title, mean
            parts.setdefault(entry.use, {}).setdefault(part.name, row)
    numbered = enumerate(results.key.questions, 1)
    return [
        (number, entry, list(parts[entry.use].values()))
        for number, group in (next(run) for _, run in groupby(numbered, itemgetter(1)))
        for entry in group.problems
    ]


@routes.page("/a/{name}/report", access="assistant")
def report(request: DeskRequest) -> Response:
    return report_page(request.work.marks())


@routes.action("/a/{name}/mark", access="assistant")
def mark(request: DeskRequest) -> Reply:
    work = request.work
    job = partial(marking.mark, request.desk, [work], feedback=request["feedback"])
    return request.start(f"Marking {work.title}", job, f"{work.url}marks")


@routes.action("/a/{name}/remove-marks")
def remove_marks(request: DeskRequest) -> Reply:
    try:
        request.work.submissions()
    except NoAnswersError:
        return request.done(marking.remove_marks(request.work))
    raise InputError("This assignment has answers now. Reload the page, and mark it again.")


@routes.action("/a/{name}/void")
def void(request: DeskRequest) -> Reply:
    desk, work, use, name = request.desk, request.work, request["use"], request["part"]
    is_void, choices = not request["undo"], work.read().choices.get(use)
    if choices is None:
        raise InputError("That question is no longer in the assignment. Reload the page.")
    names = choices.void | {name} if is_void else choices.void - {name}

    def edit(file: TomlFile) -> None:
        file.set([*keys_of(choices.setting), "void"], sorted(names) or None)

    def rebuild(progress: Progress) -> Notice:
        built = tasks.build_edited(desk, work, edit, progress)
        text = "That part is void, so everyone who handed in gets its points."
        return Notice(text if is_void else "That part is no longer void.", built.warnings)

    return request.start(f"Updating {work.title}", rebuild)


def _sittings(desk: Desk, work: Coursework) -> list[Coursework]:
    """Of the same assignment, beginning with the first."""
    issued = {each.folder.name: each for each in desk.issued()}
    originals = {name: each.key.resit_of for name, each in issued.items()}
    return [issued[name] for name in related_sittings(work.folder.name, originals)]


@routes.action("/a/{name}/resit")
def resit(request: DeskRequest) -> Reply:
    desk, work, ids = request.desk, request.work, set(request.values("student"))
    people = [Person(s.id, s.name, s.email) for s in work.key.people if s.id in ids]
    if not people:
        raise InputError("Tick the students who will take the resit.")
    assignment, (first, *resits) = work.read(), _sittings(desk, work)
    # Without deadlines, the names give the order of the sittings.
    number = f" {len(resits) + 1}" if resits else ""
    path = unused_assignment_path(desk, f"{first.name[:30]} resit{number}")
    file = TomlFile(path, start=TomlFile(work.source).text)
    file.set(["title"], f"{first.title[:185]} (resit{number})")
    file.set(["seed"], assignment.seed)
    file.set(["resit_of"], first.folder.name)
    for keys in (["withdrawn"], *(["schedule", date] for date in _DATES)):
        file.set(keys, None)
    for choices in assignment.choices.values():
        file.set([*keys_of(choices.setting), "void"], None)

    def issue(progress: Progress) -> Notice:
        file.save()
        try:
            built = tasks.build_sheets(desk.coursework(file.path.stem), progress, people)
        except InputError:
            file.path.unlink()
            raise
        return Notice(f"{built.text} Give it a deadline here, if it needs one.", built.warnings)

    return request.start("Building the resit", issue, f"a/{quote(file.path.stem)}/")
