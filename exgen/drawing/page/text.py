"""Label text: plain Unicode with `$...$` symbols, turned into SVG spans and a safe width."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from html import escape

from grader.errors import InputError, suggestion

FONTS = "'Libertinus Serif','Times New Roman',Times,'Liberation Serif','Noto Serif',serif"
SIZE = 10.0

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "sigma tau upsilon phi chi psi omega"
)
_GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
_SYMBOLS = {
    **_GREEK,
    **{name.title(): letter.upper() for name, letter in _GREEK.items()},
    **{"varepsilon": "ε", "varphi": "φ", "prime": "′", ",": " ", " ": " "},
}
_OPERATORS = {"max", "min"}
_SIGNS = {"'": "′", "-": "−", "=": " = "}
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_HYPHEN_AS_MINUS = re.compile(r"-(?<![^ (=]-)(?=\d)")
_SCRIPT_SCALE = 0.75
_LONGEST = 200

# Advances in ems, rounded up from the widest usual fallback, Android's Noto Serif.
_ADVANCES = {
    character: advance
    for characters, advance in {
        " .,′'": 0.27,
        "ijl:;!|/()[]tI·ι": 0.36,
        "fJ°²³⁴⁶-": 0.45,
        "crszετ": 0.51,
        "0123456789=+−–×aegovxyS": 0.57,
        "BCEFLPRTVYZX": 0.68,
        "Aφ": 0.71,
        "DGHKNOQUØ": 0.79,
        "mwMω%": 0.95,
        "W": 1.05,
    }.items()
    for character in characters
}
_NARROWEST = 0.86  # Times and Libertinus, relative to the advances above


@dataclass(frozen=True)
class _Style:
    italic: bool = False
    shift: float = 0.0  # of the baseline, in ems
    barred: bool = False


_PLAIN = _Style()


@dataclass(slots=True)
class Text:
    """A typeset label. Lengths are in points, and `markup` is in tenths of a point."""

    source: str
    markup: str
    size: float
    width: float
    height: float
    descent: float
    bars: tuple[tuple[float, float, float], ...]  # start, end and height of each overbar


def xml_text(text: str) -> str:
    return escape(_NOT_XML.sub(" ", text))


@lru_cache(maxsize=4096)
def typeset(source: str, size: float = SIZE) -> Text:
    """Labels mostly differ in the value after their last symbol, so the rest is set once."""
    if len(source) > _LONGEST:
        raise _fault(source[:30] + "...", f"is over {_LONGEST} characters. Shorten it.")
    if source.count("$") % 2:
        raise _fault(source, "has a $ without its partner. Write symbols as $b_{f}$.")
    start = source.rfind("$") + 1
    head, shift = _through_last_symbol(source[:start], size)
    if start == len(source):
        return head
    tail = _HYPHEN_AS_MINUS.sub("−", source[start:])
    markup = xml_text(tail)
    if shift:
        markup = f'<tspan dy="{round(shift * size * 10)}">{markup}</tspan>'
    width = head.width + size * sum(map(_advance, tail))
    return Text(source, head.markup + markup, size, width, head.height, head.descent, head.bars)


@lru_cache(maxsize=1024)
def _through_last_symbol(source: str, size: float) -> tuple[Text, float]:
    """The start of a label, and the shift of the baseline at which that ends."""
    markup, bars = [], []
    width, shift, ascent, descent = 0.0, 0.0, 0.76, 0.22
    for characters, style in _runs(source.split("$")):
        scale = _SCRIPT_SCALE if style.shift else 1.0
        advance = size * scale * sum(map(_advance, characters))
        if style.barred:
            rise = style.shift + scale * (0.62 if characters in "acegmnopqrsuvwxyzεσρτ" else 0.82)
            start = width * _NARROWEST + 0.1 * size
            bars.append((start, start + advance * 0.76, rise * size))
            ascent = max(ascent, rise + 0.05)
        attributes = ' font-style="italic"' if style.italic else ""
        if style.shift:
            attributes += f' font-size="{round(size * scale * 10)}"'
            ascent, descent = max(ascent, style.shift + 0.57), max(descent, 0.17 - style.shift)
        if style.shift != shift:
            attributes += f' dy="{round((shift - style.shift) * size * 10)}"'
        escaped = xml_text(characters)
        markup.append(f"<tspan{attributes}>{escaped}</tspan>" if attributes else escaped)
        width, shift = width + advance, style.shift
    height = ascent * size + descent * size
    return Text(source, "".join(markup), size, width, height, descent * size, tuple(bars)), shift


@lru_cache(maxsize=1024)
def _advance(character: str) -> float:
    known = _ADVANCES.get(character)
    if known is not None:
        return known
    if unicodedata.east_asian_width(character) in "WF":
        return 1.0
    return 0.85 if character.isupper() or not character.isalpha() else 0.65


def _runs(spans: list[str]) -> Iterator[tuple[str, _Style]]:
    for index, span in enumerate(spans):
        if index % 2:
            yield from _symbol_runs(span)
        elif span:
            yield _HYPHEN_AS_MINUS.sub("−", span), _PLAIN


def _symbol_runs(span: str) -> tuple[tuple[str, _Style], ...]:
    tokens = _TOKEN.findall(span)[::-1]
    runs: list[tuple[str, _Style]] = []
    while tokens:
        for characters, style in _atom(tokens, _Style(italic=True), f"${span}$"):
            if runs and runs[-1][1] == style:
                characters = runs.pop()[0] + characters
            runs.append((characters, style))
    return tuple(runs)


def _atom(tokens: list[str], style: _Style, source: str) -> Iterator[tuple[str, _Style]]:
    """Consume one character, group or command from the end of `tokens`."""
    if not tokens or tokens[-1] == "}":
        raise _fault(source, "has unbalanced braces, or nothing after _, ^ or a command.")
    token = tokens.pop()
    name = token[1:]
    if token == "{":
        while tokens[-1:] != ["}"]:
            yield from _atom(tokens, style, source)
        tokens.pop()
    elif token in ("_", "^"):
        shift = style.shift + (0.36 if token == "^" else -0.2)
        yield from _atom(tokens, replace(style, shift=shift), source)
    elif name in ("mathrm", "text"):
        yield from _atom(tokens, replace(style, italic=False), source)
    elif name == "bar":
        yield from _atom(tokens, replace(style, barred=True), source)
    elif name in _OPERATORS:
        yield name, replace(style, italic=False)
    elif token[0] == "\\" and name not in _SYMBOLS:
        known = [f"\\{word}" for word in ("mathrm", "bar", *_SYMBOLS)]
        raise _fault(source, f"uses {token}, which figures cannot set. {suggestion(token, known)}")
    elif token != " " or not style.italic:
        character = _SYMBOLS[name] if name else _SIGNS.get(token, token)
        slanted = character.islower() or (character.isascii() and character.isalpha())
        yield character, replace(style, italic=style.italic and slanted)


def _fault(source: str, cause: str) -> InputError:
    return InputError(f'The figure label "{source}" {cause}')
