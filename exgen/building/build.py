"""The order of a build."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

from exgen.assignment.issuing import issue
from exgen.assignment.settings import Assignment
from exgen.building.questions import Questions, archiving, presenter_for
from exgen.building.recipes import Recipes
from exgen.building.replacing import set_aside_old_key
from exgen.building.sheets import PDF_PATTERNS, Sheets
from exgen.building.tables import ANSWER_KEY_NAME, answer_key_csv, links_csv, write_blank_tables
from exgen.markup import to_plain
from exgen.pdf.workers import with_progress
from exgen.storage.links import LINKS_NAME, Links
from exgen.storage.output_folder import OutputFolder, writing_to
from grader.errors import InputError
from grader.intake.roster import Person
from grader.keys.key import Key
from grader.keys.key_file import KEY_PATH, key_bytes, read_key

FORMATS = ("pdf", "moodle")
_PATTERNS = {"pdf": PDF_PATTERNS, "moodle": ("moodle/*",)}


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
    people: Sequence[Person],
    directory: Path,
    formats: Collection[str] = FORMATS,
    *,
    replace: bool = False,
) -> Built:
    """Write the whole folder, or change nothing in it. `replace` forgets what was issued."""
    _check_instructions(assignment)
    with writing_to(directory) as folder:
        has_key = (directory / KEY_PATH).exists()
        earlier = read_key(directory) if has_key and not replace else None
        issued = issue(assignment, people, earlier)
        key = issued.key
        # Files move into place in this order, and no sheet may be there before its key.
        replaced = set_aside_old_key(folder, key) if has_key and replace else []
        folder.write(KEY_PATH.as_posix(), key_bytes(key))
        folder.write(ANSWER_KEY_NAME, answer_key_csv(key))
        known = {student.id for student in earlier.students} if earlier else set()
        late = [student for student in key.students if earlier and student.id not in known]
        warnings = [*issued.warnings, *replaced]
        warnings += write_blank_tables(folder, key, late, is_replaced=bool(replaced))
        rendered = _write_questions(folder, assignment, key, formats, warnings)
        folder.retire(*_PATTERNS["pdf"], *_PATTERNS["moodle"], LINKS_NAME)
        left_out = {name: _files(directory, name) for name in FORMATS if name not in formats}
    warnings += [
        f"The {name} files of an earlier build were out of date, and are removed. "
        "Build without --format to make them again."
        for name, files in left_out.items()
        if not all(path.exists() for path in files)
    ]
    return Built(key, rendered, tuple(warnings))


def _check_instructions(assignment: Assignment) -> None:
    try:
        to_plain(assignment.sheet.instructions)
    except InputError as error:
        raise InputError(f"{assignment.path}, instructions: {error}") from error


def _files(directory: Path, format: str) -> list[Path]:
    return [path for pattern in _PATTERNS[format] for path in directory.glob(pattern)]


def _write_questions(
    folder: OutputFolder,
    assignment: Assignment,
    key: Key,
    formats: Collection[str],
    warnings: list[str],
) -> int:
    """A format that is not asked for keeps those of its files that are still current."""
    present = presenter_for(assignment)
    recipes = Recipes(assignment, key, present)
    sheets = Sheets(folder, assignment, key, recipes, _write_links(folder, assignment, key))

    def write_pools() -> None:
        if "moodle" in formats:
            warnings.extend(_write_moodle(folder, assignment, key, questions, recipes.moodle))
        else:
            for path in _files(folder.root, "moodle"):
                folder.keep(f"moodle/{path.name}", recipes.moodle)
        for pool in key.pools.values():
            questions.archive(pool)

    with archiving(folder, assignment, present, recipes.questions) as questions:
        if "pdf" in formats and key.students:
            warnings += sheets.write(questions, meanwhile=write_pools)
        else:
            sheets.keep_current()
            for student in with_progress(key.students, len(key.students), "Questions"):
                questions.archive(student.variants)
            write_pools()
    return sheets.rendered


def _write_links(folder: OutputFolder, assignment: Assignment, key: Key) -> dict[str, str]:
    if not assignment.site_url:
        folder.keep(LINKS_NAME, "")  # The list that `exgen serve` writes has no recipe.
        return {}
    links = Links(folder.root)
    urls = {s.id: links.student_url(assignment.site_url, s.id) for s in key.students}
    folder.write(LINKS_NAME, links_csv(key, urls), recipe="sheets")
    return urls


def _write_moodle(
    folder: OutputFolder, assignment: Assignment, key: Key, questions: Questions, recipe: str
) -> list[str]:
    from exgen.moodle import moodle_files, moodle_warnings

    sizes = {}
    for name, data in moodle_files(key, assignment, questions.of):
        folder.write(f"moodle/{name}", data, recipe)
        sizes[name] = len(data)
    return moodle_warnings(key, assignment, sizes["quiz.mbz"])
