"""Telling duty fields from choices where they come mixed: in a command, or in a schedule's row."""

from collections.abc import Mapping

from configurator.engine.compiling.families import Families
from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.responding.check import identify
from configurator.errors import InputError
from configurator.model.fields import read_fields


def duty_and_choices(
    families: Families, values: Mapping[str, str], family: str = "", part_number: str = ""
) -> tuple[dict[str, str], dict[str, str]]:
    """One family's variable may have the name of another's duty field, such as orientation.

    The family that is named, or that has the part number, settles which is meant. In a search,
    the families that have all the names do: it is the field, unless only a choice has the value.
    """
    among = list(families.by_name.values())
    shared = [name for name in values if name in families.fields and _choosers(among, name)]
    if shared and part_number.strip():
        among = [identify(families, family, part_number)[0]]
    elif shared and family:
        among = [families[family]]
    elif shared:
        among = [each for each in among if all(_has(each, name) for name in values)] or among
    chosen = [name for name in shared if _is_choice(among, name, values[name])]
    duty = {n: text for n, text in values.items() if n in families.fields and n not in chosen}
    return duty, {name: text for name, text in values.items() if name not in duty}


def _has(compiled: CompiledFamily, name: str) -> bool:
    return name in compiled.family.fields or bool(_choosers([compiled], name))


def _choosers(among: list[CompiledFamily], name: str) -> list[CompiledFamily]:
    return [each for each in among if name in each.family.variables or name in each.traits]


def _is_choice(among: list[CompiledFamily], name: str, text: str) -> bool:
    choosers = _choosers(among, name)
    readers = [each for each in among if name in each.family.fields]
    if not choosers or not readers:
        return bool(choosers)
    is_offered = any(each.offers(name, text) for each in choosers)
    return is_offered and not any(_can_read(each, name, text) for each in readers)


def _can_read(compiled: CompiledFamily, name: str, text: str) -> bool:
    try:
        read_fields({name: text}, compiled.family.fields)
    except InputError:
        return False
    return True
