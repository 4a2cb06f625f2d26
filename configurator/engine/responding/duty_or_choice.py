"""Telling duty fields from choices where they come mixed: in a command, or in a schedule's row."""

from collections.abc import Mapping

from configurator.engine.compiling.families import Families
from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.compiling.part_numbers import decodings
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
    return [each for each in among if name in each.family.choosable or name in each.traits]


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


def is_part(families: Families, text: str) -> bool:
    """Whether a text is a part number, and more than a count could be."""
    return (
        len(text) < 200
        and not (text.isdigit() and len(text) < 4)
        and any(
            compiled.space.has_solution(decoding.masks(compiled))
            for compiled in families.by_name.values()
            for decoding in decodings(compiled, text, 1)
        )
    )


def means_own(
    families: Families, own: str, usual: str, text: str, stated: Mapping[str, str]
) -> bool:
    """Whether a column holds a family's own variable or input, and not what the trade means by it.

    It does if a family that the rest of the line can be meant for has that name, and this value.
    """
    family, part_number = stated.get("family", ""), stated.get("part_number", "")
    if part_number or family:
        named = identify(families, family, part_number)[0] if part_number else families[family]
        is_usual = usual in named.family.used_fields or usual in named.traits
        has_own = own in named.family.choosable or own in named.family.spec.inputs
        return has_own and (not is_usual or own in named.family.fields or named.offers(own, text))
    others = stated.keys() - {"family", "quantity"}

    def is_meant(compiled: CompiledFamily) -> bool:
        family = compiled.family
        of_duty = others & family.fields.keys()
        is_addressed = not of_duty or not of_duty.isdisjoint(family.used_fields)
        return is_addressed and all(_states(compiled, name) for name in others - of_duty)

    return any(
        (own in each.family.spec.inputs or each.offers(own, text))
        and (usual == own or usual not in each.family.traits)
        and is_meant(each)
        for each in families.by_name.values()
    )


def _states(compiled: CompiledFamily, name: str) -> bool:
    family = compiled.family
    index = compiled.traits.get(name)
    is_of_kind = index and index.trait.requirement and not index.trait.requirement.tells_kind
    return name in family.choosable or name in family.traits or bool(is_of_kind)
