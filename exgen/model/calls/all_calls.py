"""Every basic call of a problem. The shared pieces of solution are written with these."""

from exgen.model.calls.givens import Givens
from exgen.model.calls.marking import Marking
from exgen.model.calls.prose import Prose
from exgen.model.calls.steps import Steps


class Calls(Givens, Steps, Prose, Marking):
    pass
