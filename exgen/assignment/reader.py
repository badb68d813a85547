"""Reading an assignment file."""

import re
from dataclasses import replace
from functools import partial
from pathlib import Path

from exgen.assignment.language import read_language
from exgen.assignment.layout import HOMES, SECTIONS, TOP_LEVEL
from exgen.assignment.problems import ProblemReader, read_precision
from exgen.assignment.schedule import read_schedule, with_site_rules
from exgen.assignment.settings import Assignment, MoodleSettings
from exgen.assignment.toml_table import TomlTable, read_toml
from exgen.model.banks.loading import Bank
from exgen.presenting.sheet_settings import SheetSettings
from exgen.presenting.words import USUAL_WORDS, words_in
from exgen.translation.locales import decimal_mark
from exgen.translation.own import course_translations
from grader.errors import Message, suggestion
from grader.files import read_bytes
from grader.keys.key import KEPT_RULES, Conventions, MarkingRules
from grader.sentences import PLACEHOLDER

ASSIGNMENT_FORMAT = 1
_LARGEST_LOGO = 1_000_000


def read_assignment(path: Path, draft: str | None = None) -> Assignment:
    return _assignment(path, draft, "")


def _assignment(path: Path, draft: str | None, usual_decimal: str) -> Assignment:
    top = read_toml(path, draft)
    if top.whole("format", 1, 1, 1_000_000) > ASSIGNMENT_FORMAT:
        raise top.error("format", "This file is written for a newer exgen. Upgrade exgen.")
    top.allow((*TOP_LEVEL, "problem", *SECTIONS, "words"), HOMES)
    language, language_warnings = read_language(top)
    conventions = _conventions(top, usual_decimal or decimal_mark(language))
    with top.at("banks"):
        bank = Bank([path.parent / name.replace("\\", "/") for name in top.texts("banks")])
    problems = ProblemReader(bank, conventions)
    groups = tuple(map(problems.group, top.tables("problem")))
    if not groups:
        raise top.error(
            "",
            Message(
                'There are no problems. Add [[problem]] and id = "t-section-column".', "no-problems"
            ),
        )
    title = " ".join(top.text("title").split()) or path.stem
    own_words = _own_words(top)
    schedule, warnings = read_schedule(_section(top, "schedule"))
    set_problems = (exercise.problem for group in groups for exercise in group.exercises)
    translations, faults = course_translations(path.parent, set_problems)
    tr = translations.translator(language)
    return Assignment(
        path=path,
        title=title,
        seed=top.text("seed", title),
        conventions=conventions,
        groups=groups,
        marking=_marking(_section(top, "marking")),
        schedule=with_site_rules(schedule, _section(top, "site")),
        sheet=_sheet(top),
        words=words_in(tr, own_words),
        moodle=_moodle(_section(top, "moodle")),
        site_url=_site_url(_section(top, "site")),
        choices={
            use: replace(choices, tr=tr.for_problem(choices.cases[0].problem.id))
            for use, choices in problems.choices.items()
        },
        own_words=own_words,
        withdrawn=_withdrawn(top),
        resit_of=top.text("resit_of", longest=1000).strip().replace("\\", "/"),
        warnings=(*warnings, *language_warnings, *faults),
        tr=tr,
        with_decimal=None if "decimal" in top.data else partial(_assignment, path, draft),
        unstated_rules=tuple(n for n in KEPT_RULES if n not in top.table("marking").data),
    )


def _section(top: TomlTable, name: str) -> TomlTable:
    table = top.table(name)
    table.allow(SECTIONS[name], HOMES)
    return table


def _conventions(top: TomlTable, usual_decimal: str) -> Conventions:
    written = Conventions(
        units=top.choice("units", ("si", "us")),
        stress_sign=top.choice("stress_sign", ("tension-positive", "compression-positive")),
        moment_side=top.choice("moment_side", ("compression", "tension")),
        decimal=top.choice("decimal", (".", ",")) if "decimal" in top.data else usual_decimal,
        widest_band=top.share("widest_band", Conventions.widest_band, 0.0001, 0.5),
    )
    return read_precision(top, written)


def _withdrawn(top: TomlTable) -> frozenset[str]:
    ids = top.data.get("withdrawn", [])
    top.data["withdrawn"] = [  # An id that is all digits is easily typed without quotes.
        str(id) if type(id) is int else id for id in (ids if isinstance(ids, list) else [ids])
    ]
    return frozenset(id.strip() for id in top.texts("withdrawn"))


def _marking(table: TomlTable) -> MarkingRules:
    return MarkingRules(
        follow_through=table.share("follow_through", MarkingRules.follow_through, 0, 1),
        sign_slip=table.share("sign_slip", MarkingRules.sign_slip, 0, 1),
        repeats=table.choice("repeats", ("last", "first", "best")),
        **{name: table.share(name, getattr(MarkingRules, name), 0, 1) for name in KEPT_RULES},
    )


def _sheet(top: TomlTable) -> SheetSettings:
    table = _section(top, "sheet")
    name = table.text("logo", longest=1000).replace("\\", "/")
    if name and not name.lower().endswith((".png", ".jpg", ".jpeg", ".svg")):
        raise table.error("logo", f"{name} cannot be a logo. Save it as PNG, JPEG or SVG.")
    with table.at("logo"):
        logo = read_bytes(top.path.parent / name, _LARGEST_LOGO) if name else b""
    return SheetSettings(
        paper=(table if "paper" in table.data else top).choice("paper", ("a4", "letter")),
        header=table.text("header", longest=300),
        logo=logo,
        instructions=table.text("instructions", longest=3000),
        layout=table.choice("layout", ("compact", "working")),
        scan=table.true_or_false("scan", default=False),
    )


def _own_words(top: TomlTable) -> dict[str, str]:
    usual = USUAL_WORDS
    table = top.table("words")
    table.allow(list(usual), HOMES)
    own = {key: table.text(key, longest=1000) for key in table.data}
    for key, text in own.items():
        known = PLACEHOLDER.findall(usual[key])
        for name in PLACEHOLDER.findall(text):
            if name not in known:
                raise table.error(key, f"{key} cannot hold {{{name}}}. {suggestion(name, known)}")
    if not re.fullmatch("[a-z]{2,3}", own.get("language", "en")):
        raise table.error("language", 'Write the language as a short code, such as "de".')
    return own


def _moodle(table: TomlTable) -> MoodleSettings:
    return MoodleSettings(
        variants=table.whole("variants", MoodleSettings.variants, 1, 1000),
        practice=table.choice("mode", ("homework", "practice")) == "practice",
    )


def _site_url(table: TomlTable) -> str:
    url = table.text("url").strip().rstrip("/")
    if url and not re.fullmatch(r"https?://[^\s/?#]+(/[^\s?#]*)?", url):
        raise table.error("url", 'Write the address in full: "https://homework.example.edu".')
    return url
