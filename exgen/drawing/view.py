"""The drawing vocabulary.

Points are (x, y) in metres, x to the right and y up. Angles are degrees anticlockwise from x,
and a direction is an angle or "up", "down", "left" or "right".
"""

from collections.abc import Iterable, Sequence

from exgen.drawing import arguments as checked
from exgen.drawing import diagrams, fills, loads, marks
from exgen.drawing.arguments import Direction, Reading
from exgen.drawing.canvas import PENS
from exgen.drawing.dimensions import SIDES, Dimension
from exgen.drawing.geometry import Point, arc_points, bounds, rounded, thickened
from exgen.drawing.outline import Section, Shape, joined
from exgen.drawing.scene import Scene
from grader.errors import InputError


class View:
    """One drawing in a figure. Later bodies cover earlier ones; annotations lie on top."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene

    def section(self, section: Section, fill: str = "hatch", *, at: Point = (0, 0)) -> None:
        """A section from `exgen.mechanics` as one outline, with its origin moved to `at`."""
        dx, dy = checked.point(at)
        shape = joined(
            ([(x + dx, y + dy) for x, y in part.outline()], part.is_hole) for part in section.parts
        )
        if not shape.loops and not shape.circles:
            raise InputError("A figure was given a section with no area. Check its dimensions.")
        self._body(shape, fill, "solid")

    def polygon(self, points: Iterable[Point], fill: str = "plain", line: str = "solid") -> None:
        self._body(Shape([checked.path(points, 3)]), fill, line)

    def rectangle(
        self, corner: Point, opposite: Point, fill: str = "plain", line: str = "solid"
    ) -> None:
        (x0, y0), (x1, y1) = checked.point(corner), checked.point(opposite)
        self._body(Shape([[(x0, y0), (x1, y0), (x1, y1), (x0, y1)]]), fill, line)

    def circle(
        self, centre: Point, diameter: float, fill: str = "plain", line: str = "solid"
    ) -> None:
        circle = *checked.point(centre), checked.length(diameter) / 2
        self._body(Shape(circles=[circle]), fill, line)

    def bar(
        self, path: Iterable[Point], width: float, *, bend: float = 0, fill: str = "plain"
    ) -> None:
        """A bar along a centre line whose corners are rounded to the radius `bend`."""
        centre_line = rounded(checked.path(path), checked.number(bend))
        self._body(Shape([thickened(centre_line, checked.length(width))]), fill, "solid")

    def region(self, points: Iterable[Point], text: str = "") -> None:
        """A shaded area, such as a core."""
        outline = checked.path(points, 3)
        self._body(Shape([outline]), "shade", "thin")
        self.label(max(outline, key=sum), text, 45, leader=True)

    def line(self, points: Iterable[Point], style: str = "solid", text: str = "") -> None:
        """A polyline: solid, thick, thin, hidden, or centre (which overruns its ends)."""
        path = checked.path(points)
        self._scene.boxes.append(bounds(path))
        pen = checked.choice(style, PENS, "line style")
        self._scene.add(marks.line, path, pen, checked.optional_text(text))

    def arc(
        self,
        centre: Point,
        radius: float,
        start: float,
        end: float,
        style: str = "solid",
        *,
        width: float = 0,
    ) -> None:
        """An arc between two angles: a line, or a curved bar if it has a `width`."""
        start, end = checked.point((start, end))
        end = max(start - 360, min(start + 360, end))
        path = arc_points(checked.point(centre), checked.length(radius), start, end)
        if width:
            self.bar(path, width)
        else:
            self.line(path, style)

    def neutral_axis(self, through: Point, angle: float = 0, text: str = "N.A.") -> None:
        """A line cut off just outside the model, or a note if it passes far away."""
        where = checked.point(through), checked.number(angle)
        self._scene.add(marks.neutral_axis, *where, checked.optional_text(text))

    def dimension(
        self, start: Point, end: Point, text: str, side: str, *, at: float | None = None
    ) -> None:
        """The horizontal ("above", "below") or vertical ("left", "right") distance of two points.

        `at` fixes the y or x of the dimension line, which otherwise stands outside the body.
        """
        side = checked.choice(side, SIDES, "side")
        at = None if at is None else checked.number(at)
        ends = self._include(start), self._include(end)
        self._scene.dimensions.append(Dimension(*ends, checked.text(text), side, at))

    def diameter(self, centre: Point, diameter: float, text: str, angle: float = 45) -> None:
        circle = self._include(centre), checked.length(diameter) / 2
        self._scene.add(marks.radial, *circle, checked.text(text), checked.number(angle), True)

    def radius(self, centre: Point, radius: float, text: str, angle: float = 45) -> None:
        circle = self._include(centre), checked.length(radius)
        self._scene.add(marks.radial, *circle, checked.text(text), checked.number(angle), False)

    def angle(self, vertex: Point, start: Direction, end: Direction, text: str) -> None:
        """An arc from one direction to another, with a short ray along each."""
        rays = checked.direction(start), checked.direction(end)
        self._scene.add(marks.angle_mark, self._include(vertex), *rays, checked.optional_text(text))

    def force(
        self,
        at: Point,
        direction: Direction,
        text: str = "",
        *,
        pull: bool = False,
        style: str = "thick",
        length: float = 1,
    ) -> None:
        """An arrow that ends at a point, or starts there with `pull`.

        The direction may also be "in" or "out" of the page. `length` is relative to the usual.
        """
        point, label = self._include(at), checked.optional_text(text)
        if direction in ("in", "out"):
            self._scene.add(loads.normal_force, point, label, direction == "in")
        else:
            angle, pen = checked.direction(direction), checked.choice(style, PENS, "line style")
            arrow = loads.Arrow(pull, pen, checked.length(length))
            self._scene.forces.append(lambda on: loads.force(on, point, angle, label, arrow))

    def couple(
        self, at: Point, text: str = "", *, clockwise: bool = False, side: Direction = "right"
    ) -> None:
        """A curved arrow that passes on one `side` of a point."""
        label, facing = checked.optional_text(text), checked.direction(side)
        self._scene.add(loads.couple, self._include(at), label, clockwise, facing)

    def couple_vector(self, at: Point, direction: Direction, text: str = "") -> None:
        """A double-headed arrow from a point, by the right-hand rule."""
        label, angle = checked.optional_text(text), checked.direction(direction)
        arrow = loads.Arrow(pull=True, length=1.2, is_double=True)
        self._scene.add(loads.force, self._include(at), angle, label, arrow)

    def distributed(
        self,
        start: Point,
        end: Point,
        text: str = "",
        direction: Direction = "down",
        *,
        heights: tuple[float, float] = (1, 1),
    ) -> None:
        """Arrows that end on a line; `heights` are the relative intensities at its two ends."""
        if min(ends := checked.point(heights)) < 0 or max(ends) == 0:
            raise InputError("A distributed load's heights must be 0 or more, and not both 0.")
        label, angle = checked.optional_text(text), checked.direction(direction)
        line = self._include(start), self._include(end)
        self._scene.add(loads.distributed, *line, label, angle, ends)

    def support(self, at: Point, kind: str, text: str = "", *, side: Direction = "below") -> None:
        """A "pin", "roller", "fixed" or "guided" support with the ground on one `side`."""
        kind = checked.choice(kind, ("pin", "roller", "fixed", "guided"), "support")
        label, angle = checked.optional_text(text), checked.direction(side)
        self._scene.add(loads.support, self._include(at), kind, angle, label)

    def ground(self, start: Point, end: Point) -> None:
        """A wall or floor, hatched on the right going from `start` to `end`."""
        self._scene.add(loads.ground, self._include(start), self._include(end))

    def hinge(self, at: Point, text: str = "") -> None:
        self._scene.add(loads.hinge, self._include(at), checked.optional_text(text))

    def break_line(self, start: Point, end: Point) -> None:
        """Marks an edge as the place where a longer body is broken off."""
        self._scene.add(marks.break_line, self._include(start), self._include(end))

    def cutting_plane(
        self, start: Point, end: Point, text: str = "$a$", *, look: Direction | None = None
    ) -> None:
        """Marks where a section is taken, with arrows if given the direction to `look`."""
        sight = None if look is None else checked.direction(look)
        line = self._include(start), self._include(end)
        self._scene.add(marks.cutting_plane, *line, checked.optional_text(text), sight)

    def axes(self, origin: Point, x: str = "$x$", y: str = "$y$", *, angle: float = 0) -> None:
        """Axes that reach just beyond the model. One with no name is left out."""
        names = checked.optional_text(x), checked.optional_text(y)
        self._scene.add(marks.axes, self._include(origin), names, checked.number(angle))

    def centroid(self, at: Point, text: str = "$C$") -> None:
        self._scene.add(marks.centroid, self._include(at), checked.optional_text(text))

    def point(self, at: Point, text: str = "", side: Direction | None = None) -> None:
        """A dot with a label."""
        self._label(at, text, side, dot=True, leader=False)

    def label(
        self, at: Point, text: str, side: Direction | None = None, *, leader: bool = False
    ) -> None:
        """Text near a point: on the `side` wished for if that is clear, on a leader if none is."""
        self._label(at, text, side, dot=False, leader=leader)

    def stress(
        self, profile: Sequence[Reading], *, bars: Sequence[Reading] = (), peak: float = 0
    ) -> None:
        """A stress distribution through (position, stress, optional text), tension positive.

        Positions are x in a view made with `below`, and otherwise y. Repeat one for a jump.
        `bars` are arrows of fixed length, for reinforcement. Equal `peak`s give equal scales.
        """
        ordinates, arrows = checked.ordinates(profile, 2), checked.ordinates(bars)
        vertical = not self._scene.is_below
        for each in ordinates + arrows:
            self._include((0, each.position) if vertical else (each.position, 0))
        self._scene.add(diagrams.stress, ordinates, arrows, vertical, checked.number(peak))

    def plot(self, points: Iterable[Point], labels: Sequence[Reading] = ()) -> None:
        """A filled curve through (x, value), with (x, value, text) `labels`."""
        curve = checked.path(points)
        left, _, right, _ = bounds(curve)
        self._scene.boxes.append((left, 0, right, 0))
        self._scene.has_plot = True
        self._scene.add(diagrams.plot, curve, checked.ordinates(labels))

    def _label(self, at: Point, text: str, side: Direction | None, dot: bool, leader: bool) -> None:
        angle = None if side is None else checked.direction(side)
        label = checked.optional_text(text)
        self._scene.add(marks.label, self._include(at), label, angle, dot, leader)

    def _body(self, shape: Shape, fill: str, line: str) -> None:
        paint = checked.choice(fill, fills.FILLS, "fill"), checked.choice(line, PENS, "line style")
        self._scene.boxes.append(shape.box())
        self._scene.add(fills.body, shape, *paint)

    def _include(self, point: Point) -> Point:
        x, y = checked.point(point)
        self._scene.boxes.append((x, y, x, y))
        return x, y
