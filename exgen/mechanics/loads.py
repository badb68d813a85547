"""What holds and loads a beam. `x` runs from the beam's left end."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Support:
    """A pin or a roller. Under transverse loads the two act alike."""

    x: float


@dataclass(frozen=True)
class FixedSupport(Support):
    """A built-in support, which also stops rotation."""


@dataclass(frozen=True)
class Force:
    """`F` is positive downward."""

    x: float
    F: float


@dataclass(frozen=True)
class Couple:
    """`M` is positive anticlockwise."""

    x: float
    M: float


@dataclass(frozen=True)
class DistributedLoad:
    """Force per length, positive downward: uniform, or linear from `w` to `w_end`."""

    start: float
    end: float
    w: float
    w_end: float | None = None
