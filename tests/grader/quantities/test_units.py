import math

import pytest

from exgen.model.declaring.notation import us_counterpart
from grader.errors import InputError
from grader.quantities.dimensions import BASE_UNITS
from grader.quantities.unit_table import NAMED_UNITS
from grader.quantities.units import converted, unit
from grader.quantities.working_units import WorkingUnits
from grader.typed.reading import read_quantity

IN_PINT = {
    "lb": "lbf",
    "lbm": "pound",
    "psf": "lbf/ft**2",
    "pcf": "lbf/ft**3",
    "ksf": "kip/ft**2",
    "plf": "lbf/ft",
    "klf": "kip/ft",
    "Msi": "Mpsi",
    "gpm": "gallon/minute",
    "rev": "revolution",
    "microstrain": "ppm",
    "var": "VA",
    "kvar": "kVA",
    "Mvar": "MVA",
    "degC": "delta_degC",
    "degF": "delta_degF",
}
TYPED_IN_PINT = {
    "kNm": "kN*m",
    "Nmm": "N*mm",
    "ft-kips": "ft*kip",
    "inlbs": "inch*lbf",
    "N/mm2": "N/mm**2",
    "MN/m²": "MN/m**2",
    "in4": "inch**4",
    "cu ft": "ft**3",
    "rad/kNm": "rad/(kN*m)",
    "lb/(in*s^2)": "lbf/(inch*s**2)",
    "kilowatts": "kW",
    "kΩ": "kohm",
    "uF": "microfarad",
}


@pytest.fixture(scope="module")
def pint():
    import pint

    return pint.UnitRegistry()


def test_every_size_and_dimension_agrees_with_pint(pint):
    named = [(unit(name), IN_PINT.get(name, name)) for name in NAMED_UNITS if "_" not in name]
    typed = [(read_quantity(f"1 {text}")[1], theirs) for text, theirs in TYPED_IN_PINT.items()]
    for ours, theirs in named + typed:
        powers = zip(BASE_UNITS, ours.dimension.powers, strict=True)
        si = math.prod(pint.Unit(base) ** power for base, power in powers)
        expected = pint.Quantity(1, theirs).to(si.units).magnitude
        assert ours.size == pytest.approx(expected, rel=1e-12, abs=0), theirs
        assert unit(str(ours)) == ours


@pytest.mark.parametrize("source", ["K", "degC", "degF", "degR"])
@pytest.mark.parametrize("target", ["K", "degC", "degF", "degR"])
def test_temperatures_agree_with_pint(pint, source, target):
    expected = pint.Quantity(20, source).to(target).magnitude
    assert converted(20, unit(source), unit(f"abs_{target}")) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("number", "source", "target", "expected"),
    [
        (25, "Hz", "rpm", 1500),
        (1500, "rpm", "Hz", 25),
        (1500, "1/min", "rpm", 1500),
        (25, "rev/s", "Hz", 25),
        (50, "Hz", "rad/s", 314.159),
        (60, "rpm", "rad/s", 6.28319),
        (7, "1/s", "rad/s", 7),
        (7, "1/s", "Hz", 7),
        (9, "degF", "K", 5),
        (2, "kJ", "N*m", 2000),
    ],
)
def test_conversions_as_people_mean_them(number, source, target, expected):
    assert converted(number, unit(source), unit(target)) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("spelling", "pretty", "us"),
    [
        ("W/(m*K)", "W/(m·K)", "Btu/h/ft/degF"),
        ("kJ/kg/K", "kJ/(kg·K)", "Btu/lbm/degF"),
        ("J", "J", "ft*lb"),
        ("kW", "kW", "hp"),
        ("mW", "mW", "mW"),
        ("kΩ", "kΩ", "kohm"),
        ("deg/m", "°/m", "deg/ft"),
        ("1/K", "1/K", "1/degF"),
        ("abs_degC", "°C", "abs_degF"),
        ("abs_K", "K", "abs_degR"),
        ("microstrain", "µε", "microstrain"),
        ("10^6 mm^4", "10⁶ mm⁴", "in^4"),
    ],
)
def test_printing_and_us_counterparts(spelling, pretty, us):
    assert (unit(spelling).pretty, str(us_counterpart(unit(spelling)))) == (pretty, us)


@pytest.mark.parametrize(
    ("spelling", "message"),
    [("Mpa", '"MPa"'), ("watt", '"W"'), ("mw", '"MW" or "mW"'), ("J/abs_K", "stands alone")],
)
def test_an_authors_slip(spelling, message):
    with pytest.raises(InputError, match=message):
        unit(spelling)


@pytest.mark.parametrize(
    ("used", "working"),
    [
        ("kN m GPa kN*m mm^4", "N mm MPa N*mm mm^4"),
        ("kip ft ksi kip*ft", "kip in ksi kip*in"),
        ("kip psi 1/degF", "lb psi 1/degF"),
        ("kW rpm MPa", "N*mm/s 1/s MPa"),
        ("g mm kPa", "kg m Pa"),
        ("kV mA kohm kW", "V A ohm W"),
    ],
)
def test_working_units(used, working):
    units = [unit(spelling) for spelling in used.split()]
    chosen = WorkingUnits.suiting(units)
    assert [str(chosen.unit_of(u.dimension)) for u in units] == working.split()
