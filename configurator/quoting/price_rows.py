"""Reading the rows of a price list into the price of one piece."""

import re
from collections.abc import Iterator, Sequence
from decimal import Context, Decimal, Inexact
from typing import NamedTuple

from configurator.errors import Fault
from configurator.files.cells import (
    RECALCULATE,
    ExactNumber,
    Marked,
    as_shown,
    damage,
    is_stale,
    is_struck,
    is_unknown,
)
from configurator.files.sheet import Sheet
from configurator.quoting.figures import read_quantity_cell
from configurator.quoting.price_columns import (
    CURRENCY,
    EACH,
    ITEMS,
    PER,
    PRICES,
    PriceColumn,
    count_of,
    read_break,
)
from configurator.quoting.price_terms import amount_term, unit_term
from configurator.text.spelling import plain
from configurator.text.vocabulary import language_of, shipped, word_key
from configurator.text.wording import quoted
from configurator.units.numbers import UnreadableError, canonical_number, read_number, split_number

# Wide enough that no sum or product of prices is ever rounded.
EXACT = Context(prec=200)
_LARGEST_MULTIPLIER = 5
_MILLIMETRES = {"mm": "1", "cm": "10", "in": "25.4", "inch": "25.4", "ft": "304.8", "foot": "304.8"}
_LENGTH = re.compile(
    rf"(?i)(?:per|pro|je|par|/)? ?([1-9]\d{{0,3}})? ?({'|'.join(_MILLIMETRES)}|m|met(?:re|er))"
)
SYMBOLS = {"€": "EUR", "£": "GBP"}


class Entry(NamedTuple):
    """An item's price from one quantity to another. None stands for a price on request."""

    names: list[str]
    least: int
    most: int | None
    price: Decimal | None
    line: int
    column: int
    # Of a price by length: the millimetres that it is for.
    length: Decimal | None = None


