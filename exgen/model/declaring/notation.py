"""Default symbols and US units, so that authors seldom need to spell them."""

import re

from grader.quantities.units import METRIC_UNITS, Unit
from grader.quantities.units import unit as parse_unit

_GREEK = re.compile(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|rho|sigma|tau|phi|chi|"
    "psi|omega|Gamma|Delta|Theta|Lambda|Sigma|Phi|Psi|Omega"
)
_US_COUNTERPARTS = {
    **dict.fromkeys(("µm", "mm", "cm", "dm"), "in"),
    **dict.fromkeys(("m", "km"), "ft"),
    **dict.fromkeys(("N", "daN", "kgf"), "lb"),
    **dict.fromkeys(("kN", "MN", "GN", "tf"), "kip"),
    **dict.fromkeys(("Pa", "hPa", "kPa", "bar", "mbar"), "psi"),
    **dict.fromkeys(("MPa", "GPa"), "ksi"),
    **dict.fromkeys(("K", "degC"), "degF"),
    **dict.fromkeys(("delta_K", "delta_degC"), "delta_degF"),
    **dict.fromkeys(("kJ", "MJ", "GJ", "cal", "kcal"), "Btu"),
    **dict.fromkeys(("g", "t", "Mg"), "lbm"),
    **{"abs_K": "abs_degR", "abs_degC": "abs_degF", "J": "ft*lb", "kW": "hp", "L": "gal"},
}
_US_COUNTERPARTS_FOR_HEAT = {"J": "Btu", "W": "Btu/h", "kW": "Btu/h", "kg": "lbm"}
_WHOLE_US_COUNTERPARTS = {"km/h": "mph", "L/min": "gpm", "L/s": "gpm"}


def symbol_for(name: str) -> str:
    r"""LaTeX for a name: `sigma_tip` is `\sigma_{\mathrm{tip}}`, `y_bar` is `\bar{y}`."""
    head, *subscripts = name.strip("_").split("_")
    tex = _word(head)
    if subscripts[:1] == ["bar"]:
        tex, subscripts = rf"\bar{{{tex}}}", subscripts[1:]
    return f"{tex}_{{{','.join(map(_word, subscripts))}}}" if subscripts else tex


def _word(word: str) -> str:
    if _GREEK.fullmatch(word):
        return "\\" + word
    is_variable = len(word) == 1 or word.isdigit() or word == "xy"
    return word if is_variable else rf"\mathrm{{{word}}}"


def is_metric(unit: Unit) -> bool:
    return any(name in METRIC_UNITS for name, _ in unit.factors)


def us_counterpart(unit: Unit) -> Unit:
    if str(unit) in _WHOLE_US_COUNTERPARTS:
        return parse_unit(_WHOLE_US_COUNTERPARTS[str(unit)])
    names = {name for name, _ in unit.factors}
    is_heat = len(names) > 1 and (
        names & {"W", "kW"} or (names & {"J", "kJ", "MJ"} and names & {"kg", "K", "degC"})
    )
    counterparts = _US_COUNTERPARTS | (_US_COUNTERPARTS_FOR_HEAT if is_heat else {})
    if not is_metric(unit) and names.isdisjoint(counterparts):
        return unit
    return Unit.of(
        tuple(
            (name, own * power)
            for metric, power in unit.factors
            for name, own in parse_unit(counterparts.get(metric, metric)).factors
        )
    )
