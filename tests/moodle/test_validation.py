import pytest

from exgen.moodle import cloze
from exgen.moodle.validation import check_cloze
from grader.errors import InputError
from grader.keys.key import Answer
from tests.moodle.exporting import AWKWARD, export

NUMBER = Answer(125, 1.25)
CHOICE = Answer(1, 0, ("tension", "compression"))


def test_a_sound_cloze_passes_only_with_its_own_key():
    text = (
        r"<p>\(\frac{P}{A}\) {2:NUMERICAL:=125:1.25~%50%-125:1.25#See {x\} \#1~%0%1e-05:0} MPa</p>"
        "<p>{1:MULTICHOICE:%0%tension~=compression}</p>"
    )
    check_cloze("Bar", text, [NUMBER, CHOICE])
    with pytest.raises(InputError, match="not its key"):
        check_cloze("Bar", text, [Answer(125, 1.2), CHOICE])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{1.5:NUMERICAL:=125:1.25}", "shown as text"),
        ("{1:numerical:=125:1.25}", "shown as text"),
        ("{0:NUMERICAL:=125:1.25}", "any weight"),
        ("{1:NUMERICAL:=125:1%}", "not a number"),
        ("{1:NUMERICAL:=+125:1.25}", "not a number"),
        ("{1:NUMERICAL:=125 : 1.25}", "not a number"),
        ("{1:NUMERICAL:=125:1.25~%50%−125:1.25}", "not a number"),
        ("{1:NUMERICAL:=125:1.25~%0%*:0}", "not a number"),
        ("{1:NUMERICAL:=125:1.25~%0%nan:0}", "not a number"),
        ("{1:NUMERICAL:%50%125:50~=125:1.25}", "not its key"),
        ("{1:NUMERICAL:%50%125:1.25}", "full marks"),
        ("{1:NUMERICAL:=125:1.25~%0%0:200~%50%-125:1.25}", "full marks"),
        ("{1:NUMERICAL:=125:1.25#About ~125}", "a ~ starts"),
        ("{1:NUMERICAL:=125:1.25#See {x} again}", "early"),
        ("{1:NUMERICAL:=125:1.25#See &#125;}", "numeric entity"),
        ("{1:NUMERICAL:=125:1.25#Ends in \\~%0%1:0}", "backslash"),
        ("{1:NUMERICAL:=125:1.25#Ends in \\}", "never closed"),
        (r"\(x = {1:NUMERICAL:=125:1.25}\)", "inside a formula"),
        ("{#1} {1:NUMERICAL:=125:1.25}", "taken for a gap"),
        ("No gap", "0 gaps for 1 parts"),
    ],
)
def test_a_number_that_moodle_would_misread_is_refused_by_name(text, cause):
    with pytest.raises(InputError, match=f'"Bar ABCD2345".*{cause}'):
        check_cloze("Bar ABCD2345", f"<p>{text}</p>", [NUMBER])


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("=tension~%0%compression", "one right option"),
        ("=tension~=compression", "one right option"),
        ("%0%tension~=tension", "repeated"),
        ("=compression", "drop-down"),
    ],
)
def test_a_faulty_choice_is_refused(body, cause):
    with pytest.raises(InputError, match=cause):
        check_cloze("Bar", f"<p>{{1:MULTICHOICE:{body}}}</p>", [CHOICE])


def test_an_export_stops_if_the_writer_goes_wrong(tmp_path, monkeypatch):
    monkeypatch.setattr(cloze, "_quoted", lambda markup: markup)
    monkeypatch.setattr(cloze, "_spelling", cloze._spelling.__wrapped__)
    with pytest.raises(InputError, match='misread the question "Bar'):
        export(tmp_path, source=AWKWARD)
