"""Descriptions for the basic view: what a configuration is, and what to order for it."""

from collections.abc import Sequence

from configurator.engine.answers import Description, Item
from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.ranking.descriptions import _choices, _shown_of
from configurator.engine.ranking.orders import order_lines
from configurator.model.duty import Duty
from configurator.model.family import Family
from configurator.model.frame import Frame
from configurator.model.types import HOLDS
from configurator.solver.listing import Rows

_MOST_KEPT = 4000


class _Kept(dict[object, Description]):
    """A family's latest outlines."""

    def __init__(self, _: CompiledFamily) -> None:
        super().__init__()


def outline(compiled: CompiledFamily, duty: Duty, page: Sequence[Rows]) -> list[Description]:
    """As `describe`, without the kind, size, details and notes."""
    kept, shown = compiled.index(_Kept), _shown_of(duty, compiled.family)
    if len(kept) > _MOST_KEPT:
        kept.clear()
    found = {rows: known for rows in page if (known := kept.get((rows, shown)))}
    if missing := [rows for rows in page if rows not in found]:
        frame = compiled.frame_of(missing)
        for row, rows in enumerate(missing):
            found[rows] = kept[rows, shown] = _outline(compiled.family, frame, row, duty)
    return [found[rows] for rows in page]


def _outline(family: Family, frame: Frame, row: int, duty: Duty) -> Description:
    part_number = family.part_number.render(frame, row)
    orderable = frame.cell(family.orderable, row, duty) == HOLDS
    codes = [column.item(row) for column in frame.codes.values()]
    items = (
        order_lines(family, frame, row, duty) if family.items else [Item(part_number, "", 1, True)]
    )
    return Description(
        family=family.name,
        part_number=part_number,
        choices=_choices(family, codes),
        kind="",
        orderable=orderable,
        size=None,
        items=tuple(items) if orderable else (),
        details=(),
        notes=(),
        codes=codes,
    )
