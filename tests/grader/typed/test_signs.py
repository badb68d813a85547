"""Direction words against what a part declares. Each table gives the number that was meant."""

import pytest

from grader.keys.chain import Chain, Step
from grader.keys.key import Answer, Conventions, Entry
from grader.quantities.units import unit
from grader.typed.conversion import respond
from grader.typed.reading import Unreadable


def numbers(entries, spelling, right, title="", sign="tension-positive", **declared):
    """What each entry is taken for: a number, or None if it is unreadable."""
    step = Step("x", None, unit(spelling), title, **declared)
    entry = Entry("p", "p", "P", Chain({}, {"x": step}), (), Conventions(stress_sign=sign))
    found = {}
    for typed in (each.strip() for each in entries.replace("\n", "|").split("|")):
        response = respond(typed, entry, "x", Answer(right, abs(right) / 100))
        is_read = not isinstance(response, Unreadable) and not response.wrong_unit
        found[typed] = round(response.number, 6) if is_read else None
    return found


def assert_all(expected, *args, **kwargs):
    found = numbers(*args, **kwargs)
    assert {typed: number for typed, number in found.items() if number != expected} == {}


DOWN = """12 kN down|12 down|12kN↓|12 kN (↓)|12 ⬇️|↓ 12 kN|↓12|R = ↓12 kN|R = 12 kN, downwards
    down 12 kN|-12 kN down|-12 kN ↑|-12 kN (up positive)|12 kN (down +ve)|-12 kN (down negative)
    -12 kN (+ up)|12 kN acting downward|12 kN down at B|Downward reaction = 12|R (down) = 12 kN
    12000 N DOWN|-12 kN (left support)|-12 kN (C)|12 kN (2.7 kip) down|12 kN [down]|12 kN - down"""


@pytest.mark.parametrize("right", [-12, 12])
def test_a_direction_gives_the_sign_whatever_the_key(right):
    entries = DOWN if right < 0 else DOWN.replace("|Downward reaction = 12|R (down) = 12 kN", "")
    assert_all(-12, entries, "kN", right, positive=("up",))


@pytest.mark.parametrize(
    ("positive", "spelling", "plus", "minus"),
    [
        ("right", "mm", "3 mm →|3 mm ->|3 to the right|3 mm (->)", "3 mm ←|3 mm <-|3 mm leftwards"),
        (
            "anticlockwise",
            "deg",
            "3° CCW|3°CCW|3 ↺|3 deg counter-clockwise|3° anti clockwise|CCW 3°|3°0' ACW|3° c.c.w.",
            "3° CW|3 cw|3°↻|3 degrees clockwise|3° (C.W.)|↻ 3°",
        ),
        ("sagging", "kN*m", "3 kNm sagging|3 (sag)", "3 kNm hogging|3 kN m hog|hogging 3|-3 hog"),
        (
            "increase",
            "mm",
            "3 mm longer|3 mm (elongation)|3 mm (T)|an increase of 3 mm",
            "3 mm decrease|3 mm thinner|3 mm shortening|3 mm (compression)|Shortening: 3 mm",
        ),
        (
            "tension",
            "kN",
            "3 kN (T)|3 kN T|3 T|3kN(t)|3 kN tension|-3 kN (tension)|3 kN pull|3 kN (tie)",
            "3 kN (C)|3 kN C|3 C|3 kN (compression)|-3 kN (C)|3 kN push|3 kN comp.|3 kN Druck",
        ),
    ],
)
def test_each_pair_of_directions(positive, spelling, plus, minus):
    assert_all(3, plus, spelling, 3, positive=(positive,))
    assert_all(-3, minus, spelling, -3, positive=(positive,))


def test_a_magnitude_with_the_wrong_direction_has_the_wrong_sign():
    declared = {"positive": ("down",), "is_magnitude": True}
    assert_all(7, "7|7 mm down|-7 mm down|-7 mm ↑|7 mm (up positive)|7 mm CW", "mm", 7, **declared)
    assert_all(-7, "7 mm up|7 ↑|-7", "mm", 7, **declared)


