"""One student in one assignment: their answers, overrides, an extension and new numbers."""

from starlette.responses import Response

from exgen.building.restoring import earlier_sheets
from exgen.desk import tasks
from exgen.desk.composer import editing
from exgen.desk.folder.toml_file import EditedMeanwhileError, TomlFile
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.messages import student_names
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.records.handed_in import SITE
from exgen.results.explanation import explain
from exgen.results.settling import set_override
from exgen.results.sources import NoAnswersError
from exgen.results.tables import key_text
from exgen.storage.archive import Archive
from exgen.storage.progress import Progress
from grader.errors import InputError, Message, SettingError
from grader.keys.shares import printed_scores
from grader.results.class_marks import StudentResult
from grader.results.overrides import OVERRIDES_PATH

routes = Routes()


def _results(request: DeskRequest) -> dict[str, StudentResult]:
    try:
        marks = request.work.marks()
    except NoAnswersError:
        return {}
    return {result.student.id: result for result in (*marks.students, *marks.withdrawn)}


@routes.page("/a/{name}/student", access="assistant")
def student_page(request: DeskRequest) -> Response:
    work, id = request.work, request["id"]
    results = _results(request) if work.is_marked else {}
    students = {s.id: s for s in work.key.people} | {id: r.student for id, r in results.items()}
    if id not in students:
        raise InputError(f'"{id[:80]}" is not in the class of {work.title}.')
    marked = results[id].questions if id in results else ()
    with Archive(work.folder) as archive:
        variants = [question.variant for question in marked] or students[id].variants
        questions = list(map(archive.solved, variants))
    ids = list(students)
    place = ids.index(id)
    return request.page(
        "student.html",
        key=work.key,
        student=students[id],
        result=results.get(id),
        questions=questions,
        scores=printed_scores([[(m.points, m.part.points) for m in q.marks] for q in marked]),
        key_text=key_text,
        explain=explain,
        earlier_sheets=earlier_sheets(students[id]),
        before=ids[place - 1] if place else None,
        after=next(iter(ids[place + 1 :]), None),
    )


@routes.action("/a/{name}/settle", access="assistant")
def save_override(request: DeskRequest) -> Reply:
    work, id, label = request.work, request["id"], request["part"]
    marks, result = work.marks(), _results(request).get(id)
    now = next((mark for at, _, mark in result.parts() if at == label), None) if result else None
    if now and request["was"] != (f"{now.points} {now.override}" if now.override else ""):
        raise EditedMeanwhileError(work.folder / OVERRIDES_PATH)
    texts = {
        name: "" if request["undo"] else request[name] for name in ("points", "answer", "reason")
    }
    if not request["undo"] and not (texts["points"] or texts["answer"]):
        raise SettingError(
            "Type either the answer that the student meant, or the points.", "answer"
        )
    if not request["undo"] and not texts["reason"]:
        raise SettingError("Type a reason. The student will see it.", "reason")
    settled = set_override(work.folder, work.key, work.submissions(), id, label, **texts)
    work.keep_marks(marks, settled)
    points = sum(mark.points for at, _, mark in settled.parts() if at == label)
    change = f"Changed the mark of {label} from {now.points if now else 0:.2f} to {points:.2f}."
    answer = f" Read the answer as “{texts['answer']}”." if texts["answer"] else ""
    reason = "Removed the override." if request["undo"] else f"Reason: {texts['reason']}"
    request.change = f"{change}{answer} {reason}"
    return request.done()


@routes.action("/a/{name}/extend", access="assistant")
def extend(request: DeskRequest) -> Reply:
    desk, work, id = request.desk, request.work, request["id"]
    until = None if request["undo"] else editing.moment([request["until"]])
    if request.staff.role != "lecturer" and work.is_edited:  # The build would apply those edits.
        raise InputError(
            f"A lecturer has edited {work.title} and has not built it yet. Ask them to build it, "
            "and then give the extension."
        )

    def edit(file: TomlFile) -> None:
        if until and not file.get(["schedule", "timezone"]):
            editing.set_zone(file, request["zone"])
        file.set(["schedule", "extensions", id], until)

    def rebuild(progress: Progress) -> Notice:
        built = tasks.build_edited(desk, work, edit, progress)
        name = student_names(desk, work).get(id, id)
        if until:
            return Notice(f"{name} may hand in until {until}.", built.warnings)
        return Notice(f"{name} has the same deadline as the class.", built.warnings)

    edit(draft := TomlFile(work.source))
    schedule = work.read(draft.text).schedule  # So that a fault is shown at once.
    if until and id not in schedule.extensions:
        raise SettingError("Choose a time that is later than the class's deadline.", "until")
    return request.start(f"Updating {work.title}", rebuild)


@routes.action("/a/{name}/reissue")
def reissue(request: DeskRequest) -> Reply:
    work, id = request.work, request["id"]
    loss = _loss_warning(request, id)

    def job(progress: Progress) -> Notice:
        built = tasks.build_sheets(work, progress, reissue={id: None})
        return Notice("", [*loss, *built.warnings])

    return request.start("Choosing new numbers", job)


def _loss_warning(request: DeskRequest, id: str) -> list[str]:
    """Answers on the site go on counting after a reissue, but those in files do not."""
    try:
        result, attempts = _results(request).get(id), request.work.submissions().attempts
    except InputError:
        return []
    if not (
        result and result.score and any(a.student.id == id and a.source != SITE for a in attempts)
    ):
        return []
    facts = {"score": f"{round(result.score, 2):g}", "points": f"{request.work.key.points:g}"}
    return [Message(f"{id} will lose their mark.", "reissued-after-answering", [id], **facts)]


@routes.action("/a/{name}/restore")
def restore(request: DeskRequest) -> Reply:
    desk, work, id, codes = request.desk, request.work, request["id"], request["codes"].split()

    def job(progress: Progress) -> Notice:
        built = tasks.build_sheets(work, progress, restore={id: codes or None})
        name = student_names(desk, work).get(id, id)
        others = [each for each in built.warnings if Message.of(each).kind != "restored"]
        return Notice(f"{name} has their earlier numbers again.", others)

    return request.start("Going back to the earlier numbers", job)
