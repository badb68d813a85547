"""What a problem says and draws beside its steps."""

from collections.abc import Callable

from exgen.model.calls import arguments as checked
from exgen.model.calls.recorder import Recorder
from exgen.model.declaring.author_errors import caller_place
from exgen.model.declaring.declarations import DrawFunction, Illustration, Remark
from grader.errors import InputError
from grader.quantities.formula import Symbol


class Prose(Recorder):
    def note(self, step: Symbol, text: str) -> None:
        """The sentence in the solution that says why, in place of any that the step has."""
        old, declared = self._step_named(step), self._declared
        if old.name not in declared.working:
            raise InputError(f"{old.name} is shown in a table. Give the table the note.")
        self._amend(step, note=checked.text(text), note_place=caller_place())

    def remark(self, text: str) -> None:
        """A paragraph of the worked solution. Like a note, it may hold `{{ name }}`."""
        self._declared.working.append(Remark(checked.text(text), caller_place()))

    def figure(self, alt: str) -> Callable[[DrawFunction], DrawFunction]:
        """Decorates the function that draws the question's figure. `alt` may hold `{{ name }}`."""
        place = _alt_place(alt)

        def register(draw: DrawFunction) -> DrawFunction:
            self._declared.figure = Illustration(draw, alt, place)
            return draw

        return register

    def solution_figure(self, alt: str) -> Callable[[DrawFunction], DrawFunction]:
        """Decorates a function that draws a figure at this point of the worked solution."""
        place = _alt_place(alt)

        def register(draw: DrawFunction) -> DrawFunction:
            self._declared.working.append(Illustration(draw, alt, place))
            return draw

        return register


def _alt_place(alt: object) -> str:
    if not isinstance(alt, str) or not alt.strip():
        raise InputError('Describe the figure for screen readers: @problem.figure("A beam ...").')
    return caller_place()
