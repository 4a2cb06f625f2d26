"""The state of a fluid at a valve's inlet: all that the flow equations need to know."""

import math
from dataclasses import dataclass

from configurator.fluid import water
from configurator.fluid.fluids import GAS, LIQUID, STEAM
from configurator.units.quantities import ATMOSPHERE_BAR, ZERO_CELSIUS_K

ROOM_CELSIUS = 20.0
# The liquid pressure recovery factor FL of a globe valve, which a solenoid valve's seat resembles.
USUAL_FL = 0.9
# The unit in which each phase's flow is computed and reported.
FLOW_UNITS = {LIQUID: "m3/h", GAS: "Nm3/h", STEAM: "kg/h"}


@dataclass(slots=True)
class InletState:
    """The density of a gas or of steam is at 0 °C and 1.01325 bar."""

    phase: str
    density_kg_m3: float
    celsius: float = ROOM_CELSIUS
    inlet_bar_abs: float | None = None
    cst: float | None = None
    is_plain_water: bool = False
    is_superheated: bool = False
    margin_percent: float = 0.0
    # Of a gas: the compressibility factor at the inlet.
    z: float = 1.0
    # Of a liquid: the drop from which vapour in the seat stops the flow from growing.
    choking_drop_bar: float = math.inf

    @property
    def kelvin(self) -> float:
        return self.celsius + ZERO_CELSIUS_K

    @property
    def kg_per_flow_unit(self) -> float:
        return 1.0 if self.phase == STEAM else self.density_kg_m3

    @property
    def sizing_kg_nm3(self) -> float:
        """The normal density of the ideal gas that needs the same valve for the same Nm3/h."""
        return self.density_kg_m3 * self.z

    @property
    def inlet_kg_m3(self) -> float | None:
        """Density as the fluid flows in."""
        if self.phase == LIQUID:
            return self.density_kg_m3
        if self.inlet_bar_abs is None:
            return None
        if self.phase == STEAM:
            return 1 / self.steam_m3_kg(self.inlet_bar_abs)
        compression = self.inlet_bar_abs / ATMOSPHERE_BAR * ZERO_CELSIUS_K / self.kelvin
        return self.density_kg_m3 * compression / self.z

    def steam_m3_kg(self, bar_abs: float) -> float:
        return water.steam_m3_kg(bar_abs, self.celsius if self.is_superheated else None)
