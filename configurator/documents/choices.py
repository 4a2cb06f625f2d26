"""A configuration's choices, in the words of its family."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

from configurator.engine.answers import Description
from configurator.model.family import Family
from configurator.model.frame import Frame
from configurator.model.template import Template
from configurator.model.types import Node
from configurator.model.variables import NONE, Selection, menu_of


class Meaning(NamedTuple):
    label: str
    value: str
    description: str = ""


class Position(NamedTuple):
    """A run of a part number's characters. One that no choice decides has no names."""

    code: str
    names: tuple[str, ...]


def meaning(family: Family, name: str, chosen: str, with_value: bool) -> Meaning:
    """`with_value` is for a choice that no part number shows: its label alone may not name it."""
    choice = family.choosable[name]
    menu = menu_of(choice)
    several = isinstance(choice, Selection) and chosen not in menu.values
    values = ([] if chosen == NONE else chosen.split(",")) if several else [chosen]
    words = []
    for value in values:
        about = menu.about.get(value)
        if about and about.label:
            words.append(f"{value} ({about.label})" if with_value else about.label)
        else:
            code = menu.code(value)
            words.append(value if code is None else menu.labelled(code))
    said = (menu.about[value].description for value in values if value in menu.about)
    return Meaning(menu.label, ", ".join(words) or NONE, " ".join(filter(None, said)))


def names_of(family: Family, variables: Iterable[int]) -> tuple[str, ...]:
    """The choices that these variables hold."""
    own = (family.by_index[index] for index in sorted(variables))
    return tuple(dict.fromkeys(each.member_of or each.name for each in own))


def own_choices(family: Family, choices: Mapping[str, str]) -> list[str]:
    """In the family's order, without the hidden ones and what an assembly's places hold."""
    menus = map(menu_of, family.choices)
    return [
        each.name for each in menus if each.name in choices and not (each.part or each.is_hidden)
    ]


def positions(family: Family, product: Description) -> list[Position]:
    """Their codes join up to the part number. A separator goes with the code that follows it."""
    frame = Frame.of_product(product.codes)
    found: list[Position] = []
    for piece in family.part_number.pieces:
        code = Template((piece,), with_units=False).render(frame, 0)
        names = names_of(family, piece.variables) if isinstance(piece, Node) else ()
        if found and (found[-1].names == names or _is_separator(found[-1])):
            code = found.pop().code + code
        found.append(Position(code, names))
    if len(found) > 1 and _is_separator(found[-1]):
        found[-2:] = [found[-2]._replace(code=found[-2].code + found[-1].code)]
    return found


def _is_separator(position: Position) -> bool:
    return not position.names and not any(map(str.isalnum, position.code))


def layout(family: Family, details: Mapping[str, str]) -> Iterator[Meaning]:
    """What an assembly's places hold, by the texts of its details. Like neighbours are joined."""
    held = [
        (each, details[name]) for each in family.places if (name := each.variable.name) in details
    ]
    for (_, text), run in groupby(held, lambda pair: (id(pair[0].part), pair[1])):
        first, *others = (place for place, _ in run)
        yield Meaning(first.variable.label + (f"–{others[-1].number}" if others else ""), text)
