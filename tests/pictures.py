"""A small problem with a choice between pictures. The right one is the circle."""

SHAPES = """
from exgen import *
problem = Problem("bar", "Bar")
d = problem.given("d", "10 to 40 by 1 mm")
P = problem.given("P", "5 to 60 by 1 kN")

def draw(figure, v, corners):
    view = figure.view(size=0.4)
    if corners:
        view.polygon([(0, 0), (1, 0), (1, 1), (0, 1)][:corners])
    else:
        view.circle((0, 0), d)

problem.choose_picture("section", "Which is the section?", draw, [
    PictureOption("A triangle.", 3, mistake="A bar is no <wedge>.", id="triangle"),
    PictureOption("A circle, {{ d }} across.", 0),
    PictureOption("A square.", 4, mistake="The bar is round.", id="square"),
])
problem.ask("sigma", 4 * P / (pi * d**2), "MPa", "Stress")

@problem.figure("The bar.")
def draw_bar(figure, v):
    figure.view().rectangle((0, 0), (10 * d, d))
"""
FEEDBACK = {"A triangle.": "A bar is no <wedge>.", "A square.": "The bar is round."}
