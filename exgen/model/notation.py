"""Default symbols and US units, so that authors seldom need to spell them."""

import re

from grader.quantities.units import METRIC_UNITS, Unit

_GREEK = re.compile(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|rho|sigma|tau|phi|chi|"
    "psi|omega|Gamma|Delta|Theta|Lambda|Sigma|Phi|Psi|Omega"
)
_US_COUNTERPARTS = {
    **dict.fromkeys(("µm", "mm", "cm", "dm"), "in"),
    **dict.fromkeys(("m", "km"), "ft"),
    **dict.fromkeys(("kN", "MN", "GN"), "kip"),
    **dict.fromkeys(("Pa", "kPa"), "psi"),
    **dict.fromkeys(("MPa", "GPa"), "ksi"),
    **dict.fromkeys(("K", "degC"), "degF"),
    "N": "lb",
}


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
    if not is_metric(unit):
        return unit
    return Unit.of(tuple((_US_COUNTERPARTS.get(name, name), power) for name, power in unit.factors))
