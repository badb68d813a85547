import math
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.errors import InputError
from grader.quantities.units import unit
from grader.typed.reading import (
    MAX_ANSWER_LENGTH,
    Reading,
    Unreadable,
    read_choice,
    read_number,
    read_quantity,
)

MPA = unit("MPa")


def in_asked_unit(typed, asked):
    reading = read_number(typed, unit(asked))
    assert reading.unit.dimension == unit(asked).dimension
    return reading.number * reading.unit.size / unit(asked).size


def cases(table):
    return [(typed, *rest) for spellings, *rest in table for typed in spellings.split("|")]


@pytest.mark.parametrize("decimal", ".,")
@pytest.mark.parametrize(
    ("typed", "number"),
    cases(
        [
            ("−42.5|–42.5|- 42.5|-42,5|\u200e-42.5|－４２．５|-٤٢٫٥", -42.5),
            ("+42.5| 42.5 |42.5.|=42.5|≈42.5|~ 42.5|σ_1 = 42.5|σ = P/A = 42.5|Ans: 42.5", 42.5),
            (".5|,5|0,500|1/2|½|5e-1|5 × 10⁻¹|5x10-1|5*10^(-1)", 0.5),
            ("42.|42|042|4.2 E 1", 42),
            ("87,4", 87.4),
            ("1.234|1.2340|1,2340", 1.234),
            ("1,234.5|1.234,5|1'234.5|1234,500", 1234.5),
            ("12 480.5|12\u00a0480.5|12\u2009480.5|12\u202f480,5", 12480.5),
            ("12,34,567|1,234,567|1.234.567|1 234 567", 1234567),
            ("7e6|7E+06|7*10^6|7x10^6|7 × 10⁶|7·10^(6)|7 X 10**6|7 10^6|7\\times10^{6}", 7e6),
            ("10^6|10⁶", 1e6),
            ("0.000 625|625e-6", 0.000625),
            ("25/2|25 / 2|12 1/2|12½", 12.5),
            ("-0|0|0e5", 0),
        ]
    ),
)
def test_numbers_that_read_the_same_in_any_course(typed, number, decimal):
    reading = read_number(typed, MPA, decimal)
    assert (reading.number, reading.unit, reading.sense) == (number, None, None)


def test_the_course_settles_a_comma_before_three_digits():
    assert read_number("36,200", MPA, ".") == Reading(36200, None, None, "36200 MPa")
    assert read_number("36,200", MPA, ",") == Reading(36.2, None, None, "36,2 MPa")


@pytest.mark.parametrize(
    ("typed", "asked", "number"),
    cases(
        [
            ("σ = 40.4 MPa|40.4 MPa.|40.4 N/mm2|40.4 N/mm²|40.4Mpa|40.4 MN/m^2", "MPa", 40.4),
            ("40400 kPa|40.4 mpa|40.4 [MPa]|40.4 Nmm-2|40.4 N mm⁻²|40.4 N/(mm^2)", "MPa", 40.4),
            ("40.4 N per sq mm|40.4 megapascals|40.4 МПа|40.4 N/mm**2|5.86 ksi", "MPa", 40.4),
            ("3 kNm|3 kN-m|3 kN·m|3 kN.m|3 KNm|3e6 Nmm|3e6 nmm|3 kN m|3000 Nm", "kN*m", 3),
            ("3000 nm|3000 mN|3 kN x m|0.003 MNm", "kN*m", 3),
            ("2 kip-ft|2 ft-kips|24000 lb·in|24 k-in|2 kft|24,000 in.-lbs|2 k'", "kip*ft", 2),
            ("80 KN|80 kn|0.08 MN|0.08 mn", "kN", 80),
            ("80 k|80K|80 kips|80000 lbf", "kip", 80),
            ("18\"|18 in.|18''|1.5'|1' 6\"|1 ft 6 in|1'-6\"|18 inches|1 1/2 ft", "in", 18),
            ("23.5e6 mm4|23.5 × 10⁶ mm⁴|2350 cm4|23.5e-6 m^4", "10^6 mm^4", 23.5),
            ("71°|71 deg|71º|71 degrees|1.2392 rad|1239.2 mrad", "deg", 71),
            ("71°30'|71° 29′ 59″", "deg", 71.5),
            ("30 C|30°C|30 ℃|30 deg C|30°|30 K|54 °F|54 degrees F", "degC", 30),
            ("750 µε|750 microstrain|0.075 %|0.00075 mm/mm|750 μm/m", "10^-6", 750),
            ("2 1/m|2/m|2 m^-1|2 m⁻¹|0.002 per mm", "1/m", 2),
            ("5 kN/m|5 N/mm|5 kNm-1", "kN/m", 5),
            ("0.4 in (T)|0.4 in tension|0.4 in in tension", "in", 0.4),
        ]
    ),
)
def test_spellings_of_one_quantity(typed, asked, number):
    assert in_asked_unit(typed, asked) == pytest.approx(number, rel=1e-4)


