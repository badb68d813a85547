from pytest import approx

from exgen.mechanics.hand_steps import (
    centroid,
    cracked_quadratic,
    edge_second_moment,
    first_moment,
)


def test_centroid_of_a_tee_from_first_moments():
    assert centroid(first_moment(1800, 50) + first_moment(1200, 20), 3000) == approx(38)


def test_cracked_quadratic():
    # 100 x²/2 = 1000 (100 - x) is x² + 20 x - 2000 = 0.
    assert cracked_quadratic(100, 100, 1000) == approx((20, 2000, 91.6515, 35.8258), rel=1e-5)


def test_a_rectangle_about_its_edge_is_half_of_one_twice_as_deep_about_its_middle():
    assert edge_second_moment(3, 5) == approx(3 * 10**3 / 12 / 2)
