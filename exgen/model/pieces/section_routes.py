"""The other ways in which textbooks find a section's properties.

Each takes a way of splitting the section, so that adding plates and subtracting holes both serve.
"""

from collections.abc import Iterator
from math import pi

from exgen.mechanics.primitives import Circle
from exgen.model.pieces.profile import Profile
from grader.quantities.functions import Value, written_down


def centroid_by_parts(profile: Profile, A: Value) -> Value:
    return written_down(sum(map(_product, profile.areas, profile.places))) / A


def centroid_from_far_face(profile: Profile, A: Value) -> Value:
    places = (profile.depth - place for place in profile.places)
    return profile.depth - written_down(sum(map(_product, profile.areas, places))) / A


def second_moment_by_parts(profile: Profile, centroid: Value) -> Value:
    return _about(profile, centroid)


def second_moments_by_edges(profile: Profile, A: Value, centroid: Value) -> Iterator[Value]:
    """About each face, and about the joint of two plates, then shifted to the centroid."""
    axes = [0.0, profile.depth]
    if len(profile.strips) == 2 and not any(part.is_hole for part in profile.section.parts):
        axes.append(_joint(profile))
    for axis in axes:
        yield written_down(_about(profile, axis)) - A * written_down(centroid - axis) ** 2


def second_moment_by_cubes(profile: Profile, centroid: Value) -> Value:
    """As rectangles that stand on the neutral axis, each with b h³/3."""
    return sum(
        side * strip.width * (strip.place + side * strip.depth / 2 - centroid) ** 3 / 3
        for strip in profile.strips
        for side in (1, -1)
    )


def second_moment_by_cubes_from_face(profile: Profile, A: Value, centroid: Value) -> Value:
    """With b (y₂³ − y₁³)/3 about the face that distances are measured from, then shifted."""
    ends = ((s.width, s.place - s.depth / 2, s.place + s.depth / 2) for s in profile.strips)
    about_face = sum(width * (far**3 - near**3) / 3 for width, near, far in ends)
    return written_down(about_face) - A * centroid**2


def tube_formulas(profile: Profile, power: int) -> Iterator[Value]:
    """A tube's area (power 2) or second moment (4), from its diameters and from its radii."""
    if profile.is_round and [part.is_hole for part in profile.section.parts] == [False, True]:
        D, d = (part.shape.d for part in profile.section.parts if isinstance(part.shape, Circle))
        factor = pi if power == 2 else pi / 4
        yield factor / 2**power * (D**power - d**power)
        yield factor * (written_down(D / 2) ** power - written_down(d / 2) ** power)


def _about(profile: Profile, axis: Value) -> Value:
    rows = zip(profile.own_moments, profile.areas, profile.places, strict=True)
    return sum(own + area * (place - axis) ** 2 for own, area, place in rows)


def _joint(profile: Profile) -> Value:
    first, second = profile.strips
    return (first.place * second.depth + second.place * first.depth) / (first.depth + second.depth)


def _product(area: Value, place: Value) -> Value:
    return area * place
