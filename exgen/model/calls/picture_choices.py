"""A multiple-choice part whose options are pictures."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from exgen.model.calls import arguments as checked
from exgen.model.calls.marking import Marking
from exgen.model.calls.steps import Steps
from exgen.model.declaring.author_errors import caller_place
from exgen.model.declaring.declarations import DrawnOption, Illustration
from exgen.model.declaring.picture_options import (
    MOST_PICTURES,
    PICTURE_NAMES,
    PictureOption,
    place_of_picture,
)
from grader.errors import InputError
from grader.keys.chain import Mistake
from grader.quantities.formula import Formula, Symbol, apply

if TYPE_CHECKING:
    from exgen.drawing import Figure
    from exgen.model.declaring.values import Values


class PictureChoices(Steps, Marking):
    def choose_picture(
        self,
        name: str,
        title: str,
        draw: Callable[["Figure", "Values", Any], None],
        options: Sequence[PictureOption],
        *,
        note: str = "",
        weight: float = 1,
    ) -> Symbol:
        """A part that asks which picture is right. Each variant has them in its own order.

        `draw(figure, v, data)` draws one option. Each wrong option is a named mistake.
        """
        ordered = _right_option_first(draw, options)
        count = len(ordered)
        places = [
            self._shuffling_step(
                f"{name}_place{n}", name, partial(place_of_picture, name, count, n)
            )
            for n in range(count)
        ]
        names = dict(zip(PICTURE_NAMES, _conditions(places[0], count), strict=False))
        choice = self.choose(name, title, names, note=note, show_condition=False, weight=weight)
        drawn = (
            DrawnOption(_illustration(draw, option), place.name)
            for option, place in zip(ordered, places, strict=True)
        )
        self._amend(choice, pictures=tuple(drawn))
        for option, place in zip(ordered[1:], places[1:], strict=True):
            chosen = apply("first", *_conditions(place, count))
            self._record_mistake(Mistake({name: chosen}, option.mistake, name=option.id))
        return choice


def _conditions(place: Symbol, count: int) -> list[Formula]:
    """The first of these that holds is the one at `place`."""
    return [place < index + 0.5 for index in range(count)]


def _illustration(draw: Callable[..., None], option: PictureOption) -> Illustration:
    return Illustration(
        lambda figure, v: draw(figure, v, option.data), option.description, caller_place()
    )


def _right_option_first(draw: object, options: Sequence[PictureOption]) -> list[PictureOption]:
    if not callable(draw):
        raise InputError("After the title, give the function that draws one option.")
    is_list = isinstance(options, Sequence) and all(isinstance(o, PictureOption) for o in options)
    if not is_list or not 2 <= len(options) <= MOST_PICTURES:
        raise InputError(
            f"Give a list of 2 to {MOST_PICTURES} options, each PictureOption(description, data)."
        )
    if sum(not option.mistake for option in options) != 1:
        raise InputError('Give every option but the right one its feedback: mistake="...".')
    descriptions = {checked.text(option.description).strip() for option in options} - {""}
    if len(descriptions) < len(options):
        raise InputError("Give each option a description of its own, for screen readers.")
    return sorted(options, key=lambda option: bool(option.mistake))
