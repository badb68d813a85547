"""Which wrong answers are near what some way gives from the student's other answers."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import repeat
from typing import Literal

import numpy as np

from grader.keys.bands import estimates
from grader.marking import thresholds as limits
from grader.marking.finding.answers import Script, ScriptBatch
from grader.marking.finding.ways import Parts, Working, working
from grader.quantities.evaluation import NOISE, Numbers

Likeness = Literal["same", "sign", "power-of-ten"]


@dataclass(slots=True, eq=False)
class Match:
    """A typed answer beside what a working gives. Values are in SI."""

    working: Working
    likeness: Likeness
    expected: float
    miss: float
    band: float
    """The tolerance; or, for a larger miss, the most that rounding moves this working."""
    widest: float
    is_as_typed: bool
    """Whether the working passes over none of the student's answers."""

    @property
    def part(self) -> str:
        return self.working.way.part

    @property
    def is_forward(self) -> bool:
        return self.working.way.is_forward

    @property
    def holds(self) -> bool:
        return self.miss <= self.band


def find_matches(batch: ScriptBatch) -> tuple[list[list[Match]], Numbers]:
    """For each script, those within the widest band, the printed ways first. Also what the printed
    formulas give from each script's own answers, by part and script."""
    plan, scripts = batch.plan, batch.scripts
    uses = [(at, parts) for at, script in enumerate(scripts) for parts in _typed_sets(script)]
    owners = np.array([at for at, _ in uses])
    firsts = np.searchsorted(owners, np.arange(len(scripts)))
    inputs = batch.inputs(owners, batch.mask([parts for _, parts in uses]))
    results = plan.following.run(inputs, 1, len(uses))[:, 0]
    part_of, printed = plan.rows_of(plan.ways)
    is_wrong = batch.mask([script.wrong - script.wrong_kind for script in scripts])
    ways, columns = is_wrong[part_of][:, owners].nonzero()
    found: list[dict[object, Match]] = [{} for _ in scripts]
    near = _near(
        batch,
        results[ways, columns],
        np.array(part_of)[ways],
        owners[columns],
        np.isin(ways, printed),
    )
    for at, likeness, numbers in near:
        (owner, parts), way = uses[columns[at]], plan.ways[ways[at]]
        own = working(way, parts)
        if way.needs <= parts:
            is_as_typed = _is_as_typed(own, scripts[owner])
            found[owner].setdefault((own, likeness), Match(own, likeness, *numbers, is_as_typed))
    matches = [_useful(s, list(own.values())) for s, own in zip(scripts, found, strict=True)]
    _widen_bands(batch, matches)
    return matches, results[printed][:, firsts]


def _is_as_typed(own: Working, script: Script) -> bool:
    """An answer that is close may also come from the right values of the wrong answers."""
    return own is working(own.way, script.usable) or (
        own.way.part in script.near and own is working(own.way, script.usable - script.wrong)
    )


def _useful(script: Script, matches: list[Match]) -> list[Match]:
    """Bands are costly, so a match that needs one is kept only if it could change a mark."""
    same = [match for match in matches if match.likeness == "same"]
    acceptable: set[str] = set()
    for _ in script.wrong:
        acceptable |= {m.part for m in same if script.wrong & m.working.typed <= acceptable}
    faulty = script.wrong - acceptable
    followed = {m.part for m in same if m.holds and m.is_forward and faulty & m.working.typed}

    def is_useful(match: Match) -> bool:
        way = match.working.way
        if script.wrong & match.working.typed:
            return match.part not in followed
        # Only rounding is left. A route is judged from the typed values, as they are rounded too.
        if match.likeness != "same" or (way.is_another_method and not match.is_as_typed):
            return False
        band = script.variant.answers[way.part].tolerance * way.entry.chain.unit_of(way.part).size
        return bool(way.routes) or match.miss <= limits.PRINTED_ROUNDING * band

    return [match for match in matches if match.holds or is_useful(match)]


