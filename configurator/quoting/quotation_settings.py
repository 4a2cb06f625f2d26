"""What a quotation says besides its lines: from files, dicts or a request, and checked."""

import datetime
import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from configurator.errors import DataError, InputError, data_error
from configurator.files.layout import Picture
from configurator.messages import arguments
from configurator.messages.arguments import FilePath
from configurator.model.document import FORMATS, Document
from configurator.model.folder import read_bytes
from configurator.text.spelling import plain
from configurator.text.wording import hint, quoted
from configurator.units.numbers import UnreadableError, canonical_number
from configurator.v1 import configurator_pb2 as pb

Source = FilePath | Mapping[str, object] | pb.QuotationSettings
Sources = Source | Sequence[Source] | None

NAMES = tuple(each.name for each in pb.QuotationSettings.DESCRIPTOR.fields)
# Those that may have several lines, with their most characters.
SEVERAL_LINES = {"seller": 1000, "customer": 1000, "terms": 50_000}
_LONGEST = 60
_NUMBER = r"(?P<number>\d[\d.,']*)"
_CURRENCY = r"[A-Za-z]{3}|[€£$¥]"
_RATE = re.compile(rf"(?P<name>[^\W\d_][^\d%]*?(?<![-+,]))??\s*(?<![.,]){_NUMBER} ?%")
_INCLUDED = re.compile(r"(?i)\b(?:in[ck]l|enthalt|compres|compris|TTC|davon|of which)")
_APPLIED = {"Tax": "added to", "Discount": "taken off"}
_AMOUNT = re.compile(rf"(?P<before>{_CURRENCY})? ?{_NUMBER} ?(?P<after>{_CURRENCY})?")


class Rate(NamedTuple):
    name: str
    percent: Decimal


class Amount(NamedTuple):
    value: Decimal
    currency: str


class Settings(NamedTuple):
    date: datetime.date
    seller: str = ""
    logo: Picture | None = None
    customer: str = ""
    number: str = ""
    validity: datetime.date | None = None
    terms: str = ""
    discount: Rate | Amount | None = None
    tax: Rate | None = None


class _Given(NamedTuple):
    name: str
    value: object
    file: str = ""
    line: int = 0

    def fault(self, problem: str) -> InputError | DataError:
        if self.file:
            return data_error(self.file, self.line, f"{self.name}: {problem}")
        return InputError(f"settings.{self.name}", problem)


def read_settings(sources: Sources, for_pdf: bool) -> Settings:
    """A later source takes the place of an earlier one, setting by setting."""
    every = sources if isinstance(sources, list | tuple) else [sources]
    found = [each for source in every if source is not None for each in _entries(source)]
    for each in found:
        if each.name not in NAMES:
            raise each.fault(f"There is no such setting. {hint(each.name, NAMES)}")
    given = {each.name: each for each in found}
    settings = Settings(datetime.date.today())
    # In this order, the validity comes after the date that it counts from.
    for each in (given[name] for name in NAMES if name in given):
        try:
            settings = (
                _with_logo(settings, each)
                if each.name == "logo"
                else _with(settings, each, for_pdf)
            )
        except InputError as error:
            raise each.fault(error.description) from None
        except ValueError as error:
            raise each.fault(str(error)) from None
    return settings


def _entries(source: object) -> Iterator[_Given]:
    if isinstance(source, pb.QuotationSettings):
        yield from (_Given(field.name, value) for field, value in source.ListFields())
    elif isinstance(source, Mapping):
        yield from (_Given(str(name), value) for name, value in source.items() if value is not None)
    else:
        yield from _entries_of_file(arguments.path("settings", source))


def _entries_of_file(file: str) -> Iterator[_Given]:
    document = Document(file, read_bytes(Path(file), file))
    if document.faults:
        raise DataError(document.faults)
    if not isinstance(document.data, dict):
        raise data_error(file, 0, "The file must hold settings, such as 'seller: Our name'.")
    if document.data.pop("format", FORMATS[-1]) not in FORMATS:
        problem = f"The format is unknown. This release reads 'format: {FORMATS[-1]}'."
        raise data_error(file, document.line(("format",)), problem)
    for name, value in document.data.items():
        yield _Given(name, value, file, document.line((name,)))


