"""Loading problems from their folders. The built-in bank loads as a lecturer's own does."""

import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import redirect_stdout
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from types import CodeType, ModuleType

from exgen.model.declaring.author_errors import AuthorError, reporting_line
from exgen.model.declaring.cases import case_text, wanted_cases
from exgen.model.declaring.comparing import AUTHORS_MODULE
from exgen.model.declaring.declarations import Declarations, Drawn
from exgen.model.declaring.topics import USUAL_LEVEL
from exgen.model.problem import Problem
from exgen.resources import data_folder
from grader.errors import InputError, Message, suggestion
from grader.files import read_text
from grader.keys.chain import Mistake
from grader.keys.key import UnitSystem

DEFINITION = "problem.py"
STATEMENT = "statement.md"


@dataclass(frozen=True, eq=False)
class LoadedProblem:
    """A problem in one of its cases. As first loaded, each case has its first option."""

    id: str
    title: str
    topics: tuple[str, ...]
    folder: Path
    statement: str
    declared: Declarations
    mistake_places: Mapping[Mistake, str]
    in_case: Callable[[Mapping[str, str]], "LoadedProblem"]
    """The same problem with these options. A case that is not named takes its first."""
    level: int = USUAL_LEVEL
    language: str = "en"
    """In which its author wrote it."""

    @property
    def cases(self) -> dict[str, str]:
        return {name: case.chosen for name, case in self.declared.cases.items()}

    @cached_property
    def file(self) -> Path:
        return self.folder / DEFINITION

    @property
    def drawn(self) -> dict[str, Drawn]:
        return {name: item for name, item in self.declared.named.items() if isinstance(item, Drawn)}

    @property
    def unit_systems(self) -> tuple[UnitSystem, ...]:
        has_us = all("us" in given.grids for given in self.drawn.values())
        return ("si", "us") if has_us else ("si",)


def load_problem(path: Path) -> LoadedProblem:
    """Run the definition in this folder afresh. The path of either of its files serves too."""
    folder = (path.parent if path.name in (DEFINITION, STATEMENT) else path).absolute()
    file = folder / DEFINITION
    if folder.is_file():
        raise InputError(f"{path}: this is a file. Name the folder that holds {DEFINITION}.")
    if not file.is_file():
        raise InputError(f"{path}: there is no {DEFINITION} here. {_how_to_start(folder)}")
    source = read_text(file)
    if "\0" in source:  # Python's own message names no line.
        line = source.count("\n", 0, source.index("\0")) + 1
        raise InputError(
            f"{file}, line {line}: this has an invisible NUL character. Type it again."
        )
    with reporting_line(file):
        code = compile(source, str(file), "exec")
    return _Definition(folder, code).in_case({})


class _Definition:
    """A problem's code, run once for each case that is asked for."""

    def __init__(self, folder: Path, code: CodeType) -> None:
        self._folder, self._file, self._code = folder, folder / DEFINITION, code
        self._runs: list[LoadedProblem] = []

    def in_case(self, wanted: Mapping[str, str]) -> LoadedProblem:
        for run in self._runs:
            if all(case.is_taken_for(wanted) for case in run.declared.cases.values()):
                return run
        self._runs.append(run := self._run(wanted))
        return run

    @cached_property
    def _statement(self) -> str:
        statement = read_text(self._folder / STATEMENT)
        if not statement.strip():
            raise InputError(
                f"{self._folder / STATEMENT}: this is empty. Write the question in it."
            )
        return statement

    def _run(self, wanted: Mapping[str, str]) -> LoadedProblem:
        file, module = self._file, ModuleType(AUTHORS_MODULE + self._folder.name)
        module.__file__ = str(file)
        sys.modules[module.__name__] = module  # Dataclasses look their module up.
        token = wanted_cases.set(wanted)
        try:
            # An author's print must not spoil --json.
            with reporting_line(file), redirect_stdout(sys.stderr):
                exec(self._code, vars(module))
        except AuthorError as error:
            if not wanted:
                raise
            raise AuthorError(f"{error} (In the case {case_text(wanted)}.)") from error
        finally:
            wanted_cases.reset(token)
        problem = vars(module).get("problem")
        if not isinstance(problem, Problem):
            raise InputError(
                f'{file}: it defines no problem. Add: problem = Problem("id", "Title")'
            )
        loaded = LoadedProblem(
            problem.id,
            problem.title,
            problem.topics,
            self._folder,
            self._statement,
            problem._declared,
            problem._mistake_places,
            self.in_case,
            problem.level,
            problem.language,
        )
        if not loaded.drawn or not loaded.declared.asked:
            each = f" Case {case_text(loaded.cases)} lacks one." if loaded.cases else ""
            raise InputError(
                f"{file}: a problem needs at least one problem.given and problem.ask.{each}"
            )
        return loaded


