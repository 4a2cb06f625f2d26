"""What the remarks, descriptions and titles around a line mean for it.

Prose may speak of something else than the product, so it never makes a line valid. What it plainly
requires, and the line does not already say, is checked on the result or left open.
"""

import contextlib
import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from configurator.errors import InputError
from configurator.fluid.fluids import find_fluid
from configurator.model.fields import Field, read_ends, read_fields
from configurator.quoting.headings import IGNORE, Headings
from configurator.quoting.line_values import OPERATING, fluid_in
from configurator.quoting.lines import Wish
from configurator.quoting.remarks import MODAL, STATUS, UNIT, Mention, alarms, is_limit, mentions
from configurator.text.vocabulary import shipped
from configurator.text.wording import listed, quoted
from configurator.units.quantities import Quantity, find_reference, find_unit

# What a description may give, where no column does.
_DESCRIBED = (
    "function", "ways", "normally", "connection", "pressure_class", "body", "seal", "current",
    "supply_voltage",
)  # fmt: skip
_ABOUT_LINES = re.compile(
    r"(?i)valv|ventil|vanne|armatur|\b(?:all|alle|tutt[ei]|tou(?:te)?s|notes?)\b"
)
# A remark that starts so asks for something, be it only in words that we do not know.
_ADDITION = re.compile(
    r"(?i)\W*(?:(?:with|without|in[ck]l\w*|plus|mit|ohne|con|senza|avec|sans)\b|w/|\+)"
)


class Prose(NamedTuple):
    where: str
    text: str
    # remarks, description, item, service or note.
    sort: str


def weigh_prose(
    prose: Iterable[Prose], values: dict[str, str], known: Headings, open_points: list[str]
) -> list[Wish]:
    """Adds to the line's values and open points. Returns what to check on its result."""
    wishes = []
    for each in sorted(prose, key=lambda each: (each.sort != "service", each.sort == "note")):
        found, said = _found_in(each), f"{quoted(each.text)} in {each.where}"
        if each.sort == "service" and "fluid" in known.fields and "fluid" not in values:
            found = _take_fluid(each, found, values, open_points)
        _take_described(each, found, values, known)
        unjudged = []
        for mention in found:
            name, text = mention
            if name == STATUS:
                open_points.append(f"{said}: the line may not be wanted.")
            elif name in known.requirements:
                # A sheet called `Solenoid valves` may have a check valve on it.
                if each.sort != "note" or name != "function":
                    message = f"{said} speaks of {text}, which this does not plainly have."
                    wishes.append(Wish(name, text, message))
            elif not _is_said(mention, values, known.fields):
                unjudged.append(text)
                if (
                    name.startswith("design_")
                    and name in known.fields
                    and is_limit(mention, each.text)
                ):
                    values.setdefault(name, text)
        if unjudged:
            open_points.append(f"{said} may be a requirement ({listed(unjudged[:5])}). Check it.")
        is_unnamed = not any(map(values.get, ("function", "part_number", "family")))
        if each.sort == "description" and is_unnamed and "fluid" in values:
            open_points.append(f"{said} names no kind of valve. Check that one is meant.")
    return wishes


def _found_in(prose: Prose) -> list[Mention]:
    """A title block also names the client, and says that it must not be copied."""
    if prose.sort == "remarks" and (match := _ADDITION.match(prose.text)):
        return list(mentions(prose.text)) or [Mention("", match[0].strip())]
    if prose.sort != "note" or _ABOUT_LINES.search(prose.text):
        return list(mentions(prose.text))
    label = shipped("heading").scan(prose.text[:60])[:1]
    if label and label[0].meaning == IGNORE and ":" in prose.text:
        return list(alarms(prose.text))
    return [each for each in mentions(prose.text) if each.name != MODAL]


def _take_described(
    prose: Prose, found: list[Mention], values: dict[str, str], known: Headings
) -> None:
    """A description may say what no column does, and a title may name the kind."""
    names = {"description": _DESCRIBED, "item": _DESCRIBED, "note": ("function",)}.get(
        prose.sort, ()
    )
    for name, text in () if values.get("part_number") else found:
        rivals = ("connection", "size") if name == "connection" else (name,)
        is_free = values.keys().isdisjoint(rivals) and not (name == "function" and values["family"])
        is_only = sum(other.name == name for other in found) == 1
        if name in names and name in known.names and is_free and is_only:
            values[name] = text


def _take_fluid(
    service: Prose, found: list[Mention], values: dict[str, str], open_points: list[str]
) -> list[Mention]:
    """With no column for the fluid, that of the service may name it."""
    if fluid := fluid_in(service.text):
        values["fluid"] = fluid
        return []
    fluids = [each.text for each in found if each.name == "fluid" and find_fluid(each.text)]
    said = f"{quoted(service.text)} under {service.where}"
    if len(fluids) == 1:
        values["fluid"] = fluids[0]
        open_points.append(f"{said} is taken to mean the fluid {fluids[0]}. Check that it does.")
    else:
        open_points.append(f"{said} names no one fluid that is known, and so is not checked.")
    return found


def _is_said(mention: Mention, values: Mapping[str, str], fields: Mapping[str, Field]) -> bool:
    """Whether the line's own columns say as much."""
    name, text = mention
    if name == "quantity":
        return re.sub(r"\D", "", text) == values.get(name) and "spare" not in text.casefold()
    if name == UNIT:
        pressure = find_unit(values.get("inlet_pressure", "").rpartition(" ")[2])
        is_absolute = (
            find_reference(text) == "absolute" and pressure and pressure.reference == "absolute"
        )
        return bool(is_absolute) or any(v.endswith(text.rstrip(".,")) for v in values.values())
    if name == "fluid":
        fluid, stated = find_fluid(text), find_fluid(values.get("fluid", ""))
        if not fluid or not stated:
            return bool(stated and not fluid and "oil" in stated.name)
        # Water and air are also part of the names of places and machines.
        is_everyday = fluid.name in ("water", "air") and not fluid.is_potable
        is_heat = fluid.name == "hot-water" and stated.is_water and "temperature" in values
        return fluid == stated or is_everyday or is_heat
    if name not in fields:
        return name == "frequency" and text.split()[0] in values.get("supply_voltage", "")
    with contextlib.suppress(InputError):
        stated_values = {n: values[n] for n in (name, OPERATING.get(name, name)) if n in values}
        ends = read_ends(stated_values, fields)
        texts = [end for n, t in stated_values.items() for end in ends.get(n, [t]) if end]
        mine, *theirs = (read_fields({name: each}, fields)[name] for each in (text, *texts))
        has_hertz = "hz" not in text.casefold() or "hz" in "".join(texts).casefold()
        return has_hertz and any(_agrees(mine, each) for each in theirs)
    return False


def _agrees(one: Quantity | str, other: Quantity | str) -> bool:
    if isinstance(one, str) or isinstance(other, str) or one.unit.dimension != other.unit.dimension:
        return False
    is_supply = one.unit.dimension == "voltage"
    return one.gauge_value == other.gauge_value and (
        not is_supply or one.unit.name in other.unit.name
    )
