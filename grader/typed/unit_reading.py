"""Units as people type them: `kNm`, `N/mm2`, `ft-kips`, `Mpa`, `sq in`, `kg/cm2`, `W/mK`."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from functools import cache, lru_cache
from itertools import islice, pairwise, product
from typing import TypeAlias

from grader.errors import InputError
from grader.quantities.dimensions import ENERGY, FORCE, KINDS, LENGTH, NUMBER, RATE, TEMPERATURE
from grader.quantities.unit_table import ALIASES, NAMED_UNITS
from grader.quantities.units import METRIC_UNITS, US_UNITS, Unit
from grader.typed.reasons import refusal
from grader.typed.words import folded

_Meaning: TypeAlias = tuple[str, ...]
"""The named units that one word stands for: `kNm` is two."""
_Word: TypeAlias = tuple[str, int]

_MOST_FACTORS = 4
_LONGEST_PAIR = 16
_MOST_READINGS = 100
_LARGEST_SIZE = 1e40

_SHORT_FORMS = {"µm": "micron microns", "mm": "mms", "cm": "cms", "m": "mts mtr mtrs", "kg": "kgs"}
_WEIGHED = {"kg": "kgf", "t": "tf", "lb": "lbm"}
"""A mass that stands for its weight, or the reverse, where the question's kind needs it."""
_SLIPS_OF_CASE = {"mPa": "MPa", "mN": "MN"}
"""Beside kN or kPa, nobody means these as they are spelled."""
_REWRITES = tuple(
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"\*\*", "^"),
        (r"''", '"'),
        (r"(?:°|(?<![a-z])deg(?:rees?)?) ?([cfkr])(?:elsius|ahrenheit|elvin)?\b", r"deg\1"),
        (r"°с", "degC"),
        (r"\bper\b", "/"),
        (r"\bsq(?:uare)?[. ]*([a-z]+)", r"\1^2"),
        (r"\bcu(?:bic)?[. ]+([a-z]+)", r"\1^3"),
        (r" squared?\b| sq\b\.?", "^2"),
        (r" cubed?\b", "^3"),
        (r"\^ ?[({] ?(-?\d) ?[)}]", r"^\1"),
        (r"^[(\[]([^()]*|.*\))[)\]]$", r"\1"),
        (r"^[ur] ?/ ?min$", "rpm"),
        (r"^1 ?/", "/"),
    )
)
_SCATTERED = re.compile(
    r"(?<![^\W\d])([kmgμ]|kilo|mega|giga|milli|micro)[ .-](?=[^\W\d])"
    r"|(?<=r)\.(?=p)|(?<=p)\.(?=[ms])|(?<=s)\.(?=i)",
    re.IGNORECASE,
)
_FACTOR = re.compile(
    r" ?(?P<joint>[-*/]|x )? ?(?P<open>\()?(?P<word>[^\W\d_]+|[°%‰\"'])\.?"
    r"(?:(?: ?\^ ?)?(?P<power>-?[1-6]))?(?P<close>\))?"
)


@lru_cache(maxsize=4096)
def read_unit(text: str, asked: Unit | None, strict: bool = False) -> Unit:
    """The unit in some `plain_text`. Of several meanings, one of the asked kind is taken.

    Case decides between meanings of that kind. If `strict`, a likely slip of case is refused.
    """
    plain = text
    for pattern, replacement in _REWRITES:
        plain = pattern.sub(replacement, plain)
    joined = _SCATTERED.sub(lambda found: found[1] or "", plain)
    likeliest = None
    for spelling in dict.fromkeys((joined, plain)):
        for words in _groupings(spelling):
            units = list(islice(_readings(words, asked), _MOST_READINGS))
            fitting = [unit for unit in units if asked and unit.dimension == asked.dimension]
            if asked and fitting:
                return _settled(fitting, words, asked, strict)
            if units and not likeliest and _is_ordinary(units[0], words, asked):
                likeliest = units[0]
    if likeliest is None:
        raise _unknown(text, asked)
    return likeliest


def is_unit_word(word: str) -> bool:
    return folded(word) in _spellings() or any(map(_is_moment, _glued(word)))


def _key(spelling: str) -> str:
    return unicodedata.normalize("NFKC", spelling)


