"""Standard shapes. Each docstring gives the origin and the order of the parts."""

from collections.abc import Iterable
from math import pi

from exgen.mechanics import primitives
from exgen.mechanics.boundary import misfit
from exgen.mechanics.checks import is_number, require_finite, require_less, require_positive
from exgen.mechanics.part import Part
from exgen.mechanics.primitives import Circle, Polygon, Primitive, Rectangle
from exgen.mechanics.section import Bounds, Evident, Section
from grader.errors import InputError
from grader.quantities.functions import Value, cos, maximum, minimum, sin

MOST_CORNERS = 1000


def rectangle(b: Value, h: Value) -> Section:
    """Width `b` along x and depth `h` along y, centred on the origin."""
    require_positive("rectangle", b=b, h=h)
    return _single(Rectangle(b, h), _centred(b, h))


def circle(d: Value) -> Section:
    """Diameter `d`, centred on the origin."""
    require_positive("circle", d=d)
    return _single(Circle(d), _centred(d, d))


def ring(d_o: Value, d_i: Value) -> Section:
    """A tube by its diameters, centred on the origin. Parts: outer circle, hole."""
    require_positive("ring", d_o=d_o, d_i=d_i)
    require_less("ring", d_i, d_o, "the inner diameter d_i must be less than the outer, d_o")
    parts = Part(Circle(d_o), 0.0, 0.0), Part(Circle(d_i), 0.0, 0.0, is_hole=True)
    return Section(parts, Evident(_centred(d_o, d_o)))


def box(b: Value, h: Value, t: Value, t_f: Value = None) -> Section:
    """A hollow rectangle, `b` by `h` outside, centred on the origin. Parts: outside, hole.

    Walls are `t` thick; the top and bottom ones are `t_f` thick if that is given.
    """
    t_f = t if t_f is None else t_f
    require_positive("box", b=b, h=h, t=t, t_f=t_f)
    require_less("box", 2 * t, b, "the two side walls must be thinner than the width b")
    require_less("box", 2 * t_f, h, "the top and bottom walls must be thinner than the depth h")
    hole = Part(Rectangle(b - 2 * t, h - 2 * t_f), 0.0, 0.0, is_hole=True)
    return Section((_plate(b, h), hole), Evident(_centred(b, h)))


def t_section(b_f: Value, t_f: Value, t_w: Value, h_w: Value) -> Section:
    """Flange on top; `h_w` excludes it. Origin: middle of the web tip. Parts: flange, web."""
    require_positive("t_section", b_f=b_f, t_f=t_f, t_w=t_w, h_w=h_w)
    require_less("t_section", t_w, b_f, "the web t_w must be narrower than the flange b_f")
    parts = _plate(b_f, t_f, y=h_w + t_f / 2), _plate(t_w, h_w, y=h_w / 2)
    return Section(parts, Evident(Bounds(*_both_ways(b_f), 0.0, h_w + t_f)))


def i_section(h: Value, b_f: Value, t_f: Value, t_w: Value) -> Section:
    """Overall depth `h`, centred on the origin. Parts: top flange, web, bottom flange."""
    _check_flanged("i_section", h, b_f, t_f, t_w)
    y = (h - t_f) / 2
    parts = _plate(b_f, t_f, y=y), _plate(t_w, h - 2 * t_f), _plate(b_f, t_f, y=-y)
    return Section(parts, Evident(_centred(b_f, h), y_bar=0.0))


def unequal_i_section(
    b_top: Value, t_top: Value, t_w: Value, h_w: Value, b_bottom: Value, t_bottom: Value
) -> Section:
    """`h_w` is the web between the flanges. Origin: the middle of the bottom face.

    Parts: top flange, web, bottom flange.
    """
    place = "unequal_i_section"
    require_positive(place, b_top=b_top, t_top=t_top, b_bottom=b_bottom, t_bottom=t_bottom)
    require_positive(place, t_w=t_w, h_w=h_w)
    require_less(place, t_w, minimum(b_top, b_bottom), "the web must be narrower than the flanges")
    parts = (
        _plate(b_top, t_top, y=t_bottom + h_w + t_top / 2),
        _plate(t_w, h_w, y=t_bottom + h_w / 2),
        _plate(b_bottom, t_bottom, y=t_bottom / 2),
    )
    bounds = Bounds(*_both_ways(maximum(b_top, b_bottom)), 0.0, t_bottom + h_w + t_top)
    return Section(parts, Evident(bounds))


def channel(h: Value, b_f: Value, t_f: Value, t_w: Value) -> Section:
    """Overall depth `h`; the flanges point to +x and `b_f` includes the web.

    Origin: the middle of the back of the web. Parts: top flange, web, bottom flange;
    the flanges have their full width and the web lies between them.
    """
    _check_flanged("channel", h, b_f, t_f, t_w)
    y = (h - t_f) / 2
    web = _plate(t_w, h - 2 * t_f, t_w / 2)
    parts = _plate(b_f, t_f, b_f / 2, y), web, _plate(b_f, t_f, b_f / 2, -y)
    return Section(parts, Evident(Bounds(0.0, b_f, *_both_ways(h)), None, 0.0, True))


