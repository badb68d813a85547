"""The order of a build."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

from exgen.assignment.issuing import Reissue, issue
from exgen.assignment.reader import read_assignment
from exgen.assignment.settings import Assignment
from exgen.building.changed_ids import under_issued_ids
from exgen.building.documents import Documents
from exgen.building.questions import earlier_archive, with_issued_words
from exgen.building.reopening import seen_solutions
from exgen.building.replacing import set_aside_old_key, set_aside_reissued
from exgen.building.resits import (
    as_resit,
    other_sittings,
    stranger_warning,
    void_warning,
    with_known_details,
    with_own_dates,
)
from exgen.building.restoring import with_restored
from exgen.building.tables import ANSWER_KEY_NAME, answer_key_csv, write_blank_tables
from exgen.building.untranslated import translation_warnings
from exgen.markup import to_plain
from exgen.storage.origin import DEFAULT_FORMATS, read_origin, write_origin
from exgen.storage.output_folder import writing_to
from exgen.storage.progress import Progress, unwatched
from grader.errors import InputError, SettingError
from grader.intake.students.roster import Person
from grader.keys.key import Key
from grader.keys.key_file import KEY_PATH, key_bytes, read_key


@dataclass(frozen=True)
class Built:
    key: Key
    rendered: int
    """How many students' PDFs were made, rather than kept from the build before."""
    warnings: tuple[str, ...]


def numbered_people(count: int) -> list[Person]:
    """A class without a list. Each sheet has a line on which to write a name."""
    return [Person(f"S{number:03}", "") for number in range(1, count + 1)]


def build(
    assignment: Assignment,
    people: Sequence[Person] | None,
    directory: Path,
    formats: Collection[str] = DEFAULT_FORMATS,
    *,
    replace: bool = False,
    reissue: Reissue | None = None,
    restore: Reissue | None = None,
    versions: int = 0,
    resit_of: Path | None = None,
    database_url: str | None = None,
    progress: Progress = unwatched,
) -> Built:
    """Write the whole folder, or change nothing in it. `replace` forgets what was issued.

    The folder remembers `versions`, `resit_of` and, if `people` is None, its class.
    `restore` undoes a reissue. `database_url` is the site's, if that is not the usual file.
    """
    _check_instructions(assignment)
    with writing_to(directory) as folder:
        has_key = (directory / KEY_PATH).exists()
        earlier = read_key(directory) if has_key and not replace else None
        assignment = assignment.after(earlier)
        if earlier and earlier.has_versions:
            versions = max(versions, len(earlier.students))
        people = _class_of(earlier) if people is None else people
        assignment, first_sitting = as_resit(assignment, resit_of, directory, earlier)
        sittings = []
        if first_sitting:
            sittings = [first_sitting, *other_sittings(assignment.resit_of, directory)]
            assignment = with_own_dates(assignment, first_sitting, earlier)
            people = with_known_details(people, first_sitting)
        if earlier:
            assignment, people = under_issued_ids(assignment, people, earlier, directory)
        held = with_restored(earlier, restore) if earlier and restore else earlier
        seen, warnings = seen_solutions(assignment.schedule, held, directory, database_url)
        issued = issue(
            assignment,
            people,
            held,
            reissue={**seen, **(reissue or {})},
            versions=versions,
            sittings=sittings,
        )
        key = issued.key
        warnings += [*issued.warnings, *stranger_warning(key, earlier, first_sitting)]
        warnings += void_warning(key, earlier)
        warnings += translation_warnings(assignment, issued)
        # Files move into place in this order, and no sheet may be there before its key.
        replaced = set_aside_old_key(folder, key) if has_key and replace else []
        warnings += set_aside_reissued(folder, key, earlier) if earlier else replaced
        folder.write(KEY_PATH.as_posix(), key_bytes(key))
        folder.write(ANSWER_KEY_NAME, answer_key_csv(key))
        warnings += write_blank_tables(folder, key, earlier, is_replaced=bool(replaced))
        write_origin(folder, assignment.path, formats)
        with earlier_archive(directory, earlier) as archive:
            assignment = with_issued_words(assignment, archive)
            documents = Documents(folder, assignment, issued, earlier, archive)
            warnings += documents.write(formats, progress, database_url)
    return Built(key, documents.rendered, (*warnings, *documents.removal_warnings()))


def rebuild(
    directory: Path,
    *,
    reissue: Reissue | None = None,
    database_url: str | None = None,
    progress: Progress = unwatched,
) -> Built:
    """Build a folder again from its assignment file as it now stands, for the same class."""
    path, formats = read_origin(directory)
    return build(
        read_assignment(path),
        None,
        directory,
        formats,
        reissue=reissue,
        database_url=database_url,
        progress=progress,
    )


def _class_of(key: Key | None) -> list[Person]:
    return [Person(s.id, s.name, s.email) for s in key.people] if key else []


def _check_instructions(assignment: Assignment) -> None:
    try:
        to_plain(assignment.sheet.instructions)
    except InputError as error:
        message = f"{assignment.path}, instructions: {error}"
        raise SettingError(message, "sheet.instructions") from error
