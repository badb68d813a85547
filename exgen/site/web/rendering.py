"""The Jinja environment behind every page. It knows nothing of servers or databases.

templates/site/question.html has the macros `statement(question)` and `solution(question)`, and
templates/site/site.css styles them.
"""

import re
from collections.abc import Callable, Iterator
from datetime import datetime
from functools import cache

import jinja2
from markupsafe import Markup

from exgen.drawing.picture import Picture
from exgen.markup import maths_to_mathml, to_html
from exgen.presenting.question import Paragraph, Table, Working
from exgen.resources import data_folder
from exgen.site.web.boxes import lettered
from exgen.site.web.diagram_plot import plot_of
from exgen.site.web.drafts import draft_names
from exgen.site.web.script_sentences import SCRIPT_SENTENCES
from exgen.tutoring.addresses import case_query
from exgen.tutoring.topic_notes import topic_notes

FOLDER = data_folder("templates") / "site"
_NEAR_SECONDS = 24 * 3600
_TOKEN = re.compile(r"\\(?:left|right|begin|end)(?![a-zA-Z])|\\.|[{}()\[\]]| [-+<>] ")
_OPENING = ("{", "(", "[", r"\left", r"\begin")
_CLOSING = ("}", ")", "]", r"\right", r"\end")


@cache
def environment() -> jinja2.Environment:
    jinja = jinja2.Environment(
        loader=jinja2.FileSystemLoader(FOLDER, encoding="utf-8"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    filters: dict[str, Callable[..., str]] = {
        "markdown": lambda text: Markup(to_html(text)),
        "inline": lambda text: Markup(to_html(text, inline=True)),
        "maths": lambda latex: Markup(maths_to_mathml(latex)),
        "equation": _equation,
        "points": lambda number: f"{round(number, 2):g}",
        "moment": _moment,
        "countdown": _countdown,
    }
    jinja.filters.update(filters, lettered=lettered, plot_of=plot_of)
    jinja.globals.update(
        case_query=case_query,
        draft_names=draft_names,
        note_titles=lambda: {id: note.title for id, note in topic_notes().items()},
        script_sentences=SCRIPT_SENTENCES,
    )
    kinds = {"working": Working, "table": Table, "paragraph": Paragraph, "picture": Picture}
    for name, kind in kinds.items():
        jinja.tests[name] = lambda block, kind=kind: isinstance(block, kind)
    return jinja


def render(template: str, /, **values: object) -> str:
    return environment().get_template(template).render(values)


def _equation(latex: str) -> Markup:
    """A formula in pieces, because browsers do not break MathML across lines."""
    pieces = "".join(maths_to_mathml(piece) for piece in _terms(latex))
    return Markup(pieces.replace(' xmlns="http://www.w3.org/1998/Math/MathML"', ""))


def _terms(latex: str) -> Iterator[str]:
    """Each term after the first starts with `{}`, which keeps its sign a binary operator."""
    depth, start = 0, 0
    for token in _TOKEN.finditer(latex):
        depth += (token[0] in _OPENING) - (token[0] in _CLOSING)
        if depth == 0 and token[0].startswith(" ") and latex[start : token.start()].strip("= "):
            yield "{}" * bool(start) + latex[start : token.start()]
            start = token.start()
    yield "{}" * bool(start) + latex[start:]


def _moment(moment: datetime) -> Markup:
    """A time without a zone is in UTC, as the database keeps it."""
    zone = moment.tzname() or "UTC"
    stamp = moment.isoformat(timespec="seconds") + ("" if moment.tzinfo else "Z")
    text = f"{moment:%a} {moment.day} {moment:%b %Y, %H:%M} {zone}"
    return Markup('<time datetime="{}">{}</time>').format(stamp, text)


def _countdown(closes: datetime, now: datetime) -> Markup:
    """site.js counts down from the server's figure, as a phone's own clock may be wrong."""
    seconds = int((closes - now).total_seconds())
    hours, minutes = divmod(seconds // 60, 60)
    text = f"Time left: {hours} h {minutes} min" if hours else f"Time left: {minutes} min"
    hidden = Markup(" hidden" if seconds > _NEAR_SECONDS else "")
    html = Markup('<p class="countdown" role="timer" data-seconds="{}"{}>{}</p>')
    return html.format(seconds, hidden, text)
