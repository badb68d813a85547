import math

import pytest
from pytest import approx

from exgen import mechanics as m
from exgen.mechanics import Beam, Couple, DistributedLoad, FixedSupport, Force, Support
from grader.errors import InputError

ENDS = [Support(0), Support(5)]


def test_the_peak_between_loads_is_exact():
    beam = Beam(5, ENDS, [DistributedLoad(0, 3, 20), Force(4, 50)])
    assert [reaction.force for reaction in beam.reactions] == approx([52, 58])
    assert beam.max_moment == approx((67.6, 2.6))
    assert beam.max_moment[::-1] in beam.moment_diagram()
    assert m.required_modulus(beam.max_moment.value * 1e6, 160) == approx(422500)


def test_a_triangular_load_peaks_at_the_handbook_value():
    beam = Beam(5, ENDS, [DistributedLoad(0, 5, 0, 12)])
    assert beam.max_moment == approx((12 * 25 / (9 * math.sqrt(3)), 5 / math.sqrt(3)))


def test_diagrams_show_both_sides_of_a_jump_and_close():
    beam = Beam(5, ENDS, [Couple(2, 10)])
    assert beam.shear_diagram() == [(0, 0), (0, 2), (2, 2), (2, 2), (5, 2), (5, 0)]
    assert beam.moment_diagram() == [(0, 0), (0, 0), (2, 4), (2, -6), (5, 0), (5, 0)]
    assert (beam.moment(2, "left"), beam.moment(2)) == (4, -6)
    assert (beam.shear(0, "left"), beam.shear(5)) == (2, 2)


def test_a_hinge_carries_exactly_no_moment():
    beam = Beam(0.9, [FixedSupport(0), Support(0.9)], [DistributedLoad(0, 0.9, 7e3)], [0.3])
    assert beam.moment(0.3) == 0
    assert beam.reactions[0] == approx((0, 4200, 945))
    assert beam.min_moment == approx((-945, 0))


def test_rounding_noise_in_a_position_makes_no_spike():
    beam = Beam(0.3, [Support(0), Support(0.3)], [Force(0.1 + 0.2, 9)])
    assert (beam.max_shear.value, beam.min_shear.value) == (0, 0)


@pytest.mark.parametrize(
    ("supports", "loads", "hinges", "cause"),
    [
        ([], [], [], "mechanism"),
        ([Support(1)], [], [], "mechanism"),
        ([Support(1), Support(1)], [], [], "mechanism"),
        (ENDS, [], [2], "mechanism"),
        ([Support(0), Support(1), Support(2)], [], [3], "mechanism"),
        ([FixedSupport(0), Support(5)], [], [], "indeterminate"),
        (ENDS, [Force(6, 1)], [], "force at x = 6 is off the beam"),
        (ENDS, [Force(1, math.nan)], [], "finite"),
        (ENDS, [DistributedLoad(3, 1, 1)], [], "to the right of its start"),
        (ENDS, [], [5], "joins no two pieces"),
        ([FixedSupport(0), Support(5)], [Couple(2, 1)], [2], "exactly at the hinge"),
        ([0, 5], [], [], "no support"),
        (ENDS, [(1, 2)], [], "no load"),
    ],
)
def test_impossible_beams_are_refused(supports, loads, hinges, cause):
    with pytest.raises(InputError, match=cause):
        Beam(5, supports, loads, hinges)


@pytest.mark.parametrize("F", [10, 50, 400])
def test_closed_forms_of_a_part_loaded_span_agree_with_the_solver(F):
    beam = Beam(5, ENDS, [DistributedLoad(0, 3, 20), Force(4, F)])
    W, x_W = m.uniform_resultant(20, 3)
    R_A, R_B = m.simple_reactions(5, (W, x_W), (F, 4))
    assert approx([reaction.force for reaction in beam.reactions]) == [R_A, R_B]
    assert m.remaining_reaction(R_A, W, F) == approx(R_B)
    peak = m.zero_shear_moment(R_A, 20) if R_A < W else m.moment_of((R_B, 1))
    assert peak == approx(beam.max_moment.value)
    assert beam.max_moment.x == approx(m.zero_shear_distance(R_A, 20) if R_A < W else 4)


def test_closed_forms_of_the_simple_cases_agree_with_the_solver():
    def peak(load):
        return approx(Beam(5, ENDS, [load]).max_moment.value)

    assert m.midspan_force_moment(8, 5) == peak(Force(2.5, 8))
    assert m.point_force_moment(8, 1, 5) == peak(Force(1, 8))
    assert m.uniform_load_moment(3, 5) == peak(DistributedLoad(0, 5, 3))
    cantilever = Beam(5, [FixedSupport(0)], [Force(5, 8), DistributedLoad(0, 5, 3)])
    assert m.cantilever_moment(5, F=8, w=3) == approx(-cantilever.min_moment.value)
    bracket = Beam(5, ENDS, [Force(2, 8), Couple(2, -6)])
    assert m.support_reaction(5, (8, 2), couple=6) == approx(bracket.reactions[1].force)
