"""Cracked elastic sections against concreteproperties."""

import math

import numpy as np
import pytest
from pytest import approx

from exgen import mechanics as m
from tests.validation.oracles import oracle

cp = oracle("concreteproperties")
library = oracle("sectionproperties.pre.library")


def their_section(b, d, d_bar, bars, E_s, E_c):
    block = cp.RectangularStressBlock(30, alpha=0.85, gamma=0.8, ultimate_strain=0.003)
    concrete = cp.Concrete("concrete", 2.4e-6, cp.ConcreteLinear(E_c), "grey", block, 3.0)
    steel = cp.SteelBar("steel", 7.85e-6, cp.SteelElasticPlastic(5000, E_s, 0.05), "black")
    geometry = library.rectangular_section(d=d + 40, b=b, material=concrete)
    for bar in range(bars):
        geometry = cp.add_bar(geometry, math.pi * d_bar**2 / 4, steel, b * (bar + 0.5) / bars, 40)
    return cp.ConcreteSection(geometry)


@pytest.mark.parametrize("seed", range(10))
def test_cracked_rectangle(seed):
    rng = np.random.default_rng(seed)
    b, d, d_bar, E_c = rng.uniform((250, 150, 10, 2e4), (1000, 600, 25, 4e4))
    bars, E_s, M = int(rng.integers(2, 6)), 2e5, 2e7
    theirs = their_section(b, d, d_bar, bars, E_s, E_c)
    cracked = theirs.calculate_cracked_properties()
    # They take the sense of M from the sign of this product, which here is only rounding noise.
    assert abs(cracked.e_ixy_c_cr) < 1e-6 * cracked.e_ixx_c_cr
    cracked.e_ixy_c_cr = 0.0
    stresses = theirs.calculate_cracked_stress(cracked, m=M)

    n = m.modular_ratio(E_s, E_c)
    nA_s = m.transformed(n, m.bar_area(d_bar, bars))
    x = m.cracked_depth(b, d, nA_s)
    I = m.cracked_second_moment(b, d, nA_s, x)
    concrete, steel = m.cracked_stresses(M, I, n, d, x)

    assert x == approx(cracked.d_nc, rel=1e-4)
    # They count the bars' second moment about their own centres, which courses leave out.
    assert approx(cracked.e_ixx_c_cr / E_c, rel=3e-3) == I
    # Compression is positive for them.
    assert concrete == approx(-max(each.max() for each in stresses.concrete_stresses), rel=3e-3)
    assert steel == approx(-stresses.lumped_reinforcement_stresses[0], rel=3e-3)
