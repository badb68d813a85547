"""The long work: building and marking, through the functions that the commands call."""

from collections.abc import Callable, Sequence
from itertools import islice
from pathlib import Path

from exgen.building import build
from exgen.desk.folder.coursework import Coursework
from exgen.desk.folder.toml_file import EditedMeanwhileError, TomlFile
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.state import Desk
from exgen.results.folder import grade_folder
from exgen.results.handout import HANDOUT_NAME, write_handout
from exgen.results.summary import change_lines, summary_lines
from exgen.storage.origin import built_formats, unbuilt_edits
from exgen.storage.progress import Progress
from grader.errors import InputError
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
    reissue: str = "",
) -> Notice:
    built = build(
        work.read(),
        people,
        work.folder,
        formats or formats_of(work),
        replace=replace,
        reissue={reissue: None} if reissue else None,
        versions=versions,
        progress=progress,
    )
    key, count = built.key, len(built.key.enrolled)
    whom = f"in {count} version" if key.has_versions else f"for {count} student"
    text = f"Built {key.title} {whom}{'s' * (count != 1)}."
    return Notice(text, [*built.warnings, *_renew_handout(work)])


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


def mark(work: Coursework, feedback: str, progress: Progress) -> Notice:
    """`feedback` is `solutions`, `marks` or `none`."""
    graded = grade_folder(
        work.folder,
        work.key,
        work.submissions(),
        work.results,
        csv_only=feedback == "none",
        solutions=feedback == "solutions",
        progress=progress,
    )
    lines = [*islice(summary_lines(graded), 1), *islice(change_lines(graded), 1)]
    edits = unbuilt_edits(work.folder, work.source) if work.has_source else []
    return Notice(" ".join(lines), [*graded.warnings, *edits, *_renew_handout(work)])


def hand_out(work: Coursework, worksheet: Path | None = None) -> list[str]:
    """With this Moodle worksheet, or the last one that was dropped in. Returns warnings."""
    earlier = max((work.folder / WORKSHEETS_NAME).glob("[0-9]*"), default=None)
    return write_handout(work.folder, worksheet or earlier)[1]


def _renew_handout(work: Coursework) -> list[str]:
    """A zip from before could hold a sheet or a mark that no longer stands."""
    try:
        return hand_out(work) if (work.folder / HANDOUT_NAME).is_dir() else []
    except InputError as error:
        return [f"The mail-merge table and Moodle's zips are out of date. {error}"]
