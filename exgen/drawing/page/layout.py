"""Choosing each view's scale and arranging the views on the page."""

from collections.abc import Sequence
from operator import attrgetter

from exgen.drawing.page.canvas import Canvas
from exgen.drawing.page.geometry import Box, Point, enclosing
from exgen.drawing.page.labels import beside
from exgen.drawing.page.scene import Scene

_WIDTH = 432.0
_GROUP_WIDTH = 356.0  # Views that share a scale stay together, and must fit a phone.
_HEIGHT = 186.0
_MODEL_WIDTH = 300.0
_MODEL_HEIGHT = 108.0
_STACKED_HEIGHT = 84.0  # of a model with other views under it
_IMAGE_SIZE = 1.5  # A picture has finer detail than a drawn model.
_LEAST = 48.0  # no model shrinks below this to make room for its labels
_GAP = 14.0
_PASSES = 5
_TITLE = 16.0

Group = list[Scene]
"""A view, and the views beside and below it that share its scale."""


class Panel:
    """A painted view and its place on the page."""

    def __init__(self, scene: Scene, canvas: Canvas) -> None:
        self.canvas, self.is_below, self.caption = canvas, scene.is_below, scene.caption
        self.offset: Point = 0.0, 0.0
        self.centre = (canvas.frame[0] + canvas.frame[2]) / 2
        left, bottom, right, top = canvas.extent()
        if self.caption:
            half = self.caption.width / 2
            left, right = min(left, self.centre - half), max(right, self.centre + half)
            bottom -= _TITLE
        self.extent = left, bottom, right, top

    def box(self) -> Box:
        (left, bottom, right, top), (dx, dy) = self.extent, self.offset
        return left + dx, bottom + dy, right + dx, top + dy


class Row:
    """A group's panels, with its model's size in metres and the points that annotations add."""

    def __init__(self, group: Group) -> None:
        root, *others = group
        self._models = [(root, box := root.box())]
        width, self._height, beside = box[2] - box[0], box[3] - box[1], 0.0
        sides = {dimension.side for dimension in root.dimensions}
        self.margin = 30.0 + 30 * (("left" in sides) + ("right" in sides))
        self.is_stack = False
        for scene in sorted(others, key=attrgetter("is_below")):
            self._models.append((scene, box := scene.box()))
            self._height = max(self._height, box[3] - box[1])
            if scene.is_below:
                width, self.is_stack = max(width, box[2] - box[0]), True
            else:
                beside, self.margin = beside + (box[2] - box[0]), self.margin + 100
        self.width = width + beside
        self.size = root.size * (_IMAGE_SIZE if root.has_image else 1)
        self._tallest = (_STACKED_HEIGHT if self.is_stack else _MODEL_HEIGHT) * self.size
        self.scale = 0.0
        self.panels: list[Panel] = []
        self.box: Box = (0, 0, 0, 0)
        self._level_height = 0.0

    def scale_for(self, allowance: float) -> float:
        least = 1e-6 * max(self.width, self._height)
        if not least:
            return 1.0  # All that the view holds has a fixed size on the page.
        widest = min(allowance * self.size, max(_LEAST, _GROUP_WIDTH - self.margin))
        return min(widest / max(self.width, least), self._tallest / max(self._height, least))

    def paint(self, scale: float) -> None:
        """Places panels about the first, whose model is centred on y = 0."""
        self.scale = scale
        self.panels = [Panel(scene, scene.paint(box, scale)) for scene, box in self._models]
        root, *others = self.panels
        root.offset = 0.0, -(root.canvas.frame[1] + root.canvas.frame[3]) / 2
        self.box = level = root.box()
        for panel in others:
            if panel.is_below:
                panel.offset = 0.0, self.box[1] - 10 - panel.extent[3]
                self.box = enclosing((self.box, panel.box()))
            else:
                panel.offset = self.box[2] + _GAP / 2 - panel.extent[0], root.offset[1]
                self.box = level = enclosing((self.box, panel.box()))
        self._level_height = level[3] - level[1]

    def measure(self) -> bool:
        """Record the margins that it really has, and say whether its size will do."""
        width = self.box[2] - self.box[0]
        self.margin = width - self.width * self.scale + 2
        excess = self._level_height - _HEIGHT * max(1, self.size)
        if excess > 4:
            lower = max(1.5 * _LEAST, self._height * self.scale - excess)
            self._tallest = min(self._tallest, lower)
        return excess <= 4 and width <= _GROUP_WIDTH + 12


def arrange(groups: Sequence[Group]) -> list[Row]:
    """Lay out with guessed margins, and again with measured ones if the result is too large."""
    rows = list(map(Row, groups))
    for attempt in range(_PASSES):
        wanted = _scales(rows)
        if attempt and all(scale > 0.985 * row.scale for row, scale in wanted):
            break
        filled, all_fit = 0.0, True
        for row, scale in wanted:
            if scale != row.scale:
                row.paint(scale)
            all_fit &= row.measure()
            filled += row.box[2] - row.box[0]
        if all_fit and filled + _GAP * (len(rows) - 1) <= _WIDTH:
            break
    _line_up(rows, filled)
    _write_titles(rows)
    return rows


def _scales(rows: Sequence[Row]) -> list[tuple[Row, float]]:
    """Give every model the same allowance of width, the largest with which all fit."""
    largest, needs, margins, shares = [], [], 0.0, 0.0
    for row in rows:
        largest.append((row, scale := row.scale_for(_MODEL_WIDTH)))
        needs.append((scale * row.width / row.size, row.size))
        margins, shares = margins + row.margin, shares + row.size
    room = _WIDTH - _GAP * (len(rows) - 1) - margins
    for need, size in sorted(needs):
        if need * shares > room:
            return [(row, row.scale_for(max(_LEAST, room / shares))) for row in rows]
        room, shares = room - need * size, shares - size
    return largest


def _line_up(rows: list[Row], filled: float) -> None:
    """Put the groups side by side, further apart if there is room."""
    gap = max(_GAP, min(2.5 * _GAP, (_WIDTH - 1 - filled) / max(1, len(rows) - 1)))
    x = 0.0
    for row in rows:
        left, _, right, _ = row.box
        for panel in row.panels:
            panel.offset = panel.offset[0] + x - left, panel.offset[1]
        x += right - left + gap


def _write_titles(rows: list[Row]) -> None:
    """Titles share one base line, except in a stack, where each stays under its own view."""
    level = [p for row in rows if not row.is_stack for p in row.panels if p.caption]
    floor = min([panel.extent[1] + panel.offset[1] for panel in level] or [0])
    for row in rows:
        for panel in row.panels:
            if title := panel.caption:
                left, bottom, right, top = panel.extent
                if not row.is_stack:
                    bottom = floor - panel.offset[1]
                panel.canvas.labels.append((title, beside(title, (panel.centre, bottom), 90, 0)))
                panel.extent = left, bottom, right, top
