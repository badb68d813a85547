"""The fixed words that students read. An assignment's `[words]` table replaces any of them."""

import re
from dataclasses import dataclass

from grader.key import Conventions
from grader.numerals import EXACT_FIGURES, number_text

PLACEHOLDER = re.compile(r"\{(\w+)\}")


def fill(text: str, **values: object) -> str:
    """Replaces each `{name}`. Unlike `str.format`, it leaves other braces alone."""
    return PLACEHOLDER.sub(lambda found: str(values.get(found[1], found[0])), text)


@dataclass(frozen=True)
class Words:
    """Each is plain text."""

    language: str = "en"
    tension_positive: str = "Tensile stress is positive; compressive stress is negative."
    compression_positive: str = "Compressive stress is positive; tensile stress is negative."
    tolerance_rule: str = (
        "Carry at least {figures} significant figures. An answer is right within {tolerance} %, "
        "or within the most that rounding each step to {figures} figures could move it, "
        "if that is more."
    )

    def convention(self, conventions: Conventions) -> str:
        is_usual = conventions.stress_sign == "tension-positive"
        return self.tension_positive if is_usual else self.compression_positive

    def rule(self, conventions: Conventions) -> str:
        percent = number_text(conventions.tolerance * 100, EXACT_FIGURES, conventions.decimal)
        return fill(self.tolerance_rule, figures=conventions.figures, tolerance=percent)
