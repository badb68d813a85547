"""What follows the number: its unit, then any sense, remark or second unit."""

import re
from contextlib import suppress
from math import isclose

from grader.errors import InputError
from grader.quantities.directions import OPPOSITE
from grader.quantities.numerals import to_figures
from grader.quantities.units import FORCE, Unit, converted
from grader.typed import words
from grader.typed.clues import Clues
from grader.typed.numbers import number_and_rest
from grader.typed.reasons import refusal
from grader.typed.unit_reading import is_unit_word, read_unit

_LONGEST_UNIT = 40
_AGREEMENT = 0.012
"""Two values, each rounded to three figures, differ by no more than this."""
_BOUNDARY = re.compile(
    rf"(?<=[^ ])(?:[- (\[,;<>≤≥=!?✓✔#{words.ARROW_SIGNS}]|$)|(?<=[a-z])(?=[\u2e80-\ud7ff])"
    r"|(?<=°)(?=[^\W\d]{2})"
)
_PIECES = re.compile(r"[()\[\];]|,(?!\d)|(?<!\w)- |^-(?=[^\W\d])(?!ve)|[=-]>|⇒|∴|(?=[<>≤≥])")
_RESTATED = re.compile(r"(?:or|i\.?e\.?|about|approx\.?|[=≈~ ])*(?=[-+]?[.,]?\d)", re.IGNORECASE)
_FLOURISH = " .!?✓✔#"


def read_tail(number: float, rest: str, clues: Clues) -> Unit | None:
    """The unit at the start of `rest`, if any. The remainder is noted in `clues`."""
    unit, remainder = _split_unit(rest.removesuffix("//").strip(), clues.asked)
    for piece in _PIECES.split(remainder.strip()):
        if piece := piece.strip(_FLOURISH):
            _read_remark(piece, number, unit, clues)
    return unit


def _split_unit(rest: str, asked: Unit) -> tuple[Unit | None, str]:
    if not rest or (rest in ("t", "T") and asked.dimension == FORCE):
        return None, rest
    if re.match(r"in (?:the|a|total|magnitude)\b", rest):
        return None, rest
    ends = [found.start() for found in _BOUNDARY.finditer(rest) if found.start() <= _LONGEST_UNIT]
    other_kind, failure = None, None
    for end in reversed(ends):
        spelling, remainder = re.sub(r"^in (?=\w\w)", "", rest[:end]), rest[end:]
        if _continues_a_unit(remainder):
            continue
        try:
            unit = read_unit(spelling, asked)
        except InputError as error:
            failure = error
            continue
        if unit.dimension == asked.dimension:
            return unit, remainder
        if not other_kind and (not remainder or not _is_remark(rest)):
            other_kind = unit, remainder
    if other_kind and not _is_sense(words.folded(rest).strip("()[] .")):
        return other_kind
    if _is_remark(rest):
        return None, rest
    if re.match(r"(?:[-+*/^x,;.:&±()]|or|and|to| )*\d", rest):
        raise refusal("two-numbers")
    if failure:
        raise failure
    return read_unit(rest, asked), ""


def _continues_a_unit(remainder: str) -> bool:
    following = re.match(r"[- ]*([^\W\d]+|[/*^])", remainder)
    if not following:
        return False
    word = following[1]
    return word in "/*^" or word == "per" or (is_unit_word(word) and not _is_remark(remainder))


def _is_sense(plain: str) -> bool:
    return plain in words.SENSE_LETTERS or bool(words.senses_in(plain))


def _is_remark(text: str) -> bool:
    """Whether it starts as a remark does, rather than as a unit might."""
    plain = words.folded(text).lstrip("([,; ").removeprefix("- ").lstrip("-")
    first = re.split(r"[ ()\[\],;.]", plain)[0]
    return bool(
        not plain.strip(_FLOURISH + "/")
        or (_is_sense(first) and not re.match(r"[ct][ .][^\W\d]{1,2}\b(?<!at)", plain))
        or words.REMARK.match(plain)
        or words.PRECISION.match(plain)
        or (text[0] in "([" and _RESTATED.match(plain))
        or words.DIRECTION.match(plain)
        or words.DIRECTION_OR_PLACE.match(plain)
        or (words.BESIDE_DIRECTION.match(plain) and words.DIRECTION.search(plain))
        or (plain[0] == "+" and words.DIRECTION.search(plain))
    )