def test_rounded_radians_are_the_same_angle():
    assert in_asked_unit("1.24 rad", "deg") == pytest.approx(71, abs=0.05)


@pytest.mark.parametrize(("typed", "spelling"), [("80 kPa", "kPa"), ("80 kN", "kN")])
def test_a_wrong_unit_is_read_as_typed(typed, spelling):
    assert read_number(typed, MPA) == Reading(80, unit(spelling), None, typed)


def test_a_bare_number_is_shown_in_the_asked_unit():
    asked = unit("10^6 mm^4")
    assert read_number("23.5", asked) == Reading(23.5, None, None, "23.5 × 10⁶ mm⁴")
    assert read_number("23500000", asked).number == 23.5e6
    assert read_number("-30.5", unit("deg"), ",").text == "−30,5°"


@pytest.mark.parametrize(
    ("typed", "number", "sense"),
    cases(
        [
            ("40.4 MPa (compressive)|40.4 C|40.4C|40.4 MPa, in compression", 40.4, "compression"),
            (
                "compression: 40.4 MPa|σ (compressive) = 40.4|40.4MPa(c)|40.4 MPa COMP.",
                40.4,
                "compression",
            ),
            ("-40.4 comp", -40.4, "compression"),
            ("7.6 (T)|7.6 tensile|7.6 in tension|Tensile stress = 7.6", 7.6, "tension"),
            ("-7.6 tensile", -7.6, "tension"),
        ]
    ),
)
def test_a_word_gives_the_sense(typed, number, sense):
    reading = read_number(typed, MPA)
    assert (reading.number, reading.sense) == (number, sense)
    assert reading.text == f"{abs(number)} MPa ({sense})"


@pytest.mark.parametrize(
    ("typed", "reason"),
    cases(
        [
            ("12 5|40 or 41|9**9**9|40-41|40 ± 1|2*3|7x10e6|2^3", "more than one number"),
            ("abc|nan|inf|-|(42.5)|<40|>=40|--4|π/4|40 or x = 41|a = 40, b = 41", "number"),
            ("1e999|1e-999|10^100|" + "9" * 150, "too large or too small"),
            ("#VALUE!|#DIV/0!|Err:502|#####", "error message"),
            ("2026-05-12|2026-05-12 00:00:00|12/5/2026|12.05.2026|12-May|Mai 36|12. Mai", "date"),
            ("12:30:00|25-Feb", "date"),
            ("1,2,3|1.2.3|1,23.4|12,34,56", "not one number"),
            ("1/0", "divides by zero"),
            ("1/2x10^3", "above or below"),
            ("40 MPs", 'Did you mean "MPa"'),
            ("40 min|7e|40 GPa6 GPa6", "not a known unit"),
            ("40 MPa or so|40-", "not clear what"),
            ("40 MPa 41", "more than one number"),
            ("40k", "several units"),
            ("tension 40 (C)", "both"),
            ("1" * (MAX_ANSWER_LENGTH + 1) + "|" + "1 " * 10**6, "longer than 200"),
        ]
    ),
    ids=lambda text: text[:20],
)
def test_unreadable_with_the_reason(typed, reason):
    assert reason in read_number(typed, MPA).reason


