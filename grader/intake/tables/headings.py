"""What headings mean, by the table in headings.toml."""

import tomllib
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any


def word_table(name: str) -> dict[str, Any]:
    """One of the tables of data beside this module."""
    return tomllib.loads(files("grader.intake.tables").joinpath(name).read_text(encoding="utf-8"))


@lru_cache(maxsize=4096)
def heading_key(heading: str) -> str:
    """Without case, accents, spaces or punctuation: `E-mail Address` gives `emailaddress`."""
    plain = unicodedata.normalize("NFKD", heading[:200]).casefold().replace("ı", "i")
    return "".join(filter(str.isalnum, plain))


def spellings(meaning: str) -> tuple[str, ...]:
    """The heading keys with this meaning, the most telling first."""
    return _spellings()[meaning]


def meanings(text: str) -> frozenset[str]:
    return _meanings().get(heading_key(text), frozenset())


def find_column(header: Sequence[str], keys: Iterable[str]) -> int | None:
    """The column with the first of these heading keys that the header has."""
    found = [heading_key(heading) for heading in header]
    return next((found.index(key) for key in keys if key in found), None)


def headed(header: Sequence[str], *wanted: str) -> list[int]:
    """The columns whose headings have one of these meanings, the most telling first."""
    order = [key for meaning in wanted for key in spellings(meaning)]
    found = [c for c, heading in enumerate(header) if meanings(heading).intersection(wanted)]
    return sorted(found, key=lambda column: order.index(heading_key(header[column])))


def asks_for_id(heading: str) -> bool:
    """Whether it is a form's question, such as `What is your student number?`."""
    key = heading_key(heading)
    phrases = (phrase for phrase in spellings("id") if len(phrase) > 5 or not phrase.isascii())
    return not meanings(heading) and (key.endswith("yourid") or any(p in key for p in phrases))


@cache
def _spellings() -> dict[str, tuple[str, ...]]:
    table = word_table("headings.toml")
    return {meaning: tuple(map(heading_key, text.split(","))) for meaning, text in table.items()}


@cache
def _meanings() -> dict[str, frozenset[str]]:
    found: dict[str, frozenset[str]] = {}
    for meaning, keys in _spellings().items():
        for key in keys:
            found[key] = found.get(key, frozenset()) | {meaning}
    return found
