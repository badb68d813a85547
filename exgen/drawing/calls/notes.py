"""Dimensions, labels and reference marks."""

from collections.abc import Sequence

from exgen.drawing.arguments import Direction, Label, Labelled, Number, Place, choice
from exgen.drawing.calls.base import NEUTRAL_AXIS, Calls
from exgen.drawing.page.geometry import Point
from exgen.drawing.symbols import marks
from exgen.drawing.symbols.dimensions import SIDES, Dimension
from grader.errors import InputError


class Notes(Calls):
    def dimension(
        self, start: Place, end: Place, text: Label, side: str, *, at: Number | None = None
    ) -> None:
        """The horizontal ("above", "below") or vertical ("left", "right") distance of two points.

        `at` fixes the y or x of the dimension line, which otherwise stands outside the body.
        """
        side = choice(side, SIDES, "side")
        level = None if at is None else self._read.number(at)
        ends = self._include(start), self._include(end)
        self._scene.dimensions.append(Dimension(*ends, self._read.text(text), side, level))

    def spans(
        self, lengths: Sequence[Labelled], side: str = "below", *, start: Place = (0, 0)
    ) -> None:
        """Dimensions end to end, rightward or upward from `start`."""
        is_level = choice(side, SIDES, "side") in ("above", "below")
        ends = [self._include(start)]
        for length, text in map(self._read.labelled, lengths):
            x, y = ends[-1]
            ends.append(self._include((x + length, y) if is_level else (x, y + length)))
            if text and length:
                self._scene.dimensions.append(Dimension(ends[-2], ends[-1], text, side, None))
        if is_level:
            self._stations = [x for x, _ in ends]

    def diameter(self, centre: Place, diameter: Number, text: Label, angle: Number = 45) -> None:
        circle = self._include(centre), self._read.length(diameter) / 2
        self._scene.add(marks.radial, *circle, self._read.text(text), self._read.angle(angle), True)

    def radius(self, centre: Place, radius: Number, text: Label, angle: Number = 45) -> None:
        circle, label = (self._include(centre), self._read.length(radius)), self._read.text(text)
        self._scene.add(marks.radial, *circle, label, self._read.angle(angle), False)

    def angle(self, vertex: Place, start: Direction, end: Direction, text: Label) -> None:
        """An arc from one direction to another, with a short ray along each."""
        rays = self._read.direction(start), self._read.direction(end)
        label = self._read.optional_text(text)
        self._scene.add(marks.angle_mark, self._include(vertex), *rays, label)

    def arrow(self, start: Place, end: Place, text: Label = "", style: str = "thin") -> None:
        """An arrow from one point to another, to scale."""
        tail, tip = map(self._include, self._read.path([start, end]))
        pen = choice(style, ("thin", "solid", "thick", "hidden"), "arrow style")
        self._scene.add(marks.arrow, tail, tip, pen, self._read.optional_text(text))

    def neutral_axis(
        self, through: Place | None = None, angle: Number = 0, text: Label = NEUTRAL_AXIS
    ) -> None:
        """A line cut off just outside the model, or a note if it passes far away."""
        point = self._section_centroid() if through is None else self._read.point(through)
        self._neutral_axis(point, self._read.angle(angle), text)

    def cutting_plane(
        self, start: Place, end: Place, text: Label = "$a$", *, look: Direction | None = None
    ) -> None:
        """Marks where a section is taken, with arrows if given the direction to `look`."""
        sight = None if look is None else self._read.direction(look)
        line = self._include(start), self._include(end)
        self._scene.add(marks.cutting_plane, *line, self._read.optional_text(text), sight)

    def axes(
        self, origin: Place | None = None, x: Label = "$x$", y: Label = "$y$", *, angle: Number = 0
    ) -> None:
        """Axes that reach just beyond the model. One with no name is left out."""
        point = self._section_centroid() if origin is None else self._include(origin)
        names = self._read.optional_text(x), self._read.optional_text(y)
        self._scene.add(marks.axes, point, names, self._read.angle(angle))

    def centroid(self, at: Place | None = None, text: Label = "$C$") -> None:
        point = self._section_centroid() if at is None else self._include(at)
        self._scene.add(marks.centroid, point, self._read.optional_text(text))

    def point(self, at: Place, text: Label = "", side: Direction | None = None) -> None:
        """A dot with a label."""
        self._label(at, text, side, dot=True, leader=False)

    def label(
        self, at: Place, text: Label, side: Direction | None = None, *, leader: bool = False
    ) -> None:
        """Text near a point: on the `side` wished for if that is clear, on a leader if none is."""
        self._label(at, text, side, dot=False, leader=leader)

    def _label(
        self, at: Place, text: Label, side: Direction | None, dot: bool, leader: bool
    ) -> None:
        angle = None if side is None else self._read.direction(side)
        label = self._read.optional_text(text)
        self._scene.add(marks.label, self._include(at), label, angle, dot, leader)

    def _section_centroid(self) -> Point:
        if self._section is None:
            raise InputError("This view has no section to take a centroid from. Give a point.")
        return self._section.centroid
