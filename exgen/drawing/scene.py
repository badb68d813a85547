"""What an author has put in one view, kept in model coordinates until the scale is known."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import count
from typing import Concatenate, ParamSpec

from exgen.drawing import labels
from exgen.drawing.canvas import Canvas
from exgen.drawing.dimensions import Dimension, draw_all
from exgen.drawing.geometry import Box, enclosing
from exgen.drawing.text import Text

_Arguments = ParamSpec("_Arguments")


@dataclass(eq=False)
class Scene:
    title: Text | None
    size: float = 1.0
    is_below: bool = False
    has_plot: bool = False
    has_image: bool = False
    boxes: list[Box] = field(default_factory=list)
    painters: list[Callable[[Canvas], None]] = field(default_factory=list)
    # Forces are drawn last, as their length depends on the loads around them.
    forces: list[Callable[[Canvas], None]] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)

    def add(
        self,
        painter: Callable[Concatenate[Canvas, _Arguments], None],
        *args: _Arguments.args,
        **kwargs: _Arguments.kwargs,
    ) -> None:
        self.painters.append(lambda canvas: painter(canvas, *args, **kwargs))

    @property
    def caption(self) -> Text | None:
        """The title, unless it is short enough to stand by a plot's axis."""
        return None if self.has_plot and self.title and self.title.width < 70 else self.title

    def box(self) -> Box:
        return enclosing(self.boxes)

    def paint(self, scale: float) -> Canvas:
        left, bottom, right, top = self.box()
        canvas = Canvas(scale, (left * scale, bottom * scale, right * scale, top * scale))
        for painter in self.painters + self.forces:
            painter(canvas)
        draw_all(canvas, self.dimensions)
        labels.place_all(canvas)
        if self.title and not self.caption:
            spots = (labels.beside(self.title, (left * scale, 0), 180, g) for g in count(6, 4))
            canvas.write(self.title, next(spot for spot in spots if canvas.is_free(spot.box)))
        return canvas
