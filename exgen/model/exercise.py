"""A problem as one assignment sets it: its units, conventions, pinned data, parts and points."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from string import ascii_lowercase

from exgen.model.bank import LoadedProblem
from exgen.model.declarations import Calculated, Drawn
from exgen.model.grids import Grid
from exgen.model.stress_sign import negated, reading_reversed
from grader.errors import InputError
from grader.keys.chain import Chain, Given, Route, Step
from grader.keys.key import Conventions, Entry, Part
from grader.quantities.formula import Formula


@dataclass(frozen=True, eq=False)
class Exercise:
    problem: LoadedProblem
    conventions: Conventions = field(default_factory=Conventions)
    pinned: Mapping[str, Grid] = field(default_factory=dict)
    """The lecturer's own values or ranges for some givens."""
    weights: Mapping[str, float] | None = None
    """The parts to ask, if not the problem's own, each with its weight."""
    points: float = 10
    repeat: int = 1
    """Which use of the problem in its assignment this is."""

    @cached_property
    def grids(self) -> dict[str, Grid]:
        grids = {}
        for name, given in self.problem.drawn.items():
            grid = self.pinned.get(name) or given.grids.get(self.conventions.units)
            if grid is None:
                raise InputError(
                    f'{given.place}: {name} has no US values. Add us=between(..., "in"), '
                    'or set units = "si".'
                )
            grids[name] = grid
        return grids

    @cached_property
    def reversed_stresses(self) -> frozenset[str]:
        """The steps whose sign is the opposite of what the author wrote."""
        if self.conventions.stress_sign == "tension-positive":
            return frozenset()
        named = self.problem.declared.named.values()
        return frozenset(s.name for s in named if isinstance(s, Calculated) and s.signed_stress)

    def sign_of(self, name: str) -> int:
        """Turns a value of the chain into the author's, and back."""
        return -1 if name in self.reversed_stresses else 1

    def in_convention(self, formula: Formula, step: str = "") -> Formula:
        """An author's formula, for `step` if named, as it reads in this exercise's chain."""
        formula = reading_reversed(formula, self.reversed_stresses)
        return negated(formula) if step in self.reversed_stresses else formula

    @cached_property
    def entry(self) -> Entry:
        asked = self.problem.declared.asked
        weights = self.weights or asked
        names = [name for name in asked if name in weights]
        total = sum(weights.values())
        parts = tuple(
            Part(name, letter, self.points * weights[name] / total)
            for name, letter in zip(names, ascii_lowercase, strict=False)
        )
        use = self.problem.id + (f"#{self.repeat}" if self.repeat > 1 else "")
        chain = self._chain(names)
        return Entry(use, self.problem.id, self.problem.title, chain, parts, self.conventions)

    @property
    def chain(self) -> Chain:
        return self.entry.chain

    def _chain(self, asked: list[str]) -> Chain:
        declared, givens, steps = self.problem.declared, {}, {}
        for name, item in declared.named.items():
            if isinstance(item, Drawn):
                givens[name] = Given(name, self.grids[name].unit, item.options)
                continue
            unit = item.units[self.conventions.units]
            if item.printed:
                givens[name] = Given(name, unit, item.options)
            else:
                formula = None if item.formula is None else self.in_convention(item.formula, name)
                essential = name in declared.essential
                steps[name] = Step(name, formula, unit, item.title, item.signed_stress, essential)
        needed = Chain(givens, steps).needed_for(asked)
        mistakes = tuple(
            replace(
                mistake,
                swaps={name: self.in_convention(f, name) for name, f in mistake.swaps.items()},
                when=self._condition(mistake.when),
            )
            for mistake in declared.mistakes
            if not needed.isdisjoint(mistake.swaps)
        )
        routes = tuple(
            Route(
                r.step, self.in_convention(r.formula, r.step), self._condition(r.when), r.is_exact
            )
            for r in declared.routes
        )
        return Chain(givens, steps, mistakes, routes)

    def _condition(self, when: Formula | None) -> Formula | None:
        return None if when is None else self.in_convention(when)
