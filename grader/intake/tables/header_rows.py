"""Which of a table's first rows hold its headings."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise, zip_longest
from statistics import median_low

HeaderRating = Callable[[Sequence[str]], int]
"""How many of a row's cells are headings that the reader knows."""
RowTest = Callable[[Sequence[str]], bool]

SURE_RATING = 2
"""One known heading may be chance, such as a student called Adi."""
_LETTER = re.compile(r"\(?[a-z]\)?(?: ?[\[(].*)?", re.IGNORECASE)


@dataclass(frozen=True)
class Header:
    cells: list[str]
    last_row: int
    """From 1. It is 0 where the file starts with data."""
    rating: int


@dataclass(frozen=True)
class HeaderSearch:
    rate: HeaderRating
    is_data: RowTest | None

    def among(self, rows: Sequence[list[str]]) -> Header | None:
        """The best rated row or pair of rows; failing that, the row above the data."""
        headers = [Header(cells, n, self._rating(cells)) for n, cells in enumerate(rows, start=1)]
        best = max(headers, key=lambda header: header.rating, default=None)
        if best is None:
            return None
        if best.rating < SURE_RATING and (placed := self._above_data(headers)):
            is_title = best.last_row < placed.last_row and _filled(best.cells) < _filled(
                placed.cells
            )
            if not best.rating or is_title:
                best = placed
        elif not best.rating:
            return self._best_pair(headers, None)
        return self._best_pair(headers, best)

    def _rating(self, cells: Sequence[str]) -> int:
        rating = int(self.rate(cells))
        return 0 if 0 < rating < SURE_RATING and self.is_data and self.is_data(cells) else rating

    def _best_pair(self, headers: Sequence[Header], best: Header | None) -> Header | None:
        """Merged cells spread a header over two rows, and leave gaps in the lower."""
        for upper, lower in pairwise(headers):
            has_gap = any(a and not b for a, b in zip(upper.cells, lower.cells, strict=False))
            if has_gap and not (self.is_data and self.is_data(lower.cells)):
                cells = _joined(upper.cells, lower.cells)
                if (rating := self._rating(cells)) > (best.rating if best else 0):
                    best = Header(cells, lower.last_row, rating)
        return best

    def _above_data(self, headers: Sequence[Header]) -> Header | None:
        data = [each for each in headers if self.is_data and self.is_data(each.cells)]
        if not data:
            return None
        # A title may hold a course's code or a lecturer's email, but is not as wide as the rest.
        usual = median_low(_filled(each.cells) for each in reversed(data))
        least = min(usual, max(2, usual - 1))
        first = next(each for each in data if _filled(each.cells) >= least)
        above = [each for each in headers[: first.last_row - 1] if _filled(each.cells) >= least]
        if above:
            return max(reversed(above), key=lambda each: _filled(each.cells))
        return Header([""] * len(first.cells), first.last_row - 1, 0)


def _filled(cells: Sequence[str]) -> int:
    return sum(map(bool, cells))


def _joined(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """`Question 1` above `a` and `b` gives `Question 1 a` and `Question 1 b`."""
    spanning: list[str] = []
    for above, _ in zip_longest(upper, lower, fillvalue=""):
        spanning.append(above or "".join(spanning[-1:]))
    return [
        f"{span} {below}" if _LETTER.fullmatch(below) else below or above
        for span, above, below in zip_longest(spanning, upper, lower, fillvalue="")
    ]
