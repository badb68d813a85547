"""The views of a figure that is being drawn."""

from collections.abc import Callable
from pathlib import Path

from exgen.drawing.arguments import Reader, Variant
from exgen.drawing.page.layout import Group
from exgen.drawing.page.rendering import rendered
from exgen.drawing.page.scene import Scene
from exgen.drawing.picture import Picture
from exgen.drawing.view import View
from grader.errors import InputError


class Sketch:
    def __init__(
        self, values: Variant | None, folder: Path | str, translate: Callable[[str], str]
    ) -> None:
        self._read = Reader(values, folder, translate)
        self._groups: list[Group] = []
        self._group_of: dict[Scene, Group] = {}

    def view(
        self, title: str, beside: View | None = None, below: View | None = None, size: float = 1
    ) -> View:
        if beside and below:
            raise InputError("A figure's view is either beside or below another. Give only one.")
        if not 0.2 <= size <= 2:
            raise InputError(f"A figure's view has size {size}. Give a size from 0.2 to 2.")
        leader = beside or below
        if leader and leader._scene not in self._group_of:
            raise InputError("beside= and below= take a view of the same figure.")
        scene = Scene(self._read.text(title) if title else None, size, below is not None)
        if leader:
            group = self._group_of[leader._scene]
        else:
            self._groups.append(group := [])
        group.append(scene)
        self._group_of[scene] = group
        return View(scene, self._read, self.view)

    def picture(self, alt: str) -> Picture:
        if not self._group_of or not all(scene.boxes for scene in self._group_of):
            raise InputError(
                "A figure has an empty view, or none. Make one with figure.view() and draw in it."
            )
        return rendered(self._groups, alt)
