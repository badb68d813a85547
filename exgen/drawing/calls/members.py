"""Whole members, with their supports."""

from collections.abc import Sequence

from exgen.drawing.arguments import Label, Number
from exgen.drawing.calls.actions import Actions
from exgen.drawing.calls.bodies import Bodies
from exgen.drawing.calls.notes import Notes
from grader.errors import InputError

Support = tuple[Number, str] | tuple[Number, str, Label]


class Members(Bodies, Notes, Actions):
    def beam(self, length: Number, supports: Sequence[Support] = (), *, depth: Number = 0) -> None:
        """A beam whose top face runs from (0, 0), on supports (x, kind, optional text)."""
        span = self._read.length(length)
        deep = self._read.number(depth) or span / 45
        self._block((0, -deep, span, 0))
        for support in supports:
            if not isinstance(support, Sequence) or len(support) not in (2, 3):
                raise InputError("A beam's support is (x, kind) or (x, kind, text).")
            x, kind = self._read.number(support[0]), support[1]
            text = support[2] if len(support) == 3 else ""
            if kind == "hinge":
                self.hinge((x, -deep / 2), text)
            elif kind in ("fixed", "guided"):
                self.support((x, -deep / 2), kind, text, side="left" if x < span / 2 else "right")
            else:
                self.support((x, -deep), kind, text)

    def post(
        self,
        left: Number,
        right: Number,
        load_at: Number,
        text: Label = "",
        *,
        axis: Number = 0,
        height: Number = 0,
    ) -> None:
        """A short column on the ground, with a thrust on its cap and a centre line at `axis`."""
        x0, x1, x = map(self._read.number, (left, right, load_at))
        width = self._read.length(x1 - x0)
        top, lip = self._read.number(height) or 1.5 * width, 0.08 * width
        self._block((x0, 0, x1, top))
        self._block((min(x0, x) - lip, top, max(x1, x) + lip, top + lip), "shade")
        self.line([(axis, 0), (axis, top + lip)], "centre")
        self.ground((x0, 0), (x1, 0))
        self.force((x, top + lip), "down", text)
