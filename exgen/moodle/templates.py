"""The layouts in templates/moodle. Every text put into one is escaped."""

import io
from functools import cache
from itertools import islice

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template

from exgen.resources import data_folder

_CONTROLS = bytes(set(range(32)) - set(b"\t\n\r"))
_PIECES_AT_ONCE = 10_000  # A whole bank's pieces would take ten times the memory of its text.


@cache
def _environment() -> Environment:
    return Environment(
        loader=FileSystemLoader(data_folder("templates") / "moodle", encoding="utf-8"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )


def template(name: str) -> Template:
    return _environment().get_template(name)


def xml_bytes(name: str, /, **values: object) -> bytes:
    """A template in UTF-8, without the characters that XML cannot hold even as entities."""
    pieces = template(name).generate(values)
    encoded = io.BytesIO()
    while text := "".join(islice(pieces, _PIECES_AT_ONCE)):
        text = text.replace("\ufffe", "").replace("\uffff", "")
        encoded.write(text.encode().translate(None, _CONTROLS))
    return encoded.getvalue()
