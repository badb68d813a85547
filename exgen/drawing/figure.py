"""A figure: views side by side.

Every problem imports this, so what draws is loaded only when a figure is made.
"""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from exgen.drawing.picture import Picture

if TYPE_CHECKING:
    from exgen.drawing.arguments import Variant
    from exgen.drawing.sketch import Sketch
    from exgen.drawing.view import View


@cache
def _sketch() -> type["Sketch"]:
    from exgen.drawing.sketch import Sketch

    return Sketch


class Figure:
    """Holds views, which are laid out from left to right in the order they are made."""

    def __init__(
        self,
        values: "Variant | None" = None,
        folder: Path | str = ".",
        *,
        translate: Callable[[str], str] = str,
    ) -> None:
        """With a variant's `values`, calls take givens and steps. Pictures are in `folder`."""
        self._sketch = _sketch()(values, folder, translate)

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
        return self._sketch.view(title, beside, below, size)

    def render(self, alt: str) -> Picture:
        """The finished picture; `alt` describes it to those who cannot see it."""
        return self._sketch.picture(alt)
