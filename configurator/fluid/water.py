"""Steam properties (IAPWS-IF97)."""

import seuif97

# seuif97 answers -9999 outside its range, so callers keep within these.
STEAM_BAR_ABS = (0.0125, 220.0)
HOTTEST_STEAM_C = 800.0


def saturation_celsius(bar_abs: float) -> float:
    return float(seuif97.px2t(bar_abs / 10, 1))


def steam_m3_kg(bar_abs: float, superheated_celsius: float | None = None) -> float:
    """Specific volume of dry saturated or superheated steam.

    >>> round(steam_m3_kg(1), 3)
    1.694
    """
    if superheated_celsius is None:
        return float(seuif97.px2v(bar_abs / 10, 1))
    return float(seuif97.pt2v(bar_abs / 10, superheated_celsius))
