"""Numbers as they are printed for people."""

from decimal import ROUND_HALF_UP, Decimal

from grader.quantities.units import Unit

SHOWN_FIGURES = 4
"""Figures of a calculated value: one more than students are asked to carry by default."""
EXACT_FIGURES = 10
"""Enough to print any given in full, and few enough to hide binary noise."""

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def to_figures(number: float, figures: int) -> float:
    """Rounded to significant figures, with halves going away from zero as they do by hand."""
    decimal = Decimal(f"{number:.14g}")
    if not decimal.is_finite() or not decimal:
        return float(number) + 0.0
    last_place = Decimal(1).scaleb(decimal.adjusted() - figures + 1)
    return float(decimal.quantize(last_place, ROUND_HALF_UP))


def digits_and_power(number: float, figures: int) -> tuple[str, int]:
    """Plain digits, and the power of ten (a multiple of three, mostly zero) that they need."""
    # The nudge sends halves away from zero, as `to_figures` does, at a fraction of its cost.
    text = f"{number * (1 + 1e-14) + 0.0:.{figures}g}"
    if "e" not in text and "0.000" not in text[:6]:
        return text, 0
    decimal = Decimal(text)
    size = decimal.adjusted()
    power = 0 if -3 <= size < 6 else 3 * (size // 3)
    return f"{decimal.scaleb(-power).normalize():f}", power


def number_text(number: float, figures: int = SHOWN_FIGURES, decimal: str = ".") -> str:
    """Such as `−40.36` or `23,54 × 10⁶`, without trailing zeros."""
    digits, power = digits_and_power(number, figures)
    digits = digits.replace(".", decimal).replace("-", "−")
    return f"{digits} × 10{str(power).translate(_SUPERSCRIPTS)}" if power else digits


def quantity_text(
    number: float, unit: Unit, figures: int = SHOWN_FIGURES, decimal: str = "."
) -> str:
    """A number that is already in `unit`, followed by it: `23.54 × 10⁶ mm⁴`, `30°`."""
    digits, name = number_text(number, figures, decimal), unit.pretty
    if unit.power_of_ten:
        return f"{digits} × {name}"
    return digits + name if name in ("", "°") else f"{digits} {name}"
