"""Every basic call of a problem. The shared pieces of solution are written with these."""

from exgen.model.calls.givens import Givens
from exgen.model.calls.marking import Marking
from exgen.model.calls.picture_choices import PictureChoices
from exgen.model.calls.prose import Prose
from exgen.model.calls.steps import Steps


class Calls(Givens, PictureChoices, Steps, Prose, Marking):
    pass
