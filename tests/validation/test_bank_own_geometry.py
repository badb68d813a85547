"""The eight problems with no worked case, against sectionproperties and anaStruct.

Each section and frame is traced here from the problem's statement.
"""

import math

import numpy as np
import pytest
from pytest import approx

from grader.errors import InputError
from tests.bank.solving import solved
from tests.validation.oracles import arc_corners, box_corners, oracle

analysis = oracle("sectionproperties.analysis")
pre = oracle("sectionproperties.pre")
shapely = oracle("shapely")
anastruct = oracle("anastruct")

MM = 1e3  # Their mesher rounds coordinates, so it is given millimetres.
STRAIGHT, CURVED = 2e-5, 1.5e-3  # The key's rounding; the loss from replacing curves by chords.
CHORDS = 120

in_both_systems = pytest.mark.parametrize("units", ["si", "us"])
on_three_seeds = pytest.mark.parametrize("seed", range(3))


class Meshed:
    """A Shapely outline as sectionproperties sees it, with results in SI."""

    def __init__(self, outline):
        scaled = shapely.transform(outline, lambda points: np.round(points * MM, 7))
        geometry = pre.Geometry(scaled.simplify(1e-6))
        self._section = analysis.Section(geometry.create_mesh(mesh_sizes=0, coarse=True))
        self._section.calculate_geometric_properties()
        self.area = self._section.get_area() / MM**2
        self.x_bar, self.y_bar = np.array(self._section.get_c()) / MM
        self.Ix, self.Iy, _ = np.array(self._section.get_ic()) / MM**4
        self.Sx = min(self._section.get_z()[:2]) / MM**3
        self.x, self.y = self._section.mesh["vertices"].T / MM

    def stresses(self, N=0.0, stretch_top=0.0, stretch_right=0.0):
        loads = {"n": N, "mxx": stretch_top * MM, "myy": -stretch_right * MM}
        return self._section.calculate_stress(**loads).get_stress()[0]["sig_zz"] * MM**2

    def thrust_at(self, x, y):
        """The stresses under a compressive force of 1 at this point."""
        return self.stresses(-1, self.y_bar - y, self.x_bar - x)


def plate(left, right, bottom, top):
    return shapely.Polygon(box_corners(left, right, bottom, top))


def disc(d, x=0, y=0):
    return shapely.Polygon(np.add(arc_corners(d / 2, 0, 2 * math.pi, CHORDS)[:-1], (x, y)))


def tee(b_f, t_f, t_w, h_w):
    return plate(-b_f / 2, b_f / 2, h_w, h_w + t_f) | plate(-t_w / 2, t_w / 2, 0, h_w)


def zero_of(places, stresses):
    return np.polyfit(stresses, places, 1)[1]


def wall_forces(points, Fx, Fy):
    """The pull, and the hogging moment, at the root of a bent cantilever loaded at its tip."""
    frame = anastruct.SystemElements()
    frame.add_sequential_elements([list(point) for point in points])
    frame.add_support_fixed(1)
    frame.point_load(len(points), Fx=Fx, Fy=Fy)
    frame.solve()
    root = frame.get_element_results(1, verbose=True)
    return root["N"][0], root["M"][0]


@in_both_systems
@pytest.mark.parametrize(
    "pins", [{}, {"P": "3000 kN", "M": "40 kN*m"}], ids=["drawn", "no tension"]
)
def test_crane_box_section(units, pins):
    v = solved("crane-box-section", units, **pins)
    box = Meshed(plate(0, v.h, 0, v.b) - plate(v.t, v.h - v.t, v.t, v.b - v.t))
    stresses = v.P * box.thrust_at(box.x_bar + v.M / v.P, box.y_bar)
    faces = stresses[box.x.argmax()], stresses[box.x.argmin()]
    expected = box.area, box.Iy, *faces, abs(zero_of(box.x, stresses))
    assert approx(expected, rel=STRAIGHT) == (v.A, v.I, v.sigma_front, v.sigma_back, v.d)


@in_both_systems
@on_three_seeds
def test_drill_standard(units, seed):
    v = solved("drill-standard", units, seed)
    back = v.t_f + v.h_w
    standard = Meshed(
        plate(0, v.t_f, -v.b_in / 2, v.b_in / 2)
        | plate(v.t_f, back, -v.t_w / 2, v.t_w / 2)
        | plate(back, back + v.t_f, -v.b_out / 2, v.b_out / 2)
    )
    stresses = -v.P_allow * standard.thrust_at(-v.a, 0)
    expected = standard.x_bar, standard.Iy, stresses.max(), stresses[standard.x.argmax()]
    assert approx(expected, rel=STRAIGHT) == (v.x_bar, v.I, v.sigma_t_allow, v.sigma_outer)


