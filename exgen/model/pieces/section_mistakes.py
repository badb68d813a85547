"""The ways in which students get a section's properties wrong, beyond the solver's formulas."""

from collections.abc import Sequence
from math import pi

from exgen.mechanics.primitives import Circle
from exgen.model.pieces.profile import Profile
from exgen.model.pieces.writer import Writer
from grader.quantities.formula import Symbol
from grader.quantities.functions import Value, where


def in_area(writer: Writer, profile: Profile, A: Symbol) -> None:
    if profile.is_concentric and (solids := _solids(profile, profile.areas)):
        writer.recognise("hole-in-area", {A: sum(solids)})
        writer.recognise("bore-ignored", {A: sum(solids)})


def in_centroid(
    writer: Writer, profile: Profile, centroid: Symbol, places: Sequence[Symbol]
) -> None:
    writer.recognise("centroid-from-other-face", {centroid: profile.depth - centroid})
    writer.recognise("centroid-unweighted", {centroid: sum(places) / len(places)})
    if profile.strips:
        rows = [(place, strip.depth) for place, strip in zip(places, profile.strips, strict=True)]
        writer.recognise("part-from-own-edge", {place: depth / 2 for place, depth in rows})
        # The part that touches the face is measured rightly: its middle is plain to see.
        edges = {y: where(y > 0.51 * depth, y + depth / 2, y) for y, depth in rows}
        writer.recognise("part-at-far-edge", edges)


def in_concentric_moment(
    writer: Writer, profile: Profile, I: Symbol, splits: Sequence[Profile]
) -> None:
    """`splits` are the same section as plates, of which the first that needs shifting is tried."""
    if solids := _solids(profile, profile.own_moments):
        writer.recognise("hole-in-second-moment", {I: sum(solids)})
        writer.recognise("bore-ignored", {I: sum(solids)})
    if profile.is_round and [part.is_hole for part in profile.section.parts] == [False, True]:
        D, d = (part.shape.d for part in profile.section.parts if isinstance(part.shape, Circle))
        writer.recognise("power-of-difference", {I: pi * (D - d) ** 4 / 64})
    if plates := next((split for split in splits if not split.is_concentric), None):
        writer.recognise("parallel-axis-missing", {I: sum(plates.own_moments)})


def in_built_up_moment(
    writer: Writer,
    I: Symbol,
    own: Sequence[Symbol],
    areas: Sequence[Symbol],
    places: Sequence[Symbol],
    offsets: Sequence[Symbol],
) -> None:
    shifts: Value = sum(A * d**2 for A, d in zip(areas, offsets, strict=True))
    from_edge = sum(A * y**2 for A, y in zip(areas, places, strict=True))
    writer.recognise("own-moments-missing", {I: shifts})
    writer.recognise("left-about-edge", {I: sum(own) + from_edge})
    writer.recognise("parallel-axis-subtracted", {I: abs(sum(own) - shifts)})


def _solids(profile: Profile, values: Sequence[Value]) -> list[Value]:
    """The values of the solid parts, or nothing if the section has no hole."""
    parts = zip(profile.section.parts, values, strict=True)
    solids = [value for part, value in parts if not part.is_hole]
    return solids if len(solids) < len(values) else []
