"""The number at the start of a typed answer, found by patterns and never evaluated."""

import re
import unicodedata

from grader.quantities.units import US_UNITS, Unit
from grader.typed.reasons import refusal

LARGEST_POWER = 99
"""As on a calculator. It keeps every later product finite."""

_RAISED = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_BUILT_FRACTION = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+[/⁄][₀-₉]+")
_LOOKALIKES = str.maketrans(
    dict.fromkeys("−–—‐‑‒―﹣⁻", "-")
    | dict.fromkeys("×✕✖⨯·⋅∙•∗", "*")
    | dict.fromkeys("⁄∕÷", "/")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("’‘′´`", "'")
    | dict.fromkeys("”“″", '"')
    | dict.fromkeys(
        "\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u2060\ufeff\ufe0e\ufe0f", ""
    )
    | {"٫": ".", "٬": " ", "。": ".", "ˆ": "^", "【": "[", "】": "]"}
    | {
        sign: " " + unicodedata.normalize("NFKC", sign).replace("⁄", "/")
        for sign in "¼½¾⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
    }
)

_DIGITS = r"(?:\d+(?:[.,]\d+|[ ']\d{3}(?!\d))*(?:\.(?![.\d]))?|[.,]\d+)"
_POWER = r"(?:(?:\^|\*\*) ?(?:[({] ?[-+]? ?\d+ ?[)}]|[-+]? ?\d+)|-\d+)"
_TIMES_TEN = (
    rf"(?: ?[*xXхΧ] ?| )10 ?(?P<times>{_POWER})"
    rf"| ?[*xX]? ?\( ?10 ?(?:(?P<inside>{_POWER}) ?\)|\) ?(?P<outside>{_POWER}))"
    r"| ?[*xXх] ?10(?P<flattened>[2-9]|12)(?![\d.,^])"  # A pasted 10⁶ loses its raising.
)
_SCIENTIFIC = re.compile(
    rf"10 ?(?=[*^])(?P<alone>{_POWER})"
    rf"|(?P<digits>{_DIGITS})(?: ?[eE] ?(?P<e>[-+]? ?\d+)|{_TIMES_TEN})?"
)
_POINT_AS_TIMES = re.compile(r"^(\d+[.,]\d+)\.(?=10 ?\^)")
_APOSTROPHE_AS_POINT = re.compile(r"^([-+]? ?\d+)'(?=\d{1,2}(?![\d'\".,/]))")
_WORD_POWERS = {"thousand": 1e3, "million": 1e6}
_SIXTIETHS = re.compile(
    r"(-?)(\d{1,3}) ?° ?([0-5]?\d(?:\.\d+)?) ?'(?: ?([0-5]?\d) ?(?:\"|''))?(?![\d'\"]| \d)"
)
_FEET_AND_INCHES = re.compile(
    r"(-?)(\d{1,3}) ?(?:'|ft\.?|feet|foot),? ?(?:-|and )? ?(\d[-\d./ ]*?) ?"
    r"(?:\"|''|in(?:ch(?:es)?|s)?\b\.?)(?![\^*/\d])"
)
_LATEX = re.compile(r"\\(?:text|mathrm|rm|boxed) ?\{([^{}]*)\}|\\[,;! ()]|\$")
_PERSIAN_POINT = re.compile("(?<=[۰-۹])/(?=[۰-۹])")
_MIXED_FRACTION = re.compile(
    r"(\d+)(?: | ?- ?| and | ?[&+] ?)(\d{1,2}) ?/ ?(\d{1,3})(?![\d.,]\d|\d)"
)
_SIGN = re.compile(r"([-+]?) ?")
_OVER = re.compile(r" ?/ ?(?=[.,]?\d)")
_GROUPED = re.compile(r"[1-9]\d{0,2}([., '])(?:\d{3}\1)*\d{3}|[1-9]\d?,(?:\d\d,)+\d{3}")
_DECIMALS = re.compile(r"\d*|(?:\d{3} )+\d{3}")


