"""Where the things to grade are."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from grader.errors import InputError
from grader.intake.answer_files import Submissions, read_submissions
from grader.intake.columns import NamedColumns
from grader.keys.key import Key
from grader.keys.key_file import KEY_PATH

_TABLES = ("answers.xlsx", "answers.csv")
_NOTICES_SHOWN = 5


def built_folder(source: Path) -> Path:
    """For a key file that stands by itself, a folder of the same name beside it."""
    if source.is_dir():
        return source
    if source.suffix.lower() != ".json":
        raise InputError(f"{source} is not a folder. First name the one that `exgen build` wrote.")
    if source.parts[-2:] == KEY_PATH.parts:
        return source.parent.parent
    return source.with_suffix("")


def named_submissions(paths: Sequence[Path], key: Key, columns: NamedColumns = ()) -> Submissions:
    """A blank table, or another class's file, must not turn the results to zeros."""
    named = read_submissions(paths, key, columns)
    if not named.has_answers:
        raise _nothing_to_mark(
            f"{', '.join(map(str, paths))}: there are no answers to mark for {key.title}. "
            "Check that this is the right file.",
            named.notices,
        )
    return named


def found_submissions(
    folder: Path, key: Key, database_url: str | None, columns: NamedColumns = ()
) -> Submissions:
    """The site's, if it has any; otherwise those in the folder's own answer tables."""
    from exgen.records.handed_in import stored_submissions

    stored = stored_submissions(folder, key, database_url)
    tables = [folder / name for name in _TABLES if (folder / name).exists()]
    filled = read_submissions(tables, key, columns)
    if stored and stored.attempts:
        unused = (
            f"The site's answers were marked, and not those in {' or '.join(_TABLES)}. "
            "To mark such a file, name it."
        )
        is_filled = filled.attempts or filled.unread
        return replace(stored, notices=stored.notices + ([unused] if is_filled else []))
    notices = (stored.notices if stored else []) + filled.notices
    if not filled.has_answers:
        message = (
            f"{folder}: there are no answers to mark. Fill in {' or '.join(_TABLES)} there, or "
            f"name a file of answers: `exgen grade DIR ANSWERS.csv`."
        )
        raise _nothing_to_mark(message, notices)
    return replace(filled, notices=notices)


def _nothing_to_mark(message: str, notices: Sequence[str]) -> InputError:
    return InputError("\n  ".join([f"{message} Nothing was changed.", *notices[:_NOTICES_SHOWN]]))
