"""Where the things to grade are."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from exgen.results.dropped import DROPPED_NAME, check_typed, dropped_files, saved_columns
from exgen.storage.course_class import class_around
from grader.errors import InputError, Message
from grader.files import in_any_case
from grader.intake.answers.files import Submissions, read_submissions
from grader.intake.students.people import some_of
from grader.intake.tables.columns import NamedColumns
from grader.keys.key import Key
from grader.keys.key_file import KEY_PATH

_TABLES = ("answers.xlsx", "answers.csv")
_NOTICES_SHOWN = 5


class NoAnswersError(InputError):
    """Nothing has been handed in, as far as these files show."""


def built_folder(source: Path) -> Path:
    """For a key file that stands by itself, a folder of the same name beside it."""
    if source.is_dir():
        return source
    if source.suffix.lower() != ".json":
        raise InputError(f"{source} is not a folder. First name the one that `exgen build` wrote.")
    if source.parts[-2:] == KEY_PATH.parts:
        return source.parent.parent
    return source.with_suffix("")


def named_submissions(
    paths: Sequence[Path], key: Key, columns: NamedColumns = (), folder: Path | None = None
) -> Submissions:
    """A blank table, or another class's file, must not turn the results to zeros."""
    known_as = class_around(folder).known_as(key.people) if folder else None
    named = read_submissions(paths, key, columns, known_as)
    if not named.has_answers:
        text = (
            f"{', '.join(map(str, paths))}: there are no answers to mark for {key.title}. "
            "Check that this is the right file."
        )
        raise _nothing_to_mark(
            Message(text, "no-answers-in-file", file=paths[0].name), named.notices
        )
    return named


def passed_over(folder: Path, paths: Sequence[Path]) -> list[str]:
    """A warning if the folder has answers besides those in the files that were named."""
    from exgen.records.location import has_record

    named = {path.resolve() for path in paths}
    others = [f"{DROPPED_NAME}/{p.name}" for p in dropped_files(folder) if p.resolve() not in named]
    others += ["any answers on the site"] * has_record(folder)
    warning = (
        f"Only the files named were marked, and not {some_of(others)}. To mark all together, put "
        f"your files in {folder / DROPPED_NAME} and name none."
    )
    return [warning] if others else []


def own_tables(folder: Path) -> list[Path]:
    return in_any_case(folder, *_TABLES)


def found_submissions(
    folder: Path, key: Key, database_url: str | None, columns: NamedColumns = ()
) -> Submissions:
    """The site's or, if it has none, those in the folder's own tables; and any dropped files."""
    from exgen.records.handed_in import joined, stored_submissions

    stored, tables = stored_submissions(folder, key, database_url), own_tables(folder)
    if stored and stored.attempts:
        filled, tables = read_submissions(tables, key, columns), []
        if filled.attempts or filled.unread:
            stored.notices.append(
                Message(
                    f"The site's answers were marked, and not those in {' or '.join(_TABLES)}. "
                    "To mark such a file with them, move it into the folder handed-in.",
                    "table-not-marked",
                )
            )
    check_typed(folder)
    files = [*tables, *dropped_files(folder)]
    named = (columns or saved_columns(folder)) if files else ()
    filed = read_submissions(files, key, named, class_around(folder).known_as(key.people))
    both = joined(stored, filed)
    found = replace(
        filed, attempts=both.attempts, notices=both.notices, help_opened=both.help_opened
    )
    if not (found.has_answers or (stored and stored.attempts)):
        message = (
            f"{folder}: there are no answers to mark. Fill in {' or '.join(_TABLES)} there, or "
            f"name a file of answers: `exgen grade DIR ANSWERS.csv`."
        )
        raise _nothing_to_mark(Message(message, "no-answers"), found.notices)
    return found


def _nothing_to_mark(message: Message, notices: Sequence[str]) -> InputError:
    lines = [f"{message} Nothing was changed.", *notices[:_NOTICES_SHOWN]]
    return NoAnswersError(message.with_text("\n  ".join(lines)).with_facts(details=lines[1:]))
