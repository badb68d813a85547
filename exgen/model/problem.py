"""The authoring API: a problem is written once, as a chain of named steps over its givens."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from exgen.model.blame import caller_place
from exgen.model.declarations import (
    Calculated,
    Declarations,
    DrawFunction,
    Drawn,
    Illustration,
    PartsTable,
    Remark,
    Requirement,
)
from exgen.model.grids import Grid, one_of
from exgen.model.notation import is_metric, symbol_for, us_counterpart
from exgen.model.step_finder import StepFinder
from grader.errors import InputError
from grader.keys.chain import Mistake, Route
from grader.keys.key import UnitSystem
from grader.quantities.formula import (
    Formula,
    Operand,
    Symbol,
    apply,
    as_formula,
    equals,
    names_in,
    rewrite,
)
from grader.quantities.units import STRESS, Dimension, Unit
from grader.quantities.units import unit as parse_unit

PROBLEM_FORMAT = 1
_ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,59}")
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,39}")
_MOST_PARTS = 26


@dataclass(frozen=True)
class Column:
    """A column of `Problem.table`. Its steps are named `name_1`, `name_2`, ..."""

    name: str
    formulas: Sequence[Operand]
    unit: str = ""
    us: str | None = None


class Problem:
    """Declare givens, requirements and steps in the order of the worked solution.

    Titles, notes and prompts are Markdown with `$LaTeX$`. `symbol` is LaTeX, and by default
    follows the name. `us` is the unit in a US assignment, by default the usual counterpart.
    """

    def __init__(self, id: str, title: str, topics: Iterable[str] = (), *, format: int = 1) -> None:
        if format > PROBLEM_FORMAT:
            raise InputError("This problem is written for a newer exgen. Upgrade exgen.")
        if not _ID.fullmatch(id):
            raise InputError(f'"{id}" cannot be an id. Use up to 60 letters, digits and hyphens.')
        self.id = id
        self.title = _text(title)
        self.topics = (topics,) if isinstance(topics, str) else tuple(topics)
        self._declared = Declarations()
        self._finder = StepFinder()
        self._mistake_places: dict[Mistake, str] = {}

    def given(
        self,
        name: str,
        values: Grid,
        *,
        us: Grid | None = None,
        symbol: str = "",
        allow_zero: bool = False,
    ) -> Symbol:
        """A number drawn from `values`.

        If they are all positive, a value that a lecturer pins must be too, or zero if allowed.
        """
        if not isinstance(values, Grid) or not isinstance(us, Grid | None):
            raise InputError('Give the values as between(8, 20, 1, "mm") or one_of([8, 10], "mm").')
        grids: dict[UnitSystem, Grid] = {"si": values}
        if us or not is_metric(values.unit):
            grids["us"] = us or values
            _check_unit(name, values.unit.dimension, grids["us"].unit)
        drawn = Drawn(**self._naming(name, symbol), grids=grids, zero_allowed=allow_zero)
        return self._add(drawn, values.unit)

    def pick(
        self,
        name: str,
        options: Sequence[str],
        *,
        us: Sequence[str] | None = None,
        also: Sequence[str] = (),
    ) -> Symbol:
        """A given drawn from named options. A lecturer may pin any of them, or any of `also`."""
        known = tuple(dict.fromkeys([*options, *(us or ()), *also]))
        grids: dict[UnitSystem, Grid] = {
            "si": one_of(map(known.index, options)),
            "us": one_of(map(known.index, us or options)),
        }
        return self._add(Drawn(**self._naming(name), grids=grids, options=known), parse_unit(""))

    def lookup(
        self,
        name: str,
        function: Callable[..., float | str],
        arguments: Sequence[Symbol],
        unit: str = "",
        *,
        us: str | None = None,
        symbol: str = "",
        options: Sequence[str] = (),
    ) -> Symbol:
        """A given that follows from others, such as a table value. Print it in the statement.

        `function` gets each argument as an SI float or an option's text. It returns an SI float,
        or one of `options`.
        """
        looked_up = Calculated(
            **self._naming(name, symbol),
            title=name,
            units=_units(name, unit, us),
            function=function,
            arguments=self._finder.symbols(arguments),
            printed=True,
            options=tuple(options),
        )
        return self._add(looked_up, looked_up.units["si"])

    def require(self, condition: Formula, reason: str) -> None:
        """Data that fail this are impossible: never drawn, and refused if pinned."""
        self._restrict(condition, reason, essential=True)

    def prefer(self, condition: Formula, reason: str) -> None:
        """Data that fail this make a poor exercise: never drawn, but accepted if pinned."""
        self._restrict(condition, reason, essential=False)

    def step(
        self,
        name: str,
        formula: Operand,
        unit: str,
        title: str,
        *,
        us: str | None = None,
        symbol: str = "",
        note: str = "",
        signed: bool = True,
    ) -> Symbol:
        """A line of the worked solution. Later formulas that contain `formula` use its symbol.

        Write stresses with tension positive; they follow the assignment's convention unless
        `signed` is false, as it should be for a magnitude or a modulus.
        """
        step = self._formula_step(name, formula, unit, title, us, symbol, note, signed)
        self._declared.working.append(name)
        return step

    def ask(
        self,
        name: str,
        formula: Operand,
        unit: str,
        title: str,
        *,
        us: str | None = None,
        symbol: str = "",
        note: str = "",
        signed: bool = True,
        weight: float = 1,
    ) -> Symbol:
        """A step that the student must answer. `title` is the prompt."""
        step = self.step(name, formula, unit, title, us=us, symbol=symbol, note=note, signed=signed)
        self._ask(name, weight)
        return step

    def computed(
        self,
        name: str,
        function: Callable[..., float],
        arguments: Sequence[Symbol],
        unit: str,
        title: str,
        *,
        us: str | None = None,
        symbol: str = "",
        note: str = "",
        signed: bool = True,
    ) -> Symbol:
        """A step that no formula states, stored by value; `note` is its working.

        `function` is called as for `lookup`. Follow-through and mistakes do not pass through it.
        """
        units = _units(name, unit, us)
        step = Calculated(
            **self._naming(name, symbol),
            title=title,
            units=units,
            function=function,
            arguments=self._finder.symbols(arguments),
            signed_stress=signed and units["si"].dimension == STRESS,
            note=note,
        )
        self._declared.working.append(name)
        return self._add(step, units["si"])

    def choose(
        self,
        name: str,
        title: str,
        options: Mapping[Any, Formula],
        *,
        note: str = "",
        show_condition: bool = True,
        weight: float = 1,
    ) -> Symbol:
        """A multiple-choice part. The first option whose condition holds is right.

        An option is plain text, or a picked or looked-up name.
        """
        if not 2 <= len(options) <= _MOST_PARTS:
            raise InputError(f"A choice needs from 2 to {_MOST_PARTS} options.")
        conditions = [self._finder.by_symbols(_condition(c)) for c in options.values()]
        step = Calculated(
            **self._naming(name),
            title=title,
            units=_units(name, "", None),
            formula=_as_printed(apply("first", *conditions)),
            choices=tuple(options),
            note=note,
            show_formula=show_condition,
        )
        self._declared.working.append(name)
        choice = self._add(step, step.units["si"])
        self._ask(name, weight)
        return choice

    def table(
        self, title: str, rows: Sequence[str], *columns: Column, note: str = ""
    ) -> list[list[Symbol]]:
        """Steps shown as a table of parts. Returns each column's steps."""
        steps = []
        for column in columns:
            if len(column.formulas) != len(rows):
                raise InputError(f"Column {column.name} needs a formula for each row.")
            cells = enumerate(zip(rows, column.formulas, strict=True), 1)
            steps.append(
                [
                    self._formula_step(f"{column.name}_{n}", formula, column.unit, row, column.us)
                    for n, (row, formula) in cells
                ]
            )
        symbols = tuple(symbol_for(f"{column.name}_i") for column in columns)
        names = tuple(tuple(step.name for step in column) for column in steps)
        table = PartsTable(title, tuple(rows), symbols, names, note, caller_place())
        self._declared.working.append(table)
        return steps

    def remark(self, text: str) -> None:
        """A paragraph of the worked solution. Like a note, it may hold `{{ name }}`."""
        self._declared.working.append(Remark(_text(text), caller_place()))

    def route(
        self,
        step: Symbol,
        formula: Formula | float | Mapping[Any, Formula],
        *,
        when: Formula | None = None,
    ) -> None:
        """Another way to `step`, equal in exact arithmetic. It is marked, but never printed.

        It may use any other step, later ones too. For a choice, give each option's condition.
        """
        target = self._step_named(step)
        if target.choices:
            if not isinstance(formula, Mapping) or set(formula) != set(target.choices):
                raise InputError(f"A route to {step.name} needs a condition for each option.")
            formula = apply("first", *(_condition(formula[option]) for option in target.choices))
        self._add_route(step, self._finder.by_symbols(as_formula(formula)), when, is_exact=True)

    def accept(self, step: Symbol, formula: Operand, *, when: Formula | None = None) -> None:
        """An equally valid convention for `step`, such as 0.7 for 1/√2. What follows is right."""
        if self._step_named(step).choices:
            raise InputError("Accept another value for a step that the choice compares.")
        other = self._finder.before(step, as_formula(formula))
        self._add_route(step, other, when, is_exact=False)

    def essential(self, *steps: Symbol) -> None:
        """These steps are what the problem teaches. Leaving one out earns no follow-through."""
        self._declared.essential.update(self._step_named(step).name for step in steps)

    def mistake(
        self,
        step: Symbol,
        wrong: Operand,
        explanation: str,
        *,
        also: Mapping[Symbol, Operand] | None = None,
        when: Formula | None = None,
        id: str = "",
        follow_through: bool = True,
    ) -> None:
        """A student uses `wrong` for `step`, and for the steps in `also` their wrong formulas.

        `explanation` is plain text, since Moodle typesets no maths in its feedback pop-ups.
        `id` names the mistake in results, however it is reworded. Without `follow_through`, it
        costs every part that it spoils.
        """
        if _text(id) and not _ID.fullmatch(id):
            raise InputError(f'"{id}" cannot be an id. Use up to 60 letters, digits and hyphens.')
        if "$" in _text(explanation):
            raise InputError("Write a mistake's explanation in plain text, such as bh³/12.")
        swaps = {}
        for target, formula in {step: wrong, **(also or {})}.items():
            swapped = self._finder.in_place_of(target, as_formula(formula))
            if swapped.dimension != target.dimension and not equals(swapped, 0):
                raise InputError(
                    f"{target.name} is {target.dimension}, but the wrong formula gives "
                    f"{swapped.dimension}. A mistake must keep the step's dimension."
                )
            swaps[target.name] = swapped
        condition = None if when is None else self._finder.by_symbols(_condition(when))
        mistake = Mistake(swaps, explanation, condition, id, follow_through)
        self._declared.mistakes.append(mistake)
        self._mistake_places[mistake] = caller_place()

    def figure(self, alt: str) -> Callable[[DrawFunction], DrawFunction]:
        """Decorates the function that draws the question's figure. `alt` may hold `{{ name }}`."""
        place = _alt_place(alt)

        def register(draw: DrawFunction) -> DrawFunction:
            self._declared.figure = Illustration(draw, alt, place)
            return draw

        return register

    def solution_figure(self, alt: str) -> Callable[[DrawFunction], DrawFunction]:
        """Decorates a function that draws a figure at this point of the worked solution."""
        place = _alt_place(alt)

        def register(draw: DrawFunction) -> DrawFunction:
            self._declared.working.append(Illustration(draw, alt, place))
            return draw

        return register

    def _step_named(self, step: Symbol) -> Calculated:
        found = self._declared.named.get(step.name) if isinstance(step, Symbol) else None
        if not isinstance(found, Calculated) or found.printed:
            raise InputError(
                "A step is needed here: pass what problem.step, ask or choose returned."
            )
        return found

    def _add_route(
        self, step: Symbol, formula: Formula, when: Formula | None, is_exact: bool
    ) -> None:
        if formula.is_condition or (formula.dimension != step.dimension and not equals(formula, 0)):
            kind = "a comparison" if formula.is_condition else formula.dimension
            raise InputError(f"{step.name} is {step.dimension}, but this formula gives {kind}.")
        if step.name in names_in(formula):
            raise InputError(f"A route to {step.name} cannot use {step.name} or its own formula.")
        condition = None if when is None else self._finder.by_symbols(_condition(when))
        self._declared.routes[Route(step.name, formula, condition, is_exact)] = caller_place()

    def _formula_step(
        self,
        name: str,
        formula: Operand,
        unit: str,
        title: str,
        us: str | None,
        symbol: str = "",
        note: str = "",
        signed: bool = True,
    ) -> Symbol:
        written, units = as_formula(formula), _units(name, unit, us)
        if written.is_condition:
            raise InputError(f"{name} is a comparison. Use problem.choose to ask yes or no.")
        if not equals(written, 0):
            _check_unit(name, written.dimension, units["si"])
        step = Calculated(
            **self._naming(name, symbol),
            title=title,
            units=units,
            formula=_as_printed(self._finder.by_symbols(written)),
            signed_stress=signed and units["si"].dimension == STRESS,
            note=note,
        )
        return self._add(step, units["si"], written)

    def _naming(self, name: str, symbol: str = "") -> dict[str, Any]:
        if not isinstance(name, str) or not _NAME.fullmatch(name) or name == "units":
            raise InputError(f'{name!r} cannot be a name. Write one such as "sigma_max".')
        if name in self._declared.named:
            raise InputError(f'The name "{name}" is used already. Choose another.')
        return {
            "name": name,
            "tex": _text(symbol).strip("$") or symbol_for(name),
            "place": caller_place(),
        }

    def _add(self, item: Drawn | Calculated, unit: Unit, written: Formula | None = None) -> Symbol:
        if isinstance(item, Calculated):
            _text(item.title), _text(item.note)
        self._declared.named[item.name] = item
        self._declared.sequence.append(item)
        symbol = Symbol(item.name, unit.dimension)
        self._finder.add(symbol, written)
        return symbol

    def _ask(self, name: str, weight: float) -> None:
        if not weight > 0 or len(self._declared.asked) == _MOST_PARTS:
            raise InputError(f"Ask at most {_MOST_PARTS} parts, each with a positive weight.")
        self._declared.asked[name] = weight

    def _restrict(self, condition: Formula, reason: str, essential: bool) -> None:
        formula = self._finder.by_symbols(_condition(condition))
        self._declared.sequence.append(
            Requirement(formula, _text(reason), essential, caller_place())
        )


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise InputError("Text in quotes is needed here. Check the order of the arguments.")
    return value


def _condition(formula: object) -> Formula:
    if not isinstance(formula, Formula) or not formula.is_condition:
        raise InputError("A condition compares givens or steps with <, <=, > or >=: e > d / 2.")
    return formula


def _as_printed(formula: Formula) -> Formula:
    """Without `written_down`, which means something only in a route."""
    return rewrite(formula, lambda n: _as_printed(n.args[0]) if n.op == "written" else None)


def _alt_place(alt: object) -> str:
    if not isinstance(alt, str) or not alt.strip():
        raise InputError('Describe the figure for screen readers: @problem.figure("A beam ...").')
    return caller_place()


def _units(name: str, spelling: str, us: str | None) -> dict[UnitSystem, Unit]:
    metric = parse_unit(spelling)
    customary = us_counterpart(metric) if us is None else parse_unit(us)
    _check_unit(name, metric.dimension, customary)
    return {"si": metric, "us": customary}


def _check_unit(name: str, dimension: Dimension, unit: Unit) -> None:
    if unit.dimension != dimension:
        raise InputError(
            f'{name} is {dimension}, but "{unit}" measures {unit.kind}. '
            "Correct the formula or the unit."
        )
