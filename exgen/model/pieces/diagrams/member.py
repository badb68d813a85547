"""A straight member's stations and lengths, and a diagram that is constant along each segment."""

import re
from collections.abc import Sequence
from itertools import pairwise

from exgen.model.declaring.declarations import DiagramParts
from exgen.model.pieces.diagrams.reactions import name_mistake
from exgen.model.pieces.diagrams.sentences import RULES
from exgen.model.pieces.sentences import filled
from exgen.model.pieces.writer import Writer
from grader.errors import InputError
from grader.quantities.formula import Formula, Symbol, as_formula, walk
from grader.quantities.units import unit as parse_unit

_UNITS = {"axial": "kN", "torque": "kN*m"}


def checked_size(size: object, like: str) -> Symbol:
    wanted = parse_unit(like).dimension
    if not isinstance(size, Symbol) or size.dimension != wanted:
        raise InputError(f"A given or a step is needed here, and it must be {wanted}.")
    return size


def checked_member(stations: str, lengths: Sequence[Symbol]) -> tuple[Symbol, ...]:
    is_lettered = isinstance(stations, str) and re.fullmatch("[A-Z]{2,}", stations)
    if not is_lettered or len(set(stations)) < len(stations):
        raise InputError('Name the stations with different capital letters, such as "ABC".')
    if not isinstance(lengths, Sequence) or len(lengths) != len(stations) - 1:
        raise InputError(
            f'"{stations}" needs a list of {len(stations) - 1} lengths, one for each segment.'
        )
    return tuple(checked_size(length, "m") for length in lengths)


def stepped_diagram(
    writer: Writer, kind: str, stations: str, lengths: Sequence[Symbol], values: Sequence[Symbol]
) -> None:
    if kind not in _UNITS:
        raise InputError('The kind is "axial" or "torque". For a beam, use problem.beam.')
    segments = checked_member(stations, lengths)
    if not isinstance(values, Sequence) or len(values) != len(segments):
        raise InputError(f"Give a list of {len(segments)} parts, one for each segment.")
    names = [checked_size(value, _UNITS[kind]).name for value in values]
    is_rightward = writer.are_asked_in_a_row(names)
    if not is_rightward and not writer.are_asked_in_a_row(names[::-1]):
        raise InputError(
            "Declare the values of a diagram with problem.ask, from one end of the member to the "
            "other, and with no other part between them."
        )
    for value, (start, end) in zip(values, pairwise(stations), strict=True):
        writer.rule(value, filled(RULES[kind], start=start, end=end))
    for at, (left, right) in zip(stations[1:], pairwise(values), strict=False):
        swaps = {right: left} if is_rightward else {left: right}
        name_mistake(writer, f"{kind}-jump-missing", {"at": at}, swaps)
    rows = tuple((name,) for name in names)
    writer.add_diagram(DiagramParts(kind, stations, segments, rows, _scale(writer, values)))


def _scale(writer: Writer, values: Sequence[Symbol]) -> Formula:
    """The sum of the givens that are of the diagram's kind, which tells nothing of its values."""
    formulas = [writer.in_givens(value) for value in values]
    symbols = {node for formula in formulas for node in walk(formula) if isinstance(node, Symbol)}
    alike = (symbol for symbol in symbols if symbol.dimension == values[0].dimension)
    return sum(map(abs, sorted(alike, key=lambda symbol: symbol.name)), as_formula(0))
