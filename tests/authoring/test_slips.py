"""An author's slip is reported with its file, line and cure, whichever command meets it."""

from pathlib import Path

import pytest
from starlette.testclient import TestClient

from exgen.model.bank import load_problem
from exgen.site.app import create_app
from tests.own_problems import BAR, write_problem

NEXT_LINE = len(BAR.strip().splitlines()) + 1
STATEMENT = "A bar {{ d }} across\ncarries $P = {{ P }}$.\n"


@pytest.mark.parametrize(
    ("line", "cure"),
    [
        ("P + d", "Cannot add or subtract a force and a length"),
        ('problem.require(d < 0, "it must be negative")', "Loosen it"),
        ('problem.remark("$\\theta$")', r"garbles \theta"),
        ('problem.remark(r"$\\sgima$")', r"Did you mean \sigma"),
        ('problem.step("r", d / 2, "mm", "Radius", symbol=r"\\mathcal R")', "not supported"),
        ('problem.table("T", [r"$\\oiint$"], Column("r", [d / 2], "mm"))', "not supported"),
        ('problem.remark("${{ A }}^2$")', "used twice"),
        ('problem.step("r", d / 2, "mm", d)', "order of the arguments"),
        ("circle(d)", "from exgen.mechanics import circle"),
        ("from exgen import circle", "from exgen.mechanics import circle"),
        ("problem.requir", 'Did you mean "require"'),
        ('between(1, 5, "mm")', "three numbers"),
        ("import numpy; numpy.sqrt(A)", "exgen's sqrt"),
        ("d(2)", "product with *"),
        ("raise SystemExit", "Remove it"),
    ],
)
def test_slip_in_the_definition(exgen, line, cure):
    write_problem(Path(), BAR + line)
    message = exgen("solve", "bar", exit_code=1).stderr
    assert f"problem.py, line {NEXT_LINE}: " in message
    assert cure in message


@pytest.mark.parametrize(
    ("text", "line", "cure"),
    [
        ("{{ D }}", 3, 'Did you mean "d"'),
        ("$$\na +\n\\oiint\n$$", 5, "not supported"),
        ('{% if units == "us" %}\n$\\SI{1}{m}${% endif %}', 4, "Write a unit as"),
        ("\\emph{thin}", 3, "outside a formula"),
        ("\\(x\\)", 3, "between dollar signs"),
        ("$x = 1", 3, "no partner"),
        ("$d = { d }$", 3, "write {{ d }}"),
        ("![rod](rod.png)", 3, "Draw it"),
    ],
)
def test_slip_in_the_statement(exgen, text, line, cure):
    write_problem(Path(), statement=STATEMENT + text)
    message = exgen("solve", "bar", exit_code=1).stderr
    assert f"statement.md, line {line}: " in message
    assert cure in message


@pytest.mark.parametrize(
    "text",
    ["It costs $5.", "\\$ and `\\code`", "<!-- \\todo -->", "$\\frac{ {{ d }} }{2}$ \\[1\\]"],
)
def test_ordinary_text_is_no_slip(exgen, text):
    write_problem(Path(), statement=STATEMENT + text)
    assert "Answers" in exgen("solve", "bar").stdout


def test_build_and_serve_report_latex_at_its_line(exgen, caplog):
    folder = write_problem(Path(), statement=STATEMENT + "$\\oiint$")
    Path("a.toml").write_text('[[problem]]\npath = "bar"', encoding="utf-8")
    message = exgen("build", "a.toml", "--count", 1, "-o", "out", exit_code=1).stderr
    assert message.startswith(f"Error: {folder.absolute() / 'statement.md'}, line 3: ")
    TestClient(create_app([load_problem(folder)], None, None)).get("/")
    assert "statement.md, line 3: " in caplog.text
