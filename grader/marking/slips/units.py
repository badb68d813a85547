"""Units and angles left unconverted. The problem's own units say which factors are possible."""

import math
from collections.abc import Iterator, Mapping

from grader.marking.feedback import say
from grader.marking.slips.faults import USED, VALUE, Factor, Fault, Site
from grader.marking.slips.outline import LOCAL, Outline
from grader.quantities.formula import Constant, apply, walk
from grader.quantities.unit_table import SCALE_ZEROS
from grader.quantities.units import FORCE, LENGTH, TEMPERATURE, US_UNITS, Unit
from grader.quantities.working_units import WorkingUnits

_METRIC = (WorkingUnits("N", "mm"), WorkingUnits("N", "m"), WorkingUnits("kN", "m"))
_US = (
    WorkingUnits("kip", "in"),
    WorkingUnits("lb", "in"),
    WorkingUnits("kip", "ft"),
    WorkingUnits("lb", "ft"),
)
_MADE_WITH = {"in": ("in", "psi", "ksi"), "ft": ("ft", "psf", "ksf", "klf")}
_MOMENT = FORCE * LENGTH
_UNUSUAL = 0.2
_BESIDE = 12  # kN·m beside mm is the commonest slip of all.
_INVERSES = ("asin", "acos", "atan", "atan2")


def _unconverted(outline: Outline) -> Iterator[Fault]:
    units = {name: outline.chain.unit_of(name) for name in outline.symbols}
    usual = WorkingUnits.suiting(units.values())
    systems = list(dict.fromkeys([usual, *(_US if usual.length in US_UNITS else _METRIC)]))
    # Nobody turns feet into inches, or the reverse, where the problem has only one of them.
    printed = {name for unit in units.values() for name, _ in unit.factors}
    absent = {length for length, names in _MADE_WITH.items() if printed.isdisjoint(names)}
    systems = [system for system in systems if system.length not in absent] or systems
    for unit in dict.fromkeys(unit for unit in units.values() if not unit.is_angle):
        names, factors = [name for name in units if units[name] == unit], [1.0]
        for system in systems:
            factor = system.size_of(unit.dimension) / unit.size
            if not any(math.isclose(factor, other) for other in factors):
                factors.append(factor)
                weight = 1.0 if system == usual else _UNUSUAL
                yield from _one_conversion(outline, names, system, factor, weight)
    yield from _bare_numbers(outline, usual)


def _bare_numbers(outline: Outline, usual: WorkingUnits) -> Iterator[Fault]:
    """One named unit stays wherever it occurs, as ft in both ft and kip/ft; or all stay."""
    units = {name: outline.chain.unit_of(name) for name in (*outline.givens, *outline.asked)}
    units = {name: unit for name, unit in units.items() if not unit.is_angle}
    pieces = {name: Unit.of(((name, 1),)) for unit in units.values() for name, _ in unit.factors}
    sizes = {name: usual.size_of(unit.dimension) / unit.size for name, unit in pieces.items()}
    left = [name for name in pieces if not math.isclose(sizes[name], 1)]
    compound = [
        [n] for n in left if any(n in dict(u.factors) and not u.name for u in units.values())
    ]
    for some in compound + [left] * (len(left) > 1):
        factors = {
            name: math.prod(sizes[piece] ** power for piece, power in unit.factors if piece in some)
            for name, unit in units.items()
        }
        read = {outline.where_read(name): Factor(f) for name, f in factors.items() if f != 1}
        typed = {
            (n, VALUE): Factor(1 / f) for n, f in factors.items() if n in outline.asked and f != 1
        }
        message = say("unit") if some[1:] else say("unit-partly", unit=pieces[some[0]].pretty)
        yield Fault("unit", message, 1, read | typed)
        if typed:
            yield Fault("unit", message, LOCAL, read)


