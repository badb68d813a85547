"""A section's area, centroid, second moment and modulus, as steps of a solution."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from exgen.mechanics.checks import is_zero
from exgen.mechanics.section import Section
from exgen.model.pieces import section_mistakes as mistakes
from exgen.model.pieces import section_routes as routes
from exgen.model.pieces.loading import Loading
from exgen.model.pieces.profile import OPPOSITE, Profile
from exgen.model.pieces.sentences import TITLES, filled
from exgen.model.pieces.writer import Ask, Writer
from grader.errors import InputError
from grader.quantities.formula import Formula, Operand, Symbol, as_formula, is_negated
from grader.quantities.functions import Value

_PLAINLY_DIFFERENT = 0.1


class CrossSection:
    """Each method adds its step, and any that it needs, the first time that it is called."""

    def __init__(
        self,
        writer: Writer,
        shape: Section,
        faces: Mapping[str, str],
        parts: Sequence[str],
        depth: Formula | None,
        also: Sequence[Section],
    ) -> None:
        sides = list(faces)
        if len(sides) != 2 or OPPOSITE.get(sides[0]) != sides[1]:
            raise InputError(
                'Name the two faces that bending stresses most: bottom="web tip", top="flange", '
                "or left= and right=."
            )
        if not all(isinstance(each, Section) for each in (shape, *also)):
            raise InputError("A section is needed here, such as rectangle(b, h).")
        if not isinstance(shape.area, Formula):
            raise InputError('Make the section from givens, or from quantity("10 mm").')
        if parts and len(parts) != len(shape.parts):
            raise InputError(f"This section has {len(shape.parts)} parts. Name each of them.")
        numbers = range(1, len(shape.parts) + 1)
        self.shape = shape
        self._writer, self._problem, self._faces = writer, writer.problem, faces
        self._rows = parts or [filled(TITLES["part"], number=str(n)) for n in numbers]
        self._profile = Profile(shape, sides[0], depth)
        self._others = [Profile(other, sides[0], depth) for other in also]
        self._steps: dict[str, Symbol] = {}
        self._slots = {
            "face": faces[sides[0]],
            "place": "y" if self._profile.is_upright else "x",
            "offset": "s" if writer.has("d") else "d",
        }

    def area(self, ask: Ask = False) -> Symbol:
        """The step `A`."""
        if "A" in self._steps:
            return self._writer.again(self._steps["A"], ask)
        total = self.shape.area if self._profile.is_concentric else sum(self._parts[0])
        A = self._steps["A"] = self._writer.step("A", total, "mm^2", "area", ask)
        for formula in routes.tube_formulas(self._profile, 2):
            self._problem.route(A, formula)
        for other in self._others:
            self._problem.route(A, sum(other.areas))
        mistakes.in_area(self._writer, self._profile, A)
        return A

    def centroid(self, ask: Ask = False) -> Symbol:
        """The step `y_bar`, or `x_bar`: the centroid's distance from the face named first."""
        if "centroid" in self._steps:
            return self._writer.again(self._steps["centroid"], ask)
        profile, write, slots = self._profile, self._writer.step, self._slots
        if profile.is_symmetric:
            raise InputError("This section's centroid is at half its depth. Use distance().")
        A, moments = self.area(), self._parts[2]
        Q = write(
            "Q_sum", sum(moments), "10^3 mm^3", "first-moment", slots=slots, symbol=r"\Sigma Q_i"
        )
        name = f"{slots['place']}_bar"
        centroid = self._steps["centroid"] = write(name, Q / A, "mm", "centroid", ask, slots=slots)
        self._problem.route(centroid, routes.centroid_from_far_face(profile, A))
        for other in self._others:
            self._problem.route(centroid, routes.centroid_by_parts(other, A))
        if ask:
            middle = profile.depth / 2
            is_clear = abs(centroid - middle) > _PLAINLY_DIFFERENT * middle
            self._writer.mistake("centroid-at-half-depth", {centroid: middle}, is_clear)
        mistakes.in_centroid(self._writer, profile, centroid, self._parts[1])
        return centroid

    def second_moment(self, ask: Ask = False) -> Symbol:
        """The step `I`, about the centroidal axis of bending."""
        if "I" in self._steps:
            return self._writer.again(self._steps["I"], ask)
        profile = self._profile
        I = self._concentric_moment(ask) if profile.is_concentric else self._built_up_moment(ask)
        self._steps["I"] = I
        middle = self._steps.get("centroid", profile.half_depth)
        for other in self._others:
            self._problem.route(I, routes.second_moment_by_parts(other, middle))
        return I

    def distance(self, side: str, ask: Ask = False) -> Symbol:
        """From the centroid to a face: the step `c`, or `centroid()` for the face named first."""
        profile = self._profile
        if self._known(side) == profile.datum and not profile.is_symmetric:
            return self.centroid(ask)
        if "c" in self._steps:
            return self._writer.again(self._steps["c"], ask)
        if profile.is_symmetric:
            c = self._writer.step("c", profile.half_depth, "mm", "fibre-either", ask)
            if profile.is_round:
                self._writer.mistake("diameter-as-distance", {c: profile.depth})
                self._writer.recognise("diameter-as-radius", {c: profile.depth})
            else:
                self._writer.recognise("diameter-as-distance", {c: profile.depth})
                if profile.is_concentric:
                    self._writer.recognise("section-turned", {c: profile.other_half_depth})
        else:
            near, slots = self.centroid(), {"face": self._faces[side]}
            c = self._writer.step("c", profile.depth - near, "mm", "fibre", ask, slots=slots)
            is_clear = abs(c - near) > _PLAINLY_DIFFERENT * near
            self._writer.mistake("one-distance-for-both", {c: near}, is_clear)
        self._steps["c"] = c
        return c

    def modulus(self, ask: Ask = False) -> Symbol:
        """The step `S`, of a section that is symmetrical about its axis of bending."""
        if "S" in self._steps:
            return self._writer.again(self._steps["S"], ask)
        profile = self._profile
        if not profile.is_symmetric:
            raise InputError("Each face has its own modulus: divide I by its distance().")
        I, c = self.second_moment(), self.distance(profile.datum)
        S = self._steps["S"] = self._writer.step("S", I / c, "10^3 mm^3", "modulus", ask)
        if profile.is_solid:
            self._problem.route(S, profile.modulus)
        return S

    def eccentric_load(self, force: Operand, e: Operand, *, toward: str) -> Loading:
        """An axial force, tension positive, at `e` from the centroid `toward` one face."""
        force, near = as_formula(force), self._known(toward)
        stretched = OPPOSITE[near] if is_negated(force) else near
        return self._loading(force, None, as_formula(e), stretched)

    def bending(self, moment: Operand, *, stretches: str, force: Operand = 0) -> Loading:
        """A moment that stretches one face, with any axial `force`, tension positive."""
        return self._loading(as_formula(force), as_formula(moment), None, self._known(stretches))

    def _loading(
        self, force: Formula, moment: Formula | None, e: Formula | None, stretched: str
    ) -> Loading:
        if not is_zero(product := self.shape.Ixy):
            self._problem.require(
                abs(product) <= 1e-9 * self.shape.Ix,
                "the section must bend about a principal axis, for σ = M c / I to hold",
            )
        loads = force, moment, e, stretched
        return Loading(self._writer, self, self._profile, self._faces, self._steps, *loads)

    @cached_property
    def _parts(self) -> list[list[Symbol]]:
        """The table's columns: areas, places and first moments."""
        profile = self._profile
        columns = [("A", profile.areas, "mm^2"), (self._slots["place"], profile.places, "mm")]
        if not profile.is_symmetric:
            moments = [A * y for A, y in zip(profile.areas, profile.places, strict=True)]
            columns.append(("Q", moments, "10^3 mm^3"))
        note = "parts-with-holes" if any(part.is_hole for part in self.shape.parts) else "parts"
        return self._writer.table("parts", self._rows, columns, note, self._slots)

    def _concentric_moment(self, ask: Ask) -> Symbol:
        profile = self._profile
        title = "second-moment-round" if profile.is_round else "second-moment"
        has_hole = any(part.is_hole for part in self.shape.parts)
        note = "second-moment-hollow" if has_hole else "second-moment" if profile.strips else ""
        I = self._writer.step("I", sum(profile.own_moments), "10^6 mm^4", title, ask, note)
        if profile.is_round:
            for formula in routes.tube_formulas(profile, 4):
                self._problem.route(I, formula)
            self._writer.mistake("polar-moment", {I: 2 * I})
        else:
            other = profile.other_moment
            self._writer.mistake("other-axis", {I: other}, abs(other - I) > _PLAINLY_DIFFERENT * I)
            self._writer.recognise("section-turned", {I: other})
        mistakes.in_concentric_moment(self._writer, profile, I, self._others)
        return I

    def _built_up_moment(self, ask: Ask) -> Symbol:
        profile, (areas, places, *_) = self._profile, self._parts
        centroid: Value = self.distance(profile.datum)
        columns = [
            ("I", profile.own_moments, "10^6 mm^4"),
            (self._slots["offset"], [place - centroid for place in places], "mm"),
        ]
        title = "parts-about-centroid"
        own, offsets = self._writer.table(title, self._rows, columns, title, self._slots)
        total = sum(I + A * d**2 for I, A, d in zip(own, areas, offsets, strict=True))
        I = self._writer.step("I", total, "10^6 mm^4", "second-moment", ask)
        is_clear = abs(I - sum(own)) > _PLAINLY_DIFFERENT * I
        self._writer.mistake("parallel-axis-missing", {I: sum(own)}, is_clear)
        mistakes.in_built_up_moment(self._writer, I, own, areas, places, offsets)
        if not profile.is_symmetric:
            # Not for the other splits: two differences in a row would excuse gross errors.
            for formula in routes.second_moments_by_edges(profile, self.area(), centroid):
                self._problem.route(I, formula)
            if profile.strips:
                self._problem.route(I, routes.second_moment_by_cubes(profile, centroid))
                from_face = routes.second_moment_by_cubes_from_face(profile, self.area(), centroid)
                self._problem.route(I, from_face)
        return I

    def _known(self, side: str) -> str:
        if side not in self._faces:
            raise InputError('The faces of this section are "{}" and "{}".'.format(*self._faces))
        return side
