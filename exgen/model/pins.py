"""A lecturer's own values for a given, as typed in an assignment or on the command line."""

from collections.abc import Mapping

from exgen.model.bank import LoadedProblem
from exgen.model.declarations import Drawn
from exgen.model.grids import Grid, between, one_of
from grader.errors import InputError, suggestion
from grader.keys.key import UnitSystem
from grader.quantities.units import METRIC_UNITS, NUMBER, US_UNITS, Unit
from grader.quantities.units import unit as parse_unit
from grader.typed.reading import read_quantity

_RANGE_KEYS = ("min", "max", "step")


def pinned_grid(problem: LoadedProblem, name: str, typed: object, decimal: str = ".") -> Grid:
    """From one value, a list of values, or a table of `min`, `max` and `step`."""
    given = problem.drawn.get(name)
    if given is None:
        raise InputError(f'{problem.id} has no given "{name}". {suggestion(name, problem.drawn)}')
    try:
        values = typed if isinstance(typed, list) else [typed]
        if given.options:
            return one_of(_option_index(given, value) for value in values)
        if isinstance(typed, Mapping):
            grid = _range(given, typed, decimal)
        else:
            grid = one_of(*_in_one_unit(given, values, decimal))
        _check_possible(given, grid)
    except InputError as error:
        raise InputError(f"{name}: {error}") from error
    return grid


def implied_units(problem: LoadedProblem, pinned: Mapping[str, Grid]) -> UnitSystem:
    """US if the pinned values name US units and no metric one."""
    names = {name for grid in pinned.values() for name, _ in grid.unit.factors}
    is_us = names & US_UNITS.keys() and not names & METRIC_UNITS.keys()
    return "us" if is_us and "us" in problem.unit_systems else "si"


def _option_index(given: Drawn, typed: object) -> int:
    def plain(text: object) -> str:
        return "".join(str(text).casefold().replace("×", "x").split())

    for index, option in enumerate(given.options):
        if plain(option) == plain(typed):
            return index
    raise InputError(f'"{typed}" is not an option. {suggestion(str(typed), given.options)}')


def _range(given: Drawn, typed: Mapping[str, object], decimal: str) -> Grid:
    if set(typed) != set(_RANGE_KEYS):
        raise InputError(f"a range has min, max and step; this one has {', '.join(typed)}.")
    (low, high, step), unit = _in_one_unit(given, [typed[key] for key in _RANGE_KEYS], decimal)
    return between(low, high, step, unit)


def _in_one_unit(given: Drawn, values: list[object], decimal: str) -> tuple[list[float], str]:
    """The numbers, in the unit of the first."""
    if not values:
        raise InputError("the list is empty. Give at least one value.")
    read = [_quantity(given, value, decimal) for value in values]
    first = read[0][1]
    return [number * (unit.size / first.size) for number, unit in read], str(first)


def _quantity(given: Drawn, typed: object, decimal: str) -> tuple[float, Unit]:
    usual = given.grids["si"]
    example = f"{usual.values[len(usual.values) // 2]:g} {usual.unit}".strip()
    if isinstance(typed, bool) or not isinstance(typed, str | int | float):
        raise InputError(f'{typed} is not a value. Write one like "{example}".')
    number, unit = read_quantity(typed, decimal) if isinstance(typed, str) else (typed, None)
    if unit is None:
        if usual.unit.factors:
            raise InputError(f'{typed} has no unit. Write it like "{example}".')
        unit = parse_unit("")
    if unit.kind != usual.unit.kind:
        raise InputError(
            f'"{typed}" is {unit.kind}, but {usual.unit.kind} is needed, like "{example}".'
        )
    return number, unit


def _check_possible(given: Drawn, grid: Grid) -> None:
    usual, least = given.grids["si"], grid.values[0]
    zero_allowed = given.zero_allowed or usual.values[0] == 0
    if usual.values[0] >= 0 and (least < 0 or (least == 0 and not zero_allowed)):
        needed = "zero or more" if zero_allowed else "greater than zero"
        raise InputError(f"{least:g} is impossible. Give a value that is {needed}.")
    is_count = usual.unit.dimension == NUMBER and not usual.unit.factors
    if is_count and _all_whole(usual) and not _all_whole(grid):
        raise InputError("this is a count. Give whole numbers.")


def _all_whole(grid: Grid) -> bool:
    return all(value.is_integer() for value in grid.values)
