"""A problem's calculation as data: givens, named steps, other routes, and named mistakes."""

import hashlib
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from grader.quantities.evaluation import Numbers, add_up, evaluate
from grader.quantities.formula import Constant, Formula, Symbol, names_in, terms_of, walk
from grader.quantities.units import NUMBER, US_UNITS, Unit


@dataclass(frozen=True, eq=False)
class Given:
    """A value printed for the student, so exact. With `options`, its value is an index."""

    name: str
    unit: Unit
    options: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Step:
    name: str
    formula: Formula | None
    """None for a step that is stored by value among a variant's inputs."""
    unit: Unit
    title: str
    is_signed_stress: bool = False
    """Whether its sign tells tension from compression, by the key's convention."""
    is_essential: bool = False
    """Whether it is what the problem teaches, so that nothing follows from leaving it out."""
    positive: tuple[str, ...] = ()
    """The directions, such as "up", for which its value is positive."""
    is_magnitude: bool = False
    """Whether it is asked without a sign. `positive` then holds its true directions, if known."""
    rule: str = ""
    """The rule that gives its value, in plain text, for a wrong answer of no known cause."""

    @property
    def is_choice(self) -> bool:
        """A choice's value is the index of its right option."""
        return self.formula is not None and self.formula.op == "first"

    @cached_property
    def terms(self) -> list[Formula]:
        return [] if self.formula is None else terms_of(self.formula)


@dataclass(frozen=True, eq=False)
class Mistake:
    swaps: Mapping[str, Formula]
    """The wrong formula for each step that the mistake touches."""
    explanation: str
    when: Formula | None = None
    """The mistake applies only to draws whose correct values meet this."""
    name: str = ""
    """The author's id for it, if any."""
    follows_through: bool = True

    @cached_property
    def id(self) -> str:
        """The author's, or one that is the same wherever the explanation is."""
        words = re.findall("[a-z0-9]+", self.explanation.lower())[:4]
        digest = hashlib.sha256(self.explanation.encode()).hexdigest()[:6]
        return self.name or "-".join([*words, digest])

    def applies(self, values: Mapping[str, Numbers]) -> Numbers:
        return True if self.when is None else evaluate(self.when, values)


@dataclass(frozen=True, eq=False)
class Route:
    """Another formula for a step. It may use any other step, later ones too."""

    step: str
    formula: Formula
    when: Formula | None = None
    """It holds only for draws whose correct values meet this."""
    is_exact: bool = True
    """False for an equally valid convention, whose value differs from the key's."""

    def applies(self, values: Mapping[str, Numbers]) -> Numbers:
        return True if self.when is None else evaluate(self.when, values)


@dataclass(frozen=True, eq=False)
class Chain:
    givens: Mapping[str, Given]
    steps: Mapping[str, Step]
    """In order of calculation."""
    mistakes: tuple[Mistake, ...] = ()
    routes: tuple[Route, ...] = ()
    cases: Mapping[str, str] = field(default_factory=dict)
    """The option that each `problem.case` took in the definition that made this chain."""

    def unit_of(self, name: str) -> Unit:
        return (self.givens.get(name) or self.steps[name]).unit

    @cached_property
    def input_names(self) -> tuple[str, ...]:
        """What a variant stores: the givens and the steps that have no formula."""
        return (*self.givens, *(name for name, step in self.steps.items() if step.formula is None))

    @cached_property
    def is_us(self) -> bool:
        return any(name in US_UNITS for s in self.steps.values() for name, _ in s.unit.factors)

    @cached_property
    def rests_on(self) -> Mapping[str, frozenset[str]]:
        """For each step, every given and step that it uses, directly or not."""
        found: dict[str, frozenset[str]] = {}
        for name, step in self.steps.items():
            direct = frozenset(() if step.formula is None else names_in(step.formula))
            found[name] = direct.union(*(found.get(used, ()) for used in direct))
        return found

    @cached_property
    def counts(self) -> frozenset[str]:
        """The steps that are whole numbers because they come from `ceil` or `floor`."""
        found: set[str] = set()

        def is_whole(formula: Formula) -> bool:
            if isinstance(formula, Symbol):
                return formula.name in found
            if isinstance(formula, Constant):
                return formula.dimension == NUMBER and float(formula.si).is_integer()
            if formula.op in ("+", "*", "neg", "abs", "min", "max", "where"):
                return all(arg.is_condition or is_whole(arg) for arg in formula.args)
            return formula.op in ("ceil", "floor")

        for name, step in self.steps.items():
            if step.formula is not None and is_whole(step.formula):
                nodes = walk(step.formula)
                if found & names_in(step.formula) or any(n.op in ("ceil", "floor") for n in nodes):
                    found.add(name)
        return frozenset(found)

    def needed_for(self, names: Iterable[str]) -> set[str]:
        """These steps and everything that they rest on."""
        return {needed for name in names for needed in (name, *self.rests_on[name])}

    def making(self, mistake: Mistake) -> "Chain":
        """The calculation of a student who makes this mistake and no other."""
        return self.with_formulas(mistake.swaps)

    def with_formulas(self, formulas: Mapping[str, Formula]) -> "Chain":
        swapped = {name: replace(self.steps[name], formula=f) for name, f in formulas.items()}
        return Chain(self.givens, {**self.steps, **swapped})

    def evaluate(
        self, inputs: Mapping[str, Numbers], carried: Mapping[str, Numbers] | None = None
    ) -> dict[str, Numbers]:
        """Every given and step in SI, for one variant (floats) or many (arrays).

        `carried` holds a student's own values for some steps, which replace the calculated ones
        except where they are NaN.
        """
        values = dict(inputs)
        with np.errstate(all="ignore"):
            for name, step in self.steps.items():
                value = step_value(step, values)
                if carried and name in carried:
                    value = np.where(np.isnan(carried[name]), value, carried[name])
                values[name] = value
        return values


def step_value(step: Step, values: Mapping[str, Numbers]) -> Numbers:
    if step.formula is None:
        return values[step.name]
    return add_up([evaluate(term, values) for term in step.terms])
