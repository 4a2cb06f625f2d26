"""What a schedule's column headings mean."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from configurator.engine.compiling.families import Families
from configurator.files.sheet import split_heading
from configurator.model.fields import Field
from configurator.text.spelling import name_key
from configurator.text.wording import hint
from configurator.units.quantities import find_unit

LINE_FIELDS = ("tag", "quantity", "family", "part_number")

NOT_CHECKED = "kept, NOT CHECKED"
_OTHER_NAMES = {
    "tag": "tag no|tag number|valve tag|item|item no|pos|position|ref|reference|id|line no",
    "quantity": "qty|qty req|no off|pcs|pieces|count",
    "family": "product line",
    "part_number": "part|part no|p/n|requested part|requested part number|model number|model no"
    "|catalogue number|catalog number|order code|article",
    "fluid": "medium|media|process fluid|process medium",
    "flow": "flow rate|q|capacity|max flow|flow max|design flow|required flow|mass flow",
    "inlet_pressure": "p1|inlet|pressure|p in|upstream pressure|supply pressure|line pressure"
    "|operating pressure|working pressure|inlet press",
    "outlet_pressure": "p2|outlet|p out|downstream pressure|back pressure|outlet press",
    "pressure_drop": "dp|Δp|∆p|delta p|drop|allowed drop|allowable dp|allowed dp|max dp"
    "|pressure loss|max pressure drop|allowable pressure drop",
    "opening_differential": "opd|mopd|shut off dp|shut off pressure|closing dp",
    "temperature": "temp|t|t1|fluid temp|medium temperature|media temperature|process temperature"
    "|operating temperature|operating temp",
    "ambient_temperature": "ambient|ambient temp|ta|t amb",
    "density": "rho|ρ|sg|specific gravity",
    "viscosity": "visc|kinematic viscosity|dynamic viscosity",
    "supply_voltage": "voltage|supply|coil voltage|power supply|volts",
    "orientation": "mounting|flow direction",
    "current": "ac/dc",
    "connection": "connection size|port size|thread|end connection",
    "function": "valve type|valve function",
    "normally": "normal state|fail position",
}


@dataclass(frozen=True)
class Heading:
    """`name` is a line field, duty field or choice; empty for a column that is only kept."""

    name: str = ""
    unit: str = ""
    # Whether the cells are the units of the column `name`, not its values.
    holds_units: bool = False


class Headings:
    """The headings that a schedule may have, for the families that are loaded."""

    def __init__(self, families: Families) -> None:
        self.fields: Mapping[str, Field] = families.fields
        choices = [n for c in families.by_name.values() for n in (*c.family.variables, *c.traits)]
        self.names = list(dict.fromkeys([*LINE_FIELDS, *self.fields, *choices]))
        self._by_key = {
            name_key(other): name
            for name, others in _OTHER_NAMES.items()
            if name in self.names
            for other in others.split("|")
        }
        self._by_key |= {name_key(field.label): name for name, field in self.fields.items()}
        self._by_key |= {name_key(name): name for name in reversed(self.names)}

    def read(self, text: str) -> Heading:
        """`Flow`, `Flow [m³/h]`, `P1 (psig)`, `P1 psig`, `Flow unit`, `Inlet pressure P1 [bar]`."""
        if len(text) > 200:
            return Heading()
        key = name_key(text)
        if name := self._by_key.get(key):
            return Heading(name, "SG" if key in ("sg", "specificgravity") else "")
        if (name := self._by_key.get(re.sub("(?:units?|uom)$", "", key))) in self.fields:
            return Heading(name or "", holds_units=True)
        bare, unit = split_heading(text)
        if unit and (name := self._named(bare)):
            # In `Inlet pressure (P1)` the brackets hold a symbol, not a unit.
            is_unit = self._is_quantity(name) and self._by_key.get(name_key(unit)) != name
            return Heading(name, unit if is_unit else "")
        for gap in re.finditer(r"[\s,_/]+(?:in\s+)?", text):
            name, unit = self._named(text[: gap.start()]), text[gap.end() :].replace("_", "/")
            found = find_unit(unit) if self._is_quantity(name) else None
            if found and found.dimension in self.fields[name].dimensions:
                return Heading(name, unit)
        return Heading(self._named(text))

    def _is_quantity(self, name: str) -> bool:
        return name in self.fields and bool(self.fields[name].dimensions)

    def _named(self, text: str) -> str:
        """The field of a name, or of a name followed by its symbol."""
        words, _, symbol = text.strip().rpartition(" ")
        both = self._by_key.get(name_key(words))
        if both and both == self._by_key.get(name_key(symbol)):
            return both
        return self._by_key.get(name_key(text), "")

    def why_unread(self, text: str) -> str:
        bare, unit = split_heading(text)
        close = hint(bare.replace(" ", "_"), self.names)
        if close.startswith("Did"):
            return f"{NOT_CHECKED}. {close}"
        return f"{NOT_CHECKED} although it has a unit" if find_unit(unit[:40]) else "kept"
