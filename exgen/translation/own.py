"""A lecturer's catalogues: those of the course folder, and those of their own problems."""

from collections.abc import Iterable
from pathlib import Path
from typing import Protocol

from exgen.resources import data_folder
from exgen.translation.catalogues import Catalogue, catalogue_files, read_catalogue
from exgen.translation.translator import SHIPPED, WHOLE_COURSE, Translations
from grader.errors import InputError


class ProblemFolder(Protocol):
    @property
    def id(self) -> str: ...
    @property
    def folder(self) -> Path: ...


def is_built_in(problem: ProblemFolder) -> bool:
    return problem.folder.resolve().parent == data_folder("problem_bank")


def course_translations(
    course: Path | None, problems: Iterable[ProblemFolder] = ()
) -> tuple[Translations, list[str]]:
    """With a warning for each translation, or file, that cannot be used."""
    folders = {WHOLE_COURSE: course} if course else {}
    folders |= {problem.id: problem.folder for problem in problems if not is_built_in(problem)}
    own: dict[str, dict[str, Catalogue]] = {}
    faults: list[str] = []
    for scope, folder in folders.items():
        for language, path in catalogue_files(folder).items():
            try:
                catalogue, left_out = read_catalogue(path, language)
            except InputError as error:
                faults.append(f"{error} None of this file is used.")
                continue
            faults += left_out
            if catalogue:
                own.setdefault(language, {})[scope] = catalogue
    return (Translations(own) if own else SHIPPED), list(dict.fromkeys(faults))
