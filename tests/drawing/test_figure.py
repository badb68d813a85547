import re
from io import BytesIO
from itertools import pairwise
from math import nan
from random import Random
from xml.etree import ElementTree

import pypdf
import pytest
import typst

from exgen.drawing import Figure
from grader.errors import InputError
from tests.drawing.course_trials import COURSE_TRIALS
from tests.drawing.trials import TRIALS, t_column_solved

SVG = "{http://www.w3.org/2000/svg}"


def drawn(trial, seed=0):
    figure = Figure()
    trial(figure, Random(seed))
    return figure.render("A trial")


def views(figure):
    return ElementTree.fromstring(figure.render("alt").svg).findall(f"{SVG}g")


def page_points(view, fill):
    """The corners of a view's first path with this fill, in tenths of a point, y down."""
    dx, dy = map(int, re.findall(r"-?\d+", view.get("transform")))
    numbers = re.findall(r"-?\d+", view.find(f".//{SVG}path[@fill='{fill}']").get("d"))
    return [int(x) + dx for x in numbers[::2]], [int(y) + dy for y in numbers[1::2]]


def plate():
    figure = Figure()
    view = figure.view()
    view.rectangle((0, 0), (0.3, 0.2))
    return figure, view


@pytest.mark.parametrize("trial", TRIALS)
def test_trial_figures_are_clear_and_small_at_any_proportions(trial):
    for seed in range(60):
        picture = drawn(trial, seed)
        assert picture.faults == (), seed
        assert picture.width <= 450, seed
        assert picture.height <= (320 if trial.__name__ in ("beam", "chain_link") else 205), seed
        assert len(picture.svg.encode()) < 6500, seed


@pytest.mark.parametrize("trial", COURSE_TRIALS)
def test_course_figures_are_clear_and_fit_a_phone_at_any_proportions(trial):
    for seed in range(20):
        picture = drawn(trial, seed)
        assert picture.faults == (), seed
        assert max(piece.width for piece in picture.pieces) <= 388, seed


def test_pieces_hold_every_view_once_and_only_the_first_is_described():
    figure, view = plate()
    figure.view("Stress", beside=view).stress([(0, 1, "low"), (0.2, -3, "high")])
    figure.view("End").circle((0, 0), 1)
    picture = figure.render("Two things")
    roots = [ElementTree.fromstring(piece.svg) for piece in picture.pieces]
    assert [len(root.findall(f"{SVG}g")) for root in roots] == [2, 1]
    assert [root.get("aria-label") for root in roots] == ["Two things", None]
    for root in roots:
        left, top, width, height = map(int, root.get("viewBox").split())
        for group in root.findall(f"{SVG}g"):
            dx, dy = map(int, re.findall(r"-?\d+", group.get("transform")))
            for text in group.findall(f"{SVG}text"):
                if not text.get("transform"):
                    assert left < dx + int(text.get("x")) < left + width
                    assert top < dy + int(text.get("y")) < top + height


@pytest.mark.parametrize("trial", TRIALS)
def test_svg_needs_no_ids_or_styles(trial):
    elements = list(ElementTree.fromstring(drawn(trial).svg).iter())
    assert {e.tag.removeprefix(SVG) for e in elements} <= {
        *("svg", "rect", "g", "path", "text", "tspan")
    }
    assert not {name for e in elements for name in e.attrib} & {"id", "style", "class"}


def test_rendering_again_gives_the_same_picture():
    figure = Figure()
    t_column_solved(figure, Random(0))
    assert figure.render("A trial") == figure.render("A trial") == drawn(t_column_solved)


def test_bodies_are_to_scale():
    xs, ys = page_points(views(plate()[0])[0], "#eee")
    assert (max(xs) - min(xs)) / (max(ys) - min(ys)) == pytest.approx(1.5, rel=0.005)


def test_a_diagram_beside_a_body_shares_its_heights_and_puts_compression_on_the_left():
    figure, view = plate()
    figure.view(beside=view).stress([(0, 1), (0.2, -3)])
    body, diagram = views(figure)
    _, body_ys = page_points(body, "#eee")
    xs, ys = page_points(diagram, "#d4d4d4")
    assert min(ys) == pytest.approx(min(body_ys), abs=1)
    assert max(ys) == pytest.approx(0.25 * min(body_ys) + 0.75 * max(body_ys), abs=2)
    assert min(xs) < max(xs) == min(page_points(diagram, "#fff")[0])


def test_a_plot_below_a_body_shares_its_span():
    figure, view = plate()
    figure.view(below=view).plot([(0, 0), (0.1, 5), (0.3, 0)])
    body, plot = views(figure)
    (body_xs, body_ys), (xs, ys) = page_points(body, "#eee"), page_points(plot, "#e2e2e2")
    assert (min(xs), max(xs)) == (min(body_xs), max(body_xs))
    assert min(ys) > max(body_ys)