def angle(b: Value, h: Value, t: Value) -> Section:
    """An L with its heel at the origin, leg `b` along +x and leg `h` along +y.

    Parts: the whole upright leg, the rest of the level leg.
    """
    require_positive("angle", b=b, h=h, t=t)
    require_less("angle", t, minimum(b, h), "the thickness t must be less than both legs")
    parts = _plate(t, h, t / 2, h / 2), _plate(b - t, t, (b + t) / 2, t / 2)
    return Section(parts, Evident(Bounds(0.0, b, 0.0, h)))


def z_section(h: Value, b: Value, t: Value) -> Section:
    """Overall depth `h`, centred on the origin; the top flange points to +x.

    `b` includes the web. Parts: top flange, web, bottom flange; the flanges have their
    full width and the web lies between them.
    """
    require_positive("z_section", h=h, b=b, t=t)
    require_less("z_section", t, minimum(b, h / 2), "t must be less than b and than half of h")
    x, y, tip = (b - t) / 2, (h - t) / 2, b - t / 2
    parts = _plate(b, t, x, y), _plate(t, h - 2 * t), _plate(b, t, -x, -y)
    return Section(parts, Evident(Bounds(-tip, tip, *_both_ways(h)), 0.0, 0.0))


def triangle(b: Value, h: Value, apex: Value = 0.0) -> Section:
    """Corners (0, 0), (b, 0) and (apex, h): by default the right angle is at the origin."""
    require_positive("triangle", b=b, h=h)
    require_finite("triangle", apex=apex)
    is_right_angled = apex is b or (is_number(apex) and apex == 0)
    left, right = (0.0, b) if is_right_angled else (minimum(0.0, apex), maximum(b, apex))
    return _single(primitives.Triangle(b, h, apex), Bounds(left, right, 0.0, h))


def half_circle(r: Value) -> Section:
    """Radius `r`, above the x axis, with the centre of its arc at the origin."""
    require_positive("half_circle", r=r)
    return _single(primitives.HalfCircle(r), Bounds(-r, r, 0.0, r))


def quarter_circle(r: Value) -> Section:
    """Radius `r`, between +x and +y, with the centre of its arc at the origin."""
    require_positive("quarter_circle", r=r)
    return _single(primitives.QuarterCircle(r), Bounds(0.0, r, 0.0, r))


def sector(r: Value, alpha: Value) -> Section:
    """Radius `r`, with its point at the origin, opening `alpha` to each side of +x."""
    require_positive("sector", r=r, alpha=alpha)
    require_less("sector", alpha, pi, "alpha is half the opening, in radians: it must be under π")
    top = r * sin(minimum(alpha, pi / 2))
    return _single(primitives.Sector(r, alpha), Bounds(minimum(0.0, r * cos(alpha)), r, -top, top))


def parabola(b: Value, h: Value) -> Section:
    """A parabolic arch: base `b` on the x axis, centred on the origin; vertex at (0, h)."""
    require_positive("parabola", b=b, h=h)
    return _single(primitives.Parabola(b, h), Bounds(*_both_ways(b), 0.0, h))


def spandrel(b: Value, h: Value) -> Section:
    """The area under y = h (x / b)² from its vertex at the origin to x = b."""
    require_positive("spandrel", b=b, h=h)
    return _single(primitives.Spandrel(b, h), Bounds(0.0, b, 0.0, h))


def polygon(corners: Iterable[tuple[Value, Value]]) -> Section:
    """Any outline of straight sides, from its corners (x, y) in order, either way round."""
    try:
        points = tuple((x, y) for x, y in corners)
    except (TypeError, ValueError):
        raise InputError("polygon: give a list of (x, y) pairs.") from None
    if not 3 <= len(points) <= MOST_CORNERS:
        raise InputError(f"polygon: give from 3 to {MOST_CORNERS} corners, not {len(points)}.")
    for number, (x, y) in enumerate(points, 1):
        require_finite(f"polygon, corner {number}", x=x, y=y)
    shape = Polygon(points)
    xs, ys = zip(*points, strict=True)
    bounds = Bounds(minimum(*xs), maximum(*xs), minimum(*ys), maximum(*ys))
    if all(map(is_number, xs + ys)):
        if misfit(shape.edges()):
            raise InputError("polygon: its sides cross. List the corners in order round the edge.")
        if shape.area() <= 1e-12 * max(max(xs) - min(xs), max(ys) - min(ys)) ** 2:
            raise InputError("polygon: it has no area. Its corners must not lie on one line.")
    return _single(shape, bounds)


def _single(shape: Primitive, bounds: Bounds) -> Section:
    return Section((Part(shape, *shape.centroid()),), Evident(bounds))


def _plate(b: Value, h: Value, x: Value = 0.0, y: Value = 0.0) -> Part:
    return Part(Rectangle(b, h), x, y)


def _both_ways(size: Value) -> tuple[Value, Value]:
    half = size / 2
    return -half, half


def _centred(b: Value, h: Value) -> Bounds:
    return Bounds(*_both_ways(b), *_both_ways(h))


def _check_flanged(place: str, h: Value, b_f: Value, t_f: Value, t_w: Value) -> None:
    require_positive(place, h=h, b_f=b_f, t_f=t_f, t_w=t_w)
    require_less(place, t_w, b_f, "the web t_w must be narrower than the flange b_f")
    require_less(place, 2 * t_f, h, "the two flanges must be thinner than the depth h")
