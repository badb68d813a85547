"""Every layout of beam-diagrams and beam-reactions against anaStruct.

The beam is read from the description of the question's figure, so from what a student is told.
"""

import re
from itertools import accumulate, pairwise

import numpy as np
import pytest
from pytest import approx

from exgen.model.banks.cases import every_case
from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from exgen.presenting.terminal import statement_text
from grader.keys.key import Conventions
from tests.validation.oracles import oracle

anastruct = oracle("anastruct")

NUMBER = r"([\d.]+)\s\S+"
MESH = 201


def solved_by_anastruct(told):
    places = [0, *accumulate(map(float, re.findall(f"are {NUMBER} apart", told)))]
    system, node = anastruct.SystemElements(mesh=MESH), {s: n for n, s in enumerate("ABCD", 1)}
    for start, end in pairwise(places):
        system.add_element([[start, 0], [end, 0]])
    for at in re.findall(r"(?:pin|roller) at (\w)", told):
        system.add_support_hinged(node[at])
    for at in re.findall(r"wall at (\w)", told):
        system.add_support_fixed(node[at])
    # Their forces are positive downward, and their couples clockwise.
    for way, size, at in re.findall(rf"(\w+)ward force of {NUMBER} acts at (\w)", told):
        system.point_load(node[at], Fy=float(size) * (1 if way == "down" else -1))
    for way, size, at in re.findall(rf"(\w+) couple of {NUMBER} acts at (\w)", told):
        system.moment_load(node[at], Tz=float(size) * (1 if way == "clockwise" else -1))
    loads = [(a, b, w, w) for w, a, b in re.findall(rf"of {NUMBER} acts from (\w) to (\w)", told)]
    loads += [(a, b, 0, w) for a, w, b in re.findall(rf"zero at (\w) to {NUMBER} at (\w)", told)]
    loads += [(a, b, w, 0) for w, a, b in re.findall(rf"{NUMBER} at (\w) to zero at (\w)", told)]
    for first, last, *ends in loads:
        for element in range(node[first], node[last]):
            system.q_load(list(map(float, ends)), element, direction="y")
    system.solve()
    return system, places


def shape_of(values, noise):
    bulge = values[MESH // 2] - (values[0] + values[-1]) / 2
    if abs(bulge) > noise:
        return "bulges to +" if bulge > 0 else "bulges to −"
    return "linear" if abs(values[-1] - values[0]) > noise else "constant"


def expected_answers(told, peak_prompt):
    (system, places), expected = solved_by_anastruct(told), {}
    for number, at in enumerate("ABCD", 1):
        result = system.get_node_results_system(number)
        expected[f"R_{at}"] = result["Fy"]
        if f"wall at {at}" in told:
            expected["M_R"] = result["Tz"]
    for element, (start, end) in enumerate(pairwise("ABCD"), 1):
        result = system.get_element_results(element, verbose=True)
        for letter, values in (("V", result["Q"]), ("M", result["M"])):
            expected[f"{letter}_{start}_right"] = values[0]
            expected[f"{letter}_{end}_left"] = values[-1]
            expected[f"{letter}_{start}{end}_shape"] = shape_of(values, noise=5e-3)
        if f"between ${start}$ and ${end}$" in peak_prompt:
            xs = np.linspace(places[element - 1], places[element], MESH)
            expected["x_peak"] = np.interp(0, -np.array(result["Q"]), xs)
            expected["M_peak"] = max(result["M"])
    return expected


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("id", ["beam-diagrams", "beam-reactions"])
def test_every_layout_agrees_with_anastruct(id, units):
    layouts = list(every_case(Bank().by_id(id)))
    assert len(layouts) >= 30
    for problem in layouts:
        exercise = Exercise(problem, Conventions(units))
        variants = Sampler(exercise, "validation").deal(["first", "second"])
        questions = Presenter(exercise).questions(variants, solution=False)
        for variant, question in zip(variants, questions, strict=True):
            expected = expected_answers(question.figure.alt, question.prompts[-1].text)
            for name, answer in variant.answers.items():
                ours = approx(answer.value, rel=2e-4, abs=5e-3)
                ours = answer.options[int(answer.value)] if answer.options else ours
                assert expected[name] == ours, (name, question.figure.alt)
            assert_the_statement_tells_the_same(statement_text(question, variant), question)


def assert_the_statement_tells_the_same(statement, question):
    """It writes `P_B = 20 kN` where the figure's description has `of 20 kN`."""
    plain = re.sub(r"\S+ = ", "", " ".join(statement.replace("⋅", "·").split()))
    told = " ".join(question.figure.alt.split()).replace(" of ", " ")
    loads = re.findall(r"An? (?:\w+ward|\w*clockwise|uniform) .*?[A-D]\.", told)
    assert sorted(loads) == sorted(
        re.findall(r"An? (?:\w+ward|\w*clockwise|uniform) .*?[A-D]\.", plain)
    )
    supports = r"(?:pin|roller|wall) at \w"
    assert re.findall(supports, told) == re.findall(supports, plain)
