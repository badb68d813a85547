"""The drawing vocabulary, gathered from `calls`."""

from exgen.drawing.calls.diagrams import Diagrams
from exgen.drawing.calls.members import Members


class View(Members, Diagrams):
    """One drawing in a figure. Later bodies cover earlier ones; annotations lie on top."""
