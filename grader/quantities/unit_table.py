"""Every named unit, for authors and students alike. The tests check each against Pint."""

from collections.abc import Iterator
from math import pi
from typing import Literal, NamedTuple

from grader.quantities import dimensions as d


class NamedUnit(NamedTuple):
    size: float
    """In SI. For a scale of temperature, the size of one degree."""
    dimension: d.Dimension
    system: Literal["metric", "us", "both"]
    prefixes: str = ""
    words: str = ""
    """What else students call it. Case is ignored, and a plural s is understood."""
    sign: str = ""
    """How it is printed, if not by its name."""
    zero: float | None = None
    """For a temperature that is no difference: the kelvins at which its scale reads zero."""


PREFIXES = {
    "p": (1e-12, "pico"),
    "n": (1e-9, "nano"),
    "µ": (1e-6, "micro мк"),
    "m": (1e-3, "milli mili м 毫"),
    "c": (1e-2, "centi zenti с 厘"),
    "d": (1e-1, "deci д"),
    "da": (1e1, "deca deka"),
    "h": (1e2, "hecto"),
    "k": (1e3, "kilo quilo к 千"),
    "M": (1e6, "mega м 兆"),
    "G": (1e9, "giga г"),
    "T": (1e12, "tera"),
}

_INCH, _FOOT, _POUND, _GRAVITY = 0.0254, 0.3048, 4.4482216152605, 9.80665
_PSI, _PSF, _RANKINE = _POUND / _INCH**2, _POUND / _FOOT**2, 5 / 9
_ALL = "p n µ m k M G T"
_METRE = "metre meter metro mètre metri metr м 米"
_MICRO = "µ u µe ue uε µs micro microstrain µstrain ustrain µstr ppm"
_U = NamedUnit

