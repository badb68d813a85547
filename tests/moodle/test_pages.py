import re
from base64 import b64decode

import pytest

from exgen.moodle.emoticons import hidden_by_entities
from exgen.moodle.line_breaks import wrapping_formula
from tests.moodle.exporting import AWKWARD, GAP, PINNED_BAR, T_COLUMN, as_seen, export

FRAMED = re.compile(r'<span style="[^"]*border:[^"]*">(.*?)</span>')


def test_a_question_states_its_rules_and_code_and_keeps_its_answers_in_the_gaps(tmp_path):
    done = export(tmp_path)
    seen = as_seen(GAP.sub("", done.text())).replace("\xa0", " ")
    code = done.key.pools["bar"][0].code
    for words in (
        "20 mm",
        "Tensile stress is positive",
        "within 1 %",
        "[5 points]",
        f"Ref. {code}",
    ):
        assert words in seen
    assert "314" not in seen


def test_the_solution_frames_each_asked_result_and_no_other(tmp_path):
    """The bar has an area of 100π mm², over which a thrust of 10 kN gives -31.83 MPa."""
    solution = export(tmp_path).text("generalfeedback")
    assert FRAMED.findall(solution) == [
        r"\(314.2\,\mathrm{mm}^{2}\)",
        r"\(-31.83\,\mathrm{MPa}\)",
    ]
    only_stress = export(tmp_path, PINNED_BAR + 'parts = ["b"]\n').text("generalfeedback")
    assert "314.2" in only_stress
    assert FRAMED.findall(only_stress) == [r"\(-31.83\,\mathrm{MPa}\)"]


def test_a_framed_option_stays_text(tmp_path):
    toml = '[[problem]]\npath = "bar"\ngiven = { d = "10 mm", P = "10 kN" }\n'
    solution = export(tmp_path, toml, source=AWKWARD).text("generalfeedback")
    assert FRAMED.findall(solution)[-1] == "=d &lt; 15 &amp; {thin} #1"


def test_a_table_cell_can_wrap_before_its_value(tmp_path):
    toml = T_COLUMN + 'given = { b_f = "120 mm", t_f = "30 mm" }\n'
    cells = re.findall(r"<td[^>]*>(.*?)</td>", export(tmp_path, toml).text("generalfeedback"))
    assert cells[0] == "1: flange"
    assert re.fullmatch(r"\\\(b_.*\\\) \\\(= 3600\\\)", cells[1])


def test_a_decimal_comma_course_is_still_told_to_type_a_point(tmp_path):
    """Moodle in English reads 12,5 as 125, while every language reads 12.5 rightly."""
    done = export(tmp_path, 'decimal = ","\n' + PINNED_BAR)
    assert "with a decimal point" in done.text()
    assert "{5:NUMERICAL:=314.1593:3.141593~" in done.text()
    assert "314{,}2" in done.text("generalfeedback")


def test_a_course_can_replace_the_words(tmp_path):
    words = '[words]\nmoodle_typing = "Nur <Zahlen>."\nmoodle_sign_slip = "Vorzeichen!"\n'
    text = export(tmp_path, words + PINNED_BAR).text()
    assert "Nur &lt;Zahlen&gt;." in text
    assert "#Vorzeichen!~" in text


def test_each_field_carries_its_own_figures(tmp_path):
    _, question = export(tmp_path, T_COLUMN).questions()[0]
    for field in (question.find("questiontext"), question.find("generalfeedback")):
        shown = re.findall(r'<img src="@@PLUGINFILE@@/([^"]+)" alt="[^"]', field.findtext("text"))
        assert shown
        assert shown == [file.get("name") for file in field.iter("file")]
        assert all(b64decode(file.text).startswith(b"<svg") for file in field.iter("file"))


def test_an_authors_text_is_no_markup_and_no_gap(tmp_path):
    done = export(tmp_path, source=AWKWARD, statement="Is <script> {2:SA:=x} or {#2} text?\x0b")
    around = GAP.sub("", done.text())
    assert not re.search(r"<script|<b>|<i>|\{#\d|\{\d:|\(h\)", around)
    for words in ("Bar <b> & {#1}", "Area (h) {1:NM:=3} <i>", "<script> {2:SA:=x} or {#2}"):
        assert words in as_seen(around)


@pytest.mark.parametrize("emoticon", ["(h)", "(y)", "(n)", "8-)", ":)", ":-(", "B-)", "|-.", "( )"])
def test_emoticons_are_hidden_from_the_filter_but_not_from_the_reader(emoticon):
    hidden = hidden_by_entities(f"see {emoticon} here")
    assert emoticon not in hidden
    assert as_seen(hidden) == f"see {emoticon} here"


@pytest.mark.parametrize(
    "pieces",
    [
        ["a + b"],
        [r"= 1234\,\mathrm{mm}", r" + \frac{a + b}{c - d}", r" - (e + f)\,[g - h]"],
        [r"\left|1234\,\mathrm{mm} - 5\,\mathrm{mm}\right|", r" \le 7", r"\quad\text{and}\quad x"],
        [r"\frac{1234\,\mathrm{mm}}{5678\,\mathrm{mm}}", " &lt; 12", " - 3"],
    ],
)
def test_long_formulas_break_only_outside_brackets(pieces):
    markup = wrapping_formula(as_seen("".join(pieces)))
    assert re.findall(r"\\\(\\displaystyle\{\}(.*?)\\\)", markup) == pieces
