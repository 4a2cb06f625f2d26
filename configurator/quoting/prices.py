"""A user's price list, in exact decimals."""

import hashlib
import itertools
import math
import re
from collections.abc import Iterable, Iterator
from decimal import ROUND_HALF_UP, Decimal
from functools import cached_property
from pathlib import Path

from configurator.errors import DataError, Fault, data_error
from configurator.files.cells import Grid, as_shown, is_unknown
from configurator.files.encoding import code_page_note
from configurator.files.sheet import Sheet, find_header, pick_sheets, read_grids, sheet_of
from configurator.model.folder import read_bytes
from configurator.quoting.price_columns import (
    ITEMS,
    PRICES,
    PriceColumn,
    PriceHeadings,
    currency_in,
    is_technical,
)
from configurator.quoting.price_rows import EXACT, Entry, PriceRows
from configurator.quoting.price_terms import amount_term, are_price_units, included_tax, unit_term
from configurator.quoting.words import Words
from configurator.text.spelling import plain
from configurator.text.wording import listed, quoted
from configurator.v1 import configurator_pb2 as pb

_MOST_FAULTS = 50
_FINEST = Decimal("0.000001")
_FIGURE = re.compile(r"[-+x×]? ?(?:[A-Z]{3}|[€£$¥])? ?[.,]?\d[\d.,' ]* ?(?:[A-Z]{3}|[€£$¥%])?")


def _item_key(item: str) -> str:
    return "".join(plain(item).casefold().split())


def read_price_file(name: str) -> tuple[str, bytes, str]:
    """The file's name and content, and the sheet that `FILE#SHEET` names."""
    file, _, sheet = name.rpartition("#")
    if not file or Path(name).exists():
        file, sheet = name, ""
    return file, read_bytes(Path(file), file), sheet


