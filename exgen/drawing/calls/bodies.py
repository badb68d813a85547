"""Sections, other bodies, and lines."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path

from exgen.drawing.arguments import Label, Labelled, Number, Place, choice
from exgen.drawing.calls.base import Calls
from exgen.drawing.page.canvas import PENS
from exgen.drawing.page.geometry import arc_points, bounds, rounded, thickened
from exgen.drawing.page.outline import Section, Shape, traced
from exgen.drawing.symbols import fills, marks, section_dimensions
from grader.errors import InputError
from grader.quantities.formula import Formula


class Bodies(Calls):
    def section(
        self,
        section: Section,
        fill: str = "hatch",
        *,
        at: Place = (0, 0),
        dimensions: Sequence[Labelled] = (),
    ) -> None:
        """A section from `exgen.mechanics` as one outline, with its origin moved to `at`.

        Each of `dimensions` is drawn where the section has that size.
        """
        if section.mapped_from is None and _has_formulas(section):
            section = self._read.variant(section)
        origin = self._read.point(at)
        outlines, shape = traced(section, origin)
        if not shape.loops and not shape.circles:
            raise InputError("A figure was given a section with no area. Check its dimensions.")
        self._body(shape, fill)
        self._section = section_dimensions.Drawn(section, origin, outlines, shape)
        if dimensions:
            section_dimensions.add(self._scene, self._section, dimensions, self._read)

    def image(self, file: str, *, width: Number = 100, at: Place = (0, 0)) -> None:
        """A PNG, JPEG or SVG from the problem's folder, with its lower left corner at `at`."""
        from exgen.drawing.images import load

        picture, (x, y) = load(Path(self._read.folder), file), self._read.point(at)
        wide = self._read.length(width)
        box = x, y, x + wide, y + wide * picture.aspect
        self._scene.boxes.append(box)
        self._scene.has_image = True
        self._scene.add(fills.image, box, picture.uri, picture.orientation)

    def polygon(self, points: Iterable[Place], fill: str = "plain", line: str = "solid") -> None:
        self._body(Shape([self._read.path(points, 3)]), fill, line)

    def rectangle(
        self, corner: Place, opposite: Place, fill: str = "plain", line: str = "solid"
    ) -> None:
        self._block((*self._read.point(corner), *self._read.point(opposite)), fill, line)

    def circle(
        self, centre: Place, diameter: Number, fill: str = "plain", line: str = "solid"
    ) -> None:
        circle = *self._read.point(centre), self._read.length(diameter) / 2
        self._body(Shape(circles=[circle]), fill, line)

    def bar(
        self, path: Iterable[Place], width: Number, *, bend: Number = 0, fill: str = "plain"
    ) -> None:
        """A bar along a centre line whose corners are rounded to the radius `bend`."""
        centre_line = rounded(self._read.path(path), self._read.number(bend))
        self._body(Shape([thickened(centre_line, self._read.length(width))]), fill)

    def region(self, points: Iterable[Place], text: Label = "") -> None:
        """A shaded area, such as a core."""
        outline = self._read.path(points, 3)
        self._body(Shape([outline]), "shade", "thin")
        label = self._read.optional_text(text)
        self._scene.add(marks.label, max(outline, key=sum), label, 45, dot=False, leader=True)

    def line(self, points: Iterable[Place], style: str = "solid", text: Label = "") -> None:
        """A polyline: solid, thick, thin, hidden, or centre (which overruns its ends)."""
        path = self._read.path(points)
        self._scene.boxes.append(bounds(path))
        pen = choice(style, PENS, "line style")
        self._scene.add(marks.line, path, pen, self._read.optional_text(text))

    def arc(
        self,
        centre: Place,
        radius: Number,
        start: Number,
        end: Number,
        style: str = "solid",
        *,
        width: Number = 0,
    ) -> None:
        """An arc between two angles: a line, or a curved bar if it has a `width`."""
        start, end = self._read.angle(start), self._read.angle(end)
        end = max(start - 360, min(start + 360, end))
        path = arc_points(self._read.point(centre), self._read.length(radius), start, end)
        if self._read.number(width):
            self.bar(path, width)
        else:
            self.line(path, style)

    def break_line(self, start: Place, end: Place) -> None:
        """Marks an edge as the place where a longer body is broken off."""
        self._scene.add(marks.break_line, self._include(start), self._include(end))


@lru_cache(maxsize=256)
def _has_formulas(section: Section) -> bool:
    return any(isinstance(x, Formula) for part in section.parts for x in part.values())
