"""Drawing a section with its load and neutral axis, and the straight line of stress across it."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from exgen.model.pieces.profile import OPPOSITE, Profile
from exgen.model.pieces.sentences import TITLES
from grader.quantities.formula import Formula, Symbol, is_negated

if TYPE_CHECKING:
    from exgen.drawing import Figure
    from exgen.drawing.view import View
    from exgen.mechanics.section import Section
    from exgen.model.declaring.values import Values

_FARTHEST_LOAD = 0.9
"""In depths of the section. A load any farther off would shrink the drawing too much."""


class StressDiagram:
    """Positions are coordinates in the direction of the section's depth."""

    def __init__(self, profile: Profile, v: "Values", stresses: Mapping[str, Symbol]) -> None:
        self._v, self._stresses, self._datum = v, stresses, profile.datum
        self._is_upright = profile.is_upright
        self._profile = profile
        self._shape: Section = v(profile.section)
        bounds, centroid = self._shape.bounds, (self._shape.x_bar, self._shape.y_bar)
        self._across, self._centre = centroid if self._is_upright else centroid[::-1]
        self._low, self._high = ("bottom", "top") if self._is_upright else ("left", "right")
        self._faces = {side: float(getattr(bounds, side)) for side in (self._low, self._high)}
        self._depth = self._faces[self._high] - self._faces[self._low]
        self._sides = ("left", "right") if self._is_upright else ("below", "above")

    def section(self, figure: "Figure", title: str, shape: "Section | None") -> "View":
        view = figure.view(title or TITLES["section-view"])
        view.section(self._v(shape or self._profile.section))
        return view

    def section_with_core(self, figure: "Figure", title: str, limit: Symbol, near: str) -> "View":
        """Shaded where the limit alone gives its outline."""
        profile, reach, centre = self._profile, self._v(limit), self._at(self._centre)
        if profile.is_rectangle or profile.is_round:
            view = figure.view(title or TITLES["core-view" if profile.is_round else "third-view"])
            view.section(self._v(profile.section), "plain")
            if profile.is_round:
                view.circle(centre, 2 * reach, "shade", "thin")
            else:
                width = self._v(profile.strips[0].width)
                corners = (self._at(self._centre + s * reach, s * width / 2) for s in (-1, 1))
                view.rectangle(next(corners), next(corners), "shade", "thin")
        else:
            view = self.section(figure, title, None)
        view.dimension(centre, self._at(self._toward(near, reach)), limit, self._sides[1])
        return view

    def distances(self, view: "View", centroid: Symbol, c: Symbol) -> None:
        for side, step in ((self._datum, centroid), (OPPOSITE[self._datum], c)):
            ends = self._at(self._faces[side]), self._at(self._centre)
            view.dimension(*ends, step, self._sides[0])

    def load(self, view: "View", force: Formula, e: Formula, near: str) -> None:
        if abs(self._v(e)) <= _FARTHEST_LOAD * self._depth:
            size = -force if is_negated(force) else force
            label = self._v.symbol(size) if isinstance(size, Symbol) else ""
            sense = "in" if self._v(force) < 0 else "out"
            view.force(self._at(self._toward(near, self._v(e))), sense, label)

    def neutral_axis(self, view: "View", offset: Symbol | None) -> None:
        low, high = (self._v(self._stresses[side]) for side in (self._low, self._high))
        if low == high:
            return
        zero = self._at(self._faces[self._low] + self._depth * low / (low - high))
        view.neutral_axis(zero, 0 if self._is_upright else 90)
        if offset is not None and low * high < 0 < abs(self._v(offset)):
            view.dimension(zero, self._at(self._centre), offset, self._sides[1])

    def stresses(self, figure: "Figure", section: "View") -> None:
        low, high = (
            (self._faces[side], self._v(self._stresses[side]), self._v.named(self._stresses[side]))
            for side in (self._low, self._high)
        )
        slope, gaps = (high[1] - low[1]) / self._depth, []
        for start, end in self._gaps():
            before, after = (low[1] + slope * (place - low[0]) for place in (start, end))
            gaps += [(start, before), (start, 0.0), (end, 0.0), (end, after)]
        beside, below = (section, None) if self._is_upright else (None, section)
        figure.view(TITLES["stress-view"], beside=beside, below=below).stress([low, *gaps, high])

    def _gaps(self) -> Iterator[tuple[float, float]]:
        """Where there is no material, and so no stress."""
        from exgen.drawing.page.outline import traced  # Slow to load, and often not needed.

        outlines = zip(self._shape.parts, traced(self._shape, (0, 0))[0], strict=True)
        solids = (outline for part, outline in outlines if not part.is_hole)
        places = ([point[self._is_upright] for point in outline] for outline in solids)
        reached = self._faces[self._low]
        for start, end in sorted((min(each), max(each)) for each in places):
            if start - reached > 0.01 * self._depth:
                yield reached, start
            reached = max(reached, end)

    def _toward(self, side: str, distance: float) -> float:
        return float(self._centre + (distance if side == self._high else -distance))

    def _at(self, position: float, aside: float = 0) -> tuple[float, float]:
        across = self._across + aside
        return (across, position) if self._is_upright else (position, across)