def _with_logo(settings: Settings, given: _Given) -> Settings:
    content = given.value
    if content in ("", b""):
        return settings
    if not isinstance(content, bytes):
        path = Path(given.file).parent / arguments.path("logo", content)
        try:
            content = read_bytes(path, str(path))
        except DataError as error:
            raise ValueError(str(error)) from None
    from configurator.documents.logo import logo_of

    return settings._replace(logo=logo_of(content))


def _with(settings: Settings, given: _Given, for_pdf: bool) -> Settings:
    name, text = given.name, _text(given.name, given.value)
    if not text:
        return settings
    if for_pdf:
        from configurator.documents.typeface import unprintable

        if character := unprintable(text):
            raise ValueError(f"The PDF's font has European scripts only, and no {character!r}.")
    match name:
        case "date":
            return settings._replace(date=_date(text, ""))
        case "validity":
            return settings._replace(validity=_last_day(text, settings.date))
        case "discount":
            return settings._replace(discount=_discount(text))
        case "tax":
            return settings._replace(tax=_rate(text, "Tax", "19% or VAT 19%"))
    return settings._replace(**{name: text})  # type: ignore[arg-type]


def _text(name: str, value: object) -> str:
    lines = value if isinstance(value, list | tuple) and name in SEVERAL_LINES else [value]
    if any(isinstance(each, Mapping | list | tuple | bool) for each in lines):
        raise ValueError("Give text. In a file, put quotes around text that holds a colon.")
    days = (each.date() if isinstance(each, datetime.datetime) else each for each in lines)
    text = "\n".join(arguments.value(name, each) for each in days).strip()
    if len(text) > (most := SEVERAL_LINES.get(name, _LONGEST)):
        raise ValueError(f"Give {most:,} characters at most.")
    return text if name in SEVERAL_LINES else " ".join(text.split())


def _date(text: str, or_else: str) -> datetime.date:
    """Only from year to day, since 03/04 is March to some and April to others."""
    try:
        return datetime.datetime.strptime(text, "%Y-%m-%d").date()
    except ValueError:
        problem = f"{quoted(text)} is not {or_else}a date such as 2027-03-31."
        raise ValueError(problem) from None


def _last_day(text: str, start: datetime.date) -> datetime.date:
    if match := re.fullmatch(r"(?i)(\d{1,4}) ?(days?|weeks?)?", text, re.ASCII):
        days = int(match[1]) * (7 if (match[2] or "").lower().startswith("w") else 1)
        return datetime.date.fromordinal(start.toordinal() + days)
    if (last := _date(text, "a time such as 30 days, nor ")) < start:
        raise ValueError(f"{last} is before the quotation's date, {start}.")
    return last


def _rate(text: str, usual_name: str, example: str) -> Rate:
    match = _RATE.fullmatch(plain(text))
    if not match or "-" in (match["name"] or "")[-2:]:
        raise ValueError(f"{quoted(text)} cannot be read. Write it like {example}.")
    if _INCLUDED.search(match["name"] or ""):
        raise ValueError(f"It says 'included', but would be {_APPLIED[usual_name]} the prices.")
    # No rate has thousands, so either mark is the decimal one.
    number = match["number"].replace(",", ".")
    if not re.fullmatch(r"\d+(\.\d+)?", number, re.ASCII) or Decimal(number) > 100:
        raise ValueError(f"{quoted(text)} is not a rate from 0 to 100%.")
    return Rate((match["name"] or usual_name).strip(), Decimal(number))


def _discount(text: str) -> Rate | Amount:
    match = _AMOUNT.fullmatch(plain(text))
    if not match or bool(match["before"]) == bool(match["after"]):
        return _rate(text, "Discount", "5% or 100 EUR")
    try:
        number = canonical_number(match["number"], "?")
    except UnreadableError as error:
        raise ValueError(str(error)) from None
    return Amount(Decimal(number), match["before"] or match["after"])
