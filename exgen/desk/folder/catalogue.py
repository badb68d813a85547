"""The problems to choose from: the built-in ones, and the lecturer's own in problems/."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path

from exgen.desk.folder.bounds import Bounds
from exgen.desk.folder.file_cache import FileCache
from exgen.model.banks.cases import random_case
from exgen.model.banks.contents import heading_of, in_teaching_order
from exgen.model.banks.loading import DEFINITION, STATEMENT, Bank, LoadedProblem, load_problem
from exgen.model.declaring.topics import LEVELS
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from exgen.presenting.question import Question
from exgen.site.practice.thumbnails import NO_FIGURE, thumbnail
from exgen.storage.course_folder import PROBLEMS_NAME
from grader.errors import InputError
from grader.keys.key import Conventions, UnitSystem


@dataclass(frozen=True)
class CatalogueEntry:
    problem: LoadedProblem
    path: str = ""
    """Of the lecturer's own, counted from the course folder."""

    @property
    def name(self) -> str:
        return self.path or self.problem.id

    @property
    def setting(self) -> dict[str, str]:
        """What names it in an assignment."""
        return {"path" if self.path else "id": self.name}

    @property
    def topic(self) -> str:
        return "Your own" if self.path else heading_of(self.problem)

    @property
    def level(self) -> str:
        return LEVELS[self.problem.level]

    def question(self, draw: str = "", units: UnitSystem = "si", solved: bool = True) -> Question:
        exercise = Exercise(
            random_case(self.problem, draw) if draw else self.problem, Conventions(units=units)
        )
        return Presenter(exercise).question(Sampler(exercise, "desk").one(draw), solution=solved)


class Catalogue:
    def __init__(self, bounds: Bounds, file_cache: FileCache) -> None:
        self._bounds, self._file_cache = bounds, file_cache

    def entries(self) -> tuple[list[CatalogueEntry], list[str]]:
        """In teaching order after the lecturer's own, and the faults of any that do not load."""
        own, faults = [], []
        try:
            home = self._bounds.inside(self._bounds.root / PROBLEMS_NAME)
            folders = sorted(file.parent for file in home.glob(f"*/{DEFINITION}"))
        except InputError as error:
            folders, faults = [], [str(error)]
        for folder in folders:
            try:
                files = [self._bounds.all_inside(folder) / DEFINITION, folder / STATEMENT]
                own.append(self._file_cache.of(folder, files, partial(_own, folder)))
            except InputError as error:
                faults.append(str(error))
        return [*own, *self._file_cache.of("bank", (), _built_in)], faults

    def entry(self, name: str) -> CatalogueEntry:
        """A form can only choose among these, and so never names code to run."""
        for entry in self.entries()[0]:
            if entry.name == name:
                return entry
        raise InputError(f'There is no problem "{name[:80]}" on offer.')

    def thumbnail(self, entry: CatalogueEntry) -> str:
        def drawn() -> str:
            figure = entry.question(solved=False).figure
            return thumbnail(figure) if figure else NO_FIGURE

        return self._file_cache.of(("thumbnail", entry.name), [entry.problem.file], drawn)


def _own(folder: Path) -> CatalogueEntry:
    return CatalogueEntry(load_problem(folder), f"{PROBLEMS_NAME}/{folder.name}")


def _built_in() -> list[CatalogueEntry]:
    return list(map(CatalogueEntry, in_teaching_order(Bank())))
