"""The languages in which a problem is checked."""

from collections.abc import Sequence
from pathlib import Path

from exgen.checking.report import Finding, fault
from exgen.model.banks.loading import LoadedProblem
from exgen.translation import Translator
from exgen.translation.catalogues import catalogue_files
from exgen.translation.locales import SOURCE_LANGUAGE
from exgen.translation.own import course_translations


def translators_for(
    problem: LoadedProblem, languages: Sequence[str]
) -> tuple[list[Translator], list[Finding]]:
    """With the faults in their files. A language that is named is also looked for in the current
    folder, as that of a course."""
    translations, faults = course_translations(Path() if languages else None, [problem])
    codes = dict.fromkeys(languages or catalogue_files(problem.folder))
    translators = [translations.translator(code) for code in codes if code != SOURCE_LANGUAGE]
    return translators, [fault("translation", text) for text in faults]