def plain_text(typed: str) -> str:
    """With one spelling for each sign: `7 × 10⁻⁶` becomes `7 * 10^-6`."""
    if not typed.isascii():
        # Persian has a slash for its decimal point, so this is neither that nor a fraction.
        typed = _PERSIAN_POINT.sub("//", typed)
        typed = _BUILT_FRACTION.sub(
            lambda found: " " + unicodedata.normalize("NFKC", found[0]), typed
        )
        typed = _RAISED.sub(r"^\g<0>", typed).translate(_LOOKALIKES)
        typed = unicodedata.normalize("NFKC", typed)
        typed = re.sub(r"\d", lambda digit: str(int(digit[0])), typed)
    if "\\" in typed or typed.startswith("$"):
        typed = typed.replace("\\times", "*").replace("\\cdot", "*").replace("\\approx", "≈")
        typed = _LATEX.sub(lambda found: found[1] or " ", typed.replace("{,}", ","))
    return " ".join(typed.split())


def number_and_rest(text: str, decimal: str, asked: Unit | None) -> tuple[float, str]:
    """The number that starts some `plain_text`, and what follows it."""
    if angle := _SIXTIETHS.match(text):
        degrees = int(angle[2]) + float(angle[3]) / 60 + int(angle[4] or 0) / 3600
        return -degrees if angle[1] else degrees, "deg" + text[angle.end() :]
    if length := _FEET_AND_INCHES.match(text):
        inches, rest = _split_number(length[3], decimal)
        if not rest and inches < 12:
            inches += 12 * int(length[2])
            return -inches if length[1] else inches, "in" + text[length.end() :]
    if "'" in text and asked and not asked.is_angle and not US_UNITS.keys() & dict(asked.factors):
        text = _APOSTROPHE_AS_POINT.sub(r"\1.", text)
    number, rest = _split_number(text, decimal)
    word, _, after = rest.partition(" ")
    if word in _WORD_POWERS:
        number, rest = number * _WORD_POWERS[word], after
    if re.match(r"(?:[-+*/^x,;.:&±']|or|and| )*\d(?! ?/ ?[^\W\d]| ?[sd]\.? ?[fp]| sig)", rest):
        raise refusal("two-numbers")
    return number, rest


def _split_number(text: str, decimal: str) -> tuple[float, str]:
    sign = _SIGN.match(text)
    assert sign
    number, rest = _unsigned(text[sign.end() :], decimal)
    if number and not 10.0**-LARGEST_POWER <= number < 10.0 ** (LARGEST_POWER + 1):
        raise refusal("out-of-range")
    return (-number if sign[1] == "-" else number) + 0.0, rest.strip()


def _unsigned(text: str, decimal: str) -> tuple[float, str]:
    mixed = _MIXED_FRACTION.match(text)
    if mixed and int(mixed[2]) < int(mixed[3]):
        return int(mixed[1]) + int(mixed[2]) / int(mixed[3]), text[mixed.end() :]
    number, rest = _scientific(text, decimal)
    over = _OVER.match(rest)
    if not over:
        return number, rest
    divisor_text = rest[over.end() :]
    divisor, rest = _scientific(divisor_text, decimal)
    if re.search(r"[*xX (] ?10\)? ?[-^*]|[*xX]", divisor_text.removesuffix(rest)):
        raise refusal("power-in-fraction")
    if not divisor:
        raise refusal("zero-divisor")
    return number / divisor, rest


def _scientific(text: str, decimal: str) -> tuple[float, str]:
    text = _POINT_AS_TIMES.sub(r"\1*", text)
    found = _SCIENTIFIC.match(text)
    if not found:
        raise refusal("no-number", decimal=decimal)
    exponent = found[found.lastgroup] if found.lastgroup and found.lastgroup != "digits" else "0"
    power = int(re.sub(r"[^-\d]", "", exponent))
    if abs(power) > LARGEST_POWER:
        raise refusal("out-of-range")
    digits = _without_grouping(found["digits"] or "1", decimal)
    return float(f"{digits}e{power}"), text[found.end() :]


def _without_grouping(digits: str, decimal: str) -> str:
    """The digits with a decimal point and no thousands marks."""
    digits = digits.removesuffix(".")
    mark = _decimal_mark(digits, decimal)
    whole, _, decimals = digits.partition(mark) if mark else (digits, "", "")
    if (whole.isdigit() or not whole or _GROUPED.fullmatch(whole)) and _DECIMALS.fullmatch(
        decimals
    ):
        return re.sub(r"\D", "", whole) + "." + decimals.replace(" ", "")
    raise refusal("bad-grouping", digits=digits)


def _decimal_mark(digits: str, decimal: str) -> str | None:
    """A lone point is a decimal mark in every course, because calculators print it."""
    last = max(".,", key=digits.rfind)
    if digits.count(last) != 1:
        return None
    if last == "," and decimal == "." and _GROUPED.fullmatch(digits):
        return None
    return last
