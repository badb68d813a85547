"""What stands before the value: `Ans.`, `(c)`, `σ (ksi) =`, or a line of working."""

import re
from contextlib import suppress

from grader.errors import InputError
from grader.quantities.units import Unit
from grader.typed import words
from grader.typed.clues import Clues
from grader.typed.reasons import refusal
from grader.typed.unit_reading import is_unit_word, names_of_kind, read_unit

_PART = re.compile(
    r"(?:(?:part|q) ?)?(?:\d{1,2}\.? ?)?\(([a-z])\)[.:]? ?(?=.*\d)"
    r"|(?:(?:part|q) ?)?\d{0,2}([a-h])(?:\)|\.(?= ))[.:]? ?(?=.*\d)"
    r"|\d{1,2}\) (?=.*\d)",
    re.IGNORECASE,
)
_BRACKET = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_NUMBER = re.compile(r"(?<![\w^{.])\d")
_EQUALS = re.compile(r"[=-]+>|[⇒→⟹∴]|[=≈≃≅]+|:=|(?<!\d):|:(?!\d)|(?<=[^\W\d]\d):")
_ARROW = re.compile(rf"[=-]+>|[⇒→⟹∴]|{words.THEREFORE}", re.IGNORECASE)
_PLACE = re.compile(rf"{words.PLACE}|[<>≤≥](?<![=-]>)", re.IGNORECASE)
_LIST = re.compile(r"[;&]|,(?!\d)|\b(?:or|and|but|oder|und|ou|et)\b", re.IGNORECASE)
_NEXT_LABEL = re.compile(r"(\S*[^-+*/^x( ]) ([^\W\d]+)[\w']* ?$")
_START = re.compile(r"(?! )[-+(]? ?[-+]? ?[.,]?(?<![\w^])\d|(?<=[^\x00-\u2e7f])\d")
_DECLARED = re.compile(r"[(\[]((?:[^()\[\]]|\([^()]*\))*)[)\]]|(?:\bin |\ben |, ?|/|_\{?)(.+?)\}?$")
_POWER = re.compile(r"[*x]? ?(?:10 ?\^ ?[({]?|1e)(-?\d{1,2})[)}]? ?")
_SYMBOL = re.compile(r"[στδεθγφ][\w,]*|[\w ]*[(\[][^\d()]+[)\]]")
_LEADING_DIRECTION = re.compile(rf"(?:{words.DIRECTION.pattern})\)?(?: of| by)?$")
_ALSO_WORDS = ("bar", "in", "min", "t")


def value_text(text: str, clues: Clues) -> str:
    """Some `plain_text` from its final value on. What comes before that is noted in `clues`."""
    if part := _PART.match(text):
        text = text[part.end() :]
        if part[1] in ("t", "T"):
            clues.senses.add("tension")
        elif part[1] in ("c", "C"):
            clues.sign_doubt = "sense-unclear"
    masked = _masked(text)
    signs = list(_EQUALS.finditer(masked, 0, _end_of_working(masked)))
    while signs and not re.search(r"\d", text[signs[-1].end() :]):
        signs.pop()
    if not signs:
        return _after_lead(text, clues, after_colon=False)
    start = 0
    for sign in signs:
        if masked[start : sign.start()].endswith(("<", ">", "!")):
            raise refusal("no-number", decimal=clues.decimal)
        _read_side(text[start : sign.start()], masked[start : sign.start()], clues, not start)
        clues.needs_unit |= sign is not signs[-1] and _starts_afresh(masked, sign)
        start = sign.end()
    return _after_lead(text[start:], clues, after_colon=signs[-1][0] == ":")


def _masked(text: str) -> str:
    """With what is in brackets blanked, in the same places."""
    count = 1
    while count:
        text, count = _BRACKET.subn(lambda found: "§" * len(found[0]), text)
    return text


def _end_of_working(masked: str) -> int:
    """Before a remark with its own equation: `40 MPa at y = 50 mm`."""
    number = _NUMBER.search(masked)
    place = _PLACE.search(masked, number.end()) if number else None
    if not place or not number:
        return len(masked)
    if len(_EQUALS.findall(masked, place.end())) > 1:
        raise refusal("two-numbers")
    is_in_label = masked[0].isalpha() and not _EQUALS.search(masked, 0, number.start())
    return (
        len(masked) if is_in_label and _PLACE.search(masked, 0, number.start()) else place.start()
    )


def _starts_afresh(masked: str, sign: re.Match[str]) -> bool:
    return bool(_ARROW.fullmatch(sign[0]) and _NUMBER.search(masked, 0, sign.start()))


def _read_side(side: str, masked: str, clues: Clues, is_first: bool) -> None:
    """One side of an equals sign, other than the last."""
    number = _NUMBER.search(masked)
    if number:
        if arrow := _ARROW.search(masked, number.end()):
            clues.needs_unit = True
            return _read_label(side[arrow.end() :].strip(), clues)
        if _LIST.search(masked, number.end()) or _ends_in_a_label(masked[number.start() :]):
            raise refusal("two-numbers")
    if is_first or not re.search(r"[-+*/]", masked.strip()[1:]):
        _read_label(side.strip(), clues)
    return None


def _ends_in_a_label(masked: str) -> bool:
    """As the middle of `a = 40 MPa b = 41` does."""
    found = _NEXT_LABEL.search(masked)
    if not found or words.senses_in(words.folded(found[2])):
        return False
    follows_number = found[1][-1].isdigit() or found[1].endswith(("N", "kip", "lb"))
    return not (follows_number and is_unit_word(found[2]))


