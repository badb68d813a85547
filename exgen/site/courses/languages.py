"""A course's language and its own translations, read again whenever their files change."""

import logging
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from time import monotonic

from exgen.model.banks.loading import LoadedProblem
from exgen.results.term.settings import read_course_file
from exgen.site.courses.assignment import Homework, signature_of
from exgen.site.courses.course import Course
from exgen.site.web.language import LanguageSettings
from exgen.storage.course_folder import course_settings
from exgen.translation import SHIPPED, Translations, locales
from exgen.translation.catalogues import catalogue_files
from exgen.translation.own import course_translations
from grader.errors import InputError

_CHECK_SECONDS = 1
_log = logging.getLogger(__name__)


class CourseLanguages:
    """Each course has its own, so no course's translations reach another."""

    def __init__(self, course: Course | None, problems: Sequence[LoadedProblem] = ()) -> None:
        """`problems` are those for practice, which may have translations of their own."""
        self._course, self._problems = course, problems
        self._folder = course.folder if course and course.links else None
        self._signature: object = None
        self._checked_at = float("-inf")
        self._translations, self._language = SHIPPED, ""
        self._usual = LanguageSettings()
        self._settings = lru_cache(maxsize=64)(_settings_for)

    def usual(self) -> LanguageSettings:
        """For practice, and for every page that belongs to no one assignment."""
        self._refresh()
        return self._usual

    def of(self, homework: Homework) -> LanguageSettings:
        self._refresh()
        return self._settings(homework, self._translations)

    def _refresh(self) -> None:
        if monotonic() < self._checked_at + _CHECK_SECONDS:
            return
        self._checked_at = monotonic()
        signature = [(file, signature_of([file])) for file in self._files()]
        if signature != self._signature:
            self._signature = signature
            self._read()
        self._usual = self._usual_settings()

    def _files(self) -> list[Path]:
        if not self._folder:
            return []
        return [course_settings(self._folder), *catalogue_files(self._folder).values()]

    def _read(self) -> None:
        """A faulty file must not close the site, so it is only logged."""
        try:
            self._translations, faults = course_translations(self._folder, self._problems)
            for fault in faults:
                _log.warning("%s", fault)
            typed = read_course_file(self._folder).text("language") if self._folder else ""
            self._language = typed and locales.language_code(typed)
        except InputError as error:
            _log.warning("The course's language settings are not up to date. %s", error)

    def _usual_settings(self) -> LanguageSettings:
        homeworks = self._course.homeworks(_CHECK_SECONDS) if self._course else []
        if not homeworks:
            language = self._language or locales.SOURCE_LANGUAGE
            return LanguageSettings(self._translations, language, locales.decimal_mark(language))
        last = self._settings(homeworks[-1], self._translations)
        if self._language in ("", last.default):
            return last
        return replace(last, default=self._language, own_words={})


def _settings_for(homework: Homework, current: Translations) -> LanguageSettings:
    """The course's files as they are now replace the copies that the build made of them."""
    archive = homework.archive
    built = archive.translations.own
    own = {
        code: {**built.get(code, {}), **current.own.get(code, {})}
        for code in [*built, *current.own]
    }
    return LanguageSettings(
        current if own == current.own else Translations(own),
        archive.language,
        homework.key.conventions.decimal,
        {name: getattr(archive.words, name) for name in archive.about.own_words},
    )
