"""A quotation's rows for one line of a quote."""

import re
from collections.abc import Iterable, Iterator

from configurator.documents.choices import layout, meaning, names_of, own_choices
from configurator.documents.style import AMBER, RED, TINTS, pretty
from configurator.engine.compiling.families import Families
from configurator.files.layout import BOLD, GREY, MUTED, SMALL, Cell, Look, Row, Text, cell, figure
from configurator.model.family import Family
from configurator.quoting.quotation_sums import Priced
from configurator.text.wording import listed, shortened
from configurator.v1 import configurator_pb2 as pb

_MOST_CHOICES, _LONGEST_TAG = 40, 1000
_NOTE, _FINE = Look(7.5), Look(7.5, colour=GREY)
_OPEN, _GAP = Look(8, colour=AMBER), Look(8, colour=RED)
_TO_CONFIRM = Text("Subject to confirmation", Look(9, True, AMBER))
_ON_REQUEST = cell("on request", Look(9, True, RED), 2, is_right=True)
_NOT_OFFERED = cell("not offered", Look(9, True, RED), 2, is_right=True)
_BLANK = Cell()
_CELL = re.compile(
    r"""(['"])(?:\\.|(?!\1).)*\1 (?P<where>(?:under|in) .+?)(?: is | may be | speaks | names |: )"""
)


def is_offered(line: pb.QuoteLine) -> bool:
    return bool(line.bill_of_materials)


class LineRows:
    def __init__(self, families: Families, has_prices: bool) -> None:
        self._families, self._has_prices = families, has_prices
        self._products: dict[object, tuple[Text, list[Text]]] = {}

    def offered(self, number: int, line: pb.QuoteLine, priced: Priced | None) -> list[Row]:
        best, is_open = line.configuration, line.verdict != pb.VERDICT_VALID
        family = self._families[best.family].written
        items = [each.SerializeToString() for each in best.bill_of_materials]
        key = best.family, best.part_number, frozenset(best.choices.items()), *items
        if key not in self._products:
            self._products[key] = _product(family, best)
        description, notes = self._products[key]
        notes = [*notes, *_duty(family, line), *_remarks(line)]
        prices = [figure(priced.unit_price), figure(priced.amount)] if priced else [Cell(span=2)]
        if self._has_prices and not priced:
            prices = [_ON_REQUEST]
            notes.append(Text(f"No price for {listed(line.price.missing)}.", _GAP))
        about = Cell([description, _TO_CONFIRM] if is_open else [description])
        cells = [*_start(number, line), cell(best.part_number, BOLD), about, figure(line.quantity)]
        fill = TINTS[AMBER] if is_open else ""
        first = Row(cells + prices, fill, is_ruled=not notes, keeps_with_next=bool(notes))
        return [first, Row([_BLANK, _BLANK, Cell(notes, 5)], fill, True)] if notes else [first]


def _product(family: Family, best: pb.Configuration) -> tuple[Text, list[Text]]:
    """Its description, and what its price includes and its choices are."""
    items, notes = list(best.bill_of_materials), []
    main = next((each for each in items if each.item == best.part_number), None)
    is_one = main is not None and main.quantity == 1
    if others := [each for each in items if not (is_one and each is main)]:
        parts = (
            f"{each.quantity} × {each.item}" + f" ({each.description})" * bool(each.description)
            for each in others
        )
        notes.append(Text(f"Each {'includes' if is_one else 'is'} {listed(parts)}.", _NOTE))
    choices, shown = dict(best.choices), names_of(family, family.part_number.variables)
    own = own_choices(family, choices)
    told = [meaning(family, name, choices[name], name not in shown) for name in own[:_MOST_CHOICES]]
    told += layout(family, {each.name: each.text for each in best.details})
    said = [f"{each.label}: {each.value}" for each in told]
    said += [f"and {len(own) - _MOST_CHOICES:,} more choices"] * (len(own) > _MOST_CHOICES)
    notes += [Text(" · ".join(said), _FINE)] * bool(said)
    return Text((main.description if main else "") or best.kind or family.spec.title), notes


def _duty(family: Family, line: pb.QuoteLine) -> list[Text]:
    duty = line.saved.duty
    given = set(duty)
    said = (f"{each.label.lower()} {duty[n]}" for n, each in family.fields.items() if n in given)
    return [Text(pretty(f"Duty: {'; '.join(said)}."), _FINE)] if duty else []


def _remarks(line: pb.QuoteLine) -> Iterator[Text]:
    """Warnings, how the product was picked, and what is open."""
    best = line.configuration
    reasons = [each.message for each in best.reasons]
    notes = [*(each.message for each in (*line.duty.warnings, *best.warnings)), *line.reasons]
    for each in _fit_to_print(each for each in notes if each not in reasons):
        yield Text(f"Note: {each}", _NOTE)
    yield from (Text(f"To confirm: {each}", _OPEN) for each in _fit_to_print(reasons))


def _fit_to_print(messages: Iterable[str]) -> list[str]:
    """A cell that was not understood is named and never quoted: it may be the seller's own note."""
    found = []
    for each in messages:
        if each.startswith(("'", '"', "The comment in")):
            where = match["where"] if (match := _CELL.match(each)) else "in a comment"
            found.append(f"What the schedule says {where} is yet to be checked.")
        else:
            found.append(pretty(each))
    return list(dict.fromkeys(found))


def _start(number: int, line: pb.QuoteLine) -> list[Cell]:
    return [
        Cell([Text(str(number), MUTED)], number=number),
        cell(shortened(line.tag, _LONGEST_TAG)),
    ]


def not_offered(number: int, line: pb.QuoteLine) -> Row:
    best, reasons = line.configuration, list(line.reasons)
    if line.HasField("error"):
        name = line.error.field.rpartition(".")[2].replace("_", " ")
        # The other errors tell the seller how to mend the file.
        is_unknown_part = name == "part number" and line.error.message.startswith("Unknown")
        reasons = [
            line.error.message if is_unknown_part else f"The line could not be read ({name})."
        ]
    elif line.verdict == pb.VERDICT_REJECTED and best.part_number:
        reasons.insert(0, f"{best.part_number} does not suit the line.")
    why = [Text(" ".join(_fit_to_print(reasons)))] * bool(reasons)
    if line.verdict != pb.VERDICT_REJECTED and line.HasField("configuration"):
        why = [Text(f"{best.part_number} may suit, but is no part that can be ordered as such.")]
    others = [
        each.part_number + " (to confirm)" * (each.verdict != pb.VERDICT_VALID)
        for each in line.alternatives
    ]
    why += [Text(f"Alternatives: {listed(others)}.", SMALL)] * bool(others)
    quantity = figure(line.quantity) if line.quantity else Cell()
    return Row([*_start(number, line), Cell(why, 2), quantity, _NOT_OFFERED], is_ruled=True)
