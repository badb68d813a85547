"""The number at the start of a typed answer, found by patterns and never evaluated."""

import re
import unicodedata

from grader.errors import InputError

LARGEST_POWER = 99
"""As on a calculator. It keeps every later product finite."""

_RAISED = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOOKALIKES = str.maketrans(
    dict.fromkeys("−–—‐‑‒―﹣⁻", "-")
    | dict.fromkeys("×✕✖⨯·⋅∙•∗", "*")
    | dict.fromkeys("⁄∕÷", "/")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("’‘′´`", "'")
    | dict.fromkeys("”“″", '"')
    | dict.fromkeys("\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u2060\ufeff", "")
    | {"٫": ".", "ˆ": "^"}
    | {sign: " " + unicodedata.normalize("NFKC", sign).replace("⁄", "/") for sign in "¼½¾⅓⅔⅛⅜⅝⅞"}
)

_DIGITS = r"(?:\d+(?:[.,]\d+|[ ']\d{3}(?!\d))*(?:\.(?![.\d]))?|[.,]\d+)"
_POWER = r"(?:(?:\^|\*\*) ?(?:[({] ?[-+]? ?\d+ ?[)}]|[-+]? ?\d+)|-\d+)"
_SCIENTIFIC = re.compile(
    rf"10 ?(?=[*^])(?P<alone>{_POWER})"
    rf"|(?P<digits>{_DIGITS})"
    rf"(?: ?[eE] ?(?P<e>[-+]? ?\d+)|(?: ?[*xX] ?| )10 ?(?P<times>{_POWER}))?"
)
_MIXED_FRACTION = re.compile(r"(\d+) (\d{1,2}) ?/ ?(\d{1,2})(?![\d.,])")
_SIGN = re.compile(r"([-+]?) ?")
_OVER = re.compile(r" ?/ ?(?=[.,]?\d)")
_GROUPED = re.compile(r"[1-9]\d{0,2}([., '])(?:\d{3}\1)*\d{3}|[1-9]\d?,(?:\d\d,)+\d{3}")
_DECIMALS = re.compile(r"\d*|(?:\d{3} )+\d{3}")


def plain_text(typed: str) -> str:
    """With one spelling for each sign: `7 × 10⁻⁶` becomes `7 * 10^-6`."""
    if not typed.isascii():
        typed = _RAISED.sub(r"^\g<0>", typed).translate(_LOOKALIKES)
        typed = unicodedata.normalize("NFKC", typed)
        typed = re.sub(r"\d", lambda digit: str(int(digit[0])), typed)
    return " ".join(typed.replace("\\times", "*").replace("\\cdot", "*").split())


def split_number(text: str, decimal: str) -> tuple[float, str]:
    """The number that starts some `plain_text`, and what follows it."""
    sign = _SIGN.match(text)
    assert sign
    number, rest = _unsigned(text[sign.end() :], decimal)
    if number and not 10.0**-LARGEST_POWER <= number < 10.0 ** (LARGEST_POWER + 1):
        raise _out_of_range()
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
    if re.search(r"[*xX ] ?10 ?[-^*]", divisor_text.removesuffix(rest)):
        raise InputError("The power of ten could be above or below the line. Give one number.")
    if not divisor:
        raise InputError("This divides by zero. Give one number.")
    return number / divisor, rest


def _scientific(text: str, decimal: str) -> tuple[float, str]:
    found = _SCIENTIFIC.match(text)
    if not found:
        raise InputError(f"This does not start with a number. Write one such as 12{decimal}5.")
    power = int(re.sub(r"[^-\d]", "", found["alone"] or found["e"] or found["times"] or "0"))
    if abs(power) > LARGEST_POWER:
        raise _out_of_range()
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
    raise InputError(f'"{digits}" is not one number. Write it without thousands marks.')


def _decimal_mark(digits: str, decimal: str) -> str | None:
    """A lone point is a decimal mark in every course, because calculators print it."""
    last = max(".,", key=digits.rfind)
    if digits.count(last) != 1:
        return None
    if last == "," and decimal == "." and _GROUPED.fullmatch(digits):
        return None
    return last


def _out_of_range() -> InputError:
    return InputError("This number is too large or too small to be an answer.")