@cache
def _exact() -> dict[str, str]:
    return {_key(name): ALIASES.get(name, name) for name in (*NAMED_UNITS, *ALIASES)}


@cache
def _spellings() -> dict[str, list[_Meaning]]:
    """What each case-folded word can mean."""
    pairs = list(_exact().items())
    for name, row in NAMED_UNITS.items():
        for word in row.words.split():
            pairs += [(word, name), (word + "s", name)] if len(word) > 3 else [(word, name)]
    meanings: dict[str, list[_Meaning]] = {"ε": [()], "strain": [()]}
    pairs += [(word, name) for name, words in _SHORT_FORMS.items() for word in words.split()]
    for word, name in pairs:
        known = meanings.setdefault(folded(_key(word)), [])
        if (name,) not in known:
            known.append((name,))
    return meanings | {"kft": [("kip", "ft")], "kin": [("kip", "in")]}


def _groupings(text: str) -> Iterator[list[_Word]]:
    """The words with their powers; then again with all that follows a `/` as the divisor."""
    words: list[_Word] = []
    loosely: list[_Word] = []
    position, bracket_sign, is_below = 0, 1, False
    while position < len(text):
        factor = _FACTOR.match(text, position)
        if not factor or len(words) == _MOST_FACTORS or (not words and factor["joint"] == "-"):
            return
        sign = bracket_sign * (-1 if factor["joint"] == "/" else 1)
        is_below = is_below or sign < 0
        power = int(factor["power"] or 1)
        words.append((factor["word"], sign * power))
        loosely.append((factor["word"], -power if is_below else power))
        bracket_sign = 1 if factor["close"] else sign if factor["open"] else bracket_sign
        position = factor.end()
    if words:
        yield words
    if loosely != words:
        yield loosely


def _readings(words: list[_Word], asked: Unit | None) -> Iterator[Unit]:
    for meanings in product(*(_meanings(word, asked) for word, _ in words)):
        factors: list[tuple[str, int]] = []
        for place, (names, (_, power)) in enumerate(zip(meanings, words, strict=True)):
            # The power in `Nmm-2` belongs to the last unit alone, but `rad/Nm` divides by both.
            factors += [(name, -1 if place and power < 0 else 1) for name in names[:-1]]
            factors += [(name, power) for name in names[-1:]]
        unit = Unit.of(tuple(factors))
        if 1 / _LARGEST_SIZE < unit.size < _LARGEST_SIZE and not _is_absurd(unit, asked):
            yield unit


def _is_absurd(unit: Unit, asked: Unit | None) -> bool:
    """As `m.m.` would be if it were an area, `M mm3` a second moment, or `mm %` a length."""
    if len(unit.factors) < 2 or (asked and unit.factors == asked.factors):
        return False
    kinds = {(NAMED_UNITS[name].dimension, power > 0) for name, power in unit.factors}
    if len(kinds) < len(set(unit.factors)) or unit.factors.count(("m", 1)) > 1:
        return True
    ratios = {name for name, _ in unit.factors if NAMED_UNITS[name].dimension == NUMBER}
    has_ratio = not asked or any(NAMED_UNITS[n].dimension == NUMBER for n, _ in asked.factors)
    is_per = unit.dimension.time < 0 or unit.dimension in (LENGTH**-1, TEMPERATURE**-1)
    return bool(ratios - {"rad"}) and not has_ratio and not is_per


@lru_cache(maxsize=4096)
def _meanings(word: str, asked: Unit | None) -> Sequence[_Meaning]:
    """Likeliest first."""
    lower = word.casefold()
    names = [name for name, _ in asked.factors] if asked else []
    degrees = [n.rpartition("_")[2] for n in names if NAMED_UNITS[n].dimension == TEMPERATURE]
    if degrees and lower in ("c", "f", "r", "oc", "of"):
        return [("deg" + lower[-1].upper(),)]
    if degrees and _spellings().get(lower) == [("deg",)]:
        return [(degrees[0],)]
    if lower == "k" and not degrees and (asked or word == "k"):
        is_us = any(name in US_UNITS for name in names) and not METRIC_UNITS.keys() & names
        return [("kip",)] if is_us else []
    if asked and asked.is_angle and word in "'\"":
        raise refusal("unit-sixtieths")
    meanings = _single_meanings(word)
    glued = _glued(word)
    moments = [names for names in glued if _is_moment(names)]
    # `nm` is a moment far more often than a nanometre, unless a length is wanted.
    meanings = moments + meanings if lower == "nm" else meanings + moments
    meanings += [names for names in glued if names not in moments]
    weighed = [tuple(_WEIGHED.get(name, name) for name in names) for names in meanings]
    return list(dict.fromkeys(meanings + weighed))


