from pytest import approx

from exgen.mechanics.ring_steps import ring_steps


def test_a_ring_of_three_by_two():
    assert ring_steps(3.0, 2.0) == approx((5, 3.926991, 65, 3.190680))