class PriceRows:
    """`currency` is that of the title, for a list that names none elsewhere."""

    def __init__(self, sheet: Sheet, columns: Sequence[PriceColumn], currency: str) -> None:
        self._sheet, self._columns, self._usual_currency = sheet, columns, currency
        self._items = [i for role in ITEMS for i in self._of(role)]
        # `Item` beside a part number may only count the rows.
        self._items[1:] = [
            i for i in self._items[1:] if not all(c[i].isdigit() for _, c in sheet.rows)
        ]
        numbers = self._of(*PRICES, "discount", "multiplier")
        self._mark = sheet.decimal_mark(numbers, strip=re.compile(CURRENCY))
        if not self._mark and language_of("prices", sheet.header) != "en":
            self._mark = "?"
        self._percents = [i for i in self._of("discount") if self._is_in_percent(i)]
        # Each currency, with the first line that has it.
        self.currencies: dict[str, int] = {}
        self.faults: list[Fault] = []
        self.left_out: list[tuple[str, str]] = []
        self._column = 0

    def _of(self, *roles: str) -> list[int]:
        return [i for i, column in enumerate(self._columns) if column.role in roles]

    def _is_in_percent(self, column: int) -> bool:
        """Whether its heading or another of its cells shows it."""
        cells = [as_shown(row[column]) for _, row in self._sheet.rows]
        is_said = self._columns[column].is_percent or any("%" in cell for cell in cells)
        return is_said and not self._columns[column].currency

    def entries(self) -> Iterator[Entry]:
        sheet = self._sheet
        for line, cells in sheet.rows:
            if problem := sheet.overflow(cells):
                self.faults.append(Fault(sheet.file, line, problem))
                continue
            try:
                yield from self._row(line, cells)
            except UnreadableError as error:
                problem = damage(cells[self._column]) or str(error)
                self.faults.append(sheet.fault(line, self._column, problem))

    def _cells(self, cells: list[str], *roles: str) -> Iterator[tuple[int, str]]:
        """The filled ones. An error that follows is that of the last one given."""
        for column in self._of(*roles):
            if not is_unknown(cell := as_shown(cells[column])):
                self._column = column
                if is_stale(cells[column]):
                    raise UnreadableError(f"The formula may have an old result. {RECALCULATE}")
                yield column, cell

    def _row(self, line: int, cells: list[str]) -> Iterator[Entry]:
        self._column = self._items[0]
        names = [as_shown(cells[i]) for i in self._items]
        filled = list(dict.fromkeys(filter(None, cells)))
        if is_struck(cells[self._column]):
            self.left_out.append((f"Row {line} ({cells[self._column]})", "struck out: LEFT OUT"))
            return
        if len(filled) == 1 and (unit_term(filled[0]) or amount_term(filled[0])):
            self._column = cells.index(filled[0])
            raise UnreadableError(f"{quoted(filled[0])} may change the prices. Give it a column.")
        is_total = any(shipped("total").meaning(cell) for cell in filled[:2])
        is_section = len(filled) == 1 and not split_number(filled[0])[0]
        if is_total or is_section or not any(cells[i] for i in self._of(*PRICES)):
            return
        if not any(names) or damage(names[0]):
            raise UnreadableError("The item is missing. Repeat it in each row.")
        quantities, length = self._quantities(cells), self._length(cells)
        per = 1 if length else self._per(cells)
        comments = (cell.comment for cell in cells if isinstance(cell, Marked))
        prose = " ; ".join([*(cells[i] for i in self._of("remarks", "")), *comments])
        is_clear = (
            per is not None
            and not (unit_term(prose) and per == 1)
            and not self._adjusts(cells, prose)
        )
        if not is_clear:
            self.left_out.append(
                (f"Row {line} ({names[0]})", "not a plain price a piece: NO PRICE")
            )
        prices: dict[tuple[int, int | None], tuple[Decimal | None, int]] = {}
        for role in PRICES:
            for column, cell in self._cells(cells, role):
                span = self._columns[column].quantities or quantities
                if role == "price" and self._has_net(cells):
                    self._check_net(cells, cell, line, prices.get(span, (None, 0))[0], per)
                    continue
                price = self._price(cells, cell, line, per)
                prices[span] = price if is_clear else None, column
        for (least, most), (price, column) in prices.items():
            yield Entry([name for name in names if name], least, most, price, line, column, length)

    def _adjusts(self, cells: list[str], prose: str) -> bool:
        """Whether a remark changes the price, and no column has allowed for it."""
        has_column = any(cells[i] for i in self._of("net", "discount"))
        return not has_column and bool(amount_term(prose))

    def _has_net(self, cells: list[str]) -> bool:
        return any(not is_unknown(as_shown(cells[i])) for i in self._of("net"))

    def _check_net(
        self, cells: list[str], cell: str, line: int, net: Decimal | None, per: int | None
    ) -> None:
        """A discount beside both prices must be the one that leads from the list to the net."""
        if self._columns[self._column].quantities and net is None:
            raise UnreadableError("This price has a break, and the net price has none. Keep one.")
        if net == 0 and re.search("[1-9]", cell):
            raise UnreadableError("The net price beside this is 0. Leave a missing one blank.")
        if net is not None and any(self._cells(cells, "discount", "multiplier")):
            self._column = next(i for i in self._of("price") if as_shown(cells[i]) == cell)
            reduced = self._price(cells, cell, line, per)
            if reduced is not None and abs(reduced - net) > max(net / 200, Decimal("0.01")):
                raise UnreadableError(f"Less its discount this is {reduced}, but the net is {net}.")

    def _quantities(self, cells: list[str]) -> tuple[int, int | None]:
        least, most = 1, None
        for _, cell in self._cells(cells, "min_quantity"):
            found = read_break(cell)
            if found and not found[1].strip():
                least, most = found[0]
            else:
                least = read_quantity_cell(cell, self._mark, least=0) or 1
        for _, cell in self._cells(cells, "max_quantity"):
            is_open = cell in ("+", "∞") or re.fullmatch("9{6,}", cell)
            most = None if is_open else read_quantity_cell(cell, self._mark)
        return least, most

    def _length(self, cells: list[str]) -> Decimal | None:
        """The millimetres that the row's prices are for, if it says so in just one cell."""
        said = [cell for _, cell in self._cells(cells, "per", "unit") if cell != "1"]
        match = _LENGTH.fullmatch(said[0]) if len(said) == 1 else None
        if match is None or match[2] == "M" or any(column.per > 1 for column in self._columns):
            return None
        return int(match[1] or 1) * Decimal(_MILLIMETRES.get(match[2].casefold(), "1000"))

    def _per(self, cells: list[str]) -> int | None:
        """How many pieces the row's prices are for. None if they are for metres, boxes or such."""
        counts = set()
        for column, cell in self._cells(cells, "per", "unit"):
            text = re.sub(r"(?i)^(?:per|pro|je|par|/) ?", "", cell)
            # The trade in America writes C and M for a hundred and a thousand.
            roman = {"C": 100, "M": 1000, "E": 1} if self._columns[column].role == "per" else {}
            if text in roman or split_number(text)[0]:
                counts.add(roman.get(text) or read_quantity_cell(text, self._mark))
            elif not shipped("piece").meaning(text):
                return None
        if len(counts - {1}) > 1:
            raise UnreadableError("Another column gives another price unit.")
        return max(counts - {None}, default=1, key=lambda count: count or 0)

    def _price(self, cells: list[str], cell: str, line: int, per: int | None) -> Decimal | None:
        """Of one piece, after any discount."""
        at = self._column
        column = self._columns[at]
        if shipped("no price").meaning(cell):
            return None
        own = PER.search(cell)
        counts = {per or 1, column.per, count_of(own[1]) if own else 1} - {1}
        if len(counts) > 1 or 0 in counts:
            raise UnreadableError("The price has two price units, or one of nothing.")
        stated = [text for i in self._of("currency") if not is_unknown(text := cells[i])]
        price = listed = self._amount(
            type(cell)(EACH.sub("", PER.sub("", cell))), [*stated, column.currency], line
        )
        if column.role == "net" and not any(self._cells(cells, "price")):
            # In German, net is also the price before tax and before any discount.
            for _, text in self._cells(cells, "discount", "multiplier"):
                if re.search("[1-9]", text):
                    raise UnreadableError("The net price may or may not have this taken off.")
        if column.role == "price":
            for i, text in self._cells(cells, "discount", "multiplier"):
                price = self._reduced(price, i, text, [*stated, column.currency], line)
        self._column = at
        try:
            price = Context(prec=200, traps=[Inexact]).divide(price, max(counts, default=1))
        except Inexact:
            raise UnreadableError(
                "The price of one piece is no exact decimal. Give that."
            ) from None
        # No more places than the list has, unless the figure needs them.
        short = price.quantize(listed, context=EXACT)
        return short if short == price else price.normalize(EXACT)

    def _reduced(
        self, price: Decimal, at: int, cell: str, currencies: list[str], line: int
    ) -> Decimal:
        column = self._columns[at]
        if column.role == "multiplier":
            if not 0 < (factor := self._number(cell)) <= _LARGEST_MULTIPLIER:
                raise UnreadableError(f"{quoted(cell)} is no multiplier such as 0.65.")
            return EXACT.multiply(price, factor)
        if word_key(cell) in ("net", "nett", "netto"):
            return price
        if column.currency or re.search(CURRENCY, cell):
            price -= self._amount(cell.lstrip("-"), [*currencies, column.currency], line)
            if price < 0:
                raise UnreadableError("The discount is more than the price.")
            return price
        # `30+5` is one discount after another.
        for step in re.split(r"(?<=[\d%]) ?\+ ?", cell.lstrip("-")):
            share = self._number(type(cell)(step.replace("%", "")))
            is_clear = (
                "%" in cell or "+" in cell[1:] or not share or (at in self._percents and share >= 1)
            )
            if not is_clear or share > 100:
                raise UnreadableError(
                    f"{quoted(cell)} may be a percentage, a fraction or an amount. Write it like "
                    "30%, 0.3% or 30 EUR."
                )
            price = EXACT.multiply(price, 1 - share.scaleb(-2))
        return price

    def _number(self, cell: str) -> Decimal:
        digits, rest = split_number(cell)
        mark = "." if isinstance(cell, ExactNumber) else self._mark
        if not digits or rest or len(digits) > 30 or read_number(digits, mark) < 0:
            raise UnreadableError(f"{quoted(cell)} is not a price. Leave a missing one blank.")
        return Decimal(canonical_number(digits, mark))

    def _amount(self, cell: str, currencies: list[str], line: int) -> Decimal:
        currencies = list(filter(None, [*currencies, *re.findall(CURRENCY, cell)]))
        # The Germans and the Swiss write 12,- for 12.00.
        bare = re.sub(r"(?<=\d)[.,]-+$", "", re.sub(CURRENCY, "", plain(cell)).strip())
        try:
            amount = self._number(ExactNumber(bare) if isinstance(cell, ExactNumber) else bare)
        except UnreadableError as error:
            raise UnreadableError(str(error).replace(quoted(bare), quoted(cell))) from None
        currencies = currencies or [self._usual_currency]
        if not all(re.fullmatch(CURRENCY, each) for each in currencies):
            raise UnreadableError("The price needs a currency such as EUR, in a column or heading.")
        # Several currencies share $ and ¥, so a code beside them decides.
        for currency in [each for each in currencies if each not in "$¥"] or currencies:
            self.currencies.setdefault(SYMBOLS.get(currency, currency.upper()), line)
        return amount
