import pint
from pytest import approx

from configurator.units.quantities import find_unit


def test_units_agree_with_pint():
    registry = pint.UnitRegistry()
    theirs = {
        "bar": {
            "mbar": "mbar",
            "Pa": "Pa",
            "kPa": "kPa",
            "MPa": "MPa",
            "psi": "psi",
            "atm": "atm",
            "kgf/cm2": "kgf/cm**2",
            "mH2O": "meter_H2O",
            "mmH2O": "millimeter_H2O",
            "Torr": "torr",
        },
        "degC": {"°F": "degF", "K": "K"},
        "m**3/h": {
            "L/min": "L/min",
            "L/s": "L/s",
            "gpm": "gallon/min",
            "gph": "gallon/h",
            "m3/s": "m**3/s",
            "Igpm": "imperial_gallon/min",
            "cfm": "ft**3/min",
            "mL/min": "mL/min",
        },
        "kg/h": {"lb/h": "lb/h", "g/s": "g/s", "t/h": "t/h", "lb/min": "lb/min"},
        "kg/m**3": {"lb/ft3": "lb/ft**3", "lb/gal": "lb/gallon", "kg/dm3": "kg/dm**3"},
        "mm": {"inch": "inch", "ft": "ft"},
        "N": {"lbf": "lbf"},
    }
    for working, units in theirs.items():
        for ours, name in units.items():
            unit, expected = find_unit(ours), registry.Quantity(37, name).to(working).magnitude
            assert 37 * unit.factor + unit.offset == approx(expected, rel=1e-7), ours
