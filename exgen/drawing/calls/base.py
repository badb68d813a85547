"""What all of a view's calls share."""

from collections.abc import Callable
from typing import Self

from exgen.drawing.arguments import Label, Place, Reader, choice
from exgen.drawing.page.canvas import PENS
from exgen.drawing.page.geometry import Box, Point, enclosing
from exgen.drawing.page.outline import Shape
from exgen.drawing.page.scene import Scene
from exgen.drawing.symbols import fills, marks
from exgen.drawing.symbols.section_dimensions import Drawn
from grader.errors import InputError
from grader.sentences import Sentence, translatable

NEUTRAL_AXIS = translatable("N.A.")


class Calls:
    def __init__(self, scene: Scene, read: Reader, new_view: Callable[..., Self]) -> None:
        self._scene, self._read, self._new_view = scene, read, new_view
        self._shapes: list[Shape] = []
        self._section: Drawn | None = None  # the latest
        self._stations: list[float] = []  # the ends of the latest shaft's segments, or of spans

    def _body(self, shape: Shape, fill: str, line: str = "solid") -> None:
        paint = choice(fill, fills.FILLS, "fill"), choice(line, PENS, "line style")
        self._shapes.append(shape)
        self._scene.boxes.append(shape.box())
        self._scene.add(fills.body, shape, *paint)

    def _block(self, box: Box, fill: str = "plain", line: str = "solid") -> None:
        x0, y0, x1, y1 = box
        self._body(Shape([[(x0, y0), (x1, y0), (x1, y1), (x0, y1)]]), fill, line)

    def _neutral_axis(self, through: Point, angle: float, text: Label) -> None:
        label = self._read.optional_text(text)
        far_off = label and Sentence("{axis} lies well outside", axis=label.source)
        note = self._read.translate(far_off) if far_off else ""
        self._scene.add(marks.neutral_axis, through, angle, label, note)

    def _include(self, point: Place) -> Point:
        x, y = self._read.point(point)
        self._scene.boxes.append((x, y, x, y))
        return x, y

    def _bodies_box(self, call: str) -> Box:
        if not self._shapes:
            raise InputError(f"{call}() needs a body in its view. Draw the body first.")
        return enclosing([shape.box() for shape in self._shapes])
