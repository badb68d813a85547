"""Points as they are printed: to two places, and adding up to their printed total."""

import math
from collections.abc import Sequence
from functools import lru_cache

EarnedAndPossible = tuple[float, float]
"""Points earned, and points to be had."""


def in_hundredths(points: Sequence[float], total: float | None = None) -> list[float]:
    """10/3 three times is 3.34, 3.33, 3.33. `total` is by default their sum."""
    exact = [round(100 * each, 6) for each in points]
    whole = [math.floor(each) for each in exact]
    spare = round(100 * round(sum(points) if total is None else total, 2)) - sum(whole)
    claims = {n: round(each - whole[n], 6) for n, each in enumerate(exact) if each}
    for place, n in enumerate(sorted(claims, key=lambda n: -claims[n])):
        whole[n] += spare // len(claims) + (place < spare % len(claims))
    return [each / 100 for each in whole]


def divided(points: float, weights: Sequence[float]) -> list[float]:
    """A question's points among its parts, in the hundredths that a sheet can print."""
    exact = [points * weight / sum(weights) for weight in weights]
    rounded = in_hundredths(exact)
    return rounded if all(rounded) and math.isclose(sum(rounded), points) else exact


def printed_scores(
    questions: Sequence[Sequence[EarnedAndPossible]],
) -> list[list[EarnedAndPossible]]:
    """Parts add up to their question, and questions to the whole. Full marks look full."""
    totals = in_hundredths([sum(earned for earned, _ in parts) for parts in questions])
    return [
        list(_printed_parts(tuple(q), total)) for q, total in zip(questions, totals, strict=True)
    ]


@lru_cache(maxsize=4096)  # A class has few different sets of marks.
def _printed_parts(
    parts: tuple[EarnedAndPossible, ...], total: float
) -> tuple[EarnedAndPossible, ...]:
    earned = in_hundredths([points for points, _ in parts], total)
    short = [n for n, (points, most) in enumerate(parts) if not math.isclose(points, most)]
    left = sum(most for _, most in parts) - sum(earned) + sum(earned[n] for n in short)
    most = dict(zip(short, in_hundredths([parts[n][1] for n in short], left), strict=True))
    return tuple((points, most.get(n, points)) for n, points in enumerate(earned))
