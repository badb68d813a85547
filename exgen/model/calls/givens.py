"""A problem's data, and the rules that they must meet."""

from collections.abc import Callable, Sequence

from exgen.model.calls import arguments as checked
from exgen.model.calls.recorder import Recorder
from exgen.model.declaring.author_errors import caller_place
from exgen.model.declaring.cases import Case, wanted_cases
from exgen.model.declaring.declarations import Calculated, Drawn, Requirement
from exgen.model.declaring.grids import Grid, one_of, quantity
from exgen.model.declaring.notation import is_metric
from exgen.model.declaring.ranges import grid_of
from grader.errors import InputError
from grader.keys.key import UnitSystem
from grader.quantities.formula import Formula, Symbol
from grader.quantities.units import unit as parse_unit


class Givens(Recorder):
    def given(
        self,
        name: str,
        values: Grid | str,
        *,
        us: Grid | str | None = None,
        symbol: str = "",
        allow_zero: bool = False,
        signed: bool | None = None,
        on_graph: bool = False,
    ) -> Symbol:
        """A number drawn from `values`, such as "8 to 20 by 2 mm" or "8, 10, 15 mm".

        If they are all positive, a value that a lecturer pins must be too, or zero if allowed.
        With `on_graph`, students read it from the figure, so it need not be printed.
        """
        values, us = grid_of(values), None if us is None else grid_of(us)
        grids: dict[UnitSystem, Grid] = {"si": values}
        if us or not is_metric(values.unit):
            grids["us"] = us or values
            checked.unit_fits(name, values.unit.dimension, grids["us"].unit)
        drawn = Drawn(
            **self._naming(name, symbol),
            grids=grids,
            zero_allowed=allow_zero,
            signed=signed,
            is_on_graph=on_graph,
        )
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

    def case(self, name: str, options: Sequence[str], *, also: Sequence[str] = ()) -> str:
        """One of `options`, as plain text. The definition runs again for each that is needed.

        A lecturer may pin any of them, or any of `also`. Work that was issued before the problem
        had this case counts as its first option.
        """
        self._naming(name)
        if name == "needed" or isinstance(options, str) or isinstance(also, str) or not options:
            raise InputError('Write a case like problem.case("ends", ["pinned", "fixed"]).')
        usual = tuple(dict.fromkeys(map(checked.text, options)))
        known = tuple(dict.fromkeys([*usual, *map(checked.text, also)]))
        wanted = wanted_cases.get().get(name)
        case = Case(name, usual, known, wanted if wanted in known else usual[0])
        self._declared.cases[name] = case
        return case.chosen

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
        signed: bool | None = None,
    ) -> Symbol:
        """A given that follows from others, such as a table value. Print it in the statement.

        `function` gets each argument as an SI float or an option's text. It returns an SI float,
        or one of `options`.
        """
        looked_up = Calculated(
            **self._naming(name, symbol),
            title=name,
            units=self._units(name, unit, us),
            function=function,
            arguments=self._finder.symbols(arguments),
            printed=True,
            signed=signed,
            options=tuple(options),
        )
        return self._add(looked_up, looked_up.units["si"])

    def require(self, condition: Formula, reason: str) -> None:
        """Data that fail this are impossible: never drawn, and refused if pinned."""
        self._restrict(condition, reason, essential=True)

    def prefer(self, condition: Formula, reason: str) -> None:
        """Data that fail this make a poor exercise: never drawn, but accepted if pinned."""
        self._restrict(condition, reason, essential=False)

    def keep_within(
        self, value: Formula, low: str | float, high: str | float, reason: str = ""
    ) -> None:
        """Prefer data for which the size of `value` is within these limits, such as "30 MPa"."""
        if not isinstance(value, Formula) or not (reason or isinstance(value, Symbol)):
            raise InputError(
                'keep_within needs a given or a step. To limit a formula, also give reason="...".'
            )
        least, most = (quantity(end) if isinstance(end, str) else end for end in (low, high))
        reason = reason or f"the magnitude of {value} should be from {low} to {high}"
        self.prefer((abs(value) >= least) & (abs(value) <= most), reason)

    def _restrict(self, condition: Formula, reason: str, essential: bool) -> None:
        formula = self._finder.by_symbols(checked.condition(condition))
        self._declared.sequence.append(
            Requirement(formula, checked.text(reason), essential, caller_place())
        )
