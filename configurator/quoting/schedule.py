"""A schedule as someone saved it, turned into the lines of an enquiry."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from configurator.engine.compiling.families import Families
from configurator.engine.responding.duty_or_choice import duty_and_choices
from configurator.errors import InputError, data_error
from configurator.files.cells import ExactNumber, damage, is_unknown
from configurator.files.sheet import read_sheet, split_heading
from configurator.model.folder import read_bytes
from configurator.quoting.headings import LINE_FIELDS, NOT_CHECKED, Heading, Headings
from configurator.quoting.prices import read_quantity_cell
from configurator.text.spelling import name_key
from configurator.text.wording import hint, listed, quoted
from configurator.units.numbers import UnreadableError, canonical_number, split_number
from configurator.units.quantities import find_unit
from configurator.v1 import configurator_pb2 as pb

IGNORE = "ignore"
_TOTAL = re.compile(r"(?:grand |sub-? ?)?(?:totals?|sum)(?: \D*)?:?", re.IGNORECASE)


class Schedule:
    """`family` is for lines that name none. `overrides` maps a heading to what it holds."""

    def __init__(
        self, path: Path, families: Families, family: str, overrides: Mapping[str, str]
    ) -> None:
        self._families = families
        self._family = families[family].name if family else ""
        self._known = known = Headings(families)
        self._overrides = {name_key(text): self._override(to) for text, to in overrides.items()}
        self.sheet = sheet = read_sheet(
            str(path), read_bytes(path, str(path)), lambda text: bool(self._heading(text).name)
        )
        for text in overrides:
            if not any(name_key(text) in self._keys(heading) for heading in sheet.header):
                problem = f"The schedule has no column {quoted(text)}."
                raise InputError("columns", problem, hint(text, sheet.header))
        # Cells to the right of the header are kept too.
        self.width = max([len(sheet.header), *(_used(cells) for _, cells in sheet.rows)])
        self._headings = [self._heading(text) for text in sheet.header]
        self._attach_units()
        if not any(h.name and h.name not in ("tag", "quantity") for h in self._headings):
            message = f"No column holds a duty, a choice or a part number. {hint('', known.names)}"
            raise data_error(sheet.file, sheet.header_line, message)
        numeric = [i for i, h in enumerate(self._headings) if self._is_number(h.name)]
        self._mark = sheet.decimal_mark(numeric)

    def _override(self, text: str) -> Heading:
        heading = self._known.read(text)
        if not heading.name and text != IGNORE:
            problem = f"Unknown field {quoted(text)}."
            raise InputError("columns", problem, hint(text, [*self._known.names, IGNORE]))
        return heading

    @staticmethod
    def _keys(text: str) -> list[str]:
        return [name_key(text), name_key(split_heading(text)[0])]

    def _heading(self, text: str) -> Heading:
        for key in self._keys(text):
            if heading := self._overrides.get(key):
                return replace(heading, unit=heading.unit or split_heading(text)[1])
        return self._known.read(text)

    def _is_number(self, name: str) -> bool:
        field = self._known.fields.get(name)
        return name == "quantity" or bool(field and field.dimensions)

    def _attach_units(self) -> None:
        """Units may stand in a column after their numbers, or in a row under the header."""
        sheet, headings = self.sheet, self._headings
        for i, text in enumerate(sheet.header[1:], 1):
            before = headings[i - 1]
            if name_key(text) in ("unit", "units", "uom") and before.name in self._known.fields:
                headings[i] = Heading(before.name, holds_units=True)
        if not sheet.rows:
            return
        first = [cell.strip("[]() ") for cell in sheet.rows[0][1][: len(headings)]]
        filled = [
            i for i, cell in enumerate(first) if not is_unknown(cell) and cell != sheet.header[i]
        ]
        read = [i for i in filled if headings[i].name in self._known.fields]
        are_units = all(find_unit(first[i][:40]) and not headings[i].holds_units for i in read)
        if (
            read
            and are_units
            and all(headings[i].name not in ("tag", "part_number") for i in filled)
        ):
            for i in read:
                headings[i] = replace(headings[i], unit=first[i])
                sheet.header[i] += f" [{first[i]}]"
            del sheet.rows[0]

    @property
    def meanings(self) -> list[tuple[str, str]]:
        """Each heading, and how its column was read."""
        found = []
        for text, heading in zip(self.sheet.header, self._headings, strict=True):
            if heading.holds_units:
                found.append((text, f"the unit of {heading.name}"))
            elif heading.name:
                is_choice = heading.name not in (*LINE_FIELDS, *self._known.fields)
                unit = f", in {heading.unit}" if heading.unit else ""
                found.append((text, ("a choice of " if is_choice else "") + heading.name + unit))
            elif text:
                ignored = any(key in self._overrides for key in self._keys(text))
                found.append((text, "kept" if ignored else self._known.why_unread(text)))
        if self.sheet.other_sheets:
            found.append((f"Sheets {listed(self.sheet.other_sheets)}", "NOT READ"))
        return found

    @property
    def unchecked_columns(self) -> list[int]:
        """Those that look like part of the duty, and were not understood."""
        doubted = {text for text, meaning in self.meanings if NOT_CHECKED in meaning}
        return [i for i, text in enumerate(self.sheet.header) if text in doubted]

    def lines(self) -> Iterator[pb.EnquiryLine | pb.QuoteLine]:
        """One for each row. A row that cannot be read comes as an answer with its error."""
        tags = [i for i, heading in enumerate(self._headings) if heading.name == "tag"]
        # Of `Item` and `Tag`, the tag is the better name for a line.
        tags.sort(key=lambda i: "tag" not in self.sheet.header[i].casefold())
        for number, cells in self.sheet.rows:
            line = pb.EnquiryLine(tag=next((cells[i] for i in tags if cells[i]), ""))
            try:
                self._fill(line, number, cells)
            except InputError as error:
                problem = pb.LineError(field=error.field, message=error.description)
                yield pb.QuoteLine(tag=line.tag, error=problem)
            else:
                yield line

    def _fill(self, line: pb.EnquiryLine, number: int, cells: list[str]) -> None:
        if problem := self.sheet.overflow(cells):
            raise InputError("line", problem)
        if _TOTAL.fullmatch(next(filter(None, cells))):
            raise InputError("line", "This looks like a row of totals, so it is not quoted.")
        columns = [
            (i, heading, cells[i])
            for i, heading in enumerate(self._headings)
            if heading.name not in ("", "tag") and not is_unknown(cells[i])
        ]
        units = {heading.name: cell for _, heading, cell in columns if heading.holds_units}
        values = (
            {"family": self._family} if not any(h.name == "family" for _, h, _ in columns) else {}
        )
        for i, heading, cell in columns:
            if heading.holds_units:
                continue
            try:
                if problem := damage(cell):
                    raise UnreadableError(problem)
                text = self._text(heading.name, cell, units.get(heading.name, heading.unit))
                if values.setdefault(heading.name, text) != text:
                    raise UnreadableError(f"Another column gives {heading.name} too. Keep one.")
            except UnreadableError as error:
                raise InputError(heading.name, f"{self.sheet.place(number, i)}: {error}") from None
        line.family, line.part_number = values.pop("family"), values.pop("part_number", "")
        if "quantity" in values:
            line.quantity = int(values.pop("quantity"))
        duty, choices = duty_and_choices(self._families, values, line.family, line.part_number)
        line.duty.update(duty)
        line.choices.update(choices)

    def _text(self, name: str, cell: str, unit: str) -> str:
        """A cell as if typed in full: with a decimal point, and with its unit."""
        if name == "quantity":
            return str(read_quantity_cell(cell, self._mark))
        digits, rest = split_number(cell.removeprefix("'"))
        if not self._is_number(name) or not digits or rest.startswith("/"):
            return cell
        number = canonical_number(digits, "." if isinstance(cell, ExactNumber) else self._mark)
        own, shared = find_unit(rest[:40]), find_unit(unit[:40])
        if own and shared and own.dimension == "pressure" and not own.reference:
            # `8 bar` under `P1 [bara]` is absolute.
            rest = f"{own.name} {shared.reference}"
        return f"{number} {rest or unit}".strip()


def _used(cells: list[str]) -> int:
    return max((i + 1 for i, cell in enumerate(cells) if cell), default=0)
