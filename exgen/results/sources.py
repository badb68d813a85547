"""Where the things to grade are, when the lecturer does not name them."""

from pathlib import Path

from grader.errors import InputError
from grader.key import Key
from grader.key_file import KEY_PATH
from grader.submissions import Submissions, read_submissions

_TABLES = ("answers.xlsx", "answers.csv")


def built_folder(source: Path) -> Path:
    """For a key file that stands by itself, a folder of the same name beside it."""
    if source.is_dir():
        return source
    if source.suffix.lower() != ".json":
        raise InputError(f"{source} is not a folder. First name the one that `exgen build` wrote.")
    if source.parts[-2:] == KEY_PATH.parts:
        return source.parent.parent
    return source.with_suffix("")


def found_submissions(folder: Path, key: Key, database_url: str | None) -> Submissions:
    """The site's, if it has any; otherwise those in the folder's own answer tables."""
    from exgen.records.handed_in import stored_submissions

    stored = stored_submissions(folder, key, database_url)
    filled = read_submissions([folder / name for name in _TABLES if (folder / name).exists()], key)
    if stored and stored.attempts:
        unused = (
            f"The site's answers were marked, and not those in {' or '.join(_TABLES)}. "
            "To mark such a file, name it."
        )
        return Submissions(stored.attempts, stored.notices + ([unused] if filled.attempts else []))
    notices = (stored.notices if stored else []) + filled.notices
    if not filled.attempts:
        message = (
            f"{folder}: there are no answers to mark. Fill in {' or '.join(_TABLES)} there, or "
            f"name a file of answers: exgen grade {folder} ANSWERS.csv"
        )
        raise InputError("\n".join([message, *notices[:10]]))
    return Submissions(filled.attempts, notices)
