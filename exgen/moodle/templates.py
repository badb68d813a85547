"""The layouts in templates/moodle. Every text put into one is escaped.

What recurs in each variant is rendered once, as a form with numbered slots, and then only filled.
"""

import re
from collections.abc import Sequence
from functools import cache
from operator import itemgetter
from typing import AnyStr, Generic

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from exgen.resources import data_folder

_CONTROLS = bytes(set(range(32)) - set(b"\t\n\r"))
BETWEEN = "<between>"
_SLOT = r"<slot (\d+)>"


class Form(Generic[AnyStr]):
    def __init__(self, pieces: list[AnyStr]) -> None:
        """Fixed text and the numbers of slots, in turn."""
        self._pieces: list[AnyStr] = pieces
        self._nothing: AnyStr = pieces[0][:0]
        # A last, idle slot makes the result a tuple however few the others are.
        self._pick = itemgetter(*map(int, pieces[1::2]), 0)

    def filled(self, values: Sequence[AnyStr]) -> AnyStr:
        return self._nothing.join(self.pieces(values))

    def pieces(self, values: Sequence[AnyStr]) -> list[AnyStr]:
        """With `values[n]` in each slot n. They must be escaped already."""
        pieces = self._pieces.copy()
        pieces[1::2] = self._pick(values)[:-1]
        return pieces


def slot(number: int) -> Markup:
    """Escaping keeps this out of users' text."""
    return Markup(f"<slot {number}>")


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(data_folder("templates") / "moodle", encoding="utf-8"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    environment.filters["slot"] = slot
    return environment


def rendered(name: str, /, **values: object) -> str:
    return _environment().get_template(name).render(values)


def html_form(text: str) -> Form[str]:
    return Form(re.split(_SLOT, text))


def embedded_form(html: str) -> Form[bytes]:
    """For HTML that is the content of an element. Fill it from `xml_texts`."""
    return Form(re.split(xml_text(_SLOT), xml_text(html)))


def xml_form(name: str, /, **values: object) -> Form[bytes]:
    return Form(re.split(_SLOT.encode(), xml_bytes(name, **values)))


def xml_bytes(name: str, /, **values: object) -> bytes:
    return _encoded(rendered(name, **values))


def xml_text(text: str) -> bytes:
    """The content of an element."""
    return _encoded(text).replace(b"&", b"&amp;").replace(b"<", b"&lt;").replace(b">", b"&gt;")


def xml_texts(html: str) -> list[bytes]:
    """`xml_text` of the pieces of HTML that `BETWEEN` joins. All at once is quicker."""
    return xml_text(html).split(b"&lt;between&gt;")


def _encoded(text: str) -> bytes:
    """UTF-8, without the characters that XML cannot hold even as entities."""
    return text.replace("\ufffe", "").replace("\uffff", "").encode().translate(None, _CONTROLS)
