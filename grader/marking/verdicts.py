"""The mark for one part."""

from typing import Literal, NamedTuple

from grader.keys.chain import Mistake
from grader.keys.key import Part

Verdict = Literal["correct", "follow-through", "mistake", "wrong", "blank", "unreadable"]
Slip = Literal[
    # What an answer looks like.
    "sign",
    "power-of-ten",
    "wrong-kind",
    "near-miss",
    # What caused it.
    "unit",
    "double",
    "exchange",
    "omitted",
    "term-sign",
    "convention",
    "angle",
    "face",
    "boxes",
]


class Mark(NamedTuple):
    part: Part
    typed: str
    read_as: str
    verdict: Verdict
    points: float
    feedback: str
    """Plain text that never gives the right value or option away."""
    number: float | None = None
    """What was marked: a number in the asked unit, or the index of an option."""
    slip: Slip | None = None
    mistakes: tuple[Mistake, ...] = ()
    """Each named mistake that leads to this answer."""
    override: str | None = None
    """The lecturer's reason, if the points are theirs."""
    follows: tuple[str, ...] = ()
    """The letters of the parts whose answers its credit rests on."""