@in_both_systems
@on_three_seeds
def test_offset_link(units, seed):
    v = solved("offset-link", units, seed)
    tube = Meshed(disc(v.D, y=v.a + v.D / 2) - disc(v.D - 2 * v.t, y=v.a + v.D / 2))
    stresses = v.P * tube.thrust_at(0, 0)
    sides = stresses[tube.y.argmin()], stresses[tube.y.argmax()]
    expected = tube.area, tube.Ix, v.P * tube.y_bar, *sides
    assert approx(expected, rel=CURVED) == (v.A, v.I, v.M, v.sigma_inner, v.sigma_outer)


@in_both_systems
@on_three_seeds
def test_inclined_crank(units, seed):
    v = solved("inclined-crank", units, seed)
    force = -v.F_allow * math.cos(v.alpha), -v.F_allow * math.sin(v.alpha)
    pull, hogging = wall_forces([(0, 0), (v.L, 0)], *force)
    web = Meshed(plate(0, v.b, 0, v.h))
    stresses = web.stresses(pull, hogging)
    expected = web.Sx, abs(stresses).max(), -pull, hogging, stresses[web.y.argmax()]
    assert approx(expected, rel=STRAIGHT) == (v.S, v.sigma_allow, v.N, v.M, v.sigma_upper)


@in_both_systems
@on_three_seeds
def test_bearing_bracket(units, seed):
    v = solved("bearing-bracket", units, seed)
    arm = Meshed(plate(0, v.b, -v.h, 0) - plate(v.t_r, v.b - v.t_r, -v.h, -v.t_p))
    pull, hogging = wall_forces([(0, arm.y_bar), (v.L, arm.y_bar), (v.L, v.a)], v.H, -v.V)
    stresses = arm.stresses(pull, hogging)
    expected = -arm.y_bar, arm.Ix, hogging, stresses.max(), arm.y_bar - zero_of(arm.y, stresses)
    assert approx(expected, rel=STRAIGHT) == (v.y_bar, v.I, v.M, v.sigma_t, v.y_0)


@in_both_systems
@pytest.mark.parametrize(
    "pins",
    [{}, {"w": "20 kN/m", "F": "8 kN"}, {"w": "0 kN/m", "L_AB": "0.5 m", "F": "20 kN"}],
    ids=["drawn", "hogging governs", "sagging governs"],
)
def test_hinged_beam(units, pins):
    v = solved("hinged-beam", units, **pins)
    B, D, C = v.L_AB, v.L_AB + v.a, v.L_AB + v.L_BC
    frame = anastruct.SystemElements()
    frame.add_sequential_elements([[0, 0], [B, 0], [D, 0], [C, 0]])
    frame.add_sequential_elements([[D, 0], [D, 0.5], [D + v.s, 0.5]])
    frame.add_support_fixed(1)
    frame.add_internal_hinge(2)
    frame.add_support_roll(4)
    frame.q_load(-v.w, 1, direction="y")
    frame.point_load(6, Fy=-v.F)
    frame.solve()
    # They report the forces on the supports, and take hogging as positive.
    reactions = [-frame.get_node_results_system(node)["Fy"] for node in (1, 4)]
    moments = -np.concatenate([frame.get_element_results(n, verbose=True)["M"] for n in (1, 2, 3)])
    extremes = moments.min(), moments.max()
    assert approx((*reactions, *extremes), rel=5e-4) == (v.R_A, v.R_C, v.M_min, v.M_max)

    section = Meshed(tee(v.b_f, v.t_f, v.t_w, v.h_w))
    stresses = np.concatenate([section.stresses(stretch_top=-M) for M in extremes])
    expected = section.y_bar, section.Ix, stresses.max(), -stresses.min()
    assert approx(expected, rel=5e-4) == (v.y_bar, v.I, v.sigma_t, v.sigma_c)


def column(v):
    if v.shape == "rectangle":
        return Meshed(plate(0, v.b, 0, v.h))
    if v.shape == "ring":
        return Meshed(disc(v.D) - disc(v.d))
    outline = tee(v.b, v.t, v.t, v.h - v.t)
    return Meshed(outline | plate(-v.b / 2, v.b / 2, 0, v.t) if v.shape == "I" else outline)


@in_both_systems
@pytest.mark.parametrize("shape", ["rectangle", "ring", "I", "T"])
def test_section_core(units, shape):
    verdicts = set()
    for seed in range(20):
        v = solved("section-core", units, seed, shape=shape)
        section = column(v)
        assert approx((section.Ix, section.Iy), rel=CURVED) == (v.I_x, v.I_y)
        on_x, on_y, loaded = (
            section.thrust_at(section.x_bar + x, section.y_bar + y).max() * section.area
            for x, y in ((v.k_x, 0), (0, v.k_y), (v.e_x, v.e_y))
        )
        assert approx((0, 0), abs=CURVED) == (on_x, on_y)
        assert v.tension == ("Yes" if loaded > 0 else "No")
        verdicts.add(v.tension)
        if seed >= 2 and len(verdicts) == 2:
            break
    assert verdicts == {"Yes", "No"}


