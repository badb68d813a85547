"""A lecturer's own values for a given, as typed in an assignment or on the command line."""

from collections.abc import Mapping, Sequence

from exgen.model.banks.loading import LoadedProblem
from exgen.model.declaring.declarations import Calculated, Drawn
from exgen.model.declaring.grids import Grid, between, one_of
from exgen.model.exercises.signedness import signedness
from grader.errors import InputError, suggestion
from grader.keys.key import UnitSystem
from grader.quantities.formula import names_in
from grader.quantities.unit_table import SCALE_ZEROS
from grader.quantities.units import METRIC_UNITS, NUMBER, US_UNITS, Unit, converted
from grader.quantities.units import unit as parse_unit

_RANGE_KEYS = ("min", "max", "step")


def pinned_grid(problem: LoadedProblem, name: str, typed: object, decimal: str = ".") -> Grid:
    """From one value, a list of values, or a table of `min`, `max` and `step`."""
    given = problem.drawn.get(name)
    if given is None:
        raise unknown_given([problem], name)
    try:
        values = typed if isinstance(typed, list) else [typed]
        if given.options:
            return one_of(_option_index(given, value) for value in values)
        if isinstance(typed, Mapping):
            grid = _range(given, typed, decimal)
        else:
            grid = one_of(*_in_one_unit(given, values, decimal))
        if name not in signedness(problem).signed:  # Its sign depends on the course.
            _check_possible(given, grid)
    except InputError as error:
        raise InputError(f"{name}: {error}") from error
    return grid


def unknown_given(cases: Sequence[LoadedProblem], name: str) -> InputError:
    """For a name that none of a problem's cases lets a lecturer set."""
    for case in cases:
        item = case.declared.named.get(name)
        if isinstance(item, Calculated) and item.printed:
            sources = ", ".join(sources_of(case, name)) or "the problem itself"
            return InputError(
                f"{name} cannot be set, because {case.id} takes it from: {sources}. Remove it."
            )
    names = dict.fromkeys(known for case in cases for known in (*case.cases, *case.drawn))
    return InputError(f'{cases[0].id} has no given "{name}". {suggestion(name, names)}')


def sources_of(problem: LoadedProblem, name: str) -> list[str]:
    """The givens that a lecturer can set, and from which this one follows."""
    item = problem.declared.named[name]
    if isinstance(item, Drawn):
        return [name]
    used = {a.name for a in item.arguments} if item.formula is None else names_in(item.formula)
    found = {source for each in used for source in sources_of(problem, each)}
    return [given for given in problem.drawn if given in found]


def plain_option(text: object) -> str:
    return "".join(str(text).casefold().replace("×", "x").split())


def implied_units(problem: LoadedProblem, pinned: Mapping[str, Grid]) -> UnitSystem:
    """US if the pinned values name US units and no metric one."""
    names = {name for grid in pinned.values() for name, _ in grid.unit.factors}
    is_us = names & US_UNITS.keys() and not names & METRIC_UNITS.keys()
    return "us" if is_us and "us" in problem.unit_systems else "si"


def _option_index(given: Drawn, typed: object) -> int:
    for index, option in enumerate(given.options):
        if plain_option(option) == plain_option(typed):
            return index
    raise InputError(f'"{typed}" is not an option. {suggestion(str(typed), given.options)}')


def _range(given: Drawn, typed: Mapping[str, object], decimal: str) -> Grid:
    if set(typed) != set(_RANGE_KEYS):
        raise InputError(
            f"a range needs exactly min, max and step, but this one has {', '.join(typed)}."
        )
    (low, high), unit = _in_one_unit(given, [typed["min"], typed["max"]], decimal)
    step, step_unit = _quantity(given, typed["step"], decimal)
    return between(low, high, step * step_unit.size / parse_unit(unit).size, unit)


def _in_one_unit(given: Drawn, values: list[object], decimal: str) -> tuple[list[float], str]:
    """The numbers, in the unit of the first."""
    if not values:
        raise InputError("the list is empty. Give at least one value.")
    read = [_quantity(given, value, decimal) for value in values]
    first = read[0][1]
    if first.zero is None and len({SCALE_ZEROS.get(unit.scale) for _, unit in read}) > 1:
        raise InputError(f"give every value in {first}.")
    return [converted(number, unit, first) for number, unit in read], str(first)


def _quantity(given: Drawn, typed: object, decimal: str) -> tuple[float, Unit]:
    from grader.typed.reading import read_quantity  # Slow to load, and often not needed.

    usual = given.grids["si"]
    example = f"{usual.values[len(usual.values) // 2]:g} {usual.unit}".strip()
    if isinstance(typed, bool) or not isinstance(typed, str | int | float):
        raise InputError(f'{typed} is not a value. Write one like "{example}".')
    like = usual.unit
    number, unit = read_quantity(typed, decimal, like) if isinstance(typed, str) else (typed, None)
    if unit is None:
        # 450e-6 can only be the strain itself, but 450 may or may not be microstrain.
        is_strain = like.dimension == NUMBER and like.size <= 1e-3 and not like.is_angle
        if is_strain and abs(number) < 0.1:
            return number / like.size, like
        if like.factors or is_strain:
            example = example.replace(" 10^", "e")
            raise InputError(f'{typed} has no unit. Write it like "{example}".')
        unit = parse_unit("")
    if like.name == "microstrain" and unit.name.endswith("rad"):  # A shear strain.
        return converted(number, unit, like), like
    if not unit.measures_as(like):
        raise InputError(f'"{typed}" is {unit.kind}, but {like.kind} is needed, like "{example}".')
    if like.scale and "_" in like.name:
        return number, parse_unit(like.name.removesuffix(like.scale) + unit.scale)
    if unit.kind != like.kind:
        # Formulas were written for the author's kind: they take Hz as cycles, and rpm as rad/s.
        return (converted(number, unit, like), like) if like.dimension.time else (number, unit)
    return number, unit


def _check_possible(given: Drawn, grid: Grid) -> None:
    usual, least = given.grids["si"], grid.values[0]
    if grid.unit.zero is not None:
        if least * grid.unit.size + grid.unit.zero <= 0:
            raise InputError(f"{least:g} {grid.unit.pretty} is not above absolute zero.")
        return
    zero_allowed = given.zero_allowed or usual.values[0] == 0
    if usual.values[0] >= 0 and (least < 0 or (least == 0 and not zero_allowed)):
        needed = "zero or more" if zero_allowed else "greater than zero"
        raise InputError(f"{least:g} is impossible. Give a value that is {needed}.")
    is_count = not str(usual.unit)
    if is_count and _all_whole(usual) and not _all_whole(grid):
        raise InputError("this is a count. Give whole numbers.")


def _all_whole(grid: Grid) -> bool:
    return all(value.is_integer() for value in grid.values)