def _one_conversion(
    outline: Outline, names: list[str], system: WorkingUnits, factor: float, scale: float
) -> Iterator[Fault]:
    """These names share a unit, which needs converting to the system's, and is not converted."""
    unit = outline.chain.unit_of(names[0])
    working, is_moment = system.unit_of(unit.dimension), unit.dimension == _MOMENT
    has_both = unit.dimension.force and unit.dimension.length and len(unit.factors) > 1
    id = "unit-beside" if has_both and system.length not in dict(unit.factors) else "unit-left"
    usual = _BESIDE if is_moment and id == "unit-beside" else 1.0
    left, unscaled = Factor(factor), Factor(1 / factor)

    def slip(id: str, weight: float, factors: Mapping[Site, Factor], name: str = "") -> Fault:
        words = {
            "unit": unit.pretty,
            "length": system.length,
            "working": working.pretty if working else "",
        }
        words |= {"name": outline.words(outline.symbols[name])} if name else {}
        message = say(id, **words) if all(words.values()) else say("unit")
        can_hide = weight != _BESIDE and abs(math.log10(factor)) > 2
        return Fault("unit", message, scale * weight, factors, can_hide_a_term=can_hide)

    givens, answers = ([n for n in names if n in own] for own in (outline.givens, outline.asked))
    # A student need not have written a step in the unit that the solution shows.
    read = [n for n in names if n in outline.readers and (is_moment or n in givens + answers)]
    for name in read:
        yield slip(id, usual if len(read) == 1 else 1, {outline.where_read(name): left}, name)
        for step in outline.readers[name] if len(outline.readers[name]) > 1 else ():
            yield slip(id, _UNUSUAL, {(step, name): left}, name)
    groups = (read, [n for n in read if n in answers], [n for n in read if n not in answers])
    for group in dict.fromkeys(tuple(group) for group in groups if len(group) > 1):
        yield slip("unit-all", usual, dict.fromkeys(map(outline.where_read, group), left))
    # A result is left in the working unit. Later steps take it as that, or as it was typed.
    for some in dict.fromkeys([*((name,) for name in answers), tuple(answers)] if answers else []):
        typed = {(name, VALUE): unscaled for name in some}
        meant = typed | {(name, USED): left for name in some}
        yield slip("unit-answer", 0.5, meant)
        yield slip("unit-answer", 0.5, typed)
        if givens and len(some) == len(answers):  # The unit is kept from the data to the answers.
            yield slip("unit-all", 1, meant | {(name, VALUE): left for name in givens})


def _temperatures(outline: Outline) -> Iterator[Fault]:
    for name in outline.givens:
        symbol, unit = outline.symbols[name], outline.chain.unit_of(name)
        if unit.dimension == TEMPERATURE and unit.zero is None:
            zero = SCALE_ZEROS["degF" if outline.chain.is_us else "degC"] / unit.size
            added = Factor(1.0, symbol + Constant(zero, unit), symbol)
            yield outline.slip("unit", "unit-temperature", 1, {(name, VALUE): added}, name=name)


def _angles(outline: Outline) -> Iterator[Fault]:
    in_radians: dict[Site, Factor] = {}
    results: dict[Site, Factor] = {}
    for name, symbol in outline.symbols.items():
        if not (unit := outline.chain.unit_of(name)).is_angle:
            continue
        id = "angle-sine" if name in outline.givens else "angle-axis"
        rest = Factor(1.0, Constant(math.pi / 2) - abs(symbol), abs(symbol))
        yield outline.slip("angle", id, 1, {(name, VALUE): rest}, name=name)
        if name in outline.givens:
            in_radians[name, VALUE] = Factor(1 / unit.size)
            # Asked for magnitudes, a student drops the signs that a radian sine or cosine gives.
            acute = Factor(1.0, apply("atan", abs(apply("tan", symbol / unit.size))), symbol)
            yield Fault("angle", say("angle-mode"), 1, {(name, VALUE): acute})
        elif name in outline.asked:
            other, size = ("°", math.pi / 180) if unit.name == "rad" else ("rad", 1.0)
            own = {(name, VALUE): Factor(unit.size / size), (name, USED): Factor(size / unit.size)}
            if any(node.op in _INVERSES for node in walk(outline.formulas.get(name, symbol))):
                in_radians |= own
                yield Fault("angle", say("angle-mode"), 1, own)
            else:
                message, results = (
                    say("unit-answer", working=other, unit=unit.pretty),
                    results | own,
                )
                yield Fault("unit", message, 3, own)
                yield Fault("unit", message, 1, {(name, USED): Factor(unit.size / size)})
                if results != own:
                    yield Fault("unit", message, 3, results)
    if givens := {site: factor for site, factor in in_radians.items() if site[0] in outline.givens}:
        yield Fault("angle", say("angle-mode"), 1, givens)
        yield Fault("angle", say("angle-mode"), 1, in_radians | results)


FAMILIES = (_unconverted, _temperatures, _angles)
