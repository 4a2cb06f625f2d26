"""Water and steam properties (IAPWS-IF97), and what can go wrong with liquid water."""

import seuif97

from configurator.sizing.numbers import show
from configurator.sizing.units import ATMOSPHERE_BAR

# seuif97 answers -9999 outside its range, so callers keep within these.
STEAM_BAR_ABS = (0.0125, 220.0)
HOTTEST_STEAM_C = 800.0
_CRITICAL_C = 373.9
# Cavitation is commonly heard once the drop passes this share of (inlet - vapour pressure).
_CAVITATION_RATIO = 0.6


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


def water_warnings(
    celsius: float, inlet_bar_abs: float | None, drop_bar: float | None
) -> list[tuple[str, str]]:
    """Where water would freeze, boil, flash or cavitate, as (id, message)."""
    if celsius <= 0:
        return [("water-freezes", f"Water freezes at {show(celsius)} °C.")]
    vapour_bar = float(seuif97.tx2p(min(max(celsius, 0.01), _CRITICAL_C), 0)) * 10
    if vapour_bar >= (inlet_bar_abs or ATMOSPHERE_BAR):
        message = f"Water at {show(celsius)} °C boils below {show(vapour_bar)} bar abs."
        return [("water-boils", message + " The sizing holds for a liquid only.")]
    if inlet_bar_abs is None or drop_bar is None:
        return []
    if inlet_bar_abs - drop_bar <= vapour_bar:
        message = f"Water at {show(celsius)} °C boils (flashes) at the outlet pressure."
        return [("water-flashes", message + " The valve will pass less than computed.")]
    onset_bar = _CAVITATION_RATIO * (inlet_bar_abs - vapour_bar)
    if drop_bar > onset_bar:
        message = f"Water may cavitate at a drop above about {show(onset_bar, 3)} bar."
        return [("water-cavitates", message + " The valve may then pass less than computed.")]
    return []
