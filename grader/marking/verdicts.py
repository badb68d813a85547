"""The mark for one part, and the decisions that led to it."""

from typing import Literal, NamedTuple

from grader.keys.chain import Chain, Mistake
from grader.keys.key import Part
from grader.marking.feedback import Message, text_of

Verdict = Literal["correct", "follow-through", "mistake", "wrong", "blank", "unreadable"]
Slip = Literal[
    # What an answer looks like.
    "sign",
    "power-of-ten",
    "wrong-kind",
    "near-miss",
    # What would cause it.
    "unit",
    "double",
    "exchange",
    "formula",
    "omitted",
    "term-sign",
    "convention",
    "angle",
    "face",
    "boxes",
]
Rule = Literal[
    "band",
    "rounding",
    "follow-through",
    "same-slip",
    "sign",
    "later-answer",
    "zero",
    "essential",
    "repeated",
    "far-off",
    "order",
    "guesswork",
    "unexplained",
]
"""In the order in which they are applied, and are numbered in docs/marking.md."""


class Decision(NamedTuple):
    """What one rule did to one part. Values are in the unit that was asked for."""

    rule: Rule
    part: str
    credit: float
    """The fraction of the part's points that it has after this decision."""
    expected: float | None = None
    band: float | None = None
    used: tuple[str, ...] = ()
    """The parts whose answers gave `expected`, or which are the reason for a refusal."""
    refused: float = 0.0
    """The fraction of the part's points that this decision took away or withheld."""
    working: Chain | None = None
    """The steps that give `expected`. Those in `used` have no formula, and are taken as typed."""


class Mark(NamedTuple):
    part: Part
    typed: str
    read_as: str
    verdict: Verdict
    points: float
    messages: tuple[Message, ...]
    number: float | None = None
    """What was marked: a number in the asked unit, or the index of an option."""
    slip: Slip | None = None
    mistakes: tuple[Mistake, ...] = ()
    """Each named mistake that leads to this answer."""
    override: str | None = None
    """The lecturer's reason, if the points are theirs."""
    follows: tuple[str, ...] = ()
    """The letters of the parts whose answers its credit depends on."""
    decisions: tuple[Decision, ...] = ()
    """In order. There are none for an answer that is blank or has no number."""

    @property
    def feedback(self) -> str:
        """Plain text that never gives the right value or option away."""
        return text_of(self.messages)

    @property
    def is_explained(self) -> bool:
        """Whether the feedback says more than the verdict does."""
        return any(each.id not in ("correct", "blank", "wrong") for each in self.messages)
