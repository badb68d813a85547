"""Reactions, shears, moments, slopes and deflections against anaStruct's stiffness method."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from exgen import mechanics as m
from tests.validation.oracles import oracle

anastruct = oracle("anastruct")

NODES = 8
LAYOUTS = {  # The nodes with simple supports, fixed supports and hinges.
    "simple": ([0, 7], [], []),
    "overhanging": ([1, 5], [], []),
    "cantilever": ([], [0], []),
    "right cantilever": ([], [7], []),
    "hinged cantilever": ([6], [0], [3]),
    "gerber": ([0, 2, 7], [], [4]),
    "suspended span": ([0, 1, 6, 7], [], [2, 5]),
}
INDETERMINATE = {
    "propped": ([7], [0], []),
    "built in": ([], [0, 7], []),
    "continuous": ([0, 2, 4, 6], [], []),
}
# anaStruct gives an element that ends at a hinge a stiffness of 4 EI/L, where it should be 3 EI/L.
UNHINGED = [name for name, (*_, hinges) in (LAYOUTS | INDETERMINATE).items() if not hinges]
EI = 5000.0


def both_beams(layout, seed, **stiffness):
    rng = np.random.default_rng(seed)
    simple, fixed, hinges = (LAYOUTS | INDETERMINATE)[layout]
    # Eighths are exact in the single precision to which anaStruct keeps its nodes.
    xs = np.cumsum([0, *rng.integers(4, 17, NODES - 1) / 8]).tolist()
    theirs = anastruct.SystemElements(EI=EI, mesh=201)
    for start, end in pairwise(xs):
        theirs.add_element([[start, 0], [end, 0]])
    for node in simple:
        theirs.add_support_hinged(node + 1)
    for node in fixed:
        theirs.add_support_fixed(node + 1)
    for node in hinges:
        theirs.add_internal_hinge(node + 1)

    # Their signs are ours, except that an applied couple is positive clockwise.
    loads = []
    for node in rng.choice(NODES, 3, replace=False).tolist():
        loads.append(m.Force(xs[node], rng.uniform(-20, 50)))
        theirs.point_load(node + 1, Fy=loads[-1].F)
    node = int(rng.choice([n for n in range(NODES) if n not in hinges + fixed]))
    loads.append(m.Couple(xs[node], rng.uniform(-40, 40)))
    theirs.moment_load(node + 1, Tz=-loads[-1].M)
    first, last = sorted(rng.choice(NODES, 2, replace=False).tolist())
    w = rng.uniform(-10, 30, 2) if seed % 2 else np.full(2, rng.uniform(5, 30))
    loads.append(m.DistributedLoad(xs[first], xs[last], *w))
    for node in range(first, last):
        ends = np.interp(xs[node : node + 2], (xs[first], xs[last]), w)
        theirs.q_load(ends.tolist(), node + 1, direction="y")
    theirs.solve()

    supports = [m.Support(xs[n]) for n in simple] + [m.FixedSupport(xs[n]) for n in fixed]
    return m.Beam(xs[-1], supports, loads, [xs[n] for n in hinges], **stiffness), theirs, xs


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("layout", LAYOUTS)
def test_beam(layout, seed):
    ours, theirs, xs = both_beams(layout, seed)
    for x, force, couple in ours.reactions:
        node = theirs.get_node_results_system(xs.index(x) + 1)
        assert (force, couple) == approx((node["Fy"], node["Tz"]), abs=2e-3)

    moments, shears = [], []
    for element, (start, end) in enumerate(pairwise(xs), 1):
        result = theirs.get_element_results(element, verbose=True)
        M, V = result["M"], result["Q"]
        places = [(start, "right"), ((start + end) / 2, "left"), (end, "left")]
        assert [ours.moment(*place) for place in places] == approx(M[::100], abs=5e-3)
        assert [ours.shear(*place) for place in places] == approx(V[::100], abs=5e-3)
        moments.extend(M)
        shears.extend(V)
    peaks = ours.min_moment, ours.max_moment, ours.min_shear, ours.max_shear
    expected = min(moments), max(moments), min(shears), max(shears)
    assert [peak.value for peak in peaks] == approx(expected, abs=5e-3)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("layout", UNHINGED)
def test_beam_that_deflects(layout, seed):
    ours, theirs, xs = both_beams(layout, seed, EI=EI)
    for x, force, couple in ours.reactions:
        node = theirs.get_node_results_system(xs.index(x) + 1)
        assert (force, couple) == approx((node["Fy"], node["Tz"]), abs=5e-3)

    nodes = {x: theirs.get_node_displacements(n) for n, x in enumerate(xs, 1)}
    largest = ours.largest_deflection
    close = 1e-4 * abs(largest.value)
    # Their deflections are positive downward.
    for x, node in nodes.items():
        assert ours.deflection(x) == approx(-node["uy"], abs=close)
        assert ours.slope(x) == approx(node["phi_z"], abs=close)
    sampled = [ours.deflection(x) for x in [*np.linspace(0, xs[-1], 500), *xs]]
    assert largest.value == approx(max(sampled, key=abs), rel=5e-4)
