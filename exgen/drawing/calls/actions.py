"""Loads, supports, and the actions on a cut."""

from exgen.drawing.arguments import Direction, Label, Number, Place, choice
from exgen.drawing.calls.base import Calls
from exgen.drawing.page.canvas import PENS
from exgen.drawing.page.geometry import polar
from exgen.drawing.symbols import cuts, loads, supports
from grader.errors import InputError


class Actions(Calls):
    def force(
        self,
        at: Place,
        direction: Direction,
        text: Label = "",
        *,
        pull: bool = False,
        style: str = "thick",
        length: float = 1,
    ) -> None:
        """An arrow that ends at a point, or starts there with `pull`.

        The direction may also be "in" or "out" of the page. `length` is relative to the usual.
        """
        point, label = self._include(at), self._read.optional_text(text)
        if direction in ("in", "out"):
            self._scene.add(loads.normal_force, point, label, direction == "in")
        else:
            angle, pen = self._read.direction(direction), choice(style, PENS, "line style")
            arrow = loads.Arrow(pull, pen, self._read.length(length))
            self._scene.forces.append(lambda on: loads.force(on, point, angle, label, arrow))

    def couple(
        self, at: Place, text: Label = "", *, clockwise: bool = False, side: Direction = "right"
    ) -> None:
        """A curved arrow that passes on one `side` of a point."""
        label, facing = self._read.optional_text(text), self._read.direction(side)
        self._scene.add(loads.couple, self._include(at), label, clockwise, facing)

    def couple_vector(self, at: Place, direction: Direction, text: Label = "") -> None:
        """A double-headed arrow from a point, by the right-hand rule."""
        label, angle = self._read.optional_text(text), self._read.direction(direction)
        arrow = loads.Arrow(pull=True, length=1.2, is_double=True)
        self._scene.add(loads.force, self._include(at), angle, label, arrow)

    def distributed(
        self,
        start: Place,
        end: Place,
        text: Label = "",
        direction: Direction = "down",
        *,
        heights: tuple[Number, Number] = (1, 1),
    ) -> None:
        """Arrows that end on a line; `heights` are the relative intensities at its two ends."""
        if min(ends := self._read.point(heights)) < 0 or max(ends) == 0:
            raise InputError("A distributed load's heights must be 0 or more, and not both 0.")
        label, angle = self._read.optional_text(text), self._read.direction(direction)
        line = self._include(start), self._include(end)
        self._scene.add(loads.distributed, *line, label, angle, ends)

    def cut(
        self,
        at: Place,
        facing: Direction,
        width: Number = 0,
        *,
        N: Label = "",
        V: Label = "",
        M: Label = "",
        T: Label = "",
        reverse: str = "",
    ) -> None:
        """A free body's cut face, centred on a point, with an arrow for each action named.

        N pulls, V turns the body clockwise, M sags a level member, and T's vector points
        outward. `reverse="NM"` turns those two round.
        """
        point, normal = self._include(at), self._read.direction(facing)
        half = self._read.number(width) / 2
        for side in (90, -90):
            self._include(polar(point, half, normal + side))
        flipped = {choice(letter, "NVMT", "action on a cut") for letter in reverse}
        actions = {
            letter: cuts.Action(self._read.text(text), -1 if letter in flipped else 1)
            for letter, text in zip("NVMT", (N, V, M, T), strict=True)
            if text != ""
        }
        self._scene.add(cuts.face, point, normal, half, actions)

    def support(self, at: Place, kind: str, text: Label = "", *, side: Direction = "below") -> None:
        """A "pin", "roller", "fixed" or "guided" support with the ground on one `side`."""
        kind = choice(kind, ("pin", "roller", "fixed", "guided"), "support")
        label, angle = self._read.optional_text(text), self._read.direction(side)
        self._scene.add(supports.support, self._include(at), kind, angle, label)

    def ground(self, start: Place, end: Place) -> None:
        """A wall or floor, hatched on the right going from `start` to `end`."""
        self._scene.add(supports.ground, self._include(start), self._include(end))

    def hinge(self, at: Place, text: Label = "") -> None:
        self._scene.add(supports.hinge, self._include(at), self._read.optional_text(text))
