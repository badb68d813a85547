"""What Babel knows of a language. It is slow to load, so English does without it."""

import gettext
import re
from collections.abc import Callable
from datetime import datetime
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from grader.errors import InputError

if TYPE_CHECKING:
    from babel import Locale

SOURCE_LANGUAGE = "en"
_CODE = re.compile(r"([A-Za-z]{2,3})(?:[-_]([A-Za-z]{2}))?")


def language_code(typed: str) -> str:
    """`de` for `DE`, and `pt-BR` for `pt_br`."""
    if found := _CODE.fullmatch(typed.strip()):
        code = found[1].lower() + (f"-{found[2].upper()}" if found[2] else "")
        if code == SOURCE_LANGUAGE or _exists(code):
            return code
    raise InputError(
        f'"{typed[:40]}" is not the code of a language. Write one such as "de" for German, "es" '
        'for Spanish, "fr" for French or "pt-BR" for the Portuguese of Brazil.'
    )


def _exists(code: str) -> bool:
    from babel.localedata import exists

    return exists(code.replace("-", "_"))


def without_region(language: str) -> str:
    return language.partition("-")[0]


@cache
def locale(language: str) -> "Locale":
    from babel import Locale

    return Locale.parse(language, sep="-")


def own_name(language: str) -> str:
    """`Deutsch`"""
    name = "English" if language == SOURCE_LANGUAGE else locale(language).display_name or language
    return name[0].upper() + name[1:]


def english_name(language: str) -> str:
    return locale(language).english_name or language


def decimal_mark(language: str) -> str:
    if language == SOURCE_LANGUAGE:
        return "."
    from babel.numbers import get_decimal_symbol

    return "," if get_decimal_symbol(locale(language)) == "," else "."


def date_text(moment: datetime, language: str) -> str:
    """The date, the time and the time zone."""
    if language == SOURCE_LANGUAGE:
        return f"{moment:%Y-%m-%d %H:%M %Z}"
    from babel.dates import format_date, format_datetime

    day = format_date(moment, "medium", locale(language))
    return f"{day}, {format_datetime(moment, 'HH:mm z', locale=locale(language))}"


def plural_count(language: str) -> int:
    return _plural_rule(language).forms


def plural_header(language: str) -> str:
    rule = _plural_rule(language)
    return f"nplurals={rule.forms}; plural={rule.expression};"


def plural_index(language: str, count: float) -> int:
    """Which of a message's forms goes with this number."""
    rule = _plural_rule(language)
    if count == int(count):
        return rule.index_of(abs(int(count)))
    # The rules of gettext cover only whole numbers. French has "1,5 point".
    return 0 if locale(language).plural_form(count) == "one" else min(1, rule.forms - 1)


class _PluralRule(NamedTuple):
    forms: int
    expression: str
    index_of: Callable[[int], int]


@cache
def _plural_rule(language: str) -> _PluralRule:
    """Babel's, since the rule in a file's header is a program that its author could change."""
    from babel.messages.plurals import get_plural

    plural = get_plural(locale(language))
    count, expression = plural.num_plurals, plural.plural_expr
    index_of = gettext.c2py(expression)
    # Some releases of Babel give French and others a third form, for whole millions alone.
    if count == 3 and set(map(index_of, range(200))) == {0, 2}:
        count, expression = 2, "(n != 1)" if index_of(0) else "(n > 1)"
    return _PluralRule(count, expression, gettext.c2py(expression))
