"""Distributions of stress, and diagrams along a member."""

from collections.abc import Iterable, Sequence
from typing import Self

from exgen.drawing import diagrams, marks
from exgen.drawing.arguments import Labelled, Number, Place, Reading, choice, value_and_text
from exgen.drawing.calls.base import Calls
from exgen.drawing.geometry import bounds
from exgen.drawing.text import typeset


class Diagrams(Calls):
    def stress(
        self, profile: Sequence[Reading], *, bars: Sequence[Reading] = (), peak: Number = 0
    ) -> None:
        """A stress distribution through (position, stress, optional text), tension positive.

        Positions are x in a view made with `below`, and otherwise y. Repeat one for a jump.
        `bars` are arrows of fixed length, for reinforcement. Equal `peak`s give equal scales.
        """
        ordinates, arrows = self._read.ordinates(profile, 2), self._read.ordinates(bars)
        vertical = not self._scene.is_below
        for each in ordinates + arrows:
            self._include((0, each.position) if vertical else (each.position, 0))
        self._scene.add(diagrams.stress, ordinates, arrows, vertical, self._read.number(peak))

    def stress_across(
        self,
        first: Labelled,
        last: Labelled,
        side: str = "right",
        *,
        title: str = "Normal stress",
        neutral_axis: bool = True,
    ) -> Self:
        """A new view of a straight-line stress across this view's bodies, and its neutral axis.

        On the "right" it runs from their bottom to their top, and "below" from left to right.
        """
        axis = 1 if choice(side, ("right", "below"), "side for a stress") == "right" else 0
        box = self._bodies_box("stress_across")
        low, high = box[axis], box[axis + 2]
        ends = value_and_text(first), value_and_text(last)
        a, b = (self._read.number(value) for value, _ in ends)
        if neutral_axis and abs(a - b) > 1e-9 * abs(a):
            zero = low + (high - low) * a / (a - b)
            through = (box[0], zero) if axis else (zero, box[1])
            self._scene.add(marks.neutral_axis, through, 0 if axis else 90, typeset("N.A."))
        view = self._new_view(title, **{"beside" if axis else "below": self})
        view.stress([(low, *ends[0]), (high, *ends[1])])
        return view

    def plot(self, points: Iterable[Place], labels: Sequence[Reading] = ()) -> None:
        """A filled curve through (x, value), with (x, value, text) `labels`."""
        curve = self._read.path(points)
        left, _, right, _ = bounds(curve)
        self._scene.boxes.append((left, 0, right, 0))
        self._scene.has_plot = True
        self._scene.add(diagrams.plot, curve, self._read.ordinates(labels))
