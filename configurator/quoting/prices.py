"""A user's price list, in exact decimals."""

import hashlib
import re
from collections.abc import Iterable, Iterator
from decimal import Context, Decimal

from configurator.errors import DataError, Fault, data_error
from configurator.files.cells import ExactNumber, damage, is_unknown
from configurator.files.sheet import Sheet, read_sheet, split_heading
from configurator.text.spelling import name_key, plain
from configurator.text.wording import listed, quoted
from configurator.units.numbers import (
    DecimalMark,
    UnreadableError,
    canonical_number,
    read_number,
    split_number,
)
from configurator.v1 import configurator_pb2 as pb

# Wide enough that no sum or product of prices is ever rounded.
EXACT = Context(prec=200)

_NAMES = {
    "item": "item|part|part number|part no|article|article number|sku|order code|code|product",
    "price": "price|unit price|list price|net price|price each",
    "currency": "currency|ccy|curr",
    "min_quantity": "min quantity|minimum quantity|min qty|quantity|qty|from quantity|from qty|from"
    "|break|quantity break|qty break|quantity from|qty from|moq",
}
_COLUMNS = {name_key(name): key for key, names in _NAMES.items() for name in names.split("|")}
_BREAK_HEADING = re.compile(r"(?:price\s*)?(\d{1,7})\s*\+", re.IGNORECASE)
_SYMBOLS = {"€": "EUR", "£": "GBP"}
_CURRENCY = r"[A-Za-z]{3}|[€£$¥]"
_MOST_FAULTS = 50


def _item_key(item: str) -> str:
    return "".join(plain(item).casefold().split())


def _column(heading: str) -> str:
    bare = split_heading(heading)[0]
    return "price" if _BREAK_HEADING.fullmatch(bare) else _COLUMNS.get(name_key(bare), "")


class PriceList:
    """One currency. A price applies from its quantity up to the item's next break."""

    def __init__(self, file: str, content: bytes) -> None:
        self.digest = hashlib.sha256(content).hexdigest()[:8]
        self._breaks: dict[str, dict[int, Decimal]] = {}
        self._currencies: dict[str, int] = {}
        sheet = read_sheet(file, content, lambda heading: bool(_column(heading)))
        faults = list(self._read(sheet))
        if len(self._currencies) > 1:
            message = f"The list mixes {listed(self._currencies)}. Keep one currency to a list."
            faults.append(Fault(file, list(self._currencies.values())[1], message))
        if faults:
            raise DataError(faults[:_MOST_FAULTS])
        self.currency = next(iter(self._currencies), "")

    def _read(self, sheet: Sheet) -> Iterator[Fault]:
        at: dict[str, list[int]] = {key: [] for key in (*_NAMES, "")}
        for i, heading in enumerate(sheet.header):
            at[_column(heading)].append(i)
        for key in _NAMES:
            single = [i for i in at[key] if not _BREAK_HEADING.match(sheet.header[i])]
            if len(single) > 1 or (not at[key] and key in ("item", "price")):
                problem = "is missing" if not at[key] else "stands twice, under two of its names"
                raise data_error(sheet.file, sheet.header_line, f"The column {key} {problem}.")
        mark = sheet.decimal_mark(at["price"], strip=re.compile(_CURRENCY))
        for line, cells in sheet.rows:
            if problem := sheet.overflow(cells):
                yield Fault(sheet.file, line, problem)
                continue
            column = at["item"][0]
            try:
                item = cells[column]
                if not item or damage(item):
                    raise UnreadableError("The item is missing. Repeat it in each row.")
                least = 1
                for column in at["min_quantity"]:
                    least = read_quantity_cell(cells[column].removesuffix("+"), mark, least=0) or 1
                stated = [cells[i] for i in at["currency"] if not is_unknown(cells[i])]
                for column in (i for i in at["price"] if not is_unknown(cells[i])):
                    bare, currency = split_heading(sheet.header[column])
                    wide = _BREAK_HEADING.fullmatch(bare)
                    price = self._price(cells[column], mark, [*stated, currency], line)
                    breaks = self._breaks.setdefault(_item_key(item), {})
                    if breaks.setdefault(int(wide[1]) if wide else least, price) != price:
                        raise UnreadableError(
                            f"{quoted(item)} has another price for this quantity."
                        )
            except UnreadableError as error:
                yield sheet.fault(line, column, damage(cells[column]) or str(error))

    def _price(self, cell: str, mark: DecimalMark, currencies: list[str], line: int) -> Decimal:
        currencies = list(filter(None, [*currencies, *re.findall(_CURRENCY, cell)]))
        digits, rest = split_number(re.sub(_CURRENCY, "", cell))
        mark = "." if isinstance(cell, ExactNumber) else mark
        if not digits or rest or len(digits) > 30 or read_number(digits, mark) < 0:
            raise UnreadableError(f"{quoted(cell)} is not a price. Leave a missing one blank.")
        if not currencies or not all(re.fullmatch(_CURRENCY, each) for each in currencies):
            raise UnreadableError("The price needs a currency such as EUR, in a column or heading.")
        # Several currencies share $ and ¥, so a code beside them decides.
        for currency in [each for each in currencies if each not in "$¥"] or currencies:
            self._currencies.setdefault(_SYMBOLS.get(currency, currency.upper()), line)
        return Decimal(canonical_number(digits, mark))

    def unit_price(self, item: str, quantity: int) -> Decimal | None:
        breaks = self._breaks.get(_item_key(item), {})
        reached = [least for least in breaks if least <= quantity]
        return breaks[max(reached)] if reached else None

    def total(self, amounts: Iterable[tuple[str, Decimal | None]]) -> pb.Price:
        """Sum named amounts, of which None is missing."""
        missing: dict[str, None] = {}
        total = None
        for name, amount in amounts:
            if amount is None:
                missing[name] = None
            else:
                total = amount if total is None else EXACT.add(total, amount)
        text = "" if total is None else f"{total:f}"
        return pb.Price(
            amount="" if missing else text,
            currency=self.currency,
            missing=missing,
            priced_amount=text,
        )


def read_quantity_cell(cell: str, mark: DecimalMark, least: int = 1) -> int | None:
    """A count of pieces, or None if the cell is blank."""
    if is_unknown(cell):
        return None
    digits, rest = split_number(cell)
    if digits and rest.casefold().rstrip(".") in ("", "pc", "pcs", "ea", "off", "x", "no", "nos"):
        # Nobody orders 1.000 pieces meaning one, unless the file shows that it writes so.
        count = read_number(digits, "." if isinstance(cell, ExactNumber) else mark or "?")
        if count.is_integer() and least <= count <= 1_000_000:
            return int(count)
    raise UnreadableError(f"{quoted(cell)} is not a whole quantity from {least} to 1,000,000.")
