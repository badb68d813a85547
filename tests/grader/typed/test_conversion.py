"""Whole entries against a key: each is right, wrong or unreadable, as a teacher would find it."""

import pytest

from grader.keys.chain import Chain, Step
from grader.keys.key import Answer, Conventions, Entry
from grader.quantities.units import unit
from grader.typed.conversion import respond
from grader.typed.reading import Unreadable, read_choice, read_number

KEYS = {
    "y": (149.7, "mm", "Height of the centroid"),
    "I": (23.54, "10^6 mm^4", "Second moment of area"),
    "comp": (-40.36, "MPa", "Stress at the web tip"),
    "tens": (7.6, "MPa", "Stress at the flange"),
    "at C": (7.6, "MPa", "Stress at $C$"),
    "force": (80, "kN", "Reaction"),
    "moment": (3, "kN*m", "Moment, sagging positive"),
    "sag": (12, "mm", "Downward deflection of the tip"),
    "lift": (-12, "mm", "Deflection, positive upwards"),
    "inches": (76, "in", "Length"),
    "power": (30, "kW", "Power"),
    "small power": (5, "mW", "Power"),
    "speed": (1500, "rpm", "Speed"),
    "strain": (450, "microstrain", "Strain"),
    "temperature": (20, "abs_degC", "Temperature"),
    "kelvins": (293.15, "K", "Temperature"),
    "rise": (40, "degC", "Rise"),
    "conductivity": (50, "W/(m*K)", "Conductivity"),
    "resistance": (4.7, "kohm", "Resistance"),
}

