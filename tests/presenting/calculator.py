"""A pocket calculator for printed lines: it keys in the numbers and takes no notice of units."""

import math
import re

_NAME = r"(?:\\mu ?|\\varepsilon ?|\\Omega ?|\\%|\{\}\^\{\\circ\}|\\mathrm\{[^{}]*\})+"
_FACTOR = rf"{_NAME}(?:\^\{{-?\d\}})?"
UNIT = re.compile(rf"\\,{_FACTOR}(?:(?:\{{\\cdot\}}|/|\\,){_FACTOR})*|\^\{{\\circ\}}")
_SPELLINGS = [
    (r"\\left\|", "abs("),
    (r"\\right\|", ")"),
    (r"\\left\\l(ceil|floor)", r"\1("),
    (r"\\right\\r(ceil|floor)", ")"),
    (r"\\left|\\right|\\quad|\\ ", " "),
    (r"\\text\{(.*?)\}", r" \1 "),
    (r"\\le", "<="),
    (r"\\ge", ">="),
    (r"\\times|\\,", "*"),
    (r"(?<=\d)\\pi", "*pi"),
    (r"\\frac", "frac"),
    (r"\}\{", ","),
    (r"\^", "**"),
    (r"\{", "("),
    (r"\}", ")"),
    (r"\\", ""),
]


def keyed_in(line, in_degrees):
    """An angle marked with a degree sign is taken in degrees, and one without in radians."""

    def inverse(function):
        return lambda *values: function(*values) * (180 / math.pi if in_degrees else 1)

    def direct(function):
        return lambda angle: function(math.radians(angle) if r"^{\circ}" in line else angle)

    keys = {
        "frac": lambda above, below: above / below,
        "ln": math.log,
        **{name: getattr(math, name) for name in ("pi", "sqrt", "exp", "ceil", "floor")},
        **{name: direct(getattr(math, name)) for name in ("sin", "cos", "tan")},
        **{f"arc{name}": inverse(getattr(math, f"a{name}")) for name in ("sin", "cos", "tan")},
        "sec": direct(lambda angle: 1 / math.cos(angle)),
    }
    text = UNIT.sub("", line)
    for latex, python in _SPELLINGS:
        text = re.sub(latex, python, text)
    return eval(text.strip(), keys)
