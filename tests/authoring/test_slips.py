"""An author's slip is reported with its file, line and cure, whichever command meets it."""

from pathlib import Path

import pytest
from starlette.testclient import TestClient

from exgen.model.banks.loading import load_problem
from exgen.site.app import create_app
from tests.own_problems import BAR, write_problem

NEXT_LINE = len(BAR.strip().splitlines()) + 1
STATEMENT = "A bar {{ d }} across\ncarries $P = {{ P }}$.\n"


@pytest.mark.parametrize(
    ("line", "cure"),
    [
        ("P + d", "Cannot add or subtract a force and a length"),
        ('problem.require(d < 0, "it must be negative")', "Make it less strict"),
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
        ("x = 1\0", "NUL character"),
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
    TestClient(create_app([load_problem(folder)], None, None)).get("/p/bar")
    assert "statement.md, line 3: " in caplog.text


def test_files_that_were_saved_wrongly(exgen):
    folder = write_problem(Path(), statement="\n")
    assert "statement.md: this is empty" in exgen("solve", "bar", exit_code=1).stderr
    (folder / "problem.py").rename(folder / "problem.py.txt")
    for command in ("solve", "check"):
        assert "Take the ending .txt off" in exgen(command, "bar", exit_code=1).stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_saved_on_windows_give_the_same_solution(exgen, encoding):
    folder = write_problem(Path(), BAR.replace("Area", "Fläche"), "Träger\n{{ d }} {{ P }}")
    clean = exgen("solve", "bar").stdout
    for file in folder.iterdir():
        file.write_text(file.read_text(encoding="utf-8"), encoding=encoding, newline="\r\n")
    assert exgen("solve", "bar").stdout == clean


@pytest.mark.parametrize(("ends", "word"), [("fixed-free", "Loose"), ("fixed-fixed", "Held")])
def test_text_may_test_a_part_of_an_option(exgen, ends, word):
    source = BAR + 'problem.pick("ends", ["fixed-free", "fixed-fixed"])'
    write_problem(Path(), source, '{% if "free" in ends %}Loose{% else %}Held{% endif %}')
    assert word in exgen("solve", "bar", f"ends={ends}").stdout
