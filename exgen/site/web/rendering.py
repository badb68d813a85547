"""The Jinja environment behind every page. It knows nothing of servers or databases.

templates/site/question.html has the macros `statement(question)` and `solution(question)`, and
templates/site/site.css styles them.
"""

import re
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from datetime import UTC, datetime
from functools import cache

import jinja2
from markupsafe import Markup, escape

from exgen.drawing.picture import Picture
from exgen.markup import maths_to_mathml, to_html
from exgen.presenting.question import Paragraph, Table, Working
from exgen.presenting.words import points_text
from exgen.resources import data_folder
from exgen.site.web.boxes import lettered
from exgen.site.web.diagram_plot import plot_of
from exgen.site.web.drafts import draft_names
from exgen.site.web.language import PageLanguage
from exgen.site.web.script_sentences import SCRIPT_SENTENCES
from exgen.translation import locales
from exgen.tutoring.addresses import case_query
from exgen.tutoring.topic_notes import topic_notes
from grader.sentences import fill

FOLDER = data_folder("templates") / "site"
_NEAR_SECONDS = 24 * 3600
_TOKEN = re.compile(r"\\(?:left|right|begin|end)(?![a-zA-Z])|\\.|[{}()\[\]]| [-+<>] ")
_OPENING = ("{", "(", "[", r"\left", r"\begin")
_CLOSING = ("}", ")", "]", r"\right", r"\end")
_language: ContextVar[PageLanguage] = ContextVar("language")
"""Of the page that is being rendered. Imported macros cannot see a template's variables."""


class _PageTranslator:
    """The templates' `tr`. Jinja probes what it calls, so a `__getattr__` here would be slow."""

    for_problem = property(lambda _: _current().tr.for_problem)
    html = property(lambda _: _current().tr.html)
    in_context = property(lambda _: _current().tr.in_context)
    language = property(lambda _: _current().tr.language)
    plural = property(lambda _: _current().tr.plural)

    def __call__(self, message: str, /, **arguments: object) -> str:
        return _current().tr(message, **arguments)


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
    jinja.policies["json.dumps_kwargs"] = {"ensure_ascii": False}  # An escape takes six bytes.
    filters: dict[str, Callable[..., str]] = {
        "markdown": lambda text: Markup(to_html(text)),
        "inline": lambda text: Markup(to_html(text, inline=True)),
        "maths": lambda latex: Markup(maths_to_mathml(latex)),
        "equation": _equation,
        "points": lambda number: points_text(number, _current().decimal),
        "bold": lambda text: Markup("<b>{}</b>").format(text),
        "filled": _filled,
        "linked": _linked,
        "moment": _moment,
        "countdown": _countdown,
    }
    jinja.filters.update(filters, lettered=lettered, plot_of=plot_of)
    jinja.globals.update(
        case_query=case_query,
        draft_names=draft_names,
        decimal_mark=locales.decimal_mark,
        note_titles=lambda: {id: note.title for id, note in topic_notes(_current().tr).items()},
        own_word=_own_word,
        page_words=lambda: _current().words,
        question_lang=_question_lang,
        script_sentences=lambda: {id: _current().tr(s) for id, s in SCRIPT_SENTENCES.items()},
        tr=_PageTranslator(),
    )
    kinds = {"working": Working, "table": Table, "paragraph": Paragraph, "picture": Picture}
    for name, kind in kinds.items():
        jinja.tests[name] = lambda block, kind=kind: isinstance(block, kind)
    return jinja


def render(template: str, language: PageLanguage, /, **values: object) -> str:
    token = _language.set(language)
    try:
        return environment().get_template(template).render(values)
    finally:
        _language.reset(token)


def _current() -> PageLanguage:
    """English for the desk and the preview, which use the macros without `render`."""
    return _language.get(None) or PageLanguage()


def _filled(text: str, /, **arguments: object) -> Markup:
    """Everything is escaped, except an argument that is HTML already."""
    return Markup(fill(escape(text), **{name: escape(each) for name, each in arguments.items()}))


def _linked(text: str, address: str) -> Markup:
    """With the words between `{link}` and `{end_link}` as a link."""
    return _filled(text, link=Markup('<a href="{}">').format(address), end_link=Markup("</a>"))


def _own_word(name: str, /, **arguments: object) -> Markup:
    """Empty unless the assignment's `[words]` has it."""
    text = _current().own_words.get(name)
    return _filled(text, **arguments) if text else Markup()


def _question_lang() -> Markup:
    code = _current().question_language
    return Markup(' lang="{}"').format(code) if code else Markup()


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
    if (tr := _current().tr).language == locales.SOURCE_LANGUAGE:
        text = f"{moment:%a} {moment.day} {moment:%b %Y, %H:%M} {zone}"
    else:
        text = tr.date(moment if moment.tzinfo else moment.replace(tzinfo=UTC))
    return Markup('<time datetime="{}">{}</time>').format(stamp, text)


def _countdown(closes: datetime, now: datetime) -> Markup:
    """site.js counts down from the server's figure, as a phone's own clock may be wrong."""
    seconds = int((closes - now).total_seconds())
    hours, minutes = divmod(seconds // 60, 60)
    sentence = SCRIPT_SENTENCES["hours-left" if hours else "minutes-left"]
    text = _current().tr(sentence, hours=hours, minutes=minutes)
    hidden = Markup(" hidden" if seconds > _NEAR_SECONDS else "")
    html = Markup('<p class="countdown" role="timer" data-seconds="{}"{}>{}</p>')
    return html.format(seconds, hidden, text)
