"""Finding the calculations that lead to wrong answers, for many students at once."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from grader.keys.bands import estimates, within
from grader.keys.chain import Chain, Mistake
from grader.keys.key import Entry, Variant
from grader.marking.carrying import LARGEST_POWER_SLIP, Working
from grader.quantities.evaluation import Numbers
from grader.quantities.formula import names_in

# Where a student's own terms nearly cancel, their band grows, but no further than these.
_WIDEST_SHARE = 0.15
_WIDEST_IN_KEY_BANDS = 5

Likeness = Literal["same", "sign", "power-of-ten"]


class Suspect(NamedTuple):
    """A wrong answer, and one set of earlier values that it may have been worked from."""

    variant: Variant
    number: float
    working: Working
    tries_mistakes: bool


@dataclass(frozen=True, eq=False)
class Route:
    """The steps that lead to one part, with or without a named mistake."""

    chain: Chain
    mistake: Mistake | None = None

    @property
    def wrong_steps(self) -> set[str]:
        return self.chain.steps.keys() & self.mistake.swaps if self.mistake else set()


class Match(NamedTuple):
    working: Working
    route: Route
    likeness: Likeness


@lru_cache(maxsize=1024)
def routes_to(entry: Entry, name: str) -> tuple[Route, ...]:
    """The right route first, then one for each named mistake that can reach this part."""
    right = _leading_to(entry.chain, name)
    return Route(right), *(
        Route(_leading_to(entry.chain.making(mistake), name), mistake)
        for mistake in entry.chain.mistakes
        if not right.steps.keys().isdisjoint(mistake.swaps)
    )


def _leading_to(chain: Chain, name: str) -> Chain:
    needed = chain.needed_for([name])
    return Chain(chain.givens, {key: step for key, step in chain.steps.items() if key in needed})


def matches(entry: Entry, name: str, suspects: Sequence[Suspect]) -> list[tuple[int, Match]]:
    """Each way that a suspect's answer to this part comes about, with the suspect's index."""
    with np.errstate(all="ignore"):
        return list(_Search(entry, name, suspects).matches())


class _Search:
    """Arrays have an element per suspect, and are in SI."""

    def __init__(self, entry: Entry, name: str, suspects: Sequence[Suspect]) -> None:
        self._entry, self._name, self._suspects = entry, name, suspects
        chain = entry.chain
        self._step = chain.steps[name]
        size = self._step.unit.size
        self._typed = np.array([s.number for s in suspects]) * size
        self._key_band = np.array([s.variant.answers[name].tolerance for s in suspects]) * size
        inputs = [suspect.variant.inputs for suspect in suspects]
        self._inputs = {
            key: np.array([own[key] for own in inputs]) * chain.unit_of(key).size
            for key in chain.input_names
        }
        self._carried = {
            key: np.array([s.working[key].number if key in s.working else np.nan for s in suspects])
            * chain.unit_of(key).size
            for key in {key for suspect in suspects for key in suspect.working}
        }

    def matches(self) -> Iterator[tuple[int, Match]]:
        right, *mistaken = routes_to(self._entry, self._name)
        plain = self._value(right)
        if self._carried:
            yield from self._carried_matches(right, plain)
        tried = np.array([suspect.tries_mistakes for suspect in self._suspects])
        for route in mistaken:
            value = self._value(route)
            # A mistake that hardly moves the answer is no explanation of it.
            shows = ~within(value, plain, self._least_band(plain) / 2)
            for row in self._hits(route, self._typed, value, tried & shows):
                if self._applies(route, self._suspects[row].variant):
                    yield row, Match(self._suspects[row].working, route, "same")

    def _carried_matches(self, route: Route, value: Numbers) -> Iterator[tuple[int, Match]]:
        tried = np.array([bool(suspect.working) for suspect in self._suspects])
        if self._step.is_choice:
            for row in self._hits(route, self._typed, self._option_meant(route, value), tried):
                yield row, Match(self._suspects[row].working, route, "same")
            return
        ratio = self._typed / value
        power = np.rint(np.log10(np.abs(ratio)))
        aligned = self._typed * np.sign(ratio) / 10.0**power
        for row in self._hits(route, aligned, value, tried & (np.abs(power) <= LARGEST_POWER_SLIP)):
            likeness: Likeness
            likeness = "power-of-ten" if power[row] else "same" if ratio[row] > 0 else "sign"
            yield row, Match(self._suspects[row].working, route, likeness)

    def _option_meant(self, route: Route, option: Numbers) -> Numbers:
        """The typed option where rounding may tip a working that rests on a wrong value."""
        values = route.chain.evaluate(self._inputs, self._carried)
        for name, share in self._roundings(route):
            for move in (-share, share) if share.any() else ():
                moved = {**self._carried, name: values[name] * (1 + move)}
                tipped = route.chain.evaluate(self._inputs, moved)[self._name]
                option = np.where(tipped == self._typed, tipped, option)
        return option

    def _roundings(self, route: Route) -> Iterator[tuple[str, Numbers]]:
        """The share by which each wrong value, and each step that a choice compares, may be off."""
        last_figure = 10.0 ** (1 - self._entry.conventions.figures)
        faults = [{n for n, own in s.working.items() if own.is_faulty} for s in self._suspects]
        for name in self._carried:
            yield name, last_figure * np.array([name in own for own in faults])
        for name in names_in(self._step.terms[0]) & route.chain.steps.keys():
            spoilt = [not route.chain.rests_on[name].isdisjoint(own) for own in faults]
            yield name, last_figure / 2 * np.array(spoilt)

    def _value(self, route: Route) -> Numbers:
        value = route.chain.evaluate(self._inputs, self._carried)[self._name]
        return value + np.zeros(len(self._suspects))

    def _least_band(self, value: Numbers) -> Numbers:
        return 0.0 if self._step.is_choice else self._entry.conventions.tolerance * np.abs(value)

    def _hits(self, route: Route, typed: Numbers, value: Numbers, tried: Numbers) -> list[int]:
        """The rows in the band. Bands are costly, so they are found only where they decide."""
        tried = tried & np.isfinite(value)
        inside = tried & within(typed, value, self._least_band(value))
        if not self._step.is_choice:
            widest = np.maximum(_WIDEST_SHARE * abs(value), _WIDEST_IN_KEY_BANDS * self._key_band)
            (rows,) = (tried & ~inside & (abs(typed - value) <= widest)).nonzero()
            if len(rows):
                inputs, carried = _rows(self._inputs, rows), _rows(self._carried, rows)
                found = estimates(route.chain, inputs, self._entry.conventions.figures, carried)
                inside[rows] = within(typed[rows], value[rows], found[self._name].spread)
        return [int(row) for row in inside.nonzero()[0]]

    def _applies(self, route: Route, variant: Variant) -> bool:
        if route.mistake is None or route.mistake.when is None:
            return True
        return bool(route.mistake.applies(self._entry.chain.evaluate(variant.si_inputs)))


def _rows(columns: Mapping[str, Numbers], rows: Numbers) -> dict[str, Numbers]:
    return {name: column[rows] for name, column in columns.items()}
