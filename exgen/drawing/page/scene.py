"""What an author has put in one view, kept in model coordinates until the scale is known."""

from collections.abc import Callable
from itertools import count
from typing import Any, Concatenate, ParamSpec

from exgen.drawing.page import labels
from exgen.drawing.page.canvas import Canvas
from exgen.drawing.page.geometry import Box, enclosing
from exgen.drawing.page.text import Text
from exgen.drawing.symbols.dimensions import Dimension, draw_all

_Arguments = ParamSpec("_Arguments")
_Call = tuple[Callable[..., None], tuple[Any, ...], dict[str, Any]]


class Scene:
    def __init__(self, title: Text | None, size: float = 1.0, is_below: bool = False) -> None:
        self.title, self.size, self.is_below = title, size, is_below
        self.has_plot = self.has_image = False
        self.boxes: list[Box] = []
        self.painters: list[_Call] = []
        # Forces are drawn last, as their length depends on the loads around them.
        self.forces: list[Callable[[Canvas], None]] = []
        self.dimensions: list[Dimension] = []

    def add(
        self,
        painter: Callable[Concatenate[Canvas, _Arguments], None],
        *args: _Arguments.args,
        **kwargs: _Arguments.kwargs,
    ) -> None:
        self.painters.append((painter, args, kwargs))

    @property
    def caption(self) -> Text | None:
        """The title, unless it is short enough to stand by a plot's axis."""
        return None if self.has_plot and self.title and self.title.width < 70 else self.title

    def box(self) -> Box:
        return enclosing(self.boxes)

    def paint(self, box: Box, scale: float) -> Canvas:
        """`box` is its own, which is measured once for all scales."""
        left, bottom, right, top = box
        canvas = Canvas(scale, (left * scale, bottom * scale, right * scale, top * scale))
        for painter, args, kwargs in self.painters:
            painter(canvas, *args, **kwargs)
        for force in self.forces:
            force(canvas)
        if self.dimensions:
            draw_all(canvas, self.dimensions)
        if canvas.requests:
            labels.place_all(canvas)
        if self.has_plot and self.title and not self.caption:
            spots = (labels.beside(self.title, (left * scale, 0), 180, g) for g in count(6, 4))
            canvas.write(self.title, next(spot for spot in spots if canvas.is_free(spot)))
        return canvas
