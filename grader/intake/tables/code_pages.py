"""Which legacy code page makes the likeliest names of some bytes.

A class list is too little text for the detectors that libraries have, which are made for prose.
"""

import codecs
import locale
import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

from grader.intake.tables.headings import word_table

_SAMPLE_WORDS = 300
_WORD = re.compile(rb"[\x40-\xff]{0,40}[\x80-\xff][\x40-\xff]{0,40}")
_SIGNS = "°·×²³µ±’‘“”–—«»\u00a0"
_FINAL_LETTERS = "ςךםןףץة"
_SUPERSETS = {"gbk": "gb18030", "gb2312": "gb18030", "shift_jis": "cp932", "big5": "cp950"}

# What a character costs: the less likely in a name, the more.
_OWN_LETTER, _FOREIGN_LETTER, _NO_LETTER = 3.0, 6.0, 12.0
_USUAL_NEIGHBOUR, _OUT_OF_PLACE = -1.25, 6.0
_NAME_IDEOGRAPH, _COMMON_IDEOGRAPH, _RARE_IDEOGRAPH = 0.0, 5.0, 14.0
_OLDER_PAGE = 2.0


@dataclass(frozen=True)
class _Language:
    code: str
    pages: list[str]
    letters: str
    pairs: frozenset[tuple[str, str]]
    common_first_bytes: range | None
    """None for an alphabet."""


def likeliest_page(data: bytes) -> str:
    """The machine's own page wins unless another reads clearly better."""
    found = (word[0] for word in _WORD.finditer(data[:200_000]))
    sample = b" ".join(list(dict.fromkeys(found))[:_SAMPLE_WORDS])
    costs: dict[str, float] = {}
    for language in _languages():
        for rank, page in enumerate(language.pages):
            cost = _cost(sample.decode(page, errors="replace"), page, language)
            cost += _OLDER_PAGE * bool(rank)
            costs[page] = min(cost, costs.get(page, cost))
    if (own := machine_page()) in costs:
        costs[own] = 0.85 * costs[own] - 1
    return min(costs, key=costs.__getitem__)


def machine_page() -> str:
    """What a spreadsheet here saves CSV in: Windows' own page, or else that of the language."""
    try:
        page, language = codecs.lookup(locale.getencoding()).name, locale.getlocale()[0] or ""
    except (LookupError, ValueError):
        return ""
    pages = {each.code: each.pages[0] for each in _languages()}
    page = _SUPERSETS.get(page, page)
    if page in pages.values():
        return page
    return pages.get(language) or pages.get(language.partition("_")[0], "")


def _cost(text: str, page: str, language: _Language) -> float:
    padded, cost = f"  {text} ", 0.0
    for found in re.finditer(r"[^\x00-\x7f]", padded):
        earlier, before, character, after = (padded[found.start() + n] for n in range(-2, 2))
        if character in _SIGNS:
            is_inside = before.isalpha() and after.isalpha() and character not in "’·\u00a0"
            is_misplaced = character in "²³" and before not in "mnt"
            cost += _NO_LETTER if is_inside or is_misplaced else _OWN_LETTER - 1
        elif language.common_first_bytes:
            cost += _ideograph_cost(character, page, language)
            cost += _OUT_OF_PLACE * (_is_latin(before) or _is_latin(after))
        elif unicodedata.category(character)[0] not in "LM":
            cost += _NO_LETTER
        else:
            cost += _letter_cost(before, character, after, language)
            is_run = all(_is_latin(c) and not c.isascii() for c in (earlier, before, character))
            cost += _OWN_LETTER * is_run
    return cost


def _letter_cost(before: str, letter: str, after: str, language: _Language) -> float:
    is_own = letter in language.letters or letter.lower() in language.letters
    neighbours = pairwise(c.lower() for c in (before, letter, after))
    oddities = (
        letter.isupper() and before.islower(),
        letter.isupper() and before.isupper() and after.islower(),
        letter.islower() and after.isupper(),
        letter in _FINAL_LETTERS and after.isalpha(),
        letter in "Ğğ" and before.lower() not in "aeıioöuü",
        any(c.isalpha() and _is_latin(c) != _is_latin(letter) for c in (before, after)),
    )
    return (
        (_OWN_LETTER if is_own else _FOREIGN_LETTER)
        + _USUAL_NEIGHBOUR * sum(pair in language.pairs for pair in neighbours)
        + _OUT_OF_PLACE * any(oddities)
        + _OWN_LETTER * (letter.islower() and not before.isalpha())
    )


def _ideograph_cost(character: str, page: str, language: _Language) -> float:
    if character in language.letters:
        return _NAME_IDEOGRAPH
    code = character.encode(page, errors="replace")
    is_common = len(code) == 2 and code[0] in (language.common_first_bytes or ())
    return _COMMON_IDEOGRAPH if is_common else _RARE_IDEOGRAPH


def _is_latin(character: str) -> bool:
    return character.isalpha() and character < "\u0250"


@cache
def _languages() -> list[_Language]:
    return [
        _Language(
            code,
            about["pages"],
            about.get("letters", about["names"]),
            frozenset(pairwise(c.lower() for c in f" {about['names']} ")),
            range(about["common"][0], about["common"][1] + 1) if "common" in about else None,
        )
        for code, about in word_table("code_pages.toml").items()
    ]
