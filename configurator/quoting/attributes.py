"""The columns that a family brings to a list of parts: its variables, figures and details."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from configurator.engine.answers import Configuration, Figure
from configurator.engine.judging.inquiry import Inquiry
from configurator.files.writer import Cell
from configurator.model.family import Detail
from configurator.model.template import unit_name
from configurator.model.variables import NONE, YES, Selection, Variable, menu_of
from configurator.text.wording import label_for


class Attribute(NamedTuple):
    """`name` is the family's own for it, and `unit` is empty for a text or a plain number."""

    name: str
    label: str
    unit: str
    read: Callable[[Configuration], Cell]


def attributes(inquiry: Inquiry, taken: Iterable[str]) -> dict[str, Attribute]:
    """By their headings, which differ from each other and from those that are `taken`."""
    found, used = {}, {heading.casefold() for heading in taken}
    for each in (*_choices(inquiry), *_figures(inquiry), *_details(inquiry)):
        label, unit, attempt = each.label, f" [{each.unit}]" * bool(each.unit), 1
        while (label + unit).casefold() in used:
            label = f"{each.label} ({each.name}{f' {attempt}' * (attempt > 1)})"
            attempt += 1
        used.add((label + unit).casefold())
        found[label + unit] = each
    return found


def _choices(inquiry: Inquiry) -> Iterator[Attribute]:
    """A label may not say which value it is of, so it stands beside the value."""
    family = inquiry.compiled.family
    for choice in family.choices:
        menu = menu_of(choice)
        if menu.is_hidden or menu.part:
            continue
        if isinstance(choice, Selection):
            value, label = partial(_options, choice, False), partial(_options, choice, True)
            unit = ""
        else:
            value, label = partial(_value, choice), partial(_label, choice)
            unit = menu.unit.name if menu.unit else ""
        yield Attribute(menu.name, menu.label, unit, value)
        if any(about.label for about in menu.about.values()):
            yield Attribute(menu.name, f"{menu.label} label", "", label)
    for place in family.places:
        name = place.variable.name
        yield Attribute(name, place.variable.label, "", partial(_held, name))


def _value(variable: Variable, result: Configuration) -> Cell:
    code = result.description.codes[variable.index]
    if code == variable.absent:
        return ""
    if unit := variable.unit:
        return _rounded((variable.operands.item(code) - unit.offset) / unit.factor)
    return str(variable.values[code])


def _label(variable: Variable, result: Configuration) -> Cell:
    code = result.description.codes[variable.index]
    return "" if code == variable.absent else str(variable.labelled(code))


def _options(choice: Selection, labelled: bool, result: Configuration) -> Cell:
    codes, menu = result.description.codes, choice.menu
    chosen = [n for n, each in enumerate(choice.cells) if codes[each.index] == YES]
    return "; ".join(menu.labelled(n) if labelled else menu.values[n] for n in chosen) or NONE


def _held(place: str, result: Configuration) -> Cell:
    details = reversed(result.description.details)
    return next((each.text for each in details if each.name == place), "")


def _figures(inquiry: Inquiry) -> Iterator[Attribute]:
    """The size, and what the duty says enough to work out."""
    family, duty = inquiry.compiled.family, inquiry.duty
    if not (sizing := family.sizing):
        return
    yield Attribute("size", family.domain.size_symbol, "", _size)
    for name, node in sizing.quantities.items():
        if np.isfinite(inquiry.compiled.projection(sizing.scope).column(node, duty)).any():
            unit = unit_name(node.type, duty)
            yield Attribute(name, label_for(name), unit, partial(_figure, name))


def _size(result: Configuration) -> Cell:
    return "" if result.description.size is None else _rounded(result.description.size)


def _figure(name: str, result: Configuration) -> Cell:
    figures = (each for each in result.assessments if isinstance(each, Figure))
    return next((_rounded(each.value, 4) for each in figures if each.name == name), "")


def _details(inquiry: Inquiry) -> Iterator[Attribute]:
    for detail in inquiry.compiled.family.details:
        name, kind, unit = detail.spec.name, detail.value.type, ""
        label = detail.spec.label or label_for(name)
        if kind.kind == "number":
            unit = detail.unit.name if detail.unit else unit_name(kind, inquiry.duty)
        yield Attribute(name, label, unit * (unit != label), partial(_detail, detail, label))


def _detail(detail: Detail, label: str, result: Configuration) -> Cell:
    """What the datasheet does not give is blank."""
    for each in result.description.details:
        if each.name == detail.spec.name and each.label == label:
            if each.value is not None:
                return each.value
            return "" if each.text == "unknown" else str(each.text)
    return ""


def _rounded(number: float, digits: int = 12) -> float:
    return float(f"{number:.{digits}g}")
