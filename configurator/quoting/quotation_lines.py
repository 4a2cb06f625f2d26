"""A quotation's rows for one line of a quote."""

from collections.abc import Iterator
from functools import cache

from configurator.documents.choices import layout, meaning, names_of, own_choices
from configurator.documents.style import AMBER, RED, TINTS, field_label, pretty
from configurator.engine.compiling.families import Families
from configurator.files.layout import BOLD, GREY, SMALL, Cell, Look, Row, Text, cell, figure
from configurator.quoting.quotation_sums import Priced
from configurator.text.wording import listed, listed_choices
from configurator.v1 import configurator_pb2 as pb

TO_CONFIRM = "Subject to confirmation"
ON_REQUEST = "on request"

_MOST_CHOICES = 40
_MUTED, _NOTE = Look(colour=GREY), Look(8)
_OPEN, _OPEN_NOTE = Look(9, True, AMBER), Look(8, colour=AMBER)


def is_offered(line: pb.QuoteLine) -> bool:
    return bool(line.bill_of_materials)


class LineRows:
    def __init__(self, families: Families, has_prices: bool) -> None:
        self._families, self._has_prices = families, has_prices
        self._choice, self._field = cache(self._choice_text), cache(self._field_text)

    def offered(self, number: int, line: pb.QuoteLine, priced: Priced | None) -> list[Row]:
        best, is_open = line.configuration, line.verdict != pb.VERDICT_VALID
        items = list(best.bill_of_materials)
        main = next((each for each in items if each.item == best.part_number), None)
        about = [Text((main and main.description) or best.kind or best.family)]
        notes = list(self._notes(line, items, main))
        if is_open:
            about.append(Text(TO_CONFIRM, _OPEN))
            reasons = dict.fromkeys([each.message for each in best.reasons] or line.reasons)
            notes += [Text(f"To confirm: {pretty(each)}", _OPEN_NOTE) for each in reasons]
        prices = [Cell(), Cell()]
        if priced:
            prices = [figure(priced.unit_price), figure(priced.amount)]
        elif self._has_prices:
            prices = [cell(ON_REQUEST, Look(9, True, RED), 2, is_right=True)]
            notes.append(Text(f"No price for {listed(line.price.missing)}.", Look(8, colour=RED)))
        cells = [*_start(number, line), cell(best.part_number, BOLD), Cell(about)]
        fill = TINTS[AMBER] if is_open else ""
        first = Row([*cells, figure(line.quantity), *prices], fill, not notes, bool(notes))
        return [first, *[Row([Cell(), Cell(), Cell(notes, 5)], fill, True)] * bool(notes)]

    def _notes(
        self, line: pb.QuoteLine, items: list[pb.Item], main: pb.Item | None
    ) -> Iterator[Text]:
        best = line.configuration
        if len(items) > 1 or not main or main.quantity != 1:
            parts = (
                f"{each.quantity} × {each.item}"
                + f" ({each.description})" * bool(each.description and each is not main)
                for each in items
            )
            yield Text(f"Each set has {'; '.join(parts)}.", _NOTE)
        family, choices = self._families[best.family].written, dict(best.choices)
        said = [self._choice(best.family, n, choices[n]) for n in own_choices(family, choices)]
        if len(said) > _MOST_CHOICES:
            said = [listed_choices(said, _MOST_CHOICES)]
        if family.places:
            held = layout(family, {each.name: each.text for each in best.details})
            said += [f"{each.label}: {each.value}" for each in held]
        if said:
            yield Text(" · ".join(said), SMALL)
        if duty := dict(line.saved.duty):
            fields = (self._field(best.family, n, duty[n]) for n in family.fields if n in duty)
            yield Text(f"Duty: {'; '.join(fields)}.", SMALL)
        for each in dict.fromkeys(w.message for w in (*line.duty.warnings, *best.warnings)):
            if all(each != reason.message for reason in best.reasons):
                yield Text(f"Note: {pretty(each)}", _NOTE)

    def _choice_text(self, family_name: str, name: str, value: str) -> str:
        family = self._families[family_name].written
        is_shown = name in names_of(family, family.part_number.variables)
        about = meaning(family, name, value, with_value=not is_shown)
        return f"{about.label}: {about.value}"

    def _field_text(self, family: str, name: str, typed: str) -> str:
        return f"{field_label(self._families[family].written, name).lower()} {pretty(typed)}"


def _start(number: int, line: pb.QuoteLine) -> list[Cell]:
    return [Cell([Text(str(number), _MUTED)], number=number), cell(line.tag)]


def not_offered(number: int, line: pb.QuoteLine) -> Row:
    best, reasons = line.configuration, list(line.reasons)
    if line.HasField("error"):
        name = line.error.field.rpartition(".")[2].replace("_", " ")
        reasons = [f"The line could not be read ({name}). {line.error.message}"]
    why = [Text(pretty(" ".join(dict.fromkeys(reasons))))] * bool(reasons)
    if line.verdict != pb.VERDICT_REJECTED and line.HasField("configuration"):
        why = [Text(f"{best.part_number} may suit, but is no part that can be ordered as such.")]
    others = [
        each.part_number + " (to confirm)" * (each.verdict != pb.VERDICT_VALID)
        for each in line.alternatives
    ]
    why += [Text(f"Alternatives: {listed(others)}.", SMALL)] * bool(others)
    quantity = figure(line.quantity) if line.quantity else Cell()
    status = cell("not offered", Look(9, True, RED), 2, is_right=True)
    return Row([*_start(number, line), Cell(why, 2), quantity, status], is_ruled=True)
