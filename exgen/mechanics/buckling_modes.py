"""The shapes in which ideal columns buckle."""

from math import cos, pi, sin

from exgen.mechanics.columns import effective_length_factor

_ROOT = 4.493409457909064  # Of tan x = x.


def buckled_shape(ends: str, height: float) -> float:
    """The first mode's deflection, greatest 1, at `height` from 0 (the base) to 1 (the top).

    `ends` names the base first, as in "fixed-free".
    """
    K = effective_length_factor(ends)
    if ends == "pinned-pinned":
        return sin(pi * height)
    if ends == "fixed-pinned":
        x = _ROOT * height
        return (sin(x) - x + _ROOT * (1 - cos(x))) / (2 * pi)
    return (1 - cos(pi * height / K)) / (2 if ends == "fixed-fixed" else 1)
