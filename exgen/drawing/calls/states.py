"""Stress and strain at a point."""

from collections.abc import Mapping, Sequence

from exgen.drawing.arguments import Direction, Label, Labelled, Number, Place, choice
from exgen.drawing.calls.base import Calls
from exgen.drawing.page.text import typeset
from exgen.drawing.symbols import elements, mohr
from grader.errors import InputError
from grader.quantities.formula import Symbol


class States(Calls):
    def element(
        self,
        sigma_x: Labelled,
        sigma_y: Labelled,
        tau_xy: Labelled,
        *,
        angle: Labelled = 0,
        at: Place = (0, 0),
    ) -> None:
        """A square turned by `angle`, with the stresses on its own faces, tension positive.

        Arrows point the way the stresses act, so a given or step is labelled with its size alone.
        """
        centre = self._include(at)
        turn, text = self._read.labelled_angle(angle)
        stresses = [self._component(stress) for stress in (sigma_x, sigma_y, tau_xy)]
        self._scene.add(elements.element, centre, turn, stresses)
        if text and turn:
            self._scene.add(elements.turn_mark, centre, turn, text)

    def mohr(
        self,
        sigma_x: Number,
        sigma_y: Number,
        tau_xy: Number,
        *,
        angle: Number = 0,
        labels: Mapping[str, Label] | None = None,
        out_of_plane: bool = False,
    ) -> None:
        """Mohr's circle, with the diameter for an element turned by `angle`.

        `out_of_plane` adds the two circles through the third principal stress, which is zero.
        """
        x, y, xy = map(self._read.number, (sigma_x, sigma_y, tau_xy))
        circle = mohr.Circle.of(x, y, xy, self._read.angle(angle), out_of_plane)
        texts = {
            choice(name, mohr.LABELS, "label on Mohr's circle"): self._read.optional_text(text)
            for name, text in {**mohr.LABELS, **(labels or {})}.items()
        }
        self._scene.boxes.append(circle.box())
        self._scene.add(mohr.draw, circle, texts)

    def rosette(self, gauges: Sequence[tuple[Direction, Label]], *, at: Place = (0, 0)) -> None:
        """Strain gauges, each (direction, text), with the angles between them."""
        if not gauges or not all(isinstance(g, Sequence) and len(g) == 2 for g in gauges):
            raise InputError("A rosette needs a list of gauges, each (direction, text).")
        read = [(self._read.direction(d), self._read.optional_text(text)) for d, text in gauges]
        self._scene.add(elements.rosette, self._include(at), read)

    def _component(self, stress: Labelled) -> elements.Component:
        value, text = self._read.labelled(stress)
        if self._read.is_secret(stress):
            return elements.Component(1, text)  # Its true sense would give the answer's sign away.
        if isinstance(stress, Symbol):
            text = typeset(self._read.variant.label(stress).lstrip("-−"))
        return elements.Component((value > 0) - (value < 0), text)