@pytest.mark.parametrize("e_y", [0, 40, 75])
def test_the_core_of_a_tee_is_bounded_by_the_corners_of_both_flange_and_web(e_y):
    size = {"shape": "T", "b": "400 mm", "h": "600 mm", "e_y": f"{e_y} mm"}
    section = column(solved("section-core", e_x="10 mm", **size))
    at = [section.thrust_at(e_x / MM, section.y_bar + e_y / MM).max() for e_x in range(100)]
    first_outside = np.argmax(np.array(at) > 0)
    for e_x, tension in ((first_outside - 1, "No"), (first_outside, "Yes")):
        assert solved("section-core", e_x=f"{e_x} mm", **size).tension == tension


@pytest.mark.parametrize("b", [90, 240, 300, 420, 540])
@pytest.mark.parametrize(("across", "up"), [(2, 0), (1, 1), (0, 2)])
def test_a_force_on_the_edge_of_the_middle_third_causes_no_tension(b, across, up):
    sizes = {"b": b, "h": 2 * b, "e_x": across * b / 12, "e_y": up * b / 6}
    pins = {name: f"{size} mm" for name, size in sizes.items()}
    assert solved("section-core", shape="rectangle", **pins).tension == "No"


def top_corners(v):
    """Anticlockwise, from the upper left corner of the rectangle."""
    steps = np.linspace(1, 0, CHORDS // 2)
    return {
        "triangle": [(v.b, 0), (0, v.s)],
        "half circle": np.add(arc_corners(v.s, 0, math.pi, CHORDS // 2), (v.s, 0)),
        "quarter circle": arc_corners(v.s, 0, math.pi / 2, CHORDS // 2),
        "parabola": [(v.b * u, 4 * v.s * u * (1 - u)) for u in steps],
        "spandrel": [(v.b * u, v.s * u**2) for u in steps],
    }[v.top]


@in_both_systems
@pytest.mark.parametrize("cut_out", ["circle", "sector"])
@pytest.mark.parametrize(
    "top", ["triangle", "half circle", "quarter circle", "parabola", "spandrel"]
)
def test_built_up_section(units, top, cut_out):
    v = solved("built-up-section", units, top=top, cut_out=cut_out)
    solid = shapely.Polygon(
        [(0, 0), (v.b, 0), (v.b, v.h), *np.add(top_corners(v), (0, v.h)), (0, v.h)]
    )
    wedge = np.add([(0, 0), *arc_corners(v.c, -v.alpha, v.alpha, CHORDS // 4)], (v.a, v.h / 2))
    area = Meshed(
        solid - (disc(v.c, v.a, v.h / 2) if cut_out == "circle" else shapely.Polygon(wedge))
    )
    expected = area.area, area.x_bar, area.y_bar, area.Ix, area.Iy
    assert approx(expected, rel=5e-4) == (v.A, v.x_bar, v.y_bar, v.I_x, v.I_y)


@pytest.mark.parametrize(
    ("problem", "pins", "cause"),
    [
        ("crane-box-section", {"b": "200 mm", "t": "100 mm"}, "leave a hollow"),
        ("drill-standard", {"b_out": "20 mm", "t_w": "25 mm"}, "narrower than both"),
        ("offset-link", {"D": "40 mm", "t": "20 mm"}, "leave a bore"),
        ("inclined-crank", {"alpha": "120 deg"}, "toward the shaft"),
        ("bearing-bracket", {"b": "100 mm", "t_r": "50 mm"}, "leave a gap"),
        ("hinged-beam", {"a": "3 m", "s": "1 m", "L_BC": "3.5 m"}, "between B and C"),
        ("section-core", {"shape": "ring", "b": "500 mm", "h": "500 mm"}, "must exceed its"),
        ("section-core", {"shape": "I", "h": "500 mm", "t": "250 mm"}, "room for a web"),
        ("section-core", {"shape": "T", "b": "80 mm", "t": "80 mm"}, "narrower than the flange"),
        ("built-up-section", {"top": "half circle", "s": "150 mm"}, "half circle must fit"),
        ("built-up-section", {"c": "120 mm"}, "lie in the rectangle"),
    ],
)
def test_impossible_data_are_refused(problem, pins, cause):
    with pytest.raises(InputError, match=cause):
        solved(problem, **pins)
