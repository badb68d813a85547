"""An assignment's language: its own, or else that of the course around it."""

from exgen.assignment.layout import COURSE_SETTINGS_NAME
from exgen.assignment.toml_table import TomlTable, read_toml
from exgen.translation.locales import SOURCE_LANGUAGE, language_code
from grader.errors import InputError
from grader.files import in_any_case


def read_language(top: TomlTable) -> tuple[str, list[str]]:
    """With warnings. A fault elsewhere in course.toml must not stop a build."""
    if "language" in top.data:
        return stated_language(top), []
    for path in in_any_case(top.path.parent, COURSE_SETTINGS_NAME):
        try:
            course = read_toml(path)
        except InputError as error:
            return SOURCE_LANGUAGE, [f"{error} Until then, any language that it sets is not used."]
        return stated_language(course), []
    return SOURCE_LANGUAGE, []


def stated_language(top: TomlTable) -> str:
    typed = top.text("language", SOURCE_LANGUAGE)
    with top.at("language"):
        return language_code(typed)
