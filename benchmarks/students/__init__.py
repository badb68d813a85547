"""Simulated students, model-written from the printed sheet alone, without sight of the chain.

`python -m benchmarks.fairness --sheet ID` prints a sheet with the names of its givens and parts.
The module for `c-clamp` is `c_clamp.py`, and reads like this:

    METHODS = ("stresses", "similar triangles")
    SLIPS = {"no P/A": "omitted", "M left in N·m": "unit"}

    def work(s):
        length, force, stress = ("in", "kip", "ksi") if s.us else ("mm", "N", "MPa")
        h, P, e = s.given("h", length), s.given("P", force), s.given("e", length)
        M = s.write("M", P * e, f"{force}*{length}")
        if not s.us and s.slips("M left in N·m"):
            M /= 1000
        direct = 0 if s.slips("no P/A") else s.r(P / (h * s.given("t", length)))
        ...

Each method is run with no slip, with each slip, and with pairs of slips, in both unit systems, with
tension positive. A script is dropped if `s.slips` was never asked about one of its slips, so a slip
can belong to one method or unit system, and `elif` keeps two from being made together. It is also
dropped if its arithmetic is impossible. A slip is one decision, kept to throughout the script.
"""

from collections.abc import Sequence
from random import Random

from grader.keys.key import Variant
from grader.quantities.numerals import to_figures
from grader.quantities.units import unit as parse_unit

FIGURES = 3
KINDS = {
    "unit": "A unit unconverted or wrongly converted, in the working or in the answer alone.",
    "double": "Diameter for radius, whole depth for half, or the reverse.",
    "exchange": "Two like quantities, axes, or sine and cosine, in each other's place.",
    "omitted": "A term left out of a sum.",
    "sign": "A term or an answer with the wrong sign.",
    "convention": "Every stress in the other sign convention.",
    "angle": "The calculator in radians, or an angle from the other axis.",
    "face": "A centroid or a distance from the other face.",
    "boxes": "Two answers in each other's boxes.",
    "formula": "Any other wrong formula, factor or idea.",
    "arithmetic": "A plain miscalculation of one value: see `Student.miscalculated`.",
}
"""What the values of a module's SLIPS may be."""


class Student:
    """One student with one sheet and a calculator. A third of them round at every chance."""

    def __init__(
        self, variant: Variant, method: str, slips: Sequence[str], seed: str, exact: bool = False
    ) -> None:
        self.method, self.us = method, variant.entry.conventions.units == "us"
        self.typed: dict[str, str] = {}
        self.unmade = set(slips)
        self._variant, self._slips, self._seed = variant, slips, seed
        self._random = Random(seed)
        self._habit = 0.0 if exact else min(1.0, 1.5 * self._random.random())
        self._figures = 9 if exact else FIGURES

    def given(self, name: str, unit: str | None = None) -> float:
        """A printed number, in `unit` or else as printed."""
        printed = self._variant.entry.chain.unit_of(name)
        factor = 1.0 if unit is None else printed.size / parse_unit(unit).size
        return float(f"{self._variant.inputs[name] * factor:.12g}")

    def text(self, name: str) -> str:
        """A printed name, such as a rolled shape or an end condition."""
        return self._variant.entry.chain.givens[name].options[int(self._variant.inputs[name])]

    def case(self, name: str) -> str:
        """What the figure and the statement show, such as the kind of support."""
        return self._variant.entry.chain.cases[name]

    def slips(self, name: str) -> bool:
        self.unmade.discard(name)
        return name in self._slips

    def miscalculated(self, slip: str, value: float) -> float:
        """The value; or, if this slip is made, one that is 8 to 60 % off."""
        if not self.slips(slip):
            return value
        random = Random(self._seed + slip)
        return float(value * random.uniform(1.08, 1.6) ** random.choice((-1, 1)))

    def r(self, value: float) -> float:
        """A value that is written down on the way, so may be rounded to three figures."""
        return to_figures(value, FIGURES) if self._random.random() < self._habit else value

    def write(self, part: str, value: float, unit: str | None = None) -> float:
        """Answer a part, converting from `unit` if given. Returns `r(value)` to go on with."""
        asked = self._variant.entry.chain.unit_of(part).size
        factor = 1.0 if unit is None else parse_unit(unit).size / asked
        self.typed[part] = repr(to_figures(value * factor, self._figures))
        return self.r(value * factor) / factor

    def options(self, part: str) -> tuple[str, ...]:
        return self._variant.answers[part].options

    def choose(self, part: str, option: str) -> None:
        self.typed[part] = f"{chr(ord('A') + self.options(part).index(option))}) {option}"

    def choose_picture(self, part: str) -> None:
        """A simulated student cannot see, so takes the right picture from the key."""
        self.choose(part, self.options(part)[int(self._variant.answers[part].value)])

    def exchange(self, first: str, second: str) -> None:
        """Put two written answers in each other's boxes."""
        self.typed[first], self.typed[second] = self.typed[second], self.typed[first]
