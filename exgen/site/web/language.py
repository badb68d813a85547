"""The language of a student's page: the course's, unless the student has chosen another.

`?language=de` on any address makes the choice, and a cookie keeps it. The server stores nothing.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple
from urllib.parse import urlencode

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from exgen.presenting.words import Words, words_in
from exgen.translation import ENGLISH, SHIPPED, Translations, Translator, locales

_FIELD = "language"
_COOKIE = "exgen-language"
_COOKIE_SECONDS = 180 * 24 * 3600
_SETTINGS = "exgen.language_settings"


@dataclass(frozen=True)
class LanguageSettings:
    """A course's or an assignment's."""

    translations: Translations = SHIPPED
    default: str = locales.SOURCE_LANGUAGE
    decimal: str = "."
    """It is the same in every language, so a switch never changes how an answer is read."""
    own_words: Mapping[str, str] = field(default_factory=dict)
    """From `[words]`. They are in the default language."""

    @cached_property
    def offered(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys([*self.translations.languages, self.default]))


@dataclass(frozen=True)
class PageLanguage:
    tr: Translator = ENGLISH
    decimal: str = "."
    own_words: Mapping[str, str] = field(default_factory=dict)
    question_language: str = ""
    """Set if the page's question is in another language than the rest of it."""

    @cached_property
    def words(self) -> Words:
        return words_in(self.tr, self.own_words)


class LanguageChoice(NamedTuple):
    code: str
    name: str
    address: str


def use_settings(request: Request, settings: LanguageSettings) -> None:
    """For the rest of this request, and for its error page."""
    request.scope[_SETTINGS] = lambda: settings


def language_of(request: Request, problem: str = "") -> PageLanguage:
    """`problem` is the id of the one that the page shows."""
    settings = _settings_of(request)
    wanted = (request.query_params.get(_FIELD), request.cookies.get(_COOKIE))
    code = next((each for each in wanted if each and each in settings.offered), settings.default)
    own_words = settings.own_words if code == settings.default else {}
    tr = settings.translations.translator(code).for_problem(problem)
    return PageLanguage(tr, settings.decimal, own_words)


def language_choices(request: Request) -> list[LanguageChoice]:
    """This page in each language that is offered."""
    query = dict(request.query_params)
    return [
        LanguageChoice(code, locales.own_name(code), f"?{urlencode(query | {_FIELD: code})}")
        for code in _settings_of(request).offered
    ]


def is_switching_language(form: Mapping[str, str]) -> bool:
    """Then the form was sent only so that what is typed in it stays."""
    return form.get("action") == _FIELD


def with_languages(app: ASGIApp, settings: Callable[[], LanguageSettings]) -> ASGIApp:
    """Middleware that gives each request the settings, and keeps a choice in the cookie."""

    async def middleware(scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_cookie(message: Message) -> None:
            if message["type"] == "http.response.start" and (cookie := _cookie(Request(scope))):
                MutableHeaders(scope=message).append("set-cookie", cookie)
            await send(message)

        scope[_SETTINGS] = settings
        is_choosing = _FIELD.encode() in scope.get("query_string", b"")
        await app(scope, receive, send_with_cookie if is_choosing else send)

    return middleware


def _settings_of(request: Request) -> LanguageSettings:
    settings: LanguageSettings = request.scope.get(_SETTINGS, LanguageSettings)()
    return settings


def _cookie(request: Request) -> str:
    """Only a partitioned cookie comes back from an LMS's frame, and such a one needs HTTPS."""
    code = request.query_params.get(_FIELD, "")
    if code not in _settings_of(request).offered:
        return ""
    is_secure = request.url.scheme == "https" or request.headers.get("sec-fetch-dest") == "iframe"
    terms = "Secure; SameSite=None; Partitioned" if is_secure else "SameSite=Lax"
    return f"{_COOKIE}={code}; Path=/; Max-Age={_COOKIE_SECONDS}; HttpOnly; {terms}"
