"""Effective area from the discharge of a tank (JIS B 8390)."""

import math

# 12.1 for a discharge from 0.6 to 0.25 MPa; the valve standards JIS B 8373 to 8381 discharge
# from 0.5 to 0.2 MPa and use 12.9.
DEFAULT_FACTOR = 12.1
EQUATION = "S = {factor:g} (V / t) log10(Ps / P) √(293 / T)  [mm2, L, s, MPa abs, K]"


def area_times_seconds_per_litre(
    start_bar_abs: float, residual_bar_abs: float, kelvin: float, factor: float = DEFAULT_FACTOR
) -> float:
    """S t / V, in mm2 s / L, from which any one of the three follows. For choked flow of air.

    >>> round(area_times_seconds_per_litre(7, 3.5, 293.15) * 10 / 5, 2)  # 10 L in 5 s
    7.28
    """
    return factor * math.log10(start_bar_abs / residual_bar_abs) * math.sqrt(293.15 / kelvin)
