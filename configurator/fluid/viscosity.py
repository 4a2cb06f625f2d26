"""Viscosity scales, and viscosity against temperature."""

import math

import numpy as np

from configurator.units.numbers import UnreadableError
from configurator.units.quantities import ZERO_CELSIUS_K, Quantity

# Equivalent values; docs/sizing.md names the source.
_CST = (1, 2, 3, 4, 5, 7, 10, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100)
_SCALES: dict[str, tuple[float, ...]] = {
    "Engler viscosity": (
        1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.8, 2.3, 2.9, 3.4, 4, 4.7, 5.3, 6.6, 8, 9.2, 10.5, 12, 13,
    ),
    "Saybolt viscosity": (
        32.7, 36, 39, 42.5, 49, 59, 77.5, 98, 119, 140, 164, 186, 232, 278, 324, 370, 415, 465,
    ),
    "Redwood viscosity": (
        31, 33.5, 36, 38.5, 44, 52, 68, 86, 105, 120, 145, 165, 205, 245, 286, 327, 370, 410,
    ),
}  # fmt: skip
DIMENSIONS = ("viscosity", "dynamic viscosity", *_SCALES)


def centistokes(viscosity: Quantity, density_kg_m3: float | None) -> float:
    """Kinematic viscosity. Efflux scales are interpolated, and proportional above 100 cSt."""
    dimension = viscosity.unit.dimension
    if dimension == "viscosity":
        return viscosity.value
    if dimension == "dynamic viscosity":
        if density_kg_m3 is None:
            raise UnreadableError(
                "A dynamic viscosity needs the fluid or its density. Give one, or use cSt."
            )
        return viscosity.value * 1000 / density_kg_m3
    scale = _SCALES[dimension]
    if viscosity.number < scale[0]:
        raise UnreadableError(
            f"The {viscosity.unit.name} scale starts at {scale[0]}. Use cSt for a thinner fluid."
        )
    if viscosity.number > scale[-1]:
        return viscosity.number * _CST[-1] / scale[-1]
    return float(np.interp(viscosity.number, scale, _CST[-len(scale) :]))


def at_temperature(cst_at_20: float, cst_at_40: float, celsius: float) -> float:
    """Walther's relation (ASTM D341): log log (v + 0.7) is linear in log T.

    >>> round(at_temperature(4.6, 3.0, 40), 3)
    3.0
    """
    cold, warm = (math.log(math.log(cst + 0.7)) for cst in (cst_at_20, cst_at_40))
    kelvin = max(celsius + ZERO_CELSIUS_K, 200.0)
    position = math.log(kelvin / 293.15) / math.log(313.15 / 293.15)
    return math.exp(math.exp(cold + (warm - cold) * position)) - 0.7