class PriceList:
    """One currency. A price applies from its quantity up to the item's next break.

    `meanings` says how each column was read, and names all that was not.
    """

    def __init__(
        self, file: str, content: bytes, sheet: str = "", words: Words | None = None
    ) -> None:
        words = words or Words()
        self.digest = hashlib.sha256(
            content + repr((sheet, words.of("prices"))).encode()
        ).hexdigest()[:8]
        self._known = known = PriceHeadings(words)
        self._breaks: dict[str, dict[int, Entry]] = {}
        grids, code_page = read_grids(file, content, known.is_heading)
        among = pick_sheets(file, grids, [sheet]) if sheet else grids
        grid = max(
            among, key=lambda g: find_header(g.rows, known.is_heading)[0], default=Grid("", [])
        )
        table = sheet_of(file, grid, known.is_heading)
        _widen(table)
        _take_in_subheadings(table)
        columns = known.read_all(table.header)
        titles = [(line, " ".join(row)) for line, row in grid.rows if line < table.header_line]
        titles.append((0, grid.name))
        titles += [] if sheet else _terms_elsewhere([g for g in grids if g is not grid], known)
        if faults := [*self._header_faults(table, columns), *_title_faults(file, titles, columns)]:
            raise DataError(faults)
        rows = PriceRows(table, columns, currency_in(" ".join(text for _, text in titles)))
        faults = [*self._enter(table, list(rows.entries())), *rows.faults]
        if len(rows.currencies) > 1:
            message = f"The list mixes {listed(rows.currencies)}. Keep one currency to a list."
            faults.append(Fault(file, list(rows.currencies.values())[1], message))
        if faults:
            raise DataError(sorted(faults)[:_MOST_FAULTS])
        self.currency = next(iter(rows.currencies), "")
        self.meanings = [*_meanings(table, columns), *rows.left_out]
        texts = dict.fromkeys([*(t for _, t in titles), *table.header])
        texts |= dict.fromkeys(c for _, row in table.rows for c in row if " " in c or c == "TTC")
        self._prose = "\0".join(texts)
        # Which sheet is read, where there is a choice.
        self.sheet_note = ""
        if others := [each.name for each in grids if each.rows and each is not grid]:
            self.sheet_note = (
                f"Only the sheet {grid.name} is read, not {listed(others, 'or')}. "
                f'To pick another, write --prices "{file}#{others[0]}".'
            )
            self.meanings.append((f"Sheet {grid.name}", self.sheet_note))
        if hidden := [each.name for each in grids if each.is_hidden]:
            self.meanings.append((f"Sheets {listed(hidden)}", "hidden: NOT READ"))
        if code_page:
            self.meanings.append(code_page_note(code_page))

    def _header_faults(self, sheet: Sheet, columns: list[PriceColumn]) -> Iterator[Fault]:
        roles = [column.role for column in columns]
        for name, any_of in (("item", ITEMS), ("price", PRICES)):
            if set(roles).isdisjoint(any_of):
                problem = (
                    f"The column {name} is missing. Rename the one that has it, or write "
                    f"'HEADING = {name}' under [prices] in a --columns file."
                )
                raise data_error(sheet.file, sheet.header_line, problem)
        if len({column.per for column in columns if column.role in PRICES}) > 1:
            problem = "Only some of the prices' headings give a price unit. Give all the same."
            yield Fault(sheet.file, sheet.header_line, problem)
        seen = set()
        for i, column in enumerate(columns):
            advice = (
                f"Rename or remove it, or write '{sheet.header[i]} = ignore' under [prices] in a "
                "--columns file."
            )
            if column.role in (*PRICES, "currency", "min_quantity", "max_quantity", "per"):
                if (column.role, column.quantities) in seen:
                    problem = f"The column {column.role} stands twice. {advice}"
                    yield sheet.fault(sheet.header_line, i, problem)
                seen.add((column.role, column.quantities))
            elif not column.is_users and self._could_change_price(sheet, i, columns):
                problem = f"The column is not understood, and could change a price. {advice}"
                yield sheet.fault(sheet.header_line, i, problem)

    def _could_change_price(self, sheet: Sheet, at: int, columns: list[PriceColumn]) -> bool:
        heading, role = sheet.header[at], columns[at].role
        if role not in ("", "pack", "ignore"):
            return False
        cells = {
            c
            for _, row in sheet.rows
            if len(set(row)) > 2 and not is_unknown(c := as_shown(row[at]))
        }
        if role == "ignore":
            # A discount group is a code, unless it is the discount itself.
            return bool(amount_term(f"{heading} {next((c for c in cells if '%' in c), '')}"))
        if role == "pack":
            # The size of a pack says nothing more where the list says what a price is for.
            return bool(cells - {"1"}) and not any(c.role == "per" or c.per > 1 for c in columns)
        if are_price_units(cells) or (cells and self._known.speaks_of_price(heading)):
            return True
        is_index = at == 0 and not heading
        return not is_index and not is_technical(heading) and any(map(_FIGURE.fullmatch, cells))

    def _enter(self, sheet: Sheet, entries: list[Entry]) -> Iterator[Fault]:
        """An item's other names, in further columns, count only where they are its alone."""
        others: dict[str, set[str]] = {}
        for entry in entries:
            key, *more = map(_item_key, entry.names)
            known = self._breaks.setdefault(key, {}).setdefault(entry.least, entry)
            if (known.price, known.length) != (entry.price, entry.length):
                problem = f"{quoted(entry.names[0])} has another price for this quantity."
                yield sheet.fault(entry.line, entry.column, problem)
            for other in more:
                others.setdefault(other, set()).add(key)
        for other, keys in others.items():
            if len(keys) == 1:
                self._breaks.setdefault(other, self._breaks[keys.pop()])

    @cached_property
    def included_tax(self) -> str:
        """The words by which it says that its prices have tax in them, if it does."""
        return next(filter(None, map(included_tax, self._prose.split("\0"))), "")

    def has(self, item: str) -> bool:
        return _item_key(item) in self._breaks

    def has_breaks(self, item: str) -> bool:
        entries = self._breaks.get(_item_key(item), {}).values()
        return any(entry.least > 1 or entry.most for entry in entries)

    def lists(self, pattern: str) -> bool:
        return any(map(re.compile(pattern, re.IGNORECASE).fullmatch, self._breaks))

    def price(
        self, item: str, quantity: Decimal | int, ordered: Decimal | int, unit: str = ""
    ) -> Decimal | None:
        """Of a quantity, in an order of so many in all. Both are lengths if `unit` is mm."""
        breaks = self._breaks.get(_item_key(item), {})
        lengths = {entry.length for entry in breaks.values()}
        if len(lengths) != 1 or bool(length := lengths.pop()) != bool(unit):
            return None
        reached = max(EXACT.divide(ordered, length or 1), Decimal(1))
        entry = breaks.get(max((least for least in breaks if least <= reached), default=0))
        if not entry or entry.price is None or math.floor(reached) > (entry.most or reached):
            return None
        amount = EXACT.divide(EXACT.multiply(entry.price, quantity), length or 1)
        # Millimetres in feet need not come to an end.
        amount = amount.quantize(_FINEST, ROUND_HALF_UP, EXACT) if length else amount
        # No more places than the list has, unless the figure needs them.
        short = amount.quantize(entry.price, context=EXACT)
        return short if short == amount else amount.normalize(EXACT)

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


