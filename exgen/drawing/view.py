"""The drawing vocabulary, gathered from `calls`."""

from exgen.drawing.calls.diagrams import Diagrams
from exgen.drawing.calls.graphs import Graphs
from exgen.drawing.calls.machines import Machines
from exgen.drawing.calls.members import Members
from exgen.drawing.calls.states import States


class View(Members, Machines, Diagrams, Graphs, States):
    """One drawing in a figure. Later bodies cover earlier ones; annotations lie on top."""
