"""A quote as a spreadsheet: the schedule's own columns, then the answers."""

import json
from collections.abc import Iterable, Iterator
from decimal import Decimal
from pathlib import Path

from configurator.errors import InputError
from configurator.files.writer import Cell, write_csv, write_xlsx
from configurator.messages.enum_words import verdict_word
from configurator.messages.json_form import to_dict
from configurator.quoting.schedule import Schedule
from configurator.v1 import configurator_pb2 as pb

SAVED_COLUMN = "Saved answer"
MISSING = "missing"

_ANSWER_COLUMNS = (
    "Verdict", "Quoted part", "Kind", "Quoted family", "Configuration", "Reasons", "Warnings",
    "Assumptions", "Not checked", "Alternatives", "Bill of materials",
)  # fmt: skip
_PRICE_COLUMNS = ("Line price", "Currency")


def materials_path(output: Path) -> Path:
    """A CSV file holds one table, so the summed bill of materials goes beside it."""
    return output.with_name(f"{output.stem}-materials{output.suffix}")


def check_destination(output: Path, schedule: Path) -> None:
    """Refuse before the work is done, not after."""
    if output.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError("output", "The name must end in .csv or .xlsx.")
    if not output.parent.is_dir() or output.is_dir():
        raise InputError("output", f"{output} is a folder, or is in one that does not exist.")
    if schedule.resolve() in (output.resolve(), materials_path(output).resolve()):
        raise InputError("output", "That would overwrite the schedule.", "Choose another name.")


def write_quote(output: Path, schedule: Schedule, quote: pb.QuoteResponse) -> None:
    lines, materials = _lines(schedule, quote), _materials(quote)
    try:
        if output.suffix.lower() == ".xlsx":
            about = [("Column", "Read as"), *schedule.meanings, ("Data hash", quote.data_hash)]
            write_xlsx(output, {"Quote": lines, "Bill of materials": materials, "Columns": about})
        else:
            write_csv({materials_path(output): materials, output: lines})
    except OSError as error:
        raise InputError("output", f"{output} cannot be written: {error.strerror}.") from None


def _amount(text: str) -> Cell:
    return Decimal(text) if text else MISSING


def _lines(schedule: Schedule, quote: pb.QuoteResponse) -> Iterator[list[Cell]]:
    def padded(cells: list[str]) -> list[str]:
        return (cells + [""] * schedule.width)[: schedule.width]

    priced = quote.HasField("total")
    prices = _PRICE_COLUMNS if priced else ()
    yield [*padded(schedule.sheet.header), *_ANSWER_COLUMNS, *prices, SAVED_COLUMN]
    doubted = schedule.unchecked_columns
    for (_, cells), line in zip(schedule.sheet.rows, quote.lines, strict=True):
        unread = [f"column {schedule.sheet.header[i]}" for i in doubted if cells[i]]
        row: list[Cell] = [*padded(cells), *_answer(line, unread)]
        if priced:
            row += [_amount(line.price.amount), line.price.currency]
        saved = (
            json.dumps(to_dict(line.saved), ensure_ascii=False) if line.HasField("saved") else ""
        )
        yield [*row, saved]


def _answer(line: pb.QuoteLine, unread: list[str]) -> list[str]:
    def messages(*findings: Iterable[pb.Finding]) -> list[str]:
        return [finding.message for some in findings for finding in some]

    best = line.configuration
    error = [f"{line.error.field}: {line.error.message}"] if line.HasField("error") else []
    return [
        verdict_word(line.verdict),
        best.part_number,
        best.kind,
        best.family,
        "; ".join(f"{name}={value}" for name, value in sorted(best.choices.items())),
        " ".join([*error, *line.reasons]),
        " ".join([*messages(line.duty.warnings, best.warnings), *best.notes]),
        " ".join([*line.duty.assumptions, *messages(best.assumptions)]),
        "; ".join(dict.fromkeys([*unread, *(n for rule in line.unchecked for n in rule.needs)])),
        "; ".join(
            f"{a.part_number} ({a.family}, {verdict_word(a.verdict)})" for a in line.alternatives
        ),
        "; ".join(f"{item.quantity} x {item.item}" for item in line.bill_of_materials),
    ]


def _materials(quote: pb.QuoteResponse) -> Iterator[list[Cell]]:
    priced, total = quote.HasField("total"), quote.total
    prices = ("Unit price", "Amount", "Currency") if priced else ()
    yield ["Item", "Description", "Quantity", "Maker's order code", *prices]
    for item in quote.bill_of_materials:
        row: list[Cell] = [item.item, item.description, item.quantity]
        row.append("yes" if item.is_order_code else "no")
        if priced:
            row += [_amount(item.unit_price), _amount(item.price.amount), total.currency]
        yield row
    if priced and total.missing:
        so_far = _amount(total.priced_amount)
        yield ["Sum of the priced items", "", "", "", "", so_far, total.currency]
        yield ["Total", "No price for " + "; ".join(total.missing), "", "", "", "incomplete", ""]
    elif priced:
        yield ["Total", "", "", "", "", _amount(total.amount), total.currency]
