"""What each gap accepts and says: the key, other conventions, mistakes and unit slips."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from exgen.moodle.cloze import Alternative, Gap, Response, gap_html
from exgen.translation import Translator
from grader.keys.bands import estimates
from grader.keys.key import Answer, Entry, Variant
from grader.marking.lone_answers import lone_unit_slips
from grader.quantities.evaluation import Numbers

_HEAVIEST = 10_000
"""The largest sum of weights. Moodle cannot store a mark of 100,000."""
_BAND = "%.12g:%.10g"
_UNIT_BAND = 0.015
_DECOY = ("-9.87654321e+99:0", (0, ""))
"""A box is as wide as its longest answer, which without this would hint at the key."""
_MOST_EXPLANATIONS = 2
_ANY_NUMBER = "0:1e+99"
_Band = tuple[float, float, Response]
"""A centre and half a width in the asked unit."""
_Bands = dict[tuple[str, int], list[_Band]]
"""By the name of the part and the index of the variant."""


def whole_weights(points: Sequence[float]) -> list[int]:
    """The points themselves if they are whole, or else small whole numbers in proportion."""
    if all(float(share).is_integer() for share in points):
        return [round(share) for share in points]
    shares = (max(share / max(points), 1 / _HEAVIEST) for share in points)
    ratios = [Fraction(share).limit_denominator(_HEAVIEST) for share in shares]
    scale = min(math.lcm(*(ratio.denominator for ratio in ratios)), _HEAVIEST / sum(ratios))
    return [max(round(ratio * scale), 1) for ratio in ratios]


def pool_gaps(
    entry: Entry,
    variants: Sequence[Variant],
    sign_credit: float,
    sign_feedback: str,
    tr: Translator,
) -> list[tuple[Gap, ...]]:
    """Each variant's gaps, in the order of the entry's parts."""
    weights = whole_weights([part.points for part in entry.parts])
    inputs = {
        name: np.array([v.inputs[name] for v in variants]) * entry.chain.unit_of(name).size
        for name in entry.chain.input_names
    }
    foreseen, unconverted = _foreseen_bands(entry, inputs, tr), _unit_bands(entry, inputs, tr)
    several = gap_html(tr("More than one mistake leads to this answer. It may be either of these:"))
    sign_slip, columns = (sign_credit, gap_html(sign_feedback)), []
    for part, weight in zip(entry.parts, weights, strict=True):
        gaps, power_of_ten = [], entry.chain.unit_of(part.name).power_of_ten
        rule = gap_html(tr(entry.chain.steps[part.name].rule))
        for index, variant in enumerate(variants):
            answer, place = variant.answers[part.name], (part.name, index)
            if answer.options:
                alternatives = _options(
                    replace(answer, options=tuple(map(tr.label, answer.options))),
                    rule,
                    foreseen[place],
                    several,
                )
            else:
                others = foreseen[place], unconverted[place]
                alternatives = _numbers(answer, sign_slip, *others, power_of_ten, several)
                alternatives = [*alternatives, (_ANY_NUMBER, (0, rule))] if rule else alternatives
            gaps.append(Gap(weight, bool(answer.options), alternatives))
        columns.append(gaps)
    return list(zip(*columns, strict=True))


def _foreseen_bands(entry: Entry, inputs: Mapping[str, Numbers], tr: Translator) -> _Bands:
    """Where each accepted convention and each named mistake would lead, if it applies."""
    chain, conventions = entry.chain, entry.conventions
    right = chain.evaluate(inputs)
    changes = [
        ({r.step: r.formula}, r.applies(right), (1, "")) for r in chain.routes if not r.is_exact
    ]
    changes += [
        (dict(m.swaps), m.applies(right), (0, gap_html(tr(m.explanation)))) for m in chain.mistakes
    ]
    found: _Bands = defaultdict(list)
    for formulas, applies, response in changes:
        other = estimates(chain.with_formulas(formulas), inputs, conventions.figures)
        for name in (part.name for part in entry.parts):
            if chain.needed_for([name]).isdisjoint(formulas):
                continue
            # A wrong option says little about the steps before it.
            if chain.steps[name].is_choice and name not in formulas:
                continue
            size = chain.unit_of(name).size
            tolerance = 0 if name in chain.counts else conventions.tolerance
            centres, widths = other[name].value, other[name].band(tolerance)
            rows = np.flatnonzero(applies & np.isfinite(centres) & np.isfinite(widths))
            shortened = (map(_shortened, (si[rows] / size).tolist()) for si in (centres, widths))
            for at, centre, width in zip(rows.tolist(), *shortened, strict=True):
                found[name, at].append((centre, width, response))
    return found


def _unit_bands(entry: Entry, inputs: Mapping[str, Numbers], tr: Translator) -> _Bands:
    found: _Bands = defaultdict(list)
    for name, at, value, text in lone_unit_slips(entry, inputs, 2 * _UNIT_BAND):
        centre = _shortened(value / entry.chain.unit_of(name).size)
        found[name, at].append(
            (centre, _shortened(_UNIT_BAND * abs(centre)), (0, gap_html(tr(text))))
        )
    return found


def _shortened(number: float) -> float:
    return float(f"{number:.7g}")


def _numbers(
    answer: Answer,
    sign_slip: Response,
    foreseen: list[_Band],
    unconverted: list[_Band],
    power_of_ten: int,
    several: str,
) -> Iterable[Alternative]:
    """Best first. A number that earns credit names no mistake, nor does one that many lead to."""
    credited: list[_Band] = [(answer.value, answer.tolerance, (1, ""))]
    mistaken: list[_Band] = []
    for centre, half_width, (credit, feedback) in foreseen:
        (credited if credit else mistaken).append((centre, half_width, (credit, feedback)))
    if answer.value:
        credited.append((-answer.value, answer.tolerance, sign_slip))
    if power_of_ten:
        credited, mistaken = (_both_spellings(own, power_of_ten) for own in (credited, mistaken))
    listed = list(credited)
    for band in mistaken:
        explanations = list(dict.fromkeys(_feedback_near(band, mistaken)))
        if len(explanations) <= _MOST_EXPLANATIONS and not _feedback_near(band, credited):
            listed.append((band[0], band[1], (0, _any_of(explanations, several))))
    listed += [band for band in unconverted if not _feedback_near(band, credited + mistaken)]
    numbers = [(_BAND % (centre + 0.0, half), response) for centre, half, response in listed]
    return dict.fromkeys([*numbers, _DECOY])


def _feedback_near(band: _Band, others: list[_Band]) -> list[str]:
    """The feedback of the bands that overlap this one."""
    centre, half_width, _ = band
    return [text for at, half, (_, text) in others if abs(centre - at) <= half_width + half]


def _any_of(explanations: list[str], several: str) -> str:
    if len(explanations) == 1:
        return explanations[0]
    return " ".join([several, *(f"({n}) {text}" for n, text in enumerate(explanations, 1))])


def _both_spellings(bands: list[_Band], power_of_ten: int) -> list[_Band]:
    """Where the unit is such as 10⁶ mm⁴, 23.5e6 means the same as 23.5."""
    return [
        (centre * scale, half_width * scale, response)
        for centre, half_width, response in bands
        for scale in (1, 10.0**power_of_ten)
    ]


def _options(
    answer: Answer, rule: str, mistaken: list[_Band], several: str
) -> Iterable[Alternative]:
    def feedback(index: int) -> str:
        explanations = list(dict.fromkeys(text for at, _, (_, text) in mistaken if at == index))
        return (
            _any_of(explanations, several) if 0 < len(explanations) <= _MOST_EXPLANATIONS else rule
        )

    return tuple(
        (gap_html(option), (1, "") if index == answer.value else (0, feedback(index)))
        for index, option in enumerate(answer.options)
    )