def _read_label(label: str, clues: Clues) -> None:
    plain = re.sub(r"^(σ|sigma)(?=[a-z]{3})", r"\1 ", words.folded(label))
    if words.CONVENTION.search(re.sub(r"[)\]]", "", plain)):
        clues.sign_doubt = "sense-unclear"
    elif senses := words.senses_in(plain):
        clues.senses |= senses
        clues.is_sense_unsure = senses == {"tension"} and "tension" in plain
    elif letter := re.search(r"[(\[,] ?([ct])\.? ?[)\],]", plain):
        if not re.search(rf"(?<![\w(]){letter[1].upper()}\b", clues.prompt):
            clues.senses.add(words.SENSE_LETTERS[letter[1]])
            clues.is_sense_unsure = True
    elif re.fullmatch(r"(?:σ|sigma|f)[_ ]?\{?c\}?|c", plain):
        clues.sign_doubt = "sense-unclear"
    elif direction := words.DIRECTION.search(plain):
        _read_label_direction(str(direction.lastgroup), plain, clues)
    if not _NUMBER.match(label.lstrip("-+ ")):
        _read_label_unit(label, clues)


def _read_label_direction(direction: str, plain: str, clues: Clues) -> None:
    """`V left` and `stress from thrust` name a place and a cause, so they give no direction."""
    if words.POSITIVE.search(plain) or words.NEGATIVE.search(plain):
        clues.sign_doubt = "sense-unclear"
    elif direction not in ("left", "right", *words.SENSES):
        clues.label_direction = direction


def _read_label_unit(label: str, clues: Clues) -> None:
    is_stress = re.match(r"[στ]|\\?sigma|\\?tau|.*stress", label, re.IGNORECASE)
    for found in _DECLARED.finditer(label):
        is_bracketed = found[1] is not None
        for piece in re.split("[,;]", found[1] if is_bracketed else found[2]):
            spelling = re.sub(r"^(?:in|en) (?=\S)", "", piece.strip())
            if (spelling == "bar" and is_stress) or (
                found[0][0] in "_/" and (spelling in _ALSO_WORDS or len(spelling) == 1)
            ):
                continue
            if unit := _declared_unit(spelling, clues.asked, is_bracketed):
                clues.label_unit = unit
                return
    if power := re.search(r"(?<![\d.])" + _POWER.pattern + "$", label):
        if abs(int(power[1])) != abs(clues.asked.power_of_ten):
            raise refusal("power-in-label")
    elif len(last := label.rpartition(" ")[2]) > 1 and last.strip("()[]") not in _ALSO_WORDS:
        clues.label_unit = _declared_unit(last.strip("{}"), clues.asked, False) or clues.label_unit


def _declared_unit(spelling: str, asked: Unit, is_bracketed: bool) -> Unit | None:
    """None for other words, such as the `A` of `σ(A)` or the `top` of `σ(top)`."""
    if power := _POWER.match(spelling):
        rest = spelling[power.end() :]
        return Unit.of((read_unit(rest, asked) if rest else asked).factors, int(power[1]))
    with suppress(InputError):
        unit = read_unit(spelling, asked)
        is_as_spelled = len(spelling) > 1 or spelling in (unit.name, unit.pretty)
        if unit.measures_as(asked) and is_as_spelled and spelling not in ("t", "T"):
            return unit
        if is_bracketed and spelling == unit.name and len(spelling) > 1:
            return None if spelling in _ALSO_WORDS else unit
    shorter = spelling[:-1]
    is_near_miss = len(shorter) > 1 and shorter not in _ALSO_WORDS and spelling.isalpha()
    if is_bracketed and is_near_miss and shorter in names_of_kind(asked.kind):
        raise refusal("unit-misspelled", unit=spelling, meant=shorter)
    return None


def _after_lead(text: str, clues: Clues, after_colon: bool) -> str:
    """Drops words such as `Ans.` and `about`, and settles what a dash after them is."""
    start = _START.search(text)
    if not start:
        return text.strip()
    lead, value = text[: start.start()], text[start.start() :].strip()
    if dash := re.search(r"- ?$", lead) if lead.strip(" -") or after_colon else None:
        lead = lead[: dash.start()]
    elif re.match(r"- ?[-+]", value) and (after_colon or lead.strip()):
        value = value[1:].strip()
    elif value.startswith("-") and (lead.strip(" ~") or (after_colon and not lead)):
        is_glued = not lead.endswith(" ") and text[start.start()] == "-"
        if value.startswith("- "):
            value, clues.sign_doubt = value[2:], "dash"
        elif is_glued:
            clues.sign_doubt = "dash"
    plain = words.folded(lead).strip(" ~.,")
    if minus := re.search(r"\b(?:minus|negative)$", plain):
        plain, value = plain[: minus.start()].strip(), "-" + value
    if direction := _LEADING_DIRECTION.search(plain):
        clues.directions.add(str(direction.lastgroup))
        lead = plain = words.BESIDE_DIRECTION.sub("", plain[: direction.start()]).strip(" (")
    if plain:
        last = plain.rpartition(" ")[2].strip("().")
        is_lead = words.LEAD.fullmatch(last) or words.LEAD.fullmatch(plain) or words.senses_in(last)
        is_symbol = lead[-1] == " " and _SYMBOL.fullmatch(plain)
        if not (is_lead or is_symbol) or re.search(r"\b(?:not|no|than|half|root|out)\b", plain):
            raise refusal("no-number", decimal=clues.decimal)
        _read_label(re.sub(r"(?: (?:is|of|about|equals))+$", "", lead.strip()), clues)
    return value