def test_a_magnitude_of_unknown_direction_takes_any():
    assert_all(7, "7 kNm CW|7 kNm CCW|-7 kNm hogging|7 (C)|-7 (C)", "kN*m", 7, is_magnitude=True)


def test_a_force_keeps_tension_positive_where_stresses_do_not():
    course = {"sign": "compression-positive"}
    assert_all(-3, "3 kN (C)", "kN", -3, positive=("tension",), **course)
    assert_all(3, "3 MPa (C)|3 MPa push", "MPa", 3, is_signed_stress=True, **course)


def test_a_word_that_cannot_be_judged_is_unreadable():
    entries = "12 kN left|12 kN CW|12 kN up down|12 kN (compression)|12 kN not up"
    assert_all(None, entries, "kN", -12, positive=("up",))
    assert_all(None, "12 kN down|12 kN ←|12 kN <-|↓ 12 kN", "kN", -12, "Reaction")
    assert_all(None, "3 kN (T) push", "kN", 3, positive=("tension",))


def test_a_part_that_declares_nothing_goes_by_its_prompt_and_key():
    assert_all(-15, "15 kN (compression)|15 kN (C)", "kN", -15, "Force in the bar")
    assert_all(15, "15 kN (T)", "kN", -15, "Force in the bar")
    assert_all(15, "15 kN (C)|-15 kN (C)", "kN", 15, "Buckling load")
    assert_all(-15, "15 kN (C)", "kN", 15, "Axial force, positive for a pull")
    assert_all(-2, "2 mm left", "mm", -2, "Movement, positive to the right")
    assert_all(2, "2 mm left|2 mm up", "mm", 2, "Magnitude of the movement")


@pytest.mark.parametrize(
    ("inches", "entries"),
    [
        (1.5, '1 1/2"|1-1/2 in|1-1/2"|1½|1½"|1 ½ in.|1-½ in|1 - 1/2 inches|1¹⁄₂ in|1 and 1/2 in'),
        (0.75, '3/4 in|3/4"|¾"|3/4in.|3/4 inch|d = 3/4"|3/4”|3/4-in'),
        (-1.0625, '-1 1/16"|-1-1/16 in|1-1/16" down'),
        (30, """2'-6"|2' 6"|2'6"|2' - 6"|2 ft 6 in|2 ft. 6 in.|2 feet 6 inches|2′-6″|2'-6" up"""),
        (30.5, """2'-6 1/2"|2'-6-1/2"|2'-6½"|2'6.5\""""),
        (None, "1-3/2 in|2'-14\"|1/0 in|1-2 in"),
    ],
)
def test_inches_as_americans_write_them(inches, entries):
    assert_all(inches, entries, "in", inches or 1, positive=("up",))


def test_strain_in_every_spelling():
    entries = """-404 µrad|-404 urad|-404 μrad|-404 microrad|-404 microradians|-404 micro rad
        -0.404 mrad|-0.000404 rad|-404e-6 rad|-404 µε|-404 ue|-404 uε|-404 µm/m|-404 um/m
        -0.404 mm/m|-404 µin/in|-404 microinch/inch|-0.000404 mm/mm|-0.000404 in/in|-404 ppm
        -404 micro-strain|-404 microstrains|-404 µstrain|-404 µ|-0.0404 %|-0.404 ‰|-404 µrad/rad
        -0.404 millistrain|-0.404 mε|-0.404 mstrain|-404 x 10^-6|-404 µ rad|-404 micros|-404 µS
        -404 micro-radians|-0.000404 strain|-404 u|-404 µϵ|-404 uin./in."""
    assert_all(-404, entries, "microstrain", -404)
    assert_all(
        -0.000404, "-404 µrad|-404 µε|-0.000404 rad|-404 µm/m|-0.0404%", "", -0.000404, "Strain"
    )


def test_an_angle_is_no_strain():
    assert_all(None, "30 %|30 µε", "deg", 30)
