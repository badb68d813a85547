"""Stepped bars and shafts, gears, and pinned joints."""

from collections.abc import Sequence
from itertools import accumulate
from math import asin, degrees, dist

from exgen.drawing.arguments import Direction, Label, Labelled, Number, Place, choice
from exgen.drawing.calls.actions import Actions
from exgen.drawing.calls.bodies import Bodies
from exgen.drawing.calls.notes import Notes
from exgen.drawing.page.geometry import arc_points, heading, turned
from exgen.drawing.page.outline import Shape
from exgen.drawing.symbols import shafts
from exgen.drawing.symbols.dimensions import Dimension
from grader.errors import InputError

_SLENDEREST = 11  # lengths to a diameter. A thinner shaft has no room for its loads.
_GAP = 1 / 28  # of a bar's length. A real gap is too small to see.


class Machines(Bodies, Notes, Actions):
    def shaft(
        self,
        segments: Sequence[Sequence[Labelled]],
        *,
        fixed: str = "",
        gap: Labelled = 0,
        names: Sequence[str] = "",
        fills: Sequence[str] = (),
        start: Place = (0, 0),
        side: str = "below",
        enlarge: Number = 0,
    ) -> None:
        """A level bar or shaft of segments (length, diameter) or (length, diameter, bore).

        It is `fixed` at its "left", "right" or "both" ends, with a `gap` to the right wall.
        `names` are letters for its ends and steps. Diameters are all `enlarge` times too large.
        """
        if not segments or not all(isinstance(s, Sequence) and len(s) in (2, 3) for s in segments):
            raise InputError(
                "A shaft's segments are (length, diameter) or (length, diameter, bore)."
            )
        walls = choice(fixed, ("", "left", "right", "both"), "fixed end")
        side = choice(side, ("below", "above"), "side for a shaft's lengths")
        sizes = [[self._read.labelled(size) for size in segment] for segment in segments]
        x0, y = self._read.point(start)
        xs = list(accumulate((self._read.length(each[0][0]) for each in sizes), initial=x0))
        widest, span = max(self._read.length(each[1][0]) for each in sizes), xs[-1] - x0
        half = (self._read.number(enlarge) or max(1, span / _SLENDEREST / widest)) / 2
        radii = [each[1][0] * half for each in sizes]
        for i, ((_, length), *diameters) in enumerate(sizes):
            box = xs[i], y - radii[i], xs[i + 1], y + radii[i]
            self._block(box, fills[i] if i < len(fills) else "plain")
            if len(diameters) == 2 and (bore := diameters[1][0] * half):
                if not 0 < bore < radii[i]:
                    raise InputError("A shaft's bore must be from zero up to its diameter.")
                for level in (y - bore, y + bore):
                    self.line([(xs[i], level), (xs[i + 1], level)], "hidden")
            self._scene.add(shafts.segment, box, [text for _, text in diameters if text])
            if length:
                edge = box[1] if side == "below" else box[3]
                ends = (xs[i], edge), (xs[i + 1], edge)
                self._scene.dimensions.append(Dimension(*ends, length, side, None))
        behind = self._walls(walls, xs, y, max(radii), gap)
        for x, name in zip(xs, names, strict=False):
            if name.strip() and x in behind:
                self.label((behind[x], y), f"${name}$", "left" if x == x0 else "right")
            elif name.strip():
                text, inward = self._read.text(f"${name}$"), -1 if x == xs[-1] else 1
                self._scene.add(shafts.station, (x, y), text, inward)
        self._stations = xs

    def torque(self, at: Place, direction: Direction, text: Label = "") -> None:
        """A ring round a level shaft, turning by the right-hand rule about "left" or "right"."""
        angle = self._read.direction(direction) % 360
        if angle not in (0, 180):
            raise InputError('A torque\'s vector points "left" or "right", along its shaft.')
        point, label = self._include(at), self._read.optional_text(text)
        self._scene.forces.append(lambda on: shafts.torque(on, point, -1 if angle else 1, label))

    def gear(
        self, centre: Place, diameter: Number, text: Label = "", *, edge_on: bool = False
    ) -> None:
        """A gear by its pitch diameter: its face, or its edge on a level shaft."""
        (x, y), size = self._read.point(centre), self._read.length(diameter)
        reach = 0 if edge_on else size / 2
        self._scene.boxes.append((x - reach, y - size / 2, x + reach, y + size / 2))
        painter = shafts.gear_edge if edge_on else shafts.gear_face
        self._scene.add(painter, (x, y), size, self._read.optional_text(text))

    def link(
        self,
        start: Place,
        end: Place,
        width: Number = 0,
        *,
        pin: Number = 0,
        eye: Number = 0,
        broken: bool = False,
    ) -> None:
        """A flat bar between two pins, with round ends of diameter `eye`.

        If it is `broken`, it has no pin at `end` and is broken off there.
        """
        p, q = self._read.path([start, end])
        length, angle = dist(p, q), heading(p, q)
        half = self._read.length(self._read.number(width) or length / 20) / 2
        radius = max(half, self._read.number(eye) / 2)
        neck = degrees(asin(half / radius))
        near = arc_points((0, 0), radius, neck, 360 - neck)
        far = [(length, -half), (length, half)] if broken else [(length - x, -y) for x, y in near]
        self._body(Shape([turned(near + far, p, angle)]), "plain")
        bolt = self._read.number(pin)
        for centre in (p,) if broken else (p, q):
            self.circle(centre, bolt or radius, "shade" if bolt else "white")
        if broken:
            self.break_line(*turned(far, p, angle))

    def clevis(
        self, t: Labelled, d: Labelled, text: Label = "", *, double: bool = True, at: Place = (0, 0)
    ) -> None:
        """The edge of a bar `t` thick, pulled to the right on a pin of diameter `d`.

        A fork holds the pin in `double` shear, and otherwise one plate holds it.
        """
        (thick, t_text), (bolt, d_text) = self._read.labelled(t), self._read.labelled(d)
        half, r = self._read.length(thick) / 2, self._read.length(bolt) / 2
        x, y = self._read.point(at)
        lap, leaf = 2.6 * r, 0.7 * thick if double else thick
        reach, outer = lap + 2.5 * max(bolt, thick), half + leaf
        if double:
            throat, back = -lap - r, -lap - r - leaf
            upper = [(throat, half), (lap, half), (lap, outer), (back, outer), (back, half)]
            upper.append((back - reach / 3, half))
            plate = [*upper, *((u, -v) for u, v in reversed(upper))]
            held, top = (x + upper[-1][0], y), outer
        else:
            plate = [(-reach, -outer), (lap, -outer), (lap, -half), (-reach, -half)]
            held, top = (x - reach, y - thick), half
        self._body(Shape([turned(plate, (x, y), 0)]), "shade")
        self._block((x - lap, y - half, x + reach, y + half))
        self._block((x - r, y - outer - 0.8 * r, x + r, y + top), "white")
        self._block((x - 1.5 * r, y + top, x + 1.5 * r, y + top + 0.7 * r), "white")
        self.force((x + reach, y), "right", text, pull=True)
        self.force(held, "left", text, pull=True)
        if d_text:
            foot = y - outer - 0.8 * r
            self._scene.dimensions.append(
                Dimension((x - r, foot), (x + r, foot), d_text, "below", None)
            )
        if t_text:
            level = x + (lap + reach) / 2
            faces = (level, y - half), (level, y + half)
            self._scene.dimensions.append(Dimension(*faces, t_text, "right", level))

    def _walls(
        self, which: str, xs: list[float], y: float, radius: float, gap: Labelled
    ) -> dict[float, float]:
        """Returns the place of the wall at each end that has one."""
        walls = {}
        clearance, text = self._read.labelled(gap)
        wall = xs[-1] + (xs[-1] - xs[0]) * _GAP * (clearance > 0)
        if which in ("left", "both"):
            self.ground((xs[0], y + radius), (xs[0], y - radius))
            walls[xs[0]] = xs[0]
        if which in ("right", "both") or clearance > 0:
            self.ground((wall, y - radius), (wall, y + radius))
            walls[xs[-1]] = wall
        if clearance > 0 and text:
            ends = (xs[-1], y), (wall, y + radius)
            self._scene.dimensions.append(Dimension(*ends, text, "above", None))
        return walls
