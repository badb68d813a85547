"""A cross-section as a sum of solids and holes, with exact properties."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from exgen.mechanics import properties
from exgen.mechanics.boundary import boundary, misfit
from exgen.mechanics.checks import is_number, is_zero, require_finite
from exgen.mechanics.edges import Edge, Point, farthest
from exgen.mechanics.part import Part, Turn
from grader.errors import InputError
from grader.quantities.functions import Value, maximum, minimum


class Bounds(NamedTuple):
    """Coordinates of the outermost fibres."""

    left: Value
    right: Value
    bottom: Value
    top: Value


class Evident(NamedTuple):
    """What a reader sees from a shape's drawing, so that no formula is printed for it."""

    bounds: Bounds | None = None
    x_bar: Value = None
    y_bar: Value = None
    has_no_product: bool = False


_NOTHING = Evident()


@dataclass(frozen=True, eq=False)
class Section:
    """x is to the right and y is up. Second moments are about the centroid.

    Every property is computed once and built from the others, so a formula for one
    contains the very objects that the others return.
    """

    parts: tuple[Part, ...]
    _evident: Evident = _NOTHING
    mapped_from: "Section | None" = field(default=None, repr=False)
    """The section of formulas that `map` made this from. A figure finds its dimensions there."""

    def __add__(self, other: "Section") -> "Section":
        if not isinstance(other, Section):
            return NotImplemented
        a, b, bounds = self._evident.bounds, other._evident.bounds, None
        if a and b:
            picks = zip((minimum, maximum, minimum, maximum), a, b, strict=True)
            bounds = Bounds(*(p if p is q else pick(p, q) for pick, p, q in picks))
        return _combined(self.parts + other.parts, bounds)

    def __sub__(self, other: "Section") -> "Section":
        if not isinstance(other, Section):
            return NotImplemented
        holes = tuple(replace(part, is_hole=not part.is_hole) for part in other.parts)
        return _combined(self.parts + holes, self._evident.bounds)

    def moved(self, x: Value = 0.0, y: Value = 0.0) -> "Section":
        """Shifted `x` to the right and `y` up."""
        require_finite("moved", x=x, y=y)
        bounds, x_bar, y_bar, has_no_product = self._evident
        if bounds:
            bounds = Bounds(x + bounds.left, x + bounds.right, y + bounds.bottom, y + bounds.top)
        x_bar = None if x_bar is None else x + x_bar
        y_bar = None if y_bar is None else y + y_bar
        parts = tuple(replace(part, x=x + part.x, y=y + part.y) for part in self.parts)
        return Section(parts, Evident(bounds, x_bar, y_bar, has_no_product))

    def turned(self, angle: Value) -> "Section":
        """Turned anticlockwise about the origin by `angle`, in radians."""
        require_finite("turned", angle=angle)
        turn, parts = Turn.by(angle), []
        for part in self.parts:
            x, y = turn.of(part.x, part.y)
            parts.append(replace(part, x=x, y=y, turn=Turn(*turn.of(*part.turn))))
        if not turn.is_square:
            return Section(tuple(parts))
        evident = self._evident
        for _ in range([(1, 0), (0, 1), (-1, 0), (0, -1)].index(turn)):
            bounds, x_bar, y_bar, has_no_product = evident
            bounds = bounds and Bounds(-bounds.top, -bounds.bottom, bounds.left, bounds.right)
            evident = Evident(bounds, None if y_bar is None else -y_bar, x_bar, has_no_product)
        return Section(tuple(parts), evident)

    def mirrored(self) -> "Section":
        """Reflected in the y axis, so that left and right are exchanged."""
        bounds, x_bar, y_bar, has_no_product = self._evident
        bounds = bounds and Bounds(-bounds.right, -bounds.left, bounds.bottom, bounds.top)
        parts = tuple(
            replace(p, x=-p.x, turn=Turn(p.turn.cos, -p.turn.sin), is_mirrored=not p.is_mirrored)
            for p in self.parts
        )
        x_bar = None if x_bar is None else -x_bar
        return Section(parts, Evident(bounds, x_bar, y_bar, has_no_product))

    def map(self, convert: Callable[[Value], Value]) -> "Section":
        """With `convert` applied to every length, and every angle that is not a plain number.

        This turns a section of formulas into one of numbers. It does not `validate`.
        """
        bounds, x_bar, y_bar, has_no_product = self._evident
        evident = Evident(
            bounds and Bounds(*map(convert, bounds)),
            None if x_bar is None else convert(x_bar),
            None if y_bar is None else convert(y_bar),
            has_no_product,
        )
        return Section(tuple([part.map(convert) for part in self.parts]), evident, self)

    def validate(self) -> None:
        """Raise InputError if solids overlap or a hole is not inside them. Numbers only."""
        fault = misfit(self._edges)
        if fault:
            cover, (x, y) = fault
            cause = (
                "solid parts overlap. Move or shorten one so that they only touch"
                if cover > 1
                else "a hole lies outside the material or over another hole. Move or shrink it"
            )
            raise InputError(f"Section, near x = {x:.4g}, y = {y:.4g}: {cause}.")
        if self.area <= 1e-12 * max(part.area for part in self.parts):
            raise InputError("Section: the holes leave no material. Make them smaller.")
        if self._evident.bounds:
            gaps = [abs(a - b) for a, b in zip(self.bounds, self._true_bounds(), strict=True)]
            if max(gaps) > 1e-6 * self.r_min:
                raise InputError(
                    "Section: a cut-out removes a whole outer face, which formulas for the "
                    "extreme fibres cannot know. Make the solid part smaller instead."
                )

    @cached_property
    def area(self) -> Value:
        return self._total(part.area for part in self.parts)

    @cached_property
    def x_bar(self) -> Value:
        """The centroid's x coordinate."""
        return self._mean(self._evident.x_bar, [part.x for part in self.parts])

    @cached_property
    def y_bar(self) -> Value:
        """The centroid's y coordinate."""
        return self._mean(self._evident.y_bar, [part.y for part in self.parts])

    @cached_property
    def offsets_x(self) -> tuple[Value, ...]:
        """How far each part's centroid is to the right of the section's."""
        return tuple(part.x - self.x_bar for part in self.parts)

    @cached_property
    def offsets_y(self) -> tuple[Value, ...]:
        """How far each part's centroid is above the section's."""
        return tuple(part.y - self.y_bar for part in self.parts)

    @cached_property
    def Ix(self) -> Value:
        rows = zip(self.parts, self.offsets_y, strict=True)
        return self._total(properties.parallel_axis(part.Ix, part.area, d) for part, d in rows)

    @cached_property
    def Iy(self) -> Value:
        rows = zip(self.parts, self.offsets_x, strict=True)
        return self._total(properties.parallel_axis(part.Iy, part.area, d) for part, d in rows)

    @cached_property
    def Ixy(self) -> Value:
        """∫ x y dA: positive when the area lies mostly up-right and down-left."""
        if self._evident.has_no_product:
            return 0.0 * self.area
        rows = zip(self.parts, self.offsets_x, self.offsets_y, strict=True)
        return self._total(part.Ixy + part.area * dx * dy for part, dx, dy in rows)

    @property
    def I1(self) -> Value:
        """The greatest principal second moment."""
        return self._principal_moments[0]

    @property
    def I2(self) -> Value:
        """The least principal second moment."""
        return self._principal_moments[1]

    @cached_property
    def principal_angle(self) -> Value:
        """Anticlockwise from x to the axis of I1, within ±90°."""
        return properties.principal_angle(self.Ix, self.Iy, self.Ixy)

    @cached_property
    def rx(self) -> Value:
        return properties.radius_of_gyration(self.Ix, self.area)

    @cached_property
    def ry(self) -> Value:
        return properties.radius_of_gyration(self.Iy, self.area)

    @cached_property
    def r_min(self) -> Value:
        least = minimum(self.Ix, self.Iy) if is_zero(self.Ixy) else self.I2
        return properties.radius_of_gyration(least, self.area)

    @cached_property
    def bounds(self) -> Bounds:
        """With formulas or arrays, a cut-out is taken to leave some of each outermost fibre."""
        return self._evident.bounds or self._true_bounds()

    @cached_property
    def c_top(self) -> Value:
        """From the centroid to the top fibre. All four such distances are positive."""
        return self.bounds.top - self.y_bar

    @cached_property
    def c_bottom(self) -> Value:
        return self.y_bar - self.bounds.bottom

    @cached_property
    def c_left(self) -> Value:
        return self.x_bar - self.bounds.left

    @cached_property
    def c_right(self) -> Value:
        return self.bounds.right - self.x_bar

    @cached_property
    def S_top(self) -> Value:
        return properties.section_modulus(self.Ix, self.c_top)

    @cached_property
    def S_bottom(self) -> Value:
        return properties.section_modulus(self.Ix, self.c_bottom)

    @cached_property
    def S_left(self) -> Value:
        return properties.section_modulus(self.Iy, self.c_left)

    @cached_property
    def S_right(self) -> Value:
        return properties.section_modulus(self.Iy, self.c_right)

    @cached_property
    def Sx(self) -> Value:
        """The lesser of S_top and S_bottom."""
        return self._least_modulus(0, self.Ix, self.c_top, self.c_bottom)

    @cached_property
    def Sy(self) -> Value:
        """The lesser of S_left and S_right."""
        return self._least_modulus(1, self.Iy, self.c_right, self.c_left)

    def farthest(self, ux: float, uy: float) -> Point:
        """The point of the material that lies farthest in this direction. Numbers only."""
        return farthest(self._boundary, ux, uy)

    @cached_property
    def _principal_moments(self) -> tuple[Value, Value]:
        return properties.principal_moments(self.Ix, self.Iy, self.Ixy)

    @cached_property
    def _edges(self) -> list[Edge]:
        return [e.reversed() if p.is_hole else e for p in self.parts for e in p.edges()]

    @cached_property
    def _boundary(self) -> list[Edge]:
        has_holes = any(part.is_hole for part in self.parts)
        return boundary(self._edges) if has_holes else self._edges

    def _true_bounds(self) -> Bounds:
        left, right, bottom, top = (self.farthest(*u) for u in ((-1, 0), (1, 0), (0, -1), (0, 1)))
        return Bounds(left[0], right[0], bottom[1], top[1])

    def _total(self, values: Iterable[Value]) -> Value:
        return sum(part.signed(value) for part, value in zip(self.parts, values, strict=True))

    def _mean(self, evident: Value, places: list[Value]) -> Value:
        if all(place is places[0] for place in places) or all(map(is_zero, places)):
            return places[0]
        if evident is not None:
            return evident
        rows = zip(self.parts, places, strict=True)
        return self._total(part.area * place for part, place in rows) / self.area

    def _least_modulus(self, axis: int, I: Value, c: Value, other_c: Value) -> Value:
        part, *others = self.parts
        moduli = part.shape.moduli()
        if moduli and not others and part.turn.is_square:
            return moduli[axis if part.turn.cos else 1 - axis]
        return properties.section_modulus(I, c if c is other_c else maximum(c, other_c))


def _combined(parts: tuple[Part, ...], bounds: Bounds | None) -> Section:
    if not all(is_number(value) for part in parts for value in part.values()):
        return Section(parts, Evident(bounds))
    section = Section(parts)
    section.validate()
    return section
