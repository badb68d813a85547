"""Units as people type them: `kNm`, `N/mm2`, `ft-kips`, `Mpa`, `sq in`."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

from grader.errors import InputError, suggestion
from grader.quantities.units import METRIC_UNITS, NAMED_UNITS, TEMPERATURE, US_UNITS, Unit

_MOST_FACTORS = 4
_LARGEST_SIZE = 1e40

_WORDS = {
    "µm": "um micron microns micrometre micrometres micrometer micrometers",
    "mm": "millimetre millimetres millimeter millimeters мм",
    "cm": "centimetre centimetres centimeter centimeters см",
    "m": "metre metres meter meters м",
    "N": "newton newtons н",
    "kN": "kilonewton kilonewtons кн",
    "MN": "meganewton meganewtons",
    "Pa": "pascal pascals па",
    "kPa": "kilopascal kilopascals кпа",
    "MPa": "megapascal megapascals мпа",
    "GPa": "gigapascal gigapascals гпа",
    "kg": "kilogram kilograms",
    "K": "kelvin",
    "degC": "celsius",
    "degF": "fahrenheit",
    "in": "inch inches ins",
    "ft": "foot feet",
    "lb": "lbs lbf pound pounds",
    "kip": "kips klb klbf",
    "ksi": "kpsi",
    "s": "sec",
    "rad": "rads radian radians",
    "deg": "° degs degree degrees",
    "%": "percent",
}
_MOMENTS = (
    (("n", "kn", "mn"), ("mm", "cm", "m")),
    (("lb", "lbs", "lbf", "kip", "kips"), ("in", "ft")),
)
_OTHER_SI_UNITS = {"mN": "MN", "mPa": "MPa", "Mm": "mm", "nm": "N*m"}
"""Right spellings of other units, which only the question can show to be slips of case."""

_REWRITES = tuple(
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"\*\*", "^"),
        (r"''", '"'),
        (r"(?:°|\bdeg(?:rees?)?) ?([cf])(?:elsius|ahrenheit)?\b", r"deg\1"),
        (r"\bper\b", "/"),
        (r"\bsq(?:uare)?[. ]*([a-z]+)", r"\1^2"),
        (r"\bcu(?:bic)?[. ]+([a-z]+)", r"\1^3"),
        (r" squared\b", "^2"),
        (r" cubed\b", "^3"),
        (r"\^ ?[({] ?(-?\d) ?[)}]", r"^\1"),
        (r"^[(\[](.*)[)\]]$", r"\1"),
        (r"^1 ?/", "/"),
    )
)
_FACTOR = re.compile(
    r" ?(?P<joint>[-*/]|x )? ?(?P<open>\()?(?P<word>[^\W\d_]+|[°%\"'])\.?"
    r"(?:(?: ?\^ ?)?(?P<power>-?[1-6]))?(?P<close>\))?"
)


@dataclass(frozen=True, slots=True)
class _Meaning:
    factors: tuple[tuple[str, int], ...]
    power_of_ten: int = 0


def _named(*names: str) -> _Meaning:
    return _Meaning(tuple((name, 1) for name in names))


def _spellings() -> dict[str, list[_Meaning]]:
    """What each case-folded word can mean, likeliest first."""
    names = {name.casefold(): name for name in NAMED_UNITS}
    names |= {word: name for name, words in _WORDS.items() for word in words.split()}
    meanings = {word: [_named(name)] for word, name in names.items()}
    for forces, lengths in _MOMENTS:
        for force, length in product(forces, lengths):
            for word in (force + length, length + force):
                meanings.setdefault(word, []).append(_named(names[force], names[length]))
    for word in ("μ", "με", "μe", "ue", "micro", "microstrain", "microstrains"):
        meanings[word] = [_Meaning((), -6)]
    return meanings | {
        "ε": [_named()],
        "strain": [_named()],
        "mrad": [_Meaning((("rad", 1),), -3)],
        "msi": [_Meaning((("ksi", 1),), 3)],
        "plf": [_Meaning((("lb", 1), ("ft", -1)))],
        "klf": [_Meaning((("kip", 1), ("ft", -1)))],
        "kft": [_named("kip", "ft")],
        "kin": [_named("kip", "in")],
        '"': [_named("in")],
        "'": [_named("ft")],
    }


_SPELLINGS = _spellings()


@lru_cache(maxsize=4096)
def read_unit(text: str, asked: Unit | None) -> Unit:
    """The unit in some `plain_text`. Of several meanings, one of the asked kind is taken."""
    words = _words_and_powers(text)
    choices = product(*(_meanings(word, asked) for word, _ in words))
    units = [_combined(choice, [power for _, power in words]) for choice in choices]
    fitting = (unit for unit in units if asked and unit.dimension == asked.dimension)
    unit = next(fitting, units[0])
    if not 1 / _LARGEST_SIZE < unit.size < _LARGEST_SIZE:
        raise _unknown(text)
    return unit


def _words_and_powers(typed: str) -> list[tuple[str, int]]:
    text = typed
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    words: list[tuple[str, int]] = []
    position, bracket_sign = 0, 1
    while position < len(text):
        factor = _FACTOR.match(text, position)
        if not factor or len(words) == _MOST_FACTORS or (not words and factor["joint"] == "-"):
            raise _unknown(typed)
        sign = bracket_sign * (-1 if factor["joint"] == "/" else 1)
        words.append((factor["word"], sign * int(factor["power"] or 1)))
        bracket_sign = 1 if factor["close"] else sign if factor["open"] else bracket_sign
        position = factor.end()
    if not words:
        raise _unknown(typed)
    return words


def _meanings(word: str, asked: Unit | None) -> list[_Meaning]:
    folded = word.casefold()
    names = [name for name, _ in asked.factors] if asked else []
    degrees = [name for name in names if NAMED_UNITS[name][1] == TEMPERATURE]
    if degrees and folded in ("c", "f"):
        return [_named("deg" + folded.upper())]
    if degrees and _SPELLINGS.get(folded) == [_named("deg")]:
        return [_named(degrees[0])]
    if folded == "k" and not degrees and (asked or word == "k"):
        if any(name in US_UNITS for name in names) and not METRIC_UNITS.keys() & names:
            return [_named("kip")]
        raise InputError(f'"{word}" could mean several units. Write it in full, as kN or kip.')
    if asked and asked.is_angle and word in "'\"":
        raise InputError("Give the angle in degrees or radians.")
    if not asked and word in _OTHER_SI_UNITS:
        raise InputError(f'"{word}" is not a known unit. Did you mean "{_OTHER_SI_UNITS[word]}"?')
    if folded not in _SPELLINGS:
        raise _unknown(word, asked)
    return _SPELLINGS[folded]


def _combined(meanings: tuple[_Meaning, ...], powers: list[int]) -> Unit:
    factors: list[tuple[str, int]] = []
    power_of_ten = 0
    for place, (meaning, power) in enumerate(zip(meanings, powers, strict=True)):
        power_of_ten += meaning.power_of_ten * power
        # The power in `Nmm-2` belongs to the last unit alone, but `rad/Nm` divides by both.
        leading_power = -1 if place and power < 0 else 1
        factors += [(name, own * leading_power) for name, own in meaning.factors[:-1]]
        factors += [(name, own * power) for name, own in meaning.factors[-1:]]
    return Unit.of(tuple(factors), power_of_ten)


def _unknown(text: str, asked: Unit | None = None) -> InputError:
    likeliest = [name for name, _ in asked.factors] if asked else []
    hints = (suggestion(text[:20], names) for names in (likeliest, NAMED_UNITS))
    hint = next(
        (hint for hint in hints if hint.startswith("Did you mean")),
        "Write one number and its unit, such as 40 MPa, 3 kN*m or 2 in^4.",
    )
    return InputError(f'"{text}" is not a known unit. {hint}')