def _glued(word: str) -> list[_Meaning]:
    """Its meanings as two units with nothing between them."""
    cuts = range(1, len(word) if len(word) <= _LONGEST_PAIR else 0)
    halves = (product(*map(_single_meanings, (word[:at], word[at:]))) for at in cuts)
    return [a + b for pairs in halves for a, b in pairs if _is_product(a + b)]


def _single_meanings(word: str) -> list[_Meaning]:
    exact = (_exact().get(word),)
    meanings = _spellings().get(folded(word), [])
    return sorted(meanings, key=lambda m: (m != exact, "".join(m) in _SLIPS_OF_CASE))


def _is_product(names: _Meaning) -> bool:
    """Whether anyone would write these two with nothing between them."""
    dimensions = {NAMED_UNITS[name].dimension for name in names}
    return len(names) == len(dimensions) == 2 and "nm" not in names and "mN" not in names


def _is_moment(names: _Meaning) -> bool:
    dimensions = {NAMED_UNITS[name].dimension for name in names}
    return dimensions == {FORCE, LENGTH}


def _settled(fitting: list[Unit], words: list[_Word], asked: Unit, strict: bool) -> Unit:
    """The first reading, unless one that differs only by milli for mega is as likely."""
    unit = fitting[0]
    typed = {_exact().get(word) for word, _ in words}
    for place, (name, power) in enumerate(unit.factors):
        twin = name[0].swapcase() + name[1:]
        if name[0] not in "mM" or len(name) == 1 or twin not in NAMED_UNITS:
            continue
        other = Unit.of((*unit.factors[:place], (twin, power), *unit.factors[place + 1 :]))
        wanted = {known for known, _ in asked.factors}
        if name in _SLIPS_OF_CASE and asked.dimension != ENERGY and asked.size >= 1e3:
            if strict:
                raise refusal("unit-milli", unit=name, meant=twin)
            unit = other
        elif name not in typed and name not in wanted:
            if twin in wanted:
                unit = other
            elif twin not in _SLIPS_OF_CASE:
                raise refusal("unit-case", unit=name, other=twin)
    return unit


def _is_ordinary(unit: Unit, words: list[_Word], asked: Unit | None) -> bool:
    """Whether a unit of the wrong kind is surely what was meant, and no stray word or letter."""
    names = [name for name, _ in unit.factors]
    if len(names) > len(words) and not any(map(_is_moment, pairwise(names))):
        return False
    if asked is None:
        return True
    is_mechanical = not (unit.dimension.current or unit.dimension.luminosity)
    if not is_mechanical and not asked.dimension.current:
        return False
    if unit.dimension.time and not asked.dimension.time and unit.dimension != RATE:
        return names in (["kg"], ["kW"], ["W"], ["hp"])
    is_geometric = all(NAMED_UNITS[name].dimension in (FORCE, LENGTH) for name in names)
    is_repeated = len({NAMED_UNITS[name].dimension for name in names}) < len(names)
    return len(names) == 1 or (not is_repeated and (is_geometric or unit.dimension in KINDS))


def _unknown(text: str, asked: Unit | None) -> InputError:
    if text in ("k", "K"):
        return refusal("unit-k", unit=text)
    alike = names_of_kind(asked.kind) if asked else list(NAMED_UNITS)
    wanted = [asked.bare.pretty] if asked else []
    near = get_close_matches(text[:20], wanted) or get_close_matches(text[:20], alike)
    if near:
        return refusal("unit-misspelled", unit=text, meant=near[0])
    example = f"12 {wanted[0]}".strip() if wanted else "40 MPa"
    return refusal("unit-unknown", unit=text, example=example)


@lru_cache(maxsize=64)
def names_of_kind(kind: str) -> list[str]:
    return [name for name in NAMED_UNITS if Unit.of(((name, 1),)).kind == kind and "_" not in name]
