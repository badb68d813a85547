"""Plain spellings for consoles and pipes whose encoding lacks −, σ or ⁴."""

import codecs
import io
import re
import sys
import unicodedata

_HANDLER = "exgen.respell"
_POWER = re.compile("[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_GREEK = re.compile(r"GREEK (SMALL|CAPITAL) LETTER (\w+)")
_SIGNS = {
    **dict.fromkeys("−–—", "-"),
    **dict.fromkeys("·⋅", "*"),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("“”″", '"'),
    **{"×": "x", "±": "+/-", "≈": "~", "≤": "<=", "≥": ">=", "≠": "!=", "→": "->", "⁄": "/"},
    **{"√": "sqrt", "∑": "Sum", "°": " deg", "\N{COMBINING MACRON}": "_bar", "λ": "lambda"},
}


def respell_output() -> None:
    codecs.register_error(_HANDLER, _respelled)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def _respelled(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text, at = error.object, error.start
    if power := _POWER.match(text, at):
        has_begun = at > 0 and _POWER.match(text[at - 1])
        return ("" if has_begun else "^") + _plain(power[0]), power.end()
    return _plain(text[at]), at + 1


def _plain(text: str) -> str:
    return "".join(map(_ascii, unicodedata.normalize("NFKD", text)))


def _ascii(character: str) -> str:
    if character in _SIGNS or character.isascii():
        return _SIGNS.get(character, character)
    if greek := _GREEK.fullmatch(unicodedata.name(character, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    return "" if unicodedata.category(character) in ("Mn", "Cf") else "?"
