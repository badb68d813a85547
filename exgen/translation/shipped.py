"""The catalogues that come with exgen. Its tests keep them complete and free of faults."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

from exgen.resources import data_folder
from exgen.translation.catalogues import FOLDER_NAME, Catalogue, Entry, Source, entries_of

SHIPPED_LANGUAGES = ("de", "es", "fr")
EARLIER_WORDING = "earlier wording"
"""The note on a message that exgen no longer has, but that an issued key may still hold."""


def shipped_folder(problem: str = "") -> Path:
    """The folder that holds the `translations` of a built-in problem, or of the core."""
    return data_folder("problem_bank") / problem if problem else data_folder(FOLDER_NAME).parent


@cache
def shipped_catalogue(language: str, problem: str = "") -> Catalogue:
    entries = _entries(language, problem).items() if language in SHIPPED_LANGUAGES else ()
    return {s.key: entry.forms for s, entry in entries if all(entry.forms) and not entry.is_fuzzy}


def core_messages() -> dict[Source, str]:
    """With their notes. This is far quicker than finding them in the source."""
    return problem_messages("")


def problem_messages(problem: str) -> dict[Source, str]:
    entries = _entries(SHIPPED_LANGUAGES[0], problem).items()
    return {source: entry.note for source, entry in entries if entry.note != EARLIER_WORDING}


def is_shipped_message(key: str) -> bool:
    problems = ("", *(path.name for path in data_folder("problem_bank").iterdir()))
    return any(key in shipped_catalogue(SHIPPED_LANGUAGES[0], problem) for problem in problems)


@cache
def _entries(language: str, problem: str) -> Mapping[Source, Entry]:
    path = shipped_folder(problem) / FOLDER_NAME / f"{language}.po"
    return entries_of(path) if path.is_file() else {}
