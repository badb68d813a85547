"""Building and handing out, through the functions that the commands call."""

from collections.abc import Callable, Sequence
from pathlib import Path

from exgen.assignment.issuing import Reissue
from exgen.building import build
from exgen.desk.folder.coursework import Coursework
from exgen.desk.folder.toml_file import EditedMeanwhileError, TomlFile
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.messages import about
from exgen.desk.serving.state import Desk
from exgen.results.handout import HANDOUT_NAME, write_handout
from exgen.storage.origin import built_formats
from exgen.storage.progress import Progress
from grader.errors import InputError, Message
from grader.intake.students.roster import Person

WORKSHEETS_NAME = "instructor/worksheets"


def formats_of(work: Coursework) -> set[str]:
    """Those of its last build. At first only sheets, since solutions can wait."""
    return set(built_formats(work.folder)) if work.is_built else {"sheets"}


def build_sheets(
    work: Coursework,
    progress: Progress,
    people: Sequence[Person] | None = None,
    *,
    formats: set[str] | None = None,
    versions: int = 0,
    replace: bool = False,
    reissue: Reissue | None = None,
    restore: Reissue | None = None,
) -> Notice:
    built = build(
        work.read(),
        people,
        work.folder,
        formats or formats_of(work),
        replace=replace,
        reissue=reissue,
        restore=restore,
        versions=versions,
        progress=progress,
    )
    key, count = built.key, len(built.key.enrolled)
    whom = f"in {count} version" if key.has_versions else f"for {count} student"
    text = f"{key.title} is built {whom}{'s' * (count != 1)}."
    return Notice(text, about(work, [*built.warnings, *renew_handout(work)]))


def build_edited(
    desk: Desk, work: Coursework, edit: Callable[[TomlFile], None], progress: Progress
) -> Notice:
    """For the same class. If the build fails or is stopped, the edit is taken back."""
    with desk.editing:
        file = TomlFile(work.source)
        before = file.saved
        edit(file)
        work.read(file.text)
        file.save()
    try:
        return build_sheets(work, progress)
    except InputError as error:
        with desk.editing:
            file.replace(before)
            try:
                file.save()
            except EditedMeanwhileError:
                raise error from None
        raise


def hand_out(work: Coursework, worksheet: Path | None = None) -> list[str]:
    """With this Moodle worksheet, or the last one that was dropped in. Returns warnings."""
    earlier = max((work.folder / WORKSHEETS_NAME).glob("[0-9]*"), default=None)
    return write_handout(work.folder, worksheet or earlier)[1]


def renew_handout(work: Coursework) -> list[str]:
    """A zip from before could hold a sheet or a mark that no longer stands."""
    try:
        return hand_out(work) if (work.folder / HANDOUT_NAME).is_dir() else []
    except InputError as error:
        return [Message(str(error), "handout-out-of-date", cause=Message.of(error))]