RIGHT = {
    "y": """y (cm) = 14.97|y [m]: 0.1497|y in cm = 14.97|y/cm = 14.97|y, cm: 14.97|y_bar = 149.7
        Ans:- 149.7 mm|Ans. 149.7|ANS 149.7mm|Answer - 149.7|a) 149.7|1(a) 149.7 mm|=> 149.7
        ∴ y = 149.7|The centroid is 149.7 mm above the base|149.7 mm from bottom|149.7 from base
        1003000/6700 = 149.7|y = ΣAy/ΣA = 1003000 mm3 / 6700 mm2 = 149.7 mm|149.7 m.m.|149'7
        149.7 mm (Ans)|149.7 mm Ans.|149.7 mm ✓|149.66 (149.7)|149.7 mm or 14.97 cm|149.7 in mm
        149.7 mm = 0.1497 m|149.7 MM|149.7 Mm|149,7 milímetros|149,7 мм|149.7毫米|Rpta. 149,7 mm
        Ответ: 149,7 мм|$149.7\\,\\text{mm}$|149.7 mm to 1 d.p.
        149.7 mm von unten|149.7 in the web|答案149.7|y = 149.7 mm //|1) 149.7|(cm) 14.97
        y (cms) = 14.97|0.1497 mtr|y {cm} = 14.97|**149.7**""",
    "I": """I [cm4] = 2354|I:- 23.5|23.5(10^6) mm4|23.5(10)^6 mm^4|23.5 x 106 mm4|23,5.10^6
        23.5 million mm4|I (10^6 mm4) = 23.5|I (x10^6) = 23.5|I (m^4) = 2.35e-5|2,35·10^7 mm⁴
        23.5 (10⁶) mm⁴|I = bh^3/12 + Ad^2 = 23.5e6|I (10^6 mm4) = 23.5 mm4|23,5х10^6 мм4
        23.5 (x10^6 mm4)|23.5 [10^6 mm^4]""",
    "comp": """σ (ksi) = -5.86|σ [kPa] = -40400|σ(C) = 40.4 MPa|σ (comp) = 40.4|σ (ksi, C) = 5.86
        σ = P/A + My/I = -14.9 - 25.4 = -40.4 MPa|-40.4 MPa (-5.86 ksi)|(c) -40.4 MPa|(-40.4)
        -40.4 MPa (3 s.f.)|-40.4 (3sf)|40,4 MPa (Druck)|40,4 MPa Druckspannung|40,4 en compression
        40,4 MPa (compresión)|tensión de compresión: 40,4|40,4 compressão|40,4 (ściskanie)
        40,4 МПа (сжатие)|40,4 basınç|40,4 MPa tryck|40.4MPa(压)|-40.4 M Pa|-412 kg/cm2
        -412 kgf/cm²
        -404 daN/cm2|-4.04 kN/cm2|-404 bar|-4120 t/m2|Ans:- -40.4|Ans: -40.4|Ans:-40.4|σ=-40.4
        -40.4 MPa at y = 50 mm|σ at 50 mm = -40.4|-40.4 MPa (tension positive)|minus 40.4
        -40.4 MPa < 100 MPa, OK|40.4 MPa (C) = 5.86 ksi|-40.4 MPa (40.4 MPa compression)
        M = 4 kNm => σ = -40.4 MPa|σ(A) = -40.4|σ(top) = -40.4|σ(min) = -40.4|σ (bar) = -40.4
        40.4 MPa - compressive|-40.4 mPa|-40.4 N/mm2 (-ve)|σ_ksi = -5.86|σ -40.4|(-40.4) MPa
        40.4 MPa C at the tip|-40.4 MPa => safe|Ans:- 40.4 MPa (C)
        Compressive stress of 40.4 MPa|stress in ksi is -5.86|σcomp = 40.4|(-) 40.4|-(40.4)
        -40.4 MPa (minus sign indicates compression)|-40.4 MPa i.e. compression""",
    "tens": """7,6 MPa (Zug)|7,6 traction|7,6 (tracción)|7,6 trazione|7,6 rozciąganie|(T) 7.6
        (c) 7.6|Ans:- 7.6|7.6 MPa on the compression side|7.6 T""",
    "at C": "σ(C) = 7.6",
    "force": "8000 daN|8158 kgf|8158 kg|8.16 tonnes|8.16 tf|80 k N|80 kilo newtons|80 T",
    "moment": "306 kgm|0.306 t.m|300 daN.m|3 kNm sagging|3 kN m|3 KN-M",
    "sag": "12 mm downwards|12 mm ↓|12 down",
    "lift": "12 mm downwards|-12 mm (down)",
    "power": "30000 W|0.03 MW|3e7 mW|40.2 hp|30 KW|30 kw|30 kJ/s|30 kilowatts",
    "small power": "5 mW|5 mw|0.005 W",
    "speed": "25 Hz|157.1 rad/s|1500 1/min|1500 min-1|1500 U/min|1500 tr/min|1500 r.p.m.|25 rev/s",
    "strain": "450|450e-6|450 µε|450 microstrain|0.045 %|0.45 ‰|450 µm/m",
    "temperature": "20|20 °C|20 C|293.15 K|68 °F|20 °C (293 K)|20 degrees",
    "kelvins": "20 °C|293 K|68 F",
    "rise": "40 K|72 °F",
    "conductivity": "50 W/mK|50 W/m·K|50 W/m/K|50 W/(m K)|50 W m-1 K-1|50 W/m°C",
    "resistance": "4700 Ω|4.7 kΩ|4700 ohms|4.7 kOhm",
}
WRONG = {
    "y": "y (cm) = 149.7|Ans:- 120|149.7 kN|149.7 mm2|120 mm from bottom",
    "comp": "σ (ksi) = -40.4|σ (tension) = 30|40.4 MPa at the top|40,4 MPa (Zug)|σ (kN) = -40.4",
    "tens": "7,6 MPa (Druck)|-7.6",
    "force": "80 kN m|80 kN per metre|80 kg",
    "moment": "3 kNm hogging",
    "sag": "12 mm upwards",
    "power": "0.03 mW",
    "small power": "5 MW",
    "speed": "1500 Hz|1500 rad/s|157 Hz",
    "temperature": "20 K",
    "rise": "313 K",
}
UNREADABLE = {
    "y": """Ans:-149.7|y (cm) = 149.7 mm|149.7 mmm|149.7 furlongs|149.7 mm or 120 mm|149.7 (120)
        not 149.7|less than 149.7|149.7 mm x 2|sqrt 149.7|149.7 mm downwards|y = 149.7, I = 23.5
        y = 149.7 mm h = 200|149.7 mm thousand|149.7 ± 1|y >= 149.7|149.7 to 160|149.7 mm %""",
    "I": "23/05|23/5|23-May|23.5M mm4|23.5M mm3|2.35e-5|I x 10^3 = 23.5|23.5 mm to the fourth",
    "comp": """Ans:- 40.4|σ - 40.4|(c) 40.4|σc = 40.4|-۴۰/۴|(40.4)|40.4 MPa (gniuždymas)
        40.4 MPa (compression positive)|-40.4 MPa (-9 ksi)|40.4 MPa not tension|-40.4 (ksii)
        σ = -40.4 MPa => n = 2.5|40.4 MPa negative|40.4 MPa (-)|-40.4 V|σ (psig) = -5860""",
    "tens": "σ(C) = 7.6|Ans:-7.6",
    "force": "8.16 t",
    "inches": "6'4",
    "power": "0.03 mw",
}


