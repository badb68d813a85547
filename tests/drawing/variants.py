"""A stand-in for `exgen.Values`, and readers of a finished picture."""

import re
from xml.etree import ElementTree

from grader.errors import InputError
from grader.quantities.evaluation import evaluate
from grader.quantities.formula import Formula, Symbol
from grader.quantities.units import unit

SVG = "{http://www.w3.org/2000/svg}"


def symbols(names, of="m"):
    return [Symbol(name, unit(of).dimension) for name in names.split()]


class Millimetres:
    """Values by name. Those in `secret` are steps in a question's figure."""

    def __init__(self, secret=(), **values):
        self.values, self.secret = values, secret

    def __call__(self, thing):
        if isinstance(thing, Formula):
            return float(evaluate(thing, self.values))
        return thing.map(self) if hasattr(thing, "map") else thing

    def symbol(self, of):
        letter, _, index = of.name.partition("_")
        return f"${letter}_{{{index}}}$" if index else f"${letter}$"

    def label(self, of):
        if of.name in self.secret:
            raise InputError("secret")
        return f"{self.values[of.name] * 1000:.4g} mm"

    def named(self, of):
        return f"{self.symbol(of)} = {self.label(of)}"


def views(picture):
    return ElementTree.fromstring(picture.svg).findall(f"{SVG}g")


def texts(picture):
    return ["".join(t.itertext()) for t in ElementTree.fromstring(picture.svg).iter(f"{SVG}text")]


def arrowheads(view):
    """The tip and the unit direction of each, as complex numbers in points with y up."""
    heads = []
    for path in view.iterfind(f".//{SVG}path[@fill='#000']"):
        for numbers in re.findall(r"M((?:-?\d+ ){5}-?\d+)z", path.get("d")):
            x, y, x1, y1, x2, y2 = map(int, numbers.split())
            direction = complex(x - (x1 + x2) / 2, (y1 + y2) / 2 - y)
            heads.append((complex(x, -y) / 10, direction / abs(direction)))
    return heads
