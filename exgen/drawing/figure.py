"""A figure: views side by side.

Every problem imports this, so what draws is loaded only when a figure is made.
"""

from pathlib import Path
from typing import TYPE_CHECKING

from exgen.drawing.picture import Picture
from grader.errors import InputError

if TYPE_CHECKING:
    from exgen.drawing.arguments import Variant
    from exgen.drawing.layout import Group
    from exgen.drawing.view import View


class Figure:
    """Holds views, which are laid out from left to right in the order they are made."""

    def __init__(self, values: "Variant | None" = None, folder: Path | str = ".") -> None:
        """With a variant's `values`, calls take givens and steps. Pictures are in `folder`."""
        from exgen.drawing.arguments import Reader

        self._read = Reader(values, folder)
        self._groups: list[Group] = []

    def view(
        self,
        title: str = "",
        *,
        beside: "View | None" = None,
        below: "View | None" = None,
        size: float = 1.0,
    ) -> "View":
        """Add a view, scaled to fit by itself; `size` makes it larger or smaller than usual.

        A view `beside` another shares its scale and its y; one `below` shares its scale and its x.
        """
        from exgen.drawing.layout import Group
        from exgen.drawing.scene import Scene
        from exgen.drawing.text import typeset
        from exgen.drawing.view import View

        if beside and below:
            raise InputError("A figure's view is either beside or below another. Give only one.")
        if not 0.2 <= size <= 2:
            raise InputError(f"A figure's view has size {size}. Give a size from 0.2 to 2.")
        leader = beside or below
        group = next((g for g in self._groups if leader and leader._scene in g.scenes), None)
        if leader and not group:
            raise InputError("beside= and below= take a view of the same figure.")
        scene = Scene(typeset(title) if title else None, size, below is not None)
        if not group:
            group = Group([])
            self._groups.append(group)
        group.scenes.append(scene)
        return View(scene, self._read, self.view)

    def render(self, alt: str) -> Picture:
        """The finished picture; `alt` describes it to those who cannot see it."""
        from exgen.drawing.rendering import rendered

        scenes = [scene for group in self._groups for scene in group.scenes]
        if not scenes or not all(scene.boxes for scene in scenes):
            raise InputError(
                "A figure has an empty view, or none. Make one with figure.view() and draw in it."
            )
        return rendered(self._groups, alt)
