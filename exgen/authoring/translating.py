"""Writing the .po files that a lecturer fills in. No translation in them is ever lost."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from exgen.assignment.reader import read_assignment
from exgen.authoring.extraction import messages_in_problem
from exgen.model.banks.loading import DEFINITION, LoadedProblem, load_problem
from exgen.storage.course_folder import PROBLEMS_NAME, course_assignments
from exgen.translation import SHIPPED, locales, shipped
from exgen.translation.catalogues import (
    FOLDER_NAME,
    Entry,
    Source,
    catalogue_files,
    entries_of,
    po_bytes,
)
from exgen.translation.own import is_built_in
from grader.errors import InputError
from grader.files import write_atomically

_HEADING = "Write each translation after msgstr. Where that is empty, exgen uses its own text."
_UNUSED = "No text has these English words any more, so this translation is not used."


class Written(NamedTuple):
    path: Path
    messages: int
    untranslated: int
    """Those that have a translation neither in this file nor in exgen."""


def course_problems(course: Path) -> list[LoadedProblem]:
    """Those that its assignments set, and those in its folder of problems."""
    sources = filter(None, (assignment.source for assignment in course_assignments(course)))
    found = [e.problem for path in sources for e in read_assignment(path).exercises.values()]
    own = sorted((course / PROBLEMS_NAME).glob(f"*/{DEFINITION}"))
    return [*found, *map(load_problem, own)]


def write_catalogues(
    course: Path, language: str, problems: Sequence[LoadedProblem]
) -> Iterator[Written]:
    """The course's file has exgen's own texts. A lecturer's problem has a file in its folder."""
    core = shipped.core_messages()
    messages = {source: (note, "") for source, note in core.items()}
    by_folder = {problem.folder.resolve(): problem for problem in problems}
    for problem in filter(is_built_in, by_folder.values()):
        for source, note in shipped.problem_messages(problem.id).items():
            messages.setdefault(source, (f"{problem.id}: {note}", problem.id))
    own = {
        folder: {s: (note, p.id) for s, note in messages_in_problem(p).items() if s not in core}
        for folder, p in by_folder.items()
        if not is_built_in(p) and p.language != language
    }
    messages |= own.pop(course.resolve(), {})  # The course folder may itself be a problem's.
    used = {source.key for each in own.values() for source in each}
    yield _write(course, language, messages, lambda k: k in used or shipped.is_shipped_message(k))
    for folder, its_messages in own.items():
        yield _write(folder, language, its_messages, {source.key for source in core}.__contains__)


def _write(
    folder: Path,
    language: str,
    messages: Mapping[Source, tuple[str, str]],
    is_used_elsewhere: Callable[[str], bool],
) -> Written:
    """Each message comes with its note, and the id of its problem."""
    path = catalogue_files(folder).get(language, folder / FOLDER_NAME / f"{language}.po")
    earlier = entries_of(path) if path.exists() else {}
    entries, untranslated = {}, 0
    for source, (note, problem) in messages.items():
        usual = SHIPPED.translator(language, problem).forms(source)
        note += f". exgen's translation: {' / '.join(usual)}" if usual else ""
        entry = earlier.pop(source, source.blank(language))
        entries[source] = entry._replace(note=note)
        is_done = all(entry.forms) and not entry.is_fuzzy
        untranslated += not (is_done or usual or language == locales.SOURCE_LANGUAGE)
    for source, entry in earlier.items():
        if any(entry.forms):
            entries[source] = entry if is_used_elsewhere(source.key) else _set_aside(entry)
    try:
        write_atomically(path, po_bytes(entries, language, _HEADING))
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}).") from error
    return Written(path, len(messages), untranslated)


def _set_aside(entry: Entry) -> Entry:
    return entry._replace(is_fuzzy=True, note=_UNUSED)
