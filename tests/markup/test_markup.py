from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exgen.markup import maths_to_mathml, maths_to_plain, to_html, to_plain, to_typst
from exgen.markup.html import html_of
from exgen.markup.plain import plain_of
from exgen.markup.typst import typst_of
from grader.errors import InputError


def inside(latex):
    return maths_to_mathml(latex).partition(">")[2].removesuffix("</math>")


@pytest.mark.parametrize(
    ("latex", "plain"),
    [
        (r"-\frac{-3}{4}", "−(−3/4)"),
        (r"1 + \frac{-3}{4} - \frac{3}{4}", "1 + (−3/4) − 3/4"),
        (r"\frac{a + b}{c\,d}", "(a + b)/(c d)"),
        (r"\frac{M\,c}{I}", "M c/I"),
        (r"a - \frac{b - c}{2}", "a − (b − c)/2"),
        (r"\frac{1}{2}\,b", "(1/2) b"),
        (r"\frac{\frac{a}{b}}{\frac{c}{d}}", "(a/b)/(c/d)"),
        (r"\frac{P}{(a)(b)}", "P/((a)(b))"),
        (r"\frac{P}{(a + b)^{2}}", "P/(a + b)²"),
        (r"\left(\frac{d}{2}\right)^{4}", "(d/2)⁴"),
        (r"\frac12", "1/2"),
        (r"-23{,}5 \times 10^{-6}\,\mathrm{mm}^{4}", "−23,5 × 10⁻⁶ mm⁴"),
        (r"\sigma_{\mathrm{tip}} \le -5", "σ_tip ≤ −5"),
        (r"A_{12}y_1", "A₁₂y₁"),
        (r"x^{n + 1}", "x^(n + 1)"),
        (r"x^{1.5}", "x^1.5"),
        (r"\sqrt{a + b}", "√(a + b)"),
        (r"f'_c", "f′_c"),
        (r"\bar{y}", "ȳ"),
        (r"30^{\circ}", "30°"),
        (r"20\,{}^{\circ}\mathrm{C}", "20 °C"),
        (r"2\sin\theta + \cos(x)", "2 sin θ + cos(x)"),
        (r"\mathrm{kN}{\cdot}\mathrm{m}", "kN⋅m"),
        (r"\begin{aligned} a &= 1 \\ b &= 2 \end{aligned}", "a = 1; b = 2"),
    ],
)
def test_plain_maths_keeps_its_meaning(latex, plain):
    assert maths_to_plain(latex) == plain


@pytest.mark.parametrize(
    ("latex", "mathml"),
    [
        (r"\frac{P}{12.5}", "<mfrac><mi>P</mi><mn>12.5</mn></mfrac>"),
        (r"d_1^{2}", "<msubsup><mi>d</mi><mn>1</mn><mn>2</mn></msubsup>"),
        (r"\mathrm{N}", '<mi mathvariant="normal">N</mi>'),
        (r"\mathrm{MPa}", "<mi>MPa</mi>"),
        (r"4{,}5", "<mn>4,5</mn>"),
        (r"\sqrt[3]{x}", "<mroot><mi>x</mi><mn>3</mn></mroot>"),
        (r"\text{<b>\&}", "<mtext>&lt;b&gt;&amp;</mtext>"),
        ("x^23", "<mrow><msup><mi>x</mi><mn>2</mn></msup><mn>3</mn></mrow>"),
    ],
)
def test_mathml(latex, mathml):
    assert inside(latex) == mathml


def test_markdown_becomes_html_and_raw_html_stays_text():
    assert to_html("**a** <script>\n\n- b") == (
        "<p><strong>a</strong> &lt;script&gt;</p><ul><li>b</li></ul>"
    )
    assert to_html("1. *a*", inline=True) == "1. <em>a</em>"
    assert "<th>a</th>" in to_html("| a |\n|---|\n| 1 |")
    assert "<a" not in to_html("[x](javascript:alert(1))")