def _read_remark(piece: str, number: float, unit: Unit | None, clues: Clues) -> None:
    plain = words.PRECISION.sub("", words.folded(piece)).strip()
    if number < 0 and re.match(r"(?:the )?(?:minus|negative|-ve|-) ?(?:sign )?[a-z]+s ", plain):
        return None
    plain = plain if re.search(r"\d", plain) else re.sub(r"^i\.?e\b\.? ?", "", plain)
    if not plain or (plain in ("-ve", "negative") and number < 0):
        return None
    if plain[0] in "<>≤≥" and unit:
        return None
    if restated := _RESTATED.match(piece) if re.search(r"\d", plain) else None:
        return _check_restated(piece[restated.end() :], number, unit or clues.asked, clues)
    letter = re.match(r"([ct])(?:$| (?=at\b))", plain)
    if letter:
        clues.senses.add(words.SENSE_LETTERS[letter[1]])
        plain = plain[letter.end() :]
    if words.CONVENTION.search(plain):
        clues.sign_doubt = "sense-unclear"
        return None
    place = re.search(words.PLACE, plain)
    if place and words.POSITIVE.search(plain) and words.DIRECTION.search(plain, place.end()):
        clues.sign_doubt = "sense-unclear"
    own = plain[: place.start()] if place else plain
    own = _without_direction(own, number, clues)
    if not place and (perhaps := words.DIRECTION_OR_PLACE.fullmatch(own)):
        clues.label_direction = str(perhaps.lastgroup)
    if re.search(r"(?<!\w)\d", own) or (place and re.search(r"\bor\b.*\d", plain)):
        raise refusal("two-numbers")
    if words.DOUBT.search(re.sub(r"(?<=\w\w)-(?=\w\w)", " ", own)):
        raise refusal("remark", remark=piece[:40])
    senses = words.senses_in(plain)
    if senses and re.search(r"\b(?:no|not|non|nicht)\b", plain):
        raise refusal("remark", remark=piece[:40])
    clues.senses |= senses
    if own and not senses and not (words.REMARK.match(own) or words.NO_DIRECTION.match(own)):
        clues.sign_doubt = "sense-unclear"
    return None


def _without_direction(plain: str, number: float, clues: Clues) -> str:
    """Notes the direction in a remark, such as `to the left` or `up positive`."""
    found = list(words.DIRECTION.finditer(words.NO_DIRECTION.sub("", plain)))
    if not found:
        return plain
    rest = words.BESIDE_DIRECTION.sub("", words.DIRECTION.sub("", plain))
    names = {str(each.lastgroup) for each in found}
    bare = words.BESIDE_CONVENTION.sub("", rest).strip()
    if words.POSITIVE.fullmatch(bare):
        clues.is_convention, rest = True, ""
    elif words.NEGATIVE.fullmatch(bare) and number < 0:
        clues.is_convention, rest, names = True, "", {OPPOSITE[name] for name in names}
    elif rest.strip() and names & words.SENSES.keys():
        return plain
    clues.directions |= names
    return rest.strip()


def _check_restated(text: str, number: float, unit: Unit, clues: Clues) -> None:
    """A second value must be the first again, in another unit or rounded."""
    with suppress(InputError):
        again, rest = number_and_rest(text, clues.decimal, clues.asked)
        other = read_tail(again, rest, clues) or unit
        has_words = clues.senses or clues.directions
        first, second = (abs(number), abs(again)) if has_words else (number, again)
        if other == unit:
            pairs = ((first, second), (second, first))
            if any(to_figures(a, figures) == b for a, b in pairs for figures in range(2, 8)):
                return
        elif other.measures_as(unit) and isclose(
            converted(second, other, unit), first, rel_tol=_AGREEMENT
        ):
            return
        elif unit.scale and other.scale:
            absolute = Unit.of(((f"abs_{unit.scale}", 1),))
            if isclose(converted(again, other, absolute), number, abs_tol=1):
                return
    raise refusal("two-numbers")
