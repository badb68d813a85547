"""Choosing each view's scale and arranging the views on the page."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from exgen.drawing.canvas import Canvas
from exgen.drawing.geometry import Box, Point, enclosing, middle
from exgen.drawing.labels import beside
from exgen.drawing.scene import Scene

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


@dataclass
class Group:
    """A view, and the views beside and below it that share its scale."""

    scenes: list[Scene]


@dataclass(slots=True)
class Panel:
    """A painted view and its place on the page."""

    scene: Scene
    canvas: Canvas
    extent: Box = field(init=False)
    offset: Point = (0.0, 0.0)

    def __post_init__(self) -> None:
        left, bottom, right, top = self.canvas.extent()
        if title := self.scene.caption:
            centre = middle(self.canvas.frame)[0]
            left, right = min(left, centre - title.width / 2), max(right, centre + title.width / 2)
            bottom -= _TITLE
        self.extent = left, bottom, right, top

    def box(self) -> Box:
        (left, bottom, right, top), (dx, dy) = self.extent, self.offset
        return left + dx, bottom + dy, right + dx, top + dy


@dataclass(slots=True)
class _Fit:
    """A group's model size in metres, and the points that its annotations add to the width."""

    width: float
    height: float
    margin: float
    size: float
    tallest: float

    def scale(self, allowance: float) -> float:
        least = 1e-6 * max(self.width, self.height)
        if not least:
            return 1.0  # All that the view holds has a fixed size on the page.
        widest = min(allowance * self.size, max(_LEAST, _GROUP_WIDTH - self.margin))
        return min(widest / max(self.width, least), self.tallest / max(self.height, least))


def arrange(groups: Sequence[Group]) -> list[list[Panel]]:
    """Lay out with guessed margins, and again with measured ones if the result is too large."""
    fits = [_first_fit(group) for group in groups]
    scales: list[float] = []
    rows: list[list[Panel]] = []
    for _ in range(_PASSES):
        wanted = _scales(fits)
        if scales and all(new > 0.985 * old for new, old in zip(wanted, scales, strict=True)):
            break
        rows = [
            rows[i] if scales and new == scales[i] else _paint(groups[i], new)
            for i, new in enumerate(wanted)
        ]
        scales = wanted
        fitted = [_measure(*each) for each in zip(fits, rows, scales, strict=True)]
        if _line_up(rows) <= _WIDTH and all(fitted):
            break
    _write_titles(rows)
    return rows


def _first_fit(group: Group) -> _Fit:
    root, *others = group.scenes
    sizes = [(s, (b[2] - b[0], b[3] - b[1])) for s in group.scenes for b in [s.box()]]
    width = max(w for s, (w, _) in sizes if s is root or s.is_below)
    width += sum(w for s, (w, _) in sizes[1:] if not s.is_below)
    height = max(h for _, (_, h) in sizes)
    sides = {d.side for d in root.dimensions} & {"left", "right"}
    margin = 30 + 30 * len(sides) + 100 * sum(not scene.is_below for scene in others)
    tallest = _STACKED_HEIGHT if any(scene.is_below for scene in others) else _MODEL_HEIGHT
    size = root.size * (_IMAGE_SIZE if root.has_image else 1)
    return _Fit(width, height, margin, size, tallest * size)


def _scales(fits: Sequence[_Fit]) -> list[float]:
    """Give every model the same allowance of width, the largest with which all fit."""
    room = _WIDTH - _GAP * (len(fits) - 1) - sum(fit.margin for fit in fits)
    needs = sorted((fit.scale(_MODEL_WIDTH) * fit.width / fit.size, fit.size) for fit in fits)
    allowance, shares = _MODEL_WIDTH, sum(fit.size for fit in fits)
    for need, size in needs:
        if need * shares > room:
            allowance = max(_LEAST, room / shares)
            break
        room, shares = room - need * size, shares - size
    return [fit.scale(allowance) for fit in fits]


def _paint(group: Group, scale: float) -> list[Panel]:
    """Panels placed about the first, whose model is centred on y = 0."""
    panels = [Panel(scene, scene.paint(scale)) for scene in group.scenes]
    root = panels[0]
    root.offset = 0.0, -middle(root.canvas.frame)[1]
    placed = [root]
    for panel in sorted(panels[1:], key=lambda panel: panel.scene.is_below):
        _, bottom, right, _ = enclosing([other.box() for other in placed])
        if panel.scene.is_below:
            panel.offset = 0.0, bottom - 10 - panel.extent[3]
        else:
            panel.offset = right + _GAP / 2 - panel.extent[0], root.offset[1]
        placed.append(panel)
    return placed


def _measure(fit: _Fit, row: list[Panel], scale: float) -> bool:
    """Record the margins that a group really has, and say whether its size will do."""
    left, _, right, _ = enclosing([panel.box() for panel in row])
    fit.margin = right - left - fit.width * scale + 2
    _, bottom, _, top = enclosing([panel.box() for panel in row if not panel.scene.is_below])
    excess = top - bottom - _HEIGHT * max(1, fit.size)
    if excess > 4:
        fit.tallest = min(fit.tallest, max(1.5 * _LEAST, fit.height * scale - excess))
    return excess <= 4 and right - left <= _GROUP_WIDTH + 12


def _line_up(rows: list[list[Panel]]) -> float:
    """Put the groups side by side, further apart if there is room, and return the width."""
    boxes = [enclosing([panel.box() for panel in row]) for row in rows]
    filled = sum(right - left for left, _, right, _ in boxes)
    gap = max(_GAP, min(2.5 * _GAP, (_WIDTH - 1 - filled) / max(1, len(rows) - 1)))
    x = 0.0
    for row, (left, _, right, _) in zip(rows, boxes, strict=True):
        for panel in row:
            panel.offset = panel.offset[0] + x - left, panel.offset[1]
        x += right - left + gap
    return x - gap


def _write_titles(rows: list[list[Panel]]) -> None:
    """Titles share one base line, except in a stack, where each stays under its own view."""
    level = [p for row in rows if not any(p.scene.is_below for p in row) for p in row]
    floor = min((panel.box()[1] for panel in level if panel.scene.caption), default=0)
    for panel in (panel for row in rows for panel in row):
        if title := panel.scene.caption:
            left, bottom, right, top = panel.extent
            if any(panel is other for other in level):
                bottom = floor - panel.offset[1]
            foot = middle(panel.canvas.frame)[0], bottom
            panel.canvas.labels.append((title, beside(title, foot, 90, 0)))
            panel.extent = left, bottom, right, top
