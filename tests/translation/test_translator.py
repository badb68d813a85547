import pickle
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
from markupsafe import Markup

from exgen.presenting.words import words_in
from exgen.translation import Sentence, Translations, joined
from exgen.translation.catalogues import IN_FORMULA, Source, key_of, read_catalogue
from exgen.translation.locales import decimal_mark, language_code
from exgen.translation.translator import Recorder
from grader.errors import InputError
from grader.sentences import Symbols, Title


def translator(language, texts):
    catalogue = {key: (t,) if isinstance(t, str) else t for key, t in texts.items()}
    return Translations({language: {"": catalogue}}).translator(language)


def test_a_sentence_reads_as_english_and_is_translated_with_its_parts():
    tr = translator(
        "it",
        {
            "Check {name}. {why}": "Controlla {name}. {why}",
            "It is wrong.": "È sbagliato.",
            "Force in $AB$": "Forza in $AB$",
            key_of("tip", IN_FORMULA): "punta",
        },
    )
    why = Sentence("It is wrong.")
    text = joined([Sentence("Check {name}. {why}", name=Symbols("σ_tip"), why=why), why])
    assert text == "Check σ_tip. It is wrong. It is wrong."
    for each in (text, pickle.loads(pickle.dumps(text))):
        assert tr(each) == "Controlla σ_punta. È sbagliato. È sbagliato."
    assert tr("{x}", x=Title("Force in $AB$")) == "Forza in AB"
    assert tr("{typed}", typed="It is wrong.") == "It is wrong."


def test_html_escapes_the_translation_and_plain_arguments():
    tr = translator("it", {"See {link} for {name}.": "<b>{name}: {link}"})
    html = tr.html("See {link} for {name}.", link=Markup("<a>x</a>"), name="<i>")
    assert html == "&lt;b&gt;&lt;i&gt;: <a>x</a>"


@pytest.mark.parametrize(
    ("language", "forms", "expected"),
    [
        ("fr", ("{count} point", "{count} points"), "0,5 point|1 point|2 points|5 points"),
        ("de", ("{count} Punkt", "{count} Punkte"), "0,5 Punkte|1 Punkt|2 Punkte|5 Punkte"),
        (
            "pl",
            ("{count} punkt", "{count} punkty", "{count} punktów"),
            "0,5 punkty|1 punkt|2 punkty|5 punktów",
        ),
    ],
)
def test_points_take_the_plural_of_their_language(language, forms, expected):
    words = words_in(translator(language, {"{count} point": forms}))
    assert "|".join(words.worth(points, ",") for points in (0.5, 1, 2, 5)) == expected


def test_own_words_come_before_the_translation():
    tr = translator("it", {"{count} point": ("{count} punto", "{count} punti"), "Due": "Entro"})
    words = words_in(tr, {"points": "{points} p."})
    assert (words.worth(1, ","), words.worth(3, ","), words.deadline) == (
        "1 punto",
        "3 p.",
        "Entro",
    )


def test_dates_codes_and_decimal_marks():
    moment = datetime(2030, 3, 15, 17, tzinfo=ZoneInfo("Europe/Berlin"))
    assert translator("de", {}).date(moment) == "15.03.2030, 17:00 MEZ"
    assert translator("en", {}).date(moment) == "2030-03-15 17:00 CET"
    assert [decimal_mark(code) for code in ("en", "de", "es-MX", "fr")] == [".", ",", ".", ","]
    assert language_code(" pt_br") == "pt-BR"
    for wrong in ("German", "xx", "../de", ""):
        with pytest.raises(InputError, match="not the code of a language"):
            language_code(wrong)


@pytest.mark.parametrize(
    ("source", "messages"),
    [
        ("One bar\nis long.\n\nIt is {{ L }}.", ["One bar is long.", "It is {{ L }}."]),
        ("A bar. {% if a %}It is hot.{% endif %} $x$", ["A bar.", "It is hot."]),
        ("{% if a %}Left end{% else %}Right end{% endif %}", ["Left end", "Right end"]),
        ("The {% if a %}left{% endif %} end", ["The {% if a %}left{% endif %} end"]),
        (r"$\sigma_\mathrm{allow} = 3\,\mathrm{kip}$", ["allow"]),
    ],
)
def test_a_message_is_never_part_of_a_sentence(source, messages):
    tr = Recorder()
    tr.prose(source)
    assert [message.text for message in tr.messages] == messages


ORIGINAL = "A bar of $d = {{ d }}$ is {{ L }} long at {at}."


@pytest.mark.parametrize(
    ("translation", "fault"),
    [
        ("In {at}, {{L}} lang: $d={{ d }}$", ""),
        ("$d = {{ d }}$ {{ L }}", "lacks {at}"),
        ("$D = {{ d }}$ {{ L }} {at}", "lacks $d = {{ d }}$"),
        ("$d = {{ d }}$ {{ L }} {at} {{ sigma }}", "has {{ sigma }}"),
        ("$d = {{ d }}$ {{ L }} {at} {{ L.__class__ }}", "has {{ L.__class__ }}"),
        ("$d = {{ d }}$ {{ L }} {at} {% for a in range(9) %}{% endfor %}", "same {% ... %} tags"),
        ("$d = {{ d }}$ {{ L }} {at} {{ 9 ** 9", "has '{{'"),
        ("$d = {{ d }}$ {{ L }} {at} 5 $", "has '$'"),
        (r"$d = {{ d }}$ {{ L }} {at} \alpha", "alpha"),
        ("$d = {{ d }}$ {{ L }} {at} [a](https://example.org)", "has ']('"),
    ],
)
def test_a_translation_may_change_only_the_words(translation, fault):
    found = Source(ORIGINAL).fault_in((translation,), "de")
    assert fault in found
    assert bool(found) == bool(fault)


def test_a_placeholder_reads_no_attribute():
    tr = translator("it", {"At {at}.": "{at} {at.__class__} {0}"})
    assert tr("At {at}.", at="A") == "A {at.__class__} {0}"


PO = """msgid ""
msgstr "Content-Type: text/plain; charset=CHARSET\\nPlural-Forms: nplurals=2; plural=exit();\\n"

msgid "Due"
msgstr "Fällig"

#, fuzzy
msgid "Total"
msgstr "Summe"

msgid "Question {number}"
msgstr "Aufgabe {Nummer}"
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_gives_only_its_finished_and_sound_translations(tmp_path, encoding):
    (path := tmp_path / "de.po").write_bytes(PO.replace("\n", "\r\n").encode(encoding))
    catalogue, (fault,) = read_catalogue(path, "de")
    assert catalogue == {"Due": ("Fällig",)}
    assert "de.po, line 11: this translation is not used, because it lacks {number}" in fault


@pytest.mark.parametrize("line", ["msgstr Fällig", 'msgstr "Fällig', "msgstr „Fällig“", "Fällig"])
def test_a_translation_without_its_quotes_is_refused_and_not_cut_short(tmp_path, line):
    (path := tmp_path / "de.po").write_text(f'msgid "Due"\n{line}\n', "utf-8")
    with pytest.raises(InputError, match=r"de\.po, line 2: "):
        read_catalogue(path, "de")