def test_tex_is_left_for_mathjax():
    assert to_html("$a < 5$", maths="tex", inline=True) == r"\(a &lt; 5\)"
    assert to_html("$$a_1 * b_2 * c$$", maths="tex") == r"<p>\[a_1 * b_2 * c\]</p>"


def test_prices_are_not_maths():
    assert to_plain(r"$5 or $10, or \$x\$") == "$5 or $10, or $x$"


def test_plain_text_keeps_paragraphs_and_lists():
    assert to_plain("a\nb $x$ c\n\n3. d\n4. e") == "a b x c\n\n3. d\n4. e"


@pytest.mark.parametrize(
    ("markdown", "cure"),
    [
        (
            r"$\sigam = 12$",
            r"\sigam = 12$: the command \sigam is not supported. Did you mean \sigma",
        ),
        (r"$\SI{5}{kN}$", r"5\,\mathrm{kN}"),
        (r"$\frac{a}{b$", "} is missing"),
        (r"$\frac{a}$", r"\frac lacks an argument"),
        (r"$a}$", "} has no {"),
        (r"$\left( a$", r"\right is missing"),
        (r"$a_b_c$", "used twice"),
        (r"$a %$", r"Write \%"),
        (r"$\begin{array}a\end{array}$", "Use one of aligned"),
        ("$" + "{" * 2000 + "$", "nested more than"),
        ("![a](beam.png)", "beam.png cannot be shown"),
    ],
)
@pytest.mark.parametrize("convert", [to_plain, to_typst, lambda text: to_html(text, maths="tex")])
def test_every_medium_refuses_the_same_faults(convert, markdown, cure):
    with pytest.raises(InputError) as caught:
        convert(markdown)
    assert cure in str(caught.value)


PIECES = [
    *("$", "$", "$", "1", "23", "4.5", "90817", "908170000", " ", " ", "\n", "\n\n", ". ", "-"),
    *("x", "^", "_", "{", "}", "^{", "{,}", r"\frac", r"\sqrt", r"\bar", "&#", ";", "*", "%"),
    *("[a](", ")", "<", "'", "|", r"\text{", r"\mathrm{", "_{+"),
]


def outcome(convert, *arguments):
    try:
        return convert(*arguments)
    except InputError as error:
        return str(error)


@settings(derandomize=True, max_examples=400, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join), st.booleans())
def test_refilling_a_skeleton_equals_converting_afresh(text, as_maths):
    text = f"${text.replace('$', '')}$" if as_maths else text
    assert outcome(to_plain, text) == outcome(plain_of, text)
    assert outcome(to_typst, text) == outcome(typst_of, text, False)
    assert outcome(to_html, text) == outcome(html_of, text, "mathml", False)


def test_a_command_without_braces_takes_one_real_digit():
    assert to_typst(r"$\mathbf 12$") == '#maths("12", $bold(1) 2$)'


def test_a_power_of_ten_is_no_place_to_break_a_line():
    assert to_typst(r"$5 \times 10^{6}$") == '#"5\u00a0×\u00a010⁶"'
    assert 'class("normal", times)' in to_typst(r"$5 \times 10^{6} x$")
    assert "class" not in to_typst(r"$5 \times 12^{6} x$")


def test_values_are_running_text_and_only_symbols_and_fractions_are_equations():
    typst = to_typst(r"So $b = \frac{1}{2} - 3\,\mathrm{m}^{2} = c$.").replace("\u00a0", "~")
    assert typst == (
        '#"So "#maths("b", $b$)#"~=~"#maths("1/2", $frac(1, 2)$)#" −~3~m² =~"#maths("c", $c$)#"."'
    )


def test_environments_are_well_formed_mathml():
    mathml = maths_to_mathml(r"\begin{cases} 1 & x < 0 \\ 2 & x > 0 \\ \end{cases}", display=True)
    root = ElementTree.fromstring(mathml)
    assert root.get("display") == "block"
    assert [len(row) for row in root.findall(".//{*}mtr")] == [2, 2]