@pytest.mark.parametrize(
    ("text", "number", "spelling"),
    [
        ("100 kN", 100, "kN"),
        ("4.5 kN*m", 4.5, "kN*m"),
        ("0.5 m/s^2", 0.5, "m/s^2"),
        ("3/4 in", 0.75, "in"),
        ("-1 1/2 in", -1.5, "in"),
        ("30 deg", 30, "deg"),
        ("12e-6 1/degC", 12e-6, "1/degC"),
        ("2", 2, None),
    ],
)
def test_a_lecturers_value(text, number, spelling):
    assert read_quantity(text) == (number, spelling and unit(spelling))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("100 kNq", 'Did you mean "kN"'),
        ("", "number"),
        ("3 k", "kip"),
    ],
)
def test_a_lecturers_slip(text, message):
    with pytest.raises(InputError, match=message):
        read_quantity(text)


SHAPES = ("W200×46", "W310×60", "None of them")


@pytest.mark.parametrize(
    ("typed", "options", "index"),
    cases(
        [
            ("B|b|(B)|b)|B.|[b]|Option B|w310x60|W310 × 60|B) W310x60|b - w310X60", SHAPES, 1),
            ("none of them.|None|C", SHAPES, 2),
            ("C|comp|Compressive|in compression|b", ("tension", "compression"), 1),
            ("no|NO.", ("Yes, it holds", "No, it yields"), 1),
            ("a pin|B) a pin", ("a roller", "a pin"), 1),
            ("12,5 mm|12.5", ("10 mm", "12.5 mm"), 1),
            ("B) C|(b) c", ("B", "C", "D"), 1),
            ("D", ("B", "C", "D"), 2),
        ]
    ),
)
def test_choices(typed, options, index):
    assert read_choice(typed, options) == index


@pytest.mark.parametrize(
    ("typed", "options"),
    cases(
        [
            ("D|A or B|A, B|A) W310x60|W310|2||?|" + "B" * 300, SHAPES),
            ("C", ("B", "C", "D")),
            ("at", ("at the top", "at the bottom")),
            ("safe", ("not safe", "adequate")),
        ]
    ),
)
def test_a_choice_that_names_no_single_option(typed, options):
    assert isinstance(read_choice(typed, options), Unreadable)


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(
    st.floats(1e-9, 1e12),
    st.sampled_from([1, -1]),
    st.sampled_from(["{:.6e}", "{:.7G}", "{:,.16f}", "{!r}"]),
    st.sampled_from(["MPa", "kN*m", "in^4", "kip/ft", "1/m", "deg", "degC", "%"]),
    st.sampled_from(".,"),
)
def test_any_printed_value_and_its_reading_are_read_back(size, sign, style, spelling, decimal):
    digits = style.format(sign * size)
    if decimal == ",":
        digits = digits.translate(str.maketrans(".,", ",."))
    reading = read_number(f"{digits} {spelling}", unit(spelling), decimal)
    again = read_number(reading.text, unit(spelling), decimal)
    assert reading.unit == again.unit == unit(spelling)
    assert [reading.number, again.number] == pytest.approx([sign * size] * 2, rel=1e-6)


PIECES = [
    *"0123456789.,  -+*/^()[]{}=eExX'\"°%#:;²⁶⁻½µ×·−\\\n\0٣①ßİ",
    *["10", "000", "kN", "mm", "Nm", "mn", "MPa", "in", "k", "C", "tension", "deg", "sq", "May"],
]


def test_fuzz_finds_no_crash_and_no_endless_number():
    chance = random.Random(1)
    units = [unit(spelling) for spelling in ("MPa", "kip*ft", "degC", "deg", "", "10^6 mm^4")]
    readable = 0
    for _ in range(10_000):
        start = chance.choice(["", "4", "4.5 ", "σ (C) = -4,5", "Ans:-4"])
        text = start + "".join(chance.choices(PIECES, k=chance.choice([1, 2, 3, 5, 9, 60])))
        asked, decimal = chance.choice(units), chance.choice(".,")
        reading = read_number(text, asked, decimal)
        # A leading space keeps a plain answer off the fast path, which must agree with the other.
        assert reading == read_number(" " + text, asked, decimal) or len(text) >= MAX_ANSWER_LENGTH
        if isinstance(reading, Reading):
            readable += 1
            assert math.isfinite(reading.number * (reading.unit.size if reading.unit else 1))
        choice = read_choice(text, SHAPES)
        assert isinstance(choice, Unreadable) or choice in range(3)
    assert readable > 500
