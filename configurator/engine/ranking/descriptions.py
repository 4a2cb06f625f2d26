"""What the catalogue says of a configuration: its part number, order lines, details and notes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from configurator.engine.compiling.criteria import is_blank
from configurator.engine.compiling.family import CompiledFamily
from configurator.fluid.duty import Duty
from configurator.model.family import Detail, Family
from configurator.model.frame import Frame, at
from configurator.model.template import Template, unit_name, with_unit
from configurator.model.types import FAILS, HOLDS
from configurator.solver.listing import Rows
from configurator.text.wording import label_for, listed
from configurator.units.numbers import show
from configurator.v1 import configurator_pb2 as pb

# Per family. The store is emptied when it would grow past this.
_MOST_KEPT = 4000


@dataclass(frozen=True, slots=True)
class Description:
    part_number: str
    # Each order line's item and quantity.
    items: tuple[tuple[str, int], ...]
    # A serialised Configuration with those fields that need no rule.
    wire: bytes


def describe(compiled: CompiledFamily, duty: Duty, page: Sequence[Rows]) -> list[Description]:
    family = compiled.family
    kept: dict[Any, Description] | None = compiled.kept.get(Description)
    if kept is None or len(kept) > _MOST_KEPT:
        kept = compiled.kept[Description] = {}
    facts = family.described_facts
    if family.describes_by_facts:
        # All that a description can show of the duty.
        setting: Any = tuple([duty.facts.get(fact) for fact in facts])
        setting += (duty.flow_unit * ("flow" in facts), *_passed_over(family, duty))
    else:
        setting = tuple(duty.typed.items())
    missing = [rows for rows in page if (rows, setting) not in kept]
    if missing:
        codes = np.array([compiled.space.solution(rows) for rows in missing]).T
        frame = Frame(range(len(codes)), codes)
        for row, rows in enumerate(missing):
            kept[rows, setting] = _describe(family, frame, row, duty, codes[:, row].tolist())
    return [kept[rows, setting] for rows in page]


def _passed_over(family: Family, duty: Duty) -> list[str]:
    return [name for name in duty.given for each in family.no_bearing if each.covers(name)]


def _describe(family: Family, frame: Frame, row: int, duty: Duty, codes: list[int]) -> Description:
    part_number = family.part_number.render(frame, row)
    result = pb.Configuration(
        family=family.name,
        part_number=part_number,
        choices={v.name: v.values[code] for v, code in zip(family.by_index, codes, strict=True)},
        kind=family.spec.kind,
        orderable=at(frame.bind(family.orderable)(duty), row) == HOLDS,
    )
    if family.sizing:
        kv = at(frame.bind(family.sizing.coefficient)(duty), row) * family.sizing.method.kv
        if math.isfinite(kv):
            result.kv = kv
    if result.orderable and not family.items:
        result.bill_of_materials.add(item=part_number, quantity=1, is_order_code=True)
    for item in family.items if result.orderable else ():
        if (applies := at(frame.bind(item.when)(duty), row)) != FAILS:
            # A line that may or may not be needed has no price, so that no total looks complete.
            is_open = applies != HOLDS or any(
                is_blank(at(frame.bind(node)(duty), row), node) for node in item.item.nodes
            )
            result.bill_of_materials.add(
                item=item.item.render(frame, row, duty) + " (to be confirmed)" * is_open,
                description=item.description.render(frame, row, duty),
                quantity=item.spec.quantity,
                is_order_code=item.spec.order_code and not is_open,
            )
    for detail in family.details:
        value, lacking = (at(each, row) for each in frame.bind_with_lack(detail.value)(duty))
        if not lacking and not (isinstance(value, tuple) and not value):
            result.details.append(_detail(detail, value, duty))
    for note in family.notes:
        if at(frame.bind(note.when)(duty), row) == HOLDS:
            result.notes.append(note.text.render(frame, row, duty))
    for each in family.no_bearing:
        labels = [family.fields[name].label.lower() for name in duty.given if each.covers(name)]
        if labels and at(frame.bind(each.when)(duty), row) == HOLDS:
            result.notes.append(f"Not checked against the {listed(labels)}: {each.spec.reason}")
    items = tuple((item.item, item.quantity) for item in result.bill_of_materials)
    return Description(part_number, items, result.SerializeToString())


def _detail(detail: Detail, value: Any, duty: Duty) -> pb.Detail:
    spec, unit = detail.spec, detail.unit
    result = pb.Detail(name=spec.name, label=spec.label or label_for(spec.name))
    if detail.value.type.kind == "number" and math.isfinite(value):
        result.value = float(f"{(value - unit.offset) / unit.factor if unit else value:.12g}")
        result.unit = unit.name if unit else unit_name(detail.value.type, duty)
        result.text = with_unit(show(result.value, 5), result.unit)
    else:
        result.text = Template(()).show(value, detail.value, duty)
    return result