def _how_to_start(folder: Path) -> str:
    if (folder / f"{DEFINITION}.txt").is_file():  # Notepad adds this, and Windows hides it.
        return f"Take the ending .txt off {DEFINITION}.txt."
    return "`exgen new NAME` makes a problem's folder."


class Bank:
    """The problems in a lecturer's folders, then the built-in ones. The first of an id wins."""

    def __init__(self, own_folders: Sequence[Path] = ()) -> None:
        self._own: dict[str, LoadedProblem] = {}
        for folder in own_folders:
            for problem in load_folder(folder):
                self._own.setdefault(problem.id, problem)

    @property
    def ids(self) -> list[str]:
        return list(dict.fromkeys([*self._own, *_built_in_ids()]))

    def __iter__(self) -> Iterator[LoadedProblem]:
        return map(self.by_id, self.ids)

    def by_id(self, id: str) -> LoadedProblem:
        if id in self._own:
            return self._own[id]
        if id not in _built_in_ids():
            raise InputError(
                Message(
                    f'There is no problem "{id}". {suggestion(id, self.ids)} `exgen list` shows '
                    "all.",
                    "unknown-problem",
                    problem=id,
                )
            )
        return _built_in(id)

    def find(self, id_or_path: str, base: Path = Path()) -> LoadedProblem:
        """A known id, or else the path of a problem's folder, counted from `base`."""
        path = self.path_of(id_or_path, base)
        return load_problem(path) if path else self.by_id(id_or_path)

    def path_of(self, id_or_path: str, base: Path = Path()) -> Path | None:
        """None if this is an id. As everywhere, a lecturer's problem comes before a built-in."""
        path = base / id_or_path.replace("\\", "/")
        if id_or_path in self.ids:
            return path if id_or_path not in self._own and (path / DEFINITION).is_file() else None
        return path if any(sign in id_or_path for sign in "/\\") or _exists(path) else None


def _exists(path: Path) -> bool:
    try:
        return path.exists()
    except OSError:  # Such as a name that is too long.
        return False


def problem_folders(path: Path) -> list[Path]:
    """The problem's folder at this path, or the subfolders that hold problems."""
    if path.is_file() or (path / DEFINITION).is_file():
        return [path.parent if path.name in (DEFINITION, STATEMENT) else path]
    folders = sorted(file.parent for file in path.glob(f"*/{DEFINITION}"))
    if not folders:
        raise InputError(f"{path}: no problems are here. {_how_to_start(path)}")
    return folders


def load_folder(folder: Path) -> list[LoadedProblem]:
    """The problem in this folder, or those in its subfolders."""
    problems: dict[str, LoadedProblem] = {}
    for problem in map(load_problem, problem_folders(folder)):
        first = problems.setdefault(problem.id, problem)
        if first is not problem:
            raise InputError(f'{problem.file}: {first.file} has the id "{first.id}". Change one.')
    return list(problems.values())


@cache
def _built_in_ids() -> tuple[str, ...]:
    return tuple(sorted(f.parent.name for f in data_folder("problem_bank").glob(f"*/{DEFINITION}")))


@cache
def _built_in(id: str) -> LoadedProblem:
    return load_problem(data_folder("problem_bank") / id)
