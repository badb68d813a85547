"""Distributions of stress, and diagrams along a member."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any, Self

from exgen.drawing.arguments import (
    Curve,
    Label,
    Labelled,
    Number,
    Place,
    Reading,
    choice,
    value_and_text,
)
from exgen.drawing.calls.base import NEUTRAL_AXIS, Calls
from exgen.drawing.page.geometry import Point, bounds, middle
from exgen.drawing.page.text import typeset
from exgen.drawing.symbols import curves, diagrams, station_values
from grader.errors import InputError
from grader.quantities.formula import Symbol
from grader.sentences import translatable

_NORMAL_STRESS, _SHEAR_STRESS = translatable("Normal stress"), translatable("Shear stress")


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
        senses = {True: self._read.translate("tension"), False: self._read.translate("compression")}
        peak = self._read.number(peak)
        self._scene.add(diagrams.stress, ordinates, arrows, vertical, peak, senses)

    def stress_across(
        self,
        first: Labelled,
        last: Labelled,
        side: str = "right",
        *,
        title: str = _NORMAL_STRESS,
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
            self._neutral_axis(through, 0 if axis else 90, NEUTRAL_AXIS)
        view = self._new_view(title, **{"beside" if axis else "below": self})
        view.stress([(low, *ends[0]), (high, *ends[1])])
        return view

    def plot(self, points: Iterable[Place], labels: Sequence[Reading] = ()) -> None:
        """A filled curve through (x, value), with (x, value, text) `labels`."""
        self._add_plot(self._read.path(points), self._read.ordinates(labels))

    def diagram(
        self,
        title: str,
        curve: Curve,
        labels: Sequence[Reading] = (),
        *,
        breaks: Sequence[Number] = (),
        stations: Mapping[str, Number] | None = None,
        like: Symbol | None = None,
        is_moment: bool = False,
    ) -> Self:
        """A new view under this member, of points (x, value) or of a function of x.

        A function may jump at the ends of segments or spans, at `breaks` and at `stations`, which
        are lettered on the axis. With `like`, the values on both sides of each station are
        labelled in its unit. A bending moment is drawn on the side that the course has chosen.
        """
        read, variant = self._read, self._read.variant
        places = {letter: read.number(x) for letter, x in (stations or {}).items()}
        ends = self._breaks(0, [*self._stations, *breaks, *places.values()])
        points, ordinates = read.curve(curve, ends), read.ordinates(labels)
        sides = station_values.beside_stations(points, sorted(set(places.values())))
        if callable(curve):  # Its points are sampled too far from a jump to be printed.
            inset = 1e-9 * (ends[-1] - ends[0])
            sides = [s._replace(value=read.number(curve(s.x + s.lean * inset))) for s in sides]
        beside = [
            curves.SideValue(*side, typeset(variant.quantity(side.value, like)))
            for side in station_values.worth_labelling(sides, points, ordinates)
            if like is not None
        ]
        view = self._new_view(title, below=self)
        view._add_plot(
            points,
            ordinates,
            values_beside=beside,
            letters=[(x, typeset(f"${letter}$")) for letter, x in places.items() if letter],
            is_downward=is_moment and variant.draws_moments_downward,
        )
        return view

    def steps(self, title: str, values: Sequence[Labelled]) -> Self:
        """A new view under this shaft or these spans, with one value for each length."""
        if len(values) != len(self._stations) - 1:
            raise InputError(
                f"steps() was given {len(values)} values. It needs one for each segment of its "
                "view's shaft(), or each length in its spans()."
            )
        read = list(zip(pairwise(self._stations), map(self._read.labelled, values), strict=True))
        points = [(x, value) for ends, (value, _) in read for x in ends]
        labels = [diagrams.Ordinate(sum(ends) / 2, *labelled) for ends, labelled in read]
        view = self._new_view(title, below=self)
        view._add_plot(points, labels, has_ordinates=False)
        return view

    def shear_across(
        self, curve: Curve, labels: Sequence[Reading] = (), *, title: str = _SHEAR_STRESS
    ) -> Self:
        """A new view beside this section, of points (y, stress) or of a function of y."""
        outlines = self._section.outlines if self._section else ()
        levels = [y for outline in outlines for y in bounds(outline)[1::2]]
        points = self._read.curve(curve, self._breaks(1, levels))
        view = self._new_view(title, beside=self)
        view._scene.boxes.append(bounds([(0, y) for y, _ in points]))
        view._scene.add(curves.plot, points, self._read.ordinates(labels), vertical=True)
        return view

    def twist_stress(
        self,
        diameter: Number,
        text: Label = "",
        *,
        bore: Number = 0,
        clockwise: bool = False,
        at: Place = (0, 0),
    ) -> None:
        """Shear stress along a radius of a twisted round section, with `text` at the surface."""
        sense, label = -1 if clockwise else 1, self._read.optional_text(text)
        rim = diagrams.Ordinate(self._read.length(diameter) / 2, sense, label)
        self._scene.add(curves.twist_stress, self._include(at), self._read.number(bore) / 2, rim)

    def deflected(self, curve: Curve, labels: Sequence[Reading] = (), *, peak: Number = 0) -> None:
        """The magnified shape of this view's first body, from points or a function along it.

        Deflection is positive upward, or to the right for an upright member.
        """
        self._bodies_box("deflected")
        box = self._shapes[0].box()
        along = int(box[3] - box[1] > box[2] - box[0])
        points = self._read.curve(curve, [box[along], box[along + 2]])
        ordinates, axis = self._read.ordinates(labels), middle(box)[1 - along]
        self._scene.add(
            curves.deflected, points, ordinates, axis, bool(along), self._read.number(peak)
        )

    def _add_plot(
        self, curve: Sequence[Point], labels: Sequence[diagrams.Ordinate], **options: Any
    ) -> None:
        left, _, right, _ = bounds(curve)
        self._scene.boxes.append((left, 0, right, 0))
        self._scene.has_plot = True
        self._scene.add(curves.plot, curve, labels, **options)

    def _breaks(self, axis: int, places: Iterable[Number]) -> list[float]:
        """The ends of the view's bodies and the places between them, in order."""
        if not self._scene.boxes:
            raise InputError("A diagram needs a member in its view. Draw the member first.")
        box = self._bodies_box("diagram") if self._shapes else self._scene.box()
        low, high = box[axis], box[axis + 2]
        slack, breaks = 1e-4 * (high - low), [low]
        for place in sorted(map(self._read.number, places)):
            if breaks[-1] + slack < place < high - slack:
                breaks.append(place)
        return [*breaks, high]