_UNPREFIXED = {
    "m": _U(1.0, d.LENGTH, "metric", "p n µ m c d k", _METRE),
    "in": _U(_INCH, d.LENGTH, "us", "µ", 'inch inches ins " pulg'),
    "ft": _U(_FOOT, d.LENGTH, "us", words="foot feet '"),
    "yd": _U(3 * _FOOT, d.LENGTH, "us", words="yard"),
    "mi": _U(5280 * _FOOT, d.LENGTH, "us", words="mile"),
    "ha": _U(1e4, d.LENGTH**2, "metric", words="hectare"),
    "L": _U(1e-3, d.LENGTH**3, "metric", "µ m c d h k M", "litre liter litro л"),
    "gal": _U(231 * _INCH**3, d.LENGTH**3, "us", words="gallon"),
    "N": _U(1.0, d.FORCE, "metric", "n µ m da k M G", "newton н 牛"),
    "kgf": _U(_GRAVITY, d.FORCE, "metric", words="kp kilopond кгс"),
    "tf": _U(1e3 * _GRAVITY, d.FORCE, "metric", words="tonnef тс"),
    "lb": _U(_POUND, d.FORCE, "us", words="lbs lbf pound"),
    "kip": _U(1e3 * _POUND, d.FORCE, "us", words="kips klb klbf"),
    "plf": _U(_POUND / _FOOT, d.FORCE / d.LENGTH, "us"),
    "klf": _U(1e3 * _POUND / _FOOT, d.FORCE / d.LENGTH, "us"),
    "Pa": _U(1.0, d.STRESS, "metric", "µ m h k M G T", "pascal па 帕"),
    "bar": _U(1e5, d.STRESS, "metric", "m k", "бар"),
    "atm": _U(101325.0, d.STRESS, "both", words="atmosphere"),
    "mmHg": _U(13.5951 * _GRAVITY, d.STRESS, "both"),
    "psi": _U(_PSI, d.STRESS, "us"),
    "ksi": _U(1e3 * _PSI, d.STRESS, "us", words="kpsi"),
    "Msi": _U(1e6 * _PSI, d.STRESS, "us", words="mpsi"),
    "psf": _U(_PSF, d.STRESS, "us"),
    "ksf": _U(1e3 * _PSF, d.STRESS, "us"),
    "pcf": _U(_PSF / _FOOT, d.FORCE / d.LENGTH**3, "us"),
    "g": _U(1e-3, d.MASS, "metric", "µ m k M", "gram gramme г"),
    "t": _U(1e3, d.MASS, "metric", words="tonne т"),
    "lbm": _U(_POUND / _GRAVITY, d.MASS, "us"),
    "slug": _U(_POUND / _FOOT, d.MASS, "us", words="slugs"),
    "s": _U(1.0, d.TIME, "both", "p n µ m", "sec second"),
    "min": _U(60.0, d.TIME, "both", words="mins minute мин"),
    "h": _U(3600.0, d.TIME, "both", words="hr hrs hour ч"),
    "day": _U(86400.0, d.TIME, "both", words="days"),
    "mph": _U(5280 * _FOOT / 3600, d.LENGTH / d.TIME, "us"),
    "gpm": _U(231 * _INCH**3 / 60, d.LENGTH**3 / d.TIME, "us"),
    "rad": _U(1.0, d.NUMBER, "both", "µ m", "rad rads radian radianes рад"),
    "deg": _U(pi / 180, d.NUMBER, "both", "", "degs degree degré grado grau gradi град 度", "°"),
    "rev": _U(2 * pi, d.NUMBER, "both", words="revs revolution turn tr об"),
    "rpm": _U(pi / 30, d.RATE, "both"),
    "Hz": _U(1.0, d.RATE, "both", "m k M G T", "hertz гц"),
    "%": _U(0.01, d.NUMBER, "both", words="percent"),
    "permille": _U(1e-3, d.NUMBER, "both", words="millistrain mstrain mε", sign="‰"),
    "microstrain": _U(1e-6, d.NUMBER, "both", words=_MICRO, sign="µε"),
    "J": _U(1.0, d.ENERGY, "metric", _ALL, "joule дж"),
    "Wh": _U(3600.0, d.ENERGY, "both", "m k M G T"),
    "cal": _U(4.184, d.ENERGY, "metric", "k", "calorie"),
    "eV": _U(1.602176634e-19, d.ENERGY, "both", "k M G"),
    "Btu": _U(1055.056, d.ENERGY, "us"),
    "W": _U(1.0, d.POWER, "both", _ALL, "watt вт"),
    "VA": _U(1.0, d.POWER, "both", "k M"),
    "var": _U(1.0, d.POWER, "both", "k M"),
    "hp": _U(550 * _POUND * _FOOT, d.POWER, "us", words="horsepower"),
    "cP": _U(1e-3, d.STRESS * d.TIME, "both", words="centipoise"),
    "cSt": _U(1e-6, d.LENGTH**2 / d.TIME, "both", words="centistoke"),
    "A": _U(1.0, d.CURRENT, "both", "p n µ m k", "amp amps ampere"),
    "C": _U(1.0, d.CHARGE, "both", "p n µ m k", "coulomb"),
    "Ah": _U(3600.0, d.CHARGE, "both", "m"),
    "V": _U(1.0, d.VOLTAGE, "both", "n µ m k M", "volt"),
    "ohm": _U(1.0, d.RESISTANCE, "both", "µ m k M G", "ohms ом", "Ω"),
    "S": _U(1.0, d.RESISTANCE**-1, "both", "µ m", "siemens"),
    "F": _U(1.0, d.CHARGE / d.VOLTAGE, "both", "p n µ m", "farad"),
    "H": _U(1.0, d.RESISTANCE * d.TIME, "both", "n µ m", "henry"),
    "Wb": _U(1.0, d.VOLTAGE * d.TIME, "both", "µ m", "weber"),
    "T": _U(1.0, d.VOLTAGE * d.TIME / d.LENGTH**2, "both", "n µ m", "tesla"),
    "mol": _U(1.0, d.AMOUNT, "both", "n µ m k", "mole"),
    "cd": _U(1.0, d.LUMINOSITY, "both", words="candela"),
    "lm": _U(1.0, d.LUMINOSITY, "both", words="lumen"),
    "lx": _U(1.0, d.LUMINOSITY / d.LENGTH**2, "both", words="lux"),
    "K": _U(1.0, d.TEMPERATURE, "metric", words="kelvin degk"),
    "degC": _U(1.0, d.TEMPERATURE, "metric", words="celsius centigrade", sign="°C"),
    "degF": _U(_RANKINE, d.TEMPERATURE, "us", words="fahrenheit", sign="°F"),
    "degR": _U(_RANKINE, d.TEMPERATURE, "us", words="rankine", sign="°R"),
}

SCALE_ZEROS = {"K": 0.0, "degC": 273.15, "degF": 459.67 * _RANKINE, "degR": 0.0}
"""Each scale also has the names `abs_degC`, for a temperature, and `delta_degC`, for a change."""


def _with_prefixes(name: str, row: NamedUnit) -> Iterator[tuple[str, NamedUnit]]:
    yield name, row
    for prefix in row.prefixes.split():
        factor, prefix_words = PREFIXES[prefix]
        words = [
            start + word
            for start in prefix_words.split()
            for word in row.words.split()
            if start.isascii() == (word[0].isascii())
        ]
        size = float(f"{factor * row.size:.15g}")
        sign = row.sign and prefix + row.sign
        yield prefix + name, row._replace(size=size, prefixes="", words=" ".join(words), sign=sign)


def _meanings_of_scale(name: str) -> Iterator[tuple[str, NamedUnit]]:
    row = _UNPREFIXED[name]
    row = row._replace(words="", sign=row.sign or name)
    yield f"abs_{name}", row._replace(zero=SCALE_ZEROS[name])
    yield f"delta_{name}", row


NAMED_UNITS = {
    **dict(pair for name, row in _UNPREFIXED.items() for pair in _with_prefixes(name, row)),
    **dict(pair for name in SCALE_ZEROS for pair in _meanings_of_scale(name)),
}

ALIASES = {
    **{row.sign: name for name, row in NAMED_UNITS.items() if row.sign and "_" not in name},
    **{"u" + name[1:]: name for name in NAMED_UNITS if name[0] == "µ"},
    **{"l": "L", "ml": "mL", "lbf": "lb", "hr": "h"},
}
"""Other exact spellings."""
