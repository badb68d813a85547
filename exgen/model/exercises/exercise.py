"""A problem as one assignment sets it: its units, conventions, pinned data, parts and points."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass, field, replace
from functools import cached_property
from string import ascii_lowercase

from exgen.markup import maths_to_plain
from exgen.model.banks.loading import LoadedProblem
from exgen.model.declaring.author_errors import AuthorError
from exgen.model.declaring.declarations import Drawn
from exgen.model.declaring.grids import Grid, one_of
from exgen.model.exercises.printed_symbols import unprinted
from exgen.model.exercises.rotation import check_rotation
from exgen.model.exercises.shared_mistakes import distinct_mistakes
from exgen.model.exercises.signedness import signedness
from exgen.model.exercises.stress_sign import negated, reading_reversed
from exgen.model.exercises.temperatures import check_temperatures, zero_added
from grader.errors import InputError
from grader.keys.chain import Chain, Given, Mistake, Route, Step
from grader.keys.key import Conventions, Entry, Part
from grader.keys.shares import divided
from grader.quantities.evaluation import Numbers
from grader.quantities.formula import Formula
from grader.quantities.units import Unit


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
            if name in self.pinned:
                self._check_sense(given, grid)
            elif name in self.reversed_stresses:
                grid = one_of((-value for value in grid.values), str(grid.unit))
            grids[name] = grid
        return grids

    def _check_sense(self, given: Drawn, pinned: Grid) -> None:
        """A stress that its author drew only as a tension may not be pinned as a compression."""
        if given.name not in signedness(self.problem).signed or given.grids["si"].values[0] < 0:
            return
        if any(value * self.sign_of(given.name) < 0 for value in pinned.values):
            raise InputError(
                f"{given.name}: this problem needs a tensile stress, and the course is "
                f"{self.conventions.stress_sign}. Give it the other sign."
            )

    @cached_property
    def _units(self) -> dict[str, Unit]:
        system = self.conventions.units
        return {
            name: self.grids[name].unit if isinstance(item, Drawn) else item.units[system]
            for name, item in self.problem.declared.named.items()
        }

    @cached_property
    def reversed_stresses(self) -> frozenset[str]:
        """The givens and steps whose sign is the opposite of what the author wrote."""
        if self.conventions.stress_sign == "tension-positive":
            return frozenset()
        found = signedness(self.problem)
        if found.doubts:
            raise InputError("\n".join(found.doubts.values()))
        return frozenset(found.signed)

    def tex_of(self, name: str) -> str:
        return self.problem.declared.named[name].tex

    def sign_of(self, name: str) -> int:
        return -1 if name in self.reversed_stresses else 1

    def authors_value(self, name: str, si: Numbers) -> Numbers:
        """A value of the chain as its author thinks of it: tension positive, and in kelvins."""
        return si * self.sign_of(name) + (self._units[name].zero or 0.0)

    def printed_value(self, name: str, authors: float) -> float:
        """The number that stands before the unit of `name`, for a value as its author has it."""
        unit = self._units[name]
        return (authors - (unit.zero or 0.0)) * self.sign_of(name) / unit.size

    def in_convention(self, formula: Formula, step: str = "") -> Formula:
        """An author's formula, for `step` if named, as it reads in this exercise's chain."""
        formula = reading_reversed(zero_added(formula, step, self._units), self.reversed_stresses)
        return negated(formula) if step in self.reversed_stresses else formula

    @cached_property
    def entry(self) -> Entry:
        asked = self.problem.declared.asked
        weights = self.weights or asked
        names = [name for name in asked if name in weights]
        points = divided(self.points, [weights[name] for name in names])
        parts = tuple(map(Part, names, ascii_lowercase, points))
        use = self.problem.id + (f"#{self.repeat}" if self.repeat > 1 else "")
        chain = self._chain(names)
        printed = {name: self._plain_symbol(name) for name in (*chain.givens, *chain.steps)}
        symbols = {name: text for name, text in printed.items() if text != name}
        symbols |= dict.fromkeys(unprinted(self.problem, chain.givens), "")
        title = self.problem.title
        return Entry(use, self.problem.id, title, chain, parts, self.conventions, symbols=symbols)

    def _plain_symbol(self, name: str) -> str:
        item = self.problem.declared.named[name]
        try:
            return maths_to_plain(item.tex)
        except InputError as error:
            raise AuthorError(f"{item.place}: {error}") from error

    @property
    def chain(self) -> Chain:
        return self.entry.chain

    def _chain(self, asked: list[str]) -> Chain:
        declared, givens, steps = self.problem.declared, {}, {}
        check_temperatures(self.problem, self._units)
        check_rotation(self.problem, self._units)
        signed = signedness(self.problem).signed
        for name, item in declared.named.items():
            if isinstance(item, Drawn):
                givens[name] = Given(name, self.grids[name].unit, item.options)
                continue
            unit = item.units[self.conventions.units]
            if item.printed:
                givens[name] = Given(name, unit, item.options)
            else:
                formula = None if item.formula is None else self.in_convention(item.formula, name)
                steps[name] = Step(
                    name,
                    formula,
                    unit,
                    item.title,
                    is_signed_stress=name in signed,
                    is_essential=name in declared.essential,
                    positive=item.positive,
                    is_magnitude=item.is_magnitude,
                    rule=item.rule,
                )
        needed = Chain(givens, steps).needed_for(asked)
        own = self._mistakes(declared.mistakes, needed)
        shared = self._mistakes(declared.shared_mistakes.values(), needed)
        added = distinct_mistakes(Chain(givens, steps, own), shared, asked, self.grids)
        routes = tuple(
            Route(
                r.step, self.in_convention(r.formula, r.step), self._condition(r.when), r.is_exact
            )
            for r in declared.routes
        )
        return Chain(givens, steps, (*own, *added), routes, self.problem.cases)

    def _mistakes(self, declared: Iterable[Mistake], needed: Set[str]) -> tuple[Mistake, ...]:
        return tuple(
            replace(
                mistake,
                swaps={name: self.in_convention(f, name) for name, f in mistake.swaps.items()},
                when=self._condition(mistake.when),
            )
            for mistake in declared
            if not needed.isdisjoint(mistake.swaps)
        )

    def _condition(self, when: Formula | None) -> Formula | None:
        return None if when is None else self.in_convention(when)
