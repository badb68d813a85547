"""A section as plane bending sees it: its parts, at distances from one face."""

from dataclasses import dataclass
from functools import cached_property

from exgen.mechanics.checks import is_zero
from exgen.mechanics.part import Part
from exgen.mechanics.primitives import Circle, Rectangle
from exgen.mechanics.section import Section
from grader.quantities.functions import Value

OPPOSITE = {"bottom": "top", "top": "bottom", "left": "right", "right": "left"}


@dataclass(frozen=True)
class Strip:
    """A rectangular part. A hole has a negative width."""

    width: Value
    depth: Value
    place: Value


@dataclass(frozen=True, eq=False)
class Profile:
    section: Section
    datum: str
    """The face from which distances are measured."""
    stated_depth: Value = None
    """If given, the datum face is at the origin."""

    @property
    def is_upright(self) -> bool:
        """Whether it bends about a level axis."""
        return self.datum in ("bottom", "top")

    @property
    def direction(self) -> int:
        """+1 if distances from the datum grow with the coordinate."""
        return 1 if self.datum in ("bottom", "left") else -1

    @cached_property
    def depth(self) -> Value:
        if self.stated_depth is not None:
            return self.stated_depth
        if self.is_symmetric:
            half = self.half_depth
            is_halved = half.op == "/" and getattr(half.args[1], "number", 0) == 2
            return half.args[0] if is_halved else 2 * half
        return self.from_datum(getattr(self.section.bounds, OPPOSITE[self.datum]))

    @property
    def half_depth(self) -> Value:
        return self.distance_to(self.datum)

    @property
    def other_half_depth(self) -> Value:
        """What `half_depth` would be if the section bent about its other axis."""
        return self.distance_to("left" if self.is_upright else "bottom")

    def distance_to(self, side: str) -> Value:
        """From the centroid to a face."""
        return getattr(self.section, f"c_{side}")

    @cached_property
    def is_symmetric(self) -> bool:
        """Whether the centroid is evidently at half the depth."""
        return self.half_depth is self.distance_to(OPPOSITE[self.datum])

    @cached_property
    def is_concentric(self) -> bool:
        """Whether every part is centred on the axis of bending."""
        return self.is_symmetric and all(map(is_zero, self.offsets))

    @property
    def offsets(self) -> tuple[Value, ...]:
        offsets = self.section.offsets_y if self.is_upright else self.section.offsets_x
        return tuple(self.direction * offset for offset in offsets)

    @property
    def is_round(self) -> bool:
        parts = self.section.parts
        return self.is_concentric and all(isinstance(part.shape, Circle) for part in parts)

    @property
    def is_solid(self) -> bool:
        return len(self.section.parts) == 1

    @property
    def is_rectangle(self) -> bool:
        return self.is_solid and bool(self.strips)

    @cached_property
    def areas(self) -> list[Value]:
        return [part.signed(part.area) for part in self.section.parts]

    @cached_property
    def places(self) -> list[Value]:
        parts = self.section.parts
        return [self.from_datum(part.y if self.is_upright else part.x) for part in parts]

    @cached_property
    def own_moments(self) -> list[Value]:
        return [part.signed(part.Ix if self.is_upright else part.Iy) for part in self.section.parts]

    @property
    def other_moment(self) -> Value:
        """The section's second moment about the axis that it does not bend about."""
        return self.section.Iy if self.is_upright else self.section.Ix

    @property
    def modulus(self) -> Value:
        return self.section.Sx if self.is_upright else self.section.Sy

    @cached_property
    def strips(self) -> list[Strip]:
        """Empty unless every part is a rectangle that stands square."""
        strips = list(map(self._strip, self.section.parts, self.places))
        return [strip for strip in strips if strip] if all(strips) else []

    def from_datum(self, coordinate: Value) -> Value:
        at_origin = self.stated_depth is not None
        start = 0.0 if at_origin else getattr(self.section.bounds, self.datum)
        return coordinate - start if self.direction > 0 else start - coordinate

    def _strip(self, part: Part, place: Value) -> Strip | None:
        if not isinstance(part.shape, Rectangle) or not part.turn.is_square:
            return None
        b, h = part.shape.b, part.shape.h
        width, depth = (b, h) if bool(part.turn.cos) == self.is_upright else (h, b)
        return Strip(part.signed(width), depth, place)
