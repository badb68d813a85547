"""What each gap accepts and says: the key, the sign slip and the named mistakes."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from exgen.moodle.cloze import Alternative, Gap, gap_html
from grader.keys.bands import estimates
from grader.keys.key import Answer, Entry, Variant

_HEAVIEST = 10_000
"""The largest sum of weights. Moodle cannot store a mark of 100,000."""
_DECOY = Alternative("-9.87654321e+99", 0, "0")
"""A box is as wide as its longest answer, which without this would hint at the key."""


class _Band(NamedTuple):
    """In the asked unit."""

    centre: float
    half_width: float
    credit: float = 0
    feedback: str = ""

    def overlaps(self, other: "_Band") -> bool:
        return abs(self.centre - other.centre) <= self.half_width + other.half_width


def whole_weights(points: Sequence[float]) -> list[int]:
    """The points themselves if they are whole, or else small whole numbers in proportion."""
    if all(float(share).is_integer() for share in points):
        return [round(share) for share in points]
    shares = (max(share / max(points), 1 / _HEAVIEST) for share in points)
    ratios = [Fraction(share).limit_denominator(_HEAVIEST) for share in shares]
    scale = min(math.lcm(*(ratio.denominator for ratio in ratios)), _HEAVIEST / sum(ratios))
    return [max(round(ratio * scale), 1) for ratio in ratios]


def pool_gaps(
    entry: Entry, variants: Sequence[Variant], sign_credit: float, sign_feedback: str
) -> Iterator[tuple[Gap, ...]]:
    """Each variant's gaps, in the order of the entry's parts."""
    weights = whole_weights([part.points for part in entry.parts])
    mistaken = _mistaken_bands(entry, variants)
    for index, variant in enumerate(variants):
        gaps = []
        for part, weight in zip(entry.parts, weights, strict=True):
            answer = variant.answers[part.name]
            if answer.options:
                alternatives = _options(answer)
            else:
                slip = _Band(-answer.value, answer.tolerance, sign_credit, gap_html(sign_feedback))
                power_of_ten = entry.chain.unit_of(part.name).power_of_ten
                alternatives = _numbers(answer, slip, mistaken[part.name][index], power_of_ten)
            gaps.append(Gap(weight, bool(answer.options), alternatives))
        yield tuple(gaps)


def _mistaken_bands(entry: Entry, variants: Sequence[Variant]) -> dict[str, list[list[_Band]]]:
    """By part and by variant, where each mistake that applies would lead."""
    chain, conventions = entry.chain, entry.conventions
    inputs = {
        name: np.array([variant.inputs[name] for variant in variants]) * chain.unit_of(name).size
        for name in chain.input_names
    }
    right = chain.evaluate(inputs)
    found: dict[str, list[list[_Band]]] = {p.name: [[] for _ in variants] for p in entry.parts}
    for mistake in chain.mistakes:
        wrong = estimates(chain.making(mistake), inputs, conventions.figures)
        feedback = gap_html(mistake.explanation)
        for name, by_variant in found.items():
            if chain.needed_for([name]).isdisjoint(mistake.swaps):
                continue
            size = chain.unit_of(name).size
            centres, widths = wrong[name].value, wrong[name].band(conventions.tolerance)
            usable = mistake.applies(right) & np.isfinite(centres) & np.isfinite(widths)
            for at in np.flatnonzero(usable):
                centre, width = (float(f"{si[at] / size:.7g}") for si in (centres, widths))
                by_variant[at].append(_Band(centre, width, 0, feedback))
    return found


def _numbers(
    answer: Answer, slip: _Band, mistakes: list[_Band], power_of_ten: int
) -> tuple[Alternative, ...]:
    """Best first. A mistake is named only if nothing else leads to the same number."""
    key = _Band(answer.value, answer.tolerance, 1)
    credited = _both_spellings([key, slip] if answer.value else [key], power_of_ten)
    mistaken = _both_spellings(mistakes, power_of_ten)
    rivals = [*credited, *mistaken]
    named = [
        mistake
        for mistake in mistaken
        if not any(mistake.overlaps(r) for r in rivals if r.feedback != mistake.feedback)
    ]
    numbers = (
        Alternative(f"{centre + 0.0:.12g}", credit, f"{half_width:.10g}", feedback)
        for centre, half_width, credit, feedback in (*credited, *named)
    )
    return (*dict.fromkeys(numbers), _DECOY)


def _both_spellings(bands: list[_Band], power_of_ten: int) -> list[_Band]:
    """Where the unit is such as 10⁶ mm⁴, 23.5e6 means the same as 23.5."""
    if not power_of_ten:
        return bands
    return [
        _Band(centre * scale, half_width * scale, credit, feedback)
        for centre, half_width, credit, feedback in bands
        for scale in (1, 10.0**power_of_ten)
    ]


def _options(answer: Answer) -> tuple[Alternative, ...]:
    return tuple(
        Alternative(gap_html(option), int(index == answer.value))
        for index, option in enumerate(answer.options)
    )