def _widen(sheet: Sheet) -> None:
    """A workbook may have cells to the right of its header."""
    if not sheet.delimiter:
        width = max(len(cells) for cells in (sheet.header, *(row for _, row in sheet.rows)))
        for cells in (sheet.header, *(row for _, row in sheet.rows)):
            cells += [""] * (width - len(cells))


def _take_in_subheadings(sheet: Sheet) -> None:
    """A row of units under the header names a currency, and has no figures."""
    cells = sheet.rows[0][1] if sheet.rows else ["no row"]
    if (
        is_unknown(cells[0])
        and not re.search(r"\d", "".join(cells))
        and any(map(currency_in, cells))
    ):
        for i, cell in enumerate(cells[: len(sheet.header)]):
            sheet.header[i] += f" ({cell.strip('[]()')})" * (not is_unknown(cell))
        del sheet.rows[0]


def _terms_elsewhere(grids: list[Grid], known: PriceHeadings) -> Iterator[tuple[int, str]]:
    """What the sheets that are no price lists say, such as a cover or a table of discounts."""
    for grid in grids:
        rows = [row for _, row in grid.rows[:50]]
        roles = {known.read(cell).role for row in rows for cell in row if cell[:1].isalpha()}
        if roles.isdisjoint(PRICES):
            yield from ((0, " ".join(row)) for row in rows)
            yield from (
                (0, f"{one} {other.rstrip('% ')}%") for one, other in _first_discount(rows, known)
            )


def _first_discount(rows: list[list[str]], known: PriceHeadings) -> Iterator[tuple[str, str]]:
    for row, below in itertools.pairwise(rows):
        pairs = zip(row, below, strict=False)
        yield from ((h.rstrip("% "), c) for h, c in pairs if h and known.read(h).role == "discount")


def _title_faults(
    file: str, titles: list[tuple[int, str]], columns: list[PriceColumn]
) -> Iterator[Fault]:
    has_unit = any(column.role == "per" or column.per > 1 for column in columns)
    has_amount = any(column.role in ("discount", "multiplier", "net") for column in columns)
    for line, text in titles:
        if term := ("" if has_unit else unit_term(text)) or (
            "" if has_amount else amount_term(text)
        ):
            yield Fault(
                file,
                line,
                f"{quoted(term)} outside the list may change the prices. Give it a column.",
            )


def _meanings(sheet: Sheet, columns: list[PriceColumn]) -> Iterator[tuple[str, str]]:
    has_net = any(column.role == "net" for column in columns)
    for text, column in zip(sheet.header, columns, strict=True):
        is_second = has_net and column.role in ("price", "discount", "multiplier")
        if text:
            meaning = "kept" if column.role in ("", "pack") else str(column)
            yield text, meaning + ", only where there is no net price" * is_second
