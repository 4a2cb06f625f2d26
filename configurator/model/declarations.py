"""From the declaration of a variable to the variable."""

import base64
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

import numpy as np

from configurator.model.folder import PICTURE_TYPES
from configurator.model.schema import ValueSpec, VariableSpec
from configurator.model.types import FAILS, HOLDS, ExpressionError, unit_of
from configurator.model.variables import NONE, About, Choosable, Selection, Variable
from configurator.text.spelling import value_key
from configurator.text.wording import hint, label_for, quoted
from configurator.units.numbers import canonical_number, split_number
from configurator.units.quantities import Unit, read_quantity

MOST_STEPS = 100_000
MOST_OPTIONS = 200
LARGEST_PICTURE = 200_000

_TICKS = {"true": "yes", "1": "yes", "false": "no", "0": "no"}


def declare(
    index: int,
    name: str,
    spec: VariableSpec,
    values: Sequence[str],
    own_units: Collection[str],
    pictures: Mapping[str, bytes],
) -> Choosable:
    """`values` are those of its list or table. It takes the numbers from `index` on."""
    unit, step = None if spec.type == "text" else unit_of(spec.type, own_units), ""
    if spec.range:
        values, step, unit = _range(spec, unit, own_units)
        operands = np.array(values, float) * unit.factor + unit.offset
    elif spec.step:
        raise ExpressionError("A step goes with a range.")
    elif unit:
        numbers = [read_quantity(value, ("",)).number for value in values]
        operands = np.array([number * unit.factor + unit.offset for number in numbers])
    else:
        operands = np.array(values, object)
    for value in spec.labels.keys() - set(values):
        raise ExpressionError(f"Unknown value {quoted(value)} has a label. {hint(value, values)}")
    about = {value: _about(each, pictures) for value, each in spec.labels.items()}
    variable = Variable(
        index, name, spec.label or label_for(name), tuple(values), operands, spec.aliases, unit,
        about, spec.description, spec.group, step, is_hidden=spec.hidden,
    )  # fmt: skip
    if spec.several:
        return _selection(variable, spec)
    if spec.at_least or spec.at_most:
        raise ExpressionError("at_least and at_most go with 'several: true'.")
    return variable.with_absence() if spec.when else variable


def _range(
    spec: VariableSpec, declared: Unit | None, own_units: Collection[str]
) -> tuple[list[str], str, Unit]:
    texts = [*re.split(r" to |\.\.", spec.range), spec.step or "1"]
    numbers, spellings = zip(*(split_number(text.strip()) for text in texts), strict=True)
    if len(numbers) != 3 or not all(numbers):
        raise ExpressionError("Write a range like '1 to 2000 mm', and a step like '5 mm'.")
    units = {unit_of(each, own_units) for each in spellings if each} | {declared} - {None}
    if len(units) > 1:
        raise ExpressionError("Give a range, its step and its type in one unit.")
    low, high, step = (Decimal(canonical_number(number)) for number in numbers)
    if not 1e-9 <= step <= 1e12 or not -1e12 <= low <= high <= 1e12:
        raise ExpressionError("A range runs upwards, by a step of more than 0.")
    if (high - low) / step >= MOST_STEPS:
        raise ExpressionError(f"A range has at most {MOST_STEPS:,} values. Take a larger step.")
    if (high - low) % step:
        raise ExpressionError(f"Steps of {step} from {low} do not end at {high}.")
    values = [f"{(low + n * step).normalize():f}" for n in range(int((high - low) / step) + 1)]
    return values, f"{step.normalize():f}", next(iter(units), None) or Unit("", "")


def _about(spec: ValueSpec, pictures: Mapping[str, bytes]) -> About:
    url = ""
    if name := spec.picture:
        if name not in pictures:
            raise ExpressionError(
                f"The picture {quoted(name)} is missing from the family's folder "
                f"catalog/FAMILY/pictures, or is no PNG, JPEG, WebP or SVG. {hint(name, pictures)}"
            )
        if len(pictures[name]) > LARGEST_PICTURE:
            raise ExpressionError(f"{name} is larger than {LARGEST_PICTURE // 1000} kB.")
        kind = PICTURE_TYPES[name[name.rindex(".") :].lower()]
        url = f"data:image/{kind};base64,{base64.b64encode(pictures[name]).decode()}"
    return About(spec.label, spec.code, spec.description, url)


def _selection(menu: Variable, spec: VariableSpec) -> Selection:
    if menu.unit or len(menu.values) > MOST_OPTIONS:
        raise ExpressionError(f"'several' needs up to {MOST_OPTIONS} values that are text.")
    for value in menu.values:
        if re.search(r"[,;|+=]", value) or value_key(value) == NONE:
            raise ExpressionError(
                f"{quoted(value)} cannot name one of several: it reads as a list."
            )
    if spec.at_least > min(spec.at_most or len(menu.values), len(menu.values)):
        raise ExpressionError("at_least is more than can be chosen.")
    truths = np.array([FAILS, HOLDS], np.int8)
    cells = [
        Variable(
            menu.index + n, f"{menu.name}.{value}", menu.labelled(n), ("no", "yes"), truths, _TICKS,
            is_hidden=menu.is_hidden, member_of=menu.name,
        )
        for n, value in enumerate(menu.values)
    ]  # fmt: skip
    return Selection(replace(menu, index=-1), cells, spec.at_least, spec.at_most)
