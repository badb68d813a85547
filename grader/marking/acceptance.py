"""Which answers outside the key's band are right all the same, because honest work gives them."""

from collections.abc import Iterator
from heapq import nsmallest

import numpy as np

from grader.keys.bands import estimates
from grader.marking.calculation import last_unit
from grader.marking.honest_class import class_of
from grader.marking.links import Link, Linked, allowance, parts_of
from grader.marking.papers import Paper
from grader.marking.ways import Way, members, working

_SMALL_CLASS = 512
_LARGE_CLASS = 4096
_GROSS = 5  # Last figures. Beyond this, a rare way of rounding is less likely than a slip.
_LEAST_FOR_GROSS = 3
_WORTH_A_LARGE_CLASS = 0.3
_MOST_IN_A_LARGE_CLASS = 2


def assemble_classes() -> None:
    for size in (_SMALL_CLASS, _LARGE_CLASS):
        class_of(size).prepare()


def accept(paper: Paper, linked: Linked) -> dict[int, Link]:
    """By part: the way that gives it from answers that are themselves right or accepted."""
    accepted: dict[int, Link] = {}
    if not linked.claims:
        return accepted
    faulty, claims = paper.wrong, list(_claims(paper, linked))
    while ready := [link for link in claims if not link.reads & faulty]:
        at = min(link.way.index for link in ready)
        if link := _first_honest(paper, [link for link in ready if link.way.index == at]):
            accepted[at], faulty = link, faulty & ~(1 << at)
        claims = [k for k in claims if k.way.index != at or (k.reads & faulty and not link)]
    return accepted


def _claims(paper: Paper, linked: Linked) -> Iterator[Link]:
    """Those by the printed formulas first, and each working once."""
    # A named mistake that gives an answer closely outweighs rough rounding of right values.
    named = (k for k in linked.links if k.fault and k.fault.follows_through and k.is_telling)
    mistaken = parts_of(link for link in named if link.is_close)
    seen: set[tuple[Way, int]] = set()
    for link in sorted(linked.claims, key=lambda k: (bool(k.way.routes), not k.is_close)):
        is_rough = not (link.is_close or link.reads & paper.wrong)
        is_outweighed = is_rough and mistaken >> link.way.index & 1
        is_open = link.way.routes or not is_outweighed
        if link.is_telling and is_open and (link.way, link.reads) not in seen:
            seen.add((link.way, link.reads))
            yield link


def _first_honest(paper: Paper, links: list[Link]) -> Link | None:
    """The links are to one part. A small class settles most, and a large one the nearest misses."""
    doubtful: list[tuple[float, _Claim]] = []
    for link in links:
        claim = _Claim(paper, link)
        if claim.has_a_band and (link.is_close or claim.is_in_its_band()):
            return link
        if not (gap := claim.gap_in(_SMALL_CLASS)):
            return link
        if gap < _WORTH_A_LARGE_CLASS and not claim.is_gross:
            doubtful.append((gap, claim))
    nearest = nsmallest(_MOST_IN_A_LARGE_CLASS, doubtful, key=lambda each: each[0])
    return next((claim.link for _, claim in nearest if not claim.gap_in(_LARGE_CLASS)), None)


class _Claim:
    def __init__(self, paper: Paper, link: Link) -> None:
        way, entry = link.way, link.way.entry
        self.link, self._paper, self._step = link, paper, entry.chain.steps[way.name]
        self._working, self._figures = working(way, link.reads, None), entry.conventions.figures
        self._answer = paper.numbers[way.index]
        self._typed = {entry.parts[at].name: paper.numbers[at] for at in members(link.reads)}
        self._given = (paper.inputs | self._typed, self._typed, self._figures)
        self._lenience = allowance(entry.conventions, 0) * abs(self._answer)
        self.is_gross = link.miss > allowance(entry.conventions, _GROSS) * abs(self._answer)
        # Without routes, nothing is known of how else the problem is worked. And a convention
        # has a band of its own, as it has in Moodle.
        is_convention = bool(way.routes) and not (way.is_another_method or link.reads)
        is_plain = bool(link.reads) and not entry.chain.routes
        self.has_a_band = self._step.is_choice or is_plain or is_convention

    def is_in_its_band(self) -> bool:
        inputs = {name: np.array([value]) for name, value in self._given[0].items()}
        found = estimates(self._working.chain, inputs, self._figures, self._typed)
        return bool(self.link.miss <= found[self._step.name].spread[0] * (1 + 1e-9))

    def gap_in(self, size: int) -> float:
        """Zero if enough students write the answer; else how far off it is, beside their range."""
        step, answer = self._step, self._answer
        window = last_unit(answer, step.unit.size, self._figures) * (0.5 + 1e-6) + self._lenience
        if self.link.miss <= window:  # Those who round nothing write it.
            return 0.0
        answers = np.atleast_1d(class_of(size).answers(self._working.calculation, *self._given))
        if min(answer, self._paper.variant.answers[step.name].value) > 0:
            answers = answers if step.is_signed_stress else np.abs(answers)
        misses = np.abs(answers - answer)
        if np.count_nonzero(misses <= window) >= (_LEAST_FOR_GROSS if self.is_gross else 1):
            return 0.0
        return float(
            np.fmin.reduce(misses) / (np.fmax.reduce(answers) - np.fmin.reduce(answers) + window)
        )
