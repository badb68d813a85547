from math import pi
from random import Random

import pytest

from exgen import mechanics as m
from exgen.drawing import Figure
from grader.errors import InputError
from tests.drawing.variants import Millimetres, symbols, texts

b, h, t, s, c, y_bar = symbols("b h t s c y_bar")
SHAPES = {
    "rectangle": (m.rectangle(b, h), [b, h]),
    "circle": (m.circle(b), [b]),
    "ring": (m.ring(b, t), [b, t]),
    "tube": (m.ring(b, b - 2 * t), [b, t]),
    "box": (m.box(b, h, t, s), [b, h, t, s]),
    "t": (m.t_section(b, t, s, h), [b, t, s, h]),
    "i": (m.i_section(h, b, t, s), [h, b, t, s]),
    "unequal i": (m.unequal_i_section(b, t, s, h, c, t), [b, t, s, h, c]),
    "channel": (m.channel(h, b, t, s), [h, b, t, s]),
    "angle": (m.angle(b, h, t), [b, h, t]),
    "z": (m.z_section(h, b, t), [h, b, t]),
    "triangle": (m.triangle(b, h, t), [b, h, t]),
    "half circle": (m.half_circle(b), [b]),
    "quarter circle": (m.quarter_circle(b), [b]),
    "sector": (m.sector(b, 0.6), [b]),
    "parabola": (m.parabola(b, h), [b, h]),
    "spandrel": (m.spandrel(b, h), [b, h]),
}


def dimensioned(section, dimensions, v):
    figure = Figure(v)
    view = figure.view()
    view.section(v(section), dimensions=dimensions)
    return figure.render("alt"), {d.text.source.split("$")[1]: d for d in view._scene.dimensions}


@pytest.mark.parametrize("name", SHAPES)
def test_every_standard_shape_is_dimensioned_truly_and_clearly(name):
    section, sizes = SHAPES[name]
    for seed in range(12):
        random = Random(seed)
        long = {key: random.randrange(80, 300, 10) / 1000 for key in "bhc"}
        v = Millimetres(**long, **{key: random.randrange(4, 30, 2) / 1000 for key in "ts"})
        picture, placed = dimensioned(section.turned(seed % 4 * pi / 2), sizes, v)
        assert picture.faults == (), seed
        assert sorted(texts(picture)) == sorted(f"{x.name} = {v.label(x)}" for x in sizes)
        for key, d in placed.items():
            axis = d.side in ("left", "right")
            assert abs(d.start[axis] - d.end[axis]) == pytest.approx(v.values[key])


def test_sizes_that_happen_to_be_equal_keep_their_places():
    v = Millimetres(b=0.1, h=0.1, t=0.02, s=0.02)
    for sizes in ([b, t, s, h], [h, s, t, b]):
        _, placed = dimensioned(m.t_section(b_f=b, t_f=t, t_w=s, h_w=h), sizes, v)
        assert {key for key, d in placed.items() if d.side in ("left", "right")} == {"t", "h"}


def test_a_step_is_measured_from_the_centroid_and_kept_secret_in_a_question():
    v = Millimetres(b=0.09, h=0.09, y_bar=0.03, secret={"y_bar"})
    picture, placed = dimensioned(m.triangle(b, h), [y_bar], v)
    assert texts(picture) == ["ybar"]
    assert sorted([placed["y_{bar}"].start[1], placed["y_{bar}"].end[1]]) == pytest.approx(
        [0, 0.03]
    )


def test_a_size_that_the_section_lacks_is_refused():
    with pytest.raises(InputError, match=r'No two corners .* "\$c\$ = 77 mm"'):
        dimensioned(m.rectangle(b, h), [c], Millimetres(b=0.1, h=0.2, c=0.077))
