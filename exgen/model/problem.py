"""The authoring API: a problem is written once, as a chain of named steps over its givens."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from exgen.model.calls import arguments as checked
from exgen.model.calls.all_calls import Calls
from exgen.model.declaring.topics import LEVELS, USUAL_LEVEL
from exgen.model.pieces.diagrams.beam import Beam
from exgen.model.pieces.diagrams.member import stepped_diagram
from exgen.model.pieces.governing import governing
from exgen.model.pieces.writer import Writer
from exgen.translation.locales import language_code
from grader.errors import InputError
from grader.quantities.formula import Formula, Symbol

if TYPE_CHECKING:
    from exgen.mechanics.section import Section
    from exgen.model.pieces.cross_section import CrossSection

PROBLEM_FORMAT = 1


class Problem(Calls):
    """Declare givens, requirements and steps in the order of the worked solution.

    Titles, notes and prompts are Markdown with `$LaTeX$`. `symbol` is LaTeX, and by default
    follows the name. `us` is the unit in a US assignment, by default the usual counterpart.
    """

    def __init__(
        self,
        id: str,
        title: str,
        topics: Iterable[str] = (),
        *,
        format: int = 1,
        level: int = USUAL_LEVEL,
        language: str = "en",
    ) -> None:
        if format > PROBLEM_FORMAT:
            raise InputError("This problem is written for a newer exgen. Upgrade exgen.")
        if level not in LEVELS:
            levels = ", ".join(f"{number} ({words})" for number, words in LEVELS.items())
            raise InputError(f"The level must be one of {levels}.")
        super().__init__()
        self.id = checked.identifier(id)
        self.title = checked.text(title)
        self.topics = (topics,) if isinstance(topics, str) else tuple(topics)
        self.level = level
        self.language = language_code(checked.text(language))

    def cross_section(
        self,
        shape: "Section",
        parts: Sequence[str] = (),
        *,
        depth: Formula | None = None,
        also: Sequence["Section"] = (),
        **faces: str,
    ) -> "CrossSection":
        """A section in plane bending, whose methods write the steps of its properties and stresses.

        `faces` are the words for `bottom` and `top`, or `left` and `right`; distances are measured
        from the one named first. With `depth`, that face is at the origin. `also` holds the same
        section split into other parts.
        """
        from exgen.model.pieces.cross_section import CrossSection  # It loads the solver.

        return CrossSection(self._writer(), shape, faces, parts, depth, also)

    def inclined_bending(
        self, b: Formula, h: Formula, M_x: Symbol, M_y: Symbol, *, load: Symbol, alpha: Formula
    ) -> tuple[Symbol, Symbol]:
        """The parts `sigma_max` and `phi` of a rectangle that sags under a force or couple `load`.

        Its plane leans `alpha` to the right of y, and gives moments of the sizes `M_x` and `M_y`.
        """
        from exgen.model.pieces.inclined_bending import inclined_bending  # It loads the solver.

        return inclined_bending(self._writer(), b, h, M_x, M_y, load, alpha)

    def beam(self, stations: str, lengths: Sequence[Symbol], supports: Mapping[str, str]) -> Beam:
        """A statically determinate beam, which asks for its reactions and diagrams.

        `stations` are its lettered points, such as "ABC", and `lengths` lie between them.
        `supports` are a pin and a roller, `{"A": "pin", "C": "roller"}`, or `{"A": "fixed"}`.
        """
        return Beam(self._writer(), stations, lengths, supports)

    def diagram(
        self, kind: str, stations: str, lengths: Sequence[Symbol], values: Sequence[Symbol]
    ) -> None:
        """Shows parts as an "axial" force or "torque" diagram, with one value in each segment."""
        stepped_diagram(self._writer(), kind, stations, lengths, values)

    def governing(
        self,
        name: str,
        limits: Mapping[str, Symbol],
        title: str,
        *,
        greatest: bool = False,
        which: str = "",
    ) -> Symbol:
        """A part: the least of the steps in `limits`. `which` names a choice of the limit."""
        if not isinstance(limits, Mapping) or len(limits) < 2:
            raise InputError('Name two or more limits: {"tension": P_t, "compression": P_c}.')
        first, *_ = map(self._step_named, limits.values())
        return governing(self._writer(), name, limits, title, first, greatest, which)

    def _writer(self) -> Writer:
        return Writer(self, self._declared, self._finder, self._counterparts)
