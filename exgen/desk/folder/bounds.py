"""Keeping to the course folder, whatever a form, an assignment or a link leads to."""

import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from exgen.model.banks.loading import DEFINITION
from exgen.results.dropped import DROPPED_NAME
from exgen.translation.catalogues import FOLDER_NAME
from grader.errors import InputError, SettingError

CLASS_LISTS_NAME = "class-lists"
_UPLOAD_FOLDERS = {CLASS_LISTS_NAME, DROPPED_NAME}


class Bounds:
    def __init__(self, course: Path) -> None:
        self.root = course.resolve()

    def inside(self, path: Path) -> Path:
        """The same path, unless it leads out of the course."""
        # Spelling comes first: to resolve \\host\share, Windows would call that host.
        is_inside = Path(os.path.normpath(path)).is_relative_to(self.root)
        try:
            is_inside = is_inside and path.resolve().is_relative_to(self.root)
        except (OSError, ValueError, RuntimeError):
            is_inside = False
        if not is_inside:
            raise InputError(
                f"{path} leads out of the course folder, and the desk keeps within it. "
                "Put a copy of it in the course folder."
            )
        return path

    def all_inside(self, path: Path) -> Path:
        """The same path, unless it or any link below it leads out of the course."""
        waiting, seen = [self.inside(path)], set()
        while waiting:
            folder = waiting.pop().resolve()
            if folder in seen:
                continue
            seen.add(folder)
            with suppress(OSError), os.scandir(folder) as entries:
                for entry in entries:
                    # On Windows a junction is a folder that is no symlink.
                    if entry.is_symlink() or entry.is_dir():
                        waiting.append(self.inside(Path(entry.path)))
        return path

    def check_assignment(self, source: Path, settings: Mapping[str, Any]) -> None:
        """Before it is read, which runs the problems that it names."""
        self.all_inside(self.root / FOLDER_NAME)
        for setting, name, is_code in named_paths(settings):
            path = self.root / name.strip().replace("\\", "/")
            try:
                self.all_inside(path) if is_code else self.inside(path)
                runs = (path, *path.glob(f"*/{DEFINITION}")) if is_code else ()
                if any(_UPLOAD_FOLDERS & set(self._folded_parts(each)) for each in runs):
                    raise InputError(
                        f"{name} is among the files that were dropped on the desk, which are "
                        "never run. Keep your own problems in the folder problems."
                    )
            except InputError as error:
                raise SettingError(f"{source}: {error}", setting) from None

    def _folded_parts(self, path: Path) -> Iterator[str]:
        return map(str.casefold, path.resolve().relative_to(self.root).parts)


def named_paths(settings: Mapping[str, Any]) -> Iterator[tuple[str, str, bool]]:
    """Each setting that may be a path, its text, and whether it is code. An id may be a path."""
    named: list[tuple[str, object, bool]] = [("resit_of", settings.get("resit_of"), False)]
    named += (("sheet.logo", sheet.get("logo"), False) for sheet in _tables(settings.get("sheet")))
    named += (("banks", bank, True) for bank in _listed(settings.get("banks")))
    for number, problem in enumerate(_tables(settings.get("problem")), 1):
        for member in (problem, *_listed(problem.get("from"))):
            names = [member.get("id"), member.get("path")] if isinstance(member, dict) else [member]
            named += ((f"problem.{number}", name, True) for name in names)
    return ((at, str(name), code) for at, name, code in named if isinstance(name, str | int))


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _tables(value: Any) -> list[dict[str, Any]]:
    return [item for item in _listed(value) if isinstance(item, dict)]