def _typed_sets(script: Script) -> list[Parts]:
    """What a student may have worked from: all their answers; only the wrong ones, with more
    figures of the right ones; none; or all but one, which they wrote wrongly but used rightly."""
    wrong = [name for name in script.values if name in script.wrong and name in script.usable]
    passed_over = (script.usable - {name} for name in wrong[: limits.MOST_PASSED_OVER])
    return list(dict.fromkeys([script.usable, frozenset(wrong), frozenset(), *passed_over]))


def _near(
    batch: ScriptBatch, given: Numbers, part: Numbers, script: Numbers, is_printed: Numbers
) -> Iterator[tuple[int, Likeness, tuple[float, float, float, float]]]:
    """The place of each value that is near enough, with a Match's first fields."""
    plan, typed, key_band = batch.plan, batch.typed[part, script], batch.key_band[part, script]
    is_choice = plan.is_choice[part, 0]
    given = np.where(batch.is_magnitude[part, script], np.abs(given), given)
    # Where the student's own values fit no option, they still have to pick one.
    given = np.where(is_choice & is_printed & np.isnan(given), typed, given)
    size = np.abs(given)
    band = plan.entry.conventions.tolerance * size * ~plan.is_exact[part, 0]
    band += NOISE * (size + band + key_band)
    bands = np.where(is_printed, limits.WIDEST_KEY_BANDS, limits.WIDEST_KEY_BANDS_BY_ROUTE)
    bands *= ~plan.is_section[part, 0]  # A second moment is never rightly near zero.
    widest = np.maximum(np.maximum(limits.WIDEST_BAND * size, bands * key_band), band)
    widest = np.where(is_choice, len(plan.chain.steps) + size + typed, widest)
    power = np.rint(np.log10(np.abs(typed / given)))
    is_power = is_printed & (power != 0) & (np.abs(power) <= limits.LARGEST_POWER_OF_TEN)
    in_digits = np.fmax(band, np.fmin(key_band, size * key_band / np.abs(batch.key[part, script])))
    tests: dict[Likeness, tuple[Numbers, Numbers, Numbers, Numbers]] = {
        "same": (np.isfinite(given), np.abs(typed - given), band, widest),
        "sign": (typed * given < 0, np.abs(typed + given), band, widest),
        "power-of-ten": (
            is_power & ~is_choice,
            np.abs(np.abs(typed) / 10**power - size),
            in_digits,
            in_digits,
        ),
    }
    for likeness, (is_tried, miss, least, most) in tests.items():
        (at,) = (is_tried & np.isfinite(miss) & (miss <= most)).nonzero()
        numbers = zip(*(column[at].tolist() for column in (given, miss, least, most)), strict=True)
        yield from zip(at.tolist(), repeat(likeness), numbers)


def _widen_bands(batch: ScriptBatch, matches: list[list[Match]]) -> None:
    """A match that misses by more than the tolerance gets its working's band, found as the key's
    are. If rounding could tip a choice, any option is in its band."""
    wanted: dict[Working, list[tuple[Script, Match]]] = defaultdict(list)
    for script, own in zip(batch.scripts, matches, strict=True):
        for match in own:
            may_tip = match.part not in batch.plan.choices or script.wrong & match.working.typed
            if not match.holds and may_tip:
                wanted[match.working].append((script, match))
    figures = batch.plan.entry.conventions.figures
    for own_working, pairs in wanted.items():
        chain, rows = own_working.chain, [s.inputs | s.values for s, _ in pairs]
        inputs = {name: np.array([row[name] for row in rows]) for name in chain.input_names}
        typed = {name: inputs[name] for name in own_working.typed}
        spreads = estimates(chain, inputs, figures, typed)[own_working.way.part].spread
        for (_, match), spread in zip(pairs, spreads.tolist(), strict=True):
            if match.part in batch.plan.choices:
                spread *= match.widest
            match.band = max(match.band, min(spread * (1 + 1e-9), match.widest))
