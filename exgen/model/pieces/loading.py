"""Direct plus bending stress on a cross-section, as steps of a solution."""

from collections.abc import Collection, Iterator, Mapping
from typing import TYPE_CHECKING, Literal, Protocol, overload

from exgen.model.pieces.profile import OPPOSITE, Profile
from exgen.model.pieces.sentences import TITLES, filled, value_of
from exgen.model.pieces.stress_diagram import StressDiagram
from exgen.model.pieces.writer import Ask, Writer
from grader.errors import InputError
from grader.quantities.formula import Formula, Symbol, equals, is_negated
from grader.quantities.functions import written_down

if TYPE_CHECKING:
    from exgen.drawing import Figure
    from exgen.drawing.view import View
    from exgen.mechanics.section import Section
    from exgen.model.declaring.values import Values


class SectionProperties(Protocol):
    """The steps of a cross-section that its stresses need."""

    def area(self) -> Symbol: ...
    def second_moment(self) -> Symbol: ...
    def modulus(self) -> Symbol: ...
    def distance(self, side: str) -> Symbol: ...


class Loading:
    """Each method adds its steps, and any that they need, the first time that it is called."""

    def __init__(
        self,
        writer: Writer,
        section: SectionProperties,
        profile: Profile,
        faces: Mapping[str, str],
        properties: Mapping[str, Symbol],
        force: Formula,
        moment: Formula | None,
        e: Formula | None,
        stretched: str,
    ) -> None:
        self._writer, self._problem = writer, writer.problem
        self._section, self._profile, self._faces = section, profile, faces
        self._properties = properties
        self._force, self._moment, self._e, self._stretched = force, moment, e, stretched
        self._size = -force if is_negated(force) else force
        self._near = OPPOSITE[stretched] if is_negated(force) else stretched
        """The face where bending adds to the direct stress."""
        self._steps: dict[str, Symbol] = {}
        self._stresses: dict[str, Symbol] = {}

    @overload
    def moment(self, ask: Literal[True] | str) -> Symbol: ...
    @overload
    def moment(self, ask: bool = False) -> Formula: ...
    def moment(self, ask: Ask = False) -> Formula:
        """The step `M` of an eccentric load, or the moment that was given."""
        if self._e is None:
            assert self._moment is not None
            if ask:
                raise InputError("This moment is your own. Declare it with problem.ask.")
            return self._moment
        if "M" in self._steps:
            return self._writer.again(self._steps["M"], ask)
        self._require_sizes(self._e)
        M = self._writer.step("M", self._size * self._e, "kN*m", "moment", ask, "moment")
        self._steps["M"] = M
        self._problem.essential(M)
        near, far = (self._profile.distance_to(side) for side in (self._near, OPPOSITE[self._near]))
        self._writer.recognise("lever-arm-to-face", {M: self._size * abs(self._e - near)})
        self._writer.recognise("lever-arm-to-far-face", {M: self._size * (self._e + far)})
        return M

    def direct_stress(self, ask: Ask = False) -> Symbol:
        """The step `sigma_0`."""
        if "direct" in self._steps:
            return self._writer.again(self._steps["direct"], ask)
        stress = self._axial_force() / self._section.area()
        self._steps["direct"] = self._writer.step("sigma_0", stress, "MPa", "direct-stress", ask)
        self._writer.recognise("direct-stress-reversed", {self._steps["direct"]: -stress})
        return self._steps["direct"]

    def stresses(self, *, ask: bool | Collection[str] = True, **names: str) -> list[Symbol]:
        """The stress at both faces, as steps named by `bottom=` and `top=`, or their like.

        `ask` may list the names of those that are parts of the question, or map them to prompts.
        """
        if self._stresses or set(names) != set(self._faces):
            example = '{0}="sigma_{0}", {1}="sigma_{1}"'.format(*self._faces)
            raise InputError(f"Name the stress at both faces, in one call: {example}.")
        asked = names.values() if ask is True else [ask] if isinstance(ask, str) else ask or ()
        if unknown := set(asked) - set(names.values()):
            raise InputError(f'ask= lists "{min(unknown)}", which names neither of the stresses.')
        bending = self._bending_stresses()
        direct = 0 if equals(self._force, 0) else self.direct_stress()
        for side, name in names.items():
            slots, total = {"face": self._faces[side]}, direct + bending[side]
            prompt = ask.get(name, False) if isinstance(ask, Mapping) else name in asked
            self._stresses[side] = self._writer.step(
                name, total, "MPa", "face-stress", prompt, self._why(side), slots
            )
        for side, stress in self._stresses.items():
            for formula in self._other_ways(side):
                self._problem.route(stress, formula)
        self._add_mistakes(direct, {self._stresses[side]: bending[side] for side in names})
        return list(self._stresses.values())

    def neutral_axis(self, name: str, ask: Ask = True) -> Symbol:
        """The distance from the centroid to the line of zero stress."""
        self._axial_force()
        near, far = self._face_stresses(self._near, OPPOSITE[self._near])
        section, depth, M = self._section, self._profile.depth, self.moment()
        if self._e is None:
            self._require_sizes(M)
        A, I = section.area(), section.second_moment()
        formula = self._size * I / (A * M) if self._e is None else I / (A * self._e)
        slots = {"face": self._faces[OPPOSITE[self._near]]}
        offset = self._writer.step(name, formula, "mm", "neutral-axis", ask, "neutral-axis", slots)
        self._steps["neutral axis"] = offset
        direct, span = self.direct_stress(), written_down(near - far)
        for route in (
            (-direct if is_negated(self._force) else direct) * I / M,
            depth * direct / span,
            depth * near / span - section.distance(self._near),
            section.distance(OPPOSITE[self._near]) + depth * far / span,
        ):
            self._problem.route(offset, route)
        if self._profile.is_symmetric:
            self._problem.route(offset, section.distance(self._near) * (near + far) / span)
        if self._e is not None and self._profile.is_round and self._profile.is_solid:
            self._problem.route(offset, depth**2 / (16 * self._e))
        to_near, to_far = section.distance(self._near), section.distance(OPPOSITE[self._near])
        self._writer.recognise("neutral-axis-from-near-face", {offset: to_near + offset})
        self._writer.recognise("neutral-axis-from-far-face", {offset: abs(to_far - offset)})
        self._writer.recognise("neutral-axis-at-centroid", {offset: 0})
        if self._e is not None:
            self._writer.recognise("neutral-axis-at-load", {offset: self._e})
        return offset

    def core_limit(self, name: str, ask: Ask = True) -> Symbol:
        """The eccentricity, on the side of the load, at which the far face is unstressed."""
        self._axial_force()
        section, profile, write = self._section, self._profile, self._writer.step
        A, I = section.area(), section.second_moment()
        general = I / (A * section.distance(OPPOSITE[self._near]))
        if profile.is_rectangle:
            limit = write(name, profile.depth / 6, "mm", "core-limit", ask, "core-limit-rectangle")
            self._problem.route(limit, general)
            self._writer.mistake("whole-middle-third", {limit: profile.depth / 3})
            self._writer.recognise("middle-third-of-other-side", {limit: A / profile.depth / 6})
            self._writer.recognise("middle-quarter-misused", {limit: profile.depth / 8})
        else:
            is_circle = profile.is_round and profile.is_solid
            note = "core-limit-circle" if is_circle else "core-limit"
            limit = write(name, general, "mm", "core-limit", ask, note)
            if is_circle:
                self._problem.route(limit, profile.depth / 8)
                self._writer.mistake("middle-third-misused", {limit: profile.depth / 6})
                self._writer.recognise("core-diameter", {limit: profile.depth / 4})
        if "S" in self._properties:
            self._problem.route(limit, self._properties["S"] / A)
        if self._e is not None and "bending" in self._steps:
            in_proportion = self._e * abs(self.direct_stress()) / self._steps["bending"]
            self._problem.route(limit, in_proportion, when=self._e > 0)
        self._steps["core"] = limit
        return limit

    def free_body(self) -> None:
        """A figure of the solution: a length of the member, cut below its eccentric load."""
        if self._e is None:
            raise InputError("free_body() draws an eccentric_load. Draw this load yourself.")
        e, is_thrust = self._e, is_negated(self._force)
        near, far = (self._profile.distance_to(side) for side in (self._near, OPPOSITE[self._near]))

        @self._problem.solution_figure(TITLES["free-body"])
        def draw(figure: "Figure", v: "Values") -> None:
            body, top = figure.view(TITLES["free-body-view"], size=0.5), v(near + far)
            force, cap = v.symbol(self._size) if isinstance(self._size, Symbol) else "", 1.08 * top
            body.rectangle((-far, 0), (near, top))
            body.rectangle((-far, top), (max(v(near), v(e)), cap), "shade")
            body.line([(0, 0), (0, top)], "centre")
            body.force((e, cap), "down" if is_thrust else "up", force, pull=not is_thrust)
            body.cut((0, 0), "down", N=force, M="$M$", reverse="NM" if is_thrust else "")
            if v(e) and isinstance(e, Symbol):
                body.dimension((0, top), (e, cap), v.symbol(e), "above")

    def diagram(self, title: str = "", shape: "Section | None" = None) -> None:
        """A figure of the solution that holds only what `draw` draws."""
        sides = ("bottom", "top") if self._profile.is_upright else ("left", "right")
        low, high = (value_of(stress.name) for stress in self._face_stresses(*sides))
        alt = TITLES["diagram-beside" if self._profile.is_upright else "diagram-below"]

        @self._problem.solution_figure(filled(alt, low=low, high=high))
        def draw(figure: "Figure", v: "Values") -> None:
            self.draw(figure, v, title, shape)

    def draw(
        self,
        figure: "Figure",
        v: "Values",
        title: str = "",
        shape: "Section | None" = None,
        *,
        centroid: str = "$C$",
    ) -> "View":
        """Draws the section, or `shape` for it, and its stress diagram. Returns the first view."""
        if not self._stresses:
            raise InputError("There is nothing to draw yet. Call stresses() for this load.")
        diagram = StressDiagram(self._profile, v, self._stresses)
        if "core" in self._steps and v.needs(self._steps["core"]):
            view = diagram.section_with_core(figure, title, self._steps["core"], self._near)
        else:
            view = diagram.section(figure, title, shape)
        view.centroid(text=centroid)
        if not self._profile.is_symmetric:
            diagram.distances(view, self._properties["centroid"], self._properties["c"])
        if self._e is not None:
            diagram.load(view, self._force, self._e, self._near)
        diagram.neutral_axis(view, self._steps.get("neutral axis"))
        diagram.stresses(figure, view)
        return view

    def _axial_force(self) -> Formula:
        if equals(self._force, 0):
            raise InputError("This needs an axial force. Give force=, or use eccentric_load.")
        return self._force

    def _require_sizes(self, other: Formula) -> None:
        """Magnitudes are asked for, and notes name a side, so signs must be plain to see."""
        reason = "the force, its offset and the moment must not be negative (write a thrust as -P)"
        self._problem.require((self._size >= 0) & (other >= 0), reason)

    def _face_stresses(self, *sides: str) -> list[Symbol]:
        if not self._stresses:
            raise InputError("This needs the stresses at the faces. Call stresses() above it.")
        return [self._stresses[side] for side in sides]

    def _signed(self, side: str, size: Formula) -> Formula:
        return size if side == self._stretched else -size

    def _bending_stresses(self) -> dict[str, Formula]:
        section = self._section
        if not equals(self._force, 0):
            section.area()
        I, distances = section.second_moment(), {s: section.distance(s) for s in self._faces}
        M, S = self.moment(), self._properties.get("S")
        sizes = {side: M * c / I if S is None else M / S for side, c in distances.items()}
        if self._profile.is_symmetric and not equals(self._force, 0):
            self.direct_stress()
            size = sizes[self._stretched]
            step = self._writer.step("sigma_b", size, "MPa", "bending-stress", signed=False)
            self._problem.essential(step)
            self._steps["bending"] = step
            if S is not None:
                self._problem.route(step, M * distances[self._stretched] / I)
            sizes = dict.fromkeys(sizes, step)
        return {side: self._signed(side, size) for side, size in sizes.items()}

    def _why(self, side: str) -> str:
        if self._e is None:
            return "stretched-face" if side == self._stretched else "compressed-face"
        return "near-face" if side == self._near else "far-face"

    def _other_ways(self, side: str) -> Iterator[Formula]:
        section, profile, other = self._section, self._profile, OPPOSITE[side]
        I, c, direct = section.second_moment(), section.distance(side), self._steps.get("direct", 0)
        if "S" not in self._properties:
            yield direct + self._signed(side, self.moment() / written_down(I / c))
        if equals(self._force, 0) and side != next(iter(self._stresses)):
            yield -self._stresses[other] * c / section.distance(other)
        if self._e is not None:
            sense = 1 if side == self._near else -1
            yield direct * (1 + sense * self._e * c / written_down(I / section.area()))
            if profile.is_solid and (profile.is_rectangle or profile.is_round):
                yield direct * (
                    1 + sense * (8 if profile.is_round else 6) * self._e / profile.depth
                )

    def _add_mistakes(self, direct: Symbol | int, bending: Mapping[Symbol, Formula]) -> None:
        if isinstance(direct, Symbol):
            # A student who was asked for the direct stress has found it, and then not used it.
            swaps = bending if self._writer.is_asked(direct) else {direct: 0}
            self._writer.mistake("direct-stress-missing", swaps, abs(direct) > 0)
        reversed_ = {stress: direct - part for stress, part in bending.items()}
        sentence = "bending-reversed" if self._e is None else "bending-reversed-eccentric"
        self._writer.mistake("bending-reversed", reversed_, abs(self.moment()) > 0, sentence)
        if not self._profile.is_symmetric:
            half, datum = self._profile.depth / 2, self._section.distance(self._profile.datum)
            size = self.moment() * half / self._section.second_moment()
            halved = {s: direct + self._signed(side, size) for side, s in self._stresses.items()}
            is_clear = (abs(datum - half) > half / 5) & (abs(self.moment()) > 0)
            self._writer.mistake("half-depth-for-both", halved, is_clear)
            per_distance = self.moment() / self._section.second_moment()
            exchanged = {
                stress: direct
                + self._signed(side, per_distance * self._section.distance(OPPOSITE[side]))
                for side, stress in self._stresses.items()
            }
            self._writer.recognise("distances-exchanged", exchanged)
