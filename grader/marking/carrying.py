"""Which of a student's earlier answers their later ones may have been worked from."""

from collections.abc import Iterator, Mapping
from math import floor, log10
from typing import Literal, NamedTuple

from grader.keys.bands import within
from grader.keys.key import Variant
from grader.marking.verdicts import Mark
from grader.quantities.units import LENGTH

_PLAUSIBLE_FACTOR = 10.0
_OVERSIZE_FACTOR = 3.0
LARGEST_POWER_SLIP = 12
_MOST_MIXED = 2  # Each further mix of own and true values is one more target for a guess.

Standing = Literal["accepted", "faulty", "rescaled"]
"""A `rescaled` value has the right digits but an absurd size."""


class Own(NamedTuple):
    """An earlier answer that can be carried, in its asked unit."""

    number: float
    standing: Standing

    @property
    def is_faulty(self) -> bool:
        return self.standing != "accepted"


Working = Mapping[str, Own]
"""The values carried, by step. Every other step is calculated from those before it."""


def to_carry(mark: Mark, variant: Variant, accepted: bool) -> Own | None:
    """None if the answer is absent or absurd. `accepted` says that it rests on no fault."""
    name, number = mark.part.name, mark.number
    if number is None:
        return None
    if accepted:
        return Own(number, "accepted")
    if variant.answers[name].options:
        return Own(number, "faulty")
    if not number:
        return None
    explained = mark.verdict == "follow-through" or mark.mistakes or mark.slip == "sign"
    if explained or _is_plausible(number, variant, name):
        return Own(number, "faulty")
    return Own(number, "rescaled") if mark.slip == "power-of-ten" else None


def workings(own: Working, variant: Variant) -> Iterator[Working]:
    """The ways to use these earlier answers, starting with all of them as they were typed."""
    if not own:
        return
    yield own
    faulty = [name for name, value in own.items() if value.is_faulty]
    if not faulty:
        return
    if len(faulty) < len(own):
        # An accepted answer may have been written more roughly than it was used.
        true = {name: Own(variant.answers[name].value, "accepted") for name in own}
        yield true | {name: own[name] for name in faulty}
    if 1 < len(faulty) <= _MOST_MIXED:
        for miswritten in faulty:
            yield {name: value for name, value in own.items() if name != miswritten}
    elif len(faulty) > 1 and any(value.standing == "rescaled" for value in own.values()):
        yield {name: value for name, value in own.items() if value.standing != "rescaled"}


def is_rescaled(number: float, centre: float, band: float) -> bool:
    """Whether the number's size is in the band but for a power of ten."""
    ratio = abs(number / centre) if centre else 0.0
    if not 1e-100 < ratio < 1e100:
        return False
    power = floor(log10(ratio) + 0.5)
    return 0 < abs(power) <= LARGEST_POWER_SLIP and bool(
        within(abs(number) / 10.0**power, abs(centre), band)
    )


def _is_plausible(number: float, variant: Variant, name: str) -> bool:
    chain, right = variant.entry.chain, variant.answers[name].value
    step = chain.steps[name]
    if number < 0 <= right and not (step.is_signed_stress or step.unit.is_angle):
        return False
    largest = _PLAUSIBLE_FACTOR * abs(right)
    if step.is_signed_stress:
        # A stress where two terms nearly cancel is no measure of what is plausible.
        stresses = (
            abs(answer.value) * chain.steps[other].unit.size
            for other, answer in variant.answers.items()
            if chain.steps[other].is_signed_stress
        )
        largest = _PLAUSIBLE_FACTOR * max(stresses) / step.unit.size
    elif step.unit.dimension == LENGTH:
        lengths = (
            abs(variant.inputs[given.name]) * given.unit.size
            for given in chain.givens.values()
            if given.unit.dimension == LENGTH
        )
        largest = min(largest, max(sum(lengths) / step.unit.size, _OVERSIZE_FACTOR * abs(right)))
    return abs(right) / _PLAUSIBLE_FACTOR <= abs(number) <= largest
