import pytest

from exgen.drawing.page.canvas import Canvas, Spot
from exgen.drawing.page.labels import faults
from exgen.drawing.page.text import typeset
from grader.errors import InputError


def test_symbols_are_italic_and_subscripts_return_to_the_line():
    assert typeset(r"$\sigma_{\mathrm{tip}}$ = -40 MPa").markup == (
        '<tspan font-style="italic">σ</tspan><tspan font-size="75" dy="20">tip</tspan>'
        '<tspan dy="-20"> = −40 MPa</tspan>'
    )


def test_digits_and_primes_are_upright():
    assert typeset("$2x'$").markup == '2<tspan font-style="italic">x</tspan>′'


def test_a_bar_lies_over_its_letter():
    text = typeset(r"$\bar{y}$")
    ((start, end, height),) = text.bars
    assert 0 < start < end < text.width
    assert 5 < height < text.height - text.descent


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (r"$\frac{a}{b}$", r"uses \\frac"),
        (r"$\sigam$", r'Did you mean "\\[sS]igma"'),
        ("$x", "without its partner"),
        ("$x_{a$", "unbalanced"),
        ("$x}$", "unbalanced"),
        ("$x_$", "nothing after"),
        ("x" * 500, "Shorten"),
    ],
)
def test_unsupported_markup_is_refused(source, message):
    with pytest.raises(InputError, match=message):
        typeset(source)


def test_each_kind_of_fault_is_measured():
    canvas = Canvas(1, (0, 0, 100, 100))
    canvas.line([(0, 0), (100, 100)])
    for name, x, y in [("on", 45, 45), ("off", 60, 40), ("a", 5, 70), ("b", 9, 75), ("z", 95, 5)]:
        canvas.write(typeset(name), Spot((x, y, x + 10, y + 10)))
    assert faults([(canvas, (0, 0))], (0, 0, 100, 100)) == (
        'label "on" is crossed by a line',
        'label "z" is clipped',
        'labels "a" and "b" touch',
    )