def test_a_finely_sampled_parabola_stays_smooth_with_few_points():
    figure, view = plate()
    figure.view(below=view).plot([(0.3 * i / 400, i * (400 - i)) for i in range(401)])
    xs, ys = page_points(views(figure)[1], "#e2e2e2")
    assert len(xs) < 50
    for (x0, y0), (x1, y1) in pairwise(zip(xs, ys, strict=True)):
        t = ((x0 + x1) / 2 - min(xs)) / (max(xs) - min(xs))
        height = 4 * t * (1 - t) * (max(ys) - min(ys))
        assert max(ys) - (y0 + y1) / 2 == pytest.approx(height, abs=2)


def test_longer_dimensions_stand_further_out_whatever_their_order():
    figure, view = plate()
    for name, x in (("long", 0.3), ("short", 0.1), ("medium", 0.2)):
        view.dimension((0, 0), (x, 0), name, "below")
    texts = sorted(views(figure)[0].iter(f"{SVG}text"), key=lambda text: int(text.get("y")))
    assert [text.text for text in texts] == ["short", "medium", "long"]


def test_a_distant_neutral_axis_becomes_a_note():
    figure, view = plate()
    view.neutral_axis((0, 50))
    picture = figure.render("alt")
    assert "N.A. lies well outside" in picture.svg
    assert picture.height < 150


def test_labels_that_cannot_be_placed_are_reported():
    figure, view = plate()
    for number in range(60):
        view.label((0, 0), f"a rather long label, number {number}")
    assert any("touch" in fault for fault in figure.render("alt").faults)


def test_text_stays_text():
    figure, view = plate()
    view.label((0, 0), '<b>&"\x00')
    root = ElementTree.fromstring(figure.render('"><script>').svg)
    assert root.get("aria-label") == '"><script>'
    assert root.find(f".//{SVG}text").text == '<b>&" '


def test_typst_sets_every_trial_accessibly_with_its_own_fonts(tmp_path):
    source = '#set document(title: "Trials")\n'
    for trial in TRIALS:
        (tmp_path / f"{trial.__name__}.svg").write_text(drawn(trial).svg, encoding="utf-8")
        source += f'#image("{trial.__name__}.svg", alt: "A trial")\n'
    (tmp_path / "main.typ").write_text(source, encoding="utf-8")
    pdf = typst.compile(tmp_path / "main.typ", ignore_system_fonts=True, pdf_standards=["ua-1"])
    text = "".join(page.extract_text() for page in pypdf.PdfReader(BytesIO(pdf)).pages)
    assert "−40.4 MPa" in text
    assert "compression" in text


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda view: view.circle((0, 0), 1, "hatched"), 'Did you mean "hatch"'),
        (lambda view: view.circle((0, 0), -1), "above zero"),
        (lambda view: view.support((0, 0), "pinn"), 'Did you mean "pin"'),
        (lambda view: view.force((0, 0), "dwn"), 'Did you mean "down"'),
        (lambda view: view.force((0, nan), 0), "finite number"),
        (lambda view: view.point(3), r"\(x, y\)"),
        (lambda view: view.label((0, 0), 12), "label's text"),
        (lambda view: view.line([(0, 0), (0, 0)]), "2 different points"),
        (lambda view: view.dimension((0, 0), (1, 0), "b", "top"), 'no side "top"'),
        (lambda view: view.stress([(0, 1)]), "two or more points"),
        (lambda view: view.shaft([(1, 0.1, 0.2)]), "bore"),
        (lambda view: view.shaft([1, 2]), "segments are"),
        (lambda view: view.steps("N", [1]), "one for each segment"),
        (lambda view: view.torque((0, 0), "up"), "along its shaft"),
        (lambda view: view.mohr(1, 2, 3, labels={"sigma1": "a"}), 'Did you mean "sigma_1"'),
        (lambda view: view.cut((0, 0), 0, reverse="Q"), 'no action on a cut "Q"'),
        (lambda view: view.centroid(), "no section"),
        (lambda view: Figure().view(beside=view), "same figure"),
        (lambda view: Figure().render("alt"), "empty view"),
    ],
)
def test_bad_arguments_are_named(draw, message):
    with pytest.raises(InputError, match=message):
        draw(plate()[1])


def test_steps_and_functions_jump_under_a_shafts_shoulder():
    figure = Figure()
    view = figure.view()
    view.shaft([(1, 0.05), (3, 0.03)])
    view.steps("N", [1, 2])
    view.diagram("N", lambda x: 1 if x < 1 else 2)
    shaft, *diagrams = views(figure)
    left, shoulder = sorted(set(page_points(shaft, "#eee")[0]))
    for diagram in diagrams:
        xs, ys = page_points(diagram, "#e2e2e2")
        assert sorted(set(xs)) == pytest.approx([left, shoulder, 4 * shoulder - 3 * left], abs=3)
        top, step, base = sorted(set(ys))
        assert base - top == 2 * (base - step)