def outcome(typed, key):
    value, spelling, title = KEYS[key]
    step = Step("x", None, unit(spelling), title, spelling == "MPa")
    entry = Entry("p", "p", "P", Chain({}, {"x": step}), (), Conventions())
    response = respond(typed, entry, "x", Answer(value, abs(value) / 100))
    if isinstance(response, Unreadable):
        return "unreadable"
    is_right = not response.wrong_unit and response.number == pytest.approx(value, rel=0.01)
    return "right" if is_right else "wrong"


@pytest.mark.parametrize(
    ("expected", "key", "entries"),
    [
        pytest.param(expected, key, entries, id=f"{expected}-{key}")
        for expected, table in (("right", RIGHT), ("wrong", WRONG), ("unreadable", UNREADABLE))
        for key, entries in table.items()
    ],
)
def test_entries(expected, key, entries):
    typed = [entry.strip() for line in entries.splitlines() for entry in line.split("|")]
    found = {entry: outcome(entry, key) for entry in typed}
    assert {entry: result for entry, result in found.items() if result != expected} == {}


@pytest.mark.parametrize(("typed", "asked"), [("40 MPs", "mm"), ("40 mmm", "MPa"), ("4 kNn", "kW")])
def test_a_suggested_unit_is_of_the_right_kind(typed, asked):
    assert "Did you mean" not in read_number(typed, unit(asked)).reason


YES_NO = ("Yes", "No")
SHAPES = ("W360×57.8", "W410×60", "W460×52")


@pytest.mark.parametrize(
    ("entries", "options", "index"),
    [
        ("Yes, inside|Y|yes it does|Ja|Oui.|Sí|Ans: yes|Yes, no tension|A) Yes, inside", YES_NO, 0),
        ("N|No (outside)|Nein|não|No, it is not inside|b because e > h/6|Answer is B", YES_NO, 1),
        ("Use W410x60|use a W410 x 60|W410x60 (S = 1060)|Select W410X60.|Ans. B", SHAPES, 1),
        ("W410x60 is the lightest|W410x60, as W360x57.8 is too weak", SHAPES, 1),
        ("long column|It is long|The column is long|a long column", ("short", "medium", "long"), 2),
        ("Druck|compresión", ("tension", "compression"), 1),
        ("Yes/No|Yes or no|Yes, no|No tension|not yes|maybe|A) No|A No|Yes, or not", YES_NO, None),
        ("not W410x60|W410x60 or W460x52|W410x60, W460x52|Use W410x6|W410x600", SHAPES, None),
        ("Yes, outside", ("Yes, inside", "No, outside"), None),
    ],
)
def test_choices_in_words(entries, options, index):
    found = {typed: read_choice(typed, options) for typed in entries.split("|")}
    found = {typed: None if isinstance(i, Unreadable) else i for typed, i in found.items()}
    assert found == dict.fromkeys(found, index)
